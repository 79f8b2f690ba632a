package expr_test

import (
	"math"
	"testing"

	"figgen/internal/formula/expr"
)

func TestRootsThatCutThePlaneAreWarnedOf(t *testing.T) {
	for _, c := range []struct {
		src      string
		lo       float64
		warnings int
	}{
		{"x^(4/3) + y^2", math.Inf(-1), 1},
		{"x^1.5 + (x - y)^1.5", math.Inf(-1), 2},
		{"x^1.5 + (x - y)^1.5", 0, 1},
		{"x^1.5 + y^1.5 + indicator(x >= 0, y >= 0)", math.Inf(-1), 0},
		{"(x^2 + 2x y + y^2)^0.75 + abs(y)^1.5", math.Inf(-1), 0},
	} {
		f, err := expr.Parse(c.src)
		if err != nil {
			t.Fatal(err)
		}
		if _, warnings, err := f.Define(nil, expr.Real, c.lo, math.Inf(1)); err != nil || len(warnings) != c.warnings {
			t.Errorf("%s from x = %g: got %v, %v, want %d warnings", c.src, c.lo, warnings, err, c.warnings)
		}
	}
}

func TestALimitThatDependsOnTheDirectionIsWarnedOf(t *testing.T) {
	for definition, want := range map[string]int{"x/norm(x, y)": 1, "(x, y)/norm(x, y)": 1, "x y/norm(x, y)": 0} {
		f, err := expr.Parse(definition)
		if err != nil {
			t.Fatal(err)
		}
		g, _, err := f.Define(nil, expr.Definable, math.Inf(-1), math.Inf(1))
		if err != nil {
			t.Fatal(err)
		}
		at, _ := expr.Parse("g(0, 0)")
		if _, warnings, err := at.Define(expr.Names{"g": g}, expr.Constant, math.Inf(-1), math.Inf(1)); err != nil || len(warnings) != want {
			t.Errorf("%s at 0: got %v and %v, want %d warnings", definition, warnings, err, want)
		}
	}
}

func TestAnInfimumThatRestsOnRoundingFarOutIsWarnedOf(t *testing.T) {
	define := func(src string, env expr.Names) (expr.Value, int) {
		f, err := expr.Parse(src)
		if err != nil {
			t.Fatal(err)
		}
		v, warnings, err := f.Define(env, expr.Definable, math.Inf(-1), math.Inf(1))
		if err != nil {
			t.Fatal(err)
		}
		return v, len(warnings)
	}
	p, _ := define("min_{u,v}(exp(-u) + indicator(norm(u, v) - v <= x))", nil)
	for src, want := range map[string]int{
		"p(0)": 1, "p(0.001)": 0, "p(1)": 0, "p(-1)": 0,
		"min_{u,v}(exp(-u) + indicator(norm(u, v) - v <= 0))": 1,
		"min_{u,v}(1/u + indicator(0 <= u <= v))":             0,
		"min_u(-u + indicator(3u <= 1e12))":                   0,
	} {
		if v, got := define(src, expr.Names{"p": p}); got != want {
			t.Errorf("%s is %v with %d warnings, want %d", src, v.Numbers(), got, want)
		}
	}
}
