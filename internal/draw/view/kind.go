package view

import (
	"slices"
	"strings"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

// Kind is one kind of view. Its keys and parameters are those that its layers need.
type Kind struct {
	Name    string
	Aliases []string
	Summary string // one line, for the schema
	Plane   bool   // its function has two variables. Another kind of the same name may take one

	Title, XLabel, YLabel string // unless the scene gives its own
	Look                         // likewise

	// Results are the rules whose fields `eval` gives.
	Results []quantity.Source

	// Dragged are the parameters that a pointer in the plot sets: along the abscissa, and
	// then the ordinate. A pair takes both. In a plot with no axes they are angles, and it turns.
	Dragged []quantity.Source

	// Instead is a list whose functions, if it has any, are drawn in place of f.
	Instead *quantity.Key

	layers []Layer
	// follows makes an automatic window take in the heights of the layers' curves.
	follows bool
	// fromZero kinds have an abscissa that cannot be negative.
	fromZero bool
	// yLabel, if set, takes the place of YLabel.
	yLabel func(quantity.Values) string
	// place, if set, turns a user's mark and its points, which may have three coordinates, into the marks to draw.
	place func(p *Plot, v quantity.Values, m mark.Mark, at []quantity.Point) []mark.Mark
	// frame, if set, chooses the window in place of the layers' interest, from all the
	// frames or an even spread of them. Its second result becomes Plot.settled.
	frame func(*Spec, []quantity.Values) (geom.Box, any)
}

// Kinds lists every kind of view.
func Kinds() []*Kind {
	return slices.Concat([]*Kind{Primal, Dual, Graph, EpsGraph, Brondsted, CuttingPlanes, Curves}, planeKinds, methodKinds)
}

// Advice tells how to draw what a user may take for a kind of view, by its name with no separators.
var Advice = map[string]string{
	"epigraph":  `write kind = "function", and regions = [{ above = "f" }]`,
	"conjugate": `write kind = "dual", or kind = "function" with function = "conj(f)"`,
	"contour":   `with two variables, kind = "function" draws the level curves`,
}

// Hints for a function that does not suit its view.
const (
	OneVariableHint = `use kind = "slice", or fix a variable: function = "f(x, 0)"`
	AnyCurveHint    = `if that is meant, write nonconvex = true in [function], or draw it in a view with kind = "function"`
	AnyPlaneHint    = `a view with kind = "function" or kind = "surface" draws any function`
)

// Noun names a view of this kind, with its article.
func (k *Kind) Noun() string {
	if strings.ContainsAny(k.Name[:1], "aeiou") {
		return "an " + k.Name + " view"
	}
	return "a " + k.Name + " view"
}

// KindNamed returns the kind of a name for one variable or for two, or nil.
func KindNamed(name string, plane bool) *Kind {
	for _, k := range Kinds() {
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
		return []string{Brondsted.Name}
	case swept == "eps":
		return []string{Primal.Name, Dual.Name, EpsGraph.Name}
	}
	return []string{Primal.Name, Dual.Name, Graph.Name}
}

// allLayers returns the kind's own layers, and over them the user's.
func (k *Kind) allLayers() []Layer { return slices.Concat(k.layers, userLayers) }

// Shows returns the quantities that a view of this kind draws.
func (k *Kind) Shows() []quantity.Source {
	var sources []quantity.Source
	for _, l := range k.allLayers() {
		sources = append(sources, l.shows())
	}
	return slices.Concat(sources, []quantity.Source{TitleKey}, AxisLabels)
}

// Keys returns the keys that the kind adds to a [[view]] table.
func (k *Kind) Keys() []*quantity.Key {
	return slices.DeleteFunc(quantity.Among[*quantity.Key](k.Shows()...), func(k *quantity.Key) bool { return k.Global })
}

// Globals returns the lists at the top of the file that the kind needs.
func (k *Kind) Globals() []*quantity.Key { return globals(k.Shows()) }

// Globals returns every list that views add to the top of the file.
func Globals() []*quantity.Key { return globals(allShown()) }

func globals(sources []quantity.Source) []*quantity.Key {
	return slices.DeleteFunc(quantity.Among[*quantity.Key](sources...), func(k *quantity.Key) bool { return !k.Global })
}

// Params returns the built-in parameters that the kind uses.
func (k *Kind) Params() []*quantity.Param { return quantity.Among[*quantity.Param](k.Shows()...) }

// Params returns every built-in parameter that a view uses.
func Params() []*quantity.Param { return quantity.Among[*quantity.Param](allShown()...) }

func allShown() []quantity.Source {
	sources := []quantity.Source{quantity.Xbar, quantity.Eps}
	for _, k := range Kinds() {
		sources = append(sources, k.Shows()...)
	}
	return sources
}
