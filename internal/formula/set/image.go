package set

import (
	"math"

	"figgen/internal/formula/graph"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// affine is the map p ↦ A p + shift.
type affine struct {
	geom.Matrix
	shift geom.Point
}

var identity = geom.Matrix{{X: 1}, {Y: 1}}

func (m affine) at(p geom.Point) geom.Point { return m.Apply(p).Add(m.shift) }

// inverted returns A⁻¹.
func (m affine) inverted() geom.Matrix {
	a, det := m.Matrix, m.Det()
	return geom.Matrix{geom.Pt(a[1].Y, -a[0].Y).Over(det), geom.Pt(-a[1].X, a[0].X).Over(det)}
}

// walls returns those of the image: g(A⁻¹(p − shift)) for each g.
func (m affine) walls(all []wall) []wall {
	x, y, inverse := graph.Linear(axes[0], -m.shift.X), graph.Linear(axes[1], -m.shift.Y), m.inverted()
	row := func(a geom.Point) *graph.Node { return graph.Lay(graph.Linear(a, 0), 2).Substitute(x, y) }
	return substituted(all, row(inverse[0]), row(inverse[1]))
}

func substituted(all []wall, x, y *graph.Node) []wall {
	images := make([]wall, len(all))
	for i, w := range all {
		images[i] = w
		if p := graph.Lay(w.Node, 2); !p.TooLong() { // which is refused when it is compiled
			images[i].Node = graph.Named(p.Substitute(x, y), w.Text)
		}
	}
	return images
}

// Image returns {A p : p ∈ s}, closed.
func Image(a geom.Matrix, s Set) (Set, error) {
	switch {
	case !a[0].IsFinite() || !a[1].IsFinite():
		return nil, errInfinite
	case math.Abs(a.Det()) > tol.Steps*math.Abs(a[0].X*a[1].Y):
		return limited(s.moved(affine{Matrix: a}))
	}
	// A singular A sends each piece onto an interval of one line, and only the ends of the piece along a row count.
	row := a[0]
	if a[1].Magnitude() > row.Magnitude() {
		row = a[1]
	}
	var images []Set
	for _, part := range Parts(s) {
		c, err := part.asConvex()
		if r, ok := part.(*region); ok && (r.rim() != nil && len(r.rim().outline().rays) < 2 || row.IsZero()) {
			c, err = r.hull()
		}
		if err != nil {
			return nil, err
		} else if isEmpty(c) {
			continue
		}
		points, rays := []geom.Point{a.Apply(c.outline().centre)}, []geom.Point(nil)
		for _, d := range []geom.Point{row, row.Times(-1)} {
			if d.IsZero() {
				break
			} else if end := c.support(d); end.endless {
				rays = append(rays, a.Apply(d))
			} else {
				points = append(points, a.Apply(end.at))
			}
		}
		images = append(images, spanned(points, rays))
	}
	return Or(images...)
}

// limited is within for any set.
func limited(s Set) (Set, error) {
	if c, ok := s.(convex); ok {
		return within(c)
	} else if s.Size() > MaxCost {
		return nil, errNested
	}
	return s, nil
}

func (p *polygon) moved(m affine) Set { return spanned(each(p.corners, m.at), each(p.rays, m.Apply)) }

func (b *body) moved(m affine) Set {
	a, stretch := m.Matrix, math.Sqrt(math.Abs(m.Det()))
	similar := a[0].Dot(a[1]) == 0 && a[0].Dot(a[0]) == a[1].Dot(a[1]) // it keeps angles, and so nearest points
	if similar && b.radius > 0 {
		return disc(m.at(b.centre), b.radius*a[0].Norm())
	}
	inverse := m.inverted()
	back := func(p geom.Point) geom.Point { return inverse.Apply(p.Sub(m.shift)) }
	image := func(c contact, d geom.Point) contact {
		if c.endless {
			return contact{d, a.Apply(c.at), true}
		}
		return contact{d: d, at: m.at(c.at)}
	}
	to := &body{
		frame:    frame{centre: m.at(b.centre), size: stretch * b.size, cost: b.cost + 1},
		farthest: func(d geom.Point) contact { return image(b.support(a.Transposed().Apply(d)), d) },
	}
	to.rays, _ = conic(each(b.rays, a.Apply))
	if b.leaves != nil {
		to.exitCost, to.leaves = b.exitCost+1, func(from, u geom.Point) contact {
			c := b.leaves(back(from), inverse.Apply(u))
			return image(c, inverse.Transposed().Apply(c.d))
		}
	}
	if b.formulas != nil {
		to.formulas = func() []wall { return m.walls(b.formulas()) }
	}
	return to
}
