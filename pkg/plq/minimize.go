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
	h, err := wrap(f, 0)
	if err != nil || !h.slopes.Contains(0) {
		return Empty()
	}
	set, from := Empty(), h.slopes.Lower
	include := func(x float64) { set = Interval{min(set.Lower, x+0), max(set.Upper, x+0)} }
	for g := range h.segments() {
		switch {
		case from > 0 || g.to < 0:
		case g.A == 0 && g.B == 0:
			include(g.Lo)
			include(g.Hi)
		case g.to == 0:
			include(g.Hi)
		case from == 0:
			include(g.Lo)
		default:
			include(g.touch(0))
		}
		from = g.to
	}
	if set.IsEmpty() { // The hull is a constant.
		for _, a := range h.arcs {
			include(a.Lo)
			include(a.Hi)
		}
	}
	// A level ray belongs to the set if it is no higher than the rest.
	lowest := f.PieceAt(set.Lower)
	for _, p := range []Piece{f.Piece(f.first), f.Piece(f.end - 1)} {
		if p.degree() == 0 && meets(p, lowest, set.Lower) {
			include(p.Lo)
			include(p.Hi)
		}
	}
	return set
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
