package model

import "figgen/internal/geom"

// HalfPlane is the set of x with ⟨Normal, x⟩ ≤ Offset.
type HalfPlane struct {
	Normal geom.Point
	Offset float64
}

// Set is the part of a box that lies in some half-planes. With one variable the
// box has no height, and there are no half-planes.
type Set struct {
	geom.Box
	Sides []HalfPlane
}

// Within returns the set with its box pressed into another.
func (s Set) Within(box geom.Box) Set {
	s.Box = geom.Rect(box.Clamp(s.Min()), box.Clamp(s.Max()))
	return s
}

// Below returns the corners of the part of a bounded set where no cut is above a level.
func Below(set Set, cuts []Cut, level float64) []geom.Point {
	corners := set.Corners()
	for _, h := range set.Sides {
		corners = (&Cut{Slope: h.Normal}).below(corners, h.Offset)
	}
	for _, c := range cuts {
		corners = c.below(corners, level)
	}
	return corners
}

// below returns the part of a convex polygon where the cut is at most level.
func (c *Cut) below(corners []geom.Point, level float64) (kept []geom.Point) {
	for i, p := range corners {
		q := corners[(i+1)%len(corners)]
		atP, atQ := c.Eval(p)-level, c.Eval(q)-level
		if atP <= 0 {
			kept = append(kept, p)
		}
		if atP < 0 && atQ > 0 || atP > 0 && atQ < 0 {
			kept = append(kept, p.Step(atP/(atP-atQ), q.Sub(p)))
		}
	}
	return kept
}
