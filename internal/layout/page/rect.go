package page

import "figgen/internal/geom"

// Rect is an axis-aligned rectangle.
type Rect struct{ Min, Max geom.Point }

// Width is the rectangle's horizontal extent.
func (r Rect) Width() float64 { return r.Max.X - r.Min.X }

// Height is the rectangle's vertical extent.
func (r Rect) Height() float64 { return r.Max.Y - r.Min.Y }

// Grow moves every side outwards by d.
func (r Rect) Grow(d float64) Rect {
	return Rect{geom.Pt(r.Min.X-d, r.Min.Y-d), geom.Pt(r.Max.X+d, r.Max.Y+d)}
}

// Overlaps reports whether r and s share some area.
func (r Rect) Overlaps(s Rect) bool {
	return r.Min.X < s.Max.X && s.Min.X < r.Max.X && r.Min.Y < s.Max.Y && s.Min.Y < r.Max.Y
}

// Contains reports whether s lies wholly in r.
func (r Rect) Contains(s Rect) bool {
	return r.Min.X <= s.Min.X && s.Max.X <= r.Max.X && r.Min.Y <= s.Min.Y && s.Max.Y <= r.Max.Y
}

// Bounds is the smallest rectangle that holds the points, or the zero Rect if
// there are none. A curve lies within the bounds of its control points.
func Bounds(points []geom.Point) Rect {
	if len(points) == 0 {
		return Rect{}
	}
	r := Rect{points[0], points[0]}
	for _, p := range points[1:] {
		r = r.Union(Rect{p, p})
	}
	return r
}

// Union is the smallest rectangle that holds r and s.
func (r Rect) Union(s Rect) Rect {
	return Rect{
		geom.Pt(min(r.Min.X, s.Min.X), min(r.Min.Y, s.Min.Y)),
		geom.Pt(max(r.Max.X, s.Max.X), max(r.Max.Y, s.Max.Y)),
	}
}

// Intersect is the part of r that lies in s. It has meaning only if they overlap.
func (r Rect) Intersect(s Rect) Rect {
	return Rect{
		geom.Pt(max(r.Min.X, s.Min.X), max(r.Min.Y, s.Min.Y)),
		geom.Pt(min(r.Max.X, s.Max.X), min(r.Max.Y, s.Max.Y)),
	}
}
