// Package clip cuts polygons to rectangles, by Sutherland and Hodgman's method.
// It serves marks in data units and outlines in pixels alike.
package clip

type xy = struct{ X, Y float64 }

// A Clipper keeps its working storage from one polygon to the next. The zero
// Clipper is ready for use.
type Clipper[P ~xy] struct{ buffers [2][]P }

// Polygon gives the part of a finite polygon that lies between the corners lo
// and hi. That is the polygon itself if it is all inside, and otherwise is valid
// until the next call.
func (c *Clipper[P]) Polygon(polygon []P, lo, hi P) []P {
	if len(polygon) == 0 {
		return nil
	}
	least, most := bounds(polygon)
	for _, s := range sides(xy(lo), xy(hi)) {
		switch a, b := s.depth(least), s.depth(most); {
		case a < 0 && b < 0, len(polygon) == 0:
			return nil
		case a < 0 || b < 0:
			polygon = cut(c.buffers[0][:0], polygon, s)
			c.buffers[0], c.buffers[1] = c.buffers[1], polygon
		}
	}
	return polygon
}

// bounds gives the corners of the smallest rectangle that holds the points.
func bounds[P ~xy](points []P) (least, most xy) {
	least, most = xy(points[0]), xy(points[0])
	for _, point := range points[1:] {
		p := xy(point)
		least, most = xy{min(least.X, p.X), min(least.Y, p.Y)}, xy{max(most.X, p.X), max(most.Y, p.Y)}
	}
	return least, most
}

// Segment gives the part of the finite segment pq that lies between the corners lo and hi.
func Segment[P ~xy](p, q, lo, hi P) (from, to P, ok bool) {
	for _, s := range sides(xy(lo), xy(hi)) {
		switch dp, dq := s.depth(xy(p)), s.depth(xy(q)); {
		case dp < 0 && dq < 0:
			return p, q, false
		case dp < 0:
			p = P(s.crossing(xy(q), xy(p)))
		case dq < 0:
			q = P(s.crossing(xy(p), xy(q)))
		}
	}
	return p, q, true
}

// cut appends to kept the part of the polygon that is inside one side.
func cut[P ~xy](kept, polygon []P, s side) []P {
	p := xy(polygon[len(polygon)-1])
	for _, corner := range polygon {
		q := xy(corner)
		switch dp, dq := s.depth(p), s.depth(q); {
		case dp >= 0 && dq >= 0:
			kept = append(kept, corner)
		case dp >= 0:
			kept = append(kept, P(s.crossing(p, q)))
		case dq >= 0:
			kept = append(kept, P(s.crossing(q, p)), corner)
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

func sides(lo, hi xy) [4]side {
	return [4]side{{true, lo.X, 1}, {true, hi.X, -1}, {false, lo.Y, 1}, {false, hi.Y, -1}}
}

// depth is how far p lies inside the half-plane; it is negative outside.
func (s side) depth(p xy) float64 {
	if s.vertical {
		return s.sign * (p.X - s.at)
	}
	return s.sign * (p.Y - s.at)
}

// crossing is where the segment from a point inside to one outside meets the
// edge. It is measured from the point inside, so a far one costs no digits.
func (s side) crossing(in, out xy) xy {
	t := s.depth(in) / (s.depth(in) - s.depth(out))
	if s.vertical {
		return xy{s.at, in.Y + t*(out.Y-in.Y)}
	}
	return xy{in.X + t*(out.X-in.X), s.at}
}
