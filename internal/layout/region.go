package layout

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/layout/page"
	"figgen/internal/layout/theme"
)

// traceRegion cuts a region's rings to the window, the outer one first.
func (d *drawing) traceRegion(m *mark.Mark) (t trace) {
	for i, ring := range append([][]geom.Point{m.Points}, m.Holes...) {
		points := d.ring(ring)
		cut := d.plot.Pad(overhang * d.em).ClipPolygon(points)
		if len(cut) < 3 && i == 0 {
			return t
		} else if len(cut) < 3 {
			continue
		}
		// The non-zero rule leaves out a ring that turns the other way.
		if t.parts = append(t.parts, thinned(cut)); i > 0 && area(t.parts[len(t.parts)-1])*area(t.parts[0]) > 0 {
			slices.Reverse(t.parts[len(t.parts)-1])
		}
		if !d.named(m) {
			continue
		}
		if cut := d.plot.ClipPolygon(points); len(cut) >= 3 {
			t.shown = append(t.shown, thinned(cut))
		}
	}
	return t
}

func (d *drawing) region(m *mark.Mark, s theme.Style) trace {
	t := d.traceRegion(m)
	rings, shown := t.parts, t.shown
	if rings == nil {
		return trace{}
	}
	if fill := s; s.Tint > 0 {
		fill.Width = 0
		d.addClipped(d.painted(polygons(rings), fill))
	}
	d.addFaint(d.hatching(rings, s.Hatch), hatchStyle(s), m.Role)
	if s.Width > 0 || shown != nil {
		border := d.border(rings)
		if s.Width > 0 {
			d.addClipped(d.stroked(border, s)...)
		}
		if m.Role != mark.Facet {
			d.avoid(border, d.scaled(s.Width))
		}
	}
	return t
}

// ring converts a ring to points. On a log axis, a corner that is not positive lies far outside.
func (p *panel) ring(ring []geom.Point) []geom.Point {
	out := make([]geom.Point, 0, len(ring))
	for _, q := range ring {
		if p.X.Scale == mark.Log && q.X <= 0 {
			q.X = math.Inf(-1)
		}
		if p.Y.Scale == mark.Log && q.Y <= 0 {
			q.Y = math.Inf(-1)
		}
		if q = p.onPage(q); !math.IsNaN(q.X + q.Y) {
			out = append(out, q)
		}
	}
	return out
}

// border returns the edges of some rings but those along the frame or outside it, where the region only leaves the window.
func (d *drawing) border(rings [][]geom.Point) (lines [][]geom.Point) {
	in := d.plot.Pad(-straight)
	for _, ring := range rings {
		var line []geom.Point
		for i, b := range slices.Concat(ring[1:], ring[:1]) {
			a := ring[i]
			if max(a.X, b.X) < in.X.Lo || min(a.X, b.X) > in.X.Hi || max(a.Y, b.Y) < in.Y.Lo || min(a.Y, b.Y) > in.Y.Hi {
				lines, line = append(lines, line), nil
				continue
			}
			if line == nil {
				line = append(line, a)
			}
			line = append(line, b)
		}
		if d := ring[0].Distance(ring[1]); line != nil && d > 0 { // a little more of the first edge rounds the first corner
			t := min(2*straight/d, 1)
			line = append(line, geom.Pt(ring[0].X+t*(ring[1].X-ring[0].X), ring[0].Y+t*(ring[1].Y-ring[0].Y)))
		}
		lines = append(lines, line)
	}
	return lines
}

func polygons(rings [][]geom.Point) (path page.Path) {
	for _, ring := range rings {
		path.Polygon(ring...)
	}
	return path
}

// area is twice the signed area of a ring.
func area(ring []geom.Point) (sum float64) {
	a := ring[len(ring)-1]
	for _, b := range ring {
		sum, a = sum+a.X*b.Y-a.Y*b.X, b
	}
	return sum
}

func hatchStyle(s theme.Style) theme.Style { return theme.Style{Color: s.Hatch.Color, Width: 0.35} }

// hatching returns the parallel lines that fill some rings. They are fixed to the page, so they stand still while a region moves.
func (p pen) hatching(rings [][]geom.Point, h theme.Hatch) (lines [][]geom.Point) {
	if h.Pitch == 0 {
		return nil
	}
	sin, cos := math.Sincos(h.Angle * math.Pi / 180)
	pitch := max(p.scaled(h.Pitch), 3*p.pixel)
	across := func(q geom.Point) float64 { return (q.X*sin + q.Y*cos) / pitch }
	type crossing struct {
		line  int
		along float64
	}
	var all []crossing
	for _, ring := range rings {
		a := ring[len(ring)-1]
		for _, b := range ring {
			from, to := across(a), across(b)
			for k := math.Ceil(min(from, to)); k < max(from, to); k++ {
				t := (k - from) / (to - from)
				all = append(all, crossing{int(k), (a.X+t*(b.X-a.X))*cos - (a.Y+t*(b.Y-a.Y))*sin})
			}
			a = b
		}
	}
	slices.SortFunc(all, func(a, b crossing) int { return cmp.Or(a.line-b.line, cmp.Compare(a.along, b.along)) })
	at := func(c crossing) geom.Point {
		return geom.Pt(c.along*cos+float64(c.line)*pitch*sin, float64(c.line)*pitch*cos-c.along*sin)
	}
	for i := 1; i < len(all); i += 2 {
		lines = append(lines, []geom.Point{at(all[i-1]), at(all[i])})
	}
	return lines
}
