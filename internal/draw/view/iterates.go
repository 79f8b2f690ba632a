package view

import (
	"fmt"
	"slices"
	"strings"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/method"
	"figgen/internal/method/model"
	"figgen/internal/quantity"
)

// Iterates shows the points of the methods on the graph of f, and how each finds its next.
var Iterates = &Kind{
	Name:    "iterates",
	Summary: "the points of the methods so far, and how the next is found",
	Title:   "Iterates", XLabel: "$x$",
	layers: []Layer{
		functionLayer(quantity.Convex),
		&layer[[]course]{of: courses, interest: iteratesInterest, marks: each(iteratesMarks), readings: methodReadings},
		&layer[*quantity.Func]{of: quantity.Convex, across: func(f *quantity.Func, x geom.Span) []float64 { return heights(f.Sub, x) }},
	},
}

// each draws the methods in order.
func each(draw func(course, *Plot) []mark.Mark) func([]course, *Plot) []mark.Mark {
	return func(cs []course, p *Plot) (marks []mark.Mark) {
		for _, c := range cs {
			marks = append(marks, draw(c.shortened(p), p)...)
		}
		return marks
	}
}

// iteratesInterest holds the points, the minimiser with some of the far side of
// the valley, and the construction of the next step. Heights are measured from
// the bottom of f in the rise to the start, since a wild step must not flatten the rest.
func iteratesInterest(cs []course, _ extent) (i interest) {
	const (
		near, far      = 0.1, 0.35 // of the points' span, beside it
		above, beneath = 2.5, 2.0  // rises
	)
	for _, c := range cs {
		f := func(x float64) float64 { return c.Problem.Eval(geom.Point{X: x}) }
		start, span := c.States[0], c.region().X
		low := min(f(span.Lo), f(span.Hi))
		if _, ok := c.Problem.Minimiser(start.X); ok {
			low = c.Problem.Least()
		}
		span = padded(span, 0)
		rise := start.F - low
		if !resolved(rise, low) {
			rise = min(f(span.Lo), f(span.Hi)) - low
		}
		i.need(pt(start.X.X, start.F), pt(span.At(-near), low), pt(span.At(1+near), low))
		for _, x := range [...]float64{span.At(-far), span.At(1 + far)} {
			if f(x) < start.F {
				i.need(pt(x, free))
			}
		}
		top := min(max(f(span.Lo), f(span.Hi)), low+above*rise)
		i.need(pt(free, top+near*(top-low)))
		if next := c.Next; next != nil && next.Cuts != nil {
			i.need(pt(free, max(next.Height, low-beneath*rise)))
			if c.Kind == method.LevelBundle && next.Bound > low-rise {
				i.need(pt(free, next.Bound))
			}
		}
	}
	return i
}

func iteratesMarks(c course, p *Plot) (marks []mark.Mark) {
	places := make([]geom.Point, len(c.States))
	for i, s := range c.States {
		places[i] = pt(s.X.X, s.F)
	}
	marks = c.stations(places, p.piledUp)
	if box := c.Options.Box; box != nil {
		for _, x := range [...]float64{box.Lo.X, box.Hi.X} {
			if p.X.Contains(x) {
				marks = append(marks, line(mark.Drop, "box", pt(x, -inf), pt(x, inf)))
			}
		}
	}
	if c.alone && c.Kind == method.ProximalPoint {
		for _, s := range c.States[max(1, len(c.States)-remembered):] {
			marks = append(marks, c.graph(p, "", faintStroke, nil, parabola(s, s.F))...)
		}
	}
	if c.Next == nil {
		marks = append(marks, c.modelMarks(p, c.Last().Cuts)...)
		return append(marks, c.names(p, places[0], places[len(places)-1], nil)...)
	}
	next := pt(c.Next.X.X, c.Next.F)
	marks = append(marks, c.modelMarks(p, c.Next.Cuts)...)
	marks = append(marks, c.construction(p, next)...)
	marks = append(marks, c.nextDot(next))
	return append(marks, c.names(p, places[0], places[len(places)-1], &next)...)
}

// remembered is how many earlier tangents or parabolas stay in the picture.
const remembered = 20

// The lines of a construction.
var (
	mainStroke  = mark.Style{Dash: mark.Solid, Width: 0.9}
	dashStroke  = mark.Style{Dash: mark.Dashed, Width: 0.8}
	guideStroke = mark.Style{Dash: mark.Dotted, Width: 0.7}
	arrowStroke = mark.Style{Dash: mark.Solid, Width: 0.7, Arrow: mark.ArrowEnd}
	faintStroke = mark.Style{Dash: mark.Solid, Width: 0.5, Shade: 0.6}
	modelStroke = mark.Style{Dash: mark.Solid, Width: 2.4, Shade: 0.55}
)

func (c course) nextDot(at geom.Point) mark.Mark {
	return c.draw(dots(mark.Path, "", at), mark.Style{Marker: mark.CrossMarker, Size: 1.6})
}

// names labels the start, the present point and the next one, as far as they are apart, and tells of a stop.
func (c course) names(p *Plot, start, now geom.Point, next *geom.Point) (marks []mark.Mark) {
	k := c.Last().K
	if c.alone {
		marks = append(marks, c.name("now", fmt.Sprintf("$x^{%d}$", k), now))
		if next != nil && p.apart(*next, now) > elbowRoom {
			marks = append(marks, c.name("next", fmt.Sprintf("$x^{%d}$", k+1), *next))
		}
	}
	named := func(m mark.Mark) bool { return m.Shape == mark.Tag && p.apart(m.Points[0], start) < elbowRoom }
	if !slices.ContainsFunc(marks, named) && (c.alone || c.ownStart) {
		first := tag(mark.Label, "$x^0$", start)
		first.ID = fmt.Sprint("start ", c.series)
		marks = append(marks, first)
	}
	switch {
	case !p.Contains(now): // each method has its own line for this
		text := strings.TrimSuffix(fmt.Sprintf("$x^{%d}$, out of view: %s", k, c.Stopped.Brief()), ": ")
		const lines, lineHeight = 6, 18 // points
		top := p.Scaled().Y.Hi - (0.8+float64(c.series%lines))*lineHeight*p.Unit().Y
		away := c.name("away", text, p.From(pt(p.Scaled().X.At(0.5), top)))
		away.Shape = mark.Note
		marks = append(marks, away)
	case c.Stopped == "":
	case c.alone:
		marks[0].Text += ": " + c.Stopped.Brief()
	case c.Stopped != method.Optimum:
		why := c.name("now", c.Stopped.Brief(), now)
		why.Shape = mark.Note
		marks = append(marks, why)
	}
	return marks
}

// construction draws why the next point is where it is.
func (c course) construction(p *Plot, next geom.Point) []mark.Mark {
	step, now := *c.Next, pt(c.Last().X.X, c.Last().F)
	// across goes from x^k to x^(k+1) at a height.
	across := func(y float64) []mark.Mark {
		return []mark.Mark{
			c.stroke("", guideStroke, now, pt(now.X, y)), c.stroke("", arrowStroke, pt(now.X, y), pt(next.X, y)),
			c.stroke("", guideStroke, pt(next.X, y), next),
		}
	}
	switch c.Kind {
	case method.ProximalPoint:
		touching := parabola(step, step.F)
		return append(c.graph(p, `parabola about $x^k$`, mainStroke, nil, touching), c.stroke("", guideStroke, now, pt(now.X, touching(now.X))))
	case method.ProximalGradient:
		g, h := c.Options.Parts[0].Eval(step.From), c.Options.Parts[1]
		above := func(x float64) float64 {
			d := x - step.From.X
			return g + step.Slope.X*d + d*d/(2*step.Step) + h.Eval(geom.Point{X: x})
		}
		marks := c.graph(p, "$h$ plus the parabola for $g$", mainStroke, []float64{step.X.X}, above)
		return append(marks, c.stroke("", guideStroke, pt(next.X, above(next.X)), next))
	case method.CuttingPlanes:
		return []mark.Mark{c.stroke("", guideStroke, pt(next.X, step.Height), next)}
	case method.ProximalBundle:
		touching := parabola(step, step.Height)
		centre := pt(step.From.X, c.Problem.Eval(step.From))
		return append(c.graph(p, `parabola about $c$`, mainStroke, nil, touching),
			c.stroke("", guideStroke, centre, pt(centre.X, touching(centre.X))), c.stroke("", guideStroke, pt(next.X, step.Height), next), c.centre(centre))
	case method.LevelBundle:
		return append(across(step.Level),
			c.stroke("level", dashStroke, pt(p.X.Lo, step.Level), pt(p.X.Hi, step.Level)),
			c.stroke("bound", mark.Style{Dash: mark.DashDot, Width: 0.5}, pt(p.X.Lo, step.Bound), pt(p.X.Hi, step.Bound)))
	case method.EpsDescent:
		dot := pt(now.X, now.Y-c.Options.Eps)
		return append(across(dot.Y), c.tangent(p, `shortest $\varepsilon$-subgradient`, dashStroke, dot, step.Slope.X))
	}
	return append(across(now.Y), c.tangent(p, "tangent", dashStroke, now, step.Slope.X))
}

// centre rings the centre of a bundle method.
func (c course) centre(at geom.Point) mark.Mark {
	ring := c.draw(dots(mark.Path, c.explained("centre $c$"), at), mark.Style{Marker: mark.OpenMarker, Size: 2.6})
	ring.Order = mark.Model
	return ring
}

// parabola returns top − (x − s.From)²/(2t), which has a given height at s.X.
func parabola(s method.State, height float64) func(float64) float64 {
	return func(x float64) float64 { return height + (s.X.X-x)*(s.X.X+x-2*s.From.X)/(2*s.Step) }
}

func (c course) graph(p *Plot, legend string, style mark.Style, knots []float64, f func(float64) float64) (marks []mark.Mark) {
	for _, points := range p.graphOf(p.X, knots, f) {
		marks = append(marks, c.stroke(legend, style, points...))
	}
	return marks
}

func (c course) tangent(p *Plot, legend string, style mark.Style, at geom.Point, slope float64) mark.Mark {
	end := func(x float64) geom.Point { return pt(x, at.Y+slope*(x-at.X)) }
	return p.bent(c.stroke(legend, style, end(p.X.Lo), end(p.X.Hi)))
}

// modelMarks draws the maximum of some cuts, over the cuts themselves if the method is alone.
func (c course) modelMarks(p *Plot, cuts []model.Cut) (marks []mark.Mark) {
	if len(cuts) == 0 {
		return nil
	}
	for _, cut := range cuts[max(0, len(cuts)-remembered):] {
		if c.alone {
			marks = append(marks, c.tangent(p, "", faintStroke, pt(cut.At.X, cut.Value), cut.Slope.X))
		}
	}
	envelope, err := model.Envelope(cuts)
	if err != nil { // its coefficients overflow, so it is far out of the window
		return marks
	}
	return append(marks, c.graph(p, p.tex(`model $\check{#}_k$`), modelStroke, envelope.Breakpoints(), envelope.Eval)...)
}
