package onevar

import (
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/sample"
	"figgen/internal/draw/view"
	"figgen/internal/draw/view/usermarks"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

// Curves shows functions, convex or not.
var Curves = &view.Kind{
	Name:    "function",
	Summary: "the graphs of functions, convex or not",
	XLabel:  "$x$",
	Instead: usermarks.CurvesKey,
	Follows: true,
	Recast:  asFramed,
	Dragged: []quantity.Source{quantity.Xbar},
	Layers: []view.Layer{
		&view.LayerOf[[]view.Overlay]{Of: usermarks.Overlays, Interest: curvesInterest},
		&view.LayerOf[*quantity.Func]{Of: quantity.Drawn, Marks: func(f *quantity.Func, p *view.Plot) []mark.Mark {
			if p.Spec.Given[usermarks.CurvesKey] > 0 {
				return nil
			}
			return p.Curve(view.Drawn(f), mark.Function, 0, usermarks.OwnName(p))
		}},
	},
}

func curvesInterest(all []view.Overlay, e view.Extent) (i view.Interest) {
	curves := view.MainCurves(all)
	seen := sightsOf(curves, !e.LogX)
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
		i.Merge(holdLandmarks(curves[n], s.at, bentSpan(s.bends, high)))
		for k := range s.bends { // a long plateau between them would pass for all the usual heights
			i.Merge(holdLandmarks(curves[n], nil, bentSpan(s.bends[k:k+1], high)))
		}
	}
	least := span.Size() / 2
	spaced := view.Resolved(least, span.Lo)
	if !spaced && smooth {
		least = bent.Size() / 8
	} else if !spaced {
		least = 2 * view.UnitAt(span.Lo)
	}
	widened := func(height float64) geom.Span {
		return geom.Span{Lo: span.Lo - flank(curves, span, -1, least, height), Hi: span.Hi + flank(curves, span, 1, least, height)}
	}
	// The height of the landmarks and the bends sets the scale, unless they are all level.
	x, height := widened(0), max(i.Heights().Size(), usualRise(curves, span))
	if rise := gentleRise(curves, x, span); (smooth || spaced && height > view.Negligible*rise) && view.Resolved(height, i.Heights().Lo) {
		x, i.Tallest = widened(height), view.FeaturesHigh*height
	} else if rise > 0 {
		i.Tallest = max(height, 0) + 2*rise
	}
	x = inSight(curves, view.Join(x, bent), view.Join(span, bent), i.Tallest)
	i.Ends = []view.Flanked{{Landmarks: span, Shown: x}}
	for _, o := range all {
		if o.Minor { // some of it should show
			i.Usual = append(i.Usual, geom.Pt(view.Free, o.Eval(span.At(0.5))))
		}
	}
	return i
}

// spansOf returns the span of some curves' landmarks, which is at least a point, and that
// of their bends, to so many times the distance of their edges.
func spansOf(seen []sights, times float64) (landmarks, bent geom.Span) {
	landmarks, bent = view.Nothing, view.Nothing
	for _, s := range seen {
		for _, x := range s.at {
			landmarks = view.Hold(landmarks, x)
		}
		bent = view.Join(bent, bentSpan(s.bends, times))
	}
	switch {
	case landmarks != view.Nothing:
		return landmarks, bent
	case !slices.ContainsFunc(seen, sights.lacksBends): // another curve might be a wall there
		return view.Hold(view.Nothing, solve.Plain(bent.At(0.5), view.Negligible*bent.Size())), bent
	}
	return geom.Span{}, bent
}

// holdLandmarks is the interest of a curve at some abscissae, and of its usual heights between them and over a span.
func holdLandmarks(c quantity.Curve, xs []float64, span geom.Span) (i view.Interest) {
	for _, x := range xs {
		left, right := c.Limits(x)
		i.Features = append(i.Features, geom.Pt(x, sample.Plain(c, x)))
		if left != right {
			i.Features = append(i.Features, geom.Pt(x, left), geom.Pt(x, right))
		}
		if geom.Finite(c.Eval(x)) || geom.Finite(left) || geom.Finite(right) { // the way up a pole gives no scale
			span = view.Hold(span, x)
		}
	}
	if y, ok := sample.UsualHeights(c, span); ok {
		i.Usual = append(i.Usual, geom.Pt(view.Free, y.Lo), geom.Pt(view.Free, y.Hi))
	}
	return i
}

// usualRise is the median of how far the curves that are not level rise over a span.
func usualRise(curves []quantity.Curve, span geom.Span) float64 {
	rises := make([]float64, len(curves))
	for n, o := range curves {
		if y, ok := sample.UsualHeights(o, span); ok && view.Resolved(y.Size(), y.Lo) {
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
