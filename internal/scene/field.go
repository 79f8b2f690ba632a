package scene

import (
	"slices"

	"figgen/internal/draw/view"
	"figgen/internal/quantity"
)

// field binds a field of `eval` that a formula names at a site, if there is one. A field
// whose rule needs the keys of some kind of view is taken from the first view that has them.
func (s *scope) field(name string, at *site) (c *cell, exists bool) {
	rule, field := fieldNamed(name)
	if rule == nil {
		return nil, false
	}
	for _, k := range quantity.Among[*quantity.Key](rule) {
		if k.Example != "" && at.key(k) == nil {
			i := slices.IndexFunc(s.views, func(v *panel) bool { return v.site.key(k) != nil })
			if i < 0 {
				return nil, false
			}
			s, at = s.views[i].scope, s.views[i].site
		}
	}
	if at.fields[name] == nil {
		at.fields[name] = &term{name: name, site: at, needs: []quantity.Source{rule}, compute: func(e *env) *value {
			data := field.Get(e.value(e.cell.inputs[0]).data)
			if data == (quantity.Empty{}) || data == missing.data {
				return missing
			}
			return &value{data: data}
		}}
	}
	s.demand(at, quantity.NeedConvex, rule)
	return s.cell(at.fields[name]), true
}

// fieldNamed finds a field among the results of every kind of view.
func fieldNamed(name string) (*quantity.Rule, quantity.Field) {
	for _, kind := range view.Kinds() {
		for _, q := range kind.Results {
			rule := q.Declared().(*quantity.Rule)
			for _, f := range rule.Fields {
				if f.Name == name && f.Get != nil {
					return rule, f
				}
			}
		}
	}
	return nil, quantity.Field{}
}

// Result is a named value of a frame, of one of the types that a quantity.Field gives.
type Result struct {
	Name  string
	Value any
}

// Results returns the values that `eval` gives for a frame: the scene's own, and
// for each view nil unless it has results of its own.
func (s *Scene) Results(f Frame) (own []Result, views [][]Result) {
	for i, p := range s.panels {
		views = append(views, p.fields(f.Views[i]))
	}
	return s.main.fields(f.Main), views
}

// fields lists the parameters and then the fields of the rules. A field takes the
// place of a built-in parameter of its name, and gives way to one of the user's.
func (p *panel) fields(v quantity.Values) []Result {
	if p.results == nil {
		return nil
	}
	var results []Result
	for _, param := range p.listed {
		if _, isWord := v.Get(param).(string); !isWord {
			results = append(results, Result{param.Name, v.Get(param)})
		}
	}
	for _, rule := range p.results {
		for _, f := range rule.Fields {
			result := Result{Name: f.Name}
			if i := slices.IndexFunc(results, func(r Result) bool { return r.Name == f.Name }); i >= 0 {
				if p.usersOwn[f.Name] {
					continue
				}
				result = results[i]
				results = slices.Delete(results, i, i+1)
			}
			if f.Get != nil {
				result.Value = f.Get(v.Get(rule))
			}
			results = append(results, result)
		}
	}
	return results
}
