package window

// The landmarks of level curves and surfaces are the minima, maxima and saddles, and the domain.
// Near such a point f changes as a power of the distance. Where that power changes, f shows a scale of its own.

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/formula/extrema"
	"figgen/internal/formula/plane"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// Relief returns what to show of a function of two variables for its own sake, and its landmarks one by one.
func Relief(f *plane.Function) (patch Patch, landmarks []geom.Box) {
	known := Bounding(f.Landmarks()...) // as of the set that it is the distance to
	if Scaled(known) && f.CheckConvex() != nil {
		return Patch{Centre: known.Center(), Box: known.Pad(Longer(known) / 3)}, []geom.Box{known}
	}
	points, endless := criticalPoints(f)
	patch.Box = Bounding()
	for _, p := range points {
		whole := basin(f, p, points)
		landmarks, patch.Box = append(landmarks, Bounding(p)), patch.Union(whole)
	}
	if len(points) > 0 {
		patch.Centre = points[0]
	}
	if endless > 0 {
		patch.Box = Around(patch.Centre, geom.Pt(endless, endless))
	} else if len(points) == 1 && f.CheckConvex() != nil {
		patch.Box = patch.Union(valley(f, patch.Centre, Longer(patch.Box)/2))
	}
	if Scaled(known) {
		patch.Centre, patch.Box, landmarks = known.Center(), known.Pad(Longer(known)/3), append(landmarks, known)
		patch.Box = patch.Union(Bounding(points...))
	}
	if domain := extrema.Where(f.Constraints()); len(domain) > 0 {
		if box, bounded := Extent(domain); bounded && Scaled(box) {
			if len(points) == 0 {
				patch.Centre = box.Center()
			}
			return Patch{Centre: patch.Centre, Box: box.Grow(-0.06)}, append(landmarks, box) // its edge needs less margin
		}
		floor := Floor{patch.Box, 1}
		if edges := Bounding(edgesOf([]Set{domain}, floor.Box)...); len(points) > 0 && !edges.X.IsEmpty() {
			floor.HoldNear(1, edges)
			floor.Box = closeIn(floor.Box, Bounding(points...), domain)
		} else if len(points) == 0 && floor.HoldSets(nil, nil, domain) {
			patch.Centre = floor.Center()
		}
		patch.Box = floor.Box
	}
	if patch.X.IsEmpty() {
		patch.Centre = trough(f)
		r := radiusAt(patch.Centre)
		patch.Box = Around(patch.Centre, geom.Pt(r, r))
	}
	return patch, landmarks
}

// trough returns where a convex function with no minimiser is least along an axis, or else the origin.
func trough(f *plane.Function) geom.Point {
	for degrees := 0.0; degrees < 360 && f.CheckConvex() == nil && f.Eval(0, 0) < inf; degrees += 90 {
		d := geom.Direction(degrees)
		if t, err := f.LineMinimum(geom.Point{}, d); err == nil && t > 0 {
			return d.Times(t)
		}
	}
	return geom.Point{}
}

// criticalPoints returns those of f. Of endlessly many it returns the chief one, and how much to show round it if that is known.
func criticalPoints(f *plane.Function) (points []geom.Point, radius float64) {
	const neighbours, period, ring = 2.5, 1.5, 1.2 // times the distance to the nearest that is not as high
	if f.CheckConvex() == nil {                    // its solver also finds a domain that has no inside
		if p, _, err := f.Minimum(); err == nil {
			points = append(points, p)
		}
		return points, 0
	}
	all := extrema.Local(f)
	if !f.Bounds(Bounding(geom.Point{}).Pad(tol.Search)).Continuous { // no point stands for a ray from there, as those of xy/(x² + y²)
		all = slices.DeleteFunc(all, func(c extrema.Critical) bool {
			p, q := c.At.Times(0.382), c.At.Times(1.618)
			return !c.At.IsZero() && Hold(geom.Only(c.Value), f.Eval(p.X, p.Y), f.Eval(q.X, q.Y)).Size() <= tol.Promised*math.Abs(c.Value)
		})
	}
	for _, c := range all {
		points = append(points, c.At)
	}
	if len(all) < 2 {
		return points, 0
	}
	// A curved valley has endlessly many too, all at one height.
	first, last := all[0], all[len(all)-1]
	level := func(a, b extrema.Critical) bool { // beside how much f changes on the way between them
		p := a.At.Mix(b.At, 0.382)
		return math.Abs(a.Value-b.Value) <= tol.Promised*Hold(geom.Only(a.Value), f.Eval(p.X, p.Y)).Size()+tol.Typed*math.Abs(a.Value)
	}
	if len(all) < extrema.Many && !level(first, last) || len(all) <= 4 {
		return points, 0
	}
	// The chief is the lowest or the highest, if it has no equal and lies amid the others, and else the nearest to 0.
	chief := slices.MinFunc(all, func(a, b extrema.Critical) int { return cmp.Compare(a.At.Norm(), b.At.Norm()) })
	switch amid := Bounding(points...).Grow(-0.1); {
	case !level(first, all[1]) && (amid.Contains(first.At) || !amid.Contains(geom.Point{})):
		chief = first
	case !level(last, all[len(all)-2]) && amid.Contains(last.At):
		chief = last
	}
	radius = inf
	times := neighbours
	if level(first, all[len(all)-2]) || level(all[1], last) {
		times = ring
	} else if level(first, all[1]) && level(last, all[len(all)-2]) { // it repeats, so more would show nothing new
		times = period
	}
	for _, c := range all {
		if !level(c, chief) {
			radius = min(radius, times*c.At.Distance(chief.At))
		}
	}
	if radius == inf {
		radius = 0
	}
	return []geom.Point{chief.At}, radius
}

// basin returns what to show round one of some critical points: all of a bump, and else as much as their spacing suggests.
func basin(f *plane.Function, p geom.Point, all []geom.Point) geom.Box {
	const lopsided = 4 // how much further it may reach one way than the domain does the other
	spacing := inf
	for _, q := range all {
		if q != p {
			spacing = min(spacing, p.Distance(q))
		}
	}
	var reach [2]float64
	for axis, d := range alongAxes {
		for _, d := range []geom.Point{d, d.Times(-1)} {
			t, bump := ownScale(f, p, d)
			if spacing < inf && (!bump || t > 2*spacing) {
				t = spacing / 2
			}
			if edge := Reach(0, 1, func(s float64) bool { return s <= t && f.Eval(p.X-s*d.X, p.Y-s*d.Y) < inf }); edge > t/100 {
				t = min(t, lopsided*edge)
			}
			reach[axis] = max(reach[axis], t)
		}
	}
	if reach[0] > 0 && reach[1] > 0 {
		return Around(p, geom.Pt(reach[0], reach[1]))
	}
	// An axis with no scale goes as far as the other, or if that would be thin, until f has changed as much.
	r := max(reach[0], reach[1])
	change := func(axis int, t float64) float64 {
		a, b, v := p.Step(t, alongAxes[axis]), p.Step(-t, alongAxes[axis]), f.Eval(p.X, p.Y)
		return min(math.Abs(f.Eval(a.X, a.Y)-v), math.Abs(f.Eval(b.X, b.Y)-v))
	}
	other := slices.Index(reach[:], 0)
	if r == 0 {
		if r = radiusAt(p); change(1, r) > change(0, r) {
			other = 1
		}
	}
	size, rise := geom.Pt(r, r), change(1-other, r)
	if t := Reach(0, 1, func(t float64) bool { return change(other, t) <= rise }); rise > 0 && t > 0 && t < inf && Thin(r/t) {
		size = size.WithPart(other, t)
	}
	return Around(p, size)
}

// ownScale returns how much to show of f along a ray from a critical point, or 0 if it follows
// one power for ever or until its domain ends. It also reports whether f levels off there, as a bump does.
func ownScale(f *plane.Function, p, d geom.Point) (length float64, bump bool) {
	const (
		steady, changed = 0.1, 0.5 // differences of the power
		octaves         = 80
		wall, tail      = 2.2, 3.4         // what to show, in distances to where the power has changed
		missed          = 1e3 * tol.Search // a search may stop so far from a pole, which is no scale of f
	)
	v := f.Eval(p.X, p.Y)
	rise := func(t float64) float64 { q := p.Step(t, d); return math.Abs(f.Eval(q.X, q.Y) - v) }
	power := func(t float64) float64 { return math.Log2(rise(2*t) / rise(t)) }
	first, t := math.NaN(), tol.Search*max(p.Magnitude(), 1e-3)
	for n := 0; n < octaves && rise(2*t) < inf; n, t = n+1, 2*t {
		switch k := power(t); {
		case rise(t) == 0 && rise(2*t) > 0 && f.Bounds(Bounding(p.Step(t/2, d), p.Step(t, d))).Slope == [2]geom.Span{}:
			return wall * 1.5 * t, false // the end of a flat bottom
		case math.IsNaN(first):
			if rise(t) > tol.Search*math.Abs(v) && k > steady && math.Abs(power(2*t)-k) < steady/8 && math.Abs(power(3*t)-k) < steady/8 { // past rounding
				first = k
			}
		case math.Abs(k-first) > changed:
			if t < missed && !geom.Finite(f.Bounds(Bounding(p).Pad(missed)).Value.Size()) {
				return 0, false
			}
			for step := math.Sqrt2; step > 1.005; step = math.Sqrt(step) {
				if math.Abs(power(t/step)-first) > changed {
					t /= step
				}
			}
			if bump = math.Abs(power(8*t)) < steady && math.Abs(power(32*t)) < steady; bump {
				return tail * t, true
			}
			return wall * t, false
		}
	}
	return 0, false
}
