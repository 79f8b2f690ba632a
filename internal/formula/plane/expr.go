// Package plane solves formulas in two variables.
//
// An Expr is a formula in x and y, and Compile lays it out as a Function. That
// has two evaluators. One gives plain values quickly, for pictures. The other
// starts from a point, puts it on any kink or edge that it is within rounding
// of, and gives f(p + h) − f(p) with a gradient. It keeps its digits however
// small h is, and package convexset finds the ε-subdifferential from it.
package plane

import (
	"math"

	"figgen/internal/formula/convexset"
	"figgen/internal/tol"
	"figgen/pkg/plq"
)

// Set is an ε-subdifferential.
type Set = convexset.Set

var inf = math.Inf(1)

// Expr is an immutable formula in x and y.
type Expr struct{ *node }

type op uint8

const (
	opX op = iota
	opY
	opConst   // m, which may be +∞
	opAffine  // k·a + m
	opAdd     // a + b
	opMul     // a·b
	opDiv     // a/b
	opAbs     // |a|
	opMax     // of a and b
	opMin     // of a and b
	opNorm    // √(a² + b²)
	opSoftMax // log(exp a + exp b), which cannot overflow
	opCurve   // a function of one variable, at a
	opIf      // a where c ≤ 0, and b elsewhere
)

type node struct {
	op      op
	a, b, c *node
	k, m    float64
	curve   *Curve
	text    string // of the comparison that this node is the excess of

	poly     *quadratic // the node multiplied out, if its degree is at most 2
	infinite bool       // it is +∞ somewhere, by an indicator or the like
}

var x, y = &node{op: opX, poly: &quadratic{x: 1}}, &node{op: opY, poly: &quadratic{y: 1}}

// X returns the first variable.
func X() Expr { return Expr{x} }

// Y returns the second variable.
func Y() Expr { return Expr{y} }

// Const returns a number, or +∞.
func Const(c float64) Expr {
	if c == inf {
		return Expr{&node{op: opConst, m: c, infinite: true}}
	}
	return Expr{&node{op: opConst, m: c, poly: &quadratic{c: c}}}
}

func (n *node) isNumber() bool  { return n.op == opConst && n.m < inf }
func (n *node) isZero() bool    { return n.poly != nil && *n.poly == quadratic{} }
func (n *node) isNowhere() bool { return n.op == opConst && n.m == inf }
func (n *node) isAffine() bool  { return n.poly != nil && n.poly.degree() <= 1 }

func binary(op op, a, b Expr) Expr {
	return Expr{&node{op: op, a: a.node, b: b.node, infinite: a.infinite || b.infinite}}
}

// affine returns k·a + m.
func affine(k float64, a Expr, m float64) Expr {
	switch {
	case k == 1 && m == 0 || a.isNowhere():
		return a
	case a.isNumber():
		return Const(k*a.m + m)
	case a.op == opAffine && a.m == 0 && (math.Abs(k) == 1 || math.Abs(a.k) == 1):
		return affine(k*a.k, Expr{a.a}, m)
	}
	return Expr{&node{op: opAffine, a: a.node, k: k, m: m, poly: a.poly.times(&quadratic{c: k}).plus(&quadratic{c: m}), infinite: a.infinite}}
}

// Neg returns −a.
func Neg(a Expr) Expr { return affine(-1, a, 0) }

// Sub returns a − b.
func Sub(a, b Expr) Expr { return Add(a, Neg(b)) }

// Add returns a + b.
func Add(a, b Expr) Expr {
	switch {
	case a.isNumber():
		return affine(1, b, a.m)
	case b.isNumber():
		return affine(1, a, b.m)
	}
	sum := binary(opAdd, a, b)
	sum.poly = a.poly.plus(b.poly)
	return sum
}

// Mul returns a·b. Zero times +∞ is +∞.
func Mul(a, b Expr) Expr {
	switch {
	case a.isNumber():
		return affine(a.m, b, 0)
	case b.isNumber():
		return affine(b.m, a, 0)
	}
	product := binary(opMul, a, b)
	product.poly = a.poly.times(b.poly)
	return product
}

// Div returns a/b.
func Div(a, b Expr) Expr {
	if !b.isNumber() {
		return binary(opDiv, a, b)
	}
	if a.isNumber() && b.m != 0 {
		return Const(a.m / b.m)
	}
	if k := 1 / b.m; finite(k) {
		return affine(k, a, 0)
	}
	return binary(opDiv, a, b)
}

// Pow returns a^b. A negative a needs a whole constant b.
func Pow(a, b Expr) Expr {
	switch p := b.m; {
	case a.isNumber() && a.m > 0 && !b.isNumber():
		return Call(table["exp"], affine(math.Log(a.m), b, 0))
	case !b.isNumber():
		return Call(table["exp"], Mul(b, Call(table["log"], a)))
	case p == 0:
		return affine(0, a, 1)
	case p == 1:
		return a
	case p == 2:
		return Mul(a, a)
	case p < 0 && p == math.Trunc(p):
		return Div(Const(1), Pow(a, Const(-p)))
	default:
		return Call(power(p), a)
	}
}

// Max returns the greater of a and b.
func Max(a, b Expr) Expr { return binary(opMax, a, b) }

// Min returns the lesser of a and b, where a formula with no value counts as +∞.
func Min(a, b Expr) Expr {
	least := binary(opMin, a, b)
	least.infinite = a.infinite && b.infinite
	return least
}

// Norm returns √(a² + b²).
func Norm(a, b Expr) Expr { return binary(opNorm, a, b) }

// If returns a where c ≤ 0, and b elsewhere.
func If(c, a, b Expr) Expr {
	choice := binary(opIf, a, b)
	choice.c = c.node
	return choice
}

// Indicator returns the function that is 0 where g ≤ 0, and +∞ elsewhere.
func Indicator(g Expr) Expr { return If(g, Const(0), Const(inf)) }

// Named returns g with the text of the comparison that says g ≤ 0.
func Named(g Expr, text string) Expr {
	named := *g.node
	named.text = text
	return Expr{&named}
}

// Call returns g(a).
func Call(g *Curve, a Expr) Expr {
	if g == table["log"] {
		if log, ok := logOf(a, 0); ok && !a.isNumber() {
			return log
		}
	}
	return Expr{&node{op: opCurve, a: a.node, curve: g, infinite: a.infinite || g.restricted}}
}

// logOf returns log a without the exponentials, if a is built from them and
// from positive numbers. So log(exp x + exp y) is finite everywhere, and seen to be convex.
func logOf(a Expr, depth int) (Expr, bool) {
	const deepest = 12
	switch {
	case depth > deepest:
	case a.isNumber():
		return Const(math.Log(a.m)), a.m > 0
	case a.curve == table["exp"]:
		return Expr{a.a}, true
	case a.curve == table["cosh"]:
		return affine(1, binary(opSoftMax, Expr{a.a}, Neg(Expr{a.a})), -math.Ln2), true
	case a.op == opAffine && a.k > 0 && a.m >= 0:
		if log, ok := logOf(Expr{a.a}, depth+1); ok && a.m == 0 {
			return affine(1, log, math.Log(a.k)), true
		} else if ok {
			return binary(opSoftMax, affine(1, log, math.Log(a.k)), Const(math.Log(a.m))), true
		}
	case a.op == opAdd || a.op == opMul || a.op == opDiv:
		u, first := logOf(Expr{a.a}, depth+1)
		if !first {
			break
		}
		switch v, second := logOf(Expr{a.b}, depth+1); {
		case !second:
		case a.op == opAdd:
			return binary(opSoftMax, u, v), true
		case a.op == opMul:
			return Add(u, v), true
		default:
			return Sub(u, v), true
		}
	}
	return Expr{}, false
}

// Do returns the result of an operation, by its name: + * / ^ max min norm if
// neg, or a function of package numeric's table.
func Do(name string, args ...Expr) (Expr, error) {
	a, b := args[0], args[len(args)-1]
	negates := func(e, factor Expr) bool { return e.infinite && factor.isNumber() && factor.m < 0 }
	if name == "neg" && a.infinite || name == "*" && negates(b, a) || (name == "*" || name == "/") && negates(a, b) {
		return Expr{}, plq.ErrMinusInfinity
	}
	var e Expr
	if combine, ok := binaries[name]; ok {
		for e = a; len(args) > 1; args = args[1:] {
			e = combine(e, args[1])
		}
	} else if name == "if" {
		e = If(a, args[1], b)
	} else {
		var err error
		if e, err = Apply(name, a); err != nil {
			return e, err
		}
	}
	if q := e.poly; !e.isNowhere() && !finite(e.k+e.m) || q != nil && !finite(q.x+q.y) {
		return e, plq.ErrOverflow
	}
	return e, nil
}

var binaries = map[string]func(a, b Expr) Expr{"+": Add, "*": Mul, "/": Div, "^": Pow, "max": Max, "min": Min, "norm": Norm}

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// sum returns u + v, which is exactly 0 if they cancel.
func sum(u, v float64) float64 {
	if s := u + v; !(math.Abs(s) < 4*tol.Roundoff*math.Abs(u)) {
		return s
	}
	return 0
}
