package view

import (
	"slices"

	"figgen/internal/draw/mark"
)

// Kind is one kind of view.
type Kind struct {
	Name    string
	Aliases []string
	Summary string   // one line, for the schema
	Keys    []string // the scene keys that only this kind takes
	Params  []string // the built-in parameters that it uses, of xbar, eps, lambda, subgradient and cuts
	Convex  bool     // it needs Function.Sub
	// Strict kinds need a convex function even when the scene says nonconvex = true.
	Strict bool
	// Check, if set, reports why a frame cannot be drawn. The fault lies with the first of Keys.
	Check func(Input) error

	Title, XLabel, YLabel string // unless the scene gives its own

	// interest says what the window should hold for one frame.
	interest func(Input, extent) interest
	// across returns the heights of the view's curves over a range of abscissae.
	// It completes the window when the scene gives that range, or when follows is set.
	across  func(Input, mark.Span) []float64
	follows bool
	// fromZero kinds have an abscissa that cannot be negative.
	fromZero bool

	marks func(Input, *Plot) []mark.Mark
	// readings lists what the view prints beyond x̄, ε and the interval.
	readings func(Input) []Reading
}

// Kinds lists every kind of view.
func Kinds() []*Kind {
	return []*Kind{Primal, Dual, Graph, EpsGraph, Brondsted, CuttingPlanes, Curves}
}

// Uses reports whether the kind uses a built-in parameter.
func (k *Kind) Uses(param string) bool { return slices.Contains(k.Params, param) }
