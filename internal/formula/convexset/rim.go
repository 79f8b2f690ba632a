package convexset

import (
	"math"
	"slices"

	"figgen/internal/geom"
)

// Touch returns the t for which the cone from (x̄, f(x̄) − ε) touches f over
// x̄ + t d. It is +∞ if the cone only approaches f, and 0 if d leaves the domain at once.
func (s *Set) Touch(d geom.Point) float64 {
	_, t := s.Cone(d)
	return t
}

// Cone returns the rise of the cone over the step d, which is the largest
// ⟨s, d⟩ over the set, and Touch(d).
func (s *Set) Cone(d geom.Point) (rise, touch float64) {
	if s.Empty() {
		return math.Inf(-1), 0
	}
	u := s.toward(d.Unit())
	return u.bound * d.Norm(), u.touch / d.Norm()
}

// spoke is the touching point on one ray from x̄, in units of a box's sides.
type spoke struct {
	angle float64
	h     geom.Point
	seen  bool
}

// Rim returns the curve over which the cone touches f, anticlockwise round x̄ and
// as fine as a picture of the box needs. It is broken where the cone does not
// touch, or does so far outside the box. A closed curve repeats its first point.
func (s *Set) Rim(box geom.Box) [][]geom.Point {
	const (
		spokes, deepest = 32, 24
		tolerance       = 2e-4
	)
	if s.Empty() || s.eps == 0 {
		return nil
	}
	sides := box.Size()
	stretch := func(h geom.Point) geom.Point { return geom.Pt(h.X*sides.X, h.Y*sides.Y) }
	centre := box.Center().Sub(s.at)
	reach := 2 + math.Hypot(centre.X/sides.X, centre.Y/sides.Y)
	at := func(angle float64) spoke {
		d := geom.Direction(angle)
		t := s.Touch(stretch(d))
		return spoke{angle, d.Times(t), t > 0 && t < reach}
	}
	runs, budget := [][]geom.Point{nil}, maxDirections
	emit := func(p spoke) {
		if last := &runs[len(runs)-1]; p.seen {
			*last = append(*last, s.at.Step(1, stretch(p.h)))
		} else if *last != nil {
			runs = append(runs, nil)
		}
	}
	var split func(a, b spoke, depth int)
	split = func(a, b spoke, depth int) {
		if budget--; depth == deepest || budget < 0 || !a.seen && !b.seen {
			return
		}
		m := at((a.angle + b.angle) / 2)
		if a.seen && m.seen && b.seen && nearestOn(a.h.Sub(m.h), b.h.Sub(a.h), 1).Norm() < tolerance &&
			min(m.h.Sub(a.h).Norm(), m.h.Sub(b.h).Norm()) > b.h.Sub(a.h).Norm()/4-tolerance {
			emit(m)
			return
		}
		split(a, m, depth+1)
		emit(m)
		split(m, b, depth+1)
	}
	// A thin set has its flat sides where a thin rim has its tips, so its sketch points at them.
	var angles []float64
	for _, u := range s.sketch() {
		angles = append(angles, 180+math.Atan2(-u.d.Y/sides.Y, -u.d.X/sides.X)*180/math.Pi)
	}
	for i := range spokes {
		angles = append(angles, 360*float64(i+1)/spokes)
	}
	slices.Sort(angles)
	first := at(0)
	emit(first)
	a := first
	for _, angle := range slices.Compact(angles) {
		b := at(angle)
		split(a, b, 0)
		emit(b)
		a = b
	}
	last := len(runs) - 1
	if first.seen && last > 0 { // the last run goes on into the first
		runs[0] = append(runs[last], runs[0][1:]...)
	}
	if last > 0 || runs[0] == nil {
		runs = runs[:last]
	}
	return runs
}
