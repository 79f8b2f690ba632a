package method

import "figgen/internal/quantity"

var levelKey = share("level", 0.3, "How far the level is from the bound towards the best value.")

// levelBundle projects x^k on the part of the box where the model is at most
// bound + level·(best − bound), where bound is the model's least value there.
var levelBundle = &Kind{
	Name: "level-bundle", Label: "level bundle",
	Summary: "the projection on a level set of the model",
	Needs:   []quantity.Source{ConvexF, Start, boxKey, levelKey},
	Fields:  []string{"bound"},
	begin: onConvex(func(f *Convex, r *Run, v quantity.Values) (rule, error) {
		if err := checkShare(levelKey, v); err != nil {
			return nil, err
		}
		b, err := newBoxedBundle(f, r, v)
		return func(now State) (Step, error) {
			_, bound, err := b.bound(now)
			if err != nil {
				return Step{}, err
			}
			level := bound + levelKey.In(v)*(now.Best-bound)
			x, cuts := b.settle(b.Project(now.X, level), now.X), b.Cuts()
			if x == now.X {
				return Step{}, b.finish(now)
			}
			return Step{X: x, Values: []Value{{"bound", bound}}, Explain: func() Construction {
				return Construction{
					Model: cuts, Low: level,
					Graph: Crossing(f.onGraph(now.X), f.onGraph(x), level, Level{level, false, "level"}, Level{bound, true, "bound"}),
					Plane: []Shape{b.below(cuts, level, "level")},
				}
			}}, nil
		}, err
	}),
}
