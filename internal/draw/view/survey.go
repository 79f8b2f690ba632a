package view

import (
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/window"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

// Survey gathers what must be known of all a view's frames before any is drawn, in one pass over them.
type Survey struct {
	Series []Series // what the view prints

	idle   bool
	frames int
	passed Framing
}

// Series is a Reading over all frames: one list of numbers, or the two lists of an interval's bounds.
type Series struct {
	Name   string
	Values [][]float64
	Pair   bool
}

// NewSurvey returns a Survey that has seen no frame.
// Unless the view is to be drawn, it measures only what LeavesOut needs.
func NewSurvey(spec *Spec, drawn bool) *Survey {
	return &Survey{idle: !drawn && spec.YScale != mark.Log, passed: Framing{spec: spec, extent: Extent{Xbar: geom.Empty, Eps: geom.Empty}}}
}

// Measure takes the numbers of the next frame, which must also go to Pass or to Framing.
func (s *Survey) Measure(v quantity.Values) {
	if s.idle {
		return
	}
	spec := s.passed.spec
	for _, part := range spec.parts(v) {
		part.measure(&s.passed.extent)
	}
	readings := spec.Readings(v)
	for _, r := range readings {
		if !slices.ContainsFunc(s.Series, func(known Series) bool { return known.Name == r.Name }) {
			added := Series{r.Name, make([][]float64, len(r.Values)), r.Pair}
			for n := range added.Values {
				added.Values[n] = slices.Repeat([]float64{window.Free}, s.frames)
			}
			s.Series = append(s.Series, added)
		}
	}
	for _, series := range s.Series {
		for n, value := range series.Pick(readings) {
			series.Values[n] = append(series.Values[n], value)
		}
	}
	s.frames++
}

// Pick returns the values that some readings give the series. They are NaN if it is not among them.
func (s Series) Pick(readings []Reading) []float64 {
	if i := slices.IndexFunc(readings, func(r Reading) bool { return r.Name == s.Name }); i >= 0 {
		return readings[i].Values
	}
	return slices.Repeat([]float64{window.Free}, len(s.Values))
}

// Pass takes in a frame that will not be seen again. What its window should hold
// is judged by how far the sweep has ranged so far.
func (s *Survey) Pass(v quantity.Values) {
	if !s.idle {
		s.passed.take(v, -1, 0)
	}
}

// Framing returns what the window must hold, given the frames that did not go to Pass.
func (s *Survey) Framing(frames []quantity.Values) *Framing {
	f := &Framing{spec: s.passed.spec, extent: s.passed.extent, frames: frames}
	if recast := f.spec.Kind.Recast; recast != nil {
		f.spec = recast(f.spec, frames)
	}
	f.fitter.Axes = f.spec.windowAxes()
	if own := f.spec.Kind.Frame; own != nil {
		f.own, f.settled = own(f.spec, frames)
		return f
	}
	f.fitter.Merge(&s.passed.fitter)
	for k, v := range frames {
		f.take(v, k, len(frames))
	}
	return f
}

// LeavesOut reports whether a log scale on an axis, 0 for x or 1 for y, hides a mark or a part of a curve.
func (s *Survey) LeavesOut(axis int, frames []quantity.Values) bool {
	if axis == 1 {
		f := s.Framing(frames)
		if slices.ContainsFunc(slices.Concat(f.fitter.Across(f.Window().X)...), func(y float64) bool { return y <= 0 && geom.Finite(y) }) {
			return true
		}
	}
	for k, v := range frames {
		if slices.ContainsFunc(s.passed.spec.UserPoints(v, k == 0), func(p quantity.Point) bool { return [2]float64{p.X, p.Y}[axis] <= 0 }) {
			return true
		}
	}
	return false
}
