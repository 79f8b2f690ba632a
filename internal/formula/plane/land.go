package plane

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// A search ends anywhere in the rounding of the edges and kinks that stop it, and at a
// corner that is wider than the rounding of a point. Each edge or kink is where some
// equation holds, so Newton's method on those that nearly hold puts the point on them.

// creases returns the equations of all the kinks and edges, at p. Each has the same index at every point.
func (f *Function) creases(p geom.Point) (all []dual) {
	var few [fewSteps]dual
	v := append(few[:0], make([]dual, len(f.Steps))...)
	f.fill(unanchored, p, v)
	for i := 2; i < len(f.Steps); i++ {
		s := &f.Steps[i]
		switch a, b := v[s.A], v[s.B]; {
		case s.Kind == graph.Magnitude:
			all = append(all, a)
		case s.Kind == graph.Greater || s.Kind == graph.Lesser:
			all = append(all, dual{a.v - b.v, a.gx - b.gx, a.gy - b.gy, a.noise + b.noise})
		case s.Kind == graph.Choice:
			all = append(all, v[s.C])
		case s.Op.IsNorm():
			all = append(all, a, b)
		case s.Kind == graph.Call && s.G.HasKnots():
			knot, ok := s.G.KnotNear(a.v, distinct*(a.noise+tol.Buildup*p.Norm()*a.gradient().Norm()))
			if q := s.Node.A.Poly; q != nil && !s.Node.A.IsAffine() { // at the apex of √q, only the gradient of q has a simple root
				for _, part := range [...]graph.Quadratic{{X: 2 * q.XX, Y: q.XY, C: q.X}, {X: q.XY, Y: 2 * q.YY, C: q.Y}} {
					x, y := part.X*p.X, part.Y*p.Y
					all = append(all, dual{x + y + part.C, part.X, part.Y, tol.Roundoff * (math.Abs(x) + math.Abs(y) + math.Abs(part.C))})
				}
				ok = ok && a.gradient().Norm() > gradientNoise(q, tol.Typed*p.Norm())
			}
			if !ok {
				knot = math.NaN()
			}
			all = append(all, a.plus(-knot))
		}
	}
	return all
}

// land returns the corner, or else the nearest point of the kink or edge, that is
// within reach of p and is accepted. If there is none it returns p.
func (f *Function) land(p geom.Point, reach float64, accept func(geom.Point) bool) geom.Point {
	all := f.creases(p)
	var active []int
	for i, e := range all {
		if size := e.gradient().Norm(); size > 0 && !e.overflowed() && math.Abs(e.v) <= margin*e.noise+reach*size {
			active = append(active, i)
		}
	}
	if active == nil {
		return p
	}
	least := func(of func(e dual) float64) int {
		return slices.MinFunc(active, func(i, j int) int { return cmp.Compare(of(all[i]), of(all[j])) })
	}
	nearest := least(func(e dual) float64 { return math.Abs(e.v) / e.gradient().Norm() })
	across := least(func(e dual) float64 { return -math.Abs(e.gradient().Unit().Cross(all[nearest].gradient())) })
	if corner, ok := f.onCreases(p, nearest, across); ok && across != nearest {
		slack := reach + tol.Buildup*corner.Norm()
		x, y := solve.Plain(corner.X, slack), solve.Plain(corner.Y, slack)
		for _, q := range [...]geom.Point{{X: x, Y: y}, {X: x, Y: corner.Y}, {X: corner.X, Y: y}, corner} {
			if at := f.creases(q); at[nearest].vanishes() && at[across].vanishes() && accept(q) {
				return q
			}
		}
	}
	for _, i := range [...]int{nearest, across} {
		if q, ok := f.onCreases(p, i, i); ok && accept(q) {
			return q
		}
	}
	return p
}

func (a dual) vanishes() bool { return math.Abs(a.v) <= a.noise }

// onCreases solves the equations of creases i and j from p. If they are one, it takes the shortest steps.
func (f *Function) onCreases(p geom.Point, i, j int) (_ geom.Point, ok bool) {
	const steps = 4
	for step := 0; ; step++ {
		all := f.creases(p)
		a, b := all[i], all[j]
		if i == j {
			b = dual{gx: -a.gy, gy: a.gx}
		}
		deep := margin*math.Abs(a.v) <= a.noise && margin*math.Abs(b.v) <= b.noise // the rim of the rounding is not safe
		if deep || step == steps || math.Abs(a.gradient().Unit().Cross(b.gradient().Unit())) < tol.Promised {
			return p, a.vanishes() && b.vanishes()
		}
		p = p.Add(geom.Pt(b.v*a.gy-a.v*b.gy, a.v*b.gx-b.v*a.gx).Over(a.gradient().Cross(b.gradient())))
	}
}

// Land puts the answer p of any search for the minimiser of weight·f + pull·‖· − centre‖²/2 on the kinks
// and edges that it is within the error of a search of, unless that sum is clearly higher there.
func (f *Function) Land(p geom.Point, weight, pull float64, centre geom.Point) geom.Point {
	reach := tol.Typed * (p.Norm() + pull*centre.Norm())
	return f.land(p, reach, func(q geom.Point) bool {
		l, h := f.near(q), p.Sub(q)
		if l.value == inf || h.Norm() > margin*reach+tol.Buildup {
			return false
		} else if math.Abs(h.X) <= tol.Steps*math.Abs(p.X) && math.Abs(h.Y) <= tol.Steps*math.Abs(p.Y) {
			return true
		}
		back, away := l.at(h), q.Step(0.5, h).Sub(centre).Times(pull)
		noise := weight*back.Noise + tol.Search*h.Norm()*(weight*back.Gradient.Norm()+away.Norm())
		return back.Outside || weight*back.Rise+away.Dot(h) >= -noise
	})
}
