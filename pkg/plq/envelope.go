package plq

import "fmt"

// Moreau returns the Moreau envelope x ↦ inf over y of f(y) + (x − y)²/(2μ), for
// any f and μ > 0. The error is [ErrMinusInfinity] if f falls too fast for the
// infimum to be finite at every x.
func (f Func) Moreau(mu float64) (Func, error) {
	if !(mu > 0 && finite(mu)) {
		return Func{}, fmt.Errorf("the Moreau envelope needs a finite μ > 0, not %g", mu)
	}
	// The best y for x is where the hull of f + y²/(2μ) has the slope x/μ.
	kernel := Piece{Lo: -inf, Hi: inf, A: 1 / (2 * mu)}
	h, err := wrap(f, kernel.A)
	if err != nil {
		return Func{}, err
	}
	if h.slopes != (Interval{-inf, inf}) {
		return Func{}, ErrMinusInfinity
	}
	c := chain{make([]Piece, 0, 2*len(h.arcs)+1), -inf}
	for g := range h.segments() {
		if p := f.rows.piece(g.row); g.isPoint() || g.A > 0 {
			c.extend(convolve(p.on(g.Lo, g.Hi), kernel), mu*g.to)
		}
	}
	return assemble(c.pieces, f.IsConvex())
}

// LasryLions returns the Lasry–Lions envelope −Moreau(−Moreau(f, a), b), for
// 0 < b < a. It is differentiable even where f is not convex.
func (f Func) LasryLions(a, b float64) (Func, error) {
	if !(0 < b && b < a) {
		return Func{}, fmt.Errorf("the Lasry–Lions envelope needs 0 < b < a, not a = %g and b = %g", a, b)
	}
	if f.IsConvex() && finite(a) {
		return f.Moreau(a - b)
	}
	g, err := f.negatedMoreau(a)
	if err != nil {
		return Func{}, err
	}
	return g.negatedMoreau(b)
}

func (f Func) negatedMoreau(mu float64) (Func, error) {
	g, err := f.Moreau(mu)
	if err != nil {
		return Func{}, err
	}
	return g.Scale(-1)
}

// ProxAverage returns the proximal average ((1 − t)(f + q)* + t(g + q)*)* − q,
// where q = x²/2 and 0 ≤ t ≤ 1. It is f at t = 0 and g at t = 1.
func ProxAverage(f, g Func, t float64) (Func, error) {
	switch {
	case !(0 <= t && t <= 1):
		return Func{}, fmt.Errorf("the proximal average needs a weight from 0 to 1, not %g", t)
	case t == 0:
		return f.Scale(1)
	case t == 1:
		return g.Scale(1)
	}
	// The formula is the inf-convolution of the hulls of f + q and g + q, with
	// their epigraphs scaled by 1 − t and t, less q. Taken that way it needs no
	// conjugate, whose coefficients can be far larger than the result's.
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
	convex := f.IsConvex() && g.IsConvex()
	pieces := sum.pieces()
	for i, p := range pieces {
		if pieces[i].A = add(p.A, -0.5); convex && !p.isPoint() {
			pieces[i].A = max(0, pieces[i].A)
		}
	}
	return assemble(pieces, convex)
}

// proxTerm returns x ↦ t·h(x/t), where h is the hull of f + x²/2.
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
