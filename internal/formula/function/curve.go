package function

import (
	"errors"
	"fmt"
	"slices"

	"figgen/internal/formula/numeric"
	"figgen/internal/formula/phrase"
	"figgen/internal/tol"
	"figgen/pkg/plq"
)

// Curve is a function of one variable as it is drawn. It need not be closed, and may be −∞.
type Curve interface {
	Eval(x float64) float64
	// Limits returns the limits at x from the left and from the right.
	Limits(x float64) (left, right float64)
	// Breakpoints returns, in order, the points where it may end, jump or have a kink.
	Breakpoints() []float64
	// Domain returns the least closed interval outside which it is infinite.
	Domain() plq.Interval
}

var errTwoVariables = errors.New("a function of one variable is needed here, such as the slice f(x, 0)")

// Curve returns the function as it is drawn: a plq.Func if it is one, a
// *numeric.Curve if it is not piecewise linear-quadratic, and otherwise an *ExactCurve.
func (v Value) Curve() (Curve, error) {
	if v.opposite != nil {
		return newExactCurve(*v.opposite, -1), nil
	}
	if f, ok := v.PLQ(); ok && len(v.jumps) == 0 {
		return f, nil
	} else if ok {
		return newExactCurve(v, 1), nil
	}
	curve, err := v.Analysed()
	if err != nil {
		return nil, err
	}
	return curve, nil
}

// Analysed returns the numerical analysis of a function of one variable, which is done once.
func (v Value) Analysed() (*numeric.Curve, error) {
	if v.form == planeForm {
		return nil, errTwoVariables
	}
	return remember(v.memo, Task{Name: analysis}, func() (*numeric.Curve, error) { return numeric.Analyse(v.Node()) })
}

// ExactCurve is a piecewise linear-quadratic function that keeps its own values
// at jumps, or is −∞ off its domain.
type ExactCurve struct {
	v           Value
	sign        float64 // the curve is sign·v
	breakpoints []float64
}

func newExactCurve(v Value, sign float64) *ExactCurve {
	xs := slices.Clone(v.exact.Breakpoints())
	for _, j := range v.jumps {
		xs = append(xs, j.x)
	}
	slices.Sort(xs)
	return &ExactCurve{v, sign, slices.Compact(xs)}
}

// Eval returns the value at x. Beside a jump it is that of the side, however near x is.
func (c *ExactCurve) Eval(x float64) float64 {
	if i, ok := slices.BinarySearchFunc(c.v.jumps, jump{x: x}, compareJumps); ok {
		return c.sign*c.v.jumps[i].value + 0
	}
	return c.sign*c.v.exact.Eval(x) + 0
}

// Limits returns the limits at x from the left and from the right.
func (c *ExactCurve) Limits(x float64) (left, right float64) {
	left, right = c.v.exact.Limits(x)
	return c.sign*left + 0, c.sign*right + 0
}

// Breakpoints returns the ends of the pieces, in order. The slice is shared: do not change it.
func (c *ExactCurve) Breakpoints() []float64 { return c.breakpoints }

// Domain returns the least closed interval outside which the function is infinite.
func (c *ExactCurve) Domain() plq.Interval { return c.v.exact.Domain() }

// PieceAt returns the piece that holds at an x between breakpoints. Its C may be −∞.
func (c *ExactCurve) PieceAt(x float64) plq.Piece {
	p := c.v.exact.PieceAt(x)
	p.A, p.B, p.C = c.sign*p.A, c.sign*p.B, c.sign*p.C
	return p
}

// ValueError says why a function can only be drawn and transformed.
type ValueError struct{ Msg, Hint string }

func (e *ValueError) Error() string { return e.Msg }

// CheckClosed returns a *ValueError unless a function of one variable is closed and
// nowhere −∞. It returns any error of the analysis as it is.
func (v Value) CheckClosed() error {
	if v.form == planeForm || v.form != numericForm && len(v.jumps) == 0 {
		return nil
	}
	const hint = `a view with kind = "function" can draw it; to restrict a domain, add indicator(a, b)`
	if v.opposite != nil {
		return &ValueError{"the function is −∞ off its domain, where +∞ is negated or has a negative factor", hint}
	}
	curve, err := v.Curve()
	if err != nil {
		return err
	}
	if analysed, ok := curve.(*numeric.Curve); ok && analysed.Proper() != nil {
		return &ValueError{analysed.Proper().Error(), hint}
	}
	for _, x := range curve.Breakpoints() {
		left, right := curve.Limits(x)
		if value, limit := curve.Eval(x), min(left, right); limit > -inf && value-limit > tol.Promised/10*max(1, limit, -limit) {
			return &ValueError{
				fmt.Sprintf("the value %s at x = %s is above the limit %s there, so the function is not closed", phrase.Number(value), phrase.Number(x), phrase.Number(limit)),
				`a view with kind = "function" can draw it, and closure(g) closes it`,
			}
		}
	}
	return nil
}
