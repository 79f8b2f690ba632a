// Package twovar has the kinds of view of a function of two variables: in the plane, along a line and as a surface.
package twovar

import (
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/draw/view/usermarks"
	"figgen/internal/draw/window"
	"figgen/internal/formula/plane"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

var inf = math.Inf(1)

// PlanePrimal shows the level curves of f, x̄, and where the cone from (x̄, f(x̄) − ε) touches f.
var PlanePrimal = &view.Kind{
	Name:    "primal",
	Summary: "level curves of f, and where the cone from (x̄, f(x̄) − ε) touches f",
	Plane:   true,
	Title:   "Primal view", XLabel: "$x$", YLabel: "$y$",
	Results: planeResults,
	Frame:   PlaneFrame(quantity.Convex),
	Dragged: []quantity.Source{quantity.Xbar},
	Layers: []view.Layer{
		planePointLayer(planeSet, view.PartCone),
		view.LevelLayer(quantity.Convex),
		&view.LayerOf[planeQuery]{Of: planeSet, Part: view.PartCone, Marks: touchMarks},
		&view.LayerOf[[]heading]{Of: slicings, Marks: sliceLineMarks},
	},
}

// PlaneFunction shows the level curves of a function, convex or not.
var PlaneFunction = &view.Kind{
	Name:    "function",
	Summary: "level curves of any function of two variables",
	Plane:   true,
	XLabel:  "$x$", YLabel: "$y$",
	Instead: usermarks.CurvesKey,
	Frame:   PlaneFrame(quantity.Drawn),
	Dragged: []quantity.Source{quantity.Xbar},
	Layers:  []view.Layer{view.LevelLayer(quantity.Drawn)},
}

// surroundingBox is a little larger than the window, so that what is cut at it ends out of sight.
func surroundingBox(p *view.Plot) geom.Box {
	x, y := p.X.Grow(0.05), p.Y.Grow(0.05)
	return geom.Bounding(geom.Pt(x.Lo, y.Lo), geom.Pt(x.Hi, y.Hi))
}

// tiny reports whether some points are too close together to be seen as a line.
func tiny(p *view.Plot, points []geom.Point) bool {
	const least = 2 // points
	box, u := window.Bounding(points...), p.Unit()
	return box.X.Size() < least*u.X && box.Y.Size() < least*u.Y
}

func touchMarks(q planeQuery, p *view.Plot) []mark.Mark {
	const legend = "where the cone touches"
	marks := []mark.Mark{view.Dots(mark.Anchor, `$\bar{x}$`, q.xbar)}
	if q.set.Empty() || q.eps == 0 {
		return marks
	}
	if _, _, ok := lineOf(q.f); ok {
		return append(marks, view.Dots(mark.Touch, legend, q.touches(2)...))
	}
	if p.Coarseness > 1 {
		if slices.ContainsFunc(q.touches(4), func(t geom.Point) bool { return geom.Finite(t.X+t.Y) && t != q.xbar }) {
			marks = append(marks, view.Line(mark.Support, legend, p.Corners()[:2]...))
		}
		return marks
	}
	for _, run := range q.set.Rim(surroundingBox(p)) {
		if points := run; tiny(p, points) {
			marks = append(marks, view.Dots(mark.Touch, "", points[0]))
		} else {
			marks = append(marks, view.Line(mark.Support, legend, points...))
		}
	}
	return marks
}

// touches returns where the cone touches f in some evenly spread directions, or along a domain that is in a line. A point is not finite if it never does.
func (q planeQuery) touches(directions int) []geom.Point {
	touch := func(d geom.Point) geom.Point {
		t := q.set.Touch(d)
		return geom.Pt(q.xbar.X+t*d.X, q.xbar.Y+t*d.Y)
	}
	if _, d, ok := lineOf(q.f); ok {
		return []geom.Point{touch(d), touch(geom.Pt(-d.X, -d.Y))}
	}
	points := make([]geom.Point, directions)
	for k := range points {
		points[k] = touch(geom.Direction(360 * float64(k) / float64(directions)))
	}
	return points
}

// lineOf returns a point and a unit vector of the line to which an equation confines f, if one does.
func lineOf(f *plane.Function) (at, d geom.Point, ok bool) {
	constraints := f.Constraints()
	for _, c := range constraints {
		n, size := c.Normal, math.Hypot(c.Normal.X, c.Normal.Y)
		opposite := func(o plane.Constraint) bool {
			return o.Linear && o.Normal == geom.Pt(-n.X, -n.Y) && o.Offset == -c.Offset
		}
		if c.Linear && size > 0 && slices.ContainsFunc(constraints, opposite) {
			t := c.Offset / size / size
			return geom.Pt(t*n.X, t*n.Y), geom.Pt(-n.Y/size, n.X/size), true
		}
	}
	return at, d, false
}
