package plane

import (
	"math"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

const (
	// vast stands for a value that overflows, so that its sign is kept.
	vast = 1e150
	// steepest is the length of the gradient that a function is given on an edge where it is vertical.
	steepest = 1e30
)

// dual is how far a step's value is from its anchor's, with its gradient and a
// bound on its rounding error. Outside the step's domain v is NaN, and the rest
// describe a wall: a constraint that is broken by noise, with this gradient.
type dual struct{ v, gx, gy, noise float64 }

// anchor is a step at the point that differences are taken from.
type anchor struct {
	v float64
	// For a choice, a and b are how far its arguments are from v: 0 for both on
	// a kink. For a smooth operation they are its partial derivatives, and for a
	// curve its two slopes at the argument u.
	a, b, u float64
	set     bool    // otherwise the step has no value there, and its dual holds its whole value
	apex    bool    // a curve's argument is a quadratic, and level there
	held    bool    // it keeps its value at any step, as sign does while another part takes a limit
	moved   float64 // by how much v was changed to put it on 0
}

func (a dual) outside() bool        { return math.IsNaN(a.v) }
func (a dual) overflowed() bool     { return a.noise > vast*tol.Roundoff }
func (a dual) gradient() geom.Point { return geom.Pt(a.gx, a.gy) }

// wall is the dual of a point where sign·a exceeds its bound by the given amount.
func (a dual) wall(sign, by float64) dual { return dual{math.NaN(), sign * a.gx, sign * a.gy, by} }

// distance estimates how far away a wall is. A wall with no normal is the farthest.
func (a dual) distance() float64 {
	if a.gx == 0 && a.gy == 0 {
		return inf
	}
	return a.noise / a.gradient().Norm()
}

// nearer returns the wall of the union of two domains.
func nearer(a, b dual) dual {
	if b.distance() < a.distance() {
		return b
	}
	return a
}

// farther returns the wall of the intersection of two domains, given that one of a and b is a wall.
func farther(a, b dual) dual {
	if !a.outside() || b.outside() && (a.distance() == inf || b.distance() > a.distance() && b.distance() < inf) {
		return b
	}
	return a
}

func (a dual) times(k float64) dual { return dual{k * a.v, k * a.gx, k * a.gy, math.Abs(k) * a.noise} }

func (a dual) plus(c float64) dual {
	if c != 0 && !a.outside() {
		a.v, a.noise = a.v+c, a.noise+tol.Roundoff*(math.Abs(c)+math.Abs(a.v))
	}
	return a
}

// exceeds orders two duals, and settles a tie as a small step in x, then y,
// would. So all the choices in a formula belong to one side of a kink.
func (a dual) exceeds(b dual) bool {
	if a.v != b.v {
		return a.v > b.v
	}
	return a.gx > b.gx || a.gx == b.gx && a.gy > b.gy
}

// advance returns the dual of step i, from the duals of the steps before it.
func (f *Function) advance(i int, anchors []anchor, v []dual) dual {
	s, at := &f.Steps[i], &anchors[i]
	a, b, a0, b0 := v[s.A], v[s.B], anchors[s.A].v, anchors[s.B].v
	if !at.set {
		a, b, a0, b0 = a.plus(a0), b.plus(b0), 0, 0
	}
	switch s.Kind {
	case graph.Constant:
		if s.M == inf {
			return dual{v: math.NaN()}
		} else if at.set {
			return dual{}
		}
		return dual{v: s.M}
	case graph.Lesser:
		return least(a.plus(at.a), b.plus(at.b))
	case graph.Choice:
		return choose(v[s.C].plus(anchors[s.C].v), a.plus(at.a), b.plus(at.b))
	case graph.Scaling, graph.Magnitude, graph.Call:
		b = a
	}
	if a.outside() || b.outside() {
		return farther(a, b)
	}
	var r dual
	switch s.Kind {
	case graph.Scaling:
		if r = a.times(s.K); !at.set {
			r = r.plus(s.M)
		}
	case graph.Sum:
		r = dual{a.v + b.v, solve.Sum(a.gx, b.gx), solve.Sum(a.gy, b.gy), a.noise + b.noise}
	case graph.Product:
		u, w := a0+a.v, b0+b.v
		first, second := a.v*w, a0*b.v
		r = dual{
			first + second, solve.Sum(a.gx*w, u*b.gx), solve.Sum(a.gy*w, u*b.gy),
			a.noise*(math.Abs(w)+b.noise) + math.Abs(u)*b.noise + tol.Roundoff*math.Abs(second),
		}
	case graph.Magnitude:
		r = greatest(a.plus(a0-math.Abs(a0)), a.times(-1).plus(-a0-math.Abs(a0)))
	case graph.Greater:
		r = greatest(a.plus(at.a), b.plus(at.b))
	case graph.Call:
		if at.held {
			return dual{}
		} else if q := s.Node.A.Poly; at.apex { // sqrt(x² − 2x + 1 + y²) cancels beside (1, 0)
			if form := form(q, v[0].v, v[1].v); form.noise < a.noise/1e3 {
				a = form
			}
		}
		if r = advanceCall(s.G, at, a); r.outside() {
			return r
		}
	default:
		if s.Op.IsNorm() && at.v == 0 {
			a0, b0 = 0, 0
		}
		if r = smoothly(s.Op, at, a0, b0, a, b); r.outside() {
			return r
		}
	}
	if r.noise += tol.Roundoff * math.Abs(r.v); !geom.Finite(r.v) {
		r.v, r.noise = math.Copysign(vast, r.v), vast/64
	}
	return r
}

func greatest(a, b dual) dual {
	if b.exceeds(a) {
		return b
	}
	return a
}

func least(a, b dual) dual {
	switch {
	case a.outside() && b.outside():
		return nearer(a, b)
	case a.outside() || !b.outside() && a.exceeds(b):
		return b
	}
	return a
}

// choose returns a where c ≤ 0 and b elsewhere. Within rounding of c = 0 either will do.
func choose(c, a, b dual) dual {
	if c.outside() {
		if b.outside() {
			return nearer(c, b)
		}
		return b
	}
	side := -1.0
	if c.v > 0 {
		a, b, side = b, a, 1
	}
	switch border := c.wall(side, math.Abs(c.v)); {
	case !a.outside():
		return a
	case b.outside() && b.distance() == inf:
		return a
	case b.outside():
		return nearer(a, farther(b, border))
	case math.Abs(c.v) <= c.noise:
		return b
	default:
		return nearer(a, border)
	}
}

// smoothly returns the dual of a smooth operation on a0 + a and b0 + b.
func smoothly(op *graph.Op, at *anchor, a0, b0 float64, a, b dual) dual {
	u, w := a0+a.v, b0+b.v
	if op.Kind == graph.Quotient && math.Abs(w) <= margin*b.noise {
		return dual{v: math.NaN()}
	}
	v, da, db := op.Partials(u, w)
	if op.Kind == graph.Smooth && math.IsNaN(v) {
		return dual{v: v}
	}
	if h, p := geom.Pt(a.v, b.v), geom.Pt(a0, b0); op.Oracle != nil && at.set && h.Magnitude() < tol.Typed*max(1, p.Magnitude()) && !h.IsZero() && op.Oracle.IsKink(p) {
		g := op.Oracle.Beside(p, h) // the oracle cannot see so short a step
		return dual{g.Dot(h), solve.Sum(g.X*a.gx, g.Y*b.gx), solve.Sum(g.X*a.gy, g.Y*b.gy), math.Abs(g.X)*a.noise + math.Abs(g.Y)*b.noise}
	}
	r := dual{v - at.v, solve.Sum(da*a.gx, db*b.gx), solve.Sum(da*a.gy, db*b.gy), math.Abs(da)*a.noise + math.Abs(db)*b.noise}
	if at.set {
		lost := tol.Roundoff * (math.Abs(v) + math.Abs(at.v) + math.Abs(da*u) + math.Abs(db*w))
		if r = r.sharpened(lost, at.a*a.v+at.b*b.v, da*a.v+db*b.v); op.Oracle != nil { // the error of its tangent, back at the anchor
			r.noise += op.Oracle.Blur * math.Hypot(u, w) * math.Hypot(a.v, b.v)
		}
	}
	return r
}

// sharpened mends a difference of two values that has lost digits to rounding.
// The tangents at its two ends rise by first and last, and over a short step
// their mean is the better estimate.
func (a dual) sharpened(lost, first, last float64) dual {
	if mean := (first + last) / 2; math.Abs(mean-a.v) <= lost {
		a.v, lost = mean, min(2*lost, math.Abs(last-first)/4)
	}
	a.noise += lost
	return a
}

// advanceCall returns the dual of c at the anchor's argument plus a.
func advanceCall(c *graph.Primitive, at *anchor, a dual) dual {
	u := at.u + a.v
	end, side := c.Domain.Lo, -1.0
	if c.Domain.Hi-u < u-end {
		end, side = c.Domain.Hi, 1
	}
	over := side * (at.u - end + a.v)
	if over > a.noise {
		return a.wall(side, over)
	}
	onEdge := over >= -a.noise && !a.overflowed() || side*(u-end) >= 0
	if onEdge {
		u = end
	}
	v := c.Value(u)
	left, right := c.Slopes(u, v)
	slope := right
	if onEdge && side > 0 || !onEdge && u == at.u && a.v < 0 {
		slope = left
	}
	if onEdge && !geom.Finite(v+slope) { // the nearest point at which it is not vertical stands in
		u = end - side*max(a.noise, 2*tol.Roundoff*math.Abs(end), 1e-300)
		inner := c.Value(u)
		if slope, _ = c.Slopes(u, inner); !geom.Finite(v) {
			v = inner
		}
		most := min(steepest/a.gradient().Norm(), vast)
		slope = min(max(slope, -most), most)
		if -speck < over && over < -a.noise { // a step from the edge that is lost in u, as for asin at 1: it steepens as a root does
			slope *= math.Sqrt(math.Abs((u - end) / over))
		}
	}
	if !geom.Finite(v + slope) {
		if v == inf && c.Restricted { // a hole in the domain
			return a.wall(0, 0)
		}
		slope = min(max(slope, -vast), vast)
		return dual{min(max(v, -vast), vast) - at.v, slope * a.gx, slope * a.gy, vast / 64}
	}
	r := dual{v - at.v, slope * a.gx, slope * a.gy, math.Abs(slope) * a.noise}
	if !at.set {
		return r
	}
	first := at.b
	if a.v < 0 {
		first = at.a
	}
	return r.sharpened(tol.Roundoff*(math.Abs(v)+math.Abs(at.v)+math.Abs(slope*u)), first*a.v, slope*a.v)
}

// form returns the terms of degree 2 at (x, y).
func form(q *graph.Quadratic, x, y float64) dual {
	xx, xy, yy := q.XX*x*x, q.XY*x*y, q.YY*y*y
	return dual{xx + xy + yy, 2*q.XX*x + q.XY*y, 2*q.YY*y + q.XY*x, 4 * tol.Roundoff * (math.Abs(xx) + math.Abs(xy) + math.Abs(yy))}
}

// gradientNoise bounds the change of the gradient as the point moves by its noise.
func gradientNoise(q *graph.Quadratic, noise float64) float64 {
	return 2 * (math.Abs(q.XX) + math.Abs(q.XY) + math.Abs(q.YY)) * noise
}
