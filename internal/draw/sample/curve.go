package sample

import (
	"math"
	"sort"

	"figgen/internal/draw/mark"
	"figgen/internal/formula/interval"
	"figgen/internal/formula/numeric"
	"figgen/internal/formula/solve"
	"figgen/pkg/epssub"
	"figgen/pkg/plq"
)

// Curve is a function that can be traced. A plq.Func, a *numeric.Curve and a
// Convex have bounds. Any other is traced from its values alone.
type Curve interface {
	// Eval is infinite outside the domain, and where the value overflows.
	Eval(x float64) float64
	// Breakpoints lists, in order, where the curve may have a kink, a jump or an end.
	Breakpoints() []float64
	// Limits returns the one-sided limits at x.
	Limits(x float64) (left, right float64)
}

// bounded is a curve, over a span, with what is known of it between its samples.
type bounded struct {
	Curve
	bounds func(lo, hi float64) interval.Bounds
	cost   float64   // of one value, in operations
	breaks []float64 // where in the span it may jump or end
}

func bound(c Curve, span mark.Span) bounded {
	b := bounded{Curve: c, cost: 1, bounds: func(_, _ float64) interval.Bounds { return interval.Unknown() }}
	switch c := c.(type) {
	case Convex:
		b.bounds, b.breaks = c.bounds, Within([]float64{c.Domain().Lower, c.Domain().Upper}, span)
		return b
	case plq.Func:
		b.bounds = func(lo, hi float64) interval.Bounds { return piecesBounds(c, lo, hi) }
	case *numeric.Curve:
		c = c.Within(span.Lo, span.Hi)
		b.Curve, b.bounds, b.cost = c, c.Bounds, c.Cost()
	}
	b.breaks = Within(b.Breakpoints(), span)
	return b
}

// Convex is a closed convex function as a Curve. It is continuous on its domain,
// and three values bound it, so its cost does not grow with its pieces.
type Convex struct{ epssub.Function }

// Limits implements Curve.
func (c Convex) Limits(x float64) (left, right float64) {
	left, right = inf, inf
	d := c.Domain()
	if x > d.Lower {
		left = c.Eval(x)
	}
	if x < d.Upper {
		right = c.Eval(x)
	}
	return left, right
}

func (c Convex) bounds(lo, hi float64) interval.Bounds {
	d := c.Domain()
	if hi < d.Lower || lo > d.Upper {
		return interval.Nowhere(interval.PlusInf)
	}
	b := interval.Bounds{Value: interval.All, Slope: interval.All, Bend: interval.Range{Hi: inf}}
	if lo < d.Lower || hi > d.Upper {
		b.May = interval.PlusInf
	}
	return b
}

// piecesBounds returns the exact range of a PLQ function and of its slope.
func piecesBounds(f plq.Func, lo, hi float64) interval.Bounds {
	const sameValue = 64 * solve.Roundoff // relative to the terms of a piece
	b, first := interval.Bounds{Value: interval.Empty, Slope: interval.Empty, Bend: interval.Empty}, true
	var last float64
	for i := sort.Search(f.Len(), func(i int) bool { return f.Piece(i).Hi >= lo }); i < f.Len(); i++ {
		p := f.Piece(i)
		if p.Lo > hi {
			break
		}
		if p.C == inf {
			b.May |= interval.PlusInf
			continue
		}
		from, to := max(p.Lo, lo), min(p.Hi, hi)
		start, end, slope := p.Eval(from), p.Eval(to), interval.Between(p.Slope(from), p.Slope(to))
		b.Value, b.Slope, b.Bend = b.Value.Union(interval.Between(start, end)), b.Slope.Union(slope), interval.Point(2*p.A)
		if slope.Lo < 0 && slope.Hi > 0 {
			b.Value = b.Value.Union(interval.Point(p.Eval(-p.B / (2 * p.A))))
		}
		if !first {
			b.Bend = interval.All
			if math.Abs(start-last) > sameValue*(math.Abs(p.A*from*from)+math.Abs(p.B*from)+math.Abs(p.C)+math.Abs(last)) {
				b.Slope, b.May = interval.All, b.May|interval.Jump
			}
		}
		last, first = end, false
	}
	return b
}
