package view

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/mark"
)

const (
	maxBreakpoints = 64   // that stand for all of a curve's
	maxTurns       = 5    // that are looked for in a curve, from 0 outwards
	ripple         = 1e-9 // relative; a smaller rise or fall is rounding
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

// landmarks returns where a curve has something to see: its breakpoints, dips and peaks.
func landmarks(c Curve) []float64 {
	var xs []float64
	all := c.Breakpoints()
	for j, n := 0, min(len(all), maxBreakpoints); j < n; j++ {
		xs = append(xs, all[j*(len(all)-1)/max(n-1, 1)])
	}
	for _, t := range turns(c) {
		x := t.narrow(c)
		// A turn on a breakpoint is found only roughly, and is a landmark already.
		if d := 1e-5*t.Size() + scan[len(scan)/2+1]; len(within(all, mark.Span{Lo: x - d, Hi: x + d})) == 0 {
			xs = append(xs, x)
		}
	}
	return xs
}

// turn is a span that holds a dip (sign 1) or a peak (sign −1).
type turn struct {
	mark.Span
	sign float64
}

func turns(c Curve) []turn {
	var found []turn
	from, rising, last := 0.0, 0.0, inf // where the latest rise or fall began, which it was, and the latest value
	for i, x := range scan {
		y := c.Eval(x)
		if change := y - last; !finite(change) {
			rising, last = 0, y
		} else if math.Abs(change) > ripple*math.Abs(y) {
			if change*rising < 0 {
				found = append(found, turn{mark.Span{Lo: from, Hi: x}, -rising})
			}
			from, rising, last = scan[i-1], math.Copysign(1, change), y
		}
	}
	slices.SortStableFunc(found, func(a, b turn) int { return cmp.Compare(math.Abs(a.At(0.5)), math.Abs(b.At(0.5))) })
	return found[:min(len(found), maxTurns)]
}

// narrow finds the turn by discarding a third of its span at a time.
func (t turn) narrow(c Curve) float64 {
	for range 36 {
		a, b := t.At(1.0/3), t.At(2.0/3)
		switch fa, fb := t.sign*c.Eval(a), t.sign*c.Eval(b); {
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
