package graph

import (
	"math"

	"figgen/internal/formula/interval"
	"figgen/internal/formula/jet"
	"figgen/internal/geom"
)

// Kind is the structure of a node, which a solver may rely on. The list is
// closed: a new function is a Call if it takes one number, and Smooth if it takes two.
type Kind uint8

// The kinds.
const (
	Variable  Kind = iota // number K
	Constant              // M, which may be infinite
	Scaling               // K·A + M
	Sum                   // A + B
	Product               // A·B
	Quotient              // A/B
	Magnitude             // |A|
	Greater               // of A and B
	Lesser                // of A and B
	Choice                // A where C ≤ 0, and B elsewhere
	Call                  // G(A)
	Smooth                // a function of A and B, known only by its row
)

// Op is the row of an operation. One that is Smooth gives all that is exported,
// but may leave out Formula, Branch and Curvature.
type Op struct {
	Kind Kind
	// Value is NaN where there is none. Partials adds the two derivatives.
	Value    func(a, b float64) float64
	Partials func(a, b float64) (v, da, db float64)
	// Rates gives the derivatives of a step, from the values of its arguments.
	Rates func(s *Step, a, b, c float64) Rates
	// Over encloses a step, from the bounds of its arguments along one direction.
	Over func(s *Step, a, b interval.Bounds) interval.Bounds
	// Derivative returns that of a node, from those of its arguments.
	Derivative func(n, da, db *Node) *Node
	// Curvature gives what is known of a step, from what is known of those before it.
	Curvature func(p *Program, s *Step, of []Shape) Shape
	// Formula is the same function of x and y in other operations, but for its values at jumps.
	Formula *Node
	// Branch numbers the smooth parts of a function that has several.
	Branch func(a, b float64) uint64
	// Oracle is set if that is all that is known of it. It may then have kinks anywhere.
	Oracle *Oracle

	jet    func(s *Step, a, b jet.Jet) jet.Jet
	build  func(n, a, b, c *Node) *Node // the operation of n on other arguments
	watch  func(n *Node) *Node          // is 0 where n is singular
	simple func(n *Node) *Node          // see Simplify
}

// Rates holds the first and second derivatives of an operation by its two arguments.
type Rates struct{ A, B, AA, AB, BB float64 }

// Of returns the operation on a and b.
func (o *Op) Of(a, b *Node) *Node { return made(Node{Op: o, A: a, B: b}) }

// The rows are filled in by init, since they and the constructors refer to each other.
var variable, constant, scaling, sum, product, square, entropy, quotient, fraction, call Op

func by(combine func(a, b *Node) *Node) func(_, a, b, _ *Node) *Node {
	return func(_, a, b, _ *Node) *Node { return combine(a, b) }
}

func init() {
	constant = Op{
		Kind:  Constant,
		jet:   func(s *Step, _, _ jet.Jet) jet.Jet { return jet.Number(s.M) },
		Rates: func(*Step, float64, float64, float64) Rates { return Rates{} },
		Over:  func(s *Step, _, _ interval.Bounds) interval.Bounds { return interval.Constant(s.M) },
		build: func(n, _, _, _ *Node) *Node { return n },
	}
	scaling = Op{
		Kind: Scaling,
		jet: func(s *Step, a, _ jet.Jet) jet.Jet {
			if s.K == -1 {
				a = a.Neg()
			} else if s.K != 1 {
				a = jet.Number(s.K).Mul(a)
			}
			if s.M != 0 {
				a = a.Add(jet.Number(s.M))
			}
			return a
		},
		Rates: func(s *Step, _, _, _ float64) Rates { return Rates{A: s.K} },
		Over: func(s *Step, a, _ interval.Bounds) interval.Bounds {
			return a.Times(s.K).Add(interval.Constant(s.M))
		},
		Derivative: func(n, da, _ *Node) *Node { return Affine(n.K, da, 0) },
		Curvature:  func(_ *Program, s *Step, of []Shape) Shape { return of[s.A].scaled(s.K, s.M, s.Node.Infinite) },
		build:      func(n, a, _, _ *Node) *Node { return Affine(n.K, a, n.M) },
	}
	sum = Op{
		Kind:       Sum,
		jet:        func(_ *Step, a, b jet.Jet) jet.Jet { return a.Add(b) },
		Rates:      func(*Step, float64, float64, float64) Rates { return Rates{A: 1, B: 1} },
		Over:       func(_ *Step, a, b interval.Bounds) interval.Bounds { return a.Add(b) },
		Derivative: func(_, da, db *Node) *Node { return Add(da, db) },
		Curvature: func(_ *Program, s *Step, of []Shape) Shape {
			a, b := of[s.A], of[s.B]
			return Shape{a.Lo + b.Lo, a.Hi + b.Hi, a.Convex && b.Convex, a.Concave && b.Concave}
		},
		build: by(Add),
	}
	product = Op{
		Kind:       Product,
		jet:        func(_ *Step, a, b jet.Jet) jet.Jet { return a.Mul(b) },
		Rates:      func(_ *Step, a, b, _ float64) Rates { return Rates{A: b, B: a, AB: 1} },
		Over:       func(_ *Step, a, b interval.Bounds) interval.Bounds { return a.Mul(b) },
		Derivative: func(n, da, db *Node) *Node { return Add(chained(n.B, da), chained(n.A, db)) },
		Curvature:  productShape,
		build:      by(Mul),
	}
	squaring, reciprocal := power(2), power(-1)
	square = product
	square.jet = func(_ *Step, a, _ jet.Jet) jet.Jet { return a.Power(2) }
	square.Over = func(_ *Step, a, _ interval.Bounds) interval.Bounds { return squaring.applied(a) }
	square.Derivative = func(n, da, _ *Node) *Node { return chained(n.A, Affine(2, da, 0)) }
	// In K·u·log(u) the bounds of the two factors alone would give 0·∞ where u is 0.
	entropy = product
	entropy.Over = func(s *Step, a, log interval.Bounds) interval.Bounds {
		b := a.Mul(log)
		if tighter := b.Value.Intersect(interval.Entropy(log.Value).Times(s.K)); !tighter.IsEmpty() {
			b.Value = tighter
		}
		return b
	}

	quotient = Op{
		Kind:     Quotient,
		Partials: func(a, b float64) (v, da, db float64) { return a / b, 1 / b, -a / b / b },
		jet:      func(_ *Step, a, b jet.Jet) jet.Jet { return a.Div(b) },
		Rates: func(_ *Step, a, b, _ float64) Rates {
			return Rates{1 / b, -a / b / b, 0, -1 / b / b, 2 * a / b / b / b}
		},
		Over:       func(_ *Step, a, b interval.Bounds) interval.Bounds { return a.Mul(reciprocal.applied(b)) },
		Derivative: func(n, da, db *Node) *Node { return Div(Sub(da, chained(n, db)), n.B) },
		Curvature:  quotientShape,
		build:      by(Div),
		watch:      func(n *Node) *Node { return n.B },
	}
	// A quotient by a number is rounded once, and a product with its reciprocal twice.
	fraction = quotient
	fraction.watch, fraction.simple = nil, func(n *Node) *Node { return Affine(1/n.B.M, n.A, 0) }
	fraction.Curvature = func(_ *Program, s *Step, of []Shape) Shape { return of[s.A].scaled(1/s.Node.B.M, 0, s.Node.Infinite) }

	call = Op{
		Kind: Call,
		jet:  func(s *Step, a, _ jet.Jet) jet.Jet { return s.G.At(a) },
		Rates: func(s *Step, a, _, _ float64) Rates {
			v := s.G.Value(a)
			left, right := s.G.Slopes(a, v)
			if a >= s.G.Domain.Hi || math.IsNaN(right) {
				right = left
			}
			return Rates{A: right, AA: s.G.Bend(a, v)}
		},
		Over:       func(s *Step, a, _ interval.Bounds) interval.Bounds { return s.G.applied(a) },
		Derivative: func(n, da, _ *Node) *Node { return chained(n.G.slopeAt(n.A), da) },
		Curvature:  callShape,
		build:      func(n, a, _, _ *Node) *Node { return n.G.Of(a) },
	}
}

// chained returns factor·d, which is 0 for a derivative d that is 0, even where the factor has no value.
func chained(factor, d *Node) *Node {
	if d.IsZero() {
		return Const(0)
	}
	return Mul(factor, d)
}

// smoothJet is the jet of a Smooth step.
func smoothJet(s *Step, a, b jet.Jet) jet.Jet {
	a, b = a.Scaled(0), b.Scaled(0)
	v, da, db := s.Op.Partials(a.V, b.V)
	if !geom.Finite(v) {
		return jet.Jet{V: v}
	}
	return jet.Jet{V: v, D: jet.Times(da, a.D) + jet.Times(db, b.D), Noise: math.Abs(da)*a.Noise + math.Abs(db)*b.Noise}.Rounded()
}
