package set

// A convex set that is given by formulas is seen from a point inside: a root along each ray gives the edge, and
// a gradient its normal. Those are the support points of the polar about that point, and the set is the polar of that.

import (
	"errors"
	"math"
	"slices"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/plane"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// horizon is the distance from which a ray counts as endless.
const horizon = 1e60

// walled returns the convex set within some sides and curved walls, which has a given point inside.
func walled(sides []side, curved plane.Region, inside geom.Point) *body {
	cost := 0.0
	for _, c := range curved {
		cost += searchCost * max(c.G.Cost/stepCost, 1)
	}
	b := seenFrom(inside, cost, func(from, u geom.Point) contact { return leave(sides, curved, from, u) })
	b.rays = b.endlessRays()
	return b
}

// seenFrom returns a body, but for its rays, from a point inside and where rays leave it.
func seenFrom(inside geom.Point, cost float64, leaves func(from, u geom.Point) contact) *body {
	b := &body{frame: frame{centre: inside, size: 1, cost: searchCost * cost}, exitCost: cost}
	b.leaves = func(from, u geom.Point) contact { return leaves(from, u.Unit().Times(b.size)) }
	for range 2 { // to the middle of some chords
		size := 0.0
		for _, u := range eighths {
			if p, q := b.leaves(b.centre, u), b.leaves(b.centre, u.Times(-1)); crosses(p, u) && crosses(q, u) {
				b.centre, size = p.at.Mix(q.at, 0.5), max(size, p.at.Distance(q.at)/2)
			}
		}
		if size > 0 {
			b.size = size
		}
	}
	polar := func(u geom.Point) contact {
		_, at := gauge(b.leaves(b.centre, u), b.centre, u)
		return contact{d: u, at: at}
	}
	b.farthest = func(d geom.Point) contact {
		edge := crossing(polar, geom.Point{}, d)
		if r, _ := b.escape(d); !r.IsZero() && r.Dot(d) >= -tol.Buildup*d.Norm() {
			return b.alongside(d, edge)
		}
		c := b.leaves(b.centre, edge.d)
		c.d = d
		return c
	}
	return b
}

// crosses reports whether a chord along u ends at a contact, and does more than graze the edge there.
func crosses(c contact, u geom.Point) bool {
	return !c.endless && math.Abs(c.d.Unit().Dot(u)) > tol.Promised
}

// alongside is the support point across a ray. The edge may run straight along that, near an asymptote,
// or ever further out: it has a bound if that is no greater very far along the ray than far along it.
func (b *body) alongside(d geom.Point, edge contact) contact {
	const far, farther = 1e7, 1e9 // sizes; rounding hides what lies beyond, unless the ray is along an axis
	r, _ := b.escape(d)
	steps := [2]float64{far, farther}
	if r.X == 0 || r.Y == 0 {
		steps = [2]float64{1e20, 1e40}
	}
	var ends [2]contact
	for i, t := range steps {
		ends[i] = b.leaves(b.centre.Step(t*b.size, r), d)
		ends[i].d = d
	}
	if ends[1].endless || ends[1].bound()-ends[0].bound() > 100*tol.Promised*d.Norm()*b.size {
		return contact{d, r, true}
	}
	if c := b.leaves(b.centre, edge.d); !c.endless && c.at.Dot(d) >= ends[0].bound()-tol.Promised*d.Norm()*b.size {
		return contact{d: d, at: c.at}
	}
	return ends[0]
}

// leave returns where from + t·u first breaks a wall, and the normal there.
func leave(sides []side, curved plane.Region, from, u geom.Point) contact {
	last, normal := horizon, geom.Point{}
	for _, s := range sides {
		if rate := s.normal.Dot(u); rate > 0 && s.offset-s.normal.Dot(from) < last*rate {
			last, normal = max(s.offset-s.normal.Dot(from), 0)/rate, s.normal
		}
	}
	var broken *plane.Function // at the nearest point outside so far
	outside := inf
	a, b := solve.Search{Hi: last, From: min(1, last)}.Zero(func(t float64) float64 {
		p, worst := from.Step(t, u), -inf
		var g *plane.Function
		for _, c := range curved {
			if v := c.G.Eval(p.X, p.Y); v > worst {
				worst, g = v, c.G
			}
		}
		if worst >= 0 && t < outside {
			broken, outside = g, t
		}
		return worst
	})
	t := min(a, b)
	for back := 0.0; broken != nil && back < tol.Promised; back = max(1e3*back, tol.Cancelled) { // the wall may be vertical just there
		p := from.Step(t*(1-back), u)
		if n := broken.Grad(p); n.IsFinite() && n.Dot(u) > 0 {
			return contact{d: n, at: from.Step(t, u)}
		}
	}
	switch {
	case last == horizon && t*tol.Search > 1: // no wall is broken, or only by rounding
		return contact{u, u, true}
	case t*tol.Search > 1:
		t = last
	case normal.IsZero():
		normal = u
	}
	return contact{d: normal, at: from.Step(t, u)}
}

// endlessRays finds the recession cone by cutting planes: the normal where a ray of the cone so far leaves the set cuts that ray off.
func (b *body) endlessRays() []geom.Point {
	const most = 400
	cone := bounded(nil)
	for range most {
		var cuts []side
		for _, r := range cone.rays {
			if edge := b.leaves(b.centre, r); !edge.endless && edge.d.Unit().Dot(r.Unit()) > tol.Typed {
				cuts = append(cuts, side{normal: edge.d})
			}
		}
		if cuts == nil {
			break
		}
		cone = bounded(append(cuts, cone.sides...))
	}
	rays := cone.rays
	if len(rays) == 2 && !holdsLine(rays) { // an edge that still turns far out, as x log x does, may turn as much again
		far := math.Sqrt(horizon) * b.size
		for i, out := range []geom.Point{rays[0].Right(), rays[1].Left()} {
			from := b.centre.Step(far, rays[i].Unit())
			if edge := b.leaves(from, out.Times(far)); !edge.endless {
				rays[i] = upright(rays[i], 1.5*edge.at.Distance(from)/far)
			}
		}
	}
	return sharpened(rays)
}

// sharpened returns the rays of a cone that a search has found, without its error.
func sharpened(rays []geom.Point) []geom.Point {
	if len(rays) == 2 && rays[0].Unit().Distance(rays[1].Unit()) < tol.Promised/10 { // the axis of a parabola
		return []geom.Point{upright(rays[0].Unit().Add(rays[1].Unit()), tol.Promised/10)}
	}
	return each(rays, func(r geom.Point) geom.Point { return upright(r, tol.Search) })
}

// thinDomain returns the domain of a convex indicator that has no inside: a point, or a part of a line.
func thinDomain(f *plane.Function) (convex, error) {
	p, err := f.Project(geom.Point{})
	if err != nil {
		return nil, err
	}
	reach := max(1, tol.Promised*p.Magnitude())
	var along geom.Point
	for _, d := range axes {
		if q, err := f.Project(p.Step(reach, d)); err == nil && q.Distance(p) > max(along.Norm(), tol.Promised*reach) {
			along = q.Sub(p)
		}
	}
	points, rays := []geom.Point{p}, []geom.Point(nil)
	if along.IsZero() {
		return spanned(points, nil), nil
	}
	along = upright(along, tol.Search)
	if i := slices.IndexFunc(f.Constraints(), func(c plane.Constraint) bool {
		return c.Linear && !c.Normal.IsZero() && math.Abs(c.Normal.Unit().Dot(along)) < tol.Promised
	}); i >= 0 {
		along = f.Constraints()[i].Normal.Left()
	}
	for _, d := range []geom.Point{along, along.Times(-1)} {
		tilted, err := plane.Compile(graph.Add(f.Node(), graph.Linear(d.Times(-1), 0)))
		if err != nil {
			return nil, err
		}
		if end, _, err := tilted.Minimum(); errors.Is(err, plane.ErrNoMinimum) {
			rays = append(rays, d)
		} else if err != nil {
			return nil, err
		} else {
			points = append(points, end)
		}
	}
	return spanned(points, rays), nil
}
