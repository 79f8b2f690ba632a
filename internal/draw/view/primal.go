package view

import (
	"math"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

// Primal shows f and the two extreme lines through (x̄, f(x̄) − ε).
var Primal = &Kind{
	Name:    "primal",
	Summary: "f and the two extreme lines through (x̄, f(x̄) − ε)",
	Title:   "Primal view", XLabel: "$x$",
	Results: []quantity.Source{quantity.Interval},
	Dragged: []quantity.Source{quantity.Xbar},
	layers:  primalLayers(quantity.Solved, quantity.Interval),
}

// primalLayers draws a function and a query about it.
func primalLayers(f quantity.Of[*quantity.Func], query quantity.Of[quantity.Query]) []Layer {
	return []Layer{
		pointLayer(query),
		functionLayer(f),
		&layer[*quantity.Func]{of: f, marks: hullMarks},
		&layer[quantity.Query]{
			of: query, interest: primalInterest, marks: primalMarks,
			across: func(q quantity.Query, x geom.Span) []float64 { return heights(q.F.Sub, x) },
		},
		boundsLayer(query),
	}
}

func hullMarks(f *quantity.Func, p *Plot) []mark.Mark {
	if !f.Nonconvex {
		return nil
	}
	return p.curve(convex{f.Hull()}, mark.Hull, 0, "hull")
}

// gapsHigh is how many times as tall as the ε gap a window may be.
const gapsHigh = 13

func primalInterest(q quantity.Query, _ extent) (i interest) {
	f := q.F.Sub
	fx := f.Eval(q.Xbar)
	i.need(pt(q.Xbar, fx), pt(q.Xbar, fx-q.Eps))
	if !finite(fx) {
		return i
	}
	near := withinGaps(q)
	if near != nil {
		i.tallest = gapsHigh * q.Eps
	}
	for _, x := range touchingPoints(q) {
		if finite(x) {
			i.want(touching, pt(x, f.Eval(x)))
		}
	}
	span := surround(q, near)
	if hull := q.F.Hull(); q.F.Nonconvex {
		i.need(pt(q.Xbar, hull.Eval(q.Xbar)))
		i.want(kinks, onCurve(hull.Eval, neighbours(hull.Breakpoints(), q.Xbar, span.Grow(1))...)...)
	}
	i.want(kinks, onCurve(f.Eval, neighbours(f.Breakpoints(), q.Xbar, span.Grow(0.5))...)...)
	i.want(surroundings, pt(span.Lo, free), pt(span.Hi, free), pt(q.Xbar, fx-1.4*q.Eps), pt(q.Xbar, fx+0.4*q.Eps))
	for _, p := range onCurve(f.Eval, steps(span, f.Domain(), 8)...) {
		if near == nil || math.Abs(p.Y-fx) <= 2*gapsAbout*q.Eps {
			i.want(surroundings, p)
		}
	}
	return i
}

func primalMarks(q quantity.Query, p *Plot) []mark.Mark {
	f := q.F.Sub
	fx := f.Eval(q.Xbar)
	if !finite(fx) {
		return p.nothingAt(q.Xbar)
	}
	dot := pt(q.Xbar, fx-q.Eps)
	marks := []mark.Mark{dots(mark.Anchor, p.tex(`$(\bar{x},\,#(\bar{x}) - \varepsilon)$`), dot)}
	if !p.level(fx, dot.Y) {
		marks = append(marks, mark.Mark{Role: mark.Gap, Points: []geom.Point{pt(q.Xbar, fx), dot}, Text: `$\varepsilon$`})
	}
	v := q.Support
	if v.IsEmpty() {
		return marks
	}
	legend := p.tex(`slopes $v_l,\,v_u$`)
	marks = append(marks, p.through(dot, v.Lower, mark.Support, legend)...)
	low, high := p.heading(v.Lower), p.heading(v.Upper)
	if high > low && high-low < math.Pi {
		marks = append(marks, p.through(dot, v.Upper, mark.Support, legend)...)
	}
	for _, side := range []float64{-1, 1} {
		marks = append(marks, region(mark.Cone, "", dot, p.beyond(dot, low, side), p.beyond(dot, (low+high)/2, side), p.beyond(dot, high, side)))
	}
	for _, x := range []float64{v.Left, v.Right} {
		if finite(x) && x != q.Xbar {
			marks = append(marks, dots(mark.Touch, "", pt(x, f.Eval(x))))
		}
	}
	return marks
}
