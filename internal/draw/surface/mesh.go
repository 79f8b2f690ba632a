package surface

import (
	"slices"

	"figgen/internal/draw/contour"
	"figgen/internal/geom"
)

// The mesh is a hierarchy of right triangles on a lattice, which is a little wider than the box. A
// triangle is halved until f is smooth on it, or until one chord parts it along a crease or the rim.
const (
	cells     = 36     // along a side, before any is split
	cellSteps = 1 << 7 // of the lattice, along a cell
	smallest  = 1 << 5 // steps; smaller triangles are split only at corners, or if they sag
	mostFaces = 60000  // a function that needs more swings too fast to be seen
	bend      = 0.12   // radians by which the normal may turn along an edge
	mostSag   = 2e-3   // how far an edge may stray from the graph, in the model
	rimError  = 3e-4   // how far a chord may stray from the rim, in the model
	pitch     = 1.09917 / (cells * cellSteps)
	// The lattice is tilted and off centre, so that no usual crease runs along a line of its nodes.
	tilt, centreI, centreJ = 0.0613, 0.4973 * cells * cellSteps, 0.5041 * cells * cellSteps
)

// A Mesh is the graph of a function within a box. It is safe for concurrent use.
type Mesh struct {
	f        contour.Func
	box      Box
	step     float64 // of a difference quotient
	vertices []vertex
	faces    []face // they cover the lattice, and meet along whole edges
}

// A vertex is a point of the model, with the graph's upward normal there.
type vertex struct {
	Point
	normal Point
	shown  bool // the graph is in the box here
}

// A face lists its corners anticlockwise, seen from above.
type face struct {
	corners [3]int32
	kind    faceKind
}

type faceKind uint8

const (
	smooth   faceKind = iota
	crease            // of a strip too narrow to see, across which the normal swings
	junction          // where creases meet each other or the rim
	hole              // where there is no graph
)

type node struct{ i, j int32 }

func (n node) place() Point {
	u, v := (float64(n.i)-centreI)*pitch, (float64(n.j)-centreJ)*pitch
	return Point{X: u + tilt*v, Y: v - tilt*u}
}

// nodeNear returns a node of the finest triangles that is next to a place.
func nodeNear(p Point) node {
	const step = pitch * (1 + tilt*tilt)
	return node{int32((p.X-tilt*p.Y)/step+centreI) | 1, int32((p.Y+tilt*p.X)/step+centreJ) | 1}
}

// A triangle runs anticlockwise from its right angle.
type triangle [3]node

func (t triangle) middle() node { return node{(t[1].i + t[2].i) / 2, (t[1].j + t[2].j) / 2} }

// size is that of the hypotenuse, in steps of the lattice. One of size 1 has no middle.
func (t triangle) size() int32 {
	return max(t[1].i-t[2].i, t[2].i-t[1].i, t[1].j-t[2].j, t[2].j-t[1].j)
}

type mesher struct {
	*Mesh
	wall      contour.Func // or nil
	index     map[node]int32
	cuts      map[[2]int32]cut
	halved    map[node]bool // the middles of the hypotenuses that are split
	triangles []triangle    // of every size
}

// NewMesh meshes the graph of f. The parts of it above the seeds are found even if they are thin.
func NewMesh(f contour.Func, box Box, seeds ...geom.Point) *Mesh {
	return NewMeshWithin(f, nil, box, seeds...)
}

// NewMeshWithin is NewMesh for an f that is costly beside the edge of its domain. That is found from wall, which is at most 0 there.
func NewMeshWithin(f, wall contour.Func, box Box, seeds ...geom.Point) *Mesh {
	m := mesher{wall: wall, Mesh: &Mesh{f: f, box: box, step: box.step()}, index: map[node]int32{}, cuts: map[[2]int32]cut{}, halved: map[node]bool{}}
	for i := range int32(cells) {
		for j := range int32(cells) {
			m.halve(node{i*cellSteps + cellSteps/2, j*cellSteps + cellSteps/2})
		}
	}
	for _, seed := range seeds {
		if p := box.toModel(Point{X: seed.X, Y: seed.Y}); m.shows(p) {
			m.halve(nodeNear(p))
		}
	}
	for k := 0; k < len(m.triangles) && len(m.triangles) < 2*mostFaces; k++ {
		t := m.triangles[k]
		if t.size() > 1 && !m.halved[t.middle()] && m.rough(t) {
			m.halve(t.middle())
		}
	}
	for _, t := range m.triangles {
		if t.size() == 1 || !m.halved[t.middle()] {
			m.addFaces(t)
		}
	}
	return m.Mesh
}

// halve splits the two triangles whose hypotenuse has its middle at n, after making sure that they exist.
func (m *mesher) halve(n node) {
	if m.halved[n] {
		return
	}
	m.halved[n] = true
	s := (n.i | n.j) & -(n.i | n.j)
	d := node{n.i & s, n.j & s} // half the hypotenuse
	if d.i == d.j && (n.i^n.j)&(2*s) != 0 {
		d.j = -s
	}
	a, b := node{n.i - d.i, n.j - d.j}, node{n.i + d.i, n.j + d.j}
	for _, apex := range [2]node{{n.i - d.j, n.j + d.i}, {n.i + d.j, n.j - d.i}} {
		if min(apex.i, apex.j) >= 0 && max(apex.i, apex.j) <= cells*cellSteps {
			if (apex.i|apex.j)%cellSteps != 0 {
				m.halve(apex)
			}
			m.triangles = append(m.triangles, triangle{n, apex, a}, triangle{n, b, apex})
		}
		a, b = b, a
	}
}

// outline returns the corners of a triangle, and the cut of the edge that leaves each. If just
// two edges are cut, and alike, it starts at the corner between them and reports a chord.
func (m *mesher) outline(t triangle) (corners [3]int32, cuts [3]cut, chord bool) {
	for k, n := range t {
		v, known := m.index[n]
		if !known {
			v = m.add(m.sample(n.place()))
			m.index[n] = v
		}
		corners[k] = v
	}
	for k := range cuts {
		cuts[k] = m.cut(corners[k], corners[(k+1)%3])
	}
	for range 3 {
		if cuts[0].kind != smooth && cuts[1].kind == smooth && cuts[2].kind == cuts[0].kind {
			return corners, cuts, true
		}
		corners, cuts = [3]int32{corners[1], corners[2], corners[0]}, [3]cut{cuts[1], cuts[2], cuts[0]}
	}
	return corners, cuts, false
}

// rough reports whether a triangle should be split.
func (m *mesher) rough(t triangle) bool {
	corners, cuts, chord := m.outline(t)
	turn, sag := 0.0, 0.0
	for k, c := range cuts {
		if c.crowded || c.kind != smooth && !chord {
			return true
		}
		if turn = max(turn, c.turn); c.kind == smooth {
			sag = max(sag, c.turn*m.vertices[corners[k]].minus(m.vertices[corners[(k+1)%3]].Point).length()/8)
		}
	}
	if chord {
		p, q := m.vertices[cuts[0].near], m.vertices[cuts[2].far]
		turn = max(turn, change(p, q), change(m.vertices[cuts[0].far], m.vertices[cuts[2].near]))
		if cuts[0].kind == hole {
			middle, inwards := p.towards(q.Point, 0.5), Point{X: p.Y - q.Y, Y: q.X - p.X}.unit().times(rimError)
			if shown := m.vertices[corners[0]].shown; m.shows(middle.plus(inwards)) != shown || m.shows(middle.minus(inwards)) == shown {
				return true
			}
		}
	}
	return turn > bend && (t.size() > smallest || sag > mostSag)
}

func (m *mesher) addFaces(t triangle) {
	corners, cuts, chord := m.outline(t)
	switch {
	case chord:
		p, q := cuts[0], cuts[2]
		m.addFan(smooth, corners[0], p.near, q.far)
		m.addFan(smooth, p.far, corners[1], corners[2], q.near)
		if p.kind == crease {
			m.addFan(crease, p.near, p.far, q.near, q.far)
		}
	case cuts[0].kind == smooth && cuts[1].kind == smooth && cuts[2].kind == smooth:
		m.addFan(smooth, corners[:]...)
	default:
		var ring []int32
		for k, c := range cuts {
			ring = append(ring, corners[k])
			if c.kind != smooth {
				ring = append(ring, c.near)
			}
			if c.kind == crease {
				ring = append(ring, c.far)
			}
		}
		m.addJunction(ring)
	}
}

// addJunction cuts the corners that are not shown off a ring of vertices, and joins the rest to their centre.
func (m *mesher) addJunction(ring []int32) {
	isShown := func(v int32) bool { return m.vertices[v].shown }
	var shown []int32
	var sum, normal Point
	for k, v := range ring {
		if isShown(v) {
			shown, sum, normal = append(shown, v), sum.plus(m.vertices[v].Point), normal.plus(m.vertices[v].normal)
		} else if before := ring[(k+len(ring)-1)%len(ring)]; isShown(before) {
			rest := slices.Concat(ring[k:], ring[:k])
			m.addFan(hole, append([]int32{before}, rest[:slices.IndexFunc(rest, isShown)+1]...)...)
		}
	}
	mean := sum.times(1 / float64(len(shown)))
	centre := m.sample(mean)
	if !centre.shown {
		centre = vertex{mean, normal.unit(), true}
	}
	m.addFan(junction, slices.Concat([]int32{m.add(centre)}, shown, shown[:1])...)
}

// addFan adds the faces from the first vertex to each pair of the others.
func (m *mesher) addFan(kind faceKind, ring ...int32) {
	for k := 2; k < len(ring); k++ {
		f := face{[3]int32{ring[0], ring[k-1], ring[k]}, kind}
		for i, v := range f.corners {
			if a, b := m.vertices[v], m.vertices[f.corners[(i+1)%3]]; !a.shown || b.shown && m.torn(a, b) {
				f.kind = hole
			}
		}
		m.faces = append(m.faces, f)
	}
}

func (m *mesher) add(v vertex) int32 {
	m.vertices = append(m.vertices, v)
	return int32(len(m.vertices) - 1)
}
