package view

import (
	"math"

	"figgen/internal/draw/mark"
	"figgen/internal/quantity"
	"figgen/pkg/epssub"
)

const (
	visibleJump   = 0.25 // points
	infinityLabel = `$+\infty$`
)

// convex is a closed convex function as a Curve: it is continuous on its domain.
type convex struct{ epssub.Function }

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

// cut is a place where a curve jumps or ends.
type cut struct{ x, left, value, right float64 }

// cuts finds the jumps and ends of a curve that show in the window.
func (p *Plot) cuts(c quantity.Curve) []cut {
	candidates := c.Breakpoints()
	if c, ok := c.(convex); ok {
		candidates = []float64{c.Domain().Lower, c.Domain().Upper}
	}
	var found []cut
	for _, x := range within(candidates, p.X) {
		k := cut{x: x, value: c.Eval(x)}
		k.left, k.right = c.Limits(x)
		joined := p.level(k.left, k.value) && p.level(k.right, k.value)
		if !joined && (len(found) == 0 || found[len(found)-1].x < x) {
			found = append(found, k)
		}
	}
	return found
}

// level reports whether two finite heights look the same.
func (p *Plot) level(a, b float64) bool { return math.Abs(a-b) <= visibleJump*p.Unit().Y }

// curve draws a function in one role: a line between each two cuts, and dots at the cuts.
// For the Function role, it is grey where the function is +∞.
func (p *Plot) curve(c quantity.Curve, role mark.Role, series int, legend string) []mark.Mark {
	var marks, strips []mark.Mark
	stretch := func(from, to cut) {
		span := mark.Span{Lo: from.x, Hi: to.x}
		if span.Lo == span.Hi {
			return
		}
		if absent(c, span) {
			strips = append(strips, p.strip(span, infinityLabel)...)
			return
		}
		for _, points := range p.graphOf(span, c.Breakpoints(), between(c, from, to)) {
			marks = append(marks, line(role, legend, points...))
		}
	}
	last := cut{x: p.X.Lo, right: c.Eval(p.X.Lo)}
	cuts := p.cuts(c)
	for _, k := range cuts {
		stretch(last, k)
		last = k
	}
	stretch(last, cut{x: p.X.Hi, left: c.Eval(p.X.Hi)})
	for i := range marks {
		marks[i].Series = series
	}
	if role == mark.Hull {
		return marks
	}
	if len(marks) > 0 {
		legend = "" // otherwise the dots stand for the function
	}
	marks = append(marks, p.ends(cuts, series, legend)...)
	if role == mark.Function {
		marks = append(marks, strips...)
	}
	return marks
}

// between is a curve from one cut to the next, with its limits at the two.
func between(c quantity.Curve, from, to cut) func(float64) float64 {
	return func(x float64) float64 {
		switch x {
		case from.x:
			return from.right
		case to.x:
			return to.left
		}
		return c.Eval(x)
	}
}

// absent reports whether a span with no cut inside it is outside the domain.
func absent(c quantity.Curve, span mark.Span) bool {
	if c, ok := c.(convex); ok {
		return span.Hi <= c.Domain().Lower || span.Lo >= c.Domain().Upper
	}
	// A value may also overflow to +∞, but not all along the span.
	return c.Eval(span.At(0.01)) == inf && c.Eval(span.At(0.5)) == inf && c.Eval(span.At(0.99)) == inf
}

// ends puts a filled dot on the value at each cut, and an open one on each other limit.
func (p *Plot) ends(cuts []cut, series int, legend string) []mark.Mark {
	closed, open := dots(mark.ClosedEnd, legend), dots(mark.OpenEnd, "")
	closed.Series, open.Series = series, series
	for _, k := range cuts {
		if finite(k.value) {
			closed.Points = append(closed.Points, pt(k.x, k.value))
		}
		for _, limit := range []float64{k.left, k.right} {
			if finite(limit) && !p.level(limit, k.value) {
				open.Points = append(open.Points, pt(k.x, limit))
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
