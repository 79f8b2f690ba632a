package label

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"figgen/internal/geom"
)

// Homes holds, by ID, where each label belongs in some frames of a sweep. The nil Homes has none.
type Homes map[string][]stop

// stop is a label's spot in one frame.
type stop struct {
	frame int
	spot
	fixed *fixed // in place of the spot, and for all frames
}

// fixed is the place of a label in a crowd, which it keeps while its mark does.
type fixed struct {
	Placed
	mark geom.Box
}

// WithoutPosts leaves out the labels that wait at places on the page, for marks that have left the way of the sweep.
func (h Homes) WithoutPosts() Homes {
	h = maps.Clone(h)
	maps.DeleteFunc(h, func(_ string, stops []stop) bool {
		return slices.ContainsFunc(stops, func(s stop) bool { return s.way == apart && !s.near.IsZero() })
	})
	return h
}

// kept returns a label's fixed place, if it has one.
func (h Homes) kept(s *subject) (Placed, bool) {
	if stops := h[s.ID]; len(stops) > 0 && stops[0].fixed != nil && stops[0].fixed.mark == s.bounds {
		p := stops[0].fixed.Placed
		p.Covers = p.Covers || s.room.lines.hits(p.Box) && !s.room.hitsText(p.Box)
		return p, true
	}
	return Placed{}, false
}

// fix places a label once for all frames, if its mark stands still. To search a crowded room in each would be slow, and restless.
func (h Homes) fix(frames []*subject) bool {
	s := frames[max(slices.IndexFunc(frames, func(s *subject) bool { return s.room.Poster }), 0)]
	if slices.ContainsFunc(frames, func(other *subject) bool { return other.bounds != s.bounds }) {
		return false
	}
	var p Placed
	if spots := steady(frames, s.spots()); spots != nil {
		p, _ = s.at(spots[0])
	} else {
		p = s.room.search(s)
	}
	for _, each := range frames {
		each.room.take(p)
	}
	h[s.ID] = []stop{{fixed: &fixed{p, s.bounds}}}
	return true
}

// of returns a label's home in its frame. Between two stops it slides from one to the other.
func (h Homes) of(s *subject) (spot, bool) {
	stops, frame := h[s.ID], s.room.frame
	if len(stops) == 0 || stops[0].fixed != nil {
		return spot{}, false
	}
	i, exact := slices.BinarySearchFunc(stops, frame, func(s stop, frame int) int { return s.frame - frame })
	if exact || i == 0 || i == len(stops) {
		return stops[min(i, len(stops)-1)].spot, true
	}
	a, b := stops[i-1], stops[i]
	t := float64(frame-a.frame) / float64(b.frame-a.frame)
	if t > 0.5 {
		a, b, t = b, a, 1-t
	}
	return s.nudged(a.spot, s.centre(a.spot).Mix(s.centre(b.spot), t)), true
}

func (s *subject) centre(at spot) geom.Point {
	p, _ := s.at(at)
	return p.Box.Center()
}

// nudged returns a spot whose text is moved to a centre, unless that is a hop away.
func (s *subject) nudged(at spot, centre geom.Point) spot {
	switch by := centre.Sub(s.centre(at)); {
	case by.IsZero() || by.Norm() > 2*s.em:
	case s.Kind == Level:
		at.near = centre
	default:
		at.nudge = at.nudge.Add(by)
	}
	return at
}

// Settle gives a home to each label of some frames, which are in order. It uses their rooms up.
// If the frames are rough, it gives up and returns false as soon as a label has to move, unless there are too many for more frames.
func Settle(rooms []*Room, labels [][]Label, rough bool) (Homes, bool) {
	byID := map[string][]*subject{}
	var firsts []*subject
	for k, r := range rooms {
		for _, s := range r.subjects(labels[k]) {
			if s.Kind == Pinned {
				r.take(r.pin(s))
				continue
			}
			if before := byID[s.ID]; before == nil {
				firsts = append(firsts, s)
			} else {
				s.moved = s.travel(&before[len(before)-1].shape)
			}
			byID[s.ID] = append(byID[s.ID], s)
		}
	}
	slices.SortStableFunc(firsts, byTurn)
	homes, routed := Homes{}, 0
	if len(firsts) > mostSettled {
		firsts, rough = slices.DeleteFunc(firsts, func(s *subject) bool { return s.Kind != Level && homes.fix(byID[s.ID]) }), false
	}
	for _, first := range firsts[:min(len(firsts), mostSettled)] {
		all := byID[first.ID]
		choices := choicesFor(all)
		spots := steady(all, choices)
		if spots == nil && rough && len(firsts) <= mostRouted {
			return nil, false
		} else if spots == nil {
			if routed++; routed > mostRouted {
				choices = choices[:min(len(choices), 48)]
			} else if first.Kind >= Dot && !first.Optional && !first.sided() {
				choices = slices.Concat(choices, posts(all))
			}
			spots = smoothed(all, glide(all, choices))
		}
		for k, s := range all {
			homes[s.ID] = append(homes[s.ID], stop{frame: s.room.frame, spot: spots[k]})
			if p, ok := s.at(spots[k]); ok && s.room.free(s, p) {
				s.room.take(p)
			}
		}
	}
	return homes, true
}

// choicesFor lists the spots of a label for a sweep, the cheapest first. A level curve may start
// anywhere in each frame, so its value keeps near a point of the page that the curve once passes.
func choicesFor(frames []*subject) (spots []spot) {
	if frames[0].Kind != Level {
		return frames[0].spots()
	}
	for i, at := range frames[0].spots() {
		at.near, _ = frames[i%3*(len(frames)-1)/2].along(at.along)
		spots = append(spots, at)
	}
	return spots
}

// posts lists spots by the way that a mark takes, where its label can wait while it crosses a line.
func posts(frames []*subject) (spots []spot) {
	const reach = 1.5 // ems
	room := frames[0].room.bounds
	for _, at := range within(23, 17, 0) {
		p := geom.Pt(room.X.At(at.along), room.Y.At(at.across))
		if slices.ContainsFunc(frames, func(s *subject) bool {
			return s.distance(geom.Rect(p.Step(-0.5, s.Size), p.Step(0.5, s.Size)), 2*reach*s.em) < reach*s.em
		}) {
			spots = append(spots, spot{way: apart, along: 0.5, near: p, cost: 1.5})
		}
	}
	return spots
}

// The costs of a route through the frames, in ems.
const (
	moveCost   = 3   // for each em of a move between two frames, and again for its square
	longMove   = 0.8 // ems; a longer one begins to look like a hop
	hopCost    = 8   // for each frame of the sweep: it pays for a long leader all through it
	hiddenCost = 5   // of a frame in which the value of a level curve is left out
)

// steady returns, for each frame, the best spot that is free in all of them; or nil if none that is close by is.
func steady(frames []*subject, choices []spot) (spots []spot) {
	const dearest = 2.6 // ems a frame
	n := float64(len(frames))
	least := n * dearest
	for _, at := range choices {
		// The total starts from what it must come to at least, so that a bad spot is soon given up.
		total := n * at.cost
		var was geom.Point
		for k := 0; k < len(frames) && total < least; k++ {
			s := frames[k]
			p, cost := s.try(at)
			if s.Kind == Level && s.moved < longMove*s.em { // on a still curve, more frames would show no better place
				cost = min(cost, at.cost+dearest/2)
			}
			if total += cost - at.cost; k > 0 && was.Distance(p.Box.Center())-s.moved > longMove*s.em {
				total = least
			}
			was = p.Box.Center()
		}
		if total < least {
			spots, least = slices.Repeat([]spot{at}, len(frames)), total
		}
	}
	return spots
}

// glide returns the cheapest route through the frames, by dynamic programming.
// A move is a change of spot, or whatever takes the text further than its mark goes.
func glide(frames []*subject, spots []spot) []spot {
	type route struct {
		spot, before int
		total        float64
		centre       geom.Point
	}
	hop := hopCost * float64(len(frames))
	centres := make([]geom.Point, len(spots))
	routes := make([][]route, len(frames)) // that end in each frame, the cheapest first
	for k, s := range frames {
		next, cheapest := make([]route, len(spots)), math.Inf(1)
		for i, at := range spots {
			p, cost := s.try(at)
			taken := math.IsInf(cost, 1)
			if taken && s.Kind == Level {
				cost = at.cost + hiddenCost
			} else if taken { // it must hop away and back
				cost = at.cost + 2*hop
			} else if s.room.Poster {
				cost *= 1 + float64(len(frames))/4
			}
			centres[i], next[i] = p.Box.Center(), route{spot: i, total: cost, centre: p.Box.Center()}
			cheapest = min(cheapest, cost)
		}
		// Spots that are taken count only if all are.
		next = slices.DeleteFunc(next, func(r route) bool { return r.total > cheapest+1.5*hop })
		for i := 0; i < len(next) && k > 0; i++ {
			least := routes[k-1][0].total + hop
			for j, r := range routes[k-1] {
				if r.total >= least {
					break
				}
				if step := next[i].centre.Sub(centres[r.spot]); step.Dot(step) < 3*s.em*s.em {
					d := max(step.Norm(), next[i].centre.Distance(r.centre)-s.moved) / s.em
					if total := r.total + moveCost*(d+d*d) + hop*max(d-longMove, 0); total < least {
						least, next[i].before = total, j
					}
				}
			}
			next[i].total += least
		}
		slices.SortFunc(next, func(a, b route) int { return cmp.Or(cmp.Compare(a.total, b.total), a.spot-b.spot) })
		routes[k] = next
	}
	best := make([]spot, len(frames))
	for k, j := len(frames)-1, 0; k >= 0; k, j = k-1, routes[k][j].before {
		best[k] = spots[routes[k][j].spot]
	}
	return best
}

// smoothed spreads each step of a route over the frames round it, as far as there is room.
func smoothed(frames []*subject, spots []spot) []spot {
	const passes = 6
	for range passes {
		for k := 1; k < len(frames)-1; k++ {
			if spots[k-1] == spots[k] && spots[k] == spots[k+1] {
				continue
			}
			s := frames[k]
			before, after := s.centre(spots[k-1]), s.centre(spots[k+1])
			at := s.nudged(spots[k], before.Mix(after, 0.5))
			_, was := s.try(spots[k])
			if _, cost := s.try(at); cost < was+severedCost && before.Distance(after) < 3*s.em {
				spots[k] = at
			}
		}
	}
	return spots
}
