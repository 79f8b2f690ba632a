package label

import (
	"math"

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
	shape
	index  int
	em     float64
	room   *Room
	moved  float64               // how far the mark has come since the frame before, while it is settled
	chords map[float64]geom.Span // by abscissa
	home   *Placed               // if it has had to leave one
	depth  int                   // see leastDepth; 0 until it is known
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
		return 2*int(Arrow) + 1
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
	case !at.near.IsZero() && s.Kind >= Curve:
		return s.closest(at.near)
	case s.Kind == Region && at.way != beside:
		x := s.bounds.X.At(at.along)
		return geom.Pt(x, s.chord(x).At(at.across)), geom.Point{}
	}
	p, left = s.along(at.along)
	// A gap that changes sign turns its segment round, which must not send the text across it.
	if (s.Kind == Segment || s.Kind == Arrow) && (left.Y == 0 && left.X > 0 || left.X == 0 && left.Y > 0) {
		left = left.Times(-1)
	}
	return p, left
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
	ys := s.crossings(x)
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
	case spot.way == apart:
		centre, p.Away = spot.near, spot.near.Sub(from).Unit()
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
	centre = centre.Add(spot.nudge)
	p.Shown, p.foot, p.Box = true, from, geom.Rect(centre.Step(-1, half), centre.Step(1, half))
	if spot.out >= leaderFrom || spot.way == apart {
		p.Leader = s.leader(from, p.Box)
		// A leader in line with a segment would seem to prolong it.
		ok = ok && (s.length == 0 || left.IsZero() || math.Abs(p.Away.Dot(left)) > 0.4)
	}
	return p, ok
}

// leader is the line from a point of the mark to a box, or nil if they are close.
func (s *subject) leader(from geom.Point, box geom.Box) []geom.Point {
	if from.Distance(box.Clamp(from)) < s.Radius+leaderFrom*s.em {
		return nil
	}
	// It points at the middle of the nearer end of the text, since a corner may hold no ink.
	inset := min(box.Width(), box.Height()) / 2
	aim := box.Pad(-inset).Clamp(from)
	to, _, _ := box.ClipSegment(from, aim)
	d := from.Distance(aim)
	direction := geom.Pt((aim.X-from.X)/d, (aim.Y-from.Y)/d)
	if s.Kind <= Dot {
		from = from.Step(s.Radius+leaderGap*s.em, direction)
	}
	return []geom.Point{from, to.Step(-leaderGap*s.em, direction)}
}
