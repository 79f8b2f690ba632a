package function

import (
	"math"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/phrase"
	"figgen/internal/tol"
	"figgen/pkg/plq"
)

// Compose returns outer at its arguments, of which it takes one for each variable.
func Compose(outer Value, arguments ...Value) (Value, error) {
	inner := arguments[0]
	switch {
	case len(arguments) > 2:
		return Value{}, Fault{Predicate: "has " + phrase.Count(len(arguments), "argument"), Hint: "a function has one variable or two"}
	case len(arguments) == 2 && outer.form != planeForm:
		return Value{}, Fault{Predicate: "gives two arguments to a function of one variable", Hint: "a function of two uses y, or begins with g(x, y) ="}
	case len(arguments) == 2:
		return planeCompose(outer, arguments...)
	case outer.form == planeForm:
		return Value{}, Fault{Predicate: "gives one argument to a function of two variables", Hint: "give both, as in f(x, 0)"}
	case inner.form == planeForm:
		return planeCompose(outer, inner)
	case inner.form == constantForm:
		return valueAt(outer, inner.constant)
	case outer.rows != nil && inner.form == exactForm && inner.exact.Len() == 1 && inner.exact.Piece(0) == identity.exact.Piece(0):
		return outer, nil
	case outer.opposite != nil:
		v, err := Compose(*outer.opposite, inner)
		if err != nil {
			return v, err
		}
		return Negate(v)
	case outer.form == constantForm && inner.form == exactForm && !inner.takesInf():
		return outer, nil
	case outer.form != exactForm || inner.form != exactForm:
	case isPiecewiseLinear(inner.exact):
		return composeByPiece(outer, inner)
	case outer.jumps == nil && isPolygonal(outer.exact) && !inner.takesInf():
		return composeByKink(outer.exact, inner)
	}
	return fromNode(graph.Compose(outer.Node(), inner.Node())), nil
}

func valueAt(v Value, x float64) (Value, error) {
	if math.IsInf(x, 0) {
		return Value{}, Fault{Predicate: "needs a finite argument"}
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
			return Constant(inf), nil
		}
		if p.B == 0 {
			return restrict(Constant(outer.exactAt(p.C)), p.Lo, p.Hi)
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
		return p.Lo < p.Hi && math.Abs(left-right) <= tol.Typed*max(math.Abs(p.B*p.Hi), math.Abs(p.C))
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
			beyond, err = Maximum(beyond, Constant(0))
		}
		if err != nil {
			return Value{}, err
		}
		return Multiply(beyond, Constant(p.B-f.Piece(i-1).B))
	}, Add)
}

// affine returns a·u + b.
func affine(u Value, a, b float64) (Value, error) {
	scaled, err := Multiply(u, Constant(a))
	if err != nil {
		return Value{}, err
	}
	return Add(scaled, Constant(b))
}
