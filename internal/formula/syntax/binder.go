package syntax

import (
	"regexp"
	"slices"
	"strings"
)

// In min_u(…) the name u is a variable of its own. A bound y stays the second variable, so that
// it is also the y of the definitions that are named there. Other names are numbered from 2 on.

const (
	// MaxBinders is the deepest nesting of min_u and its relatives.
	MaxBinders = 2
	// OuterSecond is the Index of a formula's own second variable, where min_y has taken its place.
	OuterSecond = 63
)

const boundName = `\\?\pL[\pL\d₀-₉]*(?:_\d+)?`

// binder matches min_u, \inf_{u, v}, \arg\min_\lambda and \operatorname*{arg\,max}_{u}, before a bracket.
var binder = regexp.MustCompile(`^((?:\\(?:operatorname\*?|mathrm|text)\s*\{)?\\?(arg(?:\\,|\s)*\\?)?(min|max|inf|sup)\}?(?:\\limits)?` +
	`_(` + boundName + `|\{\s*` + boundName + `(?:\s*,\s*` + boundName + `)*\s*\}))(?:\s|\\[,;!]|\\left|\\[bB]igg?l?)*(?:[(\[{]|\\\{)`)

// binder reads one, as a name such as "min_u,v" with the value 1, unless that is the user's.
func (l *lexer) binder() bool {
	const longest = 120 // bytes
	ahead := l.src[l.pos:min(l.pos+longest, len(l.src))]
	if !strings.ContainsRune(`\amis`, rune(ahead[0])) || !strings.Contains(ahead, "_") {
		return false
	}
	m := binder.FindStringSubmatch(ahead)
	if m == nil {
		return false
	}
	names := strings.FieldsFunc(m[4], func(r rune) bool { return strings.ContainsRune(`{},\`, r) || IsSpace(r) })
	for i, name := range names {
		names[i] = CanonicalName(name)
	}
	text := m[2][:min(len(m[2]), len("arg"))] + m[3] + "_" + strings.Join(names, ",")
	if l.scope.Words == nil || l.scope.owns(text) || l.scope.owns(CanonicalName(m[1])) || aliases[text] != "" && m[1] == text {
		return false
	}
	l.pos += len(m[1])
	l.emit(nameToken, text, 1, l.pos-len(m[1]))
	return true
}

func (t token) isBinder() bool { return t.kind == nameToken && t.value == 1 }

// marginal reads the bracket after a binder.
func (p *parser) marginal(t token) *Node {
	word, list, _ := strings.Cut(t.text, "_")
	word, names := strings.NewReplacer("inf", "min", "sup", "max").Replace(word), strings.Split(list, ",")
	switch {
	case list == "x" || list == "x,y":
		return p.function(word, t)
	case len(names) > 2:
		return p.fail(t.Errorf("%s has %d names, and the limit is 2", t.Quote(p.src), len(names)))
	case slices.Contains(names, "x") || len(names) == 2 && names[0] == names[1]:
		return p.fail(t.Errorf("%s needs names that differ, and are not x", t.Quote(p.src)).WithHint("write min_{u,v}(…), or min(g) for the least value of g"))
	case len(p.binders) == MaxBinders:
		return p.fail(t.Errorf("minima and maxima over a name are nested too deeply: the limit is %d levels", MaxBinders))
	}
	var bound []*Node
	for i, name := range names {
		n := &Node{Span: t.Span, Op: OpBound, Name: name, Index: uint8(2 + 2*len(p.binders) + i)}
		if coordinates[name] == secondVariable {
			n.Index = 1
		}
		bound = append(bound, n)
	}
	outside := p.logic
	p.binders, p.logic = append(p.binders, bound), false
	body := p.bracket()
	p.binders, p.logic = p.binders[:len(p.binders)-1], outside
	if p.peek().text == "^" && body.Start > t.End && p.src[body.Start] == '(' {
		return p.fail(t.Errorf("%s needs all that it applies to in one bracket", t.Quote(p.src)).WithHint("write min_u((u - x)^2), or (min_u(…))^2"))
	}
	n := p.node(OpMarginal, t.Start, append([]*Node{body}, bound...)...)
	n.Name = word
	return p.composed(n)
}

// variableOf returns what a name stands for within the binders round it, or nil if they do not bear on it.
func (p *parser) variableOf(t token) *Node {
	name, hidesSecond := t.text, false
	if name == "x" || name == secondVariable { // it may have been renamed
		name = CanonicalName(strings.TrimPrefix(p.src[t.Start:t.End], `\`))
	}
	for _, names := range slices.Backward(p.binders) {
		for _, b := range names {
			if b.Name == name && b.Index == 1 {
				return &Node{Span: t.Span, Op: OpVariable, Index: 1}
			} else if b.Name == name {
				return &Node{Span: t.Span, Op: OpBound, Name: name, Index: b.Index}
			}
			hidesSecond = hidesSecond || b.Index == 1
		}
	}
	if t.text == secondVariable && hidesSecond {
		return &Node{Span: t.Span, Op: OpBound, Name: name, Index: OuterSecond}
	}
	return nil
}

// marginalVariables is Variables for an OpMarginal.
func (n *Node) marginalVariables(of func(name string) int) int {
	most := n.Args[0].Variables(of)
	if !slices.ContainsFunc(n.Args[1:], func(b *Node) bool { return b.Index == 1 }) {
		return most
	}
	most = min(most, 1)
	n.Walk(func(part *Node) {
		if part.Op == OpBound && part.Index == OuterSecond {
			most = 2
		}
	})
	return most
}
