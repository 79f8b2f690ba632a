package set

import (
	"math"

	"figgen/internal/formula/function"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// Normal returns {s : ⟨s, x − p⟩ ≤ ε on a convex set}, which is ε·polar(C − p), and for ε = 0 the normal cone. It is empty if p is outside.
func Normal(s Set, p geom.Point, eps float64) (Set, error) {
	c, err := s.asConvex()
	switch {
	case err != nil:
		return nil, err
	case !(eps >= 0 && eps < inf):
		return nil, function.Fault{Predicate: "needs a finite eps >= 0"}
	case !Contains(c, p):
		return empty, nil
	case eps > 0:
		on, _ := c.nearest(p)
		return Polar(c.moved(affine{identity, on.Times(-1)}).moved(affine{Matrix: geom.Matrix{{X: 1 / eps}, {Y: 1 / eps}}}))
	}
	return spanned(origin, c.normals(p)), nil
}

func (p *polygon) normals(q geom.Point) (all []geom.Point) {
	for _, s := range p.sides {
		if s.offset-s.normal.Dot(q) <= p.slack(q)*s.normal.Norm() {
			all = append(all, s.normal)
		}
	}
	return all
}

// Tangent returns the tangent cone of a convex set at p, the polar of the normal cone. It is empty if p is outside.
func Tangent(s Set, p geom.Point) (Set, error) {
	n, err := Normal(s, p, 0)
	if err != nil || isEmpty(n) {
		return n, err
	}
	return polarOf(nil, n.(*polygon).rays), nil
}

// Recession returns the cone of the directions in which a convex set has no end. That of the empty set is empty.
func Recession(s Set) (Set, error) {
	c, err := s.asConvex()
	if err != nil || isEmpty(c) {
		return c, err
	}
	return spanned(origin, c.outline().rays), nil
}

// normals are the limits of the edge's normals from
// both sides. Those just beside p differ on a smooth edge too, but half as much at half the distance.
func (b *body) normals(p geom.Point) []geom.Point {
	const beside = 16 // slacks
	edge, by := b.beyond(p)
	slack, u := b.slack(p), p.Sub(b.centre)
	if by < -slack {
		return nil
	}
	var near, limit [2]geom.Point
	for i, sign := range [...]float64{-1, 1} {
		at := func(steps float64) geom.Point {
			return b.exit(b.centre, u.Step(sign*steps*beside*slack, u.Left().Unit())).d.Unit()
		}
		near[i] = at(1)
		next, growth := at(2), 2.0
		if turn := near[i].Distance(next); turn > tol.Promised/10 { // the edge may bend as a lower power, like |x|^1.5
			growth = min(max(next.Distance(at(4))/turn, 1.1), 2)
		}
		limit[i] = near[i].Step(1/(growth-1), near[i].Sub(next))
	}
	if turn := limit[0].Unit().Distance(limit[1].Unit()); turn < tol.Promised || turn < near[0].Distance(near[1])/2 {
		return []geom.Point{upright(edge.d, tol.Buildup)}
	}
	return []geom.Point{upright(limit[0], tol.Typed), upright(limit[1], tol.Typed)}
}

// upright returns a direction that has a relative error, along an axis or a diagonal if it may be.
func upright(d geom.Point, noise float64) geom.Point {
	d = d.Over(d.Magnitude())
	if round := geom.Pt(math.Round(d.X), math.Round(d.Y)); round.Distance(d) <= noise {
		return round
	}
	return d
}
