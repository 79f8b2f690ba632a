package label

import (
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

// Lengths between a mark and its text, in ems.
const (
	gap           = 0.24
	leaderGap     = 0.12 // at each end of a leader
	optionalReach = 2    // the furthest out that an optional label goes
)

// subject is a label with its mark measured, so that a spot can be turned into a box.
type subject struct {
	Label
	index  int
	em     float64
	room   *Room
	bounds geom.Box
	edges  []*[2]geom.Point      // of a line
	ends   []float64             // the length up to the end of each edge
	chords map[float64]geom.Span // by abscissa
	others map[float64]float64   // the distance to other curves, by the fraction along this one
}

func newSubject(l Label, index int, r *Room) *subject {
	s := &subject{Label: l, index: index, em: r.em, room: r, bounds: geom.Bounding(l.Parts[0]...)}
	length, n := 0.0, 0
	for _, part := range l.Parts {
		n += len(part) - 1
	}
	if l.Kind != Region {
		s.edges, s.ends = make([]*[2]geom.Point, 0, n), make([]float64, 0, n)
	}
	for _, part := range l.Parts {
		s.bounds = s.bounds.Union(geom.Bounding(part...))
		for i := 1; i < len(part) && l.Kind != Region; i++ {
			if d := part[i-1].Distance(part[i]); d > 0 {
				length += d
				s.edges, s.ends = append(s.edges, (*[2]geom.Point)(part[i-1:])), append(s.ends, length)
			}
		}
	}
	return s
}

// sided reports whether the scene says where the text stands.
func (s *subject) sided() bool { return s.Side != mark.AnySide && s.Kind != Tick }

// turn says when the label chooses its place; the least goes first.
func (s *subject) turn() int {
	switch {
	case s.Kind == Pinned && !s.Optional:
		return -1
	case s.Kind <= Tick:
		return int(s.Kind)
	case s.sided():
		return int(Dot)
	case s.Optional && s.Kind < Curve:
		return 2*int(Segment) + 1
	}
	return 2 * int(s.Kind)
}

// anchor is the point of the mark that a spot refers to, and the direction to the left of a line there.
func (s *subject) anchor(at spot) (p, left geom.Point) {
	switch {
	case at.way == around && s.sided():
		return s.furthest(heading(degrees(s.Side))), geom.Point{}
	case s.Kind == Choice:
		return s.Parts[int(math.Round(at.along))][0], geom.Point{}
	case s.Kind == Region:
		x := s.bounds.X.Lo + at.along*s.bounds.Width()
		return geom.Pt(x, s.chord(x).At(at.across)), geom.Point{}
	case len(s.edges) == 0: // a point, or a line that has shrunk to one
		return s.Parts[0][0], geom.Point{X: -1}
	}
	length := at.along * s.ends[len(s.ends)-1]
	i, _ := slices.BinarySearch(s.ends, length)
	a, b := s.edges[i][0], s.edges[i][1]
	d := a.Distance(b)
	forward := geom.Pt((b.X-a.X)/d, (b.Y-a.Y)/d)
	left = geom.Pt(forward.Y, -forward.X)
	// A gap that changes sign turns its segment round, which must not send the text across it.
	if s.Kind == Segment && (a.X == b.X && left.X > 0 || a.Y == b.Y && left.Y > 0) {
		left = geom.Pt(-left.X, -left.Y)
	}
	return b.Step(length-s.ends[i], forward), left
}

// furthest is the point of the mark that lies furthest in a direction; of several, their middle.
func (s *subject) furthest(direction geom.Point) geom.Point {
	const level = 0.01 // points
	most, box := math.Inf(-1), geom.Box{}
	for _, part := range s.Parts {
		for _, p := range part {
			if d := p.Dot(direction); d > most+level {
				most, box = d, geom.Rect(p, p)
			} else if d > most-level {
				box = box.Union(geom.Rect(p, p))
			}
		}
	}
	return geom.Pt((box.X.Lo+box.X.Hi)/2, (box.Y.Lo+box.Y.Hi)/2)
}

// chord is the longest upright stretch inside a region at an abscissa. It is empty between two of its parts.
func (s *subject) chord(x float64) geom.Span {
	if c, ok := s.chords[x]; ok {
		return c
	}
	var ys []float64
	for _, ring := range s.Parts {
		a := ring[len(ring)-1]
		for _, b := range ring {
			if (a.X <= x) != (b.X <= x) {
				ys = append(ys, a.Y+(x-a.X)/(b.X-a.X)*(b.Y-a.Y))
			}
			a = b
		}
	}
	slices.Sort(ys)
	longest := geom.Span{Lo: s.Parts[0][0].Y, Hi: s.Parts[0][0].Y}
	for i := 1; i < len(ys); i += 2 {
		if ys[i]-ys[i-1] >= longest.Size() {
			longest = geom.Span{Lo: ys[i-1], Hi: ys[i]}
		}
	}
	if s.chords == nil {
		s.chords = map[float64]geom.Span{}
	}
	s.chords[x] = longest
	return longest
}

// distanceToOthers is how far a point, at a fraction along a curve, is from the other curves that are named; at most an em.
func (s *subject) distanceToOthers(along float64, p geom.Point) float64 {
	if d, ok := s.others[along]; ok {
		return d
	}
	least := s.em * s.em
	for _, other := range s.room.curves {
		for _, e := range other.edges {
			if other != s && min(e[0].X, e[1].X) < p.X+s.em && max(e[0].X, e[1].X) > p.X-s.em {
				least = min(least, geom.SquaredDistance(p, e[0], e[1]))
			}
		}
	}
	if s.others == nil {
		s.others = map[float64]float64{}
	}
	s.others[along] = math.Sqrt(least)
	return s.others[along]
}

// at puts the label at a spot, and reports whether it may stand there if that is free.
func (s *subject) at(spot spot) (p Placed, ok bool) {
	from, left := s.anchor(spot)
	half, far := geom.Pt(s.Size.X/2, s.Size.Y/2), s.Radius+(gap+spot.out)*s.em
	reach := math.Abs(left.X)*half.X + math.Abs(left.Y)*half.Y // of the box from its centre, across the line
	centre, ok := from, !s.Optional || spot.out <= optionalReach
	switch {
	case spot.way == around: // the box slides round the point, and faces it with a corner on the diagonals
		p.Away = spot.direction
		centre = from.Step(far, p.Away)
		centre.X += half.X * min(max(math.Sqrt2*p.Away.X, -1), 1)
		centre.Y += half.Y * min(max(math.Sqrt2*p.Away.Y, -1), 1)
	case spot.way == beside:
		p.Away = geom.Point{}.Step(spot.across, left)
		centre = from.Step(far+reach, p.Away)
		ok = ok && (!s.sided() || p.Away.Dot(heading(degrees(s.Side))) > 0.2)
	case s.Kind == Region:
		ok = s.chord(from.X).Size() > s.Size.Y
	case s.Kind == Level: // the next level must not run through the text, nor the text hide all of a small ring
		own := 0.2 * s.em
		ok = min(s.bounds.Width()+s.bounds.Height(), s.room.bounds.Width()) > 3*s.Size.X &&
			!s.room.faint.hitsRay(from, left, own, reach+own) && !s.room.faint.hitsRay(from, left, -reach-own, -own)
	}
	p.Shown, p.Box = true, geom.Rect(centre.Step(-1, half), centre.Step(1, half))
	if spot.out >= leaderFrom {
		p.Leader = s.leader(from, p.Box)
		// A leader in line with a segment would seem to prolong it.
		ok = ok && (len(s.edges) == 0 || math.Abs(p.Away.Dot(left)) > 0.4)
	}
	return p, ok
}

// leader is the line from a point of the mark to a box, or nil if they are close.
func (s *subject) leader(from geom.Point, box geom.Box) []geom.Point {
	if from.Distance(nearestIn(box, from)) < s.Radius+leaderFrom*s.em {
		return nil
	}
	// It points at the middle of the nearer end of the text, since a corner may hold no ink.
	inset := min(box.Width(), box.Height()) / 2
	aim := nearestIn(box.Pad(-inset), from)
	to, _, _ := box.ClipSegment(from, aim)
	d := from.Distance(aim)
	direction := geom.Pt((aim.X-from.X)/d, (aim.Y-from.Y)/d)
	if s.Kind <= Dot {
		from = from.Step(s.Radius+leaderGap*s.em, direction)
	}
	return []geom.Point{from, to.Step(-leaderGap*s.em, direction)}
}
