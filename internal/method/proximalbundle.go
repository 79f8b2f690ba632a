package method

import (
	"cmp"
	"math"

	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/internal/tol"
)

var descentKey = share("descent", 0.1, "The share of the promised fall that makes a step serious.")

// proximalBundle takes the minimiser of the model plus ‖· − c‖²/(2t_k). The centre
// c moves there if f falls by a share of δ = f(c) − model(x^(k+1)).
var proximalBundle = &Kind{
	Name: "proximal-bundle", Label: "proximal bundle",
	Summary: "the prox of the model at a centre, which moves when f falls enough",
	Needs:   []quantity.Source{ConvexF, Start, stepKey, descentKey},
	Fields:  []string{"center", "serious", "aggregate", "eps_k"},
	begin: onConvex(func(f *Convex, _ *Run, v quantity.Values) (rule, error) {
		b, err := newBundle(f)
		var centre State
		return func(now State) (Step, error) {
			if !now.Null {
				centre = now
			}
			if err := b.cut(now); err != nil {
				return Step{}, err
			}
			t, err := stepSize(v, now.K)
			if err != nil {
				return Step{}, err
			}
			c, cuts := centre.X, b.Cuts()
			x := b.Prox(c, t)
			if !x.IsFinite() {
				return Step{}, Overflow
			}
			x = b.settle(x, c)
			height, delta := b.Gap(x, centre.F)
			if delta == 0 { // the model sees no descent from the centre
				x = c
			}
			if x == c && !now.Null {
				return Step{}, standstill(f, centre)
			}
			aggregate := c.Sub(x).Over(t) // lies in ∂f(c), enlarged by eps
			eps := delta - t*aggregate.Dot(aggregate)
			if eps <= tol.Steps*(math.Abs(centre.F)+math.Abs(height)) {
				eps = 0
			}
			serious := centre.F-f.Eval(x) >= descentKey.In(v)*delta
			values := []Value{{"center", c}, {"serious", serious}, {"aggregate", aggregate}, {"eps_k", eps}}
			return Step{X: x, Null: !serious, Values: values, Explain: func() Construction {
				top, touching := f.onGraph(c), parabola(c.X, t, geom.Pt(x.X, height), `parabola about $c$`)
				return Construction{
					Model: cuts, Low: height,
					Graph: []Shape{touching, upright(top, touching.Of(c.X)), landing(height, f.onGraph(x)), Ring{top, "centre $c$"}},
					Plane: []Shape{b.below(cuts, top.Y, "$#(c)$"), Ring{c, "centre $c$"}},
				}
			}}, nil
		}, cmp.Or(checkStep(v), checkShare(descentKey, v), err)
	}),
}
