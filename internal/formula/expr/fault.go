package expr

import (
	"errors"

	"figgen/pkg/plq"
)

// fault is an error whose message is to follow the text of the sub-formula.
type fault struct{ predicate, hint string }

func (f fault) Error() string { return f.predicate }

var (
	errInfMinusInf    = fault{predicate: "is ∞ − ∞, which has no value"}
	errDivisionByZero = fault{predicate: "divides by zero"}
	errNotReal        = fault{predicate: "has no real value"}
	errLogOfZero      = fault{errNotReal.predicate, "a logarithm falls to −∞ at 0"}
	errBothInfinities = fault{"adds a function that is +∞ somewhere to one that is −∞ somewhere, and ∞ − ∞ has no value", domainHint}
)

const domainHint = "a function is +∞ outside its domain; restrict a domain by adding indicator(a, b)"

// explain turns the failure of an operation into an error about n.
func (c *compiler) explain(n *node, err error) *Error {
	var f fault
	switch {
	case errors.As(err, &f):
	case errors.Is(err, plq.ErrMinusInfinity):
		f = fault{predicate: "takes the value −∞, which is not allowed", hint: c.whyMinusInfinity(n)}
	case errors.Is(err, plq.ErrEmptyDomain):
		f.predicate = "is +∞ everywhere: its domain is empty"
	case errors.Is(err, plq.ErrOverflow):
		f.predicate = "overflows: numbers end at 1.8e308"
	default:
		f.predicate = "cannot be computed: " + err.Error()
	}
	explained := n.errorf("%s %s", n.quote(c.src), f.predicate).hint("%s", f.hint)
	explained.Infinite = f == errDivisionByZero || f == errLogOfZero
	explained.Undefined = explained.Infinite || f == errNotReal || f == errInfMinusInf
	return explained
}

func (c *compiler) whyMinusInfinity(n *node) string {
	switch {
	case n.op == opProduct || n.op == opQuotient:
		return domainHint
	case n.op == opNegate && n == c.root:
		return "for a concave function that is −∞ off its domain, define its negative g and write -g"
	case functions[n.name].operator:
		return "the infimum that defines it is not bounded below"
	}
	return ""
}
