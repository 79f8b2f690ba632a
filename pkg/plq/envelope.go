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
