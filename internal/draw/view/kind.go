package view

import (
	"slices"

	"figgen/internal/draw/mark"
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

	layers []Layer
	// follows makes an automatic window take in the heights of the layers' curves.
	follows bool
	// fromZero kinds have an abscissa that cannot be negative.
	fromZero bool
	// frame, if set, chooses the window in place of the layers' interest, from all the
	// frames or an even spread of them. Its second result becomes Plot.settled.
	frame func(*Spec, []quantity.Values) (mark.Box, any)
}

// Kinds lists every kind of view.
func Kinds() []*Kind {
	return []*Kind{Primal, Dual, Graph, EpsGraph, Brondsted, CuttingPlanes, Curves}
}

// Defaults returns the views of a scene that names none. Swept is the parameter that it sweeps, unless f uses that.
func Defaults(swept string, usedByF bool) []*Kind {
	switch {
	case swept == "lambda" && !usedByF:
		return []*Kind{Brondsted}
	case swept == "eps":
		return []*Kind{Primal, Dual, EpsGraph}
	}
	return []*Kind{Primal, Dual, Graph}
}

// allLayers returns the kind's own layers, and over them the user's.
func (k *Kind) allLayers() []Layer { return slices.Concat(k.layers, userLayers) }

// Shows returns the quantities that a view of this kind draws.
func (k *Kind) Shows() []quantity.Source {
	var sources []quantity.Source
	for _, l := range k.allLayers() {
		sources = append(sources, l.shows())
	}
	return sources
}

// Keys returns the keys that the kind adds to a [[view]] table.
func (k *Kind) Keys() []*quantity.Key { return quantity.Among[*quantity.Key](k.Shows()...) }

// Params returns the built-in parameters that the kind uses.
func (k *Kind) Params() []*quantity.Param { return quantity.Among[*quantity.Param](k.Shows()...) }

// Params returns every built-in parameter.
func Params() []*quantity.Param {
	sources := []quantity.Source{quantity.Xbar, quantity.Eps}
	for _, k := range Kinds() {
		sources = append(sources, k.Shows()...)
	}
	return quantity.Among[*quantity.Param](sources...)
}
