package method

// ProximalPoint takes the prox of t_k f at x^k.
var ProximalPoint = &Kind{
	Name: "proximal-point", Label: "proximal point",
	Summary: "the prox of f",
	Keys:    []string{"step"},
	begin: func(f Problem, o Options) (rule, error) {
		return func(now State) (Point, Move, error) {
			if isOptimal(f, now.X) {
				return Point{}, Move{}, Optimum
			}
			t, err := o.step(now.K)
			if err != nil {
				return Point{}, Move{}, err
			}
			x := prox(f, now.X, t, now.X)
			if x == now.X && now.isNear(f.Least()) {
				return Point{}, Move{}, Optimum
			}
			return x, Move{From: now.X, Step: t, Trial: now.X}, nil
		}, nil
	},
}

// prox returns the prox of t·f at x, for a step from another point.
func prox(f Problem, x Point, t float64, from Point) Point {
	return f.Project(tidy(f.Prox(x, t), from))
}

// isOptimal reports whether 0 ∈ ∂f(x).
func isOptimal(f Problem, x Point) bool {
	g, ok := f.Shortest(x, 0)
	return ok && g.IsZero()
}
