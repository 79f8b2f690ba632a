package graph

import (
	"math"

	"figgen/internal/formula/interval"
	"figgen/internal/formula/jet"
	"figgen/internal/geom"
)

// The operations that take the value of one argument or another.
var magnitude, greater, lesser, choice Op

func following(first bool) Rates {
	if first {
		return Rates{A: 1}
	}
	return Rates{B: 1}
}

func difference(n *Node) *Node { return Sub(n.A, n.B) }

func init() {
	magnitude = Op{
		Kind:  Magnitude,
		jet:   func(_ *Step, a, _ jet.Jet) jet.Jet { return a.Max(a.Neg()) },
		Rates: func(_ *Step, a, _, _ float64) Rates { return Rates{A: math.Copysign(1, a+0)} },
		Over: func(_ *Step, a, _ interval.Bounds) interval.Bounds {
			m := a.Max(a.Neg())
			m.Value = m.Value.Intersect(positive) // the two are never both negative
			return m
		},
		Derivative: func(n, da, _ *Node) *Node { return chained(sign.Of(n.A), da) },
		Curvature:  func(_ *Program, s *Step, of []Shape) Shape { return of[s.A].abs() },
		build:      func(_, a, _, _ *Node) *Node { return Abs(a) },
		watch:      func(n *Node) *Node { return n.A },
	}
	greater = Op{
		Kind:       Greater,
		jet:        func(_ *Step, a, b jet.Jet) jet.Jet { return a.Max(b) },
		Rates:      func(_ *Step, a, b, _ float64) Rates { return following(a >= b) },
		Over:       func(_ *Step, a, b interval.Bounds) interval.Bounds { return a.Max(b) },
		Derivative: func(n, da, db *Node) *Node { return If(Sub(n.B, n.A), da, db) },
		Curvature: func(_ *Program, s *Step, of []Shape) Shape {
			a, b := of[s.A], of[s.B]
			return Shape{max(a.Lo, b.Lo), max(a.Hi, b.Hi), a.Convex && b.Convex, false}
		},
		build: by(Max),
		watch: difference,
	}
	lesser = Op{
		Kind:  Lesser,
		jet:   func(_ *Step, a, b jet.Jet) jet.Jet { return a.Min(b) },
		Rates: func(_ *Step, a, b, _ float64) Rates { return following(a <= b || math.IsNaN(b)) },
		Over:  func(_ *Step, a, b interval.Bounds) interval.Bounds { return a.Min(b) },
		Derivative: func(n, da, db *Node) *Node {
			onlyOne := Min(Within(n.A, da), Within(n.B, db)) // has a value
			return If(Sub(n.A, n.B), da, If(Sub(n.B, n.A), db, onlyOne))
		},
		Curvature: func(p *Program, s *Step, of []Shape) Shape {
			a, b := of[s.A], of[s.B] // The domain is a union, so it is concave only if both are finite everywhere.
			return Shape{min(a.Lo, b.Lo), max(a.Hi, b.Hi), false, p.isTotal(s.A) && p.isTotal(s.B) && a.Concave && b.Concave}
		},
		build: by(Min),
		watch: difference,
	}
	// A Choice has a third argument, so a Program takes its jets and bounds itself.
	choice = Op{
		Kind:       Choice,
		Rates:      func(_ *Step, _, b, c float64) Rates { return following(c <= 0 || math.IsNaN(b)) },
		Derivative: func(n, da, db *Node) *Node { return If(n.C, da, db) },
		Curvature: func(_ *Program, s *Step, of []Shape) Shape {
			a, b := of[s.A], of[s.B]
			if s.Node.B.IsNowhere() {
				return Shape{a.Lo, a.Hi, a.Convex && of[s.C].Convex, a.Concave && of[s.C].Convex}
			}
			return Shape{min(a.Lo, b.Lo), max(a.Hi, b.Hi), false, false}
		},
		build: func(_, a, b, c *Node) *Node { return If(c, a, b) },
		watch: func(n *Node) *Node { return n.C },
	}
}

// chosen returns the bounds of a where c ≤ 0, and of b elsewhere.
func chosen(c, a, b interval.Bounds) interval.Bounds {
	switch {
	case c.Value.Lo > 0 && c.May&interval.MinusInf == 0:
		return b
	case c.Value.Hi <= 0 && c.May&(interval.Undefined|interval.PlusInf) == 0:
		return a
	}
	return a.Union(b)
}

var (
	positive = geom.Span{Hi: inf}
	negative = geom.Span{Lo: -inf}
	unit     = geom.Span{Lo: -1, Hi: 1}
)
