// Package numeric solves formulas in x that are not piecewise linear-quadratic.
//
// Analyse finds the domain and breakpoints of a formula, which gives a Curve, and
// Curve.Convex checks convexity and hands the function to package epssub. The
// transforms return formulas again, whose values take a search.
package numeric

import (
	"fmt"
	"slices"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/interval"
	"figgen/internal/formula/jet"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
)

// maxCost limits the operations of one evaluation with all that it calls, so that a frame takes seconds at most.
const maxCost = 50_000

var errTooLarge = fmt.Errorf("the formula is too large or too deeply nested to solve numerically: "+
	"the limit is %d operations, or %d with those of the definitions and transforms that it calls", graph.MaxSteps, maxCost)

// program is a formula in x, laid out for evaluation.
type program struct {
	*graph.Program
	work *float64 // counts its operations, if set; it is then not safe for concurrent use
}

func compile(n *graph.Node) program { return program{Program: graph.Lay(n, 1)} }

func counting(n *graph.Node) program { return program{graph.Lay(n, 1), new(float64)} }

func (p program) count(work float64) {
	if p.work != nil {
		*p.work += work
	}
}

func (p program) At(x jet.Jet) jet.Jet {
	p.count(p.Cost)
	return p.Program.At(x)
}

func (p program) Plain(x float64) jet.Jet { return p.At(jet.Variable(x)).Scaled(0) }

func (p program) Over(x geom.Span) interval.Bounds {
	p.count(encloseCost * p.Cost)
	return p.Program.Over(x)
}

// enclosure bounds a function of one argument over a range that is not empty.
type enclosure = func(x geom.Span) interval.Bounds

// oracle returns the function that op evaluates at a finite x with no scale, that
// over encloses, and that may end, jump or have a kink only at the knots.
func oracle(knots []float64, op func(jet.Jet) jet.Jet, over enclosure) *graph.Primitive {
	return &graph.Primitive{Domain: geom.All, Knots: solve.Ordered(slices.Clone(knots)), Over: over, Jet: func(x jet.Jet) jet.Jet {
		if x = x.Scaled(0); !geom.Finite(x.V) {
			return jet.Undefined
		}
		return op(x)
	}}
}

// costing returns g(x), given its work. It refuses one that would take too long.
func costing(g *graph.Primitive, cost float64) (*graph.Node, error) {
	if g.Cost = cost; cost >= maxCost {
		return nil, errTooLarge
	}
	return g.Of(graph.X()), nil
}

// Primitive returns f as a function of one number, for a formula in any variables.
func (c *Curve) Primitive() *graph.Primitive {
	g := c.formula.Primitive()
	g.Value, g.Domain, g.Knots = c.Eval, geom.Span{Lo: c.domain.Lower, Hi: c.domain.Upper}, c.xs
	g.Bend = func(u, _ float64) float64 { return c.Hess(u) }
	g.Sides = func(u float64) (left, right float64) {
		j := c.at(u)
		return j.Left, j.Right
	}
	if n := c.formula.Node(); n.G != nil && n.G.Value == nil && n.A == graph.X() { // a derivative may have a formula
		g.Simple = n.G.Simple
	}
	if _, err := c.Convex(0); err == nil {
		g.ConvexOn = geom.All
	}
	return g
}
