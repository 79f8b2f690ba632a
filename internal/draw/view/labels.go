package view

import (
	"figgen/internal/draw/mark"
	"figgen/internal/quantity"
)

// userLayers draw what a scene adds to any view.
var userLayers = []Layer{labelLayer}

var (
	labelAt = &quantity.Key{Name: "at", Type: quantity.Position, Limits: quantity.Finite,
		Doc: "The label's point, which may use parameters.", Example: "at = [1, 2]"}
	labelText = &quantity.Key{Name: "text", Type: quantity.Text,
		Doc: "The text, with TeX maths between $ signs.", Example: "text = '$x^*$'"}
)

var labelLayer = &itemLayer{
	list: quantity.Declare[[]quantity.Item](&quantity.Key{Name: "labels", Type: quantity.Items, Noun: "label",
		Doc: "Text at points of the plot.", Keys: []*quantity.Key{labelAt, labelText}}),
	layer: layer[item]{
		check: func(it item, s *Spec) *quantity.Fault {
			if p := it.point(labelAt); spanOrAll(s.X).Contains(p.X) && spanOrAll(s.Y).Contains(p.Y) {
				return nil
			}
			return &quantity.Fault{At: labelAt, Origin: it.Origin, Severity: quantity.Warning,
				Msg: "this label is outside the view's window", So: ", so it is not drawn"}
		},
		interest: func(it item, _ extent) (i interest) {
			i.need(it.point(labelAt))
			return i
		},
		marks: func(it item, _ *Plot) []mark.Mark {
			return []mark.Mark{{Shape: mark.Note, Role: mark.Label, Points: []mark.Point{it.point(labelAt)}, Text: it.Get(labelText).(string)}}
		},
	},
}

func (it item) point(k *quantity.Key) mark.Point {
	p := it.Get(k).(quantity.Point)
	return pt(p[0], p[1])
}
