package convexset

import (
	"math"
	"slices"
	"sync"

	"figgen/internal/geom"
	"figgen/internal/tol"
)

const (
	// firstDirections go evenly round from firstAngle, which favours no axis.
	firstDirections, firstAngle = 8, 0.3
	// maxDirections bounds the work on one outline.
	maxDirections = 4096
	// alike is the relative difference below which two points of a set are one: each has the error of a long search.
	alike = 2 * tol.Buildup
)

// Set is a closed convex set, such as ∂εf(x̄). It is computed as it is asked for, and is safe
// for concurrent use. The slices that it returns are shared: do not change them.
type Set struct {
	given  func(d geom.Point) (bound float64, at geom.Point) // its support points, if it has no oracle
	oracle Oracle
	at     geom.Point
	eps    float64

	frame    func() []support // a few directions, anticlockwise; none for the empty set
	sketch   func() []support // enough of them to know a bounded set's shape
	outline  func() []geom.Point
	shortest func() geom.Point
}

// New returns the ε-subdifferential at x̄ of the function that o describes. It is
// empty for the zero Oracle, which stands for an x̄ outside the domain.
func New(o Oracle, xbar geom.Point, eps float64) *Set {
	s := &Set{oracle: o, at: xbar, eps: min(eps, math.MaxFloat64/8)}
	s.frame, s.outline, s.shortest = sync.OnceValue(s.findFrame), sync.OnceValue(s.findOutline), sync.OnceValue(s.findShortest)
	s.sketch = sync.OnceValue(func() []support { return s.refineTo(s.frame(), sketchiness) })
	return s
}

// Of returns the set that has the given support points. They are as Support gives them.
func Of(support func(d geom.Point) (bound float64, at geom.Point)) *Set {
	s := New(Oracle{}, geom.Point{}, 0)
	s.given = support
	return s
}

func (s *Set) toward(d geom.Point) support {
	if s.given == nil {
		return s.oracle.support(d, s.eps, 1)
	}
	bound, at := s.given(d)
	return support{d: d, bound: bound, s: at}
}

// Support returns the largest ⟨s, d⟩ for a unit vector d, and a point that attains it. If that is +∞,
// at is a unit vector along which the set has no end, or 0 if none is known. The set must not be empty.
func (s *Set) Support(d geom.Point) (bound float64, at geom.Point) {
	u := s.toward(d)
	return u.bound, u.s
}

// Survey returns some support points and their directions, out to the last that has one, and
// reports whether they are all the corners of a polygon.
func (s *Set) Survey() (points, normals []geom.Point, whole bool) {
	const few = 64 // directions
	ring := s.refine(s.frame(), gap.open)
	extent, tried := geom.Bounding(pointsOf(s.frame())...).Size().Magnitude(), 0
	whole = true
	ring = s.refine(ring, func(g gap) bool {
		if g.open() || g.height <= thinnest*extent {
			return false
		}
		tried++
		whole = whole && tried <= few
		return whole
	})
	for _, u := range ring {
		if !u.open() {
			points, normals = append(points, u.s), append(normals, u.d)
		}
	}
	if whole && s.Bounded() {
		points = tidy(points, geom.Bounding(points...))
	}
	return points, normals, whole
}

// into looks into a gap, starting from where the cone touches on either side.
func (s *Set) into(g gap) support {
	if near, far := min(g.a.touch, g.b.touch), max(g.a.touch, g.b.touch); far < 2*near {
		return s.oracle.support(g.next, s.eps, (near+far)/2)
	}
	return s.toward(g.next)
}

// findFrame looks all round, and for the directions at which the bounds turn infinite.
func (s *Set) findFrame() []support {
	const nearEnough = 0.05 // radians from the last finite direction of a parabola
	if s.oracle.At == nil && s.given == nil || !(s.eps >= 0) {
		return nil
	}
	ring := make([]support, firstDirections)
	for i := range ring {
		sin, cos := math.Sincos(firstAngle + 2*math.Pi*float64(i)/firstDirections)
		ring[i] = s.toward(geom.Pt(cos, sin))
	}
	ring = s.refine(ring, func(g gap) bool { return g.open() && (!g.endless || g.a.d.Cross(g.b.d) > nearEnough) })
	if slices.ContainsFunc(ring, func(u support) bool { return u.bound == math.Inf(-1) }) {
		return nil
	}
	return ring
}

// Empty reports whether the set has no element: x̄ is outside the domain, or
// ε = 0 and the graph is vertical there.
func (s *Set) Empty() bool { return s.frame() == nil }

// Bounded reports whether the set lies in some disc, as the empty set does.
func (s *Set) Bounded() bool { return !slices.ContainsFunc(s.frame(), support.open) }

// Bounds returns the least and the largest ⟨s, d⟩ over the set, for the unit
// vector d at an angle in degrees. For the empty set they are +∞ and −∞.
func (s *Set) Bounds(degrees float64) (lower, upper float64) {
	if s.Empty() {
		return math.Inf(1), math.Inf(-1)
	}
	d := geom.Direction(degrees)
	lower, upper = 0-s.toward(d.Times(-1)).bound, s.toward(d).bound+0
	return min(lower, upper), upper
}

// Outline returns points anticlockwise round a bounded set, the first not
// repeated: the corners of a polygon, the ends of a segment, or one point. For
// an unbounded set it returns points along the part where the boundary turns.
func (s *Set) Outline() []geom.Point { return s.outline() }

// Shortest returns the element of least norm. For the empty set its parts are NaN.
func (s *Set) Shortest() geom.Point { return s.shortest() }

// gap is what is not yet known of the boundary between two neighbouring directions.
type gap struct {
	a, b support
	next geom.Point // the direction to try
	// Between finite bounds, the boundary lies in the triangle of a.s, apex and
	// b.s, which has this height.
	apex   geom.Point
	height float64
	// endless marks a boundary that runs off to infinity with no last direction,
	// as a parabola does.
	endless bool
}

func (g gap) open() bool { return g.a.open() || g.b.open() }

// gapBetween reports false if nothing is left to learn between a and b.
func gapBetween(a, b support) (g gap, ok bool) {
	g = gap{a: a, b: b, next: a.d.Step(1, b.d).Unit()}
	within := func(d geom.Point) bool {
		return a.d.Cross(d) > grazing*terms(a.d.Left(), d) && d.Cross(b.d) > grazing*terms(d.Left(), b.d)
	}
	switch {
	case a.open() && b.open(): // a narrow wedge of the domain may lie between two walls
		from, to := a.s.Left(), b.s.Right()
		g.next = from.Step(1, to).Unit()
		return g, from.Dot(to) > 0 && from.Cross(to) >= -grazing && within(g.next)
	case g.open():
		end, wall, along := a, b, b.s.Right()
		if a.open() {
			end, wall, along = b, a, a.s.Left()
		}
		if within(along) {
			g.next = along
			return g, true
		}
		g.endless = true
		return g, a.d.Cross(b.d) > 10*grazing && (wall.s == geom.Point{} || wall.s.Dot(end.d) < -10*grazing)
	}
	chord := b.s.Sub(a.s)
	// Each end lies this far inside the supporting line of the other.
	insideA, insideB := -chord.Dot(a.d), chord.Dot(b.d)
	if insideA <= alike*(terms(a.s, a.d)+terms(b.s, a.d)) || insideB <= alike*(terms(a.s, b.d)+terms(b.s, b.d)) {
		return g, false
	}
	normal := chord.Right().Unit()
	g.apex = a.s.Step(insideB/a.d.Cross(b.d), a.d.Left())
	g.height = insideB / a.d.Cross(b.d) * a.d.Cross(normal)
	if !within(normal) { // one end is vastly farther than the other
		g.height = min(insideA, insideB)
		return g, within(g.next)
	}
	g.next = normal // which finds an edge at once, however thin the set
	return g, true
}

// refine returns the ring with more directions, until no gap is left that is wanted.
func (s *Set) refine(ring []support, wanted func(gap) bool) []support {
	const deepest = 64
	finer := make([]support, 0, 2*len(ring))
	budget := maxDirections - len(ring)
	var split func(a, b support, depth int)
	split = func(a, b support, depth int) {
		if g, ok := gapBetween(a, b); ok && depth < deepest && budget > 0 && wanted(g) {
			budget--
			m := s.into(g)
			split(a, m, depth+1)
			finer = append(finer, m)
			split(m, b, depth+1)
		}
	}
	for i, a := range ring {
		finer = append(finer, a)
		split(a, ring[(i+1)%len(ring)], 0)
	}
	return finer
}
