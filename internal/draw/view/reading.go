package view

import (
	"slices"

	"figgen/internal/layout/mathtext"
	"figgen/internal/layout/numeral"
	"figgen/pkg/epssub"
)

// Reading is a value that a figure prints beside its plots.
type Reading struct {
	Name   string    // TeX maths
	Values []float64 // one number, NaN if there is none; or the two bounds of an interval
}

func number(name string, v float64) Reading { return Reading{name, []float64{v}} }

// printedBounds returns ∂εf(x̄) with 0 for a bound that is only rounding error.
func printedBounds(in Input) epssub.Interval {
	v := in.Support().Interval
	if v.Lower == v.Upper { // a lone slope is judged against one close by
		s := numeral.Clean(v.Lower, in.F.Sub.Support(1.001*in.Xbar, 0).Upper)
		return epssub.Interval{Lower: s, Upper: s}
	}
	return epssub.Interval{Lower: numeral.Clean(v.Lower, v.Upper), Upper: numeral.Clean(v.Upper, v.Lower)}
}

// Symbol writes a parameter's name as TeX maths.
func Symbol(param string) string {
	if s, ok := map[string]string{"xbar": `\bar{x}`, "eps": `\varepsilon`, "cuts": "k", "subgradient": `\bar{s}`}[param]; ok {
		return s
	}
	return mathtext.Symbol(param)
}

// Readings lists what the view prints for one frame: the swept parameter, if any, and its own values.
func (s Spec) Readings(in Input, swept string) []Reading {
	var own, all []Reading
	if s.Kind.Uses("xbar") {
		own = append(own, number(Symbol("xbar"), in.Xbar), number(Symbol("eps"), in.Eps))
	}
	if s.Kind.readings != nil {
		own = append(own, s.Kind.readings(in)...)
	}
	if s.Kind.Uses("xbar") {
		name, _ := s.Symbol()
		v := printedBounds(in)
		own = append(own, Reading{`\partial_\varepsilon ` + name + `(\bar{x})`, []float64{v.Lower, v.Upper}})
	}
	for _, param := range append([]string{swept}, s.Own...) {
		v, ok := in.Value(param)
		if !ok {
			continue
		}
		r := number(Symbol(param), v)
		if !slices.ContainsFunc(own, r.matches) && !slices.ContainsFunc(all, r.matches) && param != "subgradient" {
			all = append(all, r)
		}
	}
	return append(all, own...)
}

// matches reports whether two readings are of the same quantity.
func (r Reading) matches(s Reading) bool { return r.Name == s.Name }
