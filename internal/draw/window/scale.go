package window

// Near a landmark a curve leaves its tangent as some power of the distance: a parabola as
// the square, at every distance, so it has no scale. Where the power changes, the curve has one.
// If it falls, the curve straightens out into a tail. If it grows, the curve becomes a wall.

import (
	"cmp"
	"math"

	"figgen/internal/formula/solve"
	"figgen/internal/geom"
)

const (
	tailLeft  = 0.3 // the part of its fall that the power has still to make where a tail is cut
	wallPower = 1.5 // by how much the power has grown at the foot of a wall
	wallOff   = 3   // or how many times the rise of its tangent the curve is off that
)

// A scale is how far from a landmark, on one side, a curve does something new. Either distance may be 0, for none.
type scale struct {
	tail, wall float64
	asymptote  bool // the tail nears a line, unlike that of a logarithm
}

func (g *graph) scaleAt(l landmark, direction float64) (s scale) {
	const beyondDoubt = 64 // times the error in the landmark's place
	least := max(math.Ldexp(1, lowestOctave), beyondDoubt*l.within.Size(), negligible*negligible*math.Abs(l.x))
	start, slope := g.at(l.x), g.slope(l.x, direction)
	off := func(d float64) reading { // from the tangent
		r := g.at(l.x + direction*d)
		return reading{d, math.Abs(r.y - start.y - slope*direction*d), r.noise + start.noise + resolution*math.Abs(slope*d)}
	}
	power := func(d float64) float64 { return math.Log2(off(2*d).y / off(d).y) }
	var ds []float64 // at which the power is known
	for d := math.Exp2(math.Ceil(math.Log2(least))); d < math.Ldexp(1, highestOctave) && off(2*d).finite(); d *= 2 {
		if r := off(d); r.y > solve.Significance*r.noise && off(2*d).y > solve.Significance*off(2*d).noise {
			ds = append(ds, d)
		}
	}
	if len(ds) < 3 {
		return s
	}
	// between returns where a test changes from one distance to its double. A power is taken over an octave, so it lies half of one further.
	between := func(d float64, test func(float64) bool) float64 {
		return math.Sqrt2 * Reach(0, 1, func(at float64) bool { return at <= d || at < 2*d && test(at) == test(d) })
	}
	first, last := math.Round(power(ds[0])), power(ds[len(ds)-1])
	onTangent := off(ds[0]).y < math.Abs(slope*ds[0])
	isWall := func(d float64) bool {
		return power(d) > first+wallPower || onTangent && off(math.Sqrt2*d).y > wallOff*math.Abs(slope*math.Sqrt2*d)
	}
	isBent := func(d float64) bool { return power(d) > last+tailLeft*(min(first, 3)-last) }
	for _, d := range ds {
		if s.wall == 0 && isWall(2*d) {
			s.wall = between(d, isWall)
		}
		if last < first-tailLeft && isBent(d) {
			s.tail = d
		}
	}
	if s.tail > 0 {
		const far = 1024 // beside a line, the power nears 1 as the inverse of the distance
		s.tail, s.wall = between(s.tail, isBent), 0
		s.asymptote = far*(power(far*s.tail)-1) < 2*(power(s.tail/math.Sqrt2)-1)
	}
	return s
}

// loneReach is how far to show some graphs on a side of their only landmark: two units, within what their walls allow,
// or else their tails. With neither, it is enough to place the landmark against 0, and to hold where a curve crosses 0.
func loneReach(graphs []*graph, l landmark) float64 {
	const pastZero, leastPart, mostTimes, farWall = 1.5, 0.25, 20, 8
	d, wall, tail, zero := 2*UnitAt(l.x), inf, inf, inf
	for _, g := range graphs {
		for _, direction := range []float64{-1, 1} {
			s := g.scaleAt(l, direction)
			wall, tail = min(wall, cmp.Or(s.wall, inf)), min(tail, cmp.Or(s.tail, inf))
			if near := g.at(l.x + direction*d); near.finite() && near.y*g.at(l.x+direction*d/8).y > 0 {
				zero = min(zero, d+Reach(near.x, direction, func(x float64) bool { return !(reading{}).above(g.at(x), near.y/math.Abs(near.y)) }))
			}
		}
	}
	switch {
	case wall < inf && tail < inf:
		return geom.Span{Lo: wall * 2 / 3, Hi: wall}.Clamp(d)
	case wall < inf && wall > farWall*d, wall < d:
		return wall
	case wall < inf:
		return d
	case tail < inf:
		return tail
	}
	if far := math.Abs(l.x); far > negligible*negligible {
		d = geom.Span{Lo: leastPart * far, Hi: mostTimes * far}.Clamp(d)
	}
	if zero < 1/negligible*d {
		return max(d, pastZero*zero)
	}
	return d
}
