package surface

import (
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

// Lengths in the model.
const (
	stride    = 0.012 // of a walk along a line of sight, or along a line that may be hidden
	clearance = 0.006 // the graph does not hide a dot or a line that is this near it, along the line of sight
)

func (v View) hidden(p Point) bool { return v.hiddenBeyond(p, clearance) }

// hiddenBeyond reports whether the graph lies between a point of the model and the viewer, at least some way from the point.
func (v View) hiddenBeyond(p Point, least float64) bool {
	reach := within(p, v.eye)
	reach.Lo = max(reach.Lo, least)
	if v.Graph == nil || !(reach.Size() > 0) {
		return false
	}
	over := func(t float64) float64 { // how far the graph is above the line; NaN off the domain
		q := p.plus(v.eye.times(t))
		d := v.Graph.height(q) - q.Z
		return d + 0*d
	}
	// An edge of the domain or a jump may lie within a stride, so a change is looked at closely.
	var crosses func(s, t, a, b float64, depth int) bool
	crosses = func(s, t, a, b float64, depth int) bool {
		if math.IsNaN(a) == math.IsNaN(b) && !(a*b < 0) {
			return false
		}
		if depth == 0 {
			return math.Abs(a-b) < 4*leastJump
		}
		middle := over((s + t) / 2)
		return crosses(s, (s+t)/2, a, middle, depth-1) || crosses((s+t)/2, t, middle, b, depth-1)
	}
	steps := math.Ceil(reach.Size() / stride)
	for k, a := 0.0, over(reach.Lo); k < steps; k++ {
		s, t := reach.At(k/steps), reach.At((k+1)/steps)
		b := over(t)
		if crosses(s, t, a, b, 10) {
			return true
		}
		a = b
	}
	return false
}

// Place returns the marks that draw a line, some dots, a region or a text in space. They take all but their
// points from m. Lines and regions are cut at the box. What the graph hides is faint: dotted, hollow or not filled.
func (v View) Place(m mark.Mark, points ...Point) []mark.Mark {
	model := make([]Point, len(points))
	for i, p := range points {
		model[i] = v.toModel(p)
	}
	switch m.Shape {
	case mark.Line:
		return v.line(m, model)
	case mark.Region:
		return v.polygon(m, model)
	case mark.Dots:
		var marks []mark.Mark
		for _, p := range model {
			dot := m
			if dot.Points = v.projectAll(p); v.hidden(p) {
				dot.Style.Hollow, dot.Legend = true, ""
			}
			if within(p, v.eye).Contains(0) {
				marks = append(marks, dot)
			}
		}
		return marks
	}
	m.Points = v.projectAll(model...)
	m.Order = max(m.Level(), mark.UserRegion)
	return []mark.Mark{m}
}

// OnFloor lays a mark of the plane on the floor of the box, and cuts it at the walls.
func (v View) OnFloor(m mark.Mark) (marks []mark.Mark) {
	floor := geom.Box{X: v.X, Y: v.Y}
	laid := func(points []geom.Point) (seen []geom.Point) {
		for _, p := range points {
			seen = append(seen, v.project(v.toModel(Point{p.X, p.Y, v.Z.Lo})))
		}
		return seen
	}
	var parts [][]geom.Point
	switch m.Shape {
	case mark.Line:
		parts = floor.ClipLine(m.Points)
	case mark.Region:
		parts, m.Holes = append(parts, floor.ClipPolygon(m.Points)), slices.Clone(m.Holes)
		for i, hole := range m.Holes {
			m.Holes[i] = laid(floor.ClipPolygon(hole))
		}
	default:
		parts = append(parts, slices.DeleteFunc(slices.Clone(m.Points), func(p geom.Point) bool { return !floor.Contains(p) }))
	}
	if m.Order = mark.UserRegion; v.eye.Z > 0 {
		m.Order = mark.Rectangle // over the grid, and under the cone and the graph
		if m.Role == mark.Contour {
			m.Text = "" // it would be set over the graph
		}
	}
	for _, part := range parts {
		if m.Points = laid(part); len(part) > 0 {
			marks = append(marks, m)
		}
	}
	return marks
}

// line draws a polyline of the model.
func (v View) line(m mark.Mark, points []Point) []mark.Mark {
	const halvings = 5
	var marks []mark.Mark
	var last Point
	hidden := false
	begin := func(p Point) {
		part := m
		if part.Points = v.projectAll(p); hidden {
			part.Style.Dash, part.Style.Width, part.Style.Shade, part.Legend = mark.Dotted, 0.6, 0.15, ""
		}
		marks = append(marks, part)
	}
	extend := func(p Point) { marks[len(marks)-1].Points = append(marks[len(marks)-1].Points, v.project(p)) }
	for i := 1; i < len(points); i++ {
		a, b := points[i-1], points[i]
		t := within(a, b.minus(a))
		if t.Lo, t.Hi = max(t.Lo, 0), min(t.Hi, 1); !(t.Size() > 0) || t.Size() < 1 && t.Size()*b.minus(a).length() < nudge {
			continue
		}
		if a, b = a.towards(b, t.Lo), a.towards(b, t.Hi); len(marks) == 0 || a.minus(last).length() > nudge {
			hidden = v.hidden(a)
			begin(a)
		}
		steps := math.Ceil(b.minus(a).length() / stride)
		for k := range int(steps) {
			p, q := a.towards(b, float64(k)/steps), a.towards(b, float64(k+1)/steps)
			if v.hidden(q) == hidden {
				continue
			}
			for range halvings {
				if middle := p.towards(q, 0.5); v.hidden(middle) == hidden {
					p = middle
				} else {
					q = middle
				}
			}
			extend(p)
			hidden = !hidden
			begin(p)
		}
		extend(b)
		last = b
	}
	for i := range marks { // only the ends of the whole line have heads
		switch style, first, final := &marks[i].Style, i == 0, i == len(marks)-1; {
		case style.Arrow == 0 || first && final:
		case final:
			style.Arrow = mark.ArrowEnd
		case first && style.Arrow == mark.ArrowBoth:
			style.Arrow = mark.ArrowEnd
			slices.Reverse(marks[i].Points)
		default:
			style.Arrow = 0
		}
	}
	return marks
}
