package plane

import (
	"math"

	"figgen/pkg/plq"
)

// shape is what the rules of composition show of a step. Convex and concave
// each imply that its domain is convex.
type shape struct {
	lo, hi          float64 // bounds on its values
	convex, concave bool
}

var unknown = shape{lo: -inf, hi: inf}

func (s shape) flat() bool { return s.convex && s.concave }

func (s shape) negated() shape { return shape{-s.hi, -s.lo, s.concave, s.convex} }

// abs is the shape of |s|.
func (s shape) abs() shape {
	switch {
	case s.lo >= 0:
		return s
	case s.hi <= 0:
		return s.negated()
	}
	return shape{0, max(-s.lo, s.hi), s.flat(), false}
}

// provedConvex reports whether the rules show that f is convex.
func (f *Function) provedConvex() bool {
	var planes []*quadratic
	for _, wall := range f.walls(f.shapes(nil)) {
		if wall.isAffine() {
			planes = append(planes, wall.poly)
		}
	}
	return f.shapes(planes)[f.root].convex
}

// shapes returns the shape of each step, where each of the affine functions is at most 0.
func (f *Function) shapes(planes []*quadratic) []shape {
	shapes := make([]shape, len(f.steps))
	for i, s := range f.steps {
		r := f.shapeOf(s, shapes)
		if q := s.node.poly; q != nil {
			r = shape{max(r.lo, q.least()), min(r.hi, -q.negated().least()), q.isConvex(), q.negated().isConvex()}
			if q.degree() == 1 {
				r.lo, r.hi = max(r.lo, -upperBound(q.negated(), planes)), min(r.hi, upperBound(q, planes))
			}
		}
		if !(r.lo <= r.hi) {
			r.lo, r.hi = -inf, inf
		}
		shapes[i] = r
	}
	return shapes
}

// upperBound returns a bound on an affine q that one of the half-planes gives.
func upperBound(q *quadratic, planes []*quadratic) float64 {
	bound := inf
	for _, p := range planes {
		if k := (q.x*p.x + q.y*p.y) / (p.x*p.x + p.y*p.y); k > 0 && sum(q.x*p.y, -q.y*p.x) == 0 {
			bound = min(bound, sum(q.c, -k*p.c))
		}
	}
	return bound
}

func (f *Function) shapeOf(s step, shapes []shape) shape {
	a, b := shapes[s.a], shapes[s.b]
	switch s.op {
	case opAffine:
		if s.k == 0 {
			return shape{s.m, s.m, a.convex || a.concave, a.convex || a.concave}
		} else if s.k < 0 {
			a = a.negated()
		}
		return shape{math.Abs(s.k)*a.lo + s.m, math.Abs(s.k)*a.hi + s.m, a.convex, a.concave}
	case opAdd:
		return shape{a.lo + b.lo, a.hi + b.hi, a.convex && b.convex, a.concave && b.concave}
	case opMul:
		return f.productShape(s, a, b)
	case opDiv:
		return f.quotientShape(s, shapes)
	case opAbs:
		return a.abs()
	case opMax:
		return shape{max(a.lo, b.lo), max(a.hi, b.hi), a.convex && b.convex, false}
	case opMin: // its domain is a union, so it is concave only if both are finite everywhere
		return shape{min(a.lo, b.lo), max(a.hi, b.hi), false, f.isTotal(s.a) && f.isTotal(s.b) && a.concave && b.concave}
	case opNorm:
		return shape{0, inf, a.abs().convex && b.abs().convex, false}
	case opSoftMax:
		return shape{max(a.lo, b.lo), inf, a.convex && b.convex, false}
	case opCurve:
		r := s.curve.shapeOf(a)
		if s.isPowerOfNorm() {
			r.convex = true
		}
		return r
	case opIf:
		if s.node.b.isNowhere() {
			return shape{a.lo, a.hi, a.convex && shapes[s.c].convex, a.concave && shapes[s.c].convex}
		}
		return shape{min(a.lo, b.lo), max(a.hi, b.hi), false, false}
	}
	return unknown
}

// isPowerOfNorm reports whether a curve is a root, or a higher power, of a quadratic that is never negative.
func (s *step) isPowerOfNorm() bool {
	q := s.node.a.poly
	return s.curve.power >= 0.5 && q != nil && q.least() >= 0
}

// isTotal reports whether step i is a polynomial, or the least of some.
func (f *Function) isTotal(i int32) bool {
	s := f.steps[i]
	return s.node.poly != nil || s.op == opMin && f.steps[s.b].node.poly != nil && f.isTotal(s.a)
}

func (f *Function) productShape(s step, a, b shape) shape {
	isLogOf := func(log, of int32) bool { return f.steps[log].curve == table["log"] && f.steps[log].a == of }
	switch {
	case s.a == s.b:
		a = a.abs()
		return shape{a.lo * a.lo, a.hi * a.hi, a.convex, false}
	case a.flat() && isLogOf(s.b, s.a) || b.flat() && isLogOf(s.a, s.b):
		return shape{-1 / math.E, inf, true, false}
	case a.lo >= 0 && b.lo >= 0:
		return shape{lo: a.lo * b.lo, hi: inf}
	}
	return unknown
}

// quotientShape knows ‖affine‖²/b for a concave b ≥ 0, of which 1/b is a case.
func (f *Function) quotientShape(s step, shapes []shape) shape {
	a, b := shapes[s.a], shapes[s.b]
	if a.lo < 0 || b.lo < 0 {
		return unknown
	}
	q := s.node.a.poly
	return shape{0, inf, q != nil && q.least() >= 0 && b.concave && b.hi > 0, false}
}

// shapeOf returns the shape of c(a).
func (c *Curve) shapeOf(a shape) shape {
	lo, hi := max(a.lo, c.domain.Lower), min(a.hi, c.domain.Upper)
	covers := func(on plq.Interval) bool { return on.Lower <= lo && hi <= on.Upper && lo <= hi }
	convex, concave := covers(c.convexOn), covers(c.concaveOn)
	if !convex && !concave {
		return unknown
	}
	// The slope of c is monotone, so its signs at the ends tell whether c is.
	const far = 1e300
	from, to := max(lo, -far), min(hi, far)
	first, last := c.value(from), c.value(to)
	_, start := c.slopes(from, first)
	end, _ := c.slopes(to, last)
	rises, falls := start >= 0 && end >= 0, start <= 0 && end <= 0
	r := unknown
	switch {
	case c.name == "exp" || c.name == "cosh" || c.name == "^" && (lo >= 0 || convex):
		r.lo = 0
		if rises && finite(lo) {
			r.lo = first
		}
	case rises && finite(lo) && finite(first):
		r.lo = first
	}
	if (a.lo >= c.domain.Lower || a.concave) && (a.hi <= c.domain.Upper || a.convex) { // the domain stays convex
		r.convex = convex && (a.flat() || rises && a.convex || falls && a.concave)
		r.concave = concave && (a.flat() || rises && a.concave || falls && a.convex)
	}
	return r
}
