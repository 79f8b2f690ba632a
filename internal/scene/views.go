package scene

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"figgen/internal/draw/view"
	"figgen/internal/scene/source"
)

// viewTerms is a view as the file gives it.
type viewTerms struct {
	view.Spec
	node          *source.Node // nil for a default view
	f             *term
	own           map[string]*term
	levels, start *term // nil when not given
	curves        []captioned[*term]
	labels        []captioned[*term]
}

// captioned is a curve, a point or a parameter, with its text or name.
type captioned[T any] struct {
	what T
	text string
}

// terms lists what the view computes, other than its parameters.
func (v *viewTerms) terms() []*term {
	list := []*term{v.f, v.levels, v.start}
	for _, c := range slices.Concat(v.curves, v.labels) {
		list = append(list, c.what)
	}
	return slices.DeleteFunc(list, func(t *term) bool { return t == nil })
}

// views reads the [[view]] tables or `views`, and leaves out any whose kind is faulty.
func (r *reader) views(root *source.Node, swept *term) []*viewTerms {
	list, short := root.Get("view"), root.Get("views")
	switch {
	case list == nil && short == nil:
		return r.defaultViews(swept)
	case list == nil:
		list = short
	case short != nil:
		r.rejectAt(short, short.Key, "views and [[view]] cannot both be given", "write each of these as a [[view]] table")
	}
	if list.Is(source.List) && len(list.Items) == 0 {
		r.reject(list, "the list of views is empty", "leave it out for the default views")
	}
	var views []*viewTerms
	for _, n := range items(list) {
		name := textOf(n.Get("kind"))
		if i := slices.IndexFunc(view.Kinds(), func(k *view.Kind) bool { return k.Name == name }); i >= 0 {
			views = append(views, r.view(n, view.Kinds()[i]))
		} else {
			r.excuse(n)
		}
	}
	r.viewsInDoubt = len(views) == 0 || len(views) < len(list.Items)
	return views
}

func (r *reader) defaultViews(swept *term) []*viewTerms {
	kinds := []*view.Kind{view.Primal, view.Dual, view.Graph}
	switch {
	case r.excused["views"] || r.excused["view"]:
		kinds, r.viewsInDoubt = nil, true
	case swept == nil:
	case swept.name == "lambda" && !r.usedNames([]*term{r.f})["lambda"]:
		kinds = []*view.Kind{view.Brondsted}
	case swept.name == "eps":
		kinds[2] = view.EpsGraph
	}
	var views []*viewTerms
	for _, kind := range kinds {
		views = append(views, &viewTerms{Spec: view.Spec{Kind: kind}, f: r.f})
	}
	return views
}

func (r *reader) view(n *source.Node, kind *view.Kind) *viewTerms {
	r.checkOwnKeys(n, kind)
	v := &viewTerms{node: n, f: r.f, own: map[string]*term{}, Spec: view.Spec{
		Kind: kind, X: windowOf(n.Get("x")), Y: windowOf(n.Get("y")), Hide: view.Hidden{},
		Title: optionalText(n.Get("title")), XLabel: optionalText(n.Get("xlabel")), YLabel: optionalText(n.Get("ylabel")),
	}}
	for _, part := range items(n.Get("hide")) {
		v.Hide[part.Text] = true
	}
	for _, p := range items(n.Get("params")) {
		if given(p) {
			v.Own, v.own[p.Name] = append(v.Own, p.Name), r.param(p)
		}
	}
	if f := n.Get("function"); f != nil {
		v.Function, v.f = spelling(f), r.formula(f, r.f)
	}
	keys := r.shape.of("view").item
	v.levels, v.start = r.list(n, keys, "levels", v.f), r.list(n, keys, "start", v.f)
	for _, c := range items(n.Get("curves")) {
		if c.Is(source.Table) {
			v.curves = append(v.curves, captioned[*term]{r.formula(c.Get("f"), v.f), textOf(c.Get("label"))})
		}
	}
	for _, l := range items(n.Get("labels")) {
		if l.Is(source.Table) {
			v.labels = append(v.labels, captioned[*term]{r.list(l, keys.of("labels").item, "at", v.f), textOf(l.Get("text"))})
		}
	}
	return v
}

// checkOwnKeys refuses the keys that belong to other kinds of view.
func (r *reader) checkOwnKeys(n *source.Node, kind *view.Kind) {
	for _, other := range view.Kinds() {
		for _, name := range other.Keys {
			if entry := n.Get(name); entry != nil && !slices.Contains(kind.Keys, name) {
				r.rejectAt(entry, entry.Key, fmt.Sprintf("%s does not apply to a %s view", name, kind.Name), fmt.Sprintf("it goes with kind = %q", other.Name))
			}
		}
	}
	if start := n.Get("start"); kind == view.CuttingPlanes && len(items(start)) == 0 {
		if start.Is(source.List) || start == nil && !r.partial[n] {
			r.report.Fail(n.Get("kind").Place, "a cutting-planes view needs starting points",
				"in its [[view]] table, give one on each side of the minimum: start = [-2, 2.5]")
		}
		n.Put("start", &source.Node{Place: n.Place})
	}
}

// list returns the term for a table's list of numbers, or nil when it is not given.
func (r *reader) list(table *source.Node, keys *shape, name string, f *term) *term {
	n := table.Get(name)
	if n == nil {
		return nil
	}
	t := r.numbers(n, *keys.of(name).item.limits, items(n)...)
	t.f = f
	return t
}

// narrowest is the least width of a window, relative to its ends, that leaves distinct numbers for its pixels.
const narrowest = 1e-13

func (r *reader) checkWindow(n *source.Node) {
	lo, hi := n.Items[0], n.Items[1]
	switch {
	case !lo.Is(source.Number) || !hi.Is(source.Number):
		n.Kind = source.Invalid
	case lo.Value > hi.Value:
		r.reject(n, "a window runs from low to high", fmt.Sprintf("write [%s, %s]", source.Brief(hi.Source()), source.Brief(lo.Source())))
	case hi.Value-lo.Value <= narrowest*max(math.Abs(lo.Value), math.Abs(hi.Value), 1e-280):
		r.reject(n, "the ends of this window are too close to draw anything between them", "")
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

// kindsUsing is the hint for a built-in parameter that has no effect.
func kindsUsing(param string) string {
	var kinds []string
	for _, k := range view.Kinds() {
		if k.Uses(param) {
			kinds = append(kinds, k.Name)
		}
	}
	return "it matters in these kinds of view: " + strings.Join(kinds, ", ")
}
