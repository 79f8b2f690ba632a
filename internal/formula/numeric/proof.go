package numeric

import (
	"fmt"
	"math"
	"slices"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// NotConvexError holds three points, in order, that prove a function is not
// convex: the middle one is above the chord of the others, or outside the domain.
type NotConvexError struct{ X, F [3]float64 }

func (e *NotConvexError) Error() string {
	at := [3]string{fmt.Sprint(e.X[0]), fmt.Sprint(e.X[1]), fmt.Sprint(e.X[2])}
	return graph.Dent(at, e.F, chord(e.X[0], e.X[1], e.X[2], e.F[0], e.F[2]))
}

func (c *Curve) proof(xs [3]float64) *NotConvexError {
	return &NotConvexError{X: xs, F: [3]float64{c.Eval(xs[0]), c.Eval(xs[1]), c.Eval(xs[2])}}
}

// centralDent returns a dent of points that have one, at sizes as near to 1 as it can.
func centralDent(points []point) [3]point {
	for radius := 2.0; ; radius *= radius {
		near := slices.DeleteFunc(slices.Clone(points), func(p point) bool { return p.x != 0 && max(math.Abs(p.x), 1/math.Abs(p.x)) > radius })
		if t := dent(near); t != nil {
			return *t
		}
	}
}

// plainest turns a dent into a proof that is easy to check: it moves each
// point to a number of few digits, as long as the dent stays clear.
func (c *Curve) plainest(t [3]point) *NotConvexError {
	depth := func(t [3]point) float64 {
		return above(&t[0], &t[1], &t[2], -margin) / (math.Abs(t[0].Value) + math.Abs(t[1].Value) + math.Abs(t[2].Value))
	}
	move := func(i int, x float64) bool {
		u := t
		u[i] = point{x, c.at(x)}
		ok := u[0].x < u[1].x && u[1].x < u[2].x && geom.Finite(u[i].Value) && depth(u) > min(depth(t)/2, converged)
		if ok {
			t = u
		}
		return ok
	}
	for _, i := range [...]int{0, 2, 1} {
		x := t[i].x
		for slack := t[2].x - t[0].x; slack > tol.Roundoff*math.Abs(x) && x != 0; slack /= 4 {
			if move(i, solve.Plain(x, slack)) {
				break
			}
		}
	}
	return c.proof([3]float64{t[0].x, t[1].x, t[2].x})
}
