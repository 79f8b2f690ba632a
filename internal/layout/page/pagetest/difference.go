package pagetest

import (
	"image"
	"image/draw"
)

// rgba gives an image's pixels, packed with no gaps.
func rgba(m image.Image) *image.RGBA {
	if m, ok := m.(*image.RGBA); ok && len(m.Pix) == 4*m.Rect.Dx()*m.Rect.Dy() {
		return m
	}
	pixels := image.NewRGBA(m.Bounds())
	draw.Draw(pixels, m.Bounds(), m, m.Bounds().Min, draw.Src)
	return pixels
}

// Difference takes each pixel's worst channel, out of 255, and gives the largest
// and the mean of those. Images of different bounds differ utterly.
func Difference(a, b image.Image) (worst int, mean float64) {
	if a.Bounds() != b.Bounds() {
		return 255, 255
	}
	p, q, sum := rgba(a).Pix, rgba(b).Pix, 0
	for i := 0; i < len(p); i += 4 {
		if [4]byte(p[i:]) == [4]byte(q[i:]) {
			continue
		}
		d := 0
		for c := i; c < i+4; c++ {
			d = max(d, int(p[c])-int(q[c]), int(q[c])-int(p[c]))
		}
		worst, sum = max(worst, d), sum+d
	}
	return worst, float64(sum) / float64(len(p)/4)
}
