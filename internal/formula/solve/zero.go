// Package solve finds zeros of monotone functions and limits of sequences in
// floating point. It works down to neighbouring floats, lands exactly on kinks
// and accepts infinite values, which the solvers of gonum do not.
package solve

import (
	"math"
	"sort"
)

// Far stands for infinity in a search: no point beyond ±Far is tried.
const Far = 1e300

// Search says where to look for a zero.
type Search struct {
	Lo, Hi float64   // the range, possibly unbounded
	Knots  []float64 // the points of the range where the function may jump, sorted
	From   float64   // the first point tried
}

// Zero locates the zero of a nondecreasing g. It returns one point twice if g
// is 0 there, or if that is the end of the range and g has not changed sign.
// Otherwise near and far are neighbouring floats around the change of sign,
// near being on the side of From. So g sets the precision, by returning 0 when
// it is content. NaN counts as past the zero.
func (s Search) Zero(g func(float64) float64) (near, far float64) {
	a := point{s.From, g(s.From)}
	if a.g == 0 {
		return a.x, a.x
	}
	dir := -math.Copysign(1, a.g)
	short := func(p point) bool { return dir*p.g < 0 }

	// Bisect the knots ahead, to leave one stretch on which g is continuous.
	b := point{min(max(dir*Far, s.Lo), s.Hi), math.NaN()}
	first := sort.SearchFloat64s(s.Knots, a.x)
	count := len(s.Knots) - first
	if dir < 0 {
		first, count = first-1, first
	}
	sort.Search(count, func(i int) bool {
		x := s.Knots[first+int(dir)*i]
		p := point{x, g(x)}
		if short(p) {
			a = p
		} else {
			b = p
		}
		return !short(p)
	})

	// Stride towards b, ever faster.
	for step, growth := max(1, 0x1p-20*math.Abs(a.x)), 2.0; b.g != 0; step, growth = step*growth, 2*growth {
		x := a.x + dir*step
		if dir*x >= dir*b.x {
			if x = b.x; !math.IsNaN(b.g) {
				break
			}
		}
		p := point{x, g(x)}
		if !short(p) {
			b = p
			break
		}
		if a = p; x == b.x {
			return x, x
		}
	}
	if b.g == 0 {
		return b.x, b.x
	}
	return narrow(g, a, b)
}

// Between is Zero for any g that has values of opposite signs at a and b.
func Between(g func(float64) float64, a, b float64) (near, far float64) {
	return narrow(g, point{a, g(a)}, point{b, g(b)})
}

type point struct{ x, g float64 }

// narrow shrinks a bracket by Chandrupatla's method: inverse quadratic
// interpolation where that is monotone, bisection elsewhere. When progress is
// slow it halves the count of floats in the bracket, which ends in 64 steps.
func narrow(g func(float64) float64, a, b point) (near, far float64) {
	const patience, stalled = 8, 60
	sign := math.Copysign(1, a.g)
	t := a.g / (a.g - b.g)
	for i := 0; ; i++ {
		inner := math.Nextafter(a.x, b.x)
		if inner == b.x || a.x == b.x {
			if sign*a.g > 0 {
				return a.x, b.x
			}
			return b.x, a.x
		}
		x := a.x + t*(b.x-a.x)
		switch trusted := t > 0 && t < 1 && x != b.x; {
		case i >= stalled || !trusted && i >= patience:
			x = median(a.x, b.x)
		case !trusted:
			x = a.x/2 + b.x/2
		}
		if x == a.x || x == b.x {
			x = inner
		}
		p, dropped := point{x, g(x)}, a
		if p.g == 0 {
			return x, x
		}
		if (sign*p.g > 0) != (sign*a.g > 0) {
			dropped, b = b, a
		}
		a = p
		t = interpolate(a, b, dropped)
	}
}

// interpolate returns the fraction of the way from a to b at which the inverse
// parabola through the three points is 0, or NaN if it is not monotone.
func interpolate(a, b, c point) float64 {
	xi, phi := (a.x-b.x)/(c.x-b.x), (a.g-b.g)/(c.g-b.g)
	if !(phi*phi < xi && (1-phi)*(1-phi) < 1-xi) {
		return math.NaN()
	}
	return a.g/(b.g-a.g)*c.g/(b.g-c.g) + (c.x-a.x)/(b.x-a.x)*a.g/(c.g-a.g)*b.g/(c.g-b.g)
}

// median returns 0 between numbers of opposite signs, and otherwise the float
// that has as many floats between it and a as between it and b.
func median(a, b float64) float64 {
	if min(a, b) < 0 && max(a, b) > 0 {
		return 0
	}
	bits := (math.Float64bits(math.Abs(a)) + math.Float64bits(math.Abs(b))) / 2
	return math.Copysign(math.Float64frombits(bits), a+b)
}
