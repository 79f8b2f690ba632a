package convexset

import (
	"math"
	"slices"
)

const (
	// fineness is how far the outline may lie from the boundary, relative to the
	// width of the set in that direction, so that a thin set too is smooth.
	fineness = 9e-5
	// sketchiness is the same for a first pass, which measures those widths.
	sketchiness = 0.03
	// thinnest is the width, relative to the length, below which an oblique set is a segment.
	thinnest = 1e-10
)

func (s *Set) findOutline() []Point {
	ring := s.frame()
	if ring == nil {
		return nil
	}
	if !s.Bounded() {
		return s.bend(ring)
	}
	points := pointsOf(s.refineTo(s.sketch(), fineness))
	return tidy(points, boxOf(points))
}

// refineTo refines a bounded set's ring to a part of the widths that the ring shows.
func (s *Set) refineTo(ring []support, part float64) []support {
	if s.Empty() || !s.Bounded() {
		return ring
	}
	known := pointsOf(ring)
	extent := boxOf(known).diagonal()
	return s.refine(ring, func(g gap) bool {
		return g.height > max(part*width(known, g.next), thinnest*terms(extent, g.next))
	})
}

// bend returns the part of an unbounded boundary that faces the middle of the finite directions.
func (s *Set) bend(ring []support) []Point {
	var core []Point
	start := slices.IndexFunc(ring, support.open)
	ring = slices.Concat(ring[start:], ring[:start])
	for from := 1; from < len(ring); from++ {
		if ring[from].open() || !ring[from-1].open() {
			continue
		}
		turn := 0.0
		for i := from; i+1 < len(ring) && !ring[i+1].open(); i++ {
			turn += math.Atan2(cross(ring[i].d, ring[i+1].d), Dot(ring[i].d, ring[i+1].d))
		}
		for _, part := range [...]float64{0.15, 0.3, 0.5, 0.7, 0.85} {
			sin, cos := math.Sincos(part * turn)
			if u := s.toward(Step(scale(cos, ring[from].d), sin, left(ring[from].d))); !u.open() {
				core = append(core, u.s)
			}
		}
	}
	if core == nil { // the whole plane
		return nil
	}
	box := boxOf(core)
	box = Box{Step(box.Min, -0.5, box.diagonal()), Step(box.Max, 0.5, box.diagonal())}
	near := slices.DeleteFunc(pointsOf(s.refineIn(ring, box)), func(p Point) bool { return !box.overlaps(p) })
	if len(near) == 0 {
		near = core
	}
	return tidy(near, box)
}

// refineIn refines the ring as a picture of the box needs.
func (s *Set) refineIn(ring []support, box Box) []support {
	corners := box.corners()
	return s.refine(ring, func(g gap) bool {
		if !g.open() {
			return g.height > fineness*terms(box.diagonal(), g.next) && box.overlaps(g.a.s, g.apex, g.b.s)
		}
		end, onwards := g.a, left(g.a.d)
		if g.a.open() {
			end, onwards = g.b, right(g.b.d)
		}
		return !g.endless || slices.ContainsFunc(corners, func(c Point) bool {
			return Dot(sub(c, end.s), onwards) > 0 || Dot(sub(c, end.s), g.next) > 0
		})
	})
}

// Sketch returns a few points round a bounded set that is not empty, in little time.
func (s *Set) Sketch() []Point {
	points := pointsOf(s.sketch())
	return tidy(points, boxOf(points))
}

// Clip returns the outline of the part of the set that lies in a box, as fine as a picture of the box needs.
func (s *Set) Clip(box Box) []Point {
	if s.Empty() {
		return nil
	}
	ring := s.refineIn(s.sketch(), box)
	if points := pointsOf(ring); s.Bounded() && !slices.ContainsFunc(points, func(p Point) bool { return !box.overlaps(p) }) {
		return tidy(points, boxOf(points))
	}
	polygon, spare := box.corners(), []Point(nil)
	reach := Point{max(-box.Min[0], box.Max[0]), max(-box.Min[1], box.Max[1])}
	for _, u := range ring {
		if !u.open() {
			polygon, spare = cut(spare[:0], polygon, u.d, u.bound, rounding*terms(reach, u.d)), polygon
		}
	}
	return tidy(polygon, box)
}

// cut appends to part what a convex polygon has in the half-plane ⟨p, d⟩ ≤ bound.
// A corner within the slack of its edge is on it.
func cut(part, polygon []Point, d Point, bound, slack float64) []Point {
	for i, p := range polygon {
		q := polygon[(i+1)%len(polygon)]
		overP, overQ := Dot(p, d)-bound, Dot(q, d)-bound
		if overP <= slack {
			part = append(part, p)
		}
		if min(overP, overQ) < -slack && max(overP, overQ) > slack {
			part = append(part, mix(p, q, overP/(overP-overQ)))
		}
	}
	return part
}

// tidy leaves only the corners of a convex polygon, starting from the lowest of the rightmost.
// What counts as rounding is relative to the box.
func tidy(polygon []Point, box Box) []Point {
	if len(polygon) == 0 {
		return nil
	}
	reach := Point{max(-box.Min[0], box.Max[0]), max(-box.Min[1], box.Max[1])}
	slack := Step(scale(rounding, reach), thinnest, box.diagonal())
	// The farthest point from any other, in units of the slack, is a corner.
	distance := func(p Point) float64 {
		return math.Hypot((p[0]-polygon[0][0])/(slack[0]+1e-300), (p[1]-polygon[0][1])/(slack[1]+1e-300))
	}
	first := 0
	for i, p := range polygon {
		if distance(p) > distance(polygon[first]) {
			first = i
		}
	}
	same := func(p, q Point) bool { return math.Abs(p[0]-q[0]) <= slack[0] && math.Abs(p[1]-q[1]) <= slack[1] }
	onChord := func(a, m, b Point) bool {
		nearest := nearestOn(sub(a, m), sub(b, a), 1)
		across := unit(right(sub(b, a)))
		return math.Abs(Dot(sub(m, a), across)) <= terms(slack, across) && Length(nearest) <= 2*Length(slack) && !same(a, b)
	}
	corners := []Point{polygon[first]}
	for i := 1; i <= len(polygon); i++ {
		p := polygon[(first+i)%len(polygon)]
		for n := len(corners); n >= 2 && onChord(corners[n-2], corners[n-1], p); n-- {
			corners = corners[:n-1]
		}
		if !same(p, corners[len(corners)-1]) {
			corners = append(corners, p)
		}
	}
	corners = corners[:max(len(corners)-1, 1)] // the last is the first again
	first = 0
	for i, p := range corners {
		corners[i] = denoised(p, scale(rounding/10, reach))
		if ahead := p[0] - corners[first][0]; ahead > slack[0] || ahead >= -slack[0] && p[1] < corners[first][1] {
			first = i
		}
	}
	return slices.Concat(corners[first:], corners[:first])
}

// denoised returns p with 0 for each part that is within its noise.
func denoised(p, noise Point) Point {
	for i := range p {
		if math.Abs(p[i]) <= noise[i] {
			p[i] = 0
		}
	}
	return p
}

// pointsOf returns the points that attain the finite bounds.
func pointsOf(ring []support) []Point {
	points := make([]Point, 0, len(ring))
	for _, u := range ring {
		if !u.open() {
			points = append(points, u.s)
		}
	}
	return points
}

// width returns the distance between the two supporting lines of the points that are normal to d.
func width(points []Point, d Point) float64 {
	lo, hi := math.Inf(1), math.Inf(-1)
	for _, p := range points {
		if along := Dot(p, d); along < lo || along > hi {
			lo, hi = min(lo, along), max(hi, along)
		}
	}
	return hi - lo
}

func boxOf(points []Point) Box {
	box := Box{points[0], points[0]}
	for _, p := range points {
		for i := range p {
			box.Min[i], box.Max[i] = min(box.Min[i], p[i]), max(box.Max[i], p[i])
		}
	}
	return box
}

func (b Box) diagonal() Point { return sub(b.Max, b.Min) }
