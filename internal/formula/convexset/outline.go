package convexset

import (
	"math"
	"slices"

	"figgen/internal/geom"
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

func (s *Set) findOutline() []geom.Point {
	ring := s.frame()
	if ring == nil {
		return nil
	}
	if !s.Bounded() {
		return s.bend(ring)
	}
	points := pointsOf(s.refineTo(s.sketch(), fineness))
	return tidy(points, geom.Bounding(points...))
}

// refineTo refines a bounded set's ring to a part of the widths that the ring shows.
func (s *Set) refineTo(ring []support, part float64) []support {
	if s.Empty() || !s.Bounded() {
		return ring
	}
	known := pointsOf(ring)
	extent := geom.Bounding(known...).Size()
	return s.refine(ring, func(g gap) bool {
		return g.height > max(part*width(known, g.next), thinnest*terms(extent, g.next))
	})
}

// bend returns the part of an unbounded boundary that faces the middle of the finite directions.
func (s *Set) bend(ring []support) []geom.Point {
	var core []geom.Point
	start := slices.IndexFunc(ring, support.open)
	ring = slices.Concat(ring[start:], ring[:start])
	for from := 1; from < len(ring); from++ {
		if ring[from].open() || !ring[from-1].open() {
			continue
		}
		turn := 0.0
		for i := from; i+1 < len(ring) && !ring[i+1].open(); i++ {
			turn += math.Atan2(ring[i].d.Cross(ring[i+1].d), ring[i].d.Dot(ring[i+1].d))
		}
		for _, part := range [...]float64{0.15, 0.3, 0.5, 0.7, 0.85} {
			sin, cos := math.Sincos(part * turn)
			if u := s.toward(ring[from].d.Times(cos).Step(sin, ring[from].d.Left())); !u.open() {
				core = append(core, u.s)
			}
		}
	}
	if core == nil { // the whole plane
		return nil
	}
	box := geom.Bounding(core...)
	box = box.Grow(0.5)
	near := slices.DeleteFunc(pointsOf(s.refineIn(ring, box)), func(p geom.Point) bool { return !box.Contains(p) })
	if len(near) == 0 {
		near = core
	}
	return tidy(near, box)
}

// refineIn refines the ring as a picture of the box needs.
func (s *Set) refineIn(ring []support, box geom.Box) []support {
	corners := box.Corners()
	return s.refine(ring, func(g gap) bool {
		if !g.open() {
			return g.height > fineness*terms(box.Size(), g.next) && box.Meets(geom.Bounding(g.a.s, g.apex, g.b.s))
		}
		end, onwards := g.a, g.a.d.Left()
		if g.a.open() {
			end, onwards = g.b, g.b.d.Right()
		}
		return !g.endless || slices.ContainsFunc(corners, func(c geom.Point) bool {
			return c.Sub(end.s).Dot(onwards) > 0 || c.Sub(end.s).Dot(g.next) > 0
		})
	})
}

// Sketch returns a few points round a bounded set that is not empty, in little time.
func (s *Set) Sketch() []geom.Point {
	points := pointsOf(s.sketch())
	return tidy(points, geom.Bounding(points...))
}

// Clip returns the outline of the part of the set that lies in a box, as fine as a picture of the box needs.
func (s *Set) Clip(box geom.Box) []geom.Point {
	if s.Empty() {
		return nil
	}
	ring := s.refineIn(s.sketch(), box)
	if points := pointsOf(ring); s.Bounded() && !slices.ContainsFunc(points, func(p geom.Point) bool { return !box.Contains(p) }) {
		return tidy(points, geom.Bounding(points...))
	}
	polygon, spare := box.Corners(), []geom.Point(nil)
	reach := geom.Pt(max(-box.X.Lo, box.X.Hi), max(-box.Y.Lo, box.Y.Hi))
	for _, u := range ring {
		if !u.open() {
			polygon, spare = cut(spare[:0], polygon, u.d, u.bound, alike*terms(reach, u.d)), polygon
		}
	}
	return tidy(polygon, box)
}

// cut appends to part what a convex polygon has in the half-plane ⟨p, d⟩ ≤ bound.
// A corner within the slack of its edge is on it.
func cut(part, polygon []geom.Point, d geom.Point, bound, slack float64) []geom.Point {
	for i, p := range polygon {
		q := polygon[(i+1)%len(polygon)]
		overP, overQ := p.Dot(d)-bound, q.Dot(d)-bound
		if overP <= slack {
			part = append(part, p)
		}
		if min(overP, overQ) < -slack && max(overP, overQ) > slack {
			part = append(part, p.Mix(q, overP/(overP-overQ)))
		}
	}
	return part
}

// tidy leaves only the corners of a convex polygon, starting from the lowest of the rightmost.
// What counts as rounding is relative to the box.
func tidy(polygon []geom.Point, box geom.Box) []geom.Point {
	if len(polygon) == 0 {
		return nil
	}
	reach := geom.Pt(max(-box.X.Lo, box.X.Hi), max(-box.Y.Lo, box.Y.Hi))
	slack := reach.Times(alike).Step(thinnest, box.Size())
	// The farthest point from any other, in units of the slack, is a corner.
	distance := func(p geom.Point) float64 {
		return math.Hypot((p.X-polygon[0].X)/(slack.X+1e-300), (p.Y-polygon[0].Y)/(slack.Y+1e-300))
	}
	first := 0
	for i, p := range polygon {
		if distance(p) > distance(polygon[first]) {
			first = i
		}
	}
	same := func(p, q geom.Point) bool { return math.Abs(p.X-q.X) <= slack.X && math.Abs(p.Y-q.Y) <= slack.Y }
	onChord := func(a, m, b geom.Point) bool {
		nearest := nearestOn(a.Sub(m), b.Sub(a), 1)
		across := b.Sub(a).Right().Unit()
		return math.Abs(m.Sub(a).Dot(across)) <= terms(slack, across) && nearest.Norm() <= 2*slack.Norm() && !same(a, b)
	}
	corners := []geom.Point{polygon[first]}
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
		corners[i] = denoised(p, reach.Times(alike/10))
		if ahead := p.X - corners[first].X; ahead > slack.X || ahead >= -slack.X && p.Y < corners[first].Y {
			first = i
		}
	}
	return slices.Concat(corners[first:], corners[:first])
}

// denoised returns p with 0 for each part that is within its noise.
func denoised(p, noise geom.Point) geom.Point {
	if math.Abs(p.X) <= noise.X {
		p.X = 0
	}
	if math.Abs(p.Y) <= noise.Y {
		p.Y = 0
	}
	return p
}

// pointsOf returns the points that attain the finite bounds.
func pointsOf(ring []support) []geom.Point {
	points := make([]geom.Point, 0, len(ring))
	for _, u := range ring {
		if !u.open() {
			points = append(points, u.s)
		}
	}
	return points
}

// width returns the distance between the two supporting lines of the points that are normal to d.
func width(points []geom.Point, d geom.Point) float64 {
	lo, hi := math.Inf(1), math.Inf(-1)
	for _, p := range points {
		if along := p.Dot(d); along < lo || along > hi {
			lo, hi = min(lo, along), max(hi, along)
		}
	}
	return hi - lo
}
