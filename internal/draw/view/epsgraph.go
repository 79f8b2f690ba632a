package view

import (
	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/pkg/epssub"
)

// EpsGraph shows ε ↦ ∂εf(x̄).
var EpsGraph = &Kind{
	Name:    "eps-graph",
	Summary: "the graph of ε ↦ ∂εf(x̄)",
	Title:   "Subdifferential view", XLabel: `$\varepsilon$`, YLabel: "$s$",
	Results: []quantity.Source{quantity.Interval},
	follows: true, fromZero: true,
	Dragged: []quantity.Source{quantity.Eps},
	layers: []Layer{
		pointLayer(quantity.Interval),
		&layer[quantity.Query]{of: atXbar, marks: epsGraphMarks},
		&layer[quantity.Query]{
			of: quantity.Interval, interest: epsGraphInterest, across: epsGraphAcross,
			marks: func(q quantity.Query, p *Plot) []mark.Mark { return p.present(q.Eps, q.Support.Interval) },
		},
		boundsLayer(quantity.Interval),
	},
}

// atXbar is ∂f(x̄), which stands still while ε moves.
var atXbar = quantity.Derive(func(v quantity.Values) quantity.Query {
	return quantity.Ask(quantity.Solved.In(v), quantity.Xbar.In(v), 0)
}, quantity.Solved, quantity.Xbar)

func epsGraphInterest(q quantity.Query, e extent) interest {
	i := upright(q, e, q.Eps)
	i.need(pt(0, free))
	switch {
	case !resolved(e.eps.Hi, 0):
		i.need(pt(1, free))
	case e.eps.Size() == 0:
		i.need(pt(2*q.Eps, free))
	}
	if q.F.Nonconvex { // the set is empty until ε spans the height of f over its hull
		i.need(pt(1.5*(q.F.Sub.Eval(q.Xbar)-q.F.Hull().Eval(q.Xbar)), free))
	}
	i.tallest /= 4 // the bounds of a frame by the end of the domain must not set the scale
	return i
}

func epsGraphAcross(q quantity.Query, eps geom.Span) []float64 {
	var ys []float64
	for _, eps := range steps(eps, epssub.Interval{Upper: inf}, 8) {
		ys = append(ys, steadyBounds(q.F.Sub, q.Xbar, eps, [2]float64{})...)
	}
	return ys
}

func epsGraphMarks(q quantity.Query, p *Plot) []mark.Mark {
	f := q.F.Sub
	runs := p.sampleGraph(f, geom.Span{Hi: inf},
		func() epssub.Graph { return epssub.GraphOverEps(f, q.Xbar) },
		func(eps float64) epssub.Interval { return f.Support(q.Xbar, eps).Interval })
	marks := outline(runs, mark.Bound, 0, p.tex(`bounds of $\varepsilon \mapsto \partial_\varepsilon #(\bar{x})$`))
	if len(runs) > 0 && runs[0][0].X < 2*finestStep*p.Unit().X*p.coarseness {
		return marks // the set is empty at ε = 0 alone, if at all
	}
	return append(marks, p.voids(runs, 0, p.tex(`$\partial_\varepsilon #(\bar{x}) = \emptyset$`))...)
}
