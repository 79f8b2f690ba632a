package view

import (
	"math"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/pkg/epssub"
)

// ElbowRoom is a distance in points. The name of a point nearer than this to another would be ambiguous.
const ElbowRoom = 9

// Apart is the distance between two points on the page.
func (p *Plot) Apart(a, b geom.Point) float64 {
	a, b, u := p.To(a), p.To(b), p.Unit()
	return math.Hypot((a.X-b.X)/u.X, (a.Y-b.Y)/u.Y)
}

var inf = math.Inf(1)

// SpanOf returns an interval as a span.
func SpanOf(i epssub.Interval) geom.Span { return geom.Span{Lo: i.Lower, Hi: i.Upper} }

// Line returns a polyline.
func Line(role mark.Role, legend string, points ...geom.Point) mark.Mark {
	return mark.Mark{Shape: mark.Line, Role: role, Points: points, Legend: legend}
}

// Region returns a filled polygon.
func Region(role mark.Role, legend string, points ...geom.Point) mark.Mark {
	return mark.Mark{Shape: mark.Region, Role: role, Points: points, Legend: legend}
}

// Dots returns a dot at each point.
func Dots(role mark.Role, legend string, points ...geom.Point) mark.Mark {
	return mark.Mark{Shape: mark.Dots, Role: role, Points: points, Legend: legend}
}

// Tag returns a text that names a point.
func Tag(role mark.Role, text string, at geom.Point) mark.Mark {
	return mark.Mark{Shape: mark.Tag, Role: role, Points: []geom.Point{at}, Text: text}
}

// Bracket returns an interval, drawn between two points.
func Bracket(legend string, from, to geom.Point) mark.Mark {
	return mark.Mark{Shape: mark.Bracket, Role: mark.Interval, Points: []geom.Point{from, to}, Legend: legend}
}

// Strip greys the window over a span, if any of it shows.
func (p *Plot) Strip(span geom.Span, legend string) []mark.Mark {
	x := geom.Span{Lo: max(span.Lo, p.X.Lo), Hi: min(span.Hi, p.X.Hi)}
	if x.Lo >= x.Hi {
		return nil
	}
	return []mark.Mark{Region(mark.Outside, legend, geom.Box{X: x, Y: p.Y}.Corners()...)}
}

// NothingAt shows that the set at an abscissa is empty.
func (p *Plot) NothingAt(x float64) []mark.Mark {
	return []mark.Mark{Line(mark.Guide, "", geom.Pt(x, -inf), geom.Pt(x, inf)), Tag(mark.Guide, `$\emptyset$`, geom.Pt(x, p.Y.At(0.5)))}
}

// linearUnit is the size of a point in data units, were both axes linear.
func (p *Plot) linearUnit() geom.Point { return geom.Pt(p.X.Size()/p.Width, p.Y.Size()/p.Height) }

// Heading is the angle on the page of a slope, which may be infinite, were both axes linear.
func (p *Plot) Heading(slope float64) float64 {
	u := p.linearUnit()
	return math.Atan2(slope*u.X, u.Y)
}

// Beyond returns a point well outside the window, reached from a point along a heading.
func (p *Plot) Beyond(from geom.Point, heading, direction float64) geom.Point {
	u := p.linearUnit()
	length := 2 * direction * (p.Width + p.Height + math.Abs(from.X-p.X.Lo)/u.X + math.Abs(from.Y-p.Y.Lo)/u.Y)
	sin, cos := math.Sincos(heading)
	if math.Abs(heading) == math.Pi/2 {
		cos = 0
	}
	return geom.Pt(from.X+length*cos*u.X, from.Y+length*sin*u.Y)
}

// Through draws the line of a slope through a point as two rays, so that its
// dashes start at the point and travel with it.
func (p *Plot) Through(at geom.Point, slope float64, role mark.Role, legend string) []mark.Mark {
	h := p.Heading(slope)
	return []mark.Mark{Line(role, legend, at, p.Beyond(at, h, -1)), Line(role, legend, at, p.Beyond(at, h, 1))}
}
