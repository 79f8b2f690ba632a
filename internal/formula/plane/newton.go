package plane

import (
	"math"
	"slices"
	"sync"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// Newton's method, as sequential quadratic programming: each step minimises the model of f plus
// the curvature of the Lagrangian. It ends only where the conditions of Karush, Kuhn and Tucker
// hold to rounding, which for a convex f proves a minimum. Whatever else happens, it gives up.
// It starts from the centre of the problem, so no result depends on an earlier one.

const (
	maxNewtonSteps = 50
	maxFacets      = 16 // that one step looks at
	maxHalvings    = 24 // of one step
	growth         = 8  // of the stride, with each step
	passWork       = 2  // values of f that take as long as a pass of the model
)

// outcome is what Newton's method has shown. Each of the last three implies those before it.
type outcome uint8

const (
	unsolved   outcome = iota
	unbounded          // the function falls for ever
	stationary         // at a point that may be one of many
	sharp              // and that point is known to tol.Typed
	isolated           // and no other near it is as low
)

type descent struct {
	model
	bundle
	*problem
	tilt    geom.Point // ⟨tilt, p⟩ is taken off the objective
	stride  float64    // how far a step goes where nothing curves
	penalty float64    // for each unit by which a constraint is broken
	tried   uint64     // a bit for each norm whose apex has been tried
	local   bool       // f need not be convex, and nothing is claimed of the rest of the plane
	bend    symmetric  // of the Lagrangian, at a stationary point
}

var descents = sync.Pool{New: func() any { return new(descent) }}

func (q *problem) descent(tilt geom.Point) *descent {
	s, n := descents.Get().(*descent), len(q.Steps)
	*s = descent{problem: q, tilt: tilt, model: model{
		Function: q.Function, tangents: slices.Grow(s.tangents[:0], n)[:n], facets: slices.Grow(s.model.facets[:0], n)[:n],
	}}
	return s
}

// hasInside reports whether a few steps from 0 come to a point of the domain.
func (f *Function) hasInside() bool {
	s := (&problem{Function: f}).descent(geom.Point{})
	defer descents.Put(s)
	return s.enter(geom.Point{}) && s.tangents[f.Root].broken == 0
}

// newton minimises the objective less ⟨tilt, p⟩, from a start. It proves no more than is wanted.
func (q *problem) newton(start, tilt geom.Point, wanted outcome) (geom.Point, outcome) {
	s := q.descent(tilt)
	defer descents.Put(s)
	found := unsolved
	if q.isLost(start) {
		start = q.survey().inner
	}
	if s.enter(start) {
		s.stride = 1 + s.p.Norm()
		found = s.run(wanted)
	}
	q.values += passWork * s.passes
	return s.p, found
}

// isLost reports whether p is outside a domain whose constraints may lead away from it, as xy ≥ 1 does. An inner point is then known.
func (f *Function) isLost(p geom.Point) bool {
	return !f.proved() && f.evaluate(unanchored, p).outside() && f.survey().seen != nil
}

// enter moves to a point near p at which every part of the formula has a value and a finite slope.
func (s *descent) enter(p geom.Point) bool {
	const tries, shrink = 40, 0.75
	for i, depth := 0, 1.0; i < tries; i, depth = i+1, depth*shrink {
		if !math.IsNaN(s.moveTo(p).v) {
			return true
		}
		s.facetAt(geom.Point{}, false)
		way := spoke(i, tries).Times(depth)
		for j, step := range s.model.Steps {
			arg, domain := step.A, geom.Span{Hi: inf}
			switch step.Kind {
			case graph.Quotient:
				arg = step.B
			case graph.Call:
				domain = step.G.Domain
			default:
				continue
			}
			if u, g := s.tangents[arg].v, s.model.facets[arg].g; math.IsNaN(s.tangents[j].v) && !math.IsNaN(u) {
				inset := min(depth*g.Norm(), domain.Size()/2)
				if by := (geom.Span{Lo: domain.Lo + inset, Hi: domain.Hi - inset}).Clamp(u) - u; by != 0 && !g.IsZero() {
					way = g.Times(by / g.Dot(g))
				}
				break
			}
		}
		p = p.Add(way)
	}
	return false
}

// objective returns the facet of the whole objective at the step d, or a wall.
func (s *descent) objective(d geom.Point, walls bool) facet {
	k := s.facetAt(d, walls)
	if !k.wall {
		k = k.signed(s.weight, 0, 0)
		k.g, k.h = k.g.Step(s.pull, s.p.Sub(s.centre)).Sub(s.tilt), k.h.step(s.pull, symmetric{1, 0, 1})
		terms := s.p.Abs().Add(s.centre.Abs()).Times(s.pull).Add(s.tilt.Abs())
		k.noise, k.blur = s.weight*k.noise, k.blur.Times(s.weight).Step(tol.Roundoff, terms)
	}
	return k
}

// plan finds the step. It adds the facets that cut it off, and then does so again with the curvature that their multipliers give.
func (s *descent) plan() bool {
	first := s.objective(geom.Point{}, false)
	least, h := max(first.g.Norm(), speck)/s.stride, first.h
	if s.n > 1 {
		h, _, _ = s.lagrangian()
	}
	s.curve(h, least)
	s.bundle.facets[0], s.n = first, 1
	for i, fresh := 0, false; s.bundle.solve(); i++ {
		if !s.model.mayBreak() || i == maxFacets {
			return true
		}
		if k := s.objective(s.d, true); k.cuts(&s.bundle.facets[0], s.d) {
			s.bundle.facets[s.n] = k
			s.n++
		} else if now, _, _ := s.lagrangian(); fresh || now == s.h || s.n == 3 {
			return true
		} else {
			s.curve(now, least)
			fresh = true
		}
	}
	return false
}

// merit returns the objective at the point of the model, with the penalty, and its rounding.
func (s *descent) merit() (value, noise float64) {
	f, away := &s.tangents[s.model.Root], s.p.Sub(s.centre)
	pull := s.pull * away.Dot(away) / 2
	return s.weight*f.v + pull - s.tilt.Dot(s.p) + s.penalty*f.broken, s.weight*f.noise + tol.Steps*(pull+s.tilt.Abs().Dot(s.p.Abs()))
}

func (s *descent) run(wanted outcome) outcome {
	shortest, last := inf, 0.0
	for range maxNewtonSteps {
		if s.stride = min(growth*s.stride, (1+s.p.Norm())/tol.Promised); s.p.Magnitude() > 1/(tol.Roundoff*tol.Roundoff) && s.pull == 0 || !s.plan() {
			break
		}
		if s.tangents[s.model.Root].broken == 0 && s.isStationary() {
			return s.certify(wanted)
		}
		length := s.d.Norm()
		if s.pull == 0 && length > last && last > 0 && (s.tilt.IsZero() || length > 1/tol.Promised) && s.fallsForEver() {
			return unbounded
		}
		force := 0.0
		for i := range s.n {
			force += s.weights[i] * boolean(s.bundle.facets[i].wall)
		}
		s.penalty = max(2*force, s.penalty/2)
		// Beside a curved edge a good step may raise the merit, so one that is much the shortest yet is taken on trust.
		if !s.jumpToApex() && !s.advance(length < shortest/4 && last > 0 && s.n > 1) {
			break
		}
		shortest, last = min(shortest, length), length
	}
	return unsolved
}

// advance takes as much of the step as lowers the merit.
func (s *descent) advance(trusted bool) bool {
	const enough, nearly = 1e-4, 0.9
	p, gain := s.p, s.h.along(s.d)
	before, noise := s.merit()
	for i, t := 0, 1.0; i < maxHalvings; i++ {
		s.moveTo(geom.Pt(solve.Sum(p.X, t*s.d.X), solve.Sum(p.Y, t*s.d.Y)))
		after, more := s.merit()
		switch {
		case after <= before-enough*t*gain+margin*(noise+min(more, distinct*noise)) || trusted && !math.IsNaN(after):
			return true
		case i == 0 && math.IsNaN(after): // it has ended on the edge of a logarithm
			t = nearly
		default:
			t = min(t/2, 4*(1+p.Norm())/s.d.Norm())
		}
	}
	s.moveTo(p)
	return false
}

// jumpToApex goes to the apex of a norm that the step makes for, if that is lower. Steps would only creep up to it.
func (s *descent) jumpToApex() bool {
	for i := 2; i < len(s.tangents); i++ {
		step, bit := &s.model.Steps[i], uint64(1)<<(i%64)
		if k := &s.model.facets[i]; s.tried&bit != 0 || k.wall || !(k.at(s.d) < -s.tangents[i].v/2) || !isCone(step) {
			continue
		}
		q, w := s.cone(step)
		if s.tried |= bit; !q.isDefinite() {
			continue
		}
		p, d := s.p, q.inverse().apply(w)
		before, _ := s.merit()
		s.moveTo(geom.Pt(solve.Sum(p.X, -d.X), solve.Sum(p.Y, -d.Y)))
		if after, _ := s.merit(); after < before {
			return true
		}
		s.moveTo(p)
	}
	return false
}

// fallsForEver reports whether the objective has fallen in proportion to the distance, as far along the step as is ever looked.
func (s *descent) fallsForEver() bool {
	d := s.d.Over(s.d.Magnitude())
	for _, slack := range [...]float64{0, 1e-3} { // the way may be a narrow one, such as an axis
		far := s.p.Step(reach, geom.Pt(solve.Plain(d.X, slack), solve.Plain(d.Y, slack)))
		s.passes++
		r := s.model.evaluate(unanchored, far)
		if !r.outside() && !r.overflowed() && r.v-s.tilt.Dot(far)+distinct*(r.noise+tol.Roundoff*s.tilt.Abs().Dot(far.Abs())) < -tol.Roundoff*reach {
			s.p = far
			return true
		}
	}
	return false
}

// certify says what holds of a stationary point, and takes the last step.
func (s *descent) certify(wanted outcome) outcome {
	h, sure, blur := s.lagrangian()
	doubt, d, found := s.doubt(h, blur), s.d, sharp
	s.bend = h
	isSmall := func(doubt geom.Point) bool { return doubt.Magnitude() <= tol.Typed*max(1, s.p.Magnitude()) }
	switch {
	case s.n > 1 && !s.local && s.model.hasPieces(): // the wall of one piece need not be one of f
		return unsolved
	case wanted == isolated && s.isIsolated(isSmall(s.doubt(sure, blur)), sure, blur):
		if found = isolated; !isSmall(doubt) { // the last tilt has shown the corner
			doubt, d = s.doubt(h, blur), s.d
		}
	case !isSmall(doubt) && blur.Magnitude() <= tol.Typed*max(1, s.tilt.Magnitude()) && s.p.Magnitude() < 1/tol.Promised:
		return stationary
	}
	if !isSmall(doubt) {
		return unsolved
	}
	for axis := range 2 {
		if s.p = s.p.WithPart(axis, s.p.Part(axis)+d.Part(axis)); math.Abs(s.p.Part(axis)) <= margin*doubt.Part(axis) {
			s.p = s.p.WithPart(axis, 0)
		}
	}
	return found
}

// hasPieces reports whether the model follows only one of two formulas somewhere.
func (f *Function) hasPieces() bool {
	return slices.ContainsFunc(f.Steps, func(s graph.Step) bool { return s.Kind == graph.Lesser || s.Kind == graph.Choice && side(&s) == 0 })
}

// isIsolated reports whether f rises all round a stationary point: it curves up wherever no
// kink or wall holds the point, or else the point is a corner, which stays put as f is tilted.
func (s *descent) isIsolated(curves bool, h symmetric, blur geom.Point) bool {
	if curves && s.n < 3 || h.isDefinite() {
		normal := s.equations[0].normal
		if s.n != 2 || min(s.weights[0], s.weights[1])*normal.Norm() <= distinct*blur.Norm() {
			normal = geom.Point{}
		}
		if s.facetAt(geom.Point{}, false); (!normal.IsZero() || h.isDefinite()) && !s.isCreased(normal) {
			return true
		}
	}
	tilt, size := s.tilt, max(distinct*blur.Norm(), s.bundle.facets[0].g.Norm()/distinct, speck)
	defer func() { s.tilt = tilt }()
	for _, d := range allRound {
		if s.tilt = tilt.Step(size, d); !s.plan() || s.n < 3 || !s.isStationary() {
			return false
		}
	}
	return true
}
