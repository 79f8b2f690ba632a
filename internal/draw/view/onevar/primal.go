// Package onevar has the kinds of view of a function of one variable, one to a file.
package onevar

import (
	"math"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/draw/window"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

var inf = math.Inf(1)

// Primal shows f and the two extreme lines through (x̄, f(x̄) − ε).
var Primal = &view.Kind{
	Name:    "primal",
	Summary: "f and the two extreme lines through (x̄, f(x̄) − ε)",
	Title:   "Primal view", XLabel: "$x$",
	Results: []quantity.Source{quantity.Interval},
	Dragged: []quantity.Source{quantity.Xbar},
	Layers:  PrimalLayers(quantity.Solved, quantity.Interval),
}

// PrimalLayers draws a function and a query about it.
func PrimalLayers(f quantity.Of[*quantity.Func], query quantity.Of[quantity.Query]) []view.Layer {
	return []view.Layer{
		pointLayer(query),
		view.FunctionLayer(f),
		&view.LayerOf[*quantity.Func]{Of: f, Marks: hullMarks},
		&view.LayerOf[quantity.Query]{
			Of: query, Wish: primalWish,
			Across: func(q quantity.Query, x geom.Span) []float64 { return view.Heights(q.F.Sub, x) },
		},
		&view.LayerOf[quantity.Query]{Of: query, Part: view.PartCone, Marks: primalMarks},
		boundsLayer(query),
	}
}

func hullMarks(f *quantity.Func, p *view.Plot) []mark.Mark {
	if !f.Nonconvex {
		return nil
	}
	return p.Curve(view.Convex{Function: f.Hull()}, mark.Hull, 0, "hull")
}

// gapsHigh is how many times as tall as the ε gap a window may be.
const gapsHigh = 13

func primalWish(q quantity.Query, _ view.Extent) (i window.Wish) {
	f := q.F.Sub
	fx := f.Eval(q.Xbar)
	i.Need(geom.Pt(q.Xbar, fx), geom.Pt(q.Xbar, fx-q.Eps))
	if !geom.Finite(fx) {
		return i
	}
	near := withinGaps(q)
	if near != nil {
		i.Tallest = gapsHigh * q.Eps
	}
	for _, x := range touchingPoints(q) {
		if geom.Finite(x) {
			i.Want(window.Touching, geom.Pt(x, f.Eval(x)))
		}
	}
	span := surround(q, near)
	if hull := q.F.Hull(); q.F.Nonconvex {
		i.Need(geom.Pt(q.Xbar, hull.Eval(q.Xbar)))
		i.Want(window.Kinks, onCurve(hull.Eval, neighbours(hull.Breakpoints(), q.Xbar, span.Grow(1))...)...)
	}
	i.Want(window.Kinks, onCurve(f.Eval, neighbours(f.Breakpoints(), q.Xbar, span.Grow(0.5))...)...)
	i.Want(window.Surroundings, geom.Pt(span.Lo, window.Free), geom.Pt(span.Hi, window.Free), geom.Pt(q.Xbar, fx-1.4*q.Eps), geom.Pt(q.Xbar, fx+0.4*q.Eps))
	for _, p := range onCurve(f.Eval, steps(span, f.Domain(), 8)...) {
		if near == nil || math.Abs(p.Y-fx) <= 2*gapsAbout*q.Eps {
			i.Want(window.Surroundings, p)
		}
	}
	return i
}

func primalMarks(q quantity.Query, p *view.Plot) []mark.Mark {
	f := q.F.Sub
	fx := f.Eval(q.Xbar)
	if !geom.Finite(fx) {
		return p.NothingAt(q.Xbar)
	}
	dot := geom.Pt(q.Xbar, fx-q.Eps)
	marks := []mark.Mark{view.Dots(mark.Anchor, p.TeX(`$(\bar{x},\,#(\bar{x}) - \varepsilon)$`), dot)}
	if !p.Level(fx, dot.Y) {
		marks = append(marks, mark.Mark{Role: mark.Gap, Points: []geom.Point{geom.Pt(q.Xbar, fx), dot}, Text: `$\varepsilon$`})
	}
	v := q.Support
	if v.IsEmpty() {
		return marks
	}
	legend := p.TeX(`slopes $v_l,\,v_u$`)
	marks = append(marks, p.Through(dot, v.Lower, mark.Support, legend)...)
	low, high := p.Heading(v.Lower), p.Heading(v.Upper)
	if high > low && high-low < math.Pi {
		marks = append(marks, p.Through(dot, v.Upper, mark.Support, legend)...)
	}
	for _, side := range []float64{-1, 1} {
		marks = append(marks, view.Region(mark.Cone, "", dot, p.Beyond(dot, low, side), p.Beyond(dot, (low+high)/2, side), p.Beyond(dot, high, side)))
	}
	for _, x := range []float64{v.Left, v.Right} {
		if geom.Finite(x) && x != q.Xbar {
			marks = append(marks, view.Dots(mark.Touch, "", geom.Pt(x, f.Eval(x))))
		}
	}
	return marks
}
