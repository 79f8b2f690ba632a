package mark

import (
	"math"

	"figgen/internal/geom"
)

// Scale is how values are spread along an axis.
type Scale uint8

// The scales.
const (
	Linear Scale = iota
	Log
)

// To converts a value to scaled units, in which equal steps are equally long on
// the page. On a log axis 0 is at −∞, and a negative value is NaN.
func (s Scale) To(v float64) float64 {
	if s == Log {
		return math.Log10(v)
	}
	return v
}

// From is the inverse of To.
func (s Scale) From(u float64) float64 {
	if s == Log {
		return math.Pow(10, u)
	}
	return u
}

// ToSpan converts both ends of a span to scaled units.
func (s Scale) ToSpan(v geom.Span) geom.Span { return geom.Span{Lo: s.To(v.Lo), Hi: s.To(v.Hi)} }

// FromSpan is the inverse of ToSpan.
func (s Scale) FromSpan(u geom.Span) geom.Span { return geom.Span{Lo: s.From(u.Lo), Hi: s.From(u.Hi)} }

// Axes is how a plot's axes are drawn.
type Axes uint8

// The kinds of axes.
const (
	BoxAxes   Axes = iota // a frame round the plot
	ArrowAxes             // two arrows through the origin
	NoAxes
)

// Tick is a place on an axis that a scene asks for.
type Tick struct {
	At   float64
	Text string // if empty, the number is printed
}

// Window is the part of the plane that a plot shows, with its size on the page.
type Window struct {
	geom.Box               // in data units
	Width, Height  float64 // in points
	Em             float64 // the size of the type, in points
	XScale, YScale Scale
	Axes           Axes
}

// To converts a point from data units to scaled units.
func (w Window) To(p geom.Point) geom.Point { return geom.Pt(w.XScale.To(p.X), w.YScale.To(p.Y)) }

// From converts a point from scaled units to data units.
func (w Window) From(p geom.Point) geom.Point {
	return geom.Pt(w.XScale.From(p.X), w.YScale.From(p.Y))
}

// Scaled is the window in scaled units.
func (w Window) Scaled() geom.Box { return geom.Box{X: w.XScale.ToSpan(w.X), Y: w.YScale.ToSpan(w.Y)} }

// Unit is the size of one point of the page, in scaled units.
func (w Window) Unit() geom.Point {
	b := w.Scaled()
	return geom.Pt(b.X.Size()/w.Width, b.Y.Size()/w.Height)
}

// Crossing is where the two axes meet, and so where a line dropped on one ends.
// An arrow goes through 0 if the window holds it, and otherwise along the lower edge.
func (w Window) Crossing() geom.Point {
	at := func(s geom.Span) float64 {
		if w.Axes == ArrowAxes && s.Contains(0) {
			return 0
		}
		return s.Lo
	}
	return geom.Pt(at(w.X), at(w.Y))
}
