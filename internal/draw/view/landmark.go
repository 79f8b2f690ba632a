package view

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/sample"
	"figgen/internal/formula/numeric"
	"figgen/internal/quantity"
)

const (
	maxBreakpoints = 64   // that stand for all of a curve's
	maxTurns       = 5    // that are looked for in a curve, from 0 outwards
	roughness      = 1e-5 // the error in the place of a turn, as a part of its span
	peakReach      = 1e4  // how far from 0 a narrow dip or peak is looked for
	crowding       = 1e-6 // turns that go on to within this of 0 are taken to go on without end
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

// landmarks returns, for each curve, where it has something to see: its breakpoints, dips and peaks.
func landmarks(curves []quantity.Curve) [][]float64 {
	xs := make([][]float64, len(curves))
	found, wavy := make([][]turn, len(curves)), false
	for i, o := range curves {
		found[i] = turns(o)
		wavy = wavy || len(found[i]) > maxTurns
	}
	for i, o := range curves {
		all := o.Breakpoints()
		// The hull or the envelope of a wave lists only some of its breakpoints too.
		if c, ok := o.(*numeric.Curve); ok && (!c.Complete() || wavy && len(all) > 2*maxTurns) {
			all = firstFew(all)
		}
		for j, n := 0, min(len(all), maxBreakpoints); j < n; j++ {
			xs[i] = append(xs[i], all[j*(len(all)-1)/max(n-1, 1)])
		}
	}
	for i, o := range curves {
		for _, t := range found[i][:min(len(found[i]), maxTurns)] {
			if x := t.locate(o, slices.Concat(xs...)); !t.isPole(o, x) {
				xs[i] = append(xs[i], x)
			}
		}
		if c, ok := o.(*numeric.Curve); ok && len(xs[i]) == 0 { // the scan may have stepped over a narrow one
			for _, sign := range []float64{-1, 1} {
				if x, found := sample.Peak(c, mark.Span{Lo: -peakReach, Hi: peakReach}, sign); found {
					xs[i] = append(xs[i], x)
				}
			}
		}
	}
	return xs
}

// firstFew picks, of breakpoints that go on without end, those nearest to 0, or
// all if they close in on 0.
func firstFew(xs []float64) []float64 {
	sizes := make([]float64, len(xs))
	for i, x := range xs {
		sizes[i] = math.Abs(x)
	}
	slices.Sort(sizes)
	sizes = slices.Compact(sizes)
	const few, closing = 2, 100 // closing is a ratio of the outermost spacing to the innermost
	if n := len(sizes); n <= 2*few+2 || sizes[n-1]-sizes[n-2] > closing*(sizes[3]-sizes[2]) && sizes[3] < 2*sizes[1] {
		return xs
	}
	return sample.Within(xs, mark.Span{Lo: -sizes[few-1], Hi: sizes[few-1]}.Grow(ripple))
}

func octavesFromOne(x float64) float64 { return math.Abs(math.Log2(math.Abs(x))) }

// locate finds a turn. The search is rough, so a known landmark that is as good
// stands for it: the distance between the two would be no scale for a window.
func (t turn) locate(c quantity.Curve, known []float64) float64 {
	x := t.narrow(c)
	y, blur := c.Eval(x), roughness*t.Size()+scan[len(scan)/2+1]
	for _, k := range known {
		if math.Abs(k-x) <= blur || t.Contains(k) && math.Abs(c.Eval(k)-y) <= ripple*math.Abs(y) {
			return k
		}
	}
	return x
}

// isPole reports whether a turn that was located at x is only a pole beside x.
func (t turn) isPole(c quantity.Curve, x float64) bool {
	formula, ok := c.(*numeric.Curve)
	return ok && !formula.Complete() && !finite(formula.Bounds(x-roughness*t.Size(), x+roughness*t.Size()).Value.Size())
}

// turn is a span that holds a dip (sign 1) or a peak (sign −1).
type turn struct {
	mark.Span
	sign float64
}

// turns returns the dips and peaks that a scan finds, the most telling first.
func turns(c quantity.Curve) []turn {
	var found []turn
	from, rising, last := 0.0, 0.0, inf // where the latest rise or fall began, which it was, and the latest value
	for i, x := range scan {
		y := sample.Plain(c, x)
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
	if len(found) > maxTurns && math.Abs(found[maxTurns].At(0.5)) < crowding { // they close in on 0, so start from 1
		slices.SortStableFunc(found, func(a, b turn) int { return cmp.Compare(octavesFromOne(a.At(0.5)), octavesFromOne(b.At(0.5))) })
	}
	return found
}

// narrow finds the turn by discarding a third of its span at a time.
func (t turn) narrow(c quantity.Curve) float64 {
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
