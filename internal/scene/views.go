package scene

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"figgen/internal/draw/view"
	"figgen/internal/quantity"
	"figgen/internal/scene/keys"
	"figgen/internal/scene/source"
)

// readViews reads the [[view]] tables or `views`, and leaves out any whose kind is faulty.
func (r *reader) readViews(root *source.Node, swept *term) {
	list, short := root.Get("view"), root.Get("views")
	switch {
	case list == nil && short == nil:
		r.defaultViews(swept)
		return
	case list == nil:
		list = short
	case short != nil:
		r.RejectAt(short, short.Key, "views and [[view]] cannot both be given", "write each of these as a [[view]] table")
	}
	if list.Is(source.List) && len(list.Items) == 0 {
		r.Reject(list, "the list of views is empty", "leave it out for the default views")
	}
	for _, n := range list.All() {
		if i := slices.IndexFunc(view.Kinds(), func(k *view.Kind) bool { return k.Name == n.Get("kind").AsText() }); i >= 0 {
			r.view(n, view.Kinds()[i])
		} else {
			r.Skip(n)
		}
	}
	r.viewsInDoubt = len(r.views) == 0 || len(r.views) < len(list.Items)
}

func (r *reader) defaultViews(swept *term) {
	if r.viewsInDoubt = r.Unread["views"] || r.Unread["view"]; r.viewsInDoubt {
		return
	}
	name := ""
	if swept != nil {
		name = swept.name
	}
	for _, kind := range view.Defaults(name, r.usedNames([]*term{r.top.f})[name]) {
		r.view(nil, kind)
	}
}

func (r *reader) view(n *source.Node, kind *view.Kind) {
	r.checkOwnKeys(n, kind)
	spec := &view.Spec{
		Kind: kind, Look: kind.Look, X: windowOf(n.Get("x")), Y: windowOf(n.Get("y")), Hide: view.Hidden{}, Given: map[*quantity.Key]bool{},
		Title: optionalText(n.Get("title")), XLabel: optionalText(n.Get("xlabel")), YLabel: optionalText(n.Get("ylabel")),
	}
	p := &panel{spec: spec, site: newSite(r.top, r.top.f), own: map[string]*term{}}
	for _, part := range n.Get("hide").All() {
		spec.Hide[part.Text] = true
	}
	for _, param := range n.Get("params").All() {
		if param.IsGiven() {
			p.order, p.own[param.Name] = append(p.order, param.Name), r.param(param, p.site)
		}
	}
	if f := n.Get("function"); f != nil {
		spec.Function, p.site.f = keys.Spelling(f), r.key(&quantity.Key{Type: quantity.Function}, f, r.top)
	}
	r.readKeys(n, kind.Keys(), p.site)
	spec.Group = fmt.Sprintln(kind.Name, spec.Function, spec.X, spec.Y)
	for _, k := range kind.Keys() {
		if spec.Given[k] = len(n.Get(k.Name).All()) > 0 || n.Get(k.Name).Is(^source.List); k.Distinct {
			spec.Group += outline(n.Get(k.Name))
		}
	}
	r.views = append(r.views, p)
}

// outline writes a value so that equal ones read alike, however they are laid out.
func outline(n *source.Node) string {
	if n == nil {
		return "[]"
	}
	text := "[" + strconv.Quote(keys.Spelling(n))
	for _, item := range n.Items {
		text += item.Name + outline(item)
	}
	return text + "]"
}

// checkOwnKeys refuses the keys that belong to other kinds of view, and asks for those that this kind requires.
func (r *reader) checkOwnKeys(n *source.Node, kind *view.Kind) {
	for _, other := range view.Kinds() {
		for _, k := range other.Keys() {
			if entry := n.Get(k.Name); entry != nil && !slices.ContainsFunc(kind.Keys(), func(own *quantity.Key) bool { return own.Name == k.Name }) {
				r.RejectAt(entry, entry.Key, fmt.Sprintf("%s does not apply to a %s view", k.Name, kind.Name), fmt.Sprintf("it goes with kind = %q", other.Name))
			}
		}
	}
	for _, k := range kind.Keys() {
		if entry := n.Get(k.Name); k.Example != "" && !entry.Is(^source.List) && len(entry.All()) == 0 {
			if entry.Is(source.List) || entry == nil && !r.Partial[n] {
				r.Report.Fail(n.Get("kind").Place, fmt.Sprintf("a %s view needs %s", kind.Name, cmp.Or(k.Noun, k.Name)), k.Example)
			}
			n.Put(k.Name, &source.Node{Place: n.Place})
		}
	}
}

func windowOf(n *source.Node) *[2]float64 {
	if !n.Is(source.List) {
		return nil
	}
	return &[2]float64{n.Items[0].Value, n.Items[1].Value}
}

func optionalText(n *source.Node) *string {
	if !n.Is(source.String) {
		return nil
	}
	return &n.Text
}

// kindsWith returns the names of the kinds of view that need a quantity.
func kindsWith(q quantity.Source) (names []string) {
	for _, k := range view.Kinds() {
		if slices.Contains(quantity.Walk(k.Shows()...), q.Declared()) && !slices.Contains(names, k.Name) {
			names = append(names, k.Name)
		}
	}
	return names
}

// strictKinds names the kinds of view that need a convex function.
var strictKinds = sync.OnceValue(func() string {
	names := kindsWith(quantity.Convex)
	return strings.Join(names[:len(names)-1], ", ") + " and " + names[len(names)-1]
})
