package expr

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

var errTooMuchWork = fault{
	predicate: fmt.Sprintf("takes too long to compute: the limit is %d pieces in all the steps of a frame together", maxWork),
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
	task
}

// repeats reports whether a task has been counted before.
func (b *Budget) repeats(m *memo, t task) bool {
	if b.paid == nil {
		b.paid = map[payment]bool{}
	}
	paid := b.paid[payment{m, t}]
	b.paid[payment{m, t}] = true
	return paid && m != nil
}

// Exhausted reports whether a formula has been refused for the work that it would take.
func (b *Budget) Exhausted() bool { return b.spent > maxWork }

// spend takes the work of a step that is about to be done.
func (b *Budget) spend(work int) error {
	if b.spent += min(work, maxWork+1); b.Exhausted() {
		return errTooMuchWork
	}
	return nil
}

// workOf returns what the step at n counts for, given its operands.
func (b *Budget) workOf(n *node, operands []Value) int {
	first := operands[0]
	if n.op == opApply || n.op == opCompose {
		switch inner := operands[1]; {
		case inner.form != constantForm:
			return inner.size() * (first.size() + spliceWork)
		case first.form != numericForm || first.opposite != nil:
			return 1
		case first.direct != nil || b.repeats(first.memo, task{name: analysis}):
			return valueWork
		}
		return analysisWork
	}
	if t, ok := taskOf(n, operands); ok {
		if functions[n.name].query {
			t.numbers = [2]float64{}
		}
		if b.repeats(first.memo, t) {
			return valueWork
		}
	}
	work := 0
	for _, v := range operands {
		switch {
		case n.op != opCall || !functions[n.name].operator && !n.reduces():
			work += v.size()
		case v.form >= numericForm && v.opposite == nil:
			work += analysisWork
		default:
			work += transformWeight * v.size()
		}
	}
	return work
}

// budgetOf returns the Budget that env shares among its formulas, or else a new one.
func budgetOf(env Env) *Budget {
	if shared, ok := env.(interface{ Budget() *Budget }); ok {
		return shared.Budget()
	}
	return &Budget{}
}
