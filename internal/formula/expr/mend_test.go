package expr

import (
	"strings"
	"testing"

	"figgen/internal/formula/function"
	"figgen/internal/formula/numeric"
)

// roundedEnv has one parameter, a third to six digits.
var roundedEnv = Names{"third": FromNumber(0.333333)}

// mends reports whether pieces, written "on: f; on: f", or one formula, are convex with their Tolerance.
func mends(t *testing.T, text string) bool {
	t.Helper()
	var typed []Typed
	var pieces []function.Piece
	must := func(err error) {
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
	}
	for part := range strings.SplitSeq(text, ";") {
		on, src, isPiece := strings.Cut(part, ":")
		if !isPiece {
			on, src = "otherwise", part
		}
		condition, err := Scope{}.ParseCondition(on)
		must(err)
		f, err := Parse(src)
		must(err)
		p, err := condition.Piece(roundedEnv)
		must(err)
		p.F, _, err = f.Compile(roundedEnv)
		must(err)
		if !isPiece {
			condition = nil
		}
		typed, pieces = append(typed, Typed{condition, f}), append(pieces, p)
	}
	v, err := function.Assemble(pieces)
	must(err)
	tolerance := Tolerance(v, roundedEnv, typed...)
	if f, ok := v.PLQ(); ok {
		return f.Join(tolerance).IsConvex()
	}
	c, err := numeric.Analyse(v.Node())
	must(err)
	_, err = c.Convex(tolerance)
	return err == nil
}

func TestRoundingIsMended(t *testing.T) {
	for _, text := range []string{
		"x <= 1: x^2/3; x > 1: 0.666667x - 0.333333",
		"x <= 1: x^2/3; x > 1: 0.666666x - 0.333333",
		"x <= 1: x^2/3; x > 1: 2third*x - third",
		"x <= 0.333333: 0; x > 0.333333: 3x - 1",
		"x <= 1000: x^2/3; otherwise: 666.667x - 1e6/3",
		"x <= 1: x^2*1e-9/3; x > 1: 6.66667e-10x - 3.33333e-10",
		"x <= 1: x/7; x > 1: 0.142857x",
		"x <= 1: 0.1234497x; x > 1: 0.123450x",
		"x <= 1: 0.1x; x > 1: (1000000.1 - 1000000)x",
		"0.333333abs(x - 1) - abs(x - 1)/3 + x^2",
		"x <= 1: exp(x); x > 1: 2.71828x",
		"x <= 1: exp(x); x > 1: e*x",
		"x <= 0.693147: exp(x); x > 0.693147: 2x + 0.613706",
	} {
		if !mends(t, text) {
			t.Errorf("%s is not mended", text)
		}
	}
}

func TestRealFaultsAreKept(t *testing.T) {
	for _, text := range []string{
		"x <= 1000: (x - 1000)^2; x > 1000: (x - 1000)^2 + 1",
		"x <= 1000.001: (x - 1000.001)^2; x > 1000.001: (x - 1000.001)^2 + 0.01",
		"x <= 1000: 0.333333(x - 1000)^2; x > 1000: (x - 1000)^2/3 + 0.1",
		"x <= 1: 1000000; x > 1: 1000001",
		"x <= 1: x/3; x > 1: 0.33333x",
		"x <= 1: x; x > 1: x + 1e-9",
		"x <= 1: x^2/3; 1 < x <= 1e6: 0.666667x - 0.333333; x > 1e6: 0.666667x - 0.3",
		"(x - 1e6)^2 - abs(x - 1e6)",
		"(x - 1000001.5)^2 - abs(x - 1000001.5)",
		"x <= 1000: (x - 1000)^4; x > 1000: (x - 1000)^2 + 1e-4",
		"x <= 1: exp(x) + 1e6; x > 1: exp(x) + 1e6 + 0.1",
		"cosh(x - 1e6) + (x - 1e6)^2 + 1e7x - abs(x - 1e6)",
	} {
		if mends(t, text) {
			t.Errorf("%s is mended", text)
		}
	}
}
