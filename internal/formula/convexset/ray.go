package convexset

import (
	"math"

	"figgen/internal/geom"
	"figgen/internal/tol"
)

const (
	// settled is the gap between the two estimates of a bound, relative to the
	// size of the slopes, at which a search ends.
	settled = 2e-14
	// blurred is the relative error beyond which a slope is no longer sharp.
	blurred = 1e-11
	// misplaced is the relative fall of the slope along a ray that no rounding explains.
	misplaced = 1e-7
	// grazing is the cosine below which a ray runs along a wall and not into it.
	grazing = tol.Buildup
	// besideWall is the relative distance from which a wall's normal is believed.
	besideWall = 1e-10
	// Vertical is the length of a gradient that stands for an infinite one. A
	// slope above vertical is infinite, and so is a distance beyond horizon.
	Vertical, vertical, horizon = 1e100, 1e80, 1e120
	// speck is the tilt of a normal that comes only from the step beside x̄ at which it is taken.
	speck = 1e-30
	// maxProbes ends a search that rounding keeps from settling.
	maxProbes = 400
)

// Sample describes f at x̄ + h.
type Sample struct {
	// Rise is f(x̄ + h) − f(x̄), and Gradient is any subgradient there.
	Rise     float64
	Gradient geom.Point
	// Noise bounds the rounding error of Rise. It is +∞ where f overflows.
	Noise float64
	// Outside marks a point off the domain. Rise and Gradient then belong to a
	// constraint c ≤ 0 that the point breaks. Either may be 0 if it is not known.
	Outside bool
}

// Oracle describes a convex function about a point x̄ of its domain.
type Oracle struct {
	// At describes f at x̄ + h.
	At func(h geom.Point) Sample
	// Start describes f where the ray in the direction d leaves x̄. Where the
	// graph is vertical, the gradient has the length Vertical.
	Start func(d geom.Point) Sample
}

// support is the set as seen from one direction.
type support struct {
	d     geom.Point // of length 1
	bound float64    // the largest ⟨s, d⟩
	// s attains the bound. If that is +∞, s is a direction in which the set is
	// unbounded, or 0 if none is known.
	s     geom.Point
	touch float64 // the cone touches f over x̄ + touch·d
}

func (u support) open() bool { return u.bound == math.Inf(1) }

// support returns the set's extent in the direction d. The search starts at the distance from.
func (o Oracle) support(d geom.Point, eps, from float64) support {
	first := o.Start(d)
	slope := Slope(first.Gradient, d)
	switch {
	case first.Outside || slope > vertical:
		return support{d: d, bound: math.Inf(1), s: denoised(first.Gradient.Unit(), geom.Pt(speck, speck))}
	case eps == 0 && slope < -vertical:
		return support{d: d, bound: math.Inf(-1)}
	case eps == 0:
		return support{d: d, bound: slope, s: first.Gradient}
	}
	s := search{Oracle: o, d: d, eps: eps, lo: probe{Sample: Sample{Gradient: first.Gradient}, slope: slope}}
	s.steep = s.lo
	return s.run(from)
}

// Slope returns ⟨g, d⟩, or 0 if that is only the rounding of its terms.
func Slope(g, d geom.Point) float64 {
	if slope := g.Dot(d); !(math.Abs(slope) < 2*tol.Roundoff*terms(g, d)) {
		return slope
	}
	return 0
}
