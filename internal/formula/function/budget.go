package function

import (
	"maps"
	"math"

	"figgen/internal/formula/graph"
)

// Exact work is counted in pieces: those that each step takes in, and those of each
// finished formula. That bounds both time and memory. Numerical work is counted in
// the operations of the formulas that are evaluated. Neither depends on the clock.
const (
	maxWork       = 15 * MaxPieces
	maxOperations = 5e8

	transformWeight = 2  // a transform takes twice as long over a piece as a sum does
	spliceWork      = 10 // for each stretch of a composition that is built apart
	valueWork       = 10 // for a value of a function that is not PLQ, or a transform that is repeated
	// studyValues is about how many values of a formula a transform takes to prepare. It is counted ahead of any search.
	studyValues = 2000
)

var (
	errTooManySteps = Fault{
		Predicate: "takes too long to compute: the formulas of one frame may take 3,000,000 steps in all",
		Hint:      "draw fewer marks; a step on a long table or matrix counts once for each of its rows",
	}
	errTooManySearches = Fault{
		Predicate: "takes too long to compute: the numerical searches of one frame may take 500,000,000 operations in all",
		Hint:      "draw fewer marks, or name a result that is used many times under [params] or [define], so that it is found once",
	}
)

// Budget counts the work of the formulas that share it. The zero Budget is unspent.
type Budget struct {
	spent      int
	operations float64
	paid       map[payment]bool
}

// payment is a task on one function. It counts once, whether or not the function
// remembers it from another frame, so that a refusal does not depend on the order of the frames.
type payment struct {
	*memo
	Task
}

// repeats reports whether a task has been counted before.
func (b *Budget) repeats(m *memo, t Task) bool {
	if b.paid == nil {
		b.paid = map[payment]bool{}
	}
	paid := b.paid[payment{m, t}]
	b.paid[payment{m, t}] = true
	return paid && m != nil
}

// Exhausted reports whether a formula has been refused for the work that it would take.
func (b *Budget) Exhausted() bool { return b.spent > maxWork || b.operations > maxOperations }

// Spend takes the work of a step that is about to be done.
func (b *Budget) Spend(work int) error {
	if b.spent += min(work, maxWork+1); b.spent > maxWork {
		return errTooManySteps
	} else if b.Exhausted() {
		return errTooManySearches
	}
	return nil
}

// Since returns the work that b has counted since it was as before.
func (b *Budget) Since(before Budget) Budget {
	return Budget{spent: b.spent - before.spent, operations: b.operations - before.operations}
}

// Take counts work that was done elsewhere, if there is room for it, and reports whether there was.
func (b *Budget) Take(work Budget) bool {
	sum := Budget{b.spent + work.spent, b.operations + work.operations, b.paid}
	if !sum.Exhausted() {
		*b = sum
	}
	return !sum.Exhausted()
}

// Share returns a budget for use side by side with others, which has one nth of the room that b has left.
func (b *Budget) Share(n int) Budget {
	return Budget{maxWork - (maxWork-b.spent)/n, maxOperations - math.Floor((maxOperations-b.operations)/float64(n)), maps.Clone(b.paid)}
}

// Searched takes the operations of a search on g that is done, unless it repeats a task.
func (b *Budget) Searched(g Value, t Task, operations float64) error {
	if t == (Task{}) || g.memo == nil || !b.repeats(g.memo, Task{Name: "search for " + t.Name, Numbers: t.Numbers}) {
		b.operations += operations
	}
	return b.Spend(0)
}

// study takes the operations that any search on g begins with. A formula that is too long has its own refusal.
func (b *Budget) study(g Value) {
	if p := graph.Lay(g.node, 1); !p.TooLong() {
		b.operations += studyValues * p.Cost
	}
}

// Composing returns the work of composing outer with an argument of a size, or with numbers if that is 0.
func (b *Budget) Composing(outer Value, size int) int {
	switch {
	case size > 0:
		return size * (outer.Size() + spliceWork)
	case outer.form == planeForm: // it may hold oracles
		if f, ok := outer.Plane(); ok {
			b.operations += f.Cost
		}
		return 1
	case outer.form != numericForm || outer.opposite != nil:
		return 1
	case outer.direct != nil || b.repeats(outer.memo, Task{Name: analysis}):
	case outer.memo == nil: // its analysis is not kept
		b.study(outer)
	default:
		if c, err := outer.Analysed(); err == nil {
			b.operations += c.Work
		}
	}
	return valueWork
}

// Studying returns the work of a transform or a search on g, which is little if it repeats a task. The zero Task never does.
func (b *Budget) Studying(g Value, t Task) int {
	switch {
	case g.memo != nil && t != Task{} && b.repeats(g.memo, t):
		return valueWork
	case g.form == planeForm: // its searches report their own work
		return valueWork
	case g.form >= numericForm && g.opposite == nil:
		b.study(g)
		return valueWork
	}
	return transformWeight * g.Size()
}
