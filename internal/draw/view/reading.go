package view

import (
	"cmp"
	"slices"

	"figgen/internal/layout/mathtext"
	"figgen/internal/quantity"
)

// Reading is a value that a figure prints beside its plots.
type Reading struct {
	Name   string    // TeX maths
	Values []float64 // one number, NaN if there is none; or the two bounds of an interval
	Pair   bool      // the two values are a point
}

// Number returns the reading of one number.
func Number(name string, v float64) Reading { return Reading{Name: name, Values: []float64{v}} }

// Symbol writes a parameter's name as TeX maths.
func Symbol(p *quantity.Param) string { return cmp.Or(p.Symbol, mathtext.Symbol(p.Name)) }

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
