package expr

import (
	"errors"

	"figgen/internal/formula/numeric"
	"figgen/internal/formula/solve"
	"figgen/pkg/epssub"
	"figgen/pkg/plq"
)

// side is an end of the ε-subdifferential: −1 for the lower, and 1 for the upper.
type side float64

// solvedFunction answers for the ε-subdifferential of a function.
type solvedFunction struct {
	epssub.Function
	convex bool
}

func solved(g Value) (solvedFunction, error) {
	return remember(g.memo, task{name: "solved"}, func() (f solvedFunction, err error) {
		var unfit *ValueError
		if err := g.CheckClosed(); errors.As(err, &unfit) {
			return f, fault{"needs a closed function: " + unfit.Msg, unfit.Hint}
		}
		if exact, ok := g.PLQ(); ok {
			from := epssub.FromNonconvex
			if f.convex = exact.IsConvex(); f.convex {
				from = epssub.FromPLQ
			}
			f.Function, err = from(exact)
			return f, err
		}
		curve, err := g.Analysed()
		if err != nil {
			return f, err
		}
		if f.Function, err = curve.Convex(rounding); err == nil {
			return solvedFunction{f.Function, true}, nil
		}
		f.Function, err = curve.Nonconvex()
		return f, err
	})
}

// at returns that end of ∂εf(x). An empty set runs from +∞ to −∞.
func (s side) at(f epssub.Function, eps, x float64) float64 {
	set := f.Support(solve.Onto(f.Breakpoints(), x), eps).Interval
	if set.IsEmpty() {
		set = plq.Empty()
	}
	if s < 0 {
		return set.Lower + 0
	}
	return set.Upper + 0
}

func requireEps(eps Value) error {
	if eps.form != constantForm {
		return fault{"needs a number for eps, not a function of x", "for the bound at a point a as a function of eps, write upper(g, x)(a)"}
	}
	return require(eps, "0 <= eps < inf", 0 <= eps.constant && eps.constant < inf)
}

// bound returns that end of ∂εg(x), as a function of x.
func (s side) bound(args []Value) (Value, error) {
	g, eps := args[0], args[1].constant
	if err := requireEps(args[1]); err != nil {
		return Value{}, err
	}
	f, err := solved(g)
	var v Value
	switch {
	case err != nil:
	case f.convex:
		v = fromNode(numeric.Bound(f.Function, eps, float64(s)))
	case s < 0:
		v, err = numerically(numeric.Lower(g.Node(), eps))
	default:
		v, err = numerically(numeric.Upper(g.Node(), eps))
	}
	v.direct = func(x float64) float64 { return s.at(f, eps, x) }
	return v, err
}

// boundAt returns that end of ∂εg(a): a number, or a function of x if ε is one.
func (s side) boundAt(g, eps Value, a float64) (Value, error) {
	if err := oneVariable(g, eps); err != nil {
		return Value{}, err
	}
	f, err := solved(g)
	if err != nil {
		return Value{}, err
	}
	if eps.form != constantForm {
		return compose(fromNode(numeric.BoundOverEps(f.Function, solve.Onto(f.Breakpoints(), a), float64(s))), eps)
	}
	if eps.constant < 0 && related(eps.constant, "=", 0) { // as eps − eta is at the end of a family
		eps = constant(0)
	}
	if err := requireEps(eps); err != nil {
		return Value{}, err
	}
	return constant(s.at(f, eps.constant, a)), nil
}
