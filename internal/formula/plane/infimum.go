package plane

import (
	"math"
	"slices"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

const (
	// beyond is the least distance over which f must stay level to be level for ever.
	beyond = 8.0
	// afar is the distance from which the ends of a level stretch are looked for, relative to that of its nearest point.
	afar = 1e4
)

// fades reports whether the minimiser p, which is nearest 0, is only where the slope of f has
// been lost to underflow or rounding. That may be so all round 0, as for exp(x − 1000) + y².
func (f *Function) fades(p geom.Point, at dual) bool {
	l := f.near(p)
	runsOn := func(axis int) bool {
		return l.isAsLow(f.lowestWith(axis, p.Part(axis)-beyond, p), at) || l.isAsLow(f.lowestWith(axis, p.Part(axis)+beyond, p), at)
	}
	if !slices.ContainsFunc(f.Steps, mayFade) || !runsOn(0) && !runsOn(1) {
		return false
	}
	return l.fadesFrom(geom.Point{}, at) || slices.ContainsFunc(allRound[:], func(d geom.Point) bool {
		centre := p.Step(afar*max(p.Norm(), 1), d)
		end := (&problem{Function: f, weight: 1, centre: centre}).solve()
		// So far away, parts of the formula may overflow and spoil its value.
		same := math.Abs(end.v-at.v) <= distinct*(end.noise+at.noise+f.placing(end.p, end.dual)+underflow)
		return same && !isOutOfReach(end.p) && f.near(end.p).fadesFrom(centre, end.dual)
	})
}

// mayFade reports whether a step is more than piecewise linear. A quadratic can fade as a constraint, as xy ≥ 1 does.
func mayFade(s graph.Step) bool {
	return s.Kind == graph.Product || s.Kind == graph.Quotient || s.Kind == graph.Smooth || s.Kind == graph.Call
}

// fadesFrom reports whether f is as low far beyond the point, and also a little nearer
// to the centre, where it is higher if the point is the true minimiser nearest to that.
func (l *local) fadesFrom(centre geom.Point, at dual) bool {
	const slight = 1e-6
	away := l.p.Sub(centre)
	for axis, part := range [...]float64{away.X, away.Y} {
		size := math.Abs(part)
		if size <= slight*max(1, centre.Norm()) || !l.isAsLow(l.lowestWith(axis, l.p.Part(axis)+math.Copysign(max(size, beyond), part), l.p), at) {
			continue
		}
		nearer := l.p.Step(-max(min(0.01, 1/size), slight), away)
		for _, other := range [...]geom.Point{nearer, l.lowestWith(axis, nearer.Part(axis), l.p)} {
			if gain := away.Norm() - other.Sub(centre).Norm(); gain > slight*size/distinct && l.isAsLow(other, at) {
				return true
			}
		}
	}
	return false
}

// lowestWith minimises f over one coordinate, with the other held at a value. Of several points it gives the nearest to p.
func (f *Function) lowestWith(held int, value float64, p geom.Point) geom.Point {
	free, from := 1-held, p.Part(1-held)
	p = p.WithPart(held, value)
	return better(descend(wholeLine(free, from), func(t float64) trial {
		p = p.WithPart(free, t)
		r := f.cut(p)
		return trial{dual: r, p: p, slope: r.gradient().Part(free), lean: t - from}
	})).p
}

// isAsLow reports whether f is as low at p as at the point, where its dual is given, but for rounding.
func (l *local) isAsLow(p geom.Point, at dual) bool {
	r := l.soundly(p)
	slack := underflow + l.placing(p, r)
	if r.outside() || r.overflowed() || r.v-at.v > distinct*(r.noise+at.noise+slack) {
		return false
	}
	s := l.at(p.Sub(l.p)) // which sees a smaller rise
	return l.value == inf || s.Outside || s.Rise <= distinct*(s.Noise+slack) && s.Noise < inf
}

// placing bounds how much f changes within the error with which a search places p.
func (f *Function) placing(p geom.Point, r dual) float64 {
	least := speck
	if !f.proved() { // its walls are found from an inner point, and so only to that point's rounding
		least += tol.Roundoff * f.survey().inner.Norm()
	}
	return math.Abs(r.gx)*(tol.Roundoff*math.Abs(p.X)+least) + math.Abs(r.gy)*(tol.Roundoff*math.Abs(p.Y)+least)
}

// infimum returns that of a convex f with no minimiser, from proxes of ever longer
// steps. It is finite if, at the lowest that rounding shows, going as far again would gain nothing.
func (f *Function) infimum() float64 {
	const dwindling = 16
	value, doubt, gain, before := inf, 0.0, inf, 0.0
	for _, t := range [...]float64{1, 1e6, 1e12, 1e18, 1e24, 1e36, 1e72, 1e144} {
		at := (&problem{Function: f, weight: t, pull: 1}).solve()
		r := f.soundly(at.p)
		noise := margin * (r.noise + f.placing(at.p, r))
		if r.outside() || isOutOfReach(at.p) || r.v+noise > value+doubt+gain {
			break
		}
		value, doubt, gain, before = r.v, noise, at.p.Dot(at.p)/t, gain
	}
	if !(gain <= doubt+speck || gain < before/dwindling && before < inf) {
		return -inf
	}
	return solve.Plain(value, margin*gain+doubt+speck)
}
