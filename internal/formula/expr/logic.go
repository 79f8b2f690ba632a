package expr

import (
	"slices"
	"strings"
)

// Where conditions are allowed, the parser reads
//
//	either = both {"or" both}
//	both   = chain {"and" chain}
//	chain  = sum {relation sum} | sum "∈" interval
//
// and a bracket may hold an either. A comma between conditions is "and".

// item reads what stands between the commas of a bracket.
func (p *parser) item() *node {
	if !p.logic {
		return p.sum()
	}
	return p.joined(opOr, func() *node { return p.joined(opAnd, p.chain) })
}

func (p *parser) joined(op op, read func() *node) *node {
	items := []*node{read()}
	for p.connective() == op {
		p.next()
		items = append(items, read())
	}
	return p.combine(op, items)
}

// connective returns what the next token is if it joins conditions, and otherwise opNumber.
func (p *parser) connective() op {
	switch t := p.peek(); {
	case !p.logic:
	case isWord(t, "and", "&") && !p.scope.owns(t.text):
		return opAnd
	case isWord(t, "or", "∨") && !p.scope.owns(t.text):
		return opOr
	case isWord(t, "in", "∈") && !p.scope.owns(t.text):
		return opCompare
	}
	return opNumber
}

func (p *parser) chain() *node {
	left := p.sum()
	if p.connective() == opCompare {
		return p.membership(left)
	}
	chain := &node{op: opCompare, args: []*node{left}}
	for t := p.peek(); isRelation(t) || t.text == "≠"; t = p.peek() {
		p.next()
		chain.relations, chain.args = append(chain.relations, t.text), append(chain.args, p.sum())
	}
	if chain.relations == nil {
		return left
	}
	chain.span = span{left.start, p.last.end}
	if signs := strings.Join(chain.relations, ""); strings.Contains(signs, "<") && strings.Contains(signs, ">") {
		return p.fail(chain.errorf("the signs in a chain of comparisons must point the same way"))
	}
	return chain
}

// membership reads ∈ [a, b) as a chain.
func (p *parser) membership(member *node) *node {
	sign, open := p.next(), p.peek()
	if isOneOf(open, "[", "(") {
		if ends := p.bracket(); len(ends.args) == 2 {
			relation := map[bool]string{true: "<=", false: "<"}
			n := p.node(opCompare, member.start, ends.args[0], member, ends.args[1])
			n.relations = []string{relation[open.text == "["], relation[p.last.text == "]"]}
			return n
		}
	}
	return p.fail(sign.errorf("an interval such as [0, 1] must follow %s", sign.quote(p.src)))
}

// isCondition reports whether n is true or false, and not a number.
func (n *node) isCondition() bool {
	return n.op == opCompare || n.op == opAnd || n.op == opOr || n.op == opBracket && slices.ContainsFunc(n.args, (*node).isCondition)
}

// requireConditions checks that each part of n is a comparison.
func (p *parser) requireConditions(n *node) {
	switch {
	case p.err != nil || n.op == opCompare:
	case n.isCondition():
		for _, arg := range n.args {
			p.requireConditions(arg)
		}
	default:
		err := n.errorf("%s is not a comparison", n.quote(p.src)).hint("compare two sides with <, <=, =, >= or >")
		p.fail(withDecimalHint(err, p.src, span{0, n.end}))
	}
}

// conditions reads the whole of a list of conditions.
func (p *parser) conditions() *node {
	p.logic = true
	items := []*node{p.item()}
	for p.accept(",") {
		items = append(items, p.item())
	}
	all := p.combine(opAnd, items)
	if len(p.tokens) == 0 {
		p.requireConditions(all)
	}
	return all
}

// parseConditions reads comparisons, in x and y or of numbers.
func (s Scope) parseConditions(src string) (*Formula, error) {
	tokens, err := s.conditionTokens(src)
	if err != nil {
		return nil, err
	}
	return s.parseWith((*parser).conditions, src, tokens, span{0, len(src)})
}

// conditionTokens returns the tokens of a condition, without a leading "if" and with the variables renamed.
func (s Scope) conditionTokens(src string) ([]token, error) {
	tokens, err := s.lex(src, span{0, len(src)})
	if err != nil {
		return nil, err
	}
	if tokens = trimEnd(tokens); isWord(tokenAt(tokens, 0), "if", "for", "when") {
		tokens = tokens[1:]
	}
	return s.bindCoordinates(tokens)
}
