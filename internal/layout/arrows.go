package layout

import (
	"gonum.org/v1/plot/vg"

	"figgen/internal/geom"
	"figgen/internal/layout/label"
	"figgen/internal/layout/theme"
)

// Lengths of axes that are arrows, in ems.
const (
	arrowTick  = 0.2  // to each side of the axis
	arrowReach = 0.8  // past the end of the window
	tipGap     = 0.28 // from the tip to the axis's name
	longName   = 2.6  // a wider name of the abscissa goes below it, and not after the tip
)

// fixtures are the parts of the axes that stand among the marks, and that labels must avoid.
type fixtures struct {
	lines  []stroke
	texts  []geom.Box
	labels []wanted // those of the axes themselves
}

// crossing is where the axes meet on the page.
func (p *panel) crossing(pen pen) geom.Point {
	at, width := p.onPage(p.window().Crossing()), pen.hairline(frameWidth)
	return geom.Pt(pen.snap(at.X, width), pen.snap(at.Y, width))
}

// roomForArrows leaves room round a plot for the tips, their names, and the names of ticks near its edges.
func (p pen) roomForArrows(a *axes, spec *panel, width float64) {
	x, y := spec.rulers()
	left, bottom, crossing := tickLength*p.em, tickLength*p.em, spec.window().Crossing()
	// The plot's size is not known yet, so it is taken to be small.
	for _, name := range spec.tickTexts(y) {
		left = max(left, (typeset(name).Width*smallSize+0.6)*p.em-x.fraction(crossing.X)*width/2)
	}
	for _, name := range spec.tickTexts(x) {
		run := typeset(name)
		bottom = max(bottom, ((ascent(run)+descent(run))*smallSize+0.6)*p.em-y.fraction(crossing.Y)*crampedPlot*p.em)
	}
	a.top, a.right = arrowReach*p.em, (arrowReach+tipGap)*p.em
	if name := p.newCaption(spec.XLabel, p.em, width); name.size.X > longName*p.em {
		bottom += name.size.Y + 2*tipGap*p.em
	} else {
		a.right += name.size.X
	}
	if spec.YLabel != "" {
		a.top += tipGap*p.em + p.newCaption(spec.YLabel, p.em, width).size.Y
	}
	a.X.Padding, a.Y.Padding = vg.Points(bottom), vg.Points(left)
}

// drawArrows draws the axes as two arrows, each with its name at its tip.
func (l *Layout) drawArrows(p *panel, width float64) {
	crossing, style := p.crossing(l.pen), theme.Style{Color: l.theme.Axis(), Width: l.hairline(frameWidth) / l.scaled(1)}
	right, top := geom.Pt(p.plot.X.Hi+arrowReach*l.em, crossing.Y), geom.Pt(crossing.X, p.plot.Y.Lo-arrowReach*l.em)
	for _, ends := range [][]geom.Point{{geom.Pt(p.plot.X.Lo, crossing.Y), right}, {geom.Pt(crossing.X, p.plot.Y.Hi), top}} {
		shaft, heads := l.arrow(ends, style, [2]bool{false, true})
		layer := &l.below
		if p.Bar != nil { // the bands would hide them
			layer = &l.above
		}
		*layer = append(append(*layer, l.stroked([][]geom.Point{shaft}, style)...), heads...)
		p.fixtures.lines = append(append(p.fixtures.lines, stroke{ends, l.scaled(style.Width)}), outlines(heads)...)
	}
	add := func(t caption, corner geom.Point) {
		if len(t.runs) > 0 {
			l.above = append(l.above, l.setCaption(t, corner, l.theme.Text())...)
			p.fixtures.texts = append(p.fixtures.texts, geom.Rect(corner, geom.Pt(corner.X+t.size.X, corner.Y+t.size.Y)))
		}
	}
	if name := l.newCaption(p.XLabel, l.em, width); name.size.X > longName*l.em {
		// It stands under the arrow's end, or over it, or else under the plot, which no line reaches.
		x, _ := p.rulers()
		below, lowest := crossing.Y+2*tipGap*l.em, p.room.Y.Hi-name.size.Y-clearance*l.em
		if len(p.tickTexts(x)) > 0 {
			below += smallSize * l.em
		}
		choice := label.Label{ID: "abscissa", Kind: label.Choice, Size: name.size}
		for _, y := range []float64{min(below, lowest), crossing.Y - 2*tipGap*l.em - name.size.Y, lowest} {
			choice.Parts = append(choice.Parts, []geom.Point{geom.Pt(right.X-name.size.X/2, y+name.size.Y/2)})
		}
		p.fixtures.labels = []wanted{{choice, name, l.theme.Text()}}
	} else {
		add(name, geom.Pt(right.X+tipGap*l.em, right.Y-name.size.Y/2))
	}
	name := l.newCaption(p.YLabel, l.em, width)
	add(name, geom.Pt(max(min(top.X-name.size.X/2, p.cell.X.Hi-name.size.X), p.cell.X.Lo), top.Y-tipGap*l.em-name.size.Y))
}
