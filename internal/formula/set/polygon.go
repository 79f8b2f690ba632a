package set

// A polygon has two forms, conv(corners) + cone(rays) and the half-planes of its sides. Each
// operation is plain in one of them, and spanned and bounded each find the other.

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// polygon is a convex polyhedron. It may be empty, thin or unbounded.
type polygon struct {
	frame
	corners []geom.Point // anticlockwise; if it holds a line, one point of each side
	sides   []side
	thin    bool // it is a point, or lies in a line
}

// side is the half-plane ⟨normal, p⟩ ≤ offset.
type side struct {
	normal geom.Point
	offset float64
}

var (
	axes    = []geom.Point{{X: 1}, {Y: 1}, {X: -1}, {Y: -1}}
	eighths = []geom.Point{{X: 1}, {Y: 1}, {X: 1, Y: 1}, {X: 1, Y: -1}} // of a turn, up to their signs
	origin  = []geom.Point{{}}
	empty   = &polygon{sides: []side{{offset: -1}}, thin: true}
)

// tamed scales v by a power of two to about length 1, which keeps its direction exact.
func tamed(v geom.Point) geom.Point {
	_, power := math.Frexp(v.Magnitude())
	return geom.Pt(math.Ldexp(v.X, 1-power), math.Ldexp(v.Y, 1-power))
}

func through(p, normal geom.Point) side {
	normal = tamed(normal)
	return side{normal, solve.Sum(normal.X*p.X, normal.Y*p.Y)}
}

// conic returns the fewest rays that generate the same cone as some others, and the normals of its sides.
func conic(all []geom.Point) (rays, normals []geom.Point) {
	for _, r := range all {
		if !r.IsZero() {
			rays = append(rays, tamed(r))
		}
	}
	if len(rays) == 0 {
		return nil, nil
	}
	angle := func(r geom.Point) float64 { return math.Atan2(r.Y+0, r.X) }
	slices.SortFunc(rays, func(r, s geom.Point) int { return cmp.Compare(angle(r), angle(s)) })
	// The cone runs anticlockwise from first to last, round all but the widest gap.
	first, last, halfTurns := rays[0], rays[len(rays)-1], 0
	gap := angle(first) + 2*math.Pi - angle(last)
	widest := gap
	for i := range rays {
		if i > 0 {
			gap = angle(rays[i]) - angle(rays[i-1])
		}
		if gap >= math.Pi-tol.Buildup {
			halfTurns++
		}
		if gap > widest {
			first, last, widest = rays[i], rays[i-1], gap
		}
	}
	switch {
	case widest > 2*math.Pi-tol.Buildup:
		return []geom.Point{first}, []geom.Point{first.Right(), first.Left()}
	case widest > math.Pi+tol.Buildup:
		return []geom.Point{first, last}, []geom.Point{first.Right(), last.Left()}
	case halfTurns == 2:
		return []geom.Point{first, first.Times(-1)}, []geom.Point{first.Right(), first.Left()}
	case halfTurns == 1:
		return []geom.Point{first, first.Times(-1), first.Left()}, []geom.Point{first.Right()}
	}
	return axes, nil
}

// holdsLine reports whether the rays that conic gives do.
func holdsLine(rays []geom.Point) bool {
	return len(rays) > 2 || len(rays) == 2 && rays[0].Add(rays[1]).IsZero()
}

// ring returns the corners of the hull of some points, anticlockwise from the leftmost, by Andrew's monotone chain.
func ring(points []geom.Point) []geom.Point {
	points = slices.Clone(points)
	slices.SortFunc(points, func(p, q geom.Point) int { return cmp.Or(cmp.Compare(p.X, q.X), cmp.Compare(p.Y, q.Y)) })
	if points = slices.Compact(points); len(points) < 2 {
		return points
	}
	var all []geom.Point
	for range 2 {
		base := len(all)
		for _, p := range points {
			for n := len(all); n >= base+2 && all[n-1].Sub(all[n-2]).Cross(p.Sub(all[n-1])) <= 0; n-- {
				all = all[:n-1]
			}
			all = append(all, p)
		}
		all = all[:len(all)-1]
		slices.Reverse(points)
	}
	// A corner within rounding of the edge between its neighbours is none.
	box := geom.Bounding(all...)
	noise := tol.Steps * max(box.X.Magnitude(), box.Y.Magnitude())
	for before := 0; before != len(all); {
		before = len(all)
		for i := len(all) - 1; i >= 0 && len(all) > 1; i-- {
			if n := len(all); all[i].Distance(onSegment(all[i], all[(i+n-1)%n], all[(i+1)%n])) <= noise {
				all = slices.Delete(all, i, i+1)
			}
		}
	}
	return all
}

// spanned returns conv(points) + cone(rays).
func spanned(points, rays []geom.Point) *polygon {
	if len(points) == 0 {
		return empty
	}
	p, all := &polygon{}, ring(points)
	var normals []geom.Point
	p.rays, normals = conic(rays)
	var onward geom.Point
	for _, r := range p.rays {
		onward = onward.Add(r.Unit())
	}
	kept := make([]bool, len(all))
	for i, a := range all[:len(all)*min(len(all)-1, 1)] {
		j := (i + 1) % len(all)
		n := all[j].Sub(a).Right()
		if r, _ := p.escape(n); r.IsZero() || r.Dot(n) < -tol.Buildup*n.Norm() {
			p.sides, kept[i], kept[j] = append(p.sides, through(a, n)), true, true
		}
	}
	for _, n := range normals { // an endless side starts at the hindmost of the points on it
		i := farthest(all, n.Step(-tol.Buildup, onward))
		p.sides, kept[i] = append(p.sides, through(all[i], n)), true
	}
	for i, v := range all {
		if kept[i] || i == 0 && len(p.sides) == 0 {
			p.corners = append(p.corners, v)
		}
	}
	for _, v := range p.corners {
		p.centre = p.centre.Add(v.Over(float64(len(p.corners))))
	}
	p.size, p.cost = geom.Bounding(p.corners...).Size().Magnitude(), float64(len(p.corners))
	p.centre = p.centre.Step(cmp.Or(p.size, 1), onward)
	p.capThin()
	return p
}

// capThin adds the sides across the ends of a point, a segment or a ray.
func (p *polygon) capThin() {
	a, b := p.corners[0], p.corners[len(p.corners)-1]
	var caps []geom.Point
	switch corners, rays := len(p.corners), len(p.rays); {
	case corners == 1 && rays == 0:
		caps = axes
	case corners == 2 && rays == 0:
		caps = []geom.Point{a.Sub(b), b.Sub(a)}
	case rays == 1 || rays == 2 && holdsLine(p.rays):
		across := p.rays[0].Left()
		if corners > 2 || math.Abs(across.Dot(b.Sub(a))) > tol.Steps*max(a.Magnitude(), b.Magnitude()) {
			return
		}
		p.corners = []geom.Point{p.corners[farthest(p.corners, p.rays[0].Times(-1))]}
		if rays == 1 {
			caps = []geom.Point{p.rays[0].Times(-1)}
		}
	default:
		return
	}
	p.thin = true
	for _, n := range caps {
		p.sides = append(p.sides, through(p.corners[farthest(p.corners, n)], n))
	}
}

// bounded returns the intersection of some half-planes. Each line is cut down by all the others.
func bounded(all []side) *polygon {
	var sides []side
	for _, s := range all {
		switch {
		case s.offset == inf:
		case s.offset == -inf || s.normal.IsZero() && s.offset < 0:
			return empty
		case !s.normal.IsZero():
			n := tamed(s.normal)
			sides = append(sides, side{n, s.offset * (n.Magnitude() / s.normal.Magnitude())})
		}
	}
	if len(sides) == 0 {
		return spanned(origin, axes)
	}
	var points, rays []geom.Point
lines:
	for _, s := range sides {
		foot, span, alone := s.normal.Times(s.offset/s.normal.Dot(s.normal)), geom.All, true
		var ends [2]*side
		for j := range sides {
			t := &sides[j]
			switch rate, room := s.normal.Cross(t.normal), t.offset-t.normal.Dot(foot); {
			case math.Abs(rate) <= tol.Buildup:
				if alone = alone && s.normal.Dot(t.normal) > 0; t.excludes(foot) {
					continue lines
				}
			case rate < 0 && room/rate > span.Lo:
				span.Lo, ends[0] = room/rate, t
			case rate > 0 && room/rate < span.Hi:
				span.Hi, ends[1] = room/rate, t
			}
		}
		for end, t := range ends {
			if t == nil {
				rays = append(rays, s.normal.Left().Times(float64(2*end-1)))
				continue
			}
			v := s.normal.Left().Times(t.offset).Step(s.offset, t.normal.Right()).Over(s.normal.Cross(t.normal))
			if span.Lo <= span.Hi || !slices.ContainsFunc(sides, func(u side) bool { return u.excludes(v) }) {
				points = append(points, v)
			}
		}
		if span == geom.All {
			if points = append(points, foot); alone {
				rays = append(rays, s.normal.Times(-1))
			}
		}
	}
	return spanned(points, rays)
}

// excludes reports whether p is outside by more than rounding.
func (s side) excludes(p geom.Point) bool {
	return s.normal.Dot(p)-s.offset > tol.Steps*(math.Abs(s.offset)+2*p.Magnitude())
}

// farthest returns the index of the point with the greatest ⟨p, d⟩.
func farthest(points []geom.Point, d geom.Point) (best int) {
	for i, p := range points {
		if p.Sub(points[best]).Dot(d) > 0 {
			best = i
		}
	}
	return best
}

// onSegment returns the point of the segment ab that is nearest to p.
func onSegment(p, a, b geom.Point) geom.Point {
	along := b.Sub(a)
	switch t, whole := p.Sub(a).Dot(along), along.Dot(along); {
	case t <= 0:
		return a
	case t < whole:
		return a.Step(t/whole, along)
	}
	return b
}

func (p *polygon) support(d geom.Point) contact {
	if r, escapes := p.escape(d); escapes {
		return contact{d, r, true}
	}
	return contact{d: d, at: p.corners[farthest(p.corners, d)]}
}

// nearest takes the best point of the edges and rays that leave each corner. One that is no edge lies inside, and loses.
func (p *polygon) nearest(q geom.Point) (best geom.Point, _ error) {
	if len(p.corners) == 0 {
		return q, errEmpty
	}
	if !slices.ContainsFunc(p.sides, func(s side) bool { return s.normal.Dot(q) > s.offset }) {
		return q, nil
	}
	best = p.corners[0]
	try := func(z geom.Point) { // |q − z|² < |q − best|², without the squares, which would lose half the digits
		if z.Sub(best).Dot(q.Sub(z).Add(q.Sub(best))) > 0 {
			best = z
		}
	}
	before := p.corners[len(p.corners)-1]
	for _, v := range p.corners {
		try(onSegment(q, before, v))
		for _, r := range p.rays {
			try(v.Step(max(q.Sub(v).Dot(r), 0)/r.Dot(r), r))
		}
		before = v
	}
	return best, nil
}

func (p *polygon) contains(q geom.Point) bool {
	z, err := p.nearest(q)
	return err == nil && z.Distance(q) <= p.slack(q)
}

func (p *polygon) walls() []wall {
	all := make([]wall, len(p.sides))
	for i, s := range p.sides {
		all[i].Node = graph.Named(graph.Linear(s.normal, -s.offset), "a side of the set")
	}
	return all
}

func (p *polygon) asConvex() (convex, error) { return p, nil }
func (p *polygon) hull() (convex, error)     { return p, nil }
func (p *polygon) Size() int                 { return 1 + len(p.corners) }
