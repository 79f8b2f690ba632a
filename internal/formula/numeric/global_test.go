package numeric_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"figgen/internal/formula/formulatest"
	"figgen/internal/formula/graph"
	"figgen/internal/formula/numeric"
	"figgen/internal/formula/plqtest"
	"figgen/pkg/epssub"
	"figgen/pkg/plq"
)

var probes = []float64{-20, -3, -1.2, -1, -0.4, 0, 1e-3, 0.3, 0.9, 1, 1.7, 6, 300}

func made(t testing.TB) func(*graph.Node, error) *numeric.Curve {
	return func(n *graph.Node, err error) *numeric.Curve {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return analyse(t, n)
	}
}

func TestGlobalClosedForms(t *testing.T) {
	for formula, want := range map[string]string{
		"hull((x^2 - 1)^2)":                                   "max(x^2 - 1, 0)^2",
		"conj(conj((x^2 - 1)^2))":                             "max(x^2 - 1, 0)^2",
		"conj((x^2 - 1)^2)":                                   "conj(max(x^2 - 1, 0)^2)",
		"1e9*hull(1e-9*(x^2 - 1)^2)":                          "max(x^2 - 1, 0)^2",
		"hull(1e6 + (x^2 - 1)^2 + x)":                         "1e6 + max(x^2 - 1, 0)^2 + x",
		"hull(((x - 300)^2 - 4)^2)":                           "max((x - 300)^2 - 4, 0)^2",
		"hull(sqrt(abs(x)))":                                  "0",
		"hull(-exp(-x^2))":                                    "-1",
		"hull(sin(x))":                                        "-1",
		"hull(exp(-x^2))":                                     "0",
		"hull(abs(x) + sqrt(abs(x)))":                         "abs(x)",
		"hull(sqrt(x) + indicator(0, 4))":                     "x/2 + indicator(0, 4)",
		"hull(x^3 + indicator(-2, inf))":                      "3x - 2 + max(x - 1, 0)^2*(x + 2) + indicator(-2, inf)",
		"hull(min(exp(x), exp(-x)))":                          "0",
		"hull(1/x^2 + x^2)":                                   "max(x^2, 1) + 1/max(x^2, 1)",
		"hull(sin(200x) + indicator(-pi/400, 5pi + 3pi/400))": "-1 + indicator(-pi/400, 5pi + 3pi/400)",
		"conj(cos(x))":                                        "1 + indicator(0)",
		"conj(sqrt(x) + indicator(0, 4))":                     "max(0, 4x - 2)",
		"conj(abs(x) + log(1 + x^2))":                         "indicator(-1, 1)",
		"moreau(sign(x)^2, 0.5)":                              "min(x^2, 1)",
		"proxavg(-sqrt(x^2 + 0*exp(x)), x^4, 0)":              "proxavg(-abs(x), x^2, 0)",
	} {
		t.Run(formula, func(t *testing.T) {
			got, want := analyse(t, node(t, formula)), analyse(t, node(t, want))
			for _, x := range probes {
				if !near(got.Eval(x), want.Eval(x), tolerance/100) {
					t.Errorf("at %g: got %v, want %v", x, got.Eval(x), want.Eval(x))
				}
			}
		})
	}
}

// lowestOnGrid minimises f on a fine grid, and then beside each of its local minima.
func lowestOnGrid(f func(float64) float64, lo, hi float64, steps int) float64 {
	least, h := inf, (hi-lo)/float64(steps)
	before, here := inf, f(lo)
	for i := range steps + 1 {
		y := lo + float64(i)*h
		after := f(y + h)
		if here <= before && here < after && here < least+1 && h > 1e-9 {
			least = min(least, lowestOnGrid(f, y-h, y+h, 8))
		}
		least, before, here = min(least, here), here, after
	}
	return least
}

// checkGlobal holds the transforms of g to their definitions. Its minimisers must lie within the reach of 0 or x.
func checkGlobal(t *testing.T, formula string, mu, reach float64, xs []float64) {
	n := node(t, formula)
	g, conjugate, hull := analyse(t, n), made(t)(numeric.Conjugate(n)), made(t)(numeric.Hull(n))
	envelope, prox := made(t)(numeric.Moreau(n, mu)), made(t)(numeric.Prox(n, mu))
	for _, x := range xs {
		pulled := func(y float64) float64 { return g.Eval(y) + (x-y)*(x-y)/(2*mu) }
		got, p := envelope.Eval(x), prox.Eval(x)
		if want := lowestOnGrid(pulled, min(x, 0)-reach, max(x, 0)+reach, 1500); got > want+tolerance/100*max(1, math.Abs(want)) {
			t.Errorf("the envelope at %g is %v, above %v", x, got, want)
		}
		if taken := min(pulled(p), pulled(p-1e-11), pulled(p+1e-11)); !near(taken, got, tolerance) {
			t.Errorf("the prox at %g is %v, where the sum is %v and not %v", x, p, taken, got)
		}
		tilted := func(y float64) float64 { return g.Eval(y) - x*y }
		if got, want := -conjugate.Eval(x), lowestOnGrid(tilted, -reach, reach, 1500); got > want+tolerance/100*max(1, math.Abs(want)) {
			t.Errorf("the conjugate at %g is %v, below %v", x, -got, -want)
		}
		// The hull is below g, and its tangent is a line that the conjugate says touches g.
		h := hull.Jet(x)
		if s := min(max(0, h.Left), h.Right); h.Value > g.Eval(x)+tolerance || math.Abs(h.Value+s) < inf && !near(s*x-conjugate.Eval(s), h.Value, tolerance) {
			t.Errorf("the hull at %g is %v, and g is %v", x, h, g.Eval(x))
		}
	}
}

func TestGlobalTransformsMeetTheirDefinitions(t *testing.T) {
	for _, formula := range []string{
		"x^2/10 + sin(x)", "x^2 + 10 - 10cos(2pi x)", "x^4 - 3x^3 + x", "x^2 + sqrt(abs(x))", "x^2/4 + floor(x)",
		"x^2/4 + abs(sin(3x))", "x^2 + sin(x^2)", "5sqrt(1 + x^2) + 3exp(-x^2)", "5log(1 + exp(x)) + 5log(1 + exp(-x)) - x^2/(1 + x^2)*4",
		"x^2 + x*log(x) + 2sin(3x)", "exp(x^2) - 5cosh(x)", "x^2 + x*sin(1/x)",
	} {
		t.Run(formula, func(t *testing.T) { checkGlobal(t, formula, 2, 25, []float64{-4, -0.7, 0.05, 1.3, 3.5}) })
	}
	t.Run("far out", func(t *testing.T) { checkGlobal(t, "x^2/10 + sin(x)", 2, 50, []float64{-1000.5, 700}) })
}

func TestGlobalTransformsOfRandomFormulas(t *testing.T) {
	checked := 0
	for seed := range uint64(15) {
		r := rand.New(rand.NewPCG(seed, 1))
		formula := fmt.Sprintf("atan(%s)*3 + x^2/4", formulatest.Random(r, 1))
		if _, f := valued(t, formula); f != nil {
			t.Run(formula, func(t *testing.T) {
				checkGlobal(t, formula, 0.1+2*r.Float64(), 12, []float64{r.NormFloat64(), 2 * r.NormFloat64()})
			})
			checked++
		}
	}
	enough(t, checked, 15)
}

func TestGlobalTransformsAgreeWithTheExactOnes(t *testing.T) {
	tried, compared := 0, 0
	defer func() { enough(t, compared, tried) }()
	for seed := range uint64(120) {
		r := rand.New(rand.NewPCG(seed, 2))
		g := plq.Min(plqtest.Convex(r), plq.Min(plqtest.Convex(r), plqtest.Convex(r)))
		n, mu := graph.OfPLQ(g, graph.X()), 0.25+float64(r.IntN(8))/4
		check := func(name string, exact func() (plq.Func, error), solve func() (*graph.Node, error)) {
			t.Run(fmt.Sprint(name, seed), func(t *testing.T) {
				want, exactErr := exact()
				result, err := solve()
				if tried++; (err == nil) != (exactErr == nil) {
					t.Fatalf("%v: got %v, want %v", g.Matrix(), err, exactErr)
				} else if err != nil {
					return
				}
				compared++
				got := analyse(t, result)
				for _, x := range probes {
					if !near(got.Eval(x), want.Eval(x), tolerance/100) {
						t.Errorf("%v at %g: got %v, want %v", g.Matrix(), x, got.Eval(x), want.Eval(x))
					}
				}
			})
		}
		check("conj", g.Conjugate, func() (*graph.Node, error) { return numeric.Conjugate(n) })
		check("hull", g.Hull, func() (*graph.Node, error) { return numeric.Hull(n) })
		check("moreau", func() (plq.Func, error) { return g.Moreau(mu) }, func() (*graph.Node, error) { return numeric.Moreau(n, mu) })
		if seed%4 == 0 {
			check("lasrylions", func() (plq.Func, error) { return g.LasryLions(mu, 0.2) }, func() (*graph.Node, error) { return numeric.LasryLions(n, mu, 0.2) })
		}
		t.Run(fmt.Sprint("algorithm", seed), func(t *testing.T) {
			want, exactErr := epssub.FromNonconvex(g)
			got, err := analyse(t, n).Nonconvex()
			if err != nil || exactErr != nil {
				t.Fatal(err, exactErr)
			}
			checkSame(t, got, want)
		})
	}
}

func TestProx(t *testing.T) {
	for _, c := range []struct {
		formula     string
		mu, x, want float64
	}{
		{"x^4/4", 1, 10, 2},
		{"-log(x)", 2, 1, 2},
		{"exp(abs(x))", 1, 0.9, 0},
		{"(x^2 - 1)^2", 1, 0, math.Sqrt(0.75)}, // of ±y, the positive
		{"(x^2 - 1)^2", 1, -1e-9, -math.Sqrt(0.75)},
		{"sqrt(abs(x))", 1, 1.5, 0}, // at the jump, the one nearest 0
		{"sqrt(abs(x))", 1, -1.5, 0},
		{"sqrt(abs(x))", 1, 1.5 + 1e-9, 1},
		{"sqrt(abs(x))", 1, 4.25, 4},
		{"sign(x)^2", 0.5, 1, 0},
		{"sign(x)^2", 0.5, 1.001, 1.001},
		{"cos(x)", 3, 1e6*2*math.Pi + 2.5 - 3*math.Sin(2.5), 1e6*2*math.Pi + 2.5},
		{"exp(-100asin(0.55x + 1.3)^2)", 1, -0.97, -0.97},
		{"x^2 - exp(-1e8*(x - 0.7)^2)", 1, 0.7 + 1.4, 0.7},
	} {
		if got := made(t)(numeric.Prox(node(t, c.formula), c.mu)).Eval(c.x); !near(got, c.want, tolerance/100) {
			t.Errorf("%v: got %v", c, got)
		}
	}
	prox := made(t)(numeric.Prox(node(t, "sqrt(abs(x))"), 1))
	if left, right := prox.Limits(1.5); left != 0 || !near(right, 1, 1e-9) || len(prox.Breakpoints()) != 2 {
		t.Errorf("the prox goes from %v to %v at 1.5, and breaks at %v", left, right, prox.Breakpoints())
	}
}

func TestMoreauDecomposition(t *testing.T) {
	for _, formula := range []string{"exp(x)", "x*log(x)", "abs(x)^3 + abs(x - 1)", "-sqrt(4 - x^2)", "log(1 + exp(x))"} {
		const mu = 0.7
		prox, dual := made(t)(numeric.Prox(node(t, formula), mu)), made(t)(numeric.Prox(node(t, "conj("+formula+")"), 1/mu))
		for _, x := range probes[1 : len(probes)-1] {
			if got := prox.Eval(x) + mu*dual.Eval(x/mu); !near(got, x, tolerance/100) {
				t.Errorf("%s: the two parts of %g add up to %v", formula, x, got)
			}
		}
	}
}

func TestMinimum(t *testing.T) {
	for formula, want := range map[string][2]float64{
		"exp(x) - 2x":                       {math.Ln2, 2 - 2*math.Ln2},
		"x*log(x)":                          {1 / math.E, -1 / math.E},
		"max(abs(x - 3) - 1, 0)^3":          {2, 0},
		"max(x + 2, 0)^3":                   {-2, 0},
		"(x^2 - 1)^2":                       {1, 0},
		"((x + 0.5)^2 - 4)^2":               {1.5, 0},
		"1e12 + ((x + 0.5)^2 - 4)^2":        {1.5, 1e12},
		"(x + 3)^2*(x + 1)^2*(x - 2)^2":     {-1, 0},
		"sin(x)":                            {-math.Pi / 2, -1},
		"sin(x)/x":                          {4.493409457909064, -0.21723362821122166},
		"(x - 5000pi)^2/100 - cos(x)":       {5000 * math.Pi, -1},
		"-sin(x)/x":                         {0, -1},
		"sign(exp(x) - 0.5)":                {-math.Ln2, -1},
		"x^2*exp(-x^2)":                     {0, 0},
		"sqrt(abs(x - 0.3))":                {0.3, 0},
		"x^2/1e4 - exp(-1e10*(x - 37)^2)":   {37, 0.1369 - 1},
		"-exp(-(x - 1e4)^2)":                {1e4, -1},
		"sqrt(1 + x^2) - 9exp(-1e6(x-5)^2)": {5, math.Sqrt(26) - 9},
		"-x^3 + indicator(-1, 2)":           {2, -8},
	} {
		if m, err := numeric.Minimum(node(t, formula)); err != nil || m.Doubt > 0 || !near(m.At, want[0], tolerance/10) || !near(m.Value, want[1], tolerance/10) {
			t.Errorf("%s: got %v at %v, %v; want %v", formula, m.Value, m.At, err, want)
		}
	}
	for formula, want := range map[string]string{
		"exp(x)":                "approaches 0 as x → −∞",
		"1 + exp(-x^2)":         "approaches 1 as x → ",
		"atan(x)":               "approaches -1.5708 as x → −∞",
		"(x^2 + 0.1)*exp(-x^2)": "approaches 0 as x → ",
		"-1/(1 + exp(-x))":      "approaches -1 as x → +∞",
		"x^2 + 1 - sign(x)^2":   "approaches 0 as x → 0",
		"x^3":                   "unbounded below",
		"-log(x)":               "unbounded below",
		"log(abs(x))":           "unbounded below",
		"x + sin(x)":            "no minimum",
		"sin(x)*x^2/(1 + x^2)":  "",
	} {
		if m, err := numeric.Minimum(node(t, formula)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, %v; want an error with %q", formula, m.At, err, want)
		}
	}
}

// BenchmarkGlobal transforms a function anew and evaluates the result, as a frame does.
func BenchmarkGlobal(b *testing.B) {
	for _, formula := range []string{"x^4 + x^2", "x^4 - x^2", "sqrt(1 + x^2) + 3exp(-x^2)", "x^2/10 + sin(x)"} {
		for _, transform := range []string{"conj(%s)", "hull(%s)", "moreau(%s, 2)"} {
			b.Run(fmt.Sprintf(transform, formula), func(b *testing.B) {
				for b.Loop() {
					c := analyse(b, node(b, fmt.Sprintf(transform, formula)))
					for i := range 500 {
						c.Eval(float64(i)/100 - 2.5)
					}
				}
			})
		}
	}
}
