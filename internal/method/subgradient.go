package method

import (
	"math"

	"figgen/internal/geom"
)

// Subgradient takes x^(k+1) = x^k − t_k g(x^k), projected on the domain.
var Subgradient = &Kind{
	Name: "subgradient", Label: "subgradient",
	Summary: "a step against the shortest subgradient, projected on the domain",
	Keys:    []string{"step"},
	begin: func(f Problem, o Options) (rule, error) {
		return func(now State) (geom.Point, Move, error) {
			g, err := subgradient(f, now.X)
			if err != nil {
				return geom.Point{}, Move{}, err
			}
			var t float64
			if o.Polyak {
				t, err = polyak(f, now, g)
			} else {
				t, err = o.step(now.K)
			}
			if err != nil {
				return geom.Point{}, Move{}, err
			}
			trial := tidy(now.X.Step(-t, g), now.X)
			if !trial.IsFinite() {
				return geom.Point{}, Move{}, Overflow
			}
			x := f.Project(trial)
			if x == now.X && isOptimal(f, now) {
				return geom.Point{}, Move{}, Optimum
			}
			return x, Move{From: now.X, Step: t, Slope: g, Trial: trial}, nil
		}, nil
	},
}

// polyak returns the step (f(x) − min f)/‖g‖², at which the tangent falls to min f.
func polyak(f Problem, now State, g geom.Point) (float64, error) {
	switch gap := gapAt(f, now); {
	case math.IsInf(gap, 1):
		return 0, NoMinimum
	case gap == 0:
		return 0, Optimum
	default:
		return gap / g.Norm() / g.Norm(), nil
	}
}
