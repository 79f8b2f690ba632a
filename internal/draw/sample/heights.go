package sample

import (
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/formula/numeric"
	"figgen/internal/geom"
)

const (
	// heightSlack is how far the extremes may be missed, as a part of the distance between them.
	heightSlack = 1e-3
	// floorSlack is how far a least height above 0 may be missed, as a part of itself, since a log axis shows that.
	floorSlack = 0.02
	// needle is a width, in steps. A dip that doubles its height within it goes down to 0.
	needle = 1e-5
)

// Heights returns heights of a curve over a span of an axis, among them the least and the
// greatest. Only on the way to a pole are they cut off, at the usual ones.
func Heights(c Curve, span geom.Span, axis mark.Scale) []float64 {
	switch f := c.(type) {
	case Limited:
		return Heights(f.Curve, geom.Span{Lo: max(span.Lo, f.On.Lo), Hi: min(span.Hi, f.On.Hi)}, axis)
	case convex:
		span = geom.Span{Lo: max(span.Lo, f.ConvexOn().Lower), Hi: min(span.Hi, f.ConvexOn().Upper)}
	}
	if !(span.Lo < span.Hi) {
		return sortedHeights(evenPoints(c, span, mark.Linear))
	}
	t := tracer{Bounded: Bound(c, span), work: traceWork}
	t.window.X, t.window.XScale, t.unit.X = span, axis, axis.ToSpan(span).Size()/evenSteps
	from, cuts := span.Lo, append(slices.Clip(t.breaks), span.Hi)
	if len(cuts) > MaxKnots {
		cuts = cuts[len(cuts)-1:]
	}
	t.knots = cuts[:len(cuts)-1]
	points := evenPoints(t.Curve, span, axis)
	if len(sortedHeights(points)) == 0 { // the domain lies between the steps
		points = points[:1]
		for i := 1; i < len(cuts); i++ {
			points = append(points, evenPoints(t.Curve, geom.Span{Lo: cuts[i-1], Hi: cuts[i]}, axis)...)
		}
	}
	h := heights{tracer: &t, all: sortedHeights(points), seen: geom.Span{Lo: inf, Hi: -inf}}
	h.usual, _ = usualOf(t.Curve, points)
	for i, y := range h.all {
		h.all[i] = h.usual.Clamp(y)
	}
	for _, to := range cuts {
		if from < to {
			h.stretch(from, to)
		}
		from = to
	}
	for _, x := range t.knots {
		h.add(Plain(t.Curve, x))
	}
	return h.all
}

// Peak returns where in a span a formula is highest, or lowest if sign is −1,
// however narrow the peak, and whether it stands out from both ends.
func Peak(c *numeric.Curve, span geom.Span, sign float64) (float64, bool) {
	t := tracer{Bounded: Bounded{Curve: c, Bounds: c.Bounds, Cost: c.Cost()}, work: traceWork}
	a, b := t.at(span.Lo), t.at(span.Hi)
	ends := max(sign*a.Y, sign*b.Y)
	top := t.extreme(t.inside(a.X, b.X), a, b, sign, columnSplits, func(best, bound float64) bool {
		return sign*(bound-best) <= heightSlack*(sign*best-ends)
	})
	return top.X, finite(top.Y) && sign*top.Y-ends > noiseMargin*c.Jet(top.X).Noise+heightSlack*math.Abs(ends)
}

// heights gathers the heights of a curve.
type heights struct {
	*tracer
	usual, seen geom.Span
	all         []float64
}

func (h *heights) add(y float64) {
	if finite(y) {
		h.all, h.seen = append(h.all, y), geom.Span{Lo: min(h.seen.Lo, y), Hi: max(h.seen.Hi, y)}
	}
}

// stretch adds the extremes between two breakpoints.
func (h *heights) stretch(lo, hi float64) {
	if h.inside(lo, hi).Value.IsEmpty() {
		return
	}
	_, right := h.Limits(lo)
	left, _ := h.Limits(hi)
	lo, hi = h.clear(lo, right, hi), h.clear(hi, left, lo)
	if lo < hi {
		h.search(h.at(lo), h.at(hi))
	}
}

// search adds the extremes from a to b, unless the bounds show that they are no news.
func (h *heights) search(a, b geom.Point) {
	enough := func(sign, best, bound float64) bool {
		known := max(sign*best, sign*h.usual.Lo, sign*h.usual.Hi)
		slack := heightSlack * max(h.usual.Size(), h.seen.Size())
		if sign < 0 && known < 0 {
			slack = min(slack, -floorSlack*known)
		}
		return sign*bound-known <= slack
	}
	f := h.inside(a.X, b.X)
	if f.Value.IsEmpty() || enough(-1, inf, f.Value.Lo) && enough(1, -inf, f.Value.Hi) && finite(h.usual.Size()) {
		return
	}
	monotone := f.Continuous() && (f.Slope.Lo >= 0 || f.Slope.Hi <= 0)
	if middle := h.between(a.X, b.X, 0.5); !monotone && h.width(a.X, b.X) > 1 && a.X < middle && middle < b.X {
		m := h.at(middle)
		h.search(a, m)
		h.search(m, b)
		return
	}
	useless := h.useless(a.X)
	for _, sign := range [...]float64{-1, 1} {
		top := h.extreme(f, a, b, sign, columnSplits, func(best, bound float64) bool { return useless || enough(sign, best, bound) })
		if !finite(top.Y) {
			continue
		}
		y := Plain(h.Curve, top.X)
		if sign < 0 && h.touchesZero(top) {
			y = 0
		}
		if !f.Continuous() && !finite(f.Value.Size()) && !useless { // a pole that is not listed
			y = h.usual.Clamp(y)
		}
		h.add(y)
	}
}

// touchesZero reports whether the lowest point that a search has found is above 0 only by a near miss.
func (h *heights) touchesZero(p geom.Point) bool {
	if !(p.Y > 0 && p.Y < heightSlack*h.usual.Size()) {
		return false
	}
	rises := func(direction float64) bool {
		x := h.window.XScale.From(h.window.XScale.To(p.X) + direction*needle*h.unit.X)
		return h.window.X.Contains(x) && finite(h.Eval(x)) && h.Eval(x) > 2*p.Y
	}
	return rises(-1) && rises(1)
}

// useless reports whether the bounds of even one point are unbounded.
func (h *heights) useless(x float64) bool {
	b := h.Bounds(x, x)
	return h.work < 0 || !b.Value.IsEmpty() && !finite(b.Value.Size())
}

// clear returns where a stretch starts to count, going from its end x, with the
// given limit, towards the other: at once, or once it is down from a pole.
func (h *heights) clear(x, limit, other float64) float64 {
	const least, growth = 0x1p-20, 1.25 // parts of the way
	if finite(limit) || len(Within(h.breaks, geom.Span{Lo: x, Hi: x})) == 0 {
		if h.Eval(x) == limit {
			return x
		}
		return h.nudged(x, other)
	}
	part := least
	if math.IsNaN(limit) { // it swings, perhaps ever higher
		part = min(1/math.Abs(h.width(x, other)), 0.5)
	}
	at := func(part float64) float64 {
		if x < other {
			return h.between(x, other, part)
		}
		return h.between(other, x, 1-part)
	}
	for part < 1 && !h.usual.Contains(h.Eval(at(part))) {
		part *= growth
	}
	return at(min(part, 1))
}
