package method

import (
	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/internal/tol"
)

// steepestDescent takes the nearest minimiser of f along −g(x^k).
var steepestDescent = &Kind{
	Name: "steepest-descent", Label: "steepest descent",
	Summary: "the nearest minimiser along minus the shortest subgradient",
	Needs:   []quantity.Source{ConvexF, Start},
	begin: onConvex(func(f *Convex, r *Run, _ quantity.Values) (rule, error) {
		return func(now State) (Step, error) {
			g, err := f.subgradient(now.X)
			if err != nil {
				return Step{}, err
			}
			x, err := descend(f, r, now, g)
			return Step{X: x, Explain: downhill(f, now.X, g, x, x)}, err
		}, nil
	}),
}

// descend searches the ray from x^k along −s. It stops the method when the steps have shrunk
// to rounding, which would otherwise free a run that is jamming.
func descend(f *Convex, r *Run, now State, s geom.Point) (geom.Point, error) {
	x, ok := f.search(now.X, s.Over(-s.Norm()))
	if !ok {
		return x, NoMinimumAlong
	}
	if x = f.project(tidy(x, now.X)); x.Sub(now.X).Norm() <= tol.Buildup*max(x.Norm(), min(1, r.Start.X.Norm())) {
		return x, standstill(f, now)
	}
	return x, nil
}

// search returns the nearest minimiser of f on the ray from x along a direction in which it falls, if there is one.
func (f *Convex) search(x, d geom.Point) (geom.Point, bool) {
	if f.Plane == nil {
		return f.Minimiser(x)
	}
	t, err := f.Plane.LineMinimum(x, d)
	return x.Step(t, d), err == nil
}
