package interval

import (
	"math"

	"figgen/internal/geom"
)

// Each function here returns its own bounds over a range that is not empty.

// restricted returns the bounds over x of a function whose domain is a closed range.
func restricted(x, domain geom.Span, over func(geom.Span) Bounds) Bounds {
	inside := x.Intersect(domain)
	if inside.IsEmpty() {
		return Nowhere(Undefined)
	}
	b := over(inside)
	if inside != x {
		b.May |= Undefined
	}
	return b
}

// Power bounds x^p. A negative x needs a whole p.
func Power(x geom.Span, p float64) Bounds {
	domain := geom.All
	if p != math.Trunc(p) {
		domain.Lo = 0
	}
	return restricted(x, domain, func(x geom.Span) Bounds {
		b := Bounds{Value: x.Pow(p), Slope: x.Pow(p - 1).Times(p), Bend: x.Pow(p - 2).Times(p * (p - 1))}
		switch {
		case p >= 0 || !x.Contains(0):
		case x == geom.Span{}:
			return Nowhere(Undefined)
		case x.Lo < 0 && x.Hi > 0:
			return Bounds{b.Value, geom.All, geom.All, Undefined | Jump}
		default:
			b.May = Undefined
		}
		return b
	})
}

// Cbrt bounds the real cube root.
func Cbrt(x geom.Span) Bounds {
	y := x.Through(math.Cbrt)
	return Bounds{Value: y, Slope: y.Pow(-2).Times(1.0 / 3), Bend: y.Pow(-5).Times(-2.0 / 9)}
}

// Exp bounds the exponential.
func Exp(x geom.Span) Bounds {
	y := x.Through(math.Exp)
	y.Hi = max(y.Hi, math.SmallestNonzeroFloat64)
	return Bounds{Value: y, Slope: y, Bend: y}
}

// Log bounds the natural logarithm.
func Log(x geom.Span) Bounds {
	if x.Hi <= 0 {
		return Nowhere(Undefined)
	}
	var may Events
	if x.Lo <= 0 {
		x.Lo, may = 0, Undefined
	}
	slope := x.Pow(-1)
	return Bounds{x.Through(math.Log), slope, slope.Square().Neg(), may}
}

// Log1p bounds log(1 + x).
func Log1p(x geom.Span) Bounds {
	b := Log(x.Add(geom.Span{Lo: 1, Hi: 1}))
	if b.Continuous() {
		b.Value = x.Through(math.Log1p)
	}
	return b
}

// Entropy returns the range of u·log(u), given that of log(u). It is least where log(u) is −1.
func Entropy(log geom.Span) geom.Span {
	at := func(v float64) float64 { return max(v, -math.MaxFloat64) * math.Exp(v) }
	return geom.Between(at(log.Lo), at(log.Hi)).Union(geom.Only(at(log.Clamp(-1))))
}

// Cosh bounds the hyperbolic cosine.
func Cosh(x geom.Span) Bounds {
	y := x.Abs().Through(math.Cosh)
	return Bounds{Value: y, Slope: x.Through(math.Sinh), Bend: y}
}

// Sinh bounds the hyperbolic sine.
func Sinh(x geom.Span) Bounds {
	c := Cosh(x)
	return Bounds{Value: c.Slope, Slope: c.Value, Bend: c.Slope}
}

// Tanh bounds the hyperbolic tangent.
func Tanh(x geom.Span) Bounds {
	y, slope := x.Through(math.Tanh), x.Abs().Through(math.Cosh).Pow(-2)
	return Bounds{Value: y, Slope: slope, Bend: y.Mul(slope).Times(-2)}
}

// waves returns the ranges of the sine and the cosine. Within less than half a
// turn, one of them has a peak or a trough just where the other changes sign.
func waves(x geom.Span) (sin, cos geom.Span) {
	switch size := x.Size(); {
	case !(size < 2*math.Pi):
		return geom.Span{Lo: -1, Hi: 1}, geom.Span{Lo: -1, Hi: 1}
	case size > 3:
		middle := x.Lo + size/2
		if middle == x.Lo || middle == x.Hi {
			return geom.Span{Lo: -1, Hi: 1}, geom.Span{Lo: -1, Hi: 1}
		}
		sin, cos = waves(geom.Span{Lo: x.Lo, Hi: middle})
		s, c := waves(geom.Span{Lo: middle, Hi: x.Hi})
		return sin.Union(s), cos.Union(c)
	}
	s0, c0 := math.Sincos(x.Lo)
	s1, c1 := math.Sincos(x.Hi)
	sin, cos = geom.Between(s0, s1), geom.Between(c0, c1)
	if c0*c1 < 0 {
		sin = sin.Union(geom.Only(math.Copysign(1, c0)))
	}
	if (s0 < 0) != (s1 < 0) {
		cos = cos.Union(geom.Only(math.Copysign(1, s1-s0)))
	}
	return sin, cos
}

// Sin bounds the sine.
func Sin(x geom.Span) Bounds {
	sin, cos := waves(x)
	return Bounds{Value: sin, Slope: cos, Bend: sin.Neg()}
}

// Cos bounds the cosine.
func Cos(x geom.Span) Bounds {
	sin, cos := waves(x)
	return Bounds{Value: cos, Slope: sin.Neg(), Bend: cos.Neg()}
}

// Atan bounds the inverse tangent.
func Atan(x geom.Span) Bounds {
	slope := x.Square().Add(geom.Span{Lo: 1, Hi: 1}).Pow(-1)
	return Bounds{Value: x.Through(math.Atan), Slope: slope, Bend: x.Mul(slope.Square()).Times(-2)}
}

// Asin bounds the inverse sine.
func Asin(x geom.Span) Bounds {
	return restricted(x, geom.Span{Lo: -1, Hi: 1}, func(x geom.Span) Bounds {
		slope := x.Square().Neg().Add(geom.Span{Lo: 1, Hi: 1}).Pow(-0.5)
		return Bounds{Value: x.Through(math.Asin), Slope: slope, Bend: x.Mul(slope.Pow(3))}
	})
}

// Acos bounds the inverse cosine.
func Acos(x geom.Span) Bounds { return Constant(math.Pi / 2).Add(Asin(x).Neg()) }

// Floor bounds the greatest whole number that is at most x.
func Floor(x geom.Span) Bounds { return Steps(x.Through(math.Floor)) }

// Sign bounds the function that is −1, 0 or 1.
func Sign(x geom.Span) Bounds {
	return Steps(x.Through(func(v float64) float64 {
		if v == 0 {
			return 0
		}
		return math.Copysign(1, v)
	}))
}

// Steps bounds a function that rises only by jumps, given its range.
func Steps(y geom.Span) Bounds {
	if y.Lo == y.Hi {
		return Bounds{Value: y}
	}
	return Bounds{y, geom.Span{Lo: 0, Hi: inf}, geom.All, Jump}
}
