// Package contour traces the level curves and the sublevel sets of a function of two variables.
//
// A grid finds which cells a curve crosses, and the function itself then says where: every point
// is a root, and chords are split until they lie on the curve. The grid also holds the bottom of
// each valley and the top of each ridge that it crosses, so a set thinner than a cell stays whole.
// gonum's plotter.Contour does not give its paths, and rounds off kinks.
package contour

import (
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// Func is a function of the plane. It is +∞ or NaN outside its domain.
type Func = func(x, y float64) float64

const (
	cellSize  = 3.0 // points
	mostCells = 200 // along a side
	margin    = 3   // cells beyond the window; the nodes of the last are outside every set
	// The lines are shifted by these fractions of a cell, to miss the round numbers where kinks lie.
	shiftX, shiftY = 0.381966, 0.292893
)

// A Grid is a function sampled over a window. It is safe for concurrent use.
type Grid struct {
	f      Func
	window mark.Window
	origin geom.Point // the window's lower left corner, in scaled units
	unit   geom.Point
	cell   float64
	xs, ys []float64      // the lines, in points from the window's lower left corner
	values []float64      // at the nodes, row by row
	turns  map[edge]*turn // where f turns between two nodes
}

// An edge joins a node to the next on its right, or above it.
type edge struct {
	node int
	up   bool
}

// A sample is a place, in points, with the value there.
type sample struct {
	geom.Point
	value float64
}

// A turn is a local minimum or maximum along a line of the grid.
type turn struct {
	sample
	valley bool
}

// Sample samples f over a window. A set that holds one of the seeds is found however small it is.
func Sample(f Func, w mark.Window, seeds ...geom.Point) *Grid {
	g := &Grid{f: f, window: w, origin: w.To(geom.Point{X: w.X.Lo, Y: w.Y.Lo}), unit: w.Unit(), turns: map[edge]*turn{}}
	g.cell = max(cellSize, max(w.Width, w.Height)/mostCells)
	g.xs, g.ys = g.lines(w.Width, shiftX), g.lines(w.Height, shiftY)
	for _, p := range seeds {
		if w.Contains(p) {
			p = g.onPage(p)
			g.xs, g.ys = withLine(g.xs, p.X), withLine(g.ys, p.Y)
		}
	}
	g.values = make([]float64, len(g.xs)*len(g.ys))
	for n := range g.values {
		if g.values[n] = math.Inf(1); !g.onBorder(n) {
			g.values[n] = g.at(g.node(n).Point)
		}
	}
	for j := 2; j < len(g.ys)-2; j++ {
		for i := 2; i < len(g.xs)-2; i++ {
			g.findTurn(j*len(g.xs)+i, 1)
			g.findTurn(j*len(g.xs)+i, len(g.xs))
		}
	}
	return g
}

func (g *Grid) lines(length, shift float64) []float64 {
	lines := make([]float64, int(length/g.cell)+2*margin+3)
	for i := range lines {
		lines[i] = (float64(i-margin) - shift) * g.cell
	}
	return lines
}

func withLine(lines []float64, at float64) []float64 {
	if i, found := slices.BinarySearch(lines, at); !found {
		return slices.Insert(lines, i, at)
	}
	return lines
}

func (g *Grid) onPage(p geom.Point) geom.Point {
	p = g.window.To(p)
	return geom.Point{X: (p.X - g.origin.X) / g.unit.X, Y: (p.Y - g.origin.Y) / g.unit.Y}
}

func (g *Grid) inData(p geom.Point) geom.Point {
	return geom.Point{X: g.window.XScale.From(g.origin.X + p.X*g.unit.X), Y: g.window.YScale.From(g.origin.Y + p.Y*g.unit.Y)}
}

// at is the value at a place given in points. It is never NaN.
func (g *Grid) at(p geom.Point) float64 {
	p = g.inData(p)
	if v := g.f(p.X, p.Y); !math.IsNaN(v) {
		return v
	}
	return math.Inf(1)
}

func (g *Grid) node(n int) sample {
	return sample{geom.Point{X: g.xs[n%len(g.xs)], Y: g.ys[n/len(g.xs)]}, g.values[n]}
}

func (g *Grid) onBorder(n int) bool {
	i, j := n%len(g.xs), n/len(g.xs)
	return i == 0 || j == 0 || i == len(g.xs)-1 || j == len(g.ys)-1
}

// findTurn looks between the neighbours of a node that is lower or higher than both, by golden section.
func (g *Grid) findTurn(n, stride int) {
	const steps, golden = 30, 0.381966
	before, v, after := g.values[n-stride], g.values[n], g.values[n+stride]
	sign := 1.0
	if v > before {
		sign = -1
	}
	if !(sign*(before-v) > tol.Typed*math.Abs(v) && sign*(after-v) >= 0) {
		return
	}
	near, far, best := g.node(n-stride).Point, g.node(n+stride).Point, g.node(n)
	for range steps {
		if best.Distance(near) > best.Distance(far) {
			near, far = far, near
		}
		p := best.Mix(far, golden)
		if v := g.at(p); sign*v < sign*best.value {
			near, best = best.Point, sample{p, v}
		} else {
			far = p
		}
	}
	switch node := g.node(n); {
	case best.X > node.X || best.Y > node.Y:
		g.turns[edge{n, stride > 1}] = &turn{best, sign > 0}
	case best != node:
		g.turns[edge{n - stride, stride > 1}] = &turn{best, sign > 0}
	}
}

// lowest returns the least of the samples.
func (g *Grid) lowest() sample {
	best := g.node(0)
	for n, v := range g.values {
		if v < best.value {
			best = g.node(n)
		}
	}
	for _, t := range g.turns {
		if t.value < best.value || t.value == best.value && (t.X < best.X || t.X == best.X && t.Y < best.Y) {
			best = t.sample
		}
	}
	return best
}
