package plane

import (
	"slices"

	"figgen/internal/formula/graph"
	"figgen/internal/geom"
)

// Line returns t ↦ f(p + t d) as a formula in x. A kink or an edge that p is
// within rounding of is put at t = 0.
func (f *Function) Line(p, d geom.Point) *graph.Node {
	l := f.near(p)
	if l.sharp && l.touchesOnly(d) { // rounding would widen that point to an interval
		return graph.Affine(1, graph.Indicator(graph.Max(graph.X(), graph.Neg(graph.X()))), l.value)
	}
	anchors := l.besidePole(d)
	parts := make([]*graph.Node, len(f.Steps))
	for i, s := range f.Steps {
		at, a, b := anchors[i], parts[s.A], parts[s.B]
		a0, b0 := anchors[s.A], anchors[s.B]
		switch {
		case i < 2:
			parts[i] = graph.Affine(d.Part(i), graph.X(), at.v)
			continue
		case (s.Kind == graph.Greater || s.Kind == graph.Lesser) && a0.set && b0.set && at.a == at.b:
			parts[i] = graph.Affine(1, s.Node.With(graph.Affine(1, a, -a0.v), graph.Affine(1, b, -b0.v), a), at.v)
			continue
		case s.Kind == graph.Product && !at.set && l.value < inf && (a.IsZero() || b.IsZero()): // x log x along its edge
			parts[i] = graph.Const(0)
			continue
		case s.Kind == graph.Call && at.set:
			a = graph.Affine(1, a, at.u-a0.v)
		case s.Kind == graph.Sum: // before the sum, which may or may not cancel to 0 by itself
			a = graph.Affine(1, a, at.moved)
		case s.Kind == graph.Scaling && s.K != 0:
			a = graph.Affine(1, a, at.moved/s.K)
		}
		parts[i] = s.Node.With(a, b, parts[s.C])
		if q := parts[i].Poly; q != nil && at.set && s.Kind != graph.Constant {
			parts[i] = graph.Polynomial(q.XX, q.X, at.v, graph.X())
		}
	}
	return parts[f.Root]
}

// touchesOnly reports whether the line along d meets the domain of a convex function at the point alone.
func (l *local) touchesOnly(d geom.Point) bool {
	set := l.Subdifferential(l.p, 1)
	ahead, _ := set.Cone(d)
	behind, _ := set.Cone(d.Times(-1))
	return ahead == inf && behind == inf && l.CheckConvex() == nil
}

// besidePole returns the anchors of the point. If the line along d runs on a pole, where the
// formula has no value, they are those of a parallel line a very short way inside the domain.
func (l *local) besidePole(d geom.Point) []anchor {
	divides := func(i int) bool { return !l.anchors[i].set && l.Steps[i].G != graph.Log }
	if l.value == inf || !slices.ContainsFunc(l.hazards, divides) {
		return l.anchors
	}
	h := d.Times(l.tiny())
	r := l.examine(l.anchors, h)
	if r.flaw != pole {
		return l.anchors
	}
	in, ok := l.inside(l.anchors, l.p, h, r.normal)
	if !ok {
		return l.anchors
	}
	v, anchors := make([]dual, len(l.Steps)), slices.Clone(l.anchors)
	l.fill(l.anchors, in.step.Times(clearance*max(l.p.Norm(), 1)/in.step.Norm()), v)
	for i, s := range l.Steps {
		if s.Node.Poly != nil {
			anchors[i].v += v[i].v
		} else if s.Kind == graph.Call {
			anchors[i].u += v[s.A].v
		}
	}
	return anchors
}
