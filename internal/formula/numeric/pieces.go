package numeric

import (
	"math"
	"slices"
	"sort"

	"figgen/internal/formula/interval"
	"figgen/internal/geom"
	"figgen/internal/tol"
	"figgen/pkg/plq"
)

// Part is one formula of a piecewise function, which holds from Lo to Hi.
type Part struct {
	Lo, Hi float64
	F      Node
}

// Piecewise returns the function that follows each part on its interval and is
// +∞ elsewhere. The parts are in order and share at most their ends, where the
// lowest value holds. A part may be a single point.
func Piecewise(parts []Part) Node {
	spans, programs, cost := make([]geom.Span, len(parts)), make([]*program, len(parts)), 0.0
	for i, part := range parts {
		spans[i], programs[i] = geom.Span{Lo: part.Lo, Hi: part.Hi}, compile(part.F)
		cost = max(cost, programs[i].cost)
	}
	n := join(spans,
		func(i int, x jet) jet { return programs[i].at(x) },
		func(i int, x geom.Span) interval.Bounds { return programs[i].over(x) },
		func(i int, s *search, x geom.Span) ([]float64, error) { return programs[i].knots(s, x) })
	n.cost = 2 * cost // two parts meet at a shared end
	n.open = slices.ContainsFunc(programs, func(p *program) bool { return p.open })
	return n
}

// FromPLQ returns f as a formula.
func FromPLQ(f plq.Func) Node {
	var pieces []plq.Piece
	var spans []geom.Span
	for i := range f.Len() {
		if q := f.Piece(i); finite(q.C) {
			pieces, spans = append(pieces, q), append(spans, geom.Span{Lo: q.Lo, Hi: q.Hi})
		}
	}
	if len(pieces) == 1 && !finite(pieces[0].Lo) && !finite(pieces[0].Hi) {
		q := pieces[0]
		switch {
		case q.A == 0 && q.B == 0:
			return Const(q.C)
		case q.A == 0 && q.B == 1 && q.C == 0:
			return X()
		}
		return leaf(nil, func(x jet) jet { return quadratic(q, x) }, func(x geom.Span) interval.Bounds { return quadraticBounds(q, x) })
	}
	return join(spans,
		func(i int, x jet) jet { return quadratic(pieces[i], x) },
		func(i int, x geom.Span) interval.Bounds { return quadraticBounds(pieces[i], x) },
		func(int, *search, geom.Span) ([]float64, error) { return nil, nil })
}

// quadratic evaluates a piece by Horner's rule. It adds back the rounding of
// the inner sum, which keeps the digits of a parabola that is far from 0.
func quadratic(q plq.Piece, x jet) jet {
	ax := q.A * x.v
	inner := ax + q.B
	lost := math.FMA(q.A, x.v, q.B-inner)
	v := math.FMA(inner, x.v, q.C) + lost*x.v
	size := (math.Abs(ax)+math.Abs(q.B))*math.Abs(x.v) + math.Abs(q.C)
	if x.scale != 0 || !finite(size) {
		return number(q.A).mul(x).add(number(q.B)).mul(x).add(number(q.C))
	}
	y := x.chain(v, ax+inner, 0)
	y.noise += math.Ldexp(tol.Roundoff*size, -int(y.scale))
	return y
}

// quadraticBounds is exact: a parabola is extreme at an end or at its vertex.
func quadraticBounds(q plq.Piece, x geom.Span) interval.Bounds {
	at := func(x float64) float64 {
		if !finite(x) {
			return (times(x, q.A)+q.B)*x + q.C
		}
		return quadratic(q, variable(x)).scaled(0).v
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
	piece func(i int, x jet) jet,
	over func(i int, x geom.Span) interval.Bounds,
	knotsOf func(i int, s *search, x geom.Span) ([]float64, error),
) Node {
	knots := func(s *search, within geom.Span) (all []float64, err error) {
		for i, span := range spans {
			if common := span.Intersect(within); !common.IsEmpty() {
				inner, err := knotsOf(i, s, common)
				if err != nil {
					return nil, err
				}
				all = append(append(all, inner...), span.Lo, span.Hi)
			}
		}
		return ordered(all), nil
	}
	return apply(X(), knots, func(x jet) jet {
		if math.IsNaN(x.v) {
			return undefined
		}
		// x is at the end of a span if it is within its noise of it.
		plain := x.scaled(0)
		lo, hi := plain.v, plain.v
		if finite(plain.noise) {
			lo, hi = lo-plain.noise, hi+plain.noise
		}
		lowest, rate := jet{v: math.Inf(1)}, math.NaN()
		first := sort.Search(len(spans), func(i int) bool { return spans[i].Hi >= lo })
		for i := first; i < len(spans) && spans[i].Lo <= hi; i++ {
			y, below, above := piece(i, x), spans[i].Lo < lo, hi < spans[i].Hi
			if below && above || !finite(plain.v) {
				return y
			}
			if y = y.scaled(0); y.v < lowest.v {
				lowest = y
			}
			if below && x.d < 0 || above && x.d > 0 { // x moves into this span
				rate = y.d
			}
		}
		if !math.IsNaN(rate) { // x may be leaving the domain
			lowest.d = rate
		}
		return lowest.normal()
	}, joinedEnclosure(spans, over, piece))
}
