package scene

import (
	"slices"

	"figgen/internal/scene/source"
	"figgen/internal/view"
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
	roots := []*term{r.f}
	for _, v := range views {
		roots = append(roots, v.terms()...)
	}
	used := r.usedNames(roots)
	for _, kind := range view.Kinds() {
		if r.viewsInDoubt || slices.ContainsFunc(views, func(v *viewTerms) bool { return v.Kind == kind }) {
			for _, name := range kind.Params {
				used[name] = true
			}
		}
	}

	// The scene itself borrows, from the first view that has it, what only views give.
	borrowed := map[string]*term{}
	for _, v := range slices.Backward(views) {
		fallback := map[string]*term{}
		if v.start != nil {
			fallback["cuts"] = startCount(v.start)
			borrowed["cuts"] = fallback["cuts"]
		}
		for name, t := range v.own {
			if name != "cuts" {
				borrowed[name] = t
			}
		}
		s.panels = slices.Insert(s.panels, 0, r.newScope(v.own, fallback).panel(v, used))
	}
	main := r.newScope(nil, borrowed)
	s.main = main.panel(&viewTerms{f: r.f, Spec: view.Spec{Kind: view.Curves}}, used)
	if slices.ContainsFunc(views, func(v *viewTerms) bool { return v.Kind.Convex }) {
		s.main.f.require(solvedIfConvex)
	}
	s.nonconvex = s.root.Get("function").Get("nonconvex").Is(source.Bool) && s.root.Get("function").Get("nonconvex").True
	s.parameters = r.parameters(used)

	r.reportUnused(used)
	if s.Sweep != nil && !slices.ContainsFunc(s.panels, func(p *panel) bool { return p.moving }) {
		r.report.Warn(swept.key, "no view depends on "+swept.name+", so every frame is the same picture", "")
	}
}

// startCount is the default of cuts.
func startCount(start *term) *term {
	n := &source.Node{Place: start.node.Place, Implied: true}
	v := &value{numbers: []float64{float64(len(start.node.Items))}}
	return &term{name: "cuts", node: n, compute: func(*env) *value { return v }}
}

func (s *scope) panel(v *viewTerms, used map[string]bool) *panel {
	p := &panel{terms: v}
	bind := func(t *term) *cell {
		c := s.cell(t)
		p.broken = p.broken || c == nil && t != nil
		return c
	}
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

	// So far the scope holds only what the picture depends on.
	for t := range s.cells {
		p.moving = p.moving || t.swept
	}
	for _, name := range v.Own {
		if _, bound := s.cells[v.own[name]]; !bound && used[name] && !s.report.Failed() {
			s.unused(v.own[name], "nothing in this view", used)
		}
	}

	for _, name := range s.order {
		if t := s.lookup(name); t != nil && !t.isFunction && (used[name] || s.isBuiltin(name)) && name != "cuts" {
			p.params = append(p.params, captioned[*cell]{bind(t), name})
		}
	}
	if t := s.lookup("cuts"); t != nil {
		p.params = append(p.params, captioned[*cell]{bind(t), "cuts"})
	}
	return p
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

// input computes the panel for a frame. Its F is nil after a fault.
func (p *panel) input(e *evaluation) view.Input {
	var in view.Input
	ok := !p.broken
	get := func(c *cell) *value {
		v := e.value(c)
		if v == nil {
			ok = ok && c == nil
			return &value{}
		}
		ok = ok && (c.need == unseen || v.drawn != nil)
		return v
	}
	f := get(p.f).drawn
	in.Levels, in.Start = get(p.levels).numbers, get(p.start).numbers
	for _, param := range p.params {
		set(&in, param.text, get(param.what))
	}
	for i, c := range p.curves {
		in.Curves = append(in.Curves, view.Overlay{F: get(c.what).drawn, Formula: spelling(p.terms.curves[i].what.node), Label: c.text})
	}
	for _, l := range p.labels {
		if at := get(l.what).numbers; at != nil {
			in.Labels = append(in.Labels, view.Label{X: at[0], Y: at[1], Text: l.text})
		}
	}
	if ok {
		in.F = f
	}
	return in
}

// param returns the cell of a parameter.
func (p *panel) param(name string) *cell {
	return p.params[slices.IndexFunc(p.params, func(c captioned[*cell]) bool { return c.text == name })].what
}

func set(in *view.Input, name string, v *value) {
	if v.numbers == nil {
		in.Subgradient.Upper = v.bound == "upper"
		return
	}
	switch x := v.numbers[0]; name {
	case "xbar":
		in.Xbar = x
	case "eps":
		in.Eps = x
	case "lambda":
		in.Lambda = x
	case "subgradient":
		in.Subgradient = view.Choice{Number: true, Value: x}
	case "cuts":
		in.Cuts = int(x)
	default:
		in.Params = append(in.Params, view.Param{Name: name, Value: x})
	}
}
