package plane

import (
	"math"

	"figgen/internal/formula/convexset"
	"figgen/internal/formula/solve"
)

// fadesOut reports whether p is only where the slope of f has been lost to underflow
// or rounding. Then f is as low far beyond p, and also a little nearer to 0, where
// it is higher if p is the true minimiser nearest 0.
func (f *Function) fadesOut(p Point, at dual) bool {
	const slight, beyond = 1e-6, 8.0
	l := f.near(p)
	for axis, part := range p {
		size := math.Abs(part)
		if size <= slight || !l.isAsLow(f.lowestWith(axis, p, 1+max(1, beyond/size)), at) {
			continue
		}
		nearer := 1 - max(min(0.01, 1/size), slight)
		for _, other := range [...]Point{scaled(nearer, p), f.lowestWith(axis, p, nearer)} {
			if length(other) < length(p) && l.isAsLow(other, at) {
				return true
			}
		}
	}
	return false
}

// lowestWith minimises f over one coordinate, with the other held at k times that of p.
func (f *Function) lowestWith(held int, p Point, k float64) Point {
	free := 1 - held
	p[held] *= k
	return better(descend(wholeLine(free, p[free]), func(t float64) trial {
		p[free] = t
		r := f.cut(p)
		return trial{dual: r, p: p, slope: r.gradient()[free], lean: t}
	})).p
}

// isAsLow reports whether f is as low at p as at the point, where its dual is given, but for rounding.
func (l *local) isAsLow(p Point, at dual) bool {
	r := l.soundly(p)
	slack := underflow + l.placing(p, r)
	if r.outside() || r.overflowed() || r.v-at.v > distinct*(r.noise+at.noise+slack) {
		return false
	}
	s := l.at(convexset.Step(p, -1, l.p)) // which sees a smaller rise
	return l.value == inf || s.Outside || s.Rise <= distinct*(s.Noise+slack) && s.Noise < inf
}

// placing bounds how much f changes within the error with which a search places p.
func (f *Function) placing(p Point, r dual) float64 {
	least := speck
	if !f.proved() { // its walls are found from an inner point, and so only to that point's rounding
		least += ulp * length(f.survey().inner)
	}
	return math.Abs(r.gx)*(ulp*math.Abs(p[0])+least) + math.Abs(r.gy)*(ulp*math.Abs(p[1])+least)
}

// infimum returns that of a convex f with no minimiser, from proxes of ever longer
// steps. It is finite if, at the lowest that rounding shows, going as far again would gain nothing.
func (f *Function) infimum() float64 {
	const growth, negligible = 1e6, 1e-6
	value, doubt, gain := inf, 0.0, inf
	for t := 1.0; t < reach*reach; t *= growth {
		at := (&problem{Function: f, weight: t, pull: 1}).solve()
		r := f.soundly(at.p)
		noise := margin * (r.noise + f.placing(at.p, r))
		if r.outside() || isOutOfReach(at.p) || r.v+noise > value+doubt {
			break
		}
		value, doubt, gain = r.v, noise, convexset.Dot(at.p, at.p)/t
	}
	if !(gain < negligible*max(1, math.Abs(value))) {
		return -inf
	}
	return solve.Plain(value, margin*gain+doubt+speck)
}
