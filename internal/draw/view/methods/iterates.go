package methods

import (
	"fmt"
	"slices"
	"strings"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/geom"
	"figgen/internal/method"
	"figgen/internal/method/model"
	"figgen/internal/quantity"
)

// Iterates shows the points of the methods on the graph of f, and how each finds its next.
var Iterates = &view.Kind{
	Name:    "iterates",
	Summary: "the points of the methods so far, and how the next is found",
	Title:   "Iterates", XLabel: "$x$",
	Layers: []view.Layer{
		view.FunctionLayer(quantity.Convex),
		&view.LayerOf[[]course]{Of: courses, Interest: iteratesInterest, Marks: each(iteratesMarks), Readings: methodReadings},
		&view.LayerOf[*quantity.Func]{Of: quantity.Convex, Across: func(f *quantity.Func, x geom.Span) []float64 { return view.Heights(f.Sub, x) }},
	},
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

// iteratesInterest holds the points, the minimiser with some of the far side of
// the valley, and the construction of the next step. Heights are measured from
// the bottom of f in the rise to the start, since a wild step must not flatten the rest.
func iteratesInterest(cs []course, _ view.Extent) (i view.Interest) {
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
		span = view.Padded(span, 0)
		rise := start.F - low
		if !view.Resolved(rise, low) {
			rise = min(f(span.Lo), f(span.Hi)) - low
		}
		i.Need(geom.Pt(start.X.X, start.F), geom.Pt(span.At(-near), low), geom.Pt(span.At(1+near), low))
		for _, x := range [...]float64{span.At(-far), span.At(1 + far)} {
			if f(x) < start.F {
				i.Need(geom.Pt(x, view.Free))
			}
		}
		top := min(max(f(span.Lo), f(span.Hi)), low+above*rise)
		i.Need(geom.Pt(view.Free, top+near*(top-low)))
		if next := c.Next; next != nil && next.Cuts != nil {
			i.Need(geom.Pt(view.Free, max(next.Height, low-beneath*rise)))
			if c.Kind == method.LevelBundle && next.Bound > low-rise {
				i.Need(geom.Pt(view.Free, next.Bound))
			}
		}
	}
	return i
}

func iteratesMarks(c course, p *view.Plot) (marks []mark.Mark) {
	places := make([]geom.Point, len(c.States))
	for i, s := range c.States {
		places[i] = geom.Pt(s.X.X, s.F)
	}
	marks = c.stations(places, piledUp(p))
	if box := c.Options.Box; box != nil {
		for _, x := range [...]float64{box.Lo.X, box.Hi.X} {
			if p.X.Contains(x) {
				marks = append(marks, view.Line(mark.Drop, "box", geom.Pt(x, -inf), geom.Pt(x, inf)))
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
	next := geom.Pt(c.Next.X.X, c.Next.F)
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
		marks[0].Text += ": " + c.Stopped.Brief()
	case c.Stopped != method.Optimum:
		why := c.name("now", c.Stopped.Brief(), now)
		why.Shape = mark.Note
		marks = append(marks, why)
	}
	return marks
}

// construction draws why the next point is where it is.
func (c course) construction(p *view.Plot, next geom.Point) []mark.Mark {
	step, now := *c.Next, geom.Pt(c.Last().X.X, c.Last().F)
	// across goes from x^k to x^(k+1) at a height.
	across := func(y float64) []mark.Mark {
		return []mark.Mark{
			c.stroke("", guideStroke, now, geom.Pt(now.X, y)), c.stroke("", arrowStroke, geom.Pt(now.X, y), geom.Pt(next.X, y)),
			c.stroke("", guideStroke, geom.Pt(next.X, y), next),
		}
	}
	switch c.Kind {
	case method.ProximalPoint:
		touching := parabola(step, step.F)
		return append(c.graph(p, `parabola about $x^k$`, mainStroke, nil, touching), c.stroke("", guideStroke, now, geom.Pt(now.X, touching(now.X))))
	case method.ProximalGradient:
		g, h := c.Options.Parts[0].Eval(step.From), c.Options.Parts[1]
		above := func(x float64) float64 {
			d := x - step.From.X
			return g + step.Slope.X*d + d*d/(2*step.Step) + h.Eval(geom.Point{X: x})
		}
		marks := c.graph(p, "$h$ plus the parabola for $g$", mainStroke, []float64{step.X.X}, above)
		return append(marks, c.stroke("", guideStroke, geom.Pt(next.X, above(next.X)), next))
	case method.CuttingPlanes:
		return []mark.Mark{c.stroke("", guideStroke, geom.Pt(next.X, step.Height), next)}
	case method.ProximalBundle:
		touching := parabola(step, step.Height)
		centre := geom.Pt(step.From.X, c.Problem.Eval(step.From))
		return append(c.graph(p, `parabola about $c$`, mainStroke, nil, touching),
			c.stroke("", guideStroke, centre, geom.Pt(centre.X, touching(centre.X))), c.stroke("", guideStroke, geom.Pt(next.X, step.Height), next), c.centre(centre))
	case method.LevelBundle:
		return append(across(step.Level),
			c.stroke("level", dashStroke, geom.Pt(p.X.Lo, step.Level), geom.Pt(p.X.Hi, step.Level)),
			c.stroke("bound", mark.Style{Dash: mark.DashDot, Width: 0.5}, geom.Pt(p.X.Lo, step.Bound), geom.Pt(p.X.Hi, step.Bound)))
	case method.EpsDescent:
		dot := geom.Pt(now.X, now.Y-c.Options.Eps)
		return append(across(dot.Y), c.tangent(p, `shortest $\varepsilon$-subgradient`, dashStroke, dot, step.Slope.X))
	}
	return append(across(now.Y), c.tangent(p, "tangent", dashStroke, now, step.Slope.X))
}

// centre rings the centre of a bundle method.
func (c course) centre(at geom.Point) mark.Mark {
	ring := c.draw(view.Dots(mark.Path, c.explained("centre $c$"), at), mark.Style{Marker: mark.OpenMarker, Size: 2.6})
	ring.Order = mark.Model
	return ring
}

// parabola returns top − (x − s.From)²/(2t), which has a given height at s.X.
func parabola(s method.State, height float64) func(float64) float64 {
	return func(x float64) float64 { return height + (s.X.X-x)*(s.X.X+x-2*s.From.X)/(2*s.Step) }
}

func (c course) graph(p *view.Plot, legend string, style mark.Style, knots []float64, f func(float64) float64) (marks []mark.Mark) {
	for _, points := range p.GraphOf(p.X, knots, f) {
		marks = append(marks, c.stroke(legend, style, points...))
	}
	return marks
}

func (c course) tangent(p *view.Plot, legend string, style mark.Style, at geom.Point, slope float64) mark.Mark {
	end := func(x float64) geom.Point { return geom.Pt(x, at.Y+slope*(x-at.X)) }
	return p.Bent(c.stroke(legend, style, end(p.X.Lo), end(p.X.Hi)))
}

// modelMarks draws the maximum of some cuts, over the cuts themselves if the method is alone.
func (c course) modelMarks(p *view.Plot, cuts []model.Cut) (marks []mark.Mark) {
	if len(cuts) == 0 {
		return nil
	}
	for _, cut := range cuts[max(0, len(cuts)-remembered):] {
		if c.alone {
			marks = append(marks, c.tangent(p, "", faintStroke, geom.Pt(cut.At.X, cut.Value), cut.Slope.X))
		}
	}
	envelope, err := model.Envelope(cuts)
	if err != nil { // its coefficients overflow, so it is far out of the window
		return marks
	}
	return append(marks, c.graph(p, p.TeX(`model $\check{#}_k$`), modelStroke, envelope.Breakpoints(), envelope.Eval)...)
}
