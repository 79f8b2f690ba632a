package layout

import (
	"slices"

	"gonum.org/v1/plot/vg/draw"

	"figgen/internal/draw/mark"
	"figgen/internal/layout/page"
)

// row is the panels that stand side by side, with the text above and below them.
type row struct {
	panels       []*panel
	axes         []*axes
	headers      []header
	legends      []block // one for each panel, or one for all
	above, below float64 // the heights of the headers, and of the axes
	legend       float64 // the height of the legends
	weight       float64 // its share of the height that is left for plots
}

// header is the text above a plot. The readout ends on the title's last line if there is room.
type header struct {
	title, readout block
	sameLine       bool
}

func (h header) height(em float64) float64 {
	if h.sameLine {
		return max(h.title.height(em), h.readout.height(em))
	}
	return h.title.height(em) + h.readout.height(em)
}

// rows deals the panels into rows and sets their text to the width of their cells.
func (l *Layout) rows(f Figure, tiles draw.Tiles, body page.Rect) ([]*row, error) {
	var rows []*row
	tiles.Rows = 1
	for specs := range slices.Chunk(f.Panels, tiles.Cols) {
		r := &row{weight: 1}
		// Of three views in the usual arrangement, the last spans its row.
		spans := len(f.Panels) == 3 && len(specs) == 1 && tiles.Cols == 2
		for i, spec := range specs {
			p := &panel{Panel: spec, cell: body}
			a := l.newAxes(spec, 0.7*body.Width()/float64(tiles.Cols))
			if spans {
				r.weight = spanningHeight
			} else {
				tile := tiles.At(a.over(body), i, 0)
				p.cell.Min.X, p.cell.Max.X = tile.Min.X.Points(), tile.Max.X.Points()
			}
			h := l.header(p)
			if max(h.title.width(), h.readout.width()) > p.cell.Width() {
				return nil, ErrTooNarrow
			}
			_, below := a.margins()
			r.above, r.below = max(r.above, h.height(l.em)+headerGap*l.em, lineAscent*l.em/2), max(r.below, below)
			r.panels, r.axes, r.headers = append(r.panels, p), append(r.axes, a), append(r.headers, h)
		}
		l.addLegends(r, body)
		rows, l.panels = append(rows, r), append(l.panels, r.panels...)
	}
	return rows, nil
}

func (l *Layout) header(p *panel) header {
	const indent = 4.5 // ems; a title starts at its plot, and leaves this much for the ordinate
	width := p.cell.Width()
	h := header{title: l.words(p.Title, l.em, width), readout: flow(l.readout(p.Readout, width), fieldGap*l.em, width)}
	h.sameLine = len(h.title) == 1 && len(h.readout) == 1 && h.title.width()+h.readout.width()+(fieldGap+indent)*l.em <= width
	return h
}

func (l *Layout) addLegends(r *row, body page.Rect) {
	shared := len(r.panels) > 1 && !slices.ContainsFunc(r.panels, func(p *panel) bool { return p.Group != r.panels[0].Group })
	var all []mark.Mark
	for _, p := range r.panels {
		all = AddEntries(all, p.Legend)
		if !shared {
			r.legends = append(r.legends, l.legend(p.Legend, p.cell.Width()-entryGap*l.em/2))
		}
	}
	if shared {
		r.legends = []block{l.legend(all, body.Width())}
	}
	for _, b := range r.legends {
		if len(b) > 0 {
			r.legend = max(r.legend, legendGap*l.em+b.height(l.em))
		}
	}
}

// finish draws the axes of a row, and sets the text round them.
func (l *Layout) finish(r *row, body page.Rect) {
	for i, p := range r.panels {
		l.drawAxes(r.axes[i], p)
		h, bottom := r.headers[i], p.plot.Min.Y-headerGap*l.em
		lines := slices.Concat(h.title, h.readout)
		if h.sameLine {
			lines = block{join(max(p.plot.Width()-h.title.width()-h.readout.width(), l.em), lines...)}
		}
		l.set(lines, bottom-lines.height(l.em), flushLeft, p.plot, p.cell)
	}
	for i, b := range r.legends {
		over, within := r.panels[i].plot, r.panels[i].cell
		if len(r.legends) < len(r.panels) {
			over.Max.X, within = r.panels[len(r.panels)-1].plot.Max.X, body
		}
		l.set(b, over.Max.Y+r.below+legendGap*l.em, centred, over, within)
	}
}
