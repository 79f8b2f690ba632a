package onevar

import (
	"math"
	"slices"

	"figgen/internal/draw/contour"
	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/draw/view/usermarks"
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
func asFramed(s *view.Spec, frames []quantity.Values) *view.Spec {
	hasSet := func(v quantity.Values) bool { return len(setsIn(v)) > 0 }
	if s.XScale == mark.Log || s.YScale == mark.Log || !slices.ContainsFunc(frames, hasSet) || slices.ContainsFunc(frames, s.HasOverlays) {
		return s
	}
	spec, kind := *s, *s.Kind
	spec.Kind, kind.YLabel, kind.Frame = &kind, "$y$", setsFrame
	return &spec
}

// setsIn returns, for each `where` of a frame, a function that is at most 0 on its set.
func setsIn(v quantity.Values) (sets []contour.Func) {
	for _, it := range usermarks.Regions.In(v) {
		if set, given := usermarks.RegionWhere.Lookup(it.Values); given {
			sets = append(sets, set.Function().Eval)
		}
	}
	return sets
}

// setsFrame chooses a window that holds the marks and the bounded sets, and some of the edge of each other set.
func setsFrame(s *view.Spec, frames []quantity.Values) (geom.Box, any) {
	box, centre, radius := view.Bounding(view.HeldPoints(s, frames)), geom.Point{}, view.UsualRadius
	if box.X != view.Nothing && box.Y != view.Nothing {
		centre = geom.Pt(box.X.At(0.5), box.Y.At(0.5))
		if view.Resolved(view.Longer(box), math.Hypot(centre.X, centre.Y)) {
			radius = view.Longer(box) / 2
		}
	}
	w := view.PlaneWindow{Equal: !view.Thin(box.X.Size() / box.Y.Size())}
	hidden := func(p geom.Point) bool {
		return !view.SpanOrAll(s.X).Contains(p.X) || !view.SpanOrAll(s.Y).Contains(p.Y)
	}
	for _, v := range view.Spread(frames, view.ShapesFramed) {
		for _, set := range view.Spread(setsIn(v), setsFramed) {
			if _, bounded := contour.Extent(set); !bounded {
				box, w.Equal = view.Enclose(box, slices.DeleteFunc(nearestEdge(set, centre, radius), hidden)...), true
			}
		}
	}
	if s.X != nil {
		box.X = view.SpanOrAll(s.X)
	}
	if s.Y != nil {
		box.Y = view.SpanOrAll(s.Y)
	}
	if w.Equal && !s.AspectGiven || s.EqualAspect {
		box = view.Squared(box, 1)
	}
	box = w.Finish(s, geom.Box{X: view.Padded(box.X, view.MarginY), Y: view.Padded(box.Y, view.MarginY)})
	return box, w
}

// nearestEdge returns the edge of a set within a square round a point, which grows from a radius until it holds a fair part.
func nearestEdge(set contour.Func, centre geom.Point, radius float64) []geom.Point {
	within := func(r float64) (edge []geom.Point) {
		square := view.Bounding([]geom.Point{geom.Pt(centre.X-r, centre.Y-r), geom.Pt(centre.X+r, centre.Y+r)})
		for _, curve := range contour.Sample(set, mark.Window{Box: square, Width: edgeGrid, Height: edgeGrid}).Curves(0) {
			edge = append(edge, slices.Concat(square.ClipLine(curve)...)...)
		}
		return edge
	}
	for range edgeTries {
		if edge := within(radius); len(edge) > 0 && view.Longer(view.Bounding(edge)) > radius/2 {
			return edge
		}
		radius *= edgeGrowth
	}
	return nil
}
