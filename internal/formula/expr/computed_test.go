package expr

import (
	"math"
	"math/rand/v2"
	"strings"
	"sync"
	"testing"

	"figgen/internal/formula/function"
	"figgen/internal/formula/numeric"
	"figgen/internal/formula/plqtest"
	"figgen/internal/formula/syntax"
	"figgen/internal/geom"
	"figgen/pkg/plq"
)

// sceneEnv keeps each definition's Value and shares a budget, as a frame of a scene does.
type sceneEnv struct {
	params map[string]float64
	others Names
	funcs  map[string]function.Value
	budget function.Budget
}

// newEnv compiles definitions such as "g = abs(x)" in order.
func newEnv(t testing.TB, definitions ...string) *sceneEnv {
	t.Helper()
	env := &sceneEnv{params: map[string]float64{"a": 3, "s": 0.5}, others: Names{"p": FromPair(geom.Pt(3, 4))}, funcs: map[string]function.Value{}}
	for _, d := range definitions {
		name, src, _ := strings.Cut(d, " = ")
		env.funcs[name] = env.must(t, src)
	}
	return env
}

func (e *sceneEnv) Budget() *function.Budget { return &e.budget }

func (e *sceneEnv) Lookup(name string) (Value, bool) {
	if x, ok := e.params[name]; ok {
		return FromNumber(x), true
	}
	if g, ok := e.funcs[name]; ok {
		return FromFunction(g), true
	}
	return e.others.Lookup(name)
}

func (e *sceneEnv) scope() Scope {
	return Scope{Own: func(name string) bool {
		_, isParam := e.params[name]
		_, isFunc := e.funcs[name]
		_, isOther := e.others[name]
		return isParam || isFunc || isOther
	}}
}

func (e *sceneEnv) compile(src string) (function.Value, []syntax.Error, error) {
	f, err := e.scope().Parse(src)
	if err != nil {
		return function.Value{}, nil, err
	}
	return f.Compile(e)
}

func (e *sceneEnv) refuse(src string) error {
	_, _, err := e.compile(src)
	return err
}

func (e *sceneEnv) must(t testing.TB, src string) function.Value {
	t.Helper()
	v, _, err := e.compile(src)
	if err != nil {
		t.Fatalf("%s: %v", src, err)
	}
	return v
}

func (e *sceneEnv) checkNumbers(t *testing.T, tolerance float64, cases map[string]float64) {
	t.Helper()
	for src, want := range cases {
		e.budget = function.Budget{}
		f, err := e.scope().Parse(src)
		if err != nil {
			t.Fatalf("%s: %v", src, err)
		}
		if got, err := f.Number(e); err != nil || got != want && !(math.Abs(got-want) <= tolerance) {
			t.Errorf("%s: got %v, %v, want %v", src, got, err, want)
		}
	}
}

func exactEnv(t *testing.T) *sceneEnv {
	return newEnv(t, "g = abs(x)", "q = x^2/2 - 1.4x + 1.7", "box = indicator(-1, 1)", "cap = min(x^2, 1)",
		"wells = min((x - 2)^2, (x + 1)^2, (x + 3)^2)", "l0 = min(1, indicator(0))", "arch = -indicator(0, 1) - x^2")
}

func TestExactComputedValues(t *testing.T) {
	exactEnv(t).checkNumbers(t, 1e-14, map[string]float64{
		"g'(0)": 0, "g'(-2)": -1, "deriv(g + 2x)(0)": 1, "(g - 3x)'(0)": -2, "q′(2)": 0.6, "q''(9)": 1, `q^{\prime}(0)`: -1.4,
		`q^\prime(0)`: -1.4, "|q'(0)|": 1.4, "deriv(-g)(0)": 0, "box'(1)": 0, "box'(2)": inf, "deriv(box - x)(1)": 0,
		"deriv(box + x)(1)": 1, "conj(q)'(0)": 1.4, "deriv(indicator(2))(2)": 0, "deriv(5)(1)": 0, "arch'(0.5)": -1,
		"deriv(abs(x - 0.3))(0.1 + 0.2)": 0, "g'(0)^2 + 2g'(1)": 2, "cap'(1)": 0,

		"tangent(q, 2)(0)": -0.3, "tangent(g, 0)(5)": 0, "tangent(arch, 0.5)(0)": 0.25,

		"argmin(q - s x)": 1.9, "min(q)": 0.72, "argmin(box)": 0, "argmin(indicator(2, 3))": 2, "argmin(wells)": -1,
		"argmin(min(|x - 1|, |x + 1|))": 1, "argmin(box - x^2)": 1, "argmin(l0)": 0, "argmin(min(1, 2 - g) + indicator(-0.5, 0.7))": 0,
		"max(s x - q)": 0.105, "argmax(s x - q - box)": 1, "min(3)": 3, "max(arch + x)": 0.25, "argmin(max(x - 3, 0, 2 - x))": 2,

		"prox(g, 1)(3)": 2, "prox(g, 0.3)(0.2)": 0, "prox(box, 2)(-7)": -1, "prox(q, 2)(0.2)": 1, "prox(indicator(2), 1)(9)": 2,
		"prox(l0, 1)(sqrt(2))": 0, "prox(l0, 1)(-sqrt(2))": 0, "prox(l0, 1)(1.5)": 1.5, "prox(cap, 1)(sqrt(3))": 1 / math.Sqrt(3),
		"prox(cap, 1)(-sqrt(3))": -1 / math.Sqrt(3), "prox(-g, 1)(0)": 1, "prox(box - x^2/2, 1)(0)": 0, "prox(box - x^2, 1)(0.01)": 1,
		"prox(min(-g + 0.5, l0 + g - 0), 1)(0)": 0, "prox(7, 1)(2)": 2,

		"upper(x^2, 1)(2)": 6, "lower(x^2, 1)(2)": 2, "lower(g, 0)(0)": -1, "lower(g, 0.5)(2)": 0.75, "upper(box, 0)(1)": inf,
		"lower(box, 1)(-1)": -inf, "upper(box, 1)(2)": -inf, "lower(box, 1)(2)": inf,

		"sign(0)": 0, "floor(3)": 3, "floor(0.3/0.1)": 3, "deriv(|x - 1e9|)(1e9 + 1e-4)": 1, "floor(-0.5)": -1, "cbrt(-8)": -2, "arcsin(1)": math.Pi / 2, "sgn(-2)": -1,
	})
}

func TestFenchelDuality(t *testing.T) {
	env := newEnv(t, "f = (x - 2)^2", "g = -indicator(0, 1) - x^2/2 + x", "gstar = -conj(-g)(-x)", "dual = gstar - conj(f)")
	env.checkNumbers(t, 1e-14, map[string]float64{
		"min(f - g)": 0.5, "max(dual)": 0.5, "argmin(f - g)": 1, "argmax(dual)": -2, "g(2)": -inf,
	})
	for _, src := range []string{"f - g", "-2g", "g/-2", "max(g, 0)", "-(g(2x))", "-min(g, x)", "conj(-g)"} {
		if _, exact := env.must(t, src).PLQ(); !exact {
			t.Errorf("%s is not exact", src)
		}
	}
	checkRefusals(t, env.refuse, []refusal{
		{"conj(g)", "conj(g)", "cannot take −∞", "-conj(-g)(-x)"},
		{"min(g)", "min(g)", "not bounded below", ""},
		{"g - indicator(2, 3)", "g - indicator(2, 3)", "−∞ everywhere", ""},
	})
}

func TestComputedValuesThatDoNotExist(t *testing.T) {
	checkRefusals(t, exactEnv(t).refuse, []refusal{
		{"1 + argmin(x)", "argmin(x)", "not bounded below, so it has no minimum", ""},
		{"max(g)", "max(g)", "not bounded above, so it has no maximum", ""},
		{"max(box)", "max(box)", "not bounded above", ""},
		{"min(g + sign(x))", "min(g + sign(x))", "only approaches", "closure"},
		{"prox(-x^2, 1)", "prox(-x^2, 1)", "does not exist", "too fast"},
		{"prox(g, 0)", "prox(g, 0)", "needs 0 < mu", ""},
		{"tangent(box, 2)", "tangent(box, 2)", "2 is outside the domain", ""},
		{"tangent(g, x)", "x", "is a function of x, but a number or a pair is needed", ""},
		{"upper(g, -1)", "upper(g, -1)", "needs 0 <= eps", ""},
		{"upper(g, x)", "x", "is a function of x, but a number is needed", "upper(g, x)(a)"},
		{"upper(sign(x), 1)", "upper(sign(x), 1)", "needs a closed function", ""},
		{"x'*x", "x", "a matrix is needed", "deriv(g)"},
		{"(x - 1)'*(x - 1)", "x - 1", "a matrix is needed", "deriv(g)"},
		{"a'", "a'", "a is a number", ""},
		{"g" + strings.Repeat("'", 1000), "*", "nested too deeply", ""},
	})
}

// The prox of any g attains its envelope, and for a convex g Moreau's decomposition holds.
func TestProxIdentities(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	env := newEnv(t)
	for i := range 200 {
		f := plqtest.Convex(random)
		if i%2 == 1 {
			f = plq.Min(f, plqtest.Convex(random))
		}
		env.funcs["g"], env.params["mu"], env.budget = function.FromPLQ(f), 0.1+2*random.Float64(), function.Budget{}
		for range 5 {
			env.params["a"] = 8 * random.NormFloat64()
			identities := map[string]float64{"g(prox(g, mu)(a)) + (a - prox(g, mu)(a))^2/(2mu) - moreau(g, mu)(a)": 0}
			if f.IsConvex() {
				identities["prox(g, mu)(a) + mu prox(conj(g), 1/mu)(a/mu) - a"] = 0
				identities["moreau(g, mu)'(a) - (a - prox(g, mu)(a))/mu"] = 0
				identities["argmin(g + (x - a)^2/(2mu)) - prox(g, mu)(a)"] = 0
			}
			env.checkNumbers(t, 1e-9, identities)
		}
	}
}

func TestValuesAreRemembered(t *testing.T) {
	env := newEnv(t, "f = exp(x) + abs(x)", "g = abs(x)")
	if _, _, err := env.compile("0" + strings.Repeat(" + f(a) + conj(f)(a)", 500)); err != nil {
		t.Errorf("a thousand values of one function: %v", err)
	}
	var wait sync.WaitGroup
	var memos [4]*numeric.Curve
	for i := range memos {
		wait.Go(func() { memos[i], _ = (&sceneEnv{funcs: env.funcs}).must(t, "conj(g)").Analysed() })
	}
	if wait.Wait(); memos[0] == nil || memos != [4]*numeric.Curve{memos[0], memos[0], memos[0], memos[0]} {
		t.Error("the conjugate was computed more than once")
	}
	for i := range 40 {
		env.params["a"] = float64(i + 1)
		env.checkNumbers(t, 1e-12, map[string]float64{"prox(g, a)(100)": float64(99 - i)})
	}
}

func BenchmarkMarks(b *testing.B) {
	for name, f := range map[string]string{"exact": "max(abs(x), x^2)", "numerical": "exp(x) + abs(x)"} {
		b.Run(name, func(b *testing.B) {
			env := newEnv(b, "f = "+f)
			marks, _ := Parse("f(a) + f'(a) + prox(f, 1)(a) + conj(f)(s) + upper(f, s)(a) + tangent(f, a)(0)")
			for b.Loop() {
				env.budget = function.Budget{}
				if _, err := marks.Number(env); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestNumericalComputedValues(t *testing.T) {
	env := newEnv(t, "h = exp(x)", "w = (x^2 - 1)^2", "entropy = x log(x)", "k = abs(x) + x^4", "g = sqrt(x) - indicator(0, 4)")
	env.funcs["step"], _ = env.join(t, false, "(0, 1): exp(x)", "[1, 2]: 5")
	env.checkNumbers(t, 1e-7, map[string]float64{
		"h'(1)": math.E, "h''(0)": 1, "k'(0)": 0, "k'(1)": 5, "entropy'(-1)": inf, "tangent(h, 0)(2)": 3, "h(1) - tangent(h, 0)(1)": math.E - 2,
		"g'(1)": 0.5, "g'(4)": 0, "tangent(g, 1)(3)": 2, "deriv(floor(x))(0.5)": 0,
		"deriv(x^2 sin(1/x))(0)": 0, "deriv(1 + x + 0.1x^2 sin(1/x))(0)": 1, "deriv(3x + (x - 1)^2 cos(1/(x - 1)))(1)": 3,
		"deriv(x + x^2 sin(1/x^2))(0)": 1, "deriv(x (2 + sin(1/x)))(0)": inf, "deriv(x sin(log(|x|)))(0)": inf,
		"argmin(w)": 1, "min(w)": 0, "argmin(entropy)": 1 / math.E, "max(2x - h) - conj(h)(2)": 0, "argmax(log(x) - x)": 1,
		"prox(x^4, 1)(5)": 1, "prox(k, 1)(0.5)": 0, "prox(w, 1)(0)": math.Sqrt(0.75), "prox(h, 1)(2) + prox(conj(h), 1)(2)": 2,
		"upper(h, 0)(1)": math.E, "lower(h, 1)(0)": 0, "upper(h, 1)(0)": math.E, "upper(w, 0)(0)": -inf, "upper(w, 1)(0)": 0, "upper(entropy, 1)(-1)": -inf,
		"conj(step)(0)": -1, "hull(step)(0)": 1, "moreau(step, 1)(0)": 1, "hull(w)(0.3)": 0,

		// Fenchel duality, the sum rule, and the bound as the least difference quotient.
		"min(x^2/4 - g) - max(-conj(-g)(-x) - conj(x^2/4))":                                       0,
		"max(upper(x^2, x)(1) + upper(k, 2 - x)(1)) - upper(x^2 + k, 2)(1)":                       0,
		"min(lower(x^2, x)(1) + lower(|x|, 2 - x)(1)) - lower(x^2 + |x|, 2)(1)":                   0,
		"min((k(1 + x) - k(1) + s)/x + indicator(x >= 0)) - upper(k, s)(1)":                       0,
		"min((abs(1 + x) + (1 + x)^2 - 2 + s)/x + indicator(0, inf)) - upper(abs(x) + x^2, s)(1)": 0,
	})
	checkRefusals(t, env.refuse, []refusal{
		{"argmin(h)", "argmin(h)", "never reaches it", ""},
		{"max(h)", "max(h)", "unbounded", ""},
		{"min(g)", "min(g)", "−∞", ""},
		{"conj(g)", "conj(g)", "−∞", ""},
		{"min(step)", "min(step)", "never reaches it", ""},
		{"tangent(entropy, 0)", "tangent(entropy, 0)", "vertical", ""},
	})
}

func TestValuesOfTwoVariables(t *testing.T) {
	env := newEnv(t, "f = abs(x) + 2abs(y) + xy", "g = x1^2", "h = abs(x)", "disc = indicator(x^2 + y^2 <= 1)", "one = f(x, y) = 1")
	env.funcs["pieces"], _ = env.join(t, true, "x >= 0, y in [0, 1]: x + y", "x < -1: 7", "otherwise: x^2")
	env.checkNumbers(t, 1e-7, map[string]float64{
		"f(p)": 23, "f(1, -1)": 2, "g(p)": 9, "one(p)": 1, "disc(p)": inf, "disc(p/5)": 0, "conj(f(x, 1))(1)": -2, "deriv(f(2, x))(1)": 4,
		"pieces(1, 1)": 2, "pieces(-2, 5)": 7, "pieces(3, 2)": 9,
		"‖argmin(‖(x, y) - p‖^2 + disc) - p/5‖": 0, "min(norm((x, y) - p) + disc)": 4, "min(disc - dot(p, (x, y)))": -5,
		"min(h(x - 1) + moreau(h, 1)(y - 2) + 3)": 3, "min(‖(x, y) - p‖₁ + indicator(x + y <= 1))": 6,
	})
}
