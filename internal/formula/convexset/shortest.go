package convexset

import (
	"math"
	"slices"

	"figgen/internal/geom"
)

// findShortest splits the gaps beside the point of the known polygon that is
// nearest to 0, until they are closed or the polygon holds 0.
func (s *Set) findShortest() geom.Point {
	const passes = 200
	ring := slices.Clone(s.frame())
	if ring == nil {
		return geom.Pt(math.NaN(), math.NaN())
	}
	var best geom.Point
	for range passes {
		if holdsZero(ring) {
			return geom.Point{}
		}
		best = geom.Pt(math.Inf(1), 0)
		for i, a := range ring {
			if p := nearestBetween(a, ring[(i+1)%len(ring)]); p.Norm() < best.Norm() {
				best = p
			}
		}
		count := len(ring)
		for i := count - 1; i >= 0; i-- {
			a, b := ring[i], ring[(i+1)%len(ring)]
			if nearestBetween(a, b).Norm() <= best.Norm()*(1+alike) {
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
		return geom.Point{}
	}
	return sharpened(best, ring, geom.Bounding(pointsOf(s.frame())...))
}

// sharpened mends the nearest point of a polygon where the boundary is curved. A
// short chord's normal is less accurate than the directions at its ends, so the
// point is put where s and its direction d are parallel.
func sharpened(best geom.Point, ring []support, extent geom.Box) geom.Point {
	short := 1e-5 * min(extent.Size().Norm(), 1e3*best.Norm())
	noise := geom.Pt(math.Abs(best.X), math.Abs(best.Y))
	for i, a := range ring {
		b := ring[(i+1)%len(ring)]
		if a.open() || b.open() {
			continue
		}
		if nearestBetween(a, b).Norm() <= best.Norm()*(1+alike) {
			noise = geom.Pt(max(noise.X, min(math.Abs(a.s.X), math.Abs(b.s.X))), max(noise.Y, min(math.Abs(a.s.Y), math.Abs(b.s.Y))))
		}
		u, v := a.s.Cross(a.d), b.s.Cross(b.d)
		if p := a.s.Mix(b.s, u/(u-v)); u*v < 0 && a.s != b.s && a.s.Sub(b.s).Norm() < short && p.Norm() <= best.Norm()*(1+1e3*alike) {
			best, noise = p, geom.Pt(10*p.Norm(), 10*p.Norm())
			break
		}
	}
	if noise = noise.Times(alike); best.Norm() <= noise.Norm() {
		return geom.Point{}
	}
	return denoised(best, noise)
}

// holdsZero reports whether 0 is in the hull of the known points and rays.
func holdsZero(ring []support) bool {
	for i, a := range ring {
		b := ring[(i+1)%len(ring)]
		if a.bound < 0 || (!a.open() || !b.open()) && a.s.Cross(b.s) < -alike*terms(a.s.Left(), b.s) {
			return false
		}
	}
	return true
}

// nearestBetween returns the point nearest 0 of the chord or the ray between two neighbours.
func nearestBetween(a, b support) geom.Point {
	switch {
	case a.open() && b.open():
		return geom.Pt(math.Inf(1), 0)
	case a.open():
		return nearestOn(b.s, a.s, math.Inf(1))
	case b.open():
		return nearestOn(a.s, b.s, math.Inf(1))
	case size(b.s) < size(a.s):
		a, b = b, a
	}
	return nearestOn(a.s, b.s.Sub(a.s), 1)
}

// nearestOn returns the point p + t d nearest 0, for 0 ≤ t ≤ most.
func nearestOn(p, d geom.Point, most float64) geom.Point {
	along := d.Unit()
	switch t := -p.Dot(along); {
	case !(t > 0):
		return p
	case t >= most*d.Norm():
		return p.Step(most, d)
	}
	return along.Left().Times(Slope(p, along.Left()))
}
