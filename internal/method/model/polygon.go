package model

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/geom"
)

// objective is ⟨slope, u⟩ + ‖u − centre‖²/(2·step). With an infinite step it is
// linear, and the distance from the centre only breaks ties.
type objective struct {
	slope, centre geom.Point
	step          float64
}

// along returns the best coordinate on a line, given those of the centre and the slope.
func (o objective) along(centre, slope float64) float64 {
	if math.Abs(slope) <= parallel*o.slope.Magnitude() {
		return centre
	}
	return centre - o.step*slope
}

// side is the half-plane ⟨normal, u⟩ ≤ offset, whose offset is known to within doubt.
type side struct {
	normal        geom.Point
	offset, doubt float64
}

// polygon is the part of a box that lies in some half-planes. It is never empty
// by more than rounding.
type polygon struct {
	box   geom.Box
	sides []side
}

// cut adds a side, whose offset is a sum of terms of the given size.
func (p *polygon) cut(normal geom.Point, offset, size float64) {
	if scale := normal.Magnitude(); scale > 0 {
		p.sides = append(p.sides, side{normal.Over(scale), offset / scale, noise * size / scale})
	}
}

// minimise returns the best point of the polygon. It starts with the box alone
// and takes in the side that is most violated, on whose line the best point then
// lies. No side is dropped or taken twice, so rounding cannot make it cycle.
func (p *polygon) minimise(o objective) geom.Point {
	u := p.box.Clamp(geom.Pt(o.along(o.centre.X, o.slope.X), o.along(o.centre.Y, o.slope.Y)))
	taken := []side{
		{normal: geom.Point{X: -1}, offset: -p.box.X.Lo}, {normal: geom.Point{X: 1}, offset: p.box.X.Hi},
		{normal: geom.Point{Y: -1}, offset: -p.box.Y.Lo}, {normal: geom.Point{Y: 1}, offset: p.box.Y.Hi},
	}
	for {
		worst, most := -1, 0.0
		for i, s := range p.sides {
			by := s.normal.Dot(u) - s.offset
			if by > most && by > s.doubt+noise*s.normal.Abs().Dot(u.Abs()) && !slices.Contains(taken, s) {
				worst, most = i, by
			}
		}
		if worst < 0 {
			return u
		}
		u = p.sides[worst].minimise(o, taken)
		taken = append(taken, p.sides[worst])
	}
}

// minimise returns the best point of the side's line that lies in the others,
// which it reorders. Where a nearly parallel one crosses the line is mostly
// rounding, so it yields to those that cross more squarely.
func (s side) minimise(o objective, others []side) geom.Point {
	length := s.normal.Norm()
	unit := s.normal.Over(length)
	foot, direction := geom.Point{}.Step(s.offset/length, unit), geom.Pt(-unit.Y, unit.X)
	slices.SortFunc(others, func(a, b side) int {
		return cmp.Compare(math.Abs(b.normal.Dot(direction)), math.Abs(a.normal.Dot(direction)))
	})
	lo, hi := math.Inf(-1), math.Inf(1)
	for _, other := range others {
		rate := other.normal.Dot(direction)
		switch end := min(max((other.offset-other.normal.Dot(foot))/rate, lo), hi); {
		case rate > parallel:
			hi = end
		case rate < -parallel:
			lo = end
		}
	}
	return foot.Step(min(max(o.along(o.centre.Dot(direction), o.slope.Dot(direction)), lo), hi), direction)
}
