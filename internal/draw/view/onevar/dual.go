package onevar

import (
	"math"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/draw/window"
	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/pkg/epssub"
)

// Dual shows f*, the line l(s) = ε − f(x̄) + s·x̄, and where m = min(f*, l) is f*.
var Dual = &view.Kind{
	Name:    "dual",
	Summary: "f*, the line l, and where m = min(f*, l) equals f*",
	Title:   "Dual view", XLabel: "$s$",
	Results: []quantity.Source{quantity.Interval},
	Layers: []view.Layer{
		pointLayer(quantity.Interval),
		&view.LayerOf[*quantity.Func]{
			Of:     quantity.Solved,
			Across: func(f *quantity.Func, s geom.Span) []float64 { return view.Heights(f.Sub.Conjugate(), s) },
			Marks: func(f *quantity.Func, p *view.Plot) []mark.Mark {
				return p.Curve(view.Convex{Function: f.Sub.Conjugate()}, mark.Function, 0, p.TeX("$#^*$"))
			},
		},
		&view.LayerOf[quantity.Query]{Of: quantity.Interval, Wish: dualWish, Marks: dualMarks},
		boundsLayer(quantity.Interval),
	},
}

// affine returns l.
func affine(q quantity.Query) func(float64) float64 {
	c := q.Eps - q.F.Sub.Eval(q.Xbar)
	return func(s float64) float64 { return math.FMA(s, q.Xbar, c) }
}

func dualWish(q quantity.Query, e view.Extent) (i window.Wish) {
	f, conj, l, v := q.F.Sub, q.F.Sub.Conjugate(), affine(q), q.Support
	core := geom.Empty // the slopes that the frame is about
	// l is highest over f* at the subgradients of the hull.
	for _, s := range append(steadyBounds(f, q.Xbar, q.Eps, e.Room), steadyBounds(q.F.Hull(), q.Xbar, 0, e.Room)...) {
		core = window.Hold(core, s)
	}
	if core == geom.Empty {
		if v.Lower > -inf || v.Upper < inf {
			return i
		}
		core = geom.Span{}
	}
	i.Need(onCurve(conj.Eval, steps(core, conj.Domain(), 8)...)...)
	i.Need(onCurve(l, core.Lo, core.Hi)...)
	if window.Resolved(q.Eps, l(core.Lo)) {
		i.Tallest = gapsHigh * q.Eps
	}

	// Go on past a finite bound to show f* above l, and further where the interval has no end.
	span := around(core.Lo, [2]float64{inf, inf}, conj.Breakpoints())
	if window.Resolved(core.Size(), core.Lo) {
		span = core.Grow(0.35)
		if v.Lower == -inf {
			span.Lo = core.At(-1)
		}
		if v.Upper == inf {
			span.Hi = core.At(2)
		}
	}
	domain := view.SpanOf(conj.Domain())
	if strip := span.Size() / 12; domain.Size() > 0 {
		span = geom.Span{Lo: max(span.Lo, domain.Lo-strip), Hi: min(span.Hi, domain.Hi+strip)}
	}
	i.Want(window.Kinks, onCurve(conj.Eval, neighbours(conj.Breakpoints(), core.At(0.5), span)...)...)
	i.Want(window.Surroundings, geom.Pt(span.Lo, window.Free), geom.Pt(span.Hi, window.Free))
	top := inf
	if y := i.Box().Y; window.Resolved(y.Size(), y.Lo) {
		top = y.At(1.5)
		i.Want(window.Surroundings, geom.Pt(window.Free, y.At(1.15)), geom.Pt(window.Free, y.At(-0.08))) // the interval lies on the axis, below f*
	}
	for _, p := range onCurve(conj.Eval, steps(span, conj.Domain(), 8)...) {
		i.Want(window.Surroundings, geom.Pt(p.X, min(p.Y, top)))
	}
	return i
}

func dualMarks(q quantity.Query, p *view.Plot) []mark.Mark {
	if !geom.Finite(q.F.Sub.Eval(q.Xbar)) {
		return nil
	}
	marks := []mark.Mark{view.Line(mark.Affine, `$l_{\bar{x}}$`, onCurve(affine(q), p.X.Lo, p.X.Hi)...)}
	if !q.Support.IsEmpty() {
		marks = append(marks, match(p, q.F.Sub.Conjugate(), q.Support.Interval)...)
	}
	return marks
}

// match draws f* over the interval, and projects it on the s axis.
func match(p *view.Plot, conj epssub.Function, v epssub.Interval) []mark.Mark {
	legend := p.TeX("$m = #^*$")
	marks := []mark.Mark{view.Bracket("", geom.Pt(v.Lower, p.Y.Lo), geom.Pt(v.Upper, p.Y.Lo))}
	at := func(s float64) float64 { return conj.Eval(conj.Domain().Project(s)) } // a bound may be a rounding outside
	for _, s := range []float64{v.Lower, v.Upper} {
		if p.X.Contains(s) {
			marks = append(marks, view.Line(mark.Guide, "", geom.Pt(s, p.Y.Lo), geom.Pt(s, at(s))))
		}
	}
	for _, points := range p.GraphOf(view.SpanOf(v), conj.Breakpoints(), at) {
		marks = append(marks, highlight(p, points, legend))
	}
	return marks
}

// highlight draws a polyline in the Match role, as a dot if it is too short to see.
func highlight(p *view.Plot, points []geom.Point, legend string) mark.Mark {
	const shortest = 2 // points
	first, last, u := points[0], points[len(points)-1], p.Unit()
	if math.Hypot((last.X-first.X)/u.X, (last.Y-first.Y)/u.Y) < shortest {
		return view.Dots(mark.Match, legend, first)
	}
	return view.Line(mark.Match, legend, points...)
}
