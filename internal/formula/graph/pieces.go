package graph

import (
	"math"
	"slices"
	"sort"

	"figgen/internal/formula/interval"
	"figgen/internal/formula/jet"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
	"figgen/pkg/plq"
)

// Part is one formula of a piecewise function, which holds from Lo to Hi.
type Part struct {
	Lo, Hi float64
	F      *Node
}

// Piecewise returns the function of x that follows each part on its interval and is
// +∞ elsewhere. The parts are in order and share at most their ends, where the
// lowest value holds. A part may be a single point.
func Piecewise(parts []Part) *Node {
	spans, programs := make([]geom.Span, len(parts)), make([]*Program, len(parts))
	g := join(spans,
		func(i int, x jet.Jet) jet.Jet { return programs[i].At(x) },
		func(i int, x geom.Span) interval.Bounds { return programs[i].Over(x) },
		func(i int, find Finder, x geom.Span) ([]float64, error) { return find(programs[i], x) })
	for i, part := range parts {
		spans[i], programs[i] = geom.Span{Lo: part.Lo, Hi: part.Hi}, Lay(part.F, 1)
		g.Cost, g.Open = max(g.Cost, 2*programs[i].Cost), g.Open || programs[i].Open // two parts meet at a shared end
	}
	return g.Of(X())
}

// Except returns the function of x that is values[i] at xs[i], and n elsewhere.
// It is not closed up there. The xs increase.
func Except(n *Node, xs, values []float64) *Node {
	p := Lay(n, 1)
	return (&Primitive{
		Cost: p.Cost, Open: true,
		Jet: func(x jet.Jet) jet.Jet {
			at := x.Scaled(0)
			if i := sort.SearchFloat64s(xs, at.V-at.Noise); i < len(xs) && xs[i] <= at.V+at.Noise && geom.Finite(at.Noise) {
				return jet.Number(values[i])
			}
			return p.At(x)
		},
		Over: func(x geom.Span) interval.Bounds {
			b := p.Over(x)
			for i := sort.SearchFloat64s(xs, x.Lo); i < len(xs) && xs[i] <= x.Hi; i++ {
				b = b.Union(interval.Constant(values[i]))
			}
			return b
		},
		Levels: func(find Finder, within geom.Span) ([]float64, error) {
			knots, err := find(p, within)
			return solve.Ordered(slices.Concat(knots, xs)), err
		},
	}).Of(X())
}

// OfPLQ returns f(a).
func OfPLQ(f plq.Func, a *Node) *Node { return OfPLQBy(f, nil, a) }

// OfPLQBy is OfPLQ for a continuous f of which value, unless it is nil, gives more digits than its pieces.
func OfPLQBy(f plq.Func, value func(float64) float64, a *Node) *Node {
	var pieces []plq.Piece
	var spans []geom.Span
	for i := range f.Len() {
		if q := f.Piece(i); geom.Finite(q.C) {
			pieces, spans = append(pieces, q), append(spans, geom.Span{Lo: q.Lo, Hi: q.Hi})
		}
	}
	g := join(spans,
		func(i int, x jet.Jet) jet.Jet {
			if value != nil && x.Scale == 0 {
				if x.V == spans[i].Lo || x.V == spans[i].Hi { // a knot is exact
					x.Noise = 0
				}
				return x.Chain(value(spans[i].Clamp(x.V)), pieces[i].Slope(x.V), 0)
			}
			return quadratic(pieces[i], x)
		},
		func(i int, x geom.Span) interval.Bounds {
			b := quadraticBounds(pieces[i], x)
			if value != nil && pieces[i].A == 0 && geom.Finite(x.Size()) {
				b.Value = geom.Between(value(x.Lo), value(x.Hi))
			}
			return b
		},
		func(int, Finder, geom.Span) ([]float64, error) { return nil, nil })
	g.Exact, g.Value, g.Knots, g.Domain = &f, f.Eval, f.Breakpoints(), geom.Span{Lo: f.Domain().Lower, Hi: f.Domain().Upper}
	if value != nil {
		g.Value = value
	}
	g.Bend = func(u, _ float64) float64 { return 2 * f.PieceAt(u).A }
	g.Sides = func(u float64) (left, right float64) {
		if _, isKnot := slices.BinarySearch(g.Knots, u); !isKnot {
			s := f.PieceAt(u).Slope(u)
			return s, s
		}
		return f.PieceAt(math.Nextafter(u, -inf)).Slope(u), f.PieceAt(math.Nextafter(u, inf)).Slope(u)
	}
	if g.Restricted = g.Domain != geom.All; f.IsConvex() {
		g.ConvexOn = geom.All
	}
	if len(pieces) == 1 && spans[0] == geom.All && !a.Infinite {
		q := pieces[0]
		if q.A == 0 && q.B == 0 && a == X() {
			return Const(q.C)
		} else if q.A == 0 && q.B == 1 && q.C == 0 {
			return a
		} else if q.A == 0 {
			g.ConcaveOn = geom.All
		}
		g.Levels, g.Jet = nil, func(x jet.Jet) jet.Jet { return quadratic(q, x) }
		g.Over = func(x geom.Span) interval.Bounds { return quadraticBounds(q, x) }
		g.Simple = func(a *Node) *Node { return Polynomial(q.A, q.B, q.C, a) }
	}
	return g.Of(a)
}

// quadratic evaluates a piece by Horner's rule. It adds back the rounding of
// the inner sum, which keeps the digits of a parabola that is far from 0.
func quadratic(q plq.Piece, x jet.Jet) jet.Jet {
	ax := q.A * x.V
	inner := ax + q.B
	lost := math.FMA(q.A, x.V, q.B-inner)
	v := math.FMA(inner, x.V, q.C) + lost*x.V
	size := (math.Abs(ax)+math.Abs(q.B))*math.Abs(x.V) + math.Abs(q.C)
	if x.Scale != 0 || !geom.Finite(size) {
		return jet.Number(q.A).Mul(x).Add(jet.Number(q.B)).Mul(x).Add(jet.Number(q.C))
	}
	y := x.Chain(v, ax+inner, 0)
	y.Noise += math.Ldexp(tol.Roundoff*size, -int(y.Scale))
	return y
}

// quadraticBounds is exact: a parabola is extreme at an end or at its vertex.
func quadraticBounds(q plq.Piece, x geom.Span) interval.Bounds {
	at := func(x float64) float64 {
		if !geom.Finite(x) {
			return (jet.Times(x, q.A)+q.B)*x + q.C
		}
		return quadratic(q, jet.Variable(x)).Scaled(0).V
	}
	if q.A == 0 && q.B == 0 {
		return interval.Constant(q.C)
	}
	b := interval.Bounds{Value: geom.Between(at(x.Lo), at(x.Hi)), Slope: x.Times(2 * q.A).Add(geom.Only(q.B)), Bend: geom.Only(2 * q.A)}
	if vertex := -q.B / (2 * q.A); q.A != 0 && x.Contains(vertex) {
		b.Value = b.Value.Union(geom.Only(at(vertex)))
	}
	return b
}

// join returns the function that is piece(i, x) on the i-th of the ordered spans.
func join(
	spans []geom.Span,
	piece func(i int, x jet.Jet) jet.Jet,
	over func(i int, x geom.Span) interval.Bounds,
	knotsOf func(i int, find Finder, x geom.Span) ([]float64, error),
) *Primitive {
	knots := func(find Finder, within geom.Span) (all []float64, err error) {
		for i, span := range spans {
			if common := span.Intersect(within); !common.IsEmpty() {
				inner, err := knotsOf(i, find, common)
				if err != nil {
					return nil, err
				}
				all = append(append(all, inner...), span.Lo, span.Hi)
			}
		}
		return solve.Ordered(all), nil
	}
	return &Primitive{Levels: knots, Over: joinedEnclosure(spans, over, piece), Jet: func(x jet.Jet) jet.Jet {
		if math.IsNaN(x.V) {
			return jet.Undefined
		}
		// x is at the end of a span if it is within its noise of it.
		plain := x.Scaled(0)
		lo, hi := plain.V, plain.V
		if geom.Finite(plain.Noise) {
			lo, hi = lo-plain.Noise, hi+plain.Noise
		}
		lowest, rate := jet.Jet{V: math.Inf(1)}, math.NaN()
		first := sort.Search(len(spans), func(i int) bool { return spans[i].Hi >= lo })
		for i := first; i < len(spans) && spans[i].Lo <= hi; i++ {
			y, below, above := piece(i, x), spans[i].Lo < lo, hi < spans[i].Hi
			if below && above || !geom.Finite(plain.V) {
				return y
			}
			if y = y.Scaled(0); y.V < lowest.V {
				lowest = y
			}
			if below && x.D < 0 || above && x.D > 0 { // x moves into this span
				rate = y.D
			}
		}
		if !math.IsNaN(rate) { // x may be leaving the domain
			lowest.D = rate
		}
		return lowest.Normal()
	}}
}

// joinedEnclosure bounds the function that follows piece i on the i-th of the
// ordered spans, and is +∞ elsewhere. at is a piece at a point.
func joinedEnclosure(spans []geom.Span, piece func(i int, x geom.Span) interval.Bounds, at func(i int, x jet.Jet) jet.Jet) func(geom.Span) interval.Bounds {
	return func(x geom.Span) interval.Bounds {
		first, _ := slices.BinarySearchFunc(spans, x.Lo, func(s geom.Span, lo float64) int {
			if s.Hi < lo {
				return -1
			}
			return 1
		})
		b, covered := interval.Nowhere(0), x.Lo
		for i := first; i < len(spans) && spans[i].Lo <= x.Hi; i++ {
			next := piece(i, x.Intersect(spans[i]))
			if spans[i].Lo > covered {
				b.May |= interval.PlusInf
			}
			if i > first && spans[i].Lo == covered {
				b = meet(b, next, at(i-1, jet.Jet{V: covered, D: -1}.Rounded()), at(i, jet.Variable(covered)))
			} else {
				b = b.Union(next)
			}
			covered = spans[i].Hi
		}
		if covered < x.Hi || b == interval.Nowhere(0) {
			b.May |= interval.PlusInf
		}
		return b
	}
}

// meet joins the bounds on two sides of a point, given the function as x leaves it to each side.
func meet(a, b interval.Bounds, left, right jet.Jet) interval.Bounds {
	if a.Value.IsEmpty() || b.Value.IsEmpty() || right.Add(left.Neg()).Sign() != 0 {
		return a.Union(b)
	}
	m := interval.Bounds{Value: a.Value.Union(b.Value), Slope: a.Slope.Union(b.Slope), Bend: a.Bend.Union(b.Bend), May: a.May | b.May}
	before, after := -left.Scaled(0).D, right.Scaled(0).D
	turn := tol.Search * max(math.Abs(before), math.Abs(after))
	if !(after <= before+turn) || !geom.Finite(turn) {
		m.Bend.Hi = math.Inf(1)
	}
	if !(after >= before-turn) || !geom.Finite(turn) {
		m.Bend.Lo = math.Inf(-1)
	}
	return m
}
