// Package surface draws the graph of a function of two variables as flat marks.
//
// The graph is meshed once, with its creases and its rim on edges of the mesh. For each camera the
// faces are sorted into a few sheets, none of which hides a part of itself. The sheets are painted
// from the back, each as nested regions of ever deeper shade, so no two fills meet in a seam.
package surface

import (
	"math"

	"figgen/internal/geom"
	"figgen/internal/tol"
)

// Point is a position in space.
type Point struct{ X, Y, Z float64 }

func (p Point) plus(q Point) Point    { return Point{p.X + q.X, p.Y + q.Y, p.Z + q.Z} }
func (p Point) minus(q Point) Point   { return Point{p.X - q.X, p.Y - q.Y, p.Z - q.Z} }
func (p Point) times(k float64) Point { return Point{k * p.X, k * p.Y, k * p.Z} }
func (p Point) dot(q Point) float64   { return p.X*q.X + p.Y*q.Y + p.Z*q.Z }
func (p Point) length() float64       { return math.Sqrt(p.dot(p)) }
func (p Point) unit() Point           { return p.times(1 / p.length()) }

func (p Point) cross(q Point) Point {
	return Point{p.Y*q.Z - p.Z*q.Y, p.Z*q.X - p.X*q.Z, p.X*q.Y - p.Y*q.X}
}

func (p Point) towards(q Point, t float64) Point { return p.plus(q.minus(p).times(t)) }

// Box is the part of space that is shown.
type Box struct{ X, Y, Z geom.Span }

// half is the corner of the model: the block about the origin on which a Box is drawn, whatever its sides.
var half = Point{0.5, 0.5, 0.42}

func (b Box) toModel(p Point) Point {
	along := func(s geom.Span, v, half float64) float64 { return (2*(v-s.Lo)/s.Size() - 1) * half }
	return Point{along(b.X, p.X, half.X), along(b.Y, p.Y, half.Y), along(b.Z, p.Z, half.Z)}
}

func (b Box) fromModel(p Point) Point {
	return Point{b.X.At((p.X/half.X + 1) / 2), b.Y.At((p.Y/half.Y + 1) / 2), b.Z.At((p.Z/half.Z + 1) / 2)}
}

// within returns the span of t for which p + t·d is in the model. It has a negative size if there is none.
func within(p, d Point) geom.Span {
	t := geom.Span{Lo: math.Inf(-1), Hi: math.Inf(1)}
	for _, axis := range [3][3]float64{{p.X, d.X, half.X}, {p.Y, d.Y, half.Y}, {p.Z, d.Z, half.Z}} {
		a, b := (-axis[2]-tol.Search-axis[0])/axis[1], (axis[2]+tol.Search-axis[0])/axis[1]
		t.Lo, t.Hi = max(t.Lo, min(a, b)), min(t.Hi, max(a, b))
	}
	return t
}

// A Camera projects the model along parallel lines, with the z axis upright.
type Camera struct {
	right, up, eye Point   // unit vectors; eye points at the viewer
	scale, shift   float64 // of the picture, against the model; the shift is to the right
}

// Look returns the camera at an azimuth, from the x axis towards the y axis, and an elevation from −90 to 90, in degrees.
func Look(azimuth, elevation float64) Camera {
	sinA, cosA := math.Sincos(math.Mod(azimuth, 360) * math.Pi / 180)
	sinE, cosE := math.Sincos(elevation * math.Pi / 180)
	return Camera{Point{-sinA, cosA, 0}, Point{-sinE * cosA, -sinE * sinA, cosE}, Point{cosE * cosA, cosE * sinA, sinE}, 1, 0}
}

// Scaled returns the camera with its picture scaled about the point (x, 0).
func (c Camera) Scaled(by, x float64) Camera {
	c.scale, c.shift = by*c.scale, x+by*(c.shift-x)
	return c
}

func (c Camera) project(p Point) geom.Point {
	return geom.Point{X: c.shift + c.scale*p.dot(c.right), Y: c.scale * p.dot(c.up)}
}

func (c Camera) projectAll(points ...Point) []geom.Point {
	out := make([]geom.Point, len(points))
	for i, p := range points {
		out[i] = c.project(p)
	}
	return out
}

// Extent is the rectangle that the picture of any Box fills.
func (c Camera) Extent() geom.Box {
	reach := func(d Point, centre float64) geom.Span {
		r := c.scale * half.dot(Point{math.Abs(d.X), math.Abs(d.Y), math.Abs(d.Z)})
		return geom.Span{Lo: centre - r, Hi: centre + r}
	}
	return geom.Box{X: reach(c.right, c.shift), Y: reach(c.up, 0)}
}

// A View is a Box seen by a Camera.
type View struct {
	Box
	Camera
	Graph  *Mesh   // what may hide other things; it may be nil
	Convex bool    // the graph is known to be that of a convex function
	Unit   float64 // the length of one point of the page, in the picture's units
	Em     float64 // the size of the type, in points
}
