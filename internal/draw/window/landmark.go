package window

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/geom"
	"figgen/internal/tol"
)

const (
	mostBreaks = 64   // that stand for all of a curve's
	many       = 12   // changes of one kind: a curve with more is a wave
	few        = 5    // that a wave shows
	negligible = 1e-3 // a length that is this small a part of another counts as none
)

// A landmark is where a curve has something to see.
type landmark struct {
	x      float64
	within geom.Span // holds its true place
}

func exactly(x float64) landmark { return landmark{x, geom.Span{Lo: x, Hi: x}} }

// landmarks returns the ends, kinks and jumps of a graph, its dips and peaks, and where it starts to bend the
// other way. One that has none of those may still have a knee. A long list of kinks is a wave too, beside one or in a transform.
func (g *graph) landmarks(table []reading, shown int, besideWave bool) (all []landmark) {
	breaks := g.breaks
	if !g.listed && len(breaks) > few || (besideWave || g.blind) && len(breaks) > many {
		breaks = nearest(breaks, func(x float64) float64 { return x }, few-2)
		g.wave = true
	}
	for _, x := range Spread(breaks, mostBreaks) {
		all = append(all, exactly(x))
	}
	for _, find := range []change{turns, inflections} {
		runs := find(table)
		if kept := Hold(geom.Empty, breaks...); len(breaks) < len(g.breaks) { // they set the length of the wave
			runs = slices.DeleteFunc(runs, func(run []reading) bool { return !kept.Contains(run[0].x) || !kept.Contains(run[len(run)-1].x) })
		}
		if all = append(all, g.located(runs, find, shown)...); len(runs) > many {
			g.wave = true
			break
		}
	}
	if len(all) == 0 {
		return g.knee(table)
	}
	return all
}

// located returns the changes in some runs. Of a wave it returns those that are not yet faint
// if it soon dies away, and otherwise so many round 0.
func (g *graph) located(runs [][]reading, find change, shown int) (all []landmark) {
	if middle := func(run []reading) reading { return run[len(run)/2] }; len(runs) > many {
		const faint = 0.05
		far := runs[:2]
		if middle(runs[len(runs)-1]).x > -middle(runs[0]).x {
			far = runs[len(runs)-2:]
		}
		rest, top := middle(far[0]).y/2+middle(far[1]).y/2, 0.0 // the height round which it swings in the end
		for _, run := range runs {
			top = max(top, math.Abs(middle(run).y-rest))
		}
		strong := slices.DeleteFunc(slices.Clone(runs), func(run []reading) bool { return math.Abs(middle(run).y-rest) < faint*top })
		if len(strong) > 2*many || len(strong) > len(runs)/2 {
			strong = nearest(runs, func(run []reading) float64 { return middle(run).x }, shown)
		}
		runs = strong
	}
	for _, run := range runs {
		x, within := g.locate(run, find)
		all = append(all, landmark{x, within})
	}
	return all
}

// nearest returns some of a list that are nearest to 0, and any that is as near as the last of them.
// Where they close in on 0 without end, it returns those nearest to ±1.
func nearest[T any](all []T, place func(T) float64, n int) []T {
	const scales = 20 // so few changes that span this ratio come at every scale
	distance := func(t T) float64 { return math.Abs(place(t)) }
	sorted := func() []T {
		return slices.SortedStableFunc(slices.Values(all), func(a, b T) int { return cmp.Compare(distance(a), distance(b)) })
	}
	if all = sorted(); distance(all[n-1]) < tol.Promised || distance(all[n]) > scales*distance(all[1]) || distance(all[n])-distance(all[0]) < distance(all[0])/2 {
		distance = func(t T) float64 { return math.Abs(math.Log(math.Abs(place(t)))) }
		all = sorted()
	}
	if distance(all[n]) < 1.1*distance(all[n-1]) {
		n++
	}
	return all[:n]
}

// knee returns where a graph that is straight at both ends has made a quarter of its change of slope, and three quarters.
func (g *graph) knee(table []reading) (all []landmark) {
	rates := slices.DeleteFunc(slopes(table), func(r reading) bool { return !r.finite() })
	n := len(rates) - 1
	if n < 3 {
		return nil
	}
	change := rates[n].y - rates[0].y
	if !(math.Abs(rates[1].y-rates[0].y)+math.Abs(rates[n].y-rates[n-1].y)+rates[0].noise+rates[n].noise < negligible*math.Abs(change)) {
		return nil
	}
	for _, part := range []float64{0.25, 0.75} {
		// There the graph turns, once a line of that slope is taken off.
		slope, tilted := rates[0].y+part*change, *g
		tilted.at = func(x float64) reading {
			r := g.at(x)
			return reading{x, r.y - slope*x, r.noise + tol.Steps*math.Abs(slope*x)}
		}
		all = append(all, tilted.located(turns(tilted.retaken(table)), turns, few)...)
	}
	return all
}

// retaken returns the values of a graph at the abscissae of a table, and at some others.
func (g *graph) retaken(table []reading, more ...float64) (rows []reading) {
	for _, r := range table {
		more = append(more, r.x)
	}
	slices.Sort(more)
	for _, x := range slices.Compact(more) {
		rows = append(rows, g.at(x))
	}
	return rows
}

// meetings returns where two graphs touch, and where they cross.
func meetings(g, h *graph) (touches, crosses []landmark) {
	gap := g.minus(h)
	slices.Sort(gap.breaks)
	table := gap.survey(gap.scales())
	var tips []float64 // two crossings may lie on either side of one
	for _, l := range gap.located(turns(table), turns, few-2) {
		if tips = append(tips, l.x); gap.vanishes(l) {
			touches = append(touches, l)
		}
	}
	return touches, slices.DeleteFunc(gap.located(crossings(gap.retaken(table, tips...)), crossings, few-2), func(l landmark) bool {
		return !gap.bounds(l.within).Continuous() && slices.Contains(gap.breaks, l.x) // a jump or a pole
	})
}

// vanishes reports whether a graph is 0 at a turn, for all that the turn's place is known.
func (g *graph) vanishes(l landmark) bool {
	r := g.at(l.x)
	return r.finite() && math.Abs(r.y) <= r.noise+max(math.Abs(g.at(l.within.Lo).y-r.y), math.Abs(g.at(l.within.Hi).y-r.y))
}

// regionBetween returns the outermost points of the region between a lower and an upper curve, if it is bounded.
func regionBetween(edges [2]Curve) (points []geom.Point) {
	lower, upper := Axes{}.graphOf(edges[0], geom.All), Axes{}.graphOf(edges[1], geom.All)
	all, span := slices.Concat(meetings(lower, upper)), geom.Empty
	for _, g := range []*graph{lower, upper} {
		all = append(all, g.landmarks(g.survey(g.scales()), few, false)...)
	}
	inside := func(x float64) bool {
		return lower.at(x).finite() && upper.at(x).finite() && !lower.at(x).above(upper.at(x), 1)
	}
	for _, l := range all {
		if span = Hold(span, l.x); inside(l.x) || inside(l.within.Lo) || inside(l.within.Hi) {
			points = append(points, geom.Pt(l.x, lower.at(l.x).y), geom.Pt(l.x, upper.at(l.x).y))
		}
	}
	if around := Padded(span, 1); inside(around.Lo) || inside(around.Hi) {
		return nil
	}
	return points
}
