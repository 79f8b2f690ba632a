package plq

import (
	"math"

	"figgen/internal/tol"
)

// flat is the square root of the unit roundoff. If a parabola's slope varies
// by less, rounding the coefficients of its conjugate costs more accuracy
// than taking it for a line.
const flat = 1e-8

// shortDigits is the most significant digits in a short decimal.
const shortDigits = 9

var inf = math.Inf(1)

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// near reports whether u and v are equal up to the rounding of terms of the given size.
func near(u, v, size float64) bool {
	return u == v || finite(u-v) && math.Abs(u-v) <= tol.Buildup*size
}

// alike reports whether u and v are equal up to their own rounding.
func alike(u, v float64) bool { return near(u, v, math.Abs(u)) }

// denoise returns x, or 0 if x is only what cancellation left of terms of the given size.
func denoise(x, size float64) float64 {
	if finite(x) && math.Abs(x) <= tol.Cancelled*math.Abs(size) {
		return 0
	}
	return x
}

// shorten returns the short decimal that is within the noise of x, which was
// computed from terms of the given size, or else x. So 0.1 + 0.2 becomes 0.3.
func shorten(x, size float64) float64 {
	const exactPowers = 22 // of ten, in a float
	places := shortDigits - math.Ceil(math.Log10(max(math.Abs(x), math.Abs(size))))
	if !(0 < places && places <= exactPowers) {
		return x
	}
	scale := math.Pow10(int(places))
	if short := math.Round(x*scale) / scale; denoise(short-x, max(math.Abs(x), math.Abs(size))) == 0 {
		return short + 0
	}
	return x
}

// add returns u + v, which is exactly 0 if they cancel.
func add(u, v float64) float64 { return denoise(u+v, u) }

// mulAdd returns u·v + w rounded, and the error of that rounding.
func mulAdd(u, v, w float64) (sum, err float64) {
	product := float64(u * v) // The conversion stops the compiler from fusing.
	sum = product + w
	part := sum - product
	return sum, math.FMA(u, v, -product) + ((product - (sum - part)) + (w - part))
}
