package extrema

import (
	"math"
	"slices"

	"figgen/internal/formula/plane"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// Least is what a search has shown of the least value of a function over a box.
type Least struct {
	At geom.Point
	// Value holds the infimum, up to the rounding of the formula. Its upper end is the value at At, or +∞
	// if no point of the domain was met. Where its ends agree, At is proved to be a global minimiser.
	Value geom.Span
	// Left holds every point that is lower than At. A box with no end says that f may fall for ever,
	// and many small ones that the budget was too short.
	Left []geom.Box

	size float64 // of the cell in which At was met
}

// Lowest searches a box for the least value of f, by branch and bound over at most a budget of smaller boxes.
func Lowest(f Function, box geom.Box, budget int) Least {
	least := Least{Value: geom.Span{Lo: inf, Hi: inf}}
	cells := usual.cover(box, budget, func(c *cell) verdict {
		b := tight(f, c.Box)
		if c.floor = b.Value.Lo; b.Value.IsEmpty() || c.floor > least.Value.Hi {
			return ruledOut
		}
		if v := value(f, c.part.Center()); v < least.Value.Hi {
			least.At, least.Value.Hi, least.size = c.part.Center(), v, c.size
		}
		if least.Value.Hi-c.floor < tol.Buildup*math.Abs(c.floor) {
			return settled
		}
		return open
	})
	least.Value.Lo = least.Value.Hi
	for _, c := range slices.DeleteFunc(cells, func(c cell) bool { return c.floor >= least.Value.Hi }) {
		least.Value.Lo, least.Left = min(least.Value.Lo, c.floor), append(least.Left, c.Box)
	}
	return least
}

// negated is −f, with the same domain.
type negated struct{ Function }

func (f negated) Eval(x, y float64) float64 {
	if v := f.Function.Eval(x, y); v < inf {
		return -v
	}
	return inf
}

func (f negated) Bounds(box geom.Box) plane.Bounds { return opposite(f.Function.Bounds(box)) }

// opposite returns the bounds of the value and the slopes of −f, from those of f.
func opposite(b plane.Bounds) plane.Bounds {
	b.Value, b.Slope = b.Value.Neg(), [2]geom.Span{b.Slope[0].Neg(), b.Slope[1].Neg()}
	return b
}
