package method

import (
	"math"

	"figgen/internal/geom"
)

// ProximalGradient takes the prox of t_k h at y − t_k ∇g(y), for f = g + h. The
// point y is x^k, or with acceleration (FISTA) x^k + (θ_(k−1) − 1)/θ_k (x^k − x^(k−1)),
// where θ_0 = 1 and θ_(k+1) = (1 + √(1 + 4θ_k²))/2.
var ProximalGradient = &Kind{
	Name: "proximal-gradient", Label: "proximal gradient",
	Summary: "a gradient step on g, then the prox of h",
	Keys:    []string{"step", "parts", "accelerate"},
	begin: func(f Problem, o Options) (rule, error) {
		if err := checkParts(f, o); err != nil {
			return nil, err
		}
		g, h := o.Parts[0], o.Parts[1]
		y, theta := o.Start, 1.0
		return func(now State) (geom.Point, Move, error) {
			t, err := o.stepFrom(f, now)
			if err != nil {
				return geom.Point{}, Move{}, err
			}
			gradient, ok := g.Shortest(y, 0)
			how := Move{From: y, Step: t, Slope: gradient, Trial: y.Step(-t, gradient)}
			switch {
			case !ok && g.Project(y) != y:
				return geom.Point{}, Move{}, Outside
			case !ok:
				return geom.Point{}, Move{}, noSlope(g, y)
			case !how.Trial.IsFinite():
				return geom.Point{}, Move{}, Overflow
			}
			x := prox(h, how.Trial, t, y)
			if x == now.X && x == y && isOptimal(f, now) {
				return geom.Point{}, Move{}, Optimum
			}
			if y = x; o.Accelerate {
				next := (1 + math.Sqrt(1+4*theta*theta)) / 2
				y, theta = x.Step((theta-1)/next, x.Sub(now.X)), next
			}
			return x, how, nil
		}, nil
	},
}
