package plane

import (
	"math"

	"figgen/internal/formula/convexset"
	"figgen/internal/formula/graph"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// Where a formula takes a root, a logarithm or a quotient of 0, the chain rule
// need not give a subgradient: that of −√(xy) at 0 is 0. There may be no value
// either, though f has a limit. So f is read a very short way inside its domain.

const (
	// clearance is the least step, relative to a point, that rounding cannot undo.
	clearance = 256 * tol.Roundoff
	// farthestNudge is the longest step inside, relative to the size of the domain.
	farthestNudge = 1e-4
	// swamping is how many times the terms of a gradient may exceed it before it is blurred.
	swamping = 1e6
)

// flaw is what is wrong with the formula at a point. The worse are the greater.
type flaw uint8

const (
	sound    flaw = iota
	blurred       // the gradient cancels beside a pole, as that of y √(1 + (x/y)²) does
	vertical      // a part has an infinite slope
	pole          // a part is infinite, or is 0/0
)

// findHazards returns the steps that can have a flaw.
func (f *Function) findHazards() (hazards []int) {
	for i, s := range f.Steps {
		if s.Kind == graph.Quotient || s.Kind == graph.Call && s.G.Exact == nil && s.G.HasKnots() && !s.IsPowerOfNorm() {
			hazards = append(hazards, i)
		}
	}
	return hazards
}

// reading is a dual as the formula gives it, with its flaw and the normal, of either sign, of the edge that causes that.
type reading struct {
	dual
	flaw   flaw
	normal geom.Point
	blur   float64 // how many times too large the terms of the gradient are
}

// examine is evaluate, with the flaw of the formula there. Beyond a wall it has none.
func (f *Function) examine(anchors []anchor, h geom.Point) reading {
	if f.hazards == nil {
		return reading{dual: f.evaluate(anchors, h)}
	}
	scratch := f.duals.Get().(*[]dual)
	defer f.duals.Put(scratch)
	v := *scratch
	r := reading{dual: f.fill(anchors, h, v)}
	if r.outside() && r.distance() < inf {
		return r
	}
	for _, i := range f.hazards {
		s := &f.Steps[i]
		if found := flawAt(s, v[s.A], v[s.B], anchors[s.A].v, anchors[s.B].v); found > r.flaw {
			if r.flaw, r.normal = found, v[s.A].gradient(); s.Kind == graph.Quotient {
				r.normal = v[s.B].gradient()
			}
		}
	}
	if r.flaw == blurred {
		if r.blur = f.blurOf(r.dual, f.termsOf(anchors, v)); !(r.blur > 1) {
			r.flaw = sound
		}
	}
	return r
}

// flawAt returns the flaw of a step at a0 + a and b0 + b. A quotient that may blur the gradient counts as doing so.
func flawAt(s *graph.Step, a, b dual, a0, b0 float64) flaw {
	u, w := a0+a.v, b0+b.v
	switch {
	case a.outside():
	case s.Kind == graph.Call:
		if knot, ok := s.G.KnotNear(u, a.noise); ok && !a.overflowed() {
			v := s.G.Value(knot)
			if left, right := s.G.Slopes(knot, v); !geom.Finite(v) {
				return pole
			} else if knot > s.G.Domain.Lo && !geom.Finite(left) || knot < s.G.Domain.Hi && !geom.Finite(right) {
				return vertical
			}
		}
	case math.Abs(w) <= margin*b.noise && !b.overflowed():
		return pole
	case math.Abs(u)*b.gradient().Norm() > math.Sqrt(swamping)*math.Abs(w)*a.gradient().Norm():
		return blurred
	}
	return sound
}

// blurOf measures the terms of r's gradient against it, and against those that are usual for f. Above 1 they swamp it.
func (f *Function) blurOf(r dual, terms geom.Point) float64 {
	if r.outside() || terms.Norm() <= swamping*r.gradient().Norm() {
		return 0
	}
	return terms.Norm() / (swamping * max(r.gradient().Norm(), f.survey().terms))
}

// inset is f at a step inside the domain from a flawed point, and at solve.Rung times that step.
type inset struct {
	step      geom.Point
	near, far dual
}

// inside goes into the domain from a flawed step h from p: straight in from an edge, and from a corner towards an inner point.
func (f *Function) inside(anchors []anchor, p, h, normal geom.Point) (inset, bool) {
	if f.survey().seen == nil {
		return inset{}, false
	}
	way := f.survey().inner.Sub(p).Sub(h)
	most := farthestNudge * max(way.Norm(), h.Norm())
	if in, ok := f.nudge(anchors, h, normal.Times(math.Copysign(1, normal.Dot(way))), most); ok {
		return in, true
	}
	return f.nudge(anchors, h, way, most)
}

// nudge goes from h in the direction d, only as far as it must for the formula to be sound.
func (f *Function) nudge(anchors []anchor, h, d geom.Point, most float64) (in inset, ok bool) {
	size := f.tiny()
	if !h.IsZero() {
		size = min(size, tol.Roundoff*tol.Roundoff*h.Norm())
	}
	for size > 0 && size < most && !d.IsZero() {
		in.step = geom.Pt(d.X/d.Norm(), d.Y/d.Norm()).Times(size)
		switch r := f.examine(anchors, h.Add(in.step)); r.flaw {
		case sound:
			in.near, in.far = r.dual, f.evaluate(anchors, h.Step(solve.Rung, in.step))
			return in, !in.near.outside() && !in.far.outside()
		case blurred: // the terms shrink as the distance grows
			size *= min(2*r.blur, swamping)
		default:
			size = max(solve.Rung*size, clearance*h.Norm())
		}
	}
	return in, false
}

// carriedBack returns f at the flawed point by the tangent plane inside. A gradient that changes smoothly is extrapolated.
func (in inset) carriedBack() dual {
	const smooth = 1e-3
	r, change := in.near, in.far.gradient().Sub(in.near.gradient())
	r.v, r.noise = r.v-r.gradient().Dot(in.step), r.noise+math.Abs(change.Dot(in.step))
	if change.Norm() < smooth*r.gradient().Norm() {
		r.gx, r.gy = solve.Sum(r.gx, -change.X/(solve.Rung-1)), solve.Sum(r.gy, -change.Y/(solve.Rung-1))
	}
	return r
}

// diverges reports whether f rises without end towards the flawed point. The last rung then adds as much as the one before.
func (in inset) diverges() bool {
	const steady = 0.9
	last, before := -in.near.gradient().Dot(in.step), -solve.Rung*in.far.gradient().Dot(in.step)
	return in.near.overflowed() || last > margin*in.near.noise && last > steady*before
}

// LacksLimit reports whether the formula has no value at p, and its limits there depend on
// the direction, as those of x/‖(x, y)‖ do at 0. Eval then gives one of them, which will do for a picture.
func (f *Function) LacksLimit(p geom.Point) bool {
	const directions = 8
	if f.hazards == nil {
		return false
	}
	l := f.near(p)
	for i := 0; i < directions && l.value < inf && !l.anchors[f.Root].set; i++ {
		r := f.evaluate(l.anchors, spoke(i, directions).Times(f.tiny()))
		if !r.overflowed() && math.Abs(r.v-l.value) > tol.Promised*max(1, math.Abs(l.value))+margin*r.noise {
			return true
		}
	}
	return false
}

// soundly returns f at p, with a gradient that is a subgradient there or very near by.
func (f *Function) soundly(p geom.Point) dual {
	r := f.examine(unanchored, p)
	if r.flaw != sound {
		if in, ok := f.inside(unanchored, geom.Point{}, p, r.normal); ok {
			return in.carriedBack()
		}
	}
	return r.dual
}

// closed returns the dual of f at the step h from the point. On a pole it is the limit from inside the domain.
func (l *local) closed(h geom.Point) dual {
	r := l.examine(l.anchors, h)
	if r.outside() && l.hazards != nil && convexset.Slope(r.gradient(), h) < 0 { // a quotient has changed sign through a pole
		return r.wall(-1, r.noise)
	} else if r.flaw == sound || r.flaw == vertical && l.anchors[l.Root].set {
		return r.dual
	}
	in, ok := l.inside(l.anchors, l.p, h, r.normal)
	switch {
	case !ok:
		return r.dual
	case r.flaw == pole && in.diverges():
		return dual{v: math.NaN()}
	}
	limit := in.carriedBack()
	if r.flaw == blurred && r.noise < limit.noise {
		limit.v, limit.noise = r.v, r.noise
	}
	fading := func(near, far float64) float64 {
		if math.Abs(near) < min(math.Abs(far)/2, l.survey().terms/swamping) {
			return 0
		}
		return near
	}
	limit.gx, limit.gy = fading(limit.gx, in.far.gx), fading(limit.gy, in.far.gy)
	return limit
}
