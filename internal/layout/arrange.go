package layout

import (
	"errors"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"figgen/internal/mark"
	"figgen/internal/page"
)

// Lengths between the parts of a figure, in ems.
const (
	pageMargin = 0.4
	columnGap  = 0.5
	rowGap     = 0.45
	headerGap  = 0.15 // above a plot; its top tick label may reach into the line above
	legendGap  = 0.3
	fieldGap   = 1.5 // between the values of a readout
	rightRoom  = labelOverhang * smallSize

	leastPlot       = 3.5  // the least side of a plot
	comfortablePlot = 7    // the side that a plot gets when the page can grow
	spanningHeight  = 0.72 // of a view that spans a row, against the others
)

// The errors of a size that cannot hold the views.
var (
	ErrTooNarrow = errors.New("the figure is too narrow to hold its views")
	ErrTooLow    = errors.New("the figure is too low to hold its views")
)

// New lays a figure out.
func New(f Figure) (*Layout, error) {
	l, err := arrange(f)
	for tries := 0; errors.Is(err, ErrTooNarrow) && f.OpenWidth && tries < 12; tries++ {
		f.Width *= 1.2
		l, err = arrange(f)
	}
	return l, err
}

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

func arrange(f Figure) (*Layout, error) {
	l := &Layout{pen: pen{theme: f.Theme, em: f.FontSize, pixel: page.PointsPerInch / f.DPI}}
	l.width, l.height = l.snap(f.Width, 0), l.snap(f.Height, 0)
	body := page.Rect{Max: xy(l.width, l.height)}.Grow(-pageMargin * l.em)
	columns := f.Columns
	if columns == 0 {
		columns = 2
	}
	tiles := draw.Tiles{Cols: min(columns, len(f.Panels)), PadX: vg.Points(columnGap * l.em)}
	if body.Width() < leastPlot*l.em*float64(tiles.Cols) {
		return nil, ErrTooNarrow
	}

	top := slices.Concat(
		block(l.words(f.Title, headingSize*l.em, body.Width())),
		flow(l.readout(f.Readout, body.Width()), fieldGap*l.em, body.Width()))
	rows, err := l.rows(f, tiles, body)
	if err != nil || top.width() > body.Width() {
		return nil, ErrTooNarrow
	}
	if len(top) > 0 {
		l.set(top, body.Min.Y, centred, body, body)
		body.Min.Y += top.height(l.em) + headerGap*l.em
	}
	if err := l.stack(rows, body, f.OpenHeight); err != nil {
		return nil, err
	}
	if err := l.align(rows, tiles, body); err != nil {
		return nil, err
	}
	for _, r := range rows {
		l.finish(r, body)
	}
	return l, l.checkText()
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

// stack shares the height among the rows, and sets the top and bottom of each plot.
func (l *Layout) stack(rows []*row, body page.Rect, canGrow bool) error {
	spare, weights, lightest := body.Height()-rowGap*l.em*float64(len(rows)-1), 0.0, 1.0
	for _, r := range rows {
		spare -= r.above + r.below + r.legend
		weights, lightest = weights+r.weight, min(lightest, r.weight)
	}
	if wanted := comfortablePlot * l.em * weights; canGrow && spare < wanted {
		l.height, spare = l.snap(l.height+wanted-spare, 0), wanted
	}
	if spare/weights*lightest < leastPlot*l.em {
		return ErrTooLow
	}
	y, line := body.Min.Y, l.hairline(frameWidth)
	for _, r := range rows {
		height := spare * r.weight / weights
		for i, p := range r.panels {
			p.plot.Min.Y, p.plot.Max.Y = l.snap(y+r.above, line), l.snap(y+r.above+height, line)
			r.axes[i].fitHeight(p)
		}
		y += r.above + height + r.below + r.legend + rowGap*l.em
	}
	return nil
}

// align sets the sides of each plot: all are equally wide, and those of a column line up.
func (l *Layout) align(rows []*row, tiles draw.Tiles, body page.Rect) error {
	tiles.Rows = len(rows)
	tiles.PadX += vg.Points(rightRoom * l.em)
	tiles.PadRight = vg.Points(rightRoom * l.em)
	grid := make([][]*plot.Plot, len(rows))
	for j, r := range rows {
		grid[j] = make([]*plot.Plot, tiles.Cols)
		for i, a := range r.axes {
			grid[j][i] = a.Plot
		}
	}
	body.Max.Y = 1e5 // the heights are settled already
	canvases := plot.Align(grid, tiles, rows[0].axes[0].over(body))
	line := l.hairline(frameWidth)
	for j, r := range rows {
		for i, p := range r.panels {
			data := r.axes[i].DataCanvas(canvases[j][i])
			if p.cell.Width() == body.Width() {
				data.Max.X = vg.Points(body.Max.X) - tiles.PadRight
			}
			p.plot.Min.X, p.plot.Max.X = l.snap(data.Min.X.Points(), line), l.snap(data.Max.X.Points(), line)
			if p.plot.Width() < leastPlot*l.em {
				return ErrTooNarrow
			}
		}
	}
	return nil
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

// checkText refuses a layout in which a word that cannot be broken has left the page, or lies on another.
func (l *Layout) checkText() error {
	whole := page.Rect{Max: xy(l.width, l.height)}
	var boxes []page.Rect
	for _, item := range l.above {
		if item.Text.Run == nil {
			continue
		}
		box := item.Text.Box()
		if !whole.Contains(box) || slices.ContainsFunc(boxes, box.Overlaps) {
			if item.Text.Upward {
				return ErrTooLow
			}
			return ErrTooNarrow
		}
		boxes = append(boxes, box)
	}
	return nil
}
