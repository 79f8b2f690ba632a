package method

import "figgen/internal/geom"

// LevelBundle projects x^k on the part of the box where the model is at most
// bound + level·(best − bound), where bound is the model's least value there.
var LevelBundle = &Kind{
	Name: "level-bundle", Label: "level bundle",
	Summary: "the projection on a level set of the model",
	Keys:    []string{"box", "level"},
	Fields:  []string{"bound"},
	begin: func(f Problem, o Options) (rule, error) {
		share, err := fraction("level", o.Level, DefaultLevel)
		if err != nil {
			return nil, err
		}
		b, err := newBoxedBundle(f, o)
		return func(now State) (geom.Point, Move, error) {
			_, bound, err := b.bound(now)
			if err != nil {
				return geom.Point{}, Move{}, err
			}
			level := bound + share*(now.Best-bound)
			x := b.settle(b.Project(now.X, level), now.X)
			if x == now.X {
				return geom.Point{}, Move{}, b.finish(now)
			}
			return x, Move{From: now.X, Cuts: b.Cuts(), Height: level, Bound: bound, Level: level}, nil
		}, err
	},
}
