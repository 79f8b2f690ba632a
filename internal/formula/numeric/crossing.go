package numeric

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"figgen/internal/formula/jet"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

const (
	// beside is the relative distance from a knot at which its two sides are sampled.
	beside = 64 * tol.Roundoff
	// farthest and its reciprocal are the sizes of x between which ranges are halved.
	// Beyond it a function is taken to go on as it does there.
	farthest = 1e100
	// coarse is the size of x from which its rounding alone can bring a wave within its noise of a level.
	coarse = 1e12
	// fewCrossings is how many crossings are followed where the bounds have settled nothing.
	fewCrossings = 8
	// encloseCost is about how many evaluations one set of bounds takes.
	encloseCost = 4
)

// crossing finds where the argument of a step reaches the step's levels. It
// halves a range until the bounds show, between each two samples, that the
// argument is monotone or misses every level. Then the samples tell all.
type crossing struct {
	*search
	argument program
	levels   []float64
	own      []float64 // the knots of the argument
	known    []float64 // all knots so far
	samples  []sample
	open     queue[cell]
}

// sample is the argument at x.
type sample struct {
	jet.Jet
	x float64
	// unsettled is set if the bounds say nothing of the way to the next sample.
	unsettled bool
}

// cell is the range between two samples, given by their positions.
type cell struct{ a, b, depth int }

// find returns the points in order, with at most so many halvings.
func (c *crossing) find(within geom.Span, splits int) []float64 {
	if len(c.levels) == 0 {
		return nil
	}
	reach := max(farthest, min(within.Abs().Lo, solve.Far/2)*2)
	clamp := func(x, size float64) int { return c.take(min(max(x, -size), size)) }
	clamp(within.Lo, solve.Far)
	clamp(within.Hi, solve.Far)
	c.examine(cell{a: clamp(within.Lo, reach), b: clamp(within.Hi, reach)})
	for splits += min(len(c.own), splits); len(c.open) > 0 && splits > 0; splits-- {
		c.split(c.open.next())
	}
	for _, left := range c.open {
		c.samples[left.item.a].unsettled = true
	}
	c.endless = c.endless || len(c.open) > 0 && c.swings()
	slices.SortStableFunc(c.samples, func(a, b sample) int { return cmp.Compare(a.x, b.x) })
	return solve.Ordered(c.read())
}

func (c *crossing) at(x float64) jet.Jet {
	c.work += c.argument.Cost
	return c.argument.At(jet.Variable(x))
}

func (c *crossing) take(x float64) int {
	c.samples = append(c.samples, sample{Jet: c.at(x), x: x})
	return len(c.samples) - 1
}

// examine settles a cell, cuts it at a knot of the argument, or queues it to be halved.
func (c *crossing) examine(in cell) {
	a, b := c.samples[in.a], c.samples[in.b]
	x := geom.Span{Lo: a.x, Hi: b.x}
	if !(a.x < x.Middle() && x.Middle() < b.x) || x.Magnitude() <= 1/farthest || c.work > maxWork {
		return
	}
	c.work += encloseCost * c.argument.Cost
	bounds := c.argument.Over(x)
	noise := margin * min(a.Scaled(0).Noise, b.Scaled(0).Noise)
	if !geom.Finite(noise) {
		noise = 0
	}
	if bounds.Value.IsEmpty() || len((geom.Span{Lo: bounds.Value.Lo - noise, Hi: bounds.Value.Hi + noise}).Among(c.levels)) == 0 {
		return
	}
	level := bounds.Value.Size() <= margin*noise && bounds.Value.Size() <= margin*margin*c.at(x.Middle()).Scaled(0).Noise
	if bounds.Continuous() && (bounds.Slope.Lo >= 0 || bounds.Slope.Hi <= 0 || level) {
		return
	}
	if knots := x.Among(c.own); len(knots) > 0 {
		knot := knots[len(knots)/2]
		room := roomAt(knot)
		if a.x < knot-room {
			c.examine(cell{in.a, c.take(knot - room), in.depth})
		}
		if knot+room < b.x {
			c.examine(cell{c.take(knot + room), in.b, in.depth})
		}
		return
	}
	if bounds.Continuous() && (bounds.Bend.Lo >= 0 || bounds.Bend.Hi <= 0) && geom.Finite(a.D-b.D) { // it turns once at most
		if turn, ok := c.turn(a, b); ok {
			c.take(turn)
		}
		return
	}
	// Wide cells come first, and those at everyday sizes of x.
	c.open.add(in, -float64(in.depth)-2*math.Abs(math.Log2(max(1, x.Abs().Lo)*min(1, x.Magnitude()))))
}

func roomAt(knot float64) float64 { return max(beside*math.Abs(knot), 1/farthest) }

// turn returns a point between two samples where the slope changes sign, if theirs differ in sign.
func (c *crossing) turn(a, b sample) (float64, bool) {
	if !(a.D < 0 && b.D > 0 || a.D > 0 && b.D < 0) {
		return 0, false
	}
	x, _ := solve.Between(func(x float64) float64 { at := c.at(x); at.V = at.D; return at.Signed() }, a.x, b.x)
	return x, a.x < x && x < b.x
}

func (c *crossing) split(in cell) {
	m := c.take(geom.Span{Lo: c.samples[in.a].x, Hi: c.samples[in.b].x}.Middle())
	c.examine(cell{in.a, m, in.depth + 1})
	c.examine(cell{m, in.b, in.depth + 1})
}

// swings reports whether the argument keeps turning in the cells that are left,
// as a periodic one does. Otherwise its bounds are only loose there, as past overflow.
func (c *crossing) swings() bool {
	turns := 0
	for _, left := range c.open {
		a, b := c.samples[left.item.a], c.samples[left.item.b]
		if a.D*b.D < 0 && b.Add(a.Neg()).Sign() != 0 || math.IsNaN(a.V) != math.IsNaN(b.V) {
			turns++
		}
	}
	return turns > fewCrossings
}

// gap returns how far a is above a level.
func gap(a jet.Jet, level float64) jet.Jet {
	if level == 0 {
		return a
	}
	return a.Add(jet.Number(-level))
}

// rank returns how many levels a exceeds beyond its noise, and whether it is at the next.
func (c *crossing) rank(a jet.Jet) (int, bool) {
	j := sort.Search(len(c.levels), func(i int) bool { return gap(a, c.levels[i]).Sign() <= 0 })
	return j, j < len(c.levels) && gap(a, c.levels[j]).Sign() == 0
}

// read goes through the sorted samples. Between two that are at no level, the
// argument crosses the levels between theirs, and touches any that a sample between them is at.
func (c *crossing) read() (found []float64) {
	type guess struct {
		run   []sample
		level float64
	}
	var guesses []guess
	from, was := -1, 0
	for i, s := range c.samples {
		j, level := c.rank(s.Jet)
		if math.IsNaN(s.V) {
			from = -1
			continue
		}
		if level {
			continue
		}
		if run := c.samples[max(from, 0) : i+1]; from >= 0 && !c.atKnot(run) {
			unsettled := slices.ContainsFunc(run[:len(run)-1], func(s sample) bool { return s.unsettled })
			for _, level := range c.levels[min(j, was):max(j, was)] {
				if unsettled {
					guesses = append(guesses, guess{run, level})
				} else {
					found = append(found, c.cross(run, level))
				}
			}
			found = c.touch(found, run, min(j, was), max(j, was))
		}
		from, was = i, j
	}
	if c.endless = c.endless || len(guesses) > fewCrossings; !c.endless {
		for _, g := range guesses {
			found = append(found, c.cross(g.run, g.level))
		}
	}
	return found
}

// atKnot reports whether all that happens in a run of samples happens at a knot
// of the argument: it jumps there, or its noise swells to hide the levels.
func (c *crossing) atKnot(run []sample) bool {
	first, last := run[1].x, run[len(run)-2].x
	if len(run) == 2 && first-last > 3*roomAt(first) {
		return false
	}
	return len((geom.Span{Lo: first - 3*roomAt(first), Hi: last + 3*roomAt(last)}).Among(c.own)) > 0
}

// cross returns the point at which the argument passes a level within a run of samples.
func (c *crossing) cross(run []sample, level float64) float64 {
	a, b := run[0].x, run[len(run)-1].x
	at := func(x float64) float64 { return gap(c.at(x), level).Signed() }
	x, other := solve.Between(at, a, b)
	if math.Abs(at(other)) < math.Abs(at(x)) {
		x = other
	}
	return c.plain(x, level, geom.Span{Lo: a, Hi: b})
}

// touch adds the points at which the argument comes to a level and turns back,
// for the levels that the inner samples of a run are at, but those from lo up to hi.
func (c *crossing) touch(found []float64, run []sample, lo, hi int) []float64 {
	for i := 1; i < len(run)-1; i++ {
		j, _ := c.rank(run[i].Jet)
		before, x := run[i-1], run[i].x
		for i+1 < len(run) && gap(run[i+1].Jet, c.levels[j]).Sign() == 0 {
			i++
		}
		if lo <= j && j < hi || math.Abs(run[i].x-x) > max(1, min(math.Abs(x), math.Abs(run[i].x))) { // it crosses, or stays
			continue
		}
		if math.Abs(x) > coarse && gap(run[i].Jet, c.levels[j]).V != 0 {
			continue
		}
		if turn, ok := c.turn(before, run[i+1]); ok && gap(c.at(turn), c.levels[j]).Sign() == 0 {
			x = turn
		}
		found = append(found, c.plain(x, c.levels[j], geom.Span{Lo: before.x, Hi: run[i+1].x}))
	}
	return found
}

// plain moves x, where the argument is at a level, to a point of a range that is
// as good within rounding: a knot that is already known, 0, or a short decimal.
func (c *crossing) plain(x, level float64, within geom.Span) float64 {
	candidates := within.Among(c.known)
	i, _ := slices.BinarySearch(candidates, x)
	candidates = slices.Clone(candidates[max(i-1, 0):min(i+1, len(candidates))])
	slices.SortFunc(candidates, func(a, b float64) int { return cmp.Compare(math.Abs(a-x), math.Abs(b-x)) })
	good := func(y float64) bool { return within.Contains(y) && gap(c.at(y), level).Sign() == 0 }
	if i := slices.IndexFunc(append(candidates, 0), good); i >= 0 {
		return append(candidates, 0)[i]
	}
	for _, slack := range [...]float64{tol.Search, 4 * tol.Roundoff} {
		if y := solve.Plain(x, slack*math.Abs(x)); good(y) {
			return y
		}
	}
	return x
}
