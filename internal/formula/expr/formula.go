package expr

import "slices"

// Formula is a parsed formula. It is immutable and safe for concurrent use.
type Formula struct {
	src    string
	root   *node
	tokens int
	doubts []Error // warnings of what may have been meant otherwise
}

type op uint8

const (
	opNumber   op = iota
	opX           // the variable
	opName        // a parameter or a defined function
	opApply       // such a name and a bracket: a product or a composition
	opCall        // a built-in function
	opCompose     // args[0] at args[1]
	opBracket     // one item, or a list
	opNegate      // of args[0]
	opSum         // of any number of terms
	opProduct     // of any number of factors
	opQuotient    // args[0] / args[1]
	opPower       // args[0] ^ args[1]
)

// node is a part of a formula.
type node struct {
	span
	op    op
	name  string
	value float64
	args  []*node
	loose *looseOperand // of an opApply that would be ambiguous as a product
}

// walk visits n and the nodes below it.
func (n *node) walk(visit func(*node)) {
	visit(n)
	for _, arg := range n.args {
		arg.walk(visit)
	}
}

// Parse reads a formula in any of the accepted spellings. Its error is an *Error.
func (s Scope) Parse(src string) (*Formula, error) {
	tokens, err := lex(src, span{0, len(src)})
	if err != nil {
		return nil, err
	}
	if tokens, err = body(tokens); err != nil {
		return nil, err
	}
	return s.parse(src, tokens, span{0, len(src)})
}

// body removes what surrounds a formula in a program or a text: a heading such
// as f(x) =, @(x) or lambda x:, and a last stop, comma or semicolon. The variable
// that the heading names becomes x.
func body(tokens []token) ([]token, error) {
	variable := "x"
	for {
		length, name := heading(tokens)
		if length == 0 {
			break
		}
		if tokens = tokens[length:]; name != "" {
			variable = name
		}
	}
	for i, t := range tokens {
		switch t.text {
		case variable:
			tokens[i].text = "x"
		case "x":
			return nil, t.errorf("this formula is a function of %s, so it cannot use x", variable)
		}
	}
	return trimEnd(tokens), nil
}

func trimEnd(tokens []token) []token {
	if isOneOf(tokenAt(tokens, len(tokens)-1), ";", ",", ".") {
		return tokens[:len(tokens)-1]
	}
	return tokens
}

// headings are the forms of a heading: F is the function's name and V the variable's.
var headings = [][]string{
	{"F", "(", "V", ")", "="}, {"F", "="}, {"F", ":"}, {"@", "(", "V", ")"}, {"lambda", "V", ":"}, {"V", "↦"},
}

func heading(tokens []token) (length int, variable string) {
	matches := func(want string, t token) bool {
		if want != "F" && want != "V" {
			return t.text == want
		}
		return t.kind == nameToken && (!isReserved(t.text) && t.text != "x" || want == "V" && t.text == "x")
	}
	for _, form := range headings {
		if slices.EqualFunc(form, tokens[:min(len(form), len(tokens))], matches) {
			return len(form), tokenAt(tokens, slices.Index(form, "V")).text
		}
	}
	return 0, ""
}

// Names returns each use of a name that is not built in.
func (f *Formula) Names() []Name {
	var names []Name
	var called *node
	f.root.walk(func(n *node) {
		switch n.op {
		case opApply:
			called = n.args[0]
		case opName:
			names = append(names, Name{n.name, n.start, n.end, n == called})
		}
	})
	return names
}

// Tokens returns the count of numbers, names and signs.
func (f *Formula) Tokens() int { return f.tokens }

// Literals returns the text of each number, as it was typed.
func (f *Formula) Literals() []string {
	var literals []string
	f.root.walk(func(n *node) {
		if text := f.src[n.start:n.end]; isPlainNumber(n) && text != "" && (isDigit(rune(text[0])) || text[0] == '.') {
			literals = append(literals, text)
		}
	})
	return literals
}

// usesX reports whether x occurs in the formula.
func (f *Formula) usesX() bool {
	found := false
	f.root.walk(func(n *node) { found = found || n.op == opX })
	return found
}
