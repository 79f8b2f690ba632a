package graph

import (
	"math"
	"slices"

	"figgen/internal/formula/interval"
	"figgen/internal/formula/jet"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/pkg/plq"
)

// Primitive is the row of a function of one number. The first group of fields
// is all that most need. An oracle that only package numeric reads may give
// Jet, Over and Knots alone.
type Primitive struct {
	Name  string
	Value func(u float64) float64
	// Slope and Bend are the first and second derivatives at u, where the value is v.
	Slope, Bend func(u, v float64) float64
	// Over encloses it on a range that is not empty, and may reach outside the domain.
	Over   func(u geom.Span) interval.Bounds
	Domain geom.Span
	// ConvexOn and ConcaveOn are ranges on which that is known. On them the
	// slopes at the two ends tell whether it rises or falls.
	ConvexOn, ConcaveOn geom.Span

	// Knots are the points inside the domain, in order, where it may jump, have a kink or be vertical.
	Knots []float64
	// Sides replaces Slope, for a function with kinks.
	Sides func(u float64) (left, right float64)
	// Jet replaces the chain rule on Value and Slope, where those overflow or lose digits.
	Jet func(u jet.Jet) jet.Jet
	// Simple returns the same function of a in other operations, or nil. See Simplify.
	Simple func(a *Node) *Node
	// Derivative returns the slope at a as a formula. Without it, third derivatives are differences.
	Derivative func(a *Node) *Node
	// Levels replaces Knots, where those take a search. It may return some outside the range.
	Levels func(find Finder, within geom.Span) ([]float64, error)
	// Watch returns a formula that is 0 where g(a) is singular, for knots that have no end.
	Watch func(a *Node) *Node

	Open       bool    // it keeps its own value at a jump, where others take the lower limit
	Stepped    bool    // it is constant between its jumps
	Restricted bool    // it is +∞ off its domain, where log merely has no value
	Cost       float64 // its work beyond that of one arithmetic operation

	// At most one of these says what the function is.
	Power   float64   // u to this power
	Exact   *plq.Func // piecewise linear-quadratic
	Formula *Node     // in x
}

// Finder returns the points of a range, in order, where a formula in x may end, jump or have a kink.
type Finder func(p *Program, within geom.Span) ([]float64, error)

// Of returns g(a).
func (g *Primitive) Of(a *Node) *Node {
	return made(Node{Op: &call, A: a, G: g, Infinite: g.Restricted})
}

// Slopes returns the derivatives from the left and the right at u, where the value is v.
func (g *Primitive) Slopes(u, v float64) (left, right float64) {
	if g.Sides != nil {
		return g.Sides(u)
	}
	s := g.Slope(u, v)
	return s, s
}

// At returns the jet of g(a). An argument within its noise of the domain is in it.
func (g *Primitive) At(a jet.Jet) jet.Jet {
	if g.Jet != nil {
		return g.Jet(a)
	}
	a = a.Scaled(0)
	u := g.Domain.Clamp(a.V)
	v := g.Value(u)
	if math.Abs(u-a.V) > a.Noise || math.IsInf(v, 0) && (u == g.Domain.Lo || u == g.Domain.Hi || slices.Contains(g.Knots, u)) && geom.Finite(u) {
		return jet.Undefined
	}
	d, right := g.Slopes(u, v)
	if a.D >= 0 {
		d = right
	}
	switch {
	case math.IsInf(v, 0) && geom.Finite(u):
		return jet.Overflow(v, d*a.D)
	case d == 0: // the rate of a may have overflowed
		return jet.Number(v)
	case math.IsInf(d, 0):
		return jet.Jet{V: v, D: jet.Times(d, a.D), Noise: math.Sqrt(a.Noise)}.Rounded()
	}
	return a.Chain(v, d, 0)
}

// applied returns the bounds of g(a). Where a is no finite number, the jet tells what g makes of it.
func (g *Primitive) applied(a interval.Bounds) interval.Bounds {
	b := interval.Nowhere(0)
	if !a.Value.IsEmpty() {
		b = a.Chain(g.Over(a.Value))
	}
	for i, event := range [...]interval.Events{interval.Undefined, interval.PlusInf, interval.MinusInf} {
		if a.May&event != 0 {
			v := [...]float64{math.NaN(), inf, -inf}[i]
			b = b.Union(interval.Constant(g.At(jet.Jet{V: v}).Scaled(0).V))
		}
	}
	return b
}

// HasKnots reports whether g has a knot, or an end to its domain.
func (g *Primitive) HasKnots() bool { return len(g.Knots) > 0 || g.Domain != geom.All }

// KnotNear returns a knot or an end of the domain that is within the slack of u.
func (g *Primitive) KnotNear(u, slack float64) (float64, bool) {
	i, _ := slices.BinarySearch(g.Knots, u)
	for _, knots := range [...][]float64{g.Knots[max(i-1, 0):min(i+1, len(g.Knots))], {g.Domain.Lo, g.Domain.Hi}} {
		for _, knot := range knots {
			if math.Abs(knot-u) <= slack && geom.Finite(knot) {
				return knot, true
			}
		}
	}
	return u, false
}

// slopeAt returns g′(a). At a kink it is the slope on the right.
func (g *Primitive) slopeAt(a *Node) *Node {
	if g.Derivative != nil {
		return g.Derivative(a)
	}
	bend := func(u float64) float64 { return g.Bend(u, g.Value(u)) }
	return (&Primitive{
		Value: func(u float64) float64 { return call.Rates(&Step{G: g}, u, 0, 0).A },
		Slope: func(u, _ float64) float64 { return bend(u) },
		Bend:  func(u, _ float64) float64 { return solve.Difference(bend, g.Knots, u, 1) },
		Over: func(u geom.Span) interval.Bounds {
			b := g.Over(u)
			if b.Value.IsEmpty() {
				return interval.Nowhere(interval.Undefined)
			}
			d := interval.Bounds{Value: b.Slope, Slope: b.Bend, Bend: geom.All, May: b.May}
			if len(u.Among(g.Knots)) > 0 || b.May&interval.Jump != 0 {
				d.Slope, d.May = geom.All, d.May|interval.Jump
			}
			return d
		},
		Domain: g.Domain, Knots: g.Knots, Levels: g.Levels, Watch: g.Watch, Cost: g.Cost, Open: true,
	}).Of(a)
}

// Singular returns a formula, and its levels at which n may end, jump or have a
// kink when its arguments do not. The formula is nil if there is no such place.
func (n *Node) Singular() (of *Node, levels func(find Finder, within geom.Span) ([]float64, error)) {
	switch g := n.G; {
	case n.watch != nil:
		return n.watch(n), atZero
	case g == nil:
	case g.Watch != nil:
		return g.Watch(n.A), atZero
	case g.Levels != nil:
		return n.A, g.Levels
	case g.HasKnots():
		return n.A, func(Finder, geom.Span) ([]float64, error) {
			return solve.Ordered(append([]float64{g.Domain.Lo, g.Domain.Hi}, g.Knots...)), nil
		}
	}
	return nil, nil
}

func atZero(Finder, geom.Span) ([]float64, error) { return []float64{0}, nil }
