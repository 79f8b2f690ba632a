package methods

import (
	"fmt"
	"slices"
	"strings"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/draw/window"
	"figgen/internal/geom"
	"figgen/internal/method"
	"figgen/internal/quantity"
)

// Iterates shows the points of the methods on the graph of f, and how each finds its next.
var Iterates = &view.Kind{
	Name:    "iterates",
	Summary: "the points of the methods so far, and how the next is found",
	Title:   "Iterates", XLabel: "$x$",
	Grips: starts,
	Layers: []view.Layer{
		view.FunctionLayer(quantity.Drawn),
		&view.LayerOf[[]course]{Of: courses, Check: checkVariables, Wish: iteratesWish, Marks: each(iteratesMarks), Readings: methodReadings},
		&view.LayerOf[*quantity.Func]{Of: quantity.IfAny, Across: heights},
	},
}

func heights(f *quantity.Func, x geom.Span) []float64 {
	if f.Meets(quantity.NeedConvex) {
		return view.Heights(f.Sub, x)
	}
	return window.Heights(window.Curve{Curve: view.Drawn(f), On: geom.All}, x, mark.Linear)
}

// checkVariables refuses a method whose points are not those of the view, as can happen with no f.
func checkVariables(cs []course, s *view.Spec) *quantity.Fault {
	for _, c := range cs {
		if (c.Variables == 2) != s.Kind.Plane {
			return &quantity.Fault{At: method.Start, Origin: c.Given.Origin, Msg: "the methods of a view must all start from numbers, or all from pairs",
				Hint: `write a pair in brackets, as in start = ["p1", "p2"]`}
		}
	}
	return nil
}

// onGraph returns the point of the graph of f over x. With no f it is on the axis.
func (c course) onGraph(x geom.Point) geom.Point {
	if c.Objective == nil {
		return geom.Pt(x.X, 0)
	}
	return geom.Pt(x.X, c.Objective.Eval(x))
}

// starts returns where a view draws each x⁰.
func starts(v quantity.Values) (at []geom.Point) {
	for _, c := range courses.In(v) {
		if c.Variables == 2 {
			at = append(at, c.Start.X)
		} else {
			at = append(at, c.onGraph(c.Start.X))
		}
	}
	return at
}

// each draws the methods in order.
func each(draw func(course, *view.Plot) []mark.Mark) func([]course, *view.Plot) []mark.Mark {
	return func(cs []course, p *view.Plot) (marks []mark.Mark) {
		for _, c := range cs {
			marks = append(marks, draw(c.shortened(p), p)...)
		}
		return marks
	}
}

func iteratesMarks(c course, p *view.Plot) (marks []mark.Mark) {
	places := make([]geom.Point, len(c.States))
	var passed []geom.Point
	for i, s := range c.States {
		if places[i] = geom.Pt(s.X.X, s.F); c.Objective == nil {
			places[i].Y = 0
		}
		for _, at := range c.Via(s) {
			passed = append(passed, c.onGraph(at))
		}
	}
	marks = append(c.waypoints(p, passed), c.stations(places, c.piledUp(p))...)
	if box := c.Box; box != nil {
		for _, x := range [...]float64{box.X.Lo, box.X.Hi} {
			if p.X.Contains(x) {
				marks = append(marks, view.Line(mark.Drop, "box", geom.Pt(x, -inf), geom.Pt(x, inf)))
			}
		}
	}
	if c.alone {
		for _, s := range c.States[max(0, len(c.States)-remembered):] {
			for _, earlier := range s.Construction().Trail {
				marks = append(marks, c.graph(p, "", faintStroke, earlier.Knots, earlier.Of)...)
			}
		}
	}
	if c.Next == nil {
		marks = append(marks, c.modelMarks(p, c.Last().Construction().Model)...)
		return append(marks, c.names(p, places[0], places[len(places)-1], nil)...)
	}
	next, how := geom.Pt(c.Next.X.X, c.Next.F), c.Next.Construction()
	if now := places[len(places)-1]; c.Iteration != nil {
		if next = c.onGraph(c.Next.X); now.IsFinite() && next.IsFinite() {
			how.Graph = method.Crossing(now, next, now.Y)
		}
	}
	marks = slices.Concat(marks, c.modelMarks(p, how.Model), c.shapes(p, how.Graph), []mark.Mark{c.nextDot(next)})
	return append(marks, c.names(p, places[0], places[len(places)-1], &next)...)
}

// waypoints returns the small markers of the points that the steps pass through.
func (c course) waypoints(p *view.Plot, places []geom.Point) []mark.Mark {
	dots, crowds := c.draw(view.Dots(mark.Path, ""), mark.Style{Size: 0.6}), c.piledUp(p)
	for i, at := range places {
		if n := len(dots.Points); at.IsFinite() && (n == 0 || !crowds(i, at, dots.Points[n-1])) {
			dots.Points = append(dots.Points, at)
		}
	}
	if dots.Order = mark.Iterate; dots.Points == nil {
		return nil
	}
	return []mark.Mark{dots}
}

func (c course) nextDot(at geom.Point) mark.Mark {
	return c.draw(view.Dots(mark.Path, "", at), mark.Style{Marker: mark.CrossMarker, Size: 1.6})
}

// names labels the start, the present point and the next one, as far as they are apart, and tells of a stop.
func (c course) names(p *view.Plot, start, now geom.Point, next *geom.Point) (marks []mark.Mark) {
	k := c.Last().K
	if c.alone {
		marks = append(marks, c.name("now", fmt.Sprintf("$x^{%d}$", k), now))
		if next != nil && p.Apart(*next, now) > view.ElbowRoom {
			marks = append(marks, c.name("next", fmt.Sprintf("$x^{%d}$", k+1), *next))
		}
	}
	named := func(m mark.Mark) bool { return m.Shape == mark.Tag && p.Apart(m.Points[0], start) < view.ElbowRoom }
	if !slices.ContainsFunc(marks, named) && (c.alone || c.ownStart) {
		first := view.Tag(mark.Label, "$x^0$", start)
		first.ID = fmt.Sprint("start ", c.series)
		marks = append(marks, first)
	}
	switch {
	case !p.Contains(now): // each method has its own line for this
		text := strings.TrimSuffix(fmt.Sprintf("$x^{%d}$, out of view: %s", k, c.Stopped.Brief()), ": ")
		const lines, lineHeight = 6, 18 // points
		top := p.Scaled().Y.Hi - (0.8+float64(c.series%lines))*lineHeight*p.Unit().Y
		away := c.name("away", text, p.From(geom.Pt(p.Scaled().X.At(0.5), top)))
		away.Shape = mark.Note
		marks = append(marks, away)
	case c.Stopped == "":
	case c.alone:
		if marks[0].Text += ": " + c.Stopped.Brief(); !c.Stopped.IsSuccess() {
			marks[0].Shape = mark.Note
		}
	case !c.Stopped.IsSuccess():
		why := c.name("now", c.Stopped.Brief(), now)
		why.Shape = mark.Note
		marks = append(marks, why)
	}
	return marks
}
