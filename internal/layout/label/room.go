package label

import (
	"math"

	"figgen/internal/geom"
)

// Lengths round a label, in ems.
const (
	lineClearance = 0.06 // to a line or a dot, beyond the grid's own slack
	textClearance = 0.19 // to other text
	privateRoom   = 0.34 // to the point of another label, which must not seem to be this one's
	LeaderWidth   = 0.045
)

// These bound the work in a plot that is crowded with labels.
const (
	mostEffort  = 200_000 // far places that are tried in one frame
	mostWatched = 32      // curves, and places, that each label is compared with
	mostSettled = 100     // labels that get a home
)

// Room is a rectangle in which labels may stand, with all that they must keep clear of.
type Room struct {
	bounds              geom.Box
	em                  float64
	frame               int
	lines, faint, texts grid

	curves []*subject // that could be taken for each other
	places []*subject // whose points are kept clear for their own texts
	effort int        // how many more far places may be tried
}

// NewRoom returns an empty room for type of some size, in a frame of the sweep.
func NewRoom(bounds geom.Box, em float64, frame int) *Room {
	return &Room{bounds: bounds, em: em, frame: frame, lines: newGrid(bounds, em), faint: newGrid(bounds, em), texts: newGrid(bounds, em), effort: mostEffort}
}

// AddLine adds a polyline that no label may cover.
func (r *Room) AddLine(points []geom.Point, width float64) { r.lines.addLine(points, width) }

// AddFaint adds a polyline that labels avoid if they easily can.
func (r *Room) AddFaint(points []geom.Point) { r.faint.addLine(points, 0) }

// AddDot adds a disc that no label may cover.
func (r *Room) AddDot(centre geom.Point, radius float64) { r.lines.addDisc(centre, radius) }

// AddText adds the box of a text that has its place already.
func (r *Room) AddText(box geom.Box) {
	r.texts.fill(box.Y.Lo, box.Y.Hi, func(_, _ float64) (float64, float64) { return box.X.Lo, box.X.Hi })
}

func (r *Room) take(p Placed) Placed {
	if p.Shown {
		r.AddText(p.Box)
		r.AddLine(p.Leader, LeaderWidth*r.em)
	}
	return p
}

func (r *Room) hitsText(box geom.Box) bool {
	return r.texts.hits(box.Pad(textClearance * r.em))
}

// free reports whether a text is in the room and covers nothing, and its leader
// crosses no text, lies on no line, and cannot be read as a minus sign.
func (r *Room) free(s *subject, p Placed) bool {
	box := p.Box.Pad(lineClearance * r.em)
	if !r.bounds.Covers(box) || r.lines.hits(box) || r.hitsText(p.Box) {
		return false
	}
	for _, other := range r.places {
		if at := other.Parts[0][0]; other != s && at.Distance(nearestIn(p.Box, at)) < other.Radius+privateRoom*r.em {
			return false
		}
	}
	return p.Leader == nil || !likeMinus(p.Leader) && !r.liesOnLine(p.Leader) && !r.texts.hitsSegment(p.Leader[0], p.Leader[1], lineClearance*r.em)
}

// liesOnLine reports whether most of a leader runs along a line, so that it would seem to end where they part.
func (r *Room) liesOnLine(leader []geom.Point) bool {
	for _, t := range [...]float64{0.2, 0.4, 0.6} {
		at := geom.Point{}.Step(1-t, leader[0]).Step(t, leader[1])
		if !r.lines.hits(geom.Rect(at, at)) {
			return false
		}
	}
	return true
}

// likeMinus reports whether a leader comes to its text level and from the left.
func likeMinus(leader []geom.Point) bool {
	return leader != nil && leader[1].X-leader[0].X > 2.5*math.Abs(leader[1].Y-leader[0].Y)
}

// moveIn moves a box as little as brings it into the room.
func (r *Room) moveIn(box geom.Box) geom.Box {
	in := r.bounds.Pad(-lineClearance * r.em)
	by := geom.Pt(
		max(min(0, in.X.Hi-box.X.Hi), in.X.Lo-box.X.Lo),
		max(min(0, in.Y.Hi-box.Y.Hi), in.Y.Lo-box.Y.Lo))

	return shifted(box, by, 1)
}

// What the surroundings add to the cost of a free spot, in ems.
const (
	crampedCost  = 0.22 // for each step of distance within which there is other ink
	faintCost    = 0.5  // a faint line must be broken
	mistakenCost = 2.5  // the text would seem to name another curve
	severedCost  = 0.8  // a line runs between the text and its mark
)

// cost is that of a free spot, with its surroundings.
func (r *Room) cost(s *subject, spot spot, p Placed) float64 {
	cost := spot.cost
	from, _ := s.anchor(spot)
	if spot.out > 0 && r.lines.hitsRay(from, p.Away, s.Radius+gap*r.em, s.Radius+(gap+spot.out)*r.em) {
		if cost += severedCost; s.Kind == Curve && p.Leader == nil {
			cost += mistakenCost
		}
	}
	if s.Kind != Level && r.faint.hits(p.Box) {
		cost += faintCost
	}
	if s.Kind <= Choice || s.sided() || s.Kind == Place && spot.way == on {
		return cost
	}
	if s.Kind == Curve { // a curve is named where no other could be meant
		d := s.distanceToOthers(spot.along, from) / r.em
		cost += crampedCost * max(2-2*d, 0)
		if p.Leader == nil && r.lines.hitsRay(from, p.Away, s.Radius+0.15*r.em, s.Radius+gap*r.em) || d < gap {
			cost += mistakenCost
		}
	}
	// A text with air behind it and beside it can belong to only one mark.
	airs := []float64{0.15, 0.4, 0.8}
	if spot.way == on {
		airs = []float64{0.3, 0.6, 1, 1.6}
	}
	for i, air := range airs {
		box := shifted(p.Box, p.Away, air*r.em*(math.Abs(p.Away.X)+math.Abs(p.Away.Y))).Pad(air * r.em)
		if r.lines.hits(box) || r.hitsText(box) || spot.way == on && !r.bounds.Covers(box) {
			return cost + crampedCost*float64(len(airs)-i)
		}
	}
	return cost
}

func shifted(r geom.Box, direction geom.Point, length float64) geom.Box {
	return geom.Rect(r.Min().Step(length, direction), r.Max().Step(length, direction))
}

func nearestIn(r geom.Box, p geom.Point) geom.Point {
	return geom.Pt(min(max(p.X, r.X.Lo), r.X.Hi), min(max(p.Y, r.Y.Lo), r.Y.Hi))
}
