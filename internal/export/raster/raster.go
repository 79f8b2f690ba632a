// Package raster turns pages into pixels.
//
// Each item becomes polygons, which gg rasterises into spans of coverage. The
// spans are then laid over each other row by row, as runs of equal pixels, so
// the cost of a picture follows the length of its edges rather than its area.
package raster

import (
	"image"
	"math"
	"sync"

	"figgen/internal/layout/page"
	"figgen/pkg/anim"
)

var painters = sync.Pool{New: func() any { return newPainter() }}

// Base is a drawn page that helps to draw others like it: the items that they
// share are not rasterised again, and rows that hold only those are not painted.
type Base struct {
	Picture *Picture // of the page itself

	page   *page.Page
	index  *page.Index
	zoom   float64    // pixels to the point
	layers [][2]layer // of each item
}

// NewBase draws a page at dpi pixels to the inch.
func NewBase(p *page.Page, dpi float64) *Base {
	b := &Base{page: p, index: p.Index(), zoom: dpi / page.PointsPerInch, layers: make([][2]layer, len(p.Items))}
	b.Picture = b.blank(p)
	painter := painters.Get().(*painter)
	defer painters.Put(painter)
	var layers []*layer
	for i := range p.Items {
		painter.scanner.reset()
		for k, l := range painter.layers(&p.Items[i], b.zoom, b.Picture.Bounds().Size()) {
			b.layers[i][k] = l.clone()
			layers = append(layers, &b.layers[i][k])
		}
	}
	painter.compose(b.Picture, pack(p.Background), layers)
	return b
}

// Draw gives the pixels that NewBase would give for p. It is safe for concurrent use.
func (b *Base) Draw(p *page.Page) *Picture {
	painter := painters.Get().(*painter)
	defer painters.Put(painter)
	painter.scanner.reset()

	pic, match := b.blank(p), p.Match(b.index)
	size := pic.Bounds().Size()
	if size != b.Picture.Bounds().Size() || p.Background != b.page.Background {
		return NewBase(p, b.zoom*page.PointsPerInch).Picture
	}
	copy(pic.rows, b.Picture.rows)
	kept := make([]bool, len(b.layers))
	layers := make([]*layer, 0, 2*len(match))
	for i, j := range match {
		var pair *[2]layer
		if j >= 0 {
			pair, kept[j] = &b.layers[j], true
		} else {
			pair = new(painter.layers(&p.Items[i], b.zoom, size))
			pic.erase(pair)
		}
		layers = append(layers, &pair[0], &pair[1])
	}
	for j := range kept {
		if !kept[j] {
			pic.erase(&b.layers[j])
		}
	}
	painter.compose(pic, pack(p.Background), layers)
	return pic
}

// blank is a picture of p's size with no row painted.
func (b *Base) blank(p *page.Page) *Picture {
	size := image.Pt(int(math.Round(p.Width*b.zoom)), int(math.Round(p.Height*b.zoom)))
	return &Picture{width: max(1, size.X), rows: make([][]anim.Run, max(1, size.Y))}
}

// erase marks the rows that an item touches for painting again.
func (p *Picture) erase(item *[2]layer) {
	for i := range item {
		clear(p.rows[item[i].top:item[i].bottom])
	}
}
