package method

import "figgen/internal/quantity"

// cuttingPlanes takes the model's minimiser in the box that is nearest to x^k.
var cuttingPlanes = &Kind{
	Name: "cutting-planes", Label: "cutting planes",
	Summary: "the model's nearest minimiser in the box",
	Needs:   []quantity.Source{ConvexF, Start, boxKey},
	Fields:  []string{"bound"},
	begin: onConvex(func(f *Convex, r *Run, v quantity.Values) (rule, error) {
		b, err := newBoxedBundle(f, r, v)
		return func(now State) (Step, error) {
			lowest, bound, err := b.bound(now)
			if err != nil {
				return Step{}, err
			}
			x, cuts := b.settle(lowest, now.X), b.Cuts()
			if x == now.X {
				return Step{}, b.finish(now)
			}
			return Step{X: x, Values: []Value{{"bound", bound}}, Explain: func() Construction {
				return Construction{
					Model: cuts, Low: bound, Graph: []Shape{landing(bound, f.onGraph(x))},
					Plane: []Shape{b.below(cuts, now.Best, "best")},
				}
			}}, nil
		}, err
	}),
}
