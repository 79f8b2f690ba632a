package extrema

import (
	"math"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/plane"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// No box lies along an oblique valley, such as that of (2x − 3y)², so bounds fail far out in it.
// They succeed with 2x − 3y as a coordinate.

// alongRidges returns p ↦ f(A p), where the rows of A⁻¹ are two oblique forms that f squares or takes a function of, or one and an axis.
func alongRidges(f *plane.Function) (g *plane.Function, a geom.Matrix, ok bool) {
	var rows []geom.Point
	for _, s := range f.Steps {
		if arg := s.Node.A; (s.Kind == graph.Call || s.Kind == graph.Magnitude || s.Kind == graph.Product && s.A == s.B) && arg.IsAffine() {
			if n := geom.Pt(arg.Poly.X, arg.Poly.Y); n.X*n.Y != 0 && (rows == nil || math.Abs(n.Unit().Cross(rows[0].Unit())) > tol.Promised) {
				rows = append(rows, n)
			}
		}
	}
	if rows == nil {
		return nil, a, false
	}
	rows = append(rows, geom.Pt(1, 0))
	det := rows[0].Cross(rows[1])
	a = geom.Matrix{geom.Pt(rows[1].Y, -rows[0].Y).Over(det), geom.Pt(-rows[1].X, rows[0].X).Over(det)}
	parts := make([]*graph.Node, len(f.Steps))
	for i, s := range f.Steps {
		if i < len(a) {
			parts[i] = multipliedOut(&graph.Quadratic{X: a[i].X, Y: a[i].Y})
		} else if parts[i] = s.Node.With(parts[s.A], parts[s.B], parts[s.C]); parts[i].Poly != nil {
			parts[i] = multipliedOut(parts[i].Poly)
		}
	}
	g, err := plane.Compile(parts[f.Root])
	return g, a, err == nil
}

// multipliedOut returns a quadratic without the terms that have cancelled.
func multipliedOut(q *graph.Quadratic) *graph.Node {
	x, y, sum := graph.X(), graph.Y(), graph.Const(q.C)
	add := func(k float64, term *graph.Node, others float64) {
		if math.Abs(k) > tol.Buildup*math.Abs(others) {
			sum = graph.Add(sum, graph.Affine(k, term, 0))
		}
	}
	add(q.X, x, q.Y)
	add(q.Y, y, q.X)
	add(q.XX, graph.Mul(x, x), q.YY)
	add(q.YY, graph.Mul(y, y), q.XX)
	add(q.XY, graph.Mul(x, y), math.Abs(q.XX)+math.Abs(q.YY))
	return sum
}
