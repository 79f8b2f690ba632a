package figure

import (
	"math"
	"slices"

	"figgen/internal/draw/view"
	"figgen/internal/layout"
	"figgen/internal/layout/numeral"
	"figgen/internal/scene"
)

// addReadouts prints the values once, above the figure, unless two views
// disagree on one; then, as for a single view with a title, each view prints its own.
func addReadouts(f *layout.Figure, s *scene.Scene) {
	var byView [][]view.Series
	for _, survey := range s.Surveys {
		byView = append(byView, survey.Series)
	}
	all, agreed := merged(byView)
	hides := func(v *view.Spec) bool { return v.Hide[view.PartReadout] }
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

// merged lists each quantity once, and reports whether the views agree on all of them.
func merged(byView [][]view.Series) (all []view.Series, agreed bool) {
	same := func(a, b []float64) bool { return slices.Compare(a, b) == 0 } // NaN equals NaN here
	for _, s := range slices.Concat(byView...) {
		i := slices.IndexFunc(all, func(t view.Series) bool { return t.Name == s.Name })
		if i < 0 {
			all = append(all, s)
		} else if !slices.EqualFunc(all[i].Values, s.Values, same) {
			return nil, false
		}
	}
	return all, true
}

func readout(all []view.Series) layout.Readout {
	var r layout.Readout
	for _, s := range all {
		style := numeral.For(s.Values...)
		field := layout.Field{{s.Name + " = {}"}}
		if len(s.Values) == 2 {
			field = append(field, intervalCells(s.Values[0], s.Values[1], style)...)
		} else {
			cell := make(layout.Cell, len(s.Values[0]))
			for k, v := range s.Values[0] {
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
