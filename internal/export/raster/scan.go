package raster

import (
	"image"
	"image/color"
	"math"
	"math/bits"

	freetype "github.com/golang/freetype/raster"
	"golang.org/x/image/math/fixed"

	"figgen/internal/geom"
)

// A span is the pixels x0 ≤ x < x1 of a row, painted with one opacity.
type span struct {
	x0, x1 int32
	alpha  uint32
}

// A layer is one colour laid over some pixels.
type layer struct {
	rgb         uint32
	top, bottom int     // it touches the rows top ≤ y < bottom
	starts      []int32 // row y is spans[starts[y−top]:starts[y−top+1]]
	spans       []span
}

func (l *layer) row(y int) []span {
	if y < l.top || y >= l.bottom {
		return nil
	}
	return l.spans[l.starts[y-l.top]:l.starts[y-l.top+1]]
}

// A scanner has FreeType's rasteriser turn polygons into spans of coverage.
type scanner struct {
	// A rasteriser visits all its rows, and loses its storage when their number changes. So there is one for each power of two.
	byHeight [32]*freetype.Rasterizer
	clipper  geom.Clipper
	starts   []int32 // storage for the layers since the last reset
	spans    []span

	// Of the layer that is being scanned.
	box                 image.Rectangle
	firstRow, firstSpan int
	opacity             uint32
	ink                 *[256]uint8
}

// blank returns an empty rasteriser of at least some rows.
func (s *scanner) blank(rows int) *freetype.Rasterizer {
	k := bits.Len(uint(rows))
	if s.byHeight[k] == nil {
		s.byHeight[k] = freetype.NewRasterizer(math.MaxInt32, 1<<k)
		s.byHeight[k].UseNonZeroWinding = true
	}
	s.byHeight[k].Clear()
	return s.byHeight[k]
}

// reset frees the storage of the layers made so far for use again.
func (s *scanner) reset() { s.starts, s.spans = s.starts[:0], s.spans[:0] }

// scan fills the polygons, within a window, by the non-zero rule. The ink gives
// the share of the paint that a pixel takes for each coverage.
func (s *scanner) scan(shape *polylines, window geom.Box, paint color.NRGBA, ink *[256]uint8) layer {
	bounds := geom.Bounding(shape.points...)
	if !bounds.Overlaps(window) {
		return layer{}
	}
	window = window.Intersect(bounds)
	s.box = image.Rect(int(window.X.Lo), int(window.Y.Lo), int(math.Ceil(window.X.Hi)), int(math.Ceil(window.Y.Hi)))
	if s.box.Empty() {
		return layer{}
	}
	cells := s.blank(s.box.Dy())
	place := func(p geom.Point) fixed.Point26_6 {
		return fixed.Point26_6{X: fixed.Int26_6((p.X-float64(s.box.Min.X))/shortestStep + 0.5), Y: fixed.Int26_6((p.Y-float64(s.box.Min.Y))/shortestStep + 0.5)}
	}
	for polygon := range shape.all {
		if window != bounds { // the rasteriser draws negative and huge coordinates wrongly
			polygon = s.clipper.Polygon(polygon, window)
		}
		if len(polygon) == 0 {
			continue
		}
		cells.Start(place(polygon[len(polygon)-1]))
		for _, p := range polygon {
			cells.Add1(place(p))
		}
	}
	s.firstRow, s.firstSpan, s.opacity, s.ink = len(s.starts), len(s.spans), uint32(paint.A), ink
	cells.Rasterize(s)
	s.reach(s.box.Dy())
	return layer{pack(paint), s.box.Min.Y, s.box.Max.Y, s.starts[s.firstRow:], s.spans[s.firstSpan:]}
}

// reach starts the rows of the layer up to y.
func (s *scanner) reach(y int) {
	for len(s.starts)-s.firstRow <= y {
		s.starts = append(s.starts, int32(len(s.spans)-s.firstSpan))
	}
}

// Paint takes the rasteriser's spans, which come row by row from the left.
func (s *scanner) Paint(spans []freetype.Span, _ bool) {
	left, y, end := int32(s.box.Min.X), -1, int32(-1)
	for _, c := range spans {
		alpha := (uint32(s.ink[uint8(c.Alpha>>8)])*s.opacity + 127) / 255
		if alpha == 0 {
			continue
		}
		if c.Y != y {
			y, end = c.Y, -1
			s.reach(y)
		}
		if x := left + int32(c.X0); x == end && s.spans[len(s.spans)-1].alpha == alpha {
			s.spans[len(s.spans)-1].x1 = left + int32(c.X1)
		} else {
			s.spans = append(s.spans, span{x, left + int32(c.X1), alpha})
		}
		end = left + int32(c.X1)
	}
}
