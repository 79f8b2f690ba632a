package layout

import (
	"cmp"
	"image/color"
	"iter"
	"slices"
	"strconv"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/layout/label"
	"figgen/internal/layout/page"
	"figgen/internal/layout/theme"
)

// Lengths round text in a plot, in ems.
const (
	clearance = 0.12 // to the grid and to faint lines
	longLabel = 14   // a wider label is broken, unless it takes less than half the plot's width
	haloWidth = 0.3  // of the stroke round a text that lies on a line
)

// wanted is a label that has no place yet.
type wanted struct {
	label.Label
	caption
	ink color.NRGBA
}

// identity tells a mark's label from the others, in every frame.
func identity(m *mark.Mark) string { return cmp.Or(m.ID, m.Text) }

// named reports whether a mark has text to stand by it.
func (d *drawing) named(m *mark.Mark) bool { return m.Text != "" || d.InlineLegend && m.Legend != "" }

// label asks for the labels of a mark: its text, or else its entry in an inline legend.
func (d *drawing) label(m *mark.Mark, s theme.Style, t trace) {
	shown := t.shown
	tinted := s.Tint > 0 || s.Hatch.Pitch > 0
	if m.Shape == mark.Region && tinted && t.parts != nil && (m.Role == mark.UserRegion || d.named(m)) {
		d.sets = append(d.sets, t.parts)
	}
	if len(shown) == 0 || !d.named(m) {
		return
	}
	l, text := label.Label{ID: identity(m), Parts: shown, Side: m.Side, Radius: d.scaled(s.Width) / 2}, m.Text
	if text == "" {
		i := entryOf(d.Legend, m)
		if i < 0 {
			return
		}
		l.ID, text = "entry "+strconv.Itoa(i), m.Legend
	}
	switch m.Shape {
	case mark.Dots:
		l.Kind, l.Radius = label.Dot, d.inkRadius(s)
	case mark.Note, mark.Tag:
		l.Kind, l.Radius, l.Optional = label.Place, 0, m.Shape == mark.Tag
		if m.Role == mark.Scaffold {
			l.Kind = label.Pinned
		}
	case mark.Region:
		l.Kind = label.Region
		if outline := slices.DeleteFunc(d.border(shown), func(line []geom.Point) bool { return line == nil }); !tinted && len(outline) > 0 {
			l.Kind, l.Parts = label.Curve, outline
		}
	case mark.Bracket:
		l.Kind, l.Radius = label.Segment, d.scaled(capHalf)
	case mark.Line:
		switch {
		case m.Role == mark.Contour:
			l.Kind, l.Optional = label.Level, true
		case m.Text != "" && len(m.Points) == 2 && (d.shows(d.onPage(m.Points[0])) || d.shows(d.onPage(m.Points[1]))):
			if l.Kind = label.Segment; m.Style.Arrow != 0 && m.Style.Arrow != mark.ArrowBoth {
				l.Kind = label.Arrow
			}
		default:
			l.Kind = label.Curve
		}
	}
	// The parts of one thing are labelled once. Equal texts on marks with no ID are different things.
	if m.ID == "" && m.Text != "" {
		l.ID += " " + strconv.Itoa(d.repeats[l.ID])
		d.repeats[m.Text]++
	} else if i, known := d.labelled[l.ID]; known {
		if w := &d.labels[i]; w.Kind == l.Kind && l.Kind > label.Place {
			w.Parts = append(w.Parts, l.Parts...)
		} else if l.Kind == label.Curve && w.Kind != label.Segment && w.Kind != label.Arrow { // a curve is named, rather than its dots or its band
			l.Size = w.Size
			w.Label, w.ink = l, s.TextColor
		}
		return
	}
	d.want(l, text, s.TextSize*d.em, s.TextColor)
}

func (d *drawing) want(l label.Label, text string, typeSize float64, ink color.NRGBA) {
	c := d.newCaption(text, typeSize, min(max(d.room.Width()/2, longLabel*d.em), d.room.Width()-2*haloWidth*d.em))
	if l.Kind == label.Tick && l.Side == mark.Below { // the names along an axis share a baseline
		raise := max(lineAscent*typeSize-c.ascent, 0)
		c.ascent, c.size.Y = c.ascent+raise, c.size.Y+raise
	}
	l.Size = geom.Pt(max(c.size.X, d.widths[l.ID]), c.size.Y)
	d.labelled[l.ID], d.labels = len(d.labels), append(d.labels, wanted{l, c, ink})
}

// emptyRoom is the room of the drawing's labels before any has a place.
func (d *drawing) emptyRoom(frame int) (*label.Room, []label.Label) {
	// Drops fence a moving point in, so they give way where points have names.
	room := d.inkedRoom(frame, slices.ContainsFunc(d.labels, func(w wanted) bool { return w.Kind == label.Dot }))
	for _, rings := range d.sets {
		room.AddRegion(rings)
	}
	labels := make([]label.Label, len(d.labels))
	for i, w := range d.labels {
		labels[i] = w.Label
	}
	return room, labels
}

// Settle gives each label of a panel its width and its home, from some frames, by number and in order. Call it before Draw.
// The poster is the frame in which they should look best.
// With rough frames, it gives up and returns false if a label cannot keep one place through them.
func (l *Layout) Settle(index int, frames iter.Seq2[int, Content], poster int, rough bool) (settled bool) {
	p := l.panels[index]
	var rooms []*label.Room
	var labels [][]label.Label
	widths := map[string]float64{}
	for number, c := range frames {
		if len(c.XTicks)+len(c.YTicks)+len(p.fixtures.labels) == 0 && !slices.ContainsFunc(c.Marks, func(m mark.Mark) bool { return m.Text != "" || p.InlineLegend }) {
			continue
		}
		room, all := l.draw(p, c).emptyRoom(number)
		room.Poster = number >= poster && !slices.ContainsFunc(rooms, func(r *label.Room) bool { return r.Poster })
		rooms, labels = append(rooms, room), append(labels, all)
		for _, one := range all {
			widths[one.ID] = max(widths[one.ID], one.Size.X)
		}
	}
	for _, all := range labels {
		for i := range all {
			all[i].Size.X = widths[all[i].ID]
		}
	}
	p.widths = widths
	p.homes, settled = label.Settle(rooms, labels, rough)
	return settled
}

// addLabels places the labels and draws them.
func (d *drawing) addLabels(frame int, moved bool) {
	if len(d.labels) == 0 {
		return
	}
	room, labels := d.emptyRoom(frame)
	var boxes []geom.Box
	homes := d.homes
	if moved {
		homes = homes.WithoutPosts()
	}
	placed := room.Place(labels, homes)
	for i, p := range placed {
		if !p.Shown {
			continue
		}
		// A text that is narrower than its slot keeps to the side of its mark.
		w := &d.labels[i]
		if p.Away.X < -0.5 {
			p.Box.X.Lo = p.Box.X.Hi - w.size.X
		}
		p.Box.X.Hi = p.Box.X.Lo + w.size.X
		for _, item := range d.setCaption(w.caption, p.Box.Min(), w.ink) {
			if p.Covers {
				d.free = append(d.free, page.Item{Path: item.Text.Outline(), Stroke: page.Stroke{Color: d.theme.Background(), Width: haloWidth * d.em}})
			}
			d.free = append(d.free, item)
		}
		boxes = append(boxes, p.Box.Pad(clearance*d.em))
	}
	for i, p := range placed {
		if p.Leader != nil {
			parts := without([][]geom.Point{p.Leader}, slices.Concat(boxes, d.fixtures.texts))
			d.free = append(d.free, d.stroked(parts, theme.Style{Color: d.labels[i].ink, Width: label.LeaderWidth * referenceSize})...)
		}
	}
	d.clear(boxes)
}
