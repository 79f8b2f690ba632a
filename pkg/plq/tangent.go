package plq

import (
	"math"
	"slices"
)

// commonTangent returns the slope of the line that supports both the convex
// piece p and, to its right, q; joined says that they share an end point. It is
// −∞ if q hides p, and +∞ if p hides q.
//
// The slope is the root of φ = q* − p*, which rises, and is quadratic between
// the slopes at the ends of the pieces.
func commonTangent(p, q Piece, joined bool) float64 {
	switch {
	case q.Hi == p.Hi && (joined || q.Eval(q.Lo) >= p.Eval(q.Lo)):
		return inf
	case p.Lo == q.Lo && (joined || q.Eval(q.Lo) <= p.Eval(q.Lo)):
		return -inf
	}
	rise := func(x, y float64) float64 { return denoise(q.Eval(y)-p.Eval(x), max(p.size(x), q.size(y))) }
	phi := func(s float64) float64 {
		x, y := p.touch(s), q.touch(s)
		return s*(y-x) - rise(x, y)
	}
	ends := []float64{p.Slope(p.Lo), p.Slope(p.Hi), q.Slope(q.Lo), q.Slope(q.Hi)}
	slices.Sort(ends)
	lo, hi := -inf, inf
	for _, s := range ends {
		if finite(s) && hi == inf {
			if phi(s) < 0 {
				lo = s
			} else {
				hi = s
			}
		}
	}
	bracket := Interval{lo, hi}
	base := bracket.Project(0)
	x, dx := p.touchWithin(bracket, base)
	y, dy := q.touchWithin(bracket, base)
	// φ(base + δ) = value + (y − x)·δ + (dy − dx)·δ²/2.
	s := base
	if value := base*(y-x) - rise(x, y); value != 0 {
		s -= 2 * value / (y - x + math.Sqrt(max(0, (y-x)*(y-x)-2*(dy-dx)*value)))
	}
	return bracket.Project(s)
}

// touchWithin returns touch(s) and its derivative, for s in an interval of slopes
// on which it has one formula.
func (p Piece) touchWithin(slopes Interval, s float64) (x, dx float64) {
	switch {
	case slopes.Upper <= p.Slope(p.Lo):
		return p.Lo, 0
	case slopes.Lower >= p.Slope(p.Hi):
		return p.Hi, 0
	}
	return p.touch(s), 1 / (2 * p.A)
}
