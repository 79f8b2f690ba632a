package sample

import (
	"math"
	"slices"

	"figgen/internal/geom"
	"figgen/pkg/plq"
)

// FinestStep is the length, in points, of a step of Sets that is not halved again.
const FinestStep = 0.01

// Set is an interval-valued function at X, cut off a window's height beyond the window.
type Set struct {
	X float64
	plq.Interval
}

// Sets samples a function whose two bounds have no narrow features, as when they
// are monotone, convex or concave. It starts from the knots in a span and even steps,
// and halves each step until it is straight. It returns the runs on which the set is not empty.
func (g Grid) Sets(span geom.Span, knots []float64, at func(float64) plq.Interval) [][]Set {
	span = geom.Span{Lo: max(span.Lo, g.window.X.Lo), Hi: min(span.Hi, g.window.X.Hi)}
	if span.Lo > span.Hi {
		return nil
	}
	s := sets{Grid: g, at: at}
	steps := max(int(math.Ceil(g.width(span.Lo, span.Hi)/stepLength)), 2) // the set may be empty at both ends
	xs := []float64{span.Lo, span.Hi}
	for i := 1; i < steps; i++ {
		xs = append(xs, g.between(span.Lo, span.Hi, float64(i)/float64(steps)))
	}
	xs = append(xs, Within(knots, span)...)
	slices.Sort(xs)
	for i, x := range slices.Compact(xs) {
		next := s.take(x)
		if i > 0 {
			s.refine(s.out[len(s.out)-1], next)
		}
		s.out = append(s.out, next)
	}
	return runs(s.out)
}

// Abscissae returns, in order, where a curve is sampled when it is traced. As the
// knots of Sets, they make the edge of a set follow the curve, whatever it does.
func (g Grid) Abscissae(c Curve) (xs []float64) {
	d := g.Trace(c)
	for _, p := range slices.Concat(d.Lines...) {
		xs = append(xs, p.X)
	}
	for _, e := range d.Ends {
		xs = append(xs, e.X)
	}
	slices.Sort(xs)
	return slices.Compact(xs)
}

type sets struct {
	Grid
	at  func(float64) plq.Interval
	out []Set
}

func (s *sets) take(x float64) Set {
	v := s.at(x)
	if !v.IsEmpty() {
		v = plq.Interval{Lower: s.reach.Clamp(v.Lower), Upper: s.reach.Clamp(v.Upper)}
	}
	return Set{x, v}
}

// refine adds the samples strictly between a and b.
func (s *sets) refine(a, b Set) {
	x, width := s.between(a.X, b.X, 0.5), s.width(a.X, b.X)
	if width < FinestStep || x <= a.X || x >= b.X || a.IsEmpty() && b.IsEmpty() {
		return
	}
	m := s.take(x)
	whole := !a.IsEmpty() && !m.IsEmpty() && !b.IsEmpty()
	if whole && s.straight(width, a.Lower, m.Lower, b.Lower) && s.straight(width, a.Upper, m.Upper, b.Upper) {
		return
	}
	s.refine(a, m)
	s.out = append(s.out, m)
	s.refine(m, b)
}

func runs(samples []Set) [][]Set {
	var found [][]Set
	for len(samples) > 0 {
		n := slices.IndexFunc(samples, Set.IsEmpty)
		if n < 0 {
			return append(found, samples)
		}
		if n > 0 {
			found = append(found, samples[:n])
		}
		samples = samples[n+1:]
	}
	return found
}

// Edges returns the lower and upper polylines of a run.
func Edges(run []Set) (lower, upper []geom.Point) {
	lower, upper = make([]geom.Point, len(run)), make([]geom.Point, len(run))
	for i, s := range run {
		lower[i], upper[i] = geom.Point{X: s.X, Y: s.Lower}, geom.Point{X: s.X, Y: s.Upper}
	}
	return lower, upper
}
