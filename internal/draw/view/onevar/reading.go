package onevar

import (
	"figgen/internal/draw/view"
	"figgen/internal/formula/phrase"
	"figgen/internal/layout/numeral"
	"figgen/internal/quantity"
	"figgen/pkg/epssub"
)

// printedBounds returns ∂εf(x̄) with 0 for a bound that is only rounding error.
func printedBounds(q quantity.Query) epssub.Interval {
	v := q.Support.Interval
	if v.Lower == v.Upper { // a lone slope is judged against one close by
		s := numeral.Clean(v.Lower, q.F.Sub.Support(1.001*q.Xbar, 0).Upper)
		return epssub.Interval{Lower: s, Upper: s}
	}
	return epssub.Interval{Lower: numeral.Clean(v.Lower, v.Upper), Upper: numeral.Clean(v.Upper, v.Lower)}
}

// pointLayer prints x̄ and ε, and tells of an x̄ that is outside the domain.
func pointLayer(query quantity.Of[quantity.Query]) view.Layer {
	return &view.LayerOf[quantity.Query]{Of: query, Check: checkDomain, Readings: func(q quantity.Query, s *view.Spec) []view.Reading {
		if s.Exact {
			return []view.Reading{view.Number(`\bar{x}`, q.Xbar)}
		}
		return []view.Reading{view.Number(`\bar{x}`, q.Xbar), view.Number(`\varepsilon`, q.Eps)}
	}}
}

func checkDomain(q quantity.Query, _ *view.Spec) *quantity.Fault {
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
func boundsLayer(query quantity.Of[quantity.Query]) view.Layer {
	return &view.LayerOf[quantity.Query]{Of: query, Readings: func(q quantity.Query, s *view.Spec) []view.Reading {
		name, _ := s.Symbol()
		v := printedBounds(q)
		return []view.Reading{{Name: s.TeX(`\partial_\varepsilon #(\bar{x})`, name), Values: []float64{v.Lower, v.Upper}}}
	}}
}
