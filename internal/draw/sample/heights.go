package sample

import (
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/formula/numeric"
	"figgen/internal/formula/solve"
)

const (
	// evenSteps is into how many steps a span is cut to learn the usual heights of a curve.
	evenSteps = 128
	// heightSlack is how far the extremes may be missed, as a part of the distance between them.
	heightSlack = 1e-3
	// noiseMargin is how many times its rounding error a value may be moved to make it plain.
	noiseMargin = 4
	// audible is the relative rounding error from which that is worth doing.
	audible = 1e-13
)

// Plain returns the value of a curve, or a round number that is within its rounding
// error, so that log(exp(x)) − x is 0 and no window is scaled to its noise.
func Plain(c Curve, x float64) float64 {
	if l, ok := c.(Limited); ok && l.On.Contains(x) {
		c = l.Curve
	}
	formula, ok := c.(*numeric.Curve)
	if !ok {
		return c.Eval(x)
	}
	y := formula.Jet(x)
	if finite(y.Value) && y.Noise > audible*math.Abs(y.Value) {
		const fewDigits = 1e-3 // a longer decimal would be no nearer to the values beside it
		if plain := solve.Plain(y.Value, max(noiseMargin*y.Noise, fewDigits*math.Abs(y.Value))); math.Abs(plain-y.Value) <= noiseMargin*y.Noise {
			return plain
		}
	}
	return y.Value
}

// evenValues returns the finite values of a curve at even steps, in increasing order.
func evenValues(c Curve, span mark.Span) (ys []float64) {
	for i := 0; i <= evenSteps && span.Lo <= span.Hi && (i == 0 || span.Lo < span.Hi); i++ {
		if y := Plain(c, span.Clamp(span.At(float64(i)/evenSteps))); finite(y) {
			ys = append(ys, y)
		}
	}
	slices.Sort(ys)
	return ys
}

// Usual returns the range of sorted heights, but does not go up a wall: it is cut off far beyond their middle four fifths.
func Usual(ys []float64) mark.Span {
	n := len(ys) - 1
	if usual := (mark.Span{Lo: ys[n/10], Hi: ys[n-n/10]}).Grow(1.5); usual.Size() > 0 {
		return mark.Span{Lo: usual.Clamp(ys[0]), Hi: usual.Clamp(ys[n])}
	}
	return mark.Span{Lo: ys[0], Hi: ys[n]}
}

// UsualHeights returns the usual range of a curve over a span, and whether it has a value there.
func UsualHeights(c Curve, span mark.Span) (mark.Span, bool) {
	ys := evenValues(c, span)
	if len(ys) == 0 {
		return mark.Span{}, false
	}
	return Usual(ys), true
}

// Heights returns heights of a curve over a span, among them the least and the
// greatest. Only on the way to a pole are they cut off, at the usual ones.
func Heights(c Curve, span mark.Span) []float64 {
	switch f := c.(type) {
	case Limited:
		return Heights(f.Curve, mark.Span{Lo: max(span.Lo, f.On.Lo), Hi: min(span.Hi, f.On.Hi)})
	case convex:
		span = mark.Span{Lo: max(span.Lo, f.ConvexOn().Lower), Hi: min(span.Hi, f.ConvexOn().Upper)}
	}
	if !(span.Lo < span.Hi) {
		return evenValues(c, span)
	}
	t := tracer{bounded: bound(c, span), work: traceWork}
	t.unit.X = span.Size() / evenSteps
	from, cuts := span.Lo, append(slices.Clip(t.breaks), span.Hi)
	if len(cuts) > MaxKnots {
		cuts = cuts[len(cuts)-1:]
	}
	t.knots = cuts[:len(cuts)-1]
	h := heights{tracer: &t, step: t.unit.X, all: evenValues(t.Curve, span), seen: mark.Span{Lo: inf, Hi: -inf}}
	if len(h.all) == 0 { // the domain lies between the steps
		for i := 1; i < len(cuts); i++ {
			h.all = append(h.all, evenValues(t.Curve, mark.Span{Lo: cuts[i-1], Hi: cuts[i]})...)
		}
		slices.Sort(h.all)
	}
	h.usual = mark.Span{Lo: -inf, Hi: inf}
	if len(h.all) > 0 {
		h.usual = Usual(h.all)
	}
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
func Peak(c *numeric.Curve, span mark.Span, sign float64) (float64, bool) {
	t := tracer{bounded: bounded{Curve: c, bounds: c.Bounds, cost: c.Cost()}, work: traceWork}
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
	step        float64
	usual, seen mark.Span
	all         []float64
}

func (h *heights) add(y float64) {
	if finite(y) {
		h.all, h.seen = append(h.all, y), mark.Span{Lo: min(h.seen.Lo, y), Hi: max(h.seen.Hi, y)}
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
func (h *heights) search(a, b point) {
	enough := func(sign, best, bound float64) bool {
		known := max(sign*best, sign*h.usual.Lo, sign*h.usual.Hi)
		return sign*bound-known <= heightSlack*max(h.usual.Size(), h.seen.Size())
	}
	f := h.inside(a.X, b.X)
	if f.Value.IsEmpty() || enough(-1, inf, f.Value.Lo) && enough(1, -inf, f.Value.Hi) && finite(h.usual.Size()) {
		return
	}
	monotone := f.Continuous() && (f.Slope.Lo >= 0 || f.Slope.Hi <= 0)
	if middle := a.X/2 + b.X/2; !monotone && b.X-a.X > h.step && a.X < middle && middle < b.X {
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
		if !f.Continuous() && !finite(f.Value.Size()) && !useless { // a pole that is not listed
			y = h.usual.Clamp(y)
		}
		h.add(y)
	}
}

// useless reports whether the bounds of even one point are unbounded.
func (h *heights) useless(x float64) bool {
	b := h.bounds(x, x)
	return h.work < 0 || !b.Value.IsEmpty() && !finite(b.Value.Size())
}

// clear returns where a stretch starts to count, going from its end x, with the
// given limit, towards the other: at once, or once it is down from a pole.
func (h *heights) clear(x, limit, other float64) float64 {
	const least, growth = 0x1p-20, 1.25 // parts of the way
	if finite(limit) || len(Within(h.breaks, mark.Span{Lo: x, Hi: x})) == 0 {
		if h.Eval(x) == limit {
			return x
		}
		return h.nudged(x, other)
	}
	part := least
	if math.IsNaN(limit) { // it swings, perhaps ever higher
		part = min(h.step/math.Abs(other-x), 0.5)
	}
	for part*growth < 0.5 && !h.usual.Contains(h.Eval(x+part*(other-x))) {
		part *= growth
	}
	return x + part*(other-x)
}
