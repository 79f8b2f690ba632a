package scene

import (
	"cmp"
	"fmt"
	"slices"

	"figgen/internal/formula/syntax"
	"figgen/internal/quantity"
	"figgen/internal/scene/keys"
	"figgen/internal/scene/source"
)

// variant is an item that has a kind, such as a method.
type variant struct {
	list     *quantity.Key
	item     *term
	rule     *quantity.Rule
	assigned []string // names that are fields too
}

// items reads a list of tables.
func (r *reader) items(t *term, k *quantity.Key) {
	if k.Global && t.node.Is(source.List) && len(t.node.Items) == 0 {
		r.Reject(t.node, "the list of "+k.Noun+"s is empty", k.Example)
		t.broken, r.misspelt = true, true
	}
	rank := 0
	for i, n := range t.node.All() {
		if !n.Is(source.Table) {
			t.broken = true
			continue
		}
		typed := func(key quantity.Source) (string, bool) {
			entry := n.Get(key.Declared().(*quantity.Key).Name)
			return entry.AsText(), entry.IsGiven()
		}
		item := r.item(n, k, t.site, quantity.Item{Index: i, Rank: rank})
		if t.parts = append(t.parts, item); k.Counts == nil || k.Counts(typed) {
			rank++
		}
		if k.Check == nil || r.Partial[n] {
			continue
		}
		if fault := k.Check(typed); fault != nil {
			at := n.Place
			if fault.At != nil {
				at = n.Get(fault.At.Declared().(*quantity.Key).Name).Key
			}
			r.Report.Fail(at, fault.Msg, fault.Hint)
			item.broken = true
		}
	}
	t.compute = func(e *env) *value {
		var items []quantity.Item
		for _, c := range e.cell.inputs {
			items = append(items, e.value(c).data.([]quantity.Item)...)
		}
		if e.cell.moves() {
			e.weight += len(items)
		}
		return &value{data: items}
	}
}

// item reads one table of a list. Its value is a list too: of the members of its family that exist in a frame.
func (r *reader) item(n *source.Node, k *quantity.Key, parent *site, item quantity.Item) *term {
	at := newSite(parent, n, parent.f)
	at.isItem, at.optional = true, k.Repeats
	t := &term{node: n, site: at}
	own, rule := k.Keys, quantity.Source(nil)
	if k.Variants != nil {
		if own, rule = r.variant(t, k, &item); rule == nil {
			return t
		}
	}
	r.readKeys(n, own, at)
	var sources []quantity.Source
	for _, key := range own {
		sources = append(sources, key)
	}
	if rule != nil {
		sources = append(sources, rule)
	}
	body := at.record(sources)
	body.demands = true
	t.inner = []*term{r.test(n.Get("when"), at), body}
	names := r.family(t, n.Get("for"))

	t.compute = func(e *env) *value {
		lists, inner := e.cell.inputs[:len(t.parts)], e.cell.inputs[len(t.parts):]
		items, ok := e.eachMember(names, func(e *evaluation, member, members int) ([]quantity.Item, bool) {
			test := e.value(inner[0])
			if test == nil || test.data != true {
				return nil, test != nil
			}
			record := e.value(inner[1])
			if record == nil {
				return nil, false
			}
			it := item
			it.Values, it.Member, it.Members = record.data.(quantity.Values), member, members
			it.Moves = e.moves(inner[1]) || slices.ContainsFunc(lists, e.moves)
			if rule != nil {
				it.Result = it.Get(rule)
			}
			if slices.ContainsFunc(it.Entries, isMissing) {
				return nil, true
			}
			return []quantity.Item{it}, true
		})
		if !ok {
			return nil
		}
		return &value{data: items}
	}
	return t
}

func isMissing(entry quantity.Entry) bool {
	caption, _ := entry.Value.(quantity.Caption)
	return caption.Partial || entry.Value == missing.data
}

// test reads `when` or `until`.
func (r *reader) test(n *source.Node, at *site) *term {
	if n == nil {
		return &term{compute: constant(true)}
	}
	t := r.newTerm(n, at)
	test := parse(r, t, n, r.language.ParseComparisons)
	t.compute = func(e *env) *value {
		holds, err := test.Holds(e)
		if err != nil {
			return e.halt(n, err)
		}
		return &value{data: holds}
	}
	return t
}

// variant reads the kind and the name of an item, and returns its keys and its rule. After a fault there is no rule.
func (r *reader) variant(t *term, k *quantity.Key, item *quantity.Item) ([]*quantity.Key, quantity.Source) {
	n := t.node
	item.Name, item.Variant = n.Get("name").AsText(), n.Get("kind").AsText()
	i := slices.IndexFunc(k.Variants, func(v quantity.Variant) bool { return v.Name == item.Variant })
	if i < 0 {
		r.Skip(n)
		r.variantRules, t.broken, r.misspelt = append(r.variantRules, k.Variants[0].Rule), true, true
		return nil, nil
	}
	rule := k.Variants[i].Rule
	r.variantRules = append(r.variantRules, rule)
	own := slices.Clone(k.Keys)
	for _, key := range quantity.Among[*quantity.Key](rule) {
		if slices.Contains(own, key) {
			continue
		}
		if own = append(own, key); key.Example != "" && n.Get(key.Name) == nil {
			if t.broken = true; !r.Partial[n] {
				r.Report.Fail(n.Get("kind").Place, fmt.Sprintf("the %s %s needs %s", item.Variant, k.Noun, cmp.Or(key.Noun, key.Name)), "for example, write "+key.Example)
			}
		}
	}
	for _, other := range k.Variants {
		for _, key := range quantity.Among[*quantity.Key](other.Rule) {
			if entry := n.Get(key.Name); entry.IsGiven() && !slices.ContainsFunc(own, func(k *quantity.Key) bool { return k.Name == key.Name }) {
				r.RejectAt(entry, entry.Key, fmt.Sprintf("%s does not apply to the %s %s", key.Name, item.Variant, k.Noun), fmt.Sprintf("it goes with kind = %q", other.Name))
			}
		}
	}
	r.nameVariant(n.Get("name"), &variant{k, t, rule.Declared().(*quantity.Rule), r.program(n).Names})
	return own, rule
}

// nameVariant lets formulas find an item by its name, and the first of a list by its shorthands.
func (r *reader) nameVariant(n *source.Node, v *variant) {
	for short := range v.list.Shorthand {
		r.shorthands[short] = cmp.Or(r.shorthands[short], v)
	}
	if !n.Is(source.String) {
		return
	}
	switch name := syntax.CanonicalName(n.Text); {
	case keys.NameFault(name) != "":
		r.Reject(n, keys.NameFault(name), `a name may be "b" or "bundle"`)
	case r.named[name] != nil:
		r.Reject(n, fmt.Sprintf("another %s has the name %s", v.list.Noun, name), "")
	default:
		r.named[name] = v
	}
}
