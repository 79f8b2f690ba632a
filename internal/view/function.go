package view

import (
	"slices"
	"strings"

	"figgen/internal/mark"
	"figgen/internal/mathtext"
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

// featuresHigh is how many times as tall as the curves between their landmarks a window may be.
const featuresHigh = 3

func overlays(in Input) []Overlay {
	if len(in.Curves) == 0 {
		return []Overlay{{F: in.F, Formula: "f"}}
	}
	return in.Curves
}

func curvesInterest(in Input, _ extent) (i interest) {
	span := nothing
	for _, o := range overlays(in) {
		c, own := o.F.Curve, nothing
		for _, x := range landmarks(c) {
			left, right := c.Limits(x)
			i.need(pt(x, left), pt(x, c.Eval(x)), pt(x, right))
			own, span = hold(own, x), hold(span, x)
		}
		for _, y := range usualHeights(c, own) {
			i.need(pt(free, y))
		}
	}
	if span == nothing {
		span = mark.Span{}
	}
	beyond := 0.5 * span.Size()
	if !resolved(beyond, span.Lo) {
		beyond = 2 * unitAt(span.Lo)
	} else if y := i.heights(); resolved(y.Size(), y.Lo) {
		i.tallest = featuresHigh * y.Size()
	}
	for _, side := range [][2]float64{{span.Lo, -beyond}, {span.Hi, beyond}} {
		// Show little of a side on which every curve is +∞.
		if !slices.ContainsFunc(overlays(in), func(o Overlay) bool { return finite(o.F.Curve.Eval(side[0] + side[1]/8)) }) {
			side[1] /= 4
		}
		i.need(pt(side[0]+side[1], free))
	}
	return i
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
		if strings.TrimSpace(o.Formula) != "f" {
			series++
			key.role, key.series = mark.Overlay, series
		}
		marks = append(marks, p.once(key, func() []mark.Mark { return p.curve(o.F.drawn(), key.role, key.series, p.legendOf(o)) })...)
	}
	return marks
}

// legendOf is a curve's label, or else its formula.
func (p *Plot) legendOf(o Overlay) string {
	name, ok := symbolOf(o.Formula)
	switch {
	case o.Label != "":
		return o.Label
	case name == "f":
		return p.tex("$#$")
	case ok:
		return "$" + name + "$"
	}
	return mathtext.Literal(o.Formula)
}
