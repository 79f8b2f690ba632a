package scene

import (
	"cmp"
	"fmt"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/draw/view/kinds"
	"figgen/internal/formula/expr"
	"figgen/internal/formula/phrase"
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
		if !r.view(n, n.Get("kind").AsText()) {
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
	names, defaults := kinds.Defaults(r.plane, r.variantRules != nil, name, r.usedNames([]*term{r.top.f})[name]), r.root.Get("defaults")
	if kind := defaults.Get("kind"); kind != nil {
		names = []string{kind.AsText()}
	}
	for _, kind := range names {
		var n *source.Node
		if defaults != nil {
			n = &source.Node{Kind: source.Table, Place: defaults.Place}
			n.Put("kind", new(*cmp.Or(defaults.Get("kind"), &source.Node{Place: defaults.Place})))
			r.Partial[n] = r.Partial[defaults]
		}
		r.viewsInDoubt = !r.view(n, kind) && n != nil || r.viewsInDoubt
	}
}

// view reads the table of a view, which is nil for a default one, and reports whether its kind is sound.
func (r *reader) view(n *source.Node, name string) bool {
	if kinds.Named(name, false) == nil && kinds.Named(name, true) == nil {
		return false
	}
	settle := r.inherit(n, name)
	spec := &view.Spec{
		X: windowOf(n.Get("x")), Y: windowOf(n.Get("y")), Hide: view.Hidden{}, Given: map[*quantity.Key]int{},
		Title: optionalText(n.Get("title")), XLabel: optionalText(n.Get("xlabel")), YLabel: optionalText(n.Get("ylabel")),
	}
	p := &panel{spec: spec, site: newSite(r.top, n, r.top.f), own: map[string]*term{}}
	for _, part := range n.Get("hide").All() {
		spec.Hide[part.Text] = true
	}
	for _, param := range n.Get("params").All() {
		if param.IsGiven() {
			p.order, p.own[param.Name] = append(p.order, param.Name), r.param(param, p.site)
		}
	}
	if f := n.Get("function"); f != nil {
		spec.Function, p.site.f = keys.Spelling(f), r.key(&quantity.Key{Type: quantity.Function, Sizes: [2]int{1, 2}}, f, r.top)
	}
	if spec.Kind = r.kindOf(p, name); spec.Kind == nil {
		return false
	}
	settle(spec.Kind)
	r.checkOwnKeys(n, spec.Kind)
	r.readKeys(n, spec.Kind.Keys(), p.site)
	spec.Look = r.look(n, spec)
	spec.Group = fmt.Sprintln(name, spec.Function, spec.X, spec.Y, spec.Look)
	for _, k := range spec.Kind.Keys() {
		if entry := n.Get(k.Name); entry != nil {
			spec.Given[k] = len(entry.All())
		}
		if k.Distinct {
			spec.Group += keys.Outline(n.Get(k.Name))
		}
	}
	if spec.Settle(); !spec.HasMarks() && len(spec.Kind.Globals()) == 0 {
		r.needFunction(p.site.f)
	}
	r.views = append(r.views, p)
	return true
}

// kindOf returns the kind that suits the variables of what a view draws, or nil after a fault.
func (r *reader) kindOf(p *panel, name string) *view.Kind {
	n, plane := p.site.table, r.variables(p.site.f) == 2
	if line := kinds.Named(name, false); line != nil && len(line.Globals()) > 0 && !p.site.f.isFunction {
		plane = r.startsInPlane()
	} else if line != nil && line.Instead != nil && len(n.Get(line.Instead.Name).All()) > 0 {
		// The list stands in place of f, so its functions decide. Beside an f of one variable, they lie over graphs unless there are levels.
		plane = (plane || n.Get("levels") != nil || n.Get("filled").IsTrue()) && slices.ContainsFunc(n.Get(line.Instead.Name).Items, func(item *source.Node) bool {
			f, err := r.language.Parse(item.Get(line.Instead.Short).AsText())
			return err == nil && r.variables(&term{site: p.site, isFunction: true, formulas: []*expr.Formula{f}}) == 2
		})
	}
	kind, at := kinds.Named(name, plane), cmp.Or(n.Get("kind"), r.top.f.node).Place
	switch {
	case kind != nil || p.site.f.broken:
	case plane:
		r.Report.Fail(at, kinds.Named(name, !plane).Noun()+" needs a function of one variable, and this one has two", kinds.OneVariableHint)
	default:
		r.Report.Fail(at, kinds.Named(name, !plane).Noun()+" needs a function of two variables", `write a formula in x and y, or start it with "f(x, y) ="`)
	}
	return kind
}

// look reads the keys that choose how a view's axes and legend are drawn.
func (r *reader) look(n *source.Node, spec *view.Spec) view.Look {
	look := spec.Kind.Look
	if axes := n.Get("axes"); axes != nil {
		look.Axes = map[string]mark.Axes{"arrows": mark.ArrowAxes, "none": mark.NoAxes}[axes.AsText()]
	}
	if aspect := n.Get("aspect"); aspect != nil {
		look.EqualAspect, look.AspectGiven = aspect.AsText() == "equal", true
	}
	if legend := n.Get("legend"); legend != nil {
		look.InlineLegend = legend.AsText() == "inline"
	}
	for axis, scale := range map[string]*mark.Scale{"x": &look.XScale, "y": &look.YScale} {
		given := n.Get(axis + "scale")
		if given != nil {
			*scale = map[string]mark.Scale{"log": mark.Log}[given.AsText()]
		}
		switch ends := windowOf(n.Get(axis)); {
		case *scale != mark.Log:
		case ends != nil && ends[0] <= 0:
			r.Report.Fail(n.Get(axis).Items[0].Place, "a log axis needs a window above 0, and this starts at "+phrase.Number(ends[0]), "start it above 0, or leave "+axis+" out")
		case given != nil && spec.Kind.Plane && spec.Kind.EqualAspect:
			r.Report.Fail(given.Place, "a view of the plane has linear axes", "")
		}
	}
	return look
}

// checkOwnKeys refuses the keys that belong to other kinds of view, and asks for those that this kind requires.
func (r *reader) checkOwnKeys(n *source.Node, kind *view.Kind) {
	alike := slices.DeleteFunc(kinds.All(), func(k *view.Kind) bool { return k.Plane != kind.Plane })
	for _, other := range append(alike, kinds.All()...) {
		hint := fmt.Sprintf("it goes with kind = %q", other.Name)
		if other.Plane != kind.Plane {
			hint += " and a function of " + map[bool]string{false: "one variable", true: "two variables"}[other.Plane]
		}
		for _, k := range other.Keys() {
			if entry := n.Get(k.Name); entry != nil && !slices.ContainsFunc(kind.Keys(), func(own *quantity.Key) bool { return own.Name == k.Name }) {
				r.RejectAt(entry, entry.Key, fmt.Sprintf("%s does not apply to %s", k.Name, kind.Noun()), hint)
			}
		}
	}
	for _, k := range kind.Keys() {
		if entry := n.Get(k.Name); k.Example != "" && !entry.Is(^source.List) && len(entry.All()) == 0 {
			if entry.Is(source.List) || entry == nil && !r.Partial[n] {
				r.Report.Fail(n.Get("kind").Place, fmt.Sprintf("%s needs %s", kind.Noun(), cmp.Or(k.Noun, k.Name)), k.Example)
			}
			n.Put(k.Name, &source.Node{Place: n.Place})
		}
	}
	for _, k := range kind.Globals() {
		if r.root.Get(k.Name) == nil && !r.Partial[r.root] {
			r.Report.Fail(n.Get("kind").Place, fmt.Sprintf("%s needs a [[%s]] table", kind.Noun(), k.Name), k.Example)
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
	for _, k := range kinds.All() {
		if slices.Contains(quantity.Walk(k.Shows()...), q.Declared()) && !slices.Contains(names, k.Name) {
			names = append(names, k.Name)
		}
	}
	return names
}
