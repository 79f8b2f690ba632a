package usermarks

import (
	"cmp"
	"slices"

	"figgen/internal/draw/contour"
	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/draw/window"
	"figgen/internal/formula/extrema"
	"figgen/internal/formula/plane"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

// HasSets reports whether a frame has a polygon or a `where` set.
func HasSets(v quantity.Values) bool {
	return slices.ContainsFunc(regions.In(v), func(it quantity.Item) bool { return it.Get(regionWhere) != nil || it.Get(regionPolygon) != nil })
}

// Sets returns some `where` sets that stand for all those of some frames.
func Sets(frames []quantity.Values) (sets []window.Set) {
	const most = 16 // of a frame
	for k, v := range window.Spread(frames, view.ShapesFramed) {
		var found []window.Set
		for _, it := range regions.In(v) {
			if set, given := regionWhere.Lookup(it.Values); given && (k == 0 || it.Moves) {
				found = append(found, extrema.Where(set))
			}
		}
		sets = append(sets, window.Spread(found, most)...)
	}
	return sets
}

// setMarks draws a set as what it is, in the look of a region: areas, lines and dots. Its strict edges are dashed.
func setMarks(set plane.Region, look mark.Mark, p *view.Plot) (marks []mark.Mark) {
	picture := pictureOf(set, p.Window)
	strict := slices.DeleteFunc(slices.Clone(set), func(c plane.Constraint) bool { return !c.Strict })
	excluded := func(q geom.Point) bool {
		return slices.ContainsFunc(strict, func(c plane.Constraint) bool { v := c.G.Eval(q.X, q.Y); return 0 <= v && v < inf })
	}
	add := func(m mark.Mark, shape mark.Shape, points []geom.Point) {
		m.Shape, m.Points = shape, points
		marks = append(marks, m)
	}
	for _, r := range picture.Regions {
		area := look
		if area.Holes = r.Holes; len(strict) > 0 {
			area.Style.Width, area.Style.Dash = 0, 0
		}
		add(area, mark.Region, r.Outer)
	}
	if len(marks) > 0 { // the areas carry the name
		look.Text, look.Legend = "", ""
	}
	for _, line := range picture.Lines {
		add(look, mark.Line, line)
	}
	if dots := slices.DeleteFunc(picture.Dots, excluded); len(dots) > 0 {
		add(look, mark.Dots, dots)
	}
	if len(strict) == 0 {
		return marks
	}
	for _, border := range picture.Borders() {
		open := func(i int) bool { return excluded(beyond(border[i], border[i+1], p.Window)) }
		for from, to := 0, 1; to < len(border); to++ {
			if to+1 < len(border) && open(to) == open(from) {
				continue
			}
			edge := look
			if open(from) {
				edge.Style.Dash = cmp.Or(map[mark.Dash]mark.Dash{mark.Dashed: mark.Dotted}[look.Style.Dash], mark.Dashed)
			}
			add(edge, mark.Line, border[from:to+1])
			from = to
		}
	}
	return marks
}

// pictureOf traces a set. One smooth equation is a level curve, which is found much sooner than a set with no width.
func pictureOf(set plane.Region, w mark.Window) contour.Picture {
	if len(set) == 2 && set[1].Equation {
		if b := set[0].G.Bounds(w.Box); b.Smooth && b.Value.Size() > 0 {
			return contour.Curves(contour.Of(set[0].G), w, 0)[0]
		}
	}
	return contour.Below(contour.Of(set.Function()), w, 0)
}

// beyond returns a point just right of the middle of a side, which is outside a set on its left.
func beyond(a, b geom.Point, w mark.Window) geom.Point {
	const reach = 0.1 // points; more than a side strays from the true edge
	a, b = w.To(a), w.To(b)
	u := w.Unit()
	out := geom.Pt((b.X-a.X)/u.X, (b.Y-a.Y)/u.Y).Right().Unit()
	return w.From(a.Mix(b, 0.5).Step(reach, geom.Pt(out.X*u.X, out.Y*u.Y)))
}
