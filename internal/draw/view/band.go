package view

import (
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/sample"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/pkg/epssub"
)

// Outline draws the runs of an interval-valued function: both bounds in a role,
// and unless they are a Level, the tint between them.
func Outline(runs [][]sample.Set, role mark.Role, series int, legend string) []mark.Mark {
	var marks []mark.Mark
	for _, run := range runs {
		lower, upper := sample.Edges(run)
		if len(run) == 1 { // a domain of one point
			lower, upper = append(lower, upper...), nil
		}
		for _, edge := range [][]geom.Point{lower, upper} {
			marks = append(marks, mark.Mark{Shape: mark.Line, Role: role, Series: series, Points: edge, Legend: legend})
		}
		if role != mark.Level {
			around := slices.Concat(upper, lower)
			slices.Reverse(around[:len(upper)])
			marks = append(marks, Region(mark.Band, "", around...))
		}
	}
	return marks
}

// GraphOrQuery returns the corners and values of an exact graph, or only the query if f has too many pieces.
func GraphOrQuery(f epssub.Function, exact func() epssub.Graph, query func(float64) epssub.Interval) ([]float64, func(float64) epssub.Interval) {
	if len(f.Breakpoints()) > sample.MaxKnots {
		return nil, query
	}
	g := exact()
	return g.Corners(), g.At
}

// OverX samples x ↦ ∂εf(x).
func (p *Plot) OverX(f epssub.Function, eps float64) [][]sample.Set {
	corners, at := GraphOrQuery(f,
		func() epssub.Graph { return epssub.GraphOverX(f, eps) },
		func(x float64) epssub.Interval { return f.Support(x, eps).Interval })
	domain := SpanOf(f.Domain())
	return p.Grid().Sets(domain, corners, func(x float64) epssub.Interval {
		v := at(x)
		// Inside the domain the hull is infinite only by overflow, and the slopes are then out of sight too.
		if v.IsEmpty() && domain.Lo < x && x < domain.Hi && f.Eval(x) > solve.Far && f.Conjugate().Conjugate().Eval(x) > solve.Far {
			s := math.Copysign(math.MaxFloat64, epssub.OracleOf(f).At(x).Right)
			return epssub.Interval{Lower: s, Upper: s}
		}
		return v
	})
}

// Subdifferential draws the graph of ∂f, with a riser at each kink.
func (p *Plot) Subdifferential(f *quantity.Func, role mark.Role, legend string) (marks []mark.Mark) {
	for _, run := range p.OverX(f.Sub, 0) {
		var points []geom.Point
		for _, s := range run {
			points = append(points, geom.Pt(s.X, s.Lower), geom.Pt(s.X, s.Upper))
		}
		m := Line(role, legend, slices.Compact(points)...)
		if len(m.Points) == 1 { // f is not convex, and a single line supports it
			m.Shape = mark.Dots
		}
		marks = append(marks, m)
	}
	return marks
}
