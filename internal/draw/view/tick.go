package view

import (
	"figgen/internal/draw/mark"
	"figgen/internal/draw/window"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

var (
	tickAt   = quantity.Declare[float64](&quantity.Key{Name: "at", Limits: quantity.AnyNumber, Doc: "The place of the tick.", Example: "at = 1"})
	tickText = quantity.Declare[quantity.Caption](&quantity.Key{Name: "text", Aliases: []string{"label"}, Type: quantity.Text,
		Doc: "What stands at the tick, in place of its number."})
	tickLists = [2]quantity.Of[[]quantity.Item]{tickList("xticks", "horizontal"), tickList("yticks", "vertical")}
)

func tickList(name, axis string) quantity.Of[[]quantity.Item] {
	return quantity.Declare[[]quantity.Item](&quantity.Key{Name: name, Type: quantity.Items, Noun: "tick", Short: "at", Repeats: true,
		Doc:  "The ticks of the " + axis + " axis: numbers, or tables with at and text. [] is none.",
		Keys: quantity.Among[*quantity.Key](tickAt, tickText)})
}

// TickLayer keeps the ticks of an axis, 0 for x or 1 for y, in the window. The layout draws them.
func TickLayer(axis int) Layer {
	return &ItemLayer{List: tickLists[axis], LayerOf: LayerOf[quantity.Item]{Wish: func(it quantity.Item, _ Extent) (i window.Wish) {
		at := [2]float64{window.Free, window.Free}
		at[axis] = tickAt.In(it.Values)
		i.Mark(geom.Pt(at[0], at[1]))
		return i
	}}}
}

// Ticks returns the ticks that the scene gives the two axes in one frame.
func (s *Spec) Ticks(v quantity.Values) (x, y []mark.Tick) {
	var ticks [2][]mark.Tick
	for axis, list := range tickLists {
		for _, it := range list.In(v) {
			text, given := tickText.Lookup(it.Values)
			tick := mark.Tick{At: tickAt.In(it.Values), Text: text.String()}
			if given && tick.Text == "" {
				tick.Text = "${}$" // a bare tick
			}
			if geom.Finite(tick.At) {
				ticks[axis] = append(ticks[axis], tick)
			}
		}
	}
	return ticks[0], ticks[1]
}
