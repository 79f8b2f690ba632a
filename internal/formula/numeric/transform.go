package numeric

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/interval"
	"figgen/internal/formula/jet"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
	"figgen/pkg/epssub"
	"figgen/pkg/plq"
)

const (
	// searchCost is about how many evaluations of its arguments one value of a transform takes.
	searchCost = 30
	// sameSlope is the relative difference within which two asymptotes are parallel.
	sameSlope = 1e-14
)

var errNoLine = errors.New("no line lies below the function, so its conjugate is +∞ everywhere and its hull is −∞")

// operand is the argument of a transform.
type operand struct {
	*Curve
	node   *graph.Node
	convex epssub.Function // nil if it is not
	proof  *NotConvexError // of that
}

// examine analyses g. If it is convex, a local search is enough.
func examine(g *graph.Node) (operand, error) {
	c, err := Analyse(g)
	if err != nil {
		return operand{}, err
	}
	return c.examined(g)
}

func (c *Curve) examined(g *graph.Node) (_ operand, err error) {
	tolerance := tol.Promised // a smaller fault at a breakpoint is forgiven
	for _, fault := range c.Faults() {
		if fault.Jump > tol.Promised*max(1, math.Abs(c.Eval(fault.X))) || fault.Fall > tol.Promised*max(1, math.Abs(c.at(fault.X).Left)) {
			tolerance = 0 // it is small only beside terms that cancel
		}
	}
	o := operand{Curve: c, node: g}
	if o.convex, err = c.Convex(tolerance); errors.As(err, &o.proof) {
		return o, nil
	}
	return o, err
}

func (o operand) isConvex() bool { return o.proof == nil }

func (o operand) landscape(k tilt) (*landscape, error) { return newLandscape(o.Curve, k, o.isConvex()) }

// convexPair examines the arguments of a transform that needs them convex.
func convexPair(g, h *graph.Node) (a, b operand, err error) {
	if a, err = examine(g); err == nil {
		b, err = examine(h)
	}
	if proof := cmp.Or(a.proof, b.proof); err == nil && proof != nil {
		err = fmt.Errorf("with a function that is not piecewise linear-quadratic, this transform needs convex arguments, "+
			"but at x = %g one is above its chord from %g to %g", proof.X[1], proof.X[0], proof.X[2])
	}
	return a, b, err
}

// solved returns the convex function that o describes, where each value takes
// a search over formulas of the given cost.
func solved(o epssub.Oracle, cost float64) (*graph.Node, error) {
	knots := append([]float64{o.Domain.Lower, o.Domain.Upper}, o.Breakpoints...)
	n := oracle(knots, func(x jet.Jet) jet.Jet {
		inside := o.Domain.Project(x.V)
		if math.Abs(inside-x.V) > x.Noise {
			return jet.Jet{V: math.Inf(1)}
		}
		y := o.At(inside)
		if math.IsInf(y.Value, 1) && o.Domain.Lower < inside && inside < o.Domain.Upper { // it overflows
			return jet.Overflow(1, math.Copysign(1, y.Right)*x.D)
		}
		if !geom.Finite(y.Value) {
			return jet.Jet{V: y.Value}
		}
		if steepness := min(math.Abs(y.Left), math.Abs(y.Right)); geom.Finite(steepness) {
			y.Noise += steepness * x.Noise
		}
		return jet.Jet{V: y.Value, D: max(jet.Times(y.Left, x.D), jet.Times(y.Right, x.D)), Noise: y.Noise}.Rounded()
	}, convexEnclosure(o))
	n.ConvexOn, n.Restricted = geom.All, true
	return costing(n, searchCost*cost)
}

// Conjugate returns g*.
func Conjugate(g *graph.Node) (*graph.Node, error) {
	o, err := examine(g)
	if err != nil {
		return nil, err
	}
	if o.isConvex() {
		return solved(o.levelled(epssub.OracleOf(o.convex.Conjugate())), o.formula.Cost)
	}
	l, err := o.landscape(0)
	if err == nil && l.slopes.Lower == l.slopes.Upper && !geom.Finite(l.lowest(l.slopes.Lower).value) {
		err = errNothingBelow
	}
	if err != nil {
		return nil, ofLines(err)
	}
	return solved(l.conjugate(), o.formula.Cost)
}

// ofLines puts the error of a landscape in terms of lines.
func ofLines(err error) error {
	if errors.Is(err, errNothingBelow) {
		return errNoLine
	}
	return err
}

// Hull returns the closed convex hull of g.
func Hull(g *graph.Node) (*graph.Node, error) {
	o, err := examine(g)
	if err != nil || o.isConvex() {
		return g, err
	}
	l, err := o.landscape(0)
	if err != nil {
		return nil, ofLines(err)
	}
	h, err := l.hull()
	if err != nil {
		return nil, ofLines(err)
	}
	if l.swings != nil {
		return solved(h.Oracle, o.formula.Cost)
	}
	return solved(h.Oracle, o.formula.Cost/searchCost) // it needs no search
}

// Moreau returns the Moreau envelope of g, for μ > 0.
func Moreau(g *graph.Node, mu float64) (*graph.Node, error) {
	o, err := examineWith(g, mu)
	if err != nil {
		return nil, err
	}
	return o.moreau(mu)
}

func (o operand) moreau(mu float64) (*graph.Node, error) {
	if o.isConvex() {
		kernel, err := examine(graph.OfPLQ(plq.Quadratic(0.5/mu, 0, 0), graph.X()))
		if err != nil {
			return nil, err
		}
		return convolution{g: o.Curve, h: kernel.Curve, a: 1, b: 1}.node()
	}
	p, err := o.proximal(mu)
	if err != nil {
		return nil, err
	}
	return p.envelope()
}

// LasryLions returns −moreau(−moreau(g, a), b) for 0 < b < a. For a convex g that is moreau(g, a − b).
func LasryLions(g *graph.Node, a, b float64) (*graph.Node, error) {
	if !(0 < b && b < a && geom.Finite(a)) {
		return nil, fmt.Errorf("the Lasry–Lions envelope needs 0 < b < a, but a = %g and b = %g", a, b)
	}
	o, err := examine(g)
	if err != nil {
		return nil, err
	}
	if o.isConvex() {
		return o.moreau(a - b)
	}
	inner, err := o.moreau(a)
	if err != nil {
		return nil, err
	}
	c, err := Analyse(graph.Neg(inner))
	if err != nil {
		return nil, err
	}
	// The inner envelope bends by at most 1/a, so what is minimised next is convex.
	l, err := newLandscape(c, tilt(1/b), true)
	if err != nil {
		return nil, err
	}
	outer, err := proximal{landscape: l, k: 1 / b}.envelope()
	if err != nil {
		return nil, err
	}
	return graph.Neg(outer), nil
}

// ProxAverage returns the proximal average of convex g and h, for t from 0 to 1.
func ProxAverage(g, h *graph.Node, t float64) (*graph.Node, error) {
	if !(0 <= t && t <= 1) {
		return nil, fmt.Errorf("the proximal average needs t from 0 to 1, not %g", t)
	}
	if t == 1 {
		g, h, t = h, g, 0
	}
	if t == 0 { // it is hull(g + q) − q
		if o, err := examine(g); err != nil || o.isConvex() {
			return g, err
		}
		q := graph.OfPLQ(plq.Quadratic(0.5, 0, 0), graph.X())
		lifted, err := Hull(graph.Add(g, q))
		if err != nil {
			return nil, err
		}
		return graph.Add(lifted, graph.Neg(q)), nil
	}
	a, b, err := convexPair(g, h)
	if err != nil {
		return nil, err
	}
	return convolution{g: a.Curve, h: b.Curve, a: 1 - t, b: t, spring: 1}.node()
}

// InfConv returns x ↦ inf over y of g(y) + h(x − y), for convex g and h.
func InfConv(g, h *graph.Node) (*graph.Node, error) {
	a, b, err := convexPair(g, h)
	if err != nil {
		return nil, err
	}
	// The conjugate of the result is g* + h*. If that is finite at one slope at most, there is nothing to search for.
	aStar, bStar := a.convex.Conjugate(), b.convex.Conjugate()
	if s, top := max(aStar.Domain().Lower, bStar.Domain().Lower), min(aStar.Domain().Upper, bStar.Domain().Upper); s >= top {
		depth := aStar.Eval(aStar.Domain().Project(s)) + bStar.Eval(bStar.Domain().Project(s))
		if !geom.Finite(depth) || s-top > sameSlope*math.Abs(s) {
			return nil, errors.New("the inf-convolution is −∞ everywhere: no slope belongs to a line below each function")
		}
		return graph.OfPLQ(plq.Quadratic(0, s, -depth), graph.X()), nil
	}
	return convolution{g: a.Curve, h: b.Curve, a: 1, b: 1}.node()
}

// convexEnclosure bounds a closed convex function from its values and slopes at the two ends.
func convexEnclosure(o epssub.Oracle) enclosure {
	return func(x geom.Span) interval.Bounds {
		in := x.Intersect(geom.Span{Lo: o.Domain.Lower, Hi: o.Domain.Upper})
		if in.IsEmpty() {
			return interval.Nowhere(interval.PlusInf)
		}
		b := interval.Bounds{Value: geom.All, Slope: geom.All, Bend: geom.Span{Hi: math.Inf(1)}}
		end := func(x, dir float64) epssub.Jet {
			if math.Abs(x) > solve.Far {
				return wall(dir)
			}
			if j := o.At(x); geom.Finite(j.Value) {
				return j
			}
			if x == o.Domain.Lower || x == o.Domain.Upper {
				b.May = interval.PlusInf
			}
			return wall(dir)
		}
		left, right := end(in.Lo, -1), end(in.Hi, 1)
		if in != x {
			b.May = interval.PlusInf
		}
		b.Value.Hi = max(left.Value, right.Value)
		if in.Lo == in.Hi {
			b.Value.Lo = min(b.Value.Hi, math.MaxFloat64)
			return b
		}
		b.Slope = geom.Between(left.Right, right.Left)
		// f is above the tangent at each end.
		for _, low := range [...]float64{left.Value + jet.Times(in.Size(), min(left.Right, 0)), right.Value - jet.Times(in.Size(), max(right.Left, 0))} {
			if geom.Finite(low) {
				b.Value.Lo = max(b.Value.Lo, min(low, b.Value.Hi))
			}
		}
		return b
	}
}
