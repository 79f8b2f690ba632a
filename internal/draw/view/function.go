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
	wallGrowth   = 10   // a curve is a wall if it rises this many times as much over a span as over its first half
	wallRise     = 1.5  // how many times the rise on its other side a wall counts for
)

func curvesInterest(all []overlay, _ extent) (i interest) {
	curves, span := mainCurves(all), nothing
	seen, bent, tails := sightsOf(curves), nothing, bendReach
	allBend := !slices.ContainsFunc(seen, func(s sights) bool { return len(s.bends) == 0 })
	if !allBend { // the tails of one curve would shrink the others
		tails = 1
	}
	for _, s := range seen {
		for _, x := range s.at {
			span = hold(span, x)
		}
		bent = join(bent, bentSpan(s.bends, tails))
	}
	switch {
	case span != nothing:
	case bent != nothing:
		span = hold(span, bent.At(0.5))
	default:
		span = mark.Span{}
	}
	least := span.Size() / 2 // of a flank
	if !resolved(least, span.Lo) {
		if least = 2 * unitAt(span.Lo); allBend {
			least = bent.Size() / 8
		}
	}
	for n, s := range seen {
		c, xs, own := curves[n], s.at, bentSpan(s.bends, tails)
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
		return mark.Span{Lo: span.Lo - flank(curves, span, -1, least, height), Hi: span.Hi + flank(curves, span, 1, least, height)}
	}
	// The height of the landmarks and the bends sets the scale, unless they are all level.
	x, height := widened(0), max(i.heights().Size(), usualRise(curves, span))
	rise := gentleRise(curves, x, span)
	if (allBend || resolved(span.Size(), span.Lo) && height > negligible*rise) && resolved(height, i.heights().Lo) {
		x, i.tallest = widened(height), featuresHigh*height
	} else if rise > 0 {
		i.tallest = max(height, 0) + 2*rise
	}
	x = inSight(curves, join(x, bent), join(span, bent), i.tallest)
	i.ends = []mark.Point{pt(x.Lo, free), pt(x.Hi, free)}
	for _, o := range all {
		if o.minor { // some of it should show
			i.usual = append(i.usual, pt(free, o.Eval(span.At(0.5))))
		}
	}
	return i
}

// isWall reports whether some curves rise from one abscissa to another far faster than a parabola does.
func isWall(curves []quantity.Curve, from, to float64) bool {
	rise := func(to float64) float64 { return usualRise(curves, mark.Span{Lo: min(from, to), Hi: max(from, to)}) }
	return rise(to) > wallGrowth*rise(from/2+to/2)
}

// gentleRise is the usual rise over a span round the landmarks, but a wall on one side of them counts for little more than the other side.
func gentleRise(curves []quantity.Curve, x, landmarks mark.Span) float64 {
	rise := usualRise(curves, x)
	left, right := usualRise(curves, mark.Span{Lo: x.Lo, Hi: landmarks.Hi}), usualRise(curves, mark.Span{Lo: landmarks.Lo, Hi: x.Hi})
	if left > 0 && isWall(curves, landmarks.Hi, x.Hi) {
		rise = min(rise, wallRise*left)
	}
	if right > 0 && isWall(curves, landmarks.Lo, x.Lo) {
		rise = min(rise, wallRise*right)
	}
	return rise
}

// inSight narrows a span round the landmarks to where some curve is still within a height of them.
func inSight(curves []quantity.Curve, x, landmarks mark.Span, height float64) mark.Span {
	shown := func(from, to float64) float64 {
		stays := func(at float64) bool {
			return slices.ContainsFunc(curves, func(o quantity.Curve) bool { return !moves(o, from, at, height) })
		}
		if height == 0 || stays(to) {
			return to
		}
		direction := math.Copysign(1, to-from)
		return from + direction*reach(from, direction, func(at float64) bool { return x.Contains(at) && stays(at) })
	}
	return mark.Span{Lo: shown(landmarks.Lo, x.Lo), Hi: shown(landmarks.Hi, x.Hi)}
}

// moves reports whether a curve rises or falls between two abscissae by more than a height, and its noise.
func moves(c quantity.Curve, from, to, height float64) bool {
	a, noiseA := sample.Noisy(c, from)
	b, noiseB := sample.Noisy(c, to)
	return finite(b-a) && math.Abs(b-a) > height+noiseA+noiseB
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
func flank(curves []quantity.Curve, span mark.Span, direction, least, height float64) float64 {
	end := span.At((1 + direction) / 2)
	if !slices.ContainsFunc(curves, func(o quantity.Curve) bool { return finite(o.Eval(end + direction*least/8)) }) {
		return least / 4 // every curve is +∞ on this side
	}
	if height == 0 {
		return least
	}
	someMove := func(to, by float64) bool {
		return slices.ContainsFunc(curves, func(o quantity.Curve) bool { return moves(o, end, to, by) })
	}
	d := reach(end, direction, func(x float64) bool { return !someMove(x, height) })
	switch {
	case d == inf:
		return least
	case len(curves) == 1 || someMove(span.At(0.5), height/8):
		d = min(d, 4*least)
	} // Otherwise the curves are flat between their landmarks, which then give no scale.
	return max(d, least)
}
