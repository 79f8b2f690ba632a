package layout

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"

	"figgen/internal/geom"
	"figgen/internal/layout/numeral"
	"figgen/internal/tol"
)

// logTicks returns ticks at powers of ten, or at 1, 2 and 5 times them if there are few.
// It returns nil for a span so short that evenly spaced values serve better.
func (r ruler) logTicks(length float64, overhang geom.Span, pitch float64) []tick {
	decades := r.Scale.ToSpan(r.span)
	perDecade := length / decades.Size()
	if decades.Size() < 3 && perDecade*math.Log10(2) >= pitch*squeeze {
		found := r.labelled(r.timesPowers(1, 1, 2, 5), 0, numeral.Exact, length, overhang)
		if len(found) < 3 {
			return nil
		}
		if !crowded(found) {
			return found
		}
	}
	write := func(v float64) string { return "10^{" + strconv.Itoa(int(math.Round(math.Log10(v)))) + "}" }
	if decades.Lo > -3 && decades.Hi < 4 {
		write = numeral.Exact
	}
	var last []tick
	for _, stride := range []int{1, 2, 3, 4, 5, 10, 20, 25, 50, 100, 200} {
		found := r.labelled(r.timesPowers(stride, 1), 0, write, length, overhang)
		if len(found) < 2 {
			break
		}
		if !crowded(found) {
			if last = found; float64(stride)*perDecade >= pitch*squeeze {
				break
			}
		}
	}
	return last
}

// timesPowers lists the values in the span that are one of some digits times 10 to a multiple of stride.
func (r ruler) timesPowers(stride int, digits ...int64) (values []float64) {
	decades := r.Scale.ToSpan(r.span)
	for power := stride * int(math.Floor(decades.Lo/float64(stride))); float64(power) <= decades.Hi+tol.Search; power += stride {
		for _, digit := range digits {
			if v := decimal(digit, power); r.holds(v) {
				values = append(values, v)
			}
		}
	}
	return values
}

// holds reports whether a value is on the axis, to within rounding.
func (r ruler) holds(v float64) bool { return math.Abs(r.fraction(v)-0.5) <= 0.5+tol.Search }

// minorTicks returns the short ticks between some labelled ones: at each digit, or at each decade, if there is room.
func (r ruler) minorTicks(major []plot.Tick, length float64) (minor []plot.Tick) {
	const least = 0.11 // ems between two ticks
	perDecade := length / r.Scale.ToSpan(r.span).Size()
	var values []float64
	switch {
	case perDecade*math.Log10(10.0/9) >= least:
		values = r.timesPowers(1, 1, 2, 3, 4, 5, 6, 7, 8, 9)
	case perDecade >= 4*least:
		values = r.timesPowers(1, 1)
	}
	for _, v := range values {
		at := min(max(r.fraction(v), 0), 1)
		if !slices.ContainsFunc(major, func(t plot.Tick) bool { return math.Abs(t.Value-at) < tol.Search }) {
			minor = append(minor, plot.Tick{Value: at})
		}
	}
	return minor
}
