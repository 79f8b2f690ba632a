package label

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

// way is how a text stands to a point of its mark.
type way uint8

const (
	around way = iota // in a direction from it
	beside            // to the left or the right of the line there
	on                // centred on it
	apart             // at a point of the page, which its mark may leave
)

// spot is a place for a label, relative to its mark. Lengths and costs are in ems.
type spot struct {
	way       way
	along     float64    // the fraction of a line's length, or of a region's width
	across    float64    // beside: 1 for the left and −1 for the right; in a region, the fraction of its height there
	direction geom.Point // around
	out       float64    // how much further off than the usual gap
	cost      float64

	nudge geom.Point // moves the text, in points, on its way to another spot
	near  geom.Point // a point of the page; if it is set, the closest point of a curve or an outline stands for along
}

// outs are the distances that are tried. From leaderFrom on, a label has a leader.
var outs = []float64{0, 0.12, 0.26, 0.42, 0.6, 0.9, 1.3, 1.8, 2.4, 3.2}

const leaderFrom = 0.7

// heading is the unit vector at an angle in degrees, anticlockwise from the right.
func heading(degrees float64) geom.Point {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	return geom.Pt(cos, -sin)
}

func degrees(s mark.Side) float64 { return 45 * float64(s-mark.Right) }

// ring lists the spots round the middle of a mark, with a cost for each angle.
// An infinite cost leaves that angle out.
func ring(outs []float64, cost func(angle float64) float64) []spot {
	var all []spot
	for _, out := range outs {
		for angle := 0.0; angle < 360; angle += 15 {
			if c := cost(angle); !math.IsInf(c, 1) {
				all = append(all, spot{along: 0.5, across: 0.5, direction: heading(angle), out: out, cost: c + out})
			}
		}
	}
	return all
}

// usual prefers the eight main directions, and of those the upper right, as map makers do.
func usual(angle float64) float64 {
	cost := 0.03 * (1 - heading(angle).Dot(heading(55)))
	if math.Mod(angle, 45) != 0 {
		cost += 0.08
	}
	return cost
}

// afar is the ring of spots with a leader, for when there is no room by the mark.
func afar() []spot {
	return ring(outs[5:], func(angle float64) float64 { return 1 + usual(angle) })
}

// alongside lists spots on both sides of a line, in steps along it. The best is at a fraction of its length.
func alongside(steps int, best, costPerLength float64) []spot {
	var all []spot
	for i := 1; i < steps; i++ {
		t := float64(i) / float64(steps)
		for _, out := range outs[:3] {
			cost := costPerLength*math.Abs(t-best) + 1.5*out
			all = append(all, spot{way: beside, along: t, across: 1, out: out, cost: cost}, spot{way: beside, along: t, across: -1, out: out, cost: cost + 0.02})
		}
	}
	return all
}

// ledFromAlong lists spots with a leader that leaves a line squarely, in steps along it.
func ledFromAlong(steps int) []spot {
	var all []spot
	for i := 1; i < steps; i++ {
		for _, out := range outs[5:] {
			for _, across := range []float64{1, -1} {
				t := float64(i) / float64(steps)
				all = append(all, spot{way: beside, along: t, across: across, out: out, cost: 1 + 0.6*out + 0.4*(1-t)})
			}
		}
	}
	return all
}

// within lists spots on a lattice in a region, or along a line if there is one row.
func within(columns, rows int, costPerLength float64) []spot {
	var all []spot
	for i := 1; i <= columns; i++ {
		for j := 1; j <= rows; j++ {
			u, v := float64(i)/float64(columns+1), float64(j)/float64(rows+1)
			all = append(all, spot{way: on, along: u, across: v, cost: costPerLength * math.Hypot(u-0.5, v-0.5)})
		}
	}
	return all
}

// spotsFor lists the spots for a kind of label with a side, or none.
func spotsFor(kind Kind, side mark.Side) []spot {
	middle := []spot{{way: on, along: 0.5, across: 0.5}}
	off := func(angle float64) float64 { return math.Abs(math.Remainder(angle-degrees(side), 360)) }
	// A side that the scene gives bends a little rather than let a line through the text.
	bent := ring(outs[:4], func(angle float64) float64 {
		if off(angle) > 30 {
			return math.Inf(1)
		}
		return off(angle) / 50
	})
	switch {
	case kind == Choice:
		return []spot{{way: on}, {way: on, along: 1, cost: 0.5}, {way: on, along: 2, cost: 1}}
	case kind == Level:
		return within(47, 1, 0.5)
	case kind == Tick: // its own side, or else right across the axis
		return ring(outs, func(angle float64) float64 { return off(angle)/300 + 0.5*math.Abs(heading(off(angle)).Y) })
	case kind == Region && side <= mark.Center:
		return slices.Concat(within(23, 11, 1), afar(), dearer(ledFromAlong(24), 0.4))
	case side == mark.Center || kind == Pinned && side == mark.AnySide:
		return middle
	case (kind == Segment || kind == Arrow) && side != mark.AnySide:
		return append(alongside(12, 0.5, 1.6), dearer(bent, 1.5)...)
	case kind == Curve && side != mark.AnySide:
		return append(alongside(40, 0.875, 0.8), dearer(bent, 1.5)...)
	case side != mark.AnySide:
		return bent
	case kind == Segment:
		return slices.Concat(alongside(12, 0.5, 1.6), dearer(ring(outs[1:5], usual), 0.5), afar(), dearer(ledFromAlong(6), 0.5))
	case kind == Arrow: // arrows that share a tail are furthest apart at their tips
		tip := dearer(ring(outs[:3], usual), 0.45)
		for i := range tip {
			tip[i].along = 1
		}
		return append(spotsFor(Segment, side), tip...)
	case kind == Curve:
		return append(alongside(40, 0.875, 0.8), ledFromAlong(20)...)
	case kind == Place:
		return append(middle, dearer(ring(outs, usual), 0.01)...)
	}
	return ring(slices.Concat(outs, []float64{4, 4.8}), usual)
}

func dearer(spots []spot, by float64) []spot {
	for i := range spots {
		spots[i].cost += by
	}
	return spots
}

// spotLists holds the lists that have been asked for, the cheapest spot first.
var spotLists [Level + 1][mark.BelowRight + 1]struct {
	once  sync.Once
	spots []spot
}

func (s *subject) spots() []spot {
	list := &spotLists[s.Kind][s.Side]
	list.once.Do(func() {
		list.spots = spotsFor(s.Kind, s.Side)
		slices.SortStableFunc(list.spots, func(a, b spot) int { return cmp.Compare(a.cost, b.cost) })
	})
	return list.spots
}
