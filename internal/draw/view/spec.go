// Package view turns the quantities of one frame into marks. Each kind of view is
// one file with a list of layers. A layer takes one quantity, and says what a
// window should hold of it and what to draw in a given window.
package view

import (
	"figgen/internal/draw/mark"
	"figgen/internal/quantity"
)

// Spec is what a scene says of one view for all of its frames.
type Spec struct {
	Kind *Kind
	X, Y *[2]float64 // the window, finite and increasing; nil is automatic

	Title, XLabel, YLabel *string // nil takes the kind's own; "" draws none
	Hide                  Hidden
	Look

	Function string                 // the formula that this view shows in place of f, if any
	Shown    []*quantity.Param      // the swept parameter, and those that this view sets for itself
	Given    map[*quantity.Key]bool // which of the kind's keys the scene gives
	// Group is the same for views that differ only in their parameters. They invite
	// comparison, so they share a window and a legend.
	Group string
}

// Look is how a view's axes and legend are drawn.
type Look struct {
	Axes           mark.Axes
	XScale, YScale mark.Scale
	EqualAspect    bool
	InlineLegend   bool
	WholeX         bool // the abscissa counts, so its ticks are whole numbers
}

// Hidden is the set of parts that a view leaves out, by their names in Parts.
type Hidden map[string]bool

// The parts of a view that can be hidden.
const (
	PartTitle   = "title"
	PartLegend  = "legend"
	PartReadout = "readout"
	PartGrid    = "grid"
	PartShading = "shading"
)

// Parts lists what `hide` takes.
func Parts() []string { return []string{PartTitle, PartLegend, PartReadout, PartGrid, PartShading} }

func (s *Spec) parts(v quantity.Values) []part {
	var parts []part
	for _, l := range s.Kind.allLayers() {
		parts = append(parts, l.parts(v)...)
	}
	return parts
}

// Check returns what is wrong with one frame of the view.
func (s *Spec) Check(v quantity.Values) (faults []*quantity.Fault) {
	for _, part := range s.parts(v) {
		if fault := part.check(s); fault != nil {
			faults = append(faults, fault)
		}
	}
	return faults
}
