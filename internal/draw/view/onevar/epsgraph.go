package onevar

import (
	"figgen/internal/draw/mark"
	"figgen/internal/draw/sample"
	"figgen/internal/draw/view"
	"figgen/internal/draw/window"
	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/pkg/epssub"
)

// EpsGraph shows ε ↦ ∂εf(x̄).
var EpsGraph = &view.Kind{
	Name:    "eps-graph",
	Summary: "the graph of ε ↦ ∂εf(x̄)",
	Title:   "Subdifferential view", XLabel: `$\varepsilon$`, YLabel: "$s$",
	Results: []quantity.Source{quantity.Interval},
	Follows: true, FromZero: true,
	Dragged: []quantity.Source{quantity.Eps},
	Layers: []view.Layer{
		pointLayer(quantity.Interval),
		&view.LayerOf[quantity.Query]{Of: atXbar, Marks: epsGraphMarks},
		&view.LayerOf[quantity.Query]{
			Of: quantity.Interval, Wish: epsGraphWish, Across: epsGraphAcross,
			Marks: func(q quantity.Query, p *view.Plot) []mark.Mark { return present(p, q.Eps, q.Support.Interval) },
		},
		boundsLayer(quantity.Interval),
	},
}

// atXbar is ∂f(x̄), which stands still while ε moves.
var atXbar = quantity.Derive(func(v quantity.Values) quantity.Query {
	return quantity.Ask(quantity.Solved.In(v), quantity.Xbar.In(v), 0)
}, quantity.Solved, quantity.Xbar)

func epsGraphWish(q quantity.Query, e view.Extent) window.Wish {
	i := upright(q, e, q.Eps)
	i.Need(geom.Pt(0, window.Free))
	switch {
	case !window.Resolved(e.Eps.Hi, 0):
		i.Need(geom.Pt(1, window.Free))
	case e.Eps.Size() == 0:
		i.Need(geom.Pt(2*q.Eps, window.Free))
	}
	if q.F.Nonconvex { // the set is empty until ε spans the height of f over its hull
		i.Need(geom.Pt(1.5*(q.F.Sub.Eval(q.Xbar)-q.F.Hull().Eval(q.Xbar)), window.Free))
	}
	i.Tallest /= 4 // the bounds of a frame by the end of the domain must not set the scale
	return i
}

func epsGraphAcross(q quantity.Query, eps geom.Span) []float64 {
	var ys []float64
	for _, eps := range steps(eps, epssub.Interval{Upper: inf}, 8) {
		ys = append(ys, steadyBounds(q.F.Sub, q.Xbar, eps, [2]float64{})...)
	}
	return ys
}

func epsGraphMarks(q quantity.Query, p *view.Plot) []mark.Mark {
	f := q.F.Sub
	runs := sampleGraph(p, f, geom.Span{Hi: inf},
		func() epssub.Graph { return epssub.GraphOverEps(f, q.Xbar) },
		func(eps float64) epssub.Interval { return f.Support(q.Xbar, eps).Interval })
	marks := view.Outline(runs, mark.Bound, 0, p.TeX(`bounds of $\varepsilon \mapsto \partial_\varepsilon #(\bar{x})$`))
	if len(runs) > 0 && runs[0][0].X < 2*sample.FinestStep*p.Unit().X*p.Coarseness {
		return marks // the set is empty at ε = 0 alone, if at all
	}
	return append(marks, voids(p, runs, 0, p.TeX(`$\partial_\varepsilon #(\bar{x}) = \emptyset$`))...)
}
