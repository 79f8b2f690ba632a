// Package contour traces the level curves and the sublevel sets of a function of two variables.
//
// The window is quartered until interval bounds show that a cell misses the level, or that the curve
// is all but straight in it, or until the cell is too small to see (cells.go). The function itself then
// says where the curve crosses the sides of the cells (trace.go), and chords are split until they lie
// on it (follow.go). gonum's plotter.Contour does not give its paths, and sees only a grid.
package contour

import (
	"math"
	"slices"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/plane"
	"figgen/internal/geom"
)

// Func is a function of the plane. It is +∞ or NaN outside its domain.
type Func = func(x, y float64) float64

// A Field is a function with what is known of it. Without Bounds, what fits between the corners of a cell can be missed.
type Field struct {
	Value  Func
	Bounds func(geom.Box) plane.Bounds // of which Bend and Smooth are not read
	Cell   float64                     // the side in points of a cell that is not split again
	Cost   int                         // of its bounds, in operations
	// The level curves of a Convex function bend one way, so the middle of a chord shows how far it strays, and cells can be coarse.
	Convex bool
	// Searched says that each value takes a search, so levels are chosen from fewer.
	Searched bool
}

var (
	inf     = math.Inf(1)
	unknown = plane.Bounds{Value: geom.All, Slope: [2]geom.Span{geom.All, geom.All}}
)

// Of returns the field of a formula.
func Of(f *plane.Function) Field {
	const costly = 10_000 // operations. The bounds of an uneven oracle are only samples of its values, five to a box
	if f.Cost > costly && slices.ContainsFunc(f.Steps, func(s graph.Step) bool { return s.Op.Oracle != nil && s.Op.Oracle.Uneven }) {
		return Plain(f.Eval)
	}
	searched := slices.ContainsFunc(f.Steps, func(s graph.Step) bool { return s.Op.Oracle != nil })
	return Field{Value: f.Eval, Bounds: f.Bounds, Cell: finest, Cost: len(f.Steps), Convex: f.IsProvedConvex(), Searched: searched}
}

// Plain returns the field of a function of which only the values are known.
func Plain(f Func) Field { return Field{Value: f, Cell: 4} }

// Convex returns the field of a convex function whose values may be costly. It is not for concurrent use.
// Over a box, such a function is greatest at a corner, and falls below its value at the centre by no more than it rises.
func Convex(f Func) Field {
	known := map[geom.Point]float64{}
	value := func(x, y float64) float64 {
		v, ok := known[geom.Pt(x, y)]
		if !ok {
			v = f(x, y)
			known[geom.Pt(x, y)] = v
		}
		return v
	}
	return Field{Value: value, Cell: 1, Convex: true, Bounds: func(box geom.Box) plane.Bounds {
		b, top, centre := unknown, -inf, box.Center()
		for _, c := range box.Corners() {
			top = max(top, value(c.X, c.Y))
		}
		if geom.Finite(top) {
			b.Value, b.Whole, b.Continuous = geom.Between(2*value(centre.X, centre.Y)-top, top), true, true
			return b
		}
		b.Value = geom.Empty // on the edge of the domain there is only a guess
		for k := range 9 {
			if v := value(box.X.At(float64(k%3)/2), box.Y.At(float64(k/3)/2)); geom.Finite(v) {
				b.Value = b.Value.Union(geom.Only(v))
			}
		}
		if !b.Value.IsEmpty() {
			b.Value = b.Value.Grow(1)
		}
		return b
	}}
}

// Domain returns a field that is at most 0 just where f is finite, and is continuous where the constraints of f are.
func Domain(f *plane.Function) Field {
	walls := Of(f.Constraints().Function())
	value := func(x, y float64) float64 {
		worst := walls.Value(x, y)
		if worst < 0 && !(math.Abs(f.Eval(x, y)) < math.MaxFloat64) {
			return inf
		}
		return worst
	}
	if walls.Bounds == nil {
		return Plain(value)
	}
	return Field{Value: value, Cell: finest, Cost: walls.Cost + len(f.Steps),
		Bounds: func(box geom.Box) plane.Bounds {
			b := walls.Bounds(box)
			if b.Value.Hi >= 0 {
				return b
			} else if own := f.Bounds(box); own.Value.IsEmpty() {
				return own
			} else if !own.Whole {
				b.Whole, b.Continuous = false, false
			}
			return b
		},
	}
}
