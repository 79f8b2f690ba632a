package page

import "figgen/internal/geom"

// Verb is one step of a path.
type Verb uint8

// The verbs, with the number of points that each takes.
const (
	MoveTo  Verb = iota // one
	LineTo              // one
	CubicTo             // three: two controls and the end
	Close               // none
)

// Path is a sequence of subpaths. The zero Path is empty.
type Path struct {
	Verbs  []Verb
	Points []geom.Point
}

// MoveTo starts a subpath.
func (p *Path) MoveTo(to geom.Point) { p.add(MoveTo, to) }

// LineTo adds a straight segment.
func (p *Path) LineTo(to geom.Point) { p.add(LineTo, to) }

// CubicTo adds a cubic Bézier segment.
func (p *Path) CubicTo(c1, c2, to geom.Point) { p.add(CubicTo, c1, c2, to) }

// Close joins the subpath back to its start.
func (p *Path) Close() { p.add(Close) }

func (p *Path) add(v Verb, points ...geom.Point) {
	p.Verbs = append(p.Verbs, v)
	p.Points = append(p.Points, points...)
}

// Polyline adds an open subpath through the points.
func (p *Path) Polyline(points ...geom.Point) {
	for i := range points {
		if i == 0 {
			p.Verbs = append(p.Verbs, MoveTo)
		} else {
			p.Verbs = append(p.Verbs, LineTo)
		}
	}
	p.Points = append(p.Points, points...)
}

// Polygon adds a closed subpath through the points.
func (p *Path) Polygon(points ...geom.Point) {
	if len(points) > 0 {
		p.Polyline(points...)
		p.Close()
	}
}

// Rect adds a closed rectangle.
func (p *Path) Rect(r geom.Box) {
	p.Polygon(r.Min(), geom.Pt(r.X.Hi, r.Y.Lo), r.Max(), geom.Pt(r.X.Lo, r.Y.Hi))
}

// Circle adds a closed circle, as four cubics.
func (p *Path) Circle(c geom.Point, r float64) {
	k := r * 0.5522847498 // 4(√2 − 1)/3 puts each cubic's midpoint on the circle
	p.MoveTo(geom.Pt(c.X+r, c.Y))
	p.CubicTo(geom.Pt(c.X+r, c.Y+k), geom.Pt(c.X+k, c.Y+r), geom.Pt(c.X, c.Y+r))
	p.CubicTo(geom.Pt(c.X-k, c.Y+r), geom.Pt(c.X-r, c.Y+k), geom.Pt(c.X-r, c.Y))
	p.CubicTo(geom.Pt(c.X-r, c.Y-k), geom.Pt(c.X-k, c.Y-r), geom.Pt(c.X, c.Y-r))
	p.CubicTo(geom.Pt(c.X+k, c.Y-r), geom.Pt(c.X+r, c.Y-k), geom.Pt(c.X+r, c.Y))
	p.Close()
}

// Steps yields each verb with its points.
func (p Path) Steps(yield func(Verb, []geom.Point) bool) {
	rest := p.Points
	for _, v := range p.Verbs {
		n := [...]int{MoveTo: 1, LineTo: 1, CubicTo: 3, Close: 0}[v]
		if !yield(v, rest[:n]) {
			return
		}
		rest = rest[n:]
	}
}
