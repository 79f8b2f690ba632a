package layout

import (
	"slices"
	"strings"

	"figgen/internal/geom"

	"gonum.org/v1/plot/vg/draw"
)

// row is the panels that stand side by side, with the text above and below them.
type row struct {
	panels       []*panel
	axes         []*axes
	headers      []header
	legends      []block // one for each panel, or one for all
	above, below float64 // the heights of the headers, and of the axes
	overhead     float64 // the part of above that the axes take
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
func (l *Layout) rows(f Figure, tiles draw.Tiles, body geom.Box) ([]*row, error) {
	var rows []*row
	tiles.Rows = 1
	for specs := range slices.Chunk(f.Panels, tiles.Cols) {
		r := &row{weight: 1}
		// Of three views in the usual arrangement, the last spans its row.
		spans := len(f.Panels) == 3 && len(specs) == 1 && tiles.Cols == 2
		for i, spec := range specs {
			index := len(l.panels) + i
			p := &panel{Panel: spec, asked: spec.Window, cell: body, contents: contents(l.frames, index)}
			a := l.newAxes(p, 0.7*body.Width()/float64(tiles.Cols))
			if !spans {
				tile := tiles.At(a.over(body), i, 0)
				p.cell.X.Lo, p.cell.X.Hi = tile.Min.X.Points(), tile.Max.X.Points()
			} else if !p.EqualAspect {
				r.weight = spanningHeight
			}
			h := l.header(l.frames, p, index)
			if max(h.title.width(), h.readout.width()) > p.cell.Width() {
				return nil, ErrTooNarrow
			}
			_, below := a.margins()
			r.above, r.below = max(r.above, h.height(l.em)+headerGap*l.em, lineAscent*l.em/2), max(r.below, below)
			r.overhead = max(r.overhead, a.top)
			r.panels, r.axes, r.headers = append(r.panels, p), append(r.axes, a), append(r.headers, h)
		}
		r.above += r.overhead
		rows, l.panels = append(rows, r), append(l.panels, r.panels...)
	}
	// Views that are all alike have one legend, below the last row.
	if last := rows[len(rows)-1]; len(rows) > 1 && alike(l.panels) {
		last.setLegends(l.em, l.legend(l.entries(0, len(l.panels)), body.Width()))
		return rows, nil
	}
	first := 0
	for _, r := range rows {
		l.addLegends(r, first, body)
		first += len(r.panels)
	}
	return rows, nil
}

func alike(panels []*panel) bool {
	return !slices.ContainsFunc(panels, func(p *panel) bool { return p.Group != panels[0].Group })
}

func (l *Layout) header(frames []Frame, p *panel, index int) header {
	const indent = 4.5 // ems; a title starts at its plot, and leaves this much for the ordinate
	width := p.cell.Width()
	h := header{
		title:   l.title(frames, func(f *Frame) string { return strings.TrimSpace(p.Letter + " " + f.Panels[index].Title) }, l.em, width),
		readout: l.readout(frames, func(f *Frame) []Reading { return f.Panels[index].Readout }, width),
	}
	h.sameLine = len(h.title) == 1 && len(h.readout) == 1 && h.title.width()+h.readout.width()+(fieldGap+indent)*l.em <= width
	return h
}

// entries lists the legend of n panels from the first.
func (l *Layout) entries(first, n int) []entry {
	specs := make([]*Panel, n)
	for i := range specs {
		specs[i] = &l.panels[first+i].Panel
	}
	return entries(first, specs...)
}

// addLegends gives each view of a row its legend. They share one if they are alike,
// if their own would repeat each other, or if those would take much of the height.
func (l *Layout) addLegends(r *row, first int, body geom.Box) {
	var own []block
	n, mostLines, listed := len(r.panels), 0, 0
	for i, p := range r.panels {
		its := l.entries(first+i, 1)
		own = append(own, l.legend(its, p.cell.Width()-entryGap*l.em/2))
		mostLines, listed = max(mostLines, len(own[i])), listed+len(its)
	}
	all := l.entries(first, n)
	if shared := l.legend(all, body.Width()); n > 1 && (alike(r.panels) || listed-len(all) >= n || mostLines > 2 && len(shared) < mostLines) {
		r.setLegends(l.em, shared)
	} else {
		r.setLegends(l.em, own...)
	}
}

func (r *row) setLegends(em float64, legends ...block) {
	r.legends = legends
	for _, b := range legends {
		if len(b) > 0 {
			r.legend = max(r.legend, legendGap*em+b.height(em))
		}
	}
}

// finish draws the axes of a row, and sets the text round them.
func (l *Layout) finish(r *row, body geom.Box) {
	top, bottom := r.panels[0].plot.Y.Lo, 0.0
	for _, p := range r.panels {
		top, bottom = min(top, p.plot.Y.Lo), max(bottom, p.plot.Y.Hi)
	}
	for i, p := range r.panels {
		l.drawAxes(r.axes[i], p)
		h := r.headers[i]
		lines := slices.Concat(h.title, h.readout)
		if h.sameLine {
			lines = block{join(max(p.plot.Width()-h.title.width()-h.readout.width(), l.em), lines...)}
		}
		l.lines = append(l.lines, l.set(lines, top-r.overhead-headerGap*l.em-lines.height(l.em), flushLeft, p.plot, p.cell)...)
	}
	for i, b := range r.legends {
		over, within := r.panels[i].plot, r.panels[i].cell
		if len(r.legends) < len(r.panels) || b.width() > within.Width() {
			over.X.Hi, within = r.panels[len(r.panels)-1].plot.X.Hi, body
		}
		l.lines = append(l.lines, l.set(b, bottom+r.below+legendGap*l.em, centred, over, within)...)
	}
}
