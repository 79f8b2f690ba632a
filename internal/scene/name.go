package scene

import (
	"fmt"
	"slices"
	"strings"

	"figgen/internal/formula/expr"
	"figgen/internal/formula/spell"
	"figgen/internal/scene/source"
)

// properName returns the name that an entry has in a table. An unknown key is
// reported; its name is then that of the absent key that it misspells, or "".
func (r *reader) properName(entry *source.Node, s *shape, absent []string) (name string, known bool) {
	if k := s.find(entry.Name); k != nil {
		return k.name, true
	}
	if s.others != nil && r.shape.find(entry.Name) == nil && (s.others.accepts(entry.Kind) || r.home(entry.Name) == "") {
		name = expr.CanonicalName(entry.Name)
		if fault := nameFault(name); fault != "" {
			r.report.Fail(entry.Key, fault, nameHint(name))
			return "", false
		}
		return name, true
	}
	if r.report.Full() {
		return "", false
	}
	return r.unknownKey(entry, s, absent), false
}

func (r *reader) unknownKey(entry *source.Node, s *shape, absent []string) (meant string) {
	typed, home := source.Brief(entry.Name), r.home(entry.Name)
	if home != "" {
		hint := "a key is part of the table whose [header] is nearest above it"
		if s != r.shape && s.find("params") != nil && r.isBuiltin(r.canonical(entry.Name)) {
			hint = fmt.Sprintf("for this view alone, write params = { %s = %s }", r.canonical(entry.Name), source.Brief(entry.Source()))
		}
		r.report.Fail(entry.Key, typed+" belongs "+home, hint)
		return ""
	}
	meant, misspelt := spell.Nearest(entry.Name, absent)
	hint := "the keys here are " + strings.Join(names(s.keys), ", ")
	if misspelt {
		hint = "did you mean " + meant + "?"
		if !entry.Is(source.Table | source.List) {
			r.excuse(entry)
			entry.Kind = source.Invalid
		}
	}
	r.report.Fail(entry.Key, fmt.Sprintf("unknown key %s %s", typed, strings.Split(s.home, ",")[0]), hint)
	return meant
}

// home says where a key belongs, choosing the outermost table that has it; or returns "".
func (r *reader) home(name string) string {
	for queue := []*shape{r.shape}; len(queue) > 0; queue = queue[1:] {
		s := queue[0]
		if s.kinds == source.String {
			continue
		}
		if s.find(name) != nil {
			return s.home
		}
		if s.item != nil {
			queue = append(queue, s.item)
		}
		for _, k := range s.keys {
			queue = append(queue, k.shape)
		}
	}
	return ""
}

// reserved lists the names that formulas and the results of eval have taken.
var reserved = append(expr.Builtins(), "x", "f",
	"frame", "lower", "upper", "x_lambda", "s_lambda", "steps", "views", "kind", "points", "next", "eps_k")

// nameFault says why a user cannot choose a name, or returns "".
func nameFault(name string) string {
	if slices.Contains(reserved, name) {
		return "the name " + name + " is reserved"
	}
	if f, err := expr.Parse(name); err == nil {
		if used := f.Names(); len(used) == 1 && used[0].Text == name {
			return ""
		}
	}
	return fmt.Sprintf("a formula cannot use %q as a name", source.Brief(name))
}

func nameHint(name string) string {
	switch {
	case name == "x":
		return "the point is xbar"
	case strings.Contains(name, "("):
		return `a name takes no argument: write g = "x^2"`
	}
	return "a name of your own may be a, mu or rate_2"
}

// choose replaces a word by the choice that it spells.
func (r *reader) choose(n *source.Node, noun string, s *shape) {
	if k := s.find(n.Text); k != nil {
		n.Text = k.name
		return
	}
	hint := "choose from " + strings.Join(names(s.keys), ", ")
	if meant, ok := spell.Nearest(n.Text, names(s.keys)); ok {
		hint = fmt.Sprintf("did you mean %q?", meant)
	}
	r.reject(n, fmt.Sprintf("unknown %s %q", noun, source.Brief(n.Text)), hint)
}
