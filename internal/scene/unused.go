package scene

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"figgen/internal/draw/view"
	"figgen/internal/draw/view/kinds"
	"figgen/internal/formula/spell"
	"figgen/internal/quantity"
	"figgen/internal/scene/keys"
	"figgen/internal/scene/source"
)

// usedByViews returns the names that formulas need, and the built-in parameters that the views do.
func (r *reader) usedByViews() map[string]bool {
	used := r.usedNames(append(slices.DeleteFunc(slices.Clone(r.terms), func(t *term) bool { return t.name != "" }), r.top.f))
	maps.Copy(used, r.inViews)
	return used
}

// paramsOfViews returns the built-in parameters that the views use, or may.
func (r *reader) paramsOfViews() map[string]bool {
	used := map[string]bool{}
	for _, kind := range kinds.All() {
		if r.viewsInDoubt || slices.ContainsFunc(r.views, func(p *panel) bool { return p.spec.Kind == kind }) {
			for _, p := range kind.Params() {
				used[p.Name] = true
			}
		}
	}
	for _, kind := range r.resultKinds() {
		for _, p := range quantity.Among[*quantity.Param](kind.Results...) {
			used[p.Name] = used[p.Name] || p.Later
		}
	}
	for _, p := range quantity.Among[*quantity.Param](r.variantRules...) {
		used[p.Name] = true
	}
	maps.DeleteFunc(used, func(_ string, isUsed bool) bool { return !isUsed })
	return used
}

// usedNames returns the names that the given terms need, at first or second
// hand. A value that is overridden counts, as it is in force without the flag.
func (r *reader) usedNames(roots []*term) map[string]bool {
	used := map[string]bool{}
	var visit func(name string)
	visit = func(name string) {
		if used[name] {
			return
		}
		used[name] = true
		roots = append(roots, r.declared[name]...)
		if r.declared[name] != nil {
			return
		}
		if whole, _, isPart := partOf(name); isPart {
			visit(whole)
		}
		for _, plane := range []bool{false, true} {
			if rule, _ := fieldNamed(name, plane); rule != nil {
				for _, p := range quantity.Among[*quantity.Param](rule) {
					visit(p.Name)
				}
			}
		}
	}
	for name := range r.Unread {
		visit(name)
	}
	for _, p := range r.builtins {
		roots = append(roots, r.declared[p.Name]...)
	}
	for i := 0; i < len(roots); i++ {
		for _, u := range roots[i].uses {
			if !u.assigned {
				visit(r.canonical(u.Text))
			}
		}
	}
	return used
}

// reportUnused tells of each name that is given a meaning to no purpose.
func (r *reader) reportUnused(used map[string]bool) {
	if r.Overlong() || r.misspelt { // what was not read, or not understood, may use any of them
		return
	}
	for _, name := range r.order {
		if used[name] || r.Unread[name] {
			continue
		}
		for i, t := range r.declared[name] {
			if !r.Report.Full() && (i == 0 || r.builtin(name) != nil) {
				r.unused(t, "nothing", used)
			}
		}
	}
}

// warnOfUnshown tells of each item of a list such as [[method]] that no view shows and no formula names.
func (r *reader) warnOfUnshown(used map[string]bool) {
	named := map[*source.Node]bool{}
	for name := range used {
		stem, _, _ := strings.Cut(name, ".")
		whole, _, _ := partOf(stem)
		if v := cmp.Or(r.named[stem], r.shorthands[stem], r.shorthands[whole]); v != nil && r.declared[name] == nil {
			named[v.item.node] = true
		}
	}
	for _, k := range kinds.Globals() {
		for _, n := range r.root.Get(k.Name).All() {
			if !named[n] && !slices.ContainsFunc(r.views, func(p *panel) bool {
				only := p.site.table.Get("only")
				return slices.Contains(view.GlobalsAmong(p.spec.Kind.Shows()), k) && (only.AsText() == "" || only.Text == n.Get("name").AsText())
			}) {
				r.Report.Warn(n.Place, "no view shows this "+k.Noun, `add a view of the kind "iterates" or "convergence"`)
			}
		}
	}
}

// WarnOfUndrawn gives a warning for each mark of view i that shows in no frame, unless one has told why.
func (s *Scene) WarnOfUndrawn(i int, marks []view.Undrawn) Problems {
	var report source.Report
	table, automatic := s.panels[i].site.table, s.Views[i].X == nil && s.Views[i].Y == nil
	isTold := func(n *source.Node) bool {
		return n.IsGiven() && slices.ContainsFunc(s.Warnings, func(w Problem) bool { return w.Line == n.Line() })
	}
	for _, u := range marks {
		switch n, this := table.Get(u.List.Name).Items[u.Index], "this "+u.List.Noun; {
		case s.Pinned, slices.ContainsFunc(n.Items, isTold), isTold(table.Get("xscale")), isTold(table.Get("yscale")):
		case u.Beside && automatic:
			report.Warn(n.Place, this+" lies far from the subject of the view, so it is not drawn", "give the view an x and a y that hold it")
		case u.Exists && automatic:
			report.Warn(n.Place, this+" is empty everywhere in the view's window, so it is not drawn", "")
		case u.Exists:
			report.Warn(n.Place, "nothing of "+this+" is in the view's window, so it is not drawn", "widen x or y")
		case n.Get("when") != nil:
			report.Warn(n.Get("when").Place, "there is no frame in which this holds and the "+u.List.Noun+" has a value, so it is not drawn", "")
		default:
			report.Warn(n.Place, this+" has no value in any frame, so it is not drawn", "")
		}
	}
	return report.Warnings()
}

// WarnOfView places a warning about view i as a whole.
func (s *Scene) WarnOfView(i int, msg, hint string) Problems {
	var report source.Report
	site := s.panels[i].site
	report.Warn(cmp.Or(site.table.Get("kind"), site.f.node).Place, msg, hint)
	return report.Warnings()
}

// unused reports that `who` uses a term. A built-in parameter only warns, unless it is swept.
func (r *reader) unused(t *term, who string, used map[string]bool) {
	name := source.Brief(t.name)
	msg := fmt.Sprintf("%s uses %s", who, name)
	switch {
	case !t.node.IsGiven(), name == "xbar": // eval gives f(x̄) for every scene
	case r.builtin(t.name) == nil:
		r.Report.Fail(t.key, msg, r.unusedHint(t, used))
	case t.isSwept():
		r.Report.Fail(t.key, msg+", so every frame would be the same", r.kindsUsing(name))
	default:
		r.Report.Warn(t.key, msg, r.kindsUsing(name))
	}
}

func (r *reader) unusedHint(t *term, used map[string]bool) string {
	var candidates []string
	for _, p := range r.builtins {
		candidates = append(append(candidates, p.Name), p.Aliases...)
	}
	for name := range used {
		if name != t.name && r.declared[name] != nil {
			candidates = append(candidates, name)
		}
	}
	if home := keys.Home(t.name); home != "" && (len(t.name) > 1 || t.node.Is(source.List)) {
		return fmt.Sprintf("the key %s belongs %s", t.name, home)
	}
	whole, _, _ := partOf(t.name)
	if r.symbols[whole] != nil {
		return fmt.Sprintf("give both parts at once: %s = [1, 2]", whole)
	}
	if matrix, _, _ := partOf(whole); r.symbols[matrix] != nil {
		return fmt.Sprintf(`give all parts at once; one that moves is a formula: %s = [["t", 1], [0, 1]]`, matrix)
	}
	if meant, ok := spell.Nearest(t.name, candidates); ok {
		return "did you mean " + r.canonical(meant) + "?"
	}
	return "use it in a formula, or remove it"
}

// kindsUsing is the hint for a built-in parameter that has no effect.
func (r *reader) kindsUsing(param string) string {
	return "it matters in these kinds of view: " + strings.Join(kindsWith(r.builtin(param)), ", ")
}

// WarnOfIdle gives a warning for each entry of `hide` that changes none of the views that have it.
func (s *Scene) WarnOfIdle(changes func(view int, part string) bool) Problems {
	var report source.Report
	var entries []*source.Node
	useful := map[source.Place]bool{}
	for i, p := range s.panels {
		for _, n := range p.site.table.Get("hide").All() {
			entries, useful[n.Place] = append(entries, n), useful[n.Place] || s.Pinned || changes(i, n.Text)
		}
	}
	for _, n := range entries {
		if !useful[n.Place] {
			report.Warn(n.Place, fmt.Sprintf("hiding %q changes nothing, since no such part is drawn here", n.Text), "")
		}
	}
	return report.Warnings()
}
