package set

import (
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// Polar returns {s : ⟨s, x⟩ ≤ 1 on a convex set}. Corners become sides, and support function and gauge change places.
func Polar(s Set) (Set, error) {
	c, err := s.asConvex()
	if err != nil {
		return nil, err
	}
	if p, ok := c.(*polygon); ok {
		return within(polarOf(p.corners, p.rays))
	}
	b := c.(*body)
	if b.polar != nil {
		return b.polar, nil
	}
	bipolar, _ := hullOf(origin, []Set{b}) // which holds no line, as b holds none
	exit, cost, normals := seenFromOrigin(b, bipolar.(*body))
	polar := &body{frame: frame{rays: normals, cost: cost + 1}, polar: bipolar}
	polar.farthest = func(d geom.Point) contact {
		edge := exit(d)
		if !edge.endless && edge.at.Dot(d) <= 0 {
			return contact{d, edge.d, true}
		}
		_, at := gauge(edge, geom.Point{}, d)
		return contact{d: d, at: at}
	}
	return within(polar.settled())
}

func polarOf(points, rays []geom.Point) *polygon {
	sides := make([]side, 0, len(points)+len(rays))
	for _, v := range points {
		sides = append(sides, side{v, 1})
	}
	for _, r := range rays {
		sides = append(sides, side{r, 0})
	}
	return bounded(sides)
}

// seenFromOrigin returns where each ray from 0 leaves all, the hull of a body and 0, the cost of that, and the hull's normals at 0.
func seenFromOrigin(b, all *body) (exit func(u geom.Point) contact, cost float64, normals []geom.Point) {
	if _, by := b.beyond(geom.Point{}); by < -b.slack(geom.Point{}) {
		return func(u geom.Point) contact { return b.exit(geom.Point{}, u) }, b.costOfExit(), nil
	}
	normals = all.normals(geom.Point{})
	return func(u geom.Point) contact {
		for _, n := range normals {
			if n.Dot(u) > tol.Buildup*n.Norm()*u.Norm() {
				return contact{d: n}
			}
		}
		return all.exit(geom.Point{}, u)
	}, all.costOfExit(), normals
}
