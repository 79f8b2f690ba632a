// Package expr reads the mathematics of a scene: formulas, the conditions of
// pieces, and matrices pasted as text.
//
// One lexer reduces the Unicode, LaTeX, MATLAB, Scilab and NumPy spellings to
// the same tokens, each with its place in the source. A formula is parsed once
// and compiled for each set of parameters: to an exact plq.Func where it is
// piecewise linear-quadratic, and to a numeric.Node elsewhere.
package expr

import (
	"fmt"
	"strings"
)

const (
	// MaxPieces is the most pieces that a function may have, given or computed.
	MaxPieces = 200_000
	// MaxDepth is the deepest nesting of brackets and exponents in a formula.
	MaxDepth = 100
	// MaxTokens is the most numbers, names and signs in a formula. It bounds the
	// memory that parsing takes.
	MaxTokens = 1_000_000

	// rounding is the relative difference below which two numbers are taken
	// to be one number written in two ways.
	rounding = 1e-12
)

// Env gives the meaning of the names that are not built in. If it also has a
// method Budget() *Budget, its formulas share one limit on their work. If it
// has a method Pair(name string) ([2]float64, bool), that gives the parameters that hold pairs.
type Env interface {
	// Param returns the value of a parameter.
	Param(name string) (float64, bool)
	// Func returns a defined function. Its error is passed on unchanged.
	Func(name string) (Value, bool, error)
}

// Name is one use of a name that is not built in.
type Name struct {
	Text       string // as CanonicalName gives it
	Start, End int    // byte span in the source
	Called     bool   // a parenthesis follows: a composition, or a product

	planar bool // the formula has two variables
}

// Error is a fault, or a warning, at a place in the source.
type Error struct {
	Start, End int // byte span in the source given to the parser
	Msg, Hint  string
	Undefined  bool // it has no value for these parameters, though it may for others
	Infinite   bool // and that is because it is at a pole
}

func (e *Error) Error() string { return e.Msg }

func (e *Error) hint(format string, args ...any) *Error {
	e.Hint = fmt.Sprintf(format, args...)
	return e
}

// span is a range of bytes in the source.
type span struct{ start, end int }

func (s span) errorf(format string, args ...any) *Error {
	return &Error{Start: s.start, End: s.end, Msg: fmt.Sprintf(format, args...)}
}

// quote returns the text of the span, on one line and short enough for a message.
func (s span) quote(src string) string {
	const longest = 48
	text, count := src[s.start:s.end], 0
	for i := range text {
		if count++; count > longest {
			text = text[:i] + "…"
			break
		}
	}
	return strings.Join(strings.Fields(text), " ")
}
