package numeric

import (
	"math"
	"slices"
	"sync"

	"figgen/internal/formula/interval"
	"figgen/internal/formula/jet"
	"figgen/internal/geom"
	"figgen/internal/tol"
	"figgen/pkg/epssub"
	"figgen/pkg/plq"
)

// searchSplits is the most branches that one search halves.
const searchSplits = 1000

// branch is a range on which g swings too often for its arcs to be listed. Its
// halves are made when a search first needs them, and kept for the next.
type branch struct {
	geom.Span
	bounds interval.Bounds
	centre jet.Jet
	halves func() [2]*branch // the one nearer to 0 first
}

func (c *Curve) branch(r geom.Span) *branch {
	return &branch{r, c.boundsWithin(r), c.formula.Plain(r.Lo/2 + r.Hi/2), sync.OnceValue(func() [2]*branch {
		left, right := c.branch(geom.Span{Lo: r.Lo, Hi: r.Middle()}), c.branch(geom.Span{Lo: r.Middle(), Hi: r.Hi})
		if r.Hi <= 0 {
			return [2]*branch{right, left}
		}
		return [2]*branch{left, right}
	})}
}

// search looks on the swinging stretches for a lower value than best, by branch and
// bound: a branch is dropped when its bounds show that the tilted g is too high,
// monotone or concave on it, and solved when it is convex. If the search is cut
// short, the noise of its result covers what it might have missed.
func (l *landscape) search(z float64, best low) low {
	var open queue[*branch]
	seen, ceiling := noLow, math.Inf(1) // the lowest centre so far, and a bound on its value
	matters := func(b *branch, floor float64) bool {
		if b.Abs().Lo < math.Abs(best.nearest()) { // a tie is enough
			return floor <= min(ceiling, best.value+2*best.noise)
		}
		return floor <= ceiling && floor < best.value-best.noise
	}
	add := func(b *branch) {
		added, slope := l.tilt.over(b.Span, z)
		slope = slope.Add(b.bounds.Slope)
		floor, continuous := b.bounds.Value.Lo+added, b.bounds.Continuous()
		if byBounds(b.bounds, float64(l.tilt)) == downwards || !matters(b, floor) || continuous && !slope.Contains(0) {
			return
		}
		if at := l.tilt.lowAt(b.Lo/2+b.Hi/2, z, epssub.Jet{Value: b.centre.V, Noise: b.centre.Noise}); geom.Finite(at.value) {
			if at.value+2*at.noise < ceiling {
				seen, ceiling = at, at.value+2*at.noise
			}
			if continuous {
				floor = max(floor, at.value-at.noise-slope.Magnitude()*b.Size()/2)
			}
		}
		open.add(b, -floor)
	}
	for _, b := range l.swings {
		add(b)
	}
	for spent := 0; len(open) > 0; {
		floor := -open[0].urgency
		switch b := open.next(); {
		case !matters(b, floor):
		case byBounds(b.bounds, float64(l.tilt)) == upwards:
			best = best.or(l.tilt.descend(epssub.Oracle{At: l.g.between(b.Lo, b.Hi), Domain: plq.Interval{Lower: b.Lo, Upper: b.Hi}}, z))
		case spent >= searchSplits:
			best = best.or(seen)
			best.noise, best.unsure = max(best.noise, best.value-floor), true
			return best
		case isShort(b.Span):
			best = best.or(l.endOf(b.Lo, z)).or(l.endOf(b.Hi, z))
			spent++
		default:
			halves := b.halves()
			add(halves[0])
			add(halves[1])
			spent++
		}
	}
	if ceiling < best.value-best.noise { // the branches round it were dropped by their rounding
		return seen
	}
	return best
}

// endOf returns the tilted g at an end of a branch that is too short to halve.
func (l *landscape) endOf(y, z float64) low {
	j := l.g.formula.Plain(y)
	if !geom.Finite(j.V) {
		return noLow
	}
	return l.tilt.lowAt(y, z, epssub.Jet{Value: j.V, Noise: j.Noise})
}

// over returns the least value of the tilt on a range, and its slopes there.
func (k tilt) over(r geom.Span, z float64) (least float64, slopes geom.Span) {
	a, first := k.at(r.Lo, z)
	b, last := k.at(r.Hi, z)
	if k != 0 && r.Contains(z) {
		a = 0
	}
	return min(a, b), geom.Between(first, last)
}

// checkSearches tries a few searches, and refuses the function if they do not end.
func (l *landscape) checkSearches() error {
	for _, z := range [...]float64{0, -1, 1, -everyday, everyday, l.slopes.Lower, l.slopes.Upper} {
		if !geom.Finite(z) {
			continue
		}
		best := l.lowest(l.slopes.Project(z))
		if !(best.noise <= tol.Promised*max(1, math.Abs(best.value)) && math.Abs(best.nearest()) < math.Sqrt(farthest)) {
			return errSwings
		}
	}
	return nil
}

// findCalm returns a range of z that needs no search. The minimiser rises with z,
// so it is enough that no swinging stretch lies between the minimisers at its ends.
func (l *landscape) findCalm() plq.Interval {
	start := l.slopes.Project(0)
	calm, y := plq.Empty(), l.lowest(start).nearest()
	for _, dir := range [...]float64{-1, 1} {
		for step := 1.0 / everyday; step <= everyday*everyday; step *= 2 {
			z := l.slopes.Project(start + dir*step)
			passed := geom.Between(y, l.lowest(z).nearest())
			if z == start || slices.ContainsFunc(l.swings, func(b *branch) bool { return !b.Intersect(passed).IsEmpty() }) {
				break
			}
			calm = plq.Interval{Lower: min(calm.Lower, start, z), Upper: max(calm.Upper, start, z)}
		}
	}
	return calm
}
