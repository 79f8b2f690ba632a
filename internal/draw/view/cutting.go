package view

import (
	"fmt"
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/layout/numeral"
	"figgen/pkg/epssub"
)

// CuttingPlanes shows the tangents at x¹ … x^k, their maximum, and its minimiser x^(k+1).
var CuttingPlanes = &Kind{
	Name:    "cutting-planes",
	Summary: "the tangents, the model, the next point and the gap ε_k",
	Keys:    []string{"start"},
	Params:  []string{"cuts"},
	Convex:  true, Strict: true,
	Check: func(in Input) error {
		_, err := in.Model()
		return err
	},
	Title: "Cutting planes", XLabel: "$x$",
	interest: cuttingInterest,
	across:   func(in Input, x mark.Span) []float64 { return heights(in.F.Sub, x) },
	marks:    cuttingMarks,
	readings: func(in Input) []Reading {
		m, _ := in.Model() // Check has passed
		next, gap := numeral.Clean(m.Next, m.Cuts[len(m.Cuts)-1].X), numeral.Clean(m.Gap, m.Lowest)
		return []Reading{number("k", float64(in.Cuts)), number("x^{k+1}", next), number(`\varepsilon_k`, gap)}
	},
}

func cuttingInterest(in Input, _ extent) (i interest) {
	m, _ := in.Model() // Check has passed
	f := in.F.Sub
	span := hold(nothing, m.Next)
	for _, c := range m.Cuts {
		span = hold(span, c.X)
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

func cuttingMarks(in Input, p *Plot) []mark.Mark {
	m, _ := in.Model() // Check has passed
	marks := p.function(in.F)
	next := pt(m.Next, m.Lowest)
	var drawn []epssub.Cut
	for i, c := range m.Cuts {
		if slices.ContainsFunc(drawn, func(d epssub.Cut) bool { return p.coincide(c, d) }) {
			continue
		}
		marks = append(marks, p.through(pt(c.X, c.Value), c.Slope, mark.Tangent, "tangents")...)
		marks = append(marks, dots(mark.Iterate, "", pt(c.X, c.Value)))
		if !p.crowded(c.X, drawn) {
			marks = append(marks, tag(mark.Iterate, fmt.Sprintf("$x^{%d}$", i+1), pt(c.X, c.Value)))
		}
		drawn = append(drawn, c)
	}
	for _, points := range p.graphOf(p.X, m.Func.Breakpoints(), m.Func.Eval) {
		marks = append(marks, line(mark.Model, p.tex(`model $\check{#}_k$`), points...))
	}
	if top := m.Lowest + m.Gap; !p.level(top, m.Lowest) {
		marks = append(marks, line(mark.Gap, `gap $\varepsilon_k$`, next, pt(m.Next, top)))
		if m.Gap > labelledGap*p.Unit().Y {
			marks = append(marks, tag(mark.Gap, fmt.Sprintf(`$\varepsilon_{%d}$`, in.Cuts), pt(m.Next, m.Lowest+m.Gap*0.6)))
		}
	}
	marks = append(marks, dots(mark.Next, "next point $x^{k+1}$", next))
	if m.Gap > 0 {
		marks = append(marks, tag(mark.Next, fmt.Sprintf("$x^{%d}$", in.Cuts+1), next))
	}
	return marks
}

const (
	labelledGap = 6 // points; a shorter gap is named by the legend alone
	elbowRoom   = 9 // points; the name of a point nearer than this to another would be ambiguous
)

// coincide reports whether two cuts look the same, as the later ones do when the method converges.
func (p *Plot) coincide(c, d epssub.Cut) bool {
	return math.Abs(c.X-d.X) <= visibleJump*p.Unit().X && p.level(c.Value, d.Value) && p.level(c.Slope*p.X.Size(), d.Slope*p.X.Size())
}

// crowded reports whether x is too near an earlier point to carry a name.
func (p *Plot) crowded(x float64, earlier []epssub.Cut) bool {
	return slices.ContainsFunc(earlier, func(c epssub.Cut) bool { return math.Abs(c.X-x) < elbowRoom*p.Unit().X })
}
