package numeric

import (
	"math"
	"sort"

	"figgen/internal/formula/interval"
	"figgen/internal/geom"
)

// Except returns the function that is values[i] at xs[i], and n elsewhere. It is
// not closed up there. The xs increase.
func Except(n Node, xs, values []float64) Node {
	stated := leaf(xs, func(x jet) jet {
		x = x.scaled(0)
		if i := sort.SearchFloat64s(xs, x.v-x.noise); i < len(xs) && xs[i] <= x.v+x.noise && finite(x.noise) {
			return number(values[i])
		}
		return undefined
	}, func(x geom.Span) interval.Bounds {
		b := interval.Nowhere(0)
		for i := sort.SearchFloat64s(xs, x.Lo); i < len(xs) && xs[i] <= x.Hi; i++ {
			b = b.Union(interval.Constant(values[i]))
		}
		return b
	})
	return Node{&node{
		a: n.node, b: stated.node, open: true, over: interval.Bounds.Union,
		op: func(usual, stated jet) jet {
			if math.IsNaN(stated.v) {
				return usual
			}
			return stated
		},
	}}
}
