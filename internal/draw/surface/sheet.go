package surface

import "slices"

// A folded mesh is one that is also cut where the graph turns its other side to a camera.
//
// Each face has a rank: even if its upper side is seen, and odd otherwise. Along any line towards
// the viewer the rank never falls, and it rises at each fold and each hole. Only those let one part
// of a graph hide another, so faces of equal rank, a sheet, can be painted as one flat region.
type folded struct {
	vertices []vertex
	faces    []face
	under    []bool  // of each face: its lower side is seen
	beyond   []int32 // the face across edge k of face f is beyond[3f+k], or none
	rank     []int32
}

const none = -1

func (v View) fold() *folded {
	m, c := v.Graph, v.Camera
	const edgeOn = 1e-6 // keeps rounding from folding a plane that is seen along itself
	s := &folded{vertices: slices.Grow(slices.Clip(m.vertices), len(m.vertices)/8)}
	s.faces, s.under = make([]face, 0, len(m.faces)*9/8), make([]bool, 0, len(m.faces)*9/8)
	facing := make([]float64, len(m.vertices))
	for i, v := range m.vertices {
		facing[i] = v.normal.dot(c.eye) + edgeOn
	}
	made := map[[2]int32]int32{}
	foldOn := func(a, b int32) int32 {
		a, b = min(a, b), max(a, b)
		v, known := made[[2]int32{a, b}]
		if !known {
			p, q, t := m.vertices[a], m.vertices[b], facing[a]/(facing[a]-facing[b])
			v = int32(len(s.vertices))
			s.vertices = append(s.vertices, vertex{p.towards(q.Point, t), p.normal.towards(q.normal, t).unit(), true})
			made[[2]int32{a, b}] = v
		}
		return v
	}
	add := func(kind faceKind, under bool, corners ...int32) {
		s.faces, s.under = append(s.faces, face{[3]int32(corners), kind}), append(s.under, under)
	}
	for _, f := range m.faces {
		a, b, c := f.corners[0], f.corners[1], f.corners[2]
		if under := facing[a] < 0; under == (facing[b] < 0) && under == (facing[c] < 0) {
			add(f.kind, under, a, b, c)
			continue
		}
		for (facing[b] < 0) != (facing[c] < 0) {
			a, b, c = b, c, a
		}
		p, q := foldOn(a, b), foldOn(c, a)
		add(f.kind, facing[a] < 0, a, p, q)
		add(f.kind, facing[b] < 0, p, b, c)
		add(f.kind, facing[b] < 0, p, c, q)
	}
	s.join()
	if !v.Convex {
		s.rankFaces(c)
		return s
	}
	// A line of sight meets a convex graph twice at most: first its lower side, then its upper.
	s.rank = make([]int32, len(s.faces))
	for f, under := range s.under {
		if under {
			s.rank[f] = 1
		}
	}
	return s
}

// ends returns the vertices of an edge, which is numbered as in beyond.
func (s *folded) ends(edge int32) (from, to int32) {
	corners := &s.faces[edge/3].corners
	return corners[edge%3], corners[(edge+1)%3]
}

// join finds the face beyond each edge.
func (s *folded) join() {
	s.beyond = slices.Repeat([]int32{none}, 3*len(s.faces))
	// The edges so far that leave each vertex, as linked lists.
	first, next := slices.Repeat([]int32{none}, len(s.vertices)), make([]int32, len(s.beyond))
	for edge := range int32(len(s.beyond)) {
		from, to := s.ends(edge)
		for other := first[to]; other != none; other = next[other] {
			if _, end := s.ends(other); end == from {
				s.beyond[edge], s.beyond[other] = other/3, edge/3
				break
			}
		}
		first[from], next[edge] = edge, first[from]
	}
}

// rankFaces gives each face the least rank that the faces behind it allow.
func (s *folded) rankFaces(c Camera) {
	s.rank = slices.Repeat([]int32{none}, len(s.faces))
	var visit func(f int32) int32
	visit = func(f int32) int32 {
		if s.rank[f] != none {
			return s.rank[f]
		}
		s.rank[f] = 0
		rank := int32(0)
		for edge := 3 * f; edge < 3*f+3; edge++ {
			from, to := s.ends(edge)
			// An edge that runs to the left has the face beyond it behind.
			if g := s.beyond[edge]; g != none && s.vertices[to].dot(c.right) < s.vertices[from].dot(c.right) {
				least := visit(g)
				if s.faces[f].kind == hole && s.faces[g].kind != hole {
					least++
				}
				rank = max(rank, least)
			}
		}
		if s.faces[f].kind != hole && (rank%2 == 1) != s.under[f] {
			rank++
		}
		s.rank[f] = rank
		return rank
	}
	for f := range s.faces {
		visit(int32(f))
	}
}

// sheets lists the faces to paint for each rank. Where a sheet goes on at a higher rank, it takes
// in the first faces of that too: they are painted again later, and so the two overlap.
func (s *folded) sheets() [][]int32 {
	sheets := make([][]int32, slices.Max(s.rank)+1)
	lowest := slices.Repeat([]int32{int32(len(sheets))}, 2*len(s.vertices)) // at each vertex, for each side
	for f, face := range s.faces {
		for _, v := range face.corners {
			if at := &lowest[2*v+s.rank[f]%2]; face.kind != hole {
				*at = min(*at, s.rank[f])
			}
		}
	}
	for f, face := range s.faces {
		if face.kind == hole {
			continue
		}
		own, side := s.rank[f], s.rank[f]%2
		for _, rank := range [4]int32{own, lowest[2*face.corners[0]+side], lowest[2*face.corners[1]+side], lowest[2*face.corners[2]+side]} {
			if n := len(sheets[rank]); n == 0 || sheets[rank][n-1] != int32(f) {
				sheets[rank] = append(sheets[rank], int32(f))
			}
		}
	}
	return sheets
}
