package expr

import (
	"regexp"

	"figgen/internal/formula/phrase"
	"figgen/internal/formula/spell"
)

var (
	closers      = map[string]string{"(": ")", "[": "]", "{": "}", openBar: closeBar, "⌊": "⌋", "⟨": "⟩"}
	bracketNames = map[string]string{
		"(": "parenthesis", ")": "parenthesis", "[": "bracket", "]": "bracket",
		"{": "brace", "}": "brace", openBar: "bar", closeBar: "bar",
		"⌊": "bracket", "⌋": "bracket", "⟨": "bracket", "⟩": "bracket",
	}
	// enclosing gives the function of each bracket that stands for one.
	enclosing = map[string]string{openBar: "abs", "⌊": "floor", "⟨": "dot"}
)

func (p *parser) operand() *node {
	t := p.peek()
	switch {
	case !t.startsOperand():
		return p.fail(p.unexpected())
	case enclosing[t.text] != "":
		inside := p.bracket()
		call := p.call(enclosing[t.text], t.start, inside.args)
		call.value = p.last.value // which norm bars are, should they hold a pair
		return call
	case t.opens():
		return p.bracket()
	}
	p.next()
	switch {
	case t.kind == numberToken:
		return &node{span: t.span, op: opNumber, value: t.value}
	case t.text == `\frac`:
		top, bottom := p.argument(p.operand), p.argument(p.operand)
		return p.node(opQuotient, t.start, top, bottom)
	case t.text == "√":
		return p.root(t)
	case t.text == "∛":
		return p.function("cbrt", t)
	case t.text == "x":
		return &node{span: t.span, op: opX, value: t.value}
	case t.text == secondVariable:
		return &node{span: t.span, op: opY}
	}
	return p.named(t)
}

// argument reads a bracket or, failing one, what read does; either is one level deeper.
func (p *parser) argument(read func() *node) *node {
	if t := p.peek(); t.opens() && enclosing[t.text] == "" {
		return p.bracket()
	}
	return p.nested(read)
}

// bracket reads a bracket and the items in it.
func (p *parser) bracket() *node {
	open := p.next()
	return p.nested(func() *node {
		items := []*node{p.item()}
		for p.accept(",") {
			items = append(items, p.item())
		}
		t := p.peek()
		halfOpen := len(items) == 2 && (open.text == "[" && t.text == ")" || open.text == "(" && t.text == "]")
		switch {
		case t.text == closers[open.text] || halfOpen:
			p.next()
			return p.node(opBracket, open.start, items...)
		case t.kind == endToken || t.closes():
			return p.fail(open.errorf("this %s is never closed", bracketNames[open.text]))
		}
		return p.fail(p.unexpected())
	})
}

func (p *parser) named(t token) *node {
	if value, ok := constants[t.text]; ok {
		return &node{span: t.span, op: opNumber, name: t.text, value: value}
	}
	if name, ok := p.scope.function(t.text); ok {
		return p.function(name, t)
	}
	name := &node{span: t.span, op: opName, name: t.text}
	if p.peek().text != "(" {
		return name
	}
	argument := p.bracket()
	if functions[t.text].boundAt != nil && len(argument.args) > 1 { // alone, upper is a number
		return p.composed(p.call(t.text, t.start, argument.args))
	}
	return p.node(opApply, t.start, name, argument)
}

// root reads what follows √ or \sqrt, which may be an index in square brackets.
func (p *parser) root(sign token) *node {
	isTeX, bare := p.src[sign.start] == '\\', !p.peek().opens()
	if p.peek().text != "[" || !isTeX {
		n := p.function("sqrt", sign)
		if !isTeX && bare && isOneOf(p.peek(), "+", "-") { // a copy from a PDF file loses the bar over the root
			p.doubt(n.errorf("the root ends after %s", n.quote(p.src)).hint("put parentheses round all that is under it: √(1 + x²)"))
		}
		return n
	}
	index := p.bracket()
	radicand := p.argument(p.operand)
	one := &node{span: index.span, op: opNumber, value: 1}
	return p.node(opPower, sign.start, radicand, p.node(opQuotient, index.start, one, index))
}

// function reads the arguments of a built-in function: a bracket, or one
// operand as in ln x.
func (p *parser) function(name string, t token) *node {
	f, next := functions[name], p.peek()
	if next.text == "^" {
		err := t.errorf("%s needs its arguments in parentheses, before the power", t.quote(p.src))
		if _, inverted := functions["a"+name]; inverted && (tokenAt(p.tokens, 1).text == "-" || tokenAt(p.tokens, 2).text == "-" && tokenAt(p.tokens, 1).opens()) {
			return p.fail(err.hint("for the inverse write a%s(x), and for a power %[1]s(x)^-1", name))
		}
		return p.fail(err.hint("write %s^2", f.form(name)))
	}
	if !next.startsOperand() || !next.opens() && (f.least > 1 || f.reduce != nil) {
		return p.fail(t.errorf("%s needs its arguments in parentheses", t.quote(p.src)).hint("write %s", f.form(name)))
	}
	outside := p.logic
	p.logic = name == "indicator"
	argument := p.argument(p.power)
	if p.logic = outside; argument.isCondition() {
		p.requireConditions(argument)
		return p.composed(&node{span: span{t.start, p.last.end}, op: opCall, name: name, args: []*node{argument}})
	}
	if argument.op != opBracket {
		if _, another := p.scope.function(p.peek().text); enclosing[next.text] == "" && !another { // sin x cos x is clear
			p.markLoose(t.start, argument)
		}
		return p.call(name, t.start, []*node{argument})
	}
	for len(argument.args) == 1 && argument.args[0].op == opBracket { // max([a, b])
		argument = argument.args[0]
	}
	call := p.call(name, t.start, argument.args)
	if f.operator {
		return p.composed(call)
	}
	return call
}

// primed reads the primes that may follow an operand, as in g'(a).
func (p *parser) primed(g *node) *node {
	primes := p.primes()
	if primes == 0 {
		return g
	}
	whole := span{g.start, p.last.end}
	isFunction := g.op == opName || g.op == opCall && functions[g.name].operator || g.op == opBracket && p.peek().text != "*"
	switch {
	case primes > MaxDepth:
		return p.fail(whole.errorf("the formula is nested too deeply: the limit is %d levels", MaxDepth))
	case !isFunction:
		return p.fail(whole.errorf("a prime cannot follow %s", g.quote(p.src)).
			hint("formulas have no transposes; for a derivative write g'(a) or deriv(%s)", g.quote(p.src)))
	}
	for range primes {
		g = p.call("deriv", g.start, []*node{g})
	}
	return p.composed(g)
}

// primes reads a run of primes, which TeX may raise with ^ or ^{…}, and counts them.
func (p *parser) primes() (count int) {
	raised := p.peek().text == "^"
	braced := raised && tokenAt(p.tokens, 1).text == "{" && tokenAt(p.tokens, 2).text == "'"
	if braced || raised && tokenAt(p.tokens, 1).text == "'" {
		p.next()
		p.accept("{")
	}
	for p.accept("'") {
		count++
	}
	if braced && !p.accept("}") {
		p.fail(p.unexpected())
	}
	return count
}

// composed reads the parenthesis that may follow a function of x, as in conj(g)(2x).
func (p *parser) composed(function *node) *node {
	if p.peek().text != "(" {
		return function
	}
	at := p.bracket()
	return p.node(opCompose, function.start, function, at)
}

func (p *parser) call(name string, start int, args []*node) *node {
	n, f := p.node(opCall, start, args...), functions[name]
	if p.err == nil && (len(args) < f.least || len(args) > f.most) {
		err := n.errorf("%s cannot take %s", name, phrase.Count(len(args), "argument")).hint("write %s", f.form(name))
		if name == "log" && len(args) == 2 {
			err = err.hint("for the base b write log(x)/log(b), or log2(x) or log10(x)")
		}
		if len(args) > f.most {
			err = withDecimalHint(err, p.src, n.span)
		}
		return p.fail(err)
	}
	if p.err == nil && len(args) > 2 && f.most > len(args) {
		if start, end, ok := spell.DecimalComma(p.src[start:n.end]); ok {
			at := span{n.start + start, n.start + end}
			p.doubt(withDecimalHint(at.errorf("%s is read as two arguments", at.quote(p.src)), p.src, at))
		}
	}
	if n.name = name; p.err == nil && name == "pow" { // as (g)^p, so that it warns alike
		n.op, n.args = opPower, []*node{{span: args[0].span, op: opBracket, args: args[:1]}, args[1]}
	}
	return n
}

var decimalComma = regexp.MustCompile(`(?:^|[^\w.])(\d{1,20}),(\d{1,20})`)

// withDecimalHint gives err a hint if a comma stands between digits in a part of src.
func withDecimalHint(err *Error, src string, part span) *Error {
	const reach = 1000 // bytes; enough for anything typed by hand
	text := src[part.start:min(max(part.start, part.end), part.start+reach)]
	if m := decimalComma.FindStringSubmatch(text); m != nil {
		return err.hint("for a decimal number write %s.%s, with a point", m[1], m[2])
	}
	return err
}
