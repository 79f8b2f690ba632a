package onevar

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/draw/sample"
	"figgen/internal/draw/view"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

// A bend is a smooth kink: a place where |f″| has a peak, and falls well below it on
// both sides. A softplus has one and a sigmoid two. A parabola or an exponential has none.
// They count only on a curve that straightens out beyond them.

const (
	maxBends  = 8    // that a curve may have; of more, the two nearest 0 stand for them all
	bendEdge  = 0.45 // the part of its peak to which |f″| must fall
	bendReach = 2.5  // how many times as far as that a bend is shown
	bendWall  = 4    // where |f″| is this many times the peak, the curve is a wall
	faintBend = 0.2  // a bend that moves the curve this much less than another does is left out
	bendTop   = 0.8  // a peak is found once the steps beside it are this part of its height
	bendSteps = 8    // into which a span is cut to look for the peak
	bendZooms = 40   // how often at most; a kink or a pole would go on for ever
)

// A bend reaches from where it is sharpest to its edges.
type bend struct {
	at, left, right float64
	sharpness       float64 // |f″| there
}

// depth is how far a bend takes its curve from a straight line, up to a factor.
func (b bend) depth() float64 { return b.sharpness * (b.left + b.right) * (b.left + b.right) }

// bentSpan returns the span that holds some bends, to so many times the distance of their edges.
func bentSpan(bends []bend, times float64) geom.Span {
	span := view.Nothing
	for _, b := range bends {
		span = view.Hold(view.Hold(span, b.at-times*b.left), b.at+times*b.right)
	}
	return span
}

// bends returns those of a curve, given a scan of its second derivative.
func bends(c quantity.Curve, second []measurement) (found []bend) {
	peaks := slices.DeleteFunc(turns(second), func(t turn) bool {
		return t.sign*t.value >= 0 || len(sample.Within(c.Breakpoints(), t.Span)) > 0
	})
	if len(peaks) > maxBends {
		peaks = peaks[:2]
	}
	deepest := 0.0
	for _, t := range peaks {
		if b, ok := bendIn(c, t.Span, -t.sign); ok {
			found, deepest = append(found, b), max(deepest, b.depth())
		}
	}
	found = slices.DeleteFunc(found, func(b bend) bool { return b.depth() < faintBend*deepest })
	if len(found) == 0 || !straightens(c, found, -1) && !straightens(c, found, 1) {
		return nil
	}
	return found
}

// straightens reports whether a curve, beyond its bends in a direction, turns less at every scale than
// it does in them. If it does on neither side, they are only a ripple on a larger shape, as in x² + cos x.
func straightens(c quantity.Curve, bends []bend, direction float64) bool {
	const scales, ratio, fineness = 20, 3.7, 16
	span, turning, step := bentSpan(bends, 1), 0.0, inf
	for _, b := range bends {
		turning, step = max(turning, b.sharpness*(b.left+b.right)), min(step, (b.left+b.right)/fineness)
	}
	for k, d := 0, ratio*span.Size(); k < scales; k, d = k+1, d*ratio {
		m := bending(c, span.At(0.5)+direction*d, step, 1)[0]
		if !geom.Finite(m.value) {
			return k > scales/2 // further out, the step is lost to rounding
		}
		if max(m.least(1), m.least(-1))*d > turning {
			return false
		}
	}
	return true
}

// bending returns the second derivative of a curve at a number of even steps, the first of which is at x.
func bending(c quantity.Curve, x, step float64, n int) []measurement {
	xs := make([]float64, n+2)
	for i := range xs {
		xs[i] = x + float64(i-1)*step
	}
	return differences(differences(measure(c, xs)))
}

// bendIn closes in on the peak of f″, times a sign, in a span, and measures the bend there.
func bendIn(c quantity.Curve, span geom.Span, sign float64) (bend, bool) {
	for range bendZooms {
		step := span.Size() / bendSteps
		all := bending(c, span.Lo-step, step, bendSteps+3)
		peak := slices.MaxFunc(all[1:len(all)-1], func(a, b measurement) int { return cmp.Compare(a.least(sign), b.least(sign)) })
		i, top := slices.Index(all, peak), sign*peak.value
		if !geom.Finite(top) || !(peak.noise < (1-bendTop)*top/2) {
			break
		}
		before, after := top-sign*all[i-1].value, top-sign*all[i+1].value
		if max(before, after) > (1-bendTop)*top {
			span = peak.Grow(0.25)
			continue
		}
		x := peak.At(0.5)
		if before > 0 && after > 0 { // the top of the parabola through the three
			x += step / 2 * (before - after) / (before + after)
		}
		b := bend{x, edgeOf(c, x, -step, peak.value), edgeOf(c, x, step, peak.value), top}
		return b, geom.Finite(b.depth())
	}
	return bend{}, false
}

// edgeOf returns how far from its peak at x the second derivative has fallen to the edge
// of a bend, or +∞ if it never does. The first step gives the direction. The distance is
// shortened if showing the bend would otherwise go up a wall beyond it.
func edgeOf(c quantity.Curve, x, step, peak float64) float64 {
	const fineness, halvings, retreat = 8, 6, 0.9
	at := func(d float64) measurement { return bending(c, x+d, math.Abs(d)/fineness, 1)[0] }
	past := func(d float64) bool {
		m := at(d)
		return !geom.Finite(m.value) || m.least(math.Copysign(1, -peak)) > -bendEdge*math.Abs(peak)
	}
	onWall := func(d float64) bool { return math.Abs(at(d).value) > bendWall*math.Abs(peak) }
	near, far := 0.0, step
	for n := 0; !past(far); n++ {
		if n == bendZooms || onWall(far) {
			return inf
		}
		near, far = far, 2*far
	}
	for range halvings {
		if middle := (near + far) / 2; past(middle) {
			far = middle
		} else {
			near = middle
		}
	}
	for edge := far; bendReach*far/edge > 1 && onWall(bendReach*far); {
		far *= retreat
	}
	return math.Abs(far)
}
