package extrema

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/geom"
	"figgen/internal/tol"
)

// The budget of Local. It looks again, at most twice, if what it finds is far from where it looked, and once more if it finds Many.
const (
	globalBoxes = 250 // for the least value, and again for the greatest
	localBoxes  = 900 // in each look
	localStarts = 56
	descents    = 12 // of those starts, where Newton's method fails
	looks       = 3
	// Many is how many points a search must find for them to be taken to go on for ever.
	Many = 24
)

// Kind tells a minimum from a maximum and a saddle.
type Kind int

// The kinds.
const (
	Minimum Kind = iota
	Maximum
	Saddle
)

// Critical is a point at which a function has a local minimum, a local maximum or a saddle.
type Critical struct {
	At    geom.Point
	Value float64
	Kind  Kind
}

// Local returns the critical points of f that it finds within its budget, the lowest first. They may lie on
// kinks and on edges of the domain, and a lone pole is one. One point stands for a flat bottom or a straight valley.
func Local(f Function) []Critical {
	s := &survey{f: f, focus: usual}
	for _, kind := range []Kind{Minimum, Maximum} {
		if least := Lowest(s.facing(kind), Plane, globalBoxes); least.Value.Hi < inf {
			s.climb(kind, least.At, least.size)
		}
	}
	for look, again := 0, true; again && look < looks; look++ {
		s.look(Plane)
		s.focus, again = s.on(s.places)
	}
	if len(s.found) >= Many { // they are then a scattering, so make sure of the neighbours of the nearest to 0
		s.focus, _ = s.on(slices.SortedFunc(slices.Values(s.places), func(p, q geom.Point) int { return cmp.Compare(p.Norm(), q.Norm()) }))
		s.look(square(s.centre, s.scale))
	}
	return s.found
}

// look searches a box from the present focus.
func (s *survey) look(box geom.Box) {
	s.descents = descents
	s.explore(s.cover(box, localBoxes, s.judge), localStarts, func() []geom.Point { return s.places }, s.try)
	s.sort()
}

// sort puts the lowest first, and of those that are as low the nearest to 0.
func (s *survey) sort() {
	slices.SortStableFunc(s.found, func(a, b Critical) int {
		if math.Abs(a.Value-b.Value) <= tol.Search*math.Abs(a.Value) {
			return cmp.Compare(a.At.Norm(), b.At.Norm())
		}
		return cmp.Compare(a.Value, b.Value)
	})
	for i, c := range s.found {
		s.places[i] = c.At
	}
}

// remote reports whether a place is so far beyond what has been found that a valley there may be too narrow for floating point to follow.
func (s *survey) remote(p geom.Point) bool {
	const far = 1e4
	return len(s.places) > 0 && p.Magnitude() > far*max(s.scale, s.places[0].Magnitude())
}

// A survey is a search for critical points.
type survey struct {
	focus
	f        Function
	found    []Critical
	places   []geom.Point // of those
	descents int          // that are left
}

// facing returns the function whose minima are of a kind for f.
func (s *survey) facing(kind Kind) Function {
	if kind == Maximum {
		return negated{s.f}
	}
	return s.f
}

// underflow is a change of f that is lost among the smallest numbers.
const underflow = 1e-300

// judge rules out a box across which f only rises or only falls.
func (s *survey) judge(c *cell) verdict {
	switch b := s.f.Bounds(c.Box); {
	case b.Value.IsEmpty(), b.Continuous && (!changesSign(b.Slope[0]) || !changesSign(b.Slope[1])):
		return ruledOut
	case b.Continuous && b.Value.Size() == 0:
		return settled
	case b.Value.Size() < underflow: // the tail of a bump
		return ruledOut
	}
	return open
}

func (s *survey) try(c cell) {
	const closedIn = 1e-3 // a remote point counts if bounds have found it to this share of its distance
	start := c.part.Center()
	p, hessian, ok := s.newton(func(p geom.Point) geom.Point { return gradient(s.f, p) }, start, c.size)
	if ok && (!s.remote(p) || c.size < closedIn*c.distance && square(start, 4*c.size).Contains(p)) {
		kind := Saddle
		if hessian.Det() > 0 {
			if kind = Minimum; hessian[0].X < 0 {
				kind = Maximum
			}
		}
		s.add(kind, p, s.grain(p)/tol.Promised)
	}
	if b := s.f.Bounds(c.Box); ok && b.Smooth || s.descents == 0 {
		return
	}
	s.descents--
	s.climb(Minimum, start, c.size)
	s.climb(Maximum, start, c.size)
	// Bounds have closed in on a kink from which f both rises and falls.
	if c.size < apart*s.grain(start) && s.f.Bounds(c.Box).Continuous && !slices.ContainsFunc(s.places, square(start, c.size/tol.Promised).Contains) {
		s.add(Saddle, start, c.size)
	}
}

// climb looks for a minimum or a maximum from a start.
func (s *survey) climb(kind Kind, start geom.Point, size float64) {
	const near = 1e-3 // of the first triangle: how far from the point a descent may stop
	f := s.facing(kind)
	if p, ok := s.descend(func(p geom.Point) float64 { return value(f, p) }, start, max(size, apart*s.grain(start))); ok && !s.remote(p) {
		s.add(kind, p, max(near*size, s.grain(p)/tol.Promised))
	}
}

// add keeps a point that bounds do not refute within a radius, unless it has that one already.
// A local search also stops where f is level only to rounding, as exp(x) + y² is far to the left.
func (s *survey) add(kind Kind, p geom.Point, radius float64) {
	for axis := range 2 { // steps towards a multiple root stop short of it
		if q := p.WithPart(axis, 0); q.Distance(p) < 16*s.grain(p) && value(s.f, q) < inf {
			p = q
		}
	}
	around, c := square(p, radius), Critical{p, value(s.f, p), kind}
	endless := func(box geom.Box) bool {
		v := s.f.Bounds(box).Value
		return !v.IsEmpty() && !geom.Finite(v.Size())
	}
	sides := Sides(around)
	if !(c.Value < inf) || s.judge(&cell{Box: around}) == ruledOut || slices.ContainsFunc(sides[:], endless) {
		return
	}
	i := slices.IndexFunc(s.found, func(d Critical) bool { return s.joined(c, d) })
	if i < 0 {
		s.found, s.places = append(s.found, c), append(s.places, p)
		return
	}
	f := s.facing(kind)
	gain := value(f, s.places[i]) - value(f, p)
	if noise := s.noise(c); gain > noise || gain >= -noise && p.Norm() < s.places[i].Norm()/2 {
		s.found[i], s.places[i] = c, p
	}
}

// noise is how much f may differ between points that a search cannot tell apart.
func (s *survey) noise(c Critical) float64 {
	if v := s.f.Bounds(square(c.At, s.grain(c.At))).Value; geom.Finite(v.Size()) {
		return max(v.Size(), tol.Buildup*math.Abs(c.Value))
	}
	return 0
}

// joined reports whether two points are one: they are close, or no ridge parts two minima, or no valley two maxima.
func (s *survey) joined(a, b Critical) bool {
	if a.At.Distance(b.At) <= apart*s.grain(a.At) {
		return true
	}
	if a.Kind != b.Kind || a.Kind == Saddle {
		return false
	}
	f := s.facing(a.Kind)
	if value(f, a.At) < value(f, b.At) {
		a, b = b, a
	}
	// The ridge may lie anywhere on the way, and however near to the higher one.
	brim, length := value(f, a.At)+s.noise(a), a.At.Distance(b.At)
	for t := 0.917; t*length > apart*s.grain(a.At); t *= 0.41 + t/3 {
		v := value(f, a.At.Mix(b.At, t))
		if v > brim && (v < inf || t*length > tol.Promised*a.At.Magnitude()) { // rounding may put a short step outside the domain
			return false
		}
	}
	return true
}

// Sides returns the four sides of a box: left, right, bottom and top.
func Sides(b geom.Box) [4]geom.Box {
	return [4]geom.Box{{X: geom.Only(b.X.Lo), Y: b.Y}, {X: geom.Only(b.X.Hi), Y: b.Y}, {X: b.X, Y: geom.Only(b.Y.Lo)}, {X: b.X, Y: geom.Only(b.Y.Hi)}}
}
