package layout

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/layout/numeral"
	"figgen/internal/layout/page"
	"figgen/internal/tol"
)

// Spacing of ticks, in ems of their type.
const (
	tickPitchX, tickPitchY = 3.6, 1.6  // the least between two ticks, if there is room for three
	tickGapX, tickGapY     = 1.0, 0.25 // the least between two labels
	labelOverhang          = 0.7       // how far a label may reach past the end of its axis
	breakAbove             = 0.75      // from the tick of a Zero to the break in its axis
	mostOverhang           = 3         // the same, if room is left for it

	squeeze = 0.7 // of the pitch, for ticks that mark both ends of a span that the scene gives
)

// The most steps that an axis is cut into.
const mostStepsX, mostStepsY = 13, 9

// farFromZero is how many of its own lengths from 0 an axis may lie before its ticks count from an origin.
const farFromZero = 2e4

// ruler is one axis of a panel, with its span.
type ruler struct {
	Axis
	span       geom.Span
	horizontal bool
}

func (p *panel) rulers() (x, y ruler) {
	return ruler{p.X, p.Window.X, true}, ruler{p.Y, p.Window.Y, false}
}

// fraction is how far along the axis a value lies.
func (r ruler) fraction(v float64) float64 {
	s := r.Scale.ToSpan(r.span)
	return (r.Scale.To(v) - s.Lo) / s.Size()
}

// overhang is how far labels may reach past each end of the axis, in ems.
// A span that the scene gives leaves room for ticks at its ends.
func (r ruler) overhang() geom.Span {
	room := geom.Span{Lo: labelOverhang, Hi: labelOverhang}
	if !r.Fixed || !r.horizontal {
		return room
	}
	for _, length := range []float64{15, 30, 60} {
		for _, t := range r.choose(length, geom.Span{Lo: mostOverhang, Hi: mostOverhang}) {
			if half := typeset(t.Label).Width / 2; t.Value < tol.Search {
				room.Lo = max(room.Lo, half)
			} else if t.Value > 1-tol.Search {
				room.Hi = max(room.Hi, half)
			}
		}
	}
	return room
}

// origin returns the round number that the ticks count from: 0, unless the
// labels would be long and differ only in their last digits.
func (r ruler) origin() float64 {
	s := r.span
	if math.Abs(s.Lo) < farFromZero*s.Size() || r.GivenTicks {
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

// ticks returns round ticks for the axis drawn over a length in ems.
// gonum's own ticker hangs or mislabels on narrow and on huge spans.
func (r ruler) ticks(length float64) plot.ConstantTicks {
	var all plot.ConstantTicks
	for _, t := range r.choose(length, r.overhang()) {
		all = append(all, t.Tick)
	}
	if r.Scale == mark.Log {
		all = append(all, r.minorTicks(all, length)...)
	}
	if r.Zero > 0 {
		row := r.fraction(r.Zero)
		all = slices.DeleteFunc(all, func(t plot.Tick) bool { return t.Value < row+2*breakAbove/length })
		all = append(all, plot.Tick{Value: row, Label: "$0$"})
	}
	return all
}

// choose returns the most ticks that are comfortably apart, or fewer if those mark both ends of a given span.
func (r ruler) choose(length float64, overhang geom.Span) []tick {
	pitch := max(tickPitchY, length/mostStepsY)
	if r.horizontal {
		pitch = max(tickPitchX, length/mostStepsX)
	}
	if r.Scale == mark.Log {
		if found := r.logTicks(length, overhang, pitch); found != nil {
			return found
		}
	}
	origin := r.origin()
	s := geom.Span{Lo: r.span.Lo - origin, Hi: r.span.Hi - origin}
	reachesEnds := func(t []tick) bool {
		return r.Fixed && len(t) >= 3 && t[0].Value < tol.Search && t[len(t)-1].Value > 1-tol.Search
	}
	var best []tick
	for power := int(math.Ceil(math.Log10(s.Size()))) - 1; ; power-- {
		for _, digit := range []int64{50, 25, 20, 10} {
			apart := decimal(digit, power) / s.Size() * length
			if apart < pitch*squeeze && len(best) >= 3 || apart < tickGapY || r.Whole && decimal(digit, power) < 1 && len(best) > 0 {
				return best
			}
			if digit == 25 && (!r.Fixed || r.Whole && power < 0) {
				continue
			}
			values := multiples(digit, power, s)
			found := r.labelled(values, origin, numeral.For(values).Write, length, overhang)
			if digit == 25 && (!reachesEnds(found) || reachesEnds(best) || crowded(found)) { // a step of quarters is only for that
				continue
			}
			if crowded(found) && len(best) >= 2 {
				return best
			}
			if crowded(found) { // two ticks give a scale, which one does not
				found = []tick{found[0], found[len(found)-1]}
			}
			better := apart >= pitch || len(best) < 3 || len(best) == 3 && r.horizontal && reachesEnds(found)
			if reachesEnds(found) != reachesEnds(best) {
				better = reachesEnds(found)
			}
			if better && !crowded(found) && len(found) > len(best) {
				best = found
			}
		}
	}
}

// tick is a tick at a fraction of its axis, with the room that its label needs along it.
type tick struct {
	plot.Tick
	room geom.Span
}

// multiples lists those of digit·10^power in a span.
func multiples(digit int64, power int, s geom.Span) []float64 {
	step := decimal(digit, power)
	var values []float64
	for k := int64(math.Ceil(s.Lo/step - tol.Search)); k <= int64(math.Floor(s.Hi/step+tol.Search)); k++ {
		values = append(values, decimal(k*digit, power))
	}
	return values
}

// labelled makes a tick of each value, counted from an origin, whose label stays near the axis.
func (r ruler) labelled(values []float64, origin float64, write func(float64) string, length float64, overhang geom.Span) []tick {
	var found []tick
	for _, v := range values {
		at := r.fraction(v)
		if origin != 0 {
			at = (v - (r.span.Lo - origin)) / r.span.Size()
		}
		t := plot.Tick{Value: min(max(at, 0), 1), Label: "$" + write(v) + "$"}
		half, gap := r.extent(typeset(t.Label))
		if at := t.Value * length; at-half+overhang.Lo > -tol.Search && at+half-overhang.Hi < length+tol.Search {
			found = append(found, tick{t, geom.Span{Lo: at - half, Hi: at + half + gap}})
		}
	}
	return found
}

// extent is half the length that a label takes along the axis, and the gap that it wants to the next, in ems.
func (r ruler) extent(run *page.Run) (half, gap float64) {
	if r.horizontal {
		return run.Width / 2, tickGapX
	}
	return (ascent(run) + descent(run)) / 2, tickGapY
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
