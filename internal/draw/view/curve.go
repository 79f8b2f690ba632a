package view

import (
	"math"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/sample"
	"figgen/internal/quantity"
	"figgen/pkg/epssub"
)

const visibleJump = 0.25 // points

// convex is a closed convex function as a Curve: it is continuous on its domain.
type convex struct{ epssub.Function }

func (c convex) ConvexOn() epssub.Interval { return c.Domain() }

func (c convex) Limits(x float64) (left, right float64) {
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

// drawn is the function as the curve that is quickest to draw.
func drawn(f *quantity.Func) quantity.Curve {
	if f.Sub != nil && !f.Nonconvex {
		return convex{f.Sub}
	}
	return f.Curve
}

// level reports whether two finite heights look the same.
func (p *Plot) level(a, b float64) bool {
	return a == b && finite(a) || math.Abs(p.YScale.To(a)-p.YScale.To(b)) <= visibleJump*p.Unit().Y
}

// curve draws a function in one role: its branches, a fill where it swings too fast
// to follow, and dots at its jumps and ends. For the Function role, it is grey outside its domain.
func (p *Plot) curve(c quantity.Curve, role mark.Role, series int, legend string) []mark.Mark {
	d := p.grid().Trace(c)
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
	marks = append(marks, p.ends(d.Ends, series, legend)...)
	if role == mark.Function {
		for _, gap := range d.Gaps {
			label := `$+\infty$`
			if c.Eval(gap.At(0.5)) == -inf {
				label = `$-\infty$`
			}
			marks = append(marks, p.strip(gap, label)...)
		}
	}
	return marks
}

// ends puts a filled dot on the value at each end, and an open one on each other limit.
func (p *Plot) ends(ends []sample.End, series int, legend string) []mark.Mark {
	closed, open := dots(mark.ClosedEnd, legend), dots(mark.OpenEnd, "")
	closed.Series, open.Series = series, series
	for _, k := range ends {
		if finite(k.Value) {
			closed.Points = append(closed.Points, pt(k.X, k.Value))
		}
		for _, limit := range []float64{k.Left, k.Right} {
			if finite(limit) && !p.level(limit, k.Value) {
				open.Points = append(open.Points, pt(k.X, limit))
			}
		}
	}
	return []mark.Mark{closed, open}
}

// functionLayer draws a function as the subject of its view.
func functionLayer(f quantity.Of[*quantity.Func]) Layer {
	return &layer[*quantity.Func]{of: f, marks: func(f *quantity.Func, p *Plot) []mark.Mark {
		return p.curve(drawn(f), mark.Function, 0, p.tex("$#$"))
	}}
}
