package method

import (
	"fmt"
	"math"

	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/method/model"
	"figgen/internal/tol"
)

// Problem is a closed convex function to minimise. It is safe for concurrent use.
type Problem interface {
	// Variables is 1 or 2.
	Variables() int
	// Eval returns f(x), which is +∞ outside the domain.
	Eval(x geom.Point) float64
	// Shortest returns the element of ∂εf(x) of least norm, if there is one.
	Shortest(x geom.Point, eps float64) (geom.Point, bool)
	// Search returns the nearest minimiser of f on the ray from x along d, if there is one.
	Search(x, d geom.Point) (geom.Point, bool)
	// Prox returns the minimiser of f + ‖· − x‖²/(2t), which is not finite if it is too far away to be found.
	Prox(x geom.Point, t float64) geom.Point
	// Project returns the point of the closed domain that is nearest to x.
	Project(x geom.Point) geom.Point
	// Least returns the infimum of f, which may be −∞.
	Least() float64
	// Minimiser returns the minimiser of f that is nearest to x, if there is one.
	Minimiser(x geom.Point) (geom.Point, bool)
	// Kink returns a point at or between some of the given ones where f has more than one slope, if it finds one.
	Kink(points []geom.Point) (geom.Point, bool)
	// Constraints returns the domain, or else a constraint that is not linear, as typed.
	Constraints() (set model.Set, curved string)
}

const (
	// rounding is the error of a point or a value, relative to the terms that make it.
	rounding = 16 * tol.Roundoff
	// leeway is the relative error that rounding may build up over a run.
	leeway = 64 * rounding
	// accuracy is the relative error that a search may leave.
	accuracy = 1e-9
)

// tidy returns x with the fewest digits that rounding allows, after a step from
// another point. So a step that should end at 0, or on a kink at 0.1, does.
func tidy(x, from geom.Point) geom.Point {
	plain := func(x, from float64) float64 { return solve.Plain(x, rounding*max(math.Abs(x), math.Abs(from))) }
	if !x.IsFinite() {
		return x
	}
	return geom.Point{X: plain(x.X, from.X), Y: plain(x.Y, from.Y)}
}

// written returns x as a scene would give it.
func written(f Problem, x geom.Point) string {
	if f.Variables() == 1 {
		return fmt.Sprintf("%.6g", x.X)
	}
	return fmt.Sprintf("(%.6g, %.6g)", x.X, x.Y)
}
