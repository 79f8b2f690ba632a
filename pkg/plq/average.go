package plq

import "fmt"

// ProxAverage returns the proximal average ((1 − t)(f + q)* + t(g + q)*)* − q,
// where q = x²/2 and 0 ≤ t ≤ 1. It is f at t = 0 and g at t = 1, provided that
// adding q makes them convex.
func ProxAverage(f, g Func, t float64) (Func, error) {
	switch {
	case !(0 <= t && t <= 1):
		return Func{}, fmt.Errorf("the proximal average needs a weight from 0 to 1, not %g", t)
	case t == 0:
		return f.proxHull()
	case t == 1:
		return g.proxHull()
	}
	us, fSmooth := f.proxSegments()
	vs, gSmooth := g.proxSegments()
	if fSmooth && gSmooth {
		return assemble(averageSegments(us, vs, t), f.IsConvex() && g.IsConvex())
	}
	// The formula is the inf-convolution of the hulls of f + q and g + q, with
	// their epigraphs scaled by 1 − t and t, less q.
	u, err := f.proxTerm(1 - t)
	if err != nil {
		return Func{}, err
	}
	v, err := g.proxTerm(t)
	if err != nil {
		return Func{}, err
	}
	sum, err := InfConv(u, v)
	if err != nil {
		return Func{}, err
	}
	return Sum(sum, Quadratic(-0.5, 0, 0))
}

// proxHull returns hull(f + q) − q.
func (f Func) proxHull() (Func, error) {
	if _, smooth := f.proxSegments(); smooth {
		return f.Scale(1)
	}
	h, err := f.proxTerm(1)
	if err != nil {
		return Func{}, err
	}
	return Sum(h, Quadratic(-0.5, 0, 0))
}

// proxTerm returns x ↦ t·h(x/t), where h is the hull of f + q.
func (f Func) proxTerm(t float64) (Func, error) {
	h, err := Sum(f, Quadratic(0.5, 0, 0))
	if err == nil {
		h, err = h.Hull()
	}
	if err != nil {
		return Func{}, err
	}
	pieces := h.pieces()
	for i, p := range pieces {
		pieces[i] = Piece{t * p.Lo, t * p.Hi, p.A / t, p.B, t * p.C}
	}
	return assemble(pieces, true)
}

// proxSegments returns the segments of f + q, each with the formula of f alone,
// and whether f + q is strictly convex.
func (f Func) proxSegments() ([]segment, bool) {
	h, err := wrap(f, 0.5)
	if err != nil || h.slopes != (Interval{-inf, inf}) {
		return nil, false
	}
	var segments []segment
	end := f.Domain().Lower
	for g := range h.segments() {
		if g.Lo != end || g.A <= 0 && !g.isPoint() {
			return nil, false
		}
		g.Piece, end = f.rows.piece(g.row).on(g.Lo, g.Hi), g.Hi
		segments = append(segments, g)
	}
	return segments, true
}

// averageSegments merges the proxSegments of f and g by z = x + slope. At each z
// the average of their abscissae is the abscissa of their proximal average.
func averageSegments(us, vs []segment, t float64) []Piece {
	mean := func(x, y float64) float64 {
		if x == y {
			return x
		}
		return shorten(add((1-t)*x, t*y), t*y)
	}
	reach := func(g segment, z float64) (x float64, ends bool) {
		g.A += 0.5
		return g.upTo(z)
	}
	c := chain{make([]Piece, 0, len(us)+len(vs)), mean(us[0].Lo, vs[0].Lo)}
	last := mean(us[len(us)-1].Hi, vs[len(vs)-1].Hi)
	var r Piece
	for len(us) > 0 && len(vs) > 0 {
		u, v := us[0], vs[0]
		x, uEnds := reach(u, min(u.to, v.to))
		y, vEnds := reach(v, min(u.to, v.to))
		if r = averagePieces(u.Piece, v.Piece, 1-t, t); !u.isPoint() || !v.isPoint() {
			c.extend(r, mean(x, y))
		}
		if uEnds {
			us = us[1:]
		}
		if vEnds {
			vs = vs[1:]
		}
	}
	if len(c.pieces) == 0 {
		return []Piece{r.on(c.end, c.end)}
	}
	c.pieces[len(c.pieces)-1].Hi = last
	return c.pieces
}

// averagePieces returns the formula of the least a·p(u) + b·q(v) + a·b·(u − v)²/2
// where a·u + b·v = x. It never adds ½ to a coefficient of the result, which
// would swamp those of a flat function.
func averagePieces(p, q Piece, a, b float64) Piece {
	if q.isPoint() && !p.isPoint() {
		p, q, a, b = q, p, b, a
	}
	if p.isPoint() { // v = (x − a·u)/b, and u − v = (u − x)/b
		spring := Piece{A: a / (2 * b)}.translate(p.Lo, 0)
		return Piece{A: q.A / b, B: q.B, C: b * q.C}.translate(a*p.Lo, a*p.Eval(p.Lo)).plus(spring)
	}
	u, v, gap := a/(2*p.A+1), b/(2*q.A+1), add(p.B, -q.B)
	return Piece{
		A: add(u*p.A, v*q.A) / (u + v),
		B: add(u*p.B, v*q.B) / (u + v),
		C: add(add(a*p.C, b*q.C), -u*v/(u+v)*gap*gap/2),
	}
}
