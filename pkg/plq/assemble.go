package plq

import (
	"math"
	"slices"
)

// assemble returns the function that has the given finite pieces, in order, and
// is +∞ elsewhere. If theory says that it is convex, any fault is rounding,
// magnified by cancellation, and is mended. It overwrites the slice.
func assemble(pieces []Piece, convex bool) (Func, error) {
	if len(pieces) == 0 {
		return Func{}, ErrEmptyDomain
	}
	if slices.ContainsFunc(pieces, Piece.overflows) {
		return Func{}, ErrOverflow
	}
	shortenEnds(pieces)
	if convex && slices.ContainsFunc(pieces, func(p Piece) bool { return !p.isPoint() }) {
		pieces = slices.DeleteFunc(pieces, Piece.isPoint)
	}
	f := fromRows(tabulate(simplify(pieces)))
	// Mending can make two neighbours equal, and merging those can move a value.
	for convex && !f.IsConvex() {
		mended := f.Join(inf)
		if f = fromRows(tabulate(simplify(mended.pieces()))); f.Len() == mended.Len() {
			break
		}
	}
	return f, nil
}

// shortenEnds moves the ends of a domain on to short decimals that are within rounding.
func shortenEnds(pieces []Piece) {
	lo, hi := pieces[0].Lo, pieces[len(pieces)-1].Hi
	shortLo, shortHi := shorten(lo, 0), shorten(hi, 0)
	if shortLo == lo && shortHi == hi {
		return
	}
	move := func(x float64) float64 {
		switch x {
		case lo:
			return shortLo
		case hi:
			return shortHi
		}
		return min(max(x, shortLo), shortHi)
	}
	for i, p := range pieces {
		pieces[i] = p.on(move(p.Lo), move(p.Hi))
	}
}

// overflows reports whether p has a coefficient, or a value or slope at a finite
// end, that is too large to compute with.
func (p Piece) overflows() bool {
	x := p.reach()
	bound := (math.Abs(2*p.A)*x+math.Abs(p.B))*max(x, 1) + math.Abs(p.C)
	return !(finite(bound) && p.Lo < inf && p.Hi > -inf)
}

// simplify merges, in place, the pieces that their neighbours make redundant.
func simplify(pieces []Piece) []Piece {
	kept := pieces[:0]
	for _, q := range pieces {
		for len(kept) > 0 {
			merged, ok := merge(kept[len(kept)-1], q)
			if !ok {
				break
			}
			kept, q = kept[:len(kept)-1], merged
		}
		kept = append(kept, q)
	}
	return kept
}

// merge returns one piece that stands for p followed by q, if there is one.
func merge(p, q Piece) (Piece, bool) {
	switch {
	case p.Hi != q.Lo:
		return q, false
	case p.absorbs(q):
		return p.on(p.Lo, q.Hi), true
	case q.absorbs(p):
		return q.on(p.Lo, q.Hi), true
	}
	return q, false
}

// absorbs reports whether p can be extended over its neighbour q: q is an
// isolated value that is no lower, a sliver that p passes through, or more of p.
func (p Piece) absorbs(q Piece) bool {
	switch {
	case q.isPoint():
		return p.Eval(q.Lo) <= q.Eval(q.Lo) || meets(p, q, q.Lo)
	case p.isPoint():
		return false
	case near(q.Lo, q.Hi, p.reach()) && q.Hi-q.Lo < p.Hi-p.Lo:
		return meets(p, q, q.Lo) && meets(p, q, (q.Lo+q.Hi)/2) && meets(p, q, q.Hi)
	}
	return p.covers(q)
}

// reach returns the size of the larger finite end of p.
func (p Piece) reach() float64 {
	reach := 0.0
	for _, x := range [2]float64{p.Lo, p.Hi} {
		if finite(x) {
			reach = max(reach, math.Abs(x))
		}
	}
	return reach
}

// tabulate returns the rows of finite pieces, with infinite rows for the gaps.
func tabulate(pieces []Piece) Matrix {
	rows := make(Matrix, 0, len(pieces)+2)
	end := -inf
	for _, p := range pieces {
		if p.isPoint() {
			p = point(p.Lo, p.Eval(p.Lo))
			if len(pieces) == 1 {
				return Matrix{p.row()}
			}
		}
		if p.Lo > end {
			rows = append(rows, Piece{Hi: p.Lo, C: inf}.row())
		}
		rows, end = append(rows, p.row()), p.Hi
	}
	if end < inf {
		rows = append(rows, nowhere[0])
	}
	return rows
}

// chain collects pieces that follow each other without a gap.
type chain struct {
	pieces []Piece
	end    float64
}

// extend continues the chain up to hi with the formula of p, unless it is there already.
func (c *chain) extend(p Piece, hi float64) {
	if !(hi <= c.end) { // A NaN is kept, for assemble to report.
		c.pieces, c.end = append(c.pieces, p.on(c.end, hi)), hi
	}
}
