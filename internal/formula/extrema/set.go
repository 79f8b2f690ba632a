package extrema

import (
	"math"
	"slices"

	"figgen/internal/formula/plane"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// The budget of each look for the turns of a set.
const (
	setBoxes  = 500
	setStarts = 40
	setPairs  = 16 // walls of which every pair is tried
	setDives  = 12 // of those starts, where Newton's method fails
)

// Set is where some functions are all at most 0. It need not be convex, nor have an inside: an equation is g and −g.
type Set []Function

// A wall is a function of a set that may be 0 in a box.
type wall struct {
	Function
	plane.Bounds
}

// walls returns those of a box, each equation once, and whether the set may meet the box.
func (s Set) walls(box geom.Box) (walls []wall, meets bool) {
	for _, g := range s {
		b := tight(g, box)
		if b.Value.Lo > 0 {
			return nil, false
		}
		twin := func(w wall) bool {
			return alike(w.Bounds, b) || alike(w.Bounds, opposite(b))
		}
		if b.Value.Hi >= 0 && !(geom.Finite(b.Value.Size()) && slices.ContainsFunc(walls, twin)) {
			walls = append(walls, wall{g, b})
		}
	}
	return walls, true
}

// alike reports whether two bounds differ by no more than rounding.
func alike(a, b plane.Bounds) bool {
	near := func(r, s geom.Span, by float64) bool { return r == s || math.Abs(r.Lo-s.Lo)+math.Abs(r.Hi-s.Hi) <= by }
	slope := tol.Search * min(max(a.Slope[0].Magnitude(), a.Slope[1].Magnitude()), math.MaxFloat64)
	return near(a.Value, b.Value, a.Value.Size()/apart) && near(a.Slope[0], b.Slope[0], slope) && near(a.Slope[1], b.Slope[1], slope)
}

// turns reports whether the normal of a wall may swing past a direction.
func (w wall) turns(normal geom.Point) bool {
	across := w.Slope[0].Times(normal.Y).Add(w.Slope[1].Times(-normal.X))
	return across.Lo < 0 && across.Hi > 0
}

// Meets reports whether the set has a point in a bounded box, or within a millionth of its size.
func (s Set) Meets(box geom.Box) bool {
	c := usual.cell(box)
	_, ok := usual.dive(c, max(tol.Promised*c.size, tol.Buildup*c.distance), func(b geom.Box) bool { _, meets := s.walls(b); return meets })
	return ok
}

// Turns returns the corners of the set, and the points at which its edge is square to one of some directions.
// Of endlessly many it returns Many.
func (s Set) Turns(normals ...geom.Point) []geom.Point {
	t := &tour{Set: s, focus: usual, normals: normals}
	for i, g := range s[:min(len(s), setPairs)] { // straight walls cross where one step says, however far off or narrowly
		for _, h := range s[:i] {
			t.solve(g, func(p geom.Point) float64 { return value(h, p) }, t.cell(square(t.centre, t.scale)))
		}
	}
	for look, again := 0, true; again && look < looks && len(t.found) < Many; look++ {
		t.dives = setDives
		cells := t.cover(Plane, setBoxes, func(c *cell) verdict {
			if t.mayTurn(c.Box) {
				return open
			}
			return ruledOut
		})
		t.explore(cells, setStarts, func() []geom.Point { return t.found }, t.try)
		t.focus, again = t.on(t.found)
	}
	return t.found
}

// A tour is a search for the turns of a set.
type tour struct {
	Set
	focus
	normals []geom.Point
	found   []geom.Point
	dives   int // that are left
}

func (t *tour) mayTurn(box geom.Box) bool {
	walls, _ := t.walls(box)
	return len(walls) > 1 || len(walls) == 1 && (!walls[0].Smooth || slices.ContainsFunc(t.normals, walls[0].turns))
}

// try solves for where two walls of a cell cross, and where one turns. Only bounds can find a kink within a wall.
func (t *tour) try(c cell) {
	const most = 4 // walls of one cell
	if len(t.found) >= Many {
		return
	}
	walls, _ := t.walls(c.Box)
	walls, solved := walls[:min(len(walls), most)], false
	for i, w := range walls {
		for _, v := range walls[:i] {
			solved = t.solve(w.Function, func(p geom.Point) float64 { return value(v.Function, p) }, c) || solved
		}
		for _, n := range t.normals {
			if w.turns(n) {
				solved = t.solve(w.Function, func(p geom.Point) float64 { return gradient(w.Function, p).Cross(n) }, c) || solved
			}
		}
	}
	if t.dives > 0 && (!solved && c.size < tol.Promised*t.scale || slices.ContainsFunc(walls, func(w wall) bool { return !w.Smooth })) {
		t.dives--
		if p, ok := t.dive(t.cell(square(c.part.Center(), 2*c.size)), t.grain(c.part.Center()), t.mayTurn); ok {
			t.add(p)
		}
	}
}

// solve looks from a cell for a turn at which a wall and another function are both 0.
func (t *tour) solve(g Function, other func(geom.Point) float64, c cell) bool {
	p, _, ok := t.newton(func(p geom.Point) geom.Point { return geom.Pt(value(g, p), other(p)) }, c.part.Center(), c.size)
	return ok && t.add(p)
}

// add keeps a point if it is new, and reports whether it is a turn. A pole of a wall is none.
func (t *tour) add(p geom.Point) bool {
	const slack = 16 // grains
	around := square(p, slack*t.grain(p))
	walls, _ := t.walls(around)
	if !t.mayTurn(around) || slices.ContainsFunc(walls, func(w wall) bool { return !geom.Finite(w.Value.Size()) }) {
		return false
	}
	if !slices.ContainsFunc(t.found, square(p, apart*t.grain(p)).Contains) {
		t.found = append(t.found, p)
	}
	return true
}

// Nearest returns, of each edge that has none of some points on it, the part that is nearest to a place.
// That is exact for a straight edge, and for a curved one is where steps along the normal meet it.
func (s Set) Nearest(to geom.Point, seen []geom.Point) (feet []geom.Point) {
	const steps, slack = 40, 1e3
	around := func(p geom.Point) geom.Box { return square(p, slack*usual.grain(p)) }
	for _, g := range s {
		on := func(p geom.Point) bool { return g.Bounds(around(p)).Value.Contains(0) }
		if slices.ContainsFunc(seen, on) || slices.ContainsFunc(feet, on) {
			continue
		}
		for p, n := to, 0; n < steps && p.IsFinite(); n++ {
			d := gradient(g, p)
			if p = p.Step(-value(g, p)/d.Norm(), d.Unit()); p.IsFinite() && on(p) {
				if _, meets := s.walls(around(p)); meets {
					feet = append(feet, p)
				}
				break
			}
		}
	}
	return feet
}

// Where returns the set of a region. Its edges include those at which a constraint has no value any more, as √x has none left of 0.
func Where(region plane.Region) (s Set) {
	for _, c := range region {
		s = append(s, c.G)
		for _, d := range c.G.Constraints() {
			s = append(s, d.G)
		}
	}
	return s
}
