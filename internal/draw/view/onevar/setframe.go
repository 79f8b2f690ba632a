package onevar

import (
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/draw/view/usermarks"
	"figgen/internal/draw/window"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

// asFramed returns the Spec as its frames show it to be: a function view with sets, traced curves or angles and no graph is one of the plane.
func asFramed(s *view.Spec, frames []quantity.Values) *view.Spec {
	if s.XScale == mark.Log || s.YScale == mark.Log || !slices.ContainsFunc(frames, usermarks.HasShapes) || slices.ContainsFunc(frames, s.HasOverlays) {
		return s
	}
	spec, kind := *s, *s.Kind
	spec.Kind, kind.YLabel, kind.Frame = &kind, "$y$", setsFrame
	return &spec
}

// setsFrame chooses a window that holds the marks and the bounded sets, and the corners and some of each edge of the others.
func setsFrame(s *view.Spec, frames []quantity.Values) (geom.Box, any) {
	floor := window.Floor{Box: window.Bounding(view.HeldPoints(s, frames)...), Ratio: 1}
	endless := floor.HoldSets(s.X, s.Y, usermarks.Sets(frames)...)
	if ratio := floor.Width() / floor.Height(); !endless && !s.EqualAspect && geom.Finite(ratio) && window.Thin(ratio) {
		floor.Ratio = ratio
	}
	var w view.PlaneWindow
	box := w.Fit(s, floor, window.MarginY)
	return box, w
}
