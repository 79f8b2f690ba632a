package function

// A function that is −∞ off its domain, such as −indicator(0, 1) − x², is a
// numerical Value. If its negative is exact, it keeps that as its opposite, and
// each step that has a mirror image is taken on the opposites.

import (
	"errors"
	"slices"

	"figgen/internal/formula/graph"
	"figgen/pkg/plq"
)

var errNowhereFinite = Fault{Predicate: "is −∞ everywhere: its domain is empty"}

// Negate returns −v.
func Negate(v Value) (Value, error) {
	switch {
	case v.opposite != nil:
		return *v.opposite, nil
	case v.form == numericForm:
		return remember(v.memo, Task{Name: "-"}, func() (Value, error) {
			negative := fromNode(graph.Neg(v.node))
			if v.direct != nil {
				negative.direct = func(x float64) float64 { return -v.direct(x) }
			}
			if v.memo != nil {
				negative = negative.Remembering()
			}
			return negative, nil
		})
	case v.form == planeForm:
		return planeOperation(graph.Mul, v, Constant(-1))
	case v.takesInf():
		return Value{form: numericForm, node: graph.Neg(v.Node()), opposite: &v}, nil
	}
	return Divide(v, Constant(-1))
}

// takesInf reports whether v is an exact function that is +∞ somewhere.
func (v Value) takesInf() bool {
	return v.form == exactForm && (!isFinite(v.exact) || slices.ContainsFunc(v.jumps, func(j jump) bool { return j.value == inf }))
}

// mirrors reports whether a step on a and b is to be taken on their negatives,
// which are then both exact.
func mirrors(a, b Value) bool {
	fits := func(v Value) bool { return v.opposite != nil || v.form <= exactForm && !v.takesInf() && !v.Is(inf) }
	return (a.opposite != nil || b.opposite != nil) && fits(a) && fits(b)
}

// mirrored returns −step(−a, −b).
func mirrored(step binary, a, b Value) (v Value, err error) {
	if a, err = Negate(a); err != nil {
		return v, err
	}
	if b, err = Negate(b); err != nil {
		return v, err
	}
	if v, err = step(a, b); errors.Is(err, plq.ErrEmptyDomain) {
		return v, errNowhereFinite
	} else if err != nil {
		return v, err
	}
	return Negate(v)
}

// scaled returns step(v, c), a product or a quotient, for a finite number c. It
// reports whether it took a negative to do so, which is when a value may be −∞.
func scaled(step binary, v, c Value) (_ Value, done bool, err error) {
	negative := c.constant < 0
	if c.form != constantForm || c.Is(inf) || c.Is(-inf) || v.opposite == nil && (!negative || !v.takesInf()) {
		return v, false, nil
	}
	turned := negative
	if v.opposite != nil {
		v, turned = *v.opposite, !negative
	}
	if v, err = step(v, Constant(max(c.constant, -c.constant))); err == nil && turned {
		v, err = Negate(v)
	}
	return v, true, err
}
