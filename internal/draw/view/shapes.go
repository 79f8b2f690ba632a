package view

import (
	"math"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/pkg/epssub"
)

var inf = math.Inf(1)

func pt(x, y float64) geom.Point { return geom.Point{X: x, Y: y} }

func finite(v float64) bool { return !math.IsInf(v, 0) && !math.IsNaN(v) }

func spanOf(i epssub.Interval) geom.Span { return geom.Span{Lo: i.Lower, Hi: i.Upper} }

func line(role mark.Role, legend string, points ...geom.Point) mark.Mark {
	return mark.Mark{Shape: mark.Line, Role: role, Points: points, Legend: legend}
}

func region(role mark.Role, legend string, points ...geom.Point) mark.Mark {
	return mark.Mark{Shape: mark.Region, Role: role, Points: points, Legend: legend}
}

func dots(role mark.Role, legend string, points ...geom.Point) mark.Mark {
	return mark.Mark{Shape: mark.Dots, Role: role, Points: points, Legend: legend}
}

func tag(role mark.Role, text string, at geom.Point) mark.Mark {
	return mark.Mark{Shape: mark.Tag, Role: role, Points: []geom.Point{at}, Text: text}
}

func bracket(legend string, from, to geom.Point) mark.Mark {
	return mark.Mark{Shape: mark.Bracket, Role: mark.Interval, Points: []geom.Point{from, to}, Legend: legend}
}

// strip greys the window over a span, if any of it shows.
func (p *Plot) strip(span geom.Span, legend string) []mark.Mark {
	x := geom.Span{Lo: max(span.Lo, p.X.Lo), Hi: min(span.Hi, p.X.Hi)}
	if x.Lo >= x.Hi {
		return nil
	}
	return []mark.Mark{region(mark.Outside, legend, geom.Box{X: x, Y: p.Y}.Corners()...)}
}

// nothingAt shows that the set at an abscissa is empty.
func (p *Plot) nothingAt(x float64) []mark.Mark {
	return []mark.Mark{line(mark.Guide, "", pt(x, -inf), pt(x, inf)), tag(mark.Guide, `$\emptyset$`, pt(x, p.Y.At(0.5)))}
}

// linearUnit is the size of a point in data units, were both axes linear.
func (p *Plot) linearUnit() geom.Point { return pt(p.X.Size()/p.Width, p.Y.Size()/p.Height) }

// heading is the angle on the page of a slope, which may be infinite, were both axes linear.
func (p *Plot) heading(slope float64) float64 {
	u := p.linearUnit()
	return math.Atan2(slope*u.X, u.Y)
}

// beyond returns a point well outside the window, reached from a point along a heading.
func (p *Plot) beyond(from geom.Point, heading, direction float64) geom.Point {
	u := p.linearUnit()
	length := 2 * direction * (p.Width + p.Height + math.Abs(from.X-p.X.Lo)/u.X + math.Abs(from.Y-p.Y.Lo)/u.Y)
	sin, cos := math.Sincos(heading)
	if math.Abs(heading) == math.Pi/2 {
		cos = 0
	}
	return pt(from.X+length*cos*u.X, from.Y+length*sin*u.Y)
}

// through draws the line of a slope through a point as two rays, so that its
// dashes start at the point and travel with it.
func (p *Plot) through(at geom.Point, slope float64, role mark.Role, legend string) []mark.Mark {
	h := p.heading(slope)
	return []mark.Mark{line(role, legend, at, p.beyond(at, h, -1)), line(role, legend, at, p.beyond(at, h, 1))}
}
