package usermarks

import (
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

// FirstRelief returns the first of a frame's curves that has two variables, or nil.
func FirstRelief(v quantity.Values) *plane.Function {
	for _, it := range Curves.In(v) {
		if f, given := curveF.Lookup(it.Values); given && f.Plane != nil {
			return f.Plane
		}
	}
	return nil
}

// setMarks draws a set as what it is, in the look of a region: areas, lines and dots. Its strict edges are dashed.
func setMarks(set plane.Region, look mark.Mark, p *view.Plot) (marks []mark.Mark) {
	picture := pictureOf(set, p)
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
	dashed := look
	if dashed.Style.Dash = mark.Dashed; look.Style.Dash == mark.Dashed {
		dashed.Style.Dash = mark.Dotted
	}
	edge := map[bool]mark.Mark{false: look, true: dashed}
	for _, line := range picture.Lines {
		add(edge[excluded(line[len(line)/2-1].Mix(line[len(line)/2], 0.5))], mark.Line, line)
	}
	if dots := slices.DeleteFunc(picture.Dots, excluded); len(dots) > 0 {
		add(look, mark.Dots, dots)
	}
	if len(strict) == 0 || look.Style.Width == 0 {
		return marks
	}
	for _, border := range picture.Borders() {
		open := func(i int) bool { return excluded(beyond(border[i], border[i+1], p.Window)) }
		for from, to := 0, 1; to < len(border); to++ {
			if to+1 < len(border) && open(to) == open(from) {
				continue
			}
			add(edge[open(from)], mark.Line, border[from:to+1])
			from = to
		}
	}
	return marks
}

// pictureOf traces a set. One equation is a level curve, which is found much sooner than a set with no width.
func pictureOf(set plane.Region, p *view.Plot) contour.Picture {
	if len(set) == 2 && set[1].Equation {
		if curve := contour.Curves(p.Field(set[0].G), p.Window, 0)[0]; !curve.Plateau {
			return p.Noted(curve)
		}
	}
	return p.Noted(contour.Below(p.Field(set.Function()), p.Window, 0))
}

// beyond returns a point just right of the middle of a side, which is outside a set on its left.
func beyond(a, b geom.Point, w mark.Window) geom.Point {
	const reach = 0.1 // points; more than a side strays from the true edge
	a, b = w.To(a), w.To(b)
	u := w.Unit()
	out := geom.Pt((b.X-a.X)/u.X, (b.Y-a.Y)/u.Y).Right().Unit()
	return w.From(a.Mix(b, 0.5).Step(reach, geom.Pt(out.X*u.X, out.Y*u.Y)))
}
