package epssub

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"figgen/internal/formula/solve"
	"figgen/pkg/plq"
)

// gapTolerance is the gap, relative to the terms that make it, that counts as 0.
const gapTolerance = 4 * solve.Roundoff

// Cut is the tangent to f at X. At a kink it has the subgradient of least magnitude.
type Cut struct{ X, Value, Slope float64 }

func (c Cut) at(x float64) float64 { return c.Value + c.Slope*(x-c.X) }

// crossing returns where c meets the steeper cut d, which is between their points.
func (c Cut) crossing(d Cut) float64 {
	return min(max(c.X+(c.Value-d.at(c.X))/(d.Slope-c.Slope), c.X), d.X)
}

// Model is the state of the cutting-planes method after k cuts.
type Model struct {
	// Cuts holds the tangents at x¹ … xᵏ, in the order in which they were taken.
	Cuts []Cut
	// Func is the model f̌, their maximum, on the whole line.
	Func plq.Func
	// Next minimises f̌ over the domain of f; of several such points it is the
	// nearest to xᵏ. Lowest is f̌(Next). Gap is εₖ = f(Next) − Lowest, so that 0
	// is an εₖ-subgradient at Next.
	Next, Lowest, Gap float64
}

// CuttingPlanes runs the cutting-planes method on a convex f until the model
// has the given number of cuts, or the gap is 0. The first cuts are at the
// starting points, and each later one is at the minimiser of the model before.
// It is an error if f has no subgradient at a cut, or the model has no minimum.
func CuttingPlanes(f Function, start []float64, cuts int) (Model, error) {
	if len(start) == 0 || cuts < 1 {
		return Model{}, errors.New("cutting planes need at least one starting point and one cut")
	}
	var m Model
	var v valley
	for k := 0; k < cuts && (k < len(start) || m.Gap > 0); k++ {
		x := m.Next
		if k < len(start) {
			x = start[k]
		}
		cut, err := cutAt(f, x, k < len(start))
		if err != nil {
			return Model{}, err
		}
		m.Cuts = append(m.Cuts, cut)
		v.add(cut)
		if k+1 < min(len(start), cuts) {
			continue
		}
		if m.Next, err = v.minimiser(f.Domain(), x); err != nil {
			return Model{}, err
		}
		m.Lowest, m.Gap = v.gap(m.Next, f.Eval(m.Next))
	}
	var err error
	m.Func, err = upperEnvelope(m.Cuts)
	return m, err
}

// cutAt returns the tangent at x, which was either given or found by the method.
func cutAt(f Function, x float64, given bool) (Cut, error) {
	value, slopes := f.Eval(x), f.Support(x, 0).Interval
	switch {
	case !slopes.IsEmpty():
		return Cut{X: x, Value: value, Slope: slopes.Project(0)}, nil
	case !given:
		return Cut{}, fmt.Errorf("the model is lowest at x = %g, where f has no subgradient; "+
			"start from points on both sides of the minimiser of f", x)
	case value < math.Inf(1):
		return Cut{}, fmt.Errorf("f has no subgradient at the starting point %g; start from a point where f has a tangent", x)
	}
	return Cut{}, fmt.Errorf("the starting point %g is outside the domain of f, which runs from %g to %g",
		x, f.Domain().Lower, f.Domain().Upper)
}

// valley holds the cuts that decide the minimum of the model. As all are
// tangents of one convex function, they are the last that falls, any that is
// level, and the first that rises. Each may be missing.
type valley struct{ falling, level, rising *Cut }

func (v *valley) add(c Cut) {
	switch {
	case c.Slope == 0:
		v.level = &c
	case c.Slope < 0 && (v.falling == nil || c.X > v.falling.X):
		v.falling = &c
	case c.Slope > 0 && (v.rising == nil || c.X < v.rising.X):
		v.rising = &c
	}
}

// minimiser returns the point nearest to last at which the model is lowest in the domain.
func (v *valley) minimiser(domain Interval, last float64) (float64, error) {
	const unbounded = "the model has no minimum, as every tangent %s; " +
		"it needs a starting point to the %s of the minimiser of f, where the slope is %s"
	switch {
	case v.level != nil:
		if v.falling != nil {
			domain.Lower = v.falling.crossing(*v.level)
		}
		if v.rising != nil {
			domain.Upper = v.level.crossing(*v.rising)
		}
		return domain.Project(last), nil
	case v.falling != nil && v.rising != nil:
		return v.falling.crossing(*v.rising), nil
	case v.rising == nil && math.IsInf(domain.Upper, 1):
		return 0, fmt.Errorf(unbounded, "falls", "right", "positive")
	case v.rising == nil:
		return domain.Upper, nil
	case math.IsInf(domain.Lower, -1):
		return 0, fmt.Errorf(unbounded, "rises", "left", "negative")
	}
	return domain.Lower, nil
}

// gap returns the model at its minimiser x, and how far the value of f is above it.
func (v *valley) gap(x, value float64) (lowest, gap float64) {
	lowest, size := math.Inf(-1), 0.0
	for _, c := range [...]*Cut{v.falling, v.level, v.rising} {
		if c != nil && c.at(x) > lowest {
			lowest, size = c.at(x), math.Abs(c.Value)+math.Abs(c.Slope)*(math.Abs(x)+math.Abs(c.X))
		}
	}
	if value-lowest <= gapTolerance*size {
		return value, 0
	}
	return lowest, value - lowest
}

// upperEnvelope returns the maximum of tangents to a convex function, in which
// each one holds from its crossing with the one before to that with the next.
func upperEnvelope(cuts []Cut) (plq.Func, error) {
	sorted := slices.SortedFunc(slices.Values(cuts), func(c, d Cut) int { return cmp.Compare(c.X, d.X) })
	var rows plq.Matrix
	c := sorted[0]
	for _, d := range sorted[1:] {
		if d.Slope <= c.Slope {
			continue
		}
		if x := c.crossing(d); len(rows) == 0 || x > rows[len(rows)-1][0] {
			rows = append(rows, [4]float64{x, 0, c.Slope, c.at(0)})
		}
		c = d
	}
	return plq.New(append(rows, [4]float64{math.Inf(1), 0, c.Slope, c.at(0)}))
}
