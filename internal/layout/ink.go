package layout

import (
	"math"
	"slices"
	"sync"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/layout/label"
	"figgen/internal/layout/page"
	"figgen/internal/layout/theme"
)

// A mark that stands still is laid out once, and all pages point to its one path.
// The writers know such a path by its address, and do not read it again.

// ink is what marks put on the page.
type ink struct {
	clipped []page.Item // lines and regions, which end at the frame
	free    []page.Item // dots, brackets and text, which may lie across it

	// What labels must keep clear of.
	lines []stroke
	discs []disc
	faint []faint
}

// trace is a mark on the page: the parts of a line or a region that are painted, and what shows, if it may need a label.
type trace struct{ parts, shown [][]geom.Point }

// stillMark is a mark that stands still, laid out on its own. It is then read-only.
type stillMark struct {
	sync.Once
	ink
	trace
}

// stillRoom is a room that holds the fixtures and some still marks. Frames with the same marks start from a copy.
type stillRoom struct {
	*label.Room
	marks     []*stillMark
	softDrops bool
}

// obstruct tells a room what its labels must keep clear of. Soft drops give way to them.
func (p pen) obstruct(room *label.Room, k *ink, softDrops bool) {
	for _, s := range k.lines {
		room.AddLine(s.points, s.width)
	}
	for _, c := range k.discs {
		room.AddDot(c.centre, c.radius)
	}
	for _, f := range k.faint {
		for _, line := range f.lines {
			switch {
			case f.still: // it is in the still room
			case f.role == mark.Drop && !softDrops:
				room.AddLine(line, p.scaled(1))
			case f.role == mark.Drop || f.role == mark.Contour:
				room.AddFaint(line)
			}
		}
	}
}

// inkedRoom returns a room with all that is drawn.
func (d *drawing) inkedRoom(frame int, softDrops bool) *label.Room {
	base := d.stillRoom.Load()
	if base == nil || base.softDrops != softDrops || !slices.Equal(base.marks, d.stills) {
		base = &stillRoom{label.NewRoom(d.room, d.em), d.stills, softDrops}
		d.obstruct(base.Room, &ink{lines: d.fixtures.lines}, softDrops)
		for _, box := range d.fixtures.texts {
			base.AddText(box)
		}
		for _, m := range d.stills {
			d.obstruct(base.Room, &m.ink, softDrops)
		}
		d.stillRoom.Store(base)
	}
	room := base.In(frame)
	d.obstruct(room, &d.ink, softDrops)
	return room
}

// reserve makes room for the usual ink of some marks.
func (k *ink) reserve(marks []mark.Mark) {
	dots := 0
	for i := range marks {
		if marks[i].Shape == mark.Dots {
			dots++
		}
	}
	k.free, k.clipped = make([]page.Item, 0, 2*dots), make([]page.Item, 0, len(marks)-dots)
}

// paint adds the ink of a mark.
func (d *drawing) paint(m *mark.Mark, s theme.Style) trace {
	if m.Still == nil {
		return d.shape(m, s)
	}
	found, known := d.still.Load(m.Still)
	if !known {
		found, _ = d.still.LoadOrStore(m.Still, &stillMark{})
	}
	still := found.(*stillMark)
	still.Do(func() {
		alone := drawing{pen: d.pen, panel: d.panel}
		still.trace = alone.shape(m, s)
		still.ink, still.shown = alone.ink, slices.Clip(still.shown)
	})
	for _, f := range still.faint {
		f.item, f.still = f.item+len(d.clipped), true
		d.faint = append(d.faint, f)
	}
	d.clipped, d.free = append(d.clipped, still.clipped...), append(d.free, still.free...)
	d.stills = append(d.stills, still)
	return still.trace
}

func (d *drawing) shape(m *mark.Mark, s theme.Style) (t trace) {
	switch m.Shape {
	case mark.Line:
		return d.line(m, s)
	case mark.Region:
		return d.region(m, s)
	case mark.Dots:
		t.shown = d.dots(m, s)
	case mark.Bracket:
		t.shown = d.interval(m, s)
	case mark.Note, mark.Tag:
		if at := d.onPage(m.Points[0]); d.shows(at) || m.Role == mark.Scaffold && !math.IsNaN(at.X+at.Y) {
			t.shown = [][]geom.Point{{at}}
		}
	}
	return t
}
