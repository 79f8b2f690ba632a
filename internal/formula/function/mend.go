package function

// Pieces that were typed with rounded numbers do not quite meet. Whether rounding
// explains a jump or a fall in slope is found by trying: the function is compiled
// again with each number moved by its last digit, and the fault must be no greater
// than the change that this makes in it.

import (
	"math"
	"slices"

	"figgen/internal/formula/numeric"
	"figgen/internal/tol"
	"figgen/pkg/plq"
)

const (
	// largestRounding is the relative size of a fault past which no trial is made.
	largestRounding = 1e-3
	// trials is how many choices of signs are tried, and headroom allows for the worst being missed.
	trials, headroom = 12, 2
)

// Tolerance returns a tolerance, for plq.Func.Join or numeric.Curve.Convex, that
// mends only what floating point, or the last digit of a decimal with six or more
// significant digits, can explain. nudged gives v again, with its numbers moved in a way
// that depends on the trial. It is tried on a function that is not PLQ only if that is in doubt.
func Tolerance(v Value, inDoubt func() bool, nudged func(trial uint64) (Value, error)) float64 {
	if v.form != exactForm && (v.form != numericForm || !inDoubt()) {
		return tol.Cancelled
	}
	faults, base := faultsOf(v)
	allowed := make([]step, len(faults))
	explained := func(i int) bool {
		return faults[i].Jump <= max(allowed[i].jump, tol.Cancelled*faults[i].Size) &&
			faults[i].Fall <= max(allowed[i].fall, tol.Cancelled*faults[i].SlopeSize)
	}
	open := func() bool {
		for i, f := range faults {
			if f.Relative() <= largestRounding && !explained(i) {
				return true
			}
		}
		return false
	}
	for trial := uint64(0); trial < trials && open(); trial++ {
		moved, err := nudged(trial)
		if err != nil {
			continue
		}
		_, steps := faultsOf(moved)
		for i, f := range faults {
			was, is := base(f.X), steps(f.X)
			allowed[i].jump = max(allowed[i].jump, headroom*math.Abs(is.jump-was.jump))
			allowed[i].fall = max(allowed[i].fall, headroom*math.Abs(is.fall-was.fall))
		}
	}
	tolerance, genuine := tol.Cancelled, inf
	for i, f := range faults {
		if explained(i) && f.Relative() <= largestRounding {
			tolerance = max(tolerance, headroom*f.Relative(), allowed[i].jump/max(f.Size, f.Jump, math.SmallestNonzeroFloat64))
		} else {
			genuine = min(genuine, f.Relative())
		}
	}
	return min(tolerance, largestRounding, genuine/headroom)
}

// step is how far the value rises and the slope falls at a breakpoint.
type step struct{ jump, fall float64 }

// faultsOf returns the faults of v, and a function that gives its step at the breakpoint nearest to x.
func faultsOf(v Value) ([]numeric.Fault, func(x float64) step) {
	if f, ok := v.PLQ(); ok {
		return exactFaults(f), func(x float64) step {
			x = nearest(f.Breakpoints(), x)
			p, q := f.PieceAt(math.Nextafter(x, -inf)), f.PieceAt(math.Nextafter(x, inf))
			return step{q.Eval(x) - p.Eval(x), p.Slope(x) - q.Slope(x)}
		}
	}
	c, err := v.Analysed()
	if err != nil {
		return nil, func(float64) step { return step{math.NaN(), math.NaN()} }
	}
	return c.Faults(), func(x float64) step {
		x = nearest(c.Breakpoints(), x)
		left, right := c.Limits(x)
		return step{right - left, c.Jet(x).Left - c.Jet(x).Right}
	}
}

// exactFaults measures the faults as plq.Func.Join does. Those that it mends at any tolerance are left out.
func exactFaults(f plq.Func) []numeric.Fault {
	var faults []numeric.Fault
	for i := 1; i < f.Len() && !f.IsConvex(); i++ {
		p, q := f.Piece(i-1), f.Piece(i)
		if p.C == inf || q.C == inf || p.Lo == p.Hi || q.Lo == q.Hi {
			continue
		}
		x, a, b := q.Lo, max(math.Abs(p.A), math.Abs(q.A)), max(math.Abs(p.B), math.Abs(q.B))
		fault := numeric.Fault{
			X: x, Size: max(a*x*x, b*math.Abs(x), math.Abs(p.C), math.Abs(q.C)), SlopeSize: max(2*a*math.Abs(x), b),
		}
		if jump := math.Abs(q.Eval(x) - p.Eval(x)); jump > tol.Buildup*fault.Size {
			fault.Jump = jump
		}
		if fall := p.Slope(x) - q.Slope(x); fall > tol.Buildup*fault.SlopeSize {
			fault.Fall = fall
		}
		if fault.Jump+fault.Fall > 0 {
			faults = append(faults, fault)
		}
	}
	return faults
}

// nearest returns the one of the sorted points that is nearest to x, or x if there are none.
func nearest(points []float64, x float64) float64 {
	i, _ := slices.BinarySearch(points, x)
	switch {
	case len(points) == 0:
		return x
	case i == len(points) || i > 0 && x-points[i-1] < points[i]-x:
		return points[i-1]
	}
	return points[i]
}
