// Package graph holds formulas in any number of variables, as immutable nodes.
//
// A node is an Op on up to three others. Every function of one number is a
// Primitive, and so is an oracle: a piecewise linear-quadratic function, or a
// transform whose values take a search. An oracle of two numbers is an Op.
// Each is one row, which gives its value, derivatives, bounds and curvature.
//
// Lay orders a formula as a Program, which gives jets, interval bounds and what
// the rules of composition show of convexity. Packages numeric and plane solve
// programs of one variable and of two.
package graph

import (
	"math"

	"figgen/internal/geom"
)

var inf = math.Inf(1)

// Node is a formula. Do not change one. A node that is used many times is evaluated once.
type Node struct {
	*Op
	A, B, C *Node
	K, M    float64    // as its Kind says
	G       *Primitive // of a Call
	Text    string     // of the comparison that says this node is at most 0

	Poly     *Quadratic // the node multiplied out, if its degree in x and y is at most 2
	Infinite bool       // it is +∞ somewhere, by an indicator or the like
	Uses     uint64     // bit i is set if it holds variable i
	involved bool       // Simplify may change it
}

// made completes a node from its arguments.
func made(n Node) *Node {
	n.involved = n.simple != nil || n.G != nil && n.G.Simple != nil
	for _, arg := range [...]*Node{n.A, n.B, n.C} {
		if arg != nil {
			n.Uses, n.involved = n.Uses|arg.Uses, n.involved || arg.involved
		}
	}
	n.Infinite = n.Infinite || n.A.Infinite || n.B != nil && n.B.Infinite
	return &n
}

var variables = func() (all [64]*Node) {
	for i := range all {
		all[i] = &Node{Op: &variable, K: float64(i), Uses: 1 << i}
	}
	all[0].Poly, all[1].Poly = &Quadratic{X: 1}, &Quadratic{Y: 1}
	return all
}()

// Var returns variable i, which counts from 0 and is below 64.
func Var(i int) *Node { return variables[i] }

// X returns the first variable.
func X() *Node { return Var(0) }

// Y returns the second variable.
func Y() *Node { return Var(1) }

// Const returns a constant, which may be infinite.
func Const(c float64) *Node {
	n := &Node{Op: &constant, M: c, Infinite: c == inf}
	if geom.Finite(c) {
		n.Poly = &Quadratic{C: c}
	}
	return n
}

// IsNumber reports whether n is a finite constant.
func (n *Node) IsNumber() bool { return n.Kind == Constant && geom.Finite(n.M) }

// IsNowhere reports whether n is the constant +∞.
func (n *Node) IsNowhere() bool { return n.Kind == Constant && n.M == inf }

// IsZero reports whether n multiplies out to 0.
func (n *Node) IsZero() bool { return n.Poly != nil && *n.Poly == Quadratic{} }

// IsAffine reports whether n multiplies out to an affine function of x and y.
func (n *Node) IsAffine() bool { return n.Poly != nil && n.Poly.Degree() <= 1 }

// Affine returns k·a + m.
func Affine(k float64, a *Node, m float64) *Node {
	switch {
	case k == 1 && m == 0 || k == 0 && a.Kind == Constant && !a.IsNumber():
		return a
	case a.Kind == Constant:
		return Const(k*a.M + m)
	case a.Kind == Scaling && a.M == 0 && (math.Abs(k) == 1 && a.K != 0 || math.Abs(a.K) == 1 && k != 0):
		return Affine(k*a.K, a.A, m)
	}
	return made(Node{Op: &scaling, A: a, K: k, M: m, Poly: a.Poly.scaled(k, m)})
}

// Neg returns −a.
func Neg(a *Node) *Node { return Affine(-1, a, 0) }

// Sub returns a − b.
func Sub(a, b *Node) *Node { return Add(a, Neg(b)) }

// Add returns a + b.
func Add(a, b *Node) *Node {
	switch {
	case a.IsNumber():
		return Affine(1, b, a.M)
	case b.IsNumber():
		return Affine(1, a, b.M)
	}
	return made(Node{Op: &sum, A: a, B: b, Poly: a.Poly.plus(b.Poly)})
}

// Mul returns a·b. Zero times +∞ is +∞.
func Mul(a, b *Node) *Node {
	op := &product
	switch {
	case a.IsNumber():
		return Affine(a.M, b, 0)
	case b.IsNumber():
		return Affine(b.M, a, 0)
	case a == b:
		op = &square
	}
	return made(Node{Op: op, A: a, B: b, Poly: a.Poly.times(b.Poly)})
}

// Div returns a/b.
func Div(a, b *Node) *Node {
	switch {
	case !b.IsNumber() || !geom.Finite(1/b.M):
		return quotient.Of(a, b)
	case a.IsNumber():
		return Const(a.M / b.M)
	}
	return made(Node{Op: &fraction, A: a, B: b, Poly: a.Poly.times(&Quadratic{C: 1 / b.M})})
}

// Pow returns a^b. A negative a needs a whole constant b.
func Pow(a, b *Node) *Node {
	switch p := b.M; {
	case b.Kind != Constant && a.IsNumber() && a.M > 0:
		return exp.Of(Affine(math.Log(a.M), b, 0))
	case b.Kind != Constant:
		return exp.Of(Mul(b, Log.Of(a)))
	case p == 0:
		return Affine(0, a, 1)
	case p == 1:
		return a
	case p == 2:
		return Mul(a, a)
	default:
		return power(p).Of(a)
	}
}

// Polynomial returns a·t² + b·t + c.
func Polynomial(a, b, c float64, t *Node) *Node {
	switch {
	case a == 0:
		return Affine(b, t, c)
	case b == 0:
		return Affine(a, Mul(t, t), c)
	}
	return Affine(1, Mul(Affine(a, t, b), t), c)
}

// Abs returns |a|.
func Abs(a *Node) *Node { return magnitude.Of(a, nil) }

// Max returns the greater of a and b.
func Max(a, b *Node) *Node { return greater.Of(a, b) }

// Min returns the lesser of a and b, where a formula with no value counts as +∞.
func Min(a, b *Node) *Node {
	n := lesser.Of(a, b)
	n.Infinite = a.Infinite && b.Infinite
	return n
}

// Greatest returns the greatest of the formulas, or −1 if there is none.
func Greatest(all []*Node) *Node {
	switch len(all) {
	case 0:
		return Const(-1)
	case 1:
		return all[0]
	}
	return Max(Greatest(all[:len(all)/2]), Greatest(all[len(all)/2:]))
}

// Norm returns √(a² + b²).
func Norm(a, b *Node) *Node { return norm.Of(a, b) }

// If returns a where c ≤ 0, and b elsewhere.
func If(c, a, b *Node) *Node { return made(Node{Op: &choice, A: a, B: b, C: c}) }

// Indicator returns the function that is 0 where g ≤ 0, and +∞ elsewhere.
func Indicator(g *Node) *Node { return If(g, Const(0), Const(inf)) }

// Within returns n on the domain of another formula.
func Within(domain, n *Node) *Node { return Add(n, Affine(0, domain, 0)) }

// Named returns g with the text of the comparison that says g ≤ 0.
func Named(g *Node, text string) *Node {
	named := *g
	named.Text = text
	return &named
}
