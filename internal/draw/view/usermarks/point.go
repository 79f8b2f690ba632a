package usermarks

import (
	"cmp"
	"math"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/draw/window"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

var (
	pointAt     = position("at", "The point, whose coordinates may be formulas.", "")
	pointMarker = choice("marker", mark.Markers, "The shape of the point.")
	pointSize   = quantity.Declare[float64](&quantity.Key{Name: "size", Limits: quantity.Limits{Lo: quantity.Positive.Lo, Hi: maxWidth},
		Doc: "The width of the marker, in points. By default 4."})
	pointDrop = choice("drop", map[string]int{"x": 0, "y": 1, "both": 2}, "Draws a dotted line to that axis.")
)

var pointsLayer = &view.ItemLayer{
	List: markList(&quantity.Key{Name: "points", Noun: "point", Doc: "Points to mark.", Short: "at",
		Check: func(t quantity.Typed) *quantity.Fault {
			return cmp.Or(oneOf(t, "point", "at = [1, 2]", pointAt, itemData), goesWith(t, itemUpto, itemData))
		},
	}, pointAt, itemData, itemUpto, pointMarker, pointSize, pointDrop, itemLabel),
	Points:  pointsOf,
	LayerOf: view.LayerOf[quantity.Item]{Check: checkPoint, Wish: pointWish, Marks: pointMarks},
}

func pointWish(it quantity.Item, _ view.Extent) (w window.Wish) {
	if it.Get(itemData) != nil {
		return holdRows(it)
	}
	w.Mark(flat(pointsOf(it))...)
	return w
}

// manyRows is how many points of data are drawn at full size.
const manyRows = 40

// usualSize is the width of the dot that a theme gives a point, in points.
const usualSize = 4

func checkPoint(it quantity.Item, s *view.Spec) *quantity.Fault {
	fault := checkData(it, s)
	for _, key := range []quantity.Source{itemStyle, itemWidth} {
		if fault == nil && it.Get(key) != nil {
			fault = &quantity.Fault{At: key, Origin: it.Origin, Severity: quantity.Warning, Msg: "a point has no line, so this changes nothing", Hint: "it takes marker and size"}
		}
	}
	return fault
}

func pointMarks(it quantity.Item, p *view.Plot) []mark.Mark {
	m, points := styled("point", it, mark.Dots, mark.UserPoint), pointsOf(it)
	m.Style.Marker = mark.Markers[pointMarker.In(it.Values)]
	if f, isData := itemData.Lookup(it.Values); isData {
		m.Legend, m.Text = m.Text, ""
		m.Style.Size = max(min(math.Pow(manyRows/float64(len(f.Rows)), 0.25), 0.85), 0.3)
	}
	if size, given := pointSize.Lookup(it.Values); given {
		m.Style.Size = size / usualSize
	}
	marks, drop, foot := placed(p, m, points), pointDrop.In(it.Values), p.Crossing()
	if drop == "" || p.Spec.Kind.Place != nil {
		return marks
	}
	for _, at := range flat(points) {
		for axis, end := range []geom.Point{geom.Pt(at.X, foot.Y), geom.Pt(foot.X, at.Y)} {
			if drop != []string{"y", "x"}[axis] {
				marks = append(marks, mark.Mark{Shape: mark.Line, Role: mark.Drop, Points: []geom.Point{at, end}, Style: mark.Style{Color: m.Style.Color}})
			}
		}
	}
	return marks
}

var (
	labelAt   = position("at", "The label's point, whose coordinates may be formulas.", "at = [1, 2]")
	labelText = quantity.Declare[quantity.Caption](&quantity.Key{Name: "text", Aliases: []string{"label"}, Type: quantity.Text,
		Doc: "The text, with TeX maths between $ signs.", Example: "text = '$x^*$'"})
)

var labelLayer = &view.ItemLayer{
	List:   markList(&quantity.Key{Name: "labels", Noun: "label", Doc: "Text at points of the plot."}, labelAt, labelText),
	Points: pointsOf,
	LayerOf: view.LayerOf[quantity.Item]{Check: checkLabel, Wish: holdPoints, Marks: func(it quantity.Item, p *view.Plot) []mark.Mark {
		m, text := styled("label", it, mark.Note, mark.Label), labelText.In(it.Values)
		m.Text, m.Typed = text.String(), text.Typed
		return placed(p, m, pointsOf(it))
	}},
}

func checkLabel(it quantity.Item, s *view.Spec) *quantity.Fault {
	if at := pointsOf(it); at != nil && (!window.Given(s.X).Contains(at[0].X) || !window.Given(s.Y).Contains(at[0].Y)) {
		return cmp.Or(checkPoints(it, s), &quantity.Fault{At: labelAt, Origin: it.Origin, Severity: quantity.Warning,
			Msg: "this label is outside the view's window", So: ", so it is not drawn"})
	}
	return checkPoints(it, s)
}
