package epssub

import (
	"errors"

	"figgen/pkg/plq"
)

var errNoFunction = errors.New("the Function is nil")

// Interval is a closed set of slopes or of points: possibly unbounded, possibly empty.
type Interval = plq.Interval

// Function is a closed proper function of one variable whose ε-subdifferential
// can be computed. Its methods are safe for concurrent use.
type Function interface {
	// Eval returns f(x), which is +∞ outside the domain.
	Eval(x float64) float64
	// Domain returns the least closed interval that holds the domain. A finite
	// end at which Eval is +∞ is open.
	Domain() Interval
	// Breakpoints returns the finite ends of the domain and the known points
	// where the formula of f changes, in increasing order. The slice is shared:
	// do not change it.
	Breakpoints() []float64
	// Support returns ∂εf(x̄) for ε ≥ 0, with the points that decide its bounds.
	Support(xbar, eps float64) Support
	// Conjugate returns f*, which is computed once.
	Conjugate() Function
}

// Support describes the lines through (x̄, f(x̄) − ε) that stay below f.
type Support struct {
	// Interval is ∂εf(x̄), the slopes of those lines. It is empty when x̄ is
	// outside the domain.
	Interval
	// Left and Right are the abscissae, nearest to x̄, where the lines of slope
	// Lower and Upper touch f. They are −∞ and +∞ for a line that only
	// approaches f or runs parallel to it, and x̄ for a vertical one.
	Left, Right float64
}

// mustExist names the caller that was given a nil Function, as one is after an ignored error.
func mustExist(f Function, caller string) {
	if f == nil {
		panic("epssub: " + caller + " of a nil Function")
	}
}
