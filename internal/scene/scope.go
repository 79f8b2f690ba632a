package scene

import (
	"slices"
	"strings"

	"figgen/internal/formula/expr"
	"figgen/internal/scene/source"
)

// cell is a term with a meaning for each name that it uses. Views that give
// those names the same meanings share the cell, and so share its value. A nil
// *cell stands for a fault that has been reported.
type cell struct {
	term   *term
	inputs []*cell // in the order of term.uses
	moving bool    // it depends on the swept parameter
	need   need

	fixed *value // when it does not move
	done  bool
}

// scope gives names their meaning for the scene itself, or for one view.
type scope struct {
	*reader
	own      map[string]*term // these win over the scene's
	fallback map[string]*term // these give way to the scene's
	cells    map[*term]*cell
	open     map[*term]int // the terms being bound, by their index in trail
	trail    []string
}

func (r *reader) newScope(own, fallback map[string]*term) *scope {
	return &scope{reader: r, own: own, fallback: fallback, cells: map[*term]*cell{}, open: map[*term]int{}}
}

// lookup returns the term in force for a name, or nil.
func (s *scope) lookup(name string) *term {
	for _, layer := range []map[string]*term{s.own, s.symbols, s.fallback} {
		if t := layer[name]; t != nil {
			return t
		}
	}
	return nil
}

// cell binds a term, and all that it uses.
func (s *scope) cell(t *term) *cell {
	if c, bound := s.cells[t]; bound || t == nil {
		return c
	}
	s.open[t], s.trail = len(s.trail), append(s.trail, t.name)
	c := &cell{term: t, moving: t.swept}
	for _, u := range t.uses {
		input := s.resolve(t, u)
		c.inputs = append(c.inputs, input)
		c.moving = c.moving || input != nil && input.moving
	}
	s.trail = s.trail[:len(s.trail)-1]
	delete(s.open, t)
	s.cells[t] = c.shared()
	return s.cells[t]
}

// shared returns the cell that already has this value, if there is one.
func (c *cell) shared() *cell {
	t := c.term
	if t.broken || slices.Contains(c.inputs, nil) {
		return nil
	}
	if t.isFunction && len(t.uses) == 1 && c.inputs[0].term.isFunction && strings.TrimSpace(t.node.Text) == t.uses[0].Text {
		return c.inputs[0] // the formula only names another function
	}
	for _, other := range t.cells {
		if slices.Equal(other.inputs, c.inputs) {
			return other
		}
	}
	t.cells = append(t.cells, c)
	return c
}

// resolve binds the name that t uses.
func (s *scope) resolve(t *term, u use) *cell {
	if s.report.Full() {
		return nil
	}
	name := s.canonical(u.Text)
	target := s.lookup(name)
	if name == "f" {
		if target = t.f; target == nil {
			target = s.f
		}
	}
	from, cyclic := s.open[target]
	switch {
	case target == nil:
		s.unknown(t, u, name)
		return nil
	case cyclic && !slices.ContainsFunc(s.trail[from:], func(name string) bool { return s.cyclic[name] }):
		s.cyclic[name] = true
		s.report.Fail(u.place(), source.Brief(name)+" depends on itself: a cycle "+strings.Join(s.trail[from:], " → ")+" → "+name, "")
		return nil
	case cyclic:
		return nil
	}
	return s.cell(target)
}

func (s *scope) unknown(t *term, u use, name string) {
	if s.excused[name] {
		return
	}
	known := slices.Clone(s.order)
	if t.name == "subgradient" {
		known = append(known, "lower", "upper")
	}
	at, msg, hint := explain(u.node, expr.Unknown(u.Name, known))
	if len(s.declared[name]) > 0 {
		hint = "another view has it for itself alone; give it a value in [params]"
	}
	// If the slip is in the declaration instead, that name's disuse is the same fault.
	if meant, ok := strings.CutPrefix(hint, "did you mean "); ok {
		s.excused[strings.TrimSuffix(meant, "?")] = true
	}
	s.report.Fail(at, msg, hint)
}
