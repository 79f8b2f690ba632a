package onevar

import (
	"math"
	"slices"

	"figgen/internal/draw/sample"
	"figgen/internal/draw/view"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

// The flanks of a function view are what it shows to the left and right of its landmarks.

const (
	wallGrowth = 10  // a curve is a wall if it rises this many times as much over a span as over its first half
	wallRise   = 1.5 // how many times the rise on its other side a wall counts for
)

// flank returns how far to go beyond the span of the landmarks in a direction:
// until some curve has risen or fallen by their height, within reason.
func flank(curves []quantity.Curve, span geom.Span, direction, least, height float64) float64 {
	end := span.At((1 + direction) / 2)
	if !slices.ContainsFunc(curves, func(o quantity.Curve) bool { return geom.Finite(o.Eval(end + direction*least/8)) }) {
		return least / 4 // every curve is +∞ on this side
	}
	if height == 0 {
		return least
	}
	someMove := func(to, by float64) bool {
		return slices.ContainsFunc(curves, func(o quantity.Curve) bool { return moves(o, end, to, by) })
	}
	d := view.Reach(end, direction, func(x float64) bool { return !someMove(x, height) })
	switch {
	case d == inf:
		return least
	case carriesOn(curves, span.At((1-direction)/2), end, end+direction*d, height):
		return least / 2
	case len(curves) == 1 || someMove(span.At(0.5), height/8):
		d = min(d, 4*least)
	} // Otherwise the curves are flat between their landmarks, which then give no scale.
	return max(d, least)
}

// carriesOn reports whether every curve has made much of a height from one end of the
// landmarks to the other, and only goes on the same way to a point beyond.
func carriesOn(curves []quantity.Curve, from, end, beyond, height float64) bool {
	return !slices.ContainsFunc(curves, func(o quantity.Curve) bool {
		return !moves(o, from, end, height/2) || (o.Eval(end)-o.Eval(from))*(o.Eval(beyond)-o.Eval(end)) < 0
	})
}

// isWall reports whether some curves rise from one abscissa to another far faster than a parabola does.
func isWall(curves []quantity.Curve, from, to float64) bool {
	rise := func(to float64) float64 { return usualRise(curves, geom.Span{Lo: min(from, to), Hi: max(from, to)}) }
	return rise(to) > wallGrowth*rise(from/2+to/2)
}

// gentleRise is the usual rise over a span round the landmarks, but a wall on one side of them counts for little more than the other side.
func gentleRise(curves []quantity.Curve, x, landmarks geom.Span) float64 {
	rise := usualRise(curves, x)
	left, right := usualRise(curves, geom.Span{Lo: x.Lo, Hi: landmarks.Hi}), usualRise(curves, geom.Span{Lo: landmarks.Lo, Hi: x.Hi})
	if left > 0 && isWall(curves, landmarks.Hi, x.Hi) {
		rise = min(rise, wallRise*left)
	}
	if right > 0 && isWall(curves, landmarks.Lo, x.Lo) {
		rise = min(rise, wallRise*right)
	}
	return rise
}

// inSight narrows a span round the landmarks to where some curve is still within a height of them.
func inSight(curves []quantity.Curve, x, landmarks geom.Span, height float64) geom.Span {
	shown := func(from, to float64) float64 {
		stays := func(at float64) bool {
			return slices.ContainsFunc(curves, func(o quantity.Curve) bool { return !moves(o, from, at, height) })
		}
		if height == 0 || stays(to) {
			return to
		}
		direction := math.Copysign(1, to-from)
		return from + direction*view.Reach(from, direction, func(at float64) bool { return x.Contains(at) && stays(at) })
	}
	return geom.Span{Lo: shown(landmarks.Lo, x.Lo), Hi: shown(landmarks.Hi, x.Hi)}
}

// moves reports whether a curve rises or falls between two abscissae by more than a height, and its noise.
func moves(c quantity.Curve, from, to, height float64) bool {
	a, noiseA := sample.Noisy(c, from)
	b, noiseB := sample.Noisy(c, to)
	if geom.Finite(a) && math.IsInf(b, 0) { // it has overflowed, unless its domain has ended
		return len(sample.Within(c.Breakpoints(), geom.Span{Lo: min(from, to), Hi: max(from, to)})) == 0
	}
	return geom.Finite(b-a) && math.Abs(b-a) > height+noiseA+noiseB
}
