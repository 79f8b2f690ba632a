package expr

import (
	"figgen/internal/formula/function"
	"figgen/internal/formula/syntax"
)

// workOf returns what a step counts for in the budget. If the step is worth
// remembering, as the conjugate of a definition is, it also returns it as a task on its first operand.
func (c *compiler) workOf(n *syntax.Node, row *builtin, args []Value) (work int, task function.Task) {
	switch first, last := args[0], args[len(args)-1]; {
	case row == operators[syntax.OpCompose], n.Op == syntax.OpCall && len(args) > len(n.Args) && !row.query: // or is taken at a point
		size := last.size()
		if last.Is(Constant) {
			size = 0
		}
		if first.Is(Set) {
			return first.size(), task
		}
		for part := range first.reals {
			work += c.budget.Composing(part.Function(), size)
		}
		return work, task
	case first.Is(Function|PlaneFunction) && n.Binds():
		task = taskOf(n.Name, args[1:], row.query)
		work = c.budget.Studying(first.Function(), task)
		for _, v := range args[1:] {
			work += c.budget.Studying(v.Function(), function.Task{})
		}
		if row.query {
			task = function.Task{}
		}
		return work, task
	}
	for i := range args {
		work += args[i].size()
	}
	return work, task
}

// taskOf names a call by its further arguments, or returns the zero Task unless those are a few numbers.
func taskOf(name string, args []Value, query bool) function.Task {
	task := function.Task{Name: name, Varies: len(args) > 0}
	for i, v := range args {
		switch {
		case query:
		case i == len(task.Numbers) || !v.Is(Number):
			return function.Task{}
		default:
			task.Numbers[i] = v.Number()
		}
	}
	return task
}

// remembered does an operation once for its first operand. The functions that it gives remember in their turn.
func remembered(task function.Task, do operation, args []Value) (Value, error) {
	return function.Remember(args[0].Function(), task, func() (Value, error) {
		v, err := do(args)
		if err != nil || v.Is(Constant) {
			return v, err
		}
		return eachReal(v, func(g function.Value) (function.Value, error) { return g.Remembering(), nil })
	})
}
