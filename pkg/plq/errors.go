package plq

import "errors"

// The errors of the calculus. The function returned with one is the zero Func.
var (
	// ErrMinusInfinity reports a result that takes the value −∞.
	ErrMinusInfinity = errors.New("the result is −∞")
	// ErrEmptyDomain reports a result that is finite nowhere.
	ErrEmptyDomain = errors.New("the result is +∞ everywhere")
	// ErrNotPLQ reports a result of degree above 2, and matches any [MatrixError].
	ErrNotPLQ = errors.New("the function is not piecewise linear-quadratic")
	// ErrOverflow reports a coefficient or breakpoint that a float64 cannot hold.
	ErrOverflow = errors.New("the result overflows floating point")
	// ErrTooLarge reports an inf-convolution with too many pairs of convex parts.
	ErrTooLarge = errors.New("the functions have too many pieces that are not convex together")
)
