package expr

import (
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"figgen/internal/formula/syntax"
)

func TestLaterSpellings(t *testing.T) {
	for plain, others := range map[string][]string{
		"indicator(-1, 1)": {
			"I_{[-1,1]}(x)", "I_[-1, 1]", "indicator(-1 <= x <= 1)", "indicator(x >= -1, x <= 1)", "indicator(|x| <= 1)", "indicator(x^2 < 1)",
			"indicator(x^4 <= 1)", "indicator((x >= -1) & (x <= 1))", `\iota_{\{x \in [-1, 1]\}}`, "indicator(-inf < x, x^2 <= 1 and a > 0)",
		},
		"indicator(2)": {"indicator(x = 2)", "indicator(2x == 4)"},
		"min(indicator(-inf, -1), indicator(1, inf))": {"indicator(x^2 >= 1)"},
		"(x^2)*log(x)":   {"x^2 log(x)", `x^2\,\ln x`, "x^2 (log x)"},
		"sin(x)*cos(x)":  {`\sin x \cos x`},
		"sqrt(x^2 + 1)":  {"hypot(x, 1)", "norm(1, x)", "np.linalg.norm([x, 1])", "‖(x, 1)‖", `\|(x, 1)\|_2`},
		"abs(x) + 1":     {"‖(x, 1)‖₁", "norm([x, 1], 1)", "norm(x) + 1"},
		"max(abs(x), 1)": {`\lVert (x, 1) \rVert_\infty`, "norm((x, 1), inf)"},
		"floor(x)":       {"⌊x⌋", `\left\lfloor x \right\rfloor`},
		"2*cbrt(x)":      {"2∛x", "∛(8x)"},
		"3*x + 2":        {"⟨(x, 1), (3, 2)⟩", `\langle a, x \rangle + \min_x (x^2 + 2)`},
		"sin(x)/cos(x)":  {`\tan x`, "np.tan(x)"},
	} {
		want, _ := mustCompile(t, plain).Evaluator()
		for _, src := range others {
			t.Run(src, func(t *testing.T) { agree(t, mustCompile(t, src), want) })
		}
	}
}

func TestLikelySlipsWarn(t *testing.T) {
	env := exactEnv(t)
	env.params["upper"] = 2
	for src, want := range map[string]string{
		"s x - q*(s)": "conj(q)(s)", "q**(x)": "conj(conj(q))(x)", `\sqrt[3]{x}`: "cbrt(x)", "upper(g)": "upper(g, eps)",
		"x[0]**2 + 1": "x1 and x2", "a[x - 1] + 2[3]": "",
		"g*(x - 1)": "", "a*(x)": "", "q * (s)": "", "upper(x - 1)": "",
	} {
		_, warnings, err := env.compile(src)
		if err != nil || (len(warnings) > 0) != (want != "") || want != "" && !strings.Contains(warnings[0].Hint, want) {
			t.Errorf("%s: got %v, %v, want a hint of %q", src, warnings, err, want)
		}
	}
	checkRefusals(t, func(src string) error { f, _ := Parse(src); _, err := f.Number(env); return err },
		[]refusal{{"-q*(s)", "q*(s)", "not a conjugate", "conj(q)(s)"}, {"(q - g)(s)", "(q - g)(s)", "is a product", "[define]"}})
}

func TestHintsDoNotMislead(t *testing.T) {
	checkRefusals(t, compileError, []refusal{
		{"sinc(x)", "sinc", "unknown name", "sin(x)/x"},
		{"cot(x)", "cot", "unknown name", "cos(x)/sin(x)"},
		{"asinh(x)", "asinh", "unknown name", "not built in"},
		{"arcsinh(x)", "arcsinh", "unknown name", "log(x + sqrt(x^2 + 1))"},
		{`\tan^{-1} x`, `\tan`, "before the power", "atan(x)"},
		{"argmn(g)", "argmn", "unknown name", "did you mean argmin?"},
		{"e^-a x", "e^-a x", "could be", ""},
		{"x^2/2 log(x)", "x^2/2 log(x)", "could be", ""},
		{"indicator(x > 0, 1)", "1", "not a comparison", ""},
		{"indicator(x != 1)", "x != 1", "not a closed set", "x < 1 or x > 1"},
		{"indicator(0 < x > 1)", ">", "the same way", `"and"`},
		{"indicator(x^2 <= -1)", "indicator(x^2 <= -1)", "+∞ everywhere", ""},
		{"indicator(2(x < 1))", "2(x < 1)", "multiplies a condition", "pieces"},
		{"x + y + z", "z", "third variable", "[params]"},
		{"f(x, y, z) = x", "z", "third variable", ""},
		{"f(x) = x + y", "y", "unknown name y", "f(x, y) ="},
		{"f(u, v) = u + x", "x", "a function of u and v", ""},
		{"x1 + y", "x1", "cannot be mixed with y", ""},
		{"g(x, 1)", "g(x, 1)", "two arguments to a function of one", ""},
		{"hull(y)", "y", "is a function of two variables, but a number, a function of x, a pair or a set is needed", "f(x, 0)"},
	})
}

func TestOwnNamesHideLaterWords(t *testing.T) {
	for _, name := range append(slices.Collect(maps.Keys(words)), "arcsin", "arccos", "arctan", "sgn", "hypot", "min_x", "max_x", "argmin_x", "argmax_x", "cl", "y", "x1", "x_2", "xy", "y_", "I_", "and", "lower") {
		if slices.Contains(syntax.Reserved(), name) {
			continue
		}
		env := newEnv(t)
		env.params[name] = 2
		if !syntax.IsName(name) {
			t.Errorf("%s is refused as a name", name)
		}
		for _, src := range []string{name + "(x + 1)", name + " x +" + name + "+0", name + "(x) = 2x + " + name, "2x + indicator(-9, 2 " + name + ") + 2"} {
			t.Run(src, func(t *testing.T) { agree(t, env.must(t, src), func(x float64) float64 { return 2*x + 2 }) })
		}
	}
	if got := len(syntax.Reserved()); got != 41 {
		t.Errorf("%d names are reserved: the list is closed at 41", got)
	}
}

func TestVariables(t *testing.T) {
	for want, sources := range [][]string{
		{"a + 1", "min(x^2 + y^2)", "conj(x^2)(2)", "h(1, 2)", "b.x + b.eps_k"},
		{"x", "f(y) = y^2", "lambda y: y", "y = x", "h(x, 1)", "conj(a)", "x + min(h)", "upper(g, x)(0)"},
		{"y", "x₁", "x_{1} x_2", "x₁x₂", "xy", "f(x, y) = 1", "@(x,y) x", "lambda u, v: u", `(x, y) \mapsto x`, "z = x + y", "h + 1", "e^{x}eʸ", "y_+"},
	} {
		for _, src := range sources {
			f, err := Parse(src)
			if err != nil {
				t.Errorf("%s: %v", src, err)
			} else if got := f.VariablesGiven(func(name string) int { return map[string]int{"h": 2}[name] }); got != want {
				t.Errorf("%s has %d variables, want %d", src, got, want)
			}
		}
	}
}

func TestPairs(t *testing.T) {
	env := exactEnv(t)
	numbers := func(src string) ([]float64, error) {
		f, _ := Parse(src)
		v, _, err := f.Eval(env, Number|Pair)
		return v.Numbers(), err
	}
	for src, want := range map[string][]float64{
		"a": {3}, "p": {3, 4}, "[1, a]": {1, 3}, "2p - (1, 1)/2": {5.5, 7.5}, "a(1, 2)": {3, 6}, "-p/‖p‖": {-0.6, -0.8}, "dot(p, (1, 2))": {11},
	} {
		got, err := numbers(src)
		if err != nil || len(got) != len(want) || math.Abs(got[0]-want[0])+math.Abs(got[len(got)-1]-want[len(got)-1]) > 1e-15 {
			t.Errorf("%s: got %v, %v, want %v", src, got, err, want)
		}
	}
	checkRefusals(t, func(src string) error { _, err := numbers(src); return err }, []refusal{
		{"p + 1", "p", "is a pair", "p1 and p2"},
		{"p p", "p", "is a pair", ""},
		{"(1, 2, 3)", "(1, 2, 3)", "a list of more than two, but a number or a pair", ""},
		{"(p, 1)", "p", "is a pair", ""},
		{"(x, 1)", "(x, 1)", "is a map", ""},
	})
}

func TestTests(t *testing.T) {
	env := exactEnv(t)
	holds := func(src string) (bool, error) {
		test, err := Scope{}.ParseComparisons(src)
		if err != nil {
			return false, err
		}
		return test.Holds(env)
	}
	for src, want := range map[string]bool{
		"a >= 3": true, "a > 3": false, "0 < s <= 1 < a": true, "0.1 + 0.2 = 0.3": true, "0.1 + 0.2 > 0.3": false, "a != 3": false,
		"sin(pi) = 0": true, "1e-12 > 0": true, "a < 0 or s > 0 and a = 3": true, "(a < 0 or s > 0) and a = 4": false,
		"a > 5 and 1/(a - 3) > 0": false, "s in (0.5, 1]": false, "|g(-a)| < inf, s ≠ 0": true,
	} {
		if got, err := holds(src); got != want || err != nil {
			t.Errorf("%s: got %t, %v", src, got, err)
		}
	}
	checkRefusals(t, func(src string) error { _, err := holds(src); return err }, []refusal{
		{"a", "a", "not a comparison", ""}, {"x > 0", "x", "is a function of x, but a number is needed", ""}, {"a >", ">", "missing after", ""}, {"", "", "missing", ""},
	})
}

func TestANumberWithTooFewDigitsWarns(t *testing.T) {
	for src, warns := range map[string]bool{
		"prox(x^2 + floor(x), 1)(100000.3)": true, "conj(x + 1/log(x) + indicator(1, inf))(1)": true,
		"argmin(log(cosh(x)) + log(cosh(x - 100)))": true, "argmin(log(cosh(x)) + log(cosh(x - 40)))": true, "min(log(cosh(x)) + log(cosh(x - 40)))": false,
		"argmin(log(cosh(x)) + log(cosh(x - 10)))": false, "argmin((x - 1.234)^4 + 5)": false, "argmin(max(0, abs(x - 3) - 1)^3)": false,
		"prox(x^2 + floor(x), 1)(3.3)": false, "conj(exp(x))(0)": false, "conj(sqrt(1 + x^2))(1)": false,
	} {
		f, err := Parse(src)
		if err != nil {
			t.Fatal(err)
		}
		if _, warnings, err := f.Compile(testEnv{}); err != nil || warns != (len(warnings) == 1 && strings.Contains(warnings[0].Msg, "may be off")) {
			t.Errorf("%s: got %v, %v", src, warnings, err)
		}
	}
}
