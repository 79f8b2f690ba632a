package numeric

import (
	"errors"
	"fmt"
	"math"

	"figgen/pkg/epssub"
	"figgen/pkg/plq"
)

const (
	// searchCost is about how many evaluations of its arguments one value of a transform takes.
	searchCost = 30
	// joinTolerance is the fault at a breakpoint that is forgiven in the argument of a transform.
	joinTolerance = 1e-6
	// sameSlope is the relative difference within which two asymptotes are parallel.
	sameSlope = 1e-14
)

// operand is the argument of a transform.
type operand struct {
	*Curve
	conjugate func() epssub.Function
}

// newOperand analyses g, which must be convex: only then is a local search enough.
func newOperand(g Node) (operand, error) {
	c, err := Analyse(g)
	if err != nil {
		return operand{}, err
	}
	f, err := c.Convex(joinTolerance)
	if proof, ok := errors.AsType[*NotConvexError](err); ok {
		err = fmt.Errorf("with a function that is not piecewise linear-quadratic, a transform needs convex arguments, "+
			"but at x = %g one is above its chord from %g to %g", proof.X[1], proof.X[0], proof.X[2])
	}
	if err != nil {
		return operand{}, err
	}
	return operand{c, f.Conjugate}, nil
}

func newOperands(g, h Node) (a, b operand, err error) {
	if a, err = newOperand(g); err == nil {
		b, err = newOperand(h)
	}
	return a, b, err
}

// solved returns the convex function that o describes, where each value takes
// a search over formulas of the given cost.
func solved(o epssub.Oracle, cost float64) (Node, error) {
	knots := append([]float64{o.Domain.Lower, o.Domain.Upper}, o.Breakpoints...)
	n := leaf(knots, func(x jet) jet {
		if x = x.scaled(0); !finite(x.v) {
			return undefined
		}
		inside := o.Domain.Project(x.v)
		if math.Abs(inside-x.v) > x.noise {
			return jet{v: math.Inf(1)}
		}
		y := o.At(inside)
		if math.IsInf(y.Value, 1) && o.Domain.Lower < inside && inside < o.Domain.Upper { // it overflows
			return jet{v: 1, d: times(math.Copysign(saturated, y.Right), x.d), scale: saturated}
		}
		if !finite(y.Value) {
			return undefined
		}
		if steepness := min(math.Abs(y.Left), math.Abs(y.Right)); finite(steepness) {
			y.Noise += steepness * x.noise
		}
		return jet{y.Value, max(times(y.Left, x.d), times(y.Right, x.d)), y.Noise, 0}.rounded()
	}, convexEnclosure(o))
	n.cost, n.convex = searchCost*cost, true
	return n, compile(n).affordable()
}

// Conjugate returns g*, for a convex g.
func Conjugate(g Node) (Node, error) {
	o, err := newOperand(g)
	if err != nil {
		return Node{}, err
	}
	return solved(epssub.OracleOf(o.conjugate()), o.formula.cost)
}

// Hull returns the closed convex hull of a convex g, which is g.
func Hull(g Node) (Node, error) {
	_, err := newOperand(g)
	return g, err
}

// Moreau returns the Moreau envelope of a convex g, for μ > 0.
func Moreau(g Node, mu float64) (Node, error) {
	if !(mu > 0) || !finite(mu) {
		return Node{}, fmt.Errorf("the Moreau envelope needs a finite μ > 0, not %g", mu)
	}
	return InfConv(g, FromPLQ(plq.Quadratic(0.5/mu, 0, 0)))
}

// LasryLions returns −moreau(−moreau(g, a), b) for 0 < b < a. As g must be
// convex, that is moreau(g, a − b).
func LasryLions(g Node, a, b float64) (Node, error) {
	if !(0 < b && b < a) {
		return Node{}, fmt.Errorf("the Lasry–Lions envelope needs 0 < b < a, but a = %g and b = %g", a, b)
	}
	return Moreau(g, a-b)
}

// ProxAverage returns the proximal average of convex g and h, for t from 0 to 1.
func ProxAverage(g, h Node, t float64) (Node, error) {
	switch {
	case t == 0:
		return Hull(g)
	case t == 1:
		return Hull(h)
	case !(0 < t && t < 1):
		return Node{}, fmt.Errorf("the proximal average needs t from 0 to 1, not %g", t)
	}
	a, b, err := newOperands(g, h)
	if err != nil {
		return Node{}, err
	}
	return convolution{g: a.Curve, h: b.Curve, a: 1 - t, b: t, spring: 1}.node()
}

// InfConv returns x ↦ inf over y of g(y) + h(x − y), for convex g and h.
func InfConv(g, h Node) (Node, error) {
	a, b, err := newOperands(g, h)
	if err != nil {
		return Node{}, err
	}
	// The conjugate of the result is g* + h*. If that is finite at one slope at most, there is nothing to search for.
	aStar, bStar := a.conjugate(), b.conjugate()
	if s, top := max(aStar.Domain().Lower, bStar.Domain().Lower), min(aStar.Domain().Upper, bStar.Domain().Upper); s >= top {
		depth := aStar.Eval(aStar.Domain().Project(s)) + bStar.Eval(bStar.Domain().Project(s))
		if !finite(depth) || s-top > sameSlope*math.Abs(s) {
			return Node{}, errors.New("the inf-convolution is −∞ everywhere: no slope belongs to a line below each function")
		}
		return FromPLQ(plq.Quadratic(0, s, -depth)), nil
	}
	return convolution{g: a.Curve, h: b.Curve, a: 1, b: 1}.node()
}
