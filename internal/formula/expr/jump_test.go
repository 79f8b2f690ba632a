package expr

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"figgen/internal/formula/function"
)

// join reads pieces such as "x < 1: x^2".
func (e *sceneEnv) join(t *testing.T, closed bool, lines ...string) (function.Value, []function.PieceError) {
	t.Helper()
	var pieces []function.Piece
	for _, line := range lines {
		on, formula, _ := strings.Cut(line, ":")
		c, err := e.scope().ParseCondition(on)
		if err != nil {
			t.Fatal(err)
		}
		p, err := c.Piece(e)
		if err != nil {
			t.Fatal(err)
		}
		p.F = e.must(t, formula)
		pieces = append(pieces, p)
	}
	v, warnings, err := function.Join(pieces, closed)
	if err != nil {
		t.Fatal(lines, err)
	}
	return v, warnings
}

func near(a, b float64) bool { return a == b || math.Abs(a-b) <= 1e-9 }

func TestCurvesKeepTheirValuesAtJumps(t *testing.T) {
	env := exactEnv(t)
	env.funcs["step"], _ = env.join(t, false, "x < 1: x^2 - 1", "x >= 1: 2")
	env.funcs["open"], _ = env.join(t, false, "(0, 1]: x")
	env.funcs["spike"], _ = env.join(t, false, "x = 0: 5", "otherwise: x")
	env.funcs["gap"], _ = env.join(t, false, "x < 0: 1", "x > 0: 1", "otherwise: 4")
	env.funcs["bent"], _ = env.join(t, false, "(0, 1): exp(x - 1)", "x >= 1: 2")
	for _, c := range []struct {
		src                   string
		x, left, value, right float64
		closed                bool
	}{
		{"sign(x)", 0, -1, 0, 1, false},
		{"-2sign(3x - 0.3) + 1", 0.3 / 3, 3, 1, -1, false},
		{"sign(x)^2", 0, 1, 0, 1, true},
		{"-|sign(x)|", 0, -1, 0, -1, false},
		{"sign(x) - sign(x)", 0, 0, 0, 0, true},
		{"x sign(x)", 0, 0, 0, 0, true},
		{"sign(max(x, 0))", 0, 0, 0, 1, true},
		{"sign(x^2 - 1)", 1, -1, 0, 1, false},
		{"sign(x) + x^3", 0, -1, 0, 1, false},
		{"floor(x)", 3, 2, 3, 3, false},
		{"closure(floor(x))", 3, 2, 2, 3, true},
		{"deriv(g + x/2)", 0, -0.5, 0, 1.5, false},
		{"x - prox(l0, 2)", -2, 0, -2, -2, false},
		{"x - prox(l0, 2)", 2, 2, 2, 0, false},
		{"step", 1, 0, 2, 2, false},
		{"step(2x)", 0.5, 0, 2, 2, false},
		{"step(x^3)", 1, 0, 2, 2, false},
		{"max(step, 1)", 1, 1, 2, 2, false},
		{"closure(step)", 1, 0, 0, 2, true},
		{"open", 0, inf, inf, 0, false},
		{"-open", 0, -inf, -inf, 0, false},
		{"conj(conj(open))", 0, inf, 0, 0, true},
		{"spike", 0, 0, 5, 0, false},
		{"gap", 0, 1, 4, 1, false},
		{"bent", 1, 1, 2, 2, false},
		{"cl(bent)", 1, 1, 1, 2, true},
		{"arch", 1, -1, -1, -inf, false},
		{"-indicator(0, 1) - x^4", 1, -1, -1, -inf, false},
	} {
		v := env.must(t, c.src)
		curve, err := v.Curve()
		if err != nil {
			t.Errorf("%s: %v", c.src, err)
			continue
		}
		left, right := curve.Limits(c.x)
		if value := curve.Eval(c.x); !near(left, c.left) || !near(value, c.value) || !near(right, c.right) {
			t.Errorf("%s at %g: got %g, %g, %g, want %g, %g, %g", c.src, c.x, left, value, right, c.left, c.value, c.right)
		}
		var unfit *function.ValueError
		if err := v.CheckClosed(); errors.As(err, &unfit) == c.closed {
			t.Errorf("%s: got %v, want closed = %t", c.src, err, c.closed)
		}
	}
}

func TestClosingWarnsOfTheValuesThatItChanges(t *testing.T) {
	for _, c := range []struct {
		pieces []string
		want   string
	}{
		{[]string{"x < 1: x^2 - 1", "x >= 1: 2"}, "f(1) is taken as 0, not 2"},
		{[]string{"x <= 0: exp(x)", "otherwise: 0"}, "f(0) is taken as 0, not 1"},
		{[]string{"x <= 1: x^2 - 1", "x > 1: 2"}, ""},
		{[]string{"x <= 1: 0", "x >= 1: 2"}, ""},
		{[]string{"x < 1: 0.333333x", "x >= 1: x/3"}, ""},
		{[]string{"x > 0: x log(x)"}, ""},
	} {
		_, warnings := newEnv(t).join(t, true, c.pieces...)
		if (len(warnings) > 0) != (c.want != "") || c.want != "" && (!strings.HasPrefix(warnings[0].Msg, c.want) || !strings.Contains(warnings[0].Hint, "closed = false")) {
			t.Errorf("%q: got %v, want %q", c.pieces, warnings, c.want)
		}
	}
}

// randomStep returns a formula of steps with small whole coefficients, and the function that it is at each point.
func randomStep(r *rand.Rand, depth int) (string, func(float64) float64) {
	k := float64(r.IntN(5) - 2)
	if depth == 0 {
		return fmt.Sprintf("(x + %g)", k), func(x float64) float64 { return x + k }
	}
	a, f := randomStep(r, depth-1)
	b, g := randomStep(r, r.IntN(depth))
	switch r.IntN(8) {
	case 0:
		return "(" + a + " - " + b + ")", func(x float64) float64 { return f(x) - g(x) }
	case 1:
		return fmt.Sprintf("(%g*%s)", k, a), func(x float64) float64 { return k * f(x) }
	case 2:
		return "max(" + a + ", " + b + ")", func(x float64) float64 { return max(f(x), g(x)) }
	case 3:
		return "min(" + a + ", " + b + ")", func(x float64) float64 { return min(f(x), g(x)) }
	case 4:
		return "abs(" + a + ")", func(x float64) float64 { return math.Abs(f(x)) }
	case 5:
		return "(sign(" + a + ")*" + b + ")", func(x float64) float64 { return float64(cmp.Compare(f(x), 0)) * g(x) }
	}
	return "sign(" + a + ")", func(x float64) float64 { return float64(cmp.Compare(f(x), 0)) }
}

func TestArithmeticOnJumpsIsPointwise(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		src, want := randomStep(r, 4)
		curve, err := mustCompile(t, src).Curve()
		if err != nil {
			t.Fatal(src, err)
		}
		for x := -3.0; x <= 3; x += 0.25 {
			left, right := curve.Limits(x)
			if curve.Eval(x) != want(x) || math.Abs(left-want(x-0x1p-30))+math.Abs(right-want(x+0x1p-30)) > 1e-6 {
				t.Fatalf("%s at %g: got %g, %g, %g, want %g", src, x, left, curve.Eval(x), right, want(x))
			}
		}
	}
}

func TestAJumpKeepsItsValueWhereAnotherPartTakesALimit(t *testing.T) {
	e := newEnv(t, "g = x log(x) + 0.6abs(sign(x))", "moved = 2g(x - 1)", "stair = (1 - x) log(1 - x) + floor(x)", "hole = sin(x)/x + sign(x)",
		"inner = sign(x log(x))", "wave = floor(sin(x)/x)", "root = sqrt(x) + sign(x)", "pole = sign(x)/x", "up = x log(x) - sign(x)")
	e.checkNumbers(t, 1e-9, map[string]float64{
		"g(0)": 0, "min(g)": 0, "argmin(g)": 0, "moved(1)": 0, "stair(1)": 1, "hole(0)": 1, "inner(0)": 0, "wave(0)": 1, "root(0)": 0, "up(0)": 0,
		"1/(1 + pole(0))": 0, "closure(up)(0)": -1,
	})
}
