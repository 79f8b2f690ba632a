package raster

import (
	"image"
	"slices"
)

// columns squeezes a band. gg paints pixel by pixel, but all the columns between
// two edges are alike, so one can stand for them and a large fill costs little.
type columns struct {
	kept    []int32 // the x on the page of each column that stays, and then of the band's end
	dropped []int32 // for each column of the band, how many go before it
	crossed []bool
}

// choose keeps the columns that an edge crosses, and the one after each. It gives
// their number. The polygons' coordinates start at the band's corner.
func (c *columns) choose(shape *polylines, band image.Rectangle) int {
	width := band.Dx()
	c.crossed = slices.Grow(c.crossed[:0], width+2)[:width+2]
	clear(c.crossed)
	for polygon := range shape.all {
		p := polygon[len(polygon)-1]
		for _, q := range polygon {
			if p.Y != q.Y { // a level edge does the same to every column
				for x, last := min(int(p.X), int(q.X)), max(int(p.X), int(q.X)); x <= last+1; x++ {
					c.crossed[x] = true
				}
			}
			p = q
		}
	}
	c.crossed[0], c.crossed[width] = true, true
	c.kept, c.dropped = c.kept[:0], slices.Grow(c.dropped[:0], width+1)[:width+1]
	for x, crossed := range c.crossed[:width+1] {
		if crossed {
			c.kept = append(c.kept, int32(band.Min.X+x))
		}
		c.dropped[x] = int32(x + 1 - len(c.kept))
	}
	return len(c.kept) - 1
}

// squeeze moves an x of the band to its place among the columns that stay.
func (c *columns) squeeze(x float64) float64 { return x - float64(c.dropped[int(x)]) }
