package numeric

import (
	"errors"
	"math"
	"slices"

	"figgen/internal/formula/interval"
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

// levels returns, in order, the values within a range of its first argument at
// which a step is singular. It may return others too.
type levels func(s *search, within geom.Span) ([]float64, error)

// singularAt returns levels that are known beforehand.
func singularAt(xs ...float64) levels {
	xs = ordered(slices.Clone(xs))
	return func(*search, geom.Span) ([]float64, error) { return xs, nil }
}

var atZero, atUnit = singularAt(0), singularAt(-1, 1)

// knots returns the knots of the formula within a range, in order.
func (p *program) knots(s *search, within geom.Span) ([]float64, error) {
	if s.work += float64(len(p.steps)); s.work > maxWork || p.affordable() != nil {
		return nil, errTooLarge
	}
	w := p.spare.Get().(*workspace)
	defer p.spare.Put(w)
	p.enclose(within, w)
	var all []float64
	of := make([][]float64, len(p.steps)) // the knots of each step
	for k := 1; k < len(p.steps); k++ {
		step := p.steps[k]
		of[k] = union(of[step.i], of[step.j])
		a, b := w.bounds[step.i], w.bounds[step.j]
		if step.sum && a.May&b.Neg().May&(interval.PlusInf|interval.MinusInf) != 0 && step.indeterminate(of[k], within) {
			return nil, errIndeterminate
		}
		if step.levels == nil || a.Value.IsEmpty() {
			continue
		}
		levels, err := step.levels(s, widened(a.Value))
		if err != nil {
			return nil, err
		}
		found := within.Among(levels)
		if step.i != 0 { // otherwise the argument is x itself
			c := crossing{search: s, argument: compile(Node{step.a}), levels: levels, own: of[step.i], known: all}
			if found = c.find(within, min(s.splits, int(splitWork/(p.singular*c.argument.cost)))); s.work > maxWork {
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
func (s step) indeterminate(knots []float64, within geom.Span) bool {
	a, b := compile(Node{s.a}), compile(Node{s.b})
	clash := func(x float64) bool {
		v := a.at(variable(x)).v
		return finite(x) && math.IsInf(v, 0) && v == -b.at(variable(x)).v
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

// ordered sorts points in place, and drops repeats and those that are not finite.
func ordered(xs []float64) []float64 {
	xs = slices.DeleteFunc(xs, func(x float64) bool { return !finite(x) })
	slices.Sort(xs)
	return slices.Compact(xs)
}

// union merges two ordered lists. It may return one of them.
func union(a, b []float64) []float64 {
	if len(a) < len(b) {
		a, b = b, a
	}
	if !slices.ContainsFunc(b, func(x float64) bool { _, has := slices.BinarySearch(a, x); return !has }) {
		return a
	}
	return ordered(slices.Concat(a, b))
}
