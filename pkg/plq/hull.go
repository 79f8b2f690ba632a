package plq

import "math"

// Hull returns the closed convex hull of f, the greatest closed convex function
// below it. The error is [ErrMinusInfinity] if no line lies below f.
func (f Func) Hull() (Func, error) {
	if f.IsConvex() {
		return assemble(f.pieces(), true)
	}
	h, err := wrap(f, 0)
	if err != nil {
		return Func{}, err
	}
	c := chain{end: f.Domain().Lower}
	for i, a := range h.arcs {
		if a.Lo > c.end {
			// The end nearer to the origin fixes the intercept more accurately.
			p, x := a.Piece, a.Lo
			if i > 0 && math.Abs(c.end) < math.Abs(x) {
				p, x = h.arcs[i-1].Piece, c.end
			}
			c.extend(line(x, p.Eval(x), a.from), a.Lo)
		}
		c.extend(a.Piece, a.Hi)
	}
	last := h.arcs[len(h.arcs)-1]
	c.extend(line(last.Hi, last.Eval(last.Hi), h.slopes.Upper), f.Domain().Upper)
	if len(c.pieces) == 0 {
		c.pieces = []Piece{last.Piece}
	}
	return assemble(c.pieces, true)
}

// arc is a convex piece, or a point, where a function touches its hull.
type arc struct {
	Piece
	from float64 // the slope with which the hull arrives
	row  int     // the row that it is part of
}

// wrapping is the hull of f + tilt·x², as arcs with straight bridges between them.
type wrapping struct {
	f      Func
	arcs   []arc
	slopes Interval // of the lines that lie below
}

// wrap finds the hull of f + tilt·x² by Graham's scan: each piece is pushed on
// the stack of arcs once and popped at most once.
func wrap(f Func, tilt float64) (*wrapping, error) {
	if f.end == 0 {
		return nil, ErrEmptyDomain
	}
	tilted := func(i int) Piece { return f.rows.piece(i).plus(Piece{A: tilt}) }
	slopes, ok := asymptotes(tilted(f.first), tilted(f.end-1))
	if !ok {
		return nil, ErrMinusInfinity
	}
	h := &wrapping{f, make([]arc, 0, f.end-f.first+1), slopes}
	for i := f.first; i < f.end; i++ {
		switch p := tilted(i); {
		case f.rows.piece(i).isInfinite():
		case p.overflows():
			return nil, ErrOverflow
		case p.A < 0:
			h.push(p.on(p.Lo, p.Lo), i)
			h.push(p.on(p.Hi, p.Hi), i)
		default:
			h.push(p.withoutRays(), i)
		}
	}
	for len(h.arcs) > 1 && h.arcs[len(h.arcs)-1].from >= slopes.Upper {
		h.arcs = h.arcs[:len(h.arcs)-1]
	}
	if last := &h.arcs[len(h.arcs)-1]; last.Slope(last.Hi) > slopes.Upper {
		last.Hi = last.touch(slopes.Upper)
	}
	return h, nil
}

// asymptotes returns the slopes of the lines below a function that begins and
// ends with the given pieces, and whether there are any.
func asymptotes(first, last Piece) (Interval, bool) {
	slopes := Interval{-inf, inf}
	if first.Lo == -inf {
		slopes.Lower = first.Slope(-inf)
	}
	if last.Hi == inf {
		slopes.Upper = last.Slope(inf)
	}
	if alike(slopes.Lower, slopes.Upper) {
		slopes.Upper = slopes.Lower
	}
	return slopes, !slopes.IsEmpty() && slopes.Lower < inf && slopes.Upper > -inf
}

// withoutRays shrinks an unbounded line to one point. The asymptotes stand for the rest.
func (p Piece) withoutRays() Piece {
	switch {
	case p.A != 0 || finite(p.Lo) && finite(p.Hi):
		return p
	case finite(p.Lo):
		return p.on(p.Lo, p.Lo)
	case finite(p.Hi):
		return p.on(p.Hi, p.Hi)
	}
	return p.on(0, 0)
}

// push adds a convex piece on the right, and removes what it hides.
func (h *wrapping) push(q Piece, row int) {
	for ; len(h.arcs) > 0; h.arcs = h.arcs[:len(h.arcs)-1] {
		top := &h.arcs[len(h.arcs)-1]
		if h.continues(top, q, row) {
			h.arcs = append(h.arcs, arc{q, top.Slope(top.Hi), row})
			return
		}
		joined := top.Hi == q.Lo && meets(h.f.rows.piece(top.row), h.f.rows.piece(row), q.Lo)
		s := commonTangent(top.Piece, q, joined)
		if s == inf {
			return
		}
		if s > top.from {
			top.Hi = top.touch(s)
			h.arcs = append(h.arcs, arc{q.from(s), s, row})
			return
		}
	}
	h.arcs = append(h.arcs, arc{q.from(h.slopes.Lower), h.slopes.Lower, row})
}

// continues reports whether the hull runs on from top to q with no bridge. This
// is not left to commonTangent, which errs by the square root of the rounding
// where two pieces share a tangent.
func (h *wrapping) continues(top *arc, q Piece, row int) bool {
	if h.f.IsConvex() {
		return true
	}
	steeper := top.isPoint() && top.from > top.Slope(top.Hi)
	return top.Hi == q.Lo && top.A >= 0 && q.A >= 0 && !steeper &&
		joinsConvexly(h.f.rows.piece(top.row), h.f.rows.piece(row))
}

// from returns the part of a convex piece that a hull arriving with slope s can touch.
func (p Piece) from(s float64) Piece {
	if s > p.Slope(p.Lo) {
		p.Lo = p.touch(s)
	}
	return p
}
