package raster

import (
	"bytes"
	"image"
	"image/color"
	"math"

	"github.com/fogleman/gg"

	"figgen/internal/geom"
)

// bandRows is how many rows are scanned at once: few, so that the edges cross few
// columns, and gg's image stays in the processor's cache.
const bandRows = 16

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

// A scanner has gg fill polygons on a blank band, and reads back their coverage.
type scanner struct {
	context *gg.Context
	band    *image.RGBA  // blank between scans; reshaped for each band
	clipper geom.Clipper // takes microseconds where gg's Clip takes milliseconds
	clipped polylines    // the part of the shape in the band
	boxes   []geom.Box   // of the shape's polygons
	columns columns
	starts  []int32 // storage for the layers since the last reset
	spans   []span
}

func newScanner() *scanner {
	band := &image.RGBA{Rect: image.Rect(0, 0, math.MaxInt32, bandRows)}
	s := &scanner{context: gg.NewContextForRGBA(band), band: band}
	s.context.SetColor(color.White)
	return s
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
	s.boxes = s.boxes[:0]
	for polygon := range shape.all {
		s.boxes = append(s.boxes, geom.Bounding(polygon...))
	}
	window = window.Intersect(bounds)
	box := image.Rect(int(window.X.Lo), int(window.Y.Lo), int(math.Ceil(window.X.Hi)), int(math.Ceil(window.Y.Hi)))
	if box.Empty() {
		return layer{}
	}
	if need := 4 * box.Dx() * bandRows; need > len(s.band.Pix) {
		s.band.Pix = make([]byte, 2*need)
	}
	firstRow, firstSpan := len(s.starts), len(s.spans)
	s.starts = append(s.starts, 0)
	for top := box.Min.Y; top < box.Max.Y; top += bandRows {
		band := image.Rect(box.Min.X, top, box.Max.X, min(top+bandRows, box.Max.Y))
		s.fill(shape, window, band)
		for y := range band.Dy() {
			s.read(s.band.Pix[y*s.band.Stride:][:s.band.Stride], uint32(paint.A), ink)
			s.starts = append(s.starts, int32(len(s.spans)-firstSpan))
		}
	}
	return layer{pack(paint), box.Min.Y, box.Max.Y, s.starts[firstRow:], s.spans[firstSpan:]}
}

// fill draws the part of the shape that lies in both the window and the band.
// That keeps from gg the negative and huge coordinates that it draws wrongly.
func (s *scanner) fill(shape *polylines, window geom.Box, band image.Rectangle) {
	window.Y.Lo, window.Y.Hi = max(window.Y.Lo, float64(band.Min.Y)), min(window.Y.Hi, float64(band.Max.Y))
	s.clipped.reset()
	for i, box := range s.boxes {
		if box.Y.Lo < window.Y.Hi && window.Y.Lo < box.Y.Hi {
			s.clipped.points = append(s.clipped.points, s.clipper.Polygon(shape.at(i), window)...)
			s.clipped.finish(true)
		}
	}
	if len(s.clipped.points) == 0 {
		s.band.Stride = 0
		return
	}
	part := geom.Bounding(s.clipped.points...)
	band.Min.X, band.Max.X = max(band.Min.X, int(part.X.Lo)), min(band.Max.X, int(part.X.Hi)+1)
	// gg truncates coordinates; half a step more makes it round them.
	origin := geom.Pt(float64(band.Min.X)-shortestStep/2, float64(band.Min.Y)-shortestStep/2)
	for i, p := range s.clipped.points {
		s.clipped.points[i] = p.Sub(origin)
	}
	width := s.columns.choose(&s.clipped, band)
	s.band.Rect, s.band.Stride = image.Rect(0, 0, width, band.Dy()), 4*width
	for polygon := range s.clipped.all {
		for _, p := range polygon {
			s.context.LineTo(s.columns.squeeze(p.X), p.Y)
		}
		s.context.NewSubPath()
	}
	s.context.Fill()
}

// read appends the spans of one row of the band, and blanks it.
func (s *scanner) read(row []byte, opacity uint32, ink *[256]uint8) {
	for i := 0; i < len(row); {
		j := i + sameAsFirst(row[i:])
		if coverage := row[i]; coverage > 0 {
			alpha := (uint32(ink[coverage])*opacity + 127) / 255
			s.spans = append(s.spans, span{s.columns.kept[i/4], s.columns.kept[j/4], alpha})
		}
		i = j
	}
	clear(row)
}

// sameAsFirst is the length in bytes of the run of grey pixels that begins pix.
func sameAsFirst(pix []byte) int {
	const leap = 4 * 16
	n := 4
	if n < len(pix) && pix[n] != pix[0] {
		return n
	}
	for n+leap <= len(pix) && bytes.Equal(pix[n-4:n-4+leap], pix[n:n+leap]) {
		n += leap
	}
	for n < len(pix) && pix[n] == pix[0] {
		n += 4
	}
	return n
}
