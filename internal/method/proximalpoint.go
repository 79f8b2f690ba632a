package method

import "figgen/internal/geom"

// ProximalPoint takes the prox of t_k f at x^k.
var ProximalPoint = &Kind{
	Name: "proximal-point", Label: "proximal point",
	Summary: "the prox of f",
	Keys:    []string{"step"},
	begin: func(f Problem, o Options) (rule, error) {
		return func(now State) (geom.Point, Move, error) {
			t, err := o.stepFrom(f, now)
			if err != nil {
				return geom.Point{}, Move{}, err
			}
			x := prox(f, now.X, t, now.X)
			if x == now.X && isOptimal(f, now) {
				return geom.Point{}, Move{}, Optimum
			}
			return x, Move{From: now.X, Step: t, Trial: now.X}, nil
		}, nil
	},
}

// prox returns the prox of t·f at x, for a step from another point.
func prox(f Problem, x geom.Point, t float64, from geom.Point) geom.Point {
	y := f.Prox(x, t)
	if !y.IsFinite() {
		return y
	}
	return f.Project(tidy(y, from))
}

// stepFrom returns t_k. It stops the method if 0 ∈ ∂f(x^k).
func (o Options) stepFrom(f Problem, now State) (float64, error) {
	if g, ok := f.Shortest(now.X, 0); ok && g.IsZero() {
		return 0, Optimum
	}
	return o.step(now.K)
}
