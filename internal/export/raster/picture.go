package raster

import (
	"image"
	"image/color"
	"sort"

	"figgen/pkg/anim"
)

// Picture is an opaque image held as runs of equal pixels. A figure has about
// one run for every twenty pixels, and every later step works on the runs.
// A Picture never changes, so the frames of an animation share rows.
type Picture struct {
	width int
	rows  [][]anim.Run
}

// Row gives the runs of row y, of which no two neighbours have one colour.
func (p *Picture) Row(y int) []anim.Run { return p.rows[y] }

// Bounds implements image.Image.
func (p *Picture) Bounds() image.Rectangle { return image.Rect(0, 0, p.width, len(p.rows)) }

// ColorModel implements image.Image.
func (p *Picture) ColorModel() color.Model { return color.RGBAModel }

// At implements image.Image.
func (p *Picture) At(x, y int) color.Color {
	if !image.Pt(x, y).In(p.Bounds()) {
		return color.RGBA{}
	}
	row := p.rows[y]
	return unpack(row[sort.Search(len(row), func(i int) bool { return int(row[i].End) > x })].RGB)
}
