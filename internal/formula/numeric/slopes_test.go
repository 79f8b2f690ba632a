package numeric_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/numeric"
)

func TestDeriv(t *testing.T) {
	for formula, want := range map[string]string{
		"x*exp(-x^2)":             "(1 - 2x^2)*exp(-x^2)",
		"exp(abs(x))":             "sign(x)*exp(abs(x))",
		"x^4 + abs(x - 1) + 2x":   "4x^3 + sign(x - 1) + 2 - (1 - sign(x - 1)^2)",
		"x*log(x)":                "log(abs(x)) + 1 + indicator(1e-9, inf)",
		"conj(exp(x))":            "log(abs(x)) + indicator(1e-9, inf)",
		"moreau(cosh(x), 1) - x":  "x - prox(cosh(x), 1) - 1",
		"deriv(sin(2x))":          "-4sin(2x)",
		"prox(-log(x), 1)":        "(1 + x/sqrt(x^2 + 4))/2",
		"upper(x^2 + exp(0x), 1)": "2",
	} {
		t.Run(formula, func(t *testing.T) {
			got, err := numeric.Deriv(node(t, formula))
			if err != nil {
				t.Fatal(err)
			}
			curve, want := analyse(t, got), analyse(t, node(t, want))
			for _, x := range probes[1 : len(probes)-1] {
				if !near(curve.Eval(x), want.Eval(x), tolerance/10) && (x != 0 || want.Eval(x) < inf) {
					t.Errorf("at %g: got %v, want %v", x, curve.Eval(x), want.Eval(x))
				}
			}
		})
	}
}

func TestBoundsAsFunctions(t *testing.T) {
	none := math.NaN()
	for _, c := range []struct {
		formula              string
		eps, x, lower, upper float64
	}{
		{"x^2 + exp(0x)", 1, 3, 4, 8},
		{"exp(abs(x))", 0, 0, -1, 1},
		{"x*log(x)", 1, 0, -inf, 1},
		{"x*log(x)", 1, -1, none, none},
		{"(x^2 - 1)^2", 40, 0, -24, 24},
		{"(x^2 - 1)^2", 0.5, 0, none, none},
		{"(x^2 - 1)^2", 0, 2, 24, 24},
	} {
		lower, err := numeric.Lower(node(t, c.formula), c.eps)
		upper, err2 := numeric.Upper(node(t, c.formula), c.eps)
		if err != nil || err2 != nil {
			t.Fatal(err, err2)
		}
		for n, want := range map[*graph.Node]float64{lower: c.lower, upper: c.upper} {
			if got := graph.Lay(n, 1).Plain(c.x).V; !near(got, want, tolerance) && !math.IsNaN(got+want) || math.IsNaN(got) != math.IsNaN(want) {
				t.Errorf("%v: got %v, want %v", c, got, want)
			}
		}
	}
	overEps := analyse(t, numeric.BoundOverEps(convex(t, "x^2 + exp(0x)"), 3, -1))
	if overEps.Domain().Lower != 0 || overEps.Eval(0) != 6 || !near(overEps.Eval(4), 2, tolerance) {
		t.Errorf("6 − 2√ε has the domain %v, and is %v at 0 and %v at 4", overEps.Domain(), overEps.Eval(0), overEps.Eval(4))
	}
}

// The curves are drawn from their bounds, so each bound must hold the values, and no jump may go unreported.
func TestBoundsOfComputedFunctionsHold(t *testing.T) {
	for _, formula := range []string{
		"conj((x^2 - 1)^2 + x)", "hull(x^2/4 + sin(3x))", "moreau(sqrt(abs(x)), 1)", "moreau(cos(2x), 1)", "moreau(x^4 - x^2, 0.1)",
		"lasrylions(sqrt(abs(x)), 1, 0.4)", "prox(sqrt(abs(x)), 1)", "prox(cos(2x), 1)", "prox(exp(abs(x)), 1)", "prox(x^4 - x^2, 0.4)",
		"deriv(abs(x^3 - 1))", "deriv(abs(sin(2x)))", "upper(x*log(x), 0.3)", "lower(exp(abs(x - 1)), 0)",
		"upper((x^2 - 1)^2, 0.5)", "lower((x^2 - 1)^2, 0)", "upper(exp(x), x)(1)",
	} {
		t.Run(formula, func(t *testing.T) {
			c, r := analyse(t, node(t, formula)), rand.New(rand.NewPCG(1, 3))
			for range 60 {
				lo := 6*r.Float64() - 3
				hi := lo + math.Pow(10, -3*r.Float64())
				b, last := c.Bounds(lo, hi), math.NaN()
				for i := range 9 {
					x, slack := lo+(hi-lo)*float64(i)/8, tolerance*(1+math.Abs(c.Eval(lo)))
					y := c.Eval(x)
					if math.IsInf(y, 0) && b.Continuous() || !math.IsInf(y, 0) && (y < b.Value.Lo-slack || y > b.Value.Hi+slack) {
						t.Fatalf("f(%v) = %v is outside %+v, from %v to %v", x, y, b, lo, hi)
					}
					step := (hi - lo) / 8
					if b.Continuous() && (y-last < b.Slope.Lo*step-slack || y-last > b.Slope.Hi*step+slack) {
						t.Fatalf("f goes from %v to %v at %v, against %+v", last, y, x, b)
					}
					last = y
				}
			}
		})
	}
}
