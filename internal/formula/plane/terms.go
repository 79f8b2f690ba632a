package plane

import (
	"math"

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
	for i := 2; i < len(f.steps); i++ {
		s := &f.steps[i]
		u, w := anchors[s.a].v+v[s.a].v, anchors[s.b].v+v[s.b].v
		var da, db float64
		switch s.op {
		case opConst:
		case opAffine:
			da = s.k
		case opAdd:
			da, db = 1, 1
		case opMul:
			da, db = w, u
		case opAbs:
			da = 1
		case opMax, opMin, opIf:
			if da, db = 0, 1; !v[s.a].outside() && v[i].gradient() == v[s.a].gradient() {
				da, db = 1, 0
			}
		case opCurve:
			if da = length(v[i].gradient()) / length(v[s.a].gradient()); !finite(da) {
				da, _ = s.curve.slopes(u, anchors[i].v+v[i].v)
			}
		default:
			_, da, db = partials(s.op, u, w)
		}
		var size geom.Point
		if a, b := terms[s.a], terms[s.b]; !v[i].outside() && finite(da+db) {
			size = geom.Pt(math.Abs(da)*a.X+math.Abs(db)*b.X, math.Abs(da)*a.Y+math.Abs(db)*b.Y)
		}
		terms = append(terms, size)
	}
	return terms[f.root]
}
