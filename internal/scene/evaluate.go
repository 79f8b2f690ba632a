package scene

import (
	"fmt"
	"slices"

	"figgen/internal/formula/function"
	"figgen/internal/formula/phrase"
	"figgen/internal/quantity"
	"figgen/internal/scene/source"
)

// evaluation computes the cells of one frame, each once.
type evaluation struct {
	scene  *Scene
	report *source.Report
	number int // of the frame
	moving map[*cell]*value

	// The values of the names of a family, of k or of a traced curve, and of the cells that depend on them.
	family                   int // the number of its members
	members, stepped, traced map[*cell]*value
	locals                   map[*term]*value

	given    map[*term]*value // in place of what the scene says
	affected map[*cell]bool   // whether a cell depends on those

	budget  function.Budget
	forked  bool // it runs beside others, so it stops at a cell that they share and that is not yet computed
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
	case c.varies&byTrace != 0:
		return e.once(c, e.traced)
	case c.varies&byMember != 0:
		return e.once(c, e.members)
	case e.forked && e.moving[c] == nil && (e.moves(c) || !c.done):
		e.stopped = true
		return nil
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
	if en.leftOut {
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

// describe writes a constant for a message.
func describe(data any) string {
	v, _ := quantity.Operand(data)
	return quantity.Write(v, phrase.Number)
}
