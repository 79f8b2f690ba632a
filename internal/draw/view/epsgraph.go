package view

import (
	"figgen/internal/draw/mark"
	"figgen/pkg/epssub"
)

// EpsGraph shows ε ↦ ∂εf(x̄).
var EpsGraph = &Kind{
	Name:    "eps-graph",
	Summary: "the graph of ε ↦ ∂εf(x̄)",
	Params:  []string{"xbar", "eps"},
	Convex:  true,
	Title:   "Subdifferential view", XLabel: `$\varepsilon$`, YLabel: "$s$",
	interest: epsGraphInterest,
	across:   epsGraphAcross,
	follows:  true,
	fromZero: true,
	marks:    epsGraphMarks,
}

func epsGraphInterest(in Input, e extent) interest {
	i := upright(in, e, in.Eps)
	i.need(pt(0, free))
	switch {
	case !resolved(e.eps.Hi, 0):
		i.need(pt(1, free))
	case e.eps.Size() == 0:
		i.need(pt(2*in.Eps, free))
	}
	if in.F.Nonconvex { // the set is empty until ε spans the height of f over its hull
		i.need(pt(1.5*(in.F.Sub.Eval(in.Xbar)-in.F.hull().Eval(in.Xbar)), free))
	}
	i.tallest /= 4 // the bounds of a frame by the end of the domain must not set the scale
	return i
}

func epsGraphAcross(in Input, eps mark.Span) []float64 {
	var ys []float64
	for _, eps := range steps(eps, epssub.Interval{Upper: inf}, 8) {
		ys = append(ys, steadyBounds(in.F.Sub, in.Xbar, eps, [2]float64{})...)
	}
	return ys
}

func epsGraphMarks(in Input, p *Plot) []mark.Mark {
	f := in.F.Sub
	marks := p.once(traceKey{f: in.F, role: mark.Bound, param: in.Xbar}, func() []mark.Mark {
		runs := p.sampleGraph(f, mark.Span{Hi: inf},
			func() epssub.Graph { return epssub.GraphOverEps(f, in.Xbar) },
			func(eps float64) epssub.Interval { return f.Support(in.Xbar, eps).Interval })
		marks := outline(runs, mark.Bound, 0, p.tex(`bounds of $\varepsilon \mapsto \partial_\varepsilon #(\bar{x})$`))
		if len(runs) > 0 && runs[0][0].X < 2*finestStep*p.Unit().X*p.coarseness {
			return marks // the set is empty at ε = 0 alone, if at all
		}
		return append(marks, p.voids(runs, 0, p.tex(`$\partial_\varepsilon #(\bar{x}) = \emptyset$`))...)
	})
	return append(marks, p.present(in.Eps, in.Support().Interval)...)
}
