package syntax

import "slices"

// Where conditions are allowed, the parser reads
//
//	either = both {"or" both}
//	both   = chain {"and" chain}
//	chain  = sum {relation sum} | sum "∈" (interval | set)
//
// and a bracket may hold an either. A comma between conditions is "and".

// item reads what stands between the commas of a bracket.
func (p *parser) item() *Node {
	if !p.logic {
		return p.sum()
	}
	return p.joined(OpOr, func() *Node { return p.joined(OpAnd, p.chain) })
}

func (p *parser) joined(op Op, read func() *Node) *Node {
	items := []*Node{read()}
	for p.connective() == op {
		p.next()
		items = append(items, read())
	}
	return p.combine(op, items)
}

// connective returns what the next token is if it joins conditions, and otherwise opNumber.
func (p *parser) connective() Op {
	switch t := p.peek(); {
	case !p.logic:
	case isWord(t, "and", "&") && !p.scope.owns(t.text):
		return OpAnd
	case isWord(t, "or", "∨") && !p.scope.owns(t.text):
		return OpOr
	case isWord(t, "in", "∈") && !p.scope.owns(t.text):
		return OpCompare
	}
	return OpNumber
}

func (p *parser) chain() *Node {
	left := p.sum()
	if p.connective() == OpCompare {
		return p.membership(left)
	}
	chain := &Node{Op: OpCompare, Args: []*Node{left}}
	rises, falls := false, false
	for t := p.peek(); isRelation(t) || t.text == "≠"; t = p.peek() {
		chain.Relations = append(chain.Relations, p.next().text)
		if rises, falls = rises || t.text[0] == '<', falls || t.text[0] == '>'; rises && falls {
			return p.fail(t.Errorf("the signs in a chain of comparisons must point the same way").WithHint(`write "a <= x <= b", or join two comparisons with "and"`))
		}
		chain.Args = append(chain.Args, p.sum())
	}
	if chain.Relations == nil {
		return left
	}
	chain.Span = Span{left.Start, p.last.End}
	return chain
}

// Inequality says that the Arg of a chain with the index Low is at most that with High, or is less.
type Inequality struct {
	Low, High int
	Strict    bool
}

// Inequalities returns those that a chain is made of. An equation gives two.
func (n *Node) Inequalities() (all []Inequality) {
	for i, relation := range n.Relations {
		if relation[0] != '>' {
			all = append(all, Inequality{i, i + 1, relation == "<"})
		}
		if relation[0] != '<' {
			all = append(all, Inequality{i + 1, i, relation == ">"})
		}
	}
	return all
}

// membership reads ∈ C, or ∈ [a, b) as a chain.
func (p *parser) membership(member *Node) *Node {
	sign, open := p.next(), p.peek()
	if p.startsInterval() {
		if ends := p.bracket(); len(ends.Args) == 2 {
			return within(Span{member.Start, p.last.End}, member, open, ends.Args, p.last)
		}
	} else if open.startsOperand() || open.text == "-" {
		if set := p.container(); set.mayBeSet() {
			return p.node(OpIn, member.Start, member, set)
		}
	}
	return p.fail(sign.Errorf("a set, or an interval such as [0, 1], must follow %s", sign.Quote(p.src)))
}

// within returns the chain that puts a member between two ends, which stand in the given brackets.
func within(at Span, member *Node, open token, ends []*Node, closing token) *Node {
	relation := map[bool]string{true: "<=", false: "<"}
	return &Node{Span: at, Op: OpCompare, Args: []*Node{ends[0], member, ends[1]}, Relations: []string{relation[open.text == "["], relation[closing.text == "]"]}}
}

// IsCondition reports whether n is true or false, and not a number.
func (n *Node) IsCondition() bool {
	return n.Op == OpCompare || n.Op == OpIn || n.Op == OpAnd || n.Op == OpOr || n.Op == OpBracket && slices.ContainsFunc(n.Args, (*Node).IsCondition)
}

// JoinsPoints reports whether n is a union in which a pair stands for a point. Beside
// a comparison it does not, since in x ∈ (0, 1) ∪ (2, 3) an interval is meant.
func (n *Node) JoinsPoints() bool {
	return n.Op == OpOr && !slices.ContainsFunc(n.Args, func(arg *Node) bool { return arg.Op == OpCompare })
}

// requireConditions checks that each part of n is a comparison, or may be a set.
func (p *parser) requireConditions(n *Node) {
	switch {
	case p.err != nil || n.Op == OpCompare || n.Op == OpIn:
	case n.IsCondition():
		for _, arg := range n.Args {
			if !n.JoinsPoints() || arg.Op != OpBracket || len(arg.Args) != 2 || arg.IsCondition() {
				p.requireConditions(arg)
			}
		}
	case !n.mayBeSet():
		p.fail(n.NotAComparison(p.src))
	}
}

// NotAComparison is the error for a number or a function that stands where a condition should.
func (n *Node) NotAComparison(src string) *Error {
	err := n.Errorf("%s is not a comparison", n.Quote(src)).WithHint("compare two sides with <, <=, =, >= or >")
	return WithDecimalHint(err, src, Span{0, n.End})
}

// conditions reads the whole of a list of conditions.
func (p *parser) conditions() *Node {
	p.logic = true
	return p.moreConditions(p.item())
}

func (p *parser) moreConditions(first *Node) *Node {
	items := []*Node{first}
	for p.accept(",") {
		items = append(items, p.item())
	}
	all := p.combine(OpAnd, items)
	if len(p.tokens) == 0 {
		p.requireConditions(all)
	}
	return all
}

// ParseComparisons reads comparisons, in x and y or of numbers.
func (s Scope) ParseComparisons(src string) (*Formula, error) {
	tokens, err := s.conditionTokens(src)
	if err != nil {
		return nil, err
	}
	return s.parseWith((*parser).conditions, src, tokens, Span{0, len(src)})
}

// conditionTokens returns the tokens of a condition, without a leading "if" and with the variables renamed.
func (s Scope) conditionTokens(src string) ([]token, error) {
	tokens, err := s.lex(src, Span{0, len(src)})
	if err != nil {
		return nil, err
	}
	if tokens = trimEnd(tokens); isWord(tokenAt(tokens, 0), "if", "for", "when") {
		tokens = tokens[1:]
	}
	return s.bindCoordinates(tokens)
}
