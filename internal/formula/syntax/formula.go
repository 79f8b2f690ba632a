// Package syntax reads formulas and conditions into trees, and knows nothing of their values.
//
// One lexer reduces the Unicode, LaTeX, MATLAB, Scilab and NumPy spellings to
// the same tokens, each with its place in the source. The caller says which
// words are built in, and which names are the user's.
package syntax

import "slices"

const (
	// MaxDepth is the deepest nesting of brackets and exponents in a formula.
	MaxDepth = 100
	// MaxTokens is the most numbers, names and signs in a formula. It bounds the
	// memory that parsing takes.
	MaxTokens = 1_000_000
)

// Formula is a parsed formula. It is immutable and safe for concurrent use.
type Formula struct {
	Source    string
	Root      *Node
	Arguments []string // the names of its variables, if a heading gives them
	Doubts    []Error  // warnings of what may have been meant otherwise
	Equation  *Formula // the whole text, if its heading also reads as one side of an equation, as in norm(x, y) = 1
	IsGraph   bool     // it is headed y =
	tokens    int
}

// Op is the kind of a Node.
type Op uint8

// The kinds of Node.
const (
	OpNumber   Op = iota
	OpVariable    // the argument of an Index; its Value is 2 if it was written as one of two
	OpName        // a parameter or a definition
	OpApply       // such a name and a bracket: a product or a composition
	OpCall        // a built-in function, or one of the signs below
	OpCompose     // Args[0] at Args[1]
	OpBracket     // one item, or a list
	OpNegate      // of Args[0]
	OpSum         // of any number of terms
	OpProduct     // of any number of factors
	OpQuotient    // Args[0] / Args[1]
	OpPower       // Args[0] ^ Args[1]
	OpCompare     // a chain of comparisons
	OpAnd         // of any number of conditions
	OpOr          // likewise
	OpMarginal    // the min, max, argmin or argmax of Args[0] over the other Args
	OpBound       // a name that one of those binds: the variable of an Index
	OpIn          // the point Args[0] is in the set Args[1]
)

// The signs that are read as calls. No name is spelt like them.
const (
	Bars      = "|" // round Args[0], which are the norm of order Args[1]
	Prime     = "'" // a derivative or a transpose
	Transpose = "ᵀ" // a prime where no derivative is meant, as in sin(x)' or (x - 1)'*(x - 1)
)

// Node is a part of a formula.
type Node struct {
	Span
	Op        Op
	Index     uint8
	Name      string
	Value     float64
	Args      []*Node
	Word      *Word         // of a call by name
	Loose     *LooseOperand // of an OpApply that would be ambiguous as a product
	Relations []string      // between the Args of an OpCompare
}

// Name is one use of a name that is not built in.
type Name struct {
	Text       string // as CanonicalName gives it
	Start, End int    // byte span in the source
	Called     bool   // a parenthesis follows: a composition, or a product

	planar bool // the formula has two variables
}

// IsX reports whether n is the first variable.
func (n *Node) IsX() bool { return n.Op == OpVariable && n.Index == 0 }

// UsesX reports whether x occurs in n.
func (n *Node) UsesX() bool { return n.IsX() || slices.ContainsFunc(n.Args, (*Node).UsesX) }

// Walk visits n and the nodes below it.
func (n *Node) Walk(visit func(*Node)) {
	visit(n)
	for _, arg := range n.Args {
		arg.Walk(visit)
	}
}

// Parse reads a formula in any of the accepted spellings. Its error is an *Error.
func (s Scope) Parse(src string) (*Formula, error) {
	tokens, err := s.lex(src, Span{0, len(src)})
	if err != nil {
		return nil, err
	}
	tokens, arguments, err := s.bind(tokens)
	if err != nil {
		return nil, err
	}
	f, err := s.parse(src, tokens, Span{0, len(src)})
	if err != nil {
		return nil, err
	}
	f.Arguments = arguments
	return f, nil
}

// ParsePart reads a formula that is a part of src, and has no heading.
func (s Scope) ParsePart(src string, part Span) (*Formula, error) {
	tokens, err := s.lex(src, part)
	if err != nil {
		return nil, err
	}
	return s.parse(src, tokens, part)
}

// Names returns each use of a name that is not built in.
func (f *Formula) Names() []Name {
	var names []Name
	var called *Node
	planar := f.Variables() == 2
	f.Root.Walk(func(n *Node) {
		switch n.Op {
		case OpApply:
			called = n.Args[0]
		case OpName:
			names = append(names, Name{n.Name, n.Start, n.End, n == called, planar})
		}
	})
	return names
}

// Tokens returns the count of numbers, names and signs.
func (f *Formula) Tokens() int { return f.tokens }

// Literals returns the text of each number, as it was typed.
func (f *Formula) Literals() []string {
	var literals []string
	f.Root.Walk(func(n *Node) {
		if text := f.Source[n.Start:n.End]; isPlainNumber(n) && text != "" && (isDigit(rune(text[0])) || text[0] == '.') {
			literals = append(literals, text)
		}
	})
	return literals
}
