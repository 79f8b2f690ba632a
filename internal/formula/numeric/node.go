// Package numeric solves formulas that are not piecewise linear-quadratic.
//
// A Node is a formula in x. Analyse finds its domain and breakpoints, which
// gives a Curve, and Curve.Convex checks convexity and hands the function to
// package epssub. Formulas are evaluated on jets, which carry a one-sided
// derivative, a bound on the rounding error and an exponent of unlimited range.
package numeric

import "math"

// Node is an immutable formula in x. A Node that a formula uses many times is
// evaluated once for each x.
type Node struct{ *node }

// node is an operation on at most two others. With no operation it is x.
type node struct {
	a, b     *node
	op       func(a, b jet) jet
	constant *float64

	// marks returns the values of a that matter to op. It is nil if none does.
	marks func() ([]mark, error)
	// sum is set if op is an addition, where ∞ − ∞ can arise.
	sum bool
	// cost is the work of op beyond that of one arithmetic operation.
	cost float64
}

// mark is a point at which something happens inside a formula: some part of it
// is 0, or turns. It is a knot if the whole may end there, jump or have a kink.
type mark struct {
	x    float64
	knot bool
}

// singularAt marks an operation that is singular where its first argument is at a level.
func singularAt(level float64) func() ([]mark, error) {
	return func() ([]mark, error) { return []mark{{level, true}}, nil }
}

var atZero = singularAt(0)

// identity is shared, so that a formula reads x once.
var identity = &node{}

// X returns the variable.
func X() Node { return Node{identity} }

// Const returns a constant, which may be infinite.
func Const(c float64) Node {
	value := number(c)
	return Node{&node{op: func(_, _ jet) jet { return value }, constant: &c}}
}

func unary(a Node, marks func() ([]mark, error), op func(jet) jet) Node {
	return Node{&node{a: a.node, marks: marks, op: func(a, _ jet) jet { return op(a) }}}
}

// Neg returns −a.
func Neg(a Node) Node {
	if a.constant != nil {
		return Const(-*a.constant)
	}
	return unary(a, nil, jet.neg)
}

// Add returns a + b.
func Add(a, b Node) Node { return Node{&node{a: a.node, b: b.node, op: jet.add, sum: true}} }

// Sub returns a − b.
func Sub(a, b Node) Node { return Add(a, Neg(b)) }

// Mul returns a·b. Zero times +∞ is +∞.
func Mul(a, b Node) Node { return Node{&node{a: a.node, b: b.node, op: jet.mul}} }

// Div returns a/b.
func Div(a, b Node) Node {
	return Node{&node{a: b.node, b: a.node, marks: atZero, op: func(b, a jet) jet { return a.div(b) }}}
}

// Pow returns a^b. A negative a needs a whole constant b.
func Pow(a, b Node) Node {
	if b.constant == nil {
		return exp(Mul(b, log(a)))
	}
	p, marks := *b.constant, atZero
	if p >= 0 && p == math.Trunc(p) {
		marks = nil
	}
	return unary(a, marks, func(a jet) jet { return a.power(p) })
}

// Max returns the greater of a and b.
func Max(a, b Node) Node { return choice(a, b, jet.max) }

// Min returns the lesser of a and b.
func Min(a, b Node) Node { return choice(a, b, jet.min) }

// choice returns op(a, b), with a knot where a − b is 0.
func choice(a, b Node, op func(a, b jet) jet) Node {
	gap := &node{a: a.node, b: Neg(b).node, op: jet.add}
	chosen := &node{a: a.node, b: b.node, op: op}
	return Node{&node{a: gap, b: chosen, marks: atZero, op: func(_, chosen jet) jet { return chosen }}}
}

// Compose returns outer with inner in place of x.
func Compose(outer, inner Node) Node {
	if inner == X() {
		return outer
	}
	p := compile(outer)
	n := unary(inner, p.marks, p.at)
	n.cost = p.cost
	return n
}
