package view

import (
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/formula/plane"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

// PlanePrimal shows the level curves of f, x̄, and where the cone from (x̄, f(x̄) − ε) touches f.
var PlanePrimal = &Kind{
	Name:    "primal",
	Summary: "level curves of f, and where the cone from (x̄, f(x̄) − ε) touches f",
	Plane:   true,
	Title:   "Primal view", XLabel: "$x$", YLabel: "$y$",
	Results: planeResults,
	frame:   planeFrame(quantity.Convex),
	Dragged: []quantity.Source{quantity.Xbar},
	layers: []Layer{
		planePointLayer(planeSet),
		levelLayer(quantity.Convex),
		&layer[planeQuery]{of: planeSet, marks: touchMarks},
		&layer[[]heading]{of: slicings, marks: sliceLineMarks},
	},
}

// PlaneFunction shows the level curves of a function, convex or not.
var PlaneFunction = &Kind{
	Name:    "function",
	Summary: "level curves of any function of two variables",
	Plane:   true,
	XLabel:  "$x$", YLabel: "$y$",
	Instead: curvesKey,
	frame:   planeFrame(quantity.Drawn),
	Dragged: []quantity.Source{quantity.Xbar},
	layers:  []Layer{levelLayer(quantity.Drawn)},
}

// surroundingBox is a little larger than the window, so that what is cut at it ends out of sight.
func (p *Plot) surroundingBox() geom.Box {
	x, y := p.X.Grow(0.05), p.Y.Grow(0.05)
	return geom.Bounding(geom.Pt(x.Lo, y.Lo), geom.Pt(x.Hi, y.Hi))
}

// tiny reports whether some points are too close together to be seen as a line.
func (p *Plot) tiny(points []geom.Point) bool {
	const least = 2 // points
	box, u := bounding(points), p.Unit()
	return box.X.Size() < least*u.X && box.Y.Size() < least*u.Y
}

func touchMarks(q planeQuery, p *Plot) []mark.Mark {
	const legend = "where the cone touches"
	marks := []mark.Mark{dots(mark.Anchor, `$\bar{x}$`, q.xbar)}
	if q.set.Empty() || q.eps == 0 {
		return marks
	}
	if _, _, ok := lineOf(q.f); ok {
		return append(marks, dots(mark.Touch, legend, q.touches(2)...))
	}
	if p.coarseness > 1 {
		if slices.ContainsFunc(q.touches(4), func(t geom.Point) bool { return finite(t.X+t.Y) && t != q.xbar }) {
			marks = append(marks, line(mark.Support, legend, p.Corners()[:2]...))
		}
		return marks
	}
	for _, run := range q.set.Rim(p.surroundingBox()) {
		if points := run; p.tiny(points) {
			marks = append(marks, dots(mark.Touch, "", points[0]))
		} else {
			marks = append(marks, line(mark.Support, legend, points...))
		}
	}
	return marks
}

// touches returns where the cone touches f in some evenly spread directions, or along a domain that is in a line. A point is not finite if it never does.
func (q planeQuery) touches(directions int) []geom.Point {
	touch := func(d geom.Point) geom.Point {
		t := q.set.Touch(d)
		return pt(q.xbar.X+t*d.X, q.xbar.Y+t*d.Y)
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
