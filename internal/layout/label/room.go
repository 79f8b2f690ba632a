package label

import (
	"math"
	"slices"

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
	mostWatched = 64      // named marks, and regions, that each label is compared with
	mostRouted  = 24      // labels whose routes may take any spot; the others choose among a few
	mostSettled = 100     // labels that get a home; among more, those of marks that stand still are placed once
)

// Room is a rectangle in which labels may stand, with all that they must keep clear of.
type Room struct {
	Poster bool // its frame is also printed alone, so it counts for more in a route

	bounds              geom.Box
	em                  float64
	frame               int
	lines, faint, texts grid
	dots                grid // they are among the lines too

	leaders [][]geom.Point
	regions []shape
	named   []*subject // that could be taken for each other
	effort  int        // how many more far places may be tried
}

// NewRoom returns an empty room for type of some size.
func NewRoom(bounds geom.Box, em float64) *Room {
	g := newGrid(bounds, em)
	return &Room{bounds: bounds, em: em, lines: g, faint: g, texts: g, dots: g, effort: mostEffort}
}

// In returns a copy of a room in which no label has a place yet, for a frame of the sweep.
func (r *Room) In(frame int) *Room {
	c := *r
	c.frame = frame
	for _, g := range []*grid{&c.lines, &c.faint, &c.texts, &c.dots} {
		g.bits = slices.Clone(g.bits)
	}
	return &c
}

// AddLine adds a polyline that no label may cover.
func (r *Room) AddLine(points []geom.Point, width float64) { r.lines.addLine(points, width) }

// AddFaint adds a polyline that labels avoid if they easily can.
func (r *Room) AddFaint(points []geom.Point) { r.faint.addLine(points, 0) }

// AddDot adds a disc that no label may cover.
func (r *Room) AddDot(centre geom.Point, radius float64) {
	r.lines.addDisc(centre, radius)
	r.dots.addDisc(centre, radius)
}

// AddRegion adds the rings of a set, in which the name of another would rather not stand.
func (r *Room) AddRegion(rings [][]geom.Point) {
	if len(r.regions) < mostWatched {
		r.regions = append(r.regions, newShape(rings, true))
	}
}

// AddText adds the box of a text that has its place already.
func (r *Room) AddText(box geom.Box) {
	r.texts.fill(box.Y.Lo, box.Y.Hi, func(_, _ float64) (float64, float64) { return box.X.Lo, box.X.Hi })
}

func (r *Room) take(p Placed) Placed {
	if p.Shown {
		r.AddText(p.Box)
	}
	if p.Shown && p.Leader != nil {
		r.AddLine(p.Leader, LeaderWidth*r.em)
		r.leaders = append(r.leaders, p.Leader)
	}
	return p
}

func (r *Room) hitsText(box geom.Box) bool {
	return r.texts.hits(box.Pad(textClearance * r.em))
}

// free reports whether a text is in the room and covers nothing, and its leader
// crosses no text or leader, lies on no line, and cannot be read as a minus sign.
func (r *Room) free(s *subject, p Placed) bool {
	box := p.Box.Pad(lineClearance * r.em)
	if !r.bounds.Covers(box) || r.lines.hits(box) || r.hitsText(p.Box) {
		return false
	}
	for _, other := range r.named {
		if at := other.Parts[0][0]; other != s && other.Kind <= Place && at.Distance(p.Box.Clamp(at)) < other.Radius+privateRoom*r.em {
			return false
		}
	}
	return p.Leader == nil || !r.texts.hitsSegment(p.Leader[0], p.Leader[1], lineClearance*r.em) && !r.liesOnLine(p.Leader) && r.mayLead(p.Leader)
}

// mayLead reports whether a leader keeps clear of the others, and is not like a minus sign.
func (r *Room) mayLead(leader []geom.Point) bool {
	parts := func(a, b []geom.Point) bool { // the line through a has an end of b on each side
		along := a[1].Sub(a[0])
		return along.Cross(b[0].Sub(a[0]))*along.Cross(b[1].Sub(a[0])) <= 0
	}
	return leader == nil || !likeMinus(leader) && !slices.ContainsFunc(r.leaders, func(other []geom.Point) bool { return parts(leader, other) && parts(other, leader) })
}

// liesOnLine reports whether most of a leader runs along a line, so that it would seem to end where they part.
func (r *Room) liesOnLine(leader []geom.Point) bool {
	for _, t := range [...]float64{0.2, 0.4, 0.6} {
		at := geom.Point{}.Step(1-t, leader[0]).Step(t, leader[1])
		if !r.lines.hits(geom.Rect(at, at)) && !r.faint.hits(geom.Rect(at, at).Pad(lineClearance*r.em)) {
			return false
		}
	}
	return true
}

// likeMinus reports whether a leader comes to its text level and from the left.
func likeMinus(leader []geom.Point) bool {
	return leader[1].X-leader[0].X > 2.5*math.Abs(leader[1].Y-leader[0].Y)
}

// moveIn moves a box as little as brings it into the room.
func (r *Room) moveIn(box geom.Box) geom.Box {
	in := r.bounds.Pad(-lineClearance * r.em)
	by := geom.Pt(
		max(min(0, in.X.Hi-box.X.Hi), in.X.Lo-box.X.Lo),
		max(min(0, in.Y.Hi-box.Y.Hi), in.Y.Lo-box.Y.Lo))

	return shifted(box, by, 1)
}

func shifted(r geom.Box, direction geom.Point, length float64) geom.Box {
	return geom.Rect(r.Min().Step(length, direction), r.Max().Step(length, direction))
}
