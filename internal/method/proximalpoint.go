package method

import (
	"math"

	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

// proximalPoint takes the prox of t_k f at x^k.
var proximalPoint = &Kind{
	Name: "proximal-point", Label: "proximal point",
	Summary: "the prox of f",
	Needs:   []quantity.Source{ConvexF, Start, stepKey},
	begin: onConvex(func(f *Convex, _ *Run, v quantity.Values) (rule, error) {
		return func(now State) (Step, error) {
			t, err := stepFrom(f, v, now)
			if err != nil {
				return Step{}, err
			}
			x := proxStep(f, now.X, t, now.X)
			if x == now.X && isOptimal(f, now) {
				return Step{}, Optimum
			}
			return Step{X: x, Explain: func() Construction {
				touching := parabola(now.X.X, t, f.onGraph(x), `parabola about $x^k$`)
				return Construction{
					Graph: []Shape{touching, upright(f.onGraph(now.X), touching.Of(now.X.X))}, Trail: []Graph{touching},
					Plane: []Shape{Circle{now.X, x.Sub(now.X).Norm(), "disc in which the next point is lowest"}},
				}
			}}, nil
		}, checkStep(v)
	}),
}

// stepFrom returns t_k. It stops the method if 0 ∈ ∂f(x^k).
func stepFrom(f *Convex, v quantity.Values, now State) (float64, error) {
	if g, ok := f.shortest(now.X, 0); ok && g.IsZero() {
		return 0, Optimum
	}
	return stepSize(v, now.K)
}

// proxStep returns the prox of t·f at x, for a step from another point.
func proxStep(f *Convex, x geom.Point, t float64, from geom.Point) geom.Point {
	y := f.prox(x, t)
	if !y.IsFinite() {
		return y
	}
	if y = f.project(tidy(y, from)); f.Plane != nil && y.IsFinite() { // fewer digits may have left a kink
		return f.Plane.Land(y, t, 1, x)
	}
	return y
}

// prox finds the y with (x − y)/t ∈ ∂f(y). It is not finite if that is too far away to be found.
func (f *Convex) prox(x geom.Point, t float64) geom.Point {
	if f.Plane != nil {
		return found(f.Plane.Prox(t, x))
	}
	domain := f.Sub.Domain()
	search := solve.Search{Lo: domain.Lower, Hi: domain.Upper, Knots: f.Sub.Breakpoints(), From: domain.Project(x.X)}
	inside := domain.Project(0) // f is finite there, or it is an end
	near, far := search.Zero(func(y float64) float64 {
		slopes := f.Sub.Support(y, 0).Interval
		switch {
		case !slopes.IsEmpty():
			return min(max(0, t*slopes.Lower+(y-x.X)), t*slopes.Upper+(y-x.X))
		case y == domain.Lower || y < inside && y != domain.Upper: // f is vertical there, or overflows
			return math.Inf(-1)
		}
		return math.Inf(1)
	})
	if f.Sub.Support(near, 0).IsEmpty() {
		return geom.Point{X: far}
	}
	return geom.Point{X: near}
}
