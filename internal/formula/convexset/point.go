// Package convexset outlines a closed convex set of the plane from its support points,
// and finds those of the ε-subdifferential of a function of two variables.
//
// In a direction d that set ends at the least slope of a chord from
// (x̄, f(x̄) − ε) to the graph over the ray x̄ + t d. Each such search also gives
// the point of the set that is farthest that way. The set is known to lie
// between the polygon of those points and the polygon of their supporting lines,
// and more directions are tried where the two differ.
package convexset

import (
	"math"

	"figgen/internal/geom"
)

func size(p geom.Point) float64 { return math.Abs(p.X) + math.Abs(p.Y) }

// terms is the size of the terms of ⟨p, q⟩, to which its rounding is relative.
func terms(p, q geom.Point) float64 { return p.Abs().Dot(q.Abs()) }
