// Package plqtest makes PLQ functions for tests and benchmarks.
//
// The random functions have up to six finite pieces, breakpoints within
// [−15, 15], and coefficients such as 1/3 that floating point must round.
package plqtest

import (
	"math"
	"math/rand/v2"

	"figgen/pkg/plq"
)

var (
	inf        = math.Inf(1)
	curvatures = []float64{0, 0, 0, 1.0 / 3, 0.5, 1, 1.4}
	kinks      = []float64{0, 0, 1.0 / 7, 1, 3}
)

// Convex returns a random convex function. It may be the indicator of a point,
// be affine, or have a bounded domain, kinks and smooth breakpoints.
func Convex(r *rand.Rand) plq.Func { return random(r, true) }

// Any returns a random function that is finite somewhere. Beyond what Convex
// gives, it may have concave pieces and kinks, jumps, holes and isolated values.
func Any(r *rand.Rand) plq.Func { return random(r, false) }

func random(r *rand.Rand, convex bool) plq.Func {
	x := float64(r.IntN(25)-20) / 4
	if r.IntN(20) == 0 {
		return mustNew(plq.Matrix{{x, 0, 0, thirds(r)}})
	}
	var m plq.Matrix
	if r.IntN(3) == 0 {
		m = append(m, [4]float64{x, 0, 0, inf})
	}
	sometimes := func() bool { return !convex && r.IntN(6) == 0 }
	value, slope := thirds(r), thirds(r)-2
	for range 1 + r.IntN(6) {
		if len(m) > 0 && sometimes() {
			x += 0.5
			m = append(m, [4]float64{x, 0, 0, inf})
		}
		if len(m) > 0 && sometimes() {
			m = append(m, [4]float64{x, 0, 0, value - 1})
		}
		a := curvatures[r.IntN(len(curvatures))]
		if sometimes() {
			a = -a
		}
		if sometimes() {
			value += thirds(r)
		}
		if sometimes() {
			slope -= 2
		}
		width := float64(1+r.IntN(7)) / 4
		m = append(m, through(x, value, slope, a, x+width))
		x, value = x+width, value+(slope+a*width)*width
		slope += 2*a*width + kinks[r.IntN(len(kinks))]
		if math.Abs(slope) < 1e-12 {
			slope = 0 // Rounding must not tilt a level piece.
		}
	}
	if r.IntN(3) == 0 {
		m = append(m, [4]float64{inf, 0, 0, inf})
	}
	m[len(m)-1][0] = inf
	if convex {
		return mustNew(m).Join(inf) // Cancellation near 0 can leave more than rounding.
	}
	return mustNew(m)
}

// Many returns a convex function of n ≥ 1 pieces that is close to x²/2. Lines and
// parabolas alternate, with a kink at each breakpoint, evenly spaced in (−5, 5).
func Many(n int) plq.Func {
	m := make(plq.Matrix, n)
	width := 10 / float64(n)
	for i := range m {
		x, a := -5+float64(i)*width, float64(i%2)/4
		m[i] = through(x, x*x/2+1, x+(0.5-a)*width, a, -5+float64(i+1)*width)
	}
	m[n-1][0] = inf
	return mustNew(m)
}

// through returns the row, ending at hi, of the parabola with the given value and slope at x.
func through(x, value, slope, a, hi float64) [4]float64 {
	return [4]float64{hi, a, slope - 2*a*x, value - slope*x + a*x*x}
}

func thirds(r *rand.Rand) float64 { return float64(r.IntN(19)-9) / 3 }

func mustNew(m plq.Matrix) plq.Func {
	f, err := plq.New(m)
	if err != nil {
		panic(err)
	}
	return f
}
