package view

import (
	"fmt"
	"math"
	"slices"

	"figgen/internal/formula/numeric"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

// Zero is where on its log ordinate the view draws the value 0, or 0 if it never does.
func (f *Framing) Zero() float64 {
	if axis, ok := f.settled.(interface{ Zero() float64 }); ok {
		return axis.Zero()
	}
	return 0
}

// Framing gathers what the window of a view must hold over a sweep.
type Framing struct {
	spec     *Spec
	extent   Extent
	interest Interest
	followed [][]part

	// What a kind that frames itself has chosen.
	own     geom.Box
	settled any
}

// Chosen frees what only the choice of a window needed. The Framing can then still make plots.
func (f *Framing) Chosen() { f.interest, f.followed = Interest{}, nil }

// LabelsIn returns the labels of the view's axes.
func (f *Framing) LabelsIn(v quantity.Values) (x, y string) { return f.spec.LabelsIn(v) }

func (f *Framing) take(parts []part) {
	for _, part := range parts {
		if _, curves := part.(filled[[]Overlay]); curves && f.spec.X != nil { // their heights over it are all that counts
			continue
		}
		if q, ok := part.(filled[quantity.Query]); ok && inNoise(q.value) {
			if f.spec.Kind.FromZero { // ε is the abscissa, so only the heights can give way
				s := q.value.Support.Upper
				f.interest.Need(geom.Pt(Free, s-thinBand*math.Abs(s)), geom.Pt(Free, s+thinBand*math.Abs(s)))
			} else {
				q.value = quantity.Ask(q.value.F, q.value.Xbar, 0)
				part = q
			}
		}
		f.interest.Merge(part.interest(f.extent).measured())
	}
}

// inNoise reports whether the ε gap is so near the rounding error of f(x̄) that a
// window scaled to it would show that error. Such a frame is framed as if ε were 0.
func inNoise(q quantity.Query) bool {
	c, ok := q.F.Curve.(*numeric.Curve)
	return ok && q.Eps > 0 && q.Eps < solve.Significance*c.Jet(q.Xbar).Noise
}

// Check reports a point that the window must hold and cannot.
func (f *Framing) Check() error {
	for _, p := range slices.Concat(f.interest.Must, f.interest.Features) {
		for _, v := range []float64{p.X, p.Y} {
			if geom.Finite(v) && math.Abs(v) > Largest {
				return fmt.Errorf("the %s view would have to reach %.3g, and a figure can draw numbers only up to %g", f.spec.Kind.Name, v, Largest)
			}
		}
	}
	return nil
}

// Shared returns one window for several views that invite comparison, unless
// the detail of one of them would be lost in it.
func Shared(framings []*Framing) (geom.Box, bool) {
	if slices.ContainsFunc(framings, func(f *Framing) bool { return f.spec.Kind.Frame != nil }) {
		return sharedPlane(framings)
	}
	all := Framing{spec: framings[0].spec}
	for _, f := range framings {
		all.interest.Merge(f.interest)
		all.followed = append(all.followed, f.followed...)
	}
	box := all.Window()
	return box, !slices.ContainsFunc(framings, func(f *Framing) bool {
		return f.interest.Tallest > 0 && box.Y.Size() > 3*max(f.interest.Tallest, f.Window().Y.Size())
	})
}
