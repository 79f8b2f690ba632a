package layout

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/layout/page"
)

const (
	frameWidth, gridWidth = 0.5, 0.36 // in a theme's units
	tickLength            = 0.3       // ems
	tickLabelGap          = 0.22      // ems
	yLabelGap             = 0.35      // ems
)

// offAxis is a place off the axis. gonum leaves room for the label of a tick there, and does not draw it.
const offAxis = -1

// axes are the two axes of a panel, which gonum/plot measures and, if they are a box, draws.
// Both run from 0 to 1, so gonum never meets an extreme number.
type axes struct {
	*plot.Plot
	canvas         *canvas
	xLabel, yLabel *lettering
	// The room that they need beyond what gonum measures: to the left, the least in all.
	left, top, right float64
}

// newAxes makes axes for a panel whose plot will be about as wide as width.
func (p pen) newAxes(spec *panel, width float64) *axes {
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
		axis.Tick.Marker = plot.ConstantTicks{}
		axis.Tick.Label = (&lettering{canvas: c, size: smallSize * p.em, width: math.MaxFloat32, beside: axis == &a.Y}).style()
	}
	a.X.Tick.Label.YAlign = text.YTop
	a.X.Label.TextStyle, a.Y.Label.TextStyle = a.xLabel.style(), a.yLabel.style()
	switch spec.Axes {
	case mark.BoxAxes:
		x, y := spec.rulers()
		a.X.Label.Text, a.Y.Label.Text = labelFrom(spec.XLabel, x.origin()), labelFrom(spec.YLabel, y.origin())
		a.Y.Label.Padding = vg.Points(yLabelGap * p.em)
		a.X.Tick.Marker, a.Y.Tick.Marker = spec.roomForTicks(x), spec.roomForTicks(y)
		spec.overhang = spec.overhangOf(x, width/(smallSize*p.em))
		a.left, a.right = smallSize*p.em*spec.overhang.Lo, smallSize*p.em*spec.overhang.Hi
	case mark.ArrowAxes:
		p.roomForArrows(a, spec, width)
	case mark.NoAxes:
		a.X.Padding, a.Y.Padding, a.right = vg.Points(tickLength*p.em), vg.Points(tickLength*p.em), tickLength*p.em
	}
	if spec.Bar != nil {
		p.roomForBar(a, spec)
	}
	return a
}

// roomForTicks returns ticks that take as much room as an axis's will.
func (p *panel) roomForTicks(r ruler) plot.ConstantTicks {
	if !r.GivenTicks {
		return plot.ConstantTicks{{Value: offAxis, Label: "$10^0$"}}
	}
	var all plot.ConstantTicks
	for _, label := range p.tickTexts(r) {
		all = append(all, plot.Tick{Value: offAxis, Label: label})
	}
	return all
}

func (a *axes) over(r geom.Box) draw.Canvas {
	return draw.Canvas{Canvas: a.canvas, Rectangle: vg.Rectangle{
		Min: vg.Point{X: vg.Points(r.X.Lo), Y: vg.Points(-r.Y.Hi)},
		Max: vg.Point{X: vg.Points(r.X.Hi), Y: vg.Points(-r.Y.Lo)},
	}}
}

// margins returns the room that the axes take to the left of the plot and below it.
func (a *axes) margins() (left, bottom float64) {
	all := a.over(geom.Rect(geom.Point{}, geom.Pt(1e5, 1e5)))
	data := a.DataCanvas(all)
	return (data.Min.X - all.Min.X).Points(), (data.Min.Y - all.Min.Y).Points()
}

// fitHeight chooses the ordinate's ticks, and wraps its label, for a plot of some height.
func (a *axes) fitHeight(p *panel) {
	a.yLabel.width = p.plot.Height() / a.canvas.em
	if p.Axes != mark.BoxAxes {
		return
	}
	if _, y := p.rulers(); !y.GivenTicks {
		a.Y.Label.Text, a.Y.Tick.Marker = labelFrom(p.YLabel, y.origin()), y.ticks(p.plot.Height()/(smallSize*a.canvas.em))
	}
}

// drawAxes adds what does not change of the axes of a placed panel.
func (l *Layout) drawAxes(a *axes, p *panel) {
	left, bottom := a.margins()
	outer := geom.Rect(geom.Pt(p.plot.X.Lo-left, p.plot.Y.Lo-a.top), geom.Pt(p.plot.X.Hi+a.right, p.plot.Y.Hi+bottom))
	p.room = outer
	switch p.Axes {
	case mark.ArrowAxes:
		l.drawArrows(p, a.xLabel.width*l.em)
	case mark.BoxAxes:
		p.room, outer.X.Hi = p.plot, p.plot.X.Hi
		if x, _ := p.rulers(); !x.GivenTicks {
			a.X.Label.Text, a.X.Tick.Marker = labelFrom(p.XLabel, x.origin()), x.ticks(p.plot.Width()/(smallSize*l.em))
			_, bottom = a.margins()
			outer.Y.Hi = p.plot.Y.Hi + bottom
		}
		a.Draw(a.over(outer))
		a.canvas.lines.Rect(p.plot)
		l.above = append(append(l.above, l.axisLines(a.canvas.lines)), a.canvas.texts...)
		if p.Y.Zero > 0 {
			l.drawBreak(geom.Pt(p.plot.X.Lo, p.onPage(geom.Point{Y: p.Y.Zero}).Y-breakAbove*smallSize*l.em))
		}
		if p.Grid {
			l.drawGrid(a, p)
		}
	case mark.NoAxes:
	}
}

// drawBreak cuts an upright axis with two slanting strokes.
func (l *Layout) drawBreak(at geom.Point) {
	dx, dy := 0.25*l.em, 0.1*l.em
	corners := []geom.Point{geom.Pt(at.X-dx, at.Y), geom.Pt(at.X+dx, at.Y-2*dy), geom.Pt(at.X+dx, at.Y), geom.Pt(at.X-dx, at.Y+2*dy)}
	var strokes page.Path
	strokes.Polyline(corners[:2]...)
	strokes.Polyline(corners[2:]...)
	l.above = append(l.above, page.Item{Path: polygons([][]geom.Point{corners}), Fill: l.theme.Background()}, l.axisLines(strokes))
}

func (p pen) axisLines(path page.Path) page.Item {
	return page.Item{Path: path, Stroke: page.Stroke{Color: p.theme.Axis(), Width: p.hairline(frameWidth)}}
}

func (l *Layout) drawGrid(a *axes, p *panel) {
	major := func(axis *plot.Axis) (at []float64) {
		for _, t := range slices.DeleteFunc(slices.Clone(axis.Tick.Marker.Ticks(0, 1)), plot.Tick.IsMinor) {
			at = append(at, t.Value)
		}
		return at
	}
	x, y := p.rulers()
	l.below = slices.Concat(l.below,
		l.rules(p.plot, major(&a.X), major(&a.Y), l.theme.Grid()),
		l.rules(p.plot, []float64{x.fraction(0)}, []float64{y.fraction(0)}, l.theme.Zero()))
}

// rules draws lines across a plot, at fractions of its width and of its height.
func (p pen) rules(r geom.Box, xs, ys []float64, c color.NRGBA) []page.Item {
	var path page.Path
	width := p.hairline(gridWidth)
	for _, t := range xs {
		if x := p.snap(r.X.Lo+t*r.Width(), width); t > 0 && t < 1 {
			path.Polyline(geom.Pt(x, r.Y.Lo), geom.Pt(x, r.Y.Hi))
		}
	}
	for _, t := range ys {
		if y := p.snap(r.Y.Hi-t*r.Height(), width); t > 0 && t < 1 {
			path.Polyline(geom.Pt(r.X.Lo, y), geom.Pt(r.X.Hi, y))
		}
	}
	if len(path.Verbs) == 0 {
		return nil
	}
	return []page.Item{{Path: path, Stroke: page.Stroke{Color: c, Width: width}}}
}
