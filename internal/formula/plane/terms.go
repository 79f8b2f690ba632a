package plane

import (
	"math"

	"figgen/internal/formula/graph"
	"figgen/internal/geom"
)

// terms returns the size of the terms that make each part of the gradient at p. Its rounding is relative to that.
func (f *Function) terms(p geom.Point) geom.Point {
	v := f.duals.Get().(*[]dual)
	defer f.duals.Put(v)
	f.fill(unanchored, p, *v)
	return f.termsOf(unanchored, *v)
}

// termsOf is terms, given the duals of the steps. It is the chain rule with every factor made positive.
func (f *Function) termsOf(anchors []anchor, v []dual) geom.Point {
	var few [fewSteps]geom.Point
	terms := append(few[:0], geom.Pt(1, 0), geom.Pt(0, 1))
	for i := 2; i < len(f.Steps); i++ {
		s := &f.Steps[i]
		u, w := anchors[s.A].v+v[s.A].v, anchors[s.B].v+v[s.B].v
		var da, db float64
		switch s.Kind {
		case graph.Greater, graph.Lesser, graph.Choice:
			if da, db = 0, 1; !v[s.A].outside() && v[i].gradient() == v[s.A].gradient() {
				da, db = 1, 0
			}
		case graph.Call:
			if da = v[i].gradient().Norm() / v[s.A].gradient().Norm(); !geom.Finite(da) {
				da, _ = s.G.Slopes(u, anchors[i].v+v[i].v)
			}
		default:
			rates := s.Op.Rates(s, u, w, 0)
			da, db = rates.A, rates.B
		}
		var size geom.Point
		if a, b := terms[s.A], terms[s.B]; !v[i].outside() && geom.Finite(da+db) {
			size = geom.Pt(math.Abs(da)*a.X+math.Abs(db)*b.X, math.Abs(da)*a.Y+math.Abs(db)*b.Y)
		}
		terms = append(terms, size)
	}
	return terms[f.Root]
}
