package quantity

import (
	"figgen/internal/formula/function"
	"figgen/internal/formula/plane"
	"figgen/internal/formula/solve"
	"figgen/pkg/epssub"
	"figgen/pkg/plq"
)

// Curve is a function that can be drawn, convex or not. plq.Func is one.
type Curve interface {
	Eval(x float64) float64
	// Breakpoints lists, in order, where the curve may have a kink, a jump or an end.
	Breakpoints() []float64
	// Limits returns the one-sided limits at x, which are +∞ outside the domain.
	Limits(x float64) (left, right float64)
}

// Func is a compiled function, prepared for the most that any view needs of it.
type Func struct {
	Value function.Value
	Rows  []Point // if it comes from a file

	Plane     *plane.Function // in place of Curve and Sub, with two variables
	Curve     Curve           // a plq.Func when the function is PLQ
	Sub       epssub.Function // nil when no view needs ∂εf
	Nonconvex bool            // f is not convex; any Sub is then Algorithm 1
}

// Variables returns 1 or 2.
func (f *Func) Variables() int {
	if f.Plane != nil {
		return 2
	}
	return 1
}

// PLQ returns the function's matrix form, if it has one.
func (f *Func) PLQ() (plq.Func, bool) {
	p, ok := f.Curve.(plq.Func)
	return p, ok
}

// Hull returns the closed convex hull of the function.
func (f *Func) Hull() epssub.Function {
	if f.Nonconvex {
		return f.Sub.Conjugate().Conjugate()
	}
	return f.Sub
}

// Need is what is asked of a function. Each includes those before it.
type Need uint8

// The needs.
const (
	NeedFormula  Need = iota // only formulas use it
	NeedCurve                // its graph
	NeedIfConvex             // and ∂εf where that can be had
	NeedSolved               // ∂εf, by Algorithm 1 if the scene says nonconvex = true
	NeedConvex               // ∂εf of a convex function
)

// Meets reports whether the function has what is needed. A nil one, in a scene with no function, can go undrawn.
func (f *Func) Meets(n Need) bool {
	switch {
	case f == nil || n < NeedSolved:
		return f != nil || n < NeedIfConvex
	case f.Plane != nil:
		return !f.Nonconvex
	}
	return f.Sub != nil && (n == NeedSolved || !f.Nonconvex)
}

// Subject is the function that a view shows: its own, or else the scene's.
type Subject struct {
	Need     Need
	Optional bool // the scene may have none
}

// Declared implements Source.
func (s *Subject) Declared() Source { return s }

// The view's function, by what is needed of it.
var (
	Drawn    = Of[*Func]{&Subject{Need: NeedCurve}}
	IfConvex = Of[*Func]{&Subject{Need: NeedIfConvex}}
	IfAny    = Of[*Func]{&Subject{Need: NeedIfConvex, Optional: true}}
	Solved   = Of[*Func]{&Subject{Need: NeedSolved}}
	Convex   = Of[*Func]{&Subject{Need: NeedConvex}}
)

// Height is f(x̄).
var Height = Maybe(func(v Values) (float64, bool) {
	f, exists := Drawn.Lookup(v)
	if !exists {
		return 0, false
	}
	if p := Center.In(v); f.Plane != nil {
		return f.Plane.Eval(p.X, p.Y), true
	}
	x := solve.Onto(f.Curve.Breakpoints(), Xbar.In(v))
	if y, ok := f.Value.AtRow(x); ok {
		return y, true
	}
	return f.Curve.Eval(x), true
}, Drawn, Xbar).
	With("f", func(y float64) any { return y })

// Query is ∂εf(x̄), with what it was asked of.
type Query struct {
	F           *Func
	Xbar, Eps   float64
	Support     epssub.Support
	Uncertainty float64 // the relative error of its bounds, where that has been estimated
}

// Ask computes ∂εf(x̄). An x̄ within rounding of a kink or an end is on it.
func Ask(f *Func, xbar, eps float64) Query {
	xbar = solve.Onto(f.Sub.Breakpoints(), xbar)
	return Query{F: f, Xbar: xbar, Eps: eps, Support: f.Sub.Support(xbar, eps)}
}

// Interval is the ε-subdifferential of the view's function at x̄.
var Interval = Derive(func(v Values) Query {
	q := Ask(Solved.In(v), Xbar.In(v), Eps.In(v))
	q.Uncertainty = epssub.Uncertainty(q.F.Sub, q.Xbar, q.Eps)
	return q
}, Solved, Xbar, Eps).
	With("lower", func(q Query) any { return q.bound(q.Support.Lower) }).
	With("upper", func(q Query) any { return q.bound(q.Support.Upper) })

func (q Query) bound(s float64) any {
	if q.Support.IsEmpty() {
		return Empty{}
	}
	return s
}
