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

const (
	farAway  = 1e12 // points; where infinite coordinates are put
	overhang = 0.5  // ems; paths are cut this far outside the frame, where the clip hides their ends
	straight = 0.01 // points; a corner that strays less from its neighbours' chord is dropped
)

// drawing is the marks of one panel in one frame, on their way to the page.
type drawing struct {
	pen
	*panel

	ink
	stills []*stillMark // whose lines and discs are not in that

	sets     [][][]geom.Point // the rings of each
	labels   []wanted
	repeats  map[string]int // how often each text has come
	labelled map[string]int // the index of each label, by ID

	graphs []graph
	under  []page.Item // ticks, and patches that hide the grid behind text
}

type stroke struct {
	points []geom.Point
	width  float64
}

type disc struct {
	centre geom.Point
	radius float64
}

// faint is lines that give way to text.
type faint struct {
	lines [][]geom.Point
	item  int       // in clipped
	role  mark.Role // of the line, or of the region that it hatches
	still bool      // it is a copy of a still mark's
}

// outlines returns the edges of the arrowheads in some items.
func outlines(heads []page.Item) (all []stroke) {
	for _, item := range heads {
		for head := range slices.Chunk(item.Path.Points, 4) {
			all = append(all, stroke{points: append(slices.Clone(head), head[0])})
		}
	}
	return all
}

// draw draws all but the labels of a panel.
func (l *Layout) draw(p *panel, c Content) *drawing {
	d := &drawing{pen: l.pen, panel: p, labels: slices.Clone(p.fixtures.labels), repeats: map[string]int{}, labelled: map[string]int{}}
	d.reserve(c.Marks)
	x, y := p.rulers()
	d.givenTicks(x, x.given(&c))
	d.givenTicks(y, y.given(&c))
	marks := make([]*mark.Mark, len(c.Marks))
	for i := range marks {
		marks[i] = &c.Marks[i]
	}
	slices.SortStableFunc(marks, func(a, b *mark.Mark) int { return cmp.Compare(a.Level(), b.Level()) })
	for _, m := range marks {
		if len(m.Points) == 0 {
			continue
		}
		style := d.theme.Style(m)
		t := d.paint(m, style)
		d.keepVisible(m, style, t.parts)
		d.label(m, style, t)
	}
	if p.Bar != nil {
		d.bar(c.Marks)
	}
	return d
}

// onPage converts data units to points. What is not a number stays so, and a value that is not positive on a log axis becomes so.
func (p *panel) onPage(q geom.Point) geom.Point {
	reach := geom.Span{Lo: -farAway, Hi: farAway}
	along := func(r ruler, v float64) float64 {
		switch {
		case r.Scale == mark.Linear:
			return (v - r.span.Lo) / r.span.Size()
		case math.IsInf(v, 0):
			return v
		case v == 0:
			return math.NaN()
		}
		return r.fraction(v)
	}
	x, y := p.rulers()
	return geom.Pt(
		reach.Clamp(p.plot.X.Lo+along(x, q.X)*p.plot.Width()),
		reach.Clamp(p.plot.Y.Hi-along(y, q.Y)*p.plot.Height()))

}

// runs converts a line to points, and breaks it where it has no place on the page.
func (p *panel) runs(line []geom.Point) (runs [][]geom.Point) {
	out := make([]geom.Point, 0, len(line))
	for _, q := range line {
		if q = p.onPage(q); !math.IsNaN(q.X + q.Y) {
			out = append(out, q)
		} else if len(out) > 0 {
			runs, out = append(runs, out), out[len(out):]
		}
	}
	return append(runs, out)
}

// shows reports whether a point is in the frame, or on it.
func (d *drawing) shows(p geom.Point) bool { return d.plot.Pad(straight).Contains(p) }

// cut returns the parts of some lines that lie within a distance of the frame.
func (d *drawing) cut(lines [][]geom.Point, margin float64) (parts [][]geom.Point) {
	for _, line := range lines {
		for _, run := range d.plot.Pad(margin).ClipLine(line) {
			parts = append(parts, thinned(run))
		}
	}
	return parts
}

func (d *drawing) addClipped(items ...page.Item) {
	for _, item := range items {
		item.Clip = d.plot
		d.clipped = append(d.clipped, item)
	}
}

func (d *drawing) avoid(lines [][]geom.Point, width float64) {
	for _, line := range lines {
		d.lines = append(d.lines, stroke{line, width})
	}
}

// addFaint draws lines that give way to text.
func (d *drawing) addFaint(lines [][]geom.Point, s theme.Style, role mark.Role) {
	if items := d.stroked(lines, s); items != nil {
		d.faint = append(d.faint, faint{lines: lines, item: len(d.clipped), role: role})
		d.addClipped(items...)
	}
}

func (d *drawing) line(m *mark.Mark, s theme.Style) trace {
	runs := d.runs(m.Points)
	parts := d.cut(runs, overhang*d.em)
	var shown [][]geom.Point
	if d.named(m) || d.Axes != mark.BoxAxes {
		shown = d.cut(runs, straight)
	}
	if m.Role == mark.Contour || m.Role == mark.Drop {
		d.addFaint(parts, s, m.Role)
		return trace{parts, shown}
	}
	if m.Role == mark.Field && len(parts) == 1 {
		shaft, heads := d.arrow(parts[0], s, [2]bool{false, true})
		for _, item := range append(d.stroked([][]geom.Point{shaft}, s), heads...) {
			d.faint = append(d.faint, faint{lines: parts, item: len(d.clipped), role: m.Role})
			d.addClipped(item)
		}
		return trace{parts, shown}
	}
	if d.Axes == mark.BoxAxes {
		d.avoid(parts, d.scaled(s.Width))
	} else { // labels may stand outside the window, where the ends of the parts are hidden
		d.avoid(shown, d.scaled(s.Width))
	}
	var heads []page.Item
	for i := range parts {
		if m.Style.Arrow == mark.ArrowAlong {
			heads = append(heads, d.headsAlong(parts[i], s)...)
			continue
		}
		var added []page.Item
		parts[i], added = d.arrow(parts[i], s, [2]bool{
			m.Style.Arrow == mark.ArrowBoth && i == 0 && d.shows(d.onPage(m.Points[0])),
			m.Style.Arrow != 0 && i == len(parts)-1 && d.shows(d.onPage(m.Points[len(m.Points)-1])),
		})
		heads = append(heads, added...)
	}
	d.lines = append(d.lines, outlines(heads)...)
	d.addClipped(append(d.stroked(parts, s), heads...)...)
	return trace{parts, shown}
}

func (d *drawing) dots(m *mark.Mark, s theme.Style) [][]geom.Point {
	var shown []geom.Point
	r := d.markerRadius(s)
	for _, q := range m.Points {
		p := d.onPage(q)
		if d.shows(p) && (len(shown) == 0 || p.Distance(shown[len(shown)-1]) >= r/4) {
			shown = append(shown, p)
			d.discs = append(d.discs, disc{p, d.inkRadius(s)})
		}
	}
	if len(shown) == 0 {
		return nil
	}
	d.free = append(d.free, d.markers(s, shown...)...)
	return [][]geom.Point{shown[:1]}
}

// interval draws a Bracket.
func (d *drawing) interval(m *mark.Mark, s theme.Style) [][]geom.Point {
	data, points := m.Points, d.runs(m.Points)[0]
	if len(points) != 2 {
		return nil
	}
	from, to, ok := d.plot.Pad(straight).ClipSegment(points[0], points[1])
	if !ok {
		return nil
	}
	var endings [2]ending
	for i, p := range data {
		switch {
		case math.IsInf(p.X, 0) || math.IsInf(p.Y, 0):
			endings[i] = arrowhead
		case !d.shows(points[i]):
			endings[i] = cutOff
		}
	}
	out := geom.Pt(0, -1)
	if data[0].X != data[1].X || data[0].Y == d.Window.Y.Lo {
		out = geom.Pt(1, 0)
	}
	d.free = append(d.free, d.bracket(s, [2]geom.Point{from, to}, endings, out)...)
	shown := [][]geom.Point{{from, to}}
	d.avoid(shown, d.scaled(2*capHalf))
	return shown
}

// thinned returns a polyline without the corners that cannot be seen.
func thinned(line []geom.Point) []geom.Point { return geom.Thin(line, straight) }
