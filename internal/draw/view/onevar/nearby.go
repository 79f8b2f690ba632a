package onevar

import (
	"math"
	"slices"

	"figgen/internal/draw/sample"
	"figgen/internal/draw/window"
	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/pkg/epssub"
)

const (
	// wall is the share of a range, next to an end of the domain, in which a
	// bound is taken to be running off to infinity.
	wall = 0.06
	// nearbyKinks is how many breakpoints on each side a window tries to hold.
	nearbyKinks = 8
	// acrossSteps is how many heights stand for a curve when a window follows it.
	acrossSteps = 32
)

// steadyBounds returns the bounds of ∂εf(x) that a window should hold: the
// finite ones, less those that run off because x is by an end of the domain.
// Where f itself runs off at that end, both bounds do.
func steadyBounds(f epssub.Function, x, eps float64, room [2]float64) []float64 {
	v, d := f.Support(x, eps), f.Domain()
	byLeft, byRight := geom.Finite(d.Lower) && x-d.Lower < wall*room[0], geom.Finite(d.Upper) && d.Upper-x < wall*room[1]
	if v.IsEmpty() || byLeft && f.Eval(d.Lower) == inf || byRight && f.Eval(d.Upper) == inf {
		return nil
	}
	var bounds []float64
	if geom.Finite(v.Lower) && !byLeft {
		bounds = append(bounds, v.Lower)
	}
	if geom.Finite(v.Upper) && !byRight {
		bounds = append(bounds, v.Upper)
	}
	return bounds
}

// neighbours returns the few breakpoints on each side of x that are in a span.
func neighbours(breakpoints []float64, x float64, span geom.Span) []float64 {
	breakpoints = sample.Within(breakpoints, span)
	i, _ := slices.BinarySearch(breakpoints, x)
	return breakpoints[max(i-nearbyKinks, 0):min(i+nearbyKinks, len(breakpoints))]
}

// around turns the distances worth showing on the two sides of x into a span.
// A side with no distance of its own (0 or +∞) borrows from the other. With
// neither, the span reaches past the nearest breakpoint, or is of unit size.
func around(x float64, distance [2]float64, breakpoints []float64) geom.Span {
	longer := 0.0
	for _, d := range distance {
		if geom.Finite(d) && window.Resolved(d, x) {
			longer = max(longer, d)
		}
	}
	if longer == 0 {
		longer = inf
		for _, b := range neighbours(breakpoints, x, geom.All) {
			if d := math.Abs(b - x); window.Resolved(d, x) && len(breakpoints) <= sample.MaxKnots {
				longer = min(longer, 1.5*d)
			}
		}
		if longer == inf {
			longer = 2 * window.UnitAt(x)
		}
	}
	side := func(d float64) float64 { return min(max(d, longer/4), longer) }
	return geom.Span{Lo: x - side(distance[0]), Hi: x + side(distance[1])}
}

// gapsAbout is how far f is shown to rise or fall from f(x̄), in ε gaps.
const gapsAbout = 3

// withinGaps tests whether f(x) is a few ε gaps from f(x̄) at most. It is nil if there is no gap to see.
func withinGaps(q quantity.Query) func(x float64) bool {
	fx := q.F.Sub.Eval(q.Xbar)
	if !window.Resolved(q.Eps, fx) {
		return nil
	}
	return func(x float64) bool { return math.Abs(q.F.Sub.Eval(x)-fx) <= gapsAbout*q.Eps }
}

// runaway is how many times as far from x̄ as at half the ε a touching point may lie.
const runaway = 6

// touchingPoints returns where the extreme lines touch f on the left and right.
// As a slope nears that of an asymptote its touching point runs off to infinity,
// and a nearer point of f stands in for it.
func touchingPoints(q quantity.Query) [2]float64 {
	f, v := q.F.Sub, q.Support
	if v.IsEmpty() {
		return [2]float64{window.Free, window.Free}
	}
	half := f.Support(q.Xbar, q.Eps/2)
	steady := func(x, nearer float64) float64 {
		smooth := len(sample.Within(f.Breakpoints(), window.Hold(window.Hold(geom.Empty, x), nearer))) == 0
		if d := nearer - q.Xbar; geom.Finite(x) && smooth && d != 0 && (x-q.Xbar)/d > runaway {
			return q.Xbar + 2*d
		}
		return x
	}
	return [2]float64{steady(v.Left, half.Left), steady(v.Right, half.Right)}
}

// surround returns the span round x̄ that is worth showing. On each side it goes
// half as far again as the touching point, unless a property fails sooner. With
// no such limit, the ε gap sets the scale.
func surround(q quantity.Query, holds func(float64) bool) geom.Span {
	d := q.F.Sub.Domain()
	distance := [2]float64{q.Xbar - d.Lower, d.Upper - q.Xbar}
	for i, touch := range touchingPoints(q) {
		direction := float64(2*i - 1)
		if past := 1.5 * math.Abs(touch-q.Xbar); window.Resolved(past, q.Xbar) {
			distance[i] = min(distance[i], past)
		}
		if holds != nil && (distance[i] == inf || !holds(d.Project(q.Xbar+direction*distance[i]))) {
			distance[i] = min(distance[i], window.Reach(q.Xbar, direction, holds))
		}
		if near := withinGaps(q); distance[i] == inf && near != nil {
			distance[i] = window.Reach(q.Xbar, direction, near)
		}
	}
	return around(q.Xbar, distance, q.F.Sub.Breakpoints())
}

// onCurve returns the points of a curve at some abscissae. Outside the domain the height is free.
func onCurve(f func(float64) float64, xs ...float64) []geom.Point {
	points := make([]geom.Point, len(xs))
	for i, x := range xs {
		points[i] = geom.Pt(x, f(x))
	}
	return points
}

// steps returns evenly spaced abscissae over the part of a span that is in a domain.
func steps(span geom.Span, domain epssub.Interval, n int) []float64 {
	span = geom.Span{Lo: max(span.Lo, domain.Lower), Hi: min(span.Hi, domain.Upper)}
	if !(span.Lo <= span.Hi) {
		return nil
	}
	xs := make([]float64, n+1)
	for i := range xs {
		xs[i] = span.Clamp(span.At(float64(i) / float64(n)))
	}
	return xs
}
