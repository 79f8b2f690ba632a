// Package flow draws a vector field: as arrows on a grid, or by its flow lines.
//
// A line is followed by its length on the page, since only its shape is drawn. A step is one of Runge and
// Kutta's where the field is smooth at that scale. Where that fails, in a stiff valley or on a kink, the step is
// backward Euler's: the direction in which the field at the step's end points along the step. That angle is found by
// bisection, which at a jump of the field gives the sliding motion of Filippov. gonum has no solver for either.
package flow

import (
	"math"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

// Map is a vector field. Where it has no value, it is not finite.
type Map = func(geom.Point) geom.Point

// A field is a Map on the page, in points from the window's lower left corner.
type field struct {
	of           Map
	window       mark.Window
	origin, unit geom.Point
}

func fieldOf(f Map, w mark.Window) field { return field{f, w, w.Scaled().Min(), w.Unit()} }

func (f *field) onPage(p geom.Point) geom.Point {
	p = f.window.To(p).Sub(f.origin)
	return geom.Pt(p.X/f.unit.X, p.Y/f.unit.Y)
}

func (f *field) inData(p geom.Point) geom.Point {
	return f.window.From(f.origin.Add(geom.Pt(p.X*f.unit.X, p.Y*f.unit.Y)))
}

// at returns the velocity on the page. On a log axis, d log₁₀x = dx/(x ln 10).
func (f *field) at(p geom.Point) geom.Point {
	p = f.inData(p)
	v := f.of(p)
	if f.window.XScale == mark.Log {
		v.X /= p.X * math.Ln10
	}
	if f.window.YScale == mark.Log {
		v.Y /= p.Y * math.Ln10
	}
	return geom.Pt(v.X/f.unit.X, v.Y/f.unit.Y)
}

// moves reports whether a velocity has a direction.
func moves(v geom.Point) bool { return v.IsFinite() && !v.IsZero() }
