package solve

import (
	"math"
	"slices"
	"strconv"

	"figgen/internal/geom"
	"figgen/internal/tol"
)

const (
	// RootNoise is the most that the rounding of x moves a root, up to the fourth, that is vertical there.
	RootNoise = 0x1p-13
	// Rung is the factor between the distances at which the terms of a limit are taken.
	Rung = 16
	// Significance is how many times its noise a step must be for its size to be trusted.
	Significance = 1e4
	// divergence is the ratio of successive steps from which a sequence is unbounded.
	// A logarithm has ratio 1, and the power x^0.01 has 0.973.
	divergence = 0.985
	// slow is the ratio from which the steps that remain outweigh the last.
	slow = 0.5
	// vanishing is the part of the extrapolated steps below which a limit is 0:
	// the steps of x·log(x) are not quite geometric.
	vanishing = 0.1
)

// Term is a computed number with a bound on its rounding error.
type Term struct{ Value, Noise float64 }

// Differs reports whether the step from u to t stands well clear of their noise.
func (t Term) Differs(u Term) bool {
	return math.Abs(t.Value-u.Value) > Significance*(t.Noise+u.Noise)
}

// Limit returns the limit, possibly infinite, of a sequence that in the end is
// monotone. It finds the last step that stands clear of the noise. If the noise
// grows after that, or the terms run out, it sums the remaining steps as a
// geometric series.
func Limit(terms []Term) Term {
	last := len(terms) - 1
	step := func(k int) float64 { return terms[k].Value - terms[k-1].Value }
	k := last
	for k > 0 && !terms[k].Differs(terms[k-1]) {
		k--
	}
	best := min(k+1, last)
	for i := best; i <= last; i++ {
		if terms[i].Noise < terms[best].Noise || i == last && terms[i].Noise <= 2*terms[best].Noise {
			best = i
		}
	}
	limit, noise, doubt := terms[best].Value, terms[best].Noise, 0.0
	if k > 0 && best >= 2 && best <= k+1 {
		ratio := step(best) / step(best-1)
		if ratio >= divergence && !geometric(terms[:best+1]) {
			return Term{Value: math.Copysign(math.Inf(1), step(best))}
		}
		if ratio > 0 {
			rest := step(best) * ratio / (1 - ratio)
			if limit += rest; math.Abs(limit) < vanishing*math.Abs(rest) {
				limit = 0
			}
			if ratio > slow && !geometric(terms[:best+1]) { // the series misses half the way for 1/log(x), and more for its root
				doubt = 2 * math.Abs(rest)
			}
			noise = (noise + terms[best-1].Noise*ratio) / ((1 - ratio) * (1 - ratio))
		}
	}
	doubt += 4 * noise
	if best > 0 {
		doubt += math.Abs(step(best)) / 4
	}
	return Term{Plain(limit, 4*noise), doubt}
}

// geometric reports whether the last steps shrink by a ratio that is steadily
// below 1, however slightly, as those of x^0.001 do. The ratio of a sequence that
// diverges slowly, like log(log x), drifts by about (1 − ratio)² at each step.
func geometric(terms []Term) bool {
	if len(terms) < 4 {
		return false
	}
	t := terms[len(terms)-4:]
	first, second, third := t[1].Value-t[0].Value, t[2].Value-t[1].Value, t[3].Value-t[2].Value
	room := 1 - third/second
	drift := math.Abs(third/second-second/first) + (t[2].Noise+t[3].Noise)/math.Abs(third)
	return room > 0 && drift < vanishing*room*room
}

// Onto returns the one of the sorted points that is within the rounding of a few
// operations of x, or else x. So 0.1 + 0.2 is at an end or a kink at 0.3.
func Onto(points []float64, x float64) float64 {
	i, found := slices.BinarySearch(points, x)
	if found || math.IsInf(x, 0) {
		return x
	}
	best, slack := x, 4*tol.Roundoff*math.Abs(x)
	for _, p := range points[max(i-1, 0):min(i+1, len(points))] {
		if math.Abs(p-x) <= slack {
			best, slack = p, math.Abs(p-x)
		}
	}
	return best
}

// Plain returns the number of fewest decimal digits within slack of x, so that
// 0.9999999999999998 becomes 1. It returns x if that takes over twelve digits.
func Plain(x, slack float64) float64 {
	if math.Abs(x) <= slack {
		return 0
	}
	const most = 11 // decimals
	// Most numbers are clearly far from any with even one digit more.
	unit := math.Pow10(int(math.Floor(math.Log10(math.Abs(x)))) - most - 1)
	if n := x / unit; unit > 1e-300 && math.Abs(n-math.Round(n)) > slack/unit+tol.Steps*math.Abs(n) {
		return x
	}
	rounded := func(decimals int) (float64, bool) {
		var buffer [32]byte
		y, err := strconv.ParseFloat(string(strconv.AppendFloat(buffer[:0], x, 'e', decimals, 64)), 64)
		return y, err == nil && math.Abs(y-x) <= slack
	}
	if _, ok := rounded(most); ok { // fewer would be no nearer
		for decimals := range most + 1 {
			if y, ok := rounded(decimals); ok {
				return y
			}
		}
	}
	return x
}

// Ordered sorts points in place, and drops repeats and those that are not finite.
func Ordered(xs []float64) []float64 {
	xs = slices.DeleteFunc(xs, func(x float64) bool { return !geom.Finite(x) })
	slices.Sort(xs)
	return slices.Compact(xs)
}

// Sum returns u + v, which is exactly 0 if they cancel.
func Sum(u, v float64) float64 {
	if s := u + v; !(math.Abs(s) < 4*tol.Roundoff*math.Abs(u)) {
		return s
	}
	return 0
}

// differenceStep is the step, relative to max(1, |x|), of a slope that has no formula.
const differenceStep = 0x1p-20

// Difference estimates the slope of f on the side dir of x, by a rule of the second
// order that does not use f(x). It stays short of the next of the sorted knots.
func Difference(f func(float64) float64, knots []float64, x, dir float64) float64 {
	h := differenceStep * max(1, math.Abs(x))
	i, isKnot := slices.BinarySearch(knots, x)
	for _, knot := range knots[max(i-1, 0):min(i+2, len(knots))] {
		if ahead := (knot - x) * dir; ahead > 0 {
			h = min(h, ahead/256)
		} else if !isKnot {
			h = min(h, max(-ahead/256, h/256)) // f may be steep beside it
		}
	}
	h = math.Copysign(h, dir)
	if slope := (-5*f(x+h) + 8*f(x+2*h) - 3*f(x+3*h)) / (2 * h); !math.IsNaN(slope) {
		return slope
	}
	return 0
}
