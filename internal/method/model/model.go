// Package model holds the cutting-plane model of a convex function of one
// variable or two, and solves the linear and quadratic programs on it.
//
// The programs have at most three unknowns and up to 10,000 cuts, many repeated
// or nearly parallel. gonum has no solver for the quadratic ones, and its dense
// simplex method is cubic in the cuts: one linear program takes it 2 ms with 50
// cuts and 170 ms with 200.
package model

import (
	"math"
	"slices"

	"figgen/internal/geom"
	"figgen/internal/tol"
)

const (
	// noise is the error of a cut's value, relative to the terms that make it.
	noise = tol.Roundoff
	// gapTolerance is the gap, relative to the terms that make it, that counts as 0.
	gapTolerance = 4 * tol.Roundoff
	// parallel is the sine of the angle below which two directions are the same.
	parallel = tol.Steps
)

// Cut is the tangent Value + ⟨Slope, · − At⟩.
type Cut struct {
	At    geom.Point
	Value float64
	Slope geom.Point
}

// Eval returns the height of the tangent at x.
func (c *Cut) Eval(x geom.Point) float64 { return c.Value + c.Slope.Dot(x.Sub(c.At)) }

// size bounds the terms that make Eval(x).
func (c *Cut) size(x geom.Point) float64 {
	return math.Abs(c.Value) + c.Slope.Abs().Dot(x.Abs().Step(1, c.At.Abs()))
}

// Model is the maximum of some tangents to a convex function, on a set that
// holds their points. It needs one cut before it is asked anything.
type Model struct {
	Set Set

	cuts []Cut
	// origin is the point of the lowest cut. The programs are solved in the offset
	// u from it, so that they gain accuracy as a method converges.
	origin Cut
	valley valley
	// decisive holds the cuts that the last program took in. The next tries them first.
	decisive []Cut
}

// Add takes in a cut.
func (m *Model) Add(c Cut) {
	if len(m.cuts) == 0 || c.Value < m.origin.Value {
		m.origin = c
	}
	m.cuts = append(m.cuts, c)
	m.valley.add(c)
}

// Cuts returns the cuts so far. The slice is shared, and later cuts do not change it.
func (m *Model) Cuts() []Cut { return slices.Clip(m.cuts) }

// Gap returns the model at x, and how far value is above it. A gap that is only
// rounding is 0, and the model is then value itself.
func (m *Model) Gap(x geom.Point, value float64) (height, gap float64) {
	return gapOver(m.cuts, x, value)
}

func gapOver(cuts []Cut, x geom.Point, value float64) (height, gap float64) {
	// A very steep cut may be highest by its rounding alone, so each counts for the least that it may be.
	height, doubt := math.Inf(-1), 0.0
	for i := len(cuts) - 1; i >= 0; i-- { // the latest are the likeliest to be highest
		c := &cuts[i]
		if h := c.Eval(x); h > height-doubt {
			if d := gapTolerance * c.size(x); h-d > height-doubt {
				height, doubt = h, d
			}
		}
	}
	if value-height <= doubt {
		return value, 0
	}
	return height, value - height
}

// Lowest returns the minimiser of the model that is nearest to x. It is not
// finite if the set is unbounded and the model has no minimum on it.
func (m *Model) Lowest(x geom.Point) geom.Point {
	if m.Set.Y.Lo == m.Set.Y.Hi {
		return geom.Point{X: m.valley.lowest(m.Set.X.Lo, m.Set.X.Hi, x.X)}
	}
	return m.Prox(x, math.Inf(1))
}

// Prox returns the minimiser of the model plus ‖· − centre‖²/(2t).
//
// It starts with the last cut alone and takes in the cut that is most violated.
// The new solution is on that cut, so it minimises one affine function, plus the
// square, over the polygon in which that cut is the highest of those taken.
func (m *Model) Prox(centre geom.Point, t float64) geom.Point {
	origin := m.origin.At
	cell := m.polygon()
	fixed := len(cell.sides)
	var taken []Cut
	for top := m.cuts[len(m.cuts)-1]; ; {
		cell.sides = cell.sides[:fixed]
		for _, c := range taken {
			cell.cut(c.Slope.Sub(top.Slope), top.Eval(origin)-c.Eval(origin), top.size(origin)+c.size(origin))
		}
		taken = append(taken, top)
		x := origin.Step(1, cell.minimise(objective{top.Slope, centre.Sub(origin), t}))
		var violated bool
		if top, violated = highestAbove(m.decisive, taken, x); violated {
			continue
		}
		if top, violated = highestAbove(m.cuts, taken, x); !violated {
			m.decisive = taken
			return m.Set.Clamp(x)
		}
	}
}

// highestAbove returns the cut that is highest at x, if it is above all those taken by more than rounding.
func highestAbove(cuts, taken []Cut, x geom.Point) (top Cut, found bool) {
	height := math.Inf(-1)
	for _, c := range taken {
		height = max(height, c.Eval(x)-noise*c.size(x))
	}
	for i := len(cuts) - 1; i >= 0; i-- {
		c := &cuts[i]
		if h := c.Eval(x); h > height {
			if h -= noise * c.size(x); h > height && !slices.Contains(taken, *c) {
				top, height, found = *c, h, true
			}
		}
	}
	return top, found
}

// Project returns the point nearest to x at which the model is at most level,
// which must not be below its least value.
func (m *Model) Project(x geom.Point, level float64) geom.Point {
	origin := m.origin.At
	below := m.polygon()
	below.sides = slices.Grow(below.sides, len(m.cuts))
	for _, c := range m.cuts {
		below.cut(c.Slope, level-c.Eval(origin), c.size(origin))
	}
	return m.Set.Clamp(origin.Step(1, below.minimise(objective{centre: x.Sub(origin)})))
}

// polygon returns the set, seen from the origin.
func (m *Model) polygon() *polygon {
	origin := m.origin.At
	p := &polygon{box: geom.Box{X: m.Set.X.Add(geom.Only(-origin.X)), Y: m.Set.Y.Add(geom.Only(-origin.Y))}}
	for _, h := range m.Set.Sides {
		p.cut(h.Normal, h.Offset-h.Normal.Dot(origin), 0)
	}
	return p
}
