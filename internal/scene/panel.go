package scene

import (
	"cmp"
	"slices"

	"figgen/internal/draw/view"
	"figgen/internal/draw/view/kinds"
	"figgen/internal/quantity"
)

// panel is a view as the file gives it, or the scene itself, and the cell that computes its frames.
type panel struct {
	spec  *view.Spec // nil for the scene itself
	site  *site
	own   map[string]*term // the parameters that it sets for itself
	order []string         // their names

	scope  *scope
	record *cell
	moving bool // the picture depends on the swept parameter

	// What `eval` gives for it.
	listed   []*quantity.Param
	usersOwn map[string]bool // which of those are not built in
	results  []*quantity.Rule
}

// bind makes the cells of a scene, and reports the names that are unknown or unused.
func (r *reader) bind(s *Scene, swept *term) {
	used := r.usedByViews()
	borrowed := map[string]*term{} // the scene itself takes what only views give from the first of them
	for _, p := range r.views {
		defaults := r.defaults(p)
		for _, layer := range []map[string]*term{defaults, p.own} {
			for name, t := range layer {
				borrowed[name] = cmp.Or(borrowed[name], t)
			}
		}
		p.scope = r.newScope(p.own, defaults)
	}
	for _, p := range r.views {
		p.scope.bindView(p, swept, used)
	}
	s.panels, s.parameters = r.views, r.parameters(used)
	s.main = r.newScope(nil, borrowed).bindScene(s.parameters, used)
	r.reportUnused(used)
	r.warnOfUnshown(used)
	for _, p := range r.views {
		p.scope = nil
	}
	if s.Sweep != nil && !slices.ContainsFunc(s.panels, func(p *panel) bool { return p.moving }) {
		r.Report.Warn(swept.key, "no view depends on "+swept.name+", so every frame is the same picture", "")
	}
}

// defaults declares the parameters of a view that the scene has no value for.
func (r *reader) defaults(p *panel) map[string]*term {
	defaults := map[string]*term{}
	for _, param := range p.spec.Kind.Params() {
		if k, ok := param.Default.(*quantity.Key); ok {
			list := p.site.key(k).node
			defaults[param.Name] = r.param(implied(param, float64(max(1, len(list.Items))), list.Place), p.site)
		} else if r.symbols[param.Name] == nil && param.Later {
			defaults[param.Name] = r.param(implied(param, param.Default.(float64), r.root.Place), p.site)
		}
	}
	return defaults
}

// bindView binds what a view draws. It skips the parameters that it has no use for: λ = √ε may be 0 in a primal view.
func (s *scope) bindView(p *panel, swept *term, used map[string]bool) {
	kind := p.spec.Kind
	shows := quantity.Walk(kind.Shows()...)
	s.demand(p.site, quantity.NeedConvex, shows...)
	for _, q := range shows {
		s.source(q, p.site)
	}
	for _, c := range s.cells {
		p.moving = p.moving || c != nil && c.moves()
	}
	for t := range s.touched {
		p.moving = p.moving || t.isSwept()
	}
	for _, k := range view.AxisLabels {
		if c := s.source(k, p.site); c != nil && c.moves() {
			s.Report.Fail(c.term.node.Place, "the label of an axis is the same in every frame, so it cannot print a value that moves", "put the value in the title")
		}
	}
	for _, name := range p.order {
		if !s.touched[p.own[name]] && used[name] && !s.Report.Failed() && !s.inherits(p, "params") {
			s.unused(p.own[name], "nothing in this view", used)
		}
	}

	// A view has results of its own where its keys, parameters or function make them differ from the scene's.
	if p.results = resultsOf(kind, true); p.results == nil && (p.order != nil || p.spec.Function != "") {
		p.results = resultsOf(kind, false)
	}
	var names []string
	for _, param := range kind.Params() {
		names = append(names, param.Name)
	}
	shown := p.order
	if swept != nil {
		shown = append([]string{swept.name}, shown...)
	}
	for _, name := range shown {
		p.spec.Shown = append(p.spec.Shown, s.parameter(name))
		shows = append(shows, s.parameter(name))
	}
	s.finish(p, shows, append(names, p.order...), nil)
}

// bindScene binds the scene's own results. They list every parameter, so all of those are checked here.
func (s *scope) bindScene(parameters []Parameter, used map[string]bool) *panel {
	p := &panel{site: s.top, results: quantity.Among[*quantity.Rule](quantity.Height)}
	for _, kind := range s.resultKinds() {
		for _, rule := range resultsOf(kind, false) {
			if !slices.Contains(p.results, rule) {
				p.results = append(p.results, rule)
			}
		}
	}
	s.demand(s.top, quantity.NeedCurve, quantity.Height)
	sources := []quantity.Source{view.TitleKey}
	for _, k := range kinds.Globals() {
		sources = append(sources, k)
	}
	for _, param := range s.builtins {
		sources = append(sources, param)
	}
	names := []string{"xbar", "eps"}
	for _, param := range parameters {
		names = append(names, param.Name)
	}
	s.finish(p, append(sources, quantity.Drawn), names, used)
	return p
}

// resultKinds returns the kinds whose results are the scene's own, in the order of their table. With two
// variables the first default view always counts, and it stands in for a view of another number of variables.
func (r *reader) resultKinds() (all []*view.Kind) {
	usual := kinds.Named(kinds.Defaults(r.plane, false, "", false)[0], r.plane)
	if r.plane {
		all = append(all, usual)
	}
	for _, kind := range kinds.All() {
		switch {
		case kind.Results == nil || !slices.ContainsFunc(r.views, func(v *panel) bool { return v.spec.Kind == kind }):
		case kind.Plane == r.plane:
			all = append(all, kind)
		default:
			all = append(all, usual)
		}
	}
	return all
}

// resultsOf returns those results of a kind that need its keys, or those that do not.
func resultsOf(kind *view.Kind, keyed bool) (rules []*quantity.Rule) {
	for _, q := range kind.Results {
		if len(quantity.Among[*quantity.Key](q)) > 0 == keyed {
			rules = append(rules, q.Declared().(*quantity.Rule))
		}
	}
	return rules
}

// finish makes the record of a panel: some sources, its results, and its parameters. Those
// are the named ones, and the user's own that are bound already, swept or marked in `also`.
func (s *scope) finish(p *panel, sources []quantity.Source, names []string, also map[string]bool) {
	p.usersOwn, s.borrows = map[string]bool{}, true
	for _, name := range s.order {
		t := s.lookup(name)
		if t != nil && !t.isFunction && s.builtin(name) == nil && (s.touched[t] || t.isSwept() || also[name]) {
			names, p.usersOwn[name] = append(names, name), true
		}
	}
	seen := map[string]bool{}
	for _, name := range names {
		if !seen[name] {
			seen[name], p.listed, sources = true, append(p.listed, s.parameter(name)), append(sources, s.parameter(name))
		}
	}
	for _, rule := range p.results {
		s.demand(p.site, quantity.NeedIfConvex, rule)
		sources = append(sources, rule)
	}
	p.record = s.cell(p.site.record(sources))
}
