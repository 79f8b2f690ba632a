package set

import (
	"math"

	"figgen/internal/formula/function"
	"figgen/internal/formula/graph"
	"figgen/internal/geom"
)

// Ball returns {p : ‖p − centre‖ ≤ r} in the norm of order 1, 2 or +∞. It is empty for r < 0.
func Ball(centre geom.Point, r, order float64) (Set, error) {
	corners := axes
	switch {
	case order != 1 && order != 2 && order != inf:
		return nil, function.Fault{Predicate: "needs a norm of order 1, 2 or inf", Hint: "for another, write norm((x, y) - p, 3) <= r"}
	case !centre.IsFinite():
		return nil, errInfinite
	case r < 0:
		return empty, nil
	case r == inf:
		return bounded(nil), nil
	case order == 2 && r > 0:
		return disc(centre, r), nil
	case order == inf:
		corners = []geom.Point{{X: 1, Y: 1}, {X: -1, Y: 1}, {X: -1, Y: -1}, {X: 1, Y: -1}}
	}
	return within(spanned(each(corners, func(v geom.Point) geom.Point { return centre.Step(r, v) }), nil))
}

func each(points []geom.Point, f func(geom.Point) geom.Point) []geom.Point {
	images := make([]geom.Point, len(points))
	for i, p := range points {
		images[i] = f(p)
	}
	return images
}

func disc(c geom.Point, r float64) *body {
	return &body{
		frame: frame{centre: c, size: r, cost: 1}, radius: r, exitCost: 1,
		farthest: func(d geom.Point) contact { return contact{d: d, at: c.Step(r, d.Unit())} },
		closest: func(p geom.Point) geom.Point {
			if far := p.Distance(c); far > r {
				return c.Add(p.Sub(c).Times(r).Over(far))
			}
			return p
		},
		leaves: func(from, u geom.Point) contact {
			v, u := from.Sub(c), u.Unit()
			off := u.Cross(v)
			n := u.Left().Times(off).Step(math.Sqrt(max((r-off)*(r+off), 0)), u)
			return contact{d: n, at: c.Add(n)}
		},
		formulas: func() []wall {
			far := graph.Norm(graph.Linear(axes[0], -c.X), graph.Linear(axes[1], -c.Y))
			return []wall{{Node: graph.Named(graph.Affine(1, far, -r), "the edge of the ball")}}
		},
	}
}

// ellipse returns where g ≤ 0, if g is a strictly convex quadratic or a norm less a number; value evaluates g.
func ellipse(g *graph.Node, value func(x, y float64) float64) (convex, bool) {
	if g.Kind == graph.Scaling && g.K > 0 && g.M <= 0 && g.A.IsNorm() {
		r := -g.M / g.K
		g = graph.Affine(1, graph.Add(graph.Mul(g.A.A, g.A.A), graph.Mul(g.A.B, g.A.B)), -r*r)
		value = func(float64, float64) float64 { return -r * r }
	}
	q := g.Poly
	if q == nil || q.XX <= 0 || !(through(geom.Pt(q.YY, q.XY), geom.Pt(4*q.XX, -q.XY)).offset > 0) {
		return nil, false
	}
	// g = XX (u + shear·v)² + rest·v² − depth, for (u, v) from the centre.
	shear := q.XY / (2 * q.XX)
	rest := q.YY - q.XX*shear*shear
	y := (shear*q.X - q.Y) / (2 * rest)
	centre := geom.Pt(-q.X/(2*q.XX)-shear*y, y)
	switch depth := -value(centre.X, centre.Y); {
	case depth < 0:
		return empty, true
	case depth == 0:
		return spanned([]geom.Point{centre}, nil), true
	default:
		a, b := math.Sqrt(depth/q.XX), math.Sqrt(depth/rest)
		return disc(geom.Point{}, 1).moved(affine{geom.Matrix{{X: a, Y: -shear * b}, {Y: b}}, centre}).(convex), true
	}
}
