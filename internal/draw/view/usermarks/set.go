package usermarks

import (
	"slices"

	"figgen/internal/draw/contour"
	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/draw/window"
	"figgen/internal/formula/extrema"
	"figgen/internal/formula/plane"
	"figgen/internal/formula/set"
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
			if s, given := regionWhere.Lookup(it.Values); given && (k == 0 || it.Moves) {
				found = append(found, landmarksOf(s)...)
			}
		}
		sets = append(sets, window.Spread(found, most)...)
	}
	return sets
}

// landmarksOf returns those of each part of a set.
func landmarksOf(s set.Set) (all []window.Set) {
	for _, part := range set.Parts(s) {
		if known, ok := set.LandmarksOf(part); ok {
			all = append(all, known)
		} else {
			all = append(all, extrema.Where(set.Formulas(part)))
		}
	}
	return all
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
func setMarks(s set.Set, look mark.Mark, p *view.Plot) (marks []mark.Mark) {
	picture, strict := pictureOf(s, p), set.IsStrict(s)
	excluded := func(q geom.Point) bool { return strict && set.Excludes(s, q) }
	add := func(m mark.Mark, shape mark.Shape, points []geom.Point) {
		m.Shape, m.Points = shape, points
		marks = append(marks, m)
	}
	for _, r := range picture.Regions {
		area := look
		if area.Holes = r.Holes; strict {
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
	if !strict || look.Style.Width == 0 {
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

// pictureOf draws each curve, line and point of a set by itself, and its areas together, so that they share one border.
func pictureOf(s set.Set, p *view.Plot) (all contour.Picture) {
	var areas []set.Set
	var alone contour.Picture
	for _, part := range set.Parts(s) {
		picture := partOf(part, p)
		if all.Lines, all.Dots = append(all.Lines, picture.Lines...), append(all.Dots, picture.Dots...); picture.Regions != nil {
			areas, alone = append(areas, part), picture
		}
	}
	if both, _ := set.Or(areas...); len(areas) > 1 && set.Formulas(both) != nil {
		alone = p.Noted(contour.Below(p.Field(set.Formulas(both).Function()), p.Window, 0))
	}
	all.Regions = alone.Regions
	return all
}

// partOf outlines a convex set from its corners or its support points, and traces any other, or one on a log axis.
// One equation is a level curve, which is found much sooner than a set with no width.
func partOf(s set.Set, p *view.Plot) (picture contour.Picture) {
	const overhang, speck = 0.05, 1.5 // of the window, which hides the edges that it cuts; in points, the size of a set that is a dot
	if p.XScale == mark.Linear && p.YScale == mark.Linear {
		if points, ok := set.Outline(s, p.Grow(overhang)); ok {
			switch box := geom.Bounding(points...); {
			case len(points) == 0:
			case box.Width() < speck*p.Unit().X && box.Height() < speck*p.Unit().Y:
				picture.Dots = []geom.Point{box.Center()}
			case len(points) == 2:
				picture.Lines = [][]geom.Point{points}
			default:
				picture.Regions = []contour.Region{{Outer: points}}
			}
			return picture
		}
	}
	walls := set.Formulas(s)
	if len(walls) == 2 && walls[1].Equation {
		if curve := contour.Curves(p.Field(walls[0].G), p.Window, 0)[0]; !curve.Plateau {
			return p.Noted(curve)
		}
	}
	return p.Noted(contour.Below(p.Field(walls.Function()), p.Window, 0))
}

// beyond returns a point just right of the middle of a side, which is outside a set on its left.
func beyond(a, b geom.Point, w mark.Window) geom.Point {
	const reach = 0.1 // points; more than a side strays from the true edge
	a, b = w.To(a), w.To(b)
	u := w.Unit()
	out := geom.Pt((b.X-a.X)/u.X, (b.Y-a.Y)/u.Y).Right().Unit()
	return w.From(a.Mix(b, 0.5).Step(reach, geom.Pt(out.X*u.X, out.Y*u.Y)))
}
