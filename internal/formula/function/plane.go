package function

import (
	"errors"
	"slices"
	"sync"

	"figgen/internal/formula/phrase"
	"figgen/internal/formula/plane"
	"figgen/internal/geom"
	"figgen/pkg/plq"
)

// planar is a function of two variables, which is compiled when it is first used.
type planar struct {
	plane.Expr
	compiled func() (*plane.Function, error)
}

func fromPlane(e plane.Expr) Value {
	return Value{form: planeForm, plane: &planar{e, sync.OnceValues(func() (*plane.Function, error) { return plane.Compile(e) })}}
}

func planeX() Value { return fromPlane(plane.X()) }
func planeY() Value { return fromPlane(plane.Y()) }

// Plane returns the function, if it has two variables.
func (v Value) Plane() (*plane.Function, bool) {
	if v.form != planeForm {
		return nil, false
	}
	f, err := v.plane.compiled()
	return f, err == nil
}

// AsPlane returns any function as one of two variables.
func (v Value) AsPlane() (*plane.Function, error) {
	if v.form == planeForm {
		return v.plane.compiled()
	}
	e, err := v.lifted()
	if err != nil {
		return nil, err
	}
	return plane.Compile(e)
}

// lifted returns v as a formula in x and y.
func (v Value) lifted() (plane.Expr, error) {
	if v.form == planeForm {
		return v.plane.Expr, nil
	}
	return v.of(plane.X())
}

// of returns v(a), for a function of one variable.
func (v Value) of(a plane.Expr) (plane.Expr, error) {
	switch {
	case v.Is(-inf):
		return a, plq.ErrMinusInfinity
	case v.form == constantForm:
		return plane.Const(v.constant), nil
	case v.form == exactForm:
		return plane.OfPLQ(v.exact, a), nil
	}
	return plane.OfNode(v.node, a)
}

func liftAll(values []Value) (all []plane.Expr, err error) {
	all = make([]plane.Expr, len(values))
	for i, v := range values {
		if all[i], err = v.lifted(); err != nil {
			return nil, err
		}
	}
	return all, nil
}

// planeOperation does an operation by its name, where some argument has two variables.
func planeOperation(name string, args ...Value) (Value, error) {
	all, err := liftAll(args)
	if err != nil {
		return Value{}, err
	}
	e, err := plane.Do(name, all...)
	return fromPlane(e), err
}

// planeCompose returns g(u) for a u of two variables, or g(a, b) for a g of two.
// That has one variable, or none, if a and b have.
func planeCompose(outer Value, inner ...Value) (Value, error) {
	if outer.form != planeForm {
		e, err := outer.of(inner[0].plane.Expr)
		return fromPlane(e), err
	}
	a, b := inner[0], inner[1]
	if slices.ContainsFunc(inner, func(v Value) bool { return v.Is(inf) || v.Is(-inf) }) {
		return Value{}, Fault{Predicate: "needs finite arguments"}
	}
	switch max(a.form, b.form) {
	case constantForm:
		f, err := outer.AsPlane()
		if err != nil {
			return Value{}, err
		}
		return Constant(f.Eval(a.constant, b.constant) + 0), nil
	case planeForm:
		all, err := liftAll(inner)
		if err != nil {
			return Value{}, err
		}
		e, err := plane.Substitute(outer.plane.Expr, all[0], all[1])
		return fromPlane(e), err
	}
	f, err := outer.AsPlane()
	if err != nil {
		return Value{}, err
	}
	p, d := geom.Point{}, geom.Point{}
	for i, v := range inner {
		line, ok := v.PLQ()
		if !ok || line.Len() > 1 || !isFinite(line) || line.Piece(0).A != 0 {
			return replay(f.Expr(), a, b)
		}
		p, d = p.WithPart(i, line.Piece(0).C), d.WithPart(i, line.Piece(0).B)
	}
	return Along(f, p, d)
}

// planeMinimum returns the minimiser nearest 0 of a convex function of two variables, and its value.
func planeMinimum(g Value) (at geom.Point, least float64, err error) {
	f, err := g.AsPlane()
	if err != nil {
		return at, 0, err
	}
	var dent *plane.NotConvexError
	if err := f.CheckConvex(); errors.As(err, &dent) {
		return at, 0, Fault{Predicate: "needs a convex function, when it has two variables", Hint: dent.Error()}
	} else if err != nil {
		return at, 0, err
	}
	switch at, least, err = f.Minimum(); {
	case !errors.Is(err, plane.ErrNoMinimum):
		return at, least, err
	case least == -inf:
		return at, 0, Fault{Predicate: "does not exist: the function is not bounded below"}
	}
	return at, 0, Fault{Predicate: "does not exist: the function only approaches its infimum, " + phrase.Number(least)}
}

// InPlane returns the same function, of two variables.
func (v Value) InPlane() (Value, error) {
	if v.form == planeForm {
		return v, nil
	}
	e, err := v.lifted()
	return fromPlane(e), err
}
