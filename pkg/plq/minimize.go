package plq

import (
	"math"
	"sort"
)

// Subdifferential returns ∂f(x), the slopes of the lines below f that touch it
// at x. It takes O(log N) time if f is convex, and O(N) if not.
func (f Func) Subdifferential(x float64) Interval {
	left, at, right := f.around(f.search(x), x)
	if !finite(x) || at.isInfinite() {
		return Empty()
	}
	if !f.IsConvex() {
		hull, err := f.Hull()
		if err != nil || !hull.IsConvex() || !meets(at, hull.PieceAt(x), x) {
			return Empty()
		}
		return hull.Subdifferential(x)
	}
	slopes := Interval{-inf, inf}
	if !left.isInfinite() {
		slopes.Lower = left.Slope(x)
	}
	if !right.isInfinite() {
		slopes.Upper = right.Slope(x)
	}
	// At a smooth breakpoint, rounding may leave the two slopes in either order.
	return Interval{min(slopes.Lower, slopes.Upper), max(slopes.Lower, slopes.Upper)}
}

// Minimizers returns the least interval that holds all the points where f is
// lowest, which is empty if f is unbounded below or +∞ everywhere. If f is not
// convex, its finite ends are minimisers but the points between need not be.
func (f Func) Minimizers() Interval {
	set, best := Empty(), point(0, inf)
	for _, part := range f.convexParts() {
		for _, low := range part.troughs() {
			if low.Lower == inf || low.Upper == -inf {
				return Empty()
			}
			x := low.Project(0)
			p := part.PieceAt(x).on(x, x)
			switch drop := denoise(best.Eval(best.Lo)-p.Eval(x), p.size(x)+best.size(best.Lo)); {
			case drop > 0:
				set, best = low, p
			case drop == 0:
				set.Upper = low.Upper
			}
		}
	}
	return Interval{set.Lower + 0, set.Upper + 0}
}

// troughs returns where one of the convexParts may be lowest. One that falls for
// ever has a trough at infinity.
func (f Func) troughs() []Interval {
	d := f.Domain()
	if !f.IsConvex() {
		return []Interval{{d.Lower, d.Lower}, {d.Upper, d.Upper}}
	}
	lower, upper := d.Upper, d.Lower
	for _, p := range f.pieces() {
		if p.Slope(p.Hi) >= 0 {
			lower = min(lower, p.from(0).Lo)
		}
		if p.Slope(p.Lo) <= 0 {
			upper = p.touch(0)
		}
	}
	return []Interval{{min(lower, upper), max(lower, upper)}}
}

// Prox returns the y that minimises t·f(y) + (x − y)²/2, for t ≥ 0: the least
// one if there are several, and NaN if there is none. It takes O(log N) time if
// f is convex, and O(N) if not.
func (f Func) Prox(t, x float64) float64 {
	switch {
	case !(t >= 0) || !finite(t) || !finite(x) || f.end == 0:
		return math.NaN()
	case t == 0:
		return f.Project(x)
	case f.IsConvex():
		// y + t·f′(y) rises, and the prox is where it passes x.
		p := f.Piece(f.first + sort.Search(f.end-f.first-1, func(i int) bool {
			p := f.Piece(f.first + i)
			return p.Hi+t*p.Slope(p.Hi) >= x
		}))
		return p.clamp(math.FMA(-t, p.B, x) / (1 + 2*t*p.A))
	}
	g, err := Sum(f, Quadratic(1/(2*t), -x/t, 0))
	if y := g.Minimizers().Lower; err == nil && finite(y) {
		return y
	}
	return math.NaN()
}

// Project returns the point of the domain of f that is nearest to x: the lesser
// if there are two, and NaN if the domain is empty.
func (f Func) Project(x float64) float64 {
	if f.end == 0 {
		return math.NaN()
	}
	if x = f.Domain().Project(x); !finite(x) || !f.PieceAt(x).isInfinite() {
		return x
	}
	i := f.search(x)
	for f.Piece(i - 1).isInfinite() {
		i--
	}
	hole := f.holeAt(i)
	if x-hole.X <= hole.To-x {
		return hole.X
	}
	return hole.To
}
