package label

import (
	"math"

	"figgen/internal/geom"
)

// The cells of a grid are this many to the em, unless a side would have too many.
const cellsPerEm, mostCells = 14, 2048

// grid has a bit for each square cell of a rectangle, set where there may be ink.
// Asking about a box then costs the same, however much has been drawn.
type grid struct {
	origin        geom.Point
	perPoint      float64 // cells
	columns, rows int
	stride        int // words in a row
	bits          []uint64
}

func newGrid(r geom.Box, em float64) grid {
	g := grid{origin: r.Min(), perPoint: min(cellsPerEm/em, mostCells/max(r.Width(), r.Height()))}
	g.columns, g.rows = int(r.Width()*g.perPoint)+1, int(r.Height()*g.perPoint)+1
	g.stride = (g.columns + 63) / 64
	return g
}

// cells lists the cells, of n from an origin, that a range touches. There are none if last < first.
func (g *grid) cells(lo, hi, origin float64, n int) (first, last int) {
	return max(int((lo-origin)*g.perPoint), 0), min(int(math.Floor((hi-origin)*g.perPoint)), n-1)
}

// mask is the bits from first to last that fall in a word.
func mask(word, first, last int) uint64 {
	return ^uint64(0) << max(first-64*word, 0) & (^uint64(0) >> max(64*word+63-last, 0))
}

// fill marks a shape between two heights, given how far it reaches in each band.
func (g *grid) fill(top, bottom float64, reach func(top, bottom float64) (left, right float64)) {
	if g.bits == nil {
		g.bits = make([]uint64, g.stride*g.rows)
	}
	size := 1 / g.perPoint
	for row, end := g.cells(top, bottom, g.origin.Y, g.rows); row <= end; row++ {
		y := g.origin.Y + float64(row)*size
		left, right := reach(y, y+size)
		first, last := g.cells(left, right, g.origin.X, g.columns)
		for word := first >> 6; word <= last>>6; word++ {
			g.bits[row*g.stride+word] |= mask(word, first, last)
		}
	}
}

func (g *grid) addLine(points []geom.Point, width float64) {
	half := width / 2
	for i := 1; i < len(points); i++ {
		a, b := points[i-1], points[i]
		if a.Y > b.Y {
			a, b = b, a
		}
		slope := (b.X - a.X) / (b.Y - a.Y)
		g.fill(a.Y-half, b.Y+half, func(top, bottom float64) (float64, float64) {
			from, to := a.X, b.X
			if top-half > a.Y && b.Y > a.Y {
				from = a.X + (min(top-half, b.Y)-a.Y)*slope
			}
			if bottom+half < b.Y && b.Y > a.Y {
				to = a.X + (max(bottom+half, a.Y)-a.Y)*slope
			}
			return min(from, to) - half, max(from, to) + half
		})
	}
}

func (g *grid) addDisc(c geom.Point, r float64) {
	g.fill(c.Y-r, c.Y+r, func(top, bottom float64) (float64, float64) {
		dy := max(top-c.Y, c.Y-bottom, 0)
		half := math.Sqrt(max(r*r-dy*dy, 0))
		return c.X - half, c.X + half
	})
}

// hits reports whether there may be ink in a box.
func (g *grid) hits(r geom.Box) bool {
	if g.bits == nil {
		return false
	}
	first, last := g.cells(r.X.Lo, r.X.Hi, g.origin.X, g.columns)
	top, bottom := g.cells(r.Y.Lo, r.Y.Hi, g.origin.Y, g.rows)
	for word := first >> 6; word <= last>>6; word++ {
		m := mask(word, first, last)
		for row := top; row <= bottom; row++ {
			if g.bits[row*g.stride+word]&m != 0 {
				return true
			}
		}
	}
	return false
}

// hitsWithin reports whether there is surely ink nearer to a box than some distance.
func (g *grid) hitsWithin(r geom.Box, distance float64) bool {
	d := distance - 1.5/g.perPoint
	wide := r.Pad(d)
	return d > 0 && g.hits(wide) && (g.hits(geom.Box{X: wide.X, Y: r.Y}) || g.hits(geom.Box{X: r.X, Y: wide.Y}) || g.hits(r.Pad(d/math.Sqrt2)))
}

// hitsRay reports whether there may be ink between two distances from a point, in a direction.
func (g *grid) hitsRay(p, direction geom.Point, from, to float64) bool {
	for d := from; d <= to; d += 1 / g.perPoint {
		if q := p.Step(d, direction); g.hits(geom.Rect(q, q)) {
			return true
		}
	}
	return false
}

// hitsSegment reports whether there may be ink within a margin of a segment.
func (g *grid) hitsSegment(a, b geom.Point, margin float64) bool {
	if !g.hits(geom.Rect(a, a).Union(geom.Rect(b, b)).Pad(margin)) {
		return false
	}
	middle := geom.Pt((a.X+b.X)/2, (a.Y+b.Y)/2)
	return min(math.Abs(a.X-b.X), math.Abs(a.Y-b.Y))*g.perPoint < 1 || g.hitsSegment(a, middle, margin) || g.hitsSegment(middle, b, margin)
}
