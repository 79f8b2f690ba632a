package transform

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/plane"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// The slope of a convex f far out along d is its recession function at d. That is the support
// function of the domain of f*, and the gradient out there is the support point. A thin or
// polygonal domain has its normals where a part of the formula is level, so those directions are tried exactly.

const (
	// maxRays is the number of directions from which the domain of f* is taken to be curved.
	maxRays = 160
	// beside is the angle at which a direction is tried, to see whether its neighbour is the last with a finite slope.
	beside = 1e-4
)

// ray is f far out in a direction, whose length is about 1.
type ray struct {
	d, gradient geom.Point
	slope       float64
}

// horizon is f far out in all directions.
type horizon struct {
	f      *plane.Function
	laid   *graph.Program // for evaluate
	from   geom.Point     // where f has a subgradient
	rays   []ray          // those with finite slopes, anticlockwise
	curved bool
	sides  []ray // of a domain that is not curved
}

func (h *horizon) toward(d geom.Point) ray { return h.along(d, h.f.Grad) }

// quickGrad is the gradient away from edges, and any one of those at a kink.
func (h *horizon) quickGrad(p geom.Point) geom.Point {
	var few [24]term
	t := evaluate(h.laid, vector{p.X, p.Y}, slices.Grow(few[:0], len(h.laid.Steps))[:len(h.laid.Steps)])
	return geom.Pt(t.g[0], t.g[1]).Times(1 + 0*t.v)
}

func (h *horizon) along(d geom.Point, grad func(geom.Point) geom.Point) ray {
	const nearest, rungs = 28, 4 // the first distance is 2 to this power
	r, terms := ray{d: d, slope: inf}, make([]solve.Term, 0, rungs)
	for t := math.Ldexp(1, nearest+math.Ilogb(max(1, h.from.Magnitude()))); len(terms) < rungs; t *= solve.Rung {
		if r.gradient = grad(h.from.Step(t, d)); !r.gradient.IsFinite() {
			return r
		}
		terms = append(terms, solve.Term{Value: r.gradient.Dot(d), Noise: tol.Steps * max(r.gradient.Abs().Dot(d.Abs()), tol.Promised)})
	}
	if last := terms[rungs-1]; math.Abs(last.Value-terms[rungs-2].Value) <= last.Noise {
		r.slope = last.Value
	} else if r.slope = solve.Limit(terms).Value; r.slope == -inf { // slopes only rise, so that is rounding
		r.slope = terms[0].Value
	}
	return r
}

// levelDirections returns those along which some part of the formula may keep still.
func levelDirections(f *plane.Function) (all []geom.Point) {
	add := func(x, y float64) {
		if d := geom.Pt(x, y); !d.IsZero() && len(all) < maxRays {
			d = d.Times(math.Ldexp(1, -math.Ilogb(d.Magnitude())))
			if !slices.ContainsFunc(all, func(e geom.Point) bool { return math.Abs(e.Cross(d)) < tol.Typed }) {
				all = append(all, d, d.Times(-1))
			}
		}
	}
	for _, s := range f.Steps {
		if q := s.Node.Poly; q != nil && q.Degree() == 2 {
			add(q.XY, -2*q.XX)
		} else if q != nil {
			add(q.Y, -q.X)
		} else if a, b := s.Node.A, s.Node.B; b != nil && a.IsAffine() && b.IsAffine() {
			add(a.Poly.Y-b.Poly.Y, b.Poly.X-a.Poly.X)
		}
	}
	for _, slope := range [...]float64{1, -1, 2, -2, 0.5, -0.5} {
		add(1, slope)
	}
	slices.SortFunc(all, func(a, b geom.Point) int { return cmp.Compare(math.Atan2(a.Y, a.X), math.Atan2(b.Y, b.X)) })
	return all
}

func newHorizon(f *plane.Function) (*horizon, error) {
	from, err := f.Prox(1, geom.Point{})
	if err != nil {
		return nil, err
	}
	h := &horizon{f: f, laid: graph.Lay(f.Node(), len(vector{})), from: from}
	var ring []ray
	for _, d := range levelDirections(f) {
		ring = append(ring, h.toward(d))
	}
	for grew, spare := true, len(ring)+maxRays; grew && !h.curved; h.curved = grew && len(ring) > spare {
		var finer []ray
		for i, a := range ring {
			finer = append(finer, a)
			if r, ok := h.between(a, ring[(i+1)%len(ring)]); ok {
				finer = append(finer, r)
			}
		}
		ring, grew = finer, len(finer) > len(ring)
	}
	h.rays = slices.DeleteFunc(ring, func(r ray) bool { return r.slope == inf })
	for i, r := range h.rays {
		if h.rays[i].slope = solve.Plain(r.slope, tol.Buildup*max(1, math.Abs(r.slope))); h.curved {
			h.rays[i].d, h.rays[i].slope = r.d.Unit(), r.slope/r.d.Norm()
		}
	}
	if !h.curved {
		h.sides = h.edges()
	}
	return h, nil
}

// between returns a ray that tells more than its two neighbours, if there is one.
func (h *horizon) between(a, b ray) (ray, bool) {
	u, v := a.d.Unit(), b.d.Unit()
	switch {
	case a.slope == inf && b.slope == inf || u.Cross(v) < tol.Search:
		return a, false
	case a.slope == inf || b.slope == inf:
		if a.slope == inf {
			u, v = v, u
		}
		if turn := u.Distance(v); turn > 2*beside && h.toward(u.Mix(v, beside/turn)).slope == inf {
			return a, false
		}
		return h.toward(u.Add(v).Unit()), true
	}
	if a.passes(b.gradient) || b.passes(a.gradient) { // a corner
		return a, false
	}
	normal := b.gradient.Sub(a.gradient).Right().Unit()
	if !(u.Cross(normal) > 0 && normal.Cross(v) > 0) {
		normal = u.Add(v).Unit()
	}
	return h.toward(normal), true
}

// passes reports whether a point is on the supporting line of a ray, or within it.
func (r ray) passes(s geom.Point) bool { return r.slope-s.Dot(r.d) <= tol.Search*max(1, s.Norm()) }

// inner returns a point in the relative interior of the domain of f*: the mean of some subgradients all round.
func (h *horizon) inner() (mean geom.Point) {
	const count = 5
	for i := range count {
		c := h.from.Step(1+h.from.Norm(), geom.Direction(17+360*float64(i)/count))
		if p, err := h.f.Prox(1, c); err == nil {
			mean = mean.Step(1.0/count, c.Sub(p))
		}
	}
	return mean
}

// edges returns the rays, but for those whose lines only touch a corner.
func (h *horizon) edges() []ray {
	rays := slices.Clone(h.rays)
	for i := len(rays) - 1; i >= 0 && len(rays) > 2; i-- {
		a, r, b := rays[(i+len(rays)-1)%len(rays)], rays[i], rays[(i+1)%len(rays)]
		det := a.d.Cross(b.d)
		corner := b.d.Right().Times(a.slope).Step(b.slope, a.d.Left()).Over(det)
		if det > tol.Search && a.d.Cross(r.d) > 0 && r.d.Cross(b.d) > 0 && corner.Dot(r.d)-r.slope <= tol.Search*max(1, corner.Norm()) {
			rays = slices.Delete(rays, i, i+1)
		}
	}
	return rays
}

// wall returns a formula that is at most 0 on the closed domain of f*, or nil if that is the plane.
func (h *horizon) wall() *graph.Node {
	const text = "the domain of the conjugate"
	if h.curved {
		return graph.Named(graph.Oracle{At: h.excess, Cost: maxRays}.Node(), text)
	} else if len(h.rays) == 0 {
		return nil
	}
	var walls []*graph.Node
	for _, r := range h.sides {
		walls = append(walls, graph.Named(graph.Linear(r.d, -r.slope), text))
	}
	return graph.Greatest(walls)
}

// onto puts a point that is just outside the domain of f* on its edge, and returns a side that it is on and an inner point is not, or nil.
func (h *horizon) onto(s, inner geom.Point) (_ geom.Point, edge *ray) {
	slack := tol.Search * max(1, s.Norm()) / 16
	if h.curved {
		by, normal := h.excess(s)
		if by > -slack {
			edge = &ray{d: normal}
		}
		return s.Step(-max(by, 0), normal), edge
	}
	for i, r := range h.sides {
		by := solve.Sum(s.Dot(r.d), -r.slope)
		if s = s.Step(-max(by, 0)/r.d.Dot(r.d), r.d); by > -slack && !r.passes(inner) {
			edge = &h.sides[i]
		}
	}
	return s, edge
}

// excess returns the greatest ⟨s, d⟩ − f∞(d) over unit directions, and the d. It searches between the rays only where they leave its sign in doubt.
func (h *horizon) excess(s geom.Point) (float64, geom.Point) {
	over := func(r ray) float64 { return s.Dot(r.d) - r.slope }
	i, most := 0, -inf
	for j := range h.rays {
		if v := s.Dot(h.rays[j].d) - h.rays[j].slope; v > most {
			i, most = j, v
		}
	}
	best, step := h.rays[i], 1
	turn := func(r ray) float64 { return r.d.Cross(s.Sub(r.gradient)) }
	if turn(best) < 0 {
		step = len(h.rays) - 1
	}
	first, next := best, h.rays[(i+step)%len(h.rays)]
	if math.Abs(most) < math.Abs(turn(first)*first.d.Cross(next.d)) && turn(first)*turn(next) < 0 && first.d.Dot(next.d) > 0 {
		solve.Between(func(t float64) float64 {
			r := first
			if t == 1 {
				r = next
			} else if t > 0 {
				r = h.along(first.d.Mix(next.d, t).Unit(), h.quickGrad)
			}
			if r.slope == inf {
				return turn(next)
			} else if over(r) > most {
				best, most = r, over(r)
			}
			if math.Abs(turn(r)) < tol.Promised/16*max(1, s.Norm()) {
				return 0
			}
			return turn(r)
		}, 0, 1)
	}
	return most - tol.Typed*max(1, s.Norm()), best.d
}

// Recession returns d ↦ the limit of f(p + t d)/t, for a convex f.
func Recession(f *plane.Function) (*graph.Node, error) {
	h, err := newHorizon(f)
	if err != nil {
		return nil, err
	}
	var walls, planes []*graph.Node
	normals := []geom.Point{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}}
	if len(h.rays) > 0 {
		normals = []geom.Point{h.rays[0].d.Times(-1)}
	}
	for _, r := range h.rays {
		normals = append(normals, r.d.Left(), r.d.Right())
	}
	for _, n := range normals {
		if !slices.ContainsFunc(h.rays, func(r ray) bool { return n.Dot(r.d) > tol.Typed }) {
			walls = append(walls, graph.Linear(n, 0))
		}
	}
	if h.curved {
		o := graph.Oracle{Cost: newtonCost * f.Cost, At: func(d geom.Point) (float64, geom.Point) {
			if d.IsZero() {
				return 0, h.rays[0].gradient
			}
			r := h.toward(d.Unit())
			return r.slope * d.Norm(), r.gradient
		}}
		if walls != nil {
			o.Wall = graph.Greatest(walls)
		}
		return o.Node(), nil
	}
	for _, r := range h.rays {
		s := r.gradient.Step((r.slope-r.gradient.Dot(r.d))/r.d.Dot(r.d), r.d)
		plane := graph.Linear(geom.Pt(solve.Plain(s.X, tol.Search*max(1, s.Norm())), solve.Plain(s.Y, tol.Search*max(1, s.Norm()))), 0)
		if !slices.ContainsFunc(planes, func(n *graph.Node) bool { return *n.Poly == *plane.Poly }) {
			planes = append(planes, plane)
		}
	}
	if planes == nil {
		planes = append(planes, graph.Const(0))
	}
	if walls == nil {
		return graph.Greatest(planes), nil
	}
	return graph.Add(graph.Greatest(planes), graph.Indicator(graph.Greatest(walls))), nil
}
