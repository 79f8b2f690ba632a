package raster

import (
	"errors"
	"image"
	"image/color"
	"maps"
	"math"
	"slices"

	"figgen/internal/layout/page"
)

// Under a translucent paint, each earlier paint shows in a blend of the two
// colours. So Opaque paints those again, in the blends, masked by the translucent
// shape. The shapes stay exact. Pixels serve only to find which earlier paints
// still show there, without which n overlapping shapes would make 2ⁿ.

const (
	sampleZoom = 3       // pixels to the point
	maxSamples = 4 << 20 // on a larger page the pixels are coarser
	maxMasks   = 200_000 // over all the items of a page
)

var errOverlaps = errors.New("too many translucent shapes overlap to make the figure opaque: draw fewer, or leave out opaque")

// Opaque gives a page that looks like p and has no translucent colour. Its items
// have masks, so only the vector formats can draw it.
func Opaque(p *page.Page) (*page.Page, error) {
	zoom := min(sampleZoom, math.Sqrt(maxSamples/(p.Width*p.Height)))
	f := flattener{painter: painters.Get().(*painter), zoom: zoom}
	defer painters.Put(f.painter)
	f.size = image.Pt(int(math.Ceil(p.Width*zoom)), int(math.Ceil(p.Height*zoom)))
	f.top, f.edge = make([]int32, f.size.X*f.size.Y), make([]bool, f.size.X*f.size.Y)
	f.coats = []coat{{Item: page.Item{Fill: p.Background}}}
	for _, it := range p.Items {
		fill, stroke := it, it
		fill.Stroke, stroke.Fill = page.Stroke{}, color.NRGBA{}
		if it.Filled() {
			f.lay(coat{Item: fill})
		}
		if it.Stroked() {
			f.lay(coat{Item: stroke})
		}
		if f.masks > maxMasks {
			return nil, errOverlaps
		}
	}
	out := &page.Page{Width: p.Width, Height: p.Height, Background: p.Background}
	for _, c := range f.coats[1:] {
		out.Items = append(out.Items, c.Item)
	}
	return out, nil
}

// A coat is an item of one colour: its fill's, or its stroke's.
type coat struct {
	page.Item
	line  color.NRGBA // the translucent stroke that made it, if one did
	under int32       // and the coat which that lay on
}

func (c *coat) colour() *color.NRGBA {
	if c.Filled() {
		return &c.Fill
	}
	return &c.Stroke.Color
}

type flattener struct {
	*painter
	zoom  float64
	size  image.Point
	coats []coat  // in the order of painting; the first is the background
	top   []int32 // the last coat that touches each pixel
	edge  []bool  // whether it touches only part of the pixel
	masks int
}

func (f *flattener) lay(c coat) {
	paint := *c.colour()
	c.colour().A = 0xff
	f.scanner.reset()
	layers := f.layers(&c.Item, f.zoom, f.size)
	pixels := func(yield func(at int, edge bool) bool) {
		for _, l := range layers {
			for y := l.top; y < l.bottom; y++ {
				for _, s := range l.row(y) {
					for x := s.x0; x < s.x1; x++ {
						if !yield(y*f.size.X+int(x), s.alpha < 0xff) {
							return
						}
					}
				}
			}
		}
	}
	if paint.A == 0xff {
		for at, edge := range pixels {
			f.top[at], f.edge[at] = int32(len(f.coats)), edge
		}
		f.coats = append(f.coats, c)
		return
	}

	beneath := map[int32]*showing{}
	var last *showing
	for at := range pixels {
		if k := f.top[at]; c.Stroked() && f.coats[k].line == paint {
			f.top[at] = f.coats[k].under // the lines of a family need not darken where they cross
		}
		if k := f.top[at]; last == nil || last.coat != k {
			if beneath[k] == nil {
				beneath[k] = &showing{coat: k}
			}
			last = beneath[k]
		}
		last.pixels, last.edge = last.pixels+1, last.edge || f.edge[at]
	}
	f.blend(c, paint, slices.SortedFunc(maps.Values(beneath), func(a, b *showing) int { return int(a.coat - b.coat) }))
	last = nil
	for at, edge := range pixels {
		if last == nil || last.coat != f.top[at] {
			last = beneath[f.top[at]]
		}
		f.top[at], f.edge[at] = last.blended, edge || f.edge[at]
	}
}

// A showing is a coat that shows beneath a translucent one.
type showing struct {
	coat, blended int32
	pixels        int
	edge          bool // some of its edge is among those pixels
}

// blend paints the shape of c over the lowest coat that shows, and then the others inside it.
func (f *flattener) blend(c coat, paint color.NRGBA, beneath []*showing) {
	add := func(piece coat, s *showing) {
		rgb := unpack(blend(pack(*f.coats[s.coat].colour()), pack(paint), uint32(paint.A)))
		*piece.colour(), piece.line, piece.under = color.NRGBA(rgb), color.NRGBA{}, s.coat
		if c.Stroked() {
			piece.line = paint
		}
		s.blended, f.masks = int32(len(f.coats)), f.masks+len(piece.Masks)
		f.coats = append(f.coats, piece)
	}
	switch {
	case len(beneath) == 0:
		return
	case c.Text.Run != nil: // stays one text, which LaTeX can set
		commonest := slices.MaxFunc(beneath, func(a, b *showing) int { return a.pixels - b.pixels })
		add(c, commonest)
		for _, s := range beneath {
			s.blended = commonest.blended
		}
		return
	case beneath[0].coat == 0 || !beneath[0].edge:
		add(c, beneath[0])
		beneath = beneath[1:]
	default: // the lowest ends within the shape
		add(c, &showing{})
	}
	mask := f.shape(&c.Item)
	for _, s := range beneath {
		piece := f.coats[s.coat]
		piece.Masks = append(page.Masks{mask}, piece.Masks...)
		if c.Clipped() && piece.Clipped() {
			piece.Clip = piece.Clip.Intersect(c.Clip)
		} else if c.Clipped() {
			piece.Clip = c.Clip
		}
		add(piece, s)
	}
}

// shape is the area that the item last scanned paints.
func (f *flattener) shape(it *page.Item) *page.Path {
	if it.Filled() {
		return &it.Path
	}
	path := new(page.Path)
	for polygon := range f.outline.all {
		path.Polygon(polygon...)
	}
	for i, p := range path.Points {
		path.Points[i] = p.Times(1 / f.zoom)
	}
	return path
}
