package raster

import (
	"image"
	"math"
	"slices"

	"figgen/internal/geom"
	"figgen/internal/layout/page"
	"figgen/pkg/anim"
)

// Paths take ink in proportion to their coverage. Latin Modern's hairlines are
// under a pixel wide and would look spindly so; text takes a little more.
var pathInk, textInk = inkCurve(1), inkCurve(0.72)

// inkSteps divides the range from no ink to full. Finer steps cannot be seen in
// one pixel of an edge, and make PNG files a third larger.
const inkSteps = 32

func inkCurve(exponent float64) *[256]uint8 {
	var ink [256]uint8
	for coverage := range ink {
		level := math.Round(inkSteps * math.Pow(float64(coverage)/255, exponent))
		ink[coverage] = uint8(math.Round(level * 255 / inkSteps))
	}
	return &ink
}

// A painter holds the working storage for drawing one page at a time.
type painter struct {
	scanner               *scanner
	path, dashes, outline polylines
	row                   row
	runs                  []anim.Run
	stamps                map[stamp]layer
	glyphs                []layer
}

func newPainter() *painter { return &painter{scanner: newScanner(), stamps: map[stamp]layer{}} }

// layers gives an item's fill and its stroke, at zoom pixels to the point.
func (p *painter) layers(it *page.Item, zoom float64, size image.Point) (layers [2]layer) {
	window := geom.Rect(geom.Point{}, geom.Pt(float64(size.X), float64(size.Y)))
	if it.Clipped() {
		clip := geom.Rect(it.Clip.Min().Times(zoom), it.Clip.Max().Times(zoom))
		if !window.Overlaps(clip) {
			return layers
		}
		window = window.Intersect(clip)
	}
	if it.Text.Run != nil {
		layers[0] = p.text(it.Text, zoom, window, it.Fill)
		return layers
	}
	p.path.reset()
	p.path.flatten(it.Path, func(q geom.Point) geom.Point { return q.Times(zoom) })
	if it.Filled() {
		layers[0] = p.scanner.scan(&p.path, window, it.Fill, pathInk)
	}
	if it.Stroked() {
		layers[1] = p.scanner.scan(p.stroke(it.Stroke, zoom), window, it.Stroke.Color, pathInk)
	}
	return layers
}

// stroke gives the outline of the stroke along p.path.
func (p *painter) stroke(s page.Stroke, zoom float64) *polylines {
	lines := &p.path
	pattern, period := s.Dashes(), 0.0
	for i := range pattern {
		pattern[i] *= zoom
		period += pattern[i]
	}
	if period > flatness { // a finer pattern cannot be seen
		lines = &p.dashes
		lines.reset()
		for line, closed := range p.path.all {
			lines.dash(line, closed, pattern)
		}
	}
	p.outline.reset()
	pen := pen{radius: s.Width * zoom / 2, roundCap: s.RoundCap, out: &p.outline}
	for line, closed := range lines.all {
		pen.stroke(line, closed)
	}
	return &p.outline
}

// compose paints the layers in order on each row of the picture that is nil.
func (p *painter) compose(pic *Picture, background uint32, layers []*layer) {
	const strip = 16       // rows that share one search for the layers that touch them
	const storeRuns = 4096 // allocated at once, for many rows
	var near []*layer
	var store []anim.Run
	for top := 0; top < len(pic.rows); top += strip {
		near = near[:0]
		for _, l := range layers {
			if l.top < top+strip && top < l.bottom {
				near = append(near, l)
			}
		}
		for y := top; y < min(top+strip, len(pic.rows)); y++ {
			if pic.rows[y] != nil {
				continue
			}
			p.row.reset(pic.width, background)
			for _, l := range near {
				if spans := l.row(y); len(spans) > 0 {
					p.row.paint(spans, l.rgb)
				}
			}
			p.runs = p.row.appendRuns(p.runs[:0])
			if y > 0 && slices.Equal(p.runs, pic.rows[y-1]) {
				pic.rows[y] = pic.rows[y-1]
			} else {
				if len(store) < len(p.runs) {
					store = make([]anim.Run, max(storeRuns, len(p.runs)))
				}
				n := copy(store, p.runs)
				pic.rows[y], store = store[:n:n], store[n:]
			}
		}
	}
}
