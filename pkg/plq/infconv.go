package plq

import "slices"

// maxConvolution bounds the pieces that the inf-convolution of functions that
// are not convex may work through, which keeps it to a few seconds.
const maxConvolution = 250_000

// InfConv returns the inf-convolution x ↦ inf over y of f(y) + g(x − y), or
// [ErrMinusInfinity] if that is −∞ anywhere.
//
// It takes O(N) time for convex functions. Others are cut into convex parts and
// concave pieces, and the result is the minimum over all pairs of those; if that
// is too much work the error is [ErrTooLarge].
func InfConv(f, g Func) (Func, error) {
	if f.end == 0 || g.end == 0 {
		return Func{}, ErrEmptyDomain
	}
	if !finite(f.reach() + g.reach()) {
		return Func{}, ErrOverflow
	}
	if f.IsConvex() && g.IsConvex() {
		return convolveConvex(f, g)
	}
	us, vs := f.convexParts(), g.convexParts()
	if int64(len(us))*int64(g.Len())+int64(len(vs))*int64(f.Len()) > maxConvolution {
		return Func{}, ErrTooLarge
	}
	return minOver(us, func(u Func) (Func, error) {
		return minOver(vs, func(v Func) (Func, error) { return convolveParts(u, v) })
	})
}

// reach returns the size of the breakpoint that is furthest from 0.
func (f Func) reach() float64 { return max(f.Piece(0).reach(), f.Piece(f.Len()-1).reach()) }

// minOver returns the minimum of term over one or more items, by halves.
func minOver[T any](items []T, term func(T) (Func, error)) (Func, error) {
	if len(items) == 1 {
		return term(items[0])
	}
	left, err := minOver(items[:len(items)/2], term)
	if err != nil {
		return Func{}, err
	}
	right, err := minOver(items[len(items)/2:], term)
	if err != nil {
		return Func{}, err
	}
	return Min(left, right), nil
}

// convexParts cuts f into its longest convex stretches and its concave pieces.
func (f Func) convexParts() []Func {
	var parts []Func
	pieces, start := f.pieces(), 0
	for i, p := range pieces {
		if i+1 == len(pieces) || p.A < 0 || pieces[i+1].A < 0 || !joinsConvexly(p, pieces[i+1]) {
			parts, start = append(parts, fromRows(tabulate(pieces[start:i+1]))), i+1
		}
	}
	return parts
}

// convolveParts returns the inf-convolution of two of the convexParts.
func convolveParts(u, v Func) (Func, error) {
	if u.IsConvex() && v.IsConvex() {
		return convolveConvex(u, v)
	}
	if u.IsConvex() {
		u, v = v, u
	}
	concave := u.Piece(u.first)
	return minOver(v.pieces(), func(q Piece) (Func, error) { return convolveConcave(concave, q) })
}

// convolveConcave returns the inf-convolution of a concave piece p with any piece
// q. The infimum is at an end of one of them, or where their slopes are equal.
func convolveConcave(p, q Piece) (Func, error) {
	var candidates []Piece
	if add(p.A, q.A) > 0 {
		r := convolve(p, q)
		if lo, hi := max(p.Slope(p.Hi), q.Slope(q.Lo)), min(p.Slope(p.Lo), q.Slope(q.Hi)); lo < hi && !q.isPoint() {
			// Clamping keeps rounding from widening the domain.
			domain := Interval{p.Lo + q.Lo, p.Hi + q.Hi}
			candidates = append(candidates, r.on(domain.Project((hi-r.B)/(2*r.A)), domain.Project((lo-r.B)/(2*r.A))))
		}
	} else if p.Lo == -inf && q.Hi == inf || p.Hi == inf && q.Lo == -inf {
		return Func{}, ErrMinusInfinity
	}
	for _, pair := range [][2]Piece{{p, q}, {q, p}} {
		for _, end := range []float64{pair[0].Lo, pair[0].Hi} {
			if finite(end) {
				candidates = append(candidates, pair[1].translate(end, pair[0].Eval(end)))
			}
		}
	}
	return minOver(candidates, func(r Piece) (Func, error) { return assemble([]Piece{r}, false) })
}

// convolve returns the formula of p(y) + q(x − y) at the y where the slopes are
// equal, or where a piece that is a point holds it. Two lines must be parallel.
func convolve(p, q Piece) Piece {
	sum := p.A + q.A
	switch {
	case p.isPoint():
		return q.translate(p.Lo, p.Eval(p.Lo))
	case q.isPoint() || sum == 0:
		x := q.clamp(0)
		return p.translate(x, q.Eval(x))
	}
	u, v, gap := p.A/sum, q.A/sum, add(p.B, -q.B)
	return Piece{A: p.A * v, B: add(u*q.B, v*p.B), C: add(add(p.C, q.C), -gap*gap/(4*sum))}
}

// convolveConvex merges the segments of two convex functions by slope: at each
// slope, the abscissae add.
func convolveConvex(f, g Func) (Func, error) {
	us, fSlopes, err := f.allSegments()
	if err != nil {
		return Func{}, err
	}
	vs, gSlopes, err := g.allSegments()
	if err != nil {
		return Func{}, err
	}
	start, stop := max(fSlopes.Lower, gSlopes.Lower), min(fSlopes.Upper, gSlopes.Upper)
	if start > stop && !alike(start, stop) {
		return Func{}, ErrMinusInfinity
	}
	fDomain, gDomain := f.Domain(), g.Domain()
	c := chain{make([]Piece, 0, len(us)+len(vs)), shorten(fDomain.Lower+gDomain.Lower, fDomain.Lower)}
	var r Piece
	for len(us) > 0 && len(vs) > 0 && c.end < inf {
		u, v := us[0], vs[0]
		s := min(u.to, v.to)
		x, uEnds := u.upTo(s)
		y, vEnds := v.upTo(s)
		r = convolve(u.Piece, v.Piece)
		if (s >= start || alike(s, start)) && (!u.isPoint() || !v.isPoint()) {
			c.extend(r, shorten(add(x, y), x))
		}
		if uEnds {
			us = us[1:]
		}
		if vEnds {
			vs = vs[1:]
		}
	}
	if len(c.pieces) == 0 {
		return assemble([]Piece{r.on(c.end, c.end)}, true)
	}
	c.pieces[len(c.pieces)-1].Hi = max(shorten(fDomain.Upper+gDomain.Upper, fDomain.Upper), c.pieces[len(c.pieces)-1].Lo)
	return assemble(c.pieces, true)
}

// upTo returns the abscissa that g reaches at the slope s, and whether it ends there.
func (g segment) upTo(s float64) (x float64, ends bool) {
	if alike(s, g.to) {
		return g.Hi, true
	}
	return g.touch(s), false
}

// allSegments returns the segments of a convex f with its unbounded lines, and
// the range of their slopes.
func (f Func) allSegments() ([]segment, Interval, error) {
	h, err := wrap(f, 0)
	if err != nil {
		return nil, Empty(), err
	}
	segments := make([]segment, 0, 2*f.Len()+1)
	if finite(h.slopes.Lower) {
		segments = append(segments, segment{Piece: f.Piece(f.first), to: h.slopes.Lower})
	}
	segments = slices.AppendSeq(segments, h.segments())
	if finite(h.slopes.Upper) {
		segments = append(segments, segment{Piece: f.Piece(f.end - 1), to: h.slopes.Upper})
	}
	return segments, h.slopes, nil
}
