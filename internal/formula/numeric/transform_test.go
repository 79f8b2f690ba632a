package numeric_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/numeric"
	"figgen/internal/formula/plqtest"
	"figgen/pkg/epssub"
	"figgen/pkg/plq"
)

// checkSame compares the domains, values and ε-subdifferentials of two functions.
func checkSame(t *testing.T, got, want epssub.Function) {
	t.Helper()
	if a, b := got.Domain(), want.Domain(); !near(a.Lower, b.Lower, 1e-9) || !near(a.Upper, b.Upper, 1e-9) {
		t.Fatalf("domain %v, want %v", a, b)
	}
	for _, x := range []float64{-20, -2, -1, -0.5, 0, 1e-3, 0.5, 1, 3, 20} {
		if !near(got.Eval(x), want.Eval(x), tolerance/10) {
			t.Errorf("at %g: got %g, want %g", x, got.Eval(x), want.Eval(x))
		}
		for _, eps := range []float64{0, 0.01, 1, 50} {
			if a, b := got.Support(x, eps), want.Support(x, eps); !near(a.Lower, b.Lower, tolerance) || !near(a.Upper, b.Upper, tolerance) {
				t.Errorf("x̄ = %g, ε = %g: got %v, want %v", x, eps, a, b)
			}
		}
	}
}

func TestConjugatePairs(t *testing.T) {
	for _, pair := range [][2]string{
		{"exp(x)", "x*log(x) - x"},
		{"-log(x)", "-1 - log(-x)"},
		{"x - log(x)", "-1 - log(1 - x)"},
		{"sqrt(1 + x^2)", "-sqrt(1 - x^2)"},
		{"log(1 + exp(x))", "x*log(x) + (1 - x)*log(1 - x)"},
		{"abs(x)^5/5", "0.8*abs(x)^1.25"},
		{"-sqrt(x)", "-1/(4x) + indicator(-inf, 0)"},
		{"x^4/4 + abs(x)", "0.75*max(abs(x) - 1, 0)^(4/3)"},
		{"max(x, 0)^3/3", "x^1.5/1.5"},
		{"log(exp(x))", "exp(x) - e + indicator(1)"},
	} {
		for i, formula := range pair {
			t.Run(formula, func(t *testing.T) {
				want := convex(t, pair[1-i])
				checkSame(t, convex(t, formula).Conjugate(), want)
				checkSame(t, convex(t, "conj("+formula+")"), want)
			})
		}
	}
}

func TestTransforms(t *testing.T) {
	for formula, want := range map[string]string{
		"hull(exp(x))":                           "exp(x)",
		"conj(conj(cosh(x)))":                    "cosh(x)",
		"moreau(sqrt(x^2), 1)":                   "moreau(abs(x), 1)",
		"moreau(exp(x), 1)":                      "x^2/2 - moreau(x*log(x) - x, 1)",
		"moreau(-log(x), 2)":                     "conj(-1 - log(-x) + x^2)",
		"lasrylions(x^4, 3, 1)":                  "moreau(x^4, 2)",
		"infconv(exp(x), exp(x))":                "2*exp(x/2)",
		"infconv(x^4, x^4)":                      "x^4/8",
		"infconv(-log(x), -log(x))":              "-2*log(x/2)",
		"infconv(max(x, 0)^3, cosh(x - 1))":      "conj(conj(max(x, 0)^3) + conj(cosh(x - 1)))",
		"infconv(x^2/2, -log(x))":                "moreau(-log(x), 1)",
		"infconv(exp(x), exp(-x))":               "0",
		"infconv(exp(x), indicator(1))":          "exp(x - 1)",
		"infconv(cosh(x), indicator(-1, 1))":     "cosh(max(abs(x) - 1, 0))",
		"infconv(exp(abs(x - 1)), abs(x + 2)/2)": "1 + abs(x + 1)/2",
		"proxavg(exp(x), exp(x), 0.3)":           "exp(x)",
		"proxavg(-log(x), x^2, 0)":               "-log(x)",
		"proxavg(sqrt(x^2), x^2, 0.25)":          "proxavg(abs(x), x^2, 0.25)",
		"proxavg(exp(x), x*log(x) - x, 0.5)":     "x^2/2",
	} {
		t.Run(formula, func(t *testing.T) { checkSame(t, convex(t, formula), convex(t, want)) })
	}
}

func TestConvolutionsAgreeWithTheExactOnes(t *testing.T) {
	finite := 0
	defer func() { enough(t, finite, 210) }()
	for seed := range uint64(210) {
		r := rand.New(rand.NewPCG(seed, 0))
		g, h, weight := plqtest.Convex(r), plqtest.Convex(r), float64(1+r.IntN(99))/100
		check := func(name string, exact plq.Func, n *graph.Node, err error) {
			t.Run(fmt.Sprint(name, seed), func(t *testing.T) {
				want, exactErr := epssub.FromPLQ(exact)
				if err != nil || exactErr != nil {
					t.Fatal(err, exactErr)
				}
				got, err := analyse(t, n).Convex(tolerance)
				if err != nil {
					t.Fatal(err)
				}
				checkSame(t, got, want)
			})
		}
		exact, exactErr := plq.InfConv(g, h)
		if n, err := numeric.InfConv(graph.OfPLQ(g, graph.X()), graph.OfPLQ(h, graph.X())); exactErr == nil {
			check("infconv", exact, n, err)
			finite++
		} else if err == nil {
			t.Errorf("seed %d: got an inf-convolution, want %v", seed, exactErr)
		}
		exact, err := plq.ProxAverage(g, h, weight)
		if err != nil {
			t.Fatal(err)
		}
		n, err := numeric.ProxAverage(graph.OfPLQ(g, graph.X()), graph.OfPLQ(h, graph.X()), weight)
		check("proxavg", exact, n, err)
	}
}

func TestTransformErrors(t *testing.T) {
	for formula, want := range map[string]string{
		"conj(x^3)":                                    "no line lies below",
		"hull(log(x))":                                 "no line lies below",
		"hull(x*sin(x))":                               "no line lies below",
		"conj(-log(1 + x^2))":                          "no line lies below",
		"moreau(-x^4, 0.1)":                            "falls too fast",
		"moreau(cos(x) - x^2, 1)":                      "falls too fast",
		"conj(sqrt(abs(x))*sin(x))":                    "swings too often",
		"infconv(x^4 - x^2, exp(x))":                   "needs convex arguments",
		"infconv((x - 1e6)^2 - abs(x - 1e6), cosh(x))": "needs convex arguments",
		"infconv(exp(x), -x)":                          "−∞ everywhere",
		"infconv(-log(x), exp(x))":                     "−∞ everywhere",
		"conj(conj(conj(conj(conj(exp(x))))))":         "too deeply nested",
	} {
		if _, err := compile(formula); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want an error with %q", formula, err, want)
		}
	}
}

func TestConjugateHasTheSlopesAtKinksAsBreakpoints(t *testing.T) {
	got := convex(t, "max(exp(x), 1 - x)").Conjugate().Breakpoints()
	if len(got) != 2 || got[0] != -1 || math.Abs(got[1]-1) > 1e-15 {
		t.Errorf("got %v, want [-1 1]", got)
	}
}
