package jet

import (
	"math"

	"figgen/internal/geom"
	"figgen/internal/tol"
)

// Exp returns exp a.
func (a Jet) Exp() Jet {
	a = a.Scaled(0)
	switch {
	case math.Abs(a.V) < wideBits:
		v := math.Exp(a.V)
		return a.Chain(v, v, 0)
	case math.IsNaN(a.V) || math.IsInf(a.V, 0) && a.Noise == 0:
		return Jet{V: math.Exp(a.V)}
	}
	scale, fraction := math.Modf(min(max(a.V*math.Log2E, -saturated), saturated))
	v := math.Exp2(fraction)
	if math.Abs(scale) == saturated { // beyond all range: only the signs are left
		return Jet{V: 1, D: math.Copysign(saturated, a.D), Scale: scale}
	}
	a.Noise += tol.Roundoff * math.Abs(a.V)
	return a.Chain(v, v, scale)
}

// Log returns log a.
func (a Jet) Log() Jet {
	if a.Sign() != 1 {
		return Undefined
	}
	return Jet{math.Log(a.V) + a.Scale*math.Ln2, a.D / a.V, a.Noise / a.V, 0}.Rounded()
}

// Log1p keeps the digits of a small a.
func (a Jet) Log1p() Jet {
	if small := a.Scaled(0); math.Abs(small.V) < 0.5 {
		return small.Chain(math.Log1p(small.V), 1/(1+small.V), 0)
	}
	return a.Add(Number(1)).Log()
}

// LogTo is exact at the whole powers of the base.
func (a Jet) LogTo(base float64) Jet {
	y := a.Log().Div(Number(math.Log(base)))
	if whole := math.Round(y.V); math.Abs(y.V-whole) <= y.Noise && math.Pow(base, whole) == a.Scaled(0).V {
		y.V = whole
	}
	return y
}

// Cosh returns cosh a.
func (a Jet) Cosh() Jet {
	if a = a.Scaled(0); math.Abs(a.V) < wideBits {
		cosh, sinh := hyperbolic(a.V)
		return a.Chain(cosh, sinh, 0)
	}
	return a.Exp().Add(a.Neg().Exp()).Mul(Number(0.5))
}

// Sinh returns sinh a.
func (a Jet) Sinh() Jet {
	if a = a.Scaled(0); math.Abs(a.V) < wideBits {
		cosh, sinh := hyperbolic(a.V)
		return a.Chain(sinh, cosh, 0)
	}
	return a.Exp().Add(a.Neg().Exp().Neg()).Mul(Number(0.5))
}

// hyperbolic returns cosh(x) and sinh(x) for the price of one exponential.
func hyperbolic(x float64) (cosh, sinh float64) {
	e := math.Exp(math.Abs(x))
	if e < 2 { // their difference would cancel
		return (e + 1/e) / 2, math.Sinh(x)
	}
	return (e + 1/e) / 2, math.Copysign((e-1/e)/2, x)
}

// Power returns a^p for a constant p.
func (a Jet) Power(p float64) Jet {
	whole := p == math.Trunc(p)
	switch {
	case math.IsNaN(a.V) || !geom.Finite(p):
		return Undefined
	case math.IsInf(a.V, 0):
		return Jet{V: math.Pow(a.V, p)}
	case p == 0:
		return Number(1)
	case a.V == 0 || a.Sign() == 0 && (p < 0 || !whole):
		if p < 0 {
			return Undefined
		}
		a = a.Scaled(0)
		return Jet{0, Times(p*math.Pow(0, p-1), a.D), math.Pow(a.Noise, p), 0}
	case a.V < 0 && !whole:
		return Undefined
	}
	v, scale := math.Pow(a.V, p), 0.0
	if size := math.Abs(v); a.Scale != 0 || size > wide || size < 1.0/wide {
		// |a|^p = 2^bits, where bits is summed in two parts to keep its fraction.
		mantissa, exponent := math.Frexp(math.Abs(a.V))
		high, low := math.Modf(p * (a.Scale + float64(exponent)))
		middle, fraction := math.Modf(low + p*math.Log2(mantissa))
		v, scale = math.Copysign(math.Exp2(fraction), v), high+middle
	}
	if scale != 0 || a.Scale != 0 || !whole && p != 0.5 {
		// The rounding of p, as of 1/3, or of p·log(a), counts log(a) times.
		_, exponent := math.Frexp(a.V)
		a.Noise += tol.Roundoff * math.Abs(a.V) * (1 + math.Abs(a.Scale+float64(exponent)))
	}
	return Jet{v, p * v * (a.D / a.V), math.Abs(p * v * (a.Noise / a.V)), scale}.Rounded()
}

// arc returns f(a), for the inverse sine or cosine, whose slope at 0 is given.
func (a Jet) arc(f func(float64) float64, slope float64) Jet {
	a = a.Scaled(0)
	switch rest := 1 - math.Abs(a.V); {
	case rest > a.Noise:
		return a.Chain(f(a.V), slope/math.Sqrt(rest*(2-rest)), 0)
	case rest >= -a.Noise && geom.Finite(a.V):
		return Jet{f(math.Copysign(1, a.V)), Times(slope*math.Inf(1), a.D), math.Sqrt(2 * a.Noise), 0}.Rounded()
	}
	return Undefined
}

// Asin returns asin a.
func (a Jet) Asin() Jet { return a.arc(math.Asin, 1) }

// Acos goes by the half angle, which keeps the digits that π/2 − asin(a) loses near 1.
func (a Jet) Acos() Jet {
	return a.arc(func(v float64) float64 { return 2 * math.Atan2(math.Sqrt(1-v), math.Sqrt(1+v)) }, -1)
}

// Cbrt returns the real cube root.
func (a Jet) Cbrt() Jet {
	switch {
	case a.Scale == 0 && math.Abs(a.Sign()) == 1 && geom.Finite(a.V):
		v := math.Cbrt(a.V)
		return a.Chain(v, v/(3*a.V), 0)
	case a.V < 0:
		return a.Neg().Power(1.0 / 3).Neg()
	}
	return a.Power(1.0 / 3)
}

// Floor takes an argument within its noise of a whole number as that number: floor(4.35·100) is 435.
func (a Jet) Floor() Jet {
	if a.Scale > 0 {
		return a
	}
	plain := a.Scaled(0)
	if whole := math.Round(plain.V); math.Abs(plain.V-whole) <= plain.Noise && (whole != 0 || a.Sign() == 0) {
		return Jet{V: whole}
	}
	if a.V < 0 {
		plain.V = min(plain.V, -0.5) // it may have underflowed
	}
	return Jet{V: math.Floor(plain.V)}
}
