package plq

import (
	"math"

	"figgen/internal/tol"
)

// maxDrift bounds the sum of the corrections of Join, in tolerances. Errors of
// rounding largely cancel along a function; faults that add up to more are real.
const maxDrift = 10

// Join mends each jump in value, and each fall in slope, that is at most
// tolerance times the largest term of the two pieces there, as coefficients
// printed with few digits leave them. If f has no other fault, the result passes
// [Func.CheckConvex].
//
// The breakpoints, each a, and the piece with the smallest terms stay as they
// are; the other pieces are moved to fit, outwards from that one. A fault is
// left in place if the moves would add up to ten times the tolerance.
func (f Func) Join(tolerance float64) Func {
	if f.IsConvex() {
		return f
	}
	rows := f.Matrix()
	anchor, least := f.first, inf
	for i := f.first; i < f.end; i++ {
		if p := rows.piece(i); p.size(p.clamp(0)) < least {
			anchor, least = i, p.size(p.clamp(0))
		}
	}
	for _, step := range []int{-1, 1} {
		m := mender{tolerance: tolerance, direction: float64(step)}
		for i := anchor + step; f.first <= i && i < f.end; i += step {
			rows[i] = m.fit(f.rows.piece(i), f.rows.piece(i-step), rows.piece(i-step)).row()
		}
	}
	return fromRows(rows)
}

// mender fits pieces to their neighbours along one direction.
type mender struct {
	tolerance, direction float64
	size, slopeSize      float64 // the largest terms so far
}

// fit returns q moved to continue its neighbour, which was given as p and has become moved.
func (m *mender) fit(q, p, moved Piece) Piece {
	if p.isInfinite() || q.isInfinite() || p.isPoint() || q.isPoint() {
		return q
	}
	x := max(p.Lo, q.Lo)
	size, slopeSize := max(p.size(x), q.size(x)), max(p.slopeSize(x), q.slopeSize(x))
	m.size, m.slopeSize = max(m.size, size), max(m.slopeSize, slopeSize)
	jump := func(p Piece) float64 { return math.Abs(p.Eval(x) - q.Eval(x)) }
	fall := func(p Piece) float64 { return m.direction * (p.Slope(x) - q.Slope(x)) }
	if !m.allows(jump(p), size) || !m.allows(jump(moved), maxDrift*m.size) {
		return q
	}
	falls := fall(moved) > 0 && !parallel(moved, q, x)
	if falls && m.allows(fall(p), slopeSize) && m.allows(fall(moved), maxDrift*m.slopeSize) {
		q.B = math.FMA(-2*q.A, x, moved.Slope(x))
	}
	if !meets(moved, q, x) {
		q.C = -Piece{A: q.A, B: q.B, C: -moved.Eval(x)}.Eval(x)
	}
	return q
}

func (m *mender) allows(fault, size float64) bool {
	return finite(fault) && !(fault > max(m.tolerance, tol.Buildup)*size) // ∞·0 allows anything.
}
