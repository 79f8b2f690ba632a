package scene

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"figgen/internal/draw/view/kinds"
	"figgen/internal/quantity"
)

// computed binds a name that the scene does not declare, and reports whether it
// has a meaning: a field of `eval`, one of a named item, or a part of a pair or of a matrix.
func (s *scope) computed(name string, u use, at *site) (c *cell, exists bool) {
	if c, exists = s.field(name, at); exists {
		return c, true
	}
	if c, exists = s.itemField(name); exists {
		return c, true
	}
	stem, index, isPart := partOf(name)
	if !isPart {
		return nil, false
	}
	if t := cmp.Or(s.lookup(stem), s.borrowed(stem)); t != nil && !t.isFunction {
		c = s.cell(t)
	} else if c, exists = s.computed(stem, u, at); !exists {
		return nil, false
	}
	return s.shared(&cell{inputs: []*cell{c}, term: &term{name: name, compute: func(e *env) *value {
		data := e.value(e.cell.inputs[0]).data
		if whole, _ := quantity.Operand(data); whole.Len() > 0 {
			return &value{data: quantity.Pack(whole.Part(index).Numbers())}
		}
		return e.fail(u.place(), fmt.Sprintf("%s is not a pair or a matrix, so it has no part %s", stem, name), "")
	}}}), true
}

// borrowed returns the first value of a name that only a family gives, where that may serve.
func (s *scope) borrowed(name string) *term {
	if !s.borrows {
		return nil
	}
	return s.firstMembers[name]
}

// partOf splits a name such as p1 or p_2 into that of a pair and an index. A21 is the first part of the row A2.
func partOf(name string) (whole string, index int, ok bool) {
	for index, digit := range []string{"1", "2"} {
		if stem, found := strings.CutSuffix(name, digit); found && stem != "" {
			return strings.TrimSuffix(stem, "_"), index, true
		}
	}
	return "", 0, false
}

// field binds a field of `eval` that a formula names at a site, if there is one. A field
// whose rule needs the keys of some kind of view is taken from the first view that has them.
func (s *scope) field(name string, at *site) (c *cell, exists bool) {
	rule, field := fieldNamed(name, s.variables(at.f) == 2)
	if rule == nil && s.plane {
		rule, field = fieldNamed(name, true)
		at = s.top
	}
	if rule == nil {
		return nil, false
	}
	for _, k := range quantity.Among[*quantity.Key](rule) {
		if k.Example != "" && at.view().key(k) == nil {
			i := slices.IndexFunc(s.views, func(v *panel) bool { return v.site.key(k) != nil })
			if i < 0 {
				return nil, false
			}
			s, at = s.views[i].scope, s.views[i].site
		}
	}
	if at = at.view(); at.fields[name] == nil {
		at.fields[name] = &term{name: name, site: at, needs: []quantity.Source{rule}, demands: true, compute: func(e *env) *value {
			return fieldValue(field, e.value(e.cell.inputs[0]).data)
		}}
	}
	return s.cell(at.fields[name]), true
}

func fieldValue(f quantity.Field, of any) *value {
	switch data := f.Get(of).(type) {
	case quantity.Empty, quantity.Missing, nil:
		return missing
	case string: // a reason, which `when` can test for
		return &value{data: map[bool]float64{true: 1}[data != ""]}
	case bool: // so that `when` can test it
		return &value{data: map[bool]float64{true: 1}[data]}
	case float64:
		if math.IsNaN(data) {
			return missing
		}
		return &value{data: data}
	default:
		return &value{data: data}
	}
}

// fieldNamed finds a field among the results of every kind of view for one variable, or for two.
func fieldNamed(name string, plane bool) (*quantity.Rule, quantity.Field) {
	for _, kind := range kinds.All() {
		for _, q := range kind.Results {
			rule := q.Declared().(*quantity.Rule)
			if i := slices.Index(fieldNames(rule), name); i >= 0 && kind.Plane == plane && rule.Fields[i].Get != nil {
				return rule, rule.Fields[i]
			}
		}
	}
	return nil, quantity.Field{}
}

func fieldNames(rule *quantity.Rule) []string {
	names := make([]string, len(rule.Fields))
	for i, f := range rule.Fields {
		names[i] = f.Name
	}
	return names
}

// assignedField holds the names that a method assigns.
const assignedField = "values"

func (v *variant) fields() []string {
	return append(slices.DeleteFunc(fieldNames(v.rule), func(name string) bool { return name == assignedField }), v.assigned...)
}

func (v *variant) field(name string) quantity.Field {
	if i := slices.Index(fieldNames(v.rule), name); i >= 0 {
		return v.rule.Fields[i]
	}
	all, i := v.field(assignedField), slices.Index(v.assigned, name)
	return quantity.Field{Name: name, Get: func(of any) any { return all.Get(of).([]quantity.Named)[i].Value }}
}

// itemField binds a field of a named item, such as b.x, or a shorthand for one.
func (s *scope) itemField(name string) (c *cell, exists bool) {
	stem, field, _ := strings.Cut(name, ".")
	v := s.named[stem]
	if first := s.shorthands[name]; first != nil {
		v, field = first, first.list.Shorthand[name]
	}
	if v == nil || !slices.Contains(v.fields(), field) {
		return nil, false
	}
	if s.top.fields[name] == nil {
		f := v.field(field)
		s.top.fields[name] = &term{name: name, parts: []*term{v.item}, compute: func(e *env) *value {
			for _, it := range e.value(e.cell.inputs[0]).data.([]quantity.Item) {
				return fieldValue(f, it.Result)
			}
			return missing
		}}
	}
	return s.cell(s.top.fields[name]), true
}
