package sample

import (
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

const (
	// evenSteps is into how many steps a span is cut to learn the usual heights of a curve.
	evenSteps = 128
	// wallHigh is how many times their range a wall is followed beyond the other heights of its curve.
	wallHigh = 2
	// leastRest is the share of the steps that those heights must have, to set that limit.
	leastRest = 0.2
)

// evenPoints returns the points of a curve at steps that are even on an axis. Some may not be finite.
func evenPoints(c Curve, span geom.Span, axis mark.Scale) (points []geom.Point) {
	for i := 0; i <= evenSteps && span.Lo <= span.Hi && (i == 0 || span.Lo < span.Hi); i++ {
		x := span.Clamp(axis.From(axis.ToSpan(span).At(float64(i) / evenSteps)))
		points = append(points, geom.Point{X: x, Y: Plain(c, x)})
	}
	return points
}

// sortedHeights returns the finite heights of some points, in increasing order.
func sortedHeights(points []geom.Point) (ys []float64) {
	for _, p := range points {
		if finite(p.Y) {
			ys = append(ys, p.Y)
		}
	}
	slices.Sort(ys)
	return ys
}

// Usual returns the range of sorted heights, but does not go up a wall: it is cut off far beyond their middle four fifths.
func Usual(ys []float64) geom.Span {
	n := len(ys) - 1
	if usual := (geom.Span{Lo: ys[n/10], Hi: ys[n-n/10]}).Grow(1.5); usual.Size() > 0 {
		return geom.Span{Lo: usual.Clamp(ys[0]), Hi: usual.Clamp(ys[n])}
	}
	return geom.Span{Lo: ys[0], Hi: ys[n]}
}

// UsualHeights returns the usual range of a curve over a span, and whether it has a value there.
func UsualHeights(c Curve, span geom.Span) (geom.Span, bool) {
	return usualOf(c, evenPoints(c, span, mark.Linear))
}

// usualOf is Usual for even points of a curve. The wall of a pole may be wide as well
// as steep, so it is also cut off where it would flatten the rest of the curve.
func usualOf(c Curve, points []geom.Point) (geom.Span, bool) {
	ys := sortedHeights(points)
	if len(ys) == 0 {
		return geom.Span{Lo: -inf, Hi: inf}, false
	}
	usual, rest := Usual(ys), sortedHeights(withoutWalls(c, points))
	if n := len(rest); float64(n) >= leastRest*float64(len(ys)) && rest[0] < rest[n-1] {
		limit := geom.Span{Lo: rest[0], Hi: rest[n-1]}.Grow(wallHigh)
		usual = geom.Span{Lo: limit.Clamp(usual.Lo), Hi: limit.Clamp(usual.Hi)}
	}
	return usual, true
}

// withoutWalls returns the points of a curve but for those on the way up a pole. The foot of each way stays,
// and the point as far again from the pole is added, so that a well has its depth however little of it is in the span.
func withoutWalls(c Curve, points []geom.Point) []geom.Point {
	rest := slices.Clone(points)
	breaks := Within(c.Breakpoints(), geom.Span{Lo: points[0].X, Hi: points[len(points)-1].X})
	if len(breaks) > MaxKnots {
		return rest
	}
	descend := func(pole float64, i, step int, limit float64) {
		for ; math.IsInf(limit, 0) && min(i, i+step) >= 0 && max(i, i+step) < len(points); i += step {
			if fall := points[i].Y - points[i+step].Y; !finite(fall) || !(fall*limit > 0) {
				beyond := 2*points[i].X - pole
				rest = append(rest, geom.Point{X: beyond, Y: Plain(c, beyond)})
				return
			}
			rest[i].Y = inf
		}
	}
	for _, x := range breaks {
		left, right := c.Limits(x)
		after := slices.IndexFunc(points, func(p geom.Point) bool { return p.X >= x })
		descend(x, after-1, -1, left)
		if points[after].X == x {
			after++
		}
		descend(x, after, 1, right)
	}
	return rest
}
