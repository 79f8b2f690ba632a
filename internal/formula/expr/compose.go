package expr

import (
	"math"

	"figgen/internal/formula/numeric"
	"figgen/internal/formula/phrase"
	"figgen/pkg/plq"
)

// compose returns x ↦ outer(inner(x)).
func compose(outer, inner Value) (Value, error) {
	switch {
	case isList(inner) && len(inner.list.items) > 2:
		return Value{}, fault{"has " + phrase.Count(len(inner.list.items), "argument"), "a function has one variable or two"}
	case isList(inner) && outer.form != planeForm:
		return Value{}, fault{"gives two arguments to a function of one variable", "a function of two uses y, or begins with g(x, y) ="}
	case isList(inner):
		return planeCompose(outer, inner.list.items...)
	case outer.form == planeForm:
		return Value{}, fault{"gives one argument to a function of two variables", "give both, as in f(x, 0)"}
	case inner.form == planeForm:
		return planeCompose(outer, inner)
	case inner.form == constantForm:
		return valueAt(outer, inner.constant)
	case outer.opposite != nil:
		v, err := compose(*outer.opposite, inner)
		if err != nil {
			return v, err
		}
		return negate(v)
	case outer.form == constantForm && inner.form == exactForm && !inner.takesInf():
		return outer, nil
	case outer.form != exactForm || inner.form != exactForm:
	case isPiecewiseLinear(inner.exact):
		return composeByPiece(outer, inner)
	case outer.jumps == nil && isPolygonal(outer.exact) && !inner.takesInf():
		return composeByKink(outer.exact, inner)
	}
	return fromNode(numeric.Compose(outer.Node(), inner.Node())), nil
}

func valueAt(v Value, x float64) (Value, error) {
	if math.IsInf(x, 0) {
		return Value{}, fault{predicate: "needs a finite argument"}
	}
	y, err := v.at(x)
	if err != nil {
		return Value{}, err
	}
	return checked(y, inf, inf) // +∞ is a value like any other here
}

// composeByPiece composes outer with each affine piece of inner in turn.
func composeByPiece(outer, inner Value) (Value, error) {
	var jumps []jump
	v, err := splice(inner.exact.Len(), func(i int) (Value, error) {
		p := inner.exact.Piece(i)
		if p.C == inf {
			return constant(inf), nil
		}
		if p.B == 0 {
			return restrict(constant(outer.exactAt(p.C)), p.Lo, p.Hi)
		}
		for _, j := range outer.jumps {
			if x := (j.x - p.C) / p.B; p.Lo < x && x < p.Hi {
				jumps = append(jumps, jump{x + 0, j.value})
			}
		}
		g, err := outer.exact.Compose(p.B, p.C)
		if err != nil {
			return Value{}, err
		}
		return restrict(fromPLQ(g), p.Lo, p.Hi)
	})
	if err != nil || outer.jumps == nil && inner.jumps == nil {
		return v, err
	}
	for _, x := range newExactCurve(inner, 1).Breakpoints() {
		u := inner.exactAt(x)
		if near(u, 0, largestTerm(inner.exact.PieceAt(x), x)) {
			u = 0
		}
		jumps = append(jumps, jump{x, outer.exactAt(u)})
	}
	f, _ := v.PLQ()
	return withJumps(f, jumps)
}

// isPolygonal reports whether f is finite, continuous and piecewise linear.
func isPolygonal(f plq.Func) bool {
	return isFinite(f) && everyPiece(f, func(p plq.Piece) bool {
		if p.A != 0 || p.Hi == inf {
			return p.A == 0
		}
		left, right := f.Limits(p.Hi)
		return p.Lo < p.Hi && math.Abs(left-right) <= rounding*max(math.Abs(p.B*p.Hi), math.Abs(p.C))
	})
}

// composeByKink composes a polygonal f with a finite PLQ function u. f(u) is f's
// first line at u plus, for each kink k, the change of slope times max(u − k, 0).
func composeByKink(f plq.Func, u Value) (Value, error) {
	return pairwise(f.Len(), func(i int) (Value, error) {
		p := f.Piece(i)
		if i == 0 {
			return affine(u, p.B, p.C)
		}
		beyond, err := affine(u, 1, -p.Lo)
		if err == nil {
			beyond, err = maximum(beyond, constant(0))
		}
		if err != nil {
			return Value{}, err
		}
		return multiply(beyond, constant(p.B-f.Piece(i-1).B))
	}, add)
}

// affine returns a·u + b.
func affine(u Value, a, b float64) (Value, error) {
	scaled, err := multiply(u, constant(a))
	if err != nil {
		return Value{}, err
	}
	return add(scaled, constant(b))
}
