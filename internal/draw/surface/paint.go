package surface

import (
	"math"
	"slices"

	"figgen/internal/draw/contour"
	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

// A tone is the share of f's colour in a paint; the rest is the background.
const (
	lightest, toneRange = 0.09, 0.26 // where the light falls square on, and how much more where it grazes
	underTone           = 0.05       // added on the lower side
	toneStep            = 1.0 / 114  // about two levels of 255, which the eye takes for smooth
	mostCrossings       = 30000      // of faces by steps of tone; beyond it the steps widen, to keep files small
)

// In points.
const (
	fillError, lineError = 0.12, 0.03 // by which thinning may move an edge
	speck                = 0.3        // the side of the least square that is painted
)

var (
	levelStyle   = mark.Style{Width: 0.35, Shade: 0.3}
	creaseStyle  = mark.Style{Width: 0.45, Shade: 0.15}
	outlineStyle = mark.Style{Width: 0.75}
)

// A place names a vertex, twice, or else the point at which some level crosses the edge between two vertices, the lower number first.
type place [2]int32

func on(a, b int32) place { return place{min(a, b), max(a, b)} }

// A painter paints the sheets of a mesh.
type painter struct {
	View
	*folded
	marks []mark.Mark
	links [][][2]place // storage for crossings
	room  []geom.Point // for the paths of one fill or stroke
}

// Surface returns the marks of the graph, from the back, with its curves at some increasing heights.
func (v View) Surface(levels []float64) []mark.Mark {
	p := painter{View: v, folded: v.fold()}
	var tones [2][]float64 // of each side, at each vertex
	heights := make([]float64, len(p.vertices))
	for side := range tones {
		tones[side] = make([]float64, len(p.vertices))
	}
	for i, at := range p.vertices {
		tones[0][i], tones[1][i] = v.tones(at.normal)
		heights[i] = v.fromModel(at.Point).Z
	}
	steps := p.toneSteps(tones[0])
	sheetOf := slices.Repeat([]int{none}, len(p.faces))
	for rank, faces := range p.sheets() {
		for _, f := range faces {
			sheetOf[f] = rank
		}
		var border, outline, creases [][2]place
		for _, f := range faces {
			for edge := 3 * f; edge < 3*f+3; edge++ {
				from, to := p.ends(edge)
				link, g := [2]place{{from, from}, {to, to}}, p.beyond[edge]
				if g == none || sheetOf[g] != rank {
					border = append(border, link)
				}
				rim := g == none || p.faces[g].kind == hole || p.under[g] != p.under[f]
				switch {
				case !rim && (p.faces[f].kind != smooth || p.faces[g].kind != crease), upright(p.vertices[from], p.vertices[to]):
				case rim:
					outline = append(outline, link)
				default:
					creases = append(creases, link)
				}
			}
		}
		p.shade(faces, border, tones[rank%2], steps)
		for k, links := range p.crossings(slices.DeleteFunc(faces, p.plain), heights, levels) {
			p.stroke(links, heights, levels[k], levelStyle)
		}
		p.stroke(creases, nil, 0, creaseStyle)
		p.stroke(outline, nil, 0, outlineStyle)
	}
	return p.marks
}

// plain reports whether a face is too flat to have level curves: on the skirts of a bell, rounding would place them.
func (s *folded) plain(f int32) bool {
	const flattest = 1e-3
	return !slices.ContainsFunc(s.faces[f].corners[:], func(v int32) bool { return s.vertices[v].normal.Z < 1-flattest*flattest/2 })
}

// upright reports whether an edge runs up the line over a point at which f has no limit, as y²/x has none at 0.
// No mesh resolves the graph there, so the folds and creases that it finds are not drawn.
func upright(a, b vertex) bool {
	const steepest = 100
	return math.Abs(a.Z-b.Z) > leastJump && math.Abs(a.Z-b.Z) > steepest*apart(a, b) && apart(a, b) < 2*pitch
}

// tones returns those of both sides of the graph. The light comes over the viewer's left shoulder.
func (c *Camera) tones(normal Point) (upper, lower float64) {
	lit := -0.55*normal.dot(c.right) + 0.5*normal.dot(c.up) + 0.67*normal.dot(c.eye)
	return lightest + toneRange*(1-lit), lightest + underTone + toneRange*(1+lit)
}

// toneSteps returns the tones at which the paint changes.
func (p *painter) toneSteps(tones []float64) []float64 {
	crossings := 0.0
	for _, f := range p.faces {
		if a, b, c := tones[f.corners[0]], tones[f.corners[1]], tones[f.corners[2]]; f.kind == smooth {
			crossings += (max(a, b, c) - min(a, b, c)) / toneStep
		}
	}
	step := toneStep * min(math.Floor(crossings/mostCrossings)+1, 16)
	steps := make([]float64, int(1/step))
	for k := range steps {
		steps[k] = float64(k) * step
	}
	return steps
}

// above counts the levels that a value reaches.
func above(levels []float64, value float64) int {
	lo, hi := 0, len(levels)
	for lo < hi {
		if middle := (lo + hi) / 2; levels[middle] <= value {
			lo = middle + 1
		} else {
			hi = middle
		}
	}
	return lo
}

// crossings returns for each level the links across faces on which a field takes it, with the higher values on their left.
func (p *painter) crossings(faces []int32, field, levels []float64) [][][2]place {
	links := p.links
	if len(links) < len(levels) {
		links = append(links, make([][][2]place, len(levels)-len(links))...)
	}
	p.links, links = links, links[:len(levels)]
	for k := range links {
		links[k] = links[k][:0]
	}
	for _, f := range faces {
		corners := p.faces[f].corners
		a, b, c := field[corners[0]], field[corners[1]], field[corners[2]]
		for k := above(levels, min(a, b, c)); k < len(levels) && levels[k] <= max(a, b, c); k++ {
			var link [2]place
			for i, from := range corners {
				switch to := corners[(i+1)%3]; {
				case field[from] >= levels[k] && field[to] < levels[k]:
					link[0] = on(from, to)
				case field[from] < levels[k] && field[to] >= levels[k]:
					link[1] = on(from, to)
				}
			}
			links[k] = append(links[k], link)
		}
	}
	return links
}

// shade paints, for each step in turn, the part of a sheet whose tone is at least that.
func (p *painter) shade(faces []int32, border [][2]place, tones, steps []float64) {
	whole := true
	all := p.crossings(faces, tones, steps)
	var links [][2]place
	darkest := 0.0 // on the border
	for _, link := range border {
		darkest = max(darkest, tones[link[0][0]])
	}
	for k, across := range all {
		if steps[k] > darkest && len(across) == 0 {
			continue
		}
		if whole = whole && len(across) == 0; whole && k+1 < len(all) && len(all[k+1]) == 0 && p.allReach(border, tones, steps[k+1]) {
			continue // the next step would cover it
		}
		links = append(links[:0], across...)
		for _, link := range border {
			from, to := link[0][0], link[1][0]
			for end, v := range [2]int32{from, to} {
				if tones[v] < steps[k] {
					link[end] = on(from, to)
				}
			}
			if link[0] != link[1] {
				links = append(links, link)
			}
		}
		p.fill(links, tones, steps[k])
	}
}

func (p *painter) allReach(border [][2]place, tones []float64, tone float64) bool {
	return !slices.ContainsFunc(border, func(link [2]place) bool { return tones[link[0][0]] < tone })
}

// locate returns the points of a path in the picture, and on the floor.
func (p *painter) locate(path []place, field []float64, level float64) (seen, floor []geom.Point) {
	n, used := len(path), len(p.room)
	p.room = slices.Grow(p.room, 2*n)[:used+2*n]
	seen, floor = p.room[used:][:n], p.room[used+n:]
	for i, at := range path {
		q := p.vertices[at[0]].Point
		if at[0] != at[1] {
			q = q.towards(p.vertices[at[1]].Point, (level-field[at[0]])/(field[at[1]]-field[at[0]]))
		}
		seen[i], floor[i] = p.project(q), geom.Point{X: q.X, Y: q.Y}
	}
	return seen, floor
}

func (p *painter) fill(links [][2]place, tones []float64, tone float64) {
	var rings, floors [][]geom.Point
	p.room = p.room[:0]
	for _, path := range contour.Chain(links) {
		if seen, floor := p.locate(path, tones, tone); math.Abs(contour.Area(seen)) > speck*speck*p.Unit*p.Unit {
			rings, floors = append(rings, geom.Thin(seen, fillError*p.Unit)[1:]), append(floors, floor)
		}
	}
	for _, nest := range contour.Nest(floors) {
		m := mark.Mark{Shape: mark.Region, Role: mark.Facet, Points: rings[nest[0]], Style: mark.Style{Shade: 1 - tone}}
		for _, i := range nest[1:] {
			m.Holes = append(m.Holes, rings[i])
		}
		p.marks = append(p.marks, m)
	}
}

func (p *painter) stroke(links [][2]place, field []float64, level float64, style mark.Style) {
	p.room = p.room[:0]
	for _, path := range contour.Chain(links) {
		seen, _ := p.locate(path, field, level)
		seen = geom.Thin(seen, lineError*p.Unit)
		if len(seen) > 2 || math.Hypot(seen[1].X-seen[0].X, seen[1].Y-seen[0].Y) > lineError*p.Unit {
			p.marks = append(p.marks, mark.Mark{Shape: mark.Line, Role: mark.Facet, Points: seen, Style: style})
		}
	}
}
