package window

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/sample"
	"figgen/internal/geom"
)

const (
	evenSteps = 128 // into which a span is cut to learn the usual heights of a curve
	wallHigh  = 1.5 // how many times their range a wall is followed beyond the middle heights
	poleHigh  = 2   // how many times their range the way up a pole is followed beyond the other heights
	leastRest = 0.2 // the share of the steps that those heights must have, to set that limit
	mostTurns = 16  // of the highest and lowest that are located exactly
)

// Across returns the heights of each curve over a span, in data units.
func (f *Fitter) Across(x geom.Span) (all [][]float64) {
	for _, c := range f.wish.Curves {
		all = append(all, Heights(c, x, f.XScale))
	}
	for _, heights := range f.wish.Follow {
		all = append(all, heights(x))
	}
	return all
}

// heights is Across in scaled units, for all curves together. On a log axis a zero is a pole, so the way down to one is cut off.
func (f *Fitter) heights(x geom.Span) (all []float64) {
	for _, ys := range f.Across(f.XScale.FromSpan(x)) {
		var scaled []float64
		for _, y := range ys {
			if y = f.YScale.To(y); geom.Finite(y) {
				scaled = append(scaled, y)
			}
		}
		if f.YScale == mark.Log && len(scaled) > 0 && len(scaled) < len(ys) {
			scaled = []float64{usual(scaled, wallHigh).Lo, slices.Max(scaled)}
		}
		all = append(all, scaled...)
	}
	return all
}

// Heights returns heights of a curve over a span of an axis, among them the least
// and the greatest. Only on the way to a pole are they cut off, at the usual ones.
func Heights(c Curve, span geom.Span, axis mark.Scale) []float64 {
	if !(span.Lo < span.Hi) {
		return []float64{c.Eval(span.Lo)}
	}
	g := Axes{XScale: axis}.graphOf(c, span)
	even, limit := g.evenly(g.on), geom.All
	var xs, ys []float64
	for _, r := range even {
		xs = append(xs, r.x)
	}
	table := g.survey(xs)
	rest, poles := g.offPoles(even)
	runs, hidden := turns(table), poles && g.crowds(even) // there are poles whose ways up cannot be told
	slices.SortFunc(runs, func(a, b []reading) int { return cmp.Compare(a[len(a)/2].y, b[len(b)/2].y) })
	for i, run := range runs {
		if i < mostTurns/2 || i >= len(runs)-mostTurns/2 {
			x, within := g.locate(run, turns)
			l, y := landmark{x, within}, g.at(x).plain()
			if g.vanishes(l) && !slices.Contains(g.breaks, x) {
				y = 0
			}
			ys, hidden = append(ys, y), hidden || !slices.Contains(g.breaks, x) && l.isPole(g)
		}
	}
	for _, x := range Spread(g.breaks, sample.MaxKnots) {
		left, right := g.limits(x)
		hidden = hidden || math.IsNaN(left) || math.IsNaN(right) // it swings, perhaps ever higher
		for _, p := range g.points(x) {
			ys = append(ys, p.Y)
		}
	}
	if poles || hidden {
		limit = g.usualHeights(g.on)
	}
	if !hidden {
		limit = Hold(Hold(limit, ys...), rest...)
	}
	for _, r := range even {
		ys = append(ys, r.plain())
	}
	ys = slices.DeleteFunc(ys, func(y float64) bool { return !geom.Finite(y) })
	for i, y := range ys {
		ys[i] = limit.Clamp(y)
	}
	return ys
}

// evenly returns a graph at even steps over the part of a span where it may have values.
func (g *graph) evenly(span geom.Span) (rows []reading) {
	span = span.Intersect(g.on)
	if breaks := span.Among(g.breaks); len(breaks) > 0 { // the domain may lie between two steps
		if lo := breaks[0]; !g.at(span.Lo/2 + lo/2).finite() {
			span.Lo = lo
		}
		if hi := breaks[len(breaks)-1]; !g.at(span.Hi/2 + hi/2).finite() {
			span.Hi = hi
		}
	}
	for i := 0.0; i <= evenSteps && !span.IsEmpty(); i++ {
		rows = append(rows, g.at(span.Clamp(span.At(i/evenSteps))))
	}
	return rows
}

// crowds reports whether a graph has too many breakpoints for some rows to show what it does between them.
func (g *graph) crowds(rows []reading) bool {
	return len(geom.Span{Lo: rows[0].x, Hi: rows[len(rows)-1].x}.Among(g.breaks)) > len(rows)/4
}

// usual returns the range of some heights, but does not go up a wall: it is cut off far beyond their middle four fifths.
func usual(ys []float64, beyond float64) geom.Span {
	all := Hold(geom.Empty, ys...)
	if middle := (geom.Span{Lo: quantile(ys, 0.1), Hi: quantile(ys, 0.9)}).Grow(beyond); middle.Size() > 0 {
		return all.Intersect(middle)
	}
	return all
}

// usualHeights is usual for a graph over a span. The way up a pole may be wide as well
// as steep, so it is also cut off where it would flatten the rest of the curve.
func (g *graph) usualHeights(span geom.Span) geom.Span {
	var ys []float64
	even := g.evenly(span)
	for _, r := range even {
		if r.finite() {
			ys = append(ys, r.plain())
		}
	}
	rest, poles := g.offPoles(even)
	switch limit := Hold(geom.Empty, rest...); {
	case !poles || g.crowds(even):
		return usual(ys, wallHigh)
	case float64(len(rest)) >= leastRest*float64(len(ys)) && limit.Size() > 0:
		return Hold(geom.Empty, ys...).Through(limit.Grow(poleHigh).Clamp)
	}
	return usual(ys, wallHigh/2)
}

// offPoles returns the heights of some rows but for those on the way up a pole, and whether there is one. The foot of each way
// stays, and the height as far again from the pole is added, so that a well has its depth however little of it is in the span.
func (g *graph) offPoles(rows []reading) (ys []float64, poles bool) {
	if len(rows) == 0 {
		return nil, false
	}
	rest := slices.Clone(rows)
	descend := func(pole float64, i, step int, limit float64) {
		for ; math.IsInf(limit, 0) && min(i, i+step) >= 0 && max(i, i+step) < len(rows); i += step {
			if !rows[i].finite() && math.Abs(rows[i].x-pole) < math.Abs(rows[i].x-rows[i+step].x)/2 {
				continue
			}
			if fall := rows[i].y - rows[i+step].y; !geom.Finite(fall) || !(fall*limit > 0) {
				rest = append(rest, g.at(2*rows[i].x-pole))
				return
			}
			rest[i].y, poles = inf, true
		}
	}
	for _, x := range Spread(geom.Span{Lo: rows[0].x, Hi: rows[len(rows)-1].x}.Among(g.breaks), sample.MaxKnots) {
		left, right := g.limits(x)
		after := slices.IndexFunc(rows, func(r reading) bool { return r.x >= x })
		if descend(x, after-1, -1, left); rows[after].x == x {
			after++
		}
		descend(x, after, 1, right)
	}
	for _, r := range rest {
		if r.finite() {
			ys = append(ys, r.plain())
		}
	}
	return ys, poles
}
