package numeric_test

import (
	"errors"
	"fmt"
	"testing"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/numeric"
)

// checkProof fails unless err holds three points that show f is not convex.
func checkProof(t *testing.T, f *numeric.Curve, err error) {
	t.Helper()
	proof, ok := errors.AsType[*numeric.NotConvexError](err)
	if !ok {
		t.Fatalf("got %v, want a proof that f is not convex", err)
	}
	t.Log(proof)
	a, m, b := proof.X[0], proof.X[1], proof.X[2]
	if chord := ((b-m)*f.Eval(a) + (m-a)*f.Eval(b)) / (b - a); !(a < m && m < b && f.Eval(m) > chord) {
		t.Errorf("%v proves nothing", proof)
	}
}

func TestRefusesWhatIsNotConvex(t *testing.T) {
	for _, formula := range []string{
		"x^3", "x^4 - 0.001*x^2", "x^4 - 1e-12*x^2", "(x - 50)^4 - 0.001*(x - 50)^2", "x^4 - 4x^3 + 5.999x^2",
		"x^2 + 0.01*exp(-10000*(x - 3)^2)", "x^2 - 1e-6*exp(-1e8*(x - 3)^2)", "x^2 + exp(-100*(x - 12345.6)^2)",
		"x^2 + 0.001/(1 + exp(-1000*(x - 7.3)))", "x^2 + 2.001*sin(x)", "exp(x) - 1e-9*x^2", "x^2 + 1e-9*x^3",
		"sqrt(abs(x))", "abs(x)^0.999", "log(x)", "sqrt(x)", "1/x", "1/x^2", "1/(x - 0.1)^2", "-log(abs(x))", "-log(x^2 - 1)",
		"sqrt(x^2 - 1e-10)", "log(1 + x^2)", "exp(-x^2)", "x*exp(x)", "min(exp(x), exp(-x))", "cosh(x) - 0.001*abs(x - 2)",
		"-log(cos(x))", "sin(x)", "abs(log(x))", "x^2*log(x)", "x^2/(1 - x)", "min(exp(x), 1e30)", "exp(x) + abs(x)/x",
		"min(exp(x) + indicator(0, 1), indicator(3))", "min(exp(x), indicator(0))", "min(exp(x) + indicator(0, 1), indicator(0))",
	} {
		t.Run(formula, func(t *testing.T) {
			f := analyse(t, node(t, formula))
			_, err := f.Convex(tolerance)
			checkProof(t, f, err)
		})
	}
}

func TestRoundingNeverRefuses(t *testing.T) {
	for _, formula := range []string{
		"log(exp(x))", "sqrt(x^2)", "(x^3)/x", "exp(log(x))", "exp(x) - exp(x) + x", "(exp(x) + 1e15) - 1e15",
		"x^4 - 4x^3 + 6x^2 - 4x + 1", "(x - 0.1)^4", "sqrt((x - 0.1)^2)", "abs(x - 0.1)^3", "cosh(x) - 1 - x^2/2", "x^2 + 2*sin(x)",
		"log(1 + exp(x)) - x", "x*log(x) - x*log(1 + x)", "(exp(x) - 1)/x", "sinh(x)/x", "1/(sqrt(1 + x^2) - x)", "log(1 + exp(exp(x)))",
		"x*atan(x) - log(1 + x^2)/2", "exp(x^2)", "exp(x)^2", "cosh(x)^2 - sinh(x)^2", "log(cosh(1000x))", "1e-200*x^4", "1e200*x^4",
		"max(sqrt(1 + x^2), x)", "max(log(1 + exp(x)), x, 0)", "x^1000", "-log(x)*0 + x", "exp(x^4)", "sqrt(1 + exp(2x))", "abs(exp(x))",
		"x/(1 - exp(-x))", "-log(exp(x)/(1 + exp(x)))", "-log(1/(1 + exp(-x)))", "-log(1 - exp(x)/(1 + exp(x)))", "x^2/sqrt(1 + x^2) + x^2",
		"(abs(x)^3 + 1)^(1/3)", "-(x^(1/3) + 1)^3", "x*cosh(x)/sinh(x)", "abs(x) + 0*exp(x)",
	} {
		t.Run(formula, func(t *testing.T) { convex(t, formula) })
	}
}

func TestToleranceAtBreakpoints(t *testing.T) {
	for _, c := range []struct {
		right     string
		tolerance float64
		convex    bool
	}{
		{"e*x", 0, true},
		{"2.718282*x", 1e-6, true},
		{"2.718281*x", 1e-6, true},
		{"2.718281*x", 1e-9, false},
		{"2.7183*x", 1e-6, false},
		{"2.718*x", 1e-3, true},
		{"e + 2.718*(x - 1)", 1e-6, false},
		{"3x", 1e-3, false},
	} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			f := analyse(t, graph.Piecewise([]graph.Part{{Lo: -inf, Hi: 1, F: node(t, "exp(x)")}, {Lo: 1, Hi: inf, F: node(t, c.right)}}))
			if _, err := f.Convex(c.tolerance); !c.convex {
				checkProof(t, f, err)
			} else if err != nil {
				t.Error(err)
			}
		})
	}
}
