package transform

import (
	"math"

	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// A convex function is minimised along one variable between a sample that slopes down and one
// that slopes up; outside the domain, a broken constraint shows the way. The two gradients, mixed
// so that they cancel along that variable, give a subgradient of the minimum in all the others,
// with the multipliers of kinks and edges. So the result is a sample again, and searches nest.

const (
	// reach is the distance at which a function that still falls has no bound.
	reach = 1e60
	// maxProbes ends a search that rounding keeps from settling.
	maxProbes = 200
	// margin is how many times its noise a value must be to prove anything.
	margin = 8
)

// line is a search along variable k.
type line struct {
	at    func(u float64) sample
	k     int
	scale float64 // the size below which the variable need not keep all its digits
	// The tangent of a convex constraint never reaches into the domain.
	convexWall bool

	ends, before [2]sample // below the least point and above it, and those that they replaced
	seen         [2]int    // how many have been on each side
}

// try makes the sample at u an end, and returns its side. That is −1 if the search ends there.
func (l *line) try(u float64) (s sample, side int) {
	s = l.at(u)
	slope := s.g[l.k]
	for side, end := range &l.ends {
		if lost := math.IsNaN(slope) || slope == 0 && (s.outside || s.v == inf); lost && l.seen[side] > 0 && !end.outside {
			s.term, s.outside, slope = term{}, true, u-end.at[l.k] // it gives no direction, but the domain is over there
		}
	}
	if s.v == -inf || !(slope < 0 || slope > 0) {
		return s, -1
	} else if slope > 0 {
		side = 1
	}
	l.before[side], l.ends[side] = l.ends[side], s
	l.seen[side]++
	return s, side
}

// descend returns the least sample in a range, starting from u.
func (l *line) descend(on geom.Span, u float64) sample {
	const steady = 1e9 // up to here strides grow slowly, since terms that cancel lose digits far out
	u = on.Clamp(u)
	for stride, gain, last := max(1, math.Abs(u)), 0.0, inf; ; stride *= max(4, stride/steady) {
		s, side := l.try(u)
		next, was := on.Clamp(u+stride*float64(1-2*side)), gain
		gain = math.Abs(s.g[l.k] * stride)
		switch swamped := math.Abs(u) > steady && s.noise > max(math.Abs(s.v), math.Abs(last))/margin/margin; {
		case swamped && !s.outside && was > tol.Promised: // it fell for as long as its terms had digits
			s.v = -inf
			return s
		case l.seen[0] > 0 && l.seen[1] > 0:
			return l.narrow(side)
		case side < 0:
			s.fades = s.fades || math.Abs(u) > 1/tol.Promised && was < tol.Promised
			return s
		case next == u:
			return s
		case !s.outside && stride > 1/math.Sqrt(tol.Promised) && gain < was && gain <= s.noise+tol.Buildup:
			s.fades, s.noise = true, s.noise+gain
			return s
		case math.Abs(u) > reach:
			if s.fades = true; !s.outside && !(gain < was && gain < tol.Search) {
				s.v = -inf
			}
			return s
		}
		u, last = next, s.v
	}
}

// narrow shrinks the bracket, of which one side is the newer.
func (l *line) narrow(side int) sample {
	lo, hi := &l.ends[0], &l.ends[1]
	boldness, width, slope := 1.0, inf, inf
	for i := range maxProbes {
		a, b := lo.at[l.k], hi.at[l.k]
		step := boldness * tol.Steps * max(min(math.Abs(a), math.Abs(b)), l.scale)
		u := l.guess(side)
		if lo.outside && hi.outside {
			closed := l.convexWall && lo.v+lo.g[l.k]*(u-a) > margin*(lo.noise+hi.noise)
			if step = 0; a < 0 && 0 < b && !closed { // rounding does not widen a domain that is only 0
				u = 0
			} else if u <= a { // the other end is too far away to place it
				u = a - lo.v/lo.g[l.k]
			} else if u >= b {
				u = b - hi.v/hi.g[l.k]
			}
			if closed || !(a < u && u < b) {
				break // the two constraints leave no room
			}
		} else if b-a <= 2*step {
			break
		} else if l.convexWall && (lo.outside && b-u <= step/boldness || hi.outside && u-a <= step/boldness) {
			break // the inner end is on the edge
		}
		if now := math.Abs(l.ends[side].g[l.k]); i%3 == 2 {
			if b-a > width/2 && now > slope/16 && boldness == 1 {
				u = math.NaN()
			}
			width, slope = b-a, now
		}
		switch inner := (geom.Span{Lo: a + step, Hi: b - step}); {
		case inner.Contains(u):
			boldness = 1
		case math.IsNaN(u) || boldness > 1<<10:
			u, boldness = geom.Span{Lo: a, Hi: b}.Middle(), 1
			if b-a <= 4*max(1, min(math.Abs(a), math.Abs(b))) {
				u = a/2 + b/2
			}
		default: // a step just past the guess closes the bracket
			u, boldness = inner.Clamp(u), 4*boldness
		}
		var s sample
		if s, side = l.try(u); side < 0 {
			return s
		}
	}
	return l.mixed()
}

// guess returns where the slope comes to 0, or else where the tangents meet or the domain ends.
func (l *line) guess(side int) float64 {
	k, lo, hi := l.k, &l.ends[0], &l.ends[1]
	secant := func(a, b *sample) float64 { return a.at[k] - a.g[k]*(a.at[k]-b.at[k])/(a.g[k]-b.g[k]) }
	room := geom.Span{Lo: lo.at[k], Hi: hi.at[k]}
	u := room.Lo + (hi.v-lo.v-hi.g[k]*room.Size())/(lo.g[k]-hi.g[k])
	switch {
	case lo.outside && hi.outside:
		return u
	case lo.outside:
		u = lo.at[k] - lo.v/lo.g[k]
		room.Lo, side = u, 1
	case hi.outside:
		u = hi.at[k] - hi.v/hi.g[k]
		room.Hi, side = u, 0
	case l.seen[side] < 2 || l.before[side].outside:
		return secant(lo, hi)
	}
	if level := secant(&l.ends[side], &l.before[side]); l.seen[side] > 1 && !l.before[side].outside && room.Contains(level) {
		return level
	}
	return u
}

// mixed returns the least point of a bracket that is closed.
func (l *line) mixed() sample {
	k, s, other := l.k, l.ends[0], l.ends[1]
	if s.outside && !other.outside || s.outside == other.outside && other.v < s.v {
		s, other = other, s
	}
	own, share := 1.0, -s.g[k]/other.g[k]
	if s.outside == other.outside {
		own, share = other.g[k]/(other.g[k]-s.g[k]), s.g[k]/(s.g[k]-other.g[k])
	} else if !geom.Finite(share) {
		share = 0
	}
	gap := s.at[k] - other.at[k]
	if l.convexWall && s.outside != other.outside && other.g[k] != 0 { // to the edge
		gap += other.v / other.g[k]
	}
	if s.outside {
		s.v = own*s.v + share*(other.v+other.g[k]*gap)
	} else if doubt := math.Abs(s.g[k] * gap); doubt < tol.Promised*max(1, math.Abs(s.v)) {
		s.noise += doubt
	}
	for i := range s.g {
		s.g[i] = solve.Sum(own*s.g[i], share*other.g[i])
	}
	return s
}

// nearest moves a minimiser towards 0, for as long as the function stays level.
func (l *line) nearest(s sample) sample {
	u := s.at[l.k]
	level := func(t float64) float64 {
		other := l.at(t)
		if other.outside || other.g[l.k] != 0 || other.v > s.v+s.noise+other.noise {
			return 1
		}
		s = other
		return -1
	}
	if step := math.Copysign(tol.Promised*max(1, math.Abs(u)), u); u != 0 && geom.Finite(s.v) && !s.outside && !s.fades && level(u-step) < 0 && level(0) > 0 {
		solve.Between(level, u-step, 0)
	}
	return s
}
