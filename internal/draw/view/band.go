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

// outline draws the runs of an interval-valued function: both bounds in a role,
// and unless they are a Level, the tint between them.
func outline(runs [][]sample.Set, role mark.Role, series int, legend string) []mark.Mark {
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
			marks = append(marks, region(mark.Band, "", around...))
		}
	}
	return marks
}

// sampleGraph samples an exact graph with its corners. A function with too many
// pieces for its corners to show is queried point by point instead, in O(log N) each.
func (p *Plot) sampleGraph(f epssub.Function, span geom.Span, exact func() epssub.Graph, query func(float64) epssub.Interval) [][]sample.Set {
	corners, at := graphOrQuery(f, exact, query)
	return p.grid().Sets(span, corners, at)
}

func graphOrQuery(f epssub.Function, exact func() epssub.Graph, query func(float64) epssub.Interval) ([]float64, func(float64) epssub.Interval) {
	if len(f.Breakpoints()) > sample.MaxKnots {
		return nil, query
	}
	g := exact()
	return g.Corners(), g.At
}

// overX samples x ↦ ∂εf(x).
func (p *Plot) overX(f epssub.Function, eps float64) [][]sample.Set {
	corners, at := graphOrQuery(f,
		func() epssub.Graph { return epssub.GraphOverX(f, eps) },
		func(x float64) epssub.Interval { return f.Support(x, eps).Interval })
	domain := spanOf(f.Domain())
	return p.grid().Sets(domain, corners, func(x float64) epssub.Interval {
		v := at(x)
		// Inside the domain the hull is infinite only by overflow, and the slopes are then out of sight too.
		if v.IsEmpty() && domain.Lo < x && x < domain.Hi && f.Eval(x) > solve.Far && f.Conjugate().Conjugate().Eval(x) > solve.Far {
			s := math.Copysign(math.MaxFloat64, epssub.OracleOf(f).At(x).Right)
			return epssub.Interval{Lower: s, Upper: s}
		}
		return v
	})
}

// subdifferentials is the map x ↦ ∂εf(x).
type subdifferentials struct {
	f   *quantity.Func
	eps float64
}

var enlarged = quantity.Derive(func(v quantity.Values) subdifferentials {
	return subdifferentials{quantity.Solved.In(v), quantity.Eps.In(v)}
}, quantity.Solved, quantity.Eps)

// bandLayer draws x ↦ ∂εf(x), and is grey where the set is empty. With ε = 0 the band is ∂f, which exactLayer draws.
func bandLayer(role mark.Role, legend string) Layer {
	return &layer[subdifferentials]{of: enlarged, marks: func(s subdifferentials, p *Plot) []mark.Mark {
		runs := p.overX(s.f.Sub, s.eps)
		voids := p.voids(runs, -inf, p.tex(`$\partial_\varepsilon # = \emptyset$`))
		if p.spec.Exact {
			return voids
		}
		return append(outline(runs, role, 0, p.tex(legend)), voids...)
	}}
}

// voids greys the abscissae from some point on that no run covers.
func (p *Plot) voids(runs [][]sample.Set, from float64, legend string) (marks []mark.Mark) {
	for _, run := range runs {
		marks, from = append(marks, p.strip(geom.Span{Lo: from, Hi: run[0].X}, legend)...), run[len(run)-1].X
	}
	return append(marks, p.strip(geom.Span{Lo: from, Hi: inf}, legend)...)
}

// exactLayer draws the graph of ∂f.
func exactLayer(role mark.Role) Layer {
	return &layer[*quantity.Func]{of: quantity.Solved, marks: func(f *quantity.Func, p *Plot) []mark.Mark {
		if p.spec.Exact { // there is no band for it to stand beside
			return p.subdifferential(f, mark.Subdifferential, p.tex(`$\partial #$`))
		}
		return p.subdifferential(f, role, p.tex(`$\partial #$`))
	}}
}

// subdifferential draws the graph of ∂f, with a riser at each kink.
func (p *Plot) subdifferential(f *quantity.Func, role mark.Role, legend string) (marks []mark.Mark) {
	for _, run := range p.overX(f.Sub, 0) {
		var points []geom.Point
		for _, s := range run {
			points = append(points, pt(s.X, s.Lower), pt(s.X, s.Upper))
		}
		m := line(role, legend, slices.Compact(points)...)
		if len(m.Points) == 1 { // f is not convex, and a single line supports it
			m.Shape = mark.Dots
		}
		marks = append(marks, m)
	}
	return marks
}

// present draws the interval ∂εf(x̄) upright at an abscissa.
func (p *Plot) present(x float64, v epssub.Interval) []mark.Mark {
	if v.IsEmpty() {
		return p.nothingAt(x)
	}
	return []mark.Mark{bracket(p.tex(`$\partial_\varepsilon #(\bar{x}) = [v_l,\,v_u]$`), pt(x, v.Lower), pt(x, v.Upper))}
}
