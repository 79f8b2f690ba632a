package function

import (
	"fmt"
	"math"
	"slices"

	"figgen/internal/formula/phrase"
	"figgen/internal/tol"
	"figgen/pkg/plq"
)

// SublevelSet returns {x : f(x) ≤ 0}, unless that has a gap.
func SublevelSet(f plq.Func) (plq.Interval, bool) {
	parts := plq.AtMost(f, plq.Quadratic(0, 0, 0))
	if len(parts) == 0 {
		return plq.Empty(), true
	}
	for i := 1; i < len(parts); i++ {
		if !near(parts[i-1].Upper, parts[i].Lower, 0) {
			return parts[0], false
		}
	}
	return plq.Interval{Lower: parts[0].Lower, Upper: parts[len(parts)-1].Upper}, true
}

// near reports whether a and b differ only by rounding, relative to themselves
// or, if that is larger, to scale.
func near(a, b, scale float64) bool {
	gap := math.Abs(a - b)
	return a == b || gap < inf && gap <= tol.Typed*max(math.Abs(a), math.Abs(b), scale)
}

// Constraint says that low ≤ high, or that low < high. An equation is two of them.
type Constraint struct {
	Low, High Value
	Strict    bool
	Equation  bool   // the one before it says the reverse
	Text      string // the comparison as it was typed
}

// indicator is for a constraint in one variable.
func (k Constraint) indicator() (Value, error) {
	if k.Low.form == constantForm && k.High.form == constantForm {
		if Related(k.Low.constant, map[bool]string{true: "<", false: "<="}[k.Strict], k.High.constant) {
			return Constant(0), nil
		}
		return Constant(inf), nil
	}
	if low, high, ok := bothPLQ(k.Low, k.High); ok {
		parts := plq.AtMost(low, high)
		if len(parts) == 0 {
			return Value{}, plq.ErrEmptyDomain
		}
		return splice(len(parts), func(i int) (Value, error) { return fromPLQ(plq.Indicator(parts[i].Lower, parts[i].Upper)), nil })
	}
	excess, err := Subtract(k.Low, k.High)
	if err != nil {
		return Value{}, err
	}
	return Compose(fromPLQ(plq.Indicator(-inf, 0)), excess)
}

// zeroScale is the size of the numbers whose rounding a comparison with 0
// allows for, so that sin(pi) = 0 holds and 1e-12 > 0 does too.
const zeroScale = 1e-2

// Related reports whether a stands in a relation, such as "<=" or "≠", to b. Numbers that differ only by rounding are equal.
func Related(a float64, relation string, b float64) bool {
	holding := []string{">", ">=", "≠"}
	if near(a, b, 0) || (a == 0 || b == 0) && near(a, b, zeroScale) {
		holding = []string{"=", "<=", ">="}
	} else if a < b {
		holding = []string{"<", "<=", "≠"}
	}
	return slices.Contains(holding, relation)
}

// isNegativeIn reports whether f falls below 0, by more than rounding, between lo and hi.
func isNegativeIn(f plq.Func, lo, hi float64) bool {
	return !everyPiece(f, func(p plq.Piece) bool {
		within := plq.Interval{Lower: max(lo, p.Lo), Upper: min(hi, p.Hi)}
		if within.Lower >= within.Upper {
			return true
		}
		negative := func(x float64) bool {
			if math.IsInf(x, 0) {
				return p.A < 0 || p.A == 0 && p.B*x < 0
			}
			return (p.A*x+p.B)*x+p.C < -tol.Typed*max(math.Abs(p.B*x), math.Abs(p.C))
		}
		return !negative(within.Lower) && !negative(within.Upper) && (p.A <= 0 || !negative(within.Project(-p.B/(2*p.A))))
	})
}

// Between returns the indicator of the interval from a to b.
func Between(a, b float64) (Value, error) {
	if a > b || a == inf || b == -inf {
		return Value{}, Fault{Predicate: fmt.Sprintf("is +∞ everywhere: no x lies from %s to %s", phrase.Number(a), phrase.Number(b))}
	}
	return fromPLQ(plq.Indicator(a, b)), nil
}

// Indicator returns the indicator of the closed set on which all the constraints hold.
func Indicator(all []Constraint) (Value, error) {
	switch {
	case len(all) == 0:
		return Between(-inf, inf)
	case slices.ContainsFunc(all, func(k Constraint) bool { return k.Low.form == planeForm || k.High.form == planeForm }):
		return planeIndicator(all)
	}
	return pairwise(len(all), func(i int) (Value, error) { return all[i].indicator() }, Add)
}

// IsNegative reports whether v is seen to fall below 0 with x between lo and hi, where some
// indicators are 0. It does not search a function of one variable that is not PLQ.
func (v Value) IsNegative(lo, hi float64, indicators []Value) bool {
	var planar []Value
	for _, g := range indicators {
		if g.form == exactForm {
			lo, hi = max(lo, g.exact.Domain().Lower), min(hi, g.exact.Domain().Upper)
		} else {
			planar = append(planar, g)
		}
	}
	return v.form == planeForm && isNegativeInPlane(v, lo, hi, planar) || v.form == exactForm && isNegativeIn(v.exact, lo, hi)
}
