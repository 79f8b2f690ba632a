package view

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/draw/contour"
	"figgen/internal/draw/mark"
	"figgen/internal/formula/plane"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

const (
	usualRadius  = 2.0 // of a window on a function that has no scale of its own
	rimsFramed   = 13  // frames whose touching curves the window is fitted to
	shapesFramed = 3   // frames in which a function that moves is surveyed
	nearby       = 1.5 // in sizes of the window: how far it goes out of its way for a minimiser or a domain
)

// planeFrame chooses the window of a view that shows the level curves of a function.
func planeFrame(f quantity.Of[*quantity.Func]) func(*Spec, []quantity.Values) (geom.Box, any) {
	return func(s *Spec, frames []quantity.Values) (geom.Box, any) {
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
		box, w := floorOf(functions, queries, heldPoints(s, frames))
		box = w.finish(s, box)
		if len(functions) > 1 {
			w.levels = contour.Sample(functions[len(functions)/2].Eval, mark.Window{Box: box, Width: 180, Height: 180}, w.seeds...).Levels()
		}
		return box, w
	}
}

// heldPoints returns the points that the layers of a view ask its window to hold.
func heldPoints(s *Spec, frames []quantity.Values) (points []geom.Point) {
	seen := map[any]bool{}
	for _, v := range frames {
		for _, part := range s.parts(v) {
			if id := part.identity(); id == nil || !seen[id] {
				seen[id] = true
				points = append(points, part.interest(extent{}).must...)
			}
		}
	}
	return points
}

// floorOf returns the part of the plane to show of a function as it moves, with some queries about it and some points.
func floorOf(functions []*plane.Function, queries []planeQuery, held []geom.Point) (geom.Box, planeWindow) {
	const margin = 0.16
	var w planeWindow
	var patches []patch
	for _, q := range queries {
		held = append(held, q.xbar)
	}
	for _, q := range spread(slices.Compact(queries), rimsFramed) {
		if c, ok := touchPatch(q); ok {
			patches = append(patches, c)
		}
		if len(w.seeds) == 0 && finite(q.height()) {
			w.seeds = append(w.seeds, q.xbar)
		}
	}
	box, ratio := unite(patches)
	box = enclose(box, held...)
	scaled := box.X != nothing && box.Y != nothing && resolved(longer(box), math.Abs(box.X.Lo)+math.Abs(box.Y.Lo))
	var own []patch
	for _, f := range spread(functions, shapesFramed) {
		c, features := ownPatch(f)
		own = append(own, c)
		if finite(f.Eval(c.centre.X, c.centre.Y)) && len(w.seeds) < 2 {
			w.seeds = append(w.seeds, c.centre)
		}
		if !scaled {
			continue
		}
		near := grown(squared(box, ratio), nearby)
		for _, group := range features {
			if !slices.ContainsFunc(group, func(p geom.Point) bool { return !near.Contains(p) }) {
				box = enclose(box, group...)
			}
		}
	}
	if !scaled || len(queries) == 0 && len(held) == 0 {
		box, ratio = unite(own)
		box = enclose(box, held...)
	} else if len(patches) == 0 && thin(box.X.Size()/box.Y.Size()) {
		_, ratio = unite(own)
	}
	w.equal = !thin(ratio)
	return grown(squared(box, ratio), margin), w
}

// touchPatch returns the patch of x̄ and the curve on which the cone touches f, if there is one.
func touchPatch(q planeQuery) (patch, bool) {
	const directions, beyond = 24, 1e3
	if q.eps == 0 || q.set.Empty() {
		return patch{}, false
	}
	centre, points := q.xbar, q.touches(directions)
	var distances []float64
	for _, p := range points {
		distances = append(distances, math.Hypot(p.X-centre.X, p.Y-centre.Y))
	}
	usual, furthest := median(distances), slices.Max(distances)
	if usual == 0 {
		return patch{}, false
	}
	box := bounding([]geom.Point{centre})
	if r := beyond * furthest; finite(r) {
		if furthest < outsize*usual {
			return patchOf(centre, enclose(box, points...)), true
		}
		// The curve is thin, and its ends may lie between the directions.
		runs := q.set.Rim(geom.Bounding(geom.Pt(centre.X-r, centre.Y-r), geom.Pt(centre.X+r, centre.Y+r)))
		if len(runs) == 1 && runs[0][0] == runs[0][len(runs[0])-1] {
			return patchOf(centre, enclose(box, runs[0]...)), true
		}
	}
	for k, p := range points {
		if distances[k] <= 2*usual {
			box = enclose(box, p)
		}
	}
	c := patchOf(centre, box)
	for side := range c.reach {
		c.reach[side] = max(c.reach[side], usual/2)
	}
	c.open = true
	return c, true
}

// ownPatch returns what to show of a function for its own sake, and its features: groups of points that are worth showing whole.
func ownPatch(f *plane.Function) (c patch, features [][]geom.Point) {
	lows := lowPoints(f)
	features = append(features, lows)
	if len(f.Constraints()) > 0 {
		if domain, ok := contour.Extent(excess(f)); ok && longer(domain) > 0 {
			centre := pt(domain.X.At(0.5), domain.Y.At(0.5))
			if len(lows) > 0 {
				centre = lows[0]
			}
			return patchOf(centre, grown(domain, -0.06)), append(features, domain.Corners())
		}
	}
	if len(lows) > 1 {
		box := bounding(lows)
		c = patchOf(lows[0], grown(squared(box, 1), 0.15))
		return c, features
	}
	c = patch{reach: [4]float64{usualRadius, usualRadius, usualRadius, usualRadius}}
	if len(lows) == 0 {
		if p, err := f.Project(geom.Point{}); err == nil {
			c.centre = p
		}
		return c, features
	}
	// Go as far along the gentler axis as is usual, and along the other until f has risen as much.
	c.centre = lows[0]
	steps := [4]geom.Point{{X: -1}, {X: 1}, {Y: -1}, {Y: 1}}
	rise := func(side int, t float64) float64 {
		return f.Eval(c.centre.X+t*steps[side].X, c.centre.Y+t*steps[side].Y) - f.Eval(c.centre.X, c.centre.Y)
	}
	along := [2]float64{min(rise(0, usualRadius), rise(1, usualRadius)), min(rise(2, usualRadius), rise(3, usualRadius))}
	if gentle, steep := min(along[0], along[1]), 2*slices.Index(along[:], max(along[0], along[1])); gentle > 0 && finite(gentle) && steep >= 0 {
		t := usualRadius
		for t > smallest && min(rise(steep, t), rise(steep+1, t)) > gentle {
			t /= 1.25
		}
		if t > smallest && thin(usualRadius/t) {
			c.reach[steep], c.reach[steep+1] = t, t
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
	at := func(i, j int) geom.Point { return pt(radius*float64(i)/steps, radius*float64(j)/steps) }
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
		return []geom.Point{lows[0], pt(-r, -r), pt(r, r)}
	}
	return lows
}
