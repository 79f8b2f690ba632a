// Package jet is the arithmetic of formulas in one variable. A jet carries a
// one-sided derivative, a bound on the rounding error and an exponent of unlimited range.
package jet

import (
	"math"

	"figgen/internal/geom"
	"figgen/internal/tol"
)

const (
	// wideBits is the binary exponent beyond which a jet keeps its scale apart.
	// The product of two values within it cannot overflow.
	wideBits = 400
	wide     = 1 << wideBits
	// saturated is the greatest scale, so that scales can be added.
	saturated = 1e305
	// blunt is the scale from which a float cannot count the bits of an ordinary factor.
	blunt = 1 << 52
	// Sound is the noise, relative to max(1, |f|), up to which a value is believed.
	Sound = 2e-8
)

// Jet is a value V, the rate D at which it changes as x moves in one direction,
// and a bound on its rounding error, all to be multiplied by 2^Scale. With the
// scale apart, exp(x) neither overflows nor underflows inside a formula. V is
// NaN where the formula has no real value; it is infinite only by an indicator.
// Four fields are the most that the compiler keeps in registers.
type Jet struct{ V, D, Noise, Scale float64 }

// Undefined is the jet of what has no real value.
var Undefined = Jet{V: math.NaN()}

// Number is the jet of a constant. It is already rounded, as 0.1 is.
func Number(c float64) Jet { return Jet{V: c}.Rounded() }

// Variable is the jet of x itself, moving right.
func Variable(x float64) Jet { return Jet{V: x, D: 1}.Rounded() }

// Rounded accounts for the rounding of the operation that made a, and moves an
// extreme magnitude into the scale.
func (a Jet) Rounded() Jet {
	size := math.Abs(a.V)
	a.Noise += tol.Roundoff * size
	if a.Scale == 0 && size < wide && (size > 1.0/wide || size == 0) {
		return a
	}
	return a.Normal()
}

// Normal moves an extreme magnitude into the scale, and a usual one out of it.
func (a Jet) Normal() Jet {
	if !geom.Finite(a.V) || a.V == 0 && a.D == 0 && a.Noise == 0 { // 0·exp(x) has no scale to swamp a sum with
		return Jet{V: a.V}
	}
	_, bits := math.Frexp(a.V)
	scale := min(max(a.Scale+float64(bits), -saturated), saturated)
	if math.Abs(scale) < wideBits {
		return a.Scaled(0)
	}
	a = a.shifted(-bits)
	a.Scale = scale
	return a
}

// Scaled returns a in terms of another scale. With 0 it gives plain floats.
func (a Jet) Scaled(scale float64) Jet {
	if a.Scale == scale {
		return a
	}
	const beyond = 4096 // a shift that takes any float to 0 or ∞
	a = a.shifted(int(min(max(a.Scale-scale, -beyond), beyond)))
	a.Scale = scale
	return a
}

func (a Jet) shifted(bits int) Jet {
	return Jet{V: math.Ldexp(a.V, bits), D: math.Ldexp(a.D, bits), Noise: math.Ldexp(a.Noise, bits)}
}

// Sign returns −1, 0 or 1, with 0 for a value within its noise, or NaN. The noise
// of a vast exponential exceeds its value, but it cannot change its sign.
func (a Jet) Sign() float64 {
	if a.Scale != 0 {
		a.Noise = 0
	}
	switch {
	case a.V > a.Noise:
		return 1
	case a.V < -a.Noise:
		return -1
	}
	return a.V * 0
}

// IsSound reports whether a plain jet is a number with digits to spare.
func (a Jet) IsSound() bool { return geom.Finite(a.V) && a.Noise <= Sound*max(1, math.Abs(a.V)) }

// Chain is the jet of g(a), from the value v and the derivative d of g.
func (a Jet) Chain(v, d, scale float64) Jet {
	return Jet{v, Times(d, a.D), Times(math.Abs(d), a.Noise), scale}.Rounded()
}

// Times multiplies a derivative, keeping what is constant constant.
func Times(factor, d float64) float64 {
	if d == 0 {
		return 0
	}
	return factor * d
}

// Neg returns −a.
func (a Jet) Neg() Jet { return Jet{-a.V, -a.D, a.Noise, a.Scale} }

// Add returns a + b.
func (a Jet) Add(b Jet) Jet {
	if a.Scale != b.Scale {
		scale := max(a.Scale, b.Scale)
		if a == (Jet{}) || b == (Jet{}) {
			scale = a.Scale + b.Scale
		}
		a, b = a.Scaled(scale), b.Scaled(scale)
	}
	return Jet{a.V + b.V, a.D + b.D, a.Noise + b.Noise, a.Scale}.Rounded()
}

// Mul returns a·b.
func (a Jet) Mul(b Jet) Jet {
	v := a.V * b.V
	if math.IsNaN(v) && (a.V == 0 || b.V == 0) {
		return Jet{V: a.V + b.V} // a zero weight keeps the domain
	}
	if cancel(a.Scale, b.Scale) {
		return Undefined
	}
	return Jet{
		v, a.D*b.V + a.V*b.D,
		a.Noise*(math.Abs(b.V)+b.Noise) + math.Abs(a.V)*b.Noise, a.Scale + b.Scale,
	}.Rounded()
}

// Div returns a/b.
func (a Jet) Div(b Jet) Jet {
	if b.Sign() == 0 || cancel(a.Scale, -b.Scale) {
		return Undefined
	}
	q := a.V / b.V
	return Jet{
		q, (a.D - q*b.D) / b.V,
		(a.Noise + math.Abs(q)*b.Noise) / math.Abs(b.V), a.Scale - b.Scale,
	}.Rounded()
}

// cancel reports whether the sum of two scales is only their rounding, as in exp(x)·exp(−x) at 1e20.
func cancel(s, t float64) bool { return math.Abs(s) >= blunt*max(1, math.Abs(s+t)/wideBits) }

// Max has a kink where its arguments agree within their noise.
func (a Jet) Max(b Jet) Jet {
	if math.IsInf(a.V, 0) && a.V == b.V {
		return a
	}
	gap := a.Add(b.Neg())
	if gap.V < 0 {
		a, b = b, a
	}
	switch sign := gap.Sign(); {
	case math.IsNaN(sign):
		return Undefined
	case sign == 0:
		a, b = a.Scaled(max(a.Scale, b.Scale)), b.Scaled(max(a.Scale, b.Scale))
		return Jet{a.V, max(a.D, b.D), max(a.Noise, b.Noise), a.Scale}
	}
	return a
}

// Min takes an argument with no real value as +∞.
func (a Jet) Min(b Jet) Jet {
	switch {
	case math.IsNaN(a.V):
		return b
	case math.IsNaN(b.V):
		return a
	}
	return a.Neg().Max(b.Neg()).Neg()
}

// Signed returns the value of a, scaled only as far as cannot hide its sign.
func (a Jet) Signed() float64 { return a.Scaled(a.Scale - min(max(a.Scale, -wideBits), wideBits)).V }

// Overflow is the jet of a value beyond all range, of which only the signs are known.
func Overflow(v, d float64) Jet {
	return Jet{V: math.Copysign(1, v), D: Times(math.Copysign(saturated, d), math.Abs(min(max(d, -1), 1))), Scale: saturated}
}
