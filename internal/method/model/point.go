package model

import "math"

// Point is a point of the plane, or a slope. With one variable Y is 0.
type Point struct{ X, Y float64 }

// Plus returns p + t·q.
func (p Point) Plus(t float64, q Point) Point { return Point{p.X + t*q.X, p.Y + t*q.Y} }

// Minus returns p − q.
func (p Point) Minus(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Over returns p/t.
func (p Point) Over(t float64) Point { return Point{p.X / t, p.Y / t} }

// Dot returns ⟨p, q⟩.
func (p Point) Dot(q Point) float64 { return p.X*q.X + p.Y*q.Y }

// Norm returns ‖p‖.
func (p Point) Norm() float64 { return math.Hypot(p.X, p.Y) }

// Abs returns the magnitudes of the coordinates.
func (p Point) Abs() Point { return Point{math.Abs(p.X), math.Abs(p.Y)} }

// IsZero reports whether p is the origin.
func (p Point) IsZero() bool { return p == Point{} }

// IsFinite reports whether both coordinates are.
func (p Point) IsFinite() bool { return p.largest() <= math.MaxFloat64 }

func (p Point) largest() float64 { return max(math.Abs(p.X), math.Abs(p.Y)) }

// Box is the set of points between two corners, which may be infinite.
type Box struct{ Lo, Hi Point }

// Project returns the point of the box that is nearest to p.
func (b Box) Project(p Point) Point {
	return Point{min(max(p.X, b.Lo.X), b.Hi.X), min(max(p.Y, b.Lo.Y), b.Hi.Y)}
}

// HalfPlane is the set of x with ⟨Normal, x⟩ ≤ Offset.
type HalfPlane struct {
	Normal Point
	Offset float64
}

// Set is the part of a box that lies in some half-planes. With one variable the
// box has no height, and there are no half-planes.
type Set struct {
	Box
	Sides []HalfPlane
}
