package raster

import (
	"math"

	"figgen/internal/geom"
	"figgen/internal/layout/page"
)

// Lengths in pixels.
const (
	flatness     = 0.04     // how far a polyline may stray from the curve or arc that it stands for
	shortestStep = 1.0 / 64 // gg's resolution: a shorter step has no direction
)

// polylines is a list of polylines in pixels, whose storage is reused.
type polylines struct {
	points []geom.Point
	ends   []end
}

type end struct {
	index  int // one past the polyline's last point
	closed bool
}

func (ps *polylines) reset() { ps.points, ps.ends = ps.points[:0], ps.ends[:0] }

// start is the index of the first point of the unfinished polyline.
func (ps *polylines) start() int {
	if len(ps.ends) == 0 {
		return 0
	}
	return ps.ends[len(ps.ends)-1].index
}

// add appends a point to the unfinished polyline.
func (ps *polylines) add(p geom.Point) { ps.points = append(ps.points, p) }

// step is add, except that it drops a point that all but repeats the last.
func (ps *polylines) step(p geom.Point) {
	if n := len(ps.points); n == ps.start() || apart(p, ps.points[n-1]) {
		ps.add(p)
	}
}

func apart(p, q geom.Point) bool {
	d := p.Sub(q)
	return d.Dot(d) >= shortestStep*shortestStep
}

// finish ends the unfinished polyline, if it has any points.
func (ps *polylines) finish(closed bool) {
	if len(ps.points) > ps.start() {
		ps.ends = append(ps.ends, end{len(ps.points), closed})
	}
}

// all yields each polyline, and whether it is closed.
func (ps *polylines) all(yield func([]geom.Point, bool) bool) {
	for i, e := range ps.ends {
		if !yield(ps.at(i), e.closed) {
			return
		}
	}
}

func (ps *polylines) at(i int) []geom.Point {
	if i == 0 {
		return ps.points[:ps.ends[0].index]
	}
	return ps.points[ps.ends[i-1].index:ps.ends[i].index]
}

// flatten appends the path's subpaths, with each point p at place(p).
func (ps *polylines) flatten(path page.Path, place func(geom.Point) geom.Point) {
	var first, pen geom.Point
	for verb, to := range path.Steps {
		if verb == page.MoveTo {
			ps.finish(false)
			first = place(to[0])
			pen = first
			continue
		}
		ps.step(pen)
		switch verb {
		case page.LineTo:
			pen = place(to[0])
			ps.step(pen)
		case page.CubicTo:
			last := place(to[2])
			ps.cubic(pen, place(to[0]), place(to[1]), last)
			pen = last
		case page.Close:
			ps.finish(true)
			pen = first
		}
	}
	ps.finish(false)
}

// cubic appends a Bézier curve in n even steps. By Wang's bound they stray by at
// most 3d/4n², where d is the larger second difference of the control points.
func (ps *polylines) cubic(p0, p1, p2, p3 geom.Point) {
	d := max(p0.Sub(p1).Add(p2.Sub(p1)).Norm(), p1.Sub(p2).Add(p3.Sub(p2)).Norm())
	n := math.Ceil(math.Sqrt(0.75 * d / flatness))
	for i := 1.0; i < n; i++ {
		t := i / n
		a, b, c := p0.Mix(p1, t), p1.Mix(p2, t), p2.Mix(p3, t)
		ps.step(a.Mix(b, t).Mix(b.Mix(c, t), t))
	}
	ps.step(p3)
}
