package twovar

import (
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/draw/view/usermarks"
	"figgen/internal/draw/window"
	"figgen/internal/formula/plane"
	"figgen/internal/geom"
	"figgen/internal/layout/numeral"
	"figgen/internal/quantity"
)

// PlaneDual shows ∂εf(x̄) in the plane of slopes, with ∂f(x̄) inside it.
var PlaneDual = &view.Kind{
	Name:    "dual",
	Summary: "∂εf(x̄) as a set in the plane of slopes, with ∂f(x̄) inside it",
	Plane:   true,
	Title:   "Dual view", XLabel: "$s_1$", YLabel: "$s_2$",
	Results: planeResults,
	Frame:   slopeFrame,
	Layers: []view.Layer{
		planePointLayer(planeSet, ""),
		&view.LayerOf[planeQuery]{Of: planeSet, Marks: func(q planeQuery, p *view.Plot) []mark.Mark {
			if p.Spec.Exact { // it is ∂f(x̄), which has its own entry in the legend
				return setMarks(q.set, p, "")
			}
			return setMarks(q.set, p, p.TeX(`$\partial_\varepsilon #(\bar{x})$`))
		}},
		&view.LayerOf[[]planeQuery]{Of: furtherSets, Marks: furtherMarks},
		&view.LayerOf[*plane.Set]{Of: exactSet, Marks: exactMarks},
		&view.LayerOf[[]heading]{Of: slicings, Marks: supportingMarks},
	},
}

var exactSet = quantity.Derive(func(v quantity.Values) *plane.Set {
	xbar := quantity.Center.In(v)
	return quantity.Convex.In(v).Plane.Subdifferential(geom.Pt(xbar.X, xbar.Y), 0)
}, quantity.Convex, quantity.Center)

var furtherEps = quantity.Declare[[]float64](&quantity.Key{Name: "levels", Type: quantity.Numbers, Limits: quantity.NonNegative,
	Doc: "In the dual view of two variables, further values of ε to outline.", Most: view.MaxLevels, Distinct: true})

var furtherSets = quantity.Derive(func(v quantity.Values) (all []planeQuery) {
	f, xbar := quantity.Convex.In(v).Plane, quantity.Center.In(v)
	for _, eps := range furtherEps.In(v) {
		at := geom.Pt(xbar.X, xbar.Y)
		all = append(all, planeQuery{f, at, eps, f.Subdifferential(at, eps)})
	}
	return all
}, quantity.Convex, quantity.Center, furtherEps)

// shape returns the part of a set that is in view as what it is: a dot, a line or a region.
func shape(p *view.Plot, set *plane.Set, role mark.Role, legend string) (mark.Mark, bool) {
	if set.Empty() {
		return mark.Mark{}, false
	}
	var points []geom.Point
	if p.Coarseness > 1 && set.Bounded() {
		points = set.Sketch()
	}
	if points == nil || slices.ContainsFunc(points, func(s geom.Point) bool { return !p.Contains(s) }) {
		points = set.Clip(surroundingBox(p))
	}
	switch {
	case len(points) == 0:
		return mark.Mark{}, false
	case tiny(p, points):
		box := window.Bounding(points...)
		return view.Dots(role, legend, geom.Pt(box.X.At(0.5), box.Y.At(0.5))), true
	case len(points) == 2:
		return view.Line(role, legend, points...), true
	}
	return view.Region(role, legend, points...), true
}

// setMarks draws an ε-subdifferential in the plane of slopes.
func setMarks(set *plane.Set, p *view.Plot, legend string) []mark.Mark {
	if set.Empty() {
		return []mark.Mark{view.Tag(mark.Guide, `$\emptyset$`, geom.Pt(p.X.At(0.5), p.Y.At(0.5)))}
	}
	m, ok := shape(p, set, mark.Set, legend)
	switch {
	case !ok:
		return nil
	case m.Shape == mark.Line: // wide enough to show on both sides of ∂f
		m.Style.Width = 3
	case m.Shape == mark.Dots:
		m.Style.Size = 1.35
	}
	return []mark.Mark{m}
}

func exactMarks(set *plane.Set, p *view.Plot) []mark.Mark {
	m, ok := shape(p, set, mark.Subdifferential, p.TeX(`$\partial #(\bar{x})$`))
	switch {
	case !ok:
		return nil
	case m.Shape == mark.Line:
		ends := view.Dots(m.Role, m.Legend, m.Points...)
		ends.Style.Size = 0.7
		return []mark.Mark{m, ends}
	case m.Shape == mark.Region:
		m.Style.Tint, m.Style.Width = 0.2, 0.9
	default:
		m.Style.Size = 0.85
	}
	return []mark.Mark{m}
}

func furtherMarks(all []planeQuery, p *view.Plot) (marks []mark.Mark) {
	for i, q := range all {
		m, ok := shape(p, q.set, mark.Level, `$\varepsilon = `+numeral.Each([]float64{q.eps})[0]+`$`)
		if !ok {
			continue
		}
		if m.Shape == mark.Region {
			m.Shape, m.Points = mark.Line, append(m.Points, m.Points[0])
		}
		m.Series, m.Style.Color.Role = i, "interval"
		marks = append(marks, m)
	}
	return marks
}

// slopeFrame chooses a window that holds the sets of all frames, but for those that run off to infinity.
func slopeFrame(s *view.Spec, frames []quantity.Values) (geom.Box, any) {
	const margin, nearOrigin = 0.14, 0.75
	var patches []window.Patch
	for _, v := range frames {
		q, ok := planeSet.Lookup(v)
		for _, further := range furtherSets.In(v) {
			if further.eps > q.eps {
				q = further
			}
		}
		if ok && !q.set.Empty() {
			patches = append(patches, slopePatch(q, exactSet.In(v)))
		}
	}
	floor := window.Unite(patches...)
	if len(patches) > 0 && !window.Scaled(floor.Box) {
		floor.Hold(geom.Point{})
	}
	floor.HoldNear(nearOrigin, geom.Box{}) // 0 ∈ ∂εf(x̄) says that x̄ is an ε-minimiser
	floor.Hold(view.HeldPoints(s, frames)...)
	floor.HoldSets(s.X, s.Y, usermarks.Sets(frames)...)
	var w view.PlaneWindow
	box := w.Fit(s, floor, margin)
	return box, w
}

// slopePatch returns what to show of a set: all of it if it is bounded, and else its near end.
func slopePatch(q planeQuery, exact *plane.Set) window.Patch {
	const openSide = 2.5 // times the set's finite reach
	anchor := q.set.Shortest
	if !exact.Empty() {
		anchor = exact.Shortest
	}
	c := window.Patch{Centre: anchor()}
	c.X.Lo, c.X.Hi = q.set.Bounds(0)
	c.Y.Lo, c.Y.Hi = q.set.Bounds(90)
	if c.Size().IsFinite() {
		return c
	}
	// How far the set reaches where it is closed. A narrow cone is closed in few directions.
	var reaches []float64
	for degrees := 0.0; degrees < 180; degrees += 15 {
		d := geom.Direction(degrees)
		lower, upper := q.set.Bounds(degrees)
		at := d.Dot(c.Centre)
		reaches = append(reaches, at-lower, upper-at)
	}
	size := window.Median(reaches)
	if size == 0 {
		size = max(c.Centre.Norm()/2, 1)
	}
	most := window.Around(c.Centre, geom.Pt(size, size).Times(openSide))
	c.Box, c.Open = geom.Bounding(most.Clamp(c.Min()), most.Clamp(c.Max())).Union(window.Around(c.Centre, geom.Pt(size/2, size/2))), true
	return c
}
