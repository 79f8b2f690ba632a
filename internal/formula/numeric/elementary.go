package numeric

import (
	"math"

	"figgen/internal/tol"
)

func (a jet) exp() jet {
	a = a.scaled(0)
	switch {
	case math.Abs(a.v) < wideBits:
		v := math.Exp(a.v)
		return a.chain(v, v, 0)
	case math.IsNaN(a.v) || math.IsInf(a.v, 0) && a.noise == 0:
		return jet{v: math.Exp(a.v)}
	}
	scale, fraction := math.Modf(min(max(a.v*math.Log2E, -saturated), saturated))
	v := math.Exp2(fraction)
	if math.Abs(scale) == saturated { // beyond all range: only the signs are left
		return jet{v: 1, d: math.Copysign(saturated, a.d), scale: scale}
	}
	a.noise += tol.Roundoff * math.Abs(a.v)
	return a.chain(v, v, scale)
}

func (a jet) log() jet {
	if a.sign() != 1 {
		return undefined
	}
	return jet{math.Log(a.v) + a.scale*math.Ln2, a.d / a.v, a.noise / a.v, 0}.rounded()
}

// log1p keeps the digits of a small a.
func (a jet) log1p() jet {
	if small := a.scaled(0); math.Abs(small.v) < 0.5 {
		return small.chain(math.Log1p(small.v), 1/(1+small.v), 0)
	}
	return a.add(number(1)).log()
}

// logTo is exact at the whole powers of the base.
func (a jet) logTo(base float64) jet {
	y := a.log().div(number(math.Log(base)))
	if whole := math.Round(y.v); math.Abs(y.v-whole) <= y.noise && math.Pow(base, whole) == a.scaled(0).v {
		y.v = whole
	}
	return y
}

func (a jet) cosh() jet {
	if a = a.scaled(0); math.Abs(a.v) < wideBits {
		cosh, sinh := hyperbolic(a.v)
		return a.chain(cosh, sinh, 0)
	}
	return a.exp().add(a.neg().exp()).mul(number(0.5))
}

func (a jet) sinh() jet {
	if a = a.scaled(0); math.Abs(a.v) < wideBits {
		cosh, sinh := hyperbolic(a.v)
		return a.chain(sinh, cosh, 0)
	}
	return a.exp().add(a.neg().exp().neg()).mul(number(0.5))
}

// hyperbolic returns cosh(x) and sinh(x) for the price of one exponential.
func hyperbolic(x float64) (cosh, sinh float64) {
	e := math.Exp(math.Abs(x))
	if e < 2 { // their difference would cancel
		return (e + 1/e) / 2, math.Sinh(x)
	}
	return (e + 1/e) / 2, math.Copysign((e-1/e)/2, x)
}

// power returns a^p for a constant p.
func (a jet) power(p float64) jet {
	whole := p == math.Trunc(p)
	switch {
	case math.IsNaN(a.v) || !finite(p):
		return undefined
	case math.IsInf(a.v, 0):
		return jet{v: math.Pow(a.v, p)}
	case p == 0:
		return number(1)
	case a.v == 0 || a.sign() == 0 && (p < 0 || !whole):
		if p < 0 {
			return undefined
		}
		a = a.scaled(0)
		return jet{0, times(p*math.Pow(0, p-1), a.d), math.Pow(a.noise, p), 0}
	case a.v < 0 && !whole:
		return undefined
	}
	v, scale := math.Pow(a.v, p), 0.0
	if size := math.Abs(v); a.scale != 0 || size > wide || size < 1.0/wide {
		// |a|^p = 2^bits, where bits is summed in two parts to keep its fraction.
		mantissa, exponent := math.Frexp(math.Abs(a.v))
		high, low := math.Modf(p * (a.scale + float64(exponent)))
		middle, fraction := math.Modf(low + p*math.Log2(mantissa))
		v, scale = math.Copysign(math.Exp2(fraction), v), high+middle
	}
	if scale != 0 || a.scale != 0 || !whole && p != 0.5 {
		// The rounding of p, as of 1/3, or of p·log(a), counts log(a) times.
		_, exponent := math.Frexp(a.v)
		a.noise += tol.Roundoff * math.Abs(a.v) * (1 + math.Abs(a.scale+float64(exponent)))
	}
	return jet{v, p * v * (a.d / a.v), math.Abs(p * v * (a.noise / a.v)), scale}.rounded()
}

// arc returns f(a), for the inverse sine or cosine, whose slope at 0 is given.
func (a jet) arc(f func(float64) float64, slope float64) jet {
	a = a.scaled(0)
	switch rest := 1 - math.Abs(a.v); {
	case rest > a.noise:
		return a.chain(f(a.v), slope/math.Sqrt(rest*(2-rest)), 0)
	case rest >= -a.noise && finite(a.v):
		return jet{f(math.Copysign(1, a.v)), times(slope*math.Inf(1), a.d), math.Sqrt(2 * a.noise), 0}.rounded()
	}
	return undefined
}

func (a jet) asin() jet { return a.arc(math.Asin, 1) }

// acos goes by the half angle, which keeps the digits that π/2 − asin(a) loses near 1.
func (a jet) acos() jet {
	return a.arc(func(v float64) float64 { return 2 * math.Atan2(math.Sqrt(1-v), math.Sqrt(1+v)) }, -1)
}

func (a jet) cbrt() jet {
	switch {
	case a.scale == 0 && math.Abs(a.sign()) == 1 && finite(a.v):
		v := math.Cbrt(a.v)
		return a.chain(v, v/(3*a.v), 0)
	case a.v < 0:
		return a.neg().power(1.0 / 3).neg()
	}
	return a.power(1.0 / 3)
}

// floor takes an argument within its noise of a whole number as that number: floor(4.35·100) is 435.
func (a jet) floor() jet {
	if a.scale > 0 {
		return a
	}
	plain := a.scaled(0)
	if whole := math.Round(plain.v); math.Abs(plain.v-whole) <= plain.noise && (whole != 0 || a.sign() == 0) {
		return jet{v: whole}
	}
	if a.v < 0 {
		plain.v = min(plain.v, -0.5) // it may have underflowed
	}
	return jet{v: math.Floor(plain.v)}
}
