package plq

import "iter"

// overlay cuts the line at the breakpoints of f and g and yields, from left to
// right, the piece of each on every cell. A breakpoint is a cell of its own when
// the two values there are not the limits from one and the same side.
func overlay(f, g Func) iter.Seq2[Piece, Piece] {
	return func(yield func(p, q Piece) bool) {
		a, b := walker{f: f}, walker{f: g}
		for lo := -inf; ; {
			hi := min(a.next(), b.next())
			p, pAt, pNext := a.advance(hi)
			q, qAt, qNext := b.advance(hi)
			if !yield(p.on(lo, hi), q.on(lo, hi)) || hi == inf {
				return
			}
			same := func(p, q Piece) bool { return p == q || meets(p, q, hi) }
			isLimit := same(p, pAt) && same(q, qAt) || same(pNext, pAt) && same(qNext, qAt)
			if !isLimit && !yield(point(hi, pAt.Eval(hi)), point(hi, qAt.Eval(hi))) {
				return
			}
			lo = hi
		}
	}
}

// overlap yields the cells of the overlay on which f and g are both finite.
// Domains that miss each other only by rounding meet in a point.
func overlap(f, g Func) iter.Seq2[Piece, Piece] {
	return func(yield func(p, q Piece) bool) {
		d, e := f.Domain(), g.Domain()
		x, y := d.Project(e.Lower), e.Project(d.Lower)
		if apart := d.Upper < e.Lower || e.Upper < d.Lower; apart && finite(x) && alike(x, y) {
			yield(point(x, f.Eval(x)), point(x, g.Eval(y)))
			return
		}
		for p, q := range overlay(f, g) {
			if !p.isInfinite() && !q.isInfinite() && !yield(p, q) {
				return
			}
		}
	}
}

// walker passes the rows of a function from left to right.
type walker struct {
	f   Func
	row int
}

// next returns the first breakpoint that has not been passed, or +∞.
func (w *walker) next() float64 {
	if w.row == len(w.f.rows) {
		return inf
	}
	return w.f.rows[w.row][0]
}

// advance passes x ≤ next() and returns the pieces around it.
func (w *walker) advance(x float64) (left, lowest, right Piece) {
	left, lowest, right = w.f.around(w.row, x)
	for x < inf && w.next() == x {
		w.row++
	}
	return left, lowest, right
}

// Equal reports whether f and g are the same function up to rounding, however
// their rows divide the line.
func (f Func) Equal(g Func) bool {
	d, e := f.Domain(), g.Domain()
	if !alike(d.Lower, e.Lower) || !alike(d.Upper, e.Upper) {
		return false
	}
	if alike(d.Lower, d.Upper) { // The domain is a point, up to rounding.
		return meets(f.PieceAt(d.Lower), g.PieceAt(e.Lower), d.Lower)
	}
	for p, q := range overlay(f, g) {
		if !p.isPoint() && alike(p.Lo, p.Hi) {
			continue // This is one breakpoint, rounded in two ways.
		}
		if !p.covers(q) {
			return false
		}
	}
	return true
}
