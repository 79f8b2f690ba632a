package layout

import (
	"math"
	"strconv"

	"gonum.org/v1/plot"

	"figgen/internal/mark"
	"figgen/internal/numeral"
)

// Spacing of ticks, in ems of their type.
const (
	tickPitchX, tickPitchY = 3.6, 1.9  // the least between two ticks, if there is room for three
	tickGapX, tickGapY     = 1.0, 0.25 // the least between two labels
	labelOverhang          = 0.7       // how far a label may reach past the end of its axis
)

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
	pitch := tickPitchY
	if horizontal {
		pitch = tickPitchX
	}
	origin := originOf(s)
	s = mark.Span{Lo: s.Lo - origin, Hi: s.Hi - origin}
	var best plot.ConstantTicks
	for power := int(math.Ceil(math.Log10(s.Size()))); ; power-- {
		for _, digit := range []int{5, 2, 1} {
			step := decimal(int64(digit), power)
			found, fits := ticksEvery(digit, power, s, length, horizontal)
			if step/s.Size()*length < pitch && len(best) >= 3 || !fits && len(best) >= 1 || step < s.Size()/1000 {
				return best
			}
			if fits {
				best = found
			}
		}
	}
}

// ticksEvery puts a tick on each multiple of digit·10^power whose label stays
// near the axis, at a fraction of the axis, and reports whether the labels are clear of each other.
func ticksEvery(digit, power int, s mark.Span, length float64, horizontal bool) (found plot.ConstantTicks, fits bool) {
	const rounding = 1e-9
	step := decimal(int64(digit), power)
	var values []float64
	for k := int64(math.Ceil(s.Lo/step - rounding)); k <= int64(math.Floor(s.Hi/step+rounding)); k++ {
		values = append(values, decimal(k*int64(digit), power))
	}
	style, end := numeral.For(values), math.Inf(-1)
	for _, v := range values {
		t := plot.Tick{Value: min(max((v-s.Lo)/s.Size(), 0), 1), Label: "$" + style.Write(v) + "$"}
		run := typeset(t.Label)
		half, gap := (ascent(run)+descent(run))/2, tickGapY
		if horizontal {
			half, gap = run.Width/2, tickGapX
		}
		at := t.Value * length
		if at-half < -labelOverhang || at+half > length+labelOverhang {
			continue
		}
		if at-half < end+gap {
			return nil, false
		}
		found, end = append(found, t), at+half
	}
	return found, true
}

// decimal is the number nearest to digits·10^power.
func decimal(digits int64, power int) float64 {
	v, _ := strconv.ParseFloat(strconv.FormatInt(digits, 10)+"e"+strconv.Itoa(power), 64)
	return v
}
