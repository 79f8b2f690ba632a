package contour

import (
	"math"

	"figgen/internal/formula/solve"
	"figgen/internal/geom"
)

const (
	flat       = 0.02  // points; how far a chord may stray from its curve
	nudge      = 1e-5  // points; the step of a difference quotient
	sharp      = 0.05  // the sine of the least turn that is taken for a corner
	deepest    = 40    // how often a chord may be split again
	mostSplits = 20000 // for one level; a function that needs more swings too fast to be seen
)

// A root is a point of the boundary of a sublevel set.
type root struct {
	geom.Point
	slope  geom.Point // the gradient of f, for a step of one point; 0 where it has none
	jump   bool       // f jumps over the level here, or its domain ends
	border bool       // the grid ends here
}

func (r root) steepness() float64 { return math.Hypot(r.slope.X, r.slope.Y) }

// normal points out of the set. It is NaN where f has no slope.
func (r root) normal() geom.Point {
	size := r.steepness()
	return geom.Point{X: r.slope.X / size, Y: r.slope.Y / size}
}

// rootBetween finds the boundary between a sample in the set and a place outside it.
func (t *tracer) rootBetween(in sample, out geom.Point) root {
	const continuous = 1e-6
	// Searching from 1 to 2 keeps the floats evenly spaced. The level itself is inside.
	near, far := solve.Between(func(s float64) float64 {
		if v := t.at(in.Mix(out, s-1)) - t.level; v != 0 {
			return v
		}
		return -math.SmallestNonzeroFloat64
	}, 1, 2)
	r := root{Point: in.Mix(out, near-1)}
	v := t.at(r.Point)
	step := t.at(in.Mix(out, far-1)) - v
	if r.jump = step > continuous*(math.Abs(t.level)+math.Abs(in.value)+math.Abs(t.at(out)-v)) || math.IsInf(step, 0); !r.jump {
		r.slope.X = (t.at(geom.Point{X: r.X + nudge, Y: r.Y}) - v) / nudge
		r.slope.Y = (t.at(geom.Point{X: r.X, Y: r.Y + nudge}) - v) / nudge
	}
	return r
}

// follow extends a line along the boundary to b.
func (t *tracer) follow(line []root, b root, depth int) []root {
	a := line[len(line)-1]
	if a.border || b.border || depth == 0 || t.spare == 0 {
		return append(line, b)
	}
	c, ok := t.corner(a, b)
	if !ok {
		c, ok = t.bulge(a, b)
	}
	if !ok {
		return append(line, b)
	}
	t.spare--
	return t.follow(t.follow(line, c, depth-1), b, depth-1)
}

// corner returns the point where the tangents at a and b meet, if it is on the boundary.
func (t *tracer) corner(a, b root) (root, bool) {
	m, n := a.normal(), b.normal()
	sine := m.X*n.Y - m.Y*n.X
	if !(math.Abs(sine) > sharp || m.X*n.X+m.Y*n.Y < 0) {
		return root{}, false
	}
	// The boundary runs along (−m.Y, m.X). The corner must be ahead of a and behind b.
	ahead := (n.X*(b.X-a.X) + n.Y*(b.Y-a.Y)) / sine
	behind := -(m.X*(b.X-a.X) + m.Y*(b.Y-a.Y)) / sine
	c := geom.Point{X: a.X - ahead*m.Y, Y: a.Y + ahead*m.X}
	ok := min(ahead, behind) > 0 && max(ahead, behind) < 2*t.cell && math.Abs(t.at(c)-t.level) < flat/16*min(a.steepness(), b.steepness())
	return root{Point: c}, ok
}

// bulge returns the point of the boundary across from the middle of a chord, unless the chord will do.
func (t *tracer) bulge(a, b root) (root, bool) {
	length := a.Distance(b.Point)
	if length < flat {
		return root{}, false
	}
	middle := a.Mix(b.Point, 0.5)
	last := sample{middle, t.at(middle)}
	inside := last.value <= t.level
	across := geom.Point{X: (b.Y - a.Y) / length, Y: (a.X - b.X) / length} // out of the set
	if !inside {
		across = geom.Point{X: -across.X, Y: -across.Y}
	}
	// Across a thin tip, look along its sides instead.
	if m, n := a.normal(), b.normal(); m.X*n.X+m.Y*n.Y < sharp-1 {
		size := m.Distance(n)
		across = geom.Point{X: (n.Y - m.Y) / size, Y: (m.X - n.X) / size}
	}
	for reach := flat; reach < 2*t.cell; reach *= 2 {
		p := geom.Point{X: middle.X + reach*across.X, Y: middle.Y + reach*across.Y}
		next := sample{p, t.at(p)}
		switch {
		case inside == (next.value <= t.level):
			last = next
		case reach == flat && a.jump == b.jump:
			return root{}, false
		case inside:
			return t.rootBetween(last, p), true
		default:
			return t.rootBetween(next, last.Point), true
		}
	}
	return root{}, false
}
