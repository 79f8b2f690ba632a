package graph

import (
	"fmt"
	"math"
	"strconv"

	"figgen/internal/formula/solve"
	"figgen/internal/geom"
)

// Shape is what the rules of composition show of a step. Convex and Concave
// each imply that its domain is convex.
type Shape struct {
	Lo, Hi          float64 // bounds on its values
	Convex, Concave bool
}

var unknown = Shape{Lo: -inf, Hi: inf}

func (s Shape) flat() bool { return s.Convex && s.Concave }

func (s Shape) negated() Shape { return Shape{-s.Hi, -s.Lo, s.Concave, s.Convex} }

// scaled is the shape of k·s + m. Nothing is known of one that becomes −∞.
func (s Shape) scaled(k, m float64, infinite bool) Shape {
	switch {
	case k == 0:
		return Shape{m, m, s.Convex || s.Concave, s.Convex || s.Concave}
	case k < 0 && infinite:
		return unknown
	case k < 0:
		s = s.negated()
	}
	return Shape{math.Abs(k)*s.Lo + m, math.Abs(k)*s.Hi + m, s.Convex, s.Concave}
}

// abs is the shape of |s|.
func (s Shape) abs() Shape {
	switch {
	case s.Lo >= 0:
		return s
	case s.Hi <= 0:
		return s.negated()
	}
	return Shape{0, max(-s.Lo, s.Hi), s.flat(), false}
}

// Shapes returns the shape of each step, where each of the affine functions is at most 0.
func (p *Program) Shapes(planes []*Quadratic) []Shape {
	shapes := make([]Shape, len(p.Steps))
	for i := range p.Steps {
		s, r := &p.Steps[i], unknown
		if s.Op.Curvature != nil {
			r = s.Op.Curvature(p, s, shapes)
		} else if s.Kind == Variable {
			r.Convex, r.Concave = true, true
		}
		if q := s.Node.Poly; q != nil {
			r = Shape{max(r.Lo, q.least()), min(r.Hi, -q.negated().least()), q.isConvex(), q.negated().isConvex()}
			if q.Degree() == 1 {
				r.Lo, r.Hi = max(r.Lo, -upperBound(q.negated(), planes)), min(r.Hi, upperBound(q, planes))
			}
		}
		if !(r.Lo <= r.Hi) {
			r.Lo, r.Hi = -inf, inf
		}
		shapes[i] = r
	}
	return shapes
}

// upperBound returns a bound on an affine q that one of the half-planes gives.
func upperBound(q *Quadratic, planes []*Quadratic) float64 {
	bound := inf
	for _, p := range planes {
		if k := (q.X*p.X + q.Y*p.Y) / (p.X*p.X + p.Y*p.Y); k > 0 && solve.Sum(q.X*p.Y, -q.Y*p.X) == 0 {
			bound = min(bound, solve.Sum(q.C, -k*p.C))
		}
	}
	return bound
}

// IsPowerOfNorm reports whether a Call is a root, or a higher power, of a quadratic that is never negative.
func (s *Step) IsPowerOfNorm() bool {
	q := s.Node.A.Poly
	return s.G.Power >= 0.5 && q != nil && q.least() >= 0
}

// isTotal reports whether step i is a polynomial, or the least of some.
func (p *Program) isTotal(i int32) bool {
	s := p.Steps[i]
	return s.Node.Poly != nil || s.Kind == Lesser && p.Steps[s.B].Node.Poly != nil && p.isTotal(s.A)
}

func productShape(p *Program, s *Step, of []Shape) Shape {
	isLogOf := func(log, of int32) bool { return p.Steps[log].G == Log && p.Steps[log].A == of }
	switch a, b := of[s.A], of[s.B]; {
	case s.A == s.B:
		a = a.abs()
		return Shape{a.Lo * a.Lo, a.Hi * a.Hi, a.Convex, false}
	case a.flat() && isLogOf(s.B, s.A) || b.flat() && isLogOf(s.A, s.B):
		return Shape{-1 / math.E, inf, true, false}
	case a.Lo >= 0 && b.Lo >= 0:
		return Shape{Lo: a.Lo * b.Lo, Hi: inf}
	}
	return unknown
}

// quotientShape knows ‖affine‖²/b for a concave b ≥ 0, of which 1/b is a case.
func quotientShape(_ *Program, s *Step, of []Shape) Shape {
	a, b := of[s.A], of[s.B]
	if a.Lo < 0 || b.Lo < 0 {
		return unknown
	}
	q := s.Node.A.Poly
	return Shape{0, inf, q != nil && q.least() >= 0 && b.Concave && b.Hi > 0, false}
}

func callShape(_ *Program, s *Step, of []Shape) Shape {
	r := s.G.shapeOf(of[s.A])
	r.Convex = r.Convex || s.IsPowerOfNorm()
	return r
}

// shapeOf returns the shape of g(a).
func (g *Primitive) shapeOf(a Shape) Shape {
	r := unknown
	if g.Value == nil { // an oracle, whose slopes far out would take searches
		r.Convex = g.ConvexOn == geom.All && a.flat()
		return r
	}
	lo, hi := max(a.Lo, g.Domain.Lo), min(a.Hi, g.Domain.Hi)
	covers := func(on geom.Span) bool { return on.Lo <= lo && hi <= on.Hi && lo <= hi && on.Lo < on.Hi }
	convex, concave := covers(g.ConvexOn), covers(g.ConcaveOn)
	if !convex && !concave {
		return r
	}
	// The slope of g is monotone, so its signs at the ends tell whether g is.
	from, to := max(lo, -solve.Far), min(hi, solve.Far)
	first, last := g.Value(from), g.Value(to)
	_, start := g.Slopes(from, first)
	end, _ := g.Slopes(to, last)
	rises, falls := start >= 0 && end >= 0, start <= 0 && end <= 0
	if rises && geom.Finite(lo) && geom.Finite(first) {
		r.Lo = first
	} else if g.Name != "" && g.Over(geom.Span{Lo: lo, Hi: hi}).Value.Lo >= 0 {
		r.Lo = 0
	}
	if (a.Lo >= g.Domain.Lo || a.Concave) && (a.Hi <= g.Domain.Hi || a.Convex) { // the domain stays convex
		r.Convex = convex && (a.flat() || rises && a.Convex || falls && a.Concave)
		r.Concave = concave && (a.flat() || rises && a.Concave || falls && a.Convex)
	}
	return r
}

// Dent words a proof that f is not convex: its values at three points of a line,
// of which the middle one is above the chord of the others, or outside the domain.
func Dent(at [3]string, f [3]float64, chord float64) string {
	// Values get enough digits to show the gap between f and the chord.
	size := max(math.Abs(f[0]), math.Abs(f[2]), math.Abs(chord))
	digits := min(max(4, 3+math.Ceil(math.Log10(size/(f[1]-chord)))), 17)
	show := func(y float64) string { return strconv.FormatFloat(y+0, 'g', int(digits), 64) }
	ends := fmt.Sprintf("f(%s) = %s and f(%s) = %s", at[0], show(f[0]), at[2], show(f[2]))
	if f[1] == inf {
		return fmt.Sprintf("f is not convex: f(%s) = +∞, between %s", at[1], ends)
	}
	return fmt.Sprintf("f is not convex: f(%s) = %s is above %s, the height there of the chord between %s", at[1], show(f[1]), show(chord), ends)
}
