package raster

import (
	"math"
	"slices"

	"figgen/internal/geom"
)

// dash appends the dashes of a polyline, which start at its first point.
func (ps *polylines) dash(line []geom.Point, closed bool, pattern []float64) {
	segments := len(line) - 1
	if closed {
		segments++
	}
	k, left := 0, pattern[0] // what remains of pattern[k], which is a dash when k is even
	ps.step(line[0])
	for i := range segments {
		p, q := line[i], line[(i+1)%len(line)]
		total, done := q.Sub(p).Norm(), 0.0
		for total-done > left {
			done += left
			ps.step(p.Mix(q, done/total))
			if k%2 == 0 {
				ps.finish(false)
			}
			k = (k + 1) % len(pattern)
			left = pattern[k]
		}
		left -= total - done
		if k%2 == 0 {
			ps.step(q)
		}
	}
	ps.finish(false)
}

// A pen turns polylines into the outlines of their strokes, for gg to fill.
//
// gg's own stroker drops steps under 1/8 px, so that a dense curve vanishes, and
// overlaps itself at every join, which darkens the edges there.
type pen struct {
	radius   float64
	roundCap bool
	out      *polylines
}

// stroke appends the outline of one polyline, and leaves the polyline reversed.
func (p pen) stroke(line []geom.Point, closed bool) {
	if n := len(line); closed && n > 1 && !apart(line[0], line[n-1]) {
		line = line[:n-1]
	}
	if len(line) == 1 {
		if p.roundCap {
			p.arc(line[0], geom.Point{X: 1}, 2*math.Pi)
			p.out.finish(true)
		}
		return
	}
	for range 2 {
		if closed {
			p.ring(line)
		} else {
			p.side(line)
		}
		slices.Reverse(line)
	}
	p.out.finish(true)
}

// A segment has a length and a unit normal, which points to the side being traced.
type segment struct {
	normal geom.Point
	length float64
}

func between(p, q geom.Point) segment {
	d := q.Sub(p)
	l := d.Norm()
	return segment{geom.Pt(d.Y, -d.X).Times(1 / l), l}
}

// side traces one side of an open polyline, and the cap at its end.
func (p pen) side(line []geom.Point) {
	last := len(line) - 1
	in := between(line[0], line[1])
	p.offset(line[0], in.normal)
	for i := 1; i < last; i++ {
		out := between(line[i], line[i+1])
		p.join(line[i], in, out)
		in = out
	}
	if p.roundCap {
		p.arc(line[last], in.normal, math.Pi)
	} else {
		p.offset(line[last], in.normal)
	}
}

// ring traces one side of a closed polyline.
func (p pen) ring(line []geom.Point) {
	in := between(line[len(line)-1], line[0])
	for i, at := range line {
		out := between(at, line[(i+1)%len(line)])
		p.join(at, in, out)
		in = out
	}
	p.out.finish(true)
}

// join turns through an angle θ from one segment to the next. Their offset lines
// cross at r/cos(θ/2) from the corner, and r·tan(θ/2) along each segment.
func (p pen) join(at geom.Point, in, out segment) {
	cos := in.normal.Dot(out.normal)
	sin := in.normal.X*out.normal.Y - in.normal.Y*out.normal.X
	outer, reach := sin >= 0, p.radius+flatness
	switch {
	case outer && 2*p.radius*p.radius <= reach*reach*(1+cos), // the crossing is as good as the arc
		!outer && cos > -1+shortestStep && -sin*p.radius <= (1+cos)*min(in.length, out.length): // it lies on both segments
		p.offset(at, in.normal.Add(out.normal).Times(1/(1+cos)))
	case outer:
		p.arc(at, in.normal, math.Atan2(math.Abs(sin), cos))
	default: // a detour through the corner keeps the winding number from falling to zero
		p.offset(at, in.normal)
		p.out.add(at)
		p.offset(at, out.normal)
	}
}

// arc sweeps the pen's rim about a centre. A chord of angle δ strays by rδ²/8.
func (p pen) arc(centre, from geom.Point, angle float64) {
	n := math.Ceil(angle * math.Sqrt(p.radius/(8*flatness)))
	sin, cos := math.Sincos(angle / n)
	for range int(n) + 1 {
		p.offset(centre, from)
		from = geom.Pt(from.X*cos-from.Y*sin, from.X*sin+from.Y*cos)
	}
}

func (p pen) offset(at, direction geom.Point) { p.out.add(at.Add(direction.Times(p.radius))) }
