package figure

import (
	"math"
	"slices"

	"figgen/internal/draw/view"
	"figgen/internal/layout"
	"figgen/internal/layout/numeral"
	"figgen/internal/scene"
)

// series is a reading over all frames: one list of numbers, or the two lists of an interval's bounds.
type series struct {
	name   string
	values [][]float64
}

// addReadouts prints the values once, above the figure, unless two views
// disagree on one; then, as for a single view with a title, each view prints its own.
func addReadouts(f *layout.Figure, s *scene.Scene) {
	byView := readings(s)
	all, agreed := merged(byView)
	hides := func(v view.Spec) bool { return v.Hide[view.PartReadout] }
	if agreed && (len(s.Views) > 1 || f.Panels[0].Title == "") {
		if !slices.ContainsFunc(s.Views, hides) {
			f.Readout = readout(all)
		}
		return
	}
	for i, v := range s.Views {
		if !hides(v) {
			f.Panels[i].Readout = readout(byView[i])
		}
	}
}

func readings(s *scene.Scene) [][]series {
	swept := ""
	if s.Sweep != nil {
		swept = s.Sweep.Over
	}
	byView := make([][]series, len(s.Views))
	for k := range s.Frames() {
		for i, in := range s.Frame(k).Views {
			for j, r := range s.Views[i].Readings(in, swept) {
				if k == 0 {
					byView[i] = append(byView[i], series{r.Name, make([][]float64, len(r.Values))})
				}
				for n, v := range r.Values {
					byView[i][j].values[n] = append(byView[i][j].values[n], v)
				}
			}
		}
	}
	return byView
}

// merged lists each quantity once, and reports whether the views agree on all of them.
func merged(byView [][]series) (all []series, agreed bool) {
	same := func(a, b []float64) bool { return slices.Compare(a, b) == 0 } // NaN equals NaN here
	for _, s := range slices.Concat(byView...) {
		i := slices.IndexFunc(all, func(t series) bool { return t.name == s.name })
		if i < 0 {
			all = append(all, s)
		} else if !slices.EqualFunc(all[i].values, s.values, same) {
			return nil, false
		}
	}
	return all, true
}

func readout(all []series) layout.Readout {
	var r layout.Readout
	for _, s := range all {
		style := numeral.For(s.values...)
		field := layout.Field{{s.name + " = {}"}}
		if len(s.values) == 2 {
			field = append(field, intervalCells(s.values[0], s.values[1], style)...)
		} else {
			cell := make(layout.Cell, len(s.values[0]))
			for k, v := range s.values[0] {
				cell[k] = style.Write(v)
			}
			field = append(field, cell)
		}
		r = append(r, field)
	}
	return r
}

// intervalCells writes an interval in two cells, one for each bound with its bracket.
func intervalCells(lower, upper []float64, style numeral.Style) []layout.Cell {
	first, second := make(layout.Cell, len(lower)), make(layout.Cell, len(lower))
	for k := range lower {
		opening, closing := "[", "]"
		if math.IsInf(lower[k], 0) {
			opening = "("
		}
		if math.IsInf(upper[k], 0) {
			closing = ")"
		}
		if lower[k] > upper[k] {
			first[k] = `\emptyset`
		} else {
			first[k], second[k] = opening+style.Write(lower[k])+`{,}\ `, style.Write(upper[k])+closing
		}
	}
	return []layout.Cell{first, second}
}
