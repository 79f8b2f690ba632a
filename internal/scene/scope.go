package scene

import (
	"cmp"
	"maps"
	"slices"

	"figgen/internal/quantity"
)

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

// source binds a quantity as it stands at a site.
func (s *scope) source(q quantity.Source, at *site) *cell {
	switch q := q.Declared().(type) {
	case *quantity.Param:
		if t := s.lookup(q.Name); t == nil || t.varies != byStep || q.Name == "k" {
			return s.cell(t)
		}
		return s.cell(s.symbols[q.Name]) // what a method assigns hides it only from formulas
	case *quantity.Key:
		c := s.cell(at.key(q))
		if q.Unless != nil && at.key(q.Unless) != nil {
			c.require(quantity.NeedCurve)
			return c
		}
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
		if subject.Need > quantity.NeedCurve && !subject.Optional && most == quantity.NeedConvex {
			s.needFunction(at.f)
		}
		s.cell(at.f).require(min(subject.Need, most))
	}
}
