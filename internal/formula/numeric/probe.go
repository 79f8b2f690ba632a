package numeric

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

const (
	// probeSplits is how often ranges are halved in search of a dent that the bounds allow.
	probeSplits = 400
	// probeWork is the work, in operations, that the points round the knots may take, and so may those halvings.
	probeWork = 2e6
	// octaves is how many times the distance to a knot is halved for those points.
	octaves = 48
)

// everyScale holds points in order: close together at everyday sizes, and ever
// sparser out to about 1e±100.
var everyScale = func() []float64 {
	xs := []float64{0}
	for e := 0.0; e < 333; e += max(0.125, e*e/400) {
		xs = append(xs, math.Exp2(e), -math.Exp2(e), math.Exp2(-e), -math.Exp2(-e))
	}
	return solve.Ordered(xs)
}()

// probes returns, in order, the points at which convexity is tested: those of
// every scale, those round each knot, and those where the bounds leave room for a dent.
func (c *Curve) probes() []point {
	xs := slices.Concat(everyScale, c.xs)
	stride := max(1, 4*octaves*float64(len(c.xs))*(1+c.formula.Cost)/probeWork)
	for _, x := range c.xs {
		for e := 0.0; e < octaves; e += stride * (1 + e/8) {
			h := x * math.Exp2(-e-min(stride, 8)/2)
			xs = append(xs, x-h, x+h)
		}
	}
	p := prober{Curve: c}
	for _, x := range (geom.Span{Lo: c.domain.Lower, Hi: c.domain.Upper}).Among(solve.Ordered(xs)) {
		p.points = append(p.points, point{x, c.Jet(x)})
	}
	p.group(0, len(p.points)-1)
	for splits := min(probeSplits, probeWork/(2*encloseCost*c.formula.Cost)); len(p.open) > 0 && splits > 0; splits-- {
		in := p.open.next()
		x := p.points[in.a].x/2 + p.points[in.b].x/2
		p.points = append(p.points, point{x, c.Jet(x)})
		p.examine(cell{a: in.a, b: len(p.points) - 1})
		p.examine(cell{a: len(p.points) - 1, b: in.b})
	}
	slices.SortFunc(p.points, func(p, q point) int { return cmp.Compare(p.x, q.x) })
	return slices.CompactFunc(p.points, func(p, q point) bool { return p.x == q.x })
}

// prober looks for the least second derivative by branch and bound.
type prober struct {
	*Curve
	points []point
	open   queue[cell]
}

// group examines the cells between the points from a to b, unless f is convex over them all.
func (p *prober) group(a, b int) {
	switch {
	case b == a+1:
		p.examine(cell{a: a, b: b})
	case b > a && p.Bounds(p.points[a].x, p.points[b].x).Bend.Lo < 0:
		p.group(a, (a+b)/2)
		p.group((a+b)/2, b)
	}
}

// examine queues a cell if a dent in it could be deeper than the noise. With
// f″ ≥ −m over a length h, no point is more than m·h²/8 above a chord.
func (p *prober) examine(in cell) {
	a, b := &p.points[in.a], &p.points[in.b]
	h, size := b.x-a.x, max(math.Abs(a.Value), math.Abs(b.Value))
	if !(size < solve.Far) || h <= beside*math.Abs(a.x) || len((geom.Span{Lo: a.x, Hi: b.x}).Among(p.xs)) > 0 {
		return
	}
	bounds := p.Bounds(a.x, b.x)
	depth := min(-bounds.Bend.Lo*h*h/8, bounds.Value.Size())
	if !(depth > margin*(a.Noise+b.Noise)) {
		return
	}
	useless := func(x float64) bool { return !geom.Finite(p.Bounds(x, x).Bend.Size()) } // as past overflow
	if math.IsInf(bounds.Bend.Lo, -1) && useless(a.x) && useless(b.x) {
		return
	}
	// What is only looseness in the bounds fades with h, and so falls behind a true dent.
	// Everyday sizes of x come first.
	p.open.add(in, min(depth/(1+size), 1)/max(h, tol.Search)/(1+math.Abs(a.x)))
}
