package usermarks

import (
	"cmp"
	"fmt"
	"slices"

	"figgen/internal/draw/flow"
	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/draw/window"
	"figgen/internal/formula/phrase"
	"figgen/internal/geom"
	"figgen/internal/layout/mathtext"
	"figgen/internal/quantity"
)

// The limits of a view's fields, of the members of a family of arrows, of the flow lines of an item, and of their steps.
const (
	maxFields, maxGrids, maxLines    = 10, 10, 500
	lineSteps, fewestSteps, allSteps = 20_000, 2000, 1_000_000
)

var (
	fieldF = quantity.Declare[quantity.VectorField](&quantity.Key{Name: "f", Type: quantity.Map, Example: `f = "-grad(f)"`,
		Doc: "A map: a formula in x and y whose value is a pair."})
	fieldFrom = quantity.Declare[[]quantity.Point](&quantity.Key{Name: "from", Type: quantity.Positions, Limits: quantity.AnyNumber,
		Doc: "Points whose flow lines are drawn in place of the arrows."})

	fields = markList(&quantity.Key{Name: "fields", Noun: "field", Short: "f", Distinct: true, Doc: "Vector fields, as arrows or as flow lines."},
		fieldF, fieldFrom, itemLabel)

	fieldLayer = &view.ItemLayer{List: fields, Points: pointsOf, LayerOf: view.LayerOf[quantity.Item]{Check: checkField, Wish: fieldWish, Marks: fieldMarks}}
)

func linesOf(it quantity.Item) int { return len(fieldFrom.In(it.Values)) * max(it.Members, 1) }

func checkField(it quantity.Item, _ *view.Spec) *quantity.Fault {
	past := func(at quantity.Source, what string, n, limit int, hint string) *quantity.Fault {
		return &quantity.Fault{At: at, Origin: it.Origin, Msg: fmt.Sprintf(what+", but the limit is %d", phrase.Grouped(float64(n)), limit), Hint: hint}
	}
	switch {
	case it.Index >= maxFields:
		return past(fieldF, "this is field %s of its view", it.Index+1, maxFields, "one field takes many points in from, and for makes a family")
	case linesOf(it) > maxLines:
		return past(fieldFrom, "this field has %s flow lines", linesOf(it), maxLines, "")
	case it.Get(fieldFrom) == nil && it.Members > maxGrids:
		return past(fieldF, "this family has %s grids of arrows", it.Members, maxGrids, "with from, each member is a flow line")
	}
	return nil
}

// fieldWish holds where the flow lines start, and the whole of those that rest nearby or close.
func fieldWish(it quantity.Item, _ view.Extent) (w window.Wish) {
	const followed, near, far, side = 8, 5, 100, 200 // lines; sizes of the box round the starts and the origin; points
	starts := flat(fieldFrom.In(it.Values))
	starts = slices.DeleteFunc(starts, func(p geom.Point) bool { return !p.IsFinite() })
	if w.Need(starts...); len(starts) == 0 || it.Member%(it.Members/followed+1) != 0 {
		return w
	}
	box := geom.Bounding(append(starts, geom.Point{})...)
	for _, from := range window.Spread(starts, followed) {
		for _, reach := range []float64{near, far} {
			around := mark.Window{Box: box.Pad(reach * cmp.Or(window.Longer(box), 1)), Width: side, Height: side}
			if line, end := flow.Line(fieldF.In(it.Values).At, around, from, fewestSteps); end == flow.Closes || end != flow.Leaves && reach == near && line != nil {
				w.Need(geom.Bounding(line...).Corners()...)
				break
			}
		}
	}
	return w
}

func fieldMarks(it quantity.Item, p *view.Plot) (marks []mark.Mark) {
	m, f := fieldLook(it, p), fieldF.In(it.Values).At
	if m.Role == mark.Field {
		shared := slices.ContainsFunc(fields.In(p.Values), func(other quantity.Item) bool {
			return other.Get(fieldFrom) == nil && (other.Index != it.Index || other.Member != it.Member)
		})
		for _, m.Points = range flow.Arrows(f, p.Window, scaleOf(it, p), shared) {
			marks = append(marks, m)
		}
		return marks
	}
	steps := min(max(allSteps/max(linesOf(it), 1), fewestSteps), lineSteps)
	if p.Coarseness > 1 {
		steps = 20
	}
	for _, from := range flat(fieldFrom.In(it.Values)) {
		line := m
		var end flow.End
		if line.Points, end = flow.Line(f, p.Window, from, steps); len(line.Points) == 1 { // it starts at rest
			line.Shape = mark.Dots
		} else if end == flow.Tires && p.Coarseness <= 1 && slices.ContainsFunc(line.Points, p.Contains) {
			p.FallShort(view.CutShort)
		}
		if line.Points != nil {
			marks = append(marks, line)
		}
	}
	return marks
}

// scaleOf is the scale of an item's arrows, which all its members and all frames share.
func scaleOf(it quantity.Item, p *view.Plot) flow.Scale {
	const surveyed = 33 // frames
	type key struct{ field int }
	return p.Once(key{it.Index}, func() any {
		var maps []flow.Map
		for k, v := range window.Spread(p.Frames, surveyed) {
			for _, other := range fields.In(v) {
				if other.Index == it.Index && (k == 0 || other.Moves) {
					maps = append(maps, fieldF.In(other.Values).At)
				}
			}
		}
		return flow.ScaleOf(p.Window, maps...)
	}).(flow.Scale)
}

// fieldLook returns a mark with all that the lines of a field share. The first field of each
// form has the colour of lines, and the others those of curves.
func fieldLook(it quantity.Item, p *view.Plot) mark.Mark {
	m, name := styled("field", it, mark.Line, mark.Field), mathtext.Formula(fieldF.In(it.Values).Typed)
	flows := it.Get(fieldFrom) != nil
	before := map[int]bool{}
	for _, other := range fields.In(p.Values) {
		if other.Index < it.Index && (other.Get(fieldFrom) != nil) == flows && other.Get(itemColor) == nil {
			before[other.Index] = true
		}
	}
	if m.Series = len(before); namesEach(it) {
		m.Style, m.Series = ramped(m.Style, it, m.Series), it.Member
	}
	if m.Style.Arrow = mark.ArrowEnd; flows {
		m.Role, m.Style.Arrow, name = mark.Flow, mark.ArrowAlong, "flow lines of "+name
	} else if m.Series == 0 && m.Style.Color == (mark.Color{}) {
		m.Style.Shade = 0.35 // so that the other marks stand out
	}
	if m.Legend, m.Text = m.Text, ""; it.Get(itemLabel) == nil && !isScenery(it) {
		m.Legend = name
	}
	return m
}
