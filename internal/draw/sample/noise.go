package sample

import (
	"math"

	"figgen/internal/formula/numeric"
	"figgen/internal/formula/solve"
)

const (
	// noiseMargin is how many times its rounding error a value may be off.
	noiseMargin = 4
	// audible is the relative rounding error from which a value is worth making plain.
	audible = 1e-13
)

// Formula returns the formula that gives a curve its values, if one does.
func Formula(c Curve) (*numeric.Curve, bool) {
	if l, ok := c.(Limited); ok {
		c = l.Curve
	}
	formula, ok := c.(*numeric.Curve)
	return formula, ok
}

// Noisy returns the value of a curve, and how far rounding may have moved it. That is known only of a formula.
func Noisy(c Curve, x float64) (y, noise float64) {
	formula, ok := Formula(c)
	if l, limited := c.(Limited); !ok || limited && !l.On.Contains(x) {
		return c.Eval(x), 0
	}
	j := formula.Jet(x)
	return j.Value, noiseMargin * j.Noise
}

// Plain returns the value of a curve, or a round number that is within its rounding
// error, so that log(exp(x)) − x is 0 and no window is scaled to its noise.
func Plain(c Curve, x float64) float64 {
	y, noise := Noisy(c, x)
	if finite(y) && noise > noiseMargin*audible*math.Abs(y) {
		const fewDigits = 1e-3 // a longer decimal would be no nearer to the values beside it
		if plain := solve.Plain(y, max(noise, fewDigits*math.Abs(y))); math.Abs(plain-y) <= noise {
			return plain
		}
	}
	return y
}
