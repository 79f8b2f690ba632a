package method

import (
	"math"

	"figgen/internal/geom"
)

// ProximalBundle takes the minimiser of the model plus ‖· − c‖²/(2t_k). The centre
// c moves there if f falls by a share of δ = f(c) − model(x^(k+1)).
var ProximalBundle = &Kind{
	Name: "proximal-bundle", Label: "proximal bundle",
	Summary: "the prox of the model at a centre, which moves when f falls enough",
	Keys:    []string{"step", "descent"},
	Fields:  []string{"center", "serious", "aggregate", "eps_k"},
	begin: func(f Problem, o Options) (rule, error) {
		descent, err := fraction("descent", o.Descent, DefaultDescent)
		if err != nil {
			return nil, err
		}
		b, err := newBundle(f)
		var centre State
		return func(now State) (geom.Point, Move, error) {
			if !now.Null {
				centre = now
			}
			if err := b.cut(now); err != nil {
				return geom.Point{}, Move{}, err
			}
			t, err := o.step(now.K)
			if err != nil {
				return geom.Point{}, Move{}, err
			}
			x := b.Prox(centre.X, t)
			if !x.IsFinite() {
				return geom.Point{}, Move{}, Overflow
			}
			x = b.settle(x, centre.X)
			height, delta := b.Gap(x, centre.F)
			if delta == 0 { // the model sees no descent from the centre
				x = centre.X
			}
			if x == centre.X && !now.Null {
				return geom.Point{}, Move{}, standstill(f, centre)
			}
			aggregate := centre.X.Sub(x).Over(t)
			eps := delta - t*aggregate.Dot(aggregate)
			if eps <= rounding*(math.Abs(centre.F)+math.Abs(height)) {
				eps = 0
			}
			return x, Move{
				From: centre.X, Step: t, Cuts: b.Cuts(), Height: height,
				Null:      !(centre.F-f.Eval(x) >= descent*delta),
				Aggregate: aggregate, EpsK: eps,
			}, nil
		}, err
	},
}
