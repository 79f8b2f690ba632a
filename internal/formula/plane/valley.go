package plane

import (
	"math"

	"figgen/internal/formula/convexset"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// Where the minimisers form an oblique segment or line, φ′ is only rounding all
// along it, and the search over x ends wherever that happens to change sign. So
// the floor of such a valley is measured, and searched again for its nearest point.

const (
	// shortestFloor is the least length of a floor that is noticed, relative to its distance.
	shortestFloor = 1e-6
	// distinct is how many times its rounding a slope or a rise must be to be clearly there.
	distinct = 1e3
	// jump is a change of slope, in units of its rounding, that only a kink makes within shortestFloor.
	jump = 1e12
)

// slopeNoise bounds the error of a column's slope, in a valley that runs towards another column.
func (q *problem) slopeNoise(at, other trial) float64 {
	terms, tilt := q.terms(at.p), math.Abs((other.p.Y-at.p.Y)/(other.p.X-at.p.X))
	if !geom.Finite(tilt) || other.outside() {
		tilt = 0
	}
	return margin * tol.Roundoff * (terms.X + tilt*terms.Y)
}

// isFlat reports whether a column's slope is at most slack times its rounding.
func (q *problem) isFlat(at, other trial, slack float64) bool {
	return !at.outside() && !at.overflowed() && math.Abs(at.slope) <= slack*q.slopeNoise(at, other)
}

func (q *problem) distance(at trial) float64 { return at.p.Sub(q.centre).Norm() }

// floor returns two flat columns, as far apart as is useful, on the two sides of one that is least.
func (q *problem) floor(seed trial) (ends [2]trial) {
	const growth = 4
	size := q.distance(seed) + seed.p.Norm()
	for i, side := range [...]float64{-1, 1} {
		ends[i] = seed
		for step := shortestFloor * size; step < size; step *= growth {
			next := q.column(seed.p.X + side*step)
			if !q.isFlat(next, seed, 1) {
				break
			}
			ends[i] = next
		}
	}
	return ends
}

// nearestOnFloor returns the minimiser nearest the centre, given one minimiser and the columns that led to it.
func (q *problem) nearestOnFloor(best trial, tried []trial) trial {
	seed := best
	for i, at := range tried {
		if q.distance(at) < q.distance(seed)/2 && q.isFlat(at, tried[(i+1)%len(tried)], 1) {
			seed = at
		}
	}
	ends := q.floor(seed)
	along := ends[1].p.Sub(ends[0].p)
	if along.X == 0 {
		return best
	}
	farEnd := func(at trial) trial {
		if at.p.X-ends[0].p.X > along.X/2 {
			return ends[0]
		}
		return ends[1]
	}
	search := func(slack float64) (below, above trial) {
		return descend(wholeLine(0, seed.p.X), func(x float64) trial {
			at := q.column(x)
			if q.isFlat(at, farEnd(at), slack) {
				at.slope, at.lean = 0, convexset.Slope(at.p.Sub(q.centre), along)/along.X
			}
			return at
		})
	}
	below, above := search(1)
	nearest := better(below, above)
	if below.slope != 0 || above.slope != 0 {
		// A true floor ends in a rise. A slope that creeps out of its rounding belongs to a flat minimum, or to none.
		away := nearest.p.Sub(q.centre)
		beyond := q.column(nearest.p.X - math.Copysign(min(along.X, away.Norm())/distinct, away.Dot(along)))
		if q.isFlat(beyond, nearest, distinct) {
			return best
		}
		// Beside the apex of a norm the gradient turns so fast that the floor seems to end too soon.
		if kink := better(search(jump)); !kink.outside() && kink.p.Sub(nearest.p).Norm() < shortestFloor*along.Norm() &&
			kink.v <= nearest.v+margin*(kink.noise+nearest.noise+q.placing(kink.p, kink.dual)) {
			nearest = kink
		}
	}
	if nearest.outside() || q.distance(nearest) > q.distance(best)*(1+clearance) {
		return best
	}
	return nearest
}

// atTip mends a minimiser where a curved wall or kink is parallel to y. Rounding gives the
// last column a flat stretch there, of length 1e-8. The slopes beside it point to its middle.
func (q *problem) atTip(best trial) trial {
	const negligible = 1e-5 // of the step
	if best.gy != 0 {
		return best
	}
	step := geom.Pt(0, shortestFloor*max(best.p.Norm(), 1))
	below, above := q.cut(best.p.Sub(step)), q.cut(best.p.Add(step))
	down, up := below.gy/math.Abs(below.gx), above.gy/math.Abs(above.gx)
	if !(down < 0 && up > 0 && up-down < 1/distinct) {
		return best
	}
	by := (down + up) / (down - up)
	tip := best.p.Step(by, step)
	if r := q.soundly(tip); math.Abs(by) > negligible && !r.outside() && r.v <= best.v+best.noise+r.noise {
		best.p = tip
	}
	return best
}
