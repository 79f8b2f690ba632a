package view

import (
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/window"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

// ShapesFramed is the number of frames in which a function or a set that moves is searched for its landmarks.
const ShapesFramed = 3

// HeldPoints returns the points that the layers of a view ask its window to hold.
func HeldPoints(s *Spec, frames []quantity.Values) []geom.Point {
	var all window.Wish
	seen := map[any]bool{}
	for _, v := range frames {
		for _, part := range s.parts(v) {
			if id := part.identity(); id == nil || !seen[id] {
				seen[id] = true
				all.Merge(part.wish(Extent{}))
			}
		}
	}
	return all.InPlane()
}

// A PlaneWindow is what a view of the plane settles for all its frames.
type PlaneWindow struct {
	Equal  bool         // a unit is as long on both axes
	Levels []float64    // of a function that moves; those of any other are chosen in the final window
	Seeds  []geom.Point // some points of the domain, however thin it is
}

// Fit returns the window of a view for a floor with a margin, and settles its units.
func (w *PlaneWindow) Fit(s *Spec, floor window.Floor, margin float64) (box geom.Box) {
	box, w.Equal = floor.Fit(s.windowAxes(), margin)
	return box
}

// Look returns the view's Look, with the aspect that its window calls for.
func (f *Framing) Look() Look {
	look := f.spec.Look
	if w, ok := f.settled.(PlaneWindow); ok && !look.AspectGiven && look.XScale == mark.Linear && look.YScale == mark.Linear {
		look.EqualAspect = w.Equal
	}
	return look
}

// sharedPlane returns one window for views of the plane, unless one of them would be lost in it.
func sharedPlane(framings []*Framing) (geom.Box, bool) {
	box := framings[0].own
	for _, f := range framings {
		box = box.Union(f.own)
	}
	return box, !slices.ContainsFunc(framings, func(f *Framing) bool {
		w, ok := f.settled.(PlaneWindow)
		return !ok || !w.Equal || window.Longer(box) > 2*window.Outsize*window.Longer(f.own)
	})
}
