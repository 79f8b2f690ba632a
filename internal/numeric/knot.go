package numeric

import (
	"math"

	"figgen/internal/numeric/solve"
	"figgen/pkg/epssub"
)

const (
	// approachRungs is the most points taken on the way to a knot.
	approachRungs = 30
	// agreement is the relative difference within which a slope beside a knot confirms the one at it.
	agreement = 1e-9
	// converged is the part of the way left to go at which a sequence counts as having arrived.
	converged = 0.01
)

// knot is a function at a breakpoint, with its limits from the left and from the right.
type knot struct {
	epssub.Jet
	limits [2]float64
}

// knotAt returns the function at x, given how far the domain reaches on each
// side without another knot.
func (p *program) knotAt(x float64, room [2]float64) knot {
	at := p.at(variable(x))
	k := knot{Jet: epssub.Jet{Value: math.Inf(1)}}
	if finite(at.v) {
		at = at.scaled(0)
		k.Value, k.Noise = at.v, at.noise
	}
	var noise [2]float64
	k.limits[0], k.Left, noise[0] = p.approach(x, -room[0], at.v, at.left)
	k.limits[1], k.Right, noise[1] = p.approach(x, room[1], at.v, at.right)
	for side, limit := range k.limits {
		if finite(limit) {
			k.Value, k.Noise = min(k.Value, limit), max(k.Noise, noise[side])
		}
	}
	return k
}

// approach returns the limits of f and of its slope at x from the side that
// has the given signed room, and the noise of the first. The formula's own
// value v and slope s at x are kept if the limits bear them out. They may not
// exist, as for x·log(x) at 0, or belong to another piece.
func (p *program) approach(x, room, v, s float64) (value, slope, noise float64) {
	if room == 0 {
		return math.Inf(1), math.Copysign(math.Inf(1), room), 0
	}
	reach := min(math.Abs(room)/2, max(1, math.Abs(x)))
	nearest := max(8*solve.Roundoff*math.Abs(x), reach*math.Pow(solve.Rung, -approachRungs))
	probe := func(h float64) jet { // its right slope is the one that looks away from x
		y := p.at(variable(x + math.Copysign(h, room))).scaled(0)
		if room < 0 {
			y.right = y.left
		}
		return y
	}
	near := probe(min(nearest, reach))
	if finite(s) && math.Abs(near.v-v) <= 4*near.noise+2*nearest*math.Abs(s) && math.Abs(near.right-s) <= agreement*math.Abs(s) {
		return v, s, near.noise
	}
	var values, slopes []solve.Term
	for h := math.Ldexp(1, math.Ilogb(reach)); h >= min(nearest, reach/2); h /= solve.Rung {
		y := probe(h)
		if !finite(y.v) || !finite(y.right) {
			continue
		}
		values = append(values, solve.Term{Value: y.v, Noise: y.noise})
		slopes = append(slopes, solve.Term{Value: y.right, Noise: solve.Roundoff * math.Abs(y.right) * max(math.Abs(x), reach) / h})
	}
	if len(values) == 0 { // f overflows all the way
		return near.v, near.right, 0
	}
	limit := settle(values, v)
	return limit.Value, settle(slopes, s).Value, limit.Noise
}

// settle returns the limit of the terms, or the candidate if that is where they are heading.
func settle(terms []solve.Term, candidate float64) solve.Term {
	limit, last := solve.Limit(terms), terms[len(terms)-1]
	if finite(candidate) && math.Abs(limit.Value-candidate) <= converged*math.Abs(last.Value-candidate)+limit.Noise {
		limit.Value = candidate
	}
	return limit
}

// beside returns the function at a point that rounding cannot tell from the knot.
func (k knot) beside(offset float64) epssub.Jet {
	limit, slope := k.limits[1], k.Right
	if offset < 0 {
		limit, slope = k.limits[0], k.Left
	}
	if !finite(limit) {
		return wall(-offset)
	}
	return epssub.Jet{Value: limit, Left: slope, Right: slope, Noise: k.Noise}
}
