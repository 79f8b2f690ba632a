package function

import (
	"cmp"
	"errors"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/plane"
	"figgen/internal/formula/transform"
	"figgen/internal/geom"
	"figgen/internal/tol"
	"figgen/pkg/plq"
)

// convexPlane returns g as a function of two variables, which must be convex.
func convexPlane(g Value) (*plane.Function, error) {
	f, err := g.AsPlane()
	if err != nil {
		return nil, err
	}
	var dent *plane.NotConvexError
	if err = f.CheckConvex(); errors.As(err, &dent) {
		return nil, Fault{Predicate: "needs a convex function, when it has two variables", Hint: dent.Error()}
	}
	return f, err
}

// separated returns g and h if f is g(x) + h(y). Transforms then act on each, and may be exact.
func separated(f *plane.Function) (parts [2]Value, ok bool) {
	const mostTerms = 64
	sums, terms := [2]*graph.Node{graph.Const(0), graph.Const(0)}, 0
	var add func(n *graph.Node, k float64) bool
	add = func(n *graph.Node, k float64) bool {
		switch terms++; {
		case n.Uses != 3:
			sums[n.Uses>>1] = graph.Add(sums[n.Uses>>1], graph.Affine(k, n, 0))
			return true
		case n.Kind == graph.Scaling:
			return add(graph.Const(n.M), k) && add(n.A, k*n.K)
		}
		return n.Kind == graph.Sum && terms < mostTerms && add(n.A, k) && add(n.B, k)
	}
	if !add(f.Node(), 1) {
		return parts, false
	}
	for i, sum := range sums {
		var err error
		if parts[i], err = onCurve(graph.Lay(sum, 2), identity, identity); err != nil {
			return parts, false
		}
	}
	return parts, true
}

// alongAxis returns a transform of a function of one variable, as a function of x or of y in the plane.
func alongAxis(g Value, axis int, change func(Value) (Value, error)) (*graph.Node, error) {
	g, err := change(g)
	if err != nil {
		return nil, err
	}
	return g.of(graph.Var(axis))
}

// planeTransform applies a transform to a convex g: to each variable apart if it can, and otherwise to the whole.
func planeTransform(g Value, apart func(Value) (Value, error), whole func(*plane.Function) (*graph.Node, error)) (Value, error) {
	f, err := convexPlane(g)
	if err != nil {
		return Value{}, err
	}
	if parts, ok := separated(f); ok {
		first, errX := alongAxis(parts[0], 0, apart)
		second, errY := alongAxis(parts[1], 1, apart)
		if errX == nil && errY == nil {
			return fromPlane(graph.Add(first, second)), nil
		}
	}
	n, err := whole(f)
	return fromPlane(n), err
}

// PlaneConjugate is Conjugate for a convex function of two variables.
func PlaneConjugate(g Value) (v Value, err error) {
	if g.conjugate == nil {
		v, err = planeTransform(g, Conjugate, transform.Conjugate)
	} else if v, err = g.conjugate(); err == nil {
		v, err = v.InPlane()
	}
	return v.WithConjugate(func() (Value, error) { return g, nil }), err
}

// sumOfConjugates returns the rule for the conjugate of an inf-convolution.
func sumOfConjugates(g, h Value) func() (Value, error) {
	return func() (Value, error) {
		a, first := PlaneConjugate(g)
		b, second := PlaneConjugate(h)
		if err := cmp.Or(first, second); err != nil {
			return a, err
		}
		return Add(a, b)
	}
}

// PlaneMoreau is Moreau for a convex function of two variables.
func PlaneMoreau(g Value, mu float64) (Value, error) {
	if err := requireStep(mu); err != nil {
		return Value{}, err
	}
	v, err := planeTransform(g,
		func(g Value) (Value, error) { return Moreau(g, mu) },
		func(f *plane.Function) (*graph.Node, error) { return transform.Moreau(f, mu) })
	kernel := graph.Affine(0.5/mu, graph.Add(graph.Mul(graph.X(), graph.X()), graph.Mul(graph.Y(), graph.Y())), 0)
	return v.WithConjugate(sumOfConjugates(g, fromPlane(kernel))), err
}

// PlaneProx returns the two parts of the proximal map of a convex function of two variables.
func PlaneProx(g Value, mu float64) ([]Value, error) {
	f, err := convexPlane(g)
	if err = cmp.Or(err, requireStep(mu)); err != nil {
		return nil, err
	}
	parts, apart := separated(f)
	for axis := range parts {
		var n *graph.Node
		if apart {
			n, err = alongAxis(parts[axis], axis, func(g Value) (Value, error) { return Prox(g, mu) })
		} else {
			n, err = transform.Prox(f, mu, axis)
		}
		if err != nil {
			return nil, err
		}
		parts[axis] = fromPlane(n)
	}
	return parts[:], nil
}

// ProxAt is PlaneProx at a point.
func ProxAt(g Value, mu float64, p geom.Point) (geom.Point, error) {
	f, err := convexPlane(g)
	if err = cmp.Or(err, requireStep(mu)); err != nil {
		return p, err
	} else if !p.IsFinite() {
		return p, Fault{Predicate: "needs a finite point"}
	}
	return f.Prox(mu, p)
}

// PlaneInfConv is InfConv for convex functions, of which one has two variables.
func PlaneInfConv(g, h Value) (Value, error) {
	g, first := g.InPlane()
	h, second := h.InPlane()
	if err := cmp.Or(first, second); err != nil {
		return Value{}, err
	}
	a, first := convexPlane(g)
	b, second := convexPlane(h)
	if err := cmp.Or(first, second); err != nil {
		return Value{}, err
	}
	n, err := transform.InfConv(a, b)
	return fromPlane(n).WithConjugate(sumOfConjugates(g, h)), err
}

// Recession returns d ↦ the limit of g(p + t d)/t for a convex g. It is the support function of the domain of g*.
func Recession(g Value) (Value, error) {
	if g.form == planeForm {
		return planeTransform(g, Recession, transform.Recession)
	} else if err := proper(g); err != nil {
		return Value{}, err
	}
	f, err := solved(g)
	if err != nil {
		return Value{}, err
	} else if !f.convex {
		fault := Fault{Predicate: "needs a convex function", Hint: "hull(g) is convex"}
		if c, err := g.Analysed(); err == nil {
			if _, err = c.Convex(tol.Typed); err != nil {
				fault.Hint = err.Error()
			}
		}
		return Value{}, fault
	}
	slopes := f.Conjugate().Domain()
	return exactly(plq.Indicator(slopes.Lower, slopes.Upper).Conjugate())
}
