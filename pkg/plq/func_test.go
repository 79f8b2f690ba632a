package plq_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"figgen/internal/formula/plqtest"
	"figgen/pkg/plq"
)

func TestCheckFindsThePlace(t *testing.T) {
	for _, c := range []struct {
		m           plq.Matrix
		row, column int
	}{
		{nil, 0, -1},
		{plq.Matrix{{inf, math.NaN(), 0, 0}}, 0, 1},
		{plq.Matrix{{inf, 0, inf, 0}}, 0, 2},
		{plq.Matrix{{inf, 0, 0, -inf}}, 0, 3},
		{plq.Matrix{{-inf, 0, 0, 0}, {inf, 0, 0, 0}}, 0, 0},
		{plq.Matrix{{0, 0, 1, inf}, {inf, 0, 0, 0}}, 0, 2},
		{plq.Matrix{{1, 1, 0, 0}}, 0, 0},
		{plq.Matrix{{1, 0, 0, 0}, {0, 0, 0, 0}, {inf, 0, 0, 0}}, 1, 0},
		{plq.Matrix{{1, 0, 0, 0}, {1, 0, 1, 0}, {inf, 0, 0, 0}}, 1, 0},
		{plq.Matrix{{1, 0, 0, 0}, {2, 0, 0, 0}}, 1, 0},
		{plq.Matrix{{inf, 0, 0, 0}, {inf, 0, 0, 0}}, 1, 0},
	} {
		_, err := plq.New(c.m)
		got, ok := errors.AsType[*plq.MatrixError](err)
		if !ok || got.Row != c.row || got.Column != c.column || !errors.Is(err, plq.ErrNotPLQ) {
			t.Errorf("%v: got %#v, want row %d and column %d", c.m, err, c.row, c.column)
		}
	}
}

func TestCheckConvexDescribesTheFault(t *testing.T) {
	for want, m := range map[string]plq.Matrix{
		"f is concave from x = 0 to 1":                  {{0, 0, 0, 0}, {1, -1, 0, 0}, {inf, 0, 0, inf}},
		"f jumps from 0 to -1 at x = 2":                 {{2, 1, -2, 0}, {inf, 0, 2, -5}},
		"the slope of f falls from 1 to -1 at x = 0":    {{0, 0, 1, 0}, {inf, 0, -1, 0}},
		"the domain of f has a hole from x = 0 to 2":    {{0, 0, 0, 0}, {1, 0, 0, inf}, {2, 0, 0, inf}, {inf, 0, 0, 0}},
		"f has the isolated value -1 at x = 0":          {{0, 0, 0, 0}, {0, 0, 0, -1}, {inf, 0, 0, 0}},
		"the slope of f falls from 1e-20 to 0 at x = 0": {{0, 0, 1e-20, 0}, {inf, 0, 0, 0}},
	} {
		err := rows(m...).CheckConvex()
		if got, ok := errors.AsType[*plq.ConvexityError](err); !ok || got.Row != 1 || got.Error() != want+", so it is not convex" {
			t.Errorf("got %#v: %v, want %s in row 1", err, err, want)
		}
	}
}

func TestValuesAtBreakpoints(t *testing.T) {
	f := must(plq.New(plq.Matrix{{0, 0, 0, 3}, {0, 0, 0, 1}, {1, 0, 1, 2}, {3, 0, 0, inf}, {3, 0, 0, 7}, {inf, 0, 0, inf}}))
	for x, want := range map[float64][4]float64{ // f(x), its limits, the projection
		0: {1, 3, 2, 0}, 1: {3, 3, inf, 1}, 2: {inf, inf, inf, 1}, 2.5: {inf, inf, inf, 3}, 3: {7, inf, inf, 3}, 9: {inf, inf, inf, 3},
	} {
		left, right := f.Limits(x)
		if got := [4]float64{f.Eval(x), left, right, f.Project(x)}; got != want {
			t.Errorf("at %v: got %v, want %v", x, got, want)
		}
	}
	if got := fmt.Sprint(f.Breakpoints(), f.Domain()); got != "[0 1 3] {-Inf 3}" {
		t.Errorf("breakpoints and domain are %s", got)
	}
}

func TestEvalSurvivesCancellation(t *testing.T) {
	if got := plq.Quadratic(1, -0x1p27, 0x1p52).Eval(0x1p26 + 0x1p-10); got != 0x1p-20 {
		t.Errorf("got %v, want 2⁻²⁰", got)
	}
}

func TestZeroFuncIsInfinite(t *testing.T) {
	var f plq.Func
	left, _ := f.Limits(0)
	got := fmt.Sprint(f.Matrix(), f.Eval(0), f.EvalGrid([]float64{1}), left, f.Prox(1, 0), f.Project(0))
	if got != "[[+Inf 0 0 +Inf]] +Inf [+Inf] +Inf NaN NaN" {
		t.Errorf("got %s", got)
	}
	if !f.Domain().IsEmpty() || !f.Minimizers().IsEmpty() || !f.Subdifferential(0).IsEmpty() {
		t.Error("a set is not empty")
	}
	if !f.Join(1).Equal(plq.Indicator(1, 0)) || !plq.Min(f, f).Equal(plq.Quadratic(0, 0, inf)) || !plq.Min(f, abs()).Equal(abs()) {
		t.Error("it differs from other ways to write +∞")
	}
}

func TestEqual(t *testing.T) {
	third := math.Nextafter(1.0/3, 1)
	for i, c := range []struct {
		f, g plq.Func
		want bool
	}{
		{plq.Quadratic(1.0/3, 0, 0), must(plq.New(plq.Matrix{{1, third, 0, 0}, {inf, 1.0 / 3, 0, 0}})), true},
		{plq.Indicator(0, 1.0/3), plq.Indicator(0, third), true},
		{plq.Indicator(1.0/3, 1.0/3), plq.Indicator(third, third), true},
		{plq.Indicator(1, 1), must(plq.New(plq.Matrix{{1, 0, 0, inf}, {1, 0, 0, 0}, {inf, 0, 0, inf}})), true},
		{plq.Indicator(1, 1), must(plq.New(plq.Matrix{{1, 0, 0, 2}})), false},
		{plq.Indicator(1, 1), plq.Indicator(2, 2), false},
		{plq.Indicator(1, 1), plq.Func{}, false},
		{plq.Quadratic(1e-30, 0, 0), plq.Quadratic(2e-30, 0, 0), false},
		{abs(), plq.Min(abs(), must(plq.New(plq.Matrix{{1, 0, 0, 0}}))), false},
	} {
		if c.f.Equal(c.g) != c.want || c.g.Equal(c.f) != c.want {
			t.Errorf("case %d: want %v", i, c.want)
		}
	}
}

// printed returns f with its numbers cut to some significant digits.
func printed(f plq.Func, digits int) plq.Func {
	m := f.Matrix()
	for i := range m {
		for j := range m[i] {
			m[i][j], _ = strconv.ParseFloat(strconv.FormatFloat(m[i][j], 'g', digits, 64), 64)
		}
	}
	return must(plq.New(m))
}

func TestJoinMendsPrintedMatrices(t *testing.T) {
	check := func(f plq.Func) error {
		joined := printed(f, 8).Join(1e-6)
		for _, x := range probes(f) {
			if !within(joined.Eval(x), f.Eval(x), 2e-5) {
				return fmt.Errorf("f(%v) moved from %v to %v", x, f.Eval(x), joined.Eval(x))
			}
		}
		return joined.CheckConvex()
	}
	forSeeds(t, func(r *rand.Rand) error {
		f := plqtest.Convex(r)
		return context(check(f), f)
	})
	if err := check(plqtest.Many(30_001)); err != nil {
		t.Error(err)
	}
}

func TestJoinLeavesRealFaults(t *testing.T) {
	var stairs, bend plq.Matrix
	for i := range 1000 {
		x := float64(i)
		stairs = append(stairs, [4]float64{x, 0, 0, 1 + x*5e-7})
		bend = append(bend, [4]float64{x + 1, 0, 1 - x*5e-7, x * (x + 1) * 2.5e-7})
	}
	stairs[999][0], bend[999][0] = inf, inf
	for name, m := range map[string]plq.Matrix{
		"four digits":      {{-2, 0.3333, 0, 0}, {inf, 0, 0.5, 2.3333}},
		"many small jumps": stairs,
		"many small falls": bend,
	} {
		if rows(m...).Join(1e-6).IsConvex() {
			t.Errorf("%s: became convex", name)
		}
	}
}

func TestMaxPutsAKinkWhereItWasWritten(t *testing.T) {
	for _, c := range []struct{ b, c, otherB, otherC, kink float64 }{
		{-3, 0.3, 3, -0.3, 0.1},
		{0.1, 0, 0.3, -0.14, 0.7},
		{-1, 0.30000000000000004, 1, -0.30000000000000004, 0.30000000000000004},
	} {
		f, err := plq.Max(plq.Quadratic(0, c.b, c.c), plq.Quadratic(0, c.otherB, c.otherC))
		if got, want := f.Subdifferential(c.kink), (plq.Interval{Lower: c.b, Upper: c.otherB}); err != nil || got != want {
			t.Errorf("at %v: got %v, %v, want %v", c.kink, got, err, want)
		}
	}
}
