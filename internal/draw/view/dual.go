package view

import (
	"math"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/pkg/epssub"
)

// Dual shows f*, the line l(s) = ε − f(x̄) + s·x̄, and where m = min(f*, l) is f*.
var Dual = &Kind{
	Name:    "dual",
	Summary: "f*, the line l, and where m = min(f*, l) equals f*",
	Title:   "Dual view", XLabel: "$s$",
	Results: []quantity.Source{quantity.Interval},
	layers: []Layer{
		pointLayer(quantity.Interval),
		&layer[*quantity.Func]{
			of:     quantity.Solved,
			across: func(f *quantity.Func, s geom.Span) []float64 { return heights(f.Sub.Conjugate(), s) },
			marks: func(f *quantity.Func, p *Plot) []mark.Mark {
				return p.curve(convex{f.Sub.Conjugate()}, mark.Function, 0, p.tex("$#^*$"))
			},
		},
		&layer[quantity.Query]{of: quantity.Interval, interest: dualInterest, marks: dualMarks},
		boundsLayer(quantity.Interval),
	},
}

// affine returns l.
func affine(q quantity.Query) func(float64) float64 {
	c := q.Eps - q.F.Sub.Eval(q.Xbar)
	return func(s float64) float64 { return math.FMA(s, q.Xbar, c) }
}

func dualInterest(q quantity.Query, e extent) (i interest) {
	f, conj, l, v := q.F.Sub, q.F.Sub.Conjugate(), affine(q), q.Support
	core := nothing // the slopes that the frame is about
	// l is highest over f* at the subgradients of the hull.
	for _, s := range append(steadyBounds(f, q.Xbar, q.Eps, e.room), steadyBounds(q.F.Hull(), q.Xbar, 0, e.room)...) {
		core = hold(core, s)
	}
	if core == nothing {
		if v.Lower > -inf || v.Upper < inf {
			return i
		}
		core = geom.Span{}
	}
	i.need(onCurve(conj.Eval, steps(core, conj.Domain(), 8)...)...)
	i.need(onCurve(l, core.Lo, core.Hi)...)
	if resolved(q.Eps, l(core.Lo)) {
		i.tallest = gapsHigh * q.Eps
	}

	// Go on past a finite bound to show f* above l, and further where the interval has no end.
	span := around(core.Lo, [2]float64{inf, inf}, conj.Breakpoints())
	if resolved(core.Size(), core.Lo) {
		span = core.Grow(0.35)
		if v.Lower == -inf {
			span.Lo = core.At(-1)
		}
		if v.Upper == inf {
			span.Hi = core.At(2)
		}
	}
	domain := spanOf(conj.Domain())
	if strip := span.Size() / 12; domain.Size() > 0 {
		span = geom.Span{Lo: max(span.Lo, domain.Lo-strip), Hi: min(span.Hi, domain.Hi+strip)}
	}
	i.want(kinks, onCurve(conj.Eval, neighbours(conj.Breakpoints(), core.At(0.5), span)...)...)
	i.want(surroundings, pt(span.Lo, free), pt(span.Hi, free))
	top := inf
	if y := i.heights(); resolved(y.Size(), y.Lo) {
		top = y.At(1.5)
		i.want(surroundings, pt(free, y.At(1.15)), pt(free, y.At(-0.08))) // the interval lies on the axis, below f*
	}
	for _, p := range onCurve(conj.Eval, steps(span, conj.Domain(), 8)...) {
		i.want(surroundings, pt(p.X, min(p.Y, top)))
	}
	return i
}

func dualMarks(q quantity.Query, p *Plot) []mark.Mark {
	if !finite(q.F.Sub.Eval(q.Xbar)) {
		return nil
	}
	marks := []mark.Mark{line(mark.Affine, `$l_{\bar{x}}$`, onCurve(affine(q), p.X.Lo, p.X.Hi)...)}
	if !q.Support.IsEmpty() {
		marks = append(marks, p.match(q.F.Sub.Conjugate(), q.Support.Interval)...)
	}
	return marks
}

// match draws f* over the interval, and projects it on the s axis.
func (p *Plot) match(conj epssub.Function, v epssub.Interval) []mark.Mark {
	legend := p.tex("$m = #^*$")
	marks := []mark.Mark{bracket("", pt(v.Lower, p.Y.Lo), pt(v.Upper, p.Y.Lo))}
	at := func(s float64) float64 { return conj.Eval(conj.Domain().Project(s)) } // a bound may be a rounding outside
	for _, s := range []float64{v.Lower, v.Upper} {
		if p.X.Contains(s) {
			marks = append(marks, line(mark.Guide, "", pt(s, p.Y.Lo), pt(s, at(s))))
		}
	}
	for _, points := range p.graphOf(spanOf(v), conj.Breakpoints(), at) {
		marks = append(marks, p.highlight(points, legend))
	}
	return marks
}

// highlight draws a polyline in the Match role, as a dot if it is too short to see.
func (p *Plot) highlight(points []geom.Point, legend string) mark.Mark {
	const shortest = 2 // points
	first, last, u := points[0], points[len(points)-1], p.Unit()
	if math.Hypot((last.X-first.X)/u.X, (last.Y-first.Y)/u.Y) < shortest {
		return dots(mark.Match, legend, first)
	}
	return line(mark.Match, legend, points...)
}
