package numeric

import (
	"math"

	"figgen/internal/formula/jet"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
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
func (p program) swingLimit(x, offset float64) (limit float64, swings bool) {
	heights := func(distance float64) (r geom.Span, turns int) {
		h := towards(x, offset, distance)
		r = geom.Empty
		var last jet.Jet
		for i := range swingProbes {
			y := p.At(jet.Variable(x + h*math.Sqrt(1+float64(i)/math.Phi))).Scaled(0)
			if !geom.Finite(y.V) {
				continue
			}
			if y.D*last.D < 0 && math.Abs(y.V-last.V) > margin*(y.Noise+last.Noise) {
				turns++
			}
			r, last = r.Union(geom.Only(y.V)), y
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

// pole reports whether the formula runs off to infinity on the way to x from one
// side, and to which: its bounds allow it, and h·|f′| does not shrink with the distance h.
func (p program) pole(x, offset float64) (float64, bool) {
	h := towards(x, offset, outerSwing)
	near := x + h*innerSwing/outerSwing
	far, nearer := p.Plain(x+h), p.Plain(near)
	if !(far.D*nearer.D > 0 && math.Abs(nearer.D*(near-x)) >= undiminished*math.Abs(far.D*h) && math.Abs(nearer.V-far.V) > solve.Significance*far.Noise) {
		return 0, false
	}
	limit, value := math.Copysign(math.Inf(1), nearer.V-far.V), p.Over(geom.Between(x-(near-x), x+h)).Value
	return limit, limit == value.Lo || limit == value.Hi
}

// pastTouch returns the limit at x from one side, if the formula keeps its value at x
// for as far as rounding hides a touch, and then jumps, as floor(sin(x)) does at π/2.
func (p program) pastTouch(x, offset float64) (float64, bool) {
	h := towards(x, offset, outerSwing)
	if p.Over(geom.Between(x+h*innerSwing/outerSwing, x+h)).Continuous() || !p.Over(geom.Between(x+h, x+2*h)).Continuous() {
		return 0, false
	}
	y := p.Plain(x + h)
	return y.V - h*y.D, y.IsSound()
}

// confirm mends the limits of the knot at x where closing in on it misleads.
func (p program) confirm(k *knot, x float64, room [2]float64) {
	own := p.Plain(x).V
	for side, offset := range [...]float64{-room[0], room[1]} {
		if offset == 0 {
			continue
		}
		var limit float64
		var found bool
		if math.IsNaN(own) {
			limit, found = p.swingLimit(x, offset)
		} else if limit, found = p.pole(x, offset); !found && p.Open {
			limit, found = p.pastTouch(x, offset)
		}
		if !found {
			continue
		}
		k.limits[side], k.patches[side], k.Value = limit, nil, math.Inf(1)
		for _, v := range [...]float64{k.limits[0], own, k.limits[1]} {
			if geom.Finite(v) {
				k.Value = min(k.Value, v)
			}
		}
	}
}

// towards returns a distance from x, relative to its size, well short of the offset and on its side.
func towards(x, offset, distance float64) float64 {
	return math.Copysign(min(distance*max(1, math.Abs(x)), math.Abs(offset)/4), offset)
}

// swingingRate reports whether the slope of a formula swings without end on the way to x, as that of
// x²·sin(1/x) does. The rate at x is then not the limit of the slopes but that of the chords, or NaN if they swing too.
func (p program) swingingRate(x, offset float64) (rate float64, swings bool) {
	var last jet.Jet
	var turn float64
	turns, far := 0, towards(x, offset, outerSwing/solve.Rung)
	for i := range swingProbes {
		h := far * math.Pow(innerSwing/outerSwing, float64(i)/swingProbes)
		y := p.Plain(x + h)
		if step := y.D - last.D; i > 0 && math.Abs(step) > tol.Promised*max(1, math.Abs(y.D)) && math.Abs(step*h) > margin*y.Noise {
			if step*turn < 0 {
				turns++
			}
			turn = step
		}
		last = y
	}
	if turns < 2 {
		return 0, false
	}
	// Of the runs of three chords in a row, take the one that agrees best, with its rounding.
	var chords []solve.Term
	rate, least := math.NaN(), math.Inf(1)
	for a, before := x+offset, p.Plain(x+offset); len(chords) < approachRungs; {
		b := x + (a-x)/solve.Rung
		if b == x {
			break
		}
		y := p.Plain(b)
		chords = append(chords, solve.Term{Value: (before.V - y.V) / math.Abs(a-b), Noise: (before.Noise + y.Noise) / math.Abs(a-b)})
		if n := len(chords) - 1; n >= 2 && math.Abs(b-x) <= math.Abs(far) {
			c := chords[n]
			if doubt := max(math.Abs(c.Value-chords[n-1].Value), math.Abs(c.Value-chords[n-2].Value)/solve.Rung) + c.Noise; doubt < least {
				rate, least = solve.Plain(c.Value, doubt), doubt
			}
		}
		a, before = b, y
	}
	if !(least <= tol.Promised*max(1, math.Abs(rate))) {
		return math.NaN(), true
	}
	return rate, true
}
