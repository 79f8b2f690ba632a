package contour

import (
	"math"

	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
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
	slope   geom.Point // the gradient of f, for a step of one point; 0 where it has none
	jump    bool       // f jumps over the level here, or its domain ends short of it
	edge    bool       // the domain ends here
	touch   bool       // f comes to the level here without crossing it
	plateau bool       // f stays at the level beyond it
	border  bool       // it is a corner of the tree
	cut     bool       // it is on a side of the tree
}

func (r root) steepness() float64 { return math.Hypot(r.slope.X, r.slope.Y) }

// normal points out of the set. It is NaN where f has no slope.
func (r root) normal() geom.Point {
	size := r.steepness()
	return geom.Point{X: r.slope.X / size, Y: r.slope.Y / size}
}

// rootBetween finds the boundary between two samples, of which one is in the set.
func (t *tracer) rootBetween(in, out sample) root {
	const (
		settled, continuous = 1e-7, 1e-3  // of the values at the two samples
		nearEdge, near      = 1e-5, 1e-11 // points; values are slow to find within rounding of the edge of a domain
	)
	if !t.holds(in.value) {
		in, out = out, in
	}
	ends := [2]geom.Point{in.Point, out.Point}
	if p, ok := t.poles[ends]; ok {
		return root{Point: p, jump: true}
	}
	a, b, known := in, out, []sample{in, out}
	content := settled * min(t.level-in.value, out.value-t.level)
	var r root
	found, pole, asked := false, false, t.sets
	// Searching from 1 to 2 keeps the floats evenly spaced.
	solve.Between(func(s float64) float64 {
		var next sample
		if len(known) > 0 {
			next, known = known[0], known[1:]
		} else {
			next.Point = in.Mix(out.Point, s-1)
			next.value = t.at(next.Point)
		}
		side := max(math.Abs(next.value-t.level), math.SmallestNonzeroFloat64)
		if found = side < content; found || t.holds(next.value) {
			a, side = next, -side
		} else {
			b = next
		}
		gap := a.Distance(b.Point)
		if !asked && gap < flat && b.value < inf && a.value <= in.value && b.value >= out.value && b.value-a.value > 2*(out.value-in.value) {
			box := geom.Bounding(a.Point, b.Point) // f has moved away from the level on both sides
			pole, asked = hasPole(t.over(box.Min(), box.Max())) && t.Bounds != nil, true
		}
		if len(known) == 0 && (found || pole || gap < near || gap < nearEdge && b.value == inf) {
			return 0
		}
		return side
	}, 1, 2)
	if pole {
		t.poles[ends] = a.Point
	}
	r.Point, r.plateau = a.Point, out.value == t.level
	if !found {
		r.edge = b.value == inf
		r.jump = b.value-a.value > continuous*(out.value-in.value)+slack(t.level) || r.edge && t.runsOff(a.Point, b.Point) <= 0
	}
	if !r.jump && !r.edge {
		r.slope = geom.Pt(t.at(geom.Pt(r.X+nudge, r.Y))-a.value, t.at(geom.Pt(r.X, r.Y+nudge))-a.value).Over(nudge)
	}
	return r
}

// runsOff returns 1 or −1 if f goes to +∞ or −∞ at the edge of its domain between two places, and else 0.
// It then passes the level there, though a logarithm may do so nearer to the edge than a float can tell.
// At a distance d from the edge, 2f(d) − 3f(2d) + f(4d) is blind to a linear part, and shrinks with d unless f runs off.
func (t *tracer) runsOff(in, out geom.Point) float64 {
	const near, far, steady = 1e-3, 16e-3, 0.7 // points, and the least ratio of the two bends
	inward := in.Sub(out).Unit()
	bend := func(d float64) float64 {
		return 2*t.at(in.Step(d, inward)) - 3*t.at(in.Step(2*d, inward)) + t.at(in.Step(4*d, inward))
	}
	if first := bend(near); geom.Finite(first) && math.Abs(first) > tol.Search*math.Abs(t.at(in)-t.level) && first/bend(far) > steady {
		box := geom.Bounding(in, out)
		if bounds := t.over(box.Min(), box.Max()).Value; first > 0 && bounds.Hi > t.level || first < 0 && bounds.Lo < t.level {
			return math.Copysign(1, first)
		}
	}
	return 0
}

// follow extends a line along the boundary to b.
func (t *tracer) follow(line []root, b root, depth int) []root {
	a := line[len(line)-1]
	if a.border || b.border || a.cut && b.cut || a.touch || b.touch || depth == 0 || t.splits == 0 {
		return append(line, b)
	}
	c, ok := t.corner(a, b)
	if !ok {
		c, ok = t.bulge(a, b)
	}
	if !ok {
		return append(line, b)
	}
	t.splits--
	return t.follow(t.follow(line, c, depth-1), b, depth-1)
}

// reach is how far from a chord its curve is looked for.
func (t *tracer) reach() float64 {
	if t.Convex {
		return 2 * coarse
	}
	return 2 * max(t.Cell, 1)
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
	ok := min(ahead, behind) > 0 && max(ahead, behind) < t.reach() && math.Abs(t.at(c)-t.level) < flat/16*min(a.steepness(), b.steepness())
	out := m.Add(n).Unit()
	return root{Point: c, plateau: a.plateau && b.plateau}, ok && t.holds(t.at(c.Step(-flat/2, out))) && !t.holds(t.at(c.Step(flat/2, out)))
}

// bulge returns the point of the boundary across from the middle of a chord, unless the chord will do.
func (t *tracer) bulge(a, b root) (root, bool) {
	length := a.Distance(b.Point)
	if length < flat || !t.sets && a.jump && b.jump && length < 2*finest { // what lies between those is too short to draw
		return root{}, false
	}
	middle := a.Mix(b.Point, 0.5)
	last := sample{middle, t.at(middle)}
	inside := t.holds(last.value)
	across := geom.Point{X: (b.Y - a.Y) / length, Y: (a.X - b.X) / length} // out of the set
	if !inside {
		across = geom.Point{X: -across.X, Y: -across.Y}
	}
	// Across a thin tip, look along its sides instead.
	if m, n := a.normal(), b.normal(); m.X*n.X+m.Y*n.Y < sharp-1 {
		size := m.Distance(n)
		across = geom.Point{X: (n.Y - m.Y) / size, Y: (m.X - n.X) / size}
	}
	for reach := flat; reach < t.reach(); reach *= 2 {
		p := geom.Point{X: middle.X + reach*across.X, Y: middle.Y + reach*across.Y}
		next := sample{p, t.at(p)}
		switch {
		case inside == t.holds(next.value):
			last = next
		case reach == flat && !a.jump && !b.jump:
			return root{}, false
		default: // a curve may lie between two points of an edge
			c := t.rootBetween(last, next)
			return c, reach > flat || !a.jump || !b.jump || !c.jump
		}
	}
	return root{}, false
}
