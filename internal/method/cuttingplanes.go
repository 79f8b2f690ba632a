package method

import "figgen/internal/geom"

// CuttingPlanes takes the model's minimiser in the box that is nearest to x^k.
var CuttingPlanes = &Kind{
	Name: "cutting-planes", Label: "cutting planes",
	Summary: "the model's nearest minimiser in the box",
	Keys:    []string{"box"},
	Fields:  []string{"bound"},
	begin: func(f Problem, o Options) (rule, error) {
		b, err := newBoxedBundle(f, o)
		return func(now State) (geom.Point, Move, error) {
			lowest, bound, err := b.bound(now)
			if err != nil {
				return geom.Point{}, Move{}, err
			}
			x := b.settle(lowest, now.X)
			if x == now.X {
				return geom.Point{}, Move{}, b.finish(now)
			}
			return x, Move{From: now.X, Cuts: b.Cuts(), Height: bound, Bound: bound}, nil
		}, err
	},
}
