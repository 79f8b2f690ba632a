package layout

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/draw/mark"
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
	obstacles
	previous, placed places // of the tags in the frame before, and in this one

	clearings []page.Item // patches that hide the grid behind text
	clipped   []page.Item // lines and regions, which end at the frame
	free      []page.Item // dots, brackets and text, which may lie across it
}

func (l *Layout) draw(p *panel, frame int, marks []mark.Mark) *drawing {
	d := &drawing{pen: l.pen, panel: p, previous: p.before[frame], placed: places{}}
	// Text comes last, to see what it must avoid; users' labels before ours.
	layer := func(m mark.Mark) mark.Role {
		if m.Shape == mark.Tag {
			return mark.RoleCount
		}
		return m.Level()
	}
	slices.SortStableFunc(marks, func(a, b mark.Mark) int { return cmp.Compare(layer(a), layer(b)) })
	for _, m := range marks {
		points := d.onPage(m.Points)
		if len(points) == 0 {
			continue
		}
		style := d.theme.Style(&m)
		switch m.Shape {
		case mark.Line:
			d.line(points, style)
		case mark.Region:
			d.region(points, style)
		case mark.Dots:
			d.dots(points, style)
		case mark.Bracket:
			d.interval(m.Points, points, style)
		case mark.Note:
			d.note(m.Text, points[0], style)
		case mark.Tag:
			d.tag(m, points[0], style)
		}
	}
	return d
}

// onPage converts data units to points, leaving out what is not a number.
func (p *panel) onPage(points []mark.Point) []mark.Point {
	out := make([]mark.Point, 0, len(points))
	reach := mark.Span{Lo: -farAway, Hi: farAway}
	w := p.window()
	scaled := w.Scaled()
	for _, q := range points {
		q = w.To(q)
		x := p.plot.Min.X + (q.X-scaled.X.Lo)/scaled.X.Size()*w.Width
		y := p.plot.Max.Y - (q.Y-scaled.Y.Lo)/scaled.Y.Size()*w.Height
		if !math.IsNaN(x) && !math.IsNaN(y) {
			out = append(out, mark.Point{X: reach.Clamp(x), Y: reach.Clamp(y)})
		}
	}
	return out
}

func boxOf(r page.Rect) mark.Box {
	return mark.Box{X: mark.Span{Lo: r.Min.X, Hi: r.Max.X}, Y: mark.Span{Lo: r.Min.Y, Hi: r.Max.Y}}
}

// shows reports whether a point is in the frame, or on it.
func (d *drawing) shows(p mark.Point) bool { return boxOf(d.plot.Grow(straight)).Contains(p) }

func (d *drawing) addClipped(path page.Path, s theme.Style) {
	if len(path.Verbs) > 0 {
		item := d.painted(path, s)
		item.Clip = d.plot
		d.clipped = append(d.clipped, item)
	}
}

func (d *drawing) line(points []mark.Point, s theme.Style) {
	var path page.Path
	for _, run := range boxOf(d.plot.Grow(overhang * d.em)).ClipLine(points) {
		path.Polyline(thinned(run)...)
		d.avoidLine(run, d.scaled(s.Width))
	}
	d.addClipped(path, s)
}

func (d *drawing) region(points []mark.Point, s theme.Style) {
	points = boxOf(d.plot.Grow(overhang * d.em)).ClipPolygon(points)
	if len(points) < 3 {
		return
	}
	var path page.Path
	path.Polygon(thinned(points)...)
	d.addClipped(path, s)
	if s.Width > 0 {
		d.avoidLine(append(points, points[0]), d.scaled(s.Width))
	}
}

func (d *drawing) dots(points []mark.Point, s theme.Style) {
	var shown []page.Point
	r := d.markerRadius(s)
	for _, p := range points {
		hidden := len(shown) > 0 && math.Hypot(p.X-shown[len(shown)-1].X, p.Y-shown[len(shown)-1].Y) < r/4
		if d.shows(p) && !hidden {
			shown = append(shown, page.Point(p))
			d.avoidLine([]mark.Point{p, p}, 2*r)
		}
	}
	if len(shown) > 0 {
		d.free = append(d.free, d.markers(s, shown...)...)
	}
}

// interval draws a Bracket from its ends in data units and on the page.
func (d *drawing) interval(data, points []mark.Point, s theme.Style) {
	if len(points) != 2 {
		return
	}
	from, to, ok := boxOf(d.plot.Grow(straight)).ClipSegment(points[0], points[1])
	if !ok {
		return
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
	out := xy(0, -1)
	if data[0].X != data[1].X || data[0].Y == d.Window.Y.Lo {
		out = xy(1, 0)
	}
	d.free = append(d.free, d.bracket(s, [2]page.Point{page.Point(from), page.Point(to)}, endings, out)...)
	d.avoidLine([]mark.Point{from, to}, d.scaled(2*capHalf))
}

// thinned returns a polyline without the corners that cannot be seen, by
// keeping the one furthest from the chord and thinning both sides of it.
func thinned(points []mark.Point) []page.Point {
	out := append(make([]page.Point, 0, len(points)), page.Point(points[0]))
	var keep func(lo, hi int)
	keep = func(lo, hi int) {
		furthest, worst := 0, straight*straight
		for i := lo + 1; i < hi; i++ {
			if d := squaredDistance(points[i], points[lo], points[hi]); d > worst {
				furthest, worst = i, d
			}
		}
		if furthest == 0 {
			out = append(out, page.Point(points[hi]))
			return
		}
		keep(lo, furthest)
		keep(furthest, hi)
	}
	keep(0, len(points)-1)
	return out
}

// squaredDistance is that from p to the segment ab.
func squaredDistance(p, a, b mark.Point) float64 {
	dx, dy, px, py := b.X-a.X, b.Y-a.Y, p.X-a.X, p.Y-a.Y
	if along := px*dx + py*dy; along > 0 {
		t := min(along/(dx*dx+dy*dy), 1)
		px, py = px-t*dx, py-t*dy
	}
	return px*px + py*py
}
