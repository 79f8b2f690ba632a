package expr

// Formula is a parsed formula. It is immutable and safe for concurrent use.
type Formula struct {
	src    string
	root   *node
	tokens int
	doubts []Error // warnings of what may have been meant otherwise
	planar bool    // its heading names two variables
}

type op uint8

const (
	opNumber   op = iota
	opX           // the first variable; its value is 2 if it was written as one of two
	opY           // the second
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
	opCompare     // a chain of comparisons
	opAnd         // of any number of conditions
	opOr          // likewise
)

// node is a part of a formula.
type node struct {
	span
	op        op
	name      string
	value     float64
	args      []*node
	loose     *looseOperand // of an opApply that would be ambiguous as a product
	relations []string      // between the args of an opCompare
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
	tokens, err := s.lex(src, span{0, len(src)})
	if err != nil {
		return nil, err
	}
	tokens, two, err := s.bind(tokens)
	if err != nil {
		return nil, err
	}
	f, err := s.parse(src, tokens, span{0, len(src)})
	if err != nil {
		return nil, err
	}
	f.planar = two
	return f, nil
}

// Names returns each use of a name that is not built in.
func (f *Formula) Names() []Name {
	var names []Name
	var called *node
	planar := f.Variables() == 2
	f.root.walk(func(n *node) {
		switch n.op {
		case opApply:
			called = n.args[0]
		case opName:
			names = append(names, Name{n.name, n.start, n.end, n == called, planar})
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
