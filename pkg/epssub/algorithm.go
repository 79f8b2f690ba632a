package epssub

import (
	"errors"
	"fmt"
	"math"

	"figgen/pkg/plq"
)

// The errors of [Algorithm2], to be matched with [errors.Is].
var (
	// ErrNotPLQ reports a malformed matrix, as a [*plq.MatrixError].
	ErrNotPLQ = plq.ErrNotPLQ
	// ErrNotConvex reports a function that is not convex. For a PLQ function,
	// [errors.As] finds the place in a [*plq.ConvexityError].
	ErrNotConvex = errors.New("the function is not convex")
	// ErrOutsideDomain reports an x̄ at which f is not finite.
	ErrOutsideDomain = errors.New("x̄ is outside the domain")
)

// notConvex is ErrNotConvex in the words of its cause.
type notConvex struct{ error }

func (e notConvex) Unwrap() []error { return []error{ErrNotConvex, e.error} }

// Steps is the result of [Algorithm1] or [Algorithm2], with its working.
type Steps struct {
	// Interval is ∂εf(x̄).
	Interval
	// F, Conjugate, L and M are the matrices of f, f*, l(s) = ε − f(x̄) + s·x̄ and
	// m = min(f*, l). Those that the algorithm did not need are nil.
	F, Conjugate, L, M plq.Matrix
}

// Algorithm1 returns ∂εf(x̄) = {s : m(s) = f*(s)} for any PLQ function and a
// finite ε ≥ 0, in O(N) time. The set may be empty. The error is
// [ErrOutsideDomain] or [plq.ErrOverflow].
func Algorithm1(f plq.Func, xbar, eps float64) (Steps, error) {
	if !(eps >= 0) || math.IsInf(eps, 1) {
		return Steps{}, fmt.Errorf("ε must be finite and at least 0, not %g", eps)
	}
	if err := checkDomain(f, xbar); err != nil {
		return Steps{}, err
	}
	conjugate, err := f.Conjugate()
	if err != nil && !errors.Is(err, plq.ErrEmptyDomain) {
		return Steps{}, err
	}
	return cutConjugate(f, conjugate, xbar, eps)
}

// Algorithm2 returns ∂εf(x̄) for the convex function of the matrix m and a finite
// ε > 0, in O(N) time. The error is [ErrNotPLQ], [ErrNotConvex],
// [ErrOutsideDomain] or [plq.ErrOverflow].
//
// An ε near the rounding error of f(x̄) is lost in l. The Support of [FromPLQ]
// has no such limit, and is faster.
func Algorithm2(m plq.Matrix, xbar, eps float64) (Steps, error) {
	if !(eps > 0) || math.IsInf(eps, 1) {
		return Steps{}, fmt.Errorf("ε must be finite and positive, not %g", eps)
	}
	// Step 1: check the input.
	f, err := plq.New(m)
	if err != nil {
		return Steps{}, err
	}
	if err := f.CheckConvex(); err != nil {
		return Steps{}, notConvex{err}
	}
	if err := checkDomain(f, xbar); err != nil {
		return Steps{}, err
	}
	// Step 2: every line through a point lies below its indicator.
	if d := f.Domain(); d.Lower == d.Upper {
		return Steps{Interval: Interval{Lower: math.Inf(-1), Upper: math.Inf(1)}, F: f.Matrix()}, nil
	}
	// Step 3: an affine function has one slope.
	conjugate, err := f.Conjugate()
	if err != nil {
		return Steps{}, err
	}
	if d := conjugate.Domain(); d.Lower == d.Upper {
		return Steps{Interval: d, F: f.Matrix(), Conjugate: conjugate.Matrix()}, nil
	}
	// Steps 4 and 5: form m, and read the bounds from it.
	return cutConjugate(f, conjugate, xbar, eps)
}

func checkDomain(f plq.Func, xbar float64) error {
	if math.IsInf(xbar, 0) || math.IsInf(f.PieceAt(xbar).C, 1) {
		return fmt.Errorf("%w: f(%g) is not finite", ErrOutsideDomain, xbar)
	}
	return nil
}

// cutConjugate forms l and m, and finds the rows of m that come from f*. They begin at
// the first breakpoint of m if its first row is l and at −∞ if not, and end likewise.
func cutConjugate(f, conjugate plq.Func, xbar, eps float64) (Steps, error) {
	l := plq.Quadratic(0, xbar, eps-f.Eval(xbar))
	if l.Domain().IsEmpty() {
		return Steps{}, plq.ErrOverflow
	}
	// ∂f(x̄) is always part of the answer, even if rounding has lost ε.
	bounds := f.Subdifferential(xbar)
	for _, rows := range plq.AtMost(conjugate, l) {
		bounds = Interval{Lower: min(bounds.Lower, rows.Lower), Upper: max(bounds.Upper, rows.Upper)}
	}
	return Steps{bounds, f.Matrix(), conjugate.Matrix(), l.Matrix(), plq.Min(conjugate, l).Matrix()}, nil
}
