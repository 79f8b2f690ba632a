package twovar

import (
	"math"
	"slices"

	"figgen/internal/draw/contour"
	"figgen/internal/draw/mark"
	"figgen/internal/draw/surface"
	"figgen/internal/draw/view"
	"figgen/internal/draw/view/usermarks"
	"figgen/internal/draw/window"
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
		if q, ok := apex.Lookup(v); ok {
			queries = append(queries, q)
		}
		for _, at := range s.UserPoints(v) {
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

// spaceOf cuts the graph at one height, so that it reads as a bowl, and fits the floor to what is left.
func spaceOf(s *view.Spec, functions []*plane.Function, queries []planeQuery, held []surface.Point, sets []window.Set, z heightsShown) *space {
	const headroom, peakRoom = 0.18, 0.04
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
	coned := false // some cone touches the graph above x̄, and so gives the heights a scale
	for _, q := range window.Spread(queries, rimsFramed) {
		for _, p := range q.touches(16) {
			if q.eps > 0 && floor.Contains(p) {
				height := q.f.Eval(p.X, p.Y)
				heights, coned = window.Hold(heights, height), coned || height > q.height()
			}
		}
	}
	functions = window.Spread(functions, view.ShapesFramed)
	top := -inf
	for _, f := range functions {
		lowest, brim := survey(f, floor, w.Seeds)
		heights, top = window.Hold(heights, lowest), max(top, brim)
		for _, b := range landmarks {
			if z, ok := heightAt(f, b.Center(), floor); ok && b.Size().IsZero() && !coned {
				heights, top = window.Hold(heights, min(z, lowest)), max(top, z+peakRoom*(z-lowest))
			}
		}
	}
	if coned {
		top = -inf
	}
	if !z.given {
		heights = window.Padded(window.Hold(heights, max(top, heights.At(1+headroom))), 0)
		z.Span = geom.Span{Lo: heights.At(-0.03), Hi: heights.Hi}
	}

	// A side of the floor moves to the bowl's edge, if that is near.
	wide, bowl := floor, window.Bounding(under...)
	if coned || z.given {
		wide = floor.Grow(nearby)
	}
	for _, f := range functions {
		if _, _, ok := lineOf(f); ok {
			for _, p := range graphOnLine(f, wide) {
				if p.Z <= z.Hi {
					bowl = bowl.Union(window.Bounding(geom.Pt(p.X, p.Y)))
				}
			}
		}
		for _, r := range contour.Sample(f.Eval, mark.Window{Box: wide, Width: 150, Height: 150}, w.Seeds...).Below(z.Hi) {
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
	return &space{box: surface.Box{X: floor.X, Y: floor.Y, Z: z.Span}, seeds: w.Seeds}
}

// heightAt returns the height of f at a point, if that is over a floor and is no pole.
func heightAt(f *plane.Function, p geom.Point, floor geom.Box) (float64, bool) {
	at := func(t float64) float64 { q := p.Step(t, floor.Size()); return f.Eval(q.X, q.Y) }
	return at(0), floor.Contains(p) && math.Abs(at(0)-at(1e-4)) < 0.1*math.Abs(at(1e-4)-at(1e-2))
}

// given returns the span that the scene gives, or else an automatic one.
func given(ends *[2]float64, automatic geom.Span) geom.Span {
	if ends == nil {
		return automatic
	}
	return window.Given(ends)
}

// survey returns the least height of f over a floor, and the height at which to cut it. That is the lowest point
// of its edge if the bowl below takes up much of the floor, and otherwise the highest point that is not on a wall.
func survey(f *plane.Function, floor geom.Box, seeds []geom.Point) (lowest, brim float64) {
	const steps, leastBowl = 48, 0.3
	var values []float64
	brim = inf
	for i := range steps + 1 {
		for j := range steps + 1 {
			if v := f.Eval(floor.X.At(float64(i)/steps), floor.Y.At(float64(j)/steps)); geom.Finite(v) {
				if values = append(values, v); i%steps == 0 || j%steps == 0 {
					brim = min(brim, v)
				}
			}
		}
	}
	if _, _, ok := lineOf(f); ok {
		values, brim = nil, inf
		for _, p := range graphOnLine(f, floor) {
			values = append(values, p.Z)
		}
	}
	for _, p := range seeds {
		if v := f.Eval(p.X, p.Y); floor.Contains(p) && geom.Finite(v) {
			values = append(values, v)
		}
	}
	if len(values) == 0 {
		return window.Free, -inf
	}
	slices.Sort(values)
	n := len(values) - 1
	usual := geom.Span{Lo: values[n/10], Hi: values[n-n/10]}.Grow(1)
	if usual.Size() == 0 {
		usual = geom.Span{Lo: values[0], Hi: values[n]}
	}
	if below, _ := slices.BinarySearch(values, brim); brim == inf || float64(below) < leastBowl*float64(n) {
		brim = usual.Clamp(values[n])
		brim += 0.04 * (brim - usual.Clamp(values[0])) // a peak may lie between the samples
	}
	return usual.Clamp(values[0]), brim
}
