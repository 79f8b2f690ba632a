package layout

import (
	"slices"

	"figgen/internal/geom"
	"figgen/internal/layout/page"
)

// piece is something that stands on a line of text: a title, a reading or an entry of a legend.
type piece struct {
	width, ascent, descent float64 // in points
	// draw sets the piece with the left of its baseline at a point.
	draw func(at geom.Point) []page.Item
	// in, if it is set, gives the piece as it is in a frame. That is never narrower,
	// and is wider only in a frame that was not measured.
	in func(*Frame) piece
}

func (p piece) shown(f *Frame) piece {
	if p.in == nil {
		return p
	}
	return p.in(f)
}

// run is a line of text as a piece.
func (p pen) run(run *page.Run, size float64) piece {
	return piece{width: run.Width * size, ascent: ascent(run) * size, descent: descent(run) * size, draw: func(at geom.Point) []page.Item {
		if len(run.Glyphs) == 0 {
			return nil
		}
		return []page.Item{p.text(run, at, size, p.theme.Text())}
	}}
}

// words returns a text as one piece for each of its lines.
func (p pen) words(text string, size, width float64) []piece {
	var pieces []piece
	for _, run := range wrap(text, width/size) {
		pieces = append(pieces, p.run(run, size))
	}
	return pieces
}

// slots is words for a text that changes: each line is as wide as it is in any of some examples.
// The text starts at the left of its slot and is set tight, so no frame looks padded;
// digits are all equally wide, so a change of digits moves nothing.
func (p pen) slots(examples []string, text func(*Frame) string, size, width float64) []piece {
	var slots, first []piece
	for k, example := range slices.Compact(examples) {
		lines := p.words(example, size, width)
		if k == 0 {
			first = lines
		}
		for i, line := range lines {
			if i == len(slots) {
				slots = append(slots, piece{})
			}
			s := &slots[i]
			s.width, s.ascent, s.descent = max(s.width, line.width), max(s.ascent, line.ascent), max(s.descent, line.descent)
		}
	}
	for i, slot := range slots {
		slots[i].in = func(f *Frame) piece {
			lines, line := first, join(0)
			if t := text(f); t != examples[0] {
				lines = p.words(t, size, width)
			}
			if i == len(slots)-1 && i < len(lines) { // the last slot takes all that is left
				line = join(size/3, lines[i:]...)
			} else if i < len(lines) {
				line = lines[i]
			}
			line.width = max(line.width, slot.width)
			return line
		}
	}
	return slots
}

// join sets pieces side by side on one baseline.
func join(gap float64, pieces ...piece) piece {
	joined := piece{width: -gap}
	for _, p := range pieces {
		joined.width += gap + p.width
		joined.ascent, joined.descent = max(joined.ascent, p.ascent), max(joined.descent, p.descent)
	}
	joined.draw = func(at geom.Point) (items []page.Item) {
		for _, p := range pieces {
			items = append(items, p.draw(at)...)
			at.X += p.width + gap
		}
		return items
	}
	if slices.ContainsFunc(pieces, func(p piece) bool { return p.in != nil }) {
		joined.in = func(f *Frame) piece {
			shown := make([]piece, len(pieces))
			for i, p := range pieces {
				shown[i] = p.shown(f)
			}
			return join(gap, shown...)
		}
	}
	return joined
}

// flow breaks pieces into the fewest lines that fit a width, and makes those lines even.
func flow(pieces []piece, gap, width float64) block {
	lines := fill(pieces, gap, width)
	for narrower := width * 0.95; len(lines) > 1 && narrower > width/2; narrower *= 0.95 {
		even := fill(pieces, gap, narrower)
		if len(even) > len(lines) {
			break
		}
		lines = even
	}
	return lines
}

func fill(pieces []piece, gap, width float64) block {
	var lines block
	for len(pieces) > 0 {
		n, used := 1, pieces[0].width
		for ; n < len(pieces) && used+gap+pieces[n].width <= width; n++ {
			used += gap + pieces[n].width
		}
		lines, pieces = append(lines, join(gap, pieces[:n]...)), pieces[n:]
	}
	return lines
}

// block is lines, one below the other.
type block []piece

// leading is the space below each line of a block, in ems.
const leading = 0.22

func (b block) height(em float64) float64 {
	h := 0.0
	for _, line := range b {
		h += line.ascent + line.descent + leading*em
	}
	return h
}

func (b block) width() float64 {
	w := 0.0
	for _, line := range b {
		w = max(w, line.width)
	}
	return w
}

// The alignments of a line over a rectangle.
const (
	flushLeft = 0
	centred   = 0.5
)

// line is a piece with its place on the page.
type line struct {
	piece
	baseline, align float64
	over, within    geom.Box
}

// set places a block downwards from top. Each line is aligned over one
// rectangle, and then moved as little as keeps it within another.
func (p pen) set(b block, top, align float64, over, within geom.Box) (lines []line) {
	for _, piece := range b {
		lines = append(lines, line{piece, top + piece.ascent, align, over, within})
		top += piece.ascent + piece.descent + leading*p.em
	}
	return lines
}

// items draws the line for a frame. If that makes it too long for its place, it is made smaller.
func (l line) items(f *Frame) []page.Item {
	p := l.shown(f)
	x := l.over.X.Lo + l.align*(l.over.Width()-l.width)
	at := geom.Pt(max(min(x, l.within.X.Hi-p.width), l.within.X.Lo), l.baseline)
	items := p.draw(at)
	if scale := max(l.width, l.within.Width()) / p.width; scale < 1 && scale > 0 {
		for i, item := range items {
			items[i] = moved(item, scale, geom.Pt((1-scale)*at.X, (1-scale)*at.Y))
		}
	}
	return items
}

// moved scales an item about the corner of the page, and then moves it.
func moved(item page.Item, scale float64, by geom.Point) page.Item {
	move := func(p geom.Point) geom.Point { return geom.Pt(scale*p.X+by.X, scale*p.Y+by.Y) }
	item.Path.Points = slices.Clone(item.Path.Points)
	for i, p := range item.Path.Points {
		item.Path.Points[i] = move(p)
	}
	item.Text.At, item.Text.Size = move(item.Text.At), scale*item.Text.Size
	if item.Clipped() {
		item.Clip = geom.Rect(move(item.Clip.Min()), move(item.Clip.Max()))
	}
	return item
}
