package numeric

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"

	"figgen/internal/formula/solve"
	"figgen/pkg/epssub"
	"figgen/pkg/plq"
)

const (
	// blur is the distance from a knot x, relative to max(1, |x|), within which
	// rounding may leave a formula without a value.
	blur = 1e-7
)

var errNowhere = errors.New("the function is +∞ everywhere: its formula has no real value for any x")

// Curve is a formula whose domain and breakpoints are known. It is closed: at
// a breakpoint it takes the least of its value and its limits. It is safe for
// concurrent use.
type Curve struct {
	formula *program
	xs      []float64 // the breakpoints
	knots   []knot    // the function at them
	inside  []bool    // whether the stretch before xs[i], or after the last, is in the domain
	domain  plq.Interval
	points  []point  // what the survey saw, for the convexity check
	horizon [2]point // the outermost points at which the formula is believed
}

// Analyse finds the domain and breakpoints of a formula. It is an error if the
// function is +∞ everywhere or −∞ somewhere, or the formula takes ∞ − ∞.
func Analyse(n Node) (*Curve, error) {
	s, err := compile(n).survey(math.Inf(-1), math.Inf(1))
	if err != nil {
		return nil, err
	}
	c := &Curve{formula: s.program, domain: plq.Empty(), horizon: [2]point{{x: math.Inf(-1)}, {x: math.Inf(1)}}}
	var xs []float64
	for _, at := range s.samples {
		if at.knot {
			xs = append(xs, at.x)
		}
	}
	c.divide(xs)
	c.findHorizon(0, slices.All(s.samples))
	c.findHorizon(1, slices.Backward(s.samples))
	c.points = make([]point, 0, len(s.samples))
	for _, at := range s.samples {
		y := at.result()
		if math.IsInf(y.v, -1) && !at.knot {
			return nil, minusInfinity(s.samples)
		}
		c.points = append(c.points, point{at.x, c.mend(at.x, func() jet { return y })})
	}
	if c.domain.IsEmpty() {
		return nil, errNowhere
	}
	return c, nil
}

// minusInfinity names a plain point at which the formula is −∞.
func minusInfinity(samples []sample) error {
	best := math.Inf(1)
	for _, at := range samples {
		if math.IsInf(at.result().v, -1) && !at.knot && oddness(at.x) < oddness(best) {
			best = at.x
		}
	}
	return fmt.Errorf("the function is −∞ at x = %g, where +∞ is negated or has a negative factor", best)
}

// oddness is small for numbers that read well in a message: 0, and those of everyday size.
func oddness(x float64) float64 {
	if x == 0 {
		return 0
	}
	return 1 + math.Abs(math.Log2(math.Abs(x)))
}

// divide finds which stretches between the candidate knots are in the domain,
// and keeps the knots that touch it.
func (c *Curve) divide(xs []float64) {
	ends := slices.Concat([]float64{math.Inf(-1)}, xs, []float64{math.Inf(1)})
	holds := func(i int) bool {
		in := finite(c.formula.at(variable(middle(ends[i], ends[i+1]))).v)
		if in {
			c.extend(ends[i], ends[i+1])
		}
		return in
	}
	c.inside = []bool{holds(0)}
	for i, x := range xs {
		before, after := c.inside[len(c.inside)-1], holds(i+1)
		room := [2]float64{}
		if before {
			room[0] = x - ends[i]
		}
		if after {
			room[1] = ends[i+2] - x
		}
		k := c.formula.knotAt(x, room)
		if own := c.formula.at(variable(x)).scaled(0).v; c.formula.open && !math.IsNaN(own) {
			k.Value = own
		}
		if before || after || finite(k.Value) {
			c.xs, c.knots, c.inside = append(c.xs, x), append(c.knots, k), append(c.inside, after)
			c.extend(x, x)
		}
	}
}

// findHorizon goes inwards from one end of the line. If the domain is unbounded
// there but the formula has cancelled to nothing, as 1 − 1/(1 + exp(−x)) does,
// the first sound sample is the horizon, and f follows its tangent beyond.
func (c *Curve) findHorizon(side int, inwards iter.Seq2[int, sample]) {
	lost := false
	for _, at := range inwards {
		y := at.result().scaled(0)
		if lost = lost || math.IsNaN(y.v); !lost || at.knot || !c.inside[side*len(c.xs)] {
			return
		}
		if y.isSound() {
			c.horizon[side] = point{at.x, epssub.Jet{Value: y.v, Left: y.d, Right: y.d, Noise: y.noise}}
			return
		}
	}
}

func (c *Curve) extend(lo, hi float64) {
	c.domain = plq.Interval{Lower: min(c.domain.Lower, lo), Upper: max(c.domain.Upper, hi)}
}

// middle returns a point well inside an interval that may be unbounded.
func middle(lo, hi float64) float64 {
	switch {
	case finite(lo) && finite(hi):
		return lo/2 + hi/2
	case finite(lo):
		return lo + max(1, math.Abs(lo))
	case finite(hi):
		return hi - max(1, math.Abs(hi))
	}
	return 0
}

// Eval returns f(x), which is +∞ outside the domain.
func (c *Curve) Eval(x float64) float64 { return c.at(x).Value }

// Domain returns the least closed interval that holds the domain.
func (c *Curve) Domain() plq.Interval { return c.domain }

// Breakpoints returns, in order, the points where f may end, jump or have a
// kink. The slice is shared: do not change it.
func (c *Curve) Breakpoints() []float64 { return c.xs }

// Limits returns the limits of f at x from the left and from the right.
func (c *Curve) Limits(x float64) (left, right float64) {
	if i, ok := slices.BinarySearch(c.xs, x); ok {
		return c.knots[i].limits[0], c.knots[i].limits[1]
	}
	y := c.Eval(x)
	return y, y
}

func (c *Curve) at(x float64) epssub.Jet {
	return c.mend(x, func() jet { return c.formula.at(variable(x)) })
}

// mend returns f at x, which is what the formula gives except at and near knots
// and outside the domain. Where f is +∞, its slopes point away from the domain.
func (c *Curve) mend(x float64, formula func() jet) epssub.Jet {
	i, isKnot := slices.BinarySearch(c.xs, x)
	if isKnot {
		return c.knots[i].Jet
	}
	if !c.inside[i] {
		return wall(x - c.domain.Project(x))
	}
	for side, edge := range &c.horizon {
		if run := x - edge.x; side == 0 && run < 0 || side == 1 && run > 0 {
			edge.Value, edge.Noise = edge.Value+edge.Right*run, edge.Noise*(1+math.Abs(run))
			return edge.Jet
		}
	}
	if i == len(c.xs) || i > 0 && x-c.xs[i-1] < c.xs[i]-x {
		i-- // the nearest knot
	}
	offset := math.Inf(1)
	if i >= 0 {
		offset = x - c.xs[i]
		for _, patch := range c.knots[i].patches {
			if patch.covers(offset) {
				return patch.at(offset)
			}
		}
	}
	y := formula()
	if !finite(y.v) || math.IsNaN(y.d) {
		if math.Abs(offset) <= blur*max(1, math.Abs(x)) {
			return c.knots[i].beside(offset)
		}
		return wall(x)
	}
	y = y.scaled(0)
	j := epssub.Jet{Value: y.v, Left: y.d, Right: y.d, Noise: y.noise + 1/solve.Far}
	if math.Abs(offset) <= 2*solve.Roundoff*math.Abs(x) && finite(c.knots[i].Right-c.knots[i].Left) {
		j.Left, j.Right = c.knots[i].Left, c.knots[i].Right // 0.1 is the kink of |3x − 0.3|
	}
	return j
}

// wall is the jet of a function that has risen to +∞ in the given direction.
func wall(direction float64) epssub.Jet {
	steep := math.Copysign(math.Inf(1), direction)
	return epssub.Jet{Value: math.Inf(1), Left: steep, Right: steep}
}
