package scene

import (
	"cmp"
	"maps"
	"slices"

	"figgen/internal/draw/view"
	"figgen/internal/scene/source"
)

// panel holds the cells that make the view.Input of the scene itself, or of one view.
type panel struct {
	terms          *viewTerms
	f              *cell
	params         []captioned[*cell] // by name
	levels, start  *cell
	curves, labels []captioned[*cell]
	broken         bool
	moving         bool // the picture depends on the swept parameter
}

// bind makes the panels of a scene, and reports the names that are unknown or unused.
func (r *reader) bind(s *Scene, views []*viewTerms, swept *term) {
	used := r.usedByViews(views)
	borrowed := map[string]*term{} // the scene itself takes what only views give from the first of them
	for _, v := range views {
		defaults := map[string]*term{}
		if v.start != nil {
			defaults["cuts"] = r.startCount(v.start)
		}
		for _, layer := range []map[string]*term{defaults, v.own} {
			for name, t := range layer {
				borrowed[name] = cmp.Or(borrowed[name], t)
			}
		}
		sc := r.newScope(v.own, defaults)
		p := sc.panel(v)
		sc.reportIdle(v, used)
		// A view skips the parameters that it has no use for: λ = √ε may be 0 in a primal view.
		sc.addParams(p, func(name string) bool { return v.own[name] != nil })
		s.panels = append(s.panels, p)
	}
	// The scene's own results list every parameter, so all of them are checked here.
	sc := r.newScope(nil, borrowed)
	s.main = sc.panel(&viewTerms{f: r.f, Spec: view.Spec{Kind: view.Curves}})
	sc.addParams(s.main, func(name string) bool { return used[name] || r.isBuiltin(name) })
	if slices.ContainsFunc(views, func(v *viewTerms) bool { return v.Kind.Convex }) {
		s.main.f.require(solvedIfConvex)
	}
	s.parameters = r.parameters(used)

	r.reportUnused(used)
	if s.Sweep != nil && !slices.ContainsFunc(s.panels, func(p *panel) bool { return p.moving }) {
		r.report.Warn(swept.key, "no view depends on "+swept.name+", so every frame is the same picture", "")
	}
}

// usedByViews returns the names that formulas need, and the built-in parameters that the views do.
func (r *reader) usedByViews(views []*viewTerms) map[string]bool {
	roots := []*term{r.f}
	var kinds []*view.Kind
	for _, v := range views {
		roots, kinds = append(roots, v.terms()...), append(kinds, v.Kind)
	}
	if r.viewsInDoubt {
		kinds = view.Kinds()
	}
	used := r.usedNames(roots)
	for _, kind := range kinds {
		for _, name := range kind.Params {
			used[name] = true
		}
	}
	return used
}

// startCount declares a view's default for cuts.
func (r *reader) startCount(start *term) *term {
	return r.param(&source.Node{Name: "cuts", Place: start.node.Place, Key: start.node.Place, Implied: true,
		Kind: source.Number, Value: float64(max(1, len(start.node.Items)))})
}

// panel binds what a view draws. The scope then holds just what its picture depends on.
func (s *scope) panel(v *viewTerms) *panel {
	p := &panel{terms: v}
	bind := func(t *term) *cell { return p.bind(s, t) }
	p.f, p.levels, p.start = bind(v.f), bind(v.levels), bind(v.start)
	p.f.require(needOf(v.Kind))
	for _, c := range v.curves {
		curve := bind(c.what)
		curve.require(drawn)
		p.curves = append(p.curves, captioned[*cell]{curve, c.text})
	}
	for _, l := range v.labels {
		p.labels = append(p.labels, captioned[*cell]{bind(l.what), l.text})
	}
	for _, name := range v.Kind.Params {
		bind(s.lookup(name))
	}
	for t := range s.cells {
		p.moving = p.moving || t.swept
	}
	return p
}

func (p *panel) bind(s *scope, t *term) *cell {
	c := s.cell(t)
	p.broken = p.broken || c == nil && t != nil
	return c
}

// reportIdle tells of each of a view's own parameters that only other views use.
func (s *scope) reportIdle(v *viewTerms, used map[string]bool) {
	for _, name := range v.Own {
		if _, bound := s.cells[v.own[name]]; !bound && used[name] && !s.report.Failed() {
			s.unused(v.own[name], "nothing in this view", used)
		}
	}
}

// addParams gives a panel the parameters that its picture depends on, the swept
// one, and those that `also` picks.
func (s *scope) addParams(p *panel, also func(name string) bool) {
	pictured := maps.Clone(s.cells)
	for _, name := range s.order {
		t := s.lookup(name)
		if _, needed := pictured[t]; t != nil && !t.isFunction && (needed || t.swept || also(name)) {
			p.params = append(p.params, captioned[*cell]{p.bind(s, t), name})
		}
	}
}

// parameters lists the used parameters that are in force outside the views.
func (r *reader) parameters(used map[string]bool) []Parameter {
	var builtin, own []Parameter
	for _, name := range r.order {
		t := r.symbols[name]
		if t == nil || t.isFunction || !used[name] {
			continue
		}
		p := Parameter{Name: name, Swept: t.swept}
		if !t.swept {
			p.Text = spelling(t.node)
		}
		if r.isBuiltin(name) {
			builtin = append(builtin, p)
		} else {
			own = append(own, p)
		}
	}
	order := names(r.shape.of("params").keys)
	slices.SortFunc(builtin, func(a, b Parameter) int { return slices.Index(order, a.Name) - slices.Index(order, b.Name) })
	return append(builtin, own...)
}
