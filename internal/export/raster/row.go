package raster

import (
	"image/color"
	"math/bits"

	"figgen/pkg/anim"
)

// A row is one line of pixels being painted. It holds a colour only where a run
// starts, so a span costs as much as the runs that it crosses, however long it is.
type row struct {
	width  int32
	starts []uint64 // bit x is set if a run starts at x
	rgb    []uint32 // the colour of the run that starts at x
}

// reset makes the row a single run.
func (r *row) reset(width int, rgb uint32) {
	if int(r.width) != width || r.rgb == nil {
		*r = row{int32(width), make([]uint64, width/64+1), make([]uint32, width+1)}
	}
	clear(r.starts)
	r.starts[0], r.rgb[0] = 1, rgb
	r.starts[width/64] |= 1 << (width % 64) // a sentinel, where next stops
}

// split makes a run start at x.
func (r *row) split(x int32) {
	word, bit := x>>6, uint(x&63)
	before := r.starts[word] & (2<<bit - 1)
	r.starts[word] |= 1 << bit
	for before == 0 {
		word--
		before = r.starts[word]
	}
	r.rgb[x] = r.rgb[int(word)<<6+bits.Len64(before)-1]
}

// next is the start of the first run after x.
func (r *row) next(x int32) int32 {
	word := x >> 6
	after := r.starts[word] &^ (2<<uint(x&63) - 1)
	for after == 0 {
		word++
		after = r.starts[word]
	}
	return word<<6 + int32(bits.TrailingZeros64(after))
}

// join removes the starts between two others.
func (r *row) join(x0, x1 int32) {
	first, last := x0>>6, x1>>6
	before, after := r.starts[first]&(2<<uint(x0&63)-1), r.starts[last]&^(1<<uint(x1&63)-1)
	clear(r.starts[first : last+1])
	r.starts[first] |= before
	r.starts[last] |= after
}

// paint lays a colour over the spans.
func (r *row) paint(spans []span, rgb uint32) {
	x := int32(0) // a run starts here
	for _, s := range spans {
		if s.x0 != x {
			r.split(s.x0)
		}
		if x = s.x1; x == s.x0+1 { // as most spans of an edge are
			under := r.rgb[s.x0]
			if word, bit := &r.starts[x>>6], uint64(1)<<(x&63); *word&bit == 0 {
				*word |= bit
				r.rgb[x] = under
			}
			r.rgb[s.x0] = blend(under, rgb, s.alpha)
			continue
		}
		r.split(s.x1)
		if s.alpha == 0xff { // one run takes the place of all under it
			r.join(s.x0, s.x1)
			r.rgb[s.x0] = rgb
			continue
		}
		for x = s.x0; x < s.x1; x = r.next(x) {
			r.rgb[x] = blend(r.rgb[x], rgb, s.alpha)
		}
	}
}

// appendRuns appends the row's runs, joining neighbours of one colour.
func (r *row) appendRuns(runs []anim.Run) []anim.Run {
	rgb := r.rgb[0]
	for word, starts := range r.starts {
		for ; starts != 0; starts &= starts - 1 {
			x := int32(word<<6 + bits.TrailingZeros64(starts))
			if r.rgb[x] != rgb || x == r.width {
				runs = append(runs, anim.Run{End: x, RGB: rgb})
				rgb = r.rgb[x]
			}
		}
	}
	return runs
}

// blend is (α·over + (255 − α)·under)/255, rounded, on the three channels at
// once: each has 16 bits of one word, and v/255 is (v + v/256)/256.
func blend(under, over, alpha uint32) uint32 {
	const lanes, half = 0xff_00ff_00ff, 0x80_0080_0080
	spread := func(rgb uint32) uint64 { return (uint64(rgb) | uint64(rgb)<<24) & lanes }
	v := spread(over)*uint64(alpha) + spread(under)*uint64(255-alpha) + half
	v = (v + v>>8&lanes) >> 8 & lanes
	return uint32(v|v>>24) & 0xffffff
}

func pack(c color.NRGBA) uint32 { return uint32(c.R)<<16 | uint32(c.G)<<8 | uint32(c.B) }

func unpack(rgb uint32) color.RGBA {
	return color.RGBA{R: uint8(rgb >> 16), G: uint8(rgb >> 8), B: uint8(rgb), A: 0xff}
}
