// Package usermarks draws what a scene adds to any view. Each list of marks is one file, with its keys and its layer.
package usermarks

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/sample"
	"figgen/internal/draw/view"
	"figgen/internal/draw/window"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

var inf = math.Inf(1)

// Layers draw what a scene adds to any view, in the order of painting.
var Layers = []view.Layer{regionLayer, fieldLayer, curveLayer, segmentLayer, angleLayer, pointsLayer, labelLayer, view.TickLayer(0), view.TickLayer(1)}

// The keys that any mark takes.
var (
	itemLabel = view.Caption("label", "The mark's name. That of a curve or a field goes in the legend, and any other stands by its mark.")
	itemSide  = choice("side", mark.Sides, "Where the text stands. Left out, it finds room.")
	itemColor = quantity.Declare[[]quantity.Color](&quantity.Key{Name: "color", Type: quantity.Colors,
		Doc: "A role of the theme, or a colour. For a family, two give a ramp."})
	itemStyle = choice("style", mark.Dashes, "The pattern of the line.")
	itemWidth = quantity.Declare[float64](&quantity.Key{Name: "width", Limits: quantity.Limits{Lo: quantity.Positive.Lo, Hi: maxWidth},
		Doc: "The width of the line, in points."})
	itemOn = quantity.Declare[[2]float64](&quantity.Key{Name: "on", Type: quantity.Range, Doc: `Limits x, as in "0 <= x <= 1".`})
)

const maxWidth = 50 // points

// markList declares a list of marks, each with some keys of its own and those that all take.
func markList(k *quantity.Key, own ...quantity.Source) quantity.Of[[]quantity.Item] {
	k.Type, k.Repeats = quantity.Items, true
	k.Keys = quantity.Among[*quantity.Key](append(own, itemSide, itemColor, itemStyle, itemWidth)...)
	return quantity.Declare[[]quantity.Item](k)
}

// choice declares a key that takes one of the words of a table, in the order of their values.
func choice[T cmp.Ordered](name string, table map[string]T, doc string) quantity.Of[string] {
	words := slices.SortedFunc(maps.Keys(table), func(a, b string) int { return cmp.Compare(table[a], table[b]) })
	return quantity.Declare[string](&quantity.Key{Name: name, Type: quantity.Choice, Words: words, Doc: doc})
}

// position declares a point of a mark. One with an infinite coordinate is left out of its frame.
func position(name, doc, example string) quantity.Of[quantity.Point] {
	return quantity.Declare[quantity.Point](&quantity.Key{Name: name, Type: quantity.Position,
		Limits: quantity.AnyNumber, Sizes: [2]int{2, 3}, Doc: doc, Example: example})
}

func formula(name, doc string) quantity.Of[quantity.Formula] {
	return quantity.Declare[quantity.Formula](&quantity.Key{Name: name, Type: quantity.Function, Doc: doc})
}

// oneOf checks that an item gives exactly one of some keys.
func oneOf(typed quantity.Typed, noun, example string, choices ...quantity.Source) *quantity.Fault {
	var names []string
	var first string
	for _, c := range choices {
		name := c.Declared().(*quantity.Key).Name
		if names = append(names, name); typed.Has(c) && first != "" {
			return &quantity.Fault{At: c, Msg: fmt.Sprintf("a %s cannot have both %s and %s", noun, first, name), Hint: "give each a table of its own"}
		} else if typed.Has(c) {
			first = name
		}
	}
	if first == "" {
		return &quantity.Fault{Msg: fmt.Sprintf("a %s needs %s", noun, strings.Join(names, " or ")), Hint: "for example, write " + example}
	}
	return nil
}

// goesWith refuses a key that an item gives without any of those that it qualifies.
func goesWith(typed quantity.Typed, key quantity.Source, others ...quantity.Source) *quantity.Fault {
	if !typed.Has(key) || slices.ContainsFunc(others, typed.Has) {
		return nil
	}
	name := func(s quantity.Source) string { return s.Declared().(*quantity.Key).Name }
	return &quantity.Fault{At: key, Msg: name(key) + " goes with " + name(others[0])}
}

// styled returns the mark that an item of a list starts from: with its identity, its style and its label, but no points.
func styled(list string, it quantity.Item, shape mark.Shape, role mark.Role) mark.Mark {
	m := mark.Mark{
		Shape: shape, Role: role, ID: fmt.Sprintf("%s %d.%d", list, it.Index, it.Member), Side: mark.Sides[itemSide.In(it.Values)],
		Style: mark.Style{Dash: mark.Dashes[itemStyle.In(it.Values)], Width: itemWidth.In(it.Values)},
	}
	if label, given := itemLabel.Lookup(it.Values); given {
		m.Text, m.Typed, m.Blank = label.String(), label.Typed, label.Blank
		if !label.OfMember { // a family is one thing, and is named once, by whichever members show
			m.ID = fmt.Sprintf("%s %d", list, it.Index)
		}
	}
	switch colors := itemColor.In(it.Values); len(colors) {
	case 2:
		m.Style.RampTo, m.Style.Ramp = mark.Color(colors[1]), alongFamily(it)
		fallthrough
	case 1:
		m.Style.Color = mark.Color(colors[0])
	}
	return m
}

// alongFamily is 0 for the first member of a family, and 1 for the last.
func alongFamily(it quantity.Item) float64 { return float64(it.Member) / float64(max(it.Members-1, 1)) }

// pointsOf lists the coordinates that an item gives, or none if one of them is infinite.
func pointsOf(it quantity.Item) (points []quantity.Point) {
	for _, entry := range it.Entries {
		switch v := entry.Value.(type) {
		case quantity.Point:
			points = append(points, v)
		case []quantity.Point:
			points = append(points, v...)
		case *sample.Path:
			points = append(points, pointsIn(v.Extremes, v.Size)...)
		}
	}
	if it.Get(itemData) != nil {
		return rowsOf(it)
	}
	if slices.ContainsFunc(points, func(p quantity.Point) bool { return !geom.Finite(p.X) || !geom.Finite(p.Y) || !geom.Finite(p.Z) }) {
		return nil
	}
	return points
}

// holdPoints is the wish of a mark that is given by its points.
func holdPoints(it quantity.Item, _ view.Extent) (i window.Wish) {
	i.Need(flat(pointsOf(it))...)
	return i
}

func flat(points []quantity.Point) []geom.Point {
	out := make([]geom.Point, len(points))
	for i, p := range points {
		out[i] = geom.Pt(p.X, p.Y)
	}
	return out
}

// checkPoints refuses a third coordinate in a view that has none.
func checkPoints(it quantity.Item, s *view.Spec) *quantity.Fault {
	for i, entry := range it.Entries {
		points, _ := entry.Value.([]quantity.Point)
		if p, ok := entry.Value.(quantity.Point); ok {
			points = []quantity.Point{p}
		}
		if p, ok := entry.Value.(*sample.Path); ok {
			points = []quantity.Point{{Size: p.Size}}
		}
		if s.Kind.Place == nil && slices.ContainsFunc(points, func(p quantity.Point) bool { return p.Size == 3 }) {
			return &quantity.Fault{At: it.Sources[i], Origin: it.Origin, Msg: "this point has 3 coordinates, but a " + s.Kind.Name + " view has 2",
				Hint: "only a surface view has heights; a decimal takes a point, not a comma: 0.5"}
		}
	}
	return nil
}

// placed gives a mark its points.
func placed(p *view.Plot, m mark.Mark, points []quantity.Point) []mark.Mark {
	switch {
	case points == nil:
		return nil
	case p.Spec.Kind.Place != nil:
		return p.Spec.Kind.Place(p, p.Values, m, points)
	}
	m.Points = flat(points)
	return []mark.Mark{m}
}

// IsFlat reports whether a mark is given by a formula, and so without heights.
func IsFlat(it quantity.Item) bool {
	flat := []quantity.Source{fieldF, curveF, curveSubdifferential, regionAbove, regionBelow, regionWhere}
	return slices.ContainsFunc(flat, func(k quantity.Source) bool { return it.Get(k) != nil })
}
