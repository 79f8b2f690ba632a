// Package kinds is the table of all kinds of view.
package kinds

import (
	"slices"

	"figgen/internal/draw/view"
	"figgen/internal/draw/view/methods"
	"figgen/internal/draw/view/onevar"
	"figgen/internal/draw/view/twovar"
	"figgen/internal/draw/view/usermarks"
	"figgen/internal/quantity"
)

// Advice tells how to draw what a user may take for a kind of view, by its name with no separators.
var Advice = map[string]string{
	"epigraph":  `write kind = "function", and regions = [{ above = "f" }]`,
	"conjugate": `write kind = "dual", or kind = "function" with function = "conj(f)"`,
	"contour":   `with two variables, kind = "function" draws the level curves`,
}

// Hints for a function that does not suit its view.
const (
	OneVariableHint = `use kind = "slice", or fix a variable: function = "f(x, 0)"`
	AnyPlaneHint    = `a view with kind = "function" or kind = "surface" draws any function`
)

// Named returns the kind of a name for one variable or for two, or nil.
func Named(name string, plane bool) *view.Kind {
	for _, k := range All() {
		if k.Name == name && k.Plane == plane {
			return k
		}
	}
	return nil
}

// Defaults names the views of a scene that gives none, from whether it has two
// variables and a method, which parameter it sweeps, and whether f uses that.
func Defaults(plane, method bool, swept string, usedByF bool) []string {
	switch {
	case method:
		return []string{"iterates", "convergence"}
	case plane:
		return []string{"primal", "dual"}
	case swept == "lambda" && !usedByF:
		return []string{onevar.Brondsted.Name}
	case swept == "eps":
		return []string{onevar.Primal.Name, onevar.Dual.Name, onevar.EpsGraph.Name}
	}
	return []string{onevar.Primal.Name, onevar.Dual.Name, onevar.Graph.Name}
}

// Globals returns every list that views add to the top of the file.
func Globals() []*quantity.Key { return view.GlobalsAmong(allShown()) }

// Params returns every built-in parameter that a view uses.
func Params() []*quantity.Param { return quantity.Among[*quantity.Param](allShown()...) }

func allShown() []quantity.Source {
	sources := []quantity.Source{quantity.Xbar, quantity.Eps}
	for _, k := range All() {
		sources = append(sources, k.Shows()...)
	}
	return sources
}

var table = withMarks(
	onevar.Primal, onevar.Dual, onevar.Graph, onevar.EpsGraph, onevar.Brondsted, onevar.CuttingPlanes, onevar.Curves,
	twovar.PlanePrimal, twovar.PlaneDual, twovar.Slice, methods.OnSurface(twovar.Surface), twovar.PlaneFunction,
	methods.Iterates, methods.PlaneIterates, methods.Convergence, methods.PlaneConvergence,
)

// withMarks lets each kind draw the user's marks.
func withMarks(all ...*view.Kind) []*view.Kind {
	for _, k := range all {
		k.Marks = usermarks.Layers
	}
	return all
}

// All lists every kind of view.
func All() []*view.Kind { return slices.Clone(table) }
