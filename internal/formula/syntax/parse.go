package syntax

import (
	"slices"
	"strings"
	"unicode"
)

// parser reads the grammar
//
//	sum     = product {("+" | "-") product}
//	product = signed {("*" | "/") signed | power}
//	signed  = {"+" | "-"} power
//	power   = operand ["^" signed]
//
// The first error sticks, and the parser then sees only the end of the input.
type parser struct {
	scope   Scope
	src     string
	tokens  []token
	last    token // the one before tokens
	depth   int
	logic   bool          // comparisons are allowed here
	loose   *LooseOperand // the latest
	binders [][]*Node     // the names of each min_u round this place
	doubts  []Error
	err     *Error
}

// LooseOperand is a divisor, an exponent or an argument that has no brackets,
// so that an implied product after it has two readings.
type LooseOperand struct {
	Span
	whole int // the start of the quotient, the power or the call
}

// TwoReadings is the error for a factor that follows the operand.
func (o LooseOperand) TwoReadings(src string, factor Span) *Error {
	all, next := Span{o.whole, factor.End}, factor.Quote(src)
	return all.Errorf("%s could be %s(%s*%s) or (%s)*%s", all.Quote(src),
		Span{o.whole, o.Start}.Quote(src), o.Quote(src), next, Span{o.whole, o.End}.Quote(src), next).
		WithHint("write the one that you mean")
}

// parse reads tokens as one formula. An empty one is reported at place.
func (s Scope) parse(src string, tokens []token, place Span) (*Formula, error) {
	return s.parseWith((*parser).sum, src, tokens, place)
}

func (s Scope) parseWith(read func(*parser) *Node, src string, tokens []token, place Span) (*Formula, error) {
	if len(tokens) == 0 {
		return nil, place.Errorf("a formula is missing here")
	}
	if err := pairBars(tokens); err != nil {
		return nil, err
	}
	p := parser{scope: s, src: src, tokens: tokens}
	root := read(&p)
	if len(p.tokens) > 0 {
		p.fail(p.unexpected())
	}
	if p.err != nil {
		if tokens[0].text == "[" && slices.ContainsFunc(tokens, func(t token) bool { return t.text == ";" }) { // as in MATLAB
			p.err.Hint = "a matrix is written by rows: [[2, 1], [0, 1]]"
		}
		return nil, p.err
	}
	return &Formula{Source: src, Root: root, tokens: len(tokens), Doubts: p.doubts}, nil
}

func (p *parser) peek() token { return tokenAt(p.tokens, 0) }

func (p *parser) next() token {
	if len(p.tokens) > 0 {
		p.last, p.tokens = p.tokens[0], p.tokens[1:]
	}
	return p.last
}

func (p *parser) accept(text string) bool {
	if len(p.tokens) == 0 || p.tokens[0].text != text {
		return false
	}
	p.next()
	return true
}

// fail records the error and returns a node for the callers to unwind with.
func (p *parser) fail(err *Error) *Node {
	if p.err == nil {
		p.err = err
	}
	p.tokens = nil
	return &Node{Span: Span{p.last.End, p.last.End}}
}

// doubt records a warning.
func (p *parser) doubt(warning *Error) {
	if len(p.doubts) < MaxWarnings {
		p.doubts = append(p.doubts, *warning)
	}
}

// node makes a node that runs from start to the last token read.
func (p *parser) node(op Op, start int, args ...*Node) *Node {
	return &Node{Span: Span{start, p.last.End}, Op: op, Args: args}
}

// combine is node for a sum or a product, which is its only item if it has one.
func (p *parser) combine(op Op, items []*Node) *Node {
	if len(items) == 1 {
		return items[0]
	}
	return p.node(op, items[0].Start, append([]*Node(nil), items...)...)
}

// nested reads one level deeper.
func (p *parser) nested(read func() *Node) *Node {
	if p.depth == MaxDepth {
		return p.fail(p.last.Errorf("the formula is nested too deeply: the limit is %d levels", MaxDepth))
	}
	p.depth++
	n := read()
	p.depth--
	return n
}

func (p *parser) sum() *Node {
	terms := []*Node{p.product()}
	for p.accept("+") || p.accept("-") {
		sign := p.last
		term := p.product()
		if sign.text == "-" {
			term = p.node(OpNegate, sign.Start, term)
		}
		terms = append(terms, term)
	}
	return p.combine(OpSum, terms)
}

func (p *parser) product() *Node {
	last := p.signed()
	factors, divisors := []*Node{last}, []*Node(nil)
	for {
		switch {
		case p.accept("*"):
			last = p.signed()
			factors = append(factors, last)
		case p.accept("/"):
			dividend := last
			if last = p.signed(); !isPlainNumber(unsigned(dividend)) || !isPlainNumber(last) {
				p.markLoose(factors[0].Start, last)
			}
			divisors = append(divisors, last)
		case p.peek().startsOperand() && p.connective() == OpNumber:
			last = p.impliedFactor()
			factors = append(factors, last)
		case divisors == nil:
			return p.combine(OpProduct, factors)
		default:
			return p.node(OpQuotient, factors[0].Start, p.combine(OpProduct, factors), p.combine(OpProduct, divisors))
		}
	}
}

// isPlainNumber tells digits from a named constant.
func isPlainNumber(n *Node) bool { return n.Op == OpNumber && n.Name == "" }

func unsigned(n *Node) *Node {
	if n.Op == OpNegate {
		return n.Args[0]
	}
	return n
}

func (p *parser) impliedFactor() *Node {
	if t := p.peek(); t.kind == numberToken {
		return p.fail(t.Errorf("an operator is missing before %s", t.Quote(p.src)).
			WithHint("write * for a product or ^ for a power"))
	}
	p.doubtIndex()
	loose, end := p.loose, p.last.End
	factor := p.power()
	if loose != nil && loose.End == end {
		return p.fail(loose.TwoReadings(p.src, factor.Span))
	}
	return factor
}

// doubtIndex warns of x[0], which is a product here and an element in NumPy.
func (p *parser) doubtIndex() {
	open, index, closing := p.peek(), tokenAt(p.tokens, 1), tokenAt(p.tokens, 2)
	if p.last.kind == nameToken && open.text == "[" && open.Start == p.last.End && index.kind == numberToken && closing.text == "]" {
		at := Span{p.last.Start, closing.End}
		p.doubt(at.Errorf("%s is a product, not an element", at.Quote(p.src)).WithHint("the parts of a pair are %s1 and %[1]s2", p.last.Quote(p.src)))
	}
}

// markLoose records a loose operand. If it begins like a(x − 1), that is
// ambiguous too should a prove to be a parameter.
func (p *parser) markLoose(whole int, operand *Node) {
	p.loose = &LooseOperand{operand.Span, whole}
	first := unsigned(operand)
	if first.Op == OpPower {
		first = first.Args[0]
	}
	if first.Op == OpApply {
		first.Loose = &LooseOperand{Span{operand.Start, first.Args[0].End}, whole}
	}
}

func (p *parser) signed() *Node {
	start, negative := p.peek().Start, false
	for p.accept("+") || p.accept("-") {
		negative = negative != (p.last.text == "-")
	}
	n := p.power()
	if negative {
		return p.node(OpNegate, start, n)
	}
	return n
}

func (p *parser) power() *Node {
	base := p.primed(p.operand())
	if p.accept(positivePart) {
		base = p.call("max", base.Start, []*Node{base, {Span: p.last.Span, Op: OpNumber}})
	}
	if !p.accept("^") {
		return base
	}
	if p.peek().text == "{" { // braces show where the exponent ends
		exponent := p.bracket()
		return p.node(OpPower, base.Start, base, exponent)
	}
	exponent := p.nested(p.signed)
	if p.markLoose(base.Start, exponent); p.spaceEnds(exponent) {
		p.loose = nil
	}
	return p.node(OpPower, base.Start, base, exponent)
}

// spaceEnds reports whether a space shows that an exponent has ended, as in
// x^2 log(x). One with a sign may go on, as in e^-a x, unless a function follows.
func (p *parser) spaceEnds(operand *Node) bool {
	next := p.peek()
	_, isFunction := p.scope.function(next.text)
	spaced := next.Start > p.last.End && strings.ContainsFunc(p.src[p.last.End:next.Start], isGap)
	return spaced && (isFunction || operand.Op != OpNegate)
}

// isGap reports whether a character shows as a space, or ends TeX's \, or \;.
func isGap(r rune) bool { return unicode.IsSpace(r) || r == ',' || r == ';' }

// unexpected explains the next token, which cannot follow the last.
func (p *parser) unexpected() *Error {
	t := p.peek()
	text := t.Quote(p.src)
	switch {
	case p.last.text == "^" && t.text == "*", t.kind == endToken && isOneOf(p.last, "*", "^"):
		return p.last.Errorf("something is missing after %s", p.last.Quote(p.src)).WithHint("for the conjugate of g, write conj(g)")
	case t.kind == endToken:
		return p.last.Errorf("something is missing after %s", p.last.Quote(p.src))
	case t.closes() && p.depth == 0:
		return t.Errorf("this %s closes nothing", bracketNames[t.text])
	case t.closes() || !p.last.endsOperand():
		return t.Errorf("something is missing before %s", text)
	case t.text == ",":
		return WithDecimalHint(t.Errorf("a comma is not expected here"), p.src, Span{p.last.Start, tokenAt(p.tokens, 1).End})
	case isRelation(t):
		if t.text == "=" && p.depth == 0 {
			return t.Errorf("a formula cannot hold =").WithHint("write only the right-hand side, or begin with f(x) =; an equation is a set, which regions draws")
		}
		return t.Errorf("a formula cannot hold %s", text).WithHint("a condition belongs in the `on` of a piece, or in indicator(...); a set in [define] or in regions")
	}
	return t.Errorf("%s is not expected here", text)
}
