package sample

import (
	"math"
	"slices"

	"figgen/internal/formula/interval"
	"figgen/internal/geom"
)

// extreme returns the highest point of a curve from a to b, or the lowest if
// sign is −1, by branch and bound: it halves the range with the farthest bound,
// so many times at most, until no bound is enough beyond the best point to matter.
func (t *tracer) extreme(f interval.Bounds, a, b geom.Point, sign float64, splits int, enough func(best, bound float64) bool) geom.Point {
	type cell struct {
		a, b       geom.Point
		bound, end float64 // times the sign; end is the better of a and b
	}
	height := func(p geom.Point) float64 {
		if math.IsNaN(p.Y) {
			return -inf
		}
		return sign * p.Y
	}
	best := a
	if height(b) > height(a) || math.IsNaN(a.Y) {
		best = b
	}
	var open []cell
	add := func(f interval.Bounds, a, m, b geom.Point) {
		bound, end := max(sign*f.Value.Lo, sign*f.Value.Hi), max(height(a), height(b))
		if off := deviation(f, a, m, b); finite(off) {
			bound = min(bound, end+off)
		}
		if !f.Value.IsEmpty() && (!f.Continuous() || f.Slope.Lo < 0 && f.Slope.Hi > 0) {
			open = append(open, cell{a, b, bound, end})
		}
	}
	add(f, a, a, b)
	for ; splits > 0; splits-- {
		open = slices.DeleteFunc(open, func(c cell) bool { return !math.IsNaN(best.Y) && enough(best.Y, sign*c.bound) })
		if len(open) == 0 {
			break
		}
		next := 0
		for i, c := range open { // of equal bounds the best end, since a pole keeps its bound however near it is; then the latest
			if c.bound > open[next].bound || c.bound == open[next].bound && c.end >= open[next].end {
				next = i
			}
		}
		c := open[next]
		open = slices.Delete(open, next, next+1)
		m := t.at(c.a.X/2 + c.b.X/2)
		if m.X == c.a.X || m.X == c.b.X {
			continue
		}
		if height(m) > height(best) {
			best = m
		}
		add(t.inside(c.a.X, m.X), c.a, c.a, m)
		add(t.inside(m.X, c.b.X), m, m, c.b)
	}
	return best
}
