package numeric

import (
	"fmt"
	"sync"

	"figgen/internal/formula/interval"
)

const (
	// maxSteps and maxCost limit the operations in a formula, and those of one
	// evaluation with all that it calls, so that a frame takes seconds at most.
	maxSteps = 5_000
	maxCost  = 50_000
	// fewSteps is how many intermediate values fit on the stack.
	fewSteps = 16
)

var errTooLarge = fmt.Errorf("the formula is too large or too deeply nested to solve numerically: "+
	"the limit is %d operations, or %d with those of the definitions and transforms that it calls", maxSteps, maxCost)

// program is a formula laid out for evaluation: each step follows its
// arguments, the first is x and the last is the result.
type program struct {
	steps    []step
	cost     float64
	singular float64   // how many steps have levels
	open     bool      // whether any step is
	spare    sync.Pool // of *workspace
}

// workspace holds the results of each step.
type workspace struct {
	values []jet
	bounds []interval.Bounds
}

// step is a node with the positions of its arguments.
type step struct {
	*node
	i, j int
}

func compile(n Node) *program {
	p := &program{steps: []step{{node: identity}}}
	position := map[*node]int{nil: 0, identity: 0}
	var place func(*node) int
	place = func(n *node) int {
		if _, done := position[n]; !done {
			s := step{n, place(n.a), place(n.b)}
			position[n], p.steps, p.cost = len(p.steps), append(p.steps, s), p.cost+1+n.cost
			p.open = p.open || n.open
			if n.levels != nil {
				p.singular++
			}
		}
		return position[n]
	}
	place(n.node)
	p.spare.New = func() any { return &workspace{make([]jet, len(p.steps)), make([]interval.Bounds, len(p.steps))} }
	return p
}

// affordable refuses a formula that would take too long.
func (p *program) affordable() error {
	if len(p.steps) > maxSteps || p.cost > maxCost {
		return errTooLarge
	}
	return nil
}

// at evaluates the formula.
func (p *program) at(x jet) jet {
	if len(p.steps) <= fewSteps {
		var values [fewSteps]jet
		return p.run(x, values[:len(p.steps)])
	}
	w := p.spare.Get().(*workspace)
	defer p.spare.Put(w)
	return p.run(x, w.values)
}

// run fills values with those of the first steps, and returns the last.
func (p *program) run(x jet, values []jet) jet {
	values[0] = x
	for k := 1; k < len(values); k++ {
		s := &p.steps[k]
		values[k] = s.op(values[s.i], values[s.j])
	}
	return values[len(values)-1]
}
