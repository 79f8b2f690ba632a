package window

import (
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/sample"
	"figgen/internal/formula/interval"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// Curve is the graph of a function over a span.
type Curve struct {
	sample.Curve
	On    geom.Span
	Minor bool // it serves the others, so some of it shows, but not its landmarks
}

// A reading is a number that is known to within its noise: a height at x, or a slope from x on.
type reading struct{ x, y, noise float64 }

// finite reports whether a reading is within what a figure can draw.
func (r reading) finite() bool { return math.Abs(r.y)+r.noise <= Largest }

// above reports whether sign times r is surely greater than sign times s.
func (r reading) above(s reading, sign float64) bool { return sign*(r.y-s.y) > r.noise+s.noise }

// plain returns the number, or a round one within its noise, so that log(exp(x)) − x is 0.
func (r reading) plain() float64 {
	const fewDigits = 1e-3 // a longer decimal would be no nearer to the values beside it
	if r.finite() && r.noise > 16*tol.Buildup*math.Abs(r.y) {
		if plain := solve.Plain(r.y, max(r.noise, fewDigits*math.Abs(r.y))); math.Abs(plain-r.y) <= r.noise {
			return plain
		}
	}
	return r.y
}

// A graph is a curve as some axes show it, in scaled units.
type graph struct {
	at     func(x float64) reading
	bounds func(geom.Span) interval.Bounds
	limits func(x float64) (left, right float64)
	slope  func(x, side float64) float64
	breaks []float64 // where it may have a kink, a jump or an end
	listed bool      // those are all
	on     geom.Span // outside this it has no value, or is not looked at
	blind  bool      // its bounds were found to be of no use
	wave   bool      // its landmarks were found to go on without end
	cost   float64   // of one value, in operations
}

// graphOf returns a curve over a span, in data units, as some axes show it.
func (a Axes) graphOf(c Curve, span geom.Span) *graph {
	span = span.Intersect(c.On)
	b, known := sample.Bound(c.Curve, span), map[float64]reading{}
	g := &graph{on: span, listed: b.Complete, cost: b.Cost}
	if a.XScale == mark.Log {
		g.on = mark.Log.ToSpan(span.Intersect(geom.Span{Lo: Smallest, Hi: Largest}))
	}
	exact := map[float64]float64{} // a round trip through a logarithm would miss a breakpoint
	for _, x := range slices.Concat([]float64{c.On.Lo}, span.Among(b.Breakpoints()), []float64{c.On.Hi}) {
		if u := a.XScale.To(x); geom.Finite(u) && span.Contains(x) {
			g.breaks, exact[u] = append(g.breaks, u), x
		}
	}
	g.breaks = slices.Compact(g.breaks)
	inData := func(u float64) float64 {
		if x, ok := exact[u]; ok {
			return x
		}
		return a.XScale.From(u)
	}
	g.at = func(u float64) reading {
		r, ok := known[u]
		if r.x = u; !ok {
			if r.y = inf; c.On.Contains(inData(u)) && geom.Finite(inData(u)) {
				r.y, r.noise = b.Noisy(inData(u))
			}
			if a.YScale == mark.Log {
				r.y, r.noise = math.Log10(r.y), (r.noise+Smallest)/max(r.y-r.noise-Smallest, 0)
			}
			r.noise += tol.Buildup * math.Abs(r.y)
			known[u] = r
		}
		return r
	}
	g.limits = func(u float64) (float64, float64) {
		left, right := b.Limits(inData(u))
		return a.YScale.To(left), a.YScale.To(right)
	}
	g.slope = func(u, side float64) float64 {
		x := inData(u)
		slope := b.Slope(x, side)
		if a.XScale == mark.Log {
			slope *= x * math.Ln10
		}
		if a.YScale == mark.Log {
			slope /= b.Eval(x) * math.Ln10
		}
		return slope
	}
	g.bounds = func(u geom.Span) interval.Bounds {
		x := a.XScale.FromSpan(u)
		y := b.Bounds(x.Lo, x.Hi)
		if a.XScale == mark.Log {
			y = interval.Bounds{Value: x, Slope: x.Times(math.Ln10), Bend: x.Times(math.Ln10 * math.Ln10)}.Chain(y)
		}
		if a.YScale == mark.Log && !y.Value.IsEmpty() {
			y = y.Chain(interval.Log(y.Value)).Mul(interval.Constant(1 / math.Ln10))
		}
		return y
	}
	return g
}

// minus returns the graph of g − h.
func (g *graph) minus(h *graph) *graph {
	return &graph{
		at: func(x float64) reading {
			a, b := g.at(x), h.at(x)
			return reading{x, a.y - b.y, a.noise + b.noise}
		},
		bounds: func(x geom.Span) interval.Bounds { return g.bounds(x).Add(h.bounds(x).Neg()) },
		breaks: slices.Concat(g.breaks, h.breaks), on: g.on.Intersect(h.on), cost: g.cost + h.cost,
	}
}

// moves reports whether a graph rises or falls between two abscissae by more than a height, and its noise.
func (g *graph) moves(from, to, height float64) bool {
	a, b := g.at(from), g.at(to)
	if a.finite() && math.Abs(b.y)+b.noise > Largest { // it has overflowed, unless its domain has ended
		return len(geom.Between(from, to).Among(g.breaks)) == 0
	}
	return a.finite() && b.finite() && math.Abs(b.y-a.y) > height+a.noise+b.noise
}

// hasPole reports whether a graph comes down from a pole at x, and still has a value a step from there.
func (g *graph) hasPole(x, step float64) bool {
	left, right := g.limits(x)
	return (step < 0 && math.IsInf(left, 0) || step > 0 && math.IsInf(right, 0)) && g.at(x+step).finite()
}

// points returns the value of a graph at x, and its limits there.
func (g *graph) points(x float64) []geom.Point {
	points := []geom.Point{{X: x, Y: g.at(x).plain()}}
	if left, right := g.limits(x); left != right && g.on.Contains(x) {
		points = append(points, geom.Pt(x, left), geom.Pt(x, right))
	}
	return points
}
