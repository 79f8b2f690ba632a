package view

import (
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/sample"
	"figgen/internal/formula/phrase"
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
	// Grips, if set, gives points of the kind's own that can be dragged as a user's points can.
	Grips func(quantity.Values) []geom.Point

	// Instead is a list whose functions, if it has any, are drawn in place of f.
	Instead *quantity.Key

	// Layers are the kind's own, in the order of painting, and Marks those of the user, which go over them.
	Layers, Marks []Layer
	// Guests go between them, and draw lists at the top of the file that the kind can do without.
	Guests []Layer

	// Follows makes an automatic window take in the heights of the layers' curves.
	Follows bool
	// FromZero kinds have an abscissa that cannot be negative.
	FromZero bool
	// YLabelIn, if set, takes the place of YLabel.
	YLabelIn func(quantity.Values) string
	// Place, if set, turns a user's mark and its points, which may have three coordinates, into the marks to draw.
	Place func(p *Plot, v quantity.Values, m mark.Mark, at []quantity.Point) []mark.Mark
	// Item, if set, draws a user's mark. It calls draw with the plot in which the mark is to be drawn.
	Item func(p *Plot, it quantity.Item, draw func(*Plot) []mark.Mark) []mark.Mark
	// Space, if set, returns the space in which Place takes its points.
	Space func(*Plot) sample.Space
	// Sight is what Place and Item depend on. While it moves, so do all the user's marks.
	Sight quantity.Source
	// Recast, if set, returns the Spec as its frames show it to be.
	Recast func(*Spec, []quantity.Values) *Spec
	// Frame, if set, chooses the window in place of the layers' wishes, from all the
	// frames or an even spread of them. Its second result becomes Plot.settled.
	Frame func(*Spec, []quantity.Values) (geom.Box, any)
}

// Noun names a view of this kind, with its article.
func (k *Kind) Noun() string { return phrase.A(k.Name) + " view" }

// allLayers returns the kind's own layers, and over them the user's.
func (k *Kind) allLayers() []Layer { return slices.Concat(k.Layers, k.Guests, k.Marks) }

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
func (k *Kind) Globals() []*quantity.Key { return GlobalsAmong((&Kind{Layers: k.Layers}).Shows()) }

// GlobalsAmong returns the lists at the top of the file that some quantities need.
func GlobalsAmong(sources []quantity.Source) []*quantity.Key {
	return slices.DeleteFunc(quantity.Among[*quantity.Key](sources...), func(k *quantity.Key) bool { return !k.Global })
}

// Params returns the built-in parameters that the kind uses.
func (k *Kind) Params() []*quantity.Param { return quantity.Among[*quantity.Param](k.Shows()...) }
