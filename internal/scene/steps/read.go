// Package steps reads the assignments of a method, and carries them out in order. The scene computes their formulas.
package steps

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"figgen/internal/scene/keys"
	"figgen/internal/scene/source"
)

// Assignment is a name, as it is typed, and the formula that gives its value.
type Assignment struct {
	Name    string // "" for the present point
	at      source.Place
	Formula *source.Node
}

var leftSide = regexp.MustCompile(`^\s*([^=(),<>!~:|]+?|x[_^]?\([^()]*\))\s*(?::?=|←)`)

// Program is the keys `state`, `next`, `via` and `until` of a method.
type Program struct {
	State, Steps []Assignment
	Names        []string // each once, those of the state first

	table *source.Node
	point []string
	via   []int
}

// Read splits the assignments of a table, given the spellings of the present point and the one spelling of each name.
// A formula alone is assigned to the present point.
func Read(table *source.Node, point []string, canonical func(string) string) *Program {
	p := &Program{table: table, point: point}
	for _, n := range table.Get("state").All() {
		p.State = append(p.State, Assignment{canonical(n.Name), n.Key, n})
	}
	for _, n := range table.Get("next").All() {
		a := Assignment{"", n.Place, n}
		if m := leftSide.FindStringSubmatchIndex(n.AsText()); m != nil {
			a = Assignment{canonical(strings.TrimPrefix(n.Text[m[2]:m[3]], `\`)), n.Within(m[2], m[3]), n.Part(m[1], len(n.Text), "the formula")}
		}
		if slices.Contains(point, a.Name) {
			a.Name = ""
		}
		p.Steps = append(p.Steps, a)
	}
	for _, a := range slices.Concat(p.State, p.Steps) {
		if a.Name != "" && !slices.Contains(p.Names, a.Name) {
			p.Names = append(p.Names, a.Name)
		}
	}
	for _, n := range table.Get("via").All() {
		p.via = append(p.via, slices.Index(p.Names, canonical(strings.TrimSpace(n.AsText()))))
	}
	return p
}

var pointLike = regexp.MustCompile(`^(?:[xy]|x_?k?_?[12]|x[_^]?[{(].*|xk\W.*)$`)

// Check reports whether the names on the left, and those of `via`, are sound. It is told which names the scene has, and which are fields.
func (p *Program) Check(report *source.Report, most int, isTaken, isField func(name string) bool) bool {
	ok, state, steps := true, p.State, p.Steps
	fail := func(at source.Place, msg, hint string) {
		report.Fail(at, msg, hint)
		ok = false
	}
	if len(state) > most {
		fail(state[most].at, fmt.Sprintf("state has %d names, but the limit is %d", len(state), most), "")
		return false
	}
	for i, a := range slices.Concat(state, steps) {
		switch name := source.Brief(a.Name); {
		case a.Formula.Kind == source.Invalid:
			ok = false
		case a.Name == "" && a.at == a.Formula.Place && len(steps) > 1:
			fail(a.at, "in a list, each item is an assignment", `for the next point write "xk = …"`)
		case a.Name == "":
		case i < len(state) && slices.Contains(p.point, a.Name):
			fail(a.at, "the first value of "+name+" is start", "")
		case strings.ContainsAny(a.Name, "+-*/") && strings.TrimRight(a.Name, " +-*/") != a.Name:
			own := source.Brief(strings.TrimRight(a.Name, " +-*/"))
			fail(a.at, "an assignment has a plain =", fmt.Sprintf(`write "%s = %s (…)"`, own, name))
		case isTaken(a.Name):
			fail(a.at, "the scene already has the name "+name+", so a method cannot assign it", "choose another name; the present point is "+p.point[0])
		case pointLike.MatchString(a.Name):
			fail(a.at, "a method cannot assign "+name, `x and y are the variables of functions; the next point is "xk = …", and another may be u, w or z`)
		case keys.NameFault(a.Name) != "":
			fail(a.at, keys.NameFault(a.Name), "a name of your own may be v, mu or step_2")
		case isField(a.Name):
			fail(a.at, name+" is already a field, so a method cannot assign it", "choose another name")
		}
	}
	if ok && !slices.ContainsFunc(steps, func(a Assignment) bool { return a.Name == "" }) {
		fail(p.table.Get("next").Place, "next never assigns xk, so the point would not move", `give each assignment its own quotes, in a list: next = ["d = …", "xk = …"]`)
	}
	for i, n := range p.table.Get("via").All() {
		if ok && p.via[i] < 0 && n.Is(source.String) {
			fail(n.Place, "via takes names that next assigns, and "+source.Brief(n.Text)+" is not one", `assign the point first, as in "p = proj(C, xk)"`)
		}
		ok = ok && n.Is(source.String)
	}
	return ok
}
