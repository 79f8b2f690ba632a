// Package numeric solves formulas that are not piecewise linear-quadratic.
//
// A Node is a formula in x. Analyse finds its domain and breakpoints, which
// gives a Curve, and Curve.Convex checks convexity and hands the function to
// package epssub. Formulas are evaluated on jets, which carry a one-sided
// derivative, a bound on the rounding error and an exponent of unlimited range.
package numeric

import (
	"math"

	"figgen/internal/formula/interval"
	"figgen/internal/geom"
)

// Node is an immutable formula in x. A Node that a formula uses many times is
// evaluated once for each x.
type Node struct{ *node }

// node is an operation on at most two others. With no operation it is x.
type node struct {
	a, b     *node
	op       func(a, b jet) jet
	over     func(a, b interval.Bounds) interval.Bounds
	constant *float64

	// levels gives the values of a at which op is singular. It is nil if there are none.
	levels levels
	// sum is set if op is an addition, where ∞ − ∞ can arise.
	sum bool
	// open is set if op keeps its own value at a jump, where others take the lower limit.
	open bool
	// convex is set on a function of x that is convex by its construction.
	convex bool
	// cost is the work of op beyond that of one arithmetic operation.
	cost float64
}

// identity is shared, so that a formula reads x once.
var identity = &node{}

// X returns the variable.
func X() Node { return Node{identity} }

// Const returns a constant, which may be infinite.
func Const(c float64) Node {
	value, bounds := number(c), interval.Constant(c)
	return Node{&node{
		op:       func(_, _ jet) jet { return value },
		over:     func(_, _ interval.Bounds) interval.Bounds { return bounds },
		constant: &c,
	}}
}

// apply returns g(a), for the g that op evaluates and over encloses.
func apply(a Node, at levels, op func(jet) jet, over enclosure) Node {
	return Node{&node{
		a: a.node, levels: at,
		op:   func(a, _ jet) jet { return op(a) },
		over: func(a, _ interval.Bounds) interval.Bounds { return over.applied(a, op) },
	}}
}

// leaf returns the function of x that op evaluates and over encloses, and that
// may end, jump or have a kink only at the knots.
func leaf(knots []float64, op func(jet) jet, over enclosure) Node {
	return apply(X(), singularAt(knots...), op, over)
}

// Neg returns −a.
func Neg(a Node) Node {
	if a.constant != nil {
		return Const(-*a.constant)
	}
	return Node{&node{
		a:    a.node,
		op:   func(a, _ jet) jet { return a.neg() },
		over: func(a, _ interval.Bounds) interval.Bounds { return a.Neg() },
	}}
}

// Add returns a + b.
func Add(a, b Node) Node {
	return Node{&node{a: a.node, b: b.node, op: jet.add, over: interval.Bounds.Add, sum: true}}
}

// Mul returns a·b. Zero times +∞ is +∞.
func Mul(a, b Node) Node {
	return Node{&node{a: a.node, b: b.node, op: jet.mul, over: interval.Bounds.Mul}}
}

// Div returns a/b.
func Div(a, b Node) Node {
	reciprocal := Pow(b, Const(-1)).over
	return Node{&node{
		a: b.node, b: a.node, levels: atZero,
		op:   func(b, a jet) jet { return a.div(b) },
		over: func(b, a interval.Bounds) interval.Bounds { return a.Mul(reciprocal(b, b)) },
	}}
}

// Pow returns a^b. A negative a needs a whole constant b.
func Pow(a, b Node) Node {
	if b.constant == nil {
		return exp(Mul(b, log(a)))
	}
	p, at := *b.constant, atZero
	if p >= 0 && p == math.Trunc(p) {
		at = nil
	}
	return apply(a, at, func(a jet) jet { return a.power(p) }, func(a geom.Span) interval.Bounds { return interval.Power(a, p) })
}

// Max returns the greater of a and b.
func Max(a, b Node) Node { return choice(a, b, jet.max, interval.Bounds.Max) }

// Min returns the lesser of a and b.
func Min(a, b Node) Node { return choice(a, b, jet.min, interval.Bounds.Min) }

// choice returns op(a, b), with a knot where a − b is 0.
func choice(a, b Node, op func(a, b jet) jet, over func(a, b interval.Bounds) interval.Bounds) Node {
	gap := &node{a: a.node, b: Neg(b).node, op: jet.add, over: interval.Bounds.Add}
	return knotted(Node{&node{a: a.node, b: b.node, op: op, over: over}}, Node{gap}, atZero)
}

// knotted returns n, with the knots of a, and one wherever a is at one of the levels, if any.
func knotted(n, a Node, at levels) Node {
	return Node{&node{
		a: a.node, b: n.node, levels: at,
		op:   func(_, n jet) jet { return n },
		over: func(_, n interval.Bounds) interval.Bounds { return n },
	}}
}

// Compose returns outer with inner in place of x.
func Compose(outer, inner Node) Node {
	if inner == X() {
		return outer
	}
	p := compile(outer)
	n := apply(inner, p.knots, p.at, p.over)
	n.cost, n.open = p.cost, p.open
	return n
}
