package numeric

import (
	"errors"
	"math"
	"slices"
	"sort"

	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
	"figgen/pkg/plq"
)

const (
	// listedKnots is how many breakpoints on each side of 0 are listed for a transform of a swinging function.
	listedKnots = 12
)

var (
	errNothingBelow = errors.New("nothing of that kind lies below the function")
	errSwings       = errors.New("the function swings too often, or for too long, for its lowest points to be found; " +
		"restrict it by adding indicator(a, b)")
)

// landscape gives the least value of a tilted g for every z. As z rises, the
// minimiser moves along one arc and then leaps to a later one. The leaps are
// found once, so that a value costs no more than it does for a convex g.
type landscape struct {
	g      *Curve
	tilt   tilt
	arcs   []arc
	swings []*branch    // where the arcs are too many to list
	slopes plq.Interval // the z for which the least value may be finite
	leads  []lead
	calm   plq.Interval // the z that need no search of the swings
}

// lead is an arc that holds the minimiser, from some z up to that of the next lead.
type lead struct {
	arc  int
	from float64
}

// newLandscape returns errNothingBelow if the least value is −∞ for every z, or for any when k > 0.
func newLandscape(g *Curve, k tilt, convex bool) (*landscape, error) {
	l := &landscape{g: g, tilt: k, slopes: plq.Interval{Lower: math.Inf(-1), Upper: math.Inf(1)}}
	l.calm = l.slopes
	if convex {
		l.arcs, l.leads = []arc{g.arc(g.domain.Lower, g.domain.Upper, k)}, []lead{{from: math.Inf(-1)}}
		if k == 0 {
			l.slopes = l.arcs[0].conjugate.Domain
		}
		return l, nil
	}
	if slices.ContainsFunc(g.knots, func(at knot) bool { return math.IsInf(min(at.Value, at.limits[0], at.limits[1]), -1) }) {
		return nil, errNothingBelow
	}
	runs := g.merged(g.cells(float64(k)))
	for _, r := range runs {
		if r.bending == bothWays {
			l.swings = append(l.swings, g.branch(r.Span))
		}
		if r.Lo == -farthest {
			l.slopes.Lower = 0 - g.growth(r, float64(k), -1)
		}
		if r.Hi == farthest {
			l.slopes.Upper = g.growth(r, float64(k), 1) + 0
		}
	}
	if math.IsNaN(l.slopes.Lower) || math.IsNaN(l.slopes.Upper) {
		return nil, errSwings
	}
	if lo, hi := l.slopes.Lower, l.slopes.Upper; geom.Finite(lo) && math.Abs(hi-lo) <= sameSlope*math.Abs(lo) {
		l.slopes.Upper = lo
	}
	l.arcs = g.arcs(runs, k)
	bounded := geom.Finite(l.slopes.Lower) || geom.Finite(l.slopes.Upper)
	if l.slopes.IsEmpty() || !geom.Finite(l.slopes.Project(0)) || k != 0 && bounded || len(l.arcs)+len(l.swings) == 0 {
		return nil, errNothingBelow
	}
	l.scan()
	if l.swings != nil {
		l.calm = plq.Empty()
		if err := l.checkSearches(); err != nil {
			return l, err
		}
		l.calm = l.findCalm()
	}
	return l, nil
}

// scan finds the leads by Graham's scan: each arc is pushed once and popped at most once.
func (l *landscape) scan() {
	for i := range l.arcs {
		from := l.slopes.Lower
		for n := len(l.leads); n > 0; n = len(l.leads) {
			top := l.leads[n-1]
			if from = l.leap(&l.arcs[top.arc], &l.arcs[i], top.from); from > top.from {
				break
			}
			l.leads, from = l.leads[:n-1], l.slopes.Lower
		}
		if len(l.leads) == 0 || from <= l.slopes.Upper && from < math.Inf(1) {
			l.leads = append(l.leads, lead{i, from})
		}
	}
}

// leap returns the first z, from lo on, at which the later arc b is as low as a, or +∞.
func (l *landscape) leap(a, b *arc, lo float64) float64 {
	var p, q low
	gap := func(z float64) float64 {
		if p, q = a.lowest(z), b.lowest(z); math.Abs(p.value-q.value) <= (p.noise+q.noise)/margin && geom.Finite(p.value-q.value) {
			return 0
		}
		return p.value - q.value
	}
	if geom.Finite(lo) && gap(lo) >= 0 {
		return lo
	}
	within := plq.Interval{Lower: lo, Upper: l.slopes.Upper}
	z, other := solve.Search{Lo: within.Lower, Hi: within.Upper, From: within.Project(0)}.Zero(gap)
	switch rest := gap(z); {
	case z == other && rest < 0:
		return math.Inf(1)
	case z == other && rest > 0:
		return lo
	}
	rate := q.Lower - p.Upper // of the gap
	if l.tilt != 0 {
		rate *= float64(l.tilt)
	}
	if plain := solve.Plain(z, min((p.noise+q.noise)/rate+tol.Roundoff*math.Abs(z), tol.Search*math.Abs(z))); plain > lo && within.Contains(plain) {
		return plain
	}
	return z
}

// leading returns the first and the last arc that may hold the minimiser at z. They differ at a leap.
func (l *landscape) leading(z float64) (first, last int) {
	i := max(sort.Search(len(l.leads), func(i int) bool { return l.leads[i].from > z })-1, 0)
	switch {
	case len(l.leads) == 0:
		return 0, -1
	case z <= l.slopes.Lower && i == 0:
		first = 0
	case z == l.leads[i].from:
		first = l.leads[i-1].arc
	default:
		first = l.leads[i].arc
	}
	if z >= l.slopes.Upper {
		return first, len(l.arcs) - 1
	}
	return first, l.leads[i].arc
}

// listed returns the least value on the arcs, with the minimisers nearest 0, and the span of all the minimisers.
func (l *landscape) listed(z float64) (best low, span plq.Interval) {
	first, last := l.leading(z)
	if first == last {
		best = l.arcs[first].lowest(z)
		return best, best.Interval
	}
	best, span = noLow, plq.Empty()
	lows := make([]low, 0, last-first+1)
	for i := first; i <= last; i++ {
		lows = append(lows, l.arcs[i].lowest(z))
		best = best.or(lows[i-first])
	}
	leap := l.slopes.Lower < z && z < l.slopes.Upper
	for i, other := range lows {
		if other.value <= best.value+other.noise+best.noise || leap && (i == 0 || i == len(lows)-1) {
			span = plq.Interval{Lower: min(span.Lower, other.Lower), Upper: max(span.Upper, other.Upper)}
		}
	}
	return best, span
}

// lowest returns the least value of the tilted g, with the minimisers nearest 0.
func (l *landscape) lowest(z float64) low {
	best, _ := l.extremes(z)
	return best
}

// extremes is lowest, with the span of all the minimisers that are known.
func (l *landscape) extremes(z float64) (low, plq.Interval) {
	best, span := l.listed(z)
	if !l.calm.Contains(z) {
		listed := best
		if best = l.search(z, best); best.Interval != listed.Interval {
			span = best.Interval
		}
	}
	return best, span
}

// leaps returns the calm z at which the minimiser leaps.
func (l *landscape) leaps() []float64 {
	var zs []float64
	for _, at := range l.leads[min(1, len(l.leads)):] {
		zs = append(zs, at.from)
	}
	return slices.DeleteFunc(zs, func(z float64) bool { return !l.calm.Contains(z) })
}

// confirmed returns the sorted points that pass a test. Each test of a swinging
// function takes a search, and its list has no end anyway, so it keeps those nearest 0.
func (l *landscape) confirmed(xs []float64, test func(float64) bool) []float64 {
	if xs = slices.Compact(xs); l.swings == nil {
		return xs
	}
	zero := sort.SearchFloat64s(xs, 0)
	return slices.DeleteFunc(xs[max(zero-listedKnots, 0):min(zero+listedKnots, len(xs))], func(x float64) bool { return !test(x) })
}

// trusts reports whether the least value at z is on the arcs.
func (l *landscape) trusts(z float64) bool {
	if l.calm.Contains(z) {
		return true
	}
	listed, _ := l.listed(z)
	return l.search(z, listed).value >= listed.value-margin*listed.noise
}

// knots returns the z at which the minimiser leaps, or reaches or leaves a breakpoint of g.
func (l *landscape) knots() []float64 {
	var zs []float64
	for i, at := range l.leads {
		a, to := &l.arcs[at.arc], l.slopes.Upper
		if i+1 < len(l.leads) {
			to = l.leads[i+1].from
		}
		if i > 0 {
			zs = append(zs, at.from)
		}
		for _, y := range a.Breakpoints {
			j := a.At(y)
			for _, z := range [...]float64{j.Left, j.Right} {
				if l.tilt != 0 {
					z = solve.Plain(y+z/float64(l.tilt), tol.Roundoff*finiteSize(y, z/float64(l.tilt)))
				}
				if at.from < z && z < to {
					zs = append(zs, z)
				}
			}
		}
	}
	slices.Sort(zs)
	return l.confirmed(zs, l.trusts)
}
