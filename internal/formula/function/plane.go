package function

import (
	"math"
	"slices"
	"sync"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/plane"
	"figgen/internal/geom"
	"figgen/pkg/plq"
)

func fromPlane(e *graph.Node) Value {
	return Value{form: planeForm, node: e, compiled: new(compiled)}
}

// compiled is filled in when it is first needed, which for most parts of a formula is never.
type compiled struct {
	once sync.Once
	f    *plane.Function
	err  error
}

// Plane returns the function, if it has two variables.
func (v Value) Plane() (*plane.Function, bool) {
	if v.form != planeForm {
		return nil, false
	}
	f, err := v.AsPlane()
	return f, err == nil
}

// AsPlane returns any function as one of two variables.
func (v Value) AsPlane() (*plane.Function, error) {
	if v.form == planeForm {
		c := v.compiled
		c.once.Do(func() { c.f, c.err = plane.Compile(v.node) })
		return c.f, c.err
	}
	e, err := v.lifted()
	if err != nil {
		return nil, err
	}
	return plane.Compile(e)
}

// lifted returns v as a formula in x and y.
func (v Value) lifted() (*graph.Node, error) {
	if v.form == planeForm {
		return v.node, nil
	}
	return v.of(graph.X())
}

// of returns v(a), for a function of one variable.
func (v Value) of(a *graph.Node) (*graph.Node, error) {
	switch {
	case v.Is(-inf):
		return a, plq.ErrMinusInfinity
	case v.form == constantForm:
		return graph.Const(v.constant), nil
	case v.form == exactForm:
		return graph.OfPLQ(v.exact, a), nil
	}
	c, err := v.Analysed()
	if err != nil {
		return nil, err
	}
	return c.Primitive().Of(a), nil
}

func liftAll(values []Value) (all []*graph.Node, err error) {
	all = make([]*graph.Node, len(values))
	for i, v := range values {
		if all[i], err = v.lifted(); err != nil {
			return nil, err
		}
	}
	return all, nil
}

// planeOperation combines some functions, of which one has two variables. No result may be −∞.
func planeOperation(combine func(a, b *graph.Node) *graph.Node, args ...Value) (Value, error) {
	all, err := liftAll(args)
	if err != nil {
		return Value{}, err
	}
	e := combine(all[0], all[min(1, len(all)-1)])
	for _, next := range all[min(2, len(all)):] {
		e = combine(e, next)
	}
	switch negates := e.K < 0 || e.Kind == graph.Quotient && e.B.IsNumber() && e.B.M < 0; {
	case negates && e.Infinite || e.M == -inf && slices.ContainsFunc(all, (*graph.Node).IsNowhere):
		return Value{}, plq.ErrMinusInfinity
	case !e.IsNowhere() && !geom.Finite(e.K+e.M) || e.Poly != nil && !geom.Finite(e.Poly.X+e.Poly.Y):
		return Value{}, plq.ErrOverflow
	}
	return fromPlane(e), nil
}

// planeCompose returns g(u) for a u of two variables, or g(a, b) for a g of two.
// That has one variable, or none, if a and b have.
func planeCompose(outer Value, inner ...Value) (Value, error) {
	if outer.form != planeForm {
		e, err := outer.of(inner[0].node)
		return fromPlane(e), err
	}
	a, b := inner[0], inner[1]
	if slices.ContainsFunc(inner, func(v Value) bool { return v.Is(inf) || v.Is(-inf) }) {
		return Value{}, Fault{Predicate: "needs finite arguments"}
	}
	f, err := outer.AsPlane()
	if err != nil {
		return Value{}, err
	}
	switch max(a.form, b.form) {
	case constantForm:
		if v := f.Eval(a.constant, b.constant); v > -math.MaxFloat64 {
			return Constant(v + 0), nil
		}
		return Constant(-inf), nil
	case planeForm:
		all, err := liftAll(inner)
		if err != nil {
			return Value{}, err
		}
		return fromPlane(f.Substitute(all...)), nil
	}
	p, d := geom.Point{}, geom.Point{}
	for i, v := range inner {
		line, ok := v.PLQ()
		if !ok || line.Len() > 1 || !isFinite(line) || line.Piece(0).A != 0 {
			return onCurve(f.Program, a, b)
		}
		p, d = p.WithPart(i, line.Piece(0).C), d.WithPart(i, line.Piece(0).B)
	}
	return Along(f, p, d)
}

// InPlane returns the same function, of two variables.
func (v Value) InPlane() (Value, error) {
	if v.form == planeForm {
		return v, nil
	}
	e, err := v.lifted()
	return fromPlane(e), err
}

// WithConjugate returns g, which must be closed and convex, with a rule for its conjugate.
func (v Value) WithConjugate(rule func() (Value, error)) Value {
	v.conjugate = rule
	return v
}
