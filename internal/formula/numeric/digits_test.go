package numeric_test

import (
	"fmt"
	"math"
	"testing"

	"figgen/pkg/epssub"
)

func TestPowersNearOne(t *testing.T) {
	for _, p := range []float64{1.0000001, 1.00001, 1.001, 1.005, 1.01, 1.05} {
		for _, centre := range []float64{0, 3} {
			f := convex(t, fmt.Sprintf("abs(x - %v)^%v", centre, p))
			want := p * math.Pow(p-1, 1/p-1) // the tangent at y has the error (p − 1)·y^p
			if got := f.Support(centre, 1); !near(got.Upper, want, tolerance) || !near(got.Lower, -want, tolerance) {
				t.Errorf("p = %v at %v: got %v, want ±%v", p, centre, got, want)
			}
			if got := f.Support(centre, 0); got.Lower != 0 || got.Upper != 0 {
				t.Errorf("p = %v at %v: ∂f is %v, want {0}", p, centre, got)
			}
		}
	}
}

func TestBoundsAtTheLimitsOfFloats(t *testing.T) {
	for _, c := range []struct {
		formula                        string
		xbar, eps, value, lower, upper float64
	}{
		{"abs(x)^1.01 + abs(x)^1.3 + abs(x)", 0, 0, 0, -1, 1},
		{"log(exp(1 + 0.7071067811865476x) + exp(0.7071067811865476x))", 0, 0.2, math.Log(1 + math.E), math.Sqrt(0.5), math.Sqrt(0.5)},
		{"-x^0.999", 0, 1, 0, -inf, -0.999 * math.Pow(1000, -1/999.0)},
		{"-sqrt(0.49 - x^2)", 0.7, 1e-9, 0, 3.5e8, inf},
		{"-sqrt(0.49 - x^2)", -0.7, 1e-14, 0, -inf, -3.5e13},
		{"-sqrt(0.49 - (x - 1000)^2)", 1000.7, 1e-13, 0, 3.5e12, inf},
		{"-sqrt(0.0009 - (x - 1000)^2)", 1000.03, 1e-9, 0, 1.5e7, inf},
		{"-sqrt(1300.1^2 - (x - 0.1)^2)", 1300.2, 1e-13, 0, 6.5005e15, inf},
		{"max(0.1abs(x + 2)^1.01, log(1 + exp(x - 0.3)))", 0.3, 1e-9, math.Ln2, 0.49997764, 0.50002236}, // a kink at 1e100
		{"conj(3cosh(0.1x - 100) + cosh(0.5x + 100))", 0, 1e-3, -5.268603148027836e43, math.Log(0.6) / 0.6, math.Log(0.6) / 0.6},
		{"-sqrt(1 - (x + 1)^2)", 0, 1e-9, 0, 5e8, inf},
		{"-(3x - 0.3)^(1/3)", 0.1, 1e-7, 0, -inf, -4e14 / 9},
		{"(x - 1)*log(x - 1)", 1, 1e-20, 0, -inf, 1 + math.Log(1e-20)},
		{"conj(sqrt(1 + x^2))", 1, 1e-6, 0, 5e5, inf},
		{"conj(conj(x*log(x)))", 0, 1, 0, -inf, 1},
		{"conj(conj(x*log(x)) + 1)", 0, 1, -1, -inf, 1},
		{"conj(1/log(x) + indicator(1, inf))", -1, 0, -3.442277294494974, 2.0207473586, 2.0207473586},
		{"infconv(x^4 + indicator(0, 0.1), indicator(0, 0.2))", 0.3, 0, 1e-4, 4e-3, inf},
	} {
		f := convex(t, c.formula)
		got := f.Support(c.xbar, c.eps)
		if !near(f.Eval(c.xbar), c.value, 1e-14) || !near(got.Lower, c.lower, tolerance) || !near(got.Upper, c.upper, tolerance) {
			t.Errorf("%v: got f = %v and %v", c, f.Eval(c.xbar), got)
		}
		if doubt := epssub.Uncertainty(f, c.xbar, c.eps); doubt > tolerance {
			t.Errorf("%v: the uncertainty is %g", c, doubt)
		}
	}
}

func TestLostDigitsAreReported(t *testing.T) {
	for formula, at := range map[string][2]float64{
		"-sqrt(0.49 - x^2)":                      {0.7 - 1e-12, 1e-9}, // x̄ itself has four digits of that distance
		"-sqrt(x - 1) - (x - 1)^0.6":             {1, 1e-9},           // no single power fits the end
		"conj(x + 1/log(x) + indicator(1, inf))": {1, 1},              // f(1) is the limit of 1/log(x)
	} {
		if doubt := epssub.Uncertainty(convex(t, formula), at[0], at[1]); !(doubt > tolerance) {
			t.Errorf("%s at %v: the uncertainty is %g", formula, at, doubt)
		}
	}
}

func TestAValueIsRightOrItsDoubtCoversItsError(t *testing.T) {
	for _, c := range []struct {
		formula  string
		x, want  float64
		doubtful bool
	}{
		{"conj(1/log(x) + indicator(1, inf))", 0, 0, false},
		{"conj(2 + 1/sqrt(log(-x)))", 0, -2, false},
		{"hull(1/log(2 + x^2))", 1, 0, false},
		{"deriv(asin(sin(x)))", math.Pi/2 + 1e-7, -1, false},
		{"cbrt(3x - 0.3)", 0.1, 0, false},
		{"prox(x^2 + floor(x), 1)", 1000.3, 333, false},
		{"prox(x^2 + floor(x), 1)", 100000.3, 33333, true},
		{"conj(x + 1/log(x) + indicator(1, inf))", 1, 0, true},
		{"(1 + 1/x)^x", 1e14, math.E, true},
	} {
		f := analyse(t, node(t, c.formula))
		got, doubt := f.Eval(c.x), f.Doubt(c.x)
		if c.doubtful != (doubt > 0) || !near(got, c.want, tolerance) && !(math.Abs(got-c.want) <= doubt) {
			t.Errorf("%v: got %v, with the doubt %g", c, got, doubt)
		}
	}
}

func TestLimitsWhereSlopesAreWild(t *testing.T) {
	for formula, want := range map[string]float64{"x*sin(1/x)": 0, "1/log(x)": 0, "atan(log(x))": -math.Pi / 2, "log(-log(x))": inf} {
		if _, got := analyse(t, node(t, formula)).Limits(0); !near(got, want, 1e-12) {
			t.Errorf("%s: the limit at 0 is %v, want %v", formula, got, want)
		}
	}
	wave := analyse(t, node(t, "asin(sin(x)) + indicator(0, 3)"))
	if got := wave.Jet(wave.Breakpoints()[1]); !near(got.Left, 1, tolerance) || !near(got.Right, -1, tolerance) {
		t.Errorf("the slopes of a triangle wave at its peak are %v and %v", got.Left, got.Right)
	}
}
