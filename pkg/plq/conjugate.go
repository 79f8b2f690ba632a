package plq

import (
	"errors"
	"fmt"
	"iter"
	"math"
)

// segment is a stretch of the graph of the subdifferential of a hull: a piece,
// or a point where there is a kink. Its slopes run from the end of the previous
// segment up to `to`.
type segment struct {
	Piece
	to  float64
	row int
}

// segments yields the segments where the hull touches the function, by rising
// slope. Kinks that are only rounding are left out.
func (h *wrapping) segments() iter.Seq[segment] {
	return func(yield func(segment) bool) {
		slope, size := h.slopes.Lower, 0.0
		for i := range h.arcs {
			for _, g := range h.split(i) {
				toSize := 0.0
				if finite(g.Hi) {
					toSize = g.slopeSize(g.Hi)
				}
				g.to = max(slope, h.slopes.Project(denoise(g.to, toSize)))
				if g.isPoint() && (!finite(g.Lo) || near(g.to, slope, max(size, toSize))) {
					continue
				}
				if slope, size = g.to, toSize; !yield(g) {
					return
				}
			}
		}
	}
}

// split returns the left end of arc i, the arc itself and its right end.
func (h *wrapping) split(i int) [3]segment {
	a, next := h.arcs[i], h.slopes.Upper
	if i+1 < len(h.arcs) {
		next = h.arcs[i+1].from
	}
	first, last := a.Slope(a.Lo), a.Slope(a.Hi)
	if a.isPoint() {
		first, last = next, next
	}
	return [3]segment{{a.on(a.Lo, a.Lo), first, a.row}, {a.Piece, last, a.row}, {a.on(a.Hi, a.Hi), next, a.row}}
}

// Conjugate returns f*(s) = sup over x of s·x − f(x), for any f. The error is
// [ErrEmptyDomain] if no line lies below f, and [ErrMinusInfinity] if f is +∞
// everywhere.
func (f Func) Conjugate() (Func, error) {
	h, err := wrap(f, 0)
	switch {
	case errors.Is(err, ErrMinusInfinity):
		return Func{}, fmt.Errorf("%w, as no line lies below the function", ErrEmptyDomain)
	case errors.Is(err, ErrEmptyDomain):
		return Func{}, ErrMinusInfinity
	case err != nil:
		return Func{}, err
	}
	c := chain{make([]Piece, 0, 2*len(h.arcs)+1), h.slopes.Lower}
	for g := range h.segments() {
		switch {
		case g.isPoint():
			c.extend(Piece{B: g.Lo, C: -g.Eval(g.Lo)}, g.to)
		case g.isCurved():
			vertex := -g.B / (2 * g.A)
			c.extend(Piece{A: 1 / (4 * g.A), B: vertex, C: -denoise(g.Eval(vertex), g.C)}, g.to)
		case g.A > 0 && !alike(c.end, g.to):
			x := (g.Lo + g.Hi) / 2
			c.extend(Piece{B: x, C: -g.Eval(x)}, g.to)
		}
	}
	if len(c.pieces) == 0 { // The hull is a line.
		a, s := h.arcs[0], h.slopes.Lower
		x := a.clamp(0)
		return assemble([]Piece{point(s, -line(x, a.Eval(x), s).C)}, true)
	}
	c.pieces[len(c.pieces)-1].Hi = h.slopes.Upper
	return assemble(c.pieces, true)
}

// isCurved reports whether the slope of a convex piece varies enough for its
// conjugate to be stored as a parabola.
func (p Piece) isCurved() bool {
	return p.A > 0 && p.A*(p.Hi-p.Lo) > flat*math.Abs(p.Slope(p.clamp(0)))
}
