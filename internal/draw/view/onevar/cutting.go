package onevar

import (
	"fmt"
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/draw/window"
	"figgen/internal/geom"
	"figgen/internal/layout/numeral"
	"figgen/internal/method/model"
	"figgen/internal/quantity"
	"figgen/pkg/epssub"
)

// CuttingPlanes shows the tangents at x¹ … x^k, their maximum, and its minimiser x^(k+1).
var CuttingPlanes = &view.Kind{
	Name:    "cutting-planes",
	Summary: "the tangents, the model, the next point and the gap ε_k",
	Title:   "Cutting planes", XLabel: "$x$",
	Results: []quantity.Source{quantity.Interval, cutting},
	Layers: []view.Layer{
		view.FunctionLayer(quantity.Convex),
		&view.LayerOf[stage]{
			Of: cutting, Wish: cuttingWish, Marks: cuttingMarks,
			Across: func(m stage, x geom.Span) []float64 { return view.Heights(m.f, x) },
			Readings: func(m stage, _ *view.Spec) []view.Reading {
				next, gap := numeral.Clean(m.Next, m.Cuts[len(m.Cuts)-1].At.X), numeral.Clean(m.Gap, m.Lowest)
				return []view.Reading{view.Number("k", float64(m.k)), view.Number("x^{k+1}", next), view.Number(`\varepsilon_k`, gap)}
			},
		},
	},
}

const maxCuts = 10_000

var (
	startKey = &quantity.Key{Name: "start", Type: quantity.Numbers, Limits: quantity.Finite, Noun: "starting points",
		Doc:     "In a cutting-planes view, the starting points.",
		Example: "in its [[view]] table, give one on each side of the minimum: start = [-2, 2.5]"}
	start = quantity.Declare[[]float64](startKey)
	cuts  = quantity.Declare[float64](&quantity.Param{Symbol: "k", Key: quantity.Key{Name: "cuts",
		Doc: "The points in a cutting-planes model. By default, as many as start has.", Limits: quantity.Whole(1, maxCuts), Default: startKey}})
)

// stage is the state of the method after k cuts.
type stage struct {
	model.Stage
	f epssub.Function
	k int
}

// stages does not depend on the number of cuts, so a sweep of that computes each once.
var stages = quantity.Derive(func(v quantity.Values) *model.Stages {
	f := quantity.Convex.In(v).Sub
	return model.NewStages(f, func(x float64) epssub.Interval { return f.Support(x, 0).Interval }, start.In(v))
}, quantity.Convex, start)

var cutting = quantity.Solve(func(v quantity.Values) (m stage, err error) {
	m.f, m.k = quantity.Convex.In(v).Sub, int(cuts.In(v))
	m.Stage, err = stages.In(v).After(m.k)
	return m, err
}, quantity.Convex, start, stages, cuts).
	With("points", func(m stage) any {
		points := make([]float64, len(m.Cuts))
		for i, c := range m.Cuts {
			points[i] = c.At.X
		}
		return points
	}).
	With("next", func(m stage) any { return m.Next }).
	With("eps_k", func(m stage) any { return m.Gap })

func cuttingWish(m stage, _ view.Extent) (i window.Wish) {
	f := m.f
	span := window.Hold(geom.Empty, m.Next)
	for _, c := range m.Cuts {
		span = window.Hold(span, c.At.X)
	}
	i.Need(onCurve(f.Eval, span.Lo, span.Hi)...) // by convexity the other points are no higher
	i.Need(geom.Pt(m.Next, m.Lowest), geom.Pt(m.Next, m.Lowest+m.Gap))
	if span = span.Grow(0.15); !window.Resolved(span.Size(), span.Lo) {
		span = around(m.Next, [2]float64{inf, inf}, f.Breakpoints())
	}
	y := i.Box().Y
	i.Tallest = 1.4 * y.Size()
	i.Want(window.Surroundings, geom.Pt(span.Lo, window.Free), geom.Pt(span.Hi, window.Free), geom.Pt(window.Free, y.At(1.15)), geom.Pt(window.Free, y.At(-0.1)))
	i.Want(window.Surroundings, onCurve(f.Eval, steps(span, f.Domain(), 8)...)...)
	return i
}

func cuttingMarks(m stage, p *view.Plot) (marks []mark.Mark) {
	next := geom.Pt(m.Next, m.Lowest)
	var drawn []model.Cut
	for i, c := range m.Cuts {
		if slices.ContainsFunc(drawn, func(d model.Cut) bool { return coincide(p, c, d) }) {
			continue
		}
		marks = append(marks, p.Through(geom.Pt(c.At.X, c.Value), c.Slope.X, mark.Tangent, "tangents")...)
		marks = append(marks, view.Dots(mark.Iterate, "", geom.Pt(c.At.X, c.Value)))
		if !crowded(p, c.At.X, drawn) {
			marks = append(marks, view.Tag(mark.Iterate, fmt.Sprintf("$x^{%d}$", i+1), geom.Pt(c.At.X, c.Value)))
		}
		drawn = append(drawn, c)
	}
	for _, points := range p.GraphOf(p.X, m.Func.Breakpoints(), m.Func.Eval) {
		marks = append(marks, view.Line(mark.Model, p.TeX(`model $\check{#}_k$`), points...))
	}
	if top := m.Lowest + m.Gap; !p.Level(top, m.Lowest) {
		marks = append(marks, view.Line(mark.Gap, `gap $\varepsilon_k$`, next, geom.Pt(m.Next, top)))
		if m.Gap > labelledGap*p.Unit().Y {
			marks = append(marks, view.Tag(mark.Gap, fmt.Sprintf(`$\varepsilon_{%d}$`, m.k), geom.Pt(m.Next, m.Lowest+m.Gap*0.6)))
		}
	}
	marks = append(marks, view.Dots(mark.Next, "next point $x^{k+1}$", next))
	if m.Gap > 0 {
		marks = append(marks, view.Tag(mark.Next, fmt.Sprintf("$x^{%d}$", m.k+1), next))
	}
	return marks
}

// coincide reports whether two cuts look the same, as the later ones do when the method converges.
func coincide(p *view.Plot, c, d model.Cut) bool {
	return math.Abs(c.At.X-d.At.X) <= view.VisibleJump*p.Unit().X && p.Level(c.Value, d.Value) && p.Level(c.Slope.X*p.X.Size(), d.Slope.X*p.X.Size())
}

// crowded reports whether x is too near an earlier point to carry a name.
func crowded(p *view.Plot, x float64, earlier []model.Cut) bool {
	return slices.ContainsFunc(earlier, func(c model.Cut) bool { return math.Abs(c.At.X-x) < view.ElbowRoom*p.Unit().X })
}

const labelledGap = 6 // points; a shorter gap is named by the legend alone
