package sample

import (
	"math"
	"slices"
	"sort"

	"figgen/internal/formula/interval"
	"figgen/internal/formula/numeric"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
	"figgen/pkg/plq"
)

// Curve is a function that can be traced. It has bounds if it is a formula, has
// quadratic pieces, or is convex. Any other
// is traced from its values alone.
type Curve interface {
	// Eval is infinite outside the domain, and where the value overflows.
	Eval(x float64) float64
	// Breakpoints lists, in order, where the curve may have a kink, a jump or an end.
	Breakpoints() []float64
	// Limits returns the one-sided limits at x.
	Limits(x float64) (left, right float64)
}

// convex is a closed convex function, which gives the ends of its domain.
type convex interface{ ConvexOn() plq.Interval }

// Bounded is a curve, over a span, with what is known of it between its samples.
type Bounded struct {
	Curve
	Bounds   func(lo, hi float64) interval.Bounds
	Cost     float64   // of one value, in operations
	Complete bool      // it lists all its breakpoints in the span
	breaks   []float64 // where in the span it may jump or end
}

// Bound returns a curve with its bounds over a span, which may be infinite.
func Bound(c Curve, span geom.Span) Bounded {
	b := Bounded{Curve: c, Cost: 1, Complete: true, Bounds: func(_, _ float64) interval.Bounds { return interval.Unknown() }}
	switch c := c.(type) {
	case convex:
		d := c.ConvexOn()
		b.Bounds, b.breaks = func(lo, hi float64) interval.Bounds { return convexBounds(d, lo, hi) }, Within([]float64{d.Lower, d.Upper}, span)
		return b
	case piecewise:
		b.Bounds = piecesOf(c, span.Intersect(geom.Span{Lo: -solve.Far, Hi: solve.Far})).bounds
	case *numeric.Curve:
		if finite(span.Size()) {
			c = c.Within(span.Lo, span.Hi)
		}
		b.Curve, b.Bounds, b.Cost, b.Complete = c, c.Bounds, c.Cost(), c.Complete()
	}
	b.breaks = Within(b.Breakpoints(), span)
	return b
}

// Noisy returns the value at x, and how far rounding may have moved it, if that is known.
func (b Bounded) Noisy(x float64) (y, noise float64) {
	const margin = 4 // times the estimate
	switch c := b.Curve.(type) {
	case piecewise:
		p := c.PieceAt(x)
		return c.Eval(x), margin * tol.Roundoff * (math.Abs(p.A*x*x) + math.Abs(p.B*x))
	case *numeric.Curve:
		j := c.Jet(x)
		return j.Value, margin * j.Noise
	}
	return b.Eval(x), 0
}

// Slope returns the slope at x on one side, −1 or 1, or NaN if it is not known.
func (b Bounded) Slope(x, side float64) float64 {
	switch c := b.Curve.(type) {
	case piecewise:
		return c.PieceAt(math.Nextafter(x, side*inf)).Slope(x)
	case *numeric.Curve:
		if side < 0 {
			return c.Jet(x).Left
		}
		return c.Jet(x).Right
	}
	return math.NaN()
}

// convexBounds says only that a function is convex on its domain. Three values
// then bound it, so its cost does not grow with its pieces.
func convexBounds(d plq.Interval, lo, hi float64) interval.Bounds {
	if hi < d.Lower || lo > d.Upper {
		return interval.Nowhere(interval.PlusInf)
	}
	b := interval.Bounds{Value: geom.All, Slope: geom.All, Bend: geom.Span{Hi: inf}}
	if lo < d.Lower || hi > d.Upper {
		b.May = interval.PlusInf
	}
	return b
}

// piecewise is a curve that is quadratic between its breakpoints.
type piecewise interface {
	Curve
	PieceAt(x float64) plq.Piece
}

// pieces are those of a curve over a span, in order.
type pieces []plq.Piece

func piecesOf(c piecewise, span geom.Span) pieces {
	knots := Within(c.Breakpoints(), span)
	all, from := make(pieces, 0, len(knots)+1), span.Lo
	for _, to := range append(slices.Clip(knots), span.Hi) {
		if from < to {
			p := c.PieceAt(from/2 + to/2)
			p.Lo, p.Hi = from, to
			all = append(all, p)
		}
		from = to
	}
	return all
}

// bounds returns the exact range of the values and of the slopes.
func (all pieces) bounds(lo, hi float64) interval.Bounds {
	const sameValue = 64 * tol.Roundoff // relative to the terms of a piece
	b, first := interval.Bounds{Value: geom.Empty, Slope: geom.Empty, Bend: geom.Empty}, true
	var last float64
	for _, p := range all[sort.Search(len(all), func(i int) bool { return all[i].Hi >= lo }):] {
		if p.Lo > hi {
			break
		}
		if !finite(p.C) {
			b.May |= interval.Constant(p.C).May
			continue
		}
		from, to := max(p.Lo, lo), min(p.Hi, hi)
		start, end, slope := p.Eval(from), p.Eval(to), geom.Between(p.Slope(from), p.Slope(to))
		b.Value, b.Slope, b.Bend = b.Value.Union(geom.Between(start, end)), b.Slope.Union(slope), geom.Only(2*p.A)
		if slope.Lo < 0 && slope.Hi > 0 {
			b.Value = b.Value.Union(geom.Only(p.Eval(-p.B / (2 * p.A))))
		}
		if !first {
			b.Bend = geom.All
			if math.Abs(start-last) > sameValue*(math.Abs(p.A*from*from)+math.Abs(p.B*from)+math.Abs(p.C)+math.Abs(last)) {
				b.Slope, b.May = geom.All, b.May|interval.Jump
			}
		}
		last, first = end, false
	}
	return b
}
