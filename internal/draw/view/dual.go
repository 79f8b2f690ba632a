package view

import (
	"math"

	"figgen/internal/draw/mark"
	"figgen/pkg/epssub"
)

// Dual shows f*, the line l(s) = ε − f(x̄) + s·x̄, and where m = min(f*, l) is f*.
var Dual = &Kind{
	Name:    "dual",
	Summary: "f*, the line l, and where m = min(f*, l) equals f*",
	Params:  []string{"xbar", "eps"},
	Convex:  true,
	Title:   "Dual view", XLabel: "$s$",
	interest: dualInterest,
	across:   func(in Input, s mark.Span) []float64 { return heights(in.F.Sub.Conjugate(), s) },
	marks:    dualMarks,
}

// affine returns l.
func affine(in Input) func(float64) float64 {
	c := in.Eps - in.F.Sub.Eval(in.Xbar)
	return func(s float64) float64 { return math.FMA(s, in.Xbar, c) }
}

func dualInterest(in Input, e extent) (i interest) {
	f, conj, l, v := in.F.Sub, in.F.Sub.Conjugate(), affine(in), in.Support()
	core := nothing // the slopes that the frame is about
	// l is highest over f* at the subgradients of the hull.
	for _, s := range append(steadyBounds(f, in.Xbar, in.Eps, e.room), steadyBounds(in.F.hull(), in.Xbar, 0, e.room)...) {
		core = hold(core, s)
	}
	if core == nothing {
		if v.Lower > -inf || v.Upper < inf {
			return i
		}
		core = mark.Span{}
	}
	i.need(onCurve(conj.Eval, steps(core, conj.Domain(), 8)...)...)
	i.need(onCurve(l, core.Lo, core.Hi)...)
	if resolved(in.Eps, l(core.Lo)) {
		i.tallest = gapsHigh * in.Eps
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
		span = mark.Span{Lo: max(span.Lo, domain.Lo-strip), Hi: min(span.Hi, domain.Hi+strip)}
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

func dualMarks(in Input, p *Plot) []mark.Mark {
	conj := in.F.Sub.Conjugate()
	marks := p.once(traceKey{f: in.F, role: mark.Function}, func() []mark.Mark {
		return p.curve(convex{conj}, mark.Function, 0, p.tex("$#^*$"))
	})
	if !finite(in.F.Sub.Eval(in.Xbar)) {
		return marks
	}
	marks = append(marks, line(mark.Affine, `$l_{\bar{x}}$`, onCurve(affine(in), p.X.Lo, p.X.Hi)...))
	if v := in.Support(); !v.IsEmpty() {
		marks = append(marks, p.match(conj, v.Interval)...)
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
func (p *Plot) highlight(points []mark.Point, legend string) mark.Mark {
	const shortest = 2 // points
	first, last, u := points[0], points[len(points)-1], p.Unit()
	if math.Hypot((last.X-first.X)/u.X, (last.Y-first.Y)/u.Y) < shortest {
		return dots(mark.Match, legend, first)
	}
	return line(mark.Match, legend, points...)
}
