package epssub

import (
	"math"

	"figgen/internal/formula/convexset"
	"figgen/internal/tol"
)

// Set is the ε-subdifferential of a function of two variables: a closed convex
// set of slopes in the plane. It is computed as it is asked for. Its methods are
// safe for concurrent use if the function is.
type Set struct{ set *convexset.Set }

// InPlane returns ∂εf(x̄) for a closed convex f of two variables, and ε ≥ 0. It
// takes convexity on trust.
//
// f returns its value and any one subgradient. Outside its domain it returns +∞
// and either 0 or, for sharper corners in less time, the gradient of a
// constraint that the point breaks.
func InPlane(f func(x, y float64) (value float64, subgradient [2]float64), xbar [2]float64, eps float64) Set {
	base, gradient := f(xbar[0], xbar[1])
	if math.IsInf(base, 0) || math.IsNaN(base) {
		return Set{convexset.New(convexset.Oracle{}, xbar, eps)}
	}
	at := func(h [2]float64) convexset.Sample {
		p := convexset.Step(xbar, 1, h)
		value, g := f(p[0], p[1])
		if !(value < math.Inf(1)) && !math.IsInf(g[0], 0) && !math.IsInf(g[1], 0) && !math.IsNaN(g[0]+g[1]) {
			return convexset.Sample{Outside: true, Gradient: g}
		}
		size := math.Abs(value) + math.Abs(base) + math.Abs(g[0]*p[0]) + math.Abs(g[1]*p[1])
		return convexset.Sample{Rise: value - base, Gradient: g, Noise: 2 * tol.Roundoff * size}
	}
	// This step is long enough for the floats near x̄ to keep its direction to three digits.
	beside := max(0x1p10*tol.Roundoff*convexset.Length(xbar), 1e-50)
	start := func(d [2]float64) convexset.Sample {
		near, far := at(convexset.Step([2]float64{}, beside, d)), at(convexset.Step([2]float64{}, 16*beside, d))
		jump, drift := convexset.Step(near.Gradient, -1, gradient), convexset.Step(far.Gradient, -1, near.Gradient)
		if !near.Outside && !far.Outside && convexset.Length(jump) <= convexset.Length(drift) { // no kink
			near.Gradient = gradient
		}
		return near
	}
	return Set{convexset.New(convexset.Oracle{At: at, Start: start}, xbar, eps)}
}

// Bounds returns the range of ⟨s, d⟩ over the set, for the unit vector d at an
// angle in degrees. It is empty if the set is, as when x̄ is outside the domain.
func (s Set) Bounds(degrees float64) Interval {
	lower, upper := s.set.Bounds(degrees)
	return Interval{Lower: lower, Upper: upper}
}

// Bounded reports whether the set lies in some disc.
func (s Set) Bounded() bool { return s.set.Bounded() }

// Outline returns points anticlockwise round a bounded set, the first not
// repeated, to within 1e-4 of its width. A polygon gives its corners, a segment
// two points and a point one. An unbounded or empty set gives none.
func (s Set) Outline() [][2]float64 {
	if !s.Bounded() {
		return nil
	}
	return append([][2]float64(nil), s.set.Outline()...)
}

// Shortest returns the element of least norm, and false if the set is empty.
func (s Set) Shortest() ([2]float64, bool) { return s.set.Shortest(), !s.set.Empty() }
