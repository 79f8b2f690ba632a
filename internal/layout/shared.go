package layout

import (
	"math"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/layout/theme"
)

const (
	sameLine    = 0.2 // points; curves that are closer than this lie on each other
	leastShared = 4.5 // ems; a shorter stretch is only a crossing or a touch
)

// mostWatched is how many curves are kept visible, since the work grows as the square of their number.
const mostWatched = 12

// graph is a solid curve that has been drawn, which a later one may hide.
type graph struct {
	role   mark.Role
	series int
	style  theme.Style
	parts  [][]geom.Point
}

// keepVisible draws again, in dashes, the stretches of earlier curves that a solid curve of another colour now covers.
func (d *drawing) keepVisible(m *mark.Mark, s theme.Style, parts [][]geom.Point) {
	if m.Shape != mark.Line || m.Role != mark.Function && m.Role != mark.Overlay && m.Role != mark.UserCurve || s.Off > 0 {
		return
	}
	for _, g := range d.graphs {
		if g.role == m.Role && g.series == m.Series || g.style.Color == s.Color {
			continue
		}
		var stretches [][]geom.Point
		for _, under := range g.parts {
			for _, over := range parts {
				stretches = append(stretches, shared(under, over, leastShared*d.em)...)
			}
		}
		g.style.Dashes = theme.Dashes{On: 4, Off: 4}
		d.addClipped(d.stroked(stretches, g.style)...)
	}
	if m.Order == 0 && len(d.graphs) < mostWatched { // a mark with an Order lies under others on purpose
		d.graphs = append(d.graphs, graph{m.Role, m.Series, s, parts})
	}
}

// shared returns the stretches, of at least some length, along which two graphs from left to right lie on each other.
func shared(a, b []geom.Point, least float64) (stretches [][]geom.Point) {
	var stretch []geom.Point
	length := 0.0
	end := func() {
		if length >= least {
			stretches = append(stretches, stretch)
		}
		stretch, length = nil, 0
	}
	for i, j := 1, 1; i < len(a) && j < len(b); {
		if lo, hi := max(a[i-1].X, b[j-1].X), min(a[i].X, b[j].X); lo < hi {
			on := func(line []geom.Point, k int, x float64) geom.Point {
				p, q := line[k-1], line[k]
				return geom.Pt(x, p.Y+(x-p.X)/(q.X-p.X)*(q.Y-p.Y))
			}
			from, to := on(a, i, lo), on(a, i, hi)
			d := from.Distance(to)
			if tolerance := sameLine * d / (hi - lo); math.Abs(on(b, j, lo).Y-from.Y) > tolerance || math.Abs(on(b, j, hi).Y-to.Y) > tolerance {
				end()
			} else {
				if stretch == nil {
					stretch = append(stretch, from)
				}
				stretch, length = append(stretch, to), length+d
			}
		}
		if a[i].X < b[j].X {
			i++
		} else {
			j++
		}
	}
	end()
	return stretches
}
