package scene

import (
	"errors"

	"figgen/internal/quantity"
	"figgen/internal/scene/keys"
	"figgen/internal/scene/source"
	"figgen/internal/scene/steps"
)

// site is where a term stands: the scene itself, a view, or an item of a list.
// It gives the function and the keys that quantities need.
type site struct {
	parent   *site
	table    *source.Node // nil for the scene and for a default view
	f        *term
	isItem   bool
	optional bool // it is a mark, which a frame may do without
	keys     map[*quantity.Key]*term
	rules    map[*quantity.Rule]*term
	fields   map[string]*term
}

func newSite(parent *site, table *source.Node, f *term) *site {
	return &site{parent: parent, table: table, f: f, keys: map[*quantity.Key]*term{}, rules: map[*quantity.Rule]*term{}, fields: map[string]*term{}}
}

// view returns the site of the view that this one is in, or else that of the scene.
func (s *site) view() *site {
	for s.parent != nil && s.isItem {
		s = s.parent
	}
	return s
}

// key returns the term for a key of the site, or for a global one; or nil.
func (s *site) key(k *quantity.Key) *term {
	for k.Global && s.parent != nil {
		s = s.parent
	}
	return s.keys[k]
}

// rule returns the term that computes a rule here.
func (s *site) rule(r *quantity.Rule) *term {
	if s.rules[r] == nil {
		t := s.record(r.Needs)
		t.rule, t.compute, s.rules[r] = r, (*env).derive, t
	}
	return s.rules[r]
}

// record returns the term whose value is the quantity.Values of some sources.
func (s *site) record(sources []quantity.Source) *term {
	t := &term{site: s, compute: func(e *env) *value {
		v, ok := e.values()
		if !ok {
			return nil
		}
		return &value{data: v}
	}}
	for _, source := range sources {
		t.needs = append(t.needs, source.Declared())
	}
	return t
}

// values gathers what the term needs. It fails if a function could not be prepared.
func (e *env) values() (quantity.Values, bool) {
	t := e.cell.term
	v := quantity.Values{Sources: t.needs, Entries: make([]quantity.Entry, len(t.needs)), Origin: e.cell}
	for i, input := range e.cell.inputs[len(t.uses):][:len(t.needs)] {
		data := e.value(input).data
		if input.term.isFunction && data == nil {
			return v, false
		}
		if f, ok := data.(*quantity.Func); ok && input.term.isFunction {
			if k, ok := t.needs[i].(*quantity.Key); ok {
				data = quantity.Formula{Func: f, Typed: keys.Spelling(t.site.key(k).node)}
			}
		}
		v.Entries[i] = quantity.Entry{Value: data, Moves: e.moves(input)}
	}
	return v, true
}

// derive computes a rule. Its value is missing if anything that it needs is.
func (e *env) derive() *value {
	v, ok := e.values()
	if !ok {
		return nil
	}
	for i, need := range v.Sources {
		subject, isSubject := need.(*quantity.Subject)
		f, _ := v.Entries[i].Value.(*quantity.Func)
		if v.Entries[i].Value == missing.data || isSubject && !subject.Optional && !f.Meets(subject.Need) {
			return missing
		}
	}
	data, err := e.cell.term.rule.Compute(v)
	if t, ok := data.(interface{ FirstDoubt() error }); ok && err == nil {
		if doubt, ok := errors.AsType[*steps.Mistake](t.FirstDoubt()); ok {
			e.Warn(doubt.At, doubt.Msg, doubt.Hint)
		}
	}
	if err == nil {
		return &value{data: data}
	}
	if placed, ok := errors.AsType[*steps.Mistake](err); ok {
		if w := e.scene.Sweep; w != nil && w.Over == "k" { // the message has its step
			defer func(before bool) { e.quiet = before }(e.quiet)
			e.quiet = true
		}
		return e.fail(placed.At, placed.Msg, placed.Hint)
	}
	fault, ok := errors.AsType[*quantity.Fault](err)
	if !ok {
		fault = &quantity.Fault{At: quantity.Drawn, Msg: err.Error()}
		if keys := quantity.Among[*quantity.Key](v.Sources...); keys != nil {
			fault.At = keys[0]
		}
	}
	return e.fail(e.cell.nodeOf(fault).Place, fault.Error(), fault.Hint)
}
