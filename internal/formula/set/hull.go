package set

import (
	"cmp"
	"errors"
	"slices"

	"figgen/internal/formula/convexset"
	"figgen/internal/formula/function"
	"figgen/internal/geom"
)

// Hull returns the closed convex hull of some points and sets: its support point is the farthest of theirs.
func Hull(points []geom.Point, sets ...Set) (Set, error) {
	c, err := hullOf(points, sets)
	if err != nil {
		return nil, err
	}
	return within(c)
}

func hullOf(points []geom.Point, sets []Set) (convex, error) {
	if slices.ContainsFunc(points, func(p geom.Point) bool { return !p.IsFinite() }) {
		return nil, errInfinite
	}
	points = slices.Clip(points)
	var parts []convex
	var rays []geom.Point
	for _, s := range sets {
		c, err := s.hull()
		if err != nil {
			return nil, err
		}
		if p, ok := c.(*polygon); ok {
			points = append(points, p.corners...)
		} else {
			parts = append(parts, c)
		}
		rays = append(rays, c.outline().rays...)
	}
	switch {
	case parts == nil:
		return spanned(points, rays), nil
	case len(points) > 0:
		parts = append(parts, spanned(points, nil))
	case len(parts) == 1:
		return parts[0], nil
	}
	all := &body{frame: frame{rays: rays, centre: parts[0].outline().centre}}
	for _, c := range parts {
		f := c.outline()
		all.size, all.cost = max(all.size, f.size, f.centre.Distance(all.centre)), all.cost+f.cost
	}
	all.farthest = func(d geom.Point) contact {
		best := parts[0].support(d)
		for _, c := range parts[1:] {
			if next := c.support(d); !best.endless && (next.endless || next.at.Sub(best.at).Dot(d) > 0) {
				best = next
			}
		}
		return best
	}
	return all.settled(), nil
}

// Cone returns the closed convex cone that some points and sets generate: the tangent cone at 0 of their hull with 0.
func Cone(points []geom.Point, sets ...Set) (Set, error) {
	c, err := hullOf(append(slices.Clip(points), geom.Point{}), sets)
	if err != nil {
		return nil, err
	}
	if p, ok := c.(*polygon); ok {
		return spanned(origin, slices.Concat(p.corners, p.rays)), nil
	} else if _, err := within(c); err != nil {
		return nil, err
	}
	return Tangent(c, geom.Point{})
}

// farthest returns the support function of a region at d, and a point that attains it, by a global search.
func (r *region) farthest(d geom.Point) (float64, geom.Point, error) {
	m, err := Least(function.OfPlane(linear(d.Times(-1), 0)), r)
	switch {
	case errors.Is(err, errEmpty) || m.Value == inf:
		return -inf, geom.Point{}, nil
	case m.Value == -inf:
		return inf, geom.Point{}, nil
	case err != nil && isAbsent(err): // along an asymptote
		return -m.Value, d.Times(-m.Value / d.Dot(d)), nil
	}
	return -m.Value, m.At, err
}

func (r *region) findHull() (convex, error) {
	if c, err := r.solved(); !errors.Is(err, errNotConvex) {
		return c, err
	} else if c = r.rim(); c != nil {
		return c, nil
	}
	var failure error
	var known []geom.Point
	surveying := true
	c := fromSupport(convexset.Of(func(d geom.Point) (float64, geom.Point) {
		bound, at, err := r.farthest(d)
		switch {
		case surveying:
			if failure = cmp.Or(failure, err); geom.Finite(bound) {
				known = append(known, at)
			}
		case err != nil && known != nil: // between directions that all had an answer
			at = known[farthest(known, d)]
			bound = at.Dot(d)
		}
		return bound, at
	}), searchCost*searchCost*searchCost)
	surveying = false
	return c, failure
}
