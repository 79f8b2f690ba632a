// Package label finds room for text in a plot. It knows only boxes, lines and dots on the page.
//
// A label has a list of spots, each given relative to its mark and each with a
// cost, and takes the cheapest one that is free. For an animation, Settle first
// gives it a home: one spot that is free all through the sweep, or else a route from
// spot to spot in short steps. A label leaves its home only in the frames in which
// something is in the way, and then goes as short a way as it can. So any frame
// can be drawn without the others.
package label

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

// Kind is what a label names. Kinds with less choice come first, and are placed first.
type Kind uint8

// The kinds.
const (
	Pinned  Kind = iota // a point, by which the text stands exactly at its Side
	Tick                // a point on an axis; its Side is only where it had best stand
	Choice              // three points that are not drawn; the text stands on the first that is free
	Dot                 // a point that is drawn
	Place               // a point that is not drawn, so that the text may stand on it
	Segment             // a line, named at its middle
	Arrow               // a segment that may also be named at its tip
	Curve               // lines, named near their end
	Region              // rings; the text goes inside if it can
	Level               // faint lines, in which the text is set
)

// Label is a text that looks for room.
type Label struct {
	ID       string // the same in every frame
	Kind     Kind
	Parts    [][]geom.Point // the mark, as far as it shows; there is at least one point
	Radius   float64        // how far the mark's ink reaches from its points
	Size     geom.Point     // of the text
	Side     mark.Side
	Optional bool // it is left out if there is no room close by
}

// Placed is where a label stands.
type Placed struct {
	Shown  bool
	Box    geom.Box
	Away   geom.Point   // the direction from the mark to the text; 0 if the text is on or in it
	Leader []geom.Point // a line from the mark to the text, if they are far apart; it may have to be broken for other text
	Covers bool         // there was no free place, and the text lies on a line or a dot

	foot geom.Point // the point of the mark that the text stands by
	cost float64
}

// Place finds a place for each label of one frame. It uses the room up.
func (r *Room) Place(labels []Label, homes Homes) []Placed {
	placed := make([]Placed, len(labels))
	var homeless []*subject
	// No label is turned out of its home by one that has had to leave its own.
	for _, s := range r.subjects(labels) {
		home, settled := homes.of(s)
		if s.Kind == Pinned {
			placed[s.index] = r.take(r.pin(s))
		} else if p, ok := homes.kept(s); ok {
			placed[s.index] = r.take(p)
		} else if p, ok := s.at(home); settled && ok && r.free(s, p) {
			placed[s.index] = r.take(p)
		} else if !settled || s.Kind != Level {
			if homeless = append(homeless, s); settled {
				s.home = &p
			}
		}
	}
	if homes == nil && len(homeless) <= mostWatched {
		homeless = r.bestOrder(homeless)
	}
	for _, s := range homeless {
		placed[s.index] = r.take(r.search(s))
	}
	return placed
}

// bestOrder tries some orders in which labels may choose: the one that loses most to the others goes first the next time.
func (r *Room) bestOrder(order []*subject) (best []*subject) {
	const rounds, poor = 24, 1.5 // ems
	if len(order) < 2 {
		return order
	}
	best = order
	empty, least, alone := *r, math.Inf(1), map[*subject]float64{}
	for _, s := range order {
		alone[s] = r.search(s).cost
	}
	for round := 0; round < rounds && r.effort > empty.effort-mostEffort/2; round++ {
		r.lines.bits, r.texts.bits, r.leaders = slices.Clone(empty.lines.bits), slices.Clone(empty.texts.bits), nil
		total, most, worst := 0.0, 0.0, 0
		for i, s := range order {
			loss := r.take(r.search(s)).cost - alone[s]
			if total += loss; loss > most {
				most, worst = loss, i
			}
		}
		if total < least {
			best, least = order, total
		}
		if most < poor {
			break
		}
		order = slices.Concat(order[worst:worst+1], order[:worst], order[worst+1:])
	}
	*r = empty
	return best
}

// subjects prepares labels, in the order in which they choose.
func (r *Room) subjects(labels []Label) []*subject {
	all := make([]*subject, len(labels))
	for i, l := range labels {
		all[i] = &subject{Label: l, shape: newShape(l.Parts, l.Kind == Region), index: i, em: r.em, room: r}
		if l.Kind >= Dot && !l.Optional && len(r.named) < mostWatched {
			r.named = append(r.named, all[i])
		}
	}
	slices.SortStableFunc(all, byTurn)
	return all
}

func byTurn(a, b *subject) int { return cmp.Compare(a.turn(), b.turn()) }

// pin places a label that takes no home, since it must keep to its point.
func (r *Room) pin(s *subject) Placed {
	p, _ := s.at(s.spots()[0])
	p.Box = r.moveIn(p.Box)
	p.Shown = !s.Optional || !r.hitsText(p.Box)
	return p
}

// The costs, in ems, of what a label does when its home is taken.
const (
	turningCost = 1.5 // of going a quarter of the way round its mark, on top of the distance
	spotWeight  = 0.3 // of the new spot's own cost
)

// search returns the best free spot, near the label's home if it has one. Failing that, it makes do.
func (r *Room) search(s *subject) Placed {
	near := s.home
	var best Placed
	least := math.Inf(1)
	for _, spot := range s.spots() {
		weight, cost := 1.0, 0.0
		if near != nil {
			weight = spotWeight
		}
		if weight*spot.cost >= least {
			break
		}
		p, ok := s.at(spot)
		if near != nil {
			cost = p.Box.Min().Distance(near.Box.Min())/r.em + turningCost*(near.Away.Dot(near.Away)-p.Away.Dot(near.Away))
		}
		if ok && cost < least && r.free(s, p) {
			if cost += weight * r.cost(s, spot, p); cost < least {
				best, least = p, cost
				best.cost = cost
			}
		}
	}
	if best.Shown || s.Optional {
		return best
	}
	return r.makeDo(s)
}

// makeDo places a label none of whose spots is free: far off if it may go anywhere,
// or else over lines, and only in the end over other text.
func (r *Room) makeDo(s *subject) Placed {
	// The more the mark is hemmed in, the more its leader must pass: dots, then other text, and at last other leaders.
	led := func(p Placed) bool { return !p.Shown || p.Leader != nil } // nearest first asks about the box alone
	for i, acceptable := range []func(Placed) bool{
		func(p Placed) bool { return led(p) && r.free(s, p) && r.dotsPassed(p.Leader) < 1 },
		func(p Placed) bool { return led(p) && r.free(s, p) },
		func(p Placed) bool { return r.free(s, Placed{Box: p.Box}) && r.mayLead(p.Leader) },
		func(p Placed) bool { return r.free(s, Placed{Box: p.Box}) && (p.Leader == nil || !likeMinus(p.Leader)) },
	} {
		if s.sided() {
			break
		}
		if p := r.nearest(s, acceptable); p.Shown {
			p.cost = mistakenCost * float64(int(2)<<i)
			return p
		}
	}
	clearOfText := func(p Placed) bool { return !r.hitsText(p.Box) }
	var best Placed
	for _, spot := range s.spots() {
		p, ok := s.at(spot)
		if p.Box = r.moveIn(p.Box); ok && clearOfText(p) {
			if best = p; p.Leader != nil { // it must follow the box
				best.Leader = s.leader(p.foot, p.Box)
			}
			break
		}
	}
	if !best.Shown {
		best = r.nearest(s, clearOfText)
	}
	if !best.Shown {
		best, _ = s.at(s.spots()[0])
		best.Box = r.moveIn(best.Box)
	}
	best.Covers = r.lines.hits(best.Box) && clearOfText(best)
	return best
}

// latticeReach is how many steps lattice goes to each side.
const latticeReach = 60

// lattice lists the whole points round the origin, the nearest first.
var lattice = sync.OnceValue(func() (all []geom.Point) {
	for x := -latticeReach; x <= latticeReach; x++ {
		for y := -latticeReach; y <= latticeReach; y++ {
			all = append(all, geom.Pt(float64(x), float64(y)))
		}
	}
	slices.SortStableFunc(all, func(a, b geom.Point) int { return cmp.Compare(a.Dot(a), b.Dot(b)) })
	return all
})

// nearest searches the whole room for the acceptable place that is nearest to a label's mark.
func (r *Room) nearest(s *subject, acceptable func(Placed) bool) Placed {
	if r.effort <= 0 {
		return Placed{}
	}
	var from geom.Point
	for _, spot := range s.spots() { // no leader could leave a point that lies under a text
		if from, _ = s.anchor(spot); !r.hitsText(geom.Rect(from, from)) {
			break
		}
	}
	pace := max(r.bounds.Width(), r.bounds.Height()) / latticeReach
	for _, offset := range lattice() {
		centre := from.Step(pace, offset)
		box := geom.Rect(centre.Step(-0.5, s.Size), centre.Step(0.5, s.Size))
		if !r.bounds.Covers(box) {
			continue
		}
		if r.effort--; acceptable(Placed{Box: box}) {
			if p := (Placed{Shown: true, Box: box, Leader: s.leader(from, box)}); acceptable(p) {
				return p
			}
		}
	}
	return Placed{}
}
