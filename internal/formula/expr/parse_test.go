package expr

import (
	"reflect"
	"strings"
	"testing"

	"figgen/internal/formula/syntax"
)

// spellings lists, for a plainly written formula, other ways to write it.
var spellings = map[string][]string{
	"2*x^2 - 3*x + 1": {
		"2x^2-3x+1", "2·x² − 3·x + 1", "2 × x² – 3⋅x + 1", "2𝑥² − 3𝑥 + 1", "2x\u00a0^2\u2009-\u200b3x + 1\ufeff",
		"2*x.^2 - 3.*x + 1;", "2*x**2 - 3*x + 1", `$2x^{2} - 3\cdot x + 1$`, `\(2\,x^2 \; - 3 \times x \quad + 1\)`,
		"f(x) = 2x^2 - 3x + 1", "y = 2x^2 - 3x + 1", "f = @(x) 2*x.^2 - 3*x + 1;", "lambda x: 2*x**2 - 3*x + 1",
		"f(t) := 2t^2 - 3t + 1", `f: x \mapsto 2x^2 - 3x + 1,`, "(2x - 1)(x - 1)", "x(2x - 3) + 1", "[2x - 3]x + 1",
		"2np.square(x) - 3x + 1", "2*numpy.power(x, 2) - 3*x + 1", "2 math.pow(x, 2) +- 3x --1",
	},
	"(x^2)/2": {
		"1/2x^2", "½x²", "x^2 ÷ 2", "x.^2./2", `\frac{x^2}{2}`, `\frac12x^2`, `\tfrac 1 2 x^2`, `\dfrac{1}2 x^{2}`,
		`\frac{x^2}\mu`, `\frac{\frac12}{1}x^2`, ".5x^2", "5e-1x^2", "5e−1 x^2", "x^2*2⁻¹", "x^2/μ", "x^2/𝜇", "x^2/µ",
	},
	"abs(x)": {
		"|x|", "f(x) = |x|.", "‖x‖", "||x||", `\lvert x \rvert`, `\left| x \right|`, `\left\lvert x\right\rvert`, `\vert x \vert`, `\|x\|`,
		`\bigl|x\bigr|`, `\big| x \big|`, "np.abs(x)", "math.fabs(x)", "np.absolute(x)", `\operatorname{abs}(x)`, "g", "g(x)",
		"sqrt(x^2)", "√(x²)", "√x²", `\sqrt{x^2}`, "(x^2)^(1/2)", `\max\{x, -x\}`, `\max\left\{x, -x\right\}`,
		"np.maximum(x, -x)", "max([x, -x])", "-np.minimum(x, -x)",
	},
	"abs(abs(x) - 1)":         {"||x| - 1|", `\left| |x| - 1 \right|`, "|1 - |x||", "g(g - 1)"},
	"abs(2*abs(x) - 1)":       {"|2|x| - 1|", "|1 - 2|x||"},
	"abs(x-1) + 2*abs(-x)":    {"|x - 1| + 2|-x|", "2|x| + |x - 1|"},
	"abs(x-1)*abs(x+1)":       {"|x - 1||x + 1|"},
	"x*abs(x)":                {"x|x|", "|x|x"},
	"x*log(x)":                {"x log(x)", `x\ln x`, `x \log x`, "x ln(x)", `x\ln\left(x\right)`, `x\,\mathrm{ln}\,x`},
	"log(x)/log(2)":           {`\log_2 x`, `\log_2x`, `\log_{2}(x)`, "np.log2(x)"},
	"2*exp(x)":                {"2e^x", `2e^{x}`, `2\mathrm{e}^x`, "2*%e^x", `2\exp x`, "2eˣ", "2 np.exp(x)"},
	"x*exp(-x)":               {"e^{-x}x", "x e^-x", "x/e^x"},
	"abs(x)^(1/3)":            {`\sqrt[3]{|x|}`},
	"2*pi*x":                  {"2πx", `2\pi x`, "2*%pi*x", "2 np.pi x"},
	"2000*x":                  {"2e3x", "2E+3 x", "2000.*x"},
	"2*e - x":                 {"2e-x"},
	"-(x^2)":                  {"-x^2", "−x²"},
	"512*x":                   {"2^3^2*x", "2⁹x", "2¹⁰x/2"},
	"3*((x - 1)^2)":           {"a(x - 1)^2", "a (x - 1)²", "3(x - 1)^2"},
	"abs(2*x - 1)^2":          {"g(2x - 1)^2", "q(2x - 1)"},
	"x/abs(x - 9)":            {"x/g(x - 9)"},
	"x + 1":                   {"x - x̄", "x - x_bar", `x - \bar{x}`, `x - \bar x`, `x - \overline{x}`, "x - 𝑥̄"},
	"x/2":                     {"ε x", "ϵx", `\varepsilon x`, `\epsilon x`, "epsilon x"},
	"4*x + 7":                 {"λx + x₀", `\lambda x + x_{0}`, "lambda x + x_0"},
	"indicator(0, inf)":       {"indicator(0, ∞)", "indicator(0, %inf)", "indicator(0, Inf)", "indicator(0, np.inf)", `\iota_{[0, +\infty)}(x)`},
	"indicator(1, 1)":         {"indicator(1)", `\iota_{\{1\}}`},
	"indicator(-1/2, 1/2)":    {"box(2x)", "conj(g)(2x)", "indicator([-0.5, 0.5])"},
	"indicator(-1, 1)":        {"0*box", "zero box", "box^2", "|box|"},
	"x + indicator(-inf,inf)": {"max(x, -inf)", "min(x, inf)", "x^1", "x*x^0"},
}

func TestSpellings(t *testing.T) {
	for plain, others := range spellings {
		want, err := mustCompile(t, plain).Evaluator()
		if err != nil {
			t.Fatal(plain, err)
		}
		for _, src := range others {
			t.Run(src, func(t *testing.T) { agree(t, mustCompile(t, src), want) })
		}
	}
}

var syntaxErrors = []refusal{
	{"", "", "a formula is missing", ""},
	{"f(x) =", "f(x) =", "a formula is missing", ""},
	{"max(x, (x - 1)^2", "(", "this parenthesis is never closed", ""},
	{"|x - 1", "|", "this bar is never closed", ""},
	{`\frac{x}{2`, "{", "this brace is never closed", ""},
	{"(x]", "(", "never closed", ""},
	{"x + 1)", ")", "this parenthesis closes nothing", ""},
	{"x² −", "−", "something is missing after −", ""},
	{"x + * 2", "*", "something is missing before *", ""},
	{"abs()", ")", "something is missing before )", ""},
	{"x 2", "2", "an operator is missing before 2", "^"},
	{"2½", "½", "an operator is missing", ""},
	{"x^2/2mu", "x^2/2mu", "x^2/2mu could be x^2/(2*mu) or (x^2/2)*mu", ""},
	{"1 + e^2x", "e^2x", "e^2x could be e^(2*x) or (e^2)*x", ""},
	{"1/mu x", "1/mu x", "could be 1/(mu*x) or (1/mu)*x", ""},
	{"pi/2x", "pi/2x", "could be", ""},
	{"x^2(x - 1)", "x^2(x - 1)", "could be", ""},
	{"x/a(x - 1)", "x/a(x - 1)", "could be x/(a*(x - 1)) or (x/a)*(x - 1)", ""},
	{"ln 2x", "ln 2x", "could be ln(2*x) or (ln 2)*x", ""},
	{"|x - 1|x|x|", "|", "paired in two ways", "abs"},
	{"0,5", ",", "a comma is not expected", "write 0.5, with a point"},
	{"abs(0,5x)", "abs(0,5x)", "abs cannot take 2 arguments", "0.5"},
	{"(1,25)x", "(1,25)x", "is a map", "1.25"},
	{"log(x, 2)", "log(x, 2)", "log cannot take 2 arguments", "log(x)/log(b)"},
	{"moreau(g)", "moreau(g)", "moreau cannot take 1 argument", "moreau(g, mu)"},
	{"max x", "max", "needs its arguments in parentheses", "max(g, h, ...)"},
	{"cosh^2 x", "cosh", "needs its arguments in parentheses", "cosh(x)^2"},
	{"x <= 1", "<=", "a formula cannot hold <=", "indicator"},
	{"x; 1", ";", "is not expected here", ""},
	{"2y = x", "=", "cannot hold =", "right-hand side"},
	{"g*", "*", "something is missing", "conj(g)"},
	{"g^*", "^", "something is missing", "conj(g)"},
	{"x^2 % square", "%", "has no meaning", "comment"},
	{`\\frac12`, `\\`, "not a TeX command", "one backslash"},
	{"1 + ex", "ex", "unknown name", "e^x"},
	{"x ? 1", "?", "has no meaning", ""},
	{"\frac{1}{2}\bar{x}", "\b", "has no meaning", "single quotes"},
	{`\sqr{x}`, `\sqr`, "not a TeX command", `\sqrt`},
	{`\begin{cases}`, `\begin`, "not a TeX command", "pieces"},
	{"1e999", "1e999", "too large", ""},
	{"f(t) = t x", "x", "a function of t", ""},
	{"1 + ax", "ax", "unknown name ax", "write a x"},
	{"xlog(x)", "xlog", "unknown name", "x log"},
	{"x2 + x", "x2", "cannot be mixed with x", "x^2"},
	{"sqr(x)", "sqr", "unknown name", "did you mean sqrt?"},
	{"raet*x", "raet", "unknown name", "did you mean rate?"},
	{"X^2", "X", "unknown name", "did you mean x?"},
	{"t^2", "t", "unknown name t", "[params]"},
}

func TestSubscripts(t *testing.T) {
	for _, src := range []string{`\|x\|_2^2 + (x)_+`, `\lVert x\rVert_{\infty}^2 + [x]_{+}`, "‖x‖₁² + x₊", `f(x) &= x_+^2 + (-x)_+^2 + x_{+}`} {
		t.Run(src, func(t *testing.T) { agree(t, mustCompile(t, src), func(x float64) float64 { return x*x + max(x, 0) }) })
	}
}

func TestSyntaxErrors(t *testing.T) { checkRefusals(t, compileError, syntaxErrors) }

func TestNesting(t *testing.T) {
	nest := func(before, after string, n int) string {
		return strings.Repeat(before, n) + "x" + strings.Repeat(after, n)
	}
	mustCompile(t, nest("abs(", ")", syntax.MaxDepth))
	mustCompile(t, nest("-", "", 10*syntax.MaxDepth))
	var cases []refusal
	for _, pair := range [][2]string{{"(", ")"}, {"|", "|"}, {"x^", ""}, {"√", ""}, {`\frac `, " 1"}, {"g(", ")"}} {
		cases = append(cases, refusal{nest(pair[0], pair[1], syntax.MaxDepth+1), "*", "the limit is 100 levels", ""})
	}
	cases = append(cases, refusal{strings.Repeat("x+", 8<<20), "*", "the limit is 1000000", ""})
	checkRefusals(t, compileError, cases)
}

func TestNames(t *testing.T) {
	f, err := Parse("f(x) = μ g(2x) + pi exp(ε)")
	if err != nil {
		t.Fatal(err)
	}
	want := []syntax.Name{{Text: "mu", Start: 7, End: 9}, {Text: "g", Start: 10, End: 11, Called: true}, {Text: "eps", Start: 25, End: 27}}
	if got := f.Names(); !reflect.DeepEqual(got, want) || !f.Root.UsesX() {
		t.Errorf("got %v and usesX %t, want %v", got, f.Root.UsesX(), want)
	}
}

func TestCanonicalName(t *testing.T) {
	for name, want := range map[string]string{
		"x_bar": "xbar", "x̄": "xbar", "ε": "eps", "ϵ": "eps", "epsilon": "eps", "λ": "lambda", "μ": "mu",
		"ω": "omega", "Δ": "Delta", "α₁₂": "alpha_12", "Rate": "Rate", "été": "été",
	} {
		if got := syntax.CanonicalName(name); got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}
