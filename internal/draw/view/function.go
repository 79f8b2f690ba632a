package view

import (
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/sample"
	"figgen/internal/quantity"
)

// Curves shows functions, convex or not.
var Curves = &Kind{
	Name:    "function",
	Summary: "the graphs of functions, convex or not",
	XLabel:  "$x$",
	Instead: curvesKey,
	follows: true,
	Dragged: []quantity.Source{quantity.Xbar},
	layers: []Layer{
		&layer[[]overlay]{of: overlays, interest: curvesInterest, across: curvesAcross},
		&layer[*quantity.Func]{of: quantity.Drawn, marks: func(f *quantity.Func, p *Plot) []mark.Mark {
			if p.spec.Given[curvesKey] > 0 {
				return nil
			}
			return p.curve(drawn(f), mark.Function, 0, p.ownName())
		}},
	},
}

const (
	featuresHigh = 3    // how many times as tall as the curves between their landmarks a window may be
	negligible   = 1e-3 // a height that is this small a share of another counts as level
)

func curvesInterest(all []overlay, _ extent) (i interest) {
	curves, span := mainCurves(all), nothing
	marked := landmarks(curves)
	for _, x := range slices.Concat(marked...) {
		span = hold(span, x)
	}
	if span == nothing {
		span = mark.Span{}
	}
	for n, xs := range marked {
		c, own := curves[n], nothing
		if len(xs) == 0 {
			xs = []float64{span.At(0.5)} // some of every curve must show
		}
		for _, x := range xs {
			left, right := c.Limits(x)
			i.features = append(i.features, pt(x, sample.Plain(c, x)))
			if left != right {
				i.features = append(i.features, pt(x, left), pt(x, right))
			}
			if finite(c.Eval(x)) || finite(left) || finite(right) { // the way up a pole gives no scale
				own = hold(own, x)
			}
		}
		if y, ok := sample.UsualHeights(c, own); ok {
			i.usual = append(i.usual, pt(free, y.Lo), pt(free, y.Hi))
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
	i.ends = []mark.Point{pt(x.Lo, free), pt(x.Hi, free)}
	for _, o := range all {
		if o.minor { // some of it should show
			i.usual = append(i.usual, pt(free, o.Eval(span.At(0.5))))
		}
	}
	return i
}

// usualRise is the median of how far the curves that are not level rise over a span.
func usualRise(curves []quantity.Curve, span mark.Span) float64 {
	rises := make([]float64, len(curves))
	for n, o := range curves {
		if y, ok := sample.UsualHeights(o, span); ok && resolved(y.Size(), y.Lo) {
			rises[n] = y.Size()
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
func flank(curves []quantity.Curve, span mark.Span, direction, height float64) float64 {
	end, least := span.At((1+direction)/2), span.Size()/2
	if !resolved(least, end) {
		least = 2 * unitAt(end)
	}
	if !slices.ContainsFunc(curves, func(o quantity.Curve) bool { return finite(o.Eval(end + direction*least/8)) }) {
		return least / 4 // every curve is +∞ on this side
	}
	if height == 0 {
		return least
	}
	moves := func(from, to, by float64) bool {
		return slices.ContainsFunc(curves, func(o quantity.Curve) bool {
			change := sample.Plain(o, to) - sample.Plain(o, from)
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

func curvesAcross(curves []overlay, x mark.Span) (ys []float64) {
	for _, o := range curves {
		ys = append(ys, sample.Heights(o.Curve, x)...)
	}
	return ys
}
