package view

import (
	"math"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/sample"
	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/pkg/epssub"
)

const (
	// Wall is the share of a range, next to an end of the domain, in which a
	// bound is taken to be running off to infinity.
	Wall = 0.06
	// NearbyKinks is how many breakpoints on each side a window tries to hold.
	NearbyKinks = 8
	// AcrossSteps is how many heights stand for a curve when a window follows it.
	AcrossSteps = 32
)

// Extent is how far a view's values range over a sweep.
type Extent struct {
	Xbar, Eps geom.Span
	Room      [2]float64 // the greatest distances from x̄ to the left and right ends of the domain
	LogX      bool
}

func (e *Extent) add(q quantity.Query) {
	d := q.F.Sub.Domain()
	x := d.Project(q.Xbar)
	e.Xbar, e.Eps = Hold(e.Xbar, q.Xbar), Hold(e.Eps, q.Eps)
	e.Room = [2]float64{max(e.Room[0], x-d.Lower), max(e.Room[1], d.Upper-x)}
}

// Reach returns roughly how far from x, in a direction, a property holds. It is
// +∞ if the property never fails, and 0 if it fails at once.
func Reach(x, direction float64, holds func(float64) bool) float64 {
	// Bisect the exponent of the distance, so that every scale costs the same.
	lo, hi := math.Log2(max(resolution*math.Abs(x), Smallest)), math.Log2(Largest)/2
	switch {
	case !holds(x + direction*math.Exp2(lo)):
		return 0
	case holds(x + direction*math.Exp2(hi)):
		return inf
	}
	for hi-lo > 0.03 {
		if mid := (lo + hi) / 2; holds(x + direction*math.Exp2(mid)) {
			lo = mid
		} else {
			hi = mid
		}
	}
	return math.Exp2(lo)
}

// Heights returns the values of a convex function across a span.
func Heights(f epssub.Function, span geom.Span) []float64 {
	return sample.Heights(Convex{f}, span, mark.Linear)
}
