package function

import (
	"cmp"
	"errors"

	"figgen/internal/formula/numeric"
	"figgen/internal/formula/solve"
	"figgen/internal/tol"
	"figgen/pkg/epssub"
	"figgen/pkg/plq"
)

// Side is an end of the ε-subdifferential: −1 for the lower, and 1 for the upper.
type Side float64

// solvedFunction answers for the ε-subdifferential of a function.
type solvedFunction struct {
	epssub.Function
	convex bool
}

func solved(g Value) (solvedFunction, error) {
	return remember(g.memo, Task{Name: "solved"}, func() (f solvedFunction, err error) {
		var unfit *ValueError
		if err := g.CheckClosed(); errors.As(err, &unfit) {
			return f, Fault{Predicate: "needs a closed function: " + unfit.Msg, Hint: unfit.Hint}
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
		if f.Function, err = curve.Convex(tol.Typed); err == nil {
			return solvedFunction{f.Function, true}, nil
		}
		f.Function, err = curve.Nonconvex()
		return f, err
	})
}

// at returns that end of ∂εf(x). An empty set runs from +∞ to −∞.
func (s Side) at(f epssub.Function, eps, x float64) float64 {
	set := f.Support(solve.Onto(f.Breakpoints(), x), eps).Interval
	if set.IsEmpty() {
		set = plq.Empty()
	}
	if s < 0 {
		return set.Lower + 0
	}
	return set.Upper + 0
}

func requireEps(eps float64) error { return require(eps, "0 <= eps < inf", 0 <= eps && eps < inf) }

// Bound returns that end of ∂εg(x), as a function of x.
func (s Side) Bound(g Value, eps float64) (Value, error) {
	if err := cmp.Or(proper(g), requireEps(eps)); err != nil {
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

// BoundAt returns that end of ∂εg(a): a number, or a function of x if ε is one.
func (s Side) BoundAt(g, eps Value, a float64) (Value, error) {
	f, err := solved(g)
	if err != nil {
		return Value{}, err
	}
	if eps.form != constantForm {
		return Compose(fromNode(numeric.BoundOverEps(f.Function, solve.Onto(f.Breakpoints(), a), float64(s))), eps)
	}
	if eps.constant < 0 && Related(eps.constant, "=", 0) { // as eps − eta is at the end of a family
		eps = Constant(0)
	}
	if err := requireEps(eps.constant); err != nil {
		return Value{}, err
	}
	return Constant(s.at(f, eps.constant, a)), nil
}
