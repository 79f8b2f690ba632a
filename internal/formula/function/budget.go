package function

import "fmt"

// The work of compiling is counted in pieces: those that each step takes in,
// and those of each finished formula. That bounds both time and memory.
const (
	maxWork = 15 * MaxPieces

	transformWeight = 2             // a transform takes twice as long over a piece as a sum does
	spliceWork      = 10            // for each stretch of a composition that is built apart
	analysisWork    = maxWork / 100 // for a transform or the first value of a function that is not PLQ
	valueWork       = 10            // for each further value, or a transform that is repeated
)

var errTooMuchWork = Fault{
	Predicate: fmt.Sprintf("takes too long to compute: the limit is %d pieces in all the steps of a frame together", maxWork),
}

// Budget counts the work of the formulas that share it. The zero Budget is unspent.
type Budget struct {
	spent int
	paid  map[payment]bool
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
func (b *Budget) Exhausted() bool { return b.spent > maxWork }

// Spend takes the work of a step that is about to be done.
func (b *Budget) Spend(work int) error {
	if b.spent += min(work, maxWork+1); b.Exhausted() {
		return errTooMuchWork
	}
	return nil
}

// Composing returns the work of composing outer with an argument of a size, or with numbers if that is 0.
func (b *Budget) Composing(outer Value, size int) int {
	switch {
	case size > 0:
		return size * (outer.Size() + spliceWork)
	case outer.form != numericForm || outer.opposite != nil:
		return 1
	case outer.direct != nil || b.repeats(outer.memo, Task{Name: analysis}):
		return valueWork
	}
	return analysisWork
}

// Studying returns the work of a transform or a search on g, which is little if it repeats a task. The zero Task never does.
func (b *Budget) Studying(g Value, t Task) int {
	switch {
	case g.memo != nil && t != Task{} && b.repeats(g.memo, t):
		return valueWork
	case g.form >= numericForm && g.opposite == nil:
		return analysisWork
	}
	return transformWeight * g.Size()
}
