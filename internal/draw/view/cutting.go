package view

import (
	"fmt"
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/layout/numeral"
	"figgen/internal/method/model"
	"figgen/internal/quantity"
	"figgen/pkg/epssub"
)

// CuttingPlanes shows the tangents at x¹ … x^k, their maximum, and its minimiser x^(k+1).
var CuttingPlanes = &Kind{
	Name:    "cutting-planes",
	Summary: "the tangents, the model, the next point and the gap ε_k",
	Title:   "Cutting planes", XLabel: "$x$",
	Results: []quantity.Source{quantity.Interval, cutting},
	layers: []Layer{
		functionLayer(quantity.Convex),
		&layer[stage]{
			of: cutting, interest: cuttingInterest, marks: cuttingMarks,
			across: func(m stage, x geom.Span) []float64 { return heights(m.f, x) },
			readings: func(m stage, _ *Spec) []Reading {
				next, gap := numeral.Clean(m.Next, m.Cuts[len(m.Cuts)-1].At.X), numeral.Clean(m.Gap, m.Lowest)
				return []Reading{number("k", float64(m.k)), number("x^{k+1}", next), number(`\varepsilon_k`, gap)}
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

func cuttingInterest(m stage, _ extent) (i interest) {
	f := m.f
	span := hold(nothing, m.Next)
	for _, c := range m.Cuts {
		span = hold(span, c.At.X)
	}
	i.need(onCurve(f.Eval, span.Lo, span.Hi)...) // by convexity the other points are no higher
	i.need(pt(m.Next, m.Lowest), pt(m.Next, m.Lowest+m.Gap))
	if span = span.Grow(0.15); !resolved(span.Size(), span.Lo) {
		span = around(m.Next, [2]float64{inf, inf}, f.Breakpoints())
	}
	y := i.heights()
	i.tallest = 1.4 * y.Size()
	i.want(surroundings, pt(span.Lo, free), pt(span.Hi, free), pt(free, y.At(1.15)), pt(free, y.At(-0.1)))
	i.want(surroundings, onCurve(f.Eval, steps(span, f.Domain(), 8)...)...)
	return i
}

func cuttingMarks(m stage, p *Plot) (marks []mark.Mark) {
	next := pt(m.Next, m.Lowest)
	var drawn []model.Cut
	for i, c := range m.Cuts {
		if slices.ContainsFunc(drawn, func(d model.Cut) bool { return p.coincide(c, d) }) {
			continue
		}
		marks = append(marks, p.through(pt(c.At.X, c.Value), c.Slope.X, mark.Tangent, "tangents")...)
		marks = append(marks, dots(mark.Iterate, "", pt(c.At.X, c.Value)))
		if !p.crowded(c.At.X, drawn) {
			marks = append(marks, tag(mark.Iterate, fmt.Sprintf("$x^{%d}$", i+1), pt(c.At.X, c.Value)))
		}
		drawn = append(drawn, c)
	}
	for _, points := range p.graphOf(p.X, m.Func.Breakpoints(), m.Func.Eval) {
		marks = append(marks, line(mark.Model, p.tex(`model $\check{#}_k$`), points...))
	}
	if top := m.Lowest + m.Gap; !p.level(top, m.Lowest) {
		marks = append(marks, line(mark.Gap, `gap $\varepsilon_k$`, next, pt(m.Next, top)))
		if m.Gap > labelledGap*p.Unit().Y {
			marks = append(marks, tag(mark.Gap, fmt.Sprintf(`$\varepsilon_{%d}$`, m.k), pt(m.Next, m.Lowest+m.Gap*0.6)))
		}
	}
	marks = append(marks, dots(mark.Next, "next point $x^{k+1}$", next))
	if m.Gap > 0 {
		marks = append(marks, tag(mark.Next, fmt.Sprintf("$x^{%d}$", m.k+1), next))
	}
	return marks
}

const (
	labelledGap = 6 // points; a shorter gap is named by the legend alone
	elbowRoom   = 9 // points; the name of a point nearer than this to another would be ambiguous
)

// coincide reports whether two cuts look the same, as the later ones do when the method converges.
func (p *Plot) coincide(c, d model.Cut) bool {
	return math.Abs(c.At.X-d.At.X) <= visibleJump*p.Unit().X && p.level(c.Value, d.Value) && p.level(c.Slope.X*p.X.Size(), d.Slope.X*p.X.Size())
}

// crowded reports whether x is too near an earlier point to carry a name.
func (p *Plot) crowded(x float64, earlier []model.Cut) bool {
	return slices.ContainsFunc(earlier, func(c model.Cut) bool { return math.Abs(c.At.X-x) < elbowRoom*p.Unit().X })
}
