package method

import (
	"math"
	"slices"

	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/internal/tol"
)

// Gaps returns f(x^i) − min f for each state, and 0 where the method has found the optimum. It is shared.
func (t Trace) Gaps() []float64 {
	return t.measure(&t.gaps, func(s State) float64 {
		if t.Stopped == Optimum && s.K == t.Last().K {
			return 0
		}
		return gapAt(t.Objective, s)
	})
}

// Distances returns how far each state is from the nearest minimiser. It is shared.
func (t Trace) Distances() []float64 {
	return t.measure(&t.distances, func(s State) float64 { return distanceAt(t.Objective, s.X) })
}

// Strides returns ‖x^i − x^(i−1)‖ for each state, which is NaN for the first and 0 where it is only rounding. It is shared.
func (t Trace) Strides() []float64 {
	return t.measure(&t.strides, func(s State) float64 {
		if s.K == 0 {
			return math.NaN()
		} else if d := s.X.Distance(t.States[s.K-1].X); d > tol.Steps*s.X.Norm() {
			return d
		}
		return 0
	})
}

// gauge is a measure as it is taken along one run.
type gauge struct {
	at     func(k int, x any, assigned []any) (value float64, doubt, err error)
	values []float64
	doubts []error // the first warning up to each of them
	err    error   // at the last of them
}

// Measured returns a formula's value at each state, or nil if it needs a name that the method lacks. It is shared.
// The doubt is the first warning that the formula gives at those states.
func (t Trace) Measured(m *quantity.Measure) (values []float64, doubt, err error) {
	const kept = 64 // a sweep may bring new measures in each frame
	t.mu.Lock()
	defer t.mu.Unlock()
	g := t.gauges[m]
	if g == nil {
		if t.gauges == nil || len(t.gauges) == kept {
			t.gauges = map[*quantity.Measure]*gauge{}
		}
		g = &gauge{at: m.For(t.Names())}
		t.gauges[m] = g
	}
	for g.at != nil && g.err == nil && len(g.values) < len(t.States) {
		s := t.States[len(g.values)]
		var value float64
		if value, doubt, g.err = g.at(s.K, t.Constant(s.X), s.Assigned); g.err == nil {
			g.values, g.doubts = append(g.values, value), append(g.doubts, doubt)
		}
	}
	if len(g.values) < len(t.States) {
		return nil, nil, g.err
	}
	return slices.Clip(g.values[:len(t.States)]), g.doubts[len(t.States)-1], nil
}

// FirstDoubt returns the first warning that the formulas of the steps have given.
func (t Trace) FirstDoubt() error { return t.Last().Doubt }

// measure extends a list of the run to the states of the trace.
func (t Trace) measure(list *[]float64, of func(State) float64) []float64 {
	t.mu.Lock()
	defer t.mu.Unlock()
	for len(*list) < len(t.States) {
		*list = append(*list, of(t.States[len(*list)]))
	}
	return slices.Clip((*list)[:len(t.States)])
}

// gapAt returns f(x) − min f, which is 0 where it would be only rounding. By
// convexity f falls at every step from x towards a minimiser, so a small gap
// counts only if the computed values do.
func gapAt(f Objective, s State) float64 {
	const probes, stride = 4, 1.0 / 32
	x, value := s.X, s.F
	gap := value - f.Least()
	if gap <= tol.Steps*math.Abs(value) && geom.Finite(value) {
		return 0
	}
	if _, convex := f.(*Convex); !convex || !geom.Finite(gap) || gap > tol.Search*max(1, math.Abs(value), math.Abs(s.first)) {
		return gap
	}
	y, ok := f.Minimiser(x)
	for i := 1.0; ok && i <= probes; i++ {
		lower := f.Eval(x.Step(i*stride, y.Sub(x)))
		if lower >= value {
			return 0
		}
		value = lower
	}
	return gap
}

// isOptimal reports whether the error of a search may explain what is left of the first gap.
func isOptimal(f Objective, s State) bool {
	gap := gapAt(f, s)
	return gap < math.Inf(1) && gap <= tol.Search*(s.first-f.Least())+tol.Buildup*math.Abs(s.F)
}

// standstill is the reason to stop at a point that a step does not move.
func standstill(f Objective, now State) Stop {
	if isOptimal(f, now) {
		return Optimum
	}
	return Stalled
}

// distanceAt returns how far x is from the nearest minimiser, which is 0 where it
// would be only rounding, and NaN if there is no minimiser.
func distanceAt(f Objective, x geom.Point) float64 {
	y, ok := f.Minimiser(x)
	if !ok {
		return math.NaN()
	}
	if d := x.Sub(y).Norm(); d > tol.Steps*y.Norm() {
		return d
	}
	return 0
}
