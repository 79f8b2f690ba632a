package scene

import (
	"regexp"
	"slices"
	"strings"

	"figgen/internal/draw/view"
	"figgen/internal/scene/keys"
	"figgen/internal/scene/source"
	"figgen/internal/scene/sweep"
)

// sweep reads [sweep], for the term of its parameter. It returns nil after a fault.
func (r *reader) sweep(table *source.Node, t *term) *Sweep {
	if table == nil {
		return nil
	}
	name := ""
	if t != nil {
		name = t.name
	}
	param := r.parameter(name)
	s := sweep.Reader{Reader: r.Reader, Limits: r.limitsOf(&param.Key), CountsRows: r.countsRows(name),
		SizeFault: func(size int) (string, string) { return r.sizeFault(&param.Key, name, size) }}.Read(table, name)
	if t == nil {
		return nil
	}
	s.Symbol = view.Symbol(param)
	if t.broken = t.broken || s.Values == nil; t.broken {
		return nil
	}
	return s
}

// sweptTerm puts the swept parameter in force. It returns nil after a fault.
func (r *reader) sweptTerm(over *source.Node) *term {
	if !over.Is(source.String) {
		return nil
	}
	name := keys.SweptName(over)
	if fault := keys.NameFault(name); fault != "" {
		r.Reject(over, fault, `sweep over a parameter, such as "xbar" or "eps"`)
		return nil
	}
	t := &term{name: name, node: over, varies: byFrame, compute: func(e *env) *value { return &value{data: e.scene.Sweep.At(e.number)} }}
	r.declare(t, over.Place)
	r.symbols[name] = t
	return t
}

// offset matches the end of "k - 1".
var offset = regexp.MustCompile(`[-+]\s*\d+\s*$`)

// countsRows reports whether some upto is a parameter, give or take a whole number.
func (r *reader) countsRows(name string) bool {
	return slices.ContainsFunc(r.terms, func(t *term) bool {
		return t.site.isItem && t.node.Name == "upto" && keys.Canonical(strings.TrimSpace(offset.ReplaceAllString(t.node.AsText(), ""))) == name
	})
}
