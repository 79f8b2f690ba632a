package label

import (
	"math"

	"figgen/internal/geom"
)

// What the surroundings add to the cost of a free spot, in ems.
const (
	crampedCost  = 0.22 // for each step of distance within which there is other ink
	faintCost    = 0.5  // a faint line must be broken
	leaderCost   = 0.5  // beyond that of its length
	severedCost  = 0.8  // a line runs between the text and its mark
	mistakenCost = 4    // the text would seem to name another mark; a long leader costs less
)

// try puts a label at a spot and returns the cost, which is infinite if the spot is not free.
func (s *subject) try(at spot) (Placed, float64) {
	p, ok := s.at(at)
	if !ok || !s.room.free(s, p) {
		return p, math.Inf(1)
	}
	return p, s.room.cost(s, at, p)
}

// cost is that of a free spot, with its surroundings.
func (r *Room) cost(s *subject, spot spot, p Placed) float64 {
	cost := spot.cost
	if spot.way == apart {
		spot.out = p.foot.Distance(p.Box.Clamp(p.foot)) / r.em
		cost += spot.out / 2
	}
	if spot.out > 0 && r.lines.hitsRay(p.foot, p.Away, s.Radius+gap*r.em, s.Radius+(gap+spot.out)*r.em) {
		cost += severedCost
	}
	if s.Kind == Dot && p.Leader != nil {
		cost += leaderCost
	}
	if s.Kind != Level && r.faint.hits(p.Box.Pad(textClearance*r.em)) {
		cost += faintCost
	}
	if s.Kind <= Choice || s.sided() || s.Kind == Place && spot.way == on {
		return cost
	}
	cost += mistakenCost * r.doubt(s, spot, p)
	// A text with air behind it and beside it is easier to read.
	airs := []float64{0.15, 0.4, 0.8}
	if spot.way == on {
		airs = []float64{0.3, 0.6, 1, 1.6}
	}
	for i, air := range airs {
		box := shifted(p.Box, p.Away, air*r.em*(math.Abs(p.Away.X)+math.Abs(p.Away.Y))).Pad(air * r.em)
		if r.lines.hits(box) || r.hitsText(box) || spot.way == on && !r.bounds.Covers(box) {
			return cost + crampedCost*float64(len(airs)-i)
		}
	}
	return cost
}

// doubt is 0 if a text can name only its own mark, and 1 or more if a reader would take it for another's.
// The reader looks at the text, or at the foot of its leader, and takes the nearest mark or the smallest region there.
func (r *Room) doubt(s *subject, spot spot, p Placed) (doubt float64) {
	const margin = 0.4 // ems, by which the mark should be nearer than the next of its sort
	inside := s.Kind == Region && (spot.way == on || spot.way == around)
	if inside {
		doubt = float64(max(r.depth(p.foot)-s.leastDepth(), 0))
	}
	doubt += r.dotsPassed(p.Leader)
	if p.Leader != nil && r.dots.hitsWithin(p.Box, leaderFrom*r.em) {
		doubt += 0.3
	}
	if s.Kind == Place || s.Kind == Level || inside || s.Kind == Dot && p.Leader != nil {
		return doubt
	}
	seen, own := geom.Rect(p.foot, p.foot), 0.0
	if p.Leader == nil {
		seen, own = p.Box, s.distance(p.Box, s.Radius+(1+spot.out)*r.em)-s.Radius
	}
	// Marks with no name count only if they are nearer. A line matters less to a dot, which often lies on it.
	switch lineNearer := r.lines.hitsWithin(seen, own); {
	case lineNearer && (s.Kind != Dot || r.dots.hitsWithin(seen, own)):
		return doubt + 1
	case lineNearer:
		doubt += 0.1
	}
	wanted, least := own+margin*r.em, math.Inf(1)
	for _, other := range r.named {
		if other != s && other.Kind != Place && (other.Kind == Dot) == (s.Kind == Dot) {
			least = min(least, other.distance(seen, wanted+other.Radius)-other.Radius)
		}
	}
	short := min(max(wanted-least, 0)/(margin*r.em), 1)
	return doubt + short*short
}

// dotsPassed counts the dots that a leader runs into, and adds its length on dots in ems, which tells the shortest way out of a cluster.
func (r *Room) dotsPassed(leader []geom.Point) (n float64) {
	const step = 0.08 // ems
	if leader == nil || !r.dots.hitsSegment(leader[0], leader[1], step*r.em) {
		return 0
	}
	along, length, was := leader[1].Sub(leader[0]).Unit(), leader[0].Distance(leader[1]), true
	for d := step * r.em; d < length; d += step * r.em {
		at := leader[0].Step(d, along)
		on := r.dots.hits(geom.Rect(at, at).Pad(step * r.em))
		if on && was {
			n += step
		} else if on {
			n++
		}
		was = on
	}
	return n
}

// depth is how many regions cover a point.
func (r *Room) depth(p geom.Point) (n int) {
	for i := range r.regions {
		if r.regions[i].encloses(p) {
			n++
		}
	}
	return n
}

// leastDepth is the depth of the part of a region that the fewest others cover. That part may be a thin rim.
func (s *subject) leastDepth() int {
	const steps, rim = 32, 0.05 // ems
	if s.depth > 0 {
		return s.depth
	}
	s.depth = len(s.room.regions)
	for i := 0; i < steps && s.depth > 1; i++ {
		p, left := s.along((float64(i) + 0.5) / steps)
		middle, _ := s.anchor(spot{way: on, along: (float64(i) + 0.5) / steps, across: 0.5})
		for _, q := range [...]geom.Point{p.Step(rim*s.em, left), p.Step(-rim*s.em, left), middle} {
			if s.encloses(q) {
				s.depth = min(s.depth, s.room.depth(q))
			}
		}
	}
	return s.depth
}
