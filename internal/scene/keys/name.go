package keys

import (
	"fmt"
	"slices"
	"strings"

	"figgen/internal/formula/phrase"
	"figgen/internal/formula/spell"
	"figgen/internal/formula/syntax"
	"figgen/internal/scene/source"
)

// properName returns the name that an entry has in a table. An unknown key is
// reported; its name is then that of the absent key that it misspells, or "".
func (r *Reader) properName(entry *source.Node, s *Shape, absent []string) (name string, known bool) {
	if k := s.find(entry.Name); k != nil {
		return k.name, true
	}
	if s.home == "in state" { // its reader knows what names a method may have
		return syntax.CanonicalName(entry.Name), true
	}
	if s.others != nil && !isSection(entry.Name) && (s == Scene.Of("range") || !isMisplaced(entry, s.others)) {
		name = syntax.CanonicalName(entry.Name)
		if fault := NameFault(name); fault != "" {
			r.Report.Fail(entry.Key, fault, nameHint(name))
			return "", false
		}
		return name, true
	}
	if r.Report.Full() {
		return "", false
	}
	return r.unknownKey(entry, s, absent), false
}

func (r *Reader) unknownKey(entry *source.Node, s *Shape, absent []string) (meant string) {
	typed, home := source.Brief(entry.Name), Home(entry.Name)
	unknown := fmt.Sprintf("unknown key %s %s", typed, strings.Split(s.home, ",")[0])
	if advice := keyAdvice(s, entry.Name); advice != "" {
		if !r.advised[advice] {
			r.Report.Fail(entry.Key, unknown, advice)
		}
		r.advised[advice] = true
		return ""
	}
	if home != "" {
		hint := "a key is part of the table whose [header] is nearest above it"
		if s == Scene && home == Scene.Of("function").home && (fold(typed) == "nonconvex" || fold(typed) == "tolerance") {
			hint = fmt.Sprintf(`give it with the formula: function = { expr = "…", %s = %s }`, typed, source.Brief(entry.Source()))
		}
		if s != Scene && s.find("params") != nil && Scene.Of("params").find(entry.Name) != nil {
			hint = fmt.Sprintf("for this view alone, write params = { %s = %s }", Canonical(entry.Name), source.Brief(entry.Source()))
		}
		r.Report.Fail(entry.Key, typed+" belongs "+home, hint)
		return ""
	}
	meant, misspelt := spell.Nearest(entry.Name, absent)
	hint := "the keys here are " + strings.Join(names(s.keys), ", ")
	if s == Scene && entry.Is(source.Number|source.String) {
		hint = "a parameter of your own goes in [params], and a function in [define]"
	}
	if misspelt {
		hint = "did you mean " + meant + "?"
		if !entry.Is(source.Table | source.List) {
			r.Skip(entry)
			entry.Kind = source.Invalid
		}
	}
	r.Report.Fail(entry.Key, unknown, hint)
	return meant
}

// keyAdvice tells what to write for the keys of other programs, which are no slips of the pen, or belong elsewhere here.
func keyAdvice(s *Shape, name string) string {
	for _, a := range []struct{ having, typed, advice string }{
		{"views", "f formula", `write function = "…"`},
		{"expr", "formula expression", `write expr = "…"`},
		{"over", "start begin min end stop max range", "a sweep runs between its keys from and to"},
		{"over", "steps step count n num", "frames gives the number of values"},
		{"over", "param parameter variable name", `over names the parameter that moves: over = "xbar"`},
		{"hide", "type", "kind says what a view shows"},
		{"hide", "grid", `a view with axes = "box" has a grid, unless it has hide = ["grid"]`},
		{"hide", "method", "only names the one method to show"},
		{"at", "x y", "give both coordinates at once: at = [1, 2]"},
		{"accelerate", "x0 xbar", "start gives the first point"},
		{"accelerate", "k steps iterations maxiter", "the number of steps is k, in [params] or swept"},
	} {
		if s.find(a.having) != nil && slices.Contains(strings.Fields(a.typed), fold(name)) {
			return a.advice
		}
	}
	return ""
}

// Home says where a key belongs: in the outermost table that has it, or else in the items of lists that do. It may return "".
func Home(name string) string {
	var items []string
	for queue := []*Shape{Scene}; len(queue) > 0; queue = queue[1:] {
		s := queue[0]
		if s.kinds == source.String {
			continue
		}
		switch k := s.find(name); {
		case k == nil || k.minor:
		case s.itemNoun == "" && items == nil:
			return s.home
		case s.itemNoun != "" && !slices.Contains(items, s.itemNoun):
			items = append(items, s.itemNoun)
		}
		queue = append(queue, s.forms...)
		if s.item != nil {
			queue = append(queue, s.item)
		}
		for _, k := range s.keys {
			queue = append(queue, k.shape)
		}
	}
	if n := len(items) - 1; n > 0 {
		return "in " + phrase.A(strings.Join(items[:n], ", ")) + " or " + items[n]
	} else if n == 0 {
		return "in " + phrase.A(items[0])
	}
	return ""
}

// isMisplaced reports whether an entry among the user's own names is more likely a key of another table.
func isMisplaced(entry *source.Node, s *Shape) bool {
	notPair := entry.Is(source.List) && s.form(source.List).isPoint && (len(entry.Items) != 2 || NameFault(entry.Name) != "")
	return (notPair || !s.accepts(entry.Kind)) && Home(entry.Name) != ""
}

// isSection reports whether a name spells one of the top-level keys of format 1, which no parameter can have.
func isSection(name string) bool {
	k := Scene.find(name)
	return k != nil && slices.Contains([]string{"title", "views", "function", "define", "params", "sweep", "view", "output"}, k.name)
}

// Canonical returns the one spelling of a parameter's name.
func Canonical(name string) string {
	if k := Scene.Of("params").find(name); k != nil {
		return k.name
	}
	return syntax.CanonicalName(name)
}

// reserved lists the names that format 1 keeps for itself. The list is closed:
// a user's name hides any later word.
var reserved = append(syntax.Reserved(), "x", "f",
	"frame", "lower", "upper", "x_lambda", "s_lambda", "steps", "views", "kind", "points", "next", "eps_k")

// NameFault says why a user cannot choose a name, or returns "".
func NameFault(name string) string {
	if slices.Contains(reserved, name) {
		return "the name " + name + " is reserved"
	}
	if syntax.IsName(name) {
		return ""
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
func (r *Reader) choose(n *source.Node, noun string, s *Shape) {
	if k := s.find(n.Text); k != nil {
		n.Text = k.name
		return
	}
	hint := "choose from " + strings.Join(names(s.keys), ", ")
	if advice := s.advice[fold(n.Text)]; advice != "" {
		hint = advice
	} else if meant, ok := spell.Nearest(n.Text, names(s.keys)); ok {
		hint = fmt.Sprintf("did you mean %q?", meant)
	}
	r.Reject(n, fmt.Sprintf("unknown %s %q", noun, source.Brief(n.Text)), hint)
}
