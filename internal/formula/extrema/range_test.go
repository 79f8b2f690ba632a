package extrema_test

import (
	"math"
	"testing"

	"figgen/internal/formula/extrema"
	"figgen/internal/geom"
)

func TestRangeHoldsBoundedPeaksAndTellsPoles(t *testing.T) {
	const r = "sqrt(X^2 + Y^2)"
	for _, c := range []struct {
		formula   string
		low, high float64 // NaN for any
		poles     [2]bool
	}{
		{"exp(-X^2 - Y^2)", 0, 1, [2]bool{}},
		{"X/100 - exp(-1e4((X - 0.7)^2 + (Y + 1.3)^2))", -0.993, 0.03, [2]bool{}},
		{"1/(1e-4 + X^2 + Y^2)", 1 / 18.0, 1e4, [2]bool{}},
		{"sin(3" + r + ")/" + r, -0.6517, 3, [2]bool{}},
		{"X Y/(X^2 + Y^2)", -0.5, 0.5, [2]bool{}},
		{"sqrt(1 - X^2 - Y^2)", 0, 1, [2]bool{}},
		{"log(" + r + ")", math.NaN(), math.Log(18) / 2, [2]bool{true, false}},
		{"1/(X - 0.3) + Y", math.NaN(), math.NaN(), [2]bool{true, true}},
		{"-log(1 - X^2 - Y^2)", 0, math.NaN(), [2]bool{false, true}},
		{"0.002/" + r + " + 30exp(-9(X - 2)^2 - 9Y^2)", 0.0005, 30.001, [2]bool{false, true}},
	} {
		for _, m := range placings[:3] {
			low, high := extrema.Range(m.compile(t, c.formula), geom.Bounding(m.shift).Pad(3*m.scale))
			if math.Abs(low.Value-c.low) > 1e-3 || math.Abs(high.Value-c.high) > 1e-3 || [2]bool{low.Pole, high.Pole} != c.poles ||
				math.IsNaN(low.Value+high.Value) && !math.IsNaN(c.low+c.high) {
				t.Errorf("%s at %v: from %+v to %+v", c.formula, m, low, high)
			}
		}
	}
}
