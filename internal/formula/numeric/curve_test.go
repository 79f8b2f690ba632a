package numeric_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/numeric"
	"figgen/pkg/plq"
)

func TestDomain(t *testing.T) {
	for _, c := range []struct {
		formula            string
		lo, hi, atLo, atHi float64 // the ends, and f at those that are finite
	}{
		{"log(1 + exp(x))", -inf, inf, 0, 0},
		{"exp(exp(x))", -inf, inf, 0, 0},
		{"-log(exp(-x^2))", -inf, inf, 0, 0},
		{"-log(x)", 0, inf, inf, 0},
		{"x*log(x)", 0, inf, 0, 0},
		{"x^x", 0, inf, 1, 0},
		{"x*log(x) + (1 - x)*log(1 - x)", 0, 1, 0, 0},
		{"(1 + x)*log(1 + x) - x", -1, inf, 1, 0},
		{"-log(1 - x^2)", -1, 1, inf, inf},
		{"-log(2 - x^2)", -math.Sqrt2, math.Sqrt2, inf, inf},
		{"-log(1 - exp(-x))", 0, inf, inf, 0},
		{"1e12 - log(x - 1)", 1, inf, inf, 0},
		{"x^2*log(x)", 0, inf, 0, 0},
		{"-log(log(x))", 1, inf, inf, 0},
		{"-log(x - 1e12)", 1e12, inf, inf, 0},
		{"-log(1e-30 - x)", -inf, 1e-30, 0, inf},
		{"-sqrt(1e-6 - (x - 5)^2)", 4.999, 5.001, 0, 0},
		{"-sqrt(1e-12 - (x - 7)^4)", 6.999, 7.001, 0, 0},
		{"1/x + indicator(0, 2)", 0, 2, inf, 0.5},
		{"exp(1/x) + indicator(0, 1)", 0, 1, inf, math.E},
		{"exp(-1/x) + indicator(0, 0.5)", 0, 0.5, 0, math.Exp(-2)},
		{"(exp(x) - 1)/x + indicator(0, 1)", 0, 1, 1, math.E - 1},
		{"sqrt(-(x - 3)^2)", 3, 3, 0, 0},
		{"0*log(x)", 0, inf, 0, 0},
		{"-log(cos(x)) + indicator(-2, 2)", -math.Pi / 2, math.Pi / 2, inf, inf},
	} {
		t.Run(c.formula, func(t *testing.T) {
			f := analyse(t, node(t, c.formula))
			if got := f.Domain(); got != (plq.Interval{Lower: c.lo, Upper: c.hi}) {
				t.Fatalf("domain %v, want [%v, %v]", got, c.lo, c.hi)
			}
			for _, end := range [][3]float64{{c.lo, c.atLo, -inf}, {c.hi, c.atHi, inf}} {
				if x := end[0]; !math.IsInf(x, 0) && (!near(f.Eval(x), end[1], 1e-9) || f.Eval(math.Nextafter(x, end[2])) != inf) {
					t.Errorf("f(%g) = %g, want %g with +∞ beyond", x, f.Eval(x), end[1])
				}
			}
		})
	}
}

func TestBreakpoints(t *testing.T) {
	for formula, want := range map[string][]float64{
		"cosh(x)":                        nil,
		"max(exp(x), 1 - x)":             {0},
		"max(x^4, 16)":                   {-2, 2},
		"exp(abs(x - 0.3) + abs(x + 1))": {-1, 0.3},
		"abs(log(x))":                    {0, 1},
		"abs(x^3 - 8)":                   {2},
	} {
		if got := analyse(t, node(t, formula)).Breakpoints(); !slices.Equal(got, want) {
			t.Errorf("%s: breakpoints %v, want %v", formula, got, want)
		}
	}
}

func TestPiecewiseTakesTheLowerLimit(t *testing.T) {
	steps := graph.Piecewise([]graph.Part{
		{Lo: -inf, Hi: 0, F: node(t, "exp(x)")},
		{Lo: 0, Hi: 1, F: node(t, "x*log(x)")},
		{Lo: 2, Hi: 2, F: node(t, "5")},
	})
	for _, c := range []struct {
		f                     *graph.Node
		x, left, value, right float64
	}{
		{steps, 0, 1, 0, 0},
		{steps, 1, 0, 0, inf},
		{steps, 1.5, inf, inf, inf},
		{steps, 2, inf, 5, inf},
		{graph.Compose(steps, node(t, "1 - x^3")), 1, 0, 0, 1},
		{graph.Compose(steps, node(t, "1 - x^3")), -1, inf, 5, inf},
	} {
		f := analyse(t, c.f)
		left, right := f.Limits(c.x)
		if !near(left, c.left, 1e-12) || !near(f.Eval(c.x), c.value, 1e-12) || !near(right, c.right, 1e-12) {
			t.Errorf("at %g: %g, %g, %g; want %g, %g, %g", c.x, left, f.Eval(c.x), right, c.left, c.value, c.right)
		}
	}
}

func TestAnalyseErrors(t *testing.T) {
	wall := graph.Add(node(t, "exp(x)"), graph.OfPLQ(plq.Indicator(0, 1), graph.X()))
	nested := node(t, "exp(x)")
	for range 40 {
		nested = graph.Compose(nested, nested)
	}
	for want, n := range map[string]*graph.Node{
		"+∞ everywhere": node(t, "log(x) + log(-x)"),
		"is −∞ at":      graph.Add(graph.Neg(wall), node(t, "log(-x - 1)")),
		"∞ − ∞":         graph.Add(wall, graph.Neg(wall)),
		"too large":     nested,
	} {
		if _, err := numeric.Analyse(n); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestSharedNodesAreEvaluatedOnce(t *testing.T) {
	n := node(t, "exp(x)")
	for range 60 {
		n = graph.Add(n, n)
	}
	if got := analyse(t, n).Eval(0); got != 0x1p60 {
		t.Errorf("got %g, want 2^60", got)
	}
}

func TestValue(t *testing.T) {
	for name, want := range map[string]func(float64) float64{
		"abs": math.Abs, "exp": math.Exp, "log": math.Log, "log2": math.Log2, "log10": math.Log10, "log1p": math.Log1p,
		"sqrt": math.Sqrt, "cosh": math.Cosh, "sinh": math.Sinh, "sin": math.Sin, "cos": math.Cos, "atan": math.Atan,
		"tan": math.Tan, "tanh": math.Tanh, "cbrt": math.Cbrt, "floor": math.Floor, "asin": math.Asin, "acos": math.Acos,
	} {
		for _, x := range []float64{-2.5, 0, 1e-200, 0.3, 1, 700, 1e200, inf} {
			if got := graph.Value(name, x); !near(got, want(x), 1e-12) && !(math.IsNaN(got) && (math.IsNaN(want(x)) || want(x) == -inf)) {
				t.Errorf("%s(%g) = %g, want %g", name, x, got, want(x))
			}
		}
	}
}

func TestValueKeepsItsDigits(t *testing.T) {
	for _, c := range []struct {
		name    string
		x, want float64
	}{
		{"log1p", 1e-20, 1e-20}, {"sinh", 1e-20, 1e-20}, {"cosh", 0, 1},
		{"log10", 1000, 3}, {"log10", 0.001, -3}, {"log2", 1 << 29, 29},
	} {
		if got := graph.Value(c.name, c.x); got != c.want {
			t.Errorf("%s(%g) = %v, want %v", c.name, c.x, got, c.want)
		}
	}
}

func TestSlopeOneFloatFromTheEndOfAPiece(t *testing.T) {
	f, err := analyse(t, graph.Piecewise([]graph.Part{{Lo: 0, Hi: 4.5, F: node(t, "x^3")}})).Convex(tolerance)
	if err != nil {
		t.Fatal(err)
	}
	if got := f.Support(math.Nextafter(4.5, 0), 0); !near(got.Lower, 60.75, tolerance) {
		t.Errorf("got %v, want the slope 60.75", got)
	}
}
