package plane

import (
	"math"
	"slices"

	"figgen/internal/formula/convexset"
	"figgen/internal/formula/graph"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// local is a function as seen from one point.
type local struct {
	*Function
	p        geom.Point
	anchors  []anchor
	value    float64 // +∞ outside the domain
	noise    float64
	gradient geom.Point // where the point is smooth
	// A sharp point is on a kink or an edge. At a singular one the formula takes
	// a root, a logarithm or a quotient of 0.
	sharp, singular bool
}

// unanchored serves every function for evaluating at a point, not a step from one.
var unanchored = make([]anchor, graph.MaxSteps)

// near returns f as seen from p. The point's rounding is taken to be that of a
// sum of terms of size 1 or more, so that (cos(π/2), 0) is on the kink of |x|.
func (f *Function) near(p geom.Point) *local {
	const ulps, largest = 4 * tol.Roundoff, 1e3
	size := p.Abs()
	floor := min(max(1, size.X, size.Y), largest)
	l := f.anchored(p, geom.Pt(ulps*max(size.X, floor), ulps*max(size.Y, floor)))
	if l.value == inf { // −log x is finite at 1e-20
		if exact := f.anchored(p, geom.Pt(tol.Roundoff*size.X, tol.Roundoff*size.Y)); exact.value < inf {
			return exact
		}
	}
	return l
}

// anchored evaluates each step at p, and puts on 0 whatever is within its noise of it.
func (f *Function) anchored(p, noise geom.Point) *local {
	l := &local{Function: f, p: p, anchors: make([]anchor, len(f.Steps)), value: inf}
	if !geom.Finite(p.X + p.Y) {
		return l
	}
	var few [fewSteps]dual
	v := append(few[:0], make([]dual, len(f.Steps))...)
	v[0], v[1] = dual{p.X, 1, 0, noise.X}, dual{p.Y, 0, 1, noise.Y}
	for i := range f.Steps {
		at := &l.anchors[i]
		if i >= 2 {
			v[i] = l.anchor(i, v)
		}
		if r := &v[i]; !r.outside() {
			if math.Abs(r.v) <= r.noise && !r.overflowed() {
				// Other steps still see the point where it was, so the move of an affine step stays in its noise.
				if at.moved, r.v = -r.v, 0; i < 2 || !f.Steps[i].Node.IsAffine() {
					r.noise = 0
				}
			}
			at.set, at.v = true, r.v
		} else {
			*at = anchor{}
		}
	}
	if root := v[f.Root]; !root.outside() {
		if !root.overflowed() {
			l.value, l.noise, l.gradient = root.v, root.noise, root.gradient()
		}
	} else if l.singular {
		l.value = l.ownLimit()
		l.noise = 8 * tol.Roundoff * math.Abs(l.value)
	}
	return l
}

// anchor returns the value of step i at the point, and notes what differences from there need.
func (l *local) anchor(i int, v []dual) dual {
	s, at := &l.Steps[i], &l.anchors[i]
	a, b, r := v[s.A], v[s.B], l.advance(i, unanchored, v)
	switch s.Kind {
	case graph.Magnitude:
		l.sharp = l.sharp || a.v == 0
	case graph.Greater, graph.Lesser, graph.Choice:
		offset := func(u dual) float64 {
			if u.outside() {
				return -r.v
			} else if math.Abs(u.v-r.v) <= u.noise+r.noise {
				return 0
			}
			return u.v - r.v
		}
		at.a, at.b = offset(a), offset(b)
		l.sharp = l.sharp || at.a == at.b && s.Kind != graph.Choice || s.Kind == graph.Choice && v[s.C].v == 0
	case graph.Quotient, graph.Smooth:
		_, at.a, at.b = s.Op.Partials(a.v, b.v)
		if s.Kind == graph.Quotient && b.v == 0 {
			l.sharp, l.singular, r.v = true, true, math.NaN()
		}
		l.sharp = l.sharp || s.Op.IsNorm() && r.v <= r.noise || s.Op.Oracle != nil && !r.outside() && s.Op.Oracle.IsKink(geom.Pt(a.v, b.v))
	case graph.Call:
		if r.outside() {
			break
		}
		var onKnot bool
		at.u, onKnot = s.G.KnotNear(a.v, a.noise)
		value := s.G.Value(at.u)
		at.a, at.b = s.G.Slopes(at.u, value)
		if onKnot {
			l.sharp, r.v, r.noise = true, value, tol.Roundoff*math.Abs(value)
			at.apex = s.Node.A.Poly != nil && a.gradient().Norm() <= gradientNoise(s.Node.A.Poly, v[0].noise+v[1].noise)
			l.singular = l.singular || s.G.Exact == nil
			if !geom.Finite(value) {
				r.v = math.NaN()
			}
		}
	}
	return r
}

// evaluate returns the dual of f at the step h from the anchors.
func (f *Function) evaluate(anchors []anchor, h geom.Point) dual {
	if len(f.Steps) <= fewSteps {
		var v [fewSteps]dual
		return f.fill(anchors, h, v[:])
	}
	v := f.duals.Get().(*[]dual)
	defer f.duals.Put(v)
	return f.fill(anchors, h, *v)
}

func (f *Function) fill(anchors []anchor, h geom.Point, v []dual) dual {
	v[0], v[1] = dual{h.X, 1, 0, tol.Roundoff * math.Abs(h.X)}, dual{h.Y, 0, 1, tol.Roundoff * math.Abs(h.Y)}
	for i := 2; i < len(f.Steps); i++ {
		v[i] = f.advance(i, anchors, v)
	}
	return v[f.Root]
}

// tiny returns a step that is shorter than any feature of f, but whose powers in the formula do not underflow.
func (f *Function) tiny() float64 {
	degree := 4.0
	for _, s := range f.Steps {
		if s.Kind == graph.Call {
			degree = max(degree, s.G.Power)
		}
	}
	return math.Ldexp(1, -int(max(800/degree, 24)))
}

// ownLimit is limit, but a part that jumps at the point keeps its own value.
func (l *local) ownLimit() float64 {
	value, own := l.limit(), *l
	own.anchors = slices.Clone(l.anchors)
	for i, s := range l.Steps {
		if at := &own.anchors[i]; at.set && s.Kind == graph.Call && (s.G.Open || s.G.Exact != nil) {
			for _, side := range [...]float64{-inf, inf} {
				gap := math.Abs(s.G.Value(math.Nextafter(at.u, side)) - at.v)
				at.held = at.held || gap < inf && gap > tol.Promised*max(1, math.Abs(at.v))
			}
		}
	}
	if value < inf && slices.ContainsFunc(own.anchors, func(at anchor) bool { return at.held }) {
		if held := own.limit(); held < inf {
			return held
		}
	}
	return value
}

// limit returns the limit of f at a singular point, along a ray into the domain.
func (l *local) limit() float64 {
	const directions, steady = 8, 0.9
	tiny := l.tiny()
	for i := range 2 * directions {
		d := spoke(i, directions)
		near := l.evaluate(l.anchors, d.Times(tiny))
		onWall := i >= directions // no ray goes in, but the domain may be a line
		if along := (geom.Pt(-near.gy, near.gx)); onWall && !along.IsZero() {
			d = geom.Point{}.Step(math.Copysign(1/along.Norm(), along.Dot(d)), along)
			near = l.evaluate(l.anchors, d.Times(tiny))
		}
		far := l.evaluate(l.anchors, d.Times(tiny*0x1p20))
		middle := l.evaluate(l.anchors, d.Times(tiny*0x1p10))
		switch change, last := math.Abs(far.v-near.v), math.Abs(middle.v-near.v); {
		case near.outside() || far.outside():
		case onWall && near.gradient().Norm() > steepest/2: // it runs along a pole
		case change > tol.Promised*max(1, math.Abs(near.v)) || near.noise > tol.Promised*max(1, math.Abs(near.v)):
			return inf
		case last > margin*(near.noise+middle.noise) && last > steady*math.Abs(far.v-middle.v): // a logarithm, however small beside the rest
			return inf
		case math.Abs(near.v) <= change:
			return 0
		default:
			return near.v
		}
	}
	return inf
}

// at describes f at the step h from the point.
func (l *local) at(h geom.Point) convexset.Sample {
	r := l.closed(h)
	if r.outside() {
		return convexset.Sample{Rise: r.noise, Gradient: r.gradient(), Outside: true}
	}
	if !l.anchors[l.Root].set {
		r = r.plus(-l.value)
	}
	// Differences cancel where a part comes back to 0, as x² + y² does under a root. Plain values do not.
	const worse = 32
	if size := math.Abs(r.v) + math.Abs(r.gx*h.X) + math.Abs(r.gy*h.Y); r.noise > worse*(l.noise+tol.Roundoff*size) {
		plain := l.examine(unanchored, l.p.Add(h))
		if (plain.flaw == sound || plain.flaw == vertical) && !plain.outside() && plain.noise+l.noise < r.noise && h.Norm() > 1e-8*l.p.Norm()+speck {
			r = plain.plus(-l.value)
			r.noise += l.noise
		}
	}
	if r.overflowed() {
		r.noise = inf
	}
	return convexset.Sample{Rise: r.v, Gradient: r.gradient(), Noise: r.noise}
}

// start describes f where the ray in the unit direction d leaves the point.
func (l *local) start(d geom.Point) convexset.Sample {
	if !l.sharp {
		return convexset.Sample{Gradient: l.gradient}
	}
	const rung, steady = 256, tol.Search
	tiny := l.tiny()
	at := func(t float64) convexset.Sample { return l.at(d.Times(t)) }
	near := at(tiny)
	if near.Outside {
		return near
	}
	middle := at(rung * tiny)
	if middle.Outside || middle.Gradient == near.Gradient {
		return near
	}
	// The gradient is still changing, by a power or a logarithm of the step.
	far, limit := at(rung*rung*tiny), near.Gradient
	jitter := 0.0
	if !l.anchors[l.Root].set { // beside a pole the gradients may be blurred
		jitter = distinct * swamping * tol.Roundoff * limit.Norm()
	}
	for i := range 2 {
		step := near.Gradient.Part(i) - middle.Gradient.Part(i)
		if math.Abs(step) <= max(steady*math.Abs(limit.Part(i)), min(jitter, math.Abs(limit.Part(i)))) || far.Outside {
			continue
		}
		term := func(s convexset.Sample) solve.Term {
			return solve.Term{Value: s.Gradient.Part(i), Noise: tol.Roundoff * math.Abs(s.Gradient.Part(i))}
		}
		if limit = limit.WithPart(i, solve.Limit([]solve.Term{term(far), term(middle), term(near)}).Value); !geom.Finite(limit.Part(i)) {
			growth := near.Gradient.Sub(middle.Gradient)
			if math.Abs(growth.Dot(d)) >= steady*growth.Norm() {
				return convexset.Sample{Gradient: geom.Point{}.Step(convexset.Vertical/growth.Norm(), growth)}
			}
			limit = limit.WithPart(i, near.Gradient.Part(i)) // the ray runs along a vertical edge, and has a finite slope
		}
	}
	return convexset.Sample{Gradient: l.steepened(limit, d.Times(tiny))}
}

// steepened mends a limit g of gradients along a step h that runs on an edge where the
// graph is vertical. The steep part of g can fade away, as for −√x √y along an axis from 0,
// and f then falls below the tangent beside h. A long normal is put back.
func (l *local) steepened(g, h geom.Point) geom.Point {
	const tilt, steeper = 0x1p-10, 0x1p20
	for _, side := range [...]float64{-tilt, tilt} {
		aside := geom.Pt(-side*h.Y, side*h.X)
		beside := h.Add(aside)
		s := l.at(beside)
		if dip := g.Dot(beside) - s.Rise; !s.Outside && dip > margin*s.Noise+tol.Search*g.Norm()*h.Norm() {
			return g.Step(-steeper*dip/aside.Norm()/aside.Norm(), aside)
		}
	}
	return g
}

// Subdifferential returns ∂εf(p) of a convex f; for ε = 0 that is ∂f(p). A point
// within rounding of a kink or an edge is on it.
func (f *Function) Subdifferential(p geom.Point, eps float64) *Set {
	l := f.near(p)
	if l.value == inf {
		return convexset.New(convexset.Oracle{}, p, eps)
	}
	return convexset.New(convexset.Oracle{At: l.at, Start: l.start}, p, eps)
}

// Slope returns the one-sided derivative of f at p in the direction d. It is +∞
// if d leaves the domain, and NaN if p is outside it.
func (f *Function) Slope(p, d geom.Point) float64 { return f.near(p).slope(d) }

func (l *local) slope(d geom.Point) float64 {
	if l.value == inf {
		return math.NaN()
	} else if d.IsZero() {
		return 0
	}
	s := l.start(geom.Point{}.Step(1/d.Norm(), d))
	slope := convexset.Slope(s.Gradient, d)
	switch {
	case s.Outside:
		return inf
	case math.Abs(slope) > convexset.Vertical*tol.Roundoff*d.Norm():
		return math.Copysign(inf, slope)
	}
	return slope
}
