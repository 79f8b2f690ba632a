package scene

import (
	"cmp"
	"slices"

	"figgen/internal/draw/view"
	"figgen/internal/draw/view/kinds"
	"figgen/internal/formula/spell"
	"figgen/internal/quantity"
	"figgen/internal/scene/keys"
	"figgen/internal/scene/source"
)

// builtin returns the built-in parameter of a name, or nil.
func (r *reader) builtin(name string) *quantity.Param {
	if i := slices.IndexFunc(r.builtins, func(p *quantity.Param) bool { return p.Name == name }); i >= 0 {
		return r.builtins[i]
	}
	return nil
}

// parameter returns the one declaration of a parameter, built in or the user's.
func (r *reader) parameter(name string) *quantity.Param {
	if r.usersOwn[name] == nil && r.builtin(name) == nil {
		r.usersOwn[name] = &quantity.Param{Key: quantity.Key{Name: name, Limits: quantity.AnyNumber, Sizes: [2]int{1, 2}, Matrix: true}}
	}
	return cmp.Or(r.usersOwn[name], r.builtin(name))
}

// limitsOf returns the limits of a key. A built-in parameter that no view uses may be any number, unless it counts.
func (r *reader) limitsOf(k *quantity.Key) quantity.Limits {
	if p := r.builtin(k.Name); p != nil && k == &p.Key && !p.Universal && !p.Limits.Whole && !r.inViews[p.Name] {
		return quantity.Finite
	}
	return k.Limits
}

// params puts a table of parameters in force, over any that came before.
func (r *reader) params(table *source.Node) {
	for _, n := range table.All() {
		if n.IsGiven() || r.symbols[n.Name] == nil {
			r.symbols[n.Name] = r.param(n, r.top)
		}
	}
}

// param reads and declares one parameter.
func (r *reader) param(n *source.Node, at *site) *term {
	t := r.key(&r.parameter(n.Name).Key, n, at)
	t.name = n.Name
	r.declare(t, n.Key)
	return t
}

// parameters lists the used parameters that are in force outside the views: those that are built in, and then the user's.
func (r *reader) parameters(used map[string]bool) []Parameter {
	var names []string
	for _, p := range r.builtins {
		names = append(names, p.Name)
	}
	names = append(names, slices.DeleteFunc(slices.Clone(r.order), func(name string) bool { return r.builtin(name) != nil })...)
	var all []Parameter
	for _, name := range names {
		if t := r.symbols[name]; t != nil && !t.isFunction && used[name] {
			p := Parameter{Name: name, Swept: t.isSwept(), Limits: r.limitsOf(&r.parameter(name).Key), Declared: r.parameter(name), term: t}
			if !t.isSwept() {
				p.Text, p.Set, p.Implied = keys.AsSet(t.node), t.node.File.IsFlag, t.node.Implied
			}
			p.Computed = !slices.ContainsFunc(r.declared[name], (*term).isSwept) &&
				slices.ContainsFunc(r.declared[name], func(t *term) bool { return t.site == r.top && t.uses != nil && !t.node.File.IsFlag })
			all = append(all, p)
		}
	}
	return all
}

// Uses returns the names of the Parameters on which the picture of a view depends, with the figure's title.
func (s *Scene) Uses(i int) map[string]bool {
	reached := map[*term]bool{}
	seen := map[*cell]bool{}
	var visit func(*cell)
	visit = func(c *cell) {
		if !seen[c] {
			seen[c], reached[c.term] = true, true
			for _, input := range c.inputs {
				visit(input)
			}
		}
	}
	for p, sources := range map[*panel][]quantity.Source{s.panels[i]: s.Views[i].Shows(), s.main: {view.TitleKey}} {
		for _, q := range sources {
			visit(p.record.inputs[slices.Index(p.record.term.needs, q.Declared())])
		}
	}
	names := map[string]bool{}
	for _, p := range s.parameters {
		names[p.Name] = reached[p.term]
	}
	return names
}

// implied returns the default of a parameter, as if it were typed at a place.
func implied(p *quantity.Param, value float64, at source.Place) *source.Node {
	return &source.Node{Name: p.Name, Place: at, Key: at, Implied: true, Kind: source.Number, Value: value}
}

// addLaterParams builds in the parameters that this scene can use, of those that format 1 did not have.
func (r *reader) addLaterParams(root *source.Node) {
	var fitting []quantity.Source
	for _, kind := range kinds.All() {
		if kind.Plane == r.plane && !slices.ContainsFunc(kind.Globals(), func(k *quantity.Key) bool { return root.Get(k.Name) == nil }) {
			fitting = slices.Concat(fitting, kind.Shows(), kind.Results)
		}
	}
	for _, k := range kinds.Globals() {
		for _, v := range k.Variants {
			if root.Get(k.Name) != nil {
				fitting = append(fitting, v.Rule)
			}
		}
	}
	for _, p := range quantity.Among[*quantity.Param](fitting...) {
		if t := r.symbols[p.Name]; p.Later && t != nil {
			r.Report.Fail(t.key, p.Name+" is a parameter in this scene, so it cannot be a function too", "give the function another name")
		} else if p.Later {
			r.builtins = append(r.builtins, p)
			r.symbols[p.Name] = r.param(implied(p, p.Default.(float64), root.Place), r.top)
		}
	}
}

// ranges gives the parameters the ends of their sliders.
func (r *reader) ranges(table *source.Node, parameters []Parameter) {
	for _, n := range table.All() {
		name := r.canonical(n.Name)
		i := slices.IndexFunc(parameters, func(p Parameter) bool { return p.Name == name })
		switch ends := windowOf(n); {
		case ends == nil, i < 0 && r.Report.Failed(): // what uses it may be among the faults
		case i < 0:
			hint := "give it a value in [params], and use it"
			if meant, ok := spell.Nearest(name, r.order); ok && meant != name {
				hint = "did you mean " + meant + "?"
			}
			r.Report.Fail(n.Key, "the scene has no parameter "+source.Brief(name)+" to slide", hint)
		default:
			for j, end := range ends {
				if fault := parameters[i].Limits.Fault(name, end); fault != "" {
					r.Report.Fail(n.Items[j].Place, fault, "")
				}
			}
			parameters[i].Range = ends
		}
	}
}
