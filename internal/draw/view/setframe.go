package view

import (
	"math"
	"slices"

	"figgen/internal/draw/contour"
	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

const (
	edgeGrowth = 1.5 // of the square in which the edge of a set is looked for, at each try
	setsFramed = 16  // sets that stand for all those of a frame
	edgeTries  = 32
	edgeGrid   = 96 // the side of that square, in points
)

// asFramed returns the Spec as its frames show it to be: a function view with sets and no curve is one of the plane.
func (s *Spec) asFramed(frames []quantity.Values) *Spec {
	hasSet := func(v quantity.Values) bool { return len(setsIn(v)) > 0 }
	hasCurve := func(v quantity.Values) bool {
		return slices.ContainsFunc(s.parts(v), func(p part) bool { _, ok := p.(filled[[]overlay]); return ok })
	}
	if s.Kind != Curves || s.XScale == mark.Log || s.YScale == mark.Log || !slices.ContainsFunc(frames, hasSet) || slices.ContainsFunc(frames, hasCurve) {
		return s
	}
	spec, kind := *s, *s.Kind
	spec.Kind, kind.YLabel, kind.frame = &kind, PlaneFunction.YLabel, setsFrame
	return &spec
}

// setsIn returns, for each `where` of a frame, a function that is at most 0 on its set.
func setsIn(v quantity.Values) (sets []contour.Func) {
	for _, it := range regions.In(v) {
		if set, given := regionWhere.Lookup(it.Values); given {
			sets = append(sets, set.Function().Eval)
		}
	}
	return sets
}

// setsFrame chooses a window that holds the marks and the bounded sets, and some of the edge of each other set.
func setsFrame(s *Spec, frames []quantity.Values) (geom.Box, any) {
	box, centre, radius := bounding(heldPoints(s, frames)), geom.Point{}, usualRadius
	if box.X != nothing && box.Y != nothing {
		centre = pt(box.X.At(0.5), box.Y.At(0.5))
		if resolved(longer(box), math.Hypot(centre.X, centre.Y)) {
			radius = longer(box) / 2
		}
	}
	w := planeWindow{equal: !thin(box.X.Size() / box.Y.Size())}
	hidden := func(p geom.Point) bool { return !spanOrAll(s.X).Contains(p.X) || !spanOrAll(s.Y).Contains(p.Y) }
	for _, v := range spread(frames, shapesFramed) {
		for _, set := range spread(setsIn(v), setsFramed) {
			if _, bounded := contour.Extent(set); !bounded {
				box, w.equal = enclose(box, slices.DeleteFunc(nearestEdge(set, centre, radius), hidden)...), true
			}
		}
	}
	if s.X != nil {
		box.X = spanOrAll(s.X)
	}
	if s.Y != nil {
		box.Y = spanOrAll(s.Y)
	}
	if w.equal && !s.AspectGiven || s.EqualAspect {
		box = squared(box, 1)
	}
	box = w.finish(s, geom.Box{X: padded(box.X, marginY), Y: padded(box.Y, marginY)})
	return box, w
}

// nearestEdge returns the edge of a set within a square round a point, which grows from a radius until it holds a fair part.
func nearestEdge(set contour.Func, centre geom.Point, radius float64) []geom.Point {
	within := func(r float64) (edge []geom.Point) {
		square := bounding([]geom.Point{pt(centre.X-r, centre.Y-r), pt(centre.X+r, centre.Y+r)})
		for _, curve := range contour.Sample(set, mark.Window{Box: square, Width: edgeGrid, Height: edgeGrid}).Curves(0) {
			edge = append(edge, slices.Concat(square.ClipLine(curve)...)...)
		}
		return edge
	}
	for range edgeTries {
		if edge := within(radius); len(edge) > 0 && longer(bounding(edge)) > radius/2 {
			return edge
		}
		radius *= edgeGrowth
	}
	return nil
}
