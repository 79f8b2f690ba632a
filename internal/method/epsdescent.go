package method

import (
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

// epsDescent takes the nearest minimiser of f along minus the shortest element of
// ∂εf(x^k). Each step gains more than ε, until 0 ∈ ∂εf(x^k).
var epsDescent = &Kind{
	Name: "eps-descent", Label: `$\varepsilon$-descent`,
	Summary: "the nearest minimiser along minus the shortest ε-subgradient",
	Needs:   []quantity.Source{ConvexF, Start, quantity.Eps},
	begin: onConvex(func(f *Convex, r *Run, v quantity.Values) (rule, error) {
		eps := quantity.Eps.In(v)
		return func(now State) (Step, error) {
			s, ok := f.shortest(now.X, eps)
			switch gap := gapAt(f, now); {
			case !ok:
				return Step{}, f.lacks(now.X, NoSubgradient)
			case gap == 0:
				return Step{}, Optimum
			case gap <= eps || s.IsZero(): // each implies the other, but for rounding
				return Step{}, EpsOptimum
			}
			x, err := descend(f, r, now, s)
			return Step{X: x, Explain: func() Construction {
				level := now.F - eps // −s points into the set where f is below this
				over := func(x, y float64) float64 { return f.Eval(geom.Pt(x, y)) - level }
				return Construction{
					Graph: Crossing(f.onGraph(now.X), f.onGraph(x), level, Tangent{geom.Pt(now.X.X, level), s.X, `shortest $\varepsilon$-subgradient`}),
					Plane: []Shape{Sublevel{over, `$# \le #(x^k) - \varepsilon$`}},
				}
			}}, err
		}, nil
	}),
}
