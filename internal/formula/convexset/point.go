// Package convexset finds the ε-subdifferential of a function of two variables,
// a closed convex set in the plane.
//
// In a direction d the set ends at the least slope of a chord from
// (x̄, f(x̄) − ε) to the graph over the ray x̄ + t d. Each such search also gives
// the point of the set that is farthest that way. The set is known to lie
// between the polygon of those points and the polygon of their supporting lines,
// and more directions are tried where the two differ.
package convexset

import "math"

// Point is a point or a vector of the plane.
type Point = [2]float64

// Box is a rectangle with sides along the axes.
type Box struct{ Min, Max Point }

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
		d = left(d)
	}
	return Point{d[0] + 0, d[1] + 0}
}

// Dot returns ⟨p, q⟩.
func Dot(p, q Point) float64 { return p[0]*q[0] + p[1]*q[1] }

// Step returns p + t d.
func Step(p Point, t float64, d Point) Point { return Point{p[0] + t*d[0], p[1] + t*d[1]} }

// Length returns ‖p‖.
func Length(p Point) float64 {
	if square := Dot(p, p); square > 1e-290 && square < 1e290 {
		return math.Sqrt(square)
	}
	return math.Hypot(p[0], p[1])
}

func sub(p, q Point) Point           { return Point{p[0] - q[0], p[1] - q[1]} }
func scale(t float64, p Point) Point { return Point{t * p[0], t * p[1]} }
func cross(p, q Point) float64       { return p[0]*q[1] - p[1]*q[0] }
func left(p Point) Point             { return Point{-p[1], p[0]} }
func right(p Point) Point            { return Point{p[1], -p[0]} }
func size(p Point) float64           { return math.Abs(p[0]) + math.Abs(p[1]) }
func finite(x float64) bool          { return math.Abs(x) <= math.MaxFloat64 }

// terms is the size of the terms of ⟨p, q⟩, to which its rounding is relative.
func terms(p, q Point) float64 { return math.Abs(p[0]*q[0]) + math.Abs(p[1]*q[1]) }

// unit returns p at length 1, or 0 for 0.
func unit(p Point) Point {
	length := Length(p)
	if length == 0 {
		return p
	}
	return Point{p[0] / length, p[1] / length}
}

// mix returns the point a fraction w of the way from p to q.
func mix(p, q Point, w float64) Point { return Step(p, w, sub(q, p)) }

// overlaps reports whether the box meets the least box that holds the points.
func (b Box) overlaps(points ...Point) bool {
	for axis := range 2 {
		lo, hi := math.Inf(1), math.Inf(-1)
		for _, p := range points {
			lo, hi = min(lo, p[axis]), max(hi, p[axis])
		}
		if hi < b.Min[axis] || lo > b.Max[axis] {
			return false
		}
	}
	return true
}

// corners returns the corners of the box, anticlockwise.
func (b Box) corners() []Point {
	return []Point{b.Min, {b.Max[0], b.Min[1]}, b.Max, {b.Min[0], b.Max[1]}}
}
