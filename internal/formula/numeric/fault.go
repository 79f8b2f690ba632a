package numeric

import "math"

// Fault is a breakpoint inside the domain at which a function jumps, or its slope falls.
type Fault struct {
	X               float64
	Jump, Fall      float64 // the size of each, or 0
	Size, SlopeSize float64 // what the tolerance of Convex is relative to
}

// Faults returns those that are beyond the rounding of floats, in order.
func (c *Curve) Faults() []Fault {
	var faults []Fault
	for i, k := range c.knots {
		size := max(math.Abs(k.Value), k.size)
		f := Fault{c.xs[i], max(k.limits[0], k.limits[1]) - k.Value, max(k.Left-k.Right, 0), size, max(math.Abs(k.Left), math.Abs(k.Right), min(1, size))}
		if finite(f.Jump) && (f.Jump > margin*k.Noise || f.Fall > shortestCell*f.SlopeSize) {
			faults = append(faults, f)
		}
	}
	return faults
}
