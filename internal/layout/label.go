package layout

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/mark"
	"figgen/internal/page"
	"figgen/internal/theme"
)

// Lengths round text in a plot, in ems.
const (
	clearance = 0.1  // between a tag and anything else
	haloWidth = 0.32 // of the stroke round a user's label
	tagReach  = 2.4  // the furthest that a tag strays from its point
)

// obstacles are what a tag must keep clear of.
type obstacles struct {
	strokes []stroke
	texts   []page.Rect
}

type stroke struct {
	points []mark.Point
	width  float64
}

func (o *obstacles) avoidLine(points []mark.Point, width float64) {
	o.strokes = append(o.strokes, stroke{points, width})
}

// near returns the obstacles that reach into a rectangle.
func (o *obstacles) near(r page.Rect) *obstacles {
	n := &obstacles{texts: o.texts}
	for _, s := range o.strokes {
		for _, run := range boxOf(r.Grow(s.width / 2)).ClipLine(s.points) {
			n.avoidLine(run, s.width)
		}
	}
	return n
}

func (o *obstacles) block(r page.Rect) bool {
	for _, s := range o.strokes {
		box := boxOf(r.Grow(s.width / 2))
		for i := 1; i < len(s.points); i++ {
			if _, _, crosses := box.ClipSegment(s.points[i-1], s.points[i]); crosses {
				return true
			}
		}
	}
	return slices.ContainsFunc(o.texts, r.Overlaps)
}

// offsets are the places tried for a tag, in ems from its point, the best first.
// The left is a little better than the right, so that a tag does not hop between equal places.
var offsets = func() []page.Point {
	const step = 0.12
	var all []page.Point
	for x := -tagReach; x <= tagReach; x += step {
		for y := -tagReach; y <= tagReach; y += step {
			if math.Hypot(x, y) <= tagReach {
				all = append(all, xy(x, y))
			}
		}
	}
	cost := func(p page.Point) float64 { return math.Hypot(p.X, 1.2*p.Y) + 0.08*p.X + 0.02*p.Y }
	slices.SortStableFunc(all, func(p, q page.Point) int { return cmp.Compare(cost(p), cost(q)) })
	return all
}()

// centredOn sets a run with the middle of its ink on a point.
func (d *drawing) centredOn(run *page.Run, p page.Point, s theme.Style) page.Item {
	return d.text(run, xy(p.X-run.Width*d.em/2, p.Y+(run.Ascent-run.Descent)*d.em/2), d.em, s.Color)
}

// tag sets text at the nearest free place to a point.
func (d *drawing) tag(text string, at mark.Point, s theme.Style) {
	if !d.shows(at) {
		return
	}
	run := typeset(text)
	near := d.near(d.centredOn(run, page.Point(at), s).Text.Box().Grow((tagReach + 2*clearance) * d.em))
	for _, o := range offsets {
		item := d.centredOn(run, xy(at.X+o.X*d.em, at.Y+o.Y*d.em), s)
		if box := item.Text.Box().Grow(clearance * d.em); d.plot.Contains(box) && !near.block(box) {
			d.addText(item, box)
			return
		}
	}
}

// note sets a user's text on its point, or as near to it as keeps it in the frame.
func (d *drawing) note(text string, at mark.Point, s theme.Style) {
	if !d.shows(at) {
		return
	}
	runs := wrap(text, d.plot.Width()/d.em-2*haloWidth)
	room := d.plot.Grow(-haloWidth * d.em)
	lineHeight := 0.0
	for _, run := range runs {
		lineHeight = max(lineHeight, (ascent(run)+descent(run)+leading)*d.em)
	}
	half := lineHeight * float64(len(runs)) / 2
	y := max(min(at.Y, d.plot.Max.Y-half), d.plot.Min.Y+half) - half + lineHeight/2
	for _, run := range runs {
		half := run.Width * d.em / 2
		item := d.centredOn(run, xy(max(min(at.X, room.Max.X-half), room.Min.X+half), y), s)
		d.free = append(d.free, page.Item{Path: item.Text.Outline(), Stroke: page.Stroke{Color: d.theme.Background(), Width: haloWidth * d.em}})
		d.addText(item, item.Text.Box().Grow(clearance*d.em))
		y += lineHeight
	}
}

// addText adds text to the plot, and interrupts the grid behind it.
func (d *drawing) addText(item page.Item, box page.Rect) {
	var patch page.Path
	patch.Rect(box)
	d.clearings = append(d.clearings, page.Item{Path: patch, Fill: d.theme.Background(), Clip: d.plot})
	d.free = append(d.free, item)
	d.texts = append(d.texts, box)
}
