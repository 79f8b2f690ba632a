package view

import (
	"fmt"
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/window"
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

const (
	// SurveyedFrames is how many frames of a sweep have their curves surveyed.
	SurveyedFrames = 9
	followedFrames = 33   // that have them followed over a span that the scene gives
	thinBand       = 1e-3 // the room round a band that is too thin to show, relative to its slopes
)

// Framing gathers what the window of a view must hold over a sweep.
type Framing struct {
	spec   *Spec
	extent Extent
	fitter window.Fitter
	frames []quantity.Values

	// What a kind that frames itself has chosen.
	own     geom.Box
	settled any
}

// windowAxes returns what the scene and the kind say of the view's window.
func (s *Spec) windowAxes() window.Axes {
	return window.Axes{
		X: s.X, Y: s.Y, XScale: s.XScale, YScale: s.YScale,
		Origin: s.Axes == mark.ArrowAxes, FromZero: s.Kind.FromZero, Follows: s.Kind.Follows,
	}
}

// Window returns the part of the plane that the view shows in every frame.
func (f *Framing) Window() geom.Box {
	if f.spec.Kind.Frame != nil {
		return f.fitter.WithOrigin(f.own)
	}
	return f.fitter.Fit()
}

// Chosen frees what only the choice of a window needed. The Framing can then still make plots.
func (f *Framing) Chosen() { f.fitter = window.Fitter{} }

// Adopt takes what the kind has chosen for the same view in another reading of the scene.
func (f *Framing) Adopt(other *Framing) { f.own, f.settled = other.own, other.settled }

// LabelsIn returns the labels of the view's axes.
func (f *Framing) LabelsIn(v quantity.Values) (x, y string) { return f.spec.LabelsIn(v) }

// take adds the wishes of frame k of n, or of one that will not be seen again if k is negative. What
// does not move counts in the first frame only, and curves in an even spread of the frames.
func (f *Framing) take(v quantity.Values, k, n int) {
	among := func(most int) bool { return k >= 0 && (k == n-1 || k*(most-1)%n < most-1) }
	parts := f.spec.parts(v)
	wishes := make([]window.Wish, 1, 4)
	if k == 0 { // the only frame in which those that do not move count
		wishes = slices.Grow(wishes, len(parts))
	}
	for _, part := range parts {
		if k != 0 && part.identity() != nil {
			continue
		}
		if q, ok := part.(filled[quantity.Query]); ok && inNoise(q.value) && f.spec.Kind.FromZero { // ε is the abscissa, so only the heights can give way
			s := q.value.Support.Upper
			wishes[0].Need(geom.Pt(window.Free, s-thinBand*math.Abs(s)), geom.Pt(window.Free, s+thinBand*math.Abs(s)))
		} else if ok && inNoise(q.value) {
			q.value = quantity.Ask(q.value.F, q.value.Xbar, 0)
			part = q
		}
		wish := part.wish(f.extent)
		if !among(SurveyedFrames) && (f.spec.X == nil || k < 0) {
			wish.Follow = nil
		}
		if !among(SurveyedFrames) && (f.spec.X == nil || !among(followedFrames)) {
			wish.Curves = nil
		}
		if !among(SurveyedFrames) {
			wish.Beside = nil
		}
		if k < 0 { // a region takes three surveys, and the frames that are kept are limited by their cost
			wish.Between = nil
		}
		wishes = append(wishes, wish)
	}
	f.fitter.Add(wishes...)
}

// inNoise reports whether the ε gap is so near the rounding error of f(x̄) that a
// window scaled to it would show that error. Such a frame is framed as if ε were 0.
func inNoise(q quantity.Query) bool {
	c, ok := q.F.Curve.(*numeric.Curve)
	return ok && q.Eps > 0 && q.Eps < solve.Significance*c.Jet(q.Xbar).Noise
}

// Check reports a point that the window must hold and cannot.
func (f *Framing) Check() error {
	if v, found := f.fitter.Beyond(); found {
		return fmt.Errorf("the %s view would have to reach %.3g, and a figure can draw numbers only up to %g", f.spec.Kind.Name, v, window.Largest)
	}
	return nil
}

// Shared returns one window for several views that invite comparison, unless
// the detail of one of them would be lost in it.
func Shared(framings []*Framing) (geom.Box, bool) {
	if slices.ContainsFunc(framings, func(f *Framing) bool { return f.spec.Kind.Frame != nil }) {
		box, ok := sharedPlane(framings)
		return framings[0].fitter.WithOrigin(box), ok
	}
	all := window.Fitter{Axes: framings[0].fitter.Axes}
	for _, f := range framings {
		all.Merge(&f.fitter)
	}
	box := all.Fit()
	return box, !slices.ContainsFunc(framings, func(f *Framing) bool {
		return f.fitter.Tallest() > 0 && box.Y.Size() > 3*max(f.fitter.Tallest(), f.Window().Y.Size())
	})
}
