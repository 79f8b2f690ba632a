package mark

// Box is a rectangle with sides parallel to the axes.
type Box struct{ X, Y Span }

// Contains reports whether p is in the box.
func (b Box) Contains(p Point) bool { return b.X.Contains(p.X) && b.Y.Contains(p.Y) }

// Corners lists the corners, anticlockwise from the lowest.
func (b Box) Corners() []Point {
	return []Point{{b.X.Lo, b.Y.Lo}, {b.X.Hi, b.Y.Lo}, {b.X.Hi, b.Y.Hi}, {b.X.Lo, b.Y.Hi}}
}

// side is one of the four half-planes whose intersection is a box.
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

// crossing is where the segment from a point inside to one outside meets the edge.
func (s side) crossing(in, out Point) Point {
	t := s.depth(in) / (s.depth(in) - s.depth(out))
	if s.vertical {
		return Point{s.at, in.Y + t*(out.Y-in.Y)}
	}
	return Point{in.X + t*(out.X-in.X), s.at}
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

// ClipPolygon returns the part of a finite polygon that is in the box, by
// cutting it with each side in turn.
func (b Box) ClipPolygon(polygon []Point) []Point {
	for _, s := range b.sides() {
		if b.containsAll(polygon) {
			break
		}
		kept := make([]Point, 0, len(polygon)+2)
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
		polygon = kept
	}
	return polygon
}

func (b Box) containsAll(points []Point) bool {
	for _, p := range points {
		if !b.Contains(p) {
			return false
		}
	}
	return true
}
