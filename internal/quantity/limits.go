package quantity

import (
	"fmt"
	"math"

	"figgen/internal/formula/phrase"
)

// Limits is the range of a number. An end at ±MaxFloat64 only keeps it finite.
type Limits struct {
	Lo, Hi float64
	Whole  bool
	Unit   string // it may follow the number
	Reason string
}

// The usual limits.
var (
	AnyNumber   = Limits{Lo: math.Inf(-1), Hi: math.Inf(1)}
	Finite      = Limits{Lo: -math.MaxFloat64, Hi: math.MaxFloat64}
	NonNegative = Limits{Lo: 0, Hi: math.MaxFloat64}
	Positive    = Limits{Lo: math.SmallestNonzeroFloat64, Hi: math.MaxFloat64}
)

// Whole returns the limits of a whole number.
func Whole(lo, hi float64) Limits { return Limits{Lo: lo, Hi: hi, Whole: true} }

// Fault says why a value is out of range, or returns "".
func (l Limits) Fault(name string, v float64) string {
	var rule string
	switch {
	case l.Lo <= v && v <= l.Hi && (!l.Whole || v == math.Round(v)):
		return ""
	case math.IsInf(v, 0):
		rule = "it must be finite"
	case v < l.Lo && l.Lo == Positive.Lo:
		rule = "it must be more than 0"
	case v < l.Lo:
		rule = "it must be at least " + phrase.Number(l.Lo)
	case v > l.Hi:
		rule = "the limit is " + phrase.Grouped(l.Hi)
	default:
		rule = "it must be a whole number"
	}
	return fmt.Sprintf("%s is %s, but %s", name, phrase.Number(v), rule)
}
