package layout

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"figgen/internal/geom"
)

// Lengths between the parts of a figure, in ems.
const (
	pageMargin = 0.4
	columnGap  = 0.5
	rowGap     = 0.45
	headerGap  = 0.15 // above a plot; its top tick label may reach into the line above
	legendGap  = 0.42

	leastPlot       = 3    // the least side of a plot
	crampedPlot     = 5.5  // a page that can grow does so rather than have lower plots
	comfortablePlot = 8    // the height that they then get
	crampedView     = 16   // two views stand one above the other rather than be narrower, if the page can grow
	stackedHeight   = 0.42 // of each of their plots, against the page's width
	spanningHeight  = 0.68 // of a view that spans a row, against the others
)

// The errors of a size that cannot hold the views.
var (
	ErrTooNarrow = errors.New("the figure is too narrow to hold its views")
	ErrTooLow    = errors.New("the figure is too low to hold its views")
)

// ErrWindow is the error of a window that is empty or endless in scaled units.
var ErrWindow = errors.New("a view has no window that its axes can show")

// New lays a figure out.
func New(f Figure) (*Layout, error) {
	for _, p := range f.Panels {
		for _, s := range []geom.Span{p.X.Scale.ToSpan(p.Window.X), p.Y.Scale.ToSpan(p.Window.Y)} {
			if !(s.Size() > 0) || math.IsInf(s.Size(), 0) {
				return nil, ErrWindow
			}
		}
	}
	l, err := arrange(f)
	for tries := 0; errors.Is(err, ErrTooNarrow) && f.OpenWidth && tries < 12; tries++ {
		f.Width *= 1.2
		l, err = arrange(f)
	}
	return l, err
}

func arrange(f Figure) (*Layout, error) {
	l := &Layout{pen: f.pen(), frames: f.Frames}
	l.width, l.height = l.snap(f.Width, 0), l.snap(f.Height, 0)
	body := geom.Rect(geom.Point{}, geom.Pt(l.width, l.height)).Pad(-pageMargin * l.em)
	columns := cmp.Or(f.Columns, 2)
	square := slices.ContainsFunc(f.Panels, func(p Panel) bool { return p.EqualAspect })
	if f.Columns == 0 && len(f.Panels) == 2 && f.OpenHeight && !square && body.Width() < 2*crampedView*l.em {
		columns, f.plotHeight = 1, max(stackedHeight*f.Width, crampedPlot*l.em)
	}
	tiles := draw.Tiles{Cols: min(columns, len(f.Panels)), PadX: vg.Points(columnGap * l.em)}
	if body.Width() < leastPlot*l.em*float64(tiles.Cols) {
		return nil, ErrTooNarrow
	}

	top := l.heading(l.frames, body.Width())
	rows, err := l.rows(f, tiles, body)
	if err != nil || top.width() > body.Width() {
		return nil, ErrTooNarrow
	}
	if len(top) > 0 {
		l.lines = l.set(top, body.Y.Lo, centred, body, body)
		body.Y.Lo += top.height(l.em) + headerGap*l.em
	}
	if err := l.stack(rows, body, &f); err != nil {
		return nil, err
	}
	// The sizes of the plots decide the windows, whose ticks decide the margins, and so the sizes.
	for range 3 {
		if err := l.align(rows, tiles, body); err != nil {
			return nil, err
		}
		if !l.fitWindows(rows) {
			break
		}
	}
	l.fitAspects(rows, f.OpenHeight)
	for _, r := range rows {
		l.finish(r, body)
	}
	return l, l.checkText()
}

// heading is the title and the readout of a whole figure.
func (p pen) heading(frames []Frame, width float64) block {
	return slices.Concat(
		p.title(frames, func(f *Frame) string { return f.Title }, headingSize*p.em, width),
		p.readout(frames, func(f *Frame) []Reading { return f.Readout }, width))
}

// stack shares the height among the rows, and sets the top and bottom of each plot.
func (l *Layout) stack(rows []*row, body geom.Box, f *Figure) error {
	spare, weights, lightest := body.Height()-rowGap*l.em*float64(len(rows)-1), 0.0, 1.0
	for _, r := range rows {
		spare -= r.above + r.below + r.legend
		weights, lightest = weights+r.weight, min(lightest, r.weight)
	}
	if wanted := cmp.Or(f.plotHeight, comfortablePlot*l.em) * weights; f.plotHeight > 0 || f.OpenHeight && spare < crampedPlot*l.em*weights {
		l.height, spare = l.snap(l.height+wanted-spare, 0), wanted
	}
	if spare/weights*lightest < leastPlot*l.em { // no row can give up any of its share
		weights = float64(len(rows))
		for _, r := range rows {
			r.weight = 1
		}
	}
	if spare/weights < leastPlot*l.em {
		return ErrTooLow
	}
	y, line := body.Y.Lo, l.hairline(frameWidth)
	for _, r := range rows {
		height := spare * r.weight / weights
		for i, p := range r.panels {
			p.plot.Y.Lo, p.plot.Y.Hi = l.snap(y+r.above, line), l.snap(y+r.above+height, line)
			r.axes[i].fitHeight(p)
		}
		y += r.above + height + r.below + r.legend + rowGap*l.em
	}
	return nil
}

// align sets the sides of each plot: all are equally wide, and those of a column line up.
func (l *Layout) align(rows []*row, tiles draw.Tiles, body geom.Box) error {
	tiles.Rows = len(rows)
	grid := make([][]*plot.Plot, len(rows))
	for j, r := range rows {
		grid[j] = make([]*plot.Plot, tiles.Cols)
		for i, a := range r.axes {
			grid[j][i], tiles.PadRight = a.Plot, max(tiles.PadRight, vg.Points(a.right))
		}
	}
	tiles.PadX += tiles.PadRight
	body.Y.Hi = 1e5 // the heights are settled already
	canvases := plot.Align(grid, tiles, rows[0].axes[0].over(body))
	line := l.hairline(frameWidth)
	for j, r := range rows {
		for i, p := range r.panels {
			data := r.axes[i].DataCanvas(canvases[j][i])
			if p.cell.Width() == body.Width() {
				data.Max.X = vg.Points(body.X.Hi) - tiles.PadRight
			}
			left := max(data.Min.X.Points(), p.cell.X.Lo+r.axes[i].left)
			p.plot.X.Lo, p.plot.X.Hi = l.snap(left, line), l.snap(data.Max.X.Points(), line)
			if p.plot.Width() < leastPlot*l.em {
				return ErrTooNarrow
			}
		}
	}
	return nil
}

// checkText refuses a layout in which a word that cannot be broken has left the page, or lies on another.
func (l *Layout) checkText() error {
	whole := geom.Rect(geom.Point{}, geom.Pt(l.width, l.height))
	var boxes []geom.Box
	items := slices.Clone(l.above)
	for _, line := range l.lines {
		items = append(items, line.items(&l.frames[0])...)
	}
	for _, item := range items {
		if item.Text.Run == nil {
			continue
		}
		box := item.Text.Box()
		if !whole.Covers(box) || slices.ContainsFunc(boxes, box.Overlaps) {
			if item.Text.Upward {
				return ErrTooLow
			}
			return ErrTooNarrow
		}
		boxes = append(boxes, box)
	}
	return nil
}
