package method

import (
	"fmt"
	"math"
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
		return func(now State) (Point, Move, error) {
			t, err := o.stepFrom(f, now)
			if err != nil {
				return Point{}, Move{}, err
			}
			gradient, ok := g.Shortest(y, 0)
			how := Move{From: y, Step: t, Slope: gradient, Trial: y.Plus(-t, gradient)}
			switch {
			case !ok:
				return Point{}, Move{}, noSlope(g, y)
			case !how.Trial.IsFinite():
				return Point{}, Move{}, Overflow
			}
			x := prox(h, how.Trial, t, y)
			if x == now.X && x == y && now.isNear(f.Least()) {
				return Point{}, Move{}, Optimum
			}
			if y = x; o.Accelerate {
				next := (1 + math.Sqrt(1+4*theta*theta)) / 2
				y, theta = x.Plus((theta-1)/next, x.Minus(now.X)), next
			}
			return x, how, nil
		}, nil
	},
}

// checkParts compares g + h with f on spirals round the start and the origin,
// from very near to far away, and at the nearest points of the domain.
func checkParts(f Problem, o Options) error {
	const points, growth, goldenAngle = 200, 1.1, 2.399963229728653
	if len(o.Parts) != 2 {
		return &KeyError{Key: "parts", Msg: "a proximal-gradient method needs two parts, whose sum is f",
			Hint: `write parts = ["g", "h"], with the smooth one first`}
	}
	for i := range points {
		sin, cos := math.Sincos(goldenAngle * float64(i))
		d := Point{X: cos, Y: sin * float64(f.Variables()-1)}
		radius := math.Pow(growth, float64((i+points/2)%points-points/2)) // from 1 outwards, then the small ones
		for _, x := range [...]Point{o.Start, o.Start.Plus(radius, d), Point{}.Plus(radius, d), f.Project(o.Start.Plus(radius, d))} {
			want, g, h := f.Eval(x), o.Parts[0].Eval(x), o.Parts[1].Eval(x)
			if miss := math.Abs(g + h - want); miss > accuracy*max(1, math.Abs(g)+math.Abs(h)) || math.IsInf(miss, 1) {
				return &KeyError{Key: "parts", Msg: fmt.Sprintf("the parts do not add up to f: at %s their sum is %s, but f is %s",
					written(f, x), height(g+h), height(want))}
			}
		}
	}
	return nil
}

func height(value float64) string {
	if math.IsInf(value, 1) {
		return "+∞"
	}
	return fmt.Sprintf("%.10g", value)
}
