package scene

import (
	"slices"
	"strings"

	"figgen/internal/quantity"
	"figgen/internal/scene/source"
)

// readKeys reads the declared keys of a table into a site.
func (r *reader) readKeys(table *source.Node, declared []*quantity.Key, at *site) {
	for _, k := range declared {
		if n := table.Get(k.Name); n != nil {
			at.keys[k] = r.key(k, n, at)
		}
	}
}

// key returns the term for the value of a declared key.
func (r *reader) key(k *quantity.Key, n *source.Node, at *site) *term {
	t := r.newTerm(n, at)
	switch word := strings.ToLower(strings.TrimSpace(n.AsText())); {
	case t.broken:
	case slices.Contains(k.Words, word):
		t.constant(word)
	case k.Type == quantity.Text:
		t.constant(n.Text)
	case k.Type == quantity.Function:
		r.formula(t)
	case k.Type == quantity.Items:
		r.items(t, k)
	default:
		r.numbers(t, k)
	}
	return t
}

func (r *reader) newTerm(n *source.Node, at *site) *term {
	t := &term{node: n, site: at, broken: n.Kind == source.Invalid}
	r.terms = append(r.terms, t)
	return t
}

func (t *term) constant(data any) {
	t.compute = func(*env) *value { return &value{data: data} }
}

func (r *reader) numbers(t *term, k *quantity.Key) {
	nodes := t.node.All()
	if k.Type == quantity.Number {
		nodes = []*source.Node{t.node}
	}
	operands := r.operands(t, nodes...)
	t.compute = func(e *env) *value {
		numbers, ok := e.numbers(operands, r.limitsOf(k))
		switch {
		case !ok:
			return nil
		case k.Type == quantity.Number:
			return &value{data: numbers[0]}
		case k.Type == quantity.Position:
			return &value{data: quantity.Point(numbers)}
		}
		return &value{data: numbers}
	}
}

func (r *reader) items(t *term, k *quantity.Key) {
	var sources []quantity.Source
	for _, own := range k.Keys {
		sources = append(sources, own)
	}
	for _, n := range t.node.All() {
		if n.Is(source.Table) {
			at := newSite(t.site, t.site.f)
			r.readKeys(n, k.Keys, at)
			t.parts = append(t.parts, at.record(sources))
		}
	}
	t.compute = func(e *env) *value {
		var items []quantity.Item
		for _, c := range e.cell.inputs {
			v := e.value(c).data.(quantity.Values)
			if !slices.ContainsFunc(v.Entries, func(entry quantity.Entry) bool { return entry.Value == missing.data }) {
				items = append(items, quantity.Item{Values: v, Moves: e.moves(c)})
			}
		}
		return &value{data: items}
	}
}
