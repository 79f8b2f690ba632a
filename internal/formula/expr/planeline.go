package expr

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
		Const: constant,
		Do: func(name string, args ...Value) (Value, error) {
			for _, arg := range args {
				if err := budget.spend(arg.size()); err != nil {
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
			if err := budget.spend(u.size() * (outer.size() + spliceWork)); err != nil || u.is(inf) {
				return u, err
			}
			return orNowhere(compose(outer, u))
		},
	})
}

// orNowhere turns a part that has no value on the line into +∞, since another piece may have one.
func orNowhere(v Value, err error) (Value, error) {
	if errors.Is(err, plq.ErrEmptyDomain) || errors.Is(err, errNotReal) || errors.Is(err, errDivisionByZero) ||
		err == nil && v.form == exactForm && v.exact.Domain().IsEmpty() {
		return constant(inf), nil
	}
	return v, err
}

func doOnLine(name string, args []Value) (Value, error) {
	a, b := args[0], args[len(args)-1]
	switch {
	case name == "if":
		return either(a, args[1], b)
	case name == "min":
		return minimum(a, b)
	case a.is(inf) || b.is(inf):
		return constant(inf), nil
	}
	switch name {
	case "+":
		return add(a, b)
	case "*":
		return multiply(a, b)
	case "/":
		return divide(a, b)
	case "^":
		return power(a, b)
	case "max":
		return maximum(a, b)
	case "norm":
		return normOf(args, 2)
	}
	return elementary(name, a)
}

// either returns a where c ≤ 0, and b elsewhere.
func either(c, a, b Value) (Value, error) {
	if c.form == constantForm {
		if c.constant <= 0 {
			return a, nil
		}
		return b, nil
	}
	on := func(k constraint, v Value) (Value, error) {
		if v.is(inf) {
			return v, nil
		}
		where, err := orNowhere(k.indicator())
		if err != nil || where.is(inf) {
			return where, err
		}
		return orNowhere(add(v, where))
	}
	first, err := on(constraint{low: c, high: constant(0)}, a)
	if err != nil {
		return first, err
	}
	second, err := on(constraint{low: constant(0), high: c}, b)
	if err != nil || second.is(inf) {
		return first, err
	}
	if first.is(inf) {
		return second, nil
	}
	return minimum(first, second)
}
