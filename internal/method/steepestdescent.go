package method

// SteepestDescent takes the nearest minimiser of f along −g(x^k).
var SteepestDescent = &Kind{
	Name: "steepest-descent", Label: "steepest descent",
	Summary: "the nearest minimiser along minus the shortest subgradient",
	begin: func(f Problem, _ Options) (rule, error) {
		return func(now State) (Point, Move, error) {
			g, err := subgradient(f, now.X)
			if err != nil {
				return Point{}, Move{}, err
			}
			return descend(f, now, g)
		}, nil
	},
}

// descend searches the ray from x^k along −s.
func descend(f Problem, now State, s Point) (Point, Move, error) {
	x, ok := f.Search(now.X, s.Over(-s.Norm()))
	if !ok {
		return Point{}, Move{}, NoMinimumAlong
	}
	if x = f.Project(tidy(x, now.X)); x.Minus(now.X).Norm() <= rounding*x.Norm() {
		return Point{}, Move{}, standstill(f, now)
	}
	return x, Move{From: now.X, Step: x.Minus(now.X).Norm() / s.Norm(), Slope: s, Trial: x}, nil
}
