package numeric_test

import (
	"encoding/json"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"figgen/pkg/epssub"
)

// bound is a JSON number, "inf" or "-inf".
type bound float64

func (b *bound) UnmarshalJSON(text []byte) error {
	x, err := strconv.ParseFloat(strings.Trim(string(text), `"`), 64)
	*b = bound(x)
	return err
}

// Both files hold intervals computed from the definition, at 60 digits or more.
func TestReferenceIntervals(t *testing.T) {
	for _, file := range []string{"testdata/general.json", "testdata/hard.json"} {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		var cases []struct {
			Expr         string
			Xbar, Eps    float64
			Lower, Upper bound
		}
		if err := json.Unmarshal(data, &cases); err != nil {
			t.Fatal(err)
		}
		for _, c := range cases {
			t.Run(c.Expr, func(t *testing.T) {
				got := convex(t, c.Expr).Support(c.Xbar, c.Eps)
				if !near(got.Lower, float64(c.Lower), tolerance/10) || !near(got.Upper, float64(c.Upper), tolerance/10) {
					t.Errorf("x̄ = %g, ε = %g: got %v, want [%v, %v]", c.Xbar, c.Eps, got, c.Lower, c.Upper)
				}
			})
		}
	}
}

func TestAsymptoticBoundsAreExact(t *testing.T) {
	for _, c := range []struct {
		formula      string
		eps          float64
		lower, upper float64
	}{
		{"log(1 + exp(x))", 2, 0, 1},
		{"log(1 + exp(x))", math.Ln2 + 1e-12, 0, 1},
		{"sqrt(1 + x^2)", 2, -1, 1},
		{"sqrt(1 + x^2)", 1, -1, 1},
		{"sqrt(1 + x^2) - x", 3, -2, 0},
		{"log(cosh(x))", 1, -1, 1},
		{"log(1 + exp(x/10)) + 1e9", 5, 0, 0.1},
		{"log(exp(3x) + exp(-x))", 9, -1, 3},
		{"log(exp(x))", 1, 1, 1},
		{"-log(exp(x)/(1 + exp(x)))", 2, -1, 0},
		{"-log(1/(1 + exp(-x)))", 2, -1, 0},
		{"log(max(exp(-x), 1 + exp(x)))", 2, -1, 1},
	} {
		want := epssub.Support{Interval: epssub.Interval{Lower: c.lower, Upper: c.upper}, Left: -inf, Right: inf}
		if got := convex(t, c.formula).Support(0, c.eps); got != want {
			t.Errorf("%s, ε = %g: got %v, want %v", c.formula, c.eps, got, want)
		}
	}
}

func TestBoundsBeyondTheReachOfFloats(t *testing.T) {
	for _, c := range []struct {
		formula                 string
		xbar, eps, lower, upper float64
	}{
		// The touching point is nearer to x̄ than the next float.
		{"-sqrt(1 - x^2)", 1, 1e-7, 5e6, inf},
		{"-sqrt(1 - x^2)", -1, 1e-14, -inf, -5e13},
		{"-(1 - x)^0.1", 1, 0.009, 1e17, inf},
		// A parabola far from 0 is not multiplied out.
		{"sqrt(1 + (x - 1000000.1)^2)", 1000000.1, 0.5, -math.Sqrt(0.75), math.Sqrt(0.75)},
		{"sqrt(1 + (x - 1e9)^2)", 1e9, 0.5, -math.Sqrt(0.75), math.Sqrt(0.75)},
		{"-sqrt(1e-6 - (x - 1000)^2)", 1000, 0.001, -math.Sqrt(3), math.Sqrt(3)},
		// The formula cancels to nothing far out.
		{"-log(1 - 1/(1 + exp(-x)))", 0, 2, 0, 1},
		{"-log(1 - exp(-x)/(1 + exp(-x)))", 0, 2, -1, 0},
		{"1/(sqrt(1 + x^2) - x)", 0, 2, 0, 2},
	} {
		if got := convex(t, c.formula).Support(c.xbar, c.eps); !near(got.Lower, c.lower, tolerance) || !near(got.Upper, c.upper, tolerance) {
			t.Errorf("%v: got %v", c, got)
		}
	}
}

func TestSubdifferential(t *testing.T) {
	const omega = 0.5671432904097838 // exp(−ω) = ω
	for _, c := range []struct {
		formula         string
		x, lower, upper float64
	}{
		{"exp(x)", 1, math.E, math.E},
		{"max(exp(x), 1 - x)", 0, -1, 1},
		{"max(exp(-x), x)", omega, -omega, 1},
		{"exp(abs(3x - 0.3))", 0.1, -3, 3},
		{"abs(x - 1)^1.01", 1, 0, 0},
		{"sqrt(x^2 + x^4)", 0, -1, 1},
		{"sqrt(x^2 - 2x + 1) + exp(x)", 1, math.E - 1, math.E + 1},
		{"sqrt(max(x, 0)^4) + exp(x)", -1, 1 / math.E, 1 / math.E},
		{"sqrt(x)*sqrt(x)", 0, -inf, 1},
		{"x^1.5", 0, -inf, 0},
		{"x^2*log(x) + 5x^2 + x^1.5", 0, -inf, 0},
		{"exp(x) + indicator(-1, 0)", 0, 1, inf},
		{"exp(x) + indicator(2)", 2, -inf, inf},
		{"sqrt(x - 1) + sqrt(1 - x)", 1, -inf, inf},
		{"-sqrt(x)", 0, inf, -inf},
		{"-sqrt(2 - x^2)", math.Sqrt2, inf, -inf},
		{"x*log(x)", 0, inf, -inf},
		{"x*log(x) + 1e12", 0, inf, -inf},
		{"(1 - x)*log(1 - x)", 1, inf, -inf},
		{"x^x", 0, inf, -inf},
		{"-log(x)", 0, inf, -inf},
		{"-log(x)", -1, inf, -inf},
	} {
		t.Run(c.formula, func(t *testing.T) {
			if got := convex(t, c.formula).Support(c.x, 0); !near(got.Lower, c.lower, 1e-9) || !near(got.Upper, c.upper, 1e-9) {
				t.Errorf("∂f(%g) = %v, want [%g, %g]", c.x, got.Interval, c.lower, c.upper)
			}
		})
	}
}

var timed = []string{"abs(x)^5/5", "log(1 + exp(x))", "x*log(x) + (1 - x)*log(1 - x)", "max(exp(x), 1 - x)", "cosh(x)", "moreau(exp(x), 1)"}

func BenchmarkAnalyseAndCheck(b *testing.B) {
	for _, formula := range timed {
		b.Run(formula, func(b *testing.B) {
			for b.Loop() {
				convex(b, formula).Conjugate()
			}
		})
	}
}

func BenchmarkSupport(b *testing.B) {
	for _, formula := range timed {
		b.Run(formula, func(b *testing.B) {
			f := convex(b, formula)
			for i := 0; b.Loop(); i++ {
				f.Support(float64(i%99+1)/100, 0.25)
			}
		})
	}
}

func BenchmarkConjugate(b *testing.B) {
	for _, formula := range timed {
		b.Run(formula, func(b *testing.B) {
			star := convex(b, formula).Conjugate()
			for i := 0; b.Loop(); i++ {
				star.Eval(float64(i%99+1) / 100)
			}
		})
	}
}
