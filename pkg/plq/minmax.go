package plq

import (
	"iter"
	"math"

	"figgen/internal/tol"
)

// decimals is 10 to the number of places in a short decimal.
const decimals = 1e6

// Min returns the pointwise minimum of f and g, which may have jumps, holes and
// isolated values.
func Min(f, g Func) Func {
	return fromRows(tabulate(simplify(choose(overlay(f, g), true))))
}

// Max returns the pointwise maximum of f and g, or [ErrEmptyDomain].
func Max(f, g Func) (Func, error) {
	return assemble(choose(overlap(f, g), false), f.IsConvex() && g.IsConvex())
}

// choose returns the finite parts of the lower, or the upper, piece of each cell.
func choose(cells iter.Seq2[Piece, Piece], lower bool) []Piece {
	var pieces []Piece
	for p, q := range cells {
		for _, part := range compare(p, q) {
			chosen := q
			if part.first == lower {
				chosen = p
			}
			if !chosen.isInfinite() {
				pieces = append(pieces, chosen.on(part.Lower, part.Upper))
			}
		}
	}
	return pieces
}

// AtMost returns the set where f is finite and f ≤ g, as disjoint intervals in
// increasing order. These are the rows that [Min] takes from f, together with
// the points where f only touches g. If g jumps, it is the closure of that set.
func AtMost(f, g Func) []Interval {
	var set []Interval
	include := func(i Interval) {
		if n := len(set); n > 0 && i.Lower <= set[n-1].Upper {
			set[n-1].Upper = max(set[n-1].Upper, i.Upper)
		} else {
			set = append(set, Interval{i.Lower + 0, i.Upper + 0})
		}
	}
	for p, q := range overlay(f, g) {
		if p.isInfinite() {
			continue
		}
		for _, part := range compare(p, q) {
			if part.first {
				include(part.Interval)
				continue
			}
			vertex := part.Project((q.B - p.B) / (2 * (p.A - q.A)))
			for _, x := range []float64{part.Lower, vertex, part.Upper} {
				if finite(x) && meets(p, q, x) && q.Eval(x) <= g.Eval(x)+tol.Buildup*q.size(x) {
					include(Interval{x, x})
				}
			}
		}
	}
	return set
}

// part is an interval on which the first of two pieces is the lower, or the second is.
type part struct {
	Interval
	first bool
}

// compare divides the interval that p and q share by which is lower. Ties go to p.
func compare(p, q Piece) []part {
	whole := Interval{p.Lo, p.Hi}
	if p.isInfinite() || q.isInfinite() || p.isPoint() {
		x := p.clamp(0)
		return []part{{whole, p.Eval(x) <= q.Eval(x)}}
	}
	r1, r2, outside := crossings(p, q)
	parts := make([]part, 0, 3)
	lo := p.Lo
	for i, hi := range [3]float64{snap(p, q, r1), snap(p, q, r2), p.Hi} {
		if hi > lo {
			parts, lo = append(parts, part{Interval{lo, hi}, outside != (i == 1)}), hi
		}
	}
	return parts
}

// crossings returns r1 ≤ r2 such that p − q has one sign between them and the
// other outside, and whether p is the lower outside. A tangency is no crossing.
func crossings(p, q Piece) (r1, r2 float64, outside bool) {
	d := p.plus(q.times(-1))
	switch {
	case d.A == 0 && d.B == 0:
		return inf, inf, d.C <= 0
	case d.A == 0:
		return -d.C / d.B, inf, d.B > 0
	}
	// The roots are vertex ± √(−d(vertex)/A). The one further from 0 suffers no
	// cancellation, and their product C/A gives the other.
	vertex := -d.B / (2 * d.A)
	depth := denoise(d.Eval(vertex), max(p.size(vertex), q.size(vertex)))
	if !finite(depth) {
		return min(2*vertex, -d.C/d.B), max(2*vertex, -d.C/d.B), d.A < 0
	}
	if depth == 0 || (depth > 0) == (d.A > 0) {
		return inf, inf, d.A < 0
	}
	far := vertex + math.Copysign(math.Sqrt(math.Abs(depth/d.A)), vertex)
	other := d.C / (d.A * far)
	if vertex == 0 {
		other = -far
	}
	return min(far, other), max(far, other), d.A < 0
}

// snap moves a crossing of p and q into their interval, and on to the nearer
// end if the two are equal all the way there. An inexact one moves on to a short
// decimal that is within rounding, so that |3x − 0.3| has its kink at 0.1.
func snap(p, q Piece, x float64) float64 {
	if short := math.Round(x*decimals) / decimals; denoise(short-x, x) == 0 && p.plus(q.times(-1)).Eval(x) != 0 {
		x = short
	}
	x = p.clamp(x)
	end := p.Lo
	if p.Hi-x < x-p.Lo {
		end = p.Hi
	}
	if x != end && finite(x-end) && meets(p, q, end) && meets(p, q, (x+end)/2) {
		return end
	}
	return x
}
