package keys

// What can be told from a scene as it is typed, before any formula is read.

import (
	"slices"
	"strconv"
	"strings"

	"figgen/internal/formula/expr"
	"figgen/internal/scene/source"
)

// AsSet writes a parameter's value as --set would take it.
func AsSet(n *source.Node) string {
	if !n.Is(source.List) {
		return Spelling(n)
	}
	var parts []string
	for _, item := range n.Items {
		parts = append(parts, AsSet(item))
	}
	return "[" + strings.Join(parts, ", ") + "]"
}

// SweptName returns the name in the key over of a sweep.
func SweptName(over *source.Node) string {
	name := strings.TrimSpace(over.AsText())
	if f, err := (expr.Scope{Own: func(string) bool { return true }}).Parse(name); err == nil && f.Tokens() == 1 && len(f.Names()) == 1 {
		name = f.Names()[0].Text // as in $\bar{x}$
	}
	return Canonical(name)
}

// OwnNames returns the names that the user gives a meaning anywhere. They hide any later word of formulas.
func OwnNames(root, set *source.Node) map[string]bool {
	own := map[string]bool{SweptName(root.Get("sweep").Get("over")): true}
	tables := []*source.Node{root.Get("define"), root.Get("params"), set}
	for _, v := range slices.Concat(root.Get("view").All(), root.Get("views").All(), []*source.Node{root.Get("defaults")}) {
		tables = append(tables, v.Get("params"))
		for _, list := range v.All() {
			for _, item := range list.All() {
				tables = append(tables, item.Get("for"), item.Get("along"))
			}
		}
	}
	for _, table := range tables {
		for _, n := range table.All() {
			own[n.Name] = true
		}
	}
	return own
}

// Outline writes a value so that equal ones read alike, however they are laid out.
func Outline(n *source.Node) string {
	if n == nil {
		return "[]"
	}
	text := "[" + strconv.Quote(Spelling(n))
	for _, item := range n.Items {
		text += item.Name + Outline(item)
	}
	return text + "]"
}
