package scene

import (
	"cmp"
	"slices"
	"strings"

	"figgen/internal/formula/expr"
	"figgen/internal/quantity"
	"figgen/internal/scene/source"
)

// cell is a term with a meaning for each thing that it uses. Views that give
// those the same meanings share the cell, and so share its value. A nil *cell
// stands for a fault that has been reported.
type cell struct {
	term   *term
	inputs []*cell // for the term's uses, needs, parts and inner terms, in that order
	varies variation
	need   quantity.Need
	realAt *source.Node // a formula that only names this definition, where it may not be a map

	fixed *value // when it does not move
	done  bool
}

// leftOut is the cell of a key that is not given.
var leftOut = &cell{term: &term{}, fixed: &value{}, done: true}

func (c *cell) moves() bool { return c.varies&byFrame != 0 }

func (c *cell) require(n quantity.Need) {
	if c != nil && c.term.isFunction {
		c.need = max(c.need, n)
	}
}

// shared returns the cell that already has this value, if there is one.
func (s *scope) shared(c *cell) *cell {
	t := c.term
	if t.broken || slices.Contains(c.inputs, nil) {
		return nil
	}
	if t.isFunction && len(t.uses) == 1 && c.inputs[0].term.isFunction && strings.TrimSpace(t.node.Text) == t.uses[0].Text {
		named := c.inputs[0] // the formula only names another function
		if t.types == expr.Real {
			named.realAt = cmp.Or(named.realAt, t.node)
		}
		return named
	}
	var id any = t
	if t.rule != nil {
		id = t.rule
	}
	for _, other := range s.cellsOf[id] {
		if slices.Equal(other.inputs, c.inputs) {
			return other
		}
	}
	c.varies = t.varies
	for _, input := range c.inputs {
		c.varies |= input.varies
	}
	for _, local := range t.locals {
		c.varies &^= local.varies
	}
	s.cellsOf[id], s.allCells = append(s.cellsOf[id], c), append(s.allCells, c)
	return c
}

// nodeOf returns where the source of a fault is typed, given the cell of a record that needs it.
func (c *cell) nodeOf(fault *quantity.Fault) *source.Node {
	if origin, ok := fault.Origin.(*cell); ok {
		c = origin
	}
	at := fault.At.Declared()
	if k, ok := at.(*quantity.Key); ok && c.term.site.key(k) != nil {
		return c.term.site.key(k).node
	}
	if i := slices.Index(c.term.needs, at); i >= 0 && c.inputs[i].term.node != nil {
		return c.inputs[i].term.node
	}
	if _, isKey := at.(*quantity.Key); isKey && c.term.site.table != nil {
		return c.term.site.table
	}
	return c.term.site.f.node
}
