package layout

import (
	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

// trace is a line or a region on the page: the parts that are painted, and those that show, if it needs a label. It is read-only.
type trace struct{ parts, shown [][]geom.Point }

// traces holds those of one frame. A mark that stands still has the very same points in the next, and is not cut and thinned again.
type traces map[traceKey]trace

type traceKey struct {
	first  *geom.Point
	points int
	shape  mark.Shape
	named  bool
}

// trace returns the trace of a mark, from the frame before if that has it.
func (d *drawing) trace(m *mark.Mark, compute func(*mark.Mark) trace) trace {
	const few = 8 // points, which are quicker done again
	if len(m.Points) <= few || m.Holes != nil {
		return compute(m)
	}
	key := traceKey{&m.Points[0], len(m.Points), m.Shape, d.named(m)}
	var before traces
	if last := d.traced.Load(); last != nil {
		before = *last
	}
	t, known := before[key]
	if !known {
		t = compute(m)
	}
	d.traces[key] = t
	return t
}
