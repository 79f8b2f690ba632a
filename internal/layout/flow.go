package layout

import (
	"figgen/internal/layout/page"
)

// piece is something that stands on a line of text: a title, a reading or an entry of a legend.
type piece struct {
	width, ascent, descent float64 // in points
	// place puts the piece into the layout, with the left of its baseline at a point.
	place func(l *Layout, at page.Point)
}

// words returns a text as one piece for each of its lines.
func (p pen) words(text string, size, width float64) []piece {
	var pieces []piece
	for _, run := range wrap(text, width/size) {
		pieces = append(pieces, piece{run.Width * size, ascent(run) * size, descent(run) * size, func(l *Layout, at page.Point) {
			l.above = append(l.above, p.text(run, at, size, p.theme.Text()))
		}})
	}
	return pieces
}

// join sets pieces side by side on one baseline.
func join(gap float64, pieces ...piece) piece {
	joined := piece{width: -gap}
	for _, p := range pieces {
		joined.width += gap + p.width
		joined.ascent, joined.descent = max(joined.ascent, p.ascent), max(joined.descent, p.descent)
	}
	joined.place = func(l *Layout, at page.Point) {
		for _, p := range pieces {
			p.place(l, at)
			at.X += p.width + gap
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

// set places a block downwards from top. Each line is aligned over one
// rectangle, and then moved as little as keeps it within another.
func (l *Layout) set(b block, top, align float64, over, within page.Rect) {
	for _, line := range b {
		x := over.Min.X + align*(over.Width()-line.width)
		x = max(min(x, within.Max.X-line.width), within.Min.X)
		line.place(l, xy(x, top+line.ascent))
		top += line.ascent + line.descent + leading*l.em
	}
}
