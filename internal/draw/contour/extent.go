package contour

import (
	"math"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

// Extent returns the least box that holds the set where f ≤ 0, if that is found and bounded.
// It looks in squares about the origin, out to a million, and about the lowest place in each.
func Extent(f Func) (geom.Box, bool) {
	const zooms = 6
	for reach := 4.0; reach < 2e6; reach *= 8 {
		box := geom.Box{X: geom.Span{Lo: -reach, Hi: reach}, Y: geom.Span{Lo: -reach, Hi: reach}}
		for range zooms {
			w := mark.Window{Box: box, Width: 32 * cellSize, Height: 32 * cellSize}
			g := Sample(f, w)
			low, level := g.lowest(), g.zero()
			if p := g.inData(low.Point); low.value > level {
				dx, dy := 2*cellSize*g.unit.X, 2*cellSize*g.unit.Y
				box = geom.Box{X: geom.Span{Lo: p.X - dx, Hi: p.X + dx}, Y: geom.Span{Lo: p.Y - dy, Hi: p.Y + dy}}
				if math.IsInf(low.value, 1) {
					break
				}
				continue
			}
			found := bounds(g.Below(level))
			if box.Contains(geom.Point{X: found.X.Lo, Y: found.Y.Lo}) && box.Contains(geom.Point{X: found.X.Hi, Y: found.Y.Hi}) {
				return found, true
			}
			if box.X.Size() == 2*reach {
				break
			}
			box = geom.Box{X: box.X.Grow(1), Y: box.Y.Grow(1)}
		}
	}
	return geom.Box{}, false
}

func bounds(regions []Region) geom.Box {
	none := geom.Span{Lo: math.Inf(1), Hi: math.Inf(-1)}
	b := geom.Box{X: none, Y: none}
	for _, r := range regions {
		for _, p := range r.Outer {
			b.X.Lo, b.X.Hi, b.Y.Lo, b.Y.Hi = min(b.X.Lo, p.X), max(b.X.Hi, p.X), min(b.Y.Lo, p.Y), max(b.Y.Hi, p.Y)
		}
	}
	return b
}
