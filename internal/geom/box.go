package geom

// Box is a rectangle with sides parallel to the axes.
type Box struct{ X, Y Span }

// Bounding returns the least box that holds some points.
func Bounding(points ...Point) Box {
	b := Box{Empty, Empty}
	for _, p := range points {
		b = Box{Span{min(b.X.Lo, p.X), max(b.X.Hi, p.X)}, Span{min(b.Y.Lo, p.Y), max(b.Y.Hi, p.Y)}}
	}
	return b
}

// Rect returns the box from its least corner to its greatest.
func Rect(lo, hi Point) Box { return Box{Span{lo.X, hi.X}, Span{lo.Y, hi.Y}} }

// Width is the size along X.
func (b Box) Width() float64 { return b.X.Size() }

// Height is the size along Y.
func (b Box) Height() float64 { return b.Y.Size() }

// Min is the corner with the least coordinates.
func (b Box) Min() Point { return Point{b.X.Lo, b.Y.Lo} }

// Max is the corner with the greatest coordinates.
func (b Box) Max() Point { return Point{b.X.Hi, b.Y.Hi} }

// Size is the diagonal from Min to Max.
func (b Box) Size() Point { return b.Max().Sub(b.Min()) }

// Center is the point in the middle.
func (b Box) Center() Point { return b.Min().Mix(b.Max(), 0.5) }

// Grow moves every side outwards by a fraction of the size.
func (b Box) Grow(t float64) Box { return Box{b.X.Grow(t), b.Y.Grow(t)} }

// Pad moves every side outwards by a length.
func (b Box) Pad(d float64) Box {
	return Box{Span{b.X.Lo - d, b.X.Hi + d}, Span{b.Y.Lo - d, b.Y.Hi + d}}
}

// Clamp returns the point of the box that is nearest to p.
func (b Box) Clamp(p Point) Point { return Point{b.X.Clamp(p.X), b.Y.Clamp(p.Y)} }

// Union returns the least box that holds both.
func (b Box) Union(c Box) Box { return Box{b.X.Union(c.X), b.Y.Union(c.Y)} }

// Intersect returns the common part, whose sides are reversed on an axis where there is none.
func (b Box) Intersect(c Box) Box {
	return Box{Span{max(b.X.Lo, c.X.Lo), min(b.X.Hi, c.X.Hi)}, Span{max(b.Y.Lo, c.Y.Lo), min(b.Y.Hi, c.Y.Hi)}}
}

// Covers reports whether c lies wholly in the box.
func (b Box) Covers(c Box) bool { return b.Contains(c.Min()) && b.Contains(c.Max()) }

// Overlaps reports whether the boxes share more than an edge.
func (b Box) Overlaps(c Box) bool {
	return b.X.Lo < c.X.Hi && c.X.Lo < b.X.Hi && b.Y.Lo < c.Y.Hi && c.Y.Lo < b.Y.Hi
}

// Contains reports whether p is in the box.
func (b Box) Contains(p Point) bool { return b.X.Contains(p.X) && b.Y.Contains(p.Y) }

// Corners lists the corners, anticlockwise from the lowest.
func (b Box) Corners() []Point {
	return []Point{{b.X.Lo, b.Y.Lo}, {b.X.Hi, b.Y.Lo}, {b.X.Hi, b.Y.Hi}, {b.X.Lo, b.Y.Hi}}
}

// Meets reports whether the boxes share a point.
func (b Box) Meets(c Box) bool {
	return !(c.X.Hi < b.X.Lo || c.X.Lo > b.X.Hi || c.Y.Hi < b.Y.Lo || c.Y.Lo > b.Y.Hi)
}
