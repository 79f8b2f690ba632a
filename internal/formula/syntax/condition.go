package syntax

import (
	"slices"
	"strings"
)

// Condition is a parsed `on`: it says where a piece applies. With one variable
// its root is an OpAnd of chains, and an interval is read as such a chain.
type Condition struct {
	*Formula
	Planar    bool // it has two variables
	Otherwise bool // the piece applies where no other does
}

// Hints for a condition that is not understood, and for one that has a gap.
const (
	ConditionHint    = `write "a <= x <= b", "x < b", "x = a", "[a, b]" or "otherwise"`
	TwoIntervalsHint = `give a piece for each interval, or use "otherwise"`
)

// ParseCondition reads a condition in any of the accepted spellings. Its error
// is an *Error.
func (s Scope) ParseCondition(src string) (*Condition, error) {
	all := Span{0, len(src)}
	tokens, err := s.conditionTokens(src)
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(tokens, func(t token) bool { return t.text == secondVariable || t.text == "x" && t.value == 2 }) {
		f, err := s.parseWith((*parser).conditions, src, tokens, all)
		return &Condition{Formula: f, Planar: true}, err
	}
	if i := indexOfOr(tokens); i >= 0 {
		return nil, tokens[i].Errorf("a condition must be one interval").WithHint(TwoIntervalsHint)
	}
	c := &Condition{Formula: &Formula{Source: src, Root: &Node{Span: all, Op: OpAnd}, tokens: len(tokens)}}
	if len(tokens) == 1 && isWord(tokens[0], "otherwise", "else", "elsewhere") {
		c.Otherwise = true
		return c, nil
	}
	for _, clause := range splitAt(markConjunctions(tokens), func(t token) bool { return isWord(t, "&", "and") }) {
		if len(clause) == 0 {
			return nil, all.Errorf("a condition is missing here").WithHint(ConditionHint)
		}
		read := s.interval
		if slices.ContainsFunc(clause, isRelation) {
			read = s.chainInX
		}
		chain, err := read(src, clause)
		if err != nil {
			return nil, err
		}
		c.Root.Args = append(c.Root.Args, chain)
	}
	return c, nil
}

// indexOfOr finds what makes a condition a union, such as the bar of (x < 0) | (x > 1), or returns −1.
func indexOfOr(tokens []token) int {
	bracketed := !slices.ContainsFunc(tokens, outsideBrackets(isRelation)) && slices.ContainsFunc(tokens, isRelation)
	isBar := outsideBrackets(func(t token) bool { return t.text == "|" })
	return slices.IndexFunc(tokens, func(t token) bool { return bracketed && isBar(t) || isWord(t, "or", "∨", "≠") })
}

// markConjunctions reads the comma of "x >= 0, x <= 1" as "and".
func markConjunctions(tokens []token) []token {
	isComma := outsideBrackets(func(t token) bool { return t.text == "," })
	afterRelation := false
	for i, t := range tokens {
		if isComma(t) && afterRelation && tokenAt(tokens, i+1).text == "x" {
			tokens[i].text = "&"
		}
		afterRelation = afterRelation || isRelation(t)
	}
	return tokens
}

// isWord is isOneOf in any letter case.
func isWord(t token, words ...string) bool { return slices.Contains(words, strings.ToLower(t.text)) }

func isOneOf(t token, texts ...string) bool { return slices.Contains(texts, t.text) }
func isRelation(t token) bool               { return isOneOf(t, "<", "<=", "=", ">=", ">") }

// splitAt returns the runs of tokens between separators.
func splitAt(tokens []token, isSeparator func(token) bool) (runs [][]token) {
	start := 0
	for i, t := range tokens {
		if isSeparator(t) {
			runs, start = append(runs, tokens[start:i]), i+1
		}
	}
	return append(runs, tokens[start:])
}

// outsideBrackets returns a test that passes the tokens which are not in
// brackets and match. It must see each token once, in order.
func outsideBrackets(match func(token) bool) func(token) bool {
	depth := 0
	return func(t token) bool {
		if t.opens() {
			depth++
		} else if t.closes() {
			depth--
		}
		return depth == 0 && match(t)
	}
}

// chainInX reads a chain of comparisons, each of which has x on a side.
func (s Scope) chainInX(src string, tokens []token) (*Node, error) {
	at := spanOf(tokens)
	f, err := s.parseWith(func(p *parser) *Node { p.logic = true; return p.chain() }, src, tokens, at)
	if err != nil {
		return nil, err
	}
	chain := f.Root
	for chain.Op == OpBracket && len(chain.Args) == 1 { // (x >= 0) & (x <= 1)
		chain = chain.Args[0]
	}
	if chain.Op != OpCompare {
		return nil, notACondition(src, at)
	}
	for i := range chain.Relations {
		if left, right := chain.Args[i], chain.Args[i+1]; !left.UsesX() && !right.UsesX() {
			at = Span{left.Start, right.End}
			return nil, at.Errorf("%s does not mention x", at.Quote(src)).WithHint(ConditionHint)
		}
	}
	return chain, nil
}

func spanOf(tokens []token) Span { return Span{tokens[0].Start, tokens[len(tokens)-1].End} }

func notACondition(src string, at Span) error {
	return WithDecimalHint(at.Errorf("%s is not a condition on x", at.Quote(src)).WithHint(ConditionHint), src, at)
}

// interval reads [a, b], (a, b], ]a; b], {a} or ℝ, with or without "x ∈".
func (s Scope) interval(src string, tokens []token) (*Node, error) {
	at := spanOf(tokens)
	if len(tokens) > 2 && tokens[0].text == "x" && isOneOf(tokens[1], "∈", "in") {
		tokens = tokens[2:]
	}
	first, last, x := tokens[0], tokens[len(tokens)-1], &Node{Span: at, Op: OpVariable}
	if len(tokens) == 1 && first.text == "R" {
		return &Node{Span: at, Op: OpCompare, Args: []*Node{x}}, nil
	}
	isPoint := first.text == "{" && last.text == "}"
	if len(tokens) < 3 || !isPoint && (!isOneOf(first, "[", "(", "]") || !isOneOf(last, "]", ")", "[")) {
		return nil, notACondition(src, at)
	}
	var ends []*Node
	for _, part := range splitAt(tokens[1:len(tokens)-1], outsideBrackets(func(t token) bool { return isOneOf(t, ",", ";") })) {
		end, err := s.parse(src, part, at)
		if err != nil {
			return nil, err
		}
		ends = append(ends, end.Root)
	}
	switch {
	case slices.ContainsFunc(ends, (*Node).UsesX):
	case isPoint && len(ends) == 1:
		return &Node{Span: at, Op: OpCompare, Args: []*Node{x, ends[0]}, Relations: []string{"="}}, nil
	case !isPoint && len(ends) == 2:
		return within(at, x, first, ends, last), nil
	}
	return nil, notACondition(src, at)
}
