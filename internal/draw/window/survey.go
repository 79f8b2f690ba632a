package window

// A survey is a table of a graph's values that shows every change in its shape. It starts
// with every scale, and halves each step until the interval bounds prove that the graph
// goes one way there and bends one way, but for its noise. So the bounds see to it that nothing is
// stepped over, and the values, each with its noise, that nothing is found that is not there.

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/draw/sample"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

const (
	lowestOctave, highestOctave = -30, 50 // the powers of 2 between which scales are looked at
	evenRounds                  = 3       // in which every step that is in doubt is halved
	doubtsKept                  = 32      // steps that are halved in each later round: those nearest to ±1
	surveyWork                  = 2e5     // operations, after which there is no later round
	blindCost                   = 50      // operations, from which a value is that of a transform
	blindReach                  = 1 << 12 // beyond which one value of it at each scale must do, since those are the costliest
	halvings                    = 60      // reach any width that a float has
)

// scales returns abscissae of every size, in order.
func (g *graph) scales() []float64 {
	xs := []float64{0, g.on.Lo, g.on.Hi}
	for power := lowestOctave; power <= highestOctave; power += 2 {
		xs = append(xs, -math.Ldexp(1, power), math.Ldexp(1, power))
	}
	return xs
}

// survey returns the table of a graph, from some abscissae and its breakpoints.
func (g *graph) survey(xs []float64) (table []reading) {
	xs = slices.DeleteFunc(append(xs, Spread(g.breaks, sample.MaxKnots)...), func(x float64) bool { return !geom.Finite(x) || !g.on.Contains(x) })
	slices.Sort(xs)
	xs = slices.Compact(xs)
	var doubts []geom.Span
	for i := 1; i < len(xs); i++ {
		doubts = append(doubts, geom.Span{Lo: xs[i-1], Hi: xs[i]})
	}
	// The bounds of some transforms are costly, and know nothing of bends even at a point.
	g.blind = !slices.ContainsFunc(Spread(doubts, 7), func(s geom.Span) bool {
		b := g.bounds(geom.Only(s.At(1 / math.Pi)))
		return !b.Value.IsEmpty() && b.Bend != geom.All
	}) && g.cost > blindCost
	octaves := func(s geom.Span) float64 { return math.Abs(math.Log2(s.Magnitude())) }
	for round, work := 0, 0.0; round < halvings && (round < evenRounds || work < surveyWork && !g.blind); round++ {
		work += g.cost * float64(len(doubts))
		steps := slices.DeleteFunc(doubts, g.isPlain)
		if doubts = nil; round >= evenRounds {
			slices.SortStableFunc(steps, func(a, b geom.Span) int { return cmp.Compare(octaves(a), octaves(b)) })
			steps = steps[:min(len(steps), doubtsKept)]
		}
		for _, s := range steps {
			xs, doubts = append(xs, s.At(0.5)), append(doubts, geom.Span{Lo: s.Lo, Hi: s.At(0.5)}, geom.Span{Lo: s.At(0.5), Hi: s.Hi})
		}
	}
	slices.Sort(xs)
	for _, x := range xs {
		table = append(table, g.at(x))
	}
	return table
}

// isPlain reports whether a step hides nothing, or is too short to matter.
func (g *graph) isPlain(s geom.Span) bool {
	if s.Size() < max(tol.Search*s.Magnitude(), math.Ldexp(1, lowestOctave)) {
		return true
	}
	if g.blind {
		return s.Abs().Lo >= blindReach
	}
	b, a := g.bounds(s), g.at(s.Lo)
	signed := func(r geom.Span) bool { return r.Lo >= 0 || r.Hi <= 0 }
	if b.Value.IsEmpty() || !b.Continuous() || a.finite() != g.at(s.Hi).finite() {
		return b.Value.IsEmpty()
	}
	// Of a convex function no slope is known, and none need be: the steps beside its only dip show it.
	oneWay := signed(b.Slope) || b.Slope == geom.All && signed(b.Bend)
	return b.Value.Size() <= a.noise || oneWay && (signed(b.Bend) || b.Bend.Magnitude()*s.Size()*s.Size() <= a.noise)
}

// A change is a kind of landmark. It returns the shortest runs of a table that surely hold one, in order.
type change func(table []reading) [][]reading

// crossings are where the value changes its sign.
func crossings(table []reading) (runs [][]reading) {
	last := -1 // that has a sure sign
	for i, r := range table {
		if !r.finite() {
			last = -1
		} else if math.Abs(r.y) > r.noise {
			if last >= 0 && (r.y > 0) != (table[last].y > 0) {
				runs = append(runs, table[last:i+1])
			}
			last = i
		}
	}
	return runs
}

// turns are the dips and the peaks.
func turns(table []reading) [][]reading { return swings(table, table) }

// inflections are the turns of the slope from each row to the next.
func inflections(table []reading) [][]reading { return swings(table, slopes(table)) }

func slopes(table []reading) (all []reading) {
	for i := 1; i < len(table); i++ {
		a, b := table[i-1], table[i]
		all = append(all, reading{a.x, (b.y - a.y) / (b.x - a.x), (a.noise + b.noise) / (b.x - a.x)})
	}
	return all
}

// swings returns the runs of a table in which its values, or its slopes, surely go one way and then the other.
func swings(table, values []reading) (runs [][]reading) {
	sign, best := 0.0, [2]int{-1, -1} // the way they go, and where they are surest to have been lowest and highest
	for i, r := range values {
		if !r.finite() || best[0] < 0 || !values[best[0]].finite() {
			sign, best = 0, [2]int{i, i}
			continue
		}
		for side, way := range [...]float64{-1, 1} {
			top := values[best[side]]
			switch {
			case sign == -way:
			case top.above(r, way):
				if from := best[side]; sign == way {
					for from > 0 && !top.above(values[from], way) {
						from--
					}
					runs = append(runs, table[from:i+1+len(table)-len(values)])
				}
				sign, best = -way, [2]int{i, i}
			case way*(r.y-top.y) > r.noise-top.noise:
				best[side] = i
			}
		}
	}
	return runs
}

// locate closes in on a change in a run, and returns a round abscissa for it and the span that holds it.
func (g *graph) locate(run []reading, find change) (float64, geom.Span) {
	const plateau = 12 // rows: a longer run is level but for noise
	span := func() geom.Span { return geom.Span{Lo: run[0].x, Hi: run[len(run)-1].x} }
	for n := 0; n < halvings && len(run) <= plateau && Resolved(span().Size(), span().Magnitude()); n++ {
		finer := run[:1:1]
		for i, r := range run[1:] {
			finer = append(finer, g.at(run[i].x/2+r.x/2), r)
		}
		found := find(finer)
		if len(found) == 0 {
			break
		}
		run = found[0]
	}
	s := span()
	if kinks := s.Among(g.breaks); len(kinks) > 0 {
		return kinks[0], s
	}
	return solve.Plain(s.At(0.5), s.Size()/2), s
}
