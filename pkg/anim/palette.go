package anim

import (
	"image"
	"image/color"
	"maps"
	"slices"
	"sync/atomic"
)

// MaxError is the most by which a [Palette] changes any channel of any colour,
// out of 255, even a colour that its [Histogram] never saw.
const MaxError = 32

const (
	transparent = 255 // the index of an unchanged pixel; the palette has those below
	cacheBits   = 14
)

// Histogram weighs the colours of an animation. The zero Histogram is empty.
type Histogram struct {
	weights map[uint32]float64
}

// Add counts an image's pixels. The whole image weighs 1.
func (h *Histogram) Add(m image.Image) {
	size, row := m.Bounds().Size(), rowsOf(m)
	pixel := 1 / float64(size.X*size.Y)
	for y := range size.Y {
		x := int32(0)
		for _, run := range row(y) {
			h.add(run.RGB, float64(run.End-x)*pixel)
			x = run.End
		}
	}
}

// AddColor counts a colour as if it covered the given share of an image.
func (h *Histogram) AddColor(c color.Color, share float64) { h.add(pack(c), share) }

func (h *Histogram) add(rgb uint32, weight float64) {
	if h.weights == nil {
		h.weights = map[uint32]float64{}
	}
	h.weights[rgb] += weight
}

// Palette chooses up to 255 colours. It starts from a 4 × 4 × 4 lattice, which
// has a point within MaxError of every colour. It then keeps adding the colour
// whose weight times its error is greatest, so that large flat areas are exact.
func (h *Histogram) Palette() *Palette {
	p := new(Palette)
	seen := slices.Sorted(maps.Keys(h.weights))
	weights, errors := make([]float64, len(seen)), make([]int, len(seen))
	for i, rgb := range seen {
		weights[i], errors[i] = h.weights[rgb], MaxError
	}
	// include adds a colour and gives the one that is then worst served.
	include := func(rgb uint32) (worst uint32, cost float64) {
		p.colours = append(p.colours, rgb)
		for i := range seen {
			errors[i] = min(errors[i], distance(seen[i], rgb))
			if c := weights[i] * float64(errors[i]); c > cost {
				worst, cost = seen[i], c
			}
		}
		return worst, cost
	}
	var worst uint32
	var cost float64
	for i := range uint32(64) {
		level := func(k uint32) uint32 { return (2*(k%4) + 1) * MaxError }
		worst, cost = include(level(i/16)<<16 | level(i/4)<<8 | level(i))
	}
	for cost > 0 && len(p.colours) < transparent {
		worst, cost = include(worst)
	}
	return p
}

// distance is the largest difference of two colours in any channel.
func distance(p, q uint32) int {
	r, g, b := int(p>>16)-int(q>>16), int(p>>8&0xff)-int(q>>8&0xff), int(p&0xff)-int(q&0xff)
	return max(r, -r, g, -g, b, -b)
}

// Palette is the colours of one animation, made by [Histogram.Palette].
// It is safe for concurrent use.
type Palette struct {
	colours []uint32
	cache   [1 << cacheBits]atomic.Uint32 // a colour << 8 | its index + 1
}

// index finds the nearest colour.
func (p *Palette) index(rgb uint32) uint8 {
	slot := &p.cache[hash(rgb, cacheBits)]
	if entry := slot.Load(); entry>>8 == rgb && entry != 0 {
		return uint8(entry) - 1
	}
	best, least := 0, 256
	for i, c := range p.colours {
		if d := distance(rgb, c); d <= least {
			best, least = i, d
		}
	}
	slot.Store(rgb<<8 | uint32(best+1))
	return uint8(best)
}

// hash is Knuth's multiplicative hash, of the given width in bits.
func hash(key uint32, width uint) uint32 { return key * 0x9e3779b1 >> (32 - width) }
