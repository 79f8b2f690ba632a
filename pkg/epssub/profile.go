package epssub

import (
	"math"
	"sort"

	"figgen/pkg/plq"
)

// profile is a convex PLQ function laid out for walking to the right, which
// gives the upper bound of ∂εf. The profile of x ↦ f(−x) gives the lower bound.
type profile []stretch

// stretch is a piece of positive length with the height of f at its right end.
//
// Heights are integrals of the slope, kept as the sum of two floats. So f is
// exactly continuous, whatever the rounding of the constant terms, and the
// difference of two heights is accurate however large they are.
type stretch struct {
	plq.Piece
	height, heightError float64
}

// newProfile lays out x ↦ f(sign·x), for sign = ±1.
func newProfile(f plq.Func, sign float64) profile {
	n := f.Len()
	w := make(profile, 0, n)
	for i := range n {
		p := f.Piece(i)
		if sign < 0 {
			p = f.Piece(n - 1 - i)
			p.Lo, p.Hi, p.B = -p.Hi, -p.Lo, -p.B
		}
		if p.Lo < p.Hi && !math.IsInf(p.C, 1) {
			w = append(w, stretch{Piece: p})
		}
	}
	// Heights start from 0 where f is lowest, and grow in both directions.
	lowest := sort.Search(max(0, len(w)-2), func(i int) bool { return w[i+1].Slope(w[i+1].Lo) >= 0 })
	for i := lowest + 1; i < len(w); i++ {
		w[i].stack(&w[i-1], w[i].climb(w[i].Lo))
	}
	for i := lowest - 1; i >= 0; i-- {
		w[i].stack(&w[i+1], -w[i+1].climb(w[i+1].Lo))
	}
	return w
}

// stack sets the height of p to that of base plus step, by Knuth's two-sum.
func (p *stretch) stack(base *stretch, step float64) {
	p.height = base.height + step
	part := p.height - base.height
	p.heightError = base.heightError + ((base.height - (p.height - part)) + (step - part))
}

// climb returns p(Hi) − p(x): the length times the mean slope.
func (p *stretch) climb(x float64) float64 {
	return float64((p.Hi - x) * (p.Slope(x) + p.Slope(p.Hi)) / 2)
}

// rise returns f(y) − f(x), for x in stretch i and y the right end of stretch k ≥ i.
func (w profile) rise(x float64, i, k int) float64 {
	return w[i].climb(x) + ((w[k].height - w[i].height) + (w[k].heightError - w[i].heightError))
}

// gap returns how far the line of slope s through the right end of stretch k
// passes below f at x, for x in stretch i.
func (w profile) gap(x float64, i, k int, s float64) float64 {
	return s*(w[k].Hi-x) - w.rise(x, i, k)
}

// cursor remembers where a query of a profile ended, to start the next from there.
type cursor struct{ own, touched int }

// locate returns the stretch that goes on to the right of x, or len(w) if none does.
func (w profile) locate(x float64, hint int) int {
	return gallop(0, len(w), hint, func(i int) bool { return w[i].Hi > x })
}

// upper returns the upper bound of ∂εf(x), for x in the domain, and where the
// line of that slope first touches f.
//
// The gap of a tangent grows as its point moves right; the bound is the slope at
// which the gap reaches ε.
func (w profile) upper(x, eps float64, c *cursor) (slope, touch float64) {
	i := w.locate(x, c.own)
	c.own = i
	switch {
	case i == len(w):
		return math.Inf(1), x
	case eps == 0:
		return w[i].Slope(x), x
	}
	k := gallop(i, len(w), c.touched, func(k int) bool {
		switch p := &w[k]; {
		case math.IsInf(p.Hi, 1):
			return true
		case k == i:
			return p.A*(p.Hi-x)*(p.Hi-x) >= eps
		default:
			return w.gap(x, i, k, p.Slope(p.Hi)) >= eps
		}
	})
	c.touched = k
	if k == i {
		return w[i].tangent(x, 0, eps)
	}
	y, rest := w[k-1].Hi, 0.0
	if k < len(w) {
		rest = eps - w.gap(x, i, k-1, w[k].Slope(y))
	}
	if rest <= 0 { // The line rests on a kink or on the end of the domain.
		return (w.rise(x, i, k-1) + eps) / (y - x), y
	}
	return w[k].tangent(y, y-x, rest)
}

// tangent returns the slope and point of the tangent whose gap, at distance d to
// the left of y, exceeds that of the tangent at y by rest > 0.
func (p *stretch) tangent(y, d, rest float64) (slope, touch float64) {
	if p.A == 0 {
		return p.B, p.Hi
	}
	step := quadraticStep(p.A, 2*p.A*d, rest)
	return min(p.Slope(y)+2*p.A*step, p.Slope(p.Hi)), min(y+step, p.Hi)
}

// quadraticStep returns the t ≥ 0 with a·t² + b·t = c, for a, b ≥ 0 and c > 0,
// without cancellation or needless overflow.
func quadraticStep(a, b, c float64) float64 {
	h := b / 2
	root := math.Sqrt(math.FMA(h, h, a*c))
	if root < 0x1p-500 || root > 0x1p500 { // Its square was out of range.
		root = math.Hypot(h, math.Sqrt(a)*math.Sqrt(c))
	}
	if root > 2*h {
		return (root - h) / a
	}
	return c / (root + h)
}

// gallop returns the least i in [lo, hi) at which a monotone predicate holds, or
// hi. Its time is logarithmic in the distance from hint to i.
func gallop(lo, hi, hint int, holds func(int) bool) int {
	for i, step := min(max(hint, lo), hi-1), 1; lo <= i && i < hi; step *= 2 {
		if holds(i) {
			hi, i = i, i-step
		} else {
			lo, i = i+1, i+step
		}
	}
	return lo + sort.Search(hi-lo, func(i int) bool { return holds(lo + i) })
}
