package view

import (
	"slices"

	"figgen/internal/draw/window"
	"figgen/internal/quantity"
)

// Overlay is a curve of a function view.
type Overlay struct {
	window.Curve
	Own bool // it is the view's f, drawn because the scene lists no curves
}

// withoutFunction takes the graph of f, or its level curves, out of a function view, and out of what its window is fitted to.
func withoutFunction(parts []part) (rest []part) {
	for _, p := range parts {
		switch p := p.(type) {
		case filled[*quantity.Func], filled[Relief]:
		case filled[[]Overlay]:
			if p.value = slices.DeleteFunc(slices.Clone(p.value), func(o Overlay) bool { return o.Own }); len(p.value) > 0 {
				rest = append(rest, p)
			}
		default:
			rest = append(rest, p)
		}
	}
	return rest
}

// HasOverlays reports whether a frame has curves that the window is fitted to.
func (s *Spec) HasOverlays(v quantity.Values) bool {
	return slices.ContainsFunc(s.parts(v), func(p part) bool { _, ok := p.(filled[[]Overlay]); return ok })
}
