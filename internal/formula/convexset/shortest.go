package convexset

import (
	"math"
	"slices"
)

// findShortest splits the gaps beside the point of the known polygon that is
// nearest to 0, until they are closed or the polygon holds 0.
func (s *Set) findShortest() Point {
	const passes = 200
	ring := slices.Clone(s.frame())
	if ring == nil {
		return Point{math.NaN(), math.NaN()}
	}
	var best Point
	for range passes {
		if holdsZero(ring) {
			return Point{}
		}
		best = Point{math.Inf(1), 0}
		for i, a := range ring {
			if p := nearestBetween(a, ring[(i+1)%len(ring)]); Length(p) < Length(best) {
				best = p
			}
		}
		count := len(ring)
		for i := count - 1; i >= 0; i-- {
			a, b := ring[i], ring[(i+1)%len(ring)]
			if Length(nearestBetween(a, b)) <= Length(best)*(1+rounding) {
				if g, ok := gapBetween(a, b); ok {
					ring = slices.Insert(ring, i+1, s.into(g))
				}
			}
		}
		if len(ring) == count || len(ring) > maxDirections {
			break
		}
	}
	if !slices.ContainsFunc(ring, func(u support) bool { return u.bound < 0 }) { // no line separates 0 from the set
		return Point{}
	}
	return sharpened(best, ring, boxOf(pointsOf(s.frame())))
}

// sharpened mends the nearest point of a polygon where the boundary is curved. A
// short chord's normal is less accurate than the directions at its ends, so the
// point is put where s and its direction d are parallel.
func sharpened(best Point, ring []support, extent Box) Point {
	short := 1e-5 * min(Length(extent.diagonal()), 1e3*Length(best))
	noise := Point{math.Abs(best[0]), math.Abs(best[1])}
	for i, a := range ring {
		b := ring[(i+1)%len(ring)]
		if a.open() || b.open() {
			continue
		}
		if Length(nearestBetween(a, b)) <= Length(best)*(1+rounding) {
			noise = Point{max(noise[0], min(math.Abs(a.s[0]), math.Abs(b.s[0]))), max(noise[1], min(math.Abs(a.s[1]), math.Abs(b.s[1])))}
		}
		u, v := cross(a.s, a.d), cross(b.s, b.d)
		if p := mix(a.s, b.s, u/(u-v)); u*v < 0 && a.s != b.s && Length(sub(a.s, b.s)) < short && Length(p) <= Length(best)*(1+1e3*rounding) {
			best, noise = p, Point{10 * Length(p), 10 * Length(p)}
			break
		}
	}
	if noise = scale(rounding, noise); Length(best) <= Length(noise) {
		return Point{}
	}
	return denoised(best, noise)
}

// holdsZero reports whether 0 is in the hull of the known points and rays.
func holdsZero(ring []support) bool {
	for i, a := range ring {
		b := ring[(i+1)%len(ring)]
		if a.bound < 0 || (!a.open() || !b.open()) && cross(a.s, b.s) < -rounding*terms(left(a.s), b.s) {
			return false
		}
	}
	return true
}

// nearestBetween returns the point nearest 0 of the chord or the ray between two neighbours.
func nearestBetween(a, b support) Point {
	switch {
	case a.open() && b.open():
		return Point{math.Inf(1), 0}
	case a.open():
		return nearestOn(b.s, a.s, math.Inf(1))
	case b.open():
		return nearestOn(a.s, b.s, math.Inf(1))
	case size(b.s) < size(a.s):
		a, b = b, a
	}
	return nearestOn(a.s, sub(b.s, a.s), 1)
}

// nearestOn returns the point p + t d nearest 0, for 0 ≤ t ≤ most.
func nearestOn(p, d Point, most float64) Point {
	along := unit(d)
	switch t := -Dot(p, along); {
	case !(t > 0):
		return p
	case t >= most*Length(d):
		return Step(p, most, d)
	}
	return scale(Slope(p, left(along)), left(along))
}
