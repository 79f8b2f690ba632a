package numeric

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"figgen/internal/numeric/solve"
)

const (
	// maxCrossings is how often a step is followed across one level, nearest to 0
	// first. A periodic function never stops.
	maxCrossings = 32
	// plainSlack is the relative distance within which a crossing moves to a
	// short decimal, if that is as good within rounding.
	plainSlack = 1e-9
)

// quantity is something about the jet of a step at x whose sign is watched.
type quantity func(x float64, a jet) jet

func value(_ float64, a jet) jet { return a }

// slope counts as 0 at a kink that turns, and when it is slight and would not
// move the value beyond its noise over a distance of |x|.
func slope(x float64, a jet) jet {
	if !finite(a.v) {
		return undefined
	}
	return jet{v: min(max(0, min(a.left, a.right)), max(a.left, a.right)), noise: min(a.noise/math.Abs(x), plainSlack), scale: a.scale}
}

// gap returns how far a is above the level m.
func (m mark) gap(a jet) jet {
	if m.x == 0 {
		return a
	}
	return a.add(number(-m.x))
}

// levelAbove returns the position of the first of the sorted levels that a does not exceed.
func levelAbove(levels []mark, a jet) int {
	return sort.Search(len(levels), func(i int) bool { return levels[i].gap(a).v <= 0 })
}

// crossings returns the points at which a quantity of step k passes from one
// side of a level to the other. Each is a knot if its level is.
func (s *survey) crossings(k int, of quantity, levels []mark) []mark {
	type bracket struct {
		from, to int // samples
		level    mark
	}
	var brackets []bracket
	from, was := -1, 0
	for i := range s.samples {
		a := of(s.samples[i].x, s.samples[i].values[k])
		if math.IsNaN(a.v) {
			from = -1
			continue
		}
		j := levelAbove(levels, a)
		if j < len(levels) && levels[j].gap(a).sign() == 0 || j > 0 && levels[j-1].gap(a).sign() == 0 {
			continue // on neither side
		}
		if from >= 0 {
			for _, level := range levels[min(j, was):max(j, was)] {
				brackets = append(brackets, bracket{from, i, level})
			}
		}
		from, was = i, j
	}
	distance := func(b bracket) float64 { return math.Abs(s.samples[b.from].x) }
	slices.SortStableFunc(brackets, func(a, b bracket) int { return cmp.Compare(distance(a), distance(b)) })
	var marks []mark
	for _, b := range brackets[:min(len(brackets), maxCrossings*len(levels))] {
		gap := func(x float64) jet { return b.level.gap(of(x, s.run(variable(x), s.scratch[:k+1]))) }
		marks = append(marks, mark{locate(gap, s.samples[b.from:b.to+1]), b.level.knot})
	}
	return marks
}

// locate returns the point at which gap changes sign within a run of samples.
// It prefers a mark that is already there, and then a short decimal.
func locate(gap func(float64) jet, run []sample) float64 {
	for _, at := range run {
		if at.marked && gap(at.x).sign() == 0 {
			return at.x
		}
	}
	// The value is scaled only where that cannot hide its sign.
	signed := func(x float64) float64 {
		a := gap(x)
		return a.scaled(a.scale - min(max(a.scale, -wideBits), wideBits)).v
	}
	x, other := solve.Between(signed, run[0].x, run[len(run)-1].x)
	for _, at := range run {
		if at.marked && math.Abs(at.x-x) <= 4*solve.Roundoff*math.Abs(x) { // a jump or a kink
			return at.x
		}
	}
	if math.Abs(signed(other)) < math.Abs(signed(x)) {
		x = other
	}
	for _, slack := range [...]float64{plainSlack, 4 * solve.Roundoff} {
		if plain := solve.Plain(x, slack*math.Abs(x)); gap(plain).sign() == 0 {
			return plain
		}
	}
	return x
}
