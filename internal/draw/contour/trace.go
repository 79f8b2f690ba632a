package contour

import (
	"math"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

// A crossing is a part of an edge that has one end in the sublevel set: the whole edge, or the part before or after its turn.
type crossing struct {
	edge
	afterTurn bool
}

// A tracer follows the boundary of the set where f ≤ level.
type tracer struct {
	*Grid
	level float64
	found map[crossing]root
	links [][2]crossing // with the set on their left
	spare int           // how many more chords may be split
}

// rings returns the boundary of the set where f ≤ level. Each ring has the set on its left, and ends with its first point.
func (g *Grid) rings(level float64) [][]root {
	t := tracer{Grid: g, level: level, found: map[crossing]root{}, spare: mostSplits}
	columns := len(g.xs)
	visit := make([]bool, len(g.values)) // the cell above and right of each node
	for e, turn := range g.turns {
		if (turn.value <= level) != (g.values[e.node] <= level) {
			beside := e.node - columns
			if e.up {
				beside = e.node - 1
			}
			visit[e.node], visit[beside] = true, true
		}
	}
	for row := 0; row+columns < len(g.values); row += columns {
		for n := row; n < row+columns-1; n++ {
			in := g.values[n] <= level
			if visit[n] || in != (g.values[n+1] <= level) || in != (g.values[n+columns] <= level) || in != (g.values[n+columns+1] <= level) {
				t.link(n)
			}
		}
	}
	var rings [][]root
	for _, path := range Chain(t.links) {
		ring := []root{t.found[path[0]]}
		for _, c := range path[1:] {
			ring = t.follow(ring, t.found[c], deepest)
		}
		rings = append(rings, ring)
	}
	return rings
}

// link joins the crossings of the cell whose lower left node is n.
func (t *tracer) link(n int) {
	columns := len(t.xs)
	var round []crossing // anticlockwise; by turns they leave the set and enter it
	valley, ridge := false, false
	for side, e := range [4]edge{{n, false}, {n + 1, true}, {n + columns, false}, {n, true}} {
		start := len(round)
		round = t.cross(round, e)
		if len(round) == start+2 && side >= 2 {
			round[start], round[start+1] = round[start+1], round[start]
		}
		if turn := t.turns[e]; turn != nil && turn.valley == (turn.value <= t.level) {
			valley, ridge = valley || turn.valley, ridge || !turn.valley
		}
	}
	// With four crossings or more, either the parts inside the set are joined or those outside it.
	step := 1
	if len(round) > 2 {
		joined := valley
		if valley == ridge {
			joined = t.at(t.node(n).Mix(t.node(n+columns+1).Point, 0.5)) <= t.level
		}
		if !joined {
			step = len(round) - 1
		}
	}
	first := 1
	if t.values[n] <= t.level {
		first = 0
	}
	for i := first; i < len(round); i += 2 {
		t.links = append(t.links, [2]crossing{round[i], round[(i+step)%len(round)]})
	}
}

// cross appends the crossings of an edge, and finds their roots.
func (t *tracer) cross(list []crossing, e edge) []crossing {
	end := e.node + 1
	if e.up {
		end = e.node + len(t.xs)
	}
	stops := append(make([]sample, 0, 3), t.node(e.node))
	if turn := t.turns[e]; turn != nil {
		stops = append(stops, turn.sample)
	}
	stops = append(stops, t.node(end))
	for i := range len(stops) - 1 {
		in, out := stops[i], stops[i+1]
		if in.value > t.level {
			in, out = out, in
		}
		if in.value > t.level || out.value <= t.level {
			continue
		}
		c := crossing{e, i > 0}
		list = append(list, c)
		switch _, known := t.found[c]; {
		case known:
		case t.onBorder(e.node) || t.onBorder(end):
			t.found[c] = root{Point: in.Point, jump: true, border: true}
		default:
			t.found[c] = t.rootBetween(in, out.Point)
		}
	}
	return list
}

// Curves returns the curves on which f equals a level. They stop at the edge of the domain, and where f jumps over the level.
func (g *Grid) Curves(level float64) [][]geom.Point {
	var curves [][]geom.Point
	for _, ring := range g.rings(level) {
		start := 0 // at a gap, if there is one, so that no curve is cut in two
		for start < len(ring)-1 && !ring[start].jump {
			start++
		}
		var run []geom.Point
		for i := range ring {
			r := ring[(start+i)%(len(ring)-1)]
			if !r.jump {
				run = append(run, r.Point)
			}
			if r.jump || i == len(ring)-1 {
				if len(run) > 1 {
					curves = append(curves, g.finish(run))
				}
				run = nil
			}
		}
	}
	return curves
}

// finish thins a line, and puts it in data units.
func (g *Grid) finish(line []geom.Point) []geom.Point {
	line = geom.Thin(line, flat/4)
	for i, p := range line {
		line[i] = g.inData(p)
	}
	return line
}

// A Region is a polygon, anticlockwise, with holes that run clockwise. No ring repeats its first point.
type Region struct {
	Outer []geom.Point
	Holes [][]geom.Point
}

// Below returns the set where f ≤ level, cut a little outside the window.
func (g *Grid) Below(level float64) []Region {
	var rings [][]geom.Point
	for _, ring := range g.rings(level) {
		// The point furthest from any other is a corner, so thinning may keep it.
		start := 0
		for i, r := range ring {
			if r.Distance(ring[0].Point) > ring[start].Distance(ring[0].Point) {
				start = i
			}
		}
		line := make([]geom.Point, len(ring))
		for i := range line {
			line[i] = ring[(start+i)%(len(ring)-1)].Point
		}
		rings = append(rings, line)
	}
	var regions []Region
	for _, nest := range Nest(rings) {
		var all [][]geom.Point
		for _, i := range nest {
			ring := g.finish(rings[i])
			all = append(all, ring[:len(ring)-1])
		}
		regions = append(regions, Region{all[0], all[1:]})
	}
	return regions
}

// Regions returns the set where f ≤ 0, cut a little outside the window. Its corners are exact if f is continuous.
// A set with no inside, such as |x − y| ≤ 0, is given the width of a hair, so that its border draws it.
func Regions(f Func, w mark.Window, seeds ...geom.Point) []Region {
	g := Sample(f, w, seeds...)
	return g.Below(g.zero())
}

// zero returns the level that stands for 0: a little more, if 0 is the least value of f and it rises from there.
func (g *Grid) zero() float64 {
	low := g.lowest()
	rise := [2]float64{}
	for i, d := range [2]geom.Point{{X: flat}, {Y: flat}} {
		rise[i] = min(g.at(geom.Point{X: low.X + d.X, Y: low.Y + d.Y}), g.at(geom.Point{X: low.X - d.X, Y: low.Y - d.Y})) - low.value
	}
	if hair := max(rise[0], rise[1]); !math.IsInf(hair, 0) && math.Abs(low.value) < hair/8 {
		return hair
	}
	return 0
}

// Outside returns the rest of the window, as Regions would.
func Outside(regions []Region, w mark.Window) []Region {
	reach := (margin + 2) * max(cellSize/min(w.Width, w.Height), max(w.Width/w.Height, w.Height/w.Width)/mostCells)
	box := w.Scaled()
	rings := [][]geom.Point{geom.Box{X: w.XScale.FromSpan(box.X.Grow(reach)), Y: w.YScale.FromSpan(box.Y.Grow(reach))}.Corners()}
	for _, r := range regions {
		for _, ring := range append([][]geom.Point{r.Outer}, r.Holes...) {
			back := make([]geom.Point, len(ring))
			for i, p := range ring {
				back[len(ring)-1-i] = p
			}
			rings = append(rings, back)
		}
	}
	var rest []Region
	for _, nest := range Nest(rings) {
		r := Region{Outer: rings[nest[0]]}
		for _, i := range nest[1:] {
			r.Holes = append(r.Holes, rings[i])
		}
		rest = append(rest, r)
	}
	return rest
}
