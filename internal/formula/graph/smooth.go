package graph

import (
	"math"

	"figgen/internal/formula/interval"
	"figgen/internal/geom"
)

// norm is √(a² + b²), and softMax is log(exp a + exp b). Neither overflows on the way.
var norm, softMax Op

// IsNorm reports whether o is √(a² + b²), which has a kink at 0.
func (o *Op) IsNorm() bool { return o == &norm }

func init() {
	norm = Op{
		Kind:    Smooth,
		Formula: Pow(Add(Mul(X(), X()), Mul(Y(), Y())), Const(0.5)),
		Value:   func(a, b float64) float64 { return geom.Pt(a, b).Norm() },
		Partials: func(a, b float64) (v, da, db float64) {
			if v = geom.Pt(a, b).Norm(); v == 0 {
				return 0, 0, 0
			}
			return v, a / v, b / v
		},
		Rates: func(_ *Step, a, b, _ float64) Rates {
			v, da, db := norm.Partials(a, b)
			return Rates{da, db, db * db / v, -da * db / v, da * da / v}
		},
		Over: func(_ *Step, a, b interval.Bounds) interval.Bounds {
			return a.ChainWith(b, func(a, b geom.Span) interval.Surface {
				v := geom.Between(math.Hypot(a.Abs().Lo, b.Abs().Lo), math.Hypot(a.Abs().Hi, b.Abs().Hi))
				inverse := v.Pow(-1)
				da, db := a.Mul(inverse), b.Mul(inverse)
				da, db = geom.Between(unit.Clamp(da.Lo), unit.Clamp(da.Hi)), geom.Between(unit.Clamp(db.Lo), unit.Clamp(db.Hi))
				return interval.Surface{Value: v, A: da, B: db, AA: db.Square().Mul(inverse), AB: da.Mul(db).Mul(inverse).Neg(), BB: da.Square().Mul(inverse)}
			})
		},
		Derivative: func(n, da, db *Node) *Node { return Div(Add(chained(n.A, da), chained(n.B, db)), n) },
		Curvature: func(_ *Program, s *Step, of []Shape) Shape {
			return Shape{0, inf, of[s.A].abs().Convex && of[s.B].abs().Convex, false}
		},
		watch: func(n *Node) *Node { return n },
	}
	softMax = Op{
		Kind:    Smooth,
		Formula: Log.Of(Add(exp.Of(X()), exp.Of(Y()))),
		Value:   func(a, b float64) float64 { return max(a, b) + math.Log1p(math.Exp(-math.Abs(a-b))) },
		Partials: func(a, b float64) (v, da, db float64) {
			e := math.Exp(-math.Abs(a - b))
			if da, db = 1/(1+e), e/(1+e); a < b {
				da, db = db, da
			}
			return max(a, b) + math.Log1p(e), da, db
		},
		Rates: func(_ *Step, a, b, _ float64) Rates {
			_, da, db := softMax.Partials(a, b)
			return Rates{da, db, da * db, -da * db, da * db}
		},
		Over: func(_ *Step, a, b interval.Bounds) interval.Bounds {
			return a.ChainWith(b, func(a, b geom.Span) interval.Surface {
				logistic := func(u float64) float64 { return 1 / (1 + math.Exp(-u)) }
				gap := a.Add(b.Neg())
				da, db := gap.Through(logistic), gap.Neg().Through(logistic)
				v, bend := geom.Between(softMax.Value(a.Lo, b.Lo), softMax.Value(a.Hi, b.Hi)), da.Mul(db)
				return interval.Surface{Value: v, A: da, B: db, AA: bend, AB: bend.Neg(), BB: bend}
			})
		},
		Derivative: func(n, da, db *Node) *Node {
			return Add(chained(exp.Of(Sub(n.A, n)), da), chained(exp.Of(Sub(n.B, n)), db))
		},
		Curvature: func(_ *Program, s *Step, of []Shape) Shape {
			return Shape{max(of[s.A].Lo, of[s.B].Lo), inf, of[s.A].Convex && of[s.B].Convex, false}
		},
	}
}
