package epssub

import (
	"math"
	"sort"

	"figgen/internal/formula/solve"
	"figgen/internal/tol"
)

const (
	// tailRungs is how many points are sampled on the way to infinity; the last is near 1e120.
	tailRungs = 100
	// calmRungs is how many are sampled, out to about 1e12, before a slope that stays put is believed.
	calmRungs = 10
	// wildRungs is how many are sampled, out to about 1e24, before a slope that still doubles is taken to be unbounded.
	wildRungs = 20
	// slopeRounding is the relative difference within which two computed slopes are one.
	slopeRounding = 8 * tol.Roundoff
)

// asymptote describes f towards one end of the line, as seen moving that way:
// f(y) approaches slope·y − depth. So slope is an end of the domain of f*, and
// depth is the value of f* there. Either may be +∞.
type asymptote struct {
	slope, depth float64
	doubt        float64 // how much deeper it may be
}

// clears reports whether the asymptote surely passes within ε below f(x̄).
func (a asymptote) clears(xbar float64, at Jet, eps float64) bool {
	return !math.IsInf(a.slope, 1) && at.Value+at.Noise-(a.slope*xbar-a.depth-a.doubt) <= eps
}

// reached reports whether s is the asymptote's slope, but for rounding.
func (a asymptote) reached(s float64) bool { return s >= a.slope-slopeRounding*math.Abs(a.slope) }

// asymptote takes the limit of the tangents of f in the direction dir.
func (f *oracle) asymptote(dir float64) asymptote {
	steep := asymptote{slope: math.Inf(1), depth: math.Inf(1)}
	origin := f.Domain().Project(dir * math.Inf(1))
	if !math.IsInf(origin, 0) {
		return steep
	}
	origin = 0
	if knots := f.Breakpoints(); len(knots) > 0 {
		origin = max(dir*knots[0], dir*knots[len(knots)-1])
	}
	slopes, depths := make([]solve.Term, 0, tailRungs), make([]solve.Term, 0, tailRungs)
	for h := max(1, 2*math.Abs(origin)); len(slopes) < tailRungs && h < solve.Far; h *= solve.Rung {
		y := origin + h
		j := f.jet(dir * y)
		_, s := j.along(dir)
		if !(math.Abs(j.Value)+math.Abs(s*y) < solve.Far) {
			if s > 0 {
				return steep
			}
			continue
		}
		noise := j.Noise + tol.Roundoff*math.Abs(s*y)
		depths = append(depths, solve.Term{Value: s*y - j.Value, Noise: noise})
		// The noise of a large constant is there from the start, and the slope does not share it.
		noise = min(noise, max(noise-2*depths[0].Noise, slopeRounding*max(1, math.Abs(s))*y))
		slopes = append(slopes, solve.Term{Value: s, Noise: noise/y + 1/solve.Far})
		if n := len(slopes); n > calmRungs && !slopes[n-1].Differs(slopes[n-2]) {
			break
		}
		if n := len(slopes); n > wildRungs && s > 2*math.Abs(slopes[n-2].Value) {
			return steep
		}
	}
	if len(slopes) == 0 {
		return steep
	}
	slope, depth := solve.Limit(slopes), solve.Limit(depths)
	if math.IsInf(slope.Value, 0) {
		return steep
	}
	return asymptote{slope: slope.Value, depth: depth.Value, doubt: solve.Significance * depth.Noise}
}

// legendre evaluates the conjugate of f.
type legendre struct {
	f      *oracle
	tails  [2]asymptote
	domain Interval
	knots  []Jet // f at its breakpoints
}

func (f *oracle) newConjugate() Function {
	c := legendre{f: f, tails: f.tails()}
	c.domain = Interval{Lower: 0 - c.tails[0].slope, Upper: c.tails[1].slope}
	if c.tails[1].reached(c.domain.Lower) { // f is affine
		c.domain.Lower = c.domain.Upper
	}
	var slopes []float64
	for _, x := range f.Breakpoints() {
		j := f.jet(x)
		c.knots = append(c.knots, j)
		slopes = append(slopes, j.Left, j.Right)
	}
	star := newOracle(Oracle{At: c.at, Domain: c.domain, Breakpoints: slopes})
	lo, hi := f.Domain().Lower, f.Domain().Upper
	tails := [2]asymptote{{slope: -lo, depth: f.Eval(lo)}, {slope: hi, depth: f.Eval(hi)}}
	star.tails = func() [2]asymptote { return tails }
	star.conjugate = func() Function { return f }
	return star
}

// at returns f*(s) = s·y − f(y), where s ∈ ∂f(y). Those y are the slopes of f*.
func (c legendre) at(s float64) Jet {
	xs, slack := c.f.Breakpoints(), slopeRounding*math.Abs(s)
	first := sort.Search(len(xs), func(i int) bool { return c.knots[i].Right >= s-slack })
	end := sort.Search(len(xs), func(i int) bool { return c.knots[i].Left > s+slack })
	switch {
	case first < end:
		j := conjugateJet(s, xs[first], c.knots[first])
		j.Right = xs[end-1]
		return j
	case s >= c.domain.Upper:
		return Jet{Value: c.tails[1].depth, Left: math.Inf(1), Right: math.Inf(1), Noise: c.tails[1].doubt / solve.Significance}
	case s <= c.domain.Lower:
		return Jet{Value: c.tails[0].depth, Left: math.Inf(-1), Right: math.Inf(-1), Noise: c.tails[0].doubt / solve.Significance}
	}
	search := solve.Search{Lo: math.Inf(-1), Hi: math.Inf(1)}
	if first > 0 {
		search.Lo = xs[first-1]
	}
	if first < len(xs) {
		search.Hi = xs[first]
	}
	search.From = nearestZero(search.Lo, search.Hi)
	near, far := search.Zero(func(y float64) float64 {
		j := c.f.jet(y)
		return nearestZero(j.Left-s-slack, j.Right-s+slack)
	})
	if math.Abs(near) == solve.Far { // the maximiser overflows
		return Jet{Value: math.Inf(1), Left: near * math.Inf(1), Right: near * math.Inf(1)}
	}
	j := conjugateJet(s, near, c.f.jet(near))
	if far != near {
		if other := conjugateJet(s, far, c.f.jet(far)); other.Value > j.Value {
			return other
		}
	}
	return j
}

// conjugateJet returns the jet of f* at s, given that of f at the maximiser y.
func conjugateJet(s, y float64, at Jet) Jet {
	return Jet{Value: s*y - at.Value, Left: y, Right: y, Noise: at.Noise + slopeRounding*math.Abs(s*y)}
}
