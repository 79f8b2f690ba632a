package method

import "figgen/internal/geom"

// EpsDescent takes the nearest minimiser of f along minus the shortest element of
// ∂εf(x^k). Each step gains more than ε, until 0 ∈ ∂εf(x^k).
var EpsDescent = &Kind{
	Name: "eps-descent", Label: `$\varepsilon$-descent`,
	Summary: "the nearest minimiser along minus the shortest ε-subgradient",
	Eps:     true,
	begin: func(f Problem, o Options) (rule, error) {
		return func(now State) (geom.Point, Move, error) {
			s, ok := f.Shortest(now.X, o.Eps)
			switch gap := gapAt(f, now); {
			case !ok:
				return geom.Point{}, Move{}, noSlope(f, now.X)
			case gap == 0:
				return geom.Point{}, Move{}, Optimum
			case gap <= o.Eps || s.IsZero(): // each implies the other, but for rounding
				return geom.Point{}, Move{}, EpsOptimum
			}
			return descend(f, o, now, s)
		}, nil
	},
}
