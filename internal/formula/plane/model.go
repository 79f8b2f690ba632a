package plane

import (
	"cmp"
	"math"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// The model of f about a point replaces each smooth operation by its tangent, and keeps the
// kinks and the constraints. So it is piecewise linear, and convex where the rules prove f so.
// Each of its facets comes with the Hessian of the branch of f that it touches.

// symmetric is a matrix of second derivatives.
type symmetric struct{ xx, xy, yy float64 }

func (h symmetric) step(t float64, k symmetric) symmetric {
	return symmetric{h.xx + t*k.xx, h.xy + t*k.xy, h.yy + t*k.yy}
}

func (h symmetric) apply(d geom.Point) geom.Point {
	return geom.Pt(h.xx*d.X+h.xy*d.Y, h.xy*d.X+h.yy*d.Y)
}

func (h symmetric) along(d geom.Point) float64 { return h.apply(d).Dot(d) }

func (h symmetric) inverse() symmetric {
	return symmetric{}.step(1/(h.xx*h.yy-h.xy*h.xy), symmetric{h.yy, -h.xy, h.xx})
}

// isDefinite reports whether h is clearly positive definite, however the axes are scaled.
func (h symmetric) isDefinite() bool { return h.xx > 0 && h.xy*h.xy < (1-tol.Typed)*h.xx*h.yy }

// outer returns (a bᵀ + b aᵀ)/2.
func outer(a, b geom.Point) symmetric {
	return symmetric{a.X * b.X, (a.X*b.Y + a.Y*b.X) / 2, a.Y * b.Y}
}

// derivatives holds a gradient and a Hessian.
type derivatives struct {
	g geom.Point
	h symmetric
}

// chained returns the derivatives of an operation with the rates r on a and b.
func chained(r *graph.Rates, a, b *derivatives) derivatives {
	d := derivatives{a.g.Times(r.A).Step(r.B, b.g), symmetric{}.step(r.A, a.h).step(r.B, b.h)}
	if r.AA != 0 || r.AB != 0 || r.BB != 0 {
		d.h = d.h.step(r.AA, outer(a.g, a.g)).step(2*r.AB, outer(a.g, b.g)).step(r.BB, outer(b.g, b.g))
	}
	return d
}

// tangent is one step of a formula at the point of a model. Constraints do not stop it from having a value.
type tangent struct {
	graph.Rates
	v, noise float64 // v is NaN where the step has no value or no finite slope
	broken   float64 // the most by which a constraint is
	apex     bool    // it is a norm of 0
}

// facet is an affine part c + ⟨g, d⟩ of the model of a step's rise over d, or else a wall that keeps that at most 0.
type facet struct {
	derivatives
	c, noise float64
	blur     geom.Point // the rounding of g
	wall     bool
	opaque   bool // it comes from an oracle, whose Hessian may hold on one side only
}

func (k *facet) at(d geom.Point) float64 { return k.c + k.g.Dot(d) }

// slack is the rounding of at.
func (k *facet) slack(d geom.Point) float64 { return k.noise + margin*k.blur.Dot(d.Abs()) }

// signed returns the facet of sign·k + c, where c has the given noise.
func (k facet) signed(sign, c, noise float64) facet {
	k.g, k.h, k.c, k.noise = k.g.Times(sign), symmetric{}.step(sign, k.h), sign*k.c+c, k.noise+noise
	return k
}

type model struct {
	*Function
	p        geom.Point
	tangents []tangent
	facets   []facet // of each step, from the last call of facetAt
	passes   int     // over the steps
}

// isCone reports whether a step is a norm, or the root of a quadratic that is one.
func isCone(s *graph.Step) bool {
	return s.Op.IsNorm() || s.Kind == graph.Call && s.G.Power == 0.5 && s.IsPowerOfNorm()
}

// moveTo makes the model that about p, and returns the tangent of f.
func (m *model) moveTo(p geom.Point) *tangent {
	t := m.tangents
	m.p, m.passes = p, m.passes+1
	t[0], t[1] = tangent{v: p.X, noise: tol.Roundoff*math.Abs(p.X) + speck}, tangent{v: p.Y, noise: tol.Roundoff*math.Abs(p.Y) + speck}
	for i := 2; i < len(t); i++ {
		s, r := &m.Steps[i], &t[i]
		a, b := &t[s.A], &t[s.B]
		*r = tangent{broken: max(a.broken, b.broken)}
		switch s.Kind {
		case graph.Constant:
			r.v = s.M
		case graph.Scaling:
			r.v, r.A = s.K*a.v+s.M, s.K
		case graph.Sum:
			r.v, r.A, r.B = a.v+b.v, 1, 1
		case graph.Product:
			r.v, r.A, r.B, r.AB = a.v*b.v, b.v, a.v, 1
		case graph.Magnitude:
			r.v, r.A = math.Abs(a.v), math.Copysign(1, a.v)
		case graph.Greater:
			r.v, r.Rates = max(a.v, b.v), s.Op.Rates(s, a.v, b.v, 0)
		case graph.Lesser, graph.Choice:
			r.choose(s, a, b, &t[s.C])
			continue
		case graph.Call:
			r.call(s, a)
		case graph.Quotient:
			if r.v, r.Rates = a.v/b.v, s.Op.Rates(s, a.v, b.v, 0); math.Abs(b.v)*tol.Promised <= b.noise {
				r.v = math.NaN()
			}
		default:
			if r.v = a.v + b.v; math.IsNaN(r.v) {
				break
			}
			if r.v = s.Op.Value(a.v, b.v); s.Op.IsNorm() && r.v <= margin*(a.noise+b.noise) {
				r.v, r.noise, r.apex = 0, a.noise+b.noise, true
			} else {
				r.Rates = s.Op.Rates(s, a.v, b.v, 0)
			}
		}
		if r.noise += math.Abs(r.A)*a.noise + math.Abs(r.B)*b.noise + tol.Roundoff*math.Abs(r.v); !geom.Finite(r.noise) {
			r.v = math.NaN()
		}
		if !geom.Finite(r.AA + r.AB + r.BB) {
			r.AA, r.AB, r.BB = 0, 0, 0
		}
	}
	return &t[m.Root]
}

// side returns 1 for a step that is the constraint C ≤ 0, −1 for C ≥ 0, and otherwise 0.
func side(s *graph.Step) float64 {
	switch {
	case s.Kind == graph.Choice && s.Node.B.IsNowhere():
		return 1
	case s.Kind == graph.Choice && s.Node.A.IsNowhere():
		return -1
	}
	return 0
}

// choose follows one argument of a min or of a choice. The model keeps to that one.
func (r *tangent) choose(s *graph.Step, a, b, c *tangent) {
	sign := side(s)
	first := sign > 0 || sign == 0 && c.v <= 0
	if s.Kind == graph.Lesser {
		first = math.IsNaN(b.v) || !math.IsNaN(a.v) && (a.broken < b.broken || a.broken == b.broken && a.v <= b.v)
	}
	if *r = (tangent{Rates: graph.Rates{B: 1}, v: b.v, noise: b.noise, broken: b.broken}); first {
		*r = tangent{Rates: graph.Rates{A: 1}, v: a.v, noise: a.noise, broken: a.broken}
	}
	if sign != 0 {
		r.v, r.broken = r.v+0*c.v, max(r.broken, c.broken, sign*c.v-margin*c.noise)
	}
}

// call takes the tangent of a function of one number, which runs on past an end of its domain.
func (r *tangent) call(s *graph.Step, a *tangent) {
	g, u := s.G, s.G.Domain.Clamp(a.v)
	if r.apex = a.v <= margin*a.noise && isCone(s); r.apex {
		return
	} else if math.IsNaN(a.v) || g.Exact == nil && g.HasKnots() && flawAt(s, dual{v: u, noise: a.noise / tol.Promised}, dual{}, 0, 0) != sound {
		r.v = math.NaN()
		return
	}
	v := g.Value(u)
	left, right := g.Slopes(u, v)
	if r.A, r.AA = right, g.Bend(u, v); u == g.Domain.Hi {
		r.A = left
	}
	r.v, r.broken = v+r.A*(a.v-u), max(r.broken, math.Abs(a.v-u)-margin*a.noise)
}

// facetAt returns the facet of the model at the step d. If walls count, it is one of those that d is farthest beyond, if any.
func (m *model) facetAt(d geom.Point, walls bool) facet {
	t, k := m.tangents, m.facets
	m.passes++
	k[0], k[1] = facet{derivatives: derivatives{g: geom.Pt(1, 0)}}, facet{derivatives: derivatives{g: geom.Pt(0, 1)}}
	// stop makes a step a wall if d is beyond that, and not farther beyond one that it has.
	stop := func(r *facet, wall facet) {
		if over := wall.at(d); walls && over > wall.slack(d) && (!r.wall || over > r.at(d)) {
			*r, r.wall = wall, true
		}
	}
	for i := 2; i < len(k); i++ {
		s, r, at := &m.Steps[i], &k[i], &t[i]
		a, b, ta, tb := &k[s.A], &k[s.B], &t[s.A], &t[s.B]
		switch {
		case s.Kind == graph.Lesser || s.Kind == graph.Choice:
			if *r = *b; at.A == 1 {
				*r = *a
			}
			if sign, c := side(s), &t[s.C]; sign != 0 && k[s.C].wall {
				stop(r, k[s.C])
			} else if sign != 0 {
				stop(r, k[s.C].signed(sign, sign*c.v, c.noise))
			}
		case s.Kind == graph.Constant:
			*r = facet{}
		case a.wall || b.wall:
			if *r = *a; !a.wall || b.wall && b.at(d) > a.at(d) {
				*r = *b
			}
		case s.Kind == graph.Sum: // the two commonest steps, without the whole chain rule
			r.g, r.h, r.c, r.wall, r.opaque = a.g.Add(b.g), a.h.step(1, b.h), a.c+b.c, false, a.opaque || b.opaque
			r.noise, r.blur = a.noise+b.noise, a.blur.Add(b.blur).Step(tol.Roundoff, a.g.Abs()).Step(tol.Roundoff, b.g.Abs())
		case s.Kind == graph.Scaling:
			r.wall, r.opaque = false, a.opaque
			r.g, r.h, r.c = a.g.Times(s.K), symmetric{}.step(s.K, a.h), s.K*a.c
			r.noise, r.blur = math.Abs(s.K)*a.noise, a.blur.Times(math.Abs(s.K)).Step(tol.Roundoff, r.g.Abs())
		case s.Kind == graph.Magnitude && at.A*(ta.v+a.at(d)) < 0:
			*r = a.signed(-at.A, -2*at.v, 2*ta.noise)
		case s.Kind == graph.Greater && (at.A-at.B)*(ta.v-tb.v+a.at(d)-b.at(d)) < 0:
			if *r = a.signed(1, ta.v-at.v, ta.noise+tb.noise); at.A == 1 {
				*r = b.signed(1, tb.v-at.v, ta.noise+tb.noise)
			}
		case at.apex:
			*r = facet{noise: at.noise}
			way := cmp.Or(d, allRound[0])
			if q, w := m.cone(s); q.along(way) > 0 {
				length := math.Sqrt(q.along(way))
				r.g, r.c = q.apply(way).Over(length), w.Dot(way)/length
				r.blur, r.noise = r.g.Abs().Times(tol.Steps), r.noise+r.g.Norm()*(t[0].noise+t[1].noise)
			}
		case s.Kind == graph.Call && s.G.HasKnots():
			r.follow(&at.Rates, a, b, ta, tb)
			r.passKnots(s.G, at, a, ta, d)
			if end := s.G.Domain.Clamp(ta.v + a.at(d)); end != ta.v+a.at(d) && !s.IsPowerOfNorm() {
				sign := math.Copysign(1, ta.v+a.at(d)-end)
				stop(r, a.signed(sign, sign*(ta.v-end), ta.noise))
			}
		default:
			r.follow(&at.Rates, a, b, ta, tb)
			r.opaque = r.opaque || s.Kind == graph.Smooth && (s.Op.Formula == nil || s.Op.Branch != nil)
		}
	}
	return k[m.Root]
}

// follow makes k the facet of a smooth operation on a and b.
func (k *facet) follow(r *graph.Rates, a, b *facet, ta, tb *tangent) {
	da, db := math.Abs(r.A), math.Abs(r.B)
	offA := tol.Roundoff*da + math.Abs(r.AA)*ta.noise + math.Abs(r.AB)*tb.noise
	offB := tol.Roundoff*db + math.Abs(r.AB)*ta.noise + math.Abs(r.BB)*tb.noise
	k.derivatives = chained(r, &a.derivatives, &b.derivatives)
	k.c, k.noise = r.A*a.c+r.B*b.c, da*a.noise+db*b.noise
	k.blur = a.blur.Times(da).Step(db, b.blur).Step(offA, a.g.Abs()).Step(offB, b.g.Abs())
	k.wall, k.opaque = false, a.opaque || b.opaque
}

// passKnots makes k the tangent of g beyond the last knot that the step d takes its argument across.
func (k *facet) passKnots(g *graph.Primitive, at *tangent, a *facet, ta *tangent, d geom.Point) {
	to := ta.v + a.at(d)
	knots := geom.Between(math.Nextafter(ta.v, inf), to).Intersect(g.Domain).Among(g.Knots)
	if len(knots) == 0 {
		return
	}
	knot := knots[0]
	if to > ta.v {
		knot = knots[len(knots)-1]
	}
	v := g.Value(knot)
	slope, right := g.Slopes(knot, v)
	if to > knot {
		slope = right
	}
	if r := (graph.Rates{A: slope, AA: g.Bend(math.Nextafter(knot, to), v)}); geom.Finite(v + r.A + r.AA) {
		k.follow(&r, a, a, ta, ta)
		k.c, k.noise = k.c+solve.Sum(v, -at.v)+slope*(ta.v-knot), k.noise+at.noise+math.Abs(slope)*ta.noise+tol.Steps*math.Abs(v)
	}
}

// cone returns the square of a norm over the step d, as its value plus 2⟨w, d⟩ + ⟨d, q d⟩.
func (m *model) cone(s *graph.Step) (q symmetric, w geom.Point) {
	a, b := &m.facets[s.A], &m.facets[s.B]
	if s.Kind == graph.Call {
		return q.step(0.5, a.h), a.g.Over(2)
	}
	return outer(a.g, a.g).step(1, outer(b.g, b.g)), a.g.Times(m.tangents[s.A].v+a.c).Step(m.tangents[s.B].v+b.c, b.g)
}

// isCreased reports whether a kink or a knot that is not square to a normal runs by the point. Any does for the normal 0.
func (m *model) isCreased(normal geom.Point) bool {
	near := tol.Promised * m.p.Norm()
	for i := 2; i < len(m.Steps); i++ {
		s := &m.Steps[i]
		a, b := &m.tangents[s.A], &m.tangents[s.B]
		gap, noise, across := a.v, a.noise, m.facets[s.A].g
		switch {
		case m.tangents[i].apex:
			return true
		case s.Kind == graph.Greater || s.Kind == graph.Lesser:
			gap, noise, across = a.v-b.v, a.noise+b.noise, across.Sub(m.facets[s.B].g)
		case s.Kind == graph.Choice && side(s) == 0:
			gap, noise, across = m.tangents[s.C].v, m.tangents[s.C].noise, m.facets[s.C].g
		case s.Kind == graph.Call && len(s.G.Knots) > 0:
			knot, ok := s.G.KnotNear(a.v, distinct*noise+near*across.Norm())
			if gap -= knot; !ok {
				continue
			}
		case s.Kind != graph.Magnitude:
			continue
		}
		if math.Abs(gap) <= distinct*noise+near*across.Norm() && !(math.Abs(across.Cross(normal)) < tol.Search*across.Norm()*normal.Norm()) {
			return true
		}
	}
	return false
}
