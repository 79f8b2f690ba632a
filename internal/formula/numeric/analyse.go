package numeric

import (
	"cmp"
	"errors"
	"iter"
	"math"
	"slices"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/interval"
	"figgen/internal/formula/jet"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/pkg/epssub"
	"figgen/pkg/plq"
)

var errNowhere = errors.New("the function is +∞ everywhere: its formula has no real value for any x")

// Analyse finds the domain and breakpoints of a formula. It is an error if the
// function is finite nowhere, or the formula takes ∞ − ∞.
func Analyse(n *graph.Node) (*Curve, error) {
	c, err := counting(n).analyseLine()
	if err == nil {
		c.Work, c.formula.work = *c.formula.work, nil
	}
	return c, err
}

func (p program) analyseLine() (*Curve, error) {
	c, err := p.analyse(geom.All, lineSplits)
	if err != nil {
		return nil, err
	}
	if p.Over(geom.All).May&interval.MinusInf != 0 { // the factor of a +∞ may change sign away from any knot
		for _, x := range everyScale {
			if _, isKnot := slices.BinarySearch(c.xs, x); !isKnot && oddness(x) < oddness(c.sunk) && math.IsInf(p.At(jet.Variable(x)).V, -1) {
				c.sunk = x
			}
		}
	}
	if c.domain.IsEmpty() {
		return nil, cmp.Or(c.Proper(), errNowhere)
	}
	if geom.Finite(c.domain.Upper - c.domain.Lower) { // a periodic part has only so many knots there
		around := widened(geom.Span{Lo: c.domain.Lower, Hi: c.domain.Upper})
		if d := c.Within(around.Lo, around.Hi); !d.endless && !d.domain.IsEmpty() {
			d.sunk, c = c.sunk, d
		}
	}
	c.findHorizon(0, slices.All(everyScale))
	c.findHorizon(1, slices.Backward(everyScale))
	return c, nil
}

func (p program) analyse(within geom.Span, splits int) (*Curve, error) {
	s := search{splits: splits}
	xs, err := s.knots(p.Program, within)
	if p.count(s.work); err != nil {
		return nil, err
	}
	c := &Curve{
		formula: p, within: within, endless: s.endless, domain: plq.Empty(), sunk: math.Inf(1),
		horizon: [2]point{{x: math.Inf(-1)}, {x: math.Inf(1)}},
	}
	c.divide(xs)
	return c, nil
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
		y := c.formula.At(jet.Variable(x)).V
		if sunk[i] = math.IsInf(y, -1); sunk[i] && oddness(x) < oddness(c.sunk) {
			c.sunk = x
		}
		in := geom.Finite(y)
		if !in && c.endless { // the stretch may hold knots that are not listed
			inner := geom.Span{Lo: min(lo+min(blur*max(1, math.Abs(lo)), solve.Far), x), Hi: max(hi-min(blur*max(1, math.Abs(hi)), solve.Far), x)}
			in = !c.formula.Over(inner).Value.IsEmpty()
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
		own := c.formula.Plain(x).V
		if geom.Finite(k.Value) && math.IsNaN(own) {
			own = c.formula.ownValue(x, room, map[*graph.Node]float64{})
		}
		if c.formula.Open && !math.IsNaN(own) || math.IsInf(own, -1) && !geom.Finite(k.Value) && (sunk[i] || sunk[i+1]) {
			k.Value = own
		}
		for side, below := range sunk[i : i+2] {
			if below && room[side] == 0 {
				k.limits[side] = math.Inf(-1)
			}
		}
		if sunk[i] != sunk[i+1] || before || after || geom.Finite(k.Value) {
			c.xs, c.knots, c.inside = append(c.xs, x), append(c.knots, k), append(c.inside, after)
		}
		if before || after || geom.Finite(k.Value) {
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
		y := c.formula.Plain(x)
		passed := len(c.xs) > 0 && (side == 0 && x >= c.xs[0] || side == 1 && x <= c.xs[len(c.xs)-1])
		if lost = lost || math.IsNaN(y.V); !lost || passed || c.endless || !c.inside[side*len(c.xs)] {
			return
		}
		if y.IsSound() {
			steady := func(part float64) bool { // unlike the slope of sin(exp(x))
				return math.Abs(c.formula.Plain(part*x).D-y.D) <= max(math.Abs(y.D)/2, math.Sqrt(jet.Sound))
			}
			if steady(0.9) && steady(0.77) {
				c.horizon[side] = point{x, epssub.Jet{Value: y.V, Left: y.D, Right: y.D, Noise: y.Noise}}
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
