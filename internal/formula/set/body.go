package set

// A body is known by its support points. As the direction turns they move round its edge, one
// way, so each question is a search for the direction at which they pass some line (seek).

import (
	"math"

	"figgen/internal/formula/graph"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// body is a convex set that has an inside and holds no line.
type body struct {
	frame
	// farthest gives the support point for a direction in which no ray runs.
	farthest func(d geom.Point) contact

	// Quicker forms, if it has them, of exit, nearest and walls.
	leaves   func(from, u geom.Point) contact
	closest  func(p geom.Point) geom.Point
	formulas func() []wall
	exitCost float64 // of leaves
	polar    convex  // if it is known
	radius   float64 // if it is a disc
}

// settled returns the body, or the polygon that it is if it holds a line. One that has no size is measured.
func (b *body) settled() convex {
	rays, normals := conic(b.rays)
	if b.rays = rays; holdsLine(rays) {
		var sides []side
		for _, n := range normals {
			sides = append(sides, side{n, b.farthest(n).bound()})
		}
		return bounded(sides)
	}
	if b.size == 0 && b.cost <= MaxCost {
		b.measure()
	}
	return b
}

// measure finds a centre and a size from a few support points.
func (b *body) measure() {
	const directions, clearly = 12, 0.2 // the cosine by which a direction faces away from the rays
	var onward geom.Point
	for _, r := range b.rays {
		onward = onward.Add(r.Unit())
	}
	var points []geom.Point
	for i := range directions {
		d := geom.Direction(360 * float64(i) / directions)
		if r, _ := b.escape(d); r.IsZero() || r.Unit().Dot(d) < -clearly {
			points = append(points, b.farthest(d).at)
		}
	}
	if onward = onward.Unit(); !onward.IsZero() {
		points = append(points, b.farthest(onward.Times(-1)).at)
	}
	for _, p := range points {
		b.centre = b.centre.Add(p.Over(float64(len(points))))
	}
	if b.size = geom.Bounding(points...).Size().Magnitude(); b.size <= tol.Search*b.centre.Magnitude() {
		b.size = max(1, tol.Promised*b.centre.Magnitude())
	}
	b.centre = b.centre.Step(b.size/4, onward)
}

func (b *body) support(d geom.Point) contact {
	r, escapes := b.escape(d)
	if escapes {
		return contact{d, r, true}
	}
	c := b.farthest(d)
	if c.d = d; c.endless && !r.IsZero() { // as across the axis of a parabola
		c.at = r
	}
	return c
}

// seek finds the contact between a and b, which are less than a half turn apart, at which side changes sign.
// It has two kinds of guess and a plain halving, and takes the next in turn whenever one makes no progress.
// The answer mixes the last two contacts, which is exact on a straight edge.
func seek(support func(geom.Point) contact, side func(contact) float64, a, b contact) contact {
	const narrowest, most = 2 * tol.Steps, 200
	a.d, b.d = a.d.Unit(), b.d.Unit()
	sa, sb := side(a), side(b)
	before, last, sBefore, sLast := a, b, sa, sb
	for n, turn := 0, 0; n < most; n++ {
		across := b.d.Sub(a.d)
		width := across.Norm()
		if width <= 3*narrowest {
			break
		}
		place := func(d geom.Point) float64 { return d.Cross(a.d) / across.Cross(d) } // a.d + t·across lies along d
		t := 0.5
		switch {
		case turn == 0 && !before.endless && !last.endless: // the secant, for a smooth edge
			t = place(before.d.Mix(last.d, sBefore/(sBefore-sLast)))
		case turn < 2 && a.endless: // the normal of the chord, for a straight one
			t = place(a.at.Left())
		case turn < 2:
			t = place(b.from(a.at).Left())
		}
		if margin := narrowest / width; t > -margin && t < 1+margin {
			t = min(max(t, margin), 1-margin)
		} else {
			t = 0.5
		}
		c := support(a.d.Step(t, across).Unit())
		s := side(c)
		if s == 0 && !c.endless {
			return c
		}
		best := min(math.Abs(sa), math.Abs(sb))
		if (s < 0) == (sa < 0) {
			a, sa = c, s
		} else {
			b, sb = c, s
		}
		if turn == 2 || !(math.Abs(s) < best/3) {
			turn = (turn + 1) % 3
		}
		before, sBefore, last, sLast = last, sLast, c, s
	}
	if a.endless {
		a, sa, b, sb = b, sb, a, sa
	}
	switch {
	case a.endless || sa == sb:
		return a
	case b.endless && sb == 0:
		return contact{a.d, b.at, true}
	case b.endless:
		return contact{d: a.d, at: a.at.Step(math.Abs(sa/sb), b.at)}
	case math.Abs(sb) < math.Abs(sa):
		a, sa, b, sb = b, sb, a, sa
	}
	t := min(max(sa/(sa-sb), 0), 1)
	return contact{d: a.d.Mix(b.d, t), at: a.at.Mix(b.at, t)}
}

// crossing returns where the ray from a point of a convex set leaves it, and a normal there.
func crossing(support func(geom.Point) contact, from, u geom.Point) contact {
	side := func(c contact) float64 {
		v := c.from(from)
		if s := u.Cross(v); math.Abs(s) > tol.Steps*u.Magnitude()*v.Magnitude() {
			return s
		}
		return 0
	}
	first := support(u)
	switch s := side(first); {
	case s == 0:
		return first
	case s < 0:
		return seek(support, side, first, support(u.Left()))
	}
	return seek(support, side, support(u.Right()), first)
}

// recedes reports whether u is in the recession cone.
func (b *body) recedes(u geom.Point) bool {
	n := len(b.rays)
	return n > 0 && u.Dot(b.rays[0].Unit().Add(b.rays[n-1].Unit())) > 0 &&
		min(b.rays[0].Cross(u), u.Cross(b.rays[n-1])) >= -tol.Buildup*u.Magnitude()
}

// exit is crossing for a point that is well inside.
func (b *body) exit(from, u geom.Point) contact {
	switch {
	case b.recedes(u):
		return contact{u, u, true}
	case b.leaves != nil:
		return b.leaves(from, u)
	}
	return crossing(b.support, from, u)
}

// beyond returns the edge that lies between the centre and p, or behind p, and how far p is outside its tangent.
func (b *body) beyond(p geom.Point) (edge contact, by float64) {
	u := p.Sub(b.centre)
	if u.IsZero() {
		u.X = 1
	}
	if edge = b.exit(b.centre, u); edge.endless {
		return edge, -inf
	}
	return edge, p.Sub(edge.at).Dot(edge.d.Unit())
}

func (b *body) nearest(p geom.Point) (geom.Point, error) {
	if b.closest != nil {
		return b.closest(p), nil
	}
	return b.nearestBySupport(p), nil
}

// nearestBySupport turns the normal from that of the edge in the way until p lies on it.
func (b *body) nearestBySupport(p geom.Point) geom.Point {
	edge, by := b.beyond(p)
	if by <= tol.Roundoff*p.Magnitude() {
		return p
	}
	side := func(c contact) float64 { return c.d.Cross(c.from(p)) }
	return seek(b.support, side, edge, b.support(p.Sub(edge.at))).at
}

func (b *body) contains(p geom.Point) bool {
	z, _ := b.nearest(p)
	return z.Distance(p) <= b.slack(p)
}

// gauge returns inf{t > 0 : u ∈ t(C − from)} and a subgradient, from where the ray along u leaves C.
func gauge(edge contact, from, u geom.Point) (float64, geom.Point) {
	if edge.endless || u.IsZero() {
		return 0, geom.Point{}
	}
	reach := edge.at.Sub(from)
	return u.Dot(u) / reach.Dot(u), edge.d.Over(edge.d.Dot(reach))
}

// walls gives a body with no formula its gauge about the centre, less 1, in units of its size.
func (b *body) walls() []wall {
	if b.formulas != nil {
		return b.formulas()
	}
	n := graph.Oracle{Cost: stepCost * b.costOfExit(), Nonnegative: true, At: func(u geom.Point) (float64, geom.Point) {
		if u.IsZero() {
			return 0, u
		}
		return gauge(b.exit(b.centre, u), b.centre, u)
	}}.Node()
	n = graph.Lay(n, 2).Substitute(graph.Linear(axes[0], -b.centre.X), graph.Linear(axes[1], -b.centre.Y))
	return []wall{{Node: graph.Named(graph.Affine(b.size, n, -b.size), "the edge of the set"), searched: true}}
}

func (b *body) costOfExit() float64 {
	if b.leaves != nil {
		return b.exitCost
	}
	return searchCost * b.cost
}

func (b *body) asConvex() (convex, error) { return b, nil }
func (b *body) hull() (convex, error)     { return b, nil }
func (b *body) Size() int                 { return 1 + int(b.cost)/searchCost }
