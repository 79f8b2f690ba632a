package page

// Bounds is the smallest rectangle that holds the points, or the zero Rect if
// there are none. A curve lies within the bounds of its control points.
func Bounds(points []Point) Rect {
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
		Point{min(r.Min.X, s.Min.X), min(r.Min.Y, s.Min.Y)},
		Point{max(r.Max.X, s.Max.X), max(r.Max.Y, s.Max.Y)},
	}
}

// Intersect is the part of r that lies in s. It has meaning only if they overlap.
func (r Rect) Intersect(s Rect) Rect {
	return Rect{
		Point{max(r.Min.X, s.Min.X), max(r.Min.Y, s.Min.Y)},
		Point{min(r.Max.X, s.Max.X), min(r.Max.Y, s.Max.Y)},
	}
}

// Filled reports whether the item paints its path's inside, or its text.
func (it *Item) Filled() bool { return it.Fill.A > 0 }

// Stroked reports whether the item paints its path's outline.
func (it *Item) Stroked() bool {
	return it.Text.Run == nil && it.Stroke.Color.A > 0 && it.Stroke.Width > 0
}

// Clipped reports whether the item is cut to its Clip.
func (it *Item) Clipped() bool { return it.Clip != Rect{} }
