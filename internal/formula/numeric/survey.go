package numeric

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"sort"

	"figgen/pkg/plq"
)

const (
	// surveyBudget is the work, in operations, up to which marks get points of their own around them.
	surveyBudget = 2_000_000
)

var errIndeterminate = errors.New("the formula takes ∞ − ∞, which has no value")

// backbone holds the distances from 0 at which every formula is sampled: close
// together at everyday sizes, and ever sparser out to about 1e±100.
var backbone = func() (xs []float64) {
	for e := 0.0; e < 333; e += max(0.125, e*e/400) {
		xs = append(xs, math.Exp2(e), -math.Exp2(e), math.Exp2(-e), -math.Exp2(-e))
	}
	return xs
}()

// sample holds the value of every step of a program at x.
type sample struct {
	mark
	marked bool
	values []jet
}

func (s sample) result() jet { return s.values[len(s.values)-1] }

// survey samples a program, and adds the points where its steps, taken from
// the inside out, cross 0, turn, or reach a value that matters to another step.
type survey struct {
	*program
	within  plq.Interval
	samples []sample // sorted
	scratch []jet
}

// survey explores the formula from lo to hi.
func (p *program) survey(lo, hi float64) (*survey, error) {
	if err := p.affordable(); err != nil {
		return nil, err
	}
	s := &survey{program: p, within: plq.Interval{Lower: lo, Upper: hi}, scratch: make([]jet, len(p.steps))}
	s.add(backbone, false)
	s.addMarks([]mark{{x: lo}, {x: 0}, {x: hi}})
	for k := 1; k < len(p.steps); k++ {
		step := p.steps[k]
		if step.marks != nil {
			levels, err := step.marks()
			if err != nil {
				return nil, err
			}
			s.reach(step.i, levels)
		}
		if step.sum && slices.ContainsFunc(s.samples, step.indeterminate) {
			return nil, errIndeterminate
		}
		if step.constant == nil && k < len(p.steps)-1 {
			s.addMarks(s.crossings(k, slope, []mark{{}}))
			s.addMarks(s.crossings(k, value, []mark{{}}))
		}
	}
	return s, nil
}

func (s step) indeterminate(at sample) bool {
	a, b := at.values[s.i].v, at.values[s.j].v
	return math.IsInf(a, 0) && a == -b
}

// marksIn returns the marks of the formula from lo to hi.
func (p *program) marksIn(lo, hi float64) ([]mark, error) {
	s, err := p.survey(lo, hi)
	if err != nil {
		return nil, err
	}
	var marks []mark
	for _, at := range s.samples {
		if at.marked {
			marks = append(marks, at.mark)
		}
	}
	return marks, nil
}

// add samples the program at new points.
func (s *survey) add(xs []float64, marked bool) {
	xs = slices.DeleteFunc(slices.Clone(xs), func(x float64) bool { return !finite(x) || !s.within.Contains(x) })
	slices.Sort(xs)
	xs = slices.Compact(xs)
	n, old := len(s.steps), s.samples
	values := make([]jet, n*len(xs))
	s.samples = make([]sample, 0, len(old)+len(xs))
	for i, x := range xs {
		for len(old) > 0 && old[0].x <= x {
			s.samples, old = append(s.samples, old[0]), old[1:]
		}
		if last := len(s.samples) - 1; last < 0 || s.samples[last].x != x {
			s.samples = append(s.samples, sample{mark: mark{x: x}, values: values[i*n : (i+1)*n]})
			s.run(variable(x), values[i*n:(i+1)*n])
		}
		last := &s.samples[len(s.samples)-1]
		last.marked = last.marked || marked
	}
	s.samples = append(s.samples, old...)
}

// find returns the position of the first sample at or after x, and whether it is at x.
func (s *survey) find(x float64) (int, bool) {
	i := sort.Search(len(s.samples), func(i int) bool { return s.samples[i].x >= x })
	return i, i < len(s.samples) && s.samples[i].x == x
}

// addMarks records marks, and samples around the new ones at every scale from
// their last digits to their size, as far as the budget allows.
func (s *survey) addMarks(marks []mark) {
	var fresh, around []float64
	for _, m := range marks {
		if i, ok := s.find(m.x); finite(m.x) && (!ok || !s.samples[i].marked) {
			fresh = append(fresh, m.x)
		}
	}
	if len(fresh) > 0 {
		const octaves = 48
		spare := surveyBudget/(1+s.cost) - float64(len(s.samples))
		stride := max(1, 4*octaves*float64(len(fresh))/max(spare, 1))
		for _, x := range fresh {
			for e := 0.0; e < octaves; e += stride * (1 + e/8) {
				h := x * math.Exp2(-e-min(stride, 8)/2)
				around = append(around, x-h, x+h)
			}
		}
		s.add(fresh, true)
		s.add(around, false)
	}
	for _, m := range marks {
		if i, ok := s.find(m.x); ok && m.knot {
			s.samples[i].knot = true
		}
	}
}

// tidy sorts finite marks and merges those at one point.
func tidy(marks []mark) []mark {
	slices.SortFunc(marks, func(a, b mark) int { return cmp.Compare(a.x, b.x) })
	kept := marks[:0]
	for _, m := range marks {
		if last := len(kept) - 1; last >= 0 && kept[last].x == m.x {
			kept[last].knot = kept[last].knot || m.knot
		} else if finite(m.x) {
			kept = append(kept, m)
		}
	}
	return kept
}
