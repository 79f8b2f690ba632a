package surface

import (
	"slices"

	"figgen/internal/draw/contour"
	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

// polygon draws a polygon of the model: the fill of what can be seen inside the box, and the border as any line.
func (v View) polygon(m mark.Mark, corners []Point) (marks []mark.Mark) {
	picture, seen := v.Extent(), v.projectAll(corners...)
	window := mark.Window{Box: picture, Width: picture.X.Size() / v.Unit, Height: picture.Y.Size() / v.Unit}
	shown := func(x, y float64) float64 {
		if p, ok := pointBehind(geom.Point{X: x, Y: y}, seen, corners); ok && within(p, v.eye).Contains(0) && !v.hiddenBeyond(p, nudge) {
			return -1
		}
		return 1
	}
	fill := m
	fill.Style.Width, fill.Style.Dash = 0, 0
	for _, r := range contour.Below(contour.Plain(shown), window, 0).Regions {
		fill.Points, fill.Holes = r.Outer, r.Holes
		marks = append(marks, fill)
	}
	if m.Style.Width == 0 && len(marks) > 0 {
		return marks
	}
	if m.Shape = mark.Line; len(marks) > 0 {
		m.Text, m.Legend = "", ""
	}
	return append(marks, v.line(m, append(slices.Clip(corners), corners[0]))...)
}

// pointBehind returns the point of a polygon that the picture shows at q. The polygon is taken as a fan of
// triangles from its first corner, and q is inside if it is in an odd number of them.
func pointBehind(q geom.Point, seen []geom.Point, corners []Point) (p Point, inside bool) {
	cross := func(a, b geom.Point) float64 {
		return (a.X-seen[0].X)*(b.Y-seen[0].Y) - (a.Y-seen[0].Y)*(b.X-seen[0].X)
	}
	for i := 2; i < len(seen); i++ {
		a, b := seen[i-1], seen[i]
		s, t := cross(q, b)/cross(a, b), cross(a, q)/cross(a, b)
		// A diagonal belongs to the triangle on its left only.
		if (cross(a, q) >= 0) != (cross(b, q) >= 0) && s >= 0 && t >= 0 && s+t <= 1 {
			p, inside = corners[0].towards(corners[i-1], s).plus(corners[i].minus(corners[0]).times(t)), !inside
		}
	}
	return p, inside
}
