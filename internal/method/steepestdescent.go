package method

import "figgen/internal/geom"

// SteepestDescent takes the nearest minimiser of f along −g(x^k).
var SteepestDescent = &Kind{
	Name: "steepest-descent", Label: "steepest descent",
	Summary: "the nearest minimiser along minus the shortest subgradient",
	begin: func(f Problem, o Options) (rule, error) {
		return func(now State) (geom.Point, Move, error) {
			g, err := subgradient(f, now.X)
			if err != nil {
				return geom.Point{}, Move{}, err
			}
			return descend(f, o, now, g)
		}, nil
	},
}

// descend searches the ray from x^k along −s. It stops the method when the steps have shrunk
// to rounding, which would otherwise free a run that is jamming.
func descend(f Problem, o Options, now State, s geom.Point) (geom.Point, Move, error) {
	x, ok := f.Search(now.X, s.Over(-s.Norm()))
	if !ok {
		return geom.Point{}, Move{}, NoMinimumAlong
	}
	if x = f.Project(tidy(x, now.X)); x.Sub(now.X).Norm() <= leeway*max(x.Norm(), min(1, o.Start.Norm())) {
		return geom.Point{}, Move{}, standstill(f, now)
	}
	return x, Move{From: now.X, Step: x.Sub(now.X).Norm() / s.Norm(), Slope: s, Trial: x}, nil
}
