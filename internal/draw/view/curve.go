package view

import (
	"math"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/sample"
	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/pkg/epssub"
)

// VisibleJump is the least difference of heights that shows.
const VisibleJump = 0.25 // points

// Convex is a closed convex function as a Curve: it is continuous on its domain.
type Convex struct{ epssub.Function }

// ConvexOn returns the domain.
func (c Convex) ConvexOn() epssub.Interval { return c.Domain() }

// Limits returns the limits at x from the left and from the right.
func (c Convex) Limits(x float64) (left, right float64) {
	left, right = inf, inf
	d := c.Domain()
	if x > d.Lower {
		left = c.Eval(x)
	}
	if x < d.Upper {
		right = c.Eval(x)
	}
	return left, right
}

// Drawn is the function as the curve that is quickest to draw.
func Drawn(f *quantity.Func) quantity.Curve {
	if f.Sub != nil && !f.Nonconvex {
		return Convex{f.Sub}
	}
	return f.Curve
}

// Level reports whether two finite heights look the same.
func (p *Plot) Level(a, b float64) bool {
	return a == b && geom.Finite(a) || math.Abs(p.YScale.To(a)-p.YScale.To(b)) <= VisibleJump*p.Unit().Y
}

// Curve draws a function in one role: its branches, a fill where it swings too fast
// to follow, and dots at its jumps and ends. For the Function role, it is grey outside its domain.
func (p *Plot) Curve(c quantity.Curve, role mark.Role, series int, legend string) []mark.Mark {
	d := p.Grid().Trace(c)
	var marks []mark.Mark
	for _, points := range d.Lines {
		marks = append(marks, mark.Mark{Shape: mark.Line, Role: role, Series: series, Points: points, Legend: legend})
	}
	for _, points := range d.Fills {
		marks = append(marks, mark.Mark{Shape: mark.Region, Role: role, Series: series, Points: points, Style: mark.Style{Tint: 1}})
	}
	if role == mark.Hull {
		return marks
	}
	if len(marks) > 0 {
		legend = "" // otherwise the dots stand for the function
	}
	marks = append(marks, p.Ends(d.Ends, series, legend)...)
	if role == mark.Function {
		for _, gap := range d.Gaps {
			label := `$+\infty$`
			if c.Eval(gap.At(0.5)) == -inf {
				label = `$-\infty$`
			}
			marks = append(marks, p.Strip(gap, label)...)
		}
	}
	return marks
}

// Ends puts a filled dot on the value at each end, and an open one on each other limit.
func (p *Plot) Ends(ends []sample.End, series int, legend string) []mark.Mark {
	closed, open := Dots(mark.ClosedEnd, legend), Dots(mark.OpenEnd, "")
	closed.Series, open.Series = series, series
	for _, k := range ends {
		if p.Spec.Hide[PartJumps] && (geom.Finite(k.Left) || geom.Finite(k.Right)) { // a point that stands alone has only its dot
			continue
		}
		if geom.Finite(k.Value) {
			closed.Points = append(closed.Points, geom.Pt(k.X, k.Value))
		}
		for _, limit := range []float64{k.Left, k.Right} {
			if geom.Finite(limit) && !p.Level(limit, k.Value) {
				open.Points = append(open.Points, geom.Pt(k.X, limit))
			}
		}
	}
	return []mark.Mark{closed, open}
}

// FunctionLayer draws a function as the subject of its view.
func FunctionLayer(f quantity.Of[*quantity.Func]) Layer {
	return &LayerOf[*quantity.Func]{Of: f, Marks: func(f *quantity.Func, p *Plot) []mark.Mark {
		return p.Curve(Drawn(f), mark.Function, 0, p.TeX("$#$"))
	}}
}
