package layout

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/layout/page"
	"figgen/internal/layout/theme"
)

// Lengths round text in a plot, in ems.
const (
	clearance = 0.1  // between a tag and anything else
	haloWidth = 0.32 // of the stroke round a user's label
	tagReach  = 2.4  // the furthest that a tag strays from its point
	hop       = 1.5  // a longer move of a tag between two frames costs no more than this
)

// inertia is the cost of moving a tag, against that of its distance from its point.
// It is below 1, so that a tag still slides towards its point when it can.
const inertia = 0.8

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

// places holds where each tag stands, in ems from its point.
type places map[string]page.Point

// remoteness is the cost of a place. The left is a little better than the right, to settle ties.
func remoteness(p page.Point) float64 { return math.Hypot(p.X, 1.2*p.Y) + 0.08*p.X + 0.02*p.Y }

// offsets are the places tried for a tag, the best first.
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
	slices.SortStableFunc(all, func(p, q page.Point) int { return cmp.Compare(remoteness(p), remoteness(q)) })
	return all
}()

// Steady walks through the frames of a panel that has tags, so that in each frame
// they can stay near their places in the one before. Call it before Page.
func (l *Layout) Steady(panel, frames int, marks func(frame int) []mark.Mark) {
	p := l.panels[panel]
	p.before = make(map[int]places, frames)
	for k := range frames - 1 {
		p.before[k+1] = l.draw(p, k, marks(k)).placed
	}
}

// centredOn sets a run with the middle of its ink on a point.
func (d *drawing) centredOn(run *page.Run, p page.Point, s theme.Style) page.Item {
	return d.text(run, xy(p.X-run.Width*d.em/2, p.Y+(run.Ascent-run.Descent)*d.em/2), d.em, s.Color)
}

// tag sets text at the free place that costs least: for its distance from a
// point, and for any move since the frame before.
func (d *drawing) tag(m mark.Mark, at mark.Point, s theme.Style) {
	if !d.shows(at) {
		return
	}
	run := typeset(m.Text)
	set := func(o page.Point) (page.Item, page.Rect) {
		item := d.centredOn(run, xy(at.X+o.X*d.em, at.Y+o.Y*d.em), s)
		return item, item.Text.Box().Grow(clearance * d.em)
	}
	_, centre := set(page.Point{})
	near := d.near(centre.Grow((tagReach + clearance) * d.em))
	last, seen := d.previous[m.Text]
	best, least := page.Point{}, math.Inf(1)
	for _, o := range offsets {
		cost := remoteness(o)
		if cost >= least {
			break
		}
		if m.Role == mark.Gap { // from below, it would seem to name the dot at the foot of the gap
			cost += 2 * max(o.Y-0.3, 0)
		}
		if seen {
			cost += inertia * min(math.Hypot(o.X-last.X, o.Y-last.Y), hop)
		}
		if cost >= least {
			continue
		}
		if _, box := set(o); d.plot.Contains(box) && !near.block(box) {
			best, least = o, cost
		}
	}
	if !math.IsInf(least, 1) {
		d.placed[m.Text] = best
		d.addText(set(best))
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
