package epssub

import (
	"math"

	"figgen/internal/formula/convexset"
	"figgen/internal/geom"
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
	centre := point(xbar)
	base, slope := f(centre.X, centre.Y)
	gradient := point(slope)
	if math.IsInf(base, 0) || math.IsNaN(base) {
		return Set{convexset.New(convexset.Oracle{}, centre, eps)}
	}
	at := func(h geom.Point) convexset.Sample {
		p := centre.Step(1, h)
		value, slope := f(p.X, p.Y)
		g := point(slope)
		if !(value < math.Inf(1)) && g.IsFinite() {
			return convexset.Sample{Outside: true, Gradient: g}
		}
		size := math.Abs(value) + math.Abs(base) + math.Abs(g.X*p.X) + math.Abs(g.Y*p.Y)
		return convexset.Sample{Rise: value - base, Gradient: g, Noise: 2 * tol.Roundoff * size}
	}
	// This step is long enough for the floats near x̄ to keep its direction to three digits.
	beside := max(0x1p10*tol.Roundoff*centre.Norm(), 1e-50)
	start := func(d geom.Point) convexset.Sample {
		near, far := at(d.Times(beside)), at(d.Times(16*beside))
		jump, drift := near.Gradient.Step(-1, gradient), far.Gradient.Step(-1, near.Gradient)
		if !near.Outside && !far.Outside && jump.Norm() <= drift.Norm() { // no kink
			near.Gradient = gradient
		}
		return near
	}
	return Set{convexset.New(convexset.Oracle{At: at, Start: start}, centre, eps)}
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
	var pairs [][2]float64
	for _, p := range s.set.Outline() {
		pairs = append(pairs, pair(p))
	}
	return pairs
}

// Shortest returns the element of least norm, and false if the set is empty.
func (s Set) Shortest() ([2]float64, bool) { return pair(s.set.Shortest()), !s.set.Empty() }

func point(p [2]float64) geom.Point { return geom.Pt(p[0], p[1]) }
func pair(p geom.Point) [2]float64  { return [2]float64{p.X, p.Y} }
