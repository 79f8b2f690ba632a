package numeric

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"

	"figgen/internal/formula/interval"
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

// Curve is a formula whose domain and breakpoints are known. It is closed: at a
// breakpoint it takes the least of its value and its limits, unless the formula
// has a function such as sign, which keeps its own. It is safe for concurrent use.
type Curve struct {
	formula *program
	within  interval.Range // where it was analysed
	endless bool           // whether it has more breakpoints there than are listed
	xs      []float64      // the breakpoints
	knots   []knot         // the function at them
	inside  []bool         // whether the stretch before xs[i], or after the last, meets the domain
	domain  plq.Interval
	sunk    float64  // a plain point at which f is −∞, or +∞ if there is none
	horizon [2]point // the outermost points at which the formula is believed
}

// Analyse finds the domain and breakpoints of a formula. It is an error if the
// function is finite nowhere, or the formula takes ∞ − ∞.
func Analyse(n Node) (*Curve, error) {
	p := compile(n)
	c, err := p.analyse(interval.All, lineSplits)
	if err != nil {
		return nil, err
	}
	if p.over(interval.All).May&interval.MinusInf != 0 { // the factor of a +∞ may change sign away from any knot
		for _, x := range everyScale {
			if _, isKnot := slices.BinarySearch(c.xs, x); !isKnot && oddness(x) < oddness(c.sunk) && math.IsInf(p.at(variable(x)).v, -1) {
				c.sunk = x
			}
		}
	}
	if c.domain.IsEmpty() {
		return nil, cmp.Or(c.Proper(), errNowhere)
	}
	if finite(c.domain.Upper - c.domain.Lower) { // a periodic part has only so many knots there
		around := widened(interval.Range{Lo: c.domain.Lower, Hi: c.domain.Upper})
		if d := c.Within(around.Lo, around.Hi); !d.endless && !d.domain.IsEmpty() {
			d.sunk, c = c.sunk, d
		}
	}
	c.findHorizon(0, slices.All(everyScale))
	c.findHorizon(1, slices.Backward(everyScale))
	return c, nil
}

func (p *program) analyse(within interval.Range, splits int) (*Curve, error) {
	s := search{splits: splits}
	xs, err := p.knots(&s, within)
	if err != nil {
		return nil, err
	}
	c := &Curve{
		formula: p, within: within, endless: s.endless, domain: plq.Empty(), sunk: math.Inf(1),
		horizon: [2]point{{x: math.Inf(-1)}, {x: math.Inf(1)}},
	}
	c.divide(xs)
	return c, nil
}

// Complete reports whether Breakpoints lists them all. Of those of a periodic
// formula it lists the ones near 0.
func (c *Curve) Complete() bool { return !c.endless }

// Within returns a curve that is f from lo to hi, and lists the breakpoints
// there, wherever that is. If they run to many hundreds it is still not complete.
func (c *Curve) Within(lo, hi float64) *Curve { return c.narrowed(lo, hi, rangeSplits) }

func (c *Curve) narrowed(lo, hi float64, splits int) *Curve {
	if !c.endless {
		return c
	}
	room := (hi - lo) / 16 // for the limits at a knot on an end
	d, err := c.formula.analyse(interval.Range{Lo: lo - room, Hi: hi + room}, splits)
	if err != nil {
		return c
	}
	return d
}

// around returns a curve that knows of any breakpoint at x.
func (c *Curve) around(x float64) *Curve {
	if _, listed := slices.BinarySearch(c.xs, x); listed || c.within != interval.All || !finite(x) {
		return c
	}
	const reach = 1e-3
	room := max(reach*min(1, math.Abs(x)), plainSlack*math.Abs(x), 1/farthest)
	return c.narrowed(x-room, x+room, pointSplits)
}

// Proper returns an error if f is −∞ somewhere. Such a function can only be drawn.
func (c *Curve) Proper() error {
	if finite(c.sunk) {
		return fmt.Errorf("the function is −∞ at x = %g, where +∞ is negated or has a negative factor", c.sunk)
	}
	return nil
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
	ends := slices.Concat([]float64{c.within.Lo}, xs, []float64{c.within.Hi})
	sunk := make([]bool, len(xs)+1)
	holds := func(i int) bool {
		lo, hi := ends[i], ends[i+1]
		x := middle(lo, hi)
		y := c.formula.at(variable(x)).v
		if sunk[i] = math.IsInf(y, -1); sunk[i] && oddness(x) < oddness(c.sunk) {
			c.sunk = x
		}
		in := finite(y)
		if !in && c.endless { // the stretch may hold knots that are not listed
			inner := interval.Range{Lo: min(lo+min(blur*max(1, math.Abs(lo)), solve.Far), x), Hi: max(hi-min(blur*max(1, math.Abs(hi)), solve.Far), x)}
			in = !c.formula.over(inner).Value.IsEmpty()
		}
		if in {
			c.extend(lo, hi)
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
		c.formula.confirm(&k, x, room)
		if own := c.formula.at(variable(x)).scaled(0).v; c.formula.open && !math.IsNaN(own) {
			k.Value = own
		}
		for side, below := range sunk[i : i+2] {
			if below && room[side] == 0 {
				k.limits[side] = math.Inf(-1)
			}
		}
		if sunk[i] != sunk[i+1] || before || after || finite(k.Value) {
			c.xs, c.knots, c.inside = append(c.xs, x), append(c.knots, k), append(c.inside, after)
		}
		if before || after || finite(k.Value) {
			c.extend(x, x)
		}
	}
}

// findHorizon goes inwards from one end of the line. If the domain is unbounded
// there but the formula has cancelled to nothing, as 1 − 1/(1 + exp(−x)) does,
// the first sound sample is the horizon, and f follows its tangent beyond.
func (c *Curve) findHorizon(side int, inwards iter.Seq2[int, float64]) {
	lost := false
	for _, x := range inwards {
		y := c.formula.at(variable(x)).scaled(0)
		passed := len(c.xs) > 0 && (side == 0 && x >= c.xs[0] || side == 1 && x <= c.xs[len(c.xs)-1])
		if lost = lost || math.IsNaN(y.v); !lost || passed || c.endless || !c.inside[side*len(c.xs)] {
			return
		}
		if y.isSound() {
			steady := func(part float64) bool { // unlike the slope of sin(exp(x))
				return math.Abs(c.formula.at(variable(part*x)).scaled(0).d-y.d) <= max(math.Abs(y.d)/2, math.Sqrt(sound))
			}
			if steady(0.9) && steady(0.77) {
				c.horizon[side] = point{x, epssub.Jet{Value: y.v, Left: y.d, Right: y.d, Noise: y.noise}}
			}
			return
		}
	}
}

func (c *Curve) extend(lo, hi float64) {
	c.domain = plq.Interval{Lower: min(c.domain.Lower, lo), Upper: max(c.domain.Upper, hi)}
}

// middle returns a point well inside an interval that may be unbounded. It keeps
// away from an end that is far out, where a formula may be all rounding.
func middle(lo, hi float64) float64 {
	const far = 1e3
	switch {
	case lo < -far && hi > far:
		return 0
	case hi > far*max(1, math.Abs(lo)):
		return lo + max(1, math.Abs(lo))
	case -lo > far*max(1, math.Abs(hi)):
		return hi - max(1, math.Abs(hi))
	}
	return lo/2 + hi/2
}

// Eval returns f(x), which outside the domain is +∞, or −∞ if the formula says so.
func (c *Curve) Eval(x float64) float64 { return c.at(x).Value }

// Domain returns the least closed interval that holds the domain.
func (c *Curve) Domain() plq.Interval { return c.domain }

// Breakpoints returns, in order, the points where f may end, jump or have a
// kink. The slice is shared: do not change it.
func (c *Curve) Breakpoints() []float64 { return c.xs }

// Limits returns the limits of f at x from the left and from the right. One
// that does not exist is NaN.
func (c *Curve) Limits(x float64) (left, right float64) {
	c = c.around(x)
	if i, ok := slices.BinarySearch(c.xs, x); ok {
		return c.knots[i].limits[0], c.knots[i].limits[1]
	}
	y := c.Eval(x)
	return y, y
}

// Jet returns f(x) with its one-sided slopes.
func (c *Curve) Jet(x float64) epssub.Jet { return c.at(x) }

// at returns f at x, which is what the formula gives except at and near knots
// and outside the domain. Where f is +∞, its slopes point away from the domain.
func (c *Curve) at(x float64) epssub.Jet {
	i, isKnot := slices.BinarySearch(c.xs, x)
	if isKnot {
		return c.knots[i].Jet
	}
	if finite(c.sunk) && (c.endless || !c.inside[i]) && math.IsInf(c.formula.at(variable(x)).v, -1) {
		return epssub.Jet{Value: math.Inf(-1)}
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
	y := c.formula.at(variable(x))
	if !finite(y.v) || math.IsNaN(y.d) {
		if i >= 0 && finite(x) && math.Abs(offset) <= blur*max(1, math.Abs(x)) {
			return c.knots[i].beside(offset)
		}
		if y = y.scaled(0); finite(y.v) { // only the chain rule has failed, on 0·∞
			h := blur * max(1, math.Abs(x))
			if slope := (c.formula.at(variable(x+h)).scaled(0).v - y.v) / h; finite(slope) {
				return epssub.Jet{Value: y.v, Left: slope, Right: slope, Noise: y.noise}
			}
		}
		if nearby := widened(interval.Point(x)); c.endless && finite(x) && !c.formula.over(nearby).Value.IsEmpty() {
			if d := c.around(x); d != c {
				return d.at(x)
			}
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
