package expr

import (
	"errors"
	"math"
	"reflect"
	"strings"
	"testing"

	"figgen/internal/formula/function"
	"figgen/internal/formula/syntax"
	"figgen/pkg/plq"
)

var conditions = map[[2]float64][]string{
	{-1, 1}: {
		"-1 <= x <= 1", "−1 ≤ x ≤ 1", "-1 < x < 1", "1 >= x >= -1", "-1 ⩽ 𝑥 ⩽ 1", `$-1 \le x \leqslant 1$`, "[-1, 1]", "(-1, 1]",
		"]-1, 1[", "[-1; 1]", `x \in [-1,1]`, `x \in \left(-1, 1\right)`, "x ∈ [xbar, max(0, 1))", "x in [-1, 1]", "|x| <= 1",
		"x^2 < 1", "x >= -1 and x <= 1", "(x >= -1) & (x <= 1)", "x>=-1 && x<=1", `\text{if } |x| \leq 1,`, "for -1 <= x <= 1",
		"x >= -1, x <= 1", "-2 <= 2x <= 2", "x <= |xbar| and |x| <= 1",
	},
	{-inf, -1}:  {"x < -1", "-1 > x", "−∞ < x < −1", "(-inf, -1]", "x + 1 <= 0", "x <= xbar", "x =< -1"},
	{3, inf}:    {"x >= a", "a <= x", `x \ge 3`, "[3, +∞)", "-x <= -3", "((x >= 3))", "if x > 3"},
	{3, 3}:      {"x = 3", "x == a", "3 = x", "[3, 3]", `x \in \{3\}`, "2x = 6"},
	{1, 5}:      {"|x - a| <= mu"},
	{-inf, inf}: {"otherwise", "OTHERWISE", "else", `\text{otherwise}`, `x \in \mathbb{R}`, "x ∈ ℝ", "(-inf, inf)"},
}

func bounds(src string) (lo, hi float64, err error) {
	c, err := Scope{}.ParseCondition(src)
	if err != nil {
		return 0, 0, err
	}
	p, err := c.Piece(testEnv{})
	return p.Lo, p.Hi, err
}

func TestConditions(t *testing.T) {
	for want, sources := range conditions {
		for _, src := range sources {
			if lo, hi, err := bounds(src); err != nil || lo != want[0] || hi != want[1] {
				t.Errorf("%s: got [%g, %g], %v, want %v", src, lo, hi, err, want)
			}
		}
	}
}

func TestConditionNames(t *testing.T) {
	c, err := Scope{}.ParseCondition("b >= x + c >= a")
	want := []syntax.Name{{Text: "b", Start: 0, End: 1}, {Text: "c", Start: 9, End: 10}, {Text: "a", Start: 14, End: 15}}
	if err != nil || !reflect.DeepEqual(c.Names(), want) {
		t.Errorf("got %v, %v", c.Names(), err)
	}
}

func TestConditionErrors(t *testing.T) {
	checkRefusals(t, func(src string) error { _, _, err := bounds(src); return err }, []refusal{
		{"", "", "a condition is missing", "otherwise"},
		{"x <=", "<=", "something is missing after <=", ""},
		{"(x < 1", "(", "never closed", ""},
		{"indicator(x >= 0)", "*", "is not a condition", "otherwise"},
		{"2 <= x <= 1", "2 <= x <= 1", "no x meets the condition", "from 2 down to 1"},
		{"1 < x <= 1", "*", "no x meets", ""},
		{"[1, 1)", "*", "no x meets", ""},
		{"x >= inf", "*", "no x meets", ""},
		{"|x| < 0", "*", "no x meets", ""},
		{"x^2 <= -1", "*", "no x meets", ""},
		{"|x| > 1", "|x| > 1", "does not give one interval", "otherwise"},
		{"x < 0 or x > 1", "or", "one interval", "otherwise"},
		{"x != 0", "!=", "one interval", ""},
		{"exp(x) <= 2", "exp(x) <= 2", "cannot solve", ""},
		{"t <= 1", "t <= 1", "does not mention x", ""},
		{"1 <= x >= -1", ">=", "point the same way", ""},
		{"(x < -1) | (x > 1)", "|", "one interval", ""},
		{"(x < -1) || (x > 1)", "|", "one interval", ""},
		{"x <= b", "b", "unknown name b", ""},
		{"x <= 0,5", ",", "comma", "0.5"},
		{"[0,5; 1]", "[0,5; 1]", "is not a condition", "0.5"},
		{"[0, x]", "[0, x]", "is not a condition", ""},
		{"otherwize", "otherwize", "is not a condition", "otherwise"},
	})
}

// assemble reads pieces written as "condition: formula".
func assemble(t *testing.T, lines ...string) (function.Value, error) {
	t.Helper()
	var pieces []function.Piece
	for _, line := range lines {
		on, formula, _ := strings.Cut(line, ":")
		lo, hi, err := bounds(on)
		if err != nil {
			t.Fatal(err)
		}
		pieces = append(pieces, function.Piece{Lo: lo, Hi: hi, Otherwise: on == "else", F: mustCompile(t, formula)})
	}
	return function.Assemble(pieces)
}

func TestAssemble(t *testing.T) {
	for _, c := range []struct {
		pieces []string
		want   plq.Matrix
	}{
		{[]string{"else: 2x^2 - 3x + 1", "[-1, 1]: x(x - 1)", "-1 > x: -7x - 5"}, plq.Matrix{{-1, 0, -7, -5}, {1, 1, -1, 0}, {inf, 2, -3, 1}}},
		{[]string{"|x| <= 1: x^2", "else: 2|x| - 1"}, plq.Matrix{{-1, 0, -2, -1}, {1, 1, 0, 0}, {inf, 0, 2, -1}}},
		{[]string{"(0, 1): x", "else: inf"}, plq.Matrix{{0, 0, 0, inf}, {1, 0, 1, 0}, {inf, 0, 0, inf}}},
		{[]string{"x <= 0: inf", "x > 0: x"}, plq.Matrix{{0, 0, 0, inf}, {inf, 0, 1, 0}}},
		{[]string{"x = 2: x^2"}, plq.Matrix{{2, 0, 0, 4}}},
		{[]string{"x = 2: 1", "else: inf"}, plq.Matrix{{2, 0, 0, 1}}},
		{[]string{"x > 0: x", "x = 0: 0", "x < 0: -x"}, plq.Matrix{{0, 0, -1, 0}, {inf, 0, 1, 0}}},
		{[]string{"x = 0: -1", "else: 0"}, plq.Matrix{{0, 0, 0, 0}, {0, 0, 0, -1}, {inf, 0, 0, 0}}},
		{[]string{"x <= 0: -x", "x >= 1: x"}, plq.Matrix{{0, 0, -1, 0}, {1, 0, 0, inf}, {inf, 0, 1, 0}}},
		{[]string{"x <= 2: 0", "x >= 2: -1"}, plq.Matrix{{2, 0, 0, 0}, {inf, 0, 0, -1}}},
		{[]string{"x <= 1/3: 0", "x >= 0.333333333333333: 1"}, plq.Matrix{{1.0 / 3, 0, 0, 0}, {inf, 0, 0, 1}}},
		{[]string{"x <= 0: 0", "x >= 0.1 + 0.2 - 0.3: x"}, plq.Matrix{{0, 0, 0, 0}, {inf, 0, 1, 0}}},
		{[]string{"x <= 0: 0", "[0, 1e-15]: 1", "x >= 1e-15: 2"}, plq.Matrix{{0, 0, 0, 0}, {1e-15, 0, 0, 1}, {inf, 0, 0, 2}}},
	} {
		v, err := assemble(t, c.pieces...)
		if f, _ := v.PLQ(); err != nil || !reflect.DeepEqual(f.Matrix(), c.want) {
			t.Errorf("%q: got %v, %v, want %v", c.pieces, f.Matrix(), err, c.want)
		}
	}
}

func TestAssembleNumeric(t *testing.T) {
	v, err := assemble(t, "x > 0: x log(x)", "x = 0: 0", "else: inf")
	if err != nil {
		t.Fatal(err)
	}
	agree(t, v, func(x float64) float64 {
		if x < 0 {
			return inf
		}
		return x * math.Log(x)
	})
}

func TestAssembleErrors(t *testing.T) {
	for _, c := range []struct {
		pieces []string
		index  int
		msg    string
	}{
		{[]string{"x <= 1: x^2", "x >= 0: 2x^2"}, 1, "two pieces cover [0, 1]: pieces 1 and 2"},
		{[]string{"x <= 1: 0", "x >= 5: 0", "x <= 0: 0"}, 2, "two pieces cover (-inf, 0]"},
		{[]string{"[1, 2]: 0", "[0, 9]: 0"}, 1, "two pieces cover [1, 2]"},
		{[]string{"x = 1: 0", "x >= 0: 0"}, 1, "two pieces cover x = 1"},
		{[]string{"x = 1: 0", "x = 1: 0"}, 1, "two pieces cover x = 1"},
		{[]string{"else: 0", "else: 1"}, 1, `both "otherwise"`},
		{[]string{"x > 0: x", "x = 0: 1"}, 1, "the value 1 at x = 0 is above the limit 0"},
		{[]string{"x = 0: 1", "x > 0: x log(x)"}, 0, "above the limit"},
		{[]string{"x = 0: inf", "else: x"}, 0, "above the limit"},
		{[]string{"x > 2: box", "else: inf"}, 0, "+∞ everywhere"},
	} {
		var e *function.PieceError
		if _, err := assemble(t, c.pieces...); !errors.As(err, &e) || e.Index != c.index || !strings.Contains(e.Msg, c.msg) {
			t.Errorf("%q: got %#v", c.pieces, err)
		}
	}
}

func BenchmarkAssemble(b *testing.B) {
	pieces := make([]function.Piece, 30_000)
	for i := range pieces {
		k := float64(i * 7 % len(pieces))
		pieces[i] = function.Piece{Lo: k, Hi: k + 1, F: function.FromPLQ(plq.Quadratic(0, k, -k*(k+1)/2))}
	}
	for b.Loop() {
		if _, err := function.Assemble(pieces); err != nil {
			b.Fatal(err)
		}
	}
}
