package graph

import (
	"math"

	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// OfValues returns a function of x and y of which only the values are known, each for a cost. It need not be convex.
func OfValues(f func(geom.Point) float64, cost float64) *Node {
	return Oracle{Uneven: true, Cost: 5 * cost, At: func(p geom.Point) (float64, geom.Point) {
		v := f(p)
		return v, geom.Pt(Rate(f, p, v, 0), Rate(f, p, v, 1))
	}}.Node()
}

// Rate returns the derivative along an axis of a function that is v at p, by differences. Beside a kink or a jump it takes the gentler side.
func Rate(f func(geom.Point) float64, p geom.Point, v float64, axis int) float64 {
	const alike = 1e-3
	if !geom.Finite(v) {
		return 0
	}
	h := geom.Point{}.WithPart(axis, 0x1p-22*max(1, math.Abs(p.Part(axis))))
	left, right := (v-f(p.Sub(h)))/h.Norm(), (f(p.Add(h))-v)/h.Norm()
	switch gentler := min(math.Abs(left), math.Abs(right)); {
	case gentler == inf:
		return 0
	case math.Abs(left-right) <= alike*gentler:
		return solve.Plain(left/2+right/2, tol.Search*max(1, gentler))
	case gentler == math.Abs(left):
		return left
	}
	return right
}
