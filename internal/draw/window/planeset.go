package window

import (
	"cmp"
	"slices"

	"figgen/internal/formula/extrema"
	"figgen/internal/geom"
)

// Set is what a window asks of a set in the plane.
type Set interface {
	// Turns returns its corners, and the points at which its edge is square to one of some directions.
	// Of a convex set, these are support points.
	Turns(normals ...geom.Point) []geom.Point
	// Nearest returns the part nearest to a place of each edge on which none of some points lie.
	Nearest(to geom.Point, seen []geom.Point) []geom.Point
	// Meets reports whether it has a point in a box.
	Meets(geom.Box) bool
}

var (
	alongAxes = []geom.Point{{X: 1}, {Y: 1}}
	// Between these normals an edge has done most of its bending.
	alongBends = append([]geom.Point{{X: 2, Y: 1}, {X: 2, Y: -1}, {X: 1, Y: 2}, {X: 1, Y: -2}}, alongAxes...)
)

// Extent returns the least box that holds a set, if that is bounded and not empty.
func Extent(s Set) (geom.Box, bool) {
	turns := s.Turns(alongAxes...)
	if len(turns) == 0 {
		return geom.Box{}, false
	}
	box := Bounding(turns...)
	size := Longer(box)
	if !Scaled(box) {
		size = UnitAt(box.Min().Magnitude())
	}
	// It may have more turns than a search gives, or another part, so close in on it from afar.
	beyond := Bounding()
	for _, room := range []float64{64, 8, 1, 0.01} {
		outer := widened(box, geom.Pt(room*size, room*size))
		if sides := extrema.Sides(outer); slices.ContainsFunc(sides[:], s.Meets) {
			if beyond.X.IsEmpty() {
				return geom.Box{}, false
			}
			return closeIn(beyond, box, s), true
		}
		beyond = outer
	}
	return box, true
}

// closeIn moves each side of a box towards an inner one, as far as that cuts nothing off some sets.
func closeIn(outer, inner geom.Box, sets ...Set) geom.Box {
	const halvings = 9
	ends := func(b *geom.Box) [4]*float64 { return [4]*float64{&b.X.Lo, &b.X.Hi, &b.Y.Lo, &b.Y.Hi} }
	for side, end := range ends(&outer) {
		for n, in := 0, *ends(&inner)[side]; n < halvings; n++ {
			strip, cut := outer, (in+*end)/2
			if *ends(&strip)[side^1] = cut; slices.ContainsFunc(sets, func(s Set) bool { return s.Meets(strip) }) {
				in = cut
			} else {
				*end = cut
			}
		}
	}
	return outer
}

// edgesOf returns the landmarks of unbounded sets: their corners and bends, and of each other edge
// the part nearest to those and to a box. Of endlessly many it gives the nearest few.
func edgesOf(sets []Set, beside geom.Box) (points []geom.Point) {
	const few = 5
	middle := func() geom.Point {
		all := beside.Union(Bounding(points...))
		return geom.Pt(Padded(all.X, 0).At(0.5), Padded(all.Y, 0).At(0.5))
	}
	for _, s := range sets {
		turns, c := s.Turns(alongBends...), middle()
		if len(turns) >= extrema.Many {
			slices.SortStableFunc(turns, func(p, q geom.Point) int { return cmp.Compare(p.Distance(c), q.Distance(c)) })
			turns = turns[:few]
		}
		points = append(points, turns...)
	}
	c := middle()
	for _, s := range sets {
		points = append(points, s.Nearest(c, points)...)
	}
	return points
}

// midway returns where the edges of some sets cross the middle of a strip, by going to and fro between the two.
func midway(sets []Set, strip geom.Box) (points []geom.Point) {
	const steps = 100
	middle := Bounding(strip.Center()) // with no span along the strip
	onto := func(p geom.Point) geom.Point {
		if middle.X.IsEmpty() {
			return geom.Pt(p.X, middle.Y.Lo)
		}
		return geom.Pt(middle.X.Lo, p.Y)
	}
	for _, s := range sets {
		feet := s.Nearest(onto(geom.Point{}), nil)
		for n := 0; n < steps && len(feet) > 0; n++ {
			feet = s.Nearest(onto(feet[0]), nil)
		}
		points = append(points, slices.DeleteFunc(feet, func(p geom.Point) bool { return !strip.Contains(p) })...)
	}
	return points
}

// HoldSets holds the landmarks of those sets that have no end, with room to show that they go on. It
// reports whether any are within the sides that the scene gives. A bounded set needs only its Extent.
func (f *Floor) HoldSets(x, y *[2]float64, sets ...Set) bool {
	const onward, behind = 0.5, 0.3 // the room where a set goes on, in sizes of the landmarks; and the part of that which is kept elsewhere
	const nearOrigin = 1.1
	sets = slices.DeleteFunc(slices.Clone(sets), func(s Set) bool { _, bounded := Extent(s); return bounded })
	edges := slices.DeleteFunc(edgesOf(sets, f.Box), func(p geom.Point) bool { return !Given(x).Contains(p.X) || !Given(y).Contains(p.Y) })
	if len(edges) == 0 && (x == nil) != (y == nil) {
		edges = midway(sets, geom.Box{X: Given(x), Y: Given(y)})
	}
	if len(edges) == 0 {
		return false
	}
	if f.Hold(edges...); Scaled(f.Box) {
		f.HoldNear(nearOrigin, geom.Box{}) // the axes are often asymptotes
	}
	core, room := Bounding(edges...), onward*Longer(f.Box)
	if !Scaled(f.Box) {
		room = min(radiusAt(core.Center()), Given(x).Size()/2, Given(y).Size()/2)
	}
	shown := closeIn(widened(core, geom.Pt(room, room)), widened(core, geom.Pt(room, room).Times(behind)), sets...)
	f.Hold(shown.Min(), shown.Max())
	return true
}
