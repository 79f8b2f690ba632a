package onevar

import (
	"figgen/internal/draw/mark"
	"figgen/internal/draw/sample"
	"figgen/internal/draw/view"
	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/pkg/epssub"
)

// sampleGraph samples an exact graph with its corners. A function with too many
// pieces for its corners to show is queried point by point instead, in O(log N) each.
func sampleGraph(p *view.Plot, f epssub.Function, span geom.Span, exact func() epssub.Graph, query func(float64) epssub.Interval) [][]sample.Set {
	corners, at := view.GraphOrQuery(f, exact, query)
	return p.Grid().Sets(span, corners, at)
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
func bandLayer(role mark.Role, legend string) view.Layer {
	return &view.LayerOf[subdifferentials]{Of: enlarged, Marks: func(s subdifferentials, p *view.Plot) []mark.Mark {
		runs := p.OverX(s.f.Sub, s.eps)
		voids := voids(p, runs, -inf, p.TeX(`$\partial_\varepsilon # = \emptyset$`))
		if p.Spec.Exact {
			return voids
		}
		return append(view.Outline(runs, role, 0, p.TeX(legend)), voids...)
	}}
}

// voids greys the abscissae from some point on that no run covers.
func voids(p *view.Plot, runs [][]sample.Set, from float64, legend string) (marks []mark.Mark) {
	for _, run := range runs {
		marks, from = append(marks, p.Strip(geom.Span{Lo: from, Hi: run[0].X}, legend)...), run[len(run)-1].X
	}
	return append(marks, p.Strip(geom.Span{Lo: from, Hi: inf}, legend)...)
}

// exactLayer draws the graph of ∂f.
func exactLayer(role mark.Role) view.Layer {
	return &view.LayerOf[*quantity.Func]{Of: quantity.Solved, Marks: func(f *quantity.Func, p *view.Plot) []mark.Mark {
		if p.Spec.Exact { // there is no band for it to stand beside
			return p.Subdifferential(f, mark.Subdifferential, p.TeX(`$\partial #$`))
		}
		return p.Subdifferential(f, role, p.TeX(`$\partial #$`))
	}}
}

// present draws the interval ∂εf(x̄) upright at an abscissa.
func present(p *view.Plot, x float64, v epssub.Interval) []mark.Mark {
	if v.IsEmpty() {
		return p.NothingAt(x)
	}
	return []mark.Mark{view.Bracket(p.TeX(`$\partial_\varepsilon #(\bar{x}) = [v_l,\,v_u]$`), geom.Pt(x, v.Lower), geom.Pt(x, v.Upper))}
}
