package view

import (
	"figgen/internal/draw/window"
	"figgen/internal/geom"
)

// The names by which the views of the plane know those of package window.
var (
	Nothing, Free                     = geom.Empty, window.Free
	SpanOrAll, Hold, Padded, Resolved = window.Given, window.Hold, window.Padded, window.Resolved
	UnitAt, Reach                     = window.UnitAt, window.Reach
)

// Likewise.
const MarginY, Largest, Smallest, Negligible = window.MarginY, window.Largest, window.Smallest, 1e-3

// Bounding is window.Bounding for a list.
func Bounding(points []geom.Point) geom.Box { return window.Bounding(points...) }

// Join returns the least span that holds two.
func Join(s, t geom.Span) geom.Span { return Hold(s, t.Lo, t.Hi) }
