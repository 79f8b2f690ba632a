package numeric

import (
	"cmp"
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

var errNoLine = errors.New("no line lies below the function, so its conjugate is +∞ everywhere and its hull is −∞")

// operand is the argument of a transform.
type operand struct {
	*Curve
	node   Node
	convex epssub.Function // nil if it is not
	proof  *NotConvexError // of that
}

// examine analyses g. If it is convex, a local search is enough.
func examine(g Node) (operand, error) {
	c, err := Analyse(g)
	if err != nil {
		return operand{}, err
	}
	tolerance := joinTolerance
	for _, fault := range c.Faults() {
		if fault.Jump > joinTolerance*max(1, math.Abs(c.Eval(fault.X))) || fault.Fall > joinTolerance*max(1, math.Abs(c.at(fault.X).Left)) {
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
func convexPair(g, h Node) (a, b operand, err error) {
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
func solved(o epssub.Oracle, cost float64) (Node, error) {
	knots := append([]float64{o.Domain.Lower, o.Domain.Upper}, o.Breakpoints...)
	n := leaf(knots, plainly(func(x jet) jet {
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
	}), convexEnclosure(o))
	n.cost, n.convex = searchCost*cost, true
	return n, compile(n).affordable()
}

// Conjugate returns g*.
func Conjugate(g Node) (Node, error) {
	o, err := examine(g)
	if err != nil {
		return Node{}, err
	}
	if o.isConvex() {
		return solved(o.levelled(epssub.OracleOf(o.convex.Conjugate())), o.formula.cost)
	}
	l, err := o.landscape(0)
	if err == nil && l.slopes.Lower == l.slopes.Upper && !finite(l.lowest(l.slopes.Lower).value) {
		err = errNothingBelow
	}
	if err != nil {
		return Node{}, ofLines(err)
	}
	return solved(l.conjugate(), o.formula.cost)
}

// ofLines puts the error of a landscape in terms of lines.
func ofLines(err error) error {
	if errors.Is(err, errNothingBelow) {
		return errNoLine
	}
	return err
}

// Hull returns the closed convex hull of g.
func Hull(g Node) (Node, error) {
	o, err := examine(g)
	if err != nil || o.isConvex() {
		return g, err
	}
	l, err := o.landscape(0)
	if err != nil {
		return Node{}, ofLines(err)
	}
	h, err := l.hull()
	if err != nil {
		return Node{}, ofLines(err)
	}
	if l.swings != nil {
		return solved(h.Oracle, o.formula.cost)
	}
	return solved(h.Oracle, o.formula.cost/searchCost) // it needs no search
}

// Moreau returns the Moreau envelope of g, for μ > 0.
func Moreau(g Node, mu float64) (Node, error) {
	if err := checkMu(mu); err != nil {
		return Node{}, err
	}
	o, err := examine(g)
	if err != nil {
		return Node{}, err
	}
	return o.moreau(mu)
}

func (o operand) moreau(mu float64) (Node, error) {
	if o.isConvex() {
		kernel, err := examine(FromPLQ(plq.Quadratic(0.5/mu, 0, 0)))
		if err != nil {
			return Node{}, err
		}
		return convolution{g: o.Curve, h: kernel.Curve, a: 1, b: 1}.node()
	}
	p, err := o.proximal(mu)
	if err != nil {
		return Node{}, err
	}
	return p.envelope()
}

// LasryLions returns −moreau(−moreau(g, a), b) for 0 < b < a. For a convex g that is moreau(g, a − b).
func LasryLions(g Node, a, b float64) (Node, error) {
	if !(0 < b && b < a && finite(a)) {
		return Node{}, fmt.Errorf("the Lasry–Lions envelope needs 0 < b < a, but a = %g and b = %g", a, b)
	}
	o, err := examine(g)
	if err != nil {
		return Node{}, err
	}
	if o.isConvex() {
		return o.moreau(a - b)
	}
	inner, err := o.moreau(a)
	if err != nil {
		return Node{}, err
	}
	c, err := Analyse(Neg(inner))
	if err != nil {
		return Node{}, err
	}
	// The inner envelope bends by at most 1/a, so what is minimised next is convex.
	l, err := newLandscape(c, tilt(1/b), true)
	if err != nil {
		return Node{}, err
	}
	outer, err := proximal{landscape: l, k: 1 / b}.envelope()
	return Neg(outer), err
}

// ProxAverage returns the proximal average of convex g and h, for t from 0 to 1.
func ProxAverage(g, h Node, t float64) (Node, error) {
	if !(0 <= t && t <= 1) {
		return Node{}, fmt.Errorf("the proximal average needs t from 0 to 1, not %g", t)
	}
	if t == 1 {
		g, h, t = h, g, 0
	}
	if t == 0 { // it is hull(g + q) − q
		if o, err := examine(g); err != nil || o.isConvex() {
			return g, err
		}
		q := FromPLQ(plq.Quadratic(0.5, 0, 0))
		lifted, err := Hull(Add(g, q))
		if err != nil {
			return Node{}, err
		}
		return Add(lifted, Neg(q)), nil
	}
	a, b, err := convexPair(g, h)
	if err != nil {
		return Node{}, err
	}
	return convolution{g: a.Curve, h: b.Curve, a: 1 - t, b: t, spring: 1}.node()
}

// InfConv returns x ↦ inf over y of g(y) + h(x − y), for convex g and h.
func InfConv(g, h Node) (Node, error) {
	a, b, err := convexPair(g, h)
	if err != nil {
		return Node{}, err
	}
	// The conjugate of the result is g* + h*. If that is finite at one slope at most, there is nothing to search for.
	aStar, bStar := a.convex.Conjugate(), b.convex.Conjugate()
	if s, top := max(aStar.Domain().Lower, bStar.Domain().Lower), min(aStar.Domain().Upper, bStar.Domain().Upper); s >= top {
		depth := aStar.Eval(aStar.Domain().Project(s)) + bStar.Eval(bStar.Domain().Project(s))
		if !finite(depth) || s-top > sameSlope*math.Abs(s) {
			return Node{}, errors.New("the inf-convolution is −∞ everywhere: no slope belongs to a line below each function")
		}
		return FromPLQ(plq.Quadratic(0, s, -depth)), nil
	}
	return convolution{g: a.Curve, h: b.Curve, a: 1, b: 1}.node()
}
