package figure

import (
	"math"
	"slices"

	"figgen/internal/draw/view"
	"figgen/internal/layout"
	"figgen/internal/layout/numeral"
	"figgen/internal/scene"
)

// readouts are the values that a figure prints.
type readouts struct {
	all    []*printed
	shared bool // they stand once above the figure, and not each above its view
}

// printed is a quantity of one view, with the digits that suit it through the sweep.
type printed struct {
	view.Series
	view  int
	style numeral.Style
	known map[float64]bool // the values for which style was chosen
}

// newReadouts prints the values once, above the figure, unless two views
// disagree on one; then, as for a single view with a title, each view prints its own.
func newReadouts(s *scene.Scene) readouts {
	var own, once []*printed
	agreed := len(s.Views) > 1 || title(s, 0, s.Kept[0]) == ""
	same := func(a, b []float64) bool { return slices.Compare(a, b) == 0 } // NaN equals NaN here
	for i, survey := range s.Surveys {
		for _, series := range survey.Series {
			p := &printed{Series: series, view: i}
			if j := slices.IndexFunc(once, func(q *printed) bool { return q.Name == p.Name }); j < 0 {
				once = append(once, p)
			} else if !slices.EqualFunc(once[j].Values, p.Values, same) {
				agreed = false
			}
			if !s.Views[i].Hide[view.PartReadout] {
				own = append(own, p)
			}
		}
	}
	r := readouts{all: own, shared: agreed}
	if agreed {
		if r.all = once; slices.ContainsFunc(s.Views, func(v *view.Spec) bool { return v.Hide[view.PartReadout] }) {
			r.all = nil
		}
	}
	for _, p := range r.all {
		p.style, p.known = numeral.For(p.Values...), map[float64]bool{}
		if p.Pair {
			p.style = numeral.ForPairs(p.Values[0], p.Values[1])
		}
		for _, v := range slices.Concat(p.Values...) {
			p.known[v] = true
		}
	}
	return r
}

// write sets the readouts of a frame, given the values of each quantity in it.
func (r readouts) write(frame *layout.Frame, values func(*printed) []float64) {
	frame.Readout = nil
	for i := range frame.Panels {
		frame.Panels[i].Readout = nil
	}
	for _, p := range r.all {
		readout := &frame.Readout
		if !r.shared {
			readout = &frame.Panels[p.view].Readout
		}
		*readout = append(*readout, layout.Reading{Name: p.Name, Value: p.write(values(p))})
	}
}

// in returns the values in frame k of the sweep.
func (p *printed) in(k int) []float64 {
	values := make([]float64, len(p.Values))
	for n := range values {
		values[n] = p.Values[n][k]
	}
	return values
}

func (p *printed) write(values []float64) string {
	style := p.style
	if slices.ContainsFunc(values, func(v float64) bool { return !p.known[v] && !math.IsNaN(v) }) {
		style = style.With(values...)
	}
	switch {
	case p.Pair:
		return style.Pair(values[0], values[1])
	case len(values) == 2:
		return style.Interval(values[0], values[1])
	}
	return style.Write(values[0])
}
