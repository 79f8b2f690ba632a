package plane

import (
	"math"

	"figgen/internal/geom"
	"figgen/internal/tol"
)

const (
	ulp = tol.Roundoff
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
	set bool // otherwise the step has no value there, and its dual holds its whole value
	v   float64
	// For a choice, a and b are how far its arguments are from v: 0 for both on
	// a kink. For a smooth operation they are its partial derivatives, and for a
	// curve its two slopes at the argument u.
	a, b, u float64
	apex    bool    // a curve's argument is a quadratic, and level there
	moved   float64 // by how much v was changed to put it on 0
}

func length(p geom.Point) float64 { return p.Norm() }

func (a dual) outside() bool        { return math.IsNaN(a.v) }
func (a dual) overflowed() bool     { return a.noise > vast*ulp }
func (a dual) gradient() geom.Point { return geom.Pt(a.gx, a.gy) }

// wall is the dual of a point where sign·a exceeds its bound by the given amount.
func (a dual) wall(sign, by float64) dual { return dual{math.NaN(), sign * a.gx, sign * a.gy, by} }

// distance estimates how far away a wall is. A wall with no normal is the farthest.
func (a dual) distance() float64 {
	if a.gx == 0 && a.gy == 0 {
		return inf
	}
	return a.noise / length(a.gradient())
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
		a.v, a.noise = a.v+c, a.noise+ulp*(math.Abs(c)+math.Abs(a.v))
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
	s, at := &f.steps[i], &anchors[i]
	a, b, a0, b0 := v[s.a], v[s.b], anchors[s.a].v, anchors[s.b].v
	if !at.set {
		a, b, a0, b0 = a.plus(a0), b.plus(b0), 0, 0
	}
	switch s.op {
	case opConst:
		if s.m == inf {
			return dual{v: math.NaN()}
		} else if at.set {
			return dual{}
		}
		return dual{v: s.m}
	case opMin:
		return least(a.plus(at.a), b.plus(at.b))
	case opIf:
		return choose(v[s.c].plus(anchors[s.c].v), a.plus(at.a), b.plus(at.b))
	case opAffine, opAbs, opCurve:
		b = a
	}
	if a.outside() || b.outside() {
		return farther(a, b)
	}
	var r dual
	switch s.op {
	case opAffine:
		if r = a.times(s.k); !at.set {
			r = r.plus(s.m)
		}
	case opAdd:
		r = dual{a.v + b.v, sum(a.gx, b.gx), sum(a.gy, b.gy), a.noise + b.noise}
	case opMul:
		u, w := a0+a.v, b0+b.v
		first, second := a.v*w, a0*b.v
		r = dual{
			first + second, sum(a.gx*w, u*b.gx), sum(a.gy*w, u*b.gy),
			a.noise*(math.Abs(w)+b.noise) + math.Abs(u)*b.noise + ulp*math.Abs(second),
		}
	case opAbs:
		r = greatest(a.plus(a0-math.Abs(a0)), a.times(-1).plus(-a0-math.Abs(a0)))
	case opMax:
		r = greatest(a.plus(at.a), b.plus(at.b))
	case opCurve:
		if q := s.node.a.poly; at.apex { // sqrt(x² − 2x + 1 + y²) cancels beside (1, 0)
			if form := q.form(v[0].v, v[1].v); form.noise < a.noise/1e3 {
				a = form
			}
		}
		if r = s.curve.advance(at, a); r.outside() {
			return r
		}
	default:
		if s.op == opNorm && at.v == 0 {
			a0, b0 = 0, 0
		}
		if r = smoothly(s.op, at, a0, b0, a, b); r.outside() {
			return r
		}
	}
	if r.noise += ulp * math.Abs(r.v); !finite(r.v) {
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

// partials returns a smooth operation's value and its two partial derivatives.
func partials(op op, a, b float64) (v, da, db float64) {
	switch op {
	case opDiv:
		return a / b, 1 / b, -a / b / b
	case opNorm:
		if v = length(geom.Pt(a, b)); v == 0 {
			return 0, 0, 0
		}
		return v, a / v, b / v
	}
	e := math.Exp(-math.Abs(a - b))
	if da, db = 1/(1+e), e/(1+e); a < b {
		da, db = db, da
	}
	return max(a, b) + math.Log1p(e), da, db
}

// smoothly returns the dual of a smooth operation on a0 + a and b0 + b.
func smoothly(op op, at *anchor, a0, b0 float64, a, b dual) dual {
	u, w := a0+a.v, b0+b.v
	if op == opDiv && math.Abs(w) <= margin*b.noise {
		return dual{v: math.NaN()}
	}
	v, da, db := partials(op, u, w)
	r := dual{v - at.v, sum(da*a.gx, db*b.gx), sum(da*a.gy, db*b.gy), math.Abs(da)*a.noise + math.Abs(db)*b.noise}
	if at.set {
		lost := ulp * (math.Abs(v) + math.Abs(at.v) + math.Abs(da*u) + math.Abs(db*w))
		r = r.sharpened(lost, at.a*a.v+at.b*b.v, da*a.v+db*b.v)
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

// advance returns the dual of c at the anchor's argument plus a.
func (c *Curve) advance(at *anchor, a dual) dual {
	u := at.u + a.v
	end, side := c.domain.Lower, -1.0
	if c.domain.Upper-u < u-end {
		end, side = c.domain.Upper, 1
	}
	over := side * (at.u - end + a.v)
	if over > a.noise {
		return a.wall(side, over)
	}
	onEdge := over >= -a.noise && !a.overflowed() || side*(u-end) >= 0
	if onEdge {
		u = end
	}
	v := c.value(u)
	left, right := c.slopes(u, v)
	slope := right
	if onEdge && side > 0 || !onEdge && u == at.u && a.v < 0 {
		slope = left
	}
	if onEdge && !finite(v+slope) { // the nearest point at which it is not vertical stands in
		u = end - side*max(a.noise, 2*ulp*math.Abs(end), 1e-300)
		inner := c.value(u)
		if slope, _ = c.slopes(u, inner); !finite(v) {
			v = inner
		}
		most := min(steepest/length(a.gradient()), vast)
		slope = min(max(slope, -most), most)
	}
	if !finite(v + slope) {
		if v == inf && c.name == "" && c.restricted { // a hole in the domain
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
	return r.sharpened(ulp*(math.Abs(v)+math.Abs(at.v)+math.Abs(slope*u)), first*a.v, slope*a.v)
}
