package keys

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"figgen/internal/formula/expr"
	"figgen/internal/formula/phrase"
	"figgen/internal/formula/syntax"
	"figgen/internal/quantity"
	"figgen/internal/scene/source"
)

// Parsed is a formula, a condition or a matrix.
type Parsed interface {
	Names() []syntax.Name
	Tokens() int
}

// Parse reads a value with one of the parsers of expr.
func Parse[T Parsed](r *Reader, n *source.Node, parser func(string) (T, error)) (parsed T, ok bool) {
	if !n.Is(source.String|source.Number) || r.Report.Full() || r.Overlong() {
		return parsed, false
	}
	parsed, err := parser(Spelling(n))
	if err == nil {
		if r.tokens += parsed.Tokens(); r.Overlong() {
			err = fmt.Errorf("the formulas together are too long: the limit is %s numbers, names and signs", phrase.Grouped(syntax.MaxTokens))
		}
	}
	if err != nil {
		at, msg, hint := Explain(n, err)
		r.RejectAt(n, at, msg, hint)
	}
	return parsed, err == nil
}

// Overlong reports whether the formulas have passed their limit, so that the rest go unread.
func (r *Reader) Overlong() bool { return r.tokens > syntax.MaxTokens }

// Spelling returns a number or a string as a formula.
func Spelling(n *source.Node) string {
	if n.Kind == source.Number {
		return phrase.Exact(n.Value)
	}
	return n.Text
}

// Explain places an error from the formula at n.
func Explain(n *source.Node, err error) (at source.Place, msg, hint string) {
	var e *syntax.Error
	if !errors.As(err, &e) {
		return n.Place, err.Error(), ""
	}
	return n.Within(e.Start, e.End), e.Msg, e.Hint
}

var decimalComma = regexp.MustCompile(`^\s*([-+−]?\d+),(\d+)\s*$`)

// RefuseComma rejects a number in quotes that has a decimal comma.
func (r *Reader) RefuseComma(n *source.Node) {
	m := decimalComma.FindStringSubmatch(n.AsText())
	if m == nil {
		return
	}
	hint := fmt.Sprintf("write %s.%s", m[1], m[2])
	if n.File.IsFlag && strings.HasPrefix(n.File.Text, "--set") { // where brackets are easily left out
		hint += fmt.Sprintf(", or for a pair '[%s, %s]'", m[1], m[2])
	}
	r.Reject(n, "a decimal needs a point, not a comma", source.Brief(hint))
}

// Constant works out a number that cannot use parameters, and makes n a Number.
func (r *Reader) Constant(n *source.Node, l quantity.Limits) {
	if !n.Is(source.Number) && !r.fold(n) {
		n.Kind = source.Invalid
	} else if fault := l.Fault(n.Name, n.Value); fault != "" {
		r.Reject(n, fault, l.Reason)
	}
}

func (r *Reader) fold(n *source.Node) bool {
	r.RefuseComma(n)
	f, ok := Parse(r, n, expr.Parse)
	if !ok {
		return false
	}
	if used := f.Names(); len(used) > 0 {
		r.RejectAt(n, n.Within(used[0].Start, used[0].End),
			fmt.Sprintf("%s is the same in every frame, so it cannot use the name %s", n.Name, source.Brief(used[0].Text)),
			`write a number, or a formula of numbers such as "sqrt(2)"`)
		return false
	}
	v, err := f.Number(nil)
	if err != nil {
		r.Report.Fail(Explain(n, err))
		return false
	}
	n.Kind, n.Value = source.Number, v
	return true
}
