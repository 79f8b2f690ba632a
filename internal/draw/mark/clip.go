package mark

import "figgen/internal/draw/clip"

// Box is a rectangle with sides parallel to the axes.
type Box struct{ X, Y Span }

// Contains reports whether p is in the box.
func (b Box) Contains(p Point) bool { return b.X.Contains(p.X) && b.Y.Contains(p.Y) }

// Corners lists the corners, anticlockwise from the lowest.
func (b Box) Corners() []Point {
	return []Point{{b.X.Lo, b.Y.Lo}, {b.X.Hi, b.Y.Lo}, {b.X.Hi, b.Y.Hi}, {b.X.Lo, b.Y.Hi}}
}

// ClipSegment returns the part of the finite segment pq that is in the box.
func (b Box) ClipSegment(p, q Point) (from, to Point, ok bool) {
	return clip.Segment(p, q, Point{b.X.Lo, b.Y.Lo}, Point{b.X.Hi, b.Y.Hi})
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
	return new(clip.Clipper[Point]).Polygon(polygon, Point{b.X.Lo, b.Y.Lo}, Point{b.X.Hi, b.Y.Hi})
}

func (b Box) containsAll(points []Point) bool {
	for _, p := range points {
		if !b.Contains(p) {
			return false
		}
	}
	return true
}
