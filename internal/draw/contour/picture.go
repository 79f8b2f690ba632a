package contour

import (
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

// speck is the size in points under which a closed curve or a set is drawn as a dot.
const speck = 1.5

// A Picture is what is drawn of a level or a set, in data units. It runs a little outside the window.
type Picture struct {
	Regions []Region
	Lines   [][]geom.Point // the level curves, or the parts of a set that have no width
	Dots    []geom.Point
	Plateau bool // the function equals the level on an area
	Rough   bool // the work ran out, so fine detail may be wrong
}

// A Region is a polygon, anticlockwise, with holes that run clockwise. No ring repeats its first point.
type Region struct {
	Outer []geom.Point
	Holes [][]geom.Point
}

// Borders returns the rings of the regions, each with its first point again at its end.
func (p Picture) Borders() (lines [][]geom.Point) {
	for _, r := range p.Regions {
		for _, ring := range append([][]geom.Point{r.Outer}, r.Holes...) {
			lines = append(lines, append(slices.Clip(ring), ring[0]))
		}
	}
	return lines
}

// Curves returns where f equals each of some increasing levels. The curves stop at the edge of the domain,
// and where f jumps over the level. Of an area on which f equals a level they give the outline.
func Curves(f Field, w mark.Window, levels ...float64) []Picture {
	t, pictures := grow(f, w, levels, false), make([]Picture, len(levels))
	for k, level := range slices.Backward(levels) { // what stays above one level stays above the lower ones
		lines, specks := t.trace(k, level, false)
		lines = slices.DeleteFunc(lines, func(line []root) bool {
			small := isSpeck(line) && !slices.ContainsFunc(line, func(r root) bool { return r.jump && !r.edge }) &&
				(line[0].Point == line[len(line)-1].Point || line[0].Distance(line[len(line)-1].Point) < 2*finest)
			if small && slices.ContainsFunc(line, func(r root) bool { return !r.jump }) {
				specks = append(specks, centre(line))
			}
			return small
		})
		pictures[k].Lines = t.strokes(lines, func(r root) bool { return !r.jump })
		if t.plateau[k] { // where f rises to it, the set f ≤ level has no boundary
			lines, _ = t.trace(k, level, true)
			pictures[k].Lines = append(pictures[k].Lines, t.strokes(lines, func(r root) bool { return !r.jump && r.plateau })...)
		}
		pictures[k].Dots = t.dots(specks, pictures[k].Lines)
	}
	for k := range pictures {
		pictures[k].Plateau, pictures[k].Rough = t.plateau[k], t.rough
	}
	return pictures
}

// Below returns the set where f ≤ level. Its corners are exact if f is continuous.
func Below(f Field, w mark.Window, level float64) (p Picture) {
	t := grow(f, w, []float64{level}, true)
	lines, specks := t.trace(0, level, false)
	var rings [][]geom.Point
	var hairs [][]root
	for _, line := range lines {
		ring := places(fromTip(line))
		switch {
		case isSpeck(line):
			if Area(ring) > -flat*flat {
				specks = append(specks, centre(line))
			}
		case isHair(line):
			hairs = append(hairs, line)
		default:
			rings = append(rings, ring)
		}
	}
	for _, nest := range Nest(rings) {
		var all [][]geom.Point
		for _, i := range nest {
			ring := t.finish(rings[i])
			all = append(all, ring[:len(ring)-1])
		}
		p.Regions = append(p.Regions, Region{all[0], all[1:]})
	}
	p.Lines = t.strokes(hairs, func(root) bool { return true })
	p.Dots, p.Rough = t.dots(specks, p.Lines), t.rough
	return p
}

func places(line []root) []geom.Point {
	points := make([]geom.Point, len(line))
	for i, r := range line {
		points[i] = r.Point
	}
	return points
}

func centre(line []root) geom.Point { return geom.Bounding(places(line)...).Center() }

func isSpeck(line []root) bool {
	return !slices.ContainsFunc(line, func(r root) bool { return r.Distance(line[0].Point) > speck })
}

// isHair reports whether a ring only touches the level, but for a few places where rounding gives it a width.
func isHair(line []root) bool {
	touches := 0
	for _, r := range line {
		if r.touch {
			touches++
		}
	}
	return touches > len(line)/2 && !slices.ContainsFunc(line, func(r root) bool { return r.border }) && math.Abs(Area(places(line))) < speck ||
		touches > len(line)*49/50
}

// fromTip starts a closed line at the point furthest from its start. That is a corner or an end, so thinning may keep it.
func fromTip(line []root) []root {
	start := 0
	for i, r := range line {
		if r.Distance(line[0].Point) > line[start].Distance(line[0].Point) {
			start = i
		}
	}
	return from(line, start)
}

// from starts a line at another of its points, if it is closed.
func from(line []root, start int) []root {
	if start <= 0 || line[0].Point != line[len(line)-1].Point {
		return line
	}
	return slices.Concat(line[start:], line[1:start+1])
}

// strokes returns the runs of some lines whose points are to be drawn. It goes along each hair only once.
func (t *tree) strokes(lines [][]root, drawn func(root) bool) (runs [][]geom.Point) {
	gone := map[[2]geom.Point]bool{}
	for _, line := range lines {
		if gap := slices.IndexFunc(line, func(r root) bool { return !drawn(r) }); gap >= 0 {
			line = from(line, gap) // so that no curve is cut in two
		} else if slices.ContainsFunc(line, func(r root) bool { return r.touch }) {
			line = fromTip(line)
		}
		var run []geom.Point
		end := func() {
			if len(run) > 1 && geom.Bounding(run...).Size().Magnitude() > 2*finest {
				runs = append(runs, t.finish(run))
			}
			run = nil
		}
		for i, r := range line {
			if before := line[max(i-1, 0)]; r.touch && before.touch {
				if gone[[2]geom.Point{r.Point, before.Point}] {
					end()
				}
				gone[[2]geom.Point{before.Point, r.Point}] = true
			}
			if drawn(r) {
				run = append(run, r.Point)
			} else {
				end()
			}
		}
		end()
	}
	return runs
}

// dots puts some specks in data units, without those that another or a line would hide.
func (t *tree) dots(specks []geom.Point, lines [][]geom.Point) (dots []geom.Point) {
	if t.rough || len(specks) == 0 {
		return nil
	}
	const side = speck / 2
	square := func(p geom.Point) node { return node{int32(math.Floor(p.X / side)), int32(math.Floor(p.Y / side))} }
	hidden := map[node]bool{}
	hide := func(p geom.Point) {
		for k, n := int32(0), square(p); k < 9; k++ {
			hidden[node{n.i + k%3 - 1, n.j + k/3 - 1}] = true
		}
	}
	for _, line := range lines {
		for i := range line[1:] {
			a, b := t.onPage(line[i]), t.onPage(line[i+1])
			for k, steps := 0.0, math.Ceil(a.Distance(b)/side); k <= steps; k++ {
				hide(a.Mix(b, k/max(steps, 1)))
			}
		}
	}
	for _, s := range specks {
		if !hidden[square(s)] {
			hide(s)
			dots = append(dots, t.inData(s))
		}
	}
	return dots
}

// finish thins a line, and puts it in data units.
func (g *page) finish(line []geom.Point) []geom.Point {
	line = geom.Thin(line, flat/4)
	for i, p := range line {
		line[i] = g.inData(p)
	}
	return line
}

// Outside returns the rest of the window, from the regions of a set.
func Outside(regions []Region, w mark.Window) []Region {
	box := w.Scaled()
	rings := [][]geom.Point{geom.Box{X: w.XScale.FromSpan(box.X.Grow(2 * margin / w.Width)), Y: w.YScale.FromSpan(box.Y.Grow(2 * margin / w.Height))}.Corners()}
	for _, ring := range (Picture{Regions: regions}).Borders() {
		slices.Reverse(ring)
		rings = append(rings, ring[1:])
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
