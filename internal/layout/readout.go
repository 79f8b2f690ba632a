package layout

import (
	"slices"
	"strings"

	"figgen/internal/layout/page"
)

// Readout is a line of named values.
type Readout []Field

// Field is one value of a readout, as cells side by side. Each cell has a slot
// as wide as its widest text, so that changing digits move nothing.
type Field []Cell

// Cell is the TeX maths in one slot: one text for each frame, or one for all.
type Cell []string

// slot is a placed cell. A number ends at the slot's right edge, which keeps
// decimal points still; other text starts at its left.
type slot struct {
	cell  Cell
	at    page.Point
	width float64
}

func (s slot) item(p pen, frame int) []page.Item {
	text := s.cell[frame]
	if text == "" {
		return nil
	}
	run := typeset("$" + text + "$")
	if strings.ContainsAny(text, "0123456789") {
		s.at.X += s.width - run.Width*p.em
	}
	return []page.Item{p.text(run, s.at, p.em, p.theme.Text())}
}

// readout returns a piece for each field. A field wider than width comes apart into its cells.
func (p pen) readout(r Readout, width float64) []piece {
	var pieces []piece
	for _, field := range r {
		cells := make([]piece, len(field))
		for i, cell := range field {
			cells[i] = p.cell(cell)
		}
		pieces = append(pieces, fill(cells, 0, width)...)
	}
	return pieces
}

func (p pen) cell(c Cell) piece {
	var size piece
	for k, text := range c {
		if text != "" && (k == 0 || text != c[k-1]) {
			run := typeset("$" + text + "$")
			size = piece{width: max(size.width, run.Width*p.em), ascent: max(size.ascent, ascent(run)*p.em), descent: max(size.descent, descent(run)*p.em)}
		}
	}
	size.place = func(l *Layout, at page.Point) {
		s := slot{c, at, size.width}
		if slices.ContainsFunc(c, func(text string) bool { return text != c[0] }) {
			l.slots = append(l.slots, s)
		} else {
			l.above = append(l.above, s.item(p, 0)...)
		}
	}
	return size
}
