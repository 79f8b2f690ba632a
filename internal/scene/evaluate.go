package scene

import (
	"fmt"

	"figgen/internal/formula/expr"
	"figgen/internal/scene/source"
)

// evaluation computes the cells of one frame, each once.
type evaluation struct {
	report    *source.Report
	nonconvex bool
	over      string // the swept parameter
	swept     float64
	moving    map[*cell]*value
	budget    expr.Budget
	stopped   bool // the budget has run out, and that has been reported
	pieces    int  // in the functions that move
}

// value returns a cell's value in this frame. A cell that does not move keeps
// the value from the first frame, which is computed before the scene is shared.
func (e *evaluation) value(c *cell) *value {
	switch {
	case c == nil:
		return nil
	case !c.moving:
		if !c.done {
			c.fixed, c.done = e.compute(c), true
		}
		return c.fixed
	}
	v, done := e.moving[c]
	if !done {
		v = e.compute(c)
		e.moving[c] = v
	}
	return v
}

func (e *evaluation) compute(c *cell) *value {
	ok := !e.report.Full()
	for _, input := range c.inputs {
		ok = e.value(input) != nil && ok
	}
	if !ok || e.stopped {
		return nil
	}
	en := &env{e, c}
	for i, input := range c.inputs {
		if bound := e.value(input).bound; bound != "" {
			return en.fail(c.term.uses[i].place(), fmt.Sprintf("a formula can use subgradient only when it is a number, and it is %q", bound), "")
		}
	}
	v := c.term.compute(en)
	if v == nil || !c.term.isFunction {
		return v
	}
	if f, ok := v.function.PLQ(); ok && c.moving {
		e.pieces += f.Len()
	}
	if c.need != unseen {
		v.drawn = en.draw(v)
	}
	return v
}

// when names the frame, for a message.
func (e *evaluation) when() string {
	if e.over == "" {
		return ""
	}
	return fmt.Sprintf(" (when %s = %s)", e.over, number(e.swept))
}

// env is one cell's view of a frame. It is an expr.Env.
type env struct {
	*evaluation
	cell *cell
}

func (e *env) input(name string, isFunction bool) *value {
	i, ok := e.cell.term.slots[name]
	if !ok || e.cell.inputs[i].term.isFunction != isFunction {
		return nil
	}
	return e.value(e.cell.inputs[i])
}

// Param returns the value of a parameter that the term uses.
func (e *env) Param(name string) (float64, bool) {
	if v := e.input(name, false); v != nil {
		return v.numbers[0], true
	}
	return 0, false
}

// Func returns a function that the term uses.
func (e *env) Func(name string) (expr.Value, bool, error) {
	if v := e.input(name, true); v != nil {
		return v.function, true, nil
	}
	return expr.Value{}, false, nil
}

// Budget returns the limit on work that the formulas of the frame share.
func (e *env) Budget() *expr.Budget { return &e.budget }

// fail reports a fault in the cell, and returns the value that stands for one.
func (e *env) fail(at source.Place, msg, hint string) *value {
	if e.cell.moving {
		msg += e.when()
	}
	if !e.stopped {
		e.report.Fail(at, msg, hint)
	}
	e.stopped = e.budget.Exhausted()
	return nil
}

func (e *env) numbers(quantities []quantity, l limits) ([]float64, bool) {
	numbers, ok := make([]float64, len(quantities)), true
	for i, q := range quantities {
		var err error
		if numbers[i] = q.node.Value; q.formula != nil {
			numbers[i], err = q.formula.Number(e)
		}
		if err != nil {
			e.fail(explain(q.node, err))
			ok = false
		} else if fault := l.fault(q.node.Name, numbers[i]); fault != "" {
			e.fail(q.node.Place, fault, l.reason)
			ok = false
		}
	}
	return numbers, ok
}

// compile computes a formula in x that is given at n, and applies from lo to hi.
func (e *env) compile(f *expr.Formula, n *source.Node, lo, hi float64) *value {
	v, warnings, err := f.CompileOn(e, lo, hi)
	if err != nil {
		return e.fail(explain(n, err))
	}
	for i := range warnings {
		e.report.Warn(explain(n, &warnings[i]))
	}
	return &value{function: v}
}
