package label

import (
	"math"
	"slices"

	"figgen/internal/geom"
)

// shape is the lines, rings or point of a mark, cut into short runs so that a search can pass over most of them.
type shape struct {
	runs   []run
	bounds geom.Box
	length float64
}

type run struct {
	points []geom.Point // two or more; a lone point is there twice
	bounds geom.Box
	start  float64 // the length before it
}

func newShape(parts [][]geom.Point, closed bool) shape {
	const edges = 12 // in a run
	s := shape{bounds: geom.Bounding(parts[0]...)}
	for _, part := range parts {
		if closed || len(part) == 1 {
			part = append(slices.Clip(part), part[0])
		}
		for i := 0; i < len(part)-1; i += edges {
			points := part[i:min(i+edges+1, len(part))]
			r := run{points, geom.Bounding(points...), s.length}
			s.runs, s.bounds = append(s.runs, r), s.bounds.Union(r.bounds)
			for j := 1; j < len(points); j++ {
				s.length += points[j-1].Distance(points[j])
			}
		}
	}
	return s
}

// along returns the point at a fraction of the length, and the direction to the left of the line there.
func (s *shape) along(t float64) (p, left geom.Point) {
	length := t * s.length
	i, _ := slices.BinarySearchFunc(s.runs, length, func(r run, length float64) int { return int(math.Copysign(1, r.start-length)) })
	r := s.runs[max(i-1, 0)]
	p, left, length = r.points[0], geom.Point{X: -1}, length-r.start
	for j := 1; j < len(r.points) && length >= 0; j++ {
		a, b := r.points[j-1], r.points[j]
		if d := a.Distance(b); d > 0 {
			p, left, length = a.Mix(b, min(length/d, 1)), b.Sub(a).Over(d).Right(), length-d
		}
	}
	return p, left
}

// closest is like along, for the point that is closest to another.
func (s *shape) closest(to geom.Point) (p, left geom.Point) {
	least := math.Inf(1)
	var a, b geom.Point
	for _, r := range s.runs {
		if d := r.bounds.Clamp(to).Sub(to); d.Dot(d) < least {
			for j := 1; j < len(r.points); j++ {
				if d := geom.SquaredDistance(to, r.points[j-1], r.points[j]); d < least {
					least, a, b = d, r.points[j-1], r.points[j]
				}
			}
		}
	}
	if a == b {
		return a, geom.Point{X: -1}
	}
	forward := b.Sub(a).Unit()
	return a.Step(min(max(to.Sub(a).Dot(forward), 0), a.Distance(b)), forward), forward.Right()
}

// distance is that to a box which the shape does not cross, or else a limit.
func (s *shape) distance(box geom.Box, limit float64) float64 {
	reach, least := box.Pad(limit), limit*limit
	if !reach.Meets(s.bounds) {
		return limit
	}
	corners := [...]geom.Point{box.Min(), box.Max(), {X: box.X.Lo, Y: box.Y.Hi}, {X: box.X.Hi, Y: box.Y.Lo}}
	for _, r := range s.runs {
		if !reach.Meets(r.bounds) {
			continue
		}
		for j, p := range r.points {
			d := box.Clamp(p).Sub(p)
			least = min(least, d.Dot(d))
			for i := 0; i < len(corners) && j > 0; i++ {
				least = min(least, geom.SquaredDistance(corners[i], r.points[j-1], p))
			}
		}
	}
	return math.Sqrt(least)
}

// crossings lists, from the top, the heights at which the rings cross an upright line.
func (s *shape) crossings(x float64) (ys []float64) {
	for _, r := range s.runs {
		for j := 1; j < len(r.points) && r.bounds.X.Contains(x); j++ {
			if a, b := r.points[j-1], r.points[j]; (a.X <= x) != (b.X <= x) {
				ys = append(ys, a.Y+(x-a.X)/(b.X-a.X)*(b.Y-a.Y))
			}
		}
	}
	slices.Sort(ys)
	return ys
}

// encloses reports whether a point is inside the rings.
func (s *shape) encloses(p geom.Point) bool {
	if !s.bounds.Contains(p) {
		return false
	}
	above, _ := slices.BinarySearch(s.crossings(p.X), p.Y)
	return above%2 == 1
}

// travel is about how far a shape has moved from where it was.
func (s *shape) travel(was *shape) (most float64) {
	for t := 0.0; t <= 1; t += 0.25 {
		p, _ := s.along(t)
		q, _ := was.closest(p)
		most = max(most, p.Distance(q))
	}
	return most
}
