// Package view turns the mathematics of one frame into marks. Each kind of
// view is one file, with two pure functions: what a window should hold, and the
// marks for a given window.
package view

// Spec is what a scene says of one view for all of its frames.
type Spec struct {
	Kind *Kind
	X, Y *[2]float64 // the window, finite and increasing; nil is automatic

	Title, XLabel, YLabel *string // nil takes the kind's own; "" draws none
	Hide                  Hidden

	Own      []string // the parameters that this view sets for itself
	Function string   // the formula that this view shows in place of f, if any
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

// HasOwnResults reports whether the view's interval may differ from the scene's.
func (s Spec) HasOwnResults() bool { return len(s.Own) > 0 || s.Function != "" }
