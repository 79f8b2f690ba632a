package numeric

import (
	"fmt"
	"math"
	"slices"

	"figgen/internal/formula/interval"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/pkg/epssub"
)

// differenceStep is the step, relative to max(1, |x|), of a slope that has no formula.
const differenceStep = 0x1p-20

// difference estimates the slope of f on the side dir of x, by a rule of the second
// order that does not use f(x). It stays short of the next of the sorted knots.
func difference(f func(float64) float64, knots []float64, x, dir float64) float64 {
	h := differenceStep * max(1, math.Abs(x))
	i, isKnot := slices.BinarySearch(knots, x)
	for _, knot := range knots[max(i-1, 0):min(i+2, len(knots))] {
		if ahead := (knot - x) * dir; ahead > 0 {
			h = min(h, ahead/256)
		} else if !isKnot {
			h = min(h, max(-ahead/256, h/256)) // f may be steep beside it
		}
	}
	h = math.Copysign(h, dir)
	if slope := (-5*f(x+h) + 8*f(x+2*h) - 3*f(x+3*h)) / (2 * h); !math.IsNaN(slope) {
		return slope
	}
	return 0
}

// secondDerivative returns f″ on the side dir of x.
func (c *Curve) secondDerivative(x, dir float64) float64 {
	if b := c.Bounds(x, x); b.Continuous() && b.Bend.Size() <= agreement*b.Bend.Magnitude() && finite(b.Bend.Size()) {
		if _, isKnot := slices.BinarySearch(c.xs, x); !isKnot {
			return b.Bend.Lo
		}
	}
	return difference(func(y float64) float64 { return c.at(y).Right }, c.xs, x, math.Copysign(1, dir))
}

// Deriv returns g′. At a kink or an end it is the value nearest 0 between the two slopes.
func Deriv(g Node) (Node, error) {
	c, err := Analyse(g)
	if err != nil {
		return Node{}, err
	}
	n := leaf(c.xs, plainly(func(x jet) jet {
		y := solve.Onto(c.xs, x.v)
		j := c.at(y)
		slope := min(max(0, min(j.Left, j.Right)), max(j.Left, j.Right))
		if !finite(j.Value) || !finite(slope) {
			return undefined
		}
		bend := c.secondDerivative(y, x.d)
		if j.Left != j.Right || !finite(bend) {
			x.noise = 0
		}
		d := x.chain(slope, bend, 0)
		d.noise *= margin
		return d
	}), func(x geom.Span) interval.Bounds {
		g := c.Bounds(x.Lo, x.Hi)
		if g.Value.IsEmpty() {
			return interval.Nowhere(interval.Undefined)
		}
		b := interval.Bounds{Value: g.Slope, Slope: g.Bend, Bend: geom.All}
		if i, _ := slices.BinarySearch(c.xs, x.Lo); i < len(c.xs) && c.xs[i] <= x.Hi {
			b.Value, b.Slope, b.May = b.Value.Union(geom.Only(0)), geom.All, interval.Jump
		}
		if !g.Continuous() {
			b.May = interval.Jump | interval.Undefined
		}
		return b
	})
	n.cost, n.open = 4*c.formula.cost, true
	if !c.Complete() {
		n = knotted(n, g, nil)
	}
	return n, compile(n).affordable()
}

// Lower returns x ↦ the least element of ∂εg(x). It may be −∞, and has no value where the set is empty.
func Lower(g Node, eps float64) (Node, error) { return boundOf(g, eps, -1) }

// Upper returns x ↦ the greatest element of ∂εg(x). It may be +∞, and has no value where the set is empty.
func Upper(g Node, eps float64) (Node, error) { return boundOf(g, eps, 1) }

func boundOf(g Node, eps, dir float64) (Node, error) {
	if !(eps >= 0) {
		return Node{}, fmt.Errorf("ε must be at least 0, not %g", eps)
	}
	o, err := examine(g)
	if err != nil {
		return Node{}, err
	}
	var n Node
	if o.isConvex() {
		n = Bound(o.convex, eps, dir)
	} else if n, err = o.nonconvexBound(eps, dir); err != nil {
		return Node{}, err
	}
	n.cost = searchCost * o.formula.cost
	return n, compile(n).affordable()
}

// end returns the lower end of a set for dir < 0 and else the upper, or NaN if it is empty.
func end(s epssub.Support, dir float64) float64 {
	switch {
	case s.IsEmpty():
		return math.NaN()
	case dir < 0:
		return s.Lower
	}
	return s.Upper
}

// tabulated returns the function that is not closed up, has the given values and may break only at the knots.
func tabulated(knots []float64, f func(float64) float64, over enclosure) Node {
	n := leaf(knots, plainly(func(x jet) jet {
		at := solve.Onto(knots, x.v)
		v := f(at)
		if !finite(v) {
			return jet{v: v}
		}
		slope := 0.0
		if x.d != 0 {
			slope = difference(f, knots, at, math.Copysign(1, x.d))
		}
		return jet{v, times(slope, x.d), shortestCell * math.Abs(v), 0}.rounded()
	}), over)
	n.open = true
	return n
}

// Bound returns x ↦ the lower bound of ∂εf(x) for dir < 0, and else the upper, for a convex f.
func Bound(f epssub.Function, eps, dir float64) Node {
	knots, domain := f.Breakpoints(), geom.Span{Lo: f.Domain().Lower, Hi: f.Domain().Upper}
	bound := func(x float64) float64 { return end(f.Support(x, eps), dir) }
	return tabulated(knots, bound, func(x geom.Span) interval.Bounds {
		b := monotone(bound, domain, x, 1)
		if i, _ := slices.BinarySearch(knots, x.Lo); eps == 0 && i < len(knots) && knots[i] <= x.Hi {
			b.May |= interval.Jump
		}
		return b
	})
}

// BoundOverEps returns ε ↦ the lower bound of ∂εf(x̄) for dir < 0, and else the upper.
func BoundOverEps(f epssub.Function, xbar, dir float64) Node {
	bound := func(eps float64) float64 { return end(f.Support(xbar, eps), dir) }
	// The set is empty until ε reaches the height of f above its hull.
	_, first := solve.Search{Hi: solve.Far}.Zero(func(eps float64) float64 {
		if math.IsNaN(bound(eps)) {
			return -1
		}
		return 1
	})
	first = solve.Plain(first, shortestCell*first)
	return tabulated([]float64{first}, bound, func(eps geom.Span) interval.Bounds {
		return monotone(bound, geom.Span{Lo: first, Hi: math.Inf(1)}, eps, dir)
	})
}

// monotone bounds a function that rises on its domain if dir > 0, and else falls. It may be infinite at the ends.
func monotone(f func(float64) float64, domain, x geom.Span, dir float64) interval.Bounds {
	in := x.Intersect(domain)
	if in.IsEmpty() {
		return interval.Nowhere(interval.Undefined)
	}
	b := interval.Bounds{Slope: geom.Span{Hi: math.Inf(1)}.Times(dir), Bend: geom.All}
	if in != x {
		b.May = interval.Undefined
	}
	value := func(x, beyond float64) float64 {
		if !finite(x) {
			return beyond
		}
		v := f(x)
		b.May |= interval.Constant(v).May
		if math.IsNaN(v) {
			return beyond
		}
		return v
	}
	first, last := value(in.Lo, -dir*math.Inf(1)), value(in.Hi, dir*math.Inf(1))
	if first == last && !finite(first) || in.Lo == in.Hi && b.May&interval.Undefined != 0 && in == x {
		return interval.Nowhere(b.May)
	}
	b.Value = geom.Between(first, last)
	return b
}

// nonconvexBound is Bound for a g that is not convex. The bound of ∂δh(x), for the
// hull h, is monotone in x and in δ = ε − (g − h), so bounds on g − h enclose it.
func (o operand) nonconvexBound(eps, dir float64) (Node, error) {
	f, err := o.nonconvex()
	if err != nil {
		return Node{}, err
	}
	if f.hull == nil {
		return Node{}, errNoLine
	}
	h, err := solved(f.hull.Oracle, 1)
	if err != nil {
		return Node{}, err
	}
	excess := Add(o.node, Neg(h))
	knots := slices.Concat(o.xs, f.hull.Breakpoints)
	if eps > 0 {
		crossings, err := Analyse(Max(excess, Const(eps)))
		if err != nil {
			return Node{}, err
		}
		knots = append(knots, crossings.xs...)
	}
	slices.Sort(knots)
	heights, domain := compile(excess), geom.Span{Lo: o.domain.Lower, Hi: o.domain.Upper}
	bound := func(x float64) float64 { return end(f.Support(x, eps), dir) }
	return tabulated(slices.Compact(knots), bound, func(x geom.Span) interval.Bounds {
		height := heights.over(x)
		if len(f.hull.contacts) > 0 && f.hull.near(x.Lo).Contains(x.Lo) && f.hull.near(x.Lo).Contains(x.Hi) {
			height = interval.Constant(0)
		}
		if height.Value.IsEmpty() || height.Value.Lo > eps {
			return interval.Nowhere(interval.Undefined)
		}
		b := interval.Nowhere(height.May & interval.Undefined)
		for _, delta := range [...]float64{max(eps-height.Value.Hi, 0), eps - max(height.Value.Lo, 0)} {
			edge := monotone(func(x float64) float64 { return end(f.convex.Support(x, delta), dir) }, domain, x, 1)
			b.Value, b.May = b.Value.Union(edge.Value), b.May|edge.May
		}
		b.Slope, b.Bend = geom.All, geom.All
		if height.Value.Hi > eps || !height.Continuous() {
			b.May |= interval.Undefined
		}
		if i, _ := slices.BinarySearch(o.xs, x.Lo); i < len(o.xs) && o.xs[i] <= x.Hi {
			b.May |= interval.Jump
		}
		return b
	}), nil
}
