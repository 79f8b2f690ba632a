package scene

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"figgen/internal/draw/view"
	"figgen/internal/formula/expr"
	"figgen/internal/quantity"
	"figgen/internal/scene/keys"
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

// scope gives names their meaning for the scene itself, or for one view.
type scope struct {
	*reader
	own      map[string]*term // these win over the scene's
	fallback map[string]*term // these give way to the scene's

	cells map[*term]*cell
	*binding
}

// binding is what a scope shares with those inside it.
type binding struct {
	touched map[*term]bool
	open    map[*term]int // the terms being bound, by their index in trail
	trail   []step
	// borrows lets a name that only a family gives have its first value. It serves f and the list of parameters.
	borrows bool
}

func (r *reader) newScope(own, fallback map[string]*term) *scope {
	return &scope{reader: r, own: own, fallback: fallback, cells: map[*term]*cell{}, binding: &binding{touched: map[*term]bool{}, open: map[*term]int{}}}
}

// lookup returns the term in force for a name, or nil.
func (s *scope) lookup(name string) *term {
	return cmp.Or(s.own[name], s.symbols[name], s.fallback[name])
}

// cell binds a term, and all that it uses.
func (s *scope) cell(t *term) *cell {
	if t == nil {
		return leftOut
	}
	if c, bound := s.cells[t]; bound {
		return c
	}
	if from, cyclic := s.open[t]; cyclic {
		s.reportCycle(from)
		return nil
	}
	s.open[t], s.trail = len(s.trail), append(s.trail, step{name: t.name})
	c := &cell{term: t}
	s.touched[t] = true
	if t == s.top.f {
		defer func(before bool) { s.borrows = before }(s.borrows)
		s.borrows = true
	}
	if t.demands {
		s.demand(t.site, quantity.NeedConvex, t.needs...)
	}
	for i, u := range t.uses {
		s.trail[len(s.trail)-1].next = &t.uses[i]
		c.inputs = append(c.inputs, s.resolve(t, u))
	}
	for _, need := range t.needs {
		c.inputs = append(c.inputs, s.source(need, t.site))
	}
	for _, part := range t.parts {
		c.inputs = append(c.inputs, s.cell(part))
	}
	inner := s.with(t.locals)
	for _, part := range t.inner {
		c.inputs = append(c.inputs, inner.cell(part))
	}
	s.trail = s.trail[:len(s.trail)-1]
	delete(s.open, t)
	s.cells[t] = s.shared(c)
	return s.cells[t]
}

// with returns the scope in which some further names win.
func (s *scope) with(locals map[string]*term) *scope {
	if len(locals) == 0 {
		return s
	}
	inner := *s
	inner.own, inner.cells = map[string]*term{}, map[*term]*cell{}
	maps.Copy(inner.own, s.own)
	maps.Copy(inner.own, locals)
	return &inner
}

// step is a term that is being bound, with the name that it is waiting for.
type step struct {
	name string
	next *use
}

// reportCycle tells of the cycle that runs from a step of the trail to its end, unless it shares a name with one that is known.
func (s *scope) reportCycle(from int) {
	var names []string
	var last *use
	for _, step := range s.trail[from:] {
		if step.name != "" {
			names = append(names, step.name)
		}
		last = cmp.Or(step.next, last)
	}
	if !slices.ContainsFunc(names, func(name string) bool { return s.cyclic[name] }) {
		s.cyclic[names[0]] = true
		s.Report.Fail(last.place(), source.Brief(names[0])+" depends on itself: a cycle "+strings.Join(names, " → ")+" → "+names[0], "")
	}
}

// shared returns the cell that already has this value, if there is one.
func (s *scope) shared(c *cell) *cell {
	t := c.term
	if t.broken || slices.Contains(c.inputs, nil) {
		return nil
	}
	if t.isFunction && len(t.uses) == 1 && c.inputs[0].term.isFunction && strings.TrimSpace(t.node.Text) == t.uses[0].Text {
		return c.inputs[0] // the formula only names another function
	}
	var id any = t
	if t.rule != nil {
		id = t.rule
	}
	for _, other := range s.bindings[id] {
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
	s.bindings[id], s.made = append(s.bindings[id], c), append(s.made, c)
	return c
}

// source binds a quantity as it stands at a site.
func (s *scope) source(q quantity.Source, at *site) *cell {
	switch q := q.Declared().(type) {
	case *quantity.Param:
		return s.cell(s.lookup(q.Name))
	case *quantity.Key:
		c := s.cell(at.key(q))
		if c != nil && q.Type == quantity.Functions {
			for _, input := range c.inputs {
				input.require(max(q.Need, quantity.NeedCurve))
			}
		}
		c.require(max(q.Need, quantity.NeedCurve))
		return c
	case *quantity.Elsewhere:
		return s.elsewhere(q)
	case *quantity.Rule:
		return s.cell(at.rule(q))
	}
	return s.cell(at.f)
}

// elsewhere binds a quantity in each view that shows it.
func (s *scope) elsewhere(q *quantity.Elsewhere) *cell {
	c := &cell{term: &term{compute: (*env).list}}
	for _, p := range s.views {
		if slices.Contains(quantity.Walk(p.spec.Kind.Shows()...), q.Of.Declared()) {
			c.inputs = append(c.inputs, p.scope.source(q.Of, p.site))
		}
	}
	return s.shared(c)
}

// demand asks of a site's function what some quantities need, but no more than most.
func (s *scope) demand(at *site, most quantity.Need, sources ...quantity.Source) {
	for _, subject := range quantity.Among[*quantity.Subject](sources...) {
		if subject.Need > quantity.NeedCurve && most == quantity.NeedConvex {
			s.needFunction(at.f)
		}
		s.cell(at.f).require(min(subject.Need, most))
	}
}

// resolve binds the name that t uses.
func (s *scope) resolve(t *term, u use) *cell {
	if s.Report.Full() {
		return nil
	}
	name := s.canonical(u.Text)
	switch {
	case name == "f":
		s.needFunction(s.functionOf(t))
		return s.cell(s.functionOf(t))
	case s.lookup(name) != nil:
		return s.cell(s.lookup(name))
	}
	if c, exists := s.computed(name, u, t.site); exists {
		return c
	}
	if first := s.borrowed(name); first != nil {
		return s.cell(first)
	}
	if family := t.site.table.Get("for"); family == nil || family.Kind != source.Invalid { // or else it may give the name
		s.unknown(u, name)
	}
	return nil
}

// functionOf returns what f means in a term: in a parameter or a definition the scene's function, and elsewhere the view's.
func (r *reader) functionOf(t *term) *term {
	if t.name != "" {
		return r.top.f
	}
	return t.site.f
}

func (s *scope) unknown(u use, name string) {
	if s.Unread[name] {
		return
	}
	at, msg, hint := keys.Explain(u.node, expr.Unknown(u.Name, append(slices.Clone(s.order), "lower", "upper")))
	if len(s.declared[name]) > 0 {
		hint = "another view or a family has it for itself alone; give it a value in [params]"
	} else if stem, _, dotted := strings.Cut(name, "."); dotted && s.named[stem] != nil {
		hint = "the fields of " + stem + " are " + strings.Join(fieldNames(s.named[stem].rule), ", ")
	}
	for _, k := range view.Globals() {
		if k.Shorthand[name] != "" && s.root.Get(k.Name) != nil {
			return // its list has a fault
		} else if k.Shorthand[name] != "" {
			hint = k.Example
		}
	}
	s.misspelt = true
	// If the mistake is in the declaration instead, that name's disuse is the same fault.
	if meant, ok := strings.CutPrefix(hint, "did you mean "); ok {
		s.Unread[strings.TrimSuffix(meant, "?")] = true
	}
	s.Report.Fail(at, msg, hint)
}
