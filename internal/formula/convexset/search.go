package convexset

import (
	"math"

	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// probe is a Sample on the ray, at the distance t.
type probe struct {
	Sample
	t, slope float64
	// miss is how far below f(x̄) the tangent passes. The gradient lies in the
	// ε-subdifferential for ε = miss, and miss grows with t.
	miss float64
}

// search looks along one ray for the point whose tangent misses by ε.
type search struct {
	Oracle
	d      geom.Point
	eps    float64
	lo, hi probe // short of that point, and past it
	steep  probe // the first probe that was as steep as lo, within noise
}

// try probes at t, and makes that one end of the bracket.
func (s *search) try(t float64) probe {
	p := probe{Sample: s.At(s.d.Times(t)), t: t}
	p.slope = Slope(p.Gradient, s.d)
	p.miss = p.slope*t - p.Rise
	if p.Noise += 2 * tol.Roundoff * t * terms(p.Gradient, s.d); !geom.Finite(p.miss + p.Noise) {
		p.Noise = math.Inf(1)
	}
	if !p.Outside && p.slope < s.lo.slope-misplaced*(terms(p.Gradient, s.d)+terms(s.lo.Gradient, s.d))-8*p.Noise/t {
		// That is no subgradient. The chain rule fails so at a corner of the domain, as for −√(xy) at 0.
		p.Sample = Sample{Outside: true}
	}
	if p.Outside || p.miss+p.Noise > s.eps || s.lost(p) {
		s.hi = p
		return p
	}
	if s.lo = p; p.slope-s.steep.slope > 2*p.Noise/t || s.steep.t == 0 {
		s.steep = p
	}
	return p
}

// lost reports whether rounding hides on which side of the answer p lies, and
// blurs the slopes too, as where large terms cancel or overflow.
func (s *search) lost(p probe) bool {
	return !p.Outside && !(p.miss-s.eps > 8*p.Noise) &&
		!(geom.Finite(p.Noise) && p.Noise <= max(s.eps/8, blurred*p.t*terms(p.Gradient, s.d)))
}

// touches reports whether the chord to p is as good as its tangent.
func (s *search) touches(p probe) bool {
	return s.eps-p.miss <= settled*(p.t*terms(p.Gradient, s.d)+s.eps)+p.Noise
}

// run strides out until it passes the touching point, or the chords have come
// as near to the slope of f as can be told.
func (s *search) run(from float64) support {
	const longest = 1e6
	for t, growth := from, 2.0; t < horizon; growth = min(growth*growth, longest) {
		switch p := s.try(t); {
		case s.hi.t > 0 && !p.Outside && geom.Finite(p.Noise) && p.miss < p.Noise && math.Abs(p.slope-s.steep.slope) <= 2*p.Noise/t:
			return s.asymptote()
		case s.hi.t > 0:
			return s.narrow()
		case s.touches(p) && p.miss > max(8*p.Noise, s.eps*(1-1e-6)):
			return s.chord(p, p.Gradient)
		case s.touches(p):
			return s.asymptote()
		case p.miss > 8*p.Noise && growth == 2: // where a parabola would touch
			t *= min(math.Sqrt(s.eps/p.miss), longest)
		default:
			t *= growth
		}
	}
	return s.asymptote()
}

// asymptote is the answer where the cone never touches f.
func (s *search) asymptote() support {
	bound := s.steep.slope
	if math.Abs(bound) < 1/horizon && s.lo.t > vertical { // all that is left of a slope that fades, as that of 1/x does
		bound = 0
	}
	return support{d: s.d, bound: bound, s: s.steep.Gradient, touch: math.Inf(1)}
}

// chord is the answer where the cone touches f at p, given the set's farthest point.
func (s *search) chord(p probe, farthest geom.Point) support {
	bound := (p.Rise + s.eps) / p.t
	if math.Abs(p.Rise+s.eps) <= 2*tol.Roundoff*s.eps {
		bound = 0
	}
	return support{d: s.d, bound: bound, s: farthest, touch: p.t}
}

// narrow shrinks the bracket. It has two kinds of guess and a plain halving,
// and takes the next in turn whenever one fails to make progress.
func (s *search) narrow() support {
	before, last := s.lo, s.hi
	turn, was, growth := 0, math.Inf(1), 2.0
	for range maxProbes {
		lo, hi := &s.lo, &s.hi
		if hi.t-lo.t <= 4*tol.Roundoff*hi.t || hi.t < 1/horizon {
			break
		}
		guesses, gap := [3]float64{}, math.Inf(1)
		switch {
		case hi.Outside:
			t := hi.t - hi.Rise/hi.slope // Newton's step to the wall
			if t <= lo.t*(1+settled) && lo.t > 0 {
				if hi.t <= lo.t*(1+2*besideWall) {
					return s.atWall()
				}
				t = lo.t * (1 + besideWall)
			}
			guesses, gap = [3]float64{t, t}, hi.Rise
		case !s.lost(*hi):
			var best support
			if best, gap = s.between(); gap <= 0 {
				return best
			}
			// The root of a parabola's miss is linear in t. At a kink, the two tangents meet.
			u, v := math.Sqrt(max(before.miss, 0)), math.Sqrt(max(last.miss, 0))
			guesses[0] = before.t + (last.t-before.t)*(math.Sqrt(s.eps)-u)/(v-u)
			guesses[1] = (hi.miss - lo.miss) / (hi.slope - lo.slope)
		case geom.Finite(hi.Noise) && hi.t < 4*lo.t:
			return s.asymptote()
		}
		if turn == 2 || !(gap < was/3) {
			turn = (turn + 1) % 3
		}
		t := guesses[turn]
		if !(lo.t < t && t < hi.t) {
			if t = math.Sqrt(lo.t) * math.Sqrt(hi.t); lo.t == 0 {
				t, growth = hi.t/growth, min(growth*growth, 1e12)
			} else if hi.t < 2*lo.t {
				t = lo.t + (hi.t-lo.t)/2
			}
		}
		before, last, was = last, s.try(t), gap
		if s.lo.t == t && s.touches(last) && last.miss > s.eps/2 {
			return s.chord(last, last.Gradient)
		}
	}
	return s.collapsed()
}

// between mixes the gradients at the ends of the bracket so that the mix misses
// by at most ε, which puts it in the set. The gap is by how much more than rounding its
// slope falls short of the better chord.
func (s *search) between() (best support, gap float64) {
	lo, hi := s.lo, s.hi
	least, most := lo.miss+lo.Noise, hi.miss+hi.Noise
	point := lo.Gradient.Mix(hi.Gradient, (s.eps-least)/(most-least))
	end := hi
	if lo.t > 0 && (lo.Rise+s.eps+lo.Noise)/lo.t < (hi.Rise+s.eps+hi.Noise)/hi.t {
		end = lo
	}
	best = s.chord(end, point)
	if size(lo.Gradient) > vertical {
		return best, math.Inf(1)
	}
	return best, best.bound - point.Dot(s.d) - settled*(terms(point, s.d)+s.eps/end.t) - 2*end.Noise/end.t
}

// atWall is the answer where the cone meets the edge of the domain. There the
// subgradients are the gradient plus a multiple of the normal.
func (s *search) atWall() support {
	normal := s.hi.Gradient.Unit()
	if s.lo.t == 0 || math.Abs(normal.Dot(s.d)) < grazing*terms(normal, s.d) {
		return support{d: s.d, bound: math.Inf(1), s: normal}
	}
	if !(normal.Dot(s.d) > 0) {
		normal = s.measureNormal()
	}
	return s.chord(s.lo, s.lo.Gradient.Step((s.eps-s.lo.miss)/s.lo.t/normal.Dot(s.d), normal))
}

// measureNormal finds the normal of a wall that gives none, from where the rays on either side meet it.
func (s *search) measureNormal() geom.Point {
	const turn = 1e-6
	var hits [2]geom.Point
	for i, side := range [...]float64{-turn, turn} {
		d := s.d.Step(side, s.d.Left())
		t, _ := solve.Search{Hi: 2 * s.lo.t, From: s.lo.t}.Zero(func(t float64) float64 {
			if t > 0 && s.At(d.Times(t)).Outside {
				return 1
			}
			return -1
		})
		hits[i] = d.Times(t)
	}
	if normal := hits[1].Sub(hits[0]).Right().Unit(); normal.Dot(s.d) > 0 {
		return normal
	}
	return s.d
}

// collapsed is the answer from a bracket that can shrink no more.
func (s *search) collapsed() support {
	switch {
	case s.hi.Outside:
		return s.atWall()
	case s.lo.t == 0:
		return support{d: s.d, bound: math.Inf(1)}
	case s.lost(s.hi):
		return s.asymptote()
	}
	best, _ := s.between()
	return best
}
