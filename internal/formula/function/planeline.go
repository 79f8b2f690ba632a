package function

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/jet"
	"figgen/internal/formula/plane"
	"figgen/internal/geom"
	"figgen/internal/tol"
	"figgen/pkg/plq"
)

// Along returns t ↦ f(p + t d), which is exact where f is PLQ along the line. A
// kink or an edge that p is within rounding of is at t = 0. If the line misses
// the domain, the result is the constant +∞ or the error plq.ErrEmptyDomain.
func Along(f *plane.Function, p, d geom.Point) (Value, error) {
	return onCurve(graph.Lay(f.Line(p, d), 2), identity, identity)
}

// onCurve returns the function of one variable that is a formula at (x, y). It takes
// each step in the algebra of this package, and so stays exact for as long as it can.
func onCurve(p *graph.Program, x, y Value) (Value, error) {
	if p.TooLong() {
		return Value{}, plane.ErrTooLarge
	}
	budget, values := Budget{}, []Value{x, y}
	for _, s := range p.Steps[2:] {
		a, b, c := values[s.A], values[s.B], values[s.C]
		if s.Node.B == nil {
			b = a
		}
		work := a.Size() + b.Size()
		if s.Kind == graph.Call && s.G.Exact != nil {
			work = a.Size() * (s.G.Exact.Len() + spliceWork)
		}
		if err := budget.Spend(work); err != nil {
			return Value{}, err
		}
		v, err := orNowhere(stepOf(s, a, b, c))
		if err != nil {
			return v, err
		}
		values = append(values, v)
	}
	return values[p.Root], nil
}

// stepOf does the operation of a step on functions of one variable.
func stepOf(s graph.Step, a, b, c Value) (v Value, err error) {
	switch {
	case s.Kind == graph.Constant:
		return Constant(s.M), nil
	case s.Kind == graph.Choice:
		return either(c, a, b)
	case s.Kind == graph.Lesser:
		return Minimum(a, b)
	case a.Is(inf) || b.Is(inf):
		return Constant(inf), nil
	}
	switch s.Kind {
	case graph.Scaling:
		if s.K != 1 {
			a, err = Multiply(Constant(s.K), a)
		}
		if err != nil || s.M == 0 {
			return a, err
		}
		return Add(a, Constant(s.M))
	case graph.Sum:
		return Add(a, b)
	case graph.Product:
		if s.A == s.B {
			return Power(a, Constant(2))
		}
		return Multiply(a, b)
	case graph.Quotient:
		return Divide(a, b)
	case graph.Magnitude:
		return Elementary("abs", a)
	case graph.Greater:
		return Maximum(a, b)
	case graph.Call:
		return called(s.G, a)
	}
	if s.Op.IsNorm() {
		return Norm([]Value{a, b}, 2)
	} else if s.Op.Formula != nil {
		if v, err = onCurve(graph.Lay(s.Op.Formula, 2), a, b); err != nil || s.Op.Branch == nil {
			return v, err
		}
		return atBreaks(v, s.Op, a, b)
	}
	n := s.Op.Of(a.Node(), b.Node())
	if o := s.Op.Oracle; o != nil {
		return oracleAlong(graph.Lay(n, 1), cmp.Or(o.Wall, graph.Const(0)), a, b)
	}
	return fromNode(n), nil
}

// oracleAlong samples p, an oracle at (a, b), for its kinks are not listed. Its wall shows where the curve meets a thin domain.
func oracleAlong(p *graph.Program, wall *graph.Node, a, b Value) (Value, error) {
	if in := graph.Lay(graph.Indicator(wall), 2); !slices.ContainsFunc(in.Steps, func(s graph.Step) bool { return s.Op.Oracle != nil }) {
		where, _ := onCurve(in, a, b)
		if f, exact := where.PLQ(); exact && f.Domain().Lower == f.Domain().Upper {
			if v := p.Plain(f.Domain().Lower).V; v < inf {
				return Add(Constant(v), where)
			}
		}
	}
	excess := graph.Lay(graph.Lay(wall, 2).Substitute(a.Node(), b.Node()), 1)
	return sampled(func(x float64) jet.Jet {
		if y := p.Plain(x); y.V < inf {
			return y
		}
		return jet.Jet{V: inf, D: excess.Plain(x).D}
	}, p.Cost)
}

// atBreaks gives v, the formula of an oracle at (a, b), the oracle's own values at its breakpoints.
// If the two differ between those, the curve runs along a jump of the oracle, where the formula does not hold.
func atBreaks(v Value, op *graph.Op, a, b Value) (Value, error) {
	curve, err := v.Curve()
	first, errA := a.Evaluator()
	second, errB := b.Evaluator()
	if err = cmp.Or(err, errA, errB); err != nil {
		return v, err
	}
	var jumps []jump
	xs := curve.Breakpoints()
	inside := []float64{-math.Pi, -1 / math.E, 1 / math.Pi, math.E} // of the stretches between them
	for i, x := range xs {
		if own := op.Value(first(x), second(x)); geom.Finite(own) {
			jumps = append(jumps, jump{x, own})
		}
		if i > 0 {
			inside = append(inside, x/2+xs[i-1]/2)
		}
	}
	for _, x := range inside {
		if own := op.Value(first(x), second(x)); !slices.Contains(xs, x) && math.Abs(own-curve.Eval(x)) > tol.Promised*max(1, math.Abs(own)) {
			return v, Fault{Predicate: "cannot be computed: it takes a derivative all along a kink", Hint: "take it at single points, or on a line beside the kink"}
		}
	}
	if f, exact := v.PLQ(); exact {
		return withJumps(f, jumps)
	}
	return fromNode(except(v.node, jumps)), nil
}

// called returns g(a).
func called(g *graph.Primitive, a Value) (Value, error) {
	switch {
	case g.Power != 0:
		return Power(a, Constant(g.Power))
	case g.Exact != nil:
		return Compose(FromPLQ(*g.Exact), a)
	case g.Formula != nil:
		return Compose(fromNode(g.Formula), a)
	case slices.Contains(graph.Names(), g.Name):
		return Elementary(g.Name, a)
	}
	return Compose(fromNode(g.Of(graph.X())), a)
}

// orNowhere turns a part that has no value on the line into +∞, since another piece may have one.
func orNowhere(v Value, err error) (Value, error) {
	if errors.Is(err, plq.ErrEmptyDomain) || errors.Is(err, errNotReal) || errors.Is(err, errDivisionByZero) ||
		err == nil && v.form == exactForm && v.exact.Domain().IsEmpty() {
		return Constant(inf), nil
	}
	return v, err
}

// either returns a where c ≤ 0, and b elsewhere.
func either(c, a, b Value) (Value, error) {
	if c.form == constantForm {
		if c.constant <= 0 {
			return a, nil
		}
		return b, nil
	}
	on := func(k Constraint, v Value) (Value, error) {
		if v.Is(inf) {
			return v, nil
		}
		where, err := orNowhere(k.indicator())
		if err != nil || where.Is(inf) {
			return where, err
		}
		return orNowhere(Add(v, where))
	}
	first, err := on(Constraint{Low: c, High: Constant(0)}, a)
	if err != nil {
		return first, err
	}
	second, err := on(Constraint{Low: Constant(0), High: c}, b)
	if err != nil || second.Is(inf) {
		return first, err
	}
	if first.Is(inf) {
		return second, nil
	}
	return Minimum(first, second)
}
