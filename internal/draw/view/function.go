package view

import (
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/sample"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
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
		&layer[[]overlay]{of: overlays, interest: curvesInterest},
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

func curvesInterest(all []overlay, e extent) (i interest) {
	curves := mainCurves(all)
	seen := sightsOf(curves, !e.logX)
	// Beside a curve that has no bend, the tails of the others' would only shrink it.
	wide, high := bendReach, bendReach
	if slices.ContainsFunc(seen, sights.lacksBends) {
		wide, high = 1, 0
	}
	span, bent := spansOf(seen, wide)
	smooth := high > 0 && !slices.ContainsFunc(curves, func(c quantity.Curve) bool { return len(c.Breakpoints()) > 0 })
	for n, s := range seen {
		if len(s.at) == 0 {
			s.at = []float64{span.At(0.5)} // some of every curve must show
		}
		i.merge(holdLandmarks(curves[n], s.at, bentSpan(s.bends, high)))
		for k := range s.bends { // a long plateau between them would pass for all the usual heights
			i.merge(holdLandmarks(curves[n], nil, bentSpan(s.bends[k:k+1], high)))
		}
	}
	least := span.Size() / 2
	spaced := resolved(least, span.Lo)
	if !spaced && smooth {
		least = bent.Size() / 8
	} else if !spaced {
		least = 2 * unitAt(span.Lo)
	}
	widened := func(height float64) geom.Span {
		return geom.Span{Lo: span.Lo - flank(curves, span, -1, least, height), Hi: span.Hi + flank(curves, span, 1, least, height)}
	}
	// The height of the landmarks and the bends sets the scale, unless they are all level.
	x, height := widened(0), max(i.heights().Size(), usualRise(curves, span))
	if rise := gentleRise(curves, x, span); (smooth || spaced && height > negligible*rise) && resolved(height, i.heights().Lo) {
		x, i.tallest = widened(height), featuresHigh*height
	} else if rise > 0 {
		i.tallest = max(height, 0) + 2*rise
	}
	x = inSight(curves, join(x, bent), join(span, bent), i.tallest)
	i.ends = []flanked{{span, x}}
	for _, o := range all {
		if o.minor { // some of it should show
			i.usual = append(i.usual, pt(free, o.Eval(span.At(0.5))))
		}
	}
	return i
}

// spansOf returns the span of some curves' landmarks, which is at least a point, and that
// of their bends, to so many times the distance of their edges.
func spansOf(seen []sights, times float64) (landmarks, bent geom.Span) {
	landmarks, bent = nothing, nothing
	for _, s := range seen {
		for _, x := range s.at {
			landmarks = hold(landmarks, x)
		}
		bent = join(bent, bentSpan(s.bends, times))
	}
	switch {
	case landmarks != nothing:
		return landmarks, bent
	case !slices.ContainsFunc(seen, sights.lacksBends): // another curve might be a wall there
		return hold(nothing, solve.Plain(bent.At(0.5), negligible*bent.Size())), bent
	}
	return geom.Span{}, bent
}

// holdLandmarks is the interest of a curve at some abscissae, and of its usual heights between them and over a span.
func holdLandmarks(c quantity.Curve, xs []float64, span geom.Span) (i interest) {
	for _, x := range xs {
		left, right := c.Limits(x)
		i.features = append(i.features, pt(x, sample.Plain(c, x)))
		if left != right {
			i.features = append(i.features, pt(x, left), pt(x, right))
		}
		if finite(c.Eval(x)) || finite(left) || finite(right) { // the way up a pole gives no scale
			span = hold(span, x)
		}
	}
	if y, ok := sample.UsualHeights(c, span); ok {
		i.usual = append(i.usual, pt(free, y.Lo), pt(free, y.Hi))
	}
	return i
}

// usualRise is the median of how far the curves that are not level rise over a span.
func usualRise(curves []quantity.Curve, span geom.Span) float64 {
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
