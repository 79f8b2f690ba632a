package scene

import (
	"errors"
	"slices"

	"figgen/internal/quantity"
	"figgen/internal/scene/keys"
	"figgen/internal/scene/source"
)

// site is where a term stands: the scene itself, a view, or an item of a list.
// It gives the function and the keys that quantities need.
type site struct {
	parent *site
	f      *term
	keys   map[*quantity.Key]*term
	rules  map[*quantity.Rule]*term
	fields map[string]*term
}

func newSite(parent *site, f *term) *site {
	return &site{parent: parent, f: f, keys: map[*quantity.Key]*term{}, rules: map[*quantity.Rule]*term{}, fields: map[string]*term{}}
}

// key returns the term that the site, or one round it, gives for a key; or nil.
func (s *site) key(k *quantity.Key) *term {
	for ; s != nil; s = s.parent {
		if t := s.keys[k]; t != nil {
			return t
		}
	}
	return nil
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
		if data := v.Entries[i].Value; data == missing.data || isSubject && !data.(*quantity.Func).Meets(subject.Need) {
			return missing
		}
	}
	data, err := e.cell.term.rule.Compute(v)
	if err == nil {
		return &value{data: data}
	}
	fault, ok := errors.AsType[*quantity.Fault](err)
	if !ok {
		fault = &quantity.Fault{At: quantity.Among[*quantity.Key](v.Sources...)[0], Msg: err.Error()}
	}
	return e.fail(e.cell.nodeOf(fault).Place, fault.Error(), fault.Hint)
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
	return c.term.site.f.node
}
