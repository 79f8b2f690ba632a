package function_test

import (
	"math"
	"strings"
	"testing"

	"figgen/internal/formula/expr"
	"figgen/internal/formula/function"
	"figgen/internal/geom"
)

func TestDerivativesInOneVariable(t *testing.T) {
	inf := math.Inf(1)
	for _, c := range []struct {
		src           string
		x, grad, hess float64
	}{
		{"x^2 + abs(x)", 0, 0, inf},
		{"x^2 + abs(x)", 1e-9, 1 + 2e-9, 2},
		{"abs(x)^3", 0, 0, 0},
		{"abs(x) + 3x", 0, 2, inf},
		{"x^2 + indicator(1, 2)", 1, 2, 2},
		{"-x^2 - indicator(1, 2)", 2, -4, -2},
		{"x^2 + indicator(1, 2)", 3, inf, inf},
		{"max(x, 0)^2", 0, 0, 2},
		{"max(-x, 0)^2", 0, 0, 0},
		{"exp(x) + indicator(0, 1)", 0, 1, 1},
		{"exp(x) + indicator(0, 1)", 1, math.E, math.E},
		{"-exp(x) - indicator(0, 1)", 0, -1, -1},
		{"exp(x) + 2abs(x)", 0, 0, inf},
		{"x*log(x)", 4, 1 + math.Log(4), 0.25},
		{"x*log(x)", 0, inf, inf},
		{"x^1.5", 0, 0, inf},
		{"x^2.5", 0, 0, 0},
		{"x^4", 0, 0, 0},
		{"sin(x)", 1, math.Cos(1), -math.Sin(1)},
	} {
		parsed, err := expr.Parse(c.src)
		if err != nil {
			t.Fatal(err)
		}
		g, _, err := parsed.Compile(nil)
		if err != nil {
			t.Fatal(err)
		}
		grad, err := function.Grad(g)
		hess, other := function.Hess(g)
		if err != nil || other != nil {
			t.Fatal(c.src, err, other)
		}
		for i, d := range []function.Value{grad[0], hess[0][0]} {
			at, err := d.Evaluator()
			if err != nil {
				t.Fatal(c.src, err)
			}
			if got, want := at(c.x), []float64{c.grad, c.hess}[i]; got != want && !(math.Abs(got-want) <= 1e-12) {
				t.Errorf("%s at %g: derivative %d is %v, want %v", c.src, c.x, i+1, got, want)
			}
		}
	}
}

func TestSecondDerivativesKeepTheirDigits(t *testing.T) {
	for src, want := range map[string]float64{
		"hess(sin(x)/x)(0)": -1.0 / 3, "hess(sin(x)/x)(-1e-6)": -1.0 / 3, "hess((exp(x) - 1)/x)(0)": 1.0 / 3,
		"hess((1 - cos(x))/x^2)(0)": -1.0 / 12, "hess(sin(10x)/x)(0)/1000": -1.0 / 3, "hess(x^3*log(x))(0)": 0,
		"hess(hess(exp(2x)))(0)": 16, "hess(hess(x^5 - x^2))(1)": 120,
	} {
		parsed, err := expr.Parse(src)
		if err != nil {
			t.Fatal(err)
		}
		v, _, err := parsed.Compile(nil)
		if got, _ := v.Number(); err != nil || !(math.Abs(got-want) <= 1e-6) {
			t.Errorf("%s: got %v, %v, want %v", src, got, err, want)
		}
	}
}

func TestWhatDoesNotExistAtAPointIsAnError(t *testing.T) {
	for src, want := range map[string]string{
		"hess(abs(x), 0)": "no second derivatives at 0", "hess(exp(x) + abs(x), 0)": "no second derivatives at 0",
		"hess(abs(x) + y^2, (0, 0))": "no second derivatives at (0, 0)",
		"grad(-sqrt(x), 0)":          "vertical", "grad(x^2 + indicator(1, 2), 3)": "3 is outside the domain",
		"grad(y - sqrt(x), (-1, 0))": "outside the domain", "moreau(abs(x), 1)(0) + hess(max(x, 0), 0)": "no second derivatives",
	} {
		parsed, err := expr.Parse(src)
		if err == nil {
			_, _, err = parsed.Compile(nil)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", src, err, want)
		}
	}
}

func TestSliceOfAGradientKeepsItsValueAtAKink(t *testing.T) {
	for _, src := range []string{"abs(x) + x*y", "abs(x) + sin(x)*y"} {
		parsed, err := expr.Parse(src)
		if err != nil {
			t.Fatal(err)
		}
		g, _, err := parsed.Compile(nil)
		if err != nil {
			t.Fatal(err)
		}
		grad, err := function.Grad(g)
		if err != nil {
			t.Fatal(err)
		}
		byX, _ := grad[0].Plane()
		across, err := function.Along(byX, geom.Pt(0, 3), geom.Pt(1, 0))
		if err != nil {
			t.Fatal(err)
		}
		if at, err := across.Evaluator(); err != nil || math.Abs(at(0)-2) > 1e-12 {
			t.Errorf("%s: the shortest slope at (0, 3) is not 2: %v", src, err)
		}
		if _, err := function.Along(byX, geom.Point{}, geom.Pt(0, 1)); err == nil {
			t.Errorf("%s: the slice along the kink has no formula, but there is no error", src)
		}
	}
}
