package numeric_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"figgen/internal/formula/formulatest"
	"figgen/internal/formula/graph"
	"figgen/internal/formula/numeric"
	"figgen/internal/geom"
)

// valued returns a formula with its analysis, or nil if it has no value anywhere. Any other error fails the test.
func valued(t *testing.T, formula string) (*graph.Node, *numeric.Curve) {
	t.Helper()
	n, err := compile(formula)
	var f *numeric.Curve
	if err == nil {
		f, err = numeric.Analyse(n)
	}
	if err != nil && !regexp.MustCompile("∞ everywhere|is −∞ at|∞ − ∞|no real value|the value −∞").MatchString(err.Error()) {
		t.Errorf("%s: %v", formula, err)
	}
	return n, f
}

// enough fails the test unless three cases in four were checked.
func enough(t *testing.T, checked, count int) {
	t.Helper()
	if 4*checked < 3*count {
		t.Errorf("only %d of %d cases were checked", checked, count)
	}
}

// eachRandom calls check with those of so many random formulas that have a value somewhere.
func eachRandom(t *testing.T, count int, check func(t *testing.T, r *rand.Rand, n *graph.Node, f *numeric.Curve)) {
	r, checked := rand.New(rand.NewPCG(3, 4)), 0
	for range count {
		formula := formulatest.Random(r, 1+r.IntN(3))
		if n, f := valued(t, formula); f != nil {
			t.Run(formula, func(t *testing.T) { check(t, r, n, f) })
			checked++
		}
	}
	enough(t, checked, count)
}

func holds(r geom.Span, v, slack float64) bool {
	slack += 1e-9 * max(1, math.Abs(v))
	return r.Lo-slack <= v && v <= r.Hi+slack
}

func TestBoundsHoldEveryValue(t *testing.T) {
	eachRandom(t, 300, func(t *testing.T, r *rand.Rand, _ *graph.Node, f *numeric.Curve) {
		for range 8 {
			lo, size := 8*r.Float64()-4, math.Pow(10, 4*r.Float64()-3)
			b, h := f.Bounds(lo, lo+size), size/20
			for x := lo + h/3; x+h < lo+size; x += h {
				p, q := f.Jet(x), f.Jet(x+h)
				if math.IsInf(p.Value+q.Value, 0) || math.IsNaN(p.Value+q.Value) {
					if b.Continuous() && b.Value.Magnitude() < 1e300 {
						t.Fatalf("f(%g) = %g, but from %g to %g the bounds are %v", x, p.Value, lo, lo+size, b)
					}
					continue
				}
				if !holds(b.Value, p.Value, p.Noise) || !holds(b.Slope, p.Right, p.Noise/h) || b.Continuous() &&
					(!holds(b.Slope, (q.Value-p.Value)/h, 4*(p.Noise+q.Noise)/h) || !holds(b.Bend, (q.Right-p.Right)/h, 4*(p.Noise+q.Noise)/h/h)) {
					t.Fatalf("at %g f is %v, and then %v, but from %g to %g the bounds are %v", x, p, q, lo, lo+size, b)
				}
			}
		}
	})
}

func TestAnalysisKeepsTheFormulasValues(t *testing.T) {
	eachRandom(t, 200, func(t *testing.T, r *rand.Rand, n *graph.Node, f *numeric.Curve) {
		for range 30 {
			x := (2*r.Float64() - 1) * math.Pow(10, 3*r.Float64())
			if want := graph.Lay(n, 1).Plain(x); want.Noise < 1e-9*max(1, math.Abs(want.V)) && !math.IsNaN(want.V) && !near(f.Eval(x), want.V, 1e-6) {
				t.Fatalf("f(%g) = %g, want %g", x, f.Eval(x), want.V)
			}
		}
	})
}

func TestBoundsAreTight(t *testing.T) {
	// Plain interval arithmetic gives a range of 0.008, and the true one is 1e-6.
	if b := analyse(t, node(t, "exp(x) - x - cos(x) + sin(x) - x")).Bounds(-1e-3, 1e-3); !b.Continuous() || b.Value.Size() > 1e-5 {
		t.Errorf("got %v", b)
	}
}

func TestEveryEndAndJumpIsABreakpoint(t *testing.T) {
	complete := 0
	defer func() { enough(t, complete, 150) }()
	eachRandom(t, 150, func(t *testing.T, r *rand.Rand, _ *graph.Node, f *numeric.Curve) {
		lo := math.Pow(10, 2*r.Float64()) - 4
		if f = f.Within(lo, lo+4); !f.Complete() {
			return
		}
		complete++
		const h = 0.02
		for x := lo; x < lo+4; x += h {
			if slices.ContainsFunc(f.Breakpoints(), func(k float64) bool { return x-1e-6 <= k && k <= x+h+1e-6 }) {
				continue
			}
			a, b := x, x+h // close in on the greatest change
			for range 30 {
				if m := (a + b) / 2; math.Abs(math.Atan(f.Eval(m))-math.Atan(f.Eval(a))) > math.Abs(math.Atan(f.Eval(b))-math.Atan(f.Eval(m))) {
					b = m
				} else {
					a = m
				}
			}
			if p, q := f.Jet(a), f.Jet(b); math.Abs(math.Atan(p.Value)-math.Atan(q.Value)) > 0.01 && p.Noise+q.Noise < 1e-6 && min(math.Abs(p.Right), math.Abs(q.Right)) < 1e6 {
				t.Fatalf("f goes from %g to %g at %g, which is not among %v", p.Value, q.Value, a, f.Breakpoints())
			}
		}
	})
}

func TestPeriodicFormulasHoldFarOut(t *testing.T) {
	for formula, want := range map[string]func(float64) float64{
		"1/sin(10x)":                     func(x float64) float64 { return 1 / math.Sin(10*x) },
		"atan(exp(x)) + floor(x)":        func(x float64) float64 { return math.Atan(math.Exp(x)) + math.Floor(x) },
		"log(sqrt(1 + abs(x)) + sin(x))": func(x float64) float64 { return math.Log(math.Sqrt(1+math.Abs(x)) + math.Sin(x)) },
		"acos(tanh(x))^3":                func(x float64) float64 { return math.Pow(math.Acos(math.Tanh(x)), 3) },
		"tan(x)":                         math.Tan,
		"sqrt(sin(x))":                   func(x float64) float64 { return math.Sqrt(math.Sin(x)) },
		"floor(x/3)":                     func(x float64) float64 { return math.Floor(x / 3) },
	} {
		f := analyse(t, node(t, formula))
		for x := 7.0; x < 1e7; x *= 1.7 {
			for _, x := range []float64{x, -x} {
				if got, want := f.Eval(x), want(x); !near(got, want, 1e-6) && (!math.IsNaN(want) || got != inf) {
					t.Errorf("%s is %g at %g, want %g", formula, got, x, want)
				}
			}
		}
	}
}

func TestSlopeBesideAKinkWithAVerticalPart(t *testing.T) {
	if got := analyse(t, node(t, "asin(sin(x))")).Jet(math.Pi/2 + 1e-9); !near(got.Right, -1, 1e-3) {
		t.Errorf("got %v, want the slope −1", got)
	}
}

func TestAWaveIsNotContinuedAlongItsTangent(t *testing.T) {
	if got, want := analyse(t, node(t, "sin(cosh(x))")).Eval(20), math.Sin(math.Cosh(20)); !near(got, want, 1e-6) {
		t.Errorf("got %g, want %g", got, want)
	}
}

func TestBreakpointsWhereverTheyAreAsked(t *testing.T) {
	f := analyse(t, node(t, "abs(sin(pi*x))*log(abs(sin(pi*x))) + floor(x)"))
	near5000 := f.Within(5000.5, 5003.5)
	if got := near5000.Breakpoints(); f.Complete() || !near5000.Complete() || !slices.Equal(got, []float64{5001, 5002, 5003}) {
		t.Errorf("got %v", got)
	}
	if left, right := f.Limits(7000); !near(left, 6999, 1e-9) || !near(right, 7000, 1e-9) || !near(f.Eval(7000), 7000, 1e-9) {
		t.Errorf("at 7000: %g, %g, %g", left, f.Eval(7000), right)
	}
	if got := analyse(t, node(t, "-log(cos(x - 1000)) + indicator(998, 1002)")).Domain(); !near(got.Upper, 1000+math.Pi/2, 1e-12) {
		t.Errorf("the domain is %v", got)
	}
}

func TestLimitsAndValuesAtJumps(t *testing.T) {
	for _, c := range []struct {
		formula               string
		x, left, value, right float64
	}{
		{"x*sin(1/x) + 2", 0, 2, 2, 2}, {"floor(1 - x)", 0, 1, 1, 0}, {"sign(exp(x) - 1)", 0, -1, 0, 1},
		{"floor(sin(pi*x))", 0.5, 0, 1, 0}, {"min(1/x, exp(x))", 0, -inf, 1, 1}, {"min(log(x - 1), exp(x - 1))", 1, 1, 1, -inf},
		{"sign(x)", 0, -1, 0, 1}, {"floor(x)", 3, 2, 3, 3}, {"floor(-x)", 3, -3, -3, -4},
		{"x + floor(10x)", 0.3, 2.3, 3.3, 3.3}, {"abs(x)/x", 0, -1, -1, 1}, {"floor(100x)", 4.35, 434, 435, 435},
	} {
		f := analyse(t, node(t, c.formula))
		if left, right := f.Limits(c.x); !near(left, c.left, 1e-9) || !near(f.Eval(c.x), c.value, 1e-9) || !near(right, c.right, 1e-9) {
			t.Errorf("%s at %g: %g, %g, %g", c.formula, c.x, left, f.Eval(c.x), right)
		}
	}
}

func TestMinusInfinityCanOnlyBeDrawn(t *testing.T) {
	f := analyse(t, graph.Neg(node(t, "exp(x) + indicator(0, 1)")))
	if left, right := f.Limits(0); left != -inf || right != -1 || f.Eval(0) != -1 || f.Eval(2) != -inf {
		t.Errorf("got %g, %g, %g and f(2) = %g", left, f.Eval(0), right, f.Eval(2))
	}
	if _, err := f.Convex(tolerance); err == nil || !strings.Contains(err.Error(), "is −∞ at") {
		t.Errorf("got %v", err)
	}
}

func TestRefusesANarrowDentAnywhere(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	bases := []string{"x^2", "sqrt(1 + x^2)", "log(1 + exp(x))", "cosh(x/9)", "x*atan(x) - log(1 + x^2)/2", "abs(x)^1.5"}
	dents := []string{"exp(-u^2)", "1/(1 + u^2)", "atan(u)", "tanh(u)", "1/(1 + exp(u))", "sqrt(1 + u^2)*exp(-u^4)"}
	for range 120 {
		width := math.Pow(10, -1-3*r.Float64())
		u := fmt.Sprintf("((x - %.3f)/%.2g)", 40*r.Float64()-10, width)
		formula := fmt.Sprintf("%s + %.2g*%s", bases[r.IntN(len(bases))], 100*width*width, strings.ReplaceAll(dents[r.IntN(len(dents))], "u", u))
		if _, err := analyse(t, node(t, formula)).Convex(tolerance); err == nil {
			t.Errorf("%s passed as convex", formula)
		}
	}
}

func BenchmarkSumOfPowers(b *testing.B) {
	for _, term := range []string{"(x - %d)^4", "abs(x - %d)^1.5"} {
		terms := make([]string, 1000)
		for i := range terms {
			terms[i] = fmt.Sprintf(term, i)
		}
		b.Run(term, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				convex(b, strings.Join(terms, " + "))
			}
		})
	}
}
