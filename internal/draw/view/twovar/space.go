package twovar

import (
	"slices"

	"figgen/internal/draw/contour"
	"figgen/internal/draw/mark"
	"figgen/internal/draw/surface"
	"figgen/internal/draw/view"
	"figgen/internal/draw/view/usermarks"
	"figgen/internal/draw/window"
	"figgen/internal/formula/extrema"
	"figgen/internal/formula/plane"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

// spaceFrame chooses the box of a surface view, and the window that holds its picture from every camera.
func spaceFrame(s *view.Spec, frames []quantity.Values) (geom.Box, any) {
	// Room for the scales, in sides of the box. The size of the plot is not yet known, so an em is taken at its usual largest.
	const beside, below, above, em = 0.13, 0.15, 0.02, 0.085
	var functions []*plane.Function
	var queries []planeQuery
	var held []surface.Point
	picture := geom.Bounding()
	for _, v := range frames {
		picture = picture.Union(camera.In(v).Extent())
		f, ok := quantity.IfConvex.Lookup(v)
		if !ok {
			continue
		}
		functions = append(functions, f.Plane)
		if q, ok := apex.Lookup(v); ok && !s.Hide[view.PartCone] {
			queries = append(queries, q)
		}
		for _, at := range s.UserPoints(v, len(functions) == 1 || v.Moves(quantity.IfConvex)) {
			held = append(held, lifted(at, f))
		}
	}
	for _, p := range view.HeldPoints(s, frames) { // such as the corners of a set on the floor
		held = append(held, surface.Point{X: p.X, Y: p.Y, Z: inf})
	}
	space := spaceOf(s, slices.Compact(functions), slices.Compact(queries), held, usermarks.Sets(frames), shownHeights.In(frames[0]))
	x, y := &space.axes[0], &space.axes[1]
	x.Name, y.Name = s.LabelsIn(frames[0])
	x.Ticks, y.Ticks = s.Ticks(frames[0])
	x.GivenTicks, y.GivenTicks = s.HasTicks[0], s.HasTicks[1]
	space.reach, space.margin = picture.X.Hi, space.box.Margin()
	picture.X = geom.Span{Lo: picture.X.Lo - max(beside, em*space.margin), Hi: picture.X.Hi + beside}
	picture.Y = geom.Span{Lo: picture.Y.Lo - below, Hi: picture.Y.Hi + above}
	return picture, space
}

// spaceOf chooses the heights, and fits the floor to the part of the graph that is within them.
func spaceOf(s *view.Spec, functions []*plane.Function, queries []planeQuery, held []surface.Point, sets []window.Set, z heightsShown) *space {
	const (
		headroom, margin = 0.18, 0.03
		mostSurveyed     = 120 // frames; each costs far less than its mesh
		tallest          = 12  // in gaps ε: a graph that would dwarf its cone is cut
	)
	var under []geom.Point
	heights := geom.Empty
	for _, p := range held {
		under, heights = append(under, geom.Pt(p.X, p.Y)), window.Hold(heights, p.Z)
	}
	var w view.PlaneWindow
	ground, landmarks := floorOf(s, functions, queries, under, sets, &w)
	floor := w.Fit(s, ground, floorMargin)
	for _, q := range queries {
		under, heights = append(under, q.xbar), window.Hold(heights, q.height(), q.height()-q.eps)
	}
	coned, gap := false, 0.0 // some cone touches the graph above x̄, and so gives the heights a scale
	for _, q := range window.Spread(queries, rimsFramed) {
		gap = max(gap, q.eps)
		for _, p := range q.touches(16) {
			if q.eps > 0 && floor.Contains(p) {
				height := q.f.Eval(p.X, p.Y)
				heights, coned = window.Hold(heights, height), coned || height > q.height()
			}
		}
	}
	peaks := slices.Clone(w.Seeds)
	for _, b := range landmarks {
		peaks = append(peaks, b.Center())
	}
	// fitHeights reports whether the graph ends in a level rim, as a bowl does.
	fitHeights := func() (rimmed bool) {
		whole, brim := heights, -inf
		for _, f := range window.Spread(functions, mostSurveyed) {
			r := survey(f, floor, peaks)
			whole, brim = window.Hold(whole, r.Lo, r.Hi), max(brim, r.brim)
		}
		if coned {
			brim = -inf
		}
		chosen := s.X != nil && s.Y != nil
		if rimmed = brim < whole.Hi && (!chosen || coned && whole.Size() > tallest*gap); rimmed {
			heights = window.Hold(heights, whole.Lo)
			whole.Hi = max(brim, heights.At(1+headroom))
		} else {
			whole.Hi = whole.At(1 + margin)
		}
		if whole = window.Padded(whole, 0); !z.given {
			z.Span = geom.Span{Lo: whole.At(-margin), Hi: whole.Hi}
		}
		return rimmed
	}
	rimmed, surveyed := fitHeights(), floor

	// A side of the floor moves to the bowl's edge, if that is near.
	wide, bowl := floor, window.Bounding(under...)
	if coned || z.given {
		wide = floor.Grow(nearby)
	}
	for _, f := range window.Spread(functions, view.ShapesFramed) {
		if _, _, ok := lineOf(f); ok {
			for _, p := range graphOnLine(f, wide) {
				if p.Z <= z.Hi {
					bowl = bowl.Union(window.Bounding(geom.Pt(p.X, p.Y)))
				}
			}
		}
		for _, r := range contour.Below(contour.Of(f), mark.Window{Box: wide, Width: 60, Height: 60}, z.Hi).Regions {
			bowl = bowl.Union(window.Bounding(r.Outer...))
		}
	}
	fit := func(usual, wide, bowl geom.Span) geom.Span {
		if !window.Resolved(bowl.Size(), bowl.Lo) {
			return usual
		}
		margin := 0.03 * min(bowl.Size(), usual.Size())
		if bowl.Lo > wide.At(0.01) {
			usual.Lo = bowl.Lo - margin
		}
		if bowl.Hi < wide.At(0.99) {
			usual.Hi = bowl.Hi + margin
		}
		return usual
	}
	floor = geom.Box{X: fit(floor.X, wide.X, bowl.X), Y: fit(floor.Y, wide.Y, bowl.Y)}
	if w.Equal && !window.Thin(floor.X.Size()/floor.Y.Size()) {
		floor = geom.Box{X: window.AtLeast(floor.X, floor.Y.Size()), Y: window.AtLeast(floor.Y, floor.X.Size())}
	}
	floor = geom.Box{X: given(s.X, floor.X), Y: given(s.Y, floor.Y)}
	if !rimmed && !surveyed.Covers(floor) {
		fitHeights()
	}
	return &space{box: surface.Box{X: floor.X, Y: floor.Y, Z: z.Span}, seeds: w.Seeds}
}

// given returns the span that the scene gives, or else an automatic one.
func given(ends *[2]float64, automatic geom.Span) geom.Span {
	if ends == nil {
		return automatic
	}
	return window.Given(ends)
}

// A relief holds the heights of a graph over a floor: every bounded peak and well, and some of the way to a pole.
type relief struct {
	geom.Span
	brim float64 // the lowest point of its edge, if the graph is a bowl that holds all its peaks; otherwise +∞
}

// survey returns the relief of f, given some places at which it may have peaks.
func survey(f *plane.Function, floor geom.Box, peaks []geom.Point) relief {
	const steps, leastBowl, inset = 48, 0.3, 0.02
	var values []float64
	r := relief{Span: geom.Empty, brim: inf}
	for i := range steps + 1 {
		for j := range steps + 1 {
			if v := f.Eval(floor.X.At(float64(i)/steps), floor.Y.At(float64(j)/steps)); geom.Finite(v) {
				if values = append(values, v); i%steps == 0 || j%steps == 0 {
					r.brim = min(r.brim, v)
				}
			}
		}
	}
	_, _, thin := lineOf(f)
	if thin {
		values, r.brim = nil, inf
		for _, p := range graphOnLine(f, floor) {
			values = append(values, p.Z)
		}
	}
	slices.Sort(values)
	n, usual := len(values)-1, geom.Empty
	if n >= 0 {
		usual = geom.Span{Lo: values[n/10], Hi: values[n-n/10]}
		r.Span, usual = usual, usual.Grow(1)
	}
	if thin && n >= 0 {
		if f.Bounds(floor).Value.Size() < inf {
			usual = geom.All
		}
		r.Span = geom.Span{Lo: usual.Clamp(values[0]), Hi: usual.Clamp(values[n])}
		return r
	}
	low, high := extrema.Range(f, floor, peaks...)
	for k, summit := range [2]extrema.Summit{low, high} {
		if geom.Finite(summit.Value) {
			r.Span, peaks = window.Hold(r.Span, summit.Value), append(slices.Clip(peaks), summit.At)
		}
		if summit.Pole && n >= 0 {
			r.Span = window.Hold(r.Span, usual.At(float64(k)))
		}
	}
	topped := func(p geom.Point) bool { return floor.Grow(-inset).Contains(p) && f.Eval(p.X, p.Y) >= r.brim }
	if below, _ := slices.BinarySearch(values, r.brim); float64(below) < leastBowl*float64(n) || slices.ContainsFunc(peaks, topped) {
		r.brim = inf
	}
	return r
}
