package view

import (
	"math"

	"figgen/internal/draw/mark"
)

// Primal shows f and the two extreme lines through (x̄, f(x̄) − ε).
var Primal = &Kind{
	Name:    "primal",
	Summary: "f and the two extreme lines through (x̄, f(x̄) − ε)",
	Params:  []string{"xbar", "eps"},
	Convex:  true,
	Title:   "Primal view", XLabel: "$x$",
	interest: primalInterest,
	across:   func(in Input, x mark.Span) []float64 { return heights(in.F.Sub, x) },
	marks:    primalMarks,
}

// gapsHigh is how many times as tall as the ε gap a window may be.
const gapsHigh = 13

func primalInterest(in Input, _ extent) (i interest) {
	f := in.F.Sub
	fx := f.Eval(in.Xbar)
	i.need(pt(in.Xbar, fx), pt(in.Xbar, fx-in.Eps))
	if !finite(fx) {
		return i
	}
	near := withinGaps(in)
	if near != nil {
		i.tallest = gapsHigh * in.Eps
	}
	for _, x := range touchingPoints(in) {
		if finite(x) {
			i.want(touching, pt(x, f.Eval(x)))
		}
	}
	span := surround(in, near)
	if hull := in.F.hull(); in.F.Nonconvex {
		i.need(pt(in.Xbar, hull.Eval(in.Xbar)))
		i.want(kinks, onCurve(hull.Eval, neighbours(hull.Breakpoints(), in.Xbar, span.Grow(1))...)...)
	}
	i.want(kinks, onCurve(f.Eval, neighbours(f.Breakpoints(), in.Xbar, span.Grow(0.5))...)...)
	i.want(surroundings, pt(span.Lo, free), pt(span.Hi, free), pt(in.Xbar, fx-1.4*in.Eps), pt(in.Xbar, fx+0.4*in.Eps))
	for _, p := range onCurve(f.Eval, steps(span, f.Domain(), 8)...) {
		if near == nil || math.Abs(p.Y-fx) <= 2*gapsAbout*in.Eps {
			i.want(surroundings, p)
		}
	}
	return i
}

func primalMarks(in Input, p *Plot) []mark.Mark {
	f := in.F.Sub
	marks := p.function(in.F)
	if in.F.Nonconvex {
		marks = append(marks, p.once(traceKey{f: in.F, role: mark.Hull}, func() []mark.Mark {
			return p.curve(convex{in.F.hull()}, mark.Hull, 0, "hull")
		})...)
	}
	fx := f.Eval(in.Xbar)
	if !finite(fx) {
		return append(marks, p.nothingAt(in.Xbar)...)
	}
	dot := pt(in.Xbar, fx-in.Eps)
	marks = append(marks, dots(mark.Anchor, p.tex(`$(\bar{x},\,#(\bar{x}) - \varepsilon)$`), dot))
	if !p.level(fx, dot.Y) {
		marks = append(marks, line(mark.Gap, "", pt(in.Xbar, fx), dot), tag(mark.Gap, `$\varepsilon$`, pt(in.Xbar, fx-in.Eps/2)))
	}
	v := in.Support()
	if v.IsEmpty() {
		return marks
	}
	const legend = `slopes $v_l,\,v_u$`
	marks = append(marks, p.through(dot, v.Lower, mark.Support, legend)...)
	low, high := p.heading(v.Lower), p.heading(v.Upper)
	if high > low && high-low < math.Pi {
		marks = append(marks, p.through(dot, v.Upper, mark.Support, legend)...)
	}
	for _, side := range []float64{-1, 1} {
		marks = append(marks, region(mark.Cone, "", dot, p.beyond(dot, low, side), p.beyond(dot, (low+high)/2, side), p.beyond(dot, high, side)))
	}
	for _, x := range []float64{v.Left, v.Right} {
		if finite(x) && x != in.Xbar {
			marks = append(marks, dots(mark.Touch, "", pt(x, f.Eval(x))))
		}
	}
	return marks
}
