package set

import (
	"math"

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
	bipolar := b
	if _, by := b.beyond(geom.Point{}); by > b.slack(geom.Point{}) {
		c, _ := hullOf(origin, []Set{b})
		bipolar = c.(*body) // it holds no line, as b holds none
	}
	exit, cost, normals := seenFromOrigin(b, bipolar)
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
		n, outward := (&frame{rays: normals}).escape(u)
		switch {
		case all.recedes(u):
			return contact{u, u, true}
		case outward:
			return contact{d: n}
		case !n.IsZero() && n.Unit().Dot(u.Unit()) >= -tol.Typed:
			return grazing(all, u.Unit(), n)
		}
		for t := 4 * (b.size + b.centre.Norm()); b.leaves != nil && t > tol.Promised*b.size; t /= 4 { // from inside, a ray needs no search for directions
			p := u.Unit().Times(t)
			if _, by := b.beyond(p); by < -tol.Steps*(t+b.size) {
				return b.exit(p, u)
			}
		}
		if edge := crossing(all.support, geom.Point{}, u); !edge.endless && edge.at.Dot(u.Unit()) > b.slack(geom.Point{}) {
			return edge
		}
		return contact{d: n} // the ray is too near a tangent to be told from it
	}, all.costOfExit(), normals
}

// grazing returns where a tangent at 0, with the normal n, leaves a body: at the limit of the support points as
// the normal turns back to n. If those keep closing in on 0, the edge curves away at once.
func grazing(b *body, u, n geom.Point) contact {
	const slight, slighter, closing = 1e-5, 1e-8, 0.7
	across := u.Left().Times(math.Copysign(1, u.Cross(n)))
	first, end := b.support(across.Step(slight, u)), b.support(across.Step(slighter, u))
	switch reach := end.at.Dot(u); {
	case end.endless:
		return contact{u, u, true}
	case reach <= b.slack(geom.Point{}) || !first.endless && reach < closing*first.at.Dot(u):
		return contact{d: n}
	default:
		return contact{d: end.d, at: u.Times(reach)}
	}
}
