package methods

import (
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/draw/view/twovar"
	"figgen/internal/geom"
	"figgen/internal/method"
	"figgen/internal/quantity"
)

// PlaneIterates shows the paths of the methods over the level curves of f.
var PlaneIterates = &view.Kind{
	Name:    "iterates",
	Summary: "the level curves of f, the path of each method, and its next step",
	Plane:   true,
	Title:   "Iterates", XLabel: "$x$", YLabel: "$y$",
	Frame: twovar.PlaneFrame(quantity.Drawn),
	Grips: starts,
	Layers: []view.Layer{
		&view.LayerOf[view.Relief]{Of: view.ReliefOf(quantity.Drawn), Marks: paleRelief},
		&view.LayerOf[[]course]{Of: courses, Check: checkVariables, Wish: pathsWish, Marks: each(pathMarks), Readings: methodReadings},
		&view.LayerOf[method.Objective]{Of: method.F, Marks: minimiserMarks},
	},
}

// paleRelief draws the level curves lightly, so that the paths stand out, in gray too.
func paleRelief(r view.Relief, p *view.Plot) []mark.Mark {
	if !r.Exists() {
		return nil
	}
	marks := view.ReliefMarks(r, p)
	for i := range marks {
		if marks[i].Role == mark.Contour && !view.Filled.In(p.Values) { // they would be lost on the bands
			marks[i].Style.Shade = 0.55
		}
	}
	return marks
}

// minimiserMarks stars the minimiser, if there is only one: level curves do not show where the paths should end.
func minimiserMarks(f method.Objective, p *view.Plot) []mark.Mark {
	best, _ := f.Minimiser(geom.Point{})
	for _, corner := range p.Corners() {
		if nearest, ok := f.Minimiser(corner); !ok || nearest != best || !p.Contains(best) {
			return nil
		}
	}
	star := view.Dots(mark.Label, "minimiser", best)
	star.Style.Marker, star.Style.Size, star.Order = mark.StarMarker, 0.75, mark.Present
	return []mark.Mark{star}
}

func pathMarks(c course, p *view.Plot) (marks []mark.Mark) {
	var places, path, passed []geom.Point
	var head geom.Point // of the path, from which a null step hangs
	gone := c.departure(p)
	for _, s := range c.States {
		if places = append(places, s.X); s.Null {
			marks = append(marks, c.stroke("", mark.Style{Dash: mark.Solid, Width: 0.4, Shade: 0.3}, head, s.X))
		} else if head = s.X; s.K <= gone {
			via := c.Via(s)
			passed, path = append(passed, via...), append(append(path, via...), s.X)
		}
	}
	marks = slices.Concat(marks, []mark.Mark{c.path(path...)}, c.waypoints(p, passed), c.stations(places, c.piledUp(p)))
	if box := c.Box; box != nil && !box.Covers(p.Box) {
		marks = append(marks, view.Line(mark.Drop, "box", append(box.Corners(), box.Min())...))
	}
	now := places[len(places)-1]
	if c.Next == nil || gone < c.Last().K {
		return append(marks, c.names(p, places[0], now, nil)...)
	}
	next, how := c.Next.X, c.Next.Construction()
	route := slices.Concat([]geom.Point{head}, how.Via, c.Via(*c.Next), []geom.Point{next})
	marks = append(marks, c.stroke("", guideStroke, slices.Compact(route)...))
	if c.alone {
		marks = append(append(marks, c.shapes(p, how.Plane)...), c.nextDot(next))
	}
	return append(marks, c.names(p, places[0], now, &next)...)
}

// departure returns the step with which a run that diverges left the window, or else the
// last. The path ends there, since the later steps would only score lines across the picture.
func (c course) departure(p *view.Plot) int {
	astray := func(s method.State) bool { return (s.F > c.Start.F || !c.isMeasured()) && !s.Null && !p.Contains(s.X) }
	k := c.Last().K
	for c.diverges && c.Box == nil && k > 0 && astray(c.States[k]) && astray(c.States[k-1]) {
		k--
	}
	return k
}
