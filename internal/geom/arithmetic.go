package geom

import "math"

// Interval arithmetic: each result holds the values for all numbers of its operands.

// Neg returns the span of −a, for a in r.
func (r Span) Neg() Span { return Span{-r.Hi, -r.Lo} }

// Add returns the span of a + b. Here and below, neither span may be empty.
func (r Span) Add(s Span) Span { return Between(r.Lo+s.Lo, r.Hi+s.Hi) }

// Mul returns the span of a·b.
func (r Span) Mul(s Span) Span {
	if r.Hi <= 0 {
		r, s = r.Neg(), s.Neg()
	}
	switch {
	case r.Lo < 0:
		return Span{-max(above(-r.Lo, s.Hi), above(r.Hi, -s.Lo)), max(above(r.Lo, s.Lo), above(r.Hi, s.Hi))}
	case s.Lo >= 0:
		return Span{-above(-r.Lo, s.Lo), above(r.Hi, s.Hi)}
	case s.Hi <= 0:
		return Span{-above(r.Hi, -s.Lo), above(r.Lo, s.Hi)}
	}
	return Span{-above(r.Hi, -s.Lo), above(r.Hi, s.Hi)}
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

// Times returns the span of c·a.
func (r Span) Times(c float64) Span { return Span{c, c}.Mul(r) }

// Abs returns the span of |a|.
func (r Span) Abs() Span { return Span{max(r.Lo, -r.Hi, 0), r.Magnitude()} }

// Square returns the span of a², which is tighter than that of a·a.
func (r Span) Square() Span { r = r.Abs(); return r.Mul(r) }

// Pow returns the span of a^p. Unless p is whole, r must not reach below 0.
func (r Span) Pow(p float64) Span {
	switch {
	case p == 0:
		return Span{1, 1}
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
	return Span{0, r.Hi}.Pow(p).Union(Span{0, -r.Lo}.Pow(p).Neg())
}

// Through returns the span of a monotone function.
func (r Span) Through(f func(float64) float64) Span { return Between(f(r.Lo), f(r.Hi)) }
