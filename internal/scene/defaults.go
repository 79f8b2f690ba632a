package scene

import (
	"slices"

	"figgen/internal/draw/view"
	"figgen/internal/draw/view/kinds"
	"figgen/internal/quantity"
	"figgen/internal/scene/source"
)

// inherit gives the table of a view the keys of [defaults] that it lacks. It returns a function that
// takes back those which the view's kind does not take, since they may decide which kind that is.
func (r *reader) inherit(n *source.Node, name string) (settle func(*view.Kind)) {
	var added []*source.Node
	for _, entry := range r.root.Get("defaults").All() {
		if n.Get(entry.Name) == nil && (takes(kinds.Named(name, false), entry.Name) || takes(kinds.Named(name, true), entry.Name)) {
			own := *entry
			n.Put(entry.Name, &own)
			added = append(added, &own)
		}
	}
	return func(kind *view.Kind) {
		if added == nil {
			return
		}
		for _, entry := range n.Clear() {
			if !slices.Contains(added, entry) || takes(kind, entry.Name) {
				n.Put(entry.Name, entry)
			}
		}
	}
}

// takes reports whether a kind, which may be nil, takes a key of views: one of its own, or one that is no kind's own.
func takes(kind *view.Kind, name string) bool {
	owns := func(k *view.Kind) bool {
		return slices.ContainsFunc(k.Keys(), func(key *quantity.Key) bool { return key.Name == name })
	}
	return kind != nil && (owns(kind) || !slices.ContainsFunc(kinds.All(), owns))
}

// inherits reports whether a view has a key from [defaults].
func (r *reader) inherits(p *panel, name string) bool {
	own, shared := p.site.table.Get(name), r.root.Get("defaults").Get(name)
	return own != nil && shared != nil && own.Place == shared.Place
}

// reportIdleDefaults tells of each key of [defaults] that reaches no view.
func (r *reader) reportIdleDefaults() {
	for _, entry := range r.root.Get("defaults").All() {
		if r.viewsInDoubt || entry.Kind == source.Invalid || slices.ContainsFunc(r.views, func(p *panel) bool { return r.inherits(p, entry.Name) }) {
			continue
		}
		why := "no view takes it"
		if slices.ContainsFunc(r.views, func(p *panel) bool { return takes(p.spec.Kind, entry.Name) }) {
			why = "each view that takes it gives its own"
		}
		r.Skip(entry)
		r.Report.Warn(entry.Key, "the default "+entry.Name+" changes nothing: "+why, "")
	}
}
