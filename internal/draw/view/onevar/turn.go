package onevar

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/draw/sample"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

const (
	crowding = 1e-6 // turns that go on to within this of 0 are taken to go on without end
	ripple   = 1e-9 // relative; a smaller rise or fall is rounding, whatever is known of the noise
)

// scan visits every scale on both sides of 0, in order.
var scan = func() []float64 {
	xs := []float64{0}
	for power := -30.0; power <= 50; power += 0.25 {
		xs = append(xs, -math.Exp2(power), math.Exp2(power))
	}
	slices.Sort(xs)
	return xs
}()

// scanFrom visits every scale on both sides of a point.
func scanFrom(centre float64) []float64 {
	xs := make([]float64, len(scan))
	for i, x := range scan {
		xs[i] = centre + x
	}
	return slices.Compact(xs)
}

// A measurement is a number that is known to within its noise: the value of a
// curve at a point, or a derivative somewhere in a span.
type measurement struct {
	geom.Span
	value, noise float64
}

// measure returns the values of a curve at some abscissae.
func measure(c quantity.Curve, xs []float64) []measurement {
	all := make([]measurement, len(xs))
	for i, x := range xs {
		y, noise := sample.Noisy(c, x)
		all[i] = measurement{geom.Span{Lo: x, Hi: x}, y, noise}
	}
	return all
}

// differences returns the rates of change between neighbours. Unlike a derivative
// at the same places, they cannot miss a step that lies between two of them.
func differences(all []measurement) []measurement {
	rates := make([]measurement, len(all)-1)
	for i, a := range all[:len(rates)] {
		b := all[i+1]
		run := b.At(0.5) - a.At(0.5)
		rates[i] = measurement{geom.Span{Lo: a.Lo, Hi: b.Hi}, (b.value - a.value) / run, (a.noise + b.noise) / run}
	}
	return rates
}

// least returns the least that a measurement times a sign can be.
func (m measurement) least(sign float64) float64 {
	return sign*m.value - m.noise - ripple/2*math.Abs(m.value)
}

// beyond reports whether a measurement is surely above another, or below it if sign is −1.
func (m measurement) beyond(other measurement, sign float64) bool {
	return m.least(sign)+other.least(-sign) > 0
}

// turn is a span that holds a dip (sign 1) or a peak (sign −1).
type turn struct {
	geom.Span
	sign, value float64
}

// turns returns the dips and peaks of a run of measurements that noise cannot explain, the most telling first.
func turns(all []measurement) []turn {
	var found []turn
	for _, sign := range []float64{1, -1} {
		found = append(found, dips(all, sign)...)
	}
	slices.SortStableFunc(found, func(a, b turn) int {
		return cmp.Or(cmp.Compare(math.Abs(a.At(0.5)), math.Abs(b.At(0.5))), cmp.Compare(a.Lo, b.Lo))
	})
	if len(found) > maxTurns && math.Abs(found[maxTurns].At(0.5)) < crowding { // they close in on 0, so start from 1
		slices.SortStableFunc(found, func(a, b turn) int { return cmp.Compare(octavesFromOne(a.At(0.5)), octavesFromOne(b.At(0.5))) })
	}
	return found
}

// dips returns the turns of one sign. The comments speak of dips.
func dips(all []measurement, sign float64) (found []turn) {
	high, low := -1, -1 // the highest since the last dip, and the lowest since the fall from there
	for i, m := range all {
		switch {
		case !geom.Finite(m.value) || !geom.Finite(m.noise):
			high, low = -1, -1
		case low < 0 && (high < 0 || m.least(sign) > all[high].least(sign)):
			high = i
		case low < 0 && all[high].beyond(m, sign), low >= 0 && m.least(-sign) > all[low].least(-sign):
			low = i
		case low >= 0 && m.beyond(all[low], sign):
			from := low - 1
			for !all[from].beyond(all[low], sign) {
				from--
			}
			found = append(found, turn{geom.Span{Lo: all[from].Lo, Hi: m.Hi}, sign, all[low].value})
			high, low = i, -1
		}
	}
	return found
}

func octavesFromOne(x float64) float64 { return math.Abs(math.Log2(math.Abs(x))) }

// narrow finds the turn of a function by discarding a third of its span at a time.
func (t turn) narrow(f func(float64) float64) float64 {
	for range 36 {
		a, b := t.At(1.0/3), t.At(2.0/3)
		switch fa, fb := t.sign*f(a), t.sign*f(b); {
		case fa < fb:
			t.Hi = b
		case fa > fb:
			t.Lo = a
		default:
			t.Lo, t.Hi = a, b
		}
	}
	return t.At(0.5)
}
