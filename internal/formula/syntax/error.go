package syntax

import (
	"fmt"
	"strings"
)

// Error is a fault, or a warning, at a place in the source.
type Error struct {
	Start, End int // byte span in the source given to the parser
	Msg, Hint  string
	Undefined  bool // it has no value for these parameters, though it may for others
	Infinite   bool // and that is because it is at a pole
}

func (e *Error) Error() string { return e.Msg }

// WithHint gives the error a hint, and returns it.
func (e *Error) WithHint(format string, args ...any) *Error {
	e.Hint = fmt.Sprintf(format, args...)
	return e
}

// Span is a range of bytes in the source.
type Span struct{ Start, End int }

// Errorf returns an error at the span.
func (s Span) Errorf(format string, args ...any) *Error {
	return &Error{Start: s.Start, End: s.End, Msg: fmt.Sprintf(format, args...)}
}

// Quote returns the text of the span, on one line and short enough for a message.
func (s Span) Quote(src string) string {
	const longest = 48
	text, count := src[s.Start:s.End], 0
	for i := range text {
		if count++; count > longest {
			text = text[:i] + "…"
			break
		}
	}
	return strings.Join(strings.Fields(text), " ")
}

// MaxWarnings is as many warnings of one kind as would be read.
const MaxWarnings = 10
