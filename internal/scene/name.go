package scene

import (
	"slices"
	"strings"

	"figgen/internal/draw/view/kinds"
	"figgen/internal/formula/expr"
	"figgen/internal/scene/keys"
	"figgen/internal/scene/source"
)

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
		if t.isFunction && isSecondVariable(name) {
			s.Report.Warn(u.place(), name+" is the name of a family, so it is not a variable here and takes the family's first value",
				"for two variables, give the family another name")
		}
		return s.cell(first)
	}
	if family := t.site.table.Get("for"); family == nil || family.Kind != source.Invalid { // or else it may give the name
		s.unknown(u, name)
	}
	return nil
}

// isSecondVariable reports whether a formula with this name has two variables, when nothing gives it a value.
func isSecondVariable(name string) bool {
	f, err := expr.Scope{}.Parse(name)
	return err == nil && f.Variables() == 2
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
		hint = "the fields of " + stem + " are " + strings.Join(s.named[stem].fields(), ", ")
	}
	if s.own["xk"] != nil && s.own["xk"].varies == byStep && strings.HasPrefix(hint, "the variable is") {
		hint = "assign it in next, or give it a value in state or [params]; the present point is xk"
	}
	for _, k := range kinds.Globals() {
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

// canonical returns the one spelling of a parameter's name.
func (r *reader) canonical(name string) string {
	if len(r.declared[name]) > 0 {
		return name
	}
	return keys.Canonical(name)
}

// declare records that a term, whose name is typed at a place, gives that name a meaning.
func (r *reader) declare(t *term, at source.Place) {
	t.key = at
	earlier := r.declared[t.name]
	if len(earlier) == 0 {
		r.order = append(r.order, t.name)
	} else if earlier[0].isFunction {
		r.Report.Fail(at, source.Brief(t.name)+" is a function in [define], so it cannot be a parameter too", "")
		t.broken = true
	}
	r.declared[t.name] = append(earlier, t)
}
