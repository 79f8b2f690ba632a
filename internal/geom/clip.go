package geom

// Polygons are cut to boxes by Sutherland and Hodgman's method.

// A Clipper keeps its working storage from one polygon to the next. The zero
// Clipper is ready for use.
type Clipper struct{ buffers [2][]Point }

// Polygon gives the part of a finite polygon that lies in a box. That
// is the polygon itself if it is all inside, and otherwise is valid
// until the next call.
func (c *Clipper) Polygon(polygon []Point, box Box) []Point {
	if len(polygon) == 0 {
		return nil
	}
	all := Bounding(polygon...)
	for _, s := range box.sides() {
		switch a, b := s.depth(all.Min()), s.depth(all.Max()); {
		case a < 0 && b < 0, len(polygon) == 0:
			return nil
		case a < 0 || b < 0:
			polygon = cut(c.buffers[0][:0], polygon, s)
			c.buffers[0], c.buffers[1] = c.buffers[1], polygon
		}
	}
	return polygon
}

// ClipSegment returns the part of the finite segment pq that is in the box.
func (b Box) ClipSegment(p, q Point) (from, to Point, ok bool) {
	for _, s := range b.sides() {
		switch dp, dq := s.depth(p), s.depth(q); {
		case dp < 0 && dq < 0:
			return p, q, false
		case dp < 0:
			p = s.crossing(q, p)
		case dq < 0:
			q = s.crossing(p, q)
		}
	}
	return p, q, true
}

// ClipLine returns the runs of a finite polyline that are in the box.
func (b Box) ClipLine(line []Point) [][]Point {
	if b.containsAll(line) && len(line) > 1 {
		return [][]Point{line}
	}
	var runs [][]Point
	joined := false
	for i := 1; i < len(line); i++ {
		from, to, ok := b.ClipSegment(line[i-1], line[i])
		if ok {
			if !joined {
				runs = append(runs, append(make([]Point, 0, len(line)-i+1), from))
			}
			runs[len(runs)-1] = append(runs[len(runs)-1], to)
		}
		joined = ok && to == line[i]
	}
	return runs
}

// ClipPolygon returns the part of a finite polygon that is in the box.
func (b Box) ClipPolygon(polygon []Point) []Point {
	return new(Clipper).Polygon(polygon, b)
}

func (b Box) containsAll(points []Point) bool {
	for _, p := range points {
		if !b.Contains(p) {
			return false
		}
	}
	return true
}

// cut appends to kept the part of the polygon that is inside one side.
func cut(kept, polygon []Point, s side) []Point {
	p := polygon[len(polygon)-1]
	for _, q := range polygon {
		switch dp, dq := s.depth(p), s.depth(q); {
		case dp >= 0 && dq >= 0:
			kept = append(kept, q)
		case dp >= 0:
			kept = append(kept, s.crossing(p, q))
		case dq >= 0:
			kept = append(kept, s.crossing(q, p), q)
		}
		p = q
	}
	return kept
}

// A side is one of the four half-planes whose intersection is a rectangle.
type side struct {
	vertical bool
	at, sign float64
}

func (b Box) sides() [4]side {
	return [4]side{{true, b.X.Lo, 1}, {true, b.X.Hi, -1}, {false, b.Y.Lo, 1}, {false, b.Y.Hi, -1}}
}

// depth is how far p lies inside the half-plane; it is negative outside.
func (s side) depth(p Point) float64 {
	if s.vertical {
		return s.sign * (p.X - s.at)
	}
	return s.sign * (p.Y - s.at)
}

// crossing is where the segment from a point inside to one outside meets the
// edge. It is measured from the point inside, so a far one costs no digits.
func (s side) crossing(in, out Point) Point {
	t := s.depth(in) / (s.depth(in) - s.depth(out))
	if s.vertical {
		return Point{s.at, in.Y + t*(out.Y-in.Y)}
	}
	return Point{in.X + t*(out.X-in.X), s.at}
}
