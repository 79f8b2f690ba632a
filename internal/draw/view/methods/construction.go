package methods

import (
	"math"

	"figgen/internal/draw/contour"
	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/geom"
	"figgen/internal/method"
	"figgen/internal/method/model"
)

// remembered is how many earlier tangents or parabolas stay in the picture.
const remembered = 20

// The lines of a construction.
var (
	mainStroke  = mark.Style{Dash: mark.Solid, Width: 0.9}
	dashStroke  = mark.Style{Dash: mark.Dashed, Width: 0.8}
	guideStroke = mark.Style{Dash: mark.Dotted, Width: 0.7}
	arrowStroke = mark.Style{Dash: mark.Solid, Width: 0.7, Arrow: mark.ArrowEnd}
	minorStroke = mark.Style{Dash: mark.DashDot, Width: 0.5}
	faintStroke = mark.Style{Dash: mark.Solid, Width: 0.5, Shade: 0.6}
	modelStroke = mark.Style{Dash: mark.Solid, Width: 2.4, Shade: 0.55}
)

// shapes draws the construction of a step.
func (c course) shapes(p *view.Plot, shapes []method.Shape) (marks []mark.Mark) {
	for _, shape := range shapes {
		marks = append(marks, c.shape(p, shape)...)
	}
	for i := range marks {
		marks[i].Legend = p.TeX(marks[i].Legend)
	}
	return marks
}

func (c course) shape(p *view.Plot, shape method.Shape) (marks []mark.Mark) {
	switch s := shape.(type) {
	case method.Guide:
		return append(marks, c.stroke("", guideStroke, s.From, s.To))
	case method.Arrow:
		return append(marks, c.stroke("", arrowStroke, s.From, s.To))
	case method.Ring:
		ring := c.draw(view.Dots(mark.Path, c.explained(s.Legend), s.At), mark.Style{Marker: mark.OpenMarker, Size: 2.6})
		ring.Order = mark.Model
		return append(marks, ring)
	case method.Graph:
		return c.graph(p, s.Legend, mainStroke, s.Knots, s.Of)
	case method.Tangent:
		return append(marks, c.tangent(p, s.Legend, dashStroke, s.At, s.Slope))
	case method.Level:
		style := dashStroke
		if s.Minor {
			style = minorStroke
		}
		return append(marks, c.stroke(s.Legend, style, geom.Pt(p.X.Lo, s.Height), geom.Pt(p.X.Hi, s.Height)))
	case method.Circle:
		const sides = 96
		circle := make([]geom.Point, sides+1)
		for i := range circle {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / sides)
			circle[i] = s.Centre.Step(s.Radius, geom.Pt(cos, sin))
		}
		return append(marks, c.stroke(s.Legend, dashStroke, circle...))
	case method.Across:
		const arm = 18 // points
		along, u := s.Normal.Left().Over(s.Normal.Norm()), p.Unit()
		reach := arm / math.Hypot(along.X/u.X, along.Y/u.Y)
		return append(marks, c.stroke(s.Legend, dashStroke, s.At.Step(-reach, along), s.At.Step(reach, along)))
	case method.Sublevel:
		for _, r := range contour.Below(contour.Convex(s.Of), p.RoughWindow(), 0).Regions {
			marks = append(marks, c.tinted(s.Legend, r.Outer))
		}
	case method.Polygon:
		near := model.Set{Box: geom.Rect(geom.Pt(p.X.At(-0.1), p.Y.At(-0.1)), geom.Pt(p.X.At(1.1), p.Y.At(1.1))), Sides: s.Set.Sides}
		if corners := model.Below(near.Within(s.Set.Box), s.Cuts, s.Level); len(corners) >= 3 {
			marks = append(marks, c.tinted(s.Legend, corners))
		}
	}
	return marks
}

// tinted draws a set in which the next point lies.
func (c course) tinted(legend string, corners []geom.Point) mark.Mark {
	set := c.draw(view.Region(mark.Path, legend, corners...), mark.Style{Tint: 0.15, Width: 0.4, Dash: mark.Solid})
	set.Order = mark.Set
	return set
}

func (c course) graph(p *view.Plot, legend string, style mark.Style, knots []float64, f func(float64) float64) (marks []mark.Mark) {
	for _, points := range p.GraphOf(p.X, knots, f) {
		marks = append(marks, c.stroke(legend, style, points...))
	}
	return marks
}

func (c course) tangent(p *view.Plot, legend string, style mark.Style, at geom.Point, slope float64) mark.Mark {
	end := func(x float64) geom.Point { return geom.Pt(x, at.Y+slope*(x-at.X)) }
	return p.Bent(c.stroke(legend, style, end(p.X.Lo), end(p.X.Hi)))
}

// modelMarks draws the maximum of some cuts, over the cuts themselves if the method is alone.
func (c course) modelMarks(p *view.Plot, cuts []model.Cut) (marks []mark.Mark) {
	if len(cuts) == 0 {
		return nil
	}
	for _, cut := range cuts[max(0, len(cuts)-remembered):] {
		if c.alone {
			marks = append(marks, c.tangent(p, "", faintStroke, geom.Pt(cut.At.X, cut.Value), cut.Slope.X))
		}
	}
	envelope, err := model.Envelope(cuts)
	if err != nil { // its coefficients overflow, so it is far out of the window
		return marks
	}
	return append(marks, c.graph(p, p.TeX(`model $\check{#}_k$`), modelStroke, envelope.Breakpoints(), envelope.Eval)...)
}
