package syntax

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

func (p *parser) operand() *Node {
	t := p.peek()
	switch {
	case !t.startsOperand():
		return p.fail(p.unexpected())
	case enclosing[t.text] != "":
		inside := p.bracket()
		call := p.call(enclosing[t.text], t.Start, inside.Args)
		if t.text == openBar {
			call.Name, call.Args = Bars, append(call.Args, &Node{Span: Span{call.End, call.End}, Value: p.last.value})
		}
		return call
	case t.opens():
		return p.bracket()
	}
	p.next()
	switch bound := p.variableOf(t); {
	case bound != nil:
		return bound
	case t.isBinder():
		return p.marginal(t)
	case t.kind == numberToken:
		return &Node{Span: t.Span, Op: OpNumber, Value: t.value}
	case t.text == `\frac`:
		top, bottom := p.argument(p.operand), p.argument(p.operand)
		return p.node(OpQuotient, t.Start, top, bottom)
	case t.text == "√":
		return p.root(t)
	case t.text == "∛":
		return p.function("cbrt", t)
	case t.text == "x":
		return &Node{Span: t.Span, Op: OpVariable, Value: t.value}
	case t.text == secondVariable:
		return &Node{Span: t.Span, Op: OpVariable, Index: 1}
	}
	return p.named(t)
}

// argument reads a bracket or, failing one, what read does; either is one level deeper.
func (p *parser) argument(read func() *Node) *Node {
	if t := p.peek(); t.opens() && enclosing[t.text] == "" {
		return p.bracket()
	}
	return p.nested(read)
}

// bracket reads a bracket and the items in it.
func (p *parser) bracket() *Node {
	open := p.next()
	return p.nested(func() *Node {
		items := []*Node{p.item()}
		for p.accept(",") {
			items = append(items, p.item())
		}
		t := p.peek()
		halfOpen := len(items) == 2 && (open.text == "[" && t.text == ")" || open.text == "(" && t.text == "]")
		switch {
		case t.text == closers[open.text] || halfOpen:
			p.next()
			return p.node(OpBracket, open.Start, items...)
		case t.kind == endToken || t.closes():
			return p.fail(open.Errorf("this %s is never closed", bracketNames[open.text]))
		}
		return p.fail(p.unexpected())
	})
}

func (p *parser) named(t token) *Node {
	if value, ok := constants[t.text]; ok {
		return &Node{Span: t.Span, Op: OpNumber, Name: t.text, Value: value}
	}
	if name, ok := p.scope.function(t.text); ok {
		return p.function(name, t)
	}
	name := &Node{Span: t.Span, Op: OpName, Name: t.text}
	if p.peek().text != "(" {
		return name
	}
	argument := p.bracket()
	if w := p.scope.Words[t.text]; w != nil && w.Bound && len(argument.Args) > 1 { // alone, upper is a number
		return p.composed(p.call(t.text, t.Start, argument.Args))
	}
	return p.node(OpApply, t.Start, name, argument)
}

// root reads what follows √ or \sqrt, which may be an index in square brackets.
func (p *parser) root(sign token) *Node {
	isTeX, bare := p.src[sign.Start] == '\\', !p.peek().opens()
	if p.peek().text != "[" || !isTeX {
		n := p.function("sqrt", sign)
		if !isTeX && bare && isOneOf(p.peek(), "+", "-") { // a copy from a PDF file loses the bar over the root
			p.doubt(n.Errorf("the root ends after %s", n.Quote(p.src)).WithHint("put parentheses round all that is under it: √(1 + x²)"))
		}
		return n
	}
	index := p.bracket()
	radicand := p.argument(p.operand)
	one := &Node{Span: index.Span, Op: OpNumber, Value: 1}
	return p.node(OpPower, sign.Start, radicand, p.node(OpQuotient, index.Start, one, index))
}

// function reads the arguments of a built-in function: a bracket, or one
// operand as in ln x.
func (p *parser) function(name string, t token) *Node {
	f, next := p.scope.Words[name], p.peek()
	if next.text == "^" {
		err := t.Errorf("%s needs its arguments in parentheses, before the power", t.Quote(p.src))
		if _, inverted := p.scope.Words["a"+name]; inverted && (tokenAt(p.tokens, 1).text == "-" || tokenAt(p.tokens, 2).text == "-" && tokenAt(p.tokens, 1).opens()) {
			return p.fail(err.WithHint("for the inverse write a%s(x), and for a power %[1]s(x)^-1", name))
		}
		return p.fail(err.WithHint("put the power last, as in %s^2", f.form(name)))
	}
	if !next.startsOperand() || !next.opens() && (f.Least > 1 || f.Reduces > 0 || f.PointLast) {
		return p.fail(t.Errorf("%s needs its arguments in parentheses", t.Quote(p.src)).WithHint("write %s", f.form(name)))
	}
	outside := p.logic
	p.logic = f.Conditions || f.Sets
	argument := p.argument(p.power)
	if p.logic = outside; f.Conditions && argument.IsCondition() {
		p.requireConditions(argument)
		return p.composed(&Node{Span: Span{t.Start, p.last.End}, Op: OpCall, Name: name, Word: f, Args: []*Node{argument}})
	}
	if argument.Op != OpBracket {
		if _, another := p.scope.function(p.peek().text); enclosing[next.text] == "" && !another { // sin x cos x is clear
			p.markLoose(t.Start, argument)
		}
		return p.call(name, t.Start, []*Node{argument})
	}
	for len(argument.Args) == 1 && argument.Args[0].Op == OpBracket && (f.Most > 1 || len(argument.Args[0].Args) == 1) { // max([a, b])
		inner := argument.Args[0]
		if takesPoints := f.Gives == OfSet || name == "hull"; takesPoints && len(inner.Args) == 2 && inner.Args[0].Op != OpBracket && p.src[inner.Start] == '(' {
			break // cone((1, 0))
		}
		argument = inner
	}
	if last := f.Most; f.PointLast && len(argument.Args)-1 == last {
		p.doubtComma(argument.Span)
		return p.node(OpCompose, t.Start, p.call(name, t.Start, argument.Args[:last]), argument.Args[last])
	}
	call := p.call(name, t.Start, argument.Args)
	if f.Operator {
		return p.composed(call)
	}
	return call
}

// primed reads the primes that may follow an operand, as in g'(a) or A' p.
func (p *parser) primed(g *Node) *Node {
	primes := p.primes()
	if primes == 0 {
		return g
	}
	if primes > MaxDepth {
		return p.fail(Span{g.Start, p.last.End}.Errorf("the formula is nested too deeply: the limit is %d levels", MaxDepth))
	}
	sign := Transpose
	if g.Op == OpName || g.Word != nil && g.Word.Operator || g.Op == OpBracket && p.peek().text != "*" {
		sign = Prime
	}
	for range primes {
		g = p.node(OpCall, g.Start, g)
		g.Name = sign
	}
	if sign == Transpose {
		return g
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
func (p *parser) composed(function *Node) *Node {
	if p.peek().text != "(" {
		return function
	}
	at := p.bracket()
	return p.node(OpCompose, function.Start, function, at)
}

func (p *parser) call(name string, start int, args []*Node) *Node {
	n, f := p.node(OpCall, start, args...), p.scope.Words[name]
	if p.err == nil && (len(args) < f.Least || len(args) > f.Most) {
		err := n.Errorf("%s cannot take %s", name, phrase.Count(len(args), "argument")).WithHint("write %s", f.form(name))
		if name == "log" && len(args) == 2 {
			err = err.WithHint("for the base b write log(x)/log(b), or log2(x) or log10(x)")
		}
		if len(args) > f.Most {
			err = WithDecimalHint(err, p.src, n.Span)
		}
		return p.fail(err)
	}
	if p.err == nil && len(args) > 2 && f.Most > len(args) {
		p.doubtComma(n.Span)
	}
	if n.Name, n.Word = name, f; p.err == nil && name == "pow" { // as (g)^p, so that it warns alike
		n.Op, n.Word, n.Args = OpPower, nil, []*Node{{Span: args[0].Span, Op: OpBracket, Args: args[:1]}, args[1]}
	}
	return n
}

// doubtComma warns of a comma between digits, among arguments whose count does not tell what was meant.
func (p *parser) doubtComma(call Span) {
	if start, end, ok := spell.DecimalComma(p.src[call.Start:call.End]); ok {
		at := Span{call.Start + start, call.Start + end}
		p.doubt(WithDecimalHint(at.Errorf("%s is read as two arguments", at.Quote(p.src)), p.src, at))
	}
}

var decimalComma = regexp.MustCompile(`(?:^|[^\w.])(\d{1,20}),(\d{1,20})`)

// WithDecimalHint gives err a hint if a comma stands between digits in a part of src.
func WithDecimalHint(err *Error, src string, part Span) *Error {
	const reach = 1000 // bytes; enough for anything typed by hand
	text := src[part.Start:min(max(part.Start, part.End), part.Start+reach)]
	if m := decimalComma.FindStringSubmatch(text); m != nil {
		return err.WithHint("for a decimal number write %s.%s, with a point", m[1], m[2])
	}
	return err
}
