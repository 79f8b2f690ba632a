package twovar

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/draw/contour"
	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/formula/plane"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

const (
	rimsFramed = 13  // frames whose touching curves the window is fitted to
	nearby     = 1.5 // in sizes of the window: how far it goes out of its way for a minimiser or a domain
)

// PlaneFrame chooses the window of a view that shows the level curves of a function.
func PlaneFrame(f quantity.Of[*quantity.Func]) func(*view.Spec, []quantity.Values) (geom.Box, any) {
	return func(s *view.Spec, frames []quantity.Values) (geom.Box, any) {
		var functions []*plane.Function
		var queries []planeQuery
		for _, v := range frames {
			if g, ok := f.Lookup(v); ok {
				functions = append(functions, g.Plane)
			}
			if q, ok := planeSet.Lookup(v); ok && slices.Contains(s.Kind.Results, quantity.Source(planeBounds)) {
				queries = append(queries, q)
			}
		}
		functions = slices.Compact(functions)
		box, w := floorOf(functions, queries, view.HeldPoints(s, frames))
		box = w.Finish(s, box)
		if len(functions) > 1 {
			w.Levels = contour.Sample(functions[len(functions)/2].Eval, mark.Window{Box: box, Width: 180, Height: 180}, w.Seeds...).Levels()
		}
		return box, w
	}
}

// floorOf returns the part of the plane to show of a function as it moves, with some queries about it and some points.
func floorOf(functions []*plane.Function, queries []planeQuery, held []geom.Point) (geom.Box, view.PlaneWindow) {
	const margin = 0.16
	var w view.PlaneWindow
	var patches []view.Patch
	for _, q := range queries {
		held = append(held, q.xbar)
	}
	for _, q := range view.Spread(slices.Compact(queries), rimsFramed) {
		if c, ok := touchPatch(q); ok {
			patches = append(patches, c)
		}
		if len(w.Seeds) == 0 && geom.Finite(q.height()) {
			w.Seeds = append(w.Seeds, q.xbar)
		}
	}
	box, ratio := view.Unite(patches)
	box = view.Enclose(box, held...)
	scaled := box.X != view.Nothing && box.Y != view.Nothing && view.Resolved(view.Longer(box), math.Abs(box.X.Lo)+math.Abs(box.Y.Lo))
	var own []view.Patch
	for _, f := range view.Spread(functions, view.ShapesFramed) {
		c, features := ownPatch(f)
		own = append(own, c)
		if geom.Finite(f.Eval(c.Centre.X, c.Centre.Y)) && len(w.Seeds) < 2 {
			w.Seeds = append(w.Seeds, c.Centre)
		}
		if !scaled {
			continue
		}
		near := view.Grown(view.Squared(box, ratio), nearby)
		for _, group := range features {
			if !slices.ContainsFunc(group, func(p geom.Point) bool { return !near.Contains(p) }) {
				box = view.Enclose(box, group...)
			}
		}
	}
	if !scaled || len(queries) == 0 && len(held) == 0 {
		box, ratio = view.Unite(own)
		box = view.Enclose(box, held...)
	} else if len(patches) == 0 && view.Thin(box.X.Size()/box.Y.Size()) {
		_, ratio = view.Unite(own)
	}
	w.Equal = !view.Thin(ratio)
	return view.Grown(view.Squared(box, ratio), margin), w
}

// touchPatch returns the patch of x̄ and the curve on which the cone touches f, if there is one.
func touchPatch(q planeQuery) (view.Patch, bool) {
	const directions, beyond = 24, 1e3
	if q.eps == 0 || q.set.Empty() {
		return view.Patch{}, false
	}
	centre, points := q.xbar, q.touches(directions)
	var distances []float64
	for _, p := range points {
		distances = append(distances, math.Hypot(p.X-centre.X, p.Y-centre.Y))
	}
	usual, furthest := view.Median(distances), slices.Max(distances)
	if usual == 0 {
		return view.Patch{}, false
	}
	box := view.Bounding([]geom.Point{centre})
	if r := beyond * furthest; geom.Finite(r) {
		if furthest < view.Outsize*usual {
			return view.PatchOf(centre, view.Enclose(box, points...)), true
		}
		// The curve is thin, and its ends may lie between the directions.
		runs := q.set.Rim(geom.Bounding(geom.Pt(centre.X-r, centre.Y-r), geom.Pt(centre.X+r, centre.Y+r)))
		if len(runs) == 1 && runs[0][0] == runs[0][len(runs[0])-1] {
			return view.PatchOf(centre, view.Enclose(box, runs[0]...)), true
		}
	}
	for k, p := range points {
		if distances[k] <= 2*usual {
			box = view.Enclose(box, p)
		}
	}
	c := view.PatchOf(centre, box)
	for side := range c.Reach {
		c.Reach[side] = max(c.Reach[side], usual/2)
	}
	c.Open = true
	return c, true
}

// ownPatch returns what to show of a function for its own sake, and its features: groups of points that are worth showing whole.
func ownPatch(f *plane.Function) (c view.Patch, features [][]geom.Point) {
	lows := lowPoints(f)
	features = append(features, lows)
	if len(f.Constraints()) > 0 {
		if domain, ok := contour.Extent(view.Excess(f)); ok && view.Longer(domain) > 0 {
			centre := geom.Pt(domain.X.At(0.5), domain.Y.At(0.5))
			if len(lows) > 0 {
				centre = lows[0]
			}
			return view.PatchOf(centre, view.Grown(domain, -0.06)), append(features, domain.Corners())
		}
	}
	if len(lows) > 1 {
		box := view.Bounding(lows)
		c = view.PatchOf(lows[0], view.Grown(view.Squared(box, 1), 0.15))
		return c, features
	}
	c = view.Patch{Reach: [4]float64{view.UsualRadius, view.UsualRadius, view.UsualRadius, view.UsualRadius}}
	if len(lows) == 0 {
		if p, err := f.Project(geom.Point{}); err == nil {
			c.Centre = p
		}
		return c, features
	}
	// Go as far along the gentler axis as is usual, and along the other until f has risen as much.
	c.Centre = lows[0]
	steps := [4]geom.Point{{X: -1}, {X: 1}, {Y: -1}, {Y: 1}}
	rise := func(side int, t float64) float64 {
		return f.Eval(c.Centre.X+t*steps[side].X, c.Centre.Y+t*steps[side].Y) - f.Eval(c.Centre.X, c.Centre.Y)
	}
	along := [2]float64{min(rise(0, view.UsualRadius), rise(1, view.UsualRadius)), min(rise(2, view.UsualRadius), rise(3, view.UsualRadius))}
	if gentle, steep := min(along[0], along[1]), 2*slices.Index(along[:], max(along[0], along[1])); gentle > 0 && geom.Finite(gentle) && steep >= 0 {
		t := view.UsualRadius
		for t > view.Smallest && min(rise(steep, t), rise(steep+1, t)) > gentle {
			t /= 1.25
		}
		if t > view.Smallest && view.Thin(view.UsualRadius/t) {
			c.Reach[steep], c.Reach[steep+1] = t, t
		}
	}
	return c, features
}

// lowPoints returns the minimiser of a convex function, or the local minimisers of another near the origin.
// In place of many it gives the nearest, and the corners of a square that reaches about as far as the next.
func lowPoints(f *plane.Function) (lows []geom.Point) {
	const radius, steps, most = 6.0, 30, 4
	if f.CheckConvex() == nil {
		if p, _, err := f.Minimum(); err == nil {
			lows = append(lows, p)
		}
		return lows
	}
	at := func(i, j int) geom.Point { return geom.Pt(radius*float64(i)/steps, radius*float64(j)/steps) }
	for i := 1 - steps; i < steps; i++ {
		for j := 1 - steps; j < steps; j++ {
			p := at(i, j)
			value, lowest := f.Eval(p.X, p.Y), true
			for k := 0; k < 9 && lowest; k++ {
				q := at(i+k%3-1, j+k/3-1)
				lowest = k == 4 || f.Eval(q.X, q.Y) > value
			}
			if lowest {
				lows = append(lows, p)
			}
		}
	}
	if len(lows) > most {
		norm := func(p geom.Point) float64 { return max(math.Abs(p.X), math.Abs(p.Y)) }
		slices.SortStableFunc(lows, func(p, q geom.Point) int { return cmp.Compare(norm(p), norm(q)) })
		r := norm(lows[1]) * 0.8
		return []geom.Point{lows[0], geom.Pt(-r, -r), geom.Pt(r, r)}
	}
	return lows
}
