package epssub

import (
	"math"

	"figgen/internal/formula/solve"
)

const (
	// cuspReach is the distance from a vertical end, relative to its size, within
	// which the rounding of a point outweighs the terms after the leading power.
	cuspReach = 0x1p-26
	// cuspRatio is the factor between the distances at which a cusp is measured.
	cuspRatio = 8
	// simplePower is the greatest denominator of a power such as ½, and
	// powerTolerance how nearly a measured power must equal it.
	simplePower, powerTolerance = 12, 3e-5
)

// cusp returns the bound at an end x̄ where f is vertical, when the floats are too
// coarse to hold the touching point, which is within the reach. A fit at the
// distance h errs in proportion to h, so two of them give a better one.
func (f *oracle) cusp(xbar, eps, dir, reach float64) solve.Term {
	var fits [3]float64
	for i := range fits {
		fits[i] = f.cuspFrom(xbar, eps, dir, math.Ldexp(reach, i+2))
	}
	slope := 2*fits[0] - fits[1]
	return solve.Term{Value: slope, Noise: math.Abs(2*fits[1] - fits[2] - slope)}
}

// cuspFrom fits s + b·φ(u) to the slope of f at the distances u·h from x̄, where
// φ(u) = (u^−p − 1)/p. A square root has p = ½, and x·log(x) has p = 0. The
// tangent there passes −b·h·u^(1−p)/(1 − p) below f(x̄).
func (f *oracle) cuspFrom(xbar, eps, dir, h float64) float64 {
	h = math.Ldexp(1, math.Ilogb(h)) // so that x̄ + u·h is exact
	slopeAt := func(u float64) float64 {
		_, slope := f.jet(f.Domain().Project(xbar + dir*u*h)).along(dir)
		return slope
	}
	inner, s, outer := slopeAt(1.0/cuspRatio), slopeAt(1), slopeAt(cuspRatio)
	p := simplest(math.Log((inner-s)/(s-outer)) / math.Log(cuspRatio))
	phi := func(logU float64) float64 {
		if p == 0 {
			return -logU
		}
		return math.Expm1(-p*logU) / p
	}
	b := (outer - s) / phi(math.Log(cuspRatio))
	return s + b*phi(math.Log(eps*(1-p)/(-b*h))/(1-p))
}

// simplest returns the simple fraction that p was measured for, or else p.
func simplest(p float64) float64 {
	for n := 1.0; n <= simplePower; n++ {
		if q := math.Round(p*n) / n; math.Abs(q-p) <= powerTolerance {
			return q
		}
	}
	return p
}
