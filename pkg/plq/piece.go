package plq

import "math"

// Piece is the function A·x² + B·x + C on [Lo, Hi]. It is an isolated value
// when Lo = Hi, and lies outside the domain when C = +∞.
type Piece struct{ Lo, Hi, A, B, C float64 }

// Eval returns A·x² + B·x + C. Horner's rule is compensated, so that terms
// which cancel far from the origin cost no accuracy.
func (p Piece) Eval(x float64) float64 {
	inner, innerErr := mulAdd(p.A, x, p.B)
	value, err := mulAdd(inner, x, p.C)
	if err += innerErr * x; finite(err) {
		return value + err
	}
	return value
}

// Slope returns 2A·x + B, or its limit at an infinite x.
func (p Piece) Slope(x float64) float64 {
	if p.A == 0 {
		return p.B
	}
	return math.FMA(2*p.A, x, p.B)
}

func point(x, value float64) Piece { return Piece{Lo: x, Hi: x, C: value} }

// line returns the line of slope s through (x, value).
func line(x, value, s float64) Piece {
	return Piece{Lo: -inf, Hi: inf, B: s, C: denoise(math.FMA(-s, x, value), value)}
}

func (p Piece) isPoint() bool    { return p.Lo == p.Hi }
func (p Piece) isInfinite() bool { return p.C == inf }

// on returns the formula of p on another interval.
func (p Piece) on(lo, hi float64) Piece {
	p.Lo, p.Hi = lo, hi
	return p
}

// clamp returns the point of [Lo, Hi] nearest to x.
func (p Piece) clamp(x float64) float64 { return Interval{p.Lo, p.Hi}.Project(x) }

// size returns the largest term of the value at x.
func (p Piece) size(x float64) float64 {
	return max(math.Abs(p.A*x*x), math.Abs(p.B*x), math.Abs(p.C))
}

// slopeSize returns the largest term of the slope at x.
func (p Piece) slopeSize(x float64) float64 { return max(math.Abs(2*p.A*x), math.Abs(p.B)) }

// meets reports whether p and q have the same value at x.
func meets(p, q Piece, x float64) bool {
	// Plain Horner's rule is accurate enough beside the tolerance.
	u, v := (p.A*x+p.B)*x+p.C, (q.A*x+q.B)*x+q.C
	return u == v || near(u, v, p.size(x)) || near(u, v, q.size(x))
}

// parallel reports whether p and q have the same slope at x.
func parallel(p, q Piece, x float64) bool {
	return near(p.Slope(x), q.Slope(x), max(p.slopeSize(x), q.slopeSize(x)))
}

// slopeFalls reports whether the slope falls on passing from p to q at x.
func slopeFalls(p, q Piece, x float64) bool {
	return q.Slope(x) < p.Slope(x) && !parallel(p, q, x)
}

// covers reports whether the formula of p can stand for q. It is enough to
// compare them where the terms are smallest, which is nearest to 0.
func (p Piece) covers(q Piece) bool {
	return alike(p.A, q.A) && parallel(p, q, q.clamp(0)) && meets(p, q, q.clamp(0))
}

// touch returns the last point of a convex piece at which s·x − p(x) is greatest.
func (p Piece) touch(s float64) float64 {
	switch {
	case s >= p.Slope(p.Hi):
		return p.Hi
	case s <= p.Slope(p.Lo):
		return p.Lo
	}
	return p.clamp((s - p.B) / (2 * p.A))
}

// plus returns p + q on the interval of p.
func (p Piece) plus(q Piece) Piece {
	return Piece{p.Lo, p.Hi, add(p.A, q.A), add(p.B, q.B), add(p.C, q.C)}
}

// times returns t·p.
func (p Piece) times(t float64) Piece { return Piece{p.Lo, p.Hi, t * p.A, t * p.B, t * p.C} }

// translate returns x ↦ p(x − dx) + dy.
func (p Piece) translate(dx, dy float64) Piece {
	return Piece{p.Lo + dx, p.Hi + dx, p.A, denoise(p.Slope(-dx), p.B), add(p.Eval(-dx), dy)}
}
