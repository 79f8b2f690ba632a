package syntax

import (
	"slices"
	"strings"
)

// OfSet stands for a set of the plane among counts of variables. It is the greatest, so a sum or a product with a set is one.
const OfSet = 3

// ParseDefinition is Parse for a formula that may also be a set: comparisons, and sets joined as they are.
func (s Scope) ParseDefinition(src string) (*Formula, error) {
	f, err := s.parseDefinition(src)
	if err != nil || f.IsGraph || f.Root.IsCondition() || !strings.Contains(src, "=") {
		return f, err
	}
	whole, err := s.ParseComparisons(src)
	if err == nil && whole.Root.Op == OpCompare && (&Formula{Root: whole.Root.Args[0]}).Names() == nil {
		f.Equation = whole
	}
	return f, nil
}

func (s Scope) parseDefinition(src string) (*Formula, error) {
	all := Span{0, len(src)}
	tokens, err := s.lex(src, all)
	if err != nil {
		return nil, err
	}
	length, named := heading(tokens)
	compares := slices.ContainsFunc(tokens[length:], outsideBrackets(func(t token) bool {
		return isRelation(t) || isWord(t, "and", "&", "or", "∨") && !s.owns(t.text)
	}))
	if length > 0 && named == nil && coordinates[tokens[0].text] != "" && compares { // y = x² and x ≤ 1
		return s.ParseComparisons(src)
	} else if named != nil {
		return s.Parse(src)
	}
	isGraph := length == 2 && tokens[0].text == "y" && tokens[1].text == "="
	tokens, arguments, err := s.bind(tokens)
	if err != nil {
		return nil, err
	}
	f, err := s.parseWith((*parser).setOrSum, src, tokens, all)
	if err != nil {
		return nil, err
	}
	f.Arguments, f.IsGraph = arguments, isGraph
	return f, nil
}

func (p *parser) setOrSum() *Node {
	p.logic = true
	first := p.item()
	if first.IsCondition() {
		return p.moreConditions(first)
	}
	return first
}

// mayBeSet reports whether n holds a name, or a call that makes a set.
func (n *Node) mayBeSet() bool {
	return n.Op == OpName || n.Word != nil && n.Word.Sets || n.IsCondition() || slices.ContainsFunc(n.Args, (*Node).mayBeSet)
}

// IsOverSet reports whether n is a call such as min(g, C), given the counts of the names' variables.
func (n *Node) IsOverSet(of func(name string) int) bool {
	if n.Word == nil || !n.Word.Sets || n.Word.Reduces != 1 || len(n.Args) < 2 {
		return false
	}
	return n.Name[0] == 'a' || n.Args[1].Variables(of) == OfSet // argmin has no other use for a second argument
}

// Written returns the number of variables that a function or a condition is written in. A set has two.
func (n *Node) Written(of func(name string) int) (most int) {
	if !n.IsCondition() || n.Op == OpIn {
		return min(n.Variables(of), 2)
	}
	for _, arg := range n.Args {
		most = max(most, arg.Written(of))
	}
	return most
}

// setVariables is Variables for a call of a word that takes sets, if it differs from that of other calls.
func (n *Node) setVariables(of func(name string) int) (count int, ok bool) {
	switch w := n.Word; {
	case w == nil:
	case w.Gives > 0:
		return w.Gives, true
	case w.Conditions && n.Args[0].IsCondition():
		return n.Args[0].Written(of), true
	case w.Conditions && len(n.Args) == 1: // the indicator of a number has one variable, and that of a graph two
		return min(n.Args[0].Variables(of), 1) + 1, true
	case w.Sets && w.Reduces == 1 && len(n.Args) > 1: // as IsOverSet, but each argument is visited once
		for i, arg := range n.Args {
			if count = max(count, arg.Variables(of)); i == 1 && (count == OfSet || n.Name[0] == 'a') {
				return 0, true
			}
		}
		return count, true
	case n.Name == "hull" && len(n.Args) > 1:
		return OfSet, true
	}
	return 0, false
}

// startsInterval reports whether the next tokens are a bracket of two items, which no sum or product goes on from.
func (p *parser) startsInterval() bool {
	depth, commas := 0, 0
	for i, t := range p.tokens {
		switch {
		case i == 0 && !isOneOf(t, "[", "("):
			return false
		case t.opens():
			depth++
		case t.text == "," && depth == 1:
			commas++
		case t.closes():
			if depth--; depth == 0 {
				return commas > 0 && !isOneOf(tokenAt(p.tokens, i+1), "+", "-")
			}
		}
	}
	return depth > 0
}

// container reads the set after ∈. The signs ∩ and ∪ join sets there, and the words "and" and "or" end it.
func (p *parser) container() *Node {
	joinedBy := func(op Op, read func() *Node, spellings ...string) *Node {
		items := []*Node{read()}
		for t := p.peek(); slices.Contains(spellings, t.Quote(p.src)); t = p.peek() {
			p.next()
			items = append(items, read())
		}
		return p.combine(op, items)
	}
	return joinedBy(OpOr, func() *Node { return joinedBy(OpAnd, p.sum, "∩", `\cap`) }, "∪", `\cup`)
}
