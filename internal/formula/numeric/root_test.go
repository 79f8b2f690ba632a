package numeric_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/numeric"
)

func TestRoot(t *testing.T) {
	none := math.NaN()
	for _, c := range []struct {
		formula    string
		a, b, want float64
	}{
		{"x^2 - 2", -5, 5, -math.Sqrt2}, {"x^2 - 2", 0, inf, math.Sqrt2}, {"cos(x) - x", 0, 1, 0.7390851332151607},
		{"sin(x)", 0, 9, 0}, {"sin(x)", 1, inf, math.Pi}, {"sin(x)", 1, math.Pi, math.Pi}, {"sin(x)", math.Pi, 9, math.Pi},
		{"sin(x)", 1e6, inf, 318310 * math.Pi}, {"sin(x)/x", 0, inf, math.Pi}, {"log(x) - 50", 0, inf, math.Exp(50)},
		{"(x - pi)^2", 0, inf, math.Pi}, {"(x^2 - 2)^2", 0, inf, math.Sqrt2}, {"1 + cos(x)", 0, inf, math.Pi},
		{"x^3 - 3x + 2", 0, 9, 1}, {"x^3 - 3x^2 + 3x - 1", 0, 9, 1}, {"27x^3 - 27x^2 + 9x - 1", 0, 9, 1.0 / 3}, {"x - sin(x)", -1, 9, 0}, {"exp(x) - e*x", 0, 2, 1},
		{"exp(x) - 1 - x", -3, 3, 0}, {"(x - 1)^3", -9, 9, 1}, {"abs(x - 0.3)", -1, 1, 0.3},
		{"(x - 1)*(x - 1.000001)*exp(x)", 0, 9, 1}, {"1e-30(exp(x) - 2)", 0, 9, math.Ln2}, {"x - 1e-30", 0, 1, 1e-30},
		{"max(1 - x, 0)", -4, inf, 1}, {"max(1 - x, 0)", 2, 3, 2}, {"abs(x) - x", 2, 3, 2}, {"x^2", 0, 1, 0}, {"max(sin(x), 0)", 1003, inf, 1003}, {"max(sin(x), 0)", 1000, inf, 319 * math.Pi},
		{"sqrt(x - 1)", 0, 9, 1}, {"x*log(x)", -1, 9, 0}, {"x*log(x)", 0.1, 9, 1}, {"sqrt(sin(x))", 1000, inf, 319 * math.Pi},
		{"floor(x) - 2", 0, 9, 2}, {"floor(x) - 2000", 0, inf, 2000}, {"tan(x)", 1, 9, math.Pi}, {"tan(x) - x", 1, 9, 4.493409457909064},
		{"conj(exp(x))", 0.5, inf, math.E}, {"sin(x)^2 + indicator(5, 9)", 0, inf, 2 * math.Pi},
		{"1/x", -1, 1, none}, {"tan(x)", 1, 2, none}, {"floor(x) - 0.5", -3, 3, none}, {"x^2 + 1e-20", -1, 1, none},
		{"exp(-x)", 0, inf, none}, {"1 - tanh(x)", 0, inf, none}, {"sqrt(x^2 + 1) - x", 0, 1e4, none}, {"exp(-x^2)", -50, 50, none},
		{"2 + sin(x)", 0, inf, none}, {"1.000001 + cos(x)", 0, 99, none}, {"log(x)", -5, -1, none}, {"1 - tanh(x)", 30, 40, none},
	} {
		got, err := analyse(t, node(t, c.formula)).Root(c.a, c.b)
		if math.IsNaN(c.want) != errors.Is(err, numeric.ErrNoRoot) || !math.IsNaN(c.want) && (err != nil || math.Abs(got-c.want) > 1e-9*math.Abs(c.want)) {
			t.Errorf("%s from %g to %g: got %v, %v, want %v", c.formula, c.a, c.b, got, err, c.want)
		}
	}
	for _, formula := range []string{"1/cos(x)", "sqrt(x^2 + 1) - x"} {
		if x, err := analyse(t, node(t, formula)).Root(0, inf); err == nil {
			t.Errorf("%s has no zero, but got %g", formula, x)
		}
	}
}

func TestNoZeroComesBeforeTheRoot(t *testing.T) {
	eachRandom(t, 150, func(t *testing.T, _ *rand.Rand, _ *graph.Node, f *numeric.Curve) {
		const h = 0.02
		root, err := f.Root(-3, 3)
		if errors.Is(err, numeric.ErrNoRoot) {
			root = 3
		} else if err != nil || math.Abs(f.Within(-3, 3).Eval(root)) > tolerance && math.Abs(f.Eval(root)) > 1e-15*math.Abs(f.Jet(root).Right) {
			t.Fatalf("got %g, %v, where f is %g", root, err, f.Eval(root))
		}
		for x := -2.997; x+h < root; x += h {
			if f.Eval(x)*f.Eval(x+h) < 0 && f.Bounds(x, x+h).Continuous() {
				t.Fatalf("got %g, %v, but the sign changes after %g", root, err, x)
			}
		}
	})
}
