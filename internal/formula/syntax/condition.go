package syntax

import (
	"iter"
	"slices"
	"strings"
)

// Condition is a parsed `on`: it says where a piece applies.
type Condition struct {
	// Otherwise marks the piece that applies where no other does.
	Otherwise bool

	Source      string
	Comparisons []Comparison // all must hold
	Region      *Formula     // in their place, with two variables

	scope  Scope
	tokens int
}

// Comparison says that low ≤ high, or that low < high.
type Comparison struct {
	Low, High *Formula
	Strict    bool
}

// ConditionHint lists the forms of a condition.
const ConditionHint = `write "a <= x <= b", "x < b", "x = a", "[a, b]" or "otherwise"`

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
		if err != nil {
			return nil, err
		}
		return &Condition{Source: src, tokens: len(tokens), Region: f}, nil
	}
	if i := indexOfOr(tokens); i >= 0 {
		return nil, tokens[i].Errorf("a condition must be one interval").WithHint(TwoIntervalsHint)
	}
	c := &Condition{scope: s, Source: src, tokens: len(tokens)}
	if len(tokens) == 1 && isWord(tokens[0], "otherwise", "else", "elsewhere") {
		c.Otherwise = true
		return c, nil
	}
	for clause := range splitAt(markConjunctions(tokens), func(t token) bool { return isWord(t, "&", "and") }) {
		if err := c.parseClause(clause, all); err != nil {
			return nil, err
		}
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
func isRelation(t token) bool               { return isLess(t) || isMore(t) || t.text == "=" }
func isLess(t token) bool                   { return isOneOf(t, "<", "<=") }
func isMore(t token) bool                   { return isOneOf(t, ">", ">=") }
func isSeparator(t token) bool              { return isOneOf(t, ",", ";") }

// splitAt yields each run of tokens between separators, with the separator before it.
func splitAt(tokens []token, isSeparator func(token) bool) iter.Seq2[[]token, token] {
	return func(yield func([]token, token) bool) {
		before := token{}
		for {
			i := slices.IndexFunc(tokens, isSeparator)
			if i < 0 {
				yield(tokens, before)
				return
			}
			if !yield(tokens[:i], before) {
				return
			}
			before, tokens = tokens[i], tokens[i+1:]
		}
	}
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

// parseClause reads a chain of comparisons or an interval.
func (c *Condition) parseClause(tokens []token, all Span) error {
	if len(tokens) == 0 {
		return all.Errorf("a condition is missing here").WithHint(ConditionHint)
	}
	if !slices.ContainsFunc(tokens, isRelation) {
		return c.parseInterval(tokens)
	}
	if !slices.ContainsFunc(tokens, outsideBrackets(isRelation)) && tokens[0].text == "(" && tokens[len(tokens)-1].text == ")" {
		tokens = tokens[1 : len(tokens)-1] // (x >= 0) & (x <= 1)
	}
	less, more := slices.IndexFunc(tokens, isLess), slices.IndexFunc(tokens, isMore)
	if less >= 0 && more >= 0 {
		return tokens[max(less, more)].Errorf("the signs in a chain of comparisons must point the same way").WithHint(ConditionHint)
	}
	var left *Formula
	for operand, relation := range splitAt(tokens, isRelation) {
		right, err := c.scope.parse(c.Source, operand, spanOf(tokens))
		if err != nil {
			return err
		}
		if left != nil {
			if !left.UsesX() && !right.UsesX() {
				at := Span{left.Root.Start, right.Root.End}
				return at.Errorf("%s does not mention x", at.Quote(c.Source)).WithHint(ConditionHint)
			}
			c.compare(left, relation.text, right)
		}
		left = right
	}
	return nil
}

func spanOf(tokens []token) Span { return Span{tokens[0].Start, tokens[len(tokens)-1].End} }

func (c *Condition) compare(left *Formula, relation string, right *Formula) {
	if relation[0] != '>' {
		c.Comparisons = append(c.Comparisons, Comparison{left, right, relation == "<"})
	}
	if relation[0] != '<' {
		c.Comparisons = append(c.Comparisons, Comparison{right, left, relation == ">"})
	}
}

// parseInterval reads [a, b], (a, b], ]a; b], {a} or ℝ, with or without "x ∈".
func (c *Condition) parseInterval(tokens []token) error {
	at := spanOf(tokens)
	if len(tokens) > 2 && tokens[0].text == "x" && isOneOf(tokens[1], "∈", "in") {
		tokens = tokens[2:]
	}
	first, last := tokens[0], tokens[len(tokens)-1]
	if len(tokens) == 1 && first.text == "R" {
		return nil
	}
	isPoint := first.text == "{" && last.text == "}"
	bad := WithDecimalHint(at.Errorf("%s is not a condition on x", at.Quote(c.Source)).WithHint(ConditionHint), c.Source, at)
	if len(tokens) < 3 || !isPoint && (!isOneOf(first, "[", "(", "]") || !isOneOf(last, "]", ")", "[")) {
		return bad
	}
	var ends []*Formula
	for part := range splitAt(tokens[1:len(tokens)-1], outsideBrackets(isSeparator)) {
		end, err := c.scope.parse(c.Source, part, at)
		if err != nil {
			return err
		}
		if ends = append(ends, end); end.UsesX() {
			return bad
		}
	}
	x := &Formula{Source: c.Source, Root: &Node{Span: at, Op: OpVariable}}
	switch {
	case isPoint && len(ends) == 1:
		c.compare(x, "=", ends[0])
	case !isPoint && len(ends) == 2:
		c.Comparisons = append(c.Comparisons, Comparison{ends[0], x, first.text != "["}, Comparison{x, ends[1], last.text != "]"})
	default:
		return bad
	}
	return nil
}

// Variables returns the number of variables that the condition is written in: 1 or 2.
func (c *Condition) Variables() int {
	if c.Region != nil {
		return 2
	}
	return 1
}

// Tokens returns the count of numbers, names and signs.
func (c *Condition) Tokens() int { return c.tokens }

// Names returns each use of a name that is not built in, in the order of the source.
func (c *Condition) Names() []Name {
	if c.Region != nil {
		return c.Region.Names()
	}
	var names []Name
	seen := map[*Formula]bool{}
	for _, cmp := range c.Comparisons {
		for _, side := range []*Formula{cmp.Low, cmp.High} {
			if !seen[side] {
				seen[side], names = true, append(names, side.Names()...)
			}
		}
	}
	slices.SortFunc(names, func(a, b Name) int { return a.Start - b.Start })
	return names
}

// TwoIntervalsHint is for a condition that has a gap.
const TwoIntervalsHint = `give a piece for each interval, or use "otherwise"`
