package onevar

import (
	"math"
	"slices"

	"figgen/internal/draw/sample"
	"figgen/internal/draw/view"
	"figgen/internal/formula/numeric"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

const (
	maxBreakpoints = 64   // that stand for all of a curve's
	maxTurns       = 5    // that are looked for in a curve, from 0 outwards
	roughness      = 1e-5 // the error in the place of a turn, as a part of its span
	peakReach      = 1e4  // how far from 0 a narrow dip or peak is looked for
)

// sights is where a curve has something to see.
type sights struct {
	at    []float64 // its landmarks
	bends []bend
}

// sightsOf returns the sights of each curve. Its landmarks are its breakpoints, dips
// and peaks. If no curve has one of those or a bend, the first inflection stands in.
// Bends and inflections are those of a linear abscissa.
func sightsOf(curves []quantity.Curve, linear bool) []sights {
	scans, found, wavy := make([][]measurement, len(curves)), make([][]turn, len(curves)), false
	for i, o := range curves {
		scans[i] = measure(o, scan)
		found[i] = turns(scans[i])
		wavy = wavy || len(found[i]) > maxTurns
	}
	all := make([]sights, len(curves))
	var known []float64
	for i, o := range curves {
		all[i] = sights{at: someBreakpoints(o, wavy)}
		known = append(known, all[i].at...)
	}
	for i, o := range curves {
		s := &all[i]
		for _, t := range found[i][:min(len(found[i]), maxTurns)] {
			if x := t.locate(o, known); !t.isPole(o, x) {
				s.at, known = append(s.at, x), append(known, x)
			}
		}
		if _, ok := sample.Formula(o); ok && linear && !wavy {
			if n := len(s.at); len(found[i]) > 0 && n > 0 { // the scan is too coarse for the bends beside a far turn
				scans[i] = measure(o, scanFrom(s.at[n-1]))
			}
			s.bends = bends(o, differences(differences(scans[i])))
		}
		if c, ok := o.(*numeric.Curve); ok && len(s.at) == 0 { // the scan may have stepped over a narrow one
			for _, sign := range []float64{-1, 1} {
				if x, found := sample.Peak(c, geom.Span{Lo: -peakReach, Hi: peakReach}, sign); found {
					s.at = append(s.at, x)
				}
			}
		}
	}
	for i := 0; linear && i < len(curves) && !slices.ContainsFunc(all, sights.hasAny); i++ {
		all[i].at = inflection(curves[i], scans[i])
	}
	return all
}

func (s sights) lacksBends() bool { return len(s.bends) == 0 }
func (s sights) hasAny() bool     { return len(s.at)+len(s.bends) > 0 }

// inflection returns where a formula is steepest or flattest, given its scan, if there is just one such place.
func inflection(c quantity.Curve, values []measurement) []float64 {
	formula, ok := sample.Formula(c)
	if found := turns(differences(values)); ok && len(found) == 1 {
		x := found[0].narrow(func(x float64) float64 { return formula.Jet(x).Right })
		return []float64{solve.Plain(x, roughness*found[0].Size())}
	}
	return nil
}

// someBreakpoints returns those that stand for all of a curve's.
func someBreakpoints(o quantity.Curve, wavy bool) []float64 {
	all := o.Breakpoints()
	// The hull or the envelope of a wave lists only some of its breakpoints too.
	if c, ok := o.(*numeric.Curve); ok && (!c.Complete() || wavy && len(all) > 2*maxTurns) {
		all = firstFew(all)
	}
	return view.Spread(all, maxBreakpoints)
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
	return sample.Within(xs, geom.Span{Lo: -sizes[few-1], Hi: sizes[few-1]}.Grow(ripple))
}

// locate finds a turn. The search is rough, so a known landmark that is as good
// stands for it: the distance between the two would be no scale for a window.
func (t turn) locate(c quantity.Curve, known []float64) float64 {
	x := t.narrow(c.Eval)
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
	return ok && !formula.Complete() && !geom.Finite(formula.Bounds(x-roughness*t.Size(), x+roughness*t.Size()).Value.Size())
}
