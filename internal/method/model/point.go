package model

import "figgen/internal/geom"

// Box is the set of points between two corners, which may be infinite.
type Box struct{ Lo, Hi geom.Point }

// Project returns the point of the box that is nearest to p.
func (b Box) Project(p geom.Point) geom.Point {
	return geom.Pt(min(max(p.X, b.Lo.X), b.Hi.X), min(max(p.Y, b.Lo.Y), b.Hi.Y))
}

// HalfPlane is the set of x with ⟨Normal, x⟩ ≤ Offset.
type HalfPlane struct {
	Normal geom.Point
	Offset float64
}

// Set is the part of a box that lies in some half-planes. With one variable the
// box has no height, and there are no half-planes.
type Set struct {
	Box
	Sides []HalfPlane
}
