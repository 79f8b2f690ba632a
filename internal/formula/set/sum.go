package set

import (
	"cmp"
	"slices"

	"figgen/internal/geom"
)

// Translate returns s + p.
func Translate(s Set, p geom.Point) (Set, error) {
	if !p.IsFinite() {
		return nil, errInfinite
	}
	return limited(s.moved(affine{identity, p}))
}

// Sum returns the closure of the Minkowski sum of two convex sets: its support points are the sums of theirs.
func Sum(s, t Set) (Set, error) {
	c, errC := s.asConvex()
	d, errD := t.asConvex()
	if err := cmp.Or(errC, errD); err != nil {
		return nil, err
	} else if isEmpty(c) || isEmpty(d) {
		return empty, nil
	}
	f, g := c.outline(), d.outline()
	rays := slices.Concat(f.rays, g.rays)
	p, _ := c.(*polygon)
	if q, _ := d.(*polygon); p != nil && q != nil {
		return within(spanned(addRings(p.corners, q.corners), rays))
	}
	sum := &body{frame: frame{rays, f.centre.Add(g.centre), f.size + g.size, f.cost + g.cost}}
	sum.farthest = func(toward geom.Point) contact {
		a, b := c.support(toward), d.support(toward)
		if a.endless {
			return a
		} else if !b.endless {
			b.at = b.at.Add(a.at)
		}
		return b
	}
	return within(sum.settled())
}

// addRings walks round two polygons at once from their leftmost corners, always along the edge that turns less.
func addRings(a, b []geom.Point) (sums []geom.Point) {
	leftmost := func(ring []geom.Point) int {
		return slices.Index(ring, slices.MinFunc(ring, func(p, q geom.Point) int { return cmp.Or(cmp.Compare(p.X, q.X), cmp.Compare(p.Y, q.Y)) }))
	}
	back := func(edge geom.Point) bool { return edge.X < 0 || edge.X == 0 && edge.Y < 0 }
	i, j := leftmost(a), leftmost(b)
	for endA, endB := i+len(a), j+len(b); i < endA || j < endB; {
		p, q := a[i%len(a)], b[j%len(b)]
		sums = append(sums, p.Add(q))
		u, v := a[(i+1)%len(a)].Sub(p), b[(j+1)%len(b)].Sub(q)
		if j == endB || i < endA && (back(u) == back(v) && u.Cross(v) >= 0 || !back(u) && back(v)) {
			i++
		} else {
			j++
		}
	}
	return sums
}
