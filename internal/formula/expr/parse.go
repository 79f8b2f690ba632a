package expr

import (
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
	scope  Scope
	src    string
	tokens []token
	last   token // the one before tokens
	depth  int
	logic  bool          // comparisons are allowed here
	loose  *looseOperand // the latest
	doubts []Error
	err    *Error
}

// looseOperand is a divisor, an exponent or an argument that has no brackets,
// so that an implied product after it has two readings.
type looseOperand struct {
	span
	whole int // the start of the quotient, the power or the call
}

// twoReadings is the error for a factor that follows the operand.
func (o looseOperand) twoReadings(src string, factor span) *Error {
	all, next := span{o.whole, factor.end}, factor.quote(src)
	return all.errorf("%s could be %s(%s*%s) or (%s)*%s", all.quote(src),
		span{o.whole, o.start}.quote(src), o.quote(src), next, span{o.whole, o.end}.quote(src), next).
		hint("write the one that you mean")
}

// parse reads tokens as one formula. An empty one is reported at place.
func (s Scope) parse(src string, tokens []token, place span) (*Formula, error) {
	return s.parseWith((*parser).sum, src, tokens, place)
}

func (s Scope) parseWith(read func(*parser) *node, src string, tokens []token, place span) (*Formula, error) {
	if len(tokens) == 0 {
		return nil, place.errorf("a formula is missing here")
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
		return nil, p.err
	}
	return &Formula{src: src, root: root, tokens: len(tokens), doubts: p.doubts}, nil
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
func (p *parser) fail(err *Error) *node {
	if p.err == nil {
		p.err = err
	}
	p.tokens = nil
	return &node{span: span{p.last.end, p.last.end}}
}

// doubt records a warning.
func (p *parser) doubt(warning *Error) {
	if len(p.doubts) < maxWarnings {
		p.doubts = append(p.doubts, *warning)
	}
}

// node makes a node that runs from start to the last token read.
func (p *parser) node(op op, start int, args ...*node) *node {
	return &node{span: span{start, p.last.end}, op: op, args: args}
}

// combine is node for a sum or a product, which is its only item if it has one.
func (p *parser) combine(op op, items []*node) *node {
	if len(items) == 1 {
		return items[0]
	}
	return p.node(op, items[0].start, append([]*node(nil), items...)...)
}

// nested reads one level deeper.
func (p *parser) nested(read func() *node) *node {
	if p.depth == MaxDepth {
		return p.fail(p.last.errorf("the formula is nested too deeply: the limit is %d levels", MaxDepth))
	}
	p.depth++
	n := read()
	p.depth--
	return n
}

func (p *parser) sum() *node {
	terms := []*node{p.product()}
	for p.accept("+") || p.accept("-") {
		sign := p.last
		term := p.product()
		if sign.text == "-" {
			term = p.node(opNegate, sign.start, term)
		}
		terms = append(terms, term)
	}
	return p.combine(opSum, terms)
}

func (p *parser) product() *node {
	last := p.signed()
	factors, divisors := []*node{last}, []*node(nil)
	for {
		switch {
		case p.accept("*"):
			last = p.signed()
			factors = append(factors, last)
		case p.accept("/"):
			dividend := last
			if last = p.signed(); !isPlainNumber(unsigned(dividend)) || !isPlainNumber(last) {
				p.markLoose(factors[0].start, last)
			}
			divisors = append(divisors, last)
		case p.peek().startsOperand() && p.connective() == opNumber:
			last = p.impliedFactor()
			factors = append(factors, last)
		case divisors == nil:
			return p.combine(opProduct, factors)
		default:
			return p.node(opQuotient, factors[0].start, p.combine(opProduct, factors), p.combine(opProduct, divisors))
		}
	}
}

// isPlainNumber tells digits from a named constant.
func isPlainNumber(n *node) bool { return n.op == opNumber && n.name == "" }

func unsigned(n *node) *node {
	if n.op == opNegate {
		return n.args[0]
	}
	return n
}

func (p *parser) impliedFactor() *node {
	if t := p.peek(); t.kind == numberToken {
		return p.fail(t.errorf("an operator is missing before %s", t.quote(p.src)).
			hint("write * for a product or ^ for a power"))
	}
	p.doubtIndex()
	loose, end := p.loose, p.last.end
	factor := p.power()
	if loose != nil && loose.end == end {
		return p.fail(loose.twoReadings(p.src, factor.span))
	}
	return factor
}

// doubtIndex warns of x[0], which is a product here and an element in NumPy.
func (p *parser) doubtIndex() {
	open, index, closing := p.peek(), tokenAt(p.tokens, 1), tokenAt(p.tokens, 2)
	if p.last.kind == nameToken && open.text == "[" && open.start == p.last.end && index.kind == numberToken && closing.text == "]" {
		at := span{p.last.start, closing.end}
		p.doubt(at.errorf("%s is a product, not an element", at.quote(p.src)).hint("the parts of a pair are %s1 and %[1]s2", p.last.quote(p.src)))
	}
}

// markLoose records a loose operand. If it begins like a(x − 1), that is
// ambiguous too should a prove to be a parameter.
func (p *parser) markLoose(whole int, operand *node) {
	p.loose = &looseOperand{operand.span, whole}
	first := unsigned(operand)
	if first.op == opPower {
		first = first.args[0]
	}
	if first.op == opApply {
		first.loose = &looseOperand{span{operand.start, first.args[0].end}, whole}
	}
}

func (p *parser) signed() *node {
	start, negative := p.peek().start, false
	for p.accept("+") || p.accept("-") {
		negative = negative != (p.last.text == "-")
	}
	n := p.power()
	if negative {
		return p.node(opNegate, start, n)
	}
	return n
}

func (p *parser) power() *node {
	base := p.primed(p.operand())
	if p.accept(positivePart) {
		base = p.call("max", base.start, []*node{base, {span: p.last.span, op: opNumber}})
	}
	if !p.accept("^") {
		return base
	}
	if p.peek().text == "{" { // braces show where the exponent ends
		exponent := p.bracket()
		return p.node(opPower, base.start, base, exponent)
	}
	exponent := p.nested(p.signed)
	if p.markLoose(base.start, exponent); p.spaceEnds(exponent) {
		p.loose = nil
	}
	return p.node(opPower, base.start, base, exponent)
}

// spaceEnds reports whether a space shows that an exponent has ended, as in
// x^2 log(x). One with a sign may go on, as in e^-a x, unless a function follows.
func (p *parser) spaceEnds(operand *node) bool {
	next := p.peek()
	_, isFunction := p.scope.function(next.text)
	spaced := next.start > p.last.end && strings.ContainsFunc(p.src[p.last.end:next.start], isGap)
	return spaced && (isFunction || operand.op != opNegate)
}

// isGap reports whether a character shows as a space, or ends TeX's \, or \;.
func isGap(r rune) bool { return unicode.IsSpace(r) || r == ',' || r == ';' }

// unexpected explains the next token, which cannot follow the last.
func (p *parser) unexpected() *Error {
	t := p.peek()
	text := t.quote(p.src)
	switch {
	case p.last.text == "^" && t.text == "*", t.kind == endToken && isOneOf(p.last, "*", "^"):
		return p.last.errorf("something is missing after %s", p.last.quote(p.src)).hint("for the conjugate of g, write conj(g)")
	case t.kind == endToken:
		return p.last.errorf("something is missing after %s", p.last.quote(p.src))
	case t.closes() && p.depth == 0:
		return t.errorf("this %s closes nothing", bracketNames[t.text])
	case t.closes() || !p.last.endsOperand():
		return t.errorf("something is missing before %s", text)
	case t.text == ",":
		return withDecimalHint(t.errorf("a comma is not expected here"), p.src, span{p.last.start, tokenAt(p.tokens, 1).end})
	case isRelation(t):
		if t.text == "=" && p.depth == 0 {
			return t.errorf("a formula cannot hold =").hint("write only the right-hand side, or begin with f(x) =")
		}
		return t.errorf("a formula cannot hold %s", text).hint("a condition belongs in the `on` of a piece, or in indicator(...)")
	}
	return t.errorf("%s is not expected here", text)
}
