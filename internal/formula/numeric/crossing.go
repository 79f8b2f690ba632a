package numeric

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"figgen/internal/formula/solve"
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

// slope counts as 0 when it is slight, and would not move the value beyond its
// noise over a distance of |x|.
func slope(x float64, a jet) jet {
	if !finite(a.v) {
		return undefined
	}
	return jet{v: a.d, noise: min(a.noise/math.Abs(x), plainSlack), scale: a.scale}
}

// gap returns how far a is above the level m.
func (m mark) gap(a jet) jet {
	if m.x == 0 {
		return a
	}
	return a.add(number(-m.x))
}

// rank returns how many of the sorted levels a exceeds beyond its noise, and whether it is at the next.
func rank(levels []mark, a jet) (int, bool) {
	j := sort.Search(len(levels), func(i int) bool { return levels[i].gap(a).sign() <= 0 })
	return j, j < len(levels) && levels[j].gap(a).sign() == 0
}

// reach marks the points at which step k takes one of the levels.
func (s *survey) reach(k int, levels []mark) {
	if k == 0 { // the step is x itself
		s.addMarks(levels)
		return
	}
	s.addMarks(s.crossings(k, value, levels))
	// It can also touch a level, but only where it turns or a part of it is 0: at a mark.
	for i := 0; i < len(s.samples); i++ {
		j, level := rank(levels, s.samples[i].values[k])
		if !level || !levels[j].knot {
			continue
		}
		from := i
		for i+1 < len(s.samples) && levels[j].gap(s.samples[i+1].values[k]).sign() == 0 {
			i++
		}
		if at := bestMark(s.samples[from:i+1], s.gap(k, value, levels[j])); at != nil {
			at.knot = true
		}
	}
}

// gap returns, as a function of x, how far a quantity of step k is above a level.
func (s *survey) gap(k int, of quantity, level mark) func(float64) jet {
	return func(x float64) jet { return level.gap(of(x, s.run(variable(x), s.scratch[:k+1]))) }
}

// bestMark returns the marked sample that best stands for a zero of gap: a knot,
// or else the one where gap is least. It is nil if gap is 0 at none of them.
func bestMark(run []sample, gap func(float64) jet) *sample {
	var best *sample
	least := math.Inf(1)
	for i := range run {
		if at := &run[i]; at.marked {
			a := gap(at.x)
			if a.sign() == 0 && at.knot {
				return at
			}
			if size := math.Abs(a.scaled(0).v); a.sign() == 0 && size < least {
				best, least = at, size
			}
		}
	}
	return best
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
		j, level := rank(levels, a)
		if level {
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
		marks = append(marks, mark{locate(s.gap(k, of, b.level), s.samples[b.from:b.to+1]), b.level.knot})
	}
	return marks
}

// locate returns the point at which gap changes sign within a run of samples.
// It prefers a mark that is already there, and then a short decimal.
func locate(gap func(float64) jet, run []sample) float64 {
	if at := bestMark(run, gap); at != nil {
		return at.x
	}
	// The value is scaled only where that cannot hide its sign.
	signed := func(x float64) float64 {
		a := gap(x)
		return a.scaled(a.scale - min(max(a.scale, -wideBits), wideBits)).v
	}
	x, other := solve.Between(signed, run[0].x, run[len(run)-1].x)
	for _, at := range run {
		if at.knot && math.Abs(at.x-x) <= plainSlack*math.Abs(x) && gap(x).sign() != 0 { // gap jumps there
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
