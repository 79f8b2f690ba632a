package surface

import (
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

// A Cone is the cone from a point below the graph of a convex function that just holds the graph.
type Cone struct {
	Apex Point
	// Ray gives the slope of the cone along a unit vector of the floor, and how far
	// along it the cone touches the graph. Either may be +∞, and the distance may be 0.
	Ray func(d geom.Point) (slope, distance float64)
	// Top is the height of the graph above the apex, which is where an upright ray ends.
	Top float64
	// Rough asks only for a sketch, from few rays.
	Rough bool
}

const (
	rulings   = 24   // lines drawn on the cone
	coneError = 3e-4 // how far a chord may stray from the cone's edge, in the model
)

// A generator is the part in the box of a line of the cone, which runs from the apex to the graph or on for ever.
type generator struct {
	start, end     Point
	run            Point   // a vector along it
	reach          float64 // how many of those lead to the graph
	missed         bool    // no part is in the box
	touches, ruled bool
}

func clipped(apex, run Point, reach float64) generator {
	t := within(apex, run)
	from, to := max(t.Lo, 0), min(t.Hi, reach)
	if !(from <= to) {
		return generator{start: apex, end: apex, run: run, reach: reach, missed: true}
	}
	return generator{start: apex.plus(run.times(from)), end: apex.plus(run.times(to)), run: run, reach: reach, touches: reach <= t.Hi}
}

func (g generator) upright() bool { return g.run.X == 0 && g.run.Y == 0 }

// Generator returns the far end of the cone's line along a unit vector of the floor.
func (v View) Generator(c Cone, d geom.Point) Point {
	return v.fromModel(v.along(c, Point{X: d.X, Y: d.Y}).end)
}

// generator returns the one at an angle in the model, in degrees.
func (v View) generator(c Cone, angle float64) generator {
	d := geom.Direction(angle)
	return v.along(c, Point{X: d.X * v.X.Size(), Y: d.Y * v.Y.Size()}.unit())
}

func (v View) along(c Cone, d Point) generator {
	slope, distance := c.Ray(geom.Point{X: d.X, Y: d.Y})
	if d.Z = slope; math.IsInf(slope, 1) {
		d, distance = Point{Z: 1}, c.Top-c.Apex.Z
	} else if distance == 0 {
		distance = math.Inf(1)
	}
	d = Point{d.X / v.X.Size() * 2 * half.X, d.Y / v.Y.Size() * 2 * half.Y, d.Z / v.Z.Size() * 2 * half.Z}
	return clipped(v.toModel(c.Apex), d, distance)
}

// wall returns the generators between g and an upright one beside it. The cone is upright there, over a
// straight edge of the domain, and so it touches the graph all along that edge.
func (v View) wall(apex Point, g generator) (between []generator) {
	const steps = 32
	level := Point{X: g.run.X, Y: g.run.Y}
	reach := min(g.reach, within(Point{X: apex.X, Y: apex.Y}, level).Hi-nudge)
	for k := float64(steps); k > 0 && v.Graph != nil && reach*level.length() > coneError; k-- {
		p := apex.plus(level.times(reach * k * k / (steps * steps)))
		if p.Z = v.Graph.height(p); geom.Finite(p.Z) {
			between = append(between, clipped(apex, p.minus(apex), 1))
		}
	}
	return between
}

// bent reports whether three points are not evenly spread along a line.
func bent(a, middle, b Point) bool {
	chord := b.minus(a)
	stray := middle.minus(a).cross(chord).length() / max(chord.length(), coneError)
	return stray > 2*coneError || math.Abs(middle.minus(a).length()-middle.minus(b).length()) > max(chord.length()/2, coneError)
}

// generators returns those that give the cone its shape, anticlockwise, the first again at the end.
func (v View) generators(c Cone) []generator {
	const fewest, searching, most, atEdge = 1, 3, 9, 24 // halvings between two rulings
	apex, all := v.toModel(c.Apex), []generator{v.generator(c, 0)}
	var refine func(from, to float64, b generator, depth int)
	refine = func(from, to float64, b generator, depth int) {
		a, middle := all[len(all)-1], v.generator(c, (from+to)/2)
		edge := a.upright() != b.upright() || a.missed != b.missed
		rough := bent(a.end, middle.end, b.end) || bent(a.start, middle.start, b.start) || a.touches != b.touches
		switch {
		case depth < fewest, depth < searching && middle.missed, depth < most && rough, depth < atEdge && edge:
			refine(from, (from+to)/2, middle, depth+1)
			refine((from+to)/2, to, b, depth+1)
			return
		case !edge:
			all = append(all, middle)
		case b.upright():
			all = append(all, v.wall(apex, a)...)
		case a.upright():
			between := v.wall(apex, b)
			slices.Reverse(between)
			all = append(all, between...)
		}
		all = append(all, b)
	}
	for k := range rulings {
		from, to := 360*float64(k)/rulings, 360*float64(k+1)/rulings
		switch {
		case !c.Rough:
			refine(from, to, v.generator(c, to), 0)
		case k%4 == 3:
			all = append(all, v.generator(c, to))
		}
		all[len(all)-1].ruled = true
	}
	return all
}

// Cone returns the marks of a cone and of the curve on which it touches the graph. The graph is inside
// the cone, so a line of sight meets the cone's lower side before the graph, and its upper side after.
func (v View) Cone(c Cone, legend, rimLegend string) (marks []mark.Mark) {
	apex, all := v.toModel(c.Apex), v.generators(c)
	const unseen, upper, lower = 0, 1, 2
	sectors := len(all) - 1
	shows := make([]int, sectors)
	for k := range shows {
		switch normal := all[k].run.unit().cross(all[k+1].run.unit()); {
		case all[k].missed || all[k+1].missed:
		case k > 0 && shows[k-1] != unseen && !(normal.length() > nudge*nudge):
			shows[k] = shows[k-1]
		case normal.dot(v.eye) < 0:
			shows[k] = lower
		default:
			shows[k] = upper
		}
	}
	for _, run := range runs(sectors, func(k int) int { return shows[k] }) {
		if shows[run[0]] == unseen {
			continue
		}
		starts, ends := endsOf(all, run)
		slices.Reverse(starts)
		near, far := v.projectAll(slices.Compact(starts)...), v.projectAll(ends...)
		borders := [][]geom.Point{far}
		if run[1]-run[0] < sectors {
			borders[0] = slices.Concat(far, near, far[:1])
		} else if starts[0] != apex {
			borders = append(borders, near)
		}
		side := []mark.Mark{{Shape: mark.Region, Role: mark.Cone, Points: borders[0], Holes: borders[1:], Style: mark.Style{Tint: 0.8, Shade: 0.74}, Legend: legend}}
		for k := run[0]; k < run[1]; k++ {
			if g := all[k%sectors+1]; g.ruled {
				side = append(side, mark.Mark{Shape: mark.Line, Role: mark.Cone, Points: v.projectAll(g.start, g.end), Style: mark.Style{Width: 0.25, Shade: 0.25}})
			}
		}
		for _, border := range borders {
			side = append(side, mark.Mark{Shape: mark.Line, Role: mark.Cone, Points: border, Style: mark.Style{Width: 0.55}})
		}
		for i := range side {
			side[i].Order = mark.Set // just under the facets
			if shows[run[0]] == lower {
				side[i].Order = mark.UserRegion
			}
		}
		marks = append(marks, side...)
	}
	touches := func(k int) bool { return all[k].touches && all[k+1].touches }
	for _, run := range runs(sectors, touches) {
		if touches(run[0]) {
			rim := mark.Mark{Shape: mark.Line, Role: mark.Match, Legend: rimLegend}
			rim.Style = mark.Style{Width: 1.3, RampTo: mark.Color{Role: "text"}, Ramp: 0.3} // to stand out from the graph in gray too
			_, ends := endsOf(all, run)
			marks = append(marks, v.line(rim, slices.Compact(ends))...)
		}
	}
	return marks
}

// runs parts a ring of n things into the ranges that are alike. A range may go on past n, round to the start.
func runs[K comparable](n int, kind func(int) K) [][2]int {
	var found [][2]int
	for k := range n {
		if k == 0 || kind(k) != kind(k-1) {
			found = append(found, [2]int{k, k})
		}
		found[len(found)-1][1]++
	}
	if len(found) > 1 && kind(0) == kind(n-1) {
		found[len(found)-1][1] += found[0][1]
		found = found[1:]
	}
	return found
}

func endsOf(all []generator, run [2]int) (starts, ends []Point) {
	for k := run[0]; k <= run[1]; k++ {
		g := all[k%(len(all)-1)]
		starts, ends = append(starts, g.start), append(ends, g.end)
	}
	return starts, ends
}
