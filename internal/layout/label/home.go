package label

import (
	"cmp"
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
}

// at returns a label's home in a frame. Between two stops it glides from one to the other, if it can.
func (h Homes) at(id string, frame int) (spot, bool) {
	stops := h[id]
	if len(stops) == 0 {
		return spot{}, false
	}
	i, exact := slices.BinarySearchFunc(stops, frame, func(s stop, frame int) int { return s.frame - frame })
	if exact || i == 0 || i == len(stops) {
		return stops[min(i, len(stops)-1)].spot, true
	}
	a, b := stops[i-1].spot, stops[i].spot
	t := float64(frame-stops[i-1].frame) / float64(stops[i].frame-stops[i-1].frame)
	if a == b || a.way != b.way || a.way == beside && a.across != b.across || a.direction.Dot(b.direction) < 0 {
		if t > 0.5 {
			return b, true
		}
		return a, true
	}
	a.along, a.across, a.out = a.along+t*(b.along-a.along), a.across+t*(b.across-a.across), a.out+t*(b.out-a.out)
	if a.way == around {
		d := geom.Point{}.Step(1-t, a.direction).Step(t, b.direction)
		a.direction = geom.Point{}.Step(1/math.Hypot(d.X, d.Y), d)
	}
	return a, true
}

// Settle gives a home to each label of some frames, which are in order. It uses their rooms up.
func Settle(rooms []*Room, labels [][]Label) Homes {
	byID := map[string][]*subject{}
	var firsts []*subject
	for k, r := range rooms {
		for _, s := range r.subjects(labels[k]) {
			if s.Kind <= Tick {
				r.take(r.pin(s))
			} else if byID[s.ID] = append(byID[s.ID], s); len(byID[s.ID]) == 1 {
				firsts = append(firsts, s)
			}
		}
	}
	slices.SortStableFunc(firsts, byTurn)
	homes := Homes{}
	for _, first := range firsts[:min(len(firsts), mostSettled)] {
		all := byID[first.ID]
		spots := steady(all)
		if spots == nil {
			spots = glide(all)
		}
		for k, s := range all {
			homes[s.ID] = append(homes[s.ID], stop{s.room.frame, spots[k]})
			if p, ok := s.at(spots[k]); ok && s.room.free(s, p) {
				s.room.take(p)
			}
		}
	}
	return homes
}

// steady returns, for each frame, the best spot that is free in all of them; or nil if none that is close by is.
func steady(frames []*subject) (spots []spot) {
	const dearest = 2.6 // ems a frame
	n := float64(len(frames))
	least := n * dearest
	for _, at := range frames[0].spots() {
		// The total starts from what it must come to at least, so that a bad spot is soon given up.
		total := n * at.cost
		for k := 0; k < len(frames) && total < least; k++ {
			_, cost := frames[k].try(at)
			total += cost - at.cost
		}
		if total < least {
			spots, least = slices.Repeat([]spot{at}, len(frames)), total
		}
	}
	return spots
}

// try puts a label at a spot and returns the cost, which is infinite if the spot is not free.
func (s *subject) try(at spot) (Placed, float64) {
	p, ok := s.at(at)
	if !ok || !s.room.free(s, p) {
		return p, math.Inf(1)
	}
	return p, s.room.cost(s, at, p)
}

// The costs of a glide, in ems.
const (
	takenCost = 12 // of a frame in which the spot is not free
	moveCost  = 3  // for each em of a move between two frames, and again for its square
	longMove  = 2  // a longer one is a hop, and costs no more
)

// glide returns the cheapest route through the frames, by dynamic programming over the most promising routes so far.
func glide(frames []*subject) []spot {
	const followed = 32
	type route struct {
		spot   int
		total  float64
		before *route
	}
	spots := frames[0].spots()
	corners := make([]geom.Point, len(spots))
	var routes []route
	for k, s := range frames {
		next := make([]route, len(spots))
		for i, at := range spots {
			p, cost := s.try(at)
			corners[i], next[i] = p.Box.Min(), route{spot: i, total: min(cost, at.cost+takenCost)}
		}
		for i := range next {
			least := math.Inf(1)
			for j := 0; j < len(routes) && routes[j].total < least; j++ {
				d := min(corners[i].Distance(corners[routes[j].spot])/s.em, longMove)
				if total := routes[j].total + moveCost*(d+d*d); total < least {
					least, next[i].before = total, &routes[j]
				}
			}
			if k > 0 {
				next[i].total += least
			}
		}
		slices.SortFunc(next, func(a, b route) int { return cmp.Or(cmp.Compare(a.total, b.total), a.spot-b.spot) })
		routes = next[:min(len(next), followed)]
	}
	best := make([]spot, len(frames))
	for k, w := len(frames)-1, &routes[0]; k >= 0; k, w = k-1, w.before {
		best[k] = spots[w.spot]
	}
	return best
}
