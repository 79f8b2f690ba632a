package set

// An intersection has the sides or the walls of both sets. Where a wall is only a search, it is quicker
// to ask the two sets themselves: a ray from a common point leaves the intersection where it first leaves either.

import (
	"errors"
	"slices"

	"figgen/internal/geom"
	"figgen/internal/tol"
)

func intersect(s, t Set) (Set, error) {
	p, _ := s.(*polygon)
	if q, _ := t.(*polygon); p != nil && q != nil {
		return within(bounded(slices.Concat(p.sides, q.sides)))
	}
	walls := slices.Concat(s.walls(), t.walls())
	if !isSearched(walls) {
		return newRegion(walls)
	}
	var sides []side
	var bodies []*body
	for _, each := range []Set{s, t} {
		switch c, err := each.asConvex(); c := c.(type) {
		case *polygon:
			sides = append(sides, c.sides...)
		case *body:
			bodies = append(bodies, c)
		default:
			if errors.Is(err, errNotConvex) {
				return newRegion(walls)
			}
			return nil, err
		}
	}
	cost := 1.0
	for _, b := range bodies {
		cost += b.costOfExit()
	}
	if searchCost*cost > MaxCost {
		return nil, errNested
	}
	r, c := regionOf(walls), meet(bounded(sides), bodies, cost)
	r.solved = func() (convex, error) { return c, nil }
	return r, nil
}

// meet returns the intersection of a polygon and some bodies, given the cost of a ray.
func meet(p *polygon, bodies []*body, cost float64) convex {
	outer, found := cutDown(p, bodies)
	if !found {
		return outer
	}
	normals := polarOf(nil, p.rays).rays
	for _, b := range bodies {
		normals = slices.Concat(normals, polarOf(nil, b.rays).rays)
	}
	both := seenFrom(outer.centre, cost, func(from, u geom.Point) contact {
		first := leave(p.sides, nil, from, u)
		for _, b := range bodies {
			if c := b.exit(from, u); !c.endless && (first.endless || c.at.Sub(first.at).Dot(u) < 0) {
				first = c
			}
		}
		return first
	})
	both.rays = polarOf(nil, normals).rays
	search := both.farthest
	both.farthest = func(d geom.Point) contact { // only a corner needs the search
		for i, b := range bodies {
			c := b.support(d)
			if other := bodies[len(bodies)-1-i]; !c.endless && p.contains(c.at) && (other == b || other.holds(c.at)) {
				return c
			}
		}
		return search(d)
	}
	return both.settled()
}

func (b *body) holds(p geom.Point) bool {
	_, by := b.beyond(p)
	return by <= 0
}

// cutDown cuts a polygon by tangents of some bodies until its centre is inside them all. Failing that
// it is their intersection, which is empty or thin: the ends of a thin one are cut in place of its centre.
func cutDown(p *polygon, bodies []*body) (_ *polygon, found bool) {
	const most = 200
	for n := 0; n < most && !isEmpty(p); n++ {
		tried := []geom.Point{p.centre}
		if p.thin {
			tried = slices.Concat(p.corners, each(p.rays, func(r geom.Point) geom.Point { return p.centre.Step(1/tol.Search, r) }))
		}
		var cuts []side
		for _, b := range bodies {
			for _, z := range tried {
				if edge, by := b.beyond(z); by > tol.Typed*max(z.Magnitude(), b.size) || !p.thin && by > -b.slack(z) {
					cuts = append(cuts, through(edge.at, edge.d))
				}
			}
		}
		if cuts == nil {
			return p, !p.thin
		}
		p = bounded(append(cuts, p.sides...))
	}
	if isEmpty(p) || p.thin {
		return p, false
	}
	return spanned([]geom.Point{p.centre}, nil), false // they only touch
}
