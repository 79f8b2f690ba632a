package methods

import (
	"math"
	"slices"

	"figgen/internal/draw/contour"
	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/draw/view/twovar"
	"figgen/internal/geom"
	"figgen/internal/method"
	"figgen/internal/method/model"
	"figgen/internal/quantity"
)

// PlaneIterates shows the paths of the methods over the level curves of f.
var PlaneIterates = &view.Kind{
	Name:    "iterates",
	Summary: "the level curves of f, the path of each method, and its next step",
	Plane:   true,
	Title:   "Iterates", XLabel: "$x$", YLabel: "$y$",
	Frame: twovar.PlaneFrame(quantity.Convex),
	Layers: []view.Layer{
		&view.LayerOf[view.Relief]{Of: view.ReliefOf(quantity.Convex), Marks: paleRelief},
		&view.LayerOf[[]course]{Of: courses, Interest: pathsInterest, Marks: each(pathMarks), Readings: methodReadings},
		&view.LayerOf[method.Problem]{Of: problem, Marks: minimiserMarks},
	},
}

// paleRelief draws the level curves lightly, so that the paths stand out, in gray too.
func paleRelief(r view.Relief, p *view.Plot) []mark.Mark {
	marks := view.ReliefMarks(r, p)
	for i := range marks {
		if marks[i].Role == mark.Contour {
			marks[i].Style.Shade = 0.55
		}
	}
	return marks
}

// minimiserMarks stars the minimiser, if there is only one: level curves do not show where the paths should end.
func minimiserMarks(f method.Problem, p *view.Plot) []mark.Mark {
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

func pathsInterest(cs []course, _ view.Extent) (i view.Interest) {
	for _, c := range cs {
		i.Need(c.region().Corners()...)
	}
	return i
}

func pathMarks(c course, p *view.Plot) (marks []mark.Mark) {
	var places, path []geom.Point
	gone := c.departure(p)
	for _, s := range c.States {
		at := s.X
		if places = append(places, at); s.Null {
			marks = append(marks, c.stroke("", mark.Style{Dash: mark.Solid, Width: 0.4, Shade: 0.3}, s.From, at))
		} else if s.K <= gone {
			path = append(path, at)
		}
	}
	marks = slices.Concat(marks, []mark.Mark{c.path(path...)}, c.stations(places, piledUp(p)))
	if box := c.Options.Box; box != nil {
		corners := view.Bounding([]geom.Point{box.Lo, box.Hi}).Corners()
		if box.Lo.X > p.X.Lo || box.Hi.X < p.X.Hi || box.Lo.Y > p.Y.Lo || box.Hi.Y < p.Y.Hi {
			marks = append(marks, view.Line(mark.Drop, "box", append(corners, corners[0])...))
		}
	}
	now := places[len(places)-1]
	if c.Next == nil || gone < c.Last().K {
		return append(marks, c.names(p, places[0], now, nil)...)
	}
	// The step may go by an extrapolated point, and by one that is then projected.
	next, route := c.Next.X, []geom.Point{c.Next.From}
	if c.Options.Accelerate {
		route = slices.Insert(route, 0, now)
	}
	if !c.Next.Slope.IsZero() {
		route = append(route, c.Next.Trial)
	}
	marks = append(marks, c.stroke("", guideStroke, slices.Compact(append(route, next))...))
	if c.alone {
		marks = append(append(marks, c.planeConstruction(p)...), c.nextDot(next))
	}
	return append(marks, c.names(p, places[0], now, &next)...)
}

// departure returns the step with which a run that diverges left the window, or else the
// last. The path ends there, since the later steps would only score lines across the picture.
func (c course) departure(p *view.Plot) int {
	astray := func(s method.State) bool { return s.F > c.States[0].F && !s.Null && !p.Contains(s.X) }
	k := c.Last().K
	for c.Options.Box == nil && k > 0 && astray(c.States[k]) && astray(c.States[k-1]) {
		k--
	}
	return k
}

// planeConstruction draws why the next point is where it is.
func (c course) planeConstruction(p *view.Plot) (marks []mark.Mark) {
	step := *c.Next
	below := func(name string, level float64) []mark.Mark {
		set, _ := c.Problem.Constraints()
		set.Box = model.Box{Lo: geom.Point{X: p.X.At(-0.1), Y: p.Y.At(-0.1)}, Hi: geom.Point{X: p.X.At(1.1), Y: p.Y.At(1.1)}}
		if box := c.Options.Box; box != nil {
			set.Box = model.Box{Lo: box.Project(set.Lo), Hi: box.Project(set.Hi)}
		}
		part := c.sublevel(p.TeX(`model $\check{#}_k \le$ `)+name, nil)
		for _, corner := range model.Below(set, step.Cuts, level) {
			part.Points = append(part.Points, corner)
		}
		if len(part.Points) < 3 {
			return nil
		}
		return []mark.Mark{part}
	}
	switch c.Kind {
	case method.ProximalPoint: // the next point is the lowest in this disc
		const sides = 96
		radius, circle := step.X.Sub(step.From).Norm(), make([]geom.Point, sides+1)
		for i := range circle {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / sides)
			circle[i] = geom.Pt(step.From.X+radius*cos, step.From.Y+radius*sin)
		}
		return []mark.Mark{c.stroke("disc in which the next point is lowest", dashStroke, circle...)}
	case method.CuttingPlanes:
		return below("best", c.Last().Best)
	case method.ProximalBundle:
		return append(below(p.TeX("$#(c)$"), c.Problem.Eval(step.From)), c.centre(step.From))
	case method.LevelBundle:
		return below("level", step.Level)
	case method.EpsDescent: // minus the shortest ε-subgradient points into this set
		level := c.Last().F - c.Options.Eps
		over := func(x, y float64) float64 { return c.Problem.Eval(geom.Point{X: x, Y: y}) - level }
		for _, r := range contour.Regions(over, p.RoughWindow(), step.X) {
			marks = append(marks, c.sublevel(p.TeX(`$# \le #(x^k) - \varepsilon$`), r.Outer))
		}
	case method.Subgradient, method.SteepestDescent: // the step is square to this line
		const arm = 18 // points
		u := p.Unit()
		along := geom.Point{X: -step.Slope.Y, Y: step.Slope.X}.Over(step.Slope.Norm())
		reach := arm / math.Hypot(along.X/u.X, along.Y/u.Y)
		return []mark.Mark{c.stroke("tangent to the level set", dashStroke, step.From.Step(-reach, along), step.From.Step(reach, along))}
	}
	return marks
}

// sublevel tints a set in which the next point lies.
func (c course) sublevel(legend string, corners []geom.Point) mark.Mark {
	set := c.draw(view.Region(mark.Path, legend, corners...), mark.Style{Tint: 0.15, Width: 0.4, Dash: mark.Solid})
	set.Order = mark.Set
	return set
}
