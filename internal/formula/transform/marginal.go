package transform

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/interval"
	"figgen/internal/formula/jet"
	"figgen/internal/formula/plane"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

const (
	// These are about how many evaluations a value takes: for each name if the formula is convex, and otherwise.
	convexCost, globalCost = 12, 60
	// maxCost limits the operations of one value.
	maxCost = 50_000
	// start is where a search for a value begins. At 0 a concave formula is often level.
	start = 0.37
)

var (
	errTooLarge = fmt.Errorf("it is too large or too deeply nested: one value may take %d operations, with those of the definitions and transforms that it calls", maxCost)
	errSwings   = errors.New("the formula swings too often, or for too long, for its lowest point to be found; restrict the name by adding indicator(a <= u <= b)")
)

// Marginal is the infimum of a formula over one variable or two, as a function of x and y. It is safe for concurrent use.
type Marginal struct {
	Cost float64 // of one value, in operations

	f, wall            *graph.Program // wall is at most 0 on the domain, or nil
	names              int
	convex, convexWall bool // in the names
	sinks              bool // a function that it calls is −∞ off its domain, which bounds do not show
	spare              sync.Pool
}

// NewMarginal minimises a formula over so many of the variables from First on. With two
// it must be convex in them, and the error is a *DentError if it is seen not to be.
func NewMarginal(n *graph.Node, names int) (*Marginal, error) {
	m, err := newMarginal(n, names)
	if err != nil || m.convex {
		return m, err
	}
	for _, p := range [...]geom.Point{{X: 0.7, Y: -0.4}, {X: -0.6, Y: 0.9}, {X: 3.1, Y: 2.3}, {X: -2.9, Y: -3.7}, {X: 37, Y: -23}, {X: -41, Y: 29}} {
		s := m.solve(p, false)
		if names == 1 && !s.outside && s.v > -inf && s.noise > tol.Promised*max(1, math.Abs(s.v)) {
			return nil, errSwings
		} else if names == 2 && s.v > -inf { // descent is right to find no bound, whatever the shape
			var dent *plane.NotConvexError
			if g, err := plane.Compile(m.f.Substitute(graph.Const(p.X), graph.Const(p.Y), graph.X(), graph.Y())); err == nil && errors.As(g.CheckConvex(), &dent) {
				return nil, &DentError{dent, p}
			}
		}
		if n.Uses%(1<<First) == 0 {
			break
		}
	}
	return m, nil
}

// DentError proves that a formula is not convex in two names, for some values of the free variables.
type DentError struct {
	*plane.NotConvexError
	Free geom.Point
}

func newMarginal(n *graph.Node, names int) (*Marginal, error) {
	n = graph.Simplify(n)
	m := &Marginal{f: graph.Lay(n, len(vector{})), names: names}
	if m.f.TooLong() {
		return nil, plane.ErrTooLarge
	}
	steps := len(m.f.Steps)
	if walls := plane.Walls(n); walls != nil {
		m.wall = graph.Lay(graph.Greatest(walls), len(vector{}))
		steps, m.convexWall = max(steps, len(m.wall.Steps)), isConvexInNames(m.wall)
	}
	m.spare.New = func() any { return &search{Marginal: m, terms: make([]term, steps)} }
	m.sinks = slices.ContainsFunc(m.f.Steps, func(s graph.Step) bool {
		return s.Kind == graph.Call && (sinksAt(s.G, s.G.Domain.Lo-1) || sinksAt(s.G, s.G.Domain.Hi+1))
	})
	if m.convex = !m.sinks && isConvexInNames(m.f); m.convex || names == 2 {
		m.Cost = m.f.Cost * math.Pow(convexCost, float64(names))
	} else {
		m.f = graph.Lay(factored(m.f), len(vector{}))
		m.Cost, steps = m.f.Cost*globalCost, max(steps, len(m.f.Steps))
	}
	if m.Cost > maxCost {
		return nil, errTooLarge
	}
	return m, nil
}

// isConvexInNames reports whether the rules show a formula to be convex in the names, whatever its free variables are.
func isConvexInNames(p *graph.Program) bool {
	free := func(n *graph.Node) bool { return n.Uses&3 == 0 }
	var holds func(n *graph.Node, sign float64, depth int) bool
	holds = func(n *graph.Node, sign float64, depth int) bool {
		switch {
		case free(n):
			return true
		case depth == 0:
		case n.Kind == graph.Sum && holds(n.A, sign, depth-1) && holds(n.B, sign, depth-1):
			return true
		case n.Kind == graph.Greater && sign > 0:
			return holds(n.A, sign, depth-1) && holds(n.B, sign, depth-1)
		case n.Kind == graph.Scaling && !n.Infinite && n.K != 0:
			return holds(n.A, sign*n.K, depth-1)
		case n.Kind == graph.Product && (free(n.A) && n.B.IsAffine() || free(n.B) && n.A.IsAffine()):
			return true
		}
		p := graph.Lay(n, 2)
		shape := p.Shapes(nil)[p.Root]
		return sign > 0 && shape.Convex || sign < 0 && shape.Concave
	}
	return holds(p.Substitute(graph.Var(2), graph.Var(3), graph.X(), graph.Y()), 1, 6) // the rules know most of x and y
}

// search is the state of one minimisation.
type search struct {
	*Marginal
	at     vector
	placed bool // the minimiser is wanted, and of several the one nearest 0
	terms  []term
}

func (m *Marginal) solve(p geom.Point, placed bool) sample {
	s := m.spare.Get().(*search)
	defer m.spare.Put(s)
	if s.at, s.placed = (vector{p.X, p.Y}), placed; m.names == 1 && !m.convex {
		return s.global()
	}
	least := s.along(First, geom.All)
	if least.fades && !least.outside && m.wall != nil {
		wall := evaluate(m.wall, least.at, s.terms)
		least.forgiven = wall.v > 0 && wall.noise > tol.Promised*max(1, p.Magnitude())
	}
	return least
}

// along minimises over variable k in a range, and over those after it.
func (s *search) along(k int, on geom.Span) sample {
	l := line{k: k, convexWall: s.convexWall, scale: min(1, max(math.Abs(s.at[0]), math.Abs(s.at[1]), tol.Promised)), at: func(u float64) sample {
		if s.at[k] = u; k+1 < First+s.names {
			return s.along(k+1, geom.All)
		}
		return s.sample()
	}}
	if s.placed {
		return l.nearest(l.descend(on, 0))
	}
	return l.descend(on, start)
}

func (s *search) sample() sample {
	t := evaluate(s.f, s.at, s.terms)
	if t.v < inf {
		return sample{term: t, at: s.at}
	}
	var wall term
	if s.wall != nil {
		wall = evaluate(s.wall, s.at, s.terms)
	}
	if t.v == inf && (s.wall == nil || wall.v < -wall.noise) { // it overflows
		return sample{term: t, at: s.at}
	}
	return sample{term: wall, at: s.at, outside: true}
}

func (s *search) over(p *graph.Program, u geom.Span) interval.Bounds {
	return p.Through(interval.Constant(s.at[0]), interval.Constant(s.at[1]), interval.Variable(u), interval.Constant(0))
}

// value returns the infimum with its gradient. Where it is infinite, the gradient tells on which side it may not be.
func (m *Marginal) value(p geom.Point) (v, noise float64, slope geom.Point) {
	s := m.solve(p, false)
	if s.forgiven && geom.Finite(s.v) { // no digit is sure
		s.noise = max(s.noise, 1, math.Abs(s.v))
	}
	if s.outside {
		s.v = inf
	} else if s.fades && math.Abs(s.v) <= tol.Buildup {
		s.term = term{noise: s.noise}
	}
	return s.v, s.noise, geom.Pt(s.g[0], s.g[1])
}

// Part is the infimum, for Least, or else the index of a name, for its part of the minimiser. That is +∞ if there is none.
type Part int

// Least is the Part that is the infimum.
const Least Part = -1

// At returns a part at a point, with about its error.
func (m *Marginal) At(part Part, p geom.Point) (v, noise float64) {
	if part == Least {
		v, noise, _ = m.value(p)
		return v, noise
	}
	s := m.solve(p, true)
	if s.outside || s.fades || !geom.Finite(s.v) {
		return inf, 0
	}
	v = s.at[First+part]
	return v, tol.Search * max(1, math.Abs(v))
}

// Jet returns a part as a function of x alone.
func (m *Marginal) Jet(part Part, x float64) jet.Jet {
	if part == Least {
		v, noise, slope := m.value(geom.Pt(x, 0))
		return jet.Jet{V: v, D: slope.X, Noise: noise}
	}
	v, noise := m.At(part, geom.Pt(x, 0))
	return jet.Jet{V: v, D: graph.Rate(m.values(part), geom.Pt(x, 0), v, 0), Noise: noise}
}

func (m *Marginal) values(part Part) func(geom.Point) float64 {
	return func(p geom.Point) float64 { v, _ := m.At(part, p); return v }
}

// Node returns a part as a formula in x and y, the infimum times a sign. Samples tell whether the infimum is convex, concave or neither.
func (m *Marginal) Node(part Part, sign float64) *graph.Node {
	if part != Least {
		return graph.OfValues(m.values(part), m.Cost)
	}
	convex, concave := m.shape(sign)
	if concave && !convex {
		return graph.Neg(m.oracle(-sign).Node())
	}
	o := m.oracle(sign)
	if o.Uneven = !convex; convex && sign > 0 {
		o.Wall = m.shadow()
	}
	return o.Node()
}

// oracle returns the infimum times a sign.
func (m *Marginal) oracle(sign float64) graph.Oracle {
	return graph.Oracle{Cost: m.Cost, Blur: tol.Steps, At: func(p geom.Point) (float64, geom.Point) {
		v, noise, slope := m.value(p)
		if slope.Magnitude() < tol.Typed { // a plateau must be level
			v, slope = solve.Plain(v, min(margin*noise, tol.Typed)), geom.Point{}
		}
		return sign * v, slope.Times(sign)
	}}
}

// shadow returns a wall for the points at which something is feasible, or nil if that needs none or has no convex one.
func (m *Marginal) shadow() *graph.Node {
	if m.wall == nil || m.wall.Node().Uses%(1<<First) == 0 || !m.wall.Shapes(nil)[m.wall.Root].Convex {
		return nil
	}
	least, err := newMarginal(graph.Max(m.wall.Node(), graph.Const(-1)), m.names)
	if err != nil {
		return nil
	}
	return graph.Oracle{Cost: least.Cost, At: func(p geom.Point) (float64, geom.Point) {
		v, noise, slope := least.value(p)
		return v - noise, slope
	}}.Node()
}

// shape tests the tangent planes at points of many sizes against the values at the others. Only a finite function counts as concave.
func (m *Marginal) shape(sign float64) (convex, concave bool) {
	const count, turn, growth = 120, 137.5, 1.08
	type tangent struct {
		p, slope geom.Point
		v, noise float64
	}
	var seen []tangent
	convex, concave = true, true
	for i := range count {
		t := tangent{p: geom.Direction(turn*float64(i) + 11).Times(math.Pow(growth, float64(i)) / 10)}
		t.v, t.noise, t.slope = m.value(t.p)
		if convex, concave = convex && sign*t.v > -inf, concave && geom.Finite(t.v); geom.Finite(t.v) {
			seen = append(seen, t)
		}
	}
	passes := func(sign float64) bool {
		return !slices.ContainsFunc(seen, func(a tangent) bool {
			return slices.ContainsFunc(seen, func(b tangent) bool {
				h := b.p.Sub(a.p)
				return sign*(a.v+a.slope.Dot(h)-b.v) > a.noise+b.noise+tol.Promised*h.Norm()*max(1, a.slope.Norm())
			})
		})
	}
	return convex && passes(sign), concave && passes(-sign)
}
