package epssub

import (
	"errors"
	"math"
	"slices"
	"sync"

	"figgen/internal/formula/solve"
	"figgen/internal/tol"
	"figgen/pkg/plq"
)

// Oracle describes a closed convex function by its values and derivatives.
type Oracle struct {
	// At describes f at a point of Domain. It must be safe for concurrent use.
	At func(x float64) Jet
	// Domain is the least closed interval that holds the domain of f. It must be
	// given: its zero value is the point 0, not the whole line.
	Domain Interval
	// Breakpoints lists the kinks of f and the ends of its affine pieces, in any order.
	Breakpoints []float64
}

// Jet describes a function at one point.
type Jet struct {
	// Value is f(x). It is +∞ at an open end of the domain.
	Value float64
	// Left and Right are the one-sided derivatives, which may be infinite. One
	// that looks out of the domain is ignored.
	Left, Right float64
	// Noise bounds the rounding error of Value. Zero means its last bit.
	Noise float64
}

// along returns the slopes behind and ahead of the point for one who moves in
// the direction dir, which is ±1. So seen, they never fall.
func (j Jet) along(dir float64) (behind, ahead float64) {
	if dir < 0 {
		return -j.Right, -j.Left
	}
	return j.Left, j.Right
}

// FromOracle returns the Function that o describes. It takes convexity on
// trust. Bounds are found by search, to about eight digits or better.
func FromOracle(o Oracle) (Function, error) {
	if o.At == nil {
		return nil, errors.New("the oracle has no At function")
	}
	if o.Domain.IsEmpty() || math.IsInf(o.Domain.Lower, 1) || math.IsInf(o.Domain.Upper, -1) {
		return nil, plq.ErrEmptyDomain
	}
	f := newOracle(o)
	f.tails = sync.OnceValue(func() [2]asymptote { return [2]asymptote{f.asymptote(-1), f.asymptote(1)} })
	f.conjugate = sync.OnceValue(f.newConjugate)
	return f, nil
}

// oracle is a Function that is solved numerically.
type oracle struct {
	Oracle
	tails     func() [2]asymptote // towards −∞ and +∞
	conjugate func() Function
}

func newOracle(o Oracle) *oracle {
	knots := append([]float64{o.Domain.Lower, o.Domain.Upper}, o.Breakpoints...)
	knots = slices.DeleteFunc(knots, func(x float64) bool { return math.IsInf(x, 0) || !o.Domain.Contains(x) })
	slices.Sort(knots)
	o.Breakpoints = slices.Compact(knots)
	return &oracle{Oracle: o}
}

func (f *oracle) Domain() Interval       { return f.Oracle.Domain }
func (f *oracle) Breakpoints() []float64 { return f.Oracle.Breakpoints }
func (f *oracle) Conjugate() Function    { return f.conjugate() }

func (f *oracle) Eval(x float64) float64 {
	if math.IsInf(x, 0) || !f.Domain().Contains(x) {
		return math.Inf(1)
	}
	return f.At(x).Value
}

// jet is At with vertical slopes at the ends of the domain and some noise.
func (f *oracle) jet(x float64) Jet {
	j, domain := f.At(x), f.Domain()
	open := math.IsInf(j.Value, 1)
	if x <= domain.Lower {
		if j.Left = math.Inf(-1); open {
			j.Right = j.Left
		}
	}
	if x >= domain.Upper {
		if j.Right = math.Inf(1); open {
			j.Left = j.Right
		}
	}
	j.Right = max(j.Left, j.Right) // rounding may leave a slight fall
	j.Noise = max(j.Noise, tol.Roundoff*math.Abs(j.Value))
	return j
}

// searchFrom prepares a search of the domain of f that starts at x.
func searchFrom(f Function, x float64) solve.Search {
	domain := f.Domain()
	return solve.Search{Lo: domain.Lower, Hi: domain.Upper, Knots: f.Breakpoints(), From: x}
}

// nearestZero returns the number of least magnitude from lo to hi.
func nearestZero(lo, hi float64) float64 { return min(max(0, lo), hi) }

// OracleOf describes a convex f by its values and derivatives.
func OracleOf(f Function) Oracle {
	mustExist(f, "OracleOf")
	if numeric, ok := f.(*oracle); ok {
		return numeric.Oracle
	}
	return Oracle{Domain: f.Domain(), Breakpoints: f.Breakpoints(), At: func(x float64) Jet {
		slopes := f.Support(x, 0)
		return Jet{Value: f.Eval(x), Left: slopes.Lower, Right: slopes.Upper}
	}}
}
