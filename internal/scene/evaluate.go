package scene

import (
	"fmt"
	"math"
	"slices"

	"figgen/internal/formula/expr"
	"figgen/internal/formula/phrase"
	"figgen/internal/quantity"
	"figgen/internal/scene/convexity"
	"figgen/internal/scene/keys"
	"figgen/internal/scene/source"
)

// evaluation computes the cells of one frame, each once.
type evaluation struct {
	scene  *Scene
	report *source.Report
	number int // of the frame
	moving map[*cell]*value

	// The values of the names of a family, or of k, and of the cells that depend on them.
	members, stepped map[*cell]*value
	locals           map[*term]*value

	given    map[*term]*value // in place of what the scene says
	affected map[*cell]bool   // whether a cell depends on those

	budget  expr.Budget
	quiet   bool // its messages get the name of the frame later
	stopped bool // the budget has run out, and that has been reported
	weight  int  // of the functions that move
}

// moves reports whether a cell's value may differ from that in the first frame.
func (e *evaluation) moves(c *cell) bool {
	if c.moves() || e.given == nil {
		return c.moves()
	}
	affected, known := e.affected[c]
	if !known {
		affected = e.given[c.term] != nil || slices.ContainsFunc(c.inputs, e.moves)
		e.affected[c] = affected
	}
	return affected
}

// value returns a cell's value in this frame. A cell that does not move keeps
// the value from the first frame, which is computed before the scene is shared.
func (e *evaluation) value(c *cell) *value {
	switch {
	case c == nil:
		return nil
	case e.given[c.term] != nil:
		return e.given[c.term]
	case c.varies&byStep != 0:
		return e.once(c, e.stepped)
	case c.varies&byMember != 0:
		return e.once(c, e.members)
	case e.moves(c) || !c.done && e.scene.sealed: // no frame of the file needed it
		return e.once(c, e.moving)
	case !c.done:
		c.fixed, c.done = e.compute(c), true
	}
	return c.fixed
}

func (e *evaluation) once(c *cell, known map[*cell]*value) *value {
	v, done := known[c]
	if !done {
		v = e.compute(c)
		known[c] = v
	}
	return v
}

func (e *evaluation) compute(c *cell) *value {
	ok := !e.report.Full()
	for _, input := range c.inputs[:len(c.inputs)-len(c.term.inner)] {
		ok = e.value(input) != nil && ok
	}
	if !ok || e.stopped {
		return nil
	}
	en := &env{evaluation: e, cell: c}
	for i, u := range c.term.uses {
		switch data := e.value(c.inputs[i]).data.(type) {
		case quantity.Missing:
			return missing
		case string:
			return en.fail(u.place(), fmt.Sprintf("a formula can use %s only when it is a number, and it is %q", c.inputs[i].term.name, data), "")
		case []float64, []quantity.Point:
			return en.fail(u.place(), u.Text+" is not a number, so a formula cannot use it", "")
		}
	}
	v := c.term.compute(en)
	if en.unbounded {
		return missing
	}
	if v != nil && v != missing && c.term.isFunction {
		en.prepare(v)
	}
	return v
}

// when names the frame, for a message.
func (e *evaluation) when() string {
	if w := e.scene.Sweep; w != nil && e.given == nil && !e.quiet {
		return fmt.Sprintf(" (when %s = %s)", w.Over, describe(w.At(e.number)))
	}
	return ""
}

// describe writes a number or a pair for a message.
func describe(data any) string {
	if p, ok := data.(quantity.Point); ok {
		return "[" + phrase.Number(p.X) + ", " + phrase.Number(p.Y) + "]"
	}
	return phrase.Number(data.(float64))
}

// env is one cell's view of a frame. It is an expr.Env and a convexity.Reporter.
type env struct {
	*evaluation
	cell *cell
	// unbounded is set when a formula has failed for a result that is infinite, as f(upper) can.
	unbounded bool
}

// prepare makes a compiled function ready for what the views need of it.
func (e *env) prepare(v *value) {
	t := e.cell.term
	if f, ok := v.function.PLQ(); e.cell.moves() && ok {
		e.weight += f.Len()
	} else if e.cell.moves() {
		e.weight += numericWeight
	}
	var f *quantity.Func
	switch _, isPlane := v.function.Plane(); {
	case e.cell.need == quantity.NeedFormula:
	case isPlane || t.variables == 2:
		f = e.preparePlane(v)
	default:
		f = convexity.Request{
			Value: v.function, Need: e.cell.need, Tolerance: t.tolerance,
			Nonconvex: e.scene.nonconvex, Strict: strictKinds(), Place: t.node.Place, Parts: v.parts,
		}.Prepare(e)
	}
	if f != nil {
		f.Value, f.Rows, v.data = v.function, v.rows, f
	}
}

func (e *env) input(name string, isFunction bool) *value {
	i, ok := e.cell.term.slots[name]
	if !ok || e.cell.inputs[i].term.isFunction != isFunction {
		return nil
	}
	return e.value(e.cell.inputs[i])
}

// Param returns the value of a parameter that the term uses.
func (e *env) Param(name string) (number float64, ok bool) {
	if v := e.input(name, false); v != nil {
		number, ok = v.data.(float64)
	}
	return number, ok
}

// Pair returns the value of a parameter that holds a pair.
func (e *env) Pair(name string) ([2]float64, bool) {
	if v := e.input(name, false); v != nil {
		p, ok := v.data.(quantity.Point)
		return [2]float64{p.X, p.Y}, ok
	}
	return [2]float64{}, false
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

// Fail reports a fault in the cell.
func (e *env) Fail(at source.Place, msg, hint string) {
	if e.unbounded = e.cell.term.optional && e.usesInfiniteResult(); e.unbounded {
		return
	}
	if e.cell.varies&(byMember|byStep) != 0 {
		msg += e.forLocals()
	}
	if e.cell.moves() {
		msg += e.when()
	}
	if !e.stopped {
		e.report.Fail(at, msg, hint)
	}
	e.stopped = e.budget.Exhausted()
}

func (e *env) usesInfiniteResult() bool {
	return slices.ContainsFunc(e.cell.inputs[:len(e.cell.term.uses)], func(input *cell) bool {
		v, _ := e.value(input).data.(float64)
		return math.IsInf(v, 0) && len(input.inputs) > 0
	})
}

// Warn reports a doubt about the cell.
func (e *env) Warn(at source.Place, msg, hint string) { e.report.Warn(at, msg, hint) }

// fail is Fail, and returns the value that stands for a fault.
func (e *env) fail(at source.Place, msg, hint string) *value {
	e.Fail(at, msg, hint)
	return nil
}

// compile computes a formula in x that is given at n, and applies from lo to hi.
func (e *env) compile(f *expr.Formula, n *source.Node, lo, hi float64) *value {
	v, warnings, err := f.CompileOn(e, lo, hi)
	if err != nil {
		return e.fail(keys.Explain(n, err))
	}
	for i := range warnings {
		e.Warn(keys.Explain(n, &warnings[i]))
	}
	return &value{function: v}
}
