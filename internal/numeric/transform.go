package numeric

import (
	"errors"
	"fmt"
	"math"

	"figgen/internal/numeric/solve"
	"figgen/pkg/epssub"
	"figgen/pkg/plq"
)

const (
	// searchCost is about how many evaluations of its arguments one value of a transform takes.
	searchCost = 30
	// joinTolerance is the fault at a breakpoint that is forgiven in the argument of a transform.
	joinTolerance = 1e-6
	// lopsided is the ratio of the parts of x from which the lesser is too coarse as a difference.
	lopsided = 64
	// vast is the value from which overflow in a slope may have cut a search short.
	vast = 1e280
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

// solved returns the convex function that o describes, where each value takes
// a search over formulas of the given cost.
func solved(o epssub.Oracle, cost float64) (Node, error) {
	marks := []mark{{o.Domain.Lower, true}, {o.Domain.Upper, true}}
	for _, x := range o.Breakpoints {
		marks = append(marks, mark{x, true})
	}
	marks = tidy(marks)
	n := unary(X(), func() ([]mark, error) { return marks, nil }, func(x jet) jet {
		if x = x.scaled(0); !finite(x.v) {
			return undefined
		}
		inside := o.Domain.Project(x.v)
		if math.Abs(inside-x.v) > x.noise {
			return jet{v: math.Inf(1)}
		}
		y := o.At(inside)
		if !finite(y.Value) {
			return undefined
		}
		if steepness := min(math.Abs(y.Left), math.Abs(y.Right)); finite(steepness) {
			y.Noise += steepness * x.noise
		}
		return jet{y.Value, max(times(y.Left, x.d), times(y.Right, x.d)), y.Noise, 0}.rounded()
	})
	n.cost = searchCost * cost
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
// With q = x²/2, it is the inf-convolution of (1 − t)·(g + q)(x/(1 − t)) and
// t·(h + q)(x/t), less q.
func ProxAverage(g, h Node, t float64) (Node, error) {
	switch {
	case t == 0:
		return Hull(g)
	case t == 1:
		return Hull(h)
	case !(0 < t && t < 1):
		return Node{}, fmt.Errorf("the proximal average needs t from 0 to 1, not %g", t)
	}
	q := FromPLQ(plq.Quadratic(0.5, 0, 0))
	share := func(f Node, weight float64) Node {
		return Mul(Const(weight), Compose(Add(f, q), Div(X(), Const(weight))))
	}
	sum, err := InfConv(share(g, 1-t), share(h, t))
	if err != nil {
		return Node{}, err
	}
	return Sub(sum, q), nil
}

// InfConv returns x ↦ inf over y of g(y) + h(x − y), for convex g and h.
func InfConv(g, h Node) (Node, error) {
	a, err := newOperand(g)
	if err != nil {
		return Node{}, err
	}
	b, err := newOperand(h)
	if err != nil {
		return Node{}, err
	}
	// The conjugate of the result is g* + h*. If that is finite at one slope at most, there is nothing to search for.
	aStar, bStar := a.conjugate(), b.conjugate()
	if s := max(aStar.Domain().Lower, bStar.Domain().Lower); s >= min(aStar.Domain().Upper, bStar.Domain().Upper) {
		depth := aStar.Eval(s) + bStar.Eval(s)
		if !finite(depth) {
			return Node{}, errors.New("the inf-convolution is −∞ everywhere: no slope belongs to a line below each function")
		}
		return FromPLQ(plq.Quadratic(0, s, -depth)), nil
	}
	c := convolution{a.Curve, b.Curve}
	domain := plq.Interval{Lower: a.domain.Lower + b.domain.Lower, Upper: a.domain.Upper + b.domain.Upper}
	return solved(epssub.Oracle{At: c.at, Domain: domain, Breakpoints: c.breakpoints()}, a.formula.cost+b.formula.cost)
}

// convolution is the inf-convolution of convex functions whose infimum is attained.
type convolution struct{ g, h *Curve }

// breakpoints returns the sums of the knots of g and h that share a slope.
func (c convolution) breakpoints() []float64 {
	var xs []float64
	for i, j := 0, 0; i < len(c.g.xs) && j < len(c.h.xs); {
		a, b := c.g.knots[i], c.h.knots[j]
		if max(a.Left, b.Left) <= min(a.Right, b.Right) {
			xs = append(xs, c.g.xs[i]+c.h.xs[j])
		}
		if a.Right < b.Right {
			i++
		} else {
			j++
		}
	}
	return xs
}

func (c convolution) at(x float64) epssub.Jet {
	j, y := c.split(x)
	if math.Abs(y) > lopsided*math.Abs(x-y) { // x − y has few digits: search for it instead
		j, _ = convolution{c.h, c.g}.split(x)
	}
	if j.Value > vast {
		return wall(j.Right)
	}
	return j
}

// split finds y such that g at y and h at x − y share a slope, which is then that of the result.
func (c convolution) split(x float64) (j epssub.Jet, y float64) {
	parts := func(y float64) (g, h epssub.Jet) { return c.g.at(y), c.h.at(c.h.domain.Project(x - y)) }
	search := solve.Search{Lo: c.g.domain.Project(x - c.h.domain.Upper), Hi: c.g.domain.Project(x - c.h.domain.Lower)}
	search.From = min(max(0, search.Lo), search.Hi)
	near, far := search.Zero(func(y float64) float64 {
		g, h := parts(y)
		switch {
		case g.Right < h.Left:
			return g.Right - h.Left
		case g.Left > h.Right:
			return g.Left - h.Right
		}
		return 0
	})
	g0, h0 := parts(min(near, far))
	g1, h1 := parts(max(near, far))
	left, right := max(g0.Left, h1.Left), min(g1.Right, h0.Right)
	if g1.Value+h1.Value < g0.Value+h0.Value {
		g0, h0 = g1, h1
	}
	return epssub.Jet{Value: g0.Value + h0.Value, Left: left, Right: right, Noise: g0.Noise + h0.Noise}, near
}
