package window

import (
	"math"

	"figgen/internal/geom"
)

// The limits of what a figure can draw.
const (
	Largest    = 1e300  // coordinates beyond this would overflow when a line is extended
	Smallest   = 1e-280 // sizes below this would underflow when divided into points
	resolution = 1e-11  // relative to its position, the least size that a window can have
)

// Free is a coordinate that a point leaves open.
var Free = math.NaN()

var inf = math.Inf(1)

// Given returns the span that a scene gives an axis, or all of the axis.
func Given(ends *[2]float64) geom.Span {
	if ends == nil {
		return geom.All
	}
	return geom.Span{Lo: ends[0], Hi: ends[1]}
}

// Hold grows a span to hold some values, but for those that are free or out of all range.
func Hold(s geom.Span, values ...float64) geom.Span {
	for _, v := range values {
		if math.Abs(v) <= Largest {
			s = s.Union(geom.Span{Lo: v, Hi: v})
		}
	}
	return s
}

// Bounding returns the least box that holds some points, in the sense of Hold.
func Bounding(points ...geom.Point) geom.Box {
	box := geom.Bounding()
	for _, p := range points {
		box = geom.Box{X: Hold(box.X, p.X), Y: Hold(box.Y, p.Y)}
	}
	return box
}

// Padded adds a margin to a span, and gives a size to one that has none.
func Padded(s geom.Span, margin float64) geom.Span {
	if s.IsEmpty() {
		s = geom.Span{}
	}
	if !Resolved(s.Size(), s.Lo) {
		s = geom.Span{Lo: s.Lo - UnitAt(s.Lo), Hi: s.Hi + UnitAt(s.Lo)}
	}
	return s.Grow(margin)
}

// Resolved reports whether floating point can draw a length at a position.
func Resolved(length, at float64) bool { return length > max(resolution*math.Abs(at), Smallest) }

// UnitAt is the length to show round a position that has no scale of its own.
func UnitAt(v float64) float64 { return max(1, 1e3*resolution*math.Abs(v)) }

// Reach returns roughly how far from x, in a direction, a property holds. It is
// +∞ if the property never fails, and 0 if it fails at once.
func Reach(x, direction float64, holds func(float64) bool) float64 {
	// Bisect the exponent of the distance, so that every scale costs the same.
	lo, hi := math.Log2(max(resolution*math.Abs(x), Smallest)), math.Log2(Largest)/2
	switch {
	case !holds(x + direction*math.Exp2(lo)):
		return 0
	case holds(x + direction*math.Exp2(hi)):
		return inf
	}
	for hi-lo > 0.03 {
		if mid := (lo + hi) / 2; holds(x + direction*math.Exp2(mid)) {
			lo = mid
		} else {
			hi = mid
		}
	}
	return math.Exp2(lo)
}

// Spread picks a few of a list, evenly, with the first and the last.
func Spread[T any](all []T, most int) []T {
	picked := make([]T, min(len(all), most))
	for i := range picked {
		picked[i] = all[i*(len(all)-1)/max(len(picked)-1, 1)]
	}
	return picked
}
