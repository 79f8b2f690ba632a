package sample

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

// Survey finds the Extremes, which leave out the way to a pole. It reports whether the path is rough at a usual size.
func (p *Path) Survey() (rough bool) {
	const side, pole = 200, 1e4 // points; and how many times its usual size a path with a pole reaches
	var points []Triple
	for _, t := range p.Seeds() {
		points = append(points, p.At(t))
	}
	var usual, held [3]geom.Span
	var s Space
	for i := range usual {
		usual[i], held[i] = spread(points, i, 0.15).Grow(0.5), geom.All
	}
	for range 3 { // each round may find a peak that is out of sight
		grown := false
		for i, axis := range s.Axes {
			all := spread(points, i, 0).Intersect(held[i])
			grown = grown || all.Lo < axis.Shown.Lo || all.Hi > axis.Shown.Hi || axis.Unit == 0
			if all.IsEmpty() {
				all = geom.All
			}
			s.Axes[i] = Axis{mark.Linear, geom.Span{Lo: all.Lo - all.Size(), Hi: all.Hi + all.Size()}, max(all.Size(), 1e-6*all.Magnitude(), 1e-300) / side}
			if !finite(all.Size()) {
				s.Axes[i] = Axis{mark.Linear, geom.All, 1}
			}
		}
		if !grown {
			break
		}
		var stations []*station
		stations, rough = p.stations(s)
		points = points[:0]
		for _, q := range stations {
			points = append(points, q.at)
		}
		for i, axis := range s.Axes {
			if (spread(points, i, 0).Size() > pole*side*axis.Unit || p.unbounded(i, stations)) && usual[i].Size() > 0 {
				held[i] = usual[i]
			}
		}
	}
	points = slices.DeleteFunc(points, func(q Triple) bool {
		return !q.IsFinite() || !held[0].Contains(q[0]) || !held[1].Contains(q[1]) || !held[2].Contains(q[2])
	})
	for i := range p.Size {
		slices.SortStableFunc(points, func(a, b Triple) int { return cmp.Compare(a[i], b[i]) })
		if n := len(points); n > 0 { // the least above 0 is for a log axis
			p.Extremes = append(p.Extremes, points[0], points[n-1], points[max(slices.IndexFunc(points, func(q Triple) bool { return q[i] > 0 }), 0)])
		}
	}
	return rough
}

// unbounded reports whether a coordinate has no bound on one side, over some step.
func (p *Path) unbounded(axis int, stations []*station) bool {
	for i := 1; i < len(stations) && axis < len(p.Parts); i++ {
		t := geom.Between(stations[i-1].t, stations[i].t)
		if v := p.Parts[axis].Bounds(t.Lo, t.Hi).Value; !stations[i-1].joined && v.Magnitude() >= math.MaxFloat64 && v.Abs().Lo > 0 {
			return true
		}
	}
	return false
}

// spread returns the range of one coordinate of the finite points, less a fraction of them at each end.
func spread(points []Triple, axis int, trim float64) geom.Span {
	var values []float64
	for _, q := range points {
		if q.IsFinite() {
			values = append(values, q[axis])
		}
	}
	if values == nil {
		return geom.Empty
	}
	slices.Sort(values)
	k := int(trim * float64(len(values)))
	return geom.Span{Lo: values[k], Hi: values[len(values)-1-k]}
}
