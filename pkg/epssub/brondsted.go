package epssub

import (
	"errors"
	"fmt"
	"math"
)

// ErrNotSubgradient reports a slope that is not in ∂εf(x̄).
var ErrNotSubgradient = errors.New("the slope is not an ε-subgradient")

// memberTolerance is how far outside ∂εf(x̄), relative to its size, a slope still counts as inside.
const memberTolerance = 1e-9

// BrondstedRockafellar returns a point (x, slope) of the graph of ∂f with
// |x − x̄| ≤ λ and |slope − s| ≤ ε/λ, for a convex f and s in ∂εf(x̄). It is where
// the graph meets the falling diagonal of that rectangle. The error is
// ErrNotSubgradient when s is not in ∂εf(x̄).
func BrondstedRockafellar(f Function, xbar, eps, lambda, s float64) (x, slope float64, err error) {
	if f == nil {
		return 0, 0, errNoFunction
	}
	if !(lambda > 0 && eps >= 0) {
		return 0, 0, fmt.Errorf("λ must be positive and ε not negative, but λ = %g and ε = %g", lambda, eps)
	}
	set := f.Support(xbar, eps).Interval
	if set.IsEmpty() || math.IsInf(s, 0) || !(math.Abs(set.Project(s)-s) <= memberTolerance*math.Abs(s)) {
		return 0, 0, ErrNotSubgradient
	}
	if eps == 0 {
		return xbar, s, nil
	}
	diagonal := func(y float64) float64 { return s + (xbar-y)/lambda*eps/lambda }
	x = meetGraph(f, xbar, diagonal)
	exact := f.Support(x, 0).Interval
	if exact.IsEmpty() {
		return 0, 0, fmt.Errorf("f has no subgradient at x = %g, where the Brøndsted–Rockafellar point should be", x)
	}
	// Near a vertical tangent, the graph may pass the whole rectangle between two floats.
	if slope = exact.Project(diagonal(x)); math.Abs(slope-s) > eps/lambda*(1+memberTolerance) {
		slope = diagonal(x)
	}
	return x, slope, nil
}

// meetGraph returns the y with line(y) ∈ ∂f(y), for a falling line. The search
// starts from a point where f is finite.
func meetGraph(f Function, start float64, line func(float64) float64) float64 {
	near, far := searchFrom(f, start).Zero(func(y float64) float64 {
		slopes := f.Support(y, 0).Interval
		switch {
		case !slopes.IsEmpty():
			return nearestZero(slopes.Lower-line(y), slopes.Upper-line(y))
		case y < start || y == f.Domain().Lower: // f is vertical there, or overflows
			return math.Inf(-1)
		}
		return math.Inf(1)
	})
	if f.Support(near, 0).IsEmpty() {
		return far
	}
	return near
}
