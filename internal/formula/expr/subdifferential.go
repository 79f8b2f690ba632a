package expr

import (
	"errors"
	"math"

	"figgen/internal/formula/numeric"
	"figgen/internal/formula/solve"
	"figgen/pkg/epssub"
	"figgen/pkg/plq"
)

// side is an end of the ε-subdifferential: −1 for the lower, and 1 for the upper.
type side float64

func (s side) of(set epssub.Interval) float64 {
	if s < 0 {
		return set.Lower
	}
	return set.Upper
}

// solved returns g in the form that answers for its ε-subdifferential. Its error
// is a *numeric.NotConvexError if g is neither convex nor PLQ.
func solved(g Value) (epssub.Function, error) {
	return remember(g.memo, task{name: "solved"}, func() (epssub.Function, error) {
		var unfit *ValueError
		if err := g.CheckClosed(); errors.As(err, &unfit) {
			return nil, fault{"needs a closed function: " + unfit.Msg, unfit.Hint}
		}
		if f, ok := g.PLQ(); ok && f.IsConvex() {
			return epssub.FromPLQ(f)
		} else if ok {
			return epssub.FromNonconvex(f)
		}
		curve, err := g.Analysed()
		if err != nil {
			return nil, err
		}
		return curve.Convex(rounding)
	})
}

// bound returns that end of ∂εg(x), as a function of x.
func (s side) bound(args []Value) (Value, error) {
	g, eps := args[0], args[1].constant
	if args[1].form != constantForm {
		return Value{}, fault{"needs a number for eps, not a function of x", "for the bound at a point a as a function of eps, write upper(g, x)(a)"}
	}
	if err := require(args[1], "0 <= eps < inf", 0 <= eps && eps < inf); err != nil {
		return Value{}, err
	}
	f, err := solved(g)
	var dent *numeric.NotConvexError
	if err != nil && !errors.As(err, &dent) {
		return Value{}, err
	}
	n := numeric.Node{}
	switch exact, ok := g.PLQ(); {
	case dent == nil && (!ok || exact.IsConvex()):
		n = numericBound(f, eps, float64(s))
	case s < 0:
		n, err = numericLower(g.Node(), eps)
	default:
		n, err = numericUpper(g.Node(), eps)
	}
	v := fromNode(n)
	v.direct = func(x float64) float64 { // an empty set runs from +∞ to −∞
		if dent == nil {
			return s.of(f.Support(solve.Onto(f.Breakpoints(), x), eps).Interval)
		}
		if y, _ := n.At(x); !math.IsNaN(y) {
			return y
		}
		return s.of(plq.Empty())
	}
	return v, err
}

// overEps returns that end of ∂εg(a), for an ε that is a function of x.
func (s side) overEps(g, eps Value, a float64) (Value, error) {
	if err := oneVariable(g); err != nil {
		return Value{}, err
	}
	f, err := solved(g)
	if err != nil {
		return Value{}, err
	}
	return compose(fromNode(numericBoundOverEps(f, solve.Onto(f.Breakpoints(), a), float64(s))), eps)
}
