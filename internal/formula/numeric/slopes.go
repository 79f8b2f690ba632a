package numeric

import (
	"fmt"
	"math"
	"slices"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/interval"
	"figgen/internal/formula/jet"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
	"figgen/pkg/epssub"
)

// secondDerivative returns f″ on the side dir of x.
func (c *Curve) secondDerivative(x, dir float64) float64 {
	if bend, ok := c.patchedBend(x, dir); ok {
		return bend
	}
	if b := c.Bounds(x, x); b.Continuous() && b.Bend.Size() <= tol.Search*b.Bend.Magnitude() && geom.Finite(b.Bend.Size()) {
		if _, isKnot := slices.BinarySearch(c.xs, x); !isKnot {
			return b.Bend.Lo
		}
	}
	return solve.Difference(func(y float64) float64 { return c.at(y).Right }, c.xs, x, math.Copysign(1, dir))
}

// Deriv returns g′. At a kink or an end it is the value nearest 0 between the two slopes.
func Deriv(g *graph.Node) (*graph.Node, error) { return slopesOf(g, shortest) }

// Grad is Deriv, but at an end of the domain it is the slope inside.
func Grad(g *graph.Node) (*graph.Node, error) { return slopesOf(g, (*Curve).inner) }

func shortest(_ *Curve, _ float64, j epssub.Jet) float64 {
	return min(max(0, min(j.Left, j.Right)), max(j.Left, j.Right))
}

// inner is the shortest slope at x, of the sides that are in the domain.
func (c *Curve) inner(x float64, j epssub.Jet) float64 {
	if i, isKnot := slices.BinarySearch(c.xs, x); isKnot && c.inside[i] != c.inside[i+1] {
		if c.inside[i] {
			return j.Left
		}
		return j.Right
	}
	return shortest(c, x, j)
}

// Hess returns f″(x), which is +∞ outside the domain. At a breakpoint it is that on the right, if f goes on there.
func (c *Curve) Hess(x float64) float64 {
	x, dir := solve.Onto(c.xs, x), 1.0
	i, isKnot := slices.BinarySearch(c.xs, x)
	switch {
	case !geom.Finite(c.Eval(x)):
		return math.Inf(1)
	case !isKnot:
		return c.secondDerivative(x, dir)
	case !c.inside[i+1]:
		dir = -1
	}
	if bend, ok := c.patchedBend(x, dir); ok {
		return bend
	}
	// The bounds just beside a knot are exact, unless f″ has no limit.
	near, far := c.Bounds(x+dir*roomAt(x), x+dir*roomAt(x)).Bend, c.secondDerivative(x, dir)
	switch {
	case near.Union(geom.Only(far)).Size() <= tol.Promised*max(1, math.Abs(far)):
		return solve.Plain(near.Lo, 4*beside*max(1, near.Magnitude()))
	case near.Size() <= tol.Search*near.Magnitude() && near.Magnitude() > 4*max(1, math.Abs(far)):
		return math.Inf(1)
	case near.Size() <= tol.Search && near.Magnitude() < tol.Promised: // it fades like a root
		return 0
	}
	return far
}

// isSmooth reports whether the values and the slopes on the two sides agree.
func (k knot) isSmooth() bool {
	agree := func(a, b float64) bool { return math.Abs(a-b) <= tol.Promised*max(1, min(math.Abs(a), math.Abs(b))) }
	return agree(k.limits[0], k.limits[1]) && agree(k.Left, k.Right)
}

// isSmooth reports whether a formula can break nowhere, and has derivatives by the rules of calculus.
func isSmooth(p *graph.Program) bool {
	return !slices.ContainsFunc(p.Steps, func(s graph.Step) bool { return s.MayBreak() || s.G != nil && s.G.Bend == nil })
}

// Hess returns g″, which is +∞ at a kink. For a formula that can break nowhere it is a formula again, with exact derivatives of its own.
func Hess(g *graph.Node) (*graph.Node, error) {
	if p := graph.Lay(g, 1); isSmooth(p) {
		if h := graph.Lay(graph.Lay(p.Partial(0), 1).Partial(0), 1); !h.TooLong() && h.Node().Uses != 0 {
			return h.Node(), nil
		}
	}
	c, err := Analyse(g)
	if err != nil {
		return nil, err
	}
	bend := func(x float64) float64 {
		if i, isKnot := slices.BinarySearch(c.xs, x); isKnot && c.inside[i] && c.inside[i+1] && !c.knots[i].isSmooth() {
			return math.Inf(1)
		}
		return c.Hess(x)
	}
	return costing(tabulated(c.xs, bend, func(x geom.Span) interval.Bounds {
		b := c.Bounds(x.Lo, x.Hi)
		if b.Value.IsEmpty() {
			return interval.Nowhere(interval.PlusInf)
		} else if len(x.Among(c.xs)) > 0 || !b.Continuous() {
			return interval.Unknown()
		}
		return interval.Bounds{Value: b.Bend, Slope: geom.All, Bend: geom.All}
	}), 4*encloseCost*c.formula.Cost)
}

func slopesOf(g *graph.Node, choose func(c *Curve, x float64, j epssub.Jet) float64) (*graph.Node, error) {
	c, err := Analyse(g)
	if err != nil {
		return nil, err
	}
	n := oracle(c.xs, func(x jet.Jet) jet.Jet {
		y := solve.Onto(c.xs, x.V)
		j := c.at(y)
		slope := choose(c, y, j)
		if !geom.Finite(j.Value) || !geom.Finite(slope) {
			return jet.Undefined
		}
		bend := c.secondDerivative(y, x.D)
		if j.Left != j.Right || !geom.Finite(bend) {
			x.Noise = 0
		}
		d := x.Chain(slope, bend, 0)
		d.Noise *= margin
		return d
	}, func(x geom.Span) interval.Bounds {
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
	if p := c.formula.Program; isSmooth(p) {
		n.Simple = func(a *graph.Node) *graph.Node { return graph.Lay(p.Partial(0), 1).Substitute(a) }
	}
	if n.Open = true; !c.Complete() {
		n.Levels = func(find graph.Finder, within geom.Span) ([]float64, error) {
			knots, err := find(c.formula.Program, within)
			return union(knots, c.xs), err
		}
	}
	return costing(n, 4*c.formula.Cost)
}

// Lower returns x ↦ the least element of ∂εg(x). It may be −∞, and has no value where the set is empty.
func Lower(g *graph.Node, eps float64) (*graph.Node, error) { return boundOf(g, eps, -1) }

// Upper returns x ↦ the greatest element of ∂εg(x). It may be +∞, and has no value where the set is empty.
func Upper(g *graph.Node, eps float64) (*graph.Node, error) { return boundOf(g, eps, 1) }

func boundOf(g *graph.Node, eps, dir float64) (*graph.Node, error) {
	if !(eps >= 0) {
		return nil, fmt.Errorf("ε must be at least 0, not %g", eps)
	}
	o, err := examine(g)
	if err != nil {
		return nil, err
	}
	var n *graph.Primitive
	if o.isConvex() {
		n = Bound(o.convex, eps, dir).G
	} else if n, err = o.nonconvexBound(eps, dir); err != nil {
		return nil, err
	}
	return costing(n, searchCost*o.formula.Cost)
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
func tabulated(knots []float64, f func(float64) float64, over enclosure) *graph.Primitive {
	n := oracle(knots, func(x jet.Jet) jet.Jet {
		at := solve.Onto(knots, x.V)
		v := f(at)
		if !geom.Finite(v) {
			return jet.Jet{V: v}
		}
		slope := 0.0
		if x.D != 0 {
			slope = solve.Difference(f, knots, at, math.Copysign(1, x.D))
		}
		return jet.Jet{V: v, D: jet.Times(slope, x.D), Noise: shortestCell * math.Abs(v)}.Rounded()
	}, over)
	n.Open = true
	return n
}

// Bound returns x ↦ the lower bound of ∂εf(x) for dir < 0, and else the upper, for a convex f.
func Bound(f epssub.Function, eps, dir float64) *graph.Node {
	knots, domain := f.Breakpoints(), geom.Span{Lo: f.Domain().Lower, Hi: f.Domain().Upper}
	bound := func(x float64) float64 { return end(f.Support(x, eps), dir) }
	return tabulated(knots, bound, func(x geom.Span) interval.Bounds {
		b := monotone(bound, domain, x, 1)
		if i, _ := slices.BinarySearch(knots, x.Lo); eps == 0 && i < len(knots) && knots[i] <= x.Hi {
			b.May |= interval.Jump
		}
		return b
	}).Of(graph.X())
}

// BoundOverEps returns ε ↦ the lower bound of ∂εf(x̄) for dir < 0, and else the upper.
func BoundOverEps(f epssub.Function, xbar, dir float64) *graph.Node {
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
	}).Of(graph.X())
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
		if !geom.Finite(x) {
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
	if first == last && !geom.Finite(first) || in.Lo == in.Hi && b.May&interval.Undefined != 0 && in == x {
		return interval.Nowhere(b.May)
	}
	b.Value = geom.Between(first, last)
	return b
}

// nonconvexBound is Bound for a g that is not convex. The bound of ∂δh(x), for the
// hull h, is monotone in x and in δ = ε − (g − h), so bounds on g − h enclose it.
func (o operand) nonconvexBound(eps, dir float64) (*graph.Primitive, error) {
	f, err := o.nonconvex()
	if err != nil {
		return nil, err
	}
	if f.hull == nil {
		return nil, errNoLine
	}
	h, err := solved(f.hull.Oracle, 1)
	if err != nil {
		return nil, err
	}
	excess := graph.Add(o.node, graph.Neg(h))
	knots := slices.Concat(o.xs, f.hull.Breakpoints)
	if eps > 0 {
		crossings, err := Analyse(graph.Max(excess, graph.Const(eps)))
		if err != nil {
			return nil, err
		}
		knots = append(knots, crossings.xs...)
	}
	slices.Sort(knots)
	heights, domain := compile(excess), geom.Span{Lo: o.domain.Lower, Hi: o.domain.Upper}
	bound := func(x float64) float64 { return end(f.Support(x, eps), dir) }
	return tabulated(slices.Compact(knots), bound, func(x geom.Span) interval.Bounds {
		height := heights.Over(x)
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
