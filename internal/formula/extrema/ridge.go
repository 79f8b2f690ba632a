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
			parts[i] = graph.Add(graph.Affine(a[i].X, graph.X(), 0), graph.Affine(a[i].Y, graph.Y(), 0))
		} else {
			parts[i] = separated(s.Node.With(parts[s.A], parts[s.B], parts[s.C]))
		}
	}
	g, err := plane.Compile(parts[f.Root])
	return g, a, err == nil
}

// separated writes a quadratic in which xy has cancelled with each variable once, so that its bounds are exact.
func separated(n *graph.Node) *graph.Node {
	q := n.Poly
	isThere := func(k, beside float64) bool { return math.Abs(k) > tol.Buildup*math.Abs(beside) }
	if q == nil || isThere(q.XY, math.Abs(q.XX)+math.Abs(q.YY)) {
		return n
	}
	sum, squares, slopes := graph.Const(q.C), geom.Pt(q.XX, q.YY), geom.Pt(q.X, q.Y)
	for axis := range 2 {
		if k, m := squares.Part(axis), slopes.Part(axis); isThere(k, squares.Magnitude()) {
			u := graph.Affine(1, graph.Var(axis), m/(2*k))
			sum = graph.Add(sum, graph.Affine(k, graph.Mul(u, u), -m*m/(4*k)))
		} else if isThere(m, slopes.Magnitude()) {
			sum = graph.Add(sum, graph.Affine(m, graph.Var(axis), 0))
		}
	}
	return sum
}
