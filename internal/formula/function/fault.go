package function

import (
	"errors"

	"figgen/pkg/plq"
)

// Fault is an error whose message is to follow the text of the sub-formula.
type Fault struct {
	Predicate, Hint string
	Undefined       bool // it has no value for these numbers, though it may for others
	Infinite        bool // and that is because it is at a pole
}

func (f Fault) Error() string { return f.Predicate }

var (
	errInfMinusInf    = Fault{Predicate: "is ∞ − ∞, which has no value", Undefined: true}
	errDivisionByZero = Fault{Predicate: "divides by zero", Undefined: true, Infinite: true}
	errNotReal        = Fault{Predicate: "has no real value", Undefined: true}
	errLogOfZero      = Fault{Predicate: errNotReal.Predicate, Hint: "a logarithm falls to −∞ at 0", Undefined: true, Infinite: true}
	errBothInfinities = Fault{Predicate: "adds a function that is +∞ somewhere to one that is −∞ somewhere, and ∞ − ∞ has no value", Hint: DomainHint}
)

// DomainHint tells what to write when a product or a difference meets +∞.
const DomainHint = "a function is +∞ outside its domain; restrict a domain by adding indicator(a, b)"

// FaultOf returns any error of this package as a Fault.
func FaultOf(err error) (f Fault) {
	switch {
	case errors.As(err, &f):
	case errors.Is(err, plq.ErrMinusInfinity):
		f.Predicate = "takes the value −∞, which is not allowed"
	case errors.Is(err, plq.ErrEmptyDomain):
		f.Predicate = "is +∞ everywhere: its domain is empty"
	case errors.Is(err, plq.ErrOverflow):
		f.Predicate = "overflows: numbers end at 1.8e308"
	default:
		f.Predicate = "cannot be computed: " + err.Error()
	}
	return f
}
