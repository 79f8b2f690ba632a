package layout

import (
	"math"
	"strconv"

	"gonum.org/v1/plot"

	"figgen/internal/draw/mark"
	"figgen/internal/layout/numeral"
)

// Spacing of ticks, in ems of their type.
const (
	tickPitchX, tickPitchY = 3.6, 1.6  // the least between two ticks, if there is room for three
	tickGapX, tickGapY     = 1.0, 0.25 // the least between two labels
	labelOverhang          = 0.7       // how far a label may reach past the end of its axis
)

// The most steps that an axis is cut into.
const mostStepsX, mostStepsY = 13, 9

// farFromZero is how many of its own lengths from 0 an axis may lie before its ticks count from an origin.
const farFromZero = 2e4

// originOf returns the round number that the ticks of a span count from: 0,
// unless the labels would be long and differ only in their last digits.
func originOf(s mark.Span) float64 {
	if math.Abs(s.Lo) < farFromZero*s.Size() {
		return 0
	}
	middle := s.At(0.5)
	for digits := range 17 {
		origin, _ := strconv.ParseFloat(strconv.FormatFloat(middle, 'e', digits, 64), 64)
		if math.Abs(origin-middle) <= 10*s.Size() {
			return origin
		}
	}
	return middle
}

// labelFrom adds to an axis label the origin that its ticks count from.
func labelFrom(label string, origin float64) string {
	if origin == 0 {
		return label
	}
	if label == "" {
		label = "value"
	}
	sign := "-"
	if origin < 0 {
		sign = "+"
	}
	return label + "${}" + sign + numeral.Exact(math.Abs(origin)) + "$"
}

// ticks returns round ticks for a span drawn over a length in ems: the most that are comfortably apart.
// gonum's own ticker hangs or mislabels on narrow and on huge spans.
func ticks(s mark.Span, length float64, horizontal bool) plot.ConstantTicks {
	pitch := max(tickPitchY, length/mostStepsY)
	if horizontal {
		pitch = max(tickPitchX, length/mostStepsX)
	}
	origin := originOf(s)
	s = mark.Span{Lo: s.Lo - origin, Hi: s.Hi - origin}
	var best plot.ConstantTicks
	for power := int(math.Ceil(math.Log10(s.Size()))); ; power-- {
		for _, digit := range []int64{5, 2, 1} {
			apart := decimal(digit, power) / s.Size() * length
			if apart < pitch && len(best) >= 3 || apart < tickGapY {
				return best
			}
			found := labelled(multiples(digit, power, s), s, length, horizontal)
			if crowded(found) && len(best) >= 2 {
				return best
			}
			if crowded(found) { // two ticks give a scale, which one does not
				found = []tick{found[0], found[len(found)-1]}
			}
			if !crowded(found) && len(found) > len(best) {
				best = best[:0]
				for _, t := range found {
					best = append(best, t.Tick)
				}
			}
		}
	}
}

// tick is a tick at a fraction of its axis, with the room that its label needs along it.
type tick struct {
	plot.Tick
	room mark.Span
}

// multiples lists those of digit·10^power in a span.
func multiples(digit int64, power int, s mark.Span) []float64 {
	const rounding = 1e-9
	step := decimal(digit, power)
	var values []float64
	for k := int64(math.Ceil(s.Lo/step - rounding)); k <= int64(math.Floor(s.Hi/step+rounding)); k++ {
		values = append(values, decimal(k*digit, power))
	}
	return values
}

// labelled makes a tick of each value whose label stays near the axis.
func labelled(values []float64, s mark.Span, length float64, horizontal bool) []tick {
	var found []tick
	style := numeral.For(values)
	for _, v := range values {
		t := plot.Tick{Value: min(max((v-s.Lo)/s.Size(), 0), 1), Label: "$" + style.Write(v) + "$"}
		run := typeset(t.Label)
		half, gap := (ascent(run)+descent(run))/2, tickGapY
		if horizontal {
			half, gap = run.Width/2, tickGapX
		}
		if at := t.Value * length; at-half >= -labelOverhang && at+half <= length+labelOverhang {
			found = append(found, tick{t, mark.Span{Lo: at - half, Hi: at + half + gap}})
		}
	}
	return found
}

func crowded(ticks []tick) bool {
	for i := 1; i < len(ticks); i++ {
		if ticks[i].room.Lo < ticks[i-1].room.Hi {
			return true
		}
	}
	return false
}

// decimal is the number nearest to digits·10^power.
func decimal(digits int64, power int) float64 {
	v, _ := strconv.ParseFloat(strconv.FormatInt(digits, 10)+"e"+strconv.Itoa(power), 64)
	return v
}
