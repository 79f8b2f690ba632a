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

// Histogram notes, for each colour of an animation, the greatest share of one
// frame that it covers. The zero Histogram is empty.
type Histogram struct {
	shares map[uint32]float64
}

// Add notes the colours of a frame. A nil image has none.
func (h *Histogram) Add(m image.Image) {
	if isNil(m) {
		return
	}
	size, row := m.Bounds().Size(), rowsOf(m)
	pixels := map[uint32]int{}
	for y := range size.Y {
		x := int32(0)
		for _, run := range row(y) {
			pixels[run.RGB] += int(run.End - x)
			x = run.End
		}
	}
	for rgb, n := range pixels {
		h.add(rgb, float64(n)/float64(size.X*size.Y))
	}
}

// AddColor notes that a colour covers a share, from 0 to 1, of some frame. It
// spares drawing a frame whose colours are known.
func (h *Histogram) AddColor(c color.Color, share float64) { h.add(pack(c), share) }

func (h *Histogram) add(rgb uint32, share float64) {
	if h.shares == nil {
		h.shares = map[uint32]float64{}
	}
	h.shares[rgb] = max(h.shares[rgb], share)
}

// Palette chooses up to 255 colours. It stops sooner once, in every frame added,
// the mean error of a pixel's worst channel is within the tolerance, out of 255.
// Fewer colours make a smaller file; a tolerance of 0 gives the truest.
//
// It starts from a 4 × 4 × 4 lattice, which has a point within MaxError of every
// colour. It then keeps adding the colour whose share times its error is the
// greatest, so large flat areas come out exact.
func (h *Histogram) Palette(tolerance float64) *Palette {
	p := new(Palette)
	seen := slices.Sorted(maps.Keys(h.shares))
	shares, errors := make([]float64, len(seen)), make([]int, len(seen))
	for i, rgb := range seen {
		shares[i], errors[i] = h.shares[rgb], MaxError
	}
	// include adds a colour, and gives the one that is then worst served.
	include := func(rgb uint32) (worst uint32, meanError float64) {
		p.colours = append(p.colours, rgb)
		greatest := 0.0
		for i := range seen {
			errors[i] = min(errors[i], distance(seen[i], rgb))
			cost := shares[i] * float64(errors[i])
			if meanError += cost; cost > greatest {
				worst, greatest = seen[i], cost
			}
		}
		return worst, meanError
	}
	var worst uint32
	var meanError float64
	for i := range uint32(64) {
		level := func(k uint32) uint32 { return (2*(k%4) + 1) * MaxError }
		worst, meanError = include(level(i/16)<<16 | level(i/4)<<8 | level(i))
	}
	for meanError > max(tolerance, 0) && len(p.colours) < transparent {
		worst, meanError = include(worst)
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
