package epssub

import (
	"math"

	"figgen/internal/tol"
)

// Uncertainty estimates the error in the bounds of f.Support(xbar, eps), each
// relative to max(1, |bound|). It is 0 for a PLQ function. A Function from another
// package may report its own, by a method Uncertainty(xbar, eps float64) float64.
func Uncertainty(f Function, xbar, eps float64) float64 {
	mustExist(f, "Uncertainty")
	if g, ok := f.(interface {
		Uncertainty(xbar, eps float64) float64
	}); ok {
		return g.Uncertainty(xbar, eps)
	}
	return 0
}

func (f *oracle) Uncertainty(xbar, eps float64) float64 {
	if f.Support(xbar, eps).IsEmpty() {
		return 0
	}
	at, worst := f.jet(xbar), 0.0
	for _, dir := range [...]float64{-1, 1} {
		slope, touch := f.bound(xbar, at, eps, dir)
		if math.IsInf(slope.Value, 0) || slope.Noise == 0 {
			continue
		}
		// The noise of a short chord is large, but it only acts as a change in ε.
		if _, ahead := at.along(dir); !math.IsInf(ahead, 0) && !math.IsInf(touch, 0) {
			run := max(math.Abs(touch-xbar), tol.Roundoff*math.Abs(xbar))
			wider, _ := f.bound(xbar, at, eps+min(slope.Noise*run, 2*at.Noise), dir)
			if slope.Noise*run <= 4*at.Noise || math.IsInf(slope.Noise, 1) {
				slope.Noise = min(slope.Noise, math.Abs(wider.Value-ahead))
			}
		}
		worst = max(worst, slope.Noise/max(1, math.Abs(slope.Value)))
	}
	return worst
}
