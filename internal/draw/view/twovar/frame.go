package twovar

import (
	"slices"

	"figgen/internal/draw/contour"
	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/draw/view/usermarks"
	"figgen/internal/draw/window"
	"figgen/internal/formula/plane"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

const (
	rimsFramed  = 13 // frames whose touching curves the window is fitted to
	floorMargin = 0.16
	nearby      = 1.5 // in sizes of the window: how far it goes out of its way for a minimiser or a domain
)

// PlaneFrame chooses the window of a view that shows the level curves of a function.
func PlaneFrame(f quantity.Of[*quantity.Func]) func(*view.Spec, []quantity.Values) (geom.Box, any) {
	return func(s *view.Spec, frames []quantity.Values) (geom.Box, any) {
		var functions []*plane.Function
		var queries []planeQuery
		for _, v := range frames {
			if g, ok := f.Lookup(v); ok && g != nil && g.Plane != nil {
				functions = append(functions, g.Plane)
			} else if curve := usermarks.FirstRelief(v); curve != nil {
				functions = append(functions, curve)
			}
			if q, ok := planeSet.Lookup(v); ok && !s.Hide[view.PartCone] && slices.Contains(s.Kind.Results, quantity.Source(planeBounds)) {
				queries = append(queries, q)
			}
		}
		functions = slices.Compact(functions)
		var w view.PlaneWindow
		floor, _ := floorOf(s, functions, queries, view.HeldPoints(s, frames), usermarks.Sets(frames), &w)
		box := w.Fit(s, floor, floorMargin)
		if len(functions) > 1 || len(functions) == 1 && view.Filled.In(frames[0]) { // a colour bar is measured before the window is final
			w.Levels = contour.Levels(contour.Of(functions[len(functions)/2]), mark.Window{Box: box, Width: 180, Height: 180})
		}
		return box, w
	}
}

// floorOf returns the part of the plane to show of a function as it moves, with some queries about it, some points and some sets.
// Where those have a size they are the subject, and only the landmarks of f near them are held. It also gives w its seeds.
func floorOf(s *view.Spec, functions []*plane.Function, queries []planeQuery, held []geom.Point, sets []window.Set, w *view.PlaneWindow) (floor window.Floor, landmarks []geom.Box) {
	var patches, own []window.Patch
	for _, q := range queries {
		held = append(held, q.xbar)
	}
	for _, q := range window.Spread(slices.Compact(queries), rimsFramed) {
		if c, ok := touchPatch(q); ok {
			patches = append(patches, c)
		}
		if len(w.Seeds) == 0 && geom.Finite(q.height()) {
			w.Seeds = append(w.Seeds, q.xbar)
		}
	}
	for _, f := range window.Spread(functions, view.ShapesFramed) {
		c, more := window.Relief(f)
		own, landmarks = append(own, c), append(landmarks, more...)
		if geom.Finite(f.Eval(c.Centre.X, c.Centre.Y)) && len(w.Seeds) < 2 {
			w.Seeds = append(w.Seeds, c.Centre)
		}
	}
	floor = window.Unite(patches...)
	floor.Hold(held...)
	if !window.Scaled(floor.Box) {
		floor = window.Unite(own...)
		floor.Hold(held...)
	} else if floor.HoldNear(nearby, landmarks...); len(patches) == 0 && window.Thin(floor.Width()/floor.Height()) {
		floor.Ratio = window.Unite(own...).Ratio
	}
	floor.HoldSets(s.X, s.Y, sets...)
	return floor, landmarks
}

// touchPatch returns the patch of x̄ and the curve on which the cone touches f, if there is one.
func touchPatch(q planeQuery) (window.Patch, bool) {
	const directions, beyond = 24, 1e3
	if q.eps == 0 || q.set.Empty() {
		return window.Patch{}, false
	}
	points := q.touches(directions)
	var distances []float64
	for _, p := range points {
		distances = append(distances, p.Distance(q.xbar))
	}
	usual, furthest := window.Median(distances), slices.Max(distances)
	patch := func(points []geom.Point) window.Patch {
		return window.Patch{Centre: q.xbar, Box: window.Bounding(append(points, q.xbar)...)}
	}
	switch r := beyond * furthest; {
	case usual == 0:
		return window.Patch{}, false
	case furthest < window.Outsize*usual:
		return patch(points), true
	case geom.Finite(r): // the curve is thin, and its ends may lie between the directions
		if runs := q.set.Rim(window.Around(q.xbar, geom.Pt(r, r))); len(runs) == 1 && runs[0][0] == runs[0][len(runs[0])-1] {
			return patch(slices.Clip(runs[0])), true
		}
	}
	c := patch(slices.DeleteFunc(points, func(p geom.Point) bool { return !(p.Distance(q.xbar) <= 2*usual) }))
	c.Box, c.Open = c.Union(window.Around(q.xbar, geom.Pt(usual/2, usual/2))), true
	return c, true
}
