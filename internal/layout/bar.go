package layout

import (
	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/layout/page"
)

// Lengths of a colour bar, in ems.
const barGap, barWidth, barPitch = 0.6, 0.75, 1.15

// roomForBar leaves room for a colour bar, right of the plot and of an arrow's tip.
func (p pen) roomForBar(a *axes, spec *panel) {
	widest := 0.0
	for text := range spec.Bar {
		widest = max(widest, typeset(text).Width*smallSize)
	}
	if spec.barAt = barGap * p.em; spec.Axes == mark.ArrowAxes {
		spec.barAt += a.right
	}
	a.right = max(a.right, spec.barAt+(barWidth+tickLength+tickLabelGap+widest)*p.em)
}

// bar draws the colours of the bands, which are equally tall, and as many of the levels between them as fit.
func (d *drawing) bar(marks []mark.Mark) {
	var bands []*mark.Mark // from the highest down
	for i := range marks {
		if m := &marks[i]; m.Role == mark.Fill && (bands == nil || m.Style.Ramp < bands[len(bands)-1].Style.Ramp) {
			bands = append(bands, m)
		}
	}
	if bands == nil {
		return
	}
	line, size := d.hairline(frameWidth), smallSize*d.em
	left := d.plot.X.Hi + d.barAt
	box := geom.Box{X: geom.Span{Lo: d.snap(left, line), Hi: d.snap(left+barWidth*d.em, line)}, Y: d.plot.Y}
	height := box.Height() / float64(len(bands))
	every := int(barPitch*size/height) + 1
	var lines page.Path
	lines.Rect(box)
	for i, m := range bands {
		var rest page.Path // of the bar, so that there are no seams
		y := d.snap(box.Y.Lo+float64(i)*height, line)
		rest.Rect(geom.Box{X: box.X, Y: geom.Span{Lo: y, Hi: box.Y.Hi}})
		d.free = append(d.free, page.Item{Path: rest, Fill: d.theme.Style(m).Color})
		if i > 0 && (len(bands)-1-i)%every == 0 {
			tip := box.X.Hi + tickLength*d.em
			lines.Polyline(geom.Pt(box.X.Lo, y), geom.Pt(tip, y))
			d.free = append(d.free, d.text(typeset(m.Upto), geom.Pt(tip+tickLabelGap*d.em, y+digitHeight*size/2), size, d.theme.Text()))
		}
	}
	d.free = append(d.free, d.axisLines(lines))
}
