// Package geom holds the points, spans, boxes and matrices that every stage
// shares, whether in data units, on the page or in pixels.
package geom

import "math"

// Point is a position or a vector in the plane.
type Point struct{ X, Y float64 }

// Pt returns the point (x, y).
func Pt(x, y float64) Point { return Point{x, y} }

// Direction returns the unit vector at an angle in degrees. It is exact at right
// angles, and has parts of one size on the diagonals.
func Direction(degrees float64) Point {
	within := math.Remainder(degrees, 90)
	sin, cos := math.Sincos(within * math.Pi / 180)
	if math.Abs(within) == 45 {
		sin = math.Copysign(cos, within)
	}
	d := Point{cos, sin}
	for range int(math.Mod(math.Round((degrees-within)/90), 4)+4) % 4 {
		d = d.Left()
	}
	return Point{d.X + 0, d.Y + 0} // adding 0 turns −0 into 0
}

// Part returns X for axis 0, and Y for axis 1.
func (p Point) Part(axis int) float64 { return [2]float64{p.X, p.Y}[axis] }

// WithPart returns p with another value on one axis.
func (p Point) WithPart(axis int, v float64) Point {
	if axis == 0 {
		return Point{v, p.Y}
	}
	return Point{p.X, v}
}

// Add returns p + q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub returns p − q.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Step returns p + t d.
func (p Point) Step(t float64, d Point) Point { return Point{p.X + t*d.X, p.Y + t*d.Y} }

// Mix returns the point a fraction t of the way from p to q.
func (p Point) Mix(q Point, t float64) Point { return p.Step(t, q.Sub(p)) }

// Times returns t p.
func (p Point) Times(t float64) Point { return Point{t * p.X, t * p.Y} }

// Over returns p/t.
func (p Point) Over(t float64) Point { return Point{p.X / t, p.Y / t} }

// Left returns p turned a right angle anticlockwise.
func (p Point) Left() Point { return Point{-p.Y, p.X} }

// Right returns p turned a right angle clockwise.
func (p Point) Right() Point { return Point{p.Y, -p.X} }

// Abs returns the magnitudes of the coordinates.
func (p Point) Abs() Point { return Point{math.Abs(p.X), math.Abs(p.Y)} }

// Dot returns ⟨p, q⟩.
func (p Point) Dot(q Point) float64 { return p.X*q.X + p.Y*q.Y }

// Cross is positive if q lies to the left of p.
func (p Point) Cross(q Point) float64 { return p.X*q.Y - p.Y*q.X }

// Norm returns ‖p‖.
func (p Point) Norm() float64 {
	if square := p.Dot(p); square > 1e-290 && square < 1e290 { // Hypot is slower, and needed only near the ends of the range
		return math.Sqrt(square)
	}
	return math.Hypot(p.X, p.Y)
}

// Distance returns ‖p − q‖.
func (p Point) Distance(q Point) float64 { return p.Sub(q).Norm() }

// Unit returns p at length 1, or 0 for 0.
func (p Point) Unit() Point {
	if p.IsZero() {
		return p
	}
	return p.Over(p.Norm())
}

// Magnitude returns the greater absolute value of the coordinates.
func (p Point) Magnitude() float64 { return max(math.Abs(p.X), math.Abs(p.Y)) }

// IsZero reports whether p is the origin.
func (p Point) IsZero() bool { return p == Point{} }

// IsFinite reports whether both coordinates are.
func (p Point) IsFinite() bool { return Finite(p.Magnitude()) }

// Finite reports whether v is neither infinite nor NaN.
func Finite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }
