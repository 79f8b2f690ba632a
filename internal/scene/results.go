package scene

import (
	"fmt"
	"math"
	"slices"

	"figgen/internal/quantity"
)

// Result is a named value of a frame, of one of the types that a quantity.Field gives.
type Result struct {
	Name  string
	Value any
}

// Number returns the value if that is a number, and otherwise NaN.
func (r Result) Number() float64 {
	if v, ok := r.Value.(float64); ok {
		return v
	}
	return math.NaN()
}

// Results returns the values that `eval` gives for a frame: the scene's own, those of
// the views that have results of their own, and those of its methods.
func (s *Scene) Results(f Frame) (own []Result, views, items []Group) {
	for i, p := range s.panels {
		if p.results != nil {
			views = append(views, Group{"view", p.spec.Kind.Name, i + 1, p.fields(f.Views[i])})
		}
	}
	for i, source := range f.Main.Sources {
		list, isList := f.Main.Entries[i].Value.([]quantity.Item)
		if k, _ := source.(*quantity.Key); isList && !s.main.usersOwn[k.Name+"s"] {
			items = append(items, variantResults(k, list)...)
		}
	}
	return s.main.fields(f.Main), views, items
}

// Group is the results of one view or one method.
type Group struct {
	Noun, Kind string
	Number     int // its place in the list, from 1
	Results    []Result
}

// Heading names the group for people to read.
func (g Group) Heading() string { return fmt.Sprintf("%s %d: %s", g.Noun, g.Number, g.Kind) }

func variantResults(k *quantity.Key, items []quantity.Item) (groups []Group) {
	for _, it := range items {
		group := Group{Noun: k.Name, Kind: it.Variant, Number: it.Index + 1}
		i := slices.IndexFunc(k.Variants, func(v quantity.Variant) bool { return v.Name == it.Variant })
		for _, f := range k.Variants[i].Rule.Declared().(*quantity.Rule).Fields {
			group.Results = append(group.Results, Result{f.Name, f.Get(it.Result)})
		}
		groups = append(groups, group)
	}
	return groups
}

// fields lists the parameters and then the fields of the rules. A field takes the
// place of a built-in parameter of its name, and gives way to one of the user's.
func (p *panel) fields(v quantity.Values) []Result {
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
