package view

import (
	"math"
	"slices"
	"strings"

	"figgen/internal/draw/mark"
	"figgen/internal/layout/mathtext"
	"figgen/pkg/epssub"
)

// Curves shows functions, convex or not.
var Curves = &Kind{
	Name:     "function",
	Summary:  "the graphs of functions, convex or not",
	Keys:     []string{"curves"},
	XLabel:   "$x$",
	interest: curvesInterest,
	across:   curvesAcross,
	follows:  true,
	marks:    curvesMarks,
}

const (
	featuresHigh = 3    // how many times as tall as the curves between their landmarks a window may be
	negligible   = 1e-3 // a height that is this small a share of another counts as level
)

func overlays(in Input) []Overlay {
	if len(in.Curves) == 0 {
		return []Overlay{{F: in.F, Formula: "f"}}
	}
	return in.Curves
}

func curvesInterest(in Input, _ extent) (i interest) {
	curves, span := overlays(in), nothing
	marked := landmarks(curves)
	for _, x := range slices.Concat(marked...) {
		span = hold(span, x)
	}
	if span == nothing {
		span = mark.Span{}
	}
	for n, xs := range marked {
		c, own := curves[n].F.Curve, nothing
		if len(xs) == 0 {
			xs = []float64{span.At(0.5)} // some of every curve must show
		}
		for _, x := range xs {
			left, right := c.Limits(x)
			i.need(pt(x, left), pt(x, c.Eval(x)), pt(x, right))
			own = hold(own, x)
		}
		for _, y := range usualHeights(c, own) {
			i.need(pt(free, y))
		}
	}
	widened := func(height float64) mark.Span {
		return mark.Span{Lo: span.Lo - flank(curves, span, -1, height), Hi: span.Hi + flank(curves, span, 1, height)}
	}
	// The height of the landmarks sets the scale, unless they are all level.
	x, height := widened(0), max(i.heights().Size(), usualRise(curves, span))
	if rise := usualRise(curves, x); resolved(span.Size(), span.Lo) && height > negligible*rise && resolved(height, i.heights().Lo) {
		x, i.tallest = widened(height), featuresHigh*height
	} else if rise > 0 {
		i.tallest = max(height, 0) + 2*rise
	}
	i.need(pt(x.Lo, free), pt(x.Hi, free))
	return i
}

// usualRise is the median of how far the curves that are not level rise over a span.
func usualRise(curves []Overlay, span mark.Span) float64 {
	rises := make([]float64, len(curves))
	for n, o := range curves {
		if ys := usualHeights(o.F.Curve, span); ys != nil && resolved(ys[1]-ys[0], ys[0]) {
			rises[n] = ys[1] - ys[0]
		}
	}
	slices.Sort(rises)
	noise := ripple * rises[len(rises)-1]
	if rises = slices.DeleteFunc(rises, func(rise float64) bool { return rise <= noise }); len(rises) == 0 {
		return 0
	}
	return rises[(len(rises)-1)/2]
}

// flank returns how far to go beyond the span of the landmarks in a direction:
// until some curve has risen or fallen by their height, within reason.
func flank(curves []Overlay, span mark.Span, direction, height float64) float64 {
	end, least := span.At((1+direction)/2), span.Size()/2
	if !resolved(least, end) {
		least = 2 * unitAt(end)
	}
	if !slices.ContainsFunc(curves, func(o Overlay) bool { return finite(o.F.Curve.Eval(end + direction*least/8)) }) {
		return least / 4 // every curve is +∞ on this side
	}
	if height == 0 {
		return least
	}
	moves := func(from, to, by float64) bool {
		return slices.ContainsFunc(curves, func(o Overlay) bool {
			change := o.F.Curve.Eval(to) - o.F.Curve.Eval(from)
			return finite(change) && math.Abs(change) > by
		})
	}
	d := reach(end, direction, func(x float64) bool { return !moves(end, x, height) })
	switch {
	case d == inf:
		return least
	case len(curves) == 1 || moves(end, span.At(0.5), height/8):
		d = min(d, 4*least)
	} // Otherwise the curves are flat between their landmarks, which then give no scale.
	return max(d, least)
}

func curvesAcross(in Input, x mark.Span) (ys []float64) {
	for _, o := range overlays(in) {
		ys = append(ys, usualHeights(o.F.Curve, x)...)
	}
	return ys
}

// usualHeights returns the least and greatest heights of a curve over a span.
// It does not go up a wall: heights far beyond the middle four fifths are cut off.
func usualHeights(c Curve, span mark.Span) []float64 {
	var ys []float64
	for _, x := range steps(span, epssub.Interval{Lower: -inf, Upper: inf}, 4*acrossSteps) {
		if y := c.Eval(x); finite(y) {
			ys = append(ys, y)
		}
	}
	if len(ys) == 0 {
		return nil
	}
	slices.Sort(ys)
	n := len(ys) - 1
	if usual := (mark.Span{Lo: ys[n/10], Hi: ys[n-n/10]}).Grow(1.5); usual.Size() > 0 {
		return []float64{usual.Clamp(ys[0]), usual.Clamp(ys[n])}
	}
	return []float64{ys[0], ys[n]}
}

func curvesMarks(in Input, p *Plot) []mark.Mark {
	var marks []mark.Mark
	series := 0
	for _, o := range overlays(in) {
		key := traceKey{f: o.F, role: mark.Function}
		if !o.isOwn() {
			series++
			key.role, key.series = mark.Overlay, series
		}
		marks = append(marks, p.once(key, func() []mark.Mark { return p.curve(o.F.drawn(), key.role, key.series, p.legendOf(o)) })...)
	}
	return marks
}

// legendOf is a curve's label, or else its formula.
func (p *Plot) legendOf(o Overlay) string {
	switch {
	case o.Label != "":
		return o.Label
	case o.isOwn():
		return p.tex("$#$")
	}
	return mathtext.Formula(o.Formula)
}

// isOwn reports whether a curve is the view's own function.
func (o Overlay) isOwn() bool { return strings.TrimSpace(o.Formula) == "f" }
