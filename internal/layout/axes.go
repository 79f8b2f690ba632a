package layout

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"figgen/internal/layout/page"
)

const (
	frameWidth, gridWidth = 0.5, 0.36 // in a theme's units
	tickLength            = 0.3       // ems
	tickLabelGap          = 0.22      // ems
	yLabelGap             = 0.35      // ems
)

// axes are the two axes of a panel, which gonum/plot measures and draws. Both
// run from 0 to 1, so gonum never meets an extreme number.
type axes struct {
	*plot.Plot
	canvas         *canvas
	xLabel, yLabel *lettering
}

// newAxes makes axes for a panel whose abscissa label may be as wide as width.
func (p pen) newAxes(spec Panel, width float64) *axes {
	c := &canvas{pen: p}
	a := &axes{
		Plot: plot.New(), canvas: c,
		xLabel: &lettering{canvas: c, size: p.em, width: width / p.em},
		yLabel: &lettering{canvas: c, size: p.em, width: math.MaxFloat32},
	}
	a.BackgroundColor = nil
	for _, axis := range []*plot.Axis{&a.X, &a.Y} {
		axis.Min, axis.Max, axis.Padding, axis.Width = 0, 1, 0, 0
		axis.Tick.Length = vg.Points(tickLength * p.em)
		axis.Tick.Marker = plot.ConstantTicks{{Value: 0.5, Label: "$10^0$"}} // stands for the ticks until there are some
		axis.Tick.Label = (&lettering{canvas: c, size: smallSize * p.em, width: math.MaxFloat32, beside: axis == &a.Y}).style()
	}
	a.X.Tick.Label.YAlign = text.YTop
	a.X.Label.Text, a.X.Label.TextStyle = labelFrom(spec.XLabel, originOf(spec.Window.X)), a.xLabel.style()
	a.Y.Label.Text, a.Y.Label.TextStyle = labelFrom(spec.YLabel, originOf(spec.Window.Y)), a.yLabel.style()
	a.Y.Label.Padding = vg.Points(yLabelGap * p.em)
	return a
}

func (a *axes) over(r page.Rect) draw.Canvas {
	return draw.Canvas{Canvas: a.canvas, Rectangle: vg.Rectangle{
		Min: vg.Point{X: vg.Points(r.Min.X), Y: vg.Points(-r.Max.Y)},
		Max: vg.Point{X: vg.Points(r.Max.X), Y: vg.Points(-r.Min.Y)},
	}}
}

// margins returns the room that the axes take to the left of the plot and below it.
func (a *axes) margins() (left, bottom float64) {
	all := a.over(page.Rect{Max: xy(1e5, 1e5)})
	data := a.DataCanvas(all)
	return (data.Min.X - all.Min.X).Points(), (data.Min.Y - all.Min.Y).Points()
}

// fitHeight chooses the ordinate's ticks, and wraps its label, for a plot of some height.
func (a *axes) fitHeight(p *panel) {
	a.Y.Tick.Marker = ticks(p.Window.Y, p.plot.Height()/(smallSize*a.canvas.em), false)
	a.yLabel.width = p.plot.Height() / a.canvas.em
}

// drawAxes adds the grid, the frame, the ticks and the axis labels of a placed panel.
func (l *Layout) drawAxes(a *axes, p *panel) {
	a.X.Tick.Marker = ticks(p.Window.X, p.plot.Width()/(smallSize*l.em), true)
	left, bottom := a.margins()
	a.Draw(a.over(page.Rect{Min: xy(p.plot.Min.X-left, p.plot.Min.Y), Max: xy(p.plot.Max.X, p.plot.Max.Y+bottom)}))
	a.canvas.lines.Rect(p.plot)
	l.above = append(l.above, page.Item{Path: a.canvas.lines, Stroke: page.Stroke{Color: l.theme.Axis(), Width: l.hairline(frameWidth)}})
	l.above = append(l.above, a.canvas.texts...)
	if p.Grid {
		l.drawGrid(a, p)
	}
}

func (l *Layout) drawGrid(a *axes, p *panel) {
	width, r := l.hairline(gridWidth), p.plot
	rule := func(path *page.Path, upright bool, t float64) {
		if !(t > 0 && t < 1) {
			return
		}
		if x := l.snap(r.Min.X+t*r.Width(), width); upright {
			path.Polyline(xy(x, r.Min.Y), xy(x, r.Max.Y))
		} else {
			y := l.snap(r.Max.Y-t*r.Height(), width)
			path.Polyline(xy(r.Min.X, y), xy(r.Max.X, y))
		}
	}
	var grid, zero page.Path
	for _, axis := range []*plot.Axis{&a.X, &a.Y} {
		for _, t := range axis.Tick.Marker.Ticks(0, 1) {
			rule(&grid, axis == &a.X, t.Value)
		}
	}
	rule(&zero, true, -p.Window.X.Lo/p.Window.X.Size())
	rule(&zero, false, -p.Window.Y.Lo/p.Window.Y.Size())
	if len(grid.Verbs) > 0 {
		l.below = append(l.below, page.Item{Path: grid, Stroke: page.Stroke{Color: l.theme.Grid(), Width: width}})
	}
	if len(zero.Verbs) > 0 {
		l.below = append(l.below, page.Item{Path: zero, Stroke: page.Stroke{Color: l.theme.Zero(), Width: width}})
	}
}
