package methods

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/geom"
	"figgen/internal/method"
	"figgen/internal/quantity"
)

var inf = math.Inf(1)

// A course is the trace of one method, with its look.
type course struct {
	method.Trace
	series  int
	variant int // tells apart several lines of one method
	label   quantity.Caption
	style   mark.Style
	alone   bool // no other method is in the view, so there is room to explain this one
	// diverges is false for a run that is known to stay within bounds, so that a window may hold its points however high they are.
	diverges bool
	ending   float64 // the value of f that such a run is heading for
	first    bool    // in its view
	ownStart bool    // no method before it starts at the same point
}

var onlyMethod = quantity.Declare[string](&quantity.Key{Name: "only", Type: quantity.Name, Distinct: true,
	Doc: "The name of the one method to show."})

// courses holds the methods that a view shows.
var courses = quantity.Solve(func(v quantity.Values) (shown []course, err error) {
	items, only := Methods.In(v), onlyMethod.In(v)
	for i, it := range items {
		if t, ok := it.Result.(method.Trace); ok && (only == "" || only == it.Name) {
			c := course{Trace: t, series: it.Index, label: legendOf(items, i), alone: len(items) == 1 || only != ""}
			c.style.Dash = mark.Dashes[methodDash.In(it.Values)]
			if colors := methodColor.In(it.Values); len(colors) > 0 {
				c.style.Color = mark.Color(colors[0])
			}
			if c.diverges = true; t.Iteration != nil {
				ahead := outlook(t)
				c.diverges, c.ending = grows(ahead), ahead.Last().F
			}
			c.first = shown == nil
			c.ownStart = !slices.ContainsFunc(shown, func(d course) bool { return d.Start.X == c.Start.X })
			shown = append(shown, c)
		}
	}
	if only != "" && !slices.ContainsFunc(items, func(it quantity.Item) bool { return it.Name == only }) {
		err = &quantity.Fault{At: onlyMethod, Msg: fmt.Sprintf("no method is named %q", only), Hint: fmt.Sprintf("add name = %q to a [[method]] table", only)}
	}
	return shown, err
}, Methods, onlyMethod)

// legendOf returns the label of a method, or else its kind, with its name or number if another reads the same.
func legendOf(items []quantity.Item, i int) quantity.Caption {
	if label, ok := methodLabel.Lookup(items[i].Values); ok {
		return label
	}
	title := func(it quantity.Item) string {
		t, ok := it.Result.(method.Trace)
		if _, labelled := methodLabel.Lookup(it.Values); !ok || labelled {
			return ""
		}
		if t.Iteration != nil {
			return cmp.Or(it.Name, t.Label)
		}
		return t.Label
	}
	for j, other := range items {
		if j != i && title(other) == title(items[i]) {
			return quantity.Caption{Typed: fmt.Sprintf("%s (%s)", title(items[i]), cmp.Or(items[i].Name, fmt.Sprint(i+1)))}
		}
	}
	return quantity.Caption{Typed: title(items[i])}
}

// shortened cuts a long run for a sketch, which only has to show what sorts of mark there are.
func (c course) shortened(p *view.Plot) course {
	const enough = 200
	if p.Coarseness > 1 && c.K > enough {
		c.Trace, _ = c.After(enough) // those steps have been taken
	}
	return c
}

// draw returns a mark in the method's colour. Of the style, only the colour is the scene's.
func (c course) draw(m mark.Mark, style mark.Style) mark.Mark {
	m.Series, m.Style, m.Style.Color = c.series, style, c.style.Color
	return m
}

// stroke returns a line of the construction of a step. Only a method that is alone explains it in the legend.
func (c course) stroke(legend string, style mark.Style, points ...geom.Point) mark.Mark {
	m := c.draw(view.Line(mark.UserCurve, c.explained(legend), points...), style)
	m.Order = mark.Model
	return m
}

func (c course) explained(legend string) string {
	if !c.alone {
		return ""
	}
	return legend
}

// name returns a label in the method's colour. Its point jumps with k, so it finds a new place for each k.
func (c course) name(id, text string, at geom.Point) mark.Mark {
	m := c.draw(view.Tag(mark.Path, text, at), mark.Style{})
	m.ID = fmt.Sprint("method ", c.series, " ", id, " ", c.Last().K)
	return m
}

// path returns the line through some of the method's points.
func (c course) path(points ...geom.Point) mark.Mark {
	return c.labelled(c.draw(view.Line(mark.Path, "", points...), c.style))
}

// labelled gives a mark the method's own entry in the legend.
func (c course) labelled(m mark.Mark) mark.Mark {
	m.ID, m.Legend, m.Typed, m.Blank = fmt.Sprint("method ", c.series, strings.Repeat("'", c.variant)), c.label.String(), c.label.Typed, c.label.Blank
	return m
}

// stations returns the markers of the states, given their places. Null steps are hollow, and the
// last is large. A marker is left out if it crowds the one shown before it.
func (c course) stations(places []geom.Point, crowds func(k int, at, shown geom.Point) bool) []mark.Mark {
	serious := c.labelled(c.draw(view.Dots(mark.Path, ""), mark.Style{}))
	null := c.draw(view.Dots(mark.Path, "null step"), mark.Style{Hollow: true})
	serious.Order, null.Order = mark.Iterate, mark.Iterate // over the ends of f
	var shown geom.Point
	for i, at := range places {
		if !geom.Finite(at.Y) || serious.Points != nil && crowds(i, at, shown) {
			continue
		}
		if shown = at; c.States[i].Null {
			null.Points = append(null.Points, at)
		} else {
			serious.Points = append(serious.Points, at)
		}
	}
	marks := []mark.Mark{serious}
	if len(null.Points) > 0 {
		marks = append(marks, null)
	}
	if last := places[len(places)-1]; geom.Finite(last.Y) {
		marks = append(marks, c.draw(view.Dots(mark.Present, "", last), mark.Style{Hollow: c.Last().Null}))
	}
	return marks
}

// The least distances between markers, in points: on a long run, and where lines must show between them.
const markerRoom, sharedRoom = 3, 9

// isCompared reports whether the run is one of several that the scene writes. Those often take one route, in hundreds of short steps.
func (c course) isCompared() bool { return !c.alone && c.Iteration != nil }

// piledUp lets the first hundred points of a path have their markers, however close they are, unless they would hide other paths.
func (c course) piledUp(p *view.Plot) func(k int, at, shown geom.Point) bool {
	return func(k int, at, shown geom.Point) bool {
		apart := p.Apart(at, shown)
		return k >= 100 && apart < markerRoom || c.isCompared() && apart < sharedRoom
	}
}

// methodReadings prints k, and the parameters of the scene that the methods use.
func methodReadings(cs []course, _ *view.Spec) (readings []view.Reading) {
	if len(cs) > 0 {
		readings = append(readings, view.Number("k", float64(cs[0].K)))
	}
	for _, c := range cs {
		for _, p := range quantity.Among[*quantity.Param](c.Kind.Needs...) {
			r := view.Number(view.Symbol(p), quantity.Declare[float64](p).In(c.Given))
			if !slices.ContainsFunc(readings, func(known view.Reading) bool { return known.Name == r.Name }) {
				readings = append(readings, r)
			}
		}
	}
	return readings
}
