package set

import (
	"slices"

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
