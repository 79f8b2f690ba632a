package numeric

import (
	"math"

	"figgen/internal/formula/jet"
	"figgen/internal/geom"
)

// Fault is a breakpoint inside the domain at which a function jumps, or its slope falls.
type Fault struct {
	X               float64
	Jump, Fall      float64 // the size of each, or 0
	Size, SlopeSize float64 // what the tolerance of Convex is relative to
}

// Relative returns the least tolerance that forgives the fault.
func (f Fault) Relative() float64 {
	return max(jet.Times(1/f.Size, f.Jump), jet.Times(1/f.SlopeSize, f.Fall))
}

// fault measures a knot at x.
func (k knot) fault(x float64) Fault {
	size := max(math.Abs(k.Value), k.size)
	return Fault{x, max(k.limits[0], k.limits[1]) - k.Value, max(k.Left-k.Right, 0), size, max(math.Abs(k.Left), math.Abs(k.Right), min(1, size))}
}

// within reports whether there is a fault, but only within the tolerance.
func (f Fault) within(tolerance float64) bool {
	return (f.Jump > 0 || f.Fall > 0) && f.Jump <= tolerance*f.Size && geom.Finite(f.Fall) && f.Fall <= tolerance*f.SlopeSize
}

// Faults returns those that are beyond the rounding of floats, in order.
func (c *Curve) Faults() []Fault {
	var faults []Fault
	for i, k := range c.knots {
		f := k.fault(c.xs[i])
		if f.Jump <= margin*k.Noise {
			f.Jump = 0
		}
		if f.Fall <= shortestCell*f.SlopeSize && geom.Finite(f.Fall) {
			f.Fall = 0
		}
		if geom.Finite(f.Jump) && f.Jump+f.Fall > 0 {
			faults = append(faults, f)
		}
	}
	return faults
}
