package numeric

import (
	"math"

	"figgen/internal/formula/interval"
	"figgen/internal/formula/solve"
)

const (
	// swingProbes is how many points at one distance from a knot show whether a formula swings there.
	swingProbes = 16
	// outerSwing and innerSwing are two such distances, relative to the size of x.
	outerSwing, innerSwing = 1e-6, 1e-11
	// dying is the ratio of the swings at those distances below which they die away.
	dying = 0.1
)

// swingLimit reports whether the formula swings without end on the way to x from
// one side, as far as the offset. If so it returns the limit, which is NaN for
// sin(1/x) and 0 for x·sin(1/x): extrapolation would find neither.
func (p *program) swingLimit(x, offset float64) (limit float64, swings bool) {
	heights := func(distance float64) (r interval.Range, turns int) {
		h := math.Copysign(min(distance*max(1, math.Abs(x)), math.Abs(offset)/4), offset)
		r = interval.Empty
		var last jet
		for i := range swingProbes {
			y := p.at(variable(x + h*math.Sqrt(1+float64(i)/math.Phi))).scaled(0)
			if !finite(y.v) {
				continue
			}
			if y.d*last.d < 0 && math.Abs(y.v-last.v) > margin*(y.noise+last.noise) {
				turns++
			}
			r, last = r.Union(interval.Point(y.v)), y
		}
		return r, turns
	}
	outer, turns := heights(outerSwing)
	if turns < 2 {
		return 0, false
	}
	if inner, _ := heights(innerSwing); !inner.IsEmpty() && inner.Size() < dying*outer.Size() {
		return solve.Plain(inner.Lo/2+inner.Hi/2, inner.Size()), true
	}
	return math.NaN(), true
}

// steady mends the knot at x where the formula, which has no value there, swings on the way to it.
func (p *program) steady(k *knot, x float64, room [2]float64) {
	for side, offset := range [...]float64{-room[0], room[1]} {
		if offset == 0 {
			continue
		}
		if limit, swings := p.swingLimit(x, offset); swings {
			k.limits[side], k.patches[side], k.Value = limit, nil, math.Inf(1)
			for _, limit := range k.limits {
				if finite(limit) {
					k.Value = min(k.Value, limit)
				}
			}
		}
	}
}
