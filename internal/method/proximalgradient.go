package method

import (
	"math"

	"figgen/internal/geom"
	"figgen/internal/quantity"
)

var accelerateKey = quantity.Declare[bool](&quantity.Key{Name: "accelerate", Type: quantity.Bool, Doc: "true for FISTA."})

// proximalGradient takes the prox of t_k h at y − t_k ∇g(y), for f = g + h. The
// point y is x^k, or with acceleration (FISTA) x^k + (θ_(k−1) − 1)/θ_k (x^k − x^(k−1)),
// where θ_0 = 1 and θ_(k+1) = (1 + √(1 + 4θ_k²))/2.
var proximalGradient = &Kind{
	Name: "proximal-gradient", Label: "proximal gradient",
	Summary: "a gradient step on g, then the prox of h",
	Needs:   []quantity.Source{ConvexF, Start, stepKey, partsKey, accelerateKey},
	begin: onConvex(func(f *Convex, r *Run, v quantity.Values) (rule, error) {
		if err := checkStep(v); err != nil {
			return nil, err
		}
		g, h, err := partsOf(f, r.Start.X, v)
		ahead, theta, accelerate := r.Start.X, 1.0, accelerateKey.In(v)
		if accelerate {
			r.Label = "FISTA"
		}
		return func(now State) (Step, error) {
			t, err := stepFrom(f, v, now)
			if err != nil {
				return Step{}, err
			}
			y := ahead
			gradient, ok := g.shortest(y, 0)
			trial := y.Step(-t, gradient)
			switch {
			case !ok && g.project(y) != y:
				return Step{}, Outside
			case !ok:
				return Step{}, g.lacks(y, NoSubgradient)
			case !trial.IsFinite():
				return Step{}, Overflow
			}
			x := proxStep(h, trial, t, y)
			if x == now.X && x == y && isOptimal(f, now) {
				return Step{}, Optimum
			}
			if ahead = x; accelerate {
				next := (1 + math.Sqrt(1+4*theta*theta)) / 2
				ahead, theta = x.Step((theta-1)/next, x.Sub(now.X)), next
			}
			return Step{X: x, Explain: func() Construction {
				atY := g.Eval(y)
				above := func(x float64) float64 {
					d := x - y.X
					return atY + gradient.X*d + d*d/(2*t) + h.Eval(geom.Point{X: x})
				}
				return Construction{
					Graph: []Shape{Graph{above, []float64{x.X}, "$h$ plus the parabola for $g$"}, landing(above(x.X), f.onGraph(x))},
					Via:   []geom.Point{y, trial},
				}
			}}, nil
		}, err
	}),
}
