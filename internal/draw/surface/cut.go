package surface

import (
	"math"

	"figgen/internal/geom"
	"figgen/internal/tol"
)

// Lengths in the model.
const (
	nudge      = 1e-7 // a length that counts as none
	stripWidth = 2e-5 // of a crease
	leastJump  = 4e-3 // a smaller jump of f is drawn as a crease
)

// leastCrease is the least angle, in radians, that is drawn as a crease.
const leastCrease = 0.04

// A cut is what lies on an edge: nothing, a crease, or the rim of a hole.
type cut struct {
	kind      faceKind
	near, far int32   // the vertices on both sides of a crease, from the edge's start; one vertex twice at a rim
	crowded   bool    // there is more on the edge than that
	turn      float64 // the largest change along a smooth part of the edge
}

// step returns that of a difference quotient: a nudge, or more in a box that is small for its distance from 0.
func (b Box) step() float64 {
	return max(nudge, tol.Buildup*max(math.Abs(b.X.Lo)/b.X.Size(), math.Abs(b.Y.Lo)/b.Y.Size(), math.Abs(b.Z.Lo)/b.Z.Size()))
}

// height is that of the graph over a place in the model. It is not finite off the domain.
func (m *Mesh) height(p Point) float64 {
	p = m.box.fromModel(p)
	return (2*(m.f(p.X, p.Y)-m.box.Z.Lo)/m.box.Z.Size() - 1) * half.Z
}

// shows reports whether the graph is in the box over a place.
func (m *Mesh) shows(p Point) bool {
	return math.Abs(p.X) <= half.X && math.Abs(p.Y) <= half.Y && math.Abs(m.height(p)) <= half.Z+tol.Search
}

func (m *Mesh) sample(p Point) vertex {
	if !m.shows(p) {
		return vertex{Point: Point{X: p.X, Y: p.Y}, normal: Point{Z: 1}}
	}
	p.Z = m.height(p)
	slope := func(d Point) float64 {
		ahead, behind := (m.height(p.plus(d))-p.Z)/m.step, (p.Z-m.height(p.minus(d)))/m.step
		if math.Abs(behind) < math.Abs(ahead) || math.IsNaN(ahead) { // the gentler side crosses no edge or jump
			ahead = behind
		}
		if math.IsNaN(ahead) || math.IsInf(ahead, 0) {
			return 0
		}
		return ahead
	}
	return vertex{p, Point{-slope(Point{X: m.step}), -slope(Point{Y: m.step}), 1}.unit(), true}
}

// jump is how far the chord between two vertices is from being square to their mean normal.
func jump(a, b vertex) float64 { return math.Abs(b.minus(a.Point).dot(a.normal.plus(b.normal))) / 2 }

// torn reports whether f jumps between two vertices. Halving tells a jump, which lasts, from a steep rise.
func (m *Mesh) torn(a, b vertex) bool {
	const halvings = 30
	if jump(a, b) <= leastJump && apart(a, b) > 2*pitch {
		return false
	}
	p, q := a.Point, b.Point
	for range halvings {
		if math.Abs(p.Z-q.Z) <= leastJump {
			return false
		}
		middle := p.towards(q, 0.5)
		switch middle.Z = m.height(middle); {
		case !geom.Finite(middle.Z):
			return jump(a, b) > leastJump
		case math.Abs(middle.Z-p.Z) > math.Abs(middle.Z-q.Z):
			q = middle
		default:
			p = middle
		}
	}
	return true
}

// change is how far the graph between two vertices is from flat: the angle of their normals, and more across a jump.
func change(a, b vertex) float64 {
	return a.normal.minus(b.normal).length() + leastCrease/leastJump*jump(a, b)
}

func apart(a, b vertex) float64 { return Point{X: b.X - a.X, Y: b.Y - a.Y}.length() }

// cut examines the edge from one vertex to another.
func (m *mesher) cut(from, to int32) cut {
	if from > to {
		c := m.cut(to, from)
		c.near, c.far = c.far, c.near
		return c
	}
	a, b := m.vertices[from], m.vertices[to]
	if !a.shown && !b.shown {
		return cut{}
	}
	if turn := change(a, b); a.shown && b.shown && turn < leastCrease {
		return cut{turn: turn}
	}
	c, known := m.cuts[[2]int32{from, to}]
	if known {
		return c
	}
	switch {
	case !a.shown:
		c = m.rimCut(b, a)
	case !b.shown:
		c = m.rimCut(a, b)
	default:
		c = m.creaseCut(a, b)
	}
	m.cuts[[2]int32{from, to}] = c
	return c
}

func (m *mesher) rimCut(in, out vertex) cut {
	const halvings = 26
	last := func(q Point, holds func(Point) bool) Point {
		p := in.Point
		for range halvings {
			if middle := p.towards(q, 0.5); holds(middle) {
				p = middle
			} else {
				q = middle
			}
		}
		return p
	}
	inDomain := func(p Point) bool { p = m.box.fromModel(p); return m.wall(p.X, p.Y) <= 0 }
	rim := out
	if m.wall != nil && !inDomain(out.Point) {
		rim = m.sample(last(out.Point, inDomain))
	}
	if !rim.shown {
		rim = m.sample(last(rim.Point, m.shows))
	}
	_, far, found := m.findCrease(in, rim)
	v := m.add(rim)
	// The slope may be infinite at the edge of a domain, which looks like a crease there.
	return cut{hole, v, v, found && apart(far, rim) > 2*stripWidth, change(in, rim)}
}

func (m *mesher) creaseCut(a, b vertex) cut {
	near, far, found := m.findCrease(a, b)
	if !found || !near.shown {
		return cut{crowded: found, turn: change(a, b)}
	}
	// Step back from the crease, so that no difference quotient reaches across it.
	near = m.sample(near.towards(a.Point, min(stripWidth/apart(near, a), 0.5)))
	far = m.sample(far.towards(b.Point, min(stripWidth/apart(far, b), 0.5)))
	_, _, before := m.findCrease(a, near)
	_, _, after := m.findCrease(far, b)
	return cut{crease, m.add(near), m.add(far), before || after, max(change(a, near), change(far, b))}
}

// findCrease halves an edge, keeping the half that changes more, for as long as that change lasts.
// It also stops at a place where the graph is not shown, which it returns twice.
func (m *Mesh) findCrease(a, b vertex) (near, far vertex, found bool) {
	for change(a, b) >= leastCrease {
		if apart(a, b) < stripWidth {
			return a, b, true
		}
		switch middle := m.sample(a.towards(b.Point, 0.5)); {
		case !middle.shown:
			return middle, middle, true
		case change(a, middle) > change(middle, b):
			b = middle
		default:
			a = middle
		}
	}
	return a, b, false
}
