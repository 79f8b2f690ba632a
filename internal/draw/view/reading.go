package view

import (
	"cmp"
	"slices"

	"figgen/internal/formula/phrase"
	"figgen/internal/layout/mathtext"
	"figgen/internal/layout/numeral"
	"figgen/internal/quantity"
	"figgen/pkg/epssub"
)

// Reading is a value that a figure prints beside its plots.
type Reading struct {
	Name   string    // TeX maths
	Values []float64 // one number, NaN if there is none; or the two bounds of an interval
	Pair   bool      // the two values are a point
}

func number(name string, v float64) Reading { return Reading{Name: name, Values: []float64{v}} }

// printedBounds returns ∂εf(x̄) with 0 for a bound that is only rounding error.
func printedBounds(q quantity.Query) epssub.Interval {
	v := q.Support.Interval
	if v.Lower == v.Upper { // a lone slope is judged against one close by
		s := numeral.Clean(v.Lower, q.F.Sub.Support(1.001*q.Xbar, 0).Upper)
		return epssub.Interval{Lower: s, Upper: s}
	}
	return epssub.Interval{Lower: numeral.Clean(v.Lower, v.Upper), Upper: numeral.Clean(v.Upper, v.Lower)}
}

// Symbol writes a parameter's name as TeX maths.
func Symbol(p *quantity.Param) string { return cmp.Or(p.Symbol, mathtext.Symbol(p.Name)) }

// pointLayer prints x̄ and ε, and tells of an x̄ that is outside the domain.
func pointLayer(query quantity.Of[quantity.Query]) Layer {
	return &layer[quantity.Query]{of: query, check: checkDomain, readings: func(q quantity.Query, s *Spec) []Reading {
		if s.Exact {
			return []Reading{number(`\bar{x}`, q.Xbar)}
		}
		return []Reading{number(`\bar{x}`, q.Xbar), number(`\varepsilon`, q.Eps)}
	}}
}

func checkDomain(q quantity.Query, _ *Spec) *quantity.Fault {
	if q.F.Curve.Eval(q.Xbar) < inf {
		return checkAccuracy(q)
	}
	domain := q.F.Sub.Domain()
	detail := " " + phrase.Interval(domain, q.F.Curve.Eval)
	if domain.Lower < q.Xbar && q.Xbar < domain.Upper {
		detail = ": f is +inf there, or too large to compute"
	}
	return &quantity.Fault{At: quantity.Xbar, Severity: quantity.Gap, Msg: "xbar = " + phrase.Number(q.Xbar) + " is outside the domain" + detail}
}

// statedAccuracy is the relative error within which the bounds are promised.
const statedAccuracy = 1e-6

func checkAccuracy(q quantity.Query) *quantity.Fault {
	if q.Uncertainty <= statedAccuracy {
		return nil
	}
	return &quantity.Fault{At: quantity.Eps, Severity: quantity.Warning, Hint: "64-bit numbers hold no more digits there",
		Msg: "the bounds of the ε-subdifferential may be off by about " + phrase.Scientific(q.Uncertainty) + " of their size"}
}

// boundsLayer prints ∂εf(x̄).
func boundsLayer(query quantity.Of[quantity.Query]) Layer {
	return &layer[quantity.Query]{of: query, readings: func(q quantity.Query, s *Spec) []Reading {
		name, _ := s.Symbol()
		v := printedBounds(q)
		return []Reading{{Name: s.tex(`\partial_\varepsilon #(\bar{x})`, name), Values: []float64{v.Lower, v.Upper}}}
	}}
}

// Readings lists what the view prints for one frame: the parameters that are Shown, and its layers' values.
func (s *Spec) Readings(v quantity.Values) []Reading {
	var own, all []Reading
	for _, part := range s.parts(v) {
		own = append(own, part.readings(s.in(v))...)
	}
	for _, p := range s.Shown {
		at, ok := quantity.Declare[quantity.Point](p).Lookup(v)
		r := Reading{Name: Symbol(p), Values: []float64{at.X, at.Y}[:max(at.Size, 1)], Pair: at.Size == 2}
		if ok && (!s.Exact || p != quantity.Eps.Declared()) && !slices.ContainsFunc(own, r.matches) && !slices.ContainsFunc(all, r.matches) {
			all = append(all, r)
		}
	}
	return append(all, own...)
}

// matches reports whether two readings are of the same quantity.
func (r Reading) matches(s Reading) bool { return r.Name == s.Name }
