package numeric

import (
	"errors"
	"math"
	"slices"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/interval"
	"figgen/internal/formula/jet"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
)

// A knot is a point where a formula may end, jump or have a kink. It arises
// where the argument of some step reaches a level that matters to that step: 0
// for a logarithm, or a knot of g for g(a). A search takes the steps from the
// inside out, and finds those points from bounds on each argument.

const (
	// These are how often a range may be halved for one step: on the whole line,
	// in a bounded range, and round one point. Periodic formulas use them all.
	lineSplits, rangeSplits, pointSplits = 300, 3000, 8
	// splitWork is the work, in operations, that those halvings may take in all.
	splitWork = 3e6
	// maxWork is the work at which a search gives up.
	maxWork = 5e7
)

var errIndeterminate = errors.New("the formula takes ∞ − ∞, which has no value")

// search is the state of one search for knots, through all that a formula calls.
type search struct {
	splits int
	work   float64
	// endless is set once a step is seen to have more knots than were followed.
	endless bool
}

// knots returns the knots of a formula within a range, in order.
func (s *search) knots(p *graph.Program, within geom.Span) ([]float64, error) {
	if s.work += float64(len(p.Steps)); s.work > maxWork || p.Cost > maxCost {
		return nil, errTooLarge
	}
	singular := 0.0
	for _, step := range p.Steps {
		if watched, _ := step.Node.Singular(); watched != nil {
			singular++
		}
	}
	var all []float64
	bounds, of := p.EachOver(within), make([][]float64, len(p.Steps)) // of each step, and its knots
	for k, step := range p.Steps {
		of[k] = union(union(of[step.A], of[step.B]), of[step.C])
		clash := bounds[step.A].May & bounds[step.B].Neg().May & (interval.PlusInf | interval.MinusInf)
		if step.Kind == graph.Sum && clash != 0 && indeterminate(step.Node, of[k], within) {
			return nil, errIndeterminate
		}
		watched, levelsIn := step.Node.Singular()
		if watched == nil {
			continue
		}
		c, values := crossing{search: s, argument: compile(watched), own: of[k], known: all}, bounds[step.A].Value
		if step.Kind == graph.Quotient {
			c.own, values = of[step.B], bounds[step.B].Value
		} else if watched != step.Node.A {
			values = c.argument.Over(within).Value
		}
		if values.IsEmpty() {
			continue
		}
		var err error
		if c.levels, err = levelsIn(s.knots, widened(values)); err != nil {
			return nil, err
		}
		found := within.Among(c.levels)
		if watched.Kind != graph.Variable {
			if found = c.find(within, min(s.splits, int(splitWork/(singular*c.argument.Cost)))); s.work > maxWork {
				return nil, errTooLarge
			}
		}
		of[k], all = union(of[k], found), union(all, found)
	}
	return all, nil
}

// widened allows for the rounding of the ends of a range of values.
func widened(r geom.Span) geom.Span {
	return geom.Span{Lo: r.Lo - blur*max(1, math.Abs(r.Lo)), Hi: r.Hi + blur*max(1, math.Abs(r.Hi))}
}

// indeterminate reports whether a sum takes ∞ − ∞ at one of its knots or between two.
func indeterminate(sum *graph.Node, knots []float64, within geom.Span) bool {
	a, b := compile(sum.A), compile(sum.B)
	clash := func(x float64) bool {
		v := a.At(jet.Variable(x)).V
		return geom.Finite(x) && math.IsInf(v, 0) && v == -b.At(jet.Variable(x)).V
	}
	from := within.Lo
	for _, x := range append(slices.Clip(knots), within.Hi) {
		if clash(middle(from, x)) || clash(x) {
			return true
		}
		from = x
	}
	return false
}

// union merges two ordered lists. It may return one of them.
func union(a, b []float64) []float64 {
	if len(a) < len(b) {
		a, b = b, a
	}
	if !slices.ContainsFunc(b, func(x float64) bool { _, has := slices.BinarySearch(a, x); return !has }) {
		return a
	}
	return solve.Ordered(slices.Concat(a, b))
}
