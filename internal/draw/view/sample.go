package view

import (
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/pkg/epssub"
)

// A curve is sampled at the picture's resolution, so its cost does not grow with its pieces.
const (
	stepLength = 5.0  // points between the first, even samples
	flatness   = 0.03 // points that a chord may stray from the curve
	finestStep = 0.01 // points; a step this short is not halved again
	maxKnots   = 400  // with more breakpoints than this in view, halving finds those that show
)

// sample is an interval-valued function at X, cut off a window's height beyond
// the window. A curve has Lower = Upper.
type sample struct {
	X float64
	epssub.Interval
}

type sampler struct {
	at     func(float64) epssub.Interval
	window mark.Window
	unit   mark.Point // of length, in data units
	out    []sample
}

// sampleOver samples at the knots in a span and at even steps, then halves each
// step until its chord is flat. It returns the runs on which the set is not empty.
func (p *Plot) sampleOver(span mark.Span, knots []float64, at func(float64) epssub.Interval) [][]sample {
	span = mark.Span{Lo: max(span.Lo, p.X.Lo), Hi: min(span.Hi, p.X.Hi)}
	if span.Lo > span.Hi {
		return nil
	}
	s := sampler{at: at, window: p.Window, unit: pt(p.Unit().X*p.coarseness, p.Unit().Y*p.coarseness)}
	steps := max(int(math.Ceil(span.Size()/s.unit.X/stepLength)), 2) // the set may be empty at both ends
	xs := []float64{span.Lo, span.Hi}
	for i := 1; i < steps; i++ {
		xs = append(xs, span.At(float64(i)/float64(steps)))
	}
	if knots = within(knots, span); len(knots) <= maxKnots {
		xs = append(xs, knots...)
	}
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

func (s *sampler) take(x float64) sample {
	v, reach := s.at(x), s.window.Y.Grow(1)
	if !v.IsEmpty() {
		v = epssub.Interval{Lower: reach.Clamp(v.Lower), Upper: reach.Clamp(v.Upper)}
	}
	return sample{x, v}
}

// refine adds the samples strictly between a and b.
func (s *sampler) refine(a, b sample) {
	x := a.X + (b.X-a.X)/2
	if b.X-a.X < finestStep*s.unit.X || x <= a.X || x >= b.X || a.IsEmpty() && b.IsEmpty() {
		return
	}
	m := s.take(x)
	whole := !a.IsEmpty() && !m.IsEmpty() && !b.IsEmpty()
	if whole && s.flat(b.X-a.X, a.Lower, m.Lower, b.Lower) && s.flat(b.X-a.X, a.Upper, m.Upper, b.Upper) {
		return
	}
	s.refine(a, m)
	s.out = append(s.out, m)
	s.refine(m, b)
}

// flat reports whether the middle height is on the chord of a step, or the whole step is out of sight.
func (s *sampler) flat(step, left, middle, right float64) bool {
	if y := s.window.Y; min(left, middle, right) > y.Hi || max(left, middle, right) < y.Lo {
		return true
	}
	run, rise := step/s.unit.X, (right-left)/s.unit.Y
	sag := math.Abs(middle-(left+(right-left)/2)) / s.unit.Y
	return sag*run <= flatness*math.Hypot(run, rise)
}

func runs(samples []sample) [][]sample {
	var found [][]sample
	for len(samples) > 0 {
		n := slices.IndexFunc(samples, sample.IsEmpty)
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

// within returns the part of a sorted list that lies in a span.
func within(sorted []float64, span mark.Span) []float64 {
	lo, _ := slices.BinarySearch(sorted, span.Lo)
	hi, found := slices.BinarySearch(sorted, span.Hi)
	if found {
		hi++
	}
	return sorted[lo:max(lo, hi)]
}

// edges returns the lower and upper polylines of a run.
func edges(run []sample) (lower, upper []mark.Point) {
	lower, upper = make([]mark.Point, len(run)), make([]mark.Point, len(run))
	for i, s := range run {
		lower[i], upper[i] = pt(s.X, s.Lower), pt(s.X, s.Upper)
	}
	return lower, upper
}

// graphOf samples a continuous function over a span.
func (p *Plot) graphOf(span mark.Span, knots []float64, f func(float64) float64) [][]mark.Point {
	var lines [][]mark.Point
	for _, run := range p.sampleOver(span, knots, func(x float64) epssub.Interval {
		y := f(x)
		return epssub.Interval{Lower: y, Upper: y}
	}) {
		line, _ := edges(run)
		lines = append(lines, line)
	}
	return lines
}
