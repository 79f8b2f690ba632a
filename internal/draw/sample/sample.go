// Package sample turns functions into polylines at the resolution of a window.
//
// Samples alone can miss a narrow peak, alias a fast swing and join the two
// sides of a pole. So a curve is traced from its bounds: a range of x is halved
// until they show that the curve stays by its chord, or until the range is one
// column wide, and then the column's least and greatest heights are searched for.
package sample

import (
	"math"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

// Lengths on the page, in points. A pixel at 300 dpi is 0.24.
const (
	stray      = 0.06 // how far a line may be from its curve
	column     = 0.24 // the width within which only the range of a curve can be seen
	stepLength = 5.0  // between even samples, where there are no bounds to go by
)

// MaxKnots is the most breakpoints in view that get a sample each. Of more, halving finds those that show.
const MaxKnots = 400

var inf = math.Inf(1)

// Grid is a window as a sampler sees it.
type Grid struct {
	window mark.Window
	unit   geom.Point // the size of a point, in scaled units
	reach  geom.Span  // heights are cut off here, a window's height beyond the window
}

// NewGrid returns the grid of a window. Coarseness multiplies the steps and the errors allowed.
func NewGrid(w mark.Window, coarseness float64) Grid {
	unit, reach := w.Unit(), w.YScale.FromSpan(w.Scaled().Y.Grow(1))
	if w.YScale == mark.Log {
		reach = geom.Span{Lo: max(reach.Lo, math.SmallestNonzeroFloat64), Hi: min(reach.Hi, math.MaxFloat64)}
	}
	return Grid{w, geom.Point{X: unit.X * coarseness, Y: unit.Y * coarseness}, reach}
}

// width returns the length on the page from one abscissa to another.
func (g *Grid) width(a, b float64) float64 {
	return (g.window.XScale.To(b) - g.window.XScale.To(a)) / g.unit.X
}

// moved returns the abscissa that is a length on the page to the right of x.
func (g *Grid) moved(x, length float64) float64 {
	return g.window.XScale.From(g.window.XScale.To(x) + length*g.unit.X)
}

// rise returns the length on the page from one height to another, once both are cut off.
func (g *Grid) rise(a, b float64) float64 {
	return (g.window.YScale.To(g.reach.Clamp(b)) - g.window.YScale.To(g.reach.Clamp(a))) / g.unit.Y
}

// between returns the abscissa a fraction t of the way from a to b on the page.
func (g *Grid) between(a, b, t float64) float64 {
	s := g.window.XScale
	return min(max(s.From(s.ToSpan(geom.Span{Lo: a, Hi: b}).At(t)), a), b)
}

// hidden reports whether all heights from lo to hi are out of sight.
func (g *Grid) hidden(lo, hi float64) bool { return lo > g.window.Y.Hi || hi < g.window.Y.Lo }

// straight reports whether the middle one of three evenly spaced heights is on
// the chord of the others, over a width, or all three are out of sight.
func (g *Grid) straight(width, left, middle, right float64) bool {
	if g.hidden(min(left, middle, right), max(left, middle, right)) {
		return true
	}
	rise := g.rise(left, right)
	return math.Abs(g.rise(left, middle)-rise/2)*width <= stray/2*math.Hypot(width, rise)
}

// Within returns the part of a sorted list that lies in a span.
func Within(sorted []float64, span geom.Span) []float64 { return geom.Span(span).Among(sorted) }

func finite(v float64) bool { return math.Abs(v) < inf }
