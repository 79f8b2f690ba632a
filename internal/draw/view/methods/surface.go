package methods

import (
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

// OnSurface lets a view of the graph of f in space draw the path of each method on it.
func OnSurface(kind *view.Kind) *view.Kind {
	// The paths are a list, as the user's marks are, so that the box in space holds their points.
	paths := quantity.Derive(func(v quantity.Values) (items []quantity.Item) {
		for _, c := range courses.In(v) {
			items = append(items, quantity.Item{Index: c.series, Result: c, Moves: v.Moves(courses) || v.Moves(kind.Sight)})
		}
		return items
	}, courses, kind.Sight)
	kind.Guests = append(kind.Guests, &view.ItemLayer{
		List: paths,
		Points: func(it quantity.Item) (points []quantity.Point) {
			c := it.Result.(course)
			held, hull := c.region(), geom.Bounding()
			for _, s := range c.settling() { // the others add nothing
				if held.Contains(s.X) && (!hull.Contains(s.X) || s.F > c.Start.F) {
					points, hull = append(points, onFloor(s.X)), hull.Union(geom.Bounding(s.X))
				}
			}
			return points
		},
		LayerOf: view.LayerOf[quantity.Item]{
			Marks: func(it quantity.Item, p *view.Plot) []mark.Mark {
				return spaceMarks(it.Result.(course).shortened(p), p)
			},
			Readings: func(it quantity.Item, s *view.Spec) []view.Reading { return firstReadings(it.Result.(course), s) },
		},
	})
	return kind
}

func firstReadings(c course, s *view.Spec) []view.Reading {
	if !c.first {
		return nil
	}
	return methodReadings([]course{c}, s)
}

func onFloor(p geom.Point) quantity.Point { return quantity.Point{X: p.X, Y: p.Y, Size: 2} }

// spaceMarks lays the path on the graph. Each step is cut into short pieces, so that it follows the graph and does not tunnel through it.
func spaceMarks(c course, p *view.Plot) (marks []mark.Mark) {
	const pieces = 200 // across the path
	place := func(m mark.Mark, points ...geom.Point) {
		at := make([]quantity.Point, len(points))
		for i, x := range points {
			at[i] = onFloor(x)
		}
		if len(at) > 0 {
			marks = append(marks, p.Spec.Kind.Place(p, p.Values, m, at)...)
		}
	}
	size := c.region().Min().Distance(c.region().Max())
	marked, room := 100, size/pieces // points that have a marker however close they are, and the distance between the others
	if c.isCompared() {
		marked, room = 0, size/8
	}
	var line, stations []geom.Point
	at := c.Start.X
	for _, s := range c.States[:min(len(c.States), len(c.settling())+1)] {
		if s.Null {
			continue
		}
		for _, to := range append(c.Via(s), s.X) {
			n := math.Ceil(min(max(1, pieces*at.Distance(to)/(size+math.SmallestNonzeroFloat64)), pieces))
			for i := 1.0; i <= n; i++ {
				if x := at.Step(i/n, to.Sub(at)); c.onGraph(x).IsFinite() {
					line = append(line, x)
				} else {
					place(c.path(), line...)
					line = nil
				}
			}
			at = to
		}
		if geom.Finite(s.F) && (s.K < marked || stations == nil || at.Distance(stations[len(stations)-1]) > room) {
			stations = append(stations, at)
		}
	}
	place(c.path(), slices.Compact(line)...)
	place(c.labelled(c.draw(view.Dots(mark.Path, ""), mark.Style{})), stations...)
	place(c.draw(view.Dots(mark.Present, ""), mark.Style{}), c.Last().X)
	if c.Stopped != "" && !c.Stopped.IsSuccess() && stations != nil {
		place(c.name("now", c.Stopped.Brief(), at), stations[len(stations)-1])
	}
	return marks
}
