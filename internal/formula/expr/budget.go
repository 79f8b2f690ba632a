package expr

import "fmt"

// The work of compiling is counted in pieces: those that each step takes in,
// and those of each finished formula. That bounds both time and memory.
const (
	maxWork = 15 * MaxPieces

	transformWeight = 2             // a transform takes twice as long over a piece as a sum does
	spliceWork      = 10            // for each stretch of a composition that is built apart
	analysisWork    = maxWork / 100 // for a transform or a value of a function that is not PLQ
)

var errTooMuchWork = fault{
	predicate: fmt.Sprintf("takes too long to compute: the limit is %d pieces in all the steps of a frame together", maxWork),
}

// Budget counts the work of the formulas that share it. The zero Budget is unspent.
type Budget struct{ spent int }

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
func workOf(n *node, operands ...Value) int {
	if n.op == opApply || n.op == opCompose {
		switch outer, inner := operands[0], operands[1]; {
		case inner.form != constantForm:
			return inner.size() * (outer.size() + spliceWork)
		case outer.form == numericForm:
			return analysisWork
		}
		return 1
	}
	work := 0
	for _, v := range operands {
		switch {
		case n.op != opCall || !functions[n.name].operator:
			work += v.size()
		case v.form == numericForm:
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
