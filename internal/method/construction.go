package method

import (
	"figgen/internal/geom"
	"figgen/internal/method/model"
)

// Construction shows how a step finds its point. In a legend, # stands for the name of f.
type Construction struct {
	// With one variable, a point is an abscissa and a height.
	Graph []Shape
	Trail []Graph     // stays, faintly, once the step is taken
	Model []model.Cut // tangents, whose maximum stays when the method stops
	Low   float64     // the height of that model at the new point

	// With two variables.
	Plane []Shape
	Via   []geom.Point // that the step passes on its way
}

// Construction returns that of the step, which is empty if the step has none.
func (s Step) Construction() Construction {
	if s.Explain == nil {
		return Construction{}
	}
	return s.Explain()
}

// Shape is one of the types below.
type Shape interface{ shape() }

func (Guide) shape()    {}
func (Arrow) shape()    {}
func (Ring) shape()     {}
func (Graph) shape()    {}
func (Tangent) shape()  {}
func (Level) shape()    {}
func (Circle) shape()   {}
func (Across) shape()   {}
func (Sublevel) shape() {}
func (Polygon) shape()  {}

// The shapes for any number of variables.
type (
	// Guide is a dotted segment.
	Guide struct{ From, To geom.Point }
	// Arrow is a thin one with a head.
	Arrow struct{ From, To geom.Point }
	// Ring circles a point.
	Ring struct {
		At     geom.Point
		Legend string
	}
)

// The shapes for one variable.
type (
	// Graph is that of a convex or a concave function, which may have kinks at Knots.
	Graph struct {
		Of     func(x float64) float64
		Knots  []float64
		Legend string
	}
	// Tangent is the whole line of a slope through a point.
	Tangent struct {
		At     geom.Point
		Slope  float64
		Legend string
	}
	// Level is a horizontal line.
	Level struct {
		Height float64
		Minor  bool
		Legend string
	}
)

// The shapes for two variables.
type (
	// Circle is drawn dashed.
	Circle struct {
		Centre geom.Point
		Radius float64
		Legend string
	}
	// Across is a short line through a point, square to a direction.
	Across struct {
		At, Normal geom.Point
		Legend     string
	}
	// Sublevel is the set where a function is at most 0, which holds a given point.
	Sublevel struct {
		Of     func(x, y float64) float64
		Legend string
	}
	// Polygon is the part of a set where no cut is above a level.
	Polygon struct {
		Set    model.Set
		Cuts   []model.Cut
		Level  float64
		Legend string
	}
)

// onGraph returns the point of the graph of f over x, for one variable.
func (f *Convex) onGraph(x geom.Point) geom.Point { return geom.Pt(x.X, f.Eval(x)) }

// upright joins a point to the one at a height over or under it.
func upright(p geom.Point, height float64) Guide { return Guide{p, geom.Pt(p.X, height)} }

// landing is upright the other way: it ends at the point.
func landing(height float64, p geom.Point) Guide { return Guide{geom.Pt(p.X, height), p} }

// Crossing goes from one point of the graph to another by way of a height, and then adds more shapes.
func Crossing(from, to geom.Point, height float64, more ...Shape) []Shape {
	return append([]Shape{upright(from, height), Arrow{geom.Pt(from.X, height), geom.Pt(to.X, height)}, landing(height, to)}, more...)
}

// parabola returns top − (x − centre)²/(2t), with the top that puts it through a point.
func parabola(centre, t float64, through geom.Point, legend string) Graph {
	return Graph{Legend: legend, Of: func(x float64) float64 { return through.Y + (through.X-x)*(through.X+x-2*centre)/(2*t) }}
}
