package sample

import (
	"math"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

// Triple is a point of space. One of the plane has a third coordinate of 0.
type Triple [3]float64

// Step returns p + t d.
func (p Triple) Step(t float64, d Triple) Triple {
	return Triple{p[0] + t*d[0], p[1] + t*d[1], p[2] + t*d[2]}
}

// Sub returns p − q.
func (p Triple) Sub(q Triple) Triple { return p.Step(-1, q) }

// Dot returns ⟨p, q⟩.
func (p Triple) Dot(q Triple) float64 { return p[0]*q[0] + p[1]*q[1] + p[2]*q[2] }

// Norm returns ‖p‖.
func (p Triple) Norm() float64 { return math.Hypot(math.Hypot(p[0], p[1]), p[2]) }

// IsFinite reports whether all coordinates are.
func (p Triple) IsFinite() bool { return finite(p[0]) && finite(p[1]) && finite(p[2]) }

// Axis is one direction of a Space.
type Axis struct {
	Scale mark.Scale
	Shown geom.Span // in scaled units
	Unit  float64   // the size of a point, in scaled units
}

// Space is a plot of the plane or of a surface, as a sampler sees it.
type Space struct {
	Axes [3]Axis
	// Height, if set, lifts the points that have two coordinates.
	Height func(x, y float64) float64
}

// PlaneOf returns the Space of a window.
func PlaneOf(w mark.Window) Space {
	box, u := w.Scaled(), w.Unit()
	return Space{Axes: [3]Axis{{w.XScale, box.X, u.X}, {w.YScale, box.Y, u.Y}, {mark.Linear, geom.All, 1}}}
}

// To converts data units to lengths on the page.
func (s *Space) To(p Triple) Triple {
	for i, a := range s.Axes {
		p[i] = a.Scale.To(p[i]) / a.Unit
	}
	return p
}

// From is the inverse of To.
func (s *Space) From(p Triple) Triple {
	for i, a := range s.Axes {
		p[i] = a.Scale.From(p[i] * a.Unit)
	}
	return p
}
