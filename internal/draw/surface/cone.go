package surface

import (
	"math"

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

// A generator is a line of the cone, from the apex to the graph or to a wall of the box.
type generator struct {
	end            Point
	touches, ruled bool
}

// Generator returns the far end of the cone's line along a unit vector of the floor.
func (v View) Generator(c Cone, d geom.Point) Point {
	return v.fromModel(v.along(c, Point{X: d.X, Y: d.Y}).end)
}

// generator returns the one at an angle in the model.
func (v View) generator(c Cone, angle float64) generator {
	sin, cos := math.Sincos(angle)
	return v.along(c, Point{X: cos * v.X.Size(), Y: sin * v.Y.Size()}.unit())
}

func (v View) along(c Cone, d Point) generator {
	slope, distance := c.Ray(geom.Point{X: d.X, Y: d.Y})
	if d.Z = slope; math.IsInf(slope, 1) {
		d, distance = Point{Z: 1}, c.Top-c.Apex.Z
	} else if distance == 0 {
		distance = math.Inf(1)
	}
	apex := v.toModel(c.Apex)
	d = Point{d.X / v.X.Size() * 2 * half.X, d.Y / v.Y.Size() * 2 * half.Y, d.Z / v.Z.Size() * 2 * half.Z}
	wall := max(within(apex, d).Hi, 0)
	return generator{end: apex.plus(d.times(min(distance, wall))), touches: distance <= wall}
}

// generators returns those that give the cone its shape, anticlockwise, the first again at the end.
func (v View) generators(c Cone) []generator {
	const fewest, most = 1, 9 // halvings between two rulings
	all := []generator{v.generator(c, 0)}
	var refine func(from, to float64, b generator, depth int)
	refine = func(from, to float64, b generator, depth int) {
		a, middle := all[len(all)-1], v.generator(c, (from+to)/2)
		chord := b.end.minus(a.end)
		stray := middle.end.minus(a.end).cross(chord).length() / max(chord.length(), coneError)
		uneven := math.Abs(middle.end.minus(a.end).length()-middle.end.minus(b.end).length()) > max(chord.length()/2, coneError)
		if depth < fewest || depth < most && (stray > 2*coneError || uneven || a.touches != b.touches) {
			refine(from, (from+to)/2, middle, depth+1)
			refine((from+to)/2, to, b, depth+1)
			return
		}
		all = append(all, middle, b)
	}
	for k := range rulings {
		from, to := 2*math.Pi*float64(k)/rulings, 2*math.Pi*float64(k+1)/rulings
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
	if !within(apex, v.eye).Contains(0) {
		return nil
	}
	sectors := len(all) - 1
	under := make([]bool, sectors)
	for k := range under {
		normal := all[k].end.minus(apex).cross(all[k+1].end.minus(apex))
		if under[k] = normal.dot(v.eye) < 0; k > 0 && normal.length() < nudge*nudge {
			under[k] = under[k-1]
		}
	}
	edge := mark.Style{Width: 0.55}
	for _, run := range runs(sectors, func(k int) bool { return under[k] }) {
		ends := v.projectAll(endsOf(all, run)...)
		side := []mark.Mark{{Shape: mark.Region, Role: mark.Cone, Points: ends, Style: mark.Style{Tint: 0.8, Shade: 0.74}, Legend: legend}}
		for k := run[0]; k < run[1]; k++ {
			if g := all[k%sectors+1]; g.ruled {
				side = append(side, mark.Mark{Shape: mark.Line, Role: mark.Cone, Points: v.projectAll(apex, g.end), Style: mark.Style{Width: 0.25, Shade: 0.25}})
			}
		}
		if run[1]-run[0] < sectors {
			side[0].Points = append(ends, v.project(apex), ends[0])
			ends = side[0].Points
		}
		side = append(side, mark.Mark{Shape: mark.Line, Role: mark.Cone, Points: ends, Style: edge})
		for i := range side {
			side[i].Order = mark.Set // just under the facets
			if under[run[0]] {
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
			marks = append(marks, v.line(rim, endsOf(all, run))...)
		}
	}
	return marks
}

// runs parts a ring of n things into the ranges that are alike. A range may go on past n, round to the start.
func runs(n int, kind func(int) bool) [][2]int {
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

func endsOf(all []generator, run [2]int) []Point {
	var ends []Point
	for k := run[0]; k <= run[1]; k++ {
		ends = append(ends, all[k%(len(all)-1)].end)
	}
	return ends
}
