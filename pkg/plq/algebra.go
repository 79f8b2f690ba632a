package plq

import (
	"fmt"
	"slices"
)

// Sum returns f + g. Its errors are [ErrEmptyDomain] and [ErrOverflow].
func Sum(f, g Func) (Func, error) {
	pieces := make([]Piece, 0, f.Len()+g.Len())
	for p, q := range overlap(f, g) {
		pieces = append(pieces, p.plus(q))
	}
	return assemble(pieces, f.IsConvex() && g.IsConvex())
}

// Product returns the closure of f·g, or [ErrNotPLQ] if a piece would have
// degree above 2. As in [Func.Scale], 0·∞ = ∞, and a negative value times +∞ is
// [ErrMinusInfinity].
func Product(f, g Func) (Func, error) {
	var pieces []Piece
	for p, q := range overlay(f, g) {
		switch {
		case p.isInfinite() && q.goesNegative(), q.isInfinite() && p.goesNegative():
			return Func{}, ErrMinusInfinity
		case p.isInfinite() || q.isInfinite():
		case p.degree()+q.degree() > 2:
			return Func{}, ErrNotPLQ
		default:
			a := p.A*q.C + p.B*q.B + p.C*q.A
			pieces = append(pieces, Piece{p.Lo, p.Hi, a, add(p.B*q.C, p.C*q.B), p.C * q.C})
		}
	}
	return assemble(pieces, false)
}

func (p Piece) degree() int {
	switch {
	case p.A != 0:
		return 2
	case p.B != 0:
		return 1
	}
	return 0
}

func (p Piece) goesNegative() bool {
	for _, part := range compare(Piece{Lo: p.Lo, Hi: p.Hi}, p) {
		if !part.first {
			return true
		}
	}
	return false
}

// Scale returns t·f. As 0·∞ = ∞, t = 0 gives the indicator of the domain. A
// negative t needs f finite everywhere, or the error is [ErrMinusInfinity]; the
// result is then closed, so it takes the lower limit at a jump.
func (f Func) Scale(t float64) (Func, error) {
	pieces := f.pieces()
	if t < 0 && (len(pieces) < f.Len() || f.Domain() != Interval{-inf, inf}) {
		return Func{}, ErrMinusInfinity
	}
	for i, p := range pieces {
		pieces[i] = p.times(t)
	}
	return assemble(pieces, f.IsConvex() && t >= 0)
}

// Compose returns x ↦ f(a·x + b). Its errors are [ErrEmptyDomain] and [ErrOverflow].
func (f Func) Compose(a, b float64) (Func, error) {
	if !finite(a) || !finite(b) {
		return Func{}, fmt.Errorf("%w: the map %g·x + %g is not finite", ErrOverflow, a, b)
	}
	if a == 0 {
		p := f.PieceAt(b)
		if p.isInfinite() {
			return Func{}, ErrEmptyDomain
		}
		return assemble([]Piece{{Lo: -inf, Hi: inf, C: p.Eval(b)}}, true)
	}
	pieces := f.pieces()
	for i, p := range pieces {
		q := p.translate(-b, 0)
		lo, hi := q.Lo/a, q.Hi/a
		if finite(lo) != finite(p.Lo) || finite(hi) != finite(p.Hi) {
			return Func{}, ErrOverflow
		}
		lo, hi = shorten(lo, b/a), shorten(hi, b/a)
		pieces[i] = Piece{min(lo, hi), max(lo, hi), q.A * a * a, q.B * a, q.C}
	}
	if a < 0 {
		slices.Reverse(pieces)
	}
	return assemble(pieces, f.IsConvex())
}
