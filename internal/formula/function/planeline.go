package function

import (
	"errors"

	"figgen/internal/formula/plane"
	"figgen/internal/geom"
	"figgen/pkg/plq"
)

// Along returns t ↦ f(p + t d), which is exact where f is PLQ along the line. A
// kink or an edge that p is within rounding of is at t = 0. If the line misses
// the domain, the result is the constant +∞ or the error plq.ErrEmptyDomain.
func Along(f *plane.Function, p, d geom.Point) (Value, error) {
	return replay(f.Line(p, d), identity, identity)
}

// replay returns the function of one variable that is e at (a, b).
func replay(e plane.Expr, a, b Value) (Value, error) {
	budget := Budget{}
	return plane.Replay(e, a, b, plane.Algebra[Value]{
		Const: Constant,
		Do: func(name string, args ...Value) (Value, error) {
			for _, arg := range args {
				if err := budget.Spend(arg.Size()); err != nil {
					return Value{}, err
				}
			}
			return orNowhere(doOnLine(name, args))
		},
		Call: func(g *plane.Curve, u Value) (Value, error) {
			outer := fromNode(g.Node())
			if exact, ok := g.PLQ(); ok {
				outer = FromPLQ(exact)
			}
			if err := budget.Spend(u.Size() * (outer.Size() + spliceWork)); err != nil || u.Is(inf) {
				return u, err
			}
			return orNowhere(Compose(outer, u))
		},
	})
}

// orNowhere turns a part that has no value on the line into +∞, since another piece may have one.
func orNowhere(v Value, err error) (Value, error) {
	if errors.Is(err, plq.ErrEmptyDomain) || errors.Is(err, errNotReal) || errors.Is(err, errDivisionByZero) ||
		err == nil && v.form == exactForm && v.exact.Domain().IsEmpty() {
		return Constant(inf), nil
	}
	return v, err
}

func doOnLine(name string, args []Value) (Value, error) {
	a, b := args[0], args[len(args)-1]
	switch {
	case name == "if":
		return either(a, args[1], b)
	case name == "min":
		return Minimum(a, b)
	case a.Is(inf) || b.Is(inf):
		return Constant(inf), nil
	}
	switch name {
	case "+":
		return Add(a, b)
	case "*":
		return Multiply(a, b)
	case "/":
		return Divide(a, b)
	case "^":
		return Power(a, b)
	case "max":
		return Maximum(a, b)
	case "norm":
		return Norm(args, 2)
	}
	return Elementary(name, a)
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
