package numeric

import (
	"math"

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
	// sound is the noise, relative to max(1, |f|), up to which a value is believed.
	sound = 2e-8
)

// jet is a value v, the rate d at which it changes as x moves in one direction,
// and a bound on its rounding error, all to be multiplied by 2^scale. With the
// scale apart, exp(x) neither overflows nor underflows inside a formula. v is
// NaN where the formula has no real value; it is infinite only by an indicator.
// Four fields are the most that the compiler keeps in registers.
type jet struct{ v, d, noise, scale float64 }

var undefined = jet{v: math.NaN()}

// number is the jet of a constant. It is already rounded, as 0.1 is.
func number(c float64) jet { return jet{v: c}.rounded() }

// variable is the jet of x itself, moving right.
func variable(x float64) jet { return jet{v: x, d: 1}.rounded() }

// rounded accounts for the rounding of the operation that made a, and moves an
// extreme magnitude into the scale.
func (a jet) rounded() jet {
	size := math.Abs(a.v)
	a.noise += tol.Roundoff * size
	if a.scale == 0 && size < wide && (size > 1.0/wide || size == 0) {
		return a
	}
	return a.normal()
}

func (a jet) normal() jet {
	if !finite(a.v) || a.v == 0 && a.d == 0 && a.noise == 0 { // 0·exp(x) has no scale to swamp a sum with
		return jet{v: a.v}
	}
	_, bits := math.Frexp(a.v)
	scale := min(max(a.scale+float64(bits), -saturated), saturated)
	if math.Abs(scale) < wideBits {
		return a.scaled(0)
	}
	a = a.shifted(-bits)
	a.scale = scale
	return a
}

// scaled returns a in terms of another scale. With 0 it gives plain floats.
func (a jet) scaled(scale float64) jet {
	if a.scale == scale {
		return a
	}
	const beyond = 4096 // a shift that takes any float to 0 or ∞
	a = a.shifted(int(min(max(a.scale-scale, -beyond), beyond)))
	a.scale = scale
	return a
}

func (a jet) shifted(bits int) jet {
	return jet{v: math.Ldexp(a.v, bits), d: math.Ldexp(a.d, bits), noise: math.Ldexp(a.noise, bits)}
}

// sign returns −1, 0 or 1, with 0 for a value within its noise, or NaN. The noise
// of a vast exponential exceeds its value, but it cannot change its sign.
func (a jet) sign() float64 {
	if a.scale != 0 {
		a.noise = 0
	}
	switch {
	case a.v > a.noise:
		return 1
	case a.v < -a.noise:
		return -1
	}
	return a.v * 0
}

// isSound reports whether a plain jet is a number with digits to spare.
func (a jet) isSound() bool { return finite(a.v) && a.noise <= sound*max(1, math.Abs(a.v)) }

// chain is the jet of g(a), from the value v and the derivative d of g.
func (a jet) chain(v, d, scale float64) jet {
	return jet{v, times(d, a.d), times(math.Abs(d), a.noise), scale}.rounded()
}

// times multiplies a derivative, keeping what is constant constant.
func times(factor, d float64) float64 {
	if d == 0 {
		return 0
	}
	return factor * d
}

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

func (a jet) neg() jet { return jet{-a.v, -a.d, a.noise, a.scale} }

func (a jet) add(b jet) jet {
	if a.scale != b.scale {
		scale := max(a.scale, b.scale)
		if a == (jet{}) || b == (jet{}) {
			scale = a.scale + b.scale
		}
		a, b = a.scaled(scale), b.scaled(scale)
	}
	return jet{a.v + b.v, a.d + b.d, a.noise + b.noise, a.scale}.rounded()
}

func (a jet) mul(b jet) jet {
	v := a.v * b.v
	if math.IsNaN(v) && (a.v == 0 || b.v == 0) {
		return jet{v: a.v + b.v} // a zero weight keeps the domain
	}
	if cancel(a.scale, b.scale) {
		return undefined
	}
	return jet{
		v, a.d*b.v + a.v*b.d,
		a.noise*(math.Abs(b.v)+b.noise) + math.Abs(a.v)*b.noise, a.scale + b.scale,
	}.rounded()
}

func (a jet) div(b jet) jet {
	if b.sign() == 0 || cancel(a.scale, -b.scale) {
		return undefined
	}
	q := a.v / b.v
	return jet{
		q, (a.d - q*b.d) / b.v,
		(a.noise + math.Abs(q)*b.noise) / math.Abs(b.v), a.scale - b.scale,
	}.rounded()
}

// cancel reports whether the sum of two scales is only their rounding, as in exp(x)·exp(−x) at 1e20.
func cancel(s, t float64) bool { return math.Abs(s) >= blunt*max(1, math.Abs(s+t)/wideBits) }

// max has a kink where its arguments agree within their noise.
func (a jet) max(b jet) jet {
	if math.IsInf(a.v, 0) && a.v == b.v {
		return a
	}
	gap := a.add(b.neg())
	if gap.v < 0 {
		a, b = b, a
	}
	switch sign := gap.sign(); {
	case math.IsNaN(sign):
		return undefined
	case sign == 0:
		a, b = a.scaled(max(a.scale, b.scale)), b.scaled(max(a.scale, b.scale))
		return jet{a.v, max(a.d, b.d), max(a.noise, b.noise), a.scale}
	}
	return a
}

// min takes an argument with no real value as +∞.
func (a jet) min(b jet) jet {
	switch {
	case math.IsNaN(a.v):
		return b
	case math.IsNaN(b.v):
		return a
	}
	return a.neg().max(b.neg()).neg()
}
