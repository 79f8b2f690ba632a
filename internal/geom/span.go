package geom

import (
	"math"
	"slices"
)

// Span holds the real numbers from Lo to Hi. An infinite end means no bound.
type Span struct{ Lo, Hi float64 }

var inf = math.Inf(1)

// The spans that hold no number and every number.
var (
	Empty = Span{inf, -inf}
	All   = Span{-inf, inf}
)

// Only returns the span that holds only v.
func Only(v float64) Span { return Between(v, v) }

// Between returns the span from the lesser of two numbers to the greater. An
// infinite one stands for a number that has overflowed, and NaN for any number.
func Between(a, b float64) Span {
	switch {
	case a <= b:
	case b < a:
		a, b = b, a
	default:
		return All
	}
	if a == inf {
		a = math.MaxFloat64
	}
	if b == -inf {
		b = -math.MaxFloat64
	}
	return Span{a, b}
}

// IsEmpty reports whether r holds no number.
func (r Span) IsEmpty() bool { return r.Lo > r.Hi }

// Contains reports whether Lo ≤ v ≤ Hi.
func (r Span) Contains(v float64) bool { return r.Lo <= v && v <= r.Hi }

// Among returns the part of a sorted list that is in r.
func (r Span) Among(sorted []float64) []float64 {
	lo, _ := slices.BinarySearch(sorted, r.Lo)
	hi, found := slices.BinarySearch(sorted, r.Hi)
	if found {
		hi++
	}
	return sorted[lo:max(lo, hi)]
}

// Size returns Hi − Lo.
func (r Span) Size() float64 { return r.Hi - r.Lo }

// Magnitude returns the greatest absolute value in r.
func (r Span) Magnitude() float64 { return max(-r.Lo, r.Hi) }

// Union returns the least span that holds both.
func (r Span) Union(s Span) Span { return Span{min(r.Lo, s.Lo), max(r.Hi, s.Hi)} }

// Intersect returns the common part, which may be empty.
func (r Span) Intersect(s Span) Span {
	if r = (Span{max(r.Lo, s.Lo), min(r.Hi, s.Hi)}); r.IsEmpty() {
		return Empty
	}
	return r
}

// At returns the point a fraction t of the way from Lo to Hi.
func (r Span) At(t float64) float64 { return r.Lo + t*r.Size() }

// Grow moves both ends outwards by a fraction of the size.
func (r Span) Grow(t float64) Span { return Span{r.At(-t), r.At(1 + t)} }

// Clamp returns the point of the span nearest to v.
func (r Span) Clamp(v float64) float64 { return min(max(v, r.Lo), r.Hi) }

// Middle returns a point at which to halve r. Where the ends differ by orders
// of magnitude it halves the exponents, so any float is reached in about 64 steps.
func (r Span) Middle() float64 {
	const lopsided = 16 // the ratio of the ends from which their mean is no middle
	near, far := r.Abs().Lo, min(r.Magnitude(), math.MaxFloat64)
	switch {
	case r.Lo < 0 && r.Hi > 0:
		return 0
	case far <= lopsided*near:
		return math.Copysign(near+(far-near)/2, r.Lo+r.Hi)
	case near < 1 && far > lopsided:
		return math.Copysign(1, r.Lo+r.Hi)
	case near == 0: // step towards 0 ever faster
		return math.Copysign(max(far*min(far, 1.0/lopsided), math.Sqrt(far)*0x1p-537), r.Lo+r.Hi)
	}
	return math.Copysign(math.Sqrt(near)*math.Sqrt(far), r.Lo+r.Hi)
}
