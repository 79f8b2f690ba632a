// Package interval bounds a function, its slope and its second derivative over
// a range of x, and tracks whether it is defined and continuous there, after
// Tupper, "Reliable two-dimensional graphing methods" (2001).
//
// Ends are rounded to nearest, not outwards, so that sqrt(1 − x²) is defined on
// all of [0, 1]: bounds hold up to the rounding error of the formula itself.
// Overflow and underflow do move an end outwards.
package interval

import (
	"math"
	"slices"
)

// Range holds the real numbers from Lo to Hi. An infinite end means no bound.
type Range struct{ Lo, Hi float64 }

var inf = math.Inf(1)

// The ranges that hold no number and every number.
var (
	Empty = Range{inf, -inf}
	All   = Range{-inf, inf}
)

// Point returns the range that holds only v.
func Point(v float64) Range { return Between(v, v) }

// Between returns the range from the lesser of two numbers to the greater. An
// infinite one stands for a number that has overflowed, and NaN for any number.
func Between(a, b float64) Range {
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
	return Range{a, b}
}

// IsEmpty reports whether r holds no number.
func (r Range) IsEmpty() bool { return r.Lo > r.Hi }

// Contains reports whether Lo ≤ v ≤ Hi.
func (r Range) Contains(v float64) bool { return r.Lo <= v && v <= r.Hi }

// Among returns the part of a sorted list that is in r.
func (r Range) Among(sorted []float64) []float64 {
	lo, _ := slices.BinarySearch(sorted, r.Lo)
	hi, found := slices.BinarySearch(sorted, r.Hi)
	if found {
		hi++
	}
	return sorted[lo:max(lo, hi)]
}

// Size returns Hi − Lo.
func (r Range) Size() float64 { return r.Hi - r.Lo }

// Magnitude returns the greatest absolute value in r.
func (r Range) Magnitude() float64 { return max(-r.Lo, r.Hi) }

// Union returns the least range that holds both.
func (r Range) Union(s Range) Range { return Range{min(r.Lo, s.Lo), max(r.Hi, s.Hi)} }

// Intersect returns the common part, which may be empty.
func (r Range) Intersect(s Range) Range {
	if r = (Range{max(r.Lo, s.Lo), min(r.Hi, s.Hi)}); r.IsEmpty() {
		return Empty
	}
	return r
}

// Neg returns the range of −a, for a in r.
func (r Range) Neg() Range { return Range{-r.Hi, -r.Lo} }

// Add returns the range of a + b. Here and below, neither range may be empty.
func (r Range) Add(s Range) Range { return Between(r.Lo+s.Lo, r.Hi+s.Hi) }

// Mul returns the range of a·b.
func (r Range) Mul(s Range) Range {
	if r.Hi <= 0 {
		r, s = r.Neg(), s.Neg()
	}
	switch {
	case r.Lo < 0:
		return Range{-max(above(-r.Lo, s.Hi), above(r.Hi, -s.Lo)), max(above(r.Lo, s.Lo), above(r.Hi, s.Hi))}
	case s.Lo >= 0:
		return Range{-above(-r.Lo, s.Lo), above(r.Hi, s.Hi)}
	case s.Hi <= 0:
		return Range{-above(r.Hi, -s.Lo), above(r.Lo, s.Hi)}
	}
	return Range{-above(r.Hi, -s.Lo), above(r.Hi, s.Hi)}
}

// above returns an upper bound on the product of two ends, with 0·∞ = 0.
func above(a, b float64) float64 {
	switch p := a * b; {
	case a == 0 || b == 0:
		return 0
	case p == 0 && (a > 0) == (b > 0):
		return math.SmallestNonzeroFloat64
	case p == -inf:
		return -math.MaxFloat64
	default:
		return p
	}
}

// Times returns the range of c·a.
func (r Range) Times(c float64) Range { return Range{c, c}.Mul(r) }

// Abs returns the range of |a|.
func (r Range) Abs() Range { return Range{max(r.Lo, -r.Hi, 0), r.Magnitude()} }

// Square returns the range of a², which is tighter than that of a·a.
func (r Range) Square() Range { r = r.Abs(); return r.Mul(r) }

// Pow returns the range of a^p. Unless p is whole, r must not reach below 0.
func (r Range) Pow(p float64) Range {
	switch {
	case p == 0:
		return Range{1, 1}
	case p == 1:
		return r
	case p == 2:
		return r.Square()
	case r.Lo >= 0:
		y := Between(math.Pow(math.Abs(r.Lo), p), math.Pow(math.Abs(r.Hi), p))
		if r.Hi > 0 {
			y.Hi = max(y.Hi, math.SmallestNonzeroFloat64)
		}
		return y
	case math.Mod(p, 2) == 0:
		return r.Abs().Pow(p)
	case r.Hi <= 0:
		return r.Neg().Pow(p).Neg()
	}
	return Range{0, r.Hi}.Pow(p).Union(Range{0, -r.Lo}.Pow(p).Neg())
}

// through returns the range of a monotone function.
func (r Range) through(f func(float64) float64) Range { return Between(f(r.Lo), f(r.Hi)) }

// Middle returns a point at which to halve r. Where the ends differ by orders
// of magnitude it halves the exponents, so any float is reached in about 64 steps.
func (r Range) Middle() float64 {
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
