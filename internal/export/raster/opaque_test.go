package raster

import (
	"errors"
	"image/color"
	"math/rand/v2"
	"testing"

	"figgen/internal/geom"
	"figgen/internal/layout/page"
	"figgen/internal/layout/page/pagetest"
)

// covers reports whether an item of rectangles and level lines paints a point.
func covers(it *page.Item, p geom.Point) bool {
	at, shape := geom.Rect(p, p), geom.Bounding(it.Path.Points...)
	if it.Stroked() {
		shape.Y.Lo, shape.Y.Hi = shape.Y.Lo-it.Stroke.Width/2, shape.Y.Hi+it.Stroke.Width/2
	}
	inside := shape.Covers(at) && (!it.Clipped() || it.Clip.Covers(at))
	for _, mask := range it.Masks {
		inside = inside && geom.Bounding(mask.Points...).Covers(at)
	}
	return inside
}

func colourAt(p *page.Page, at geom.Point) uint32 {
	rgb := pack(p.Background)
	for _, it := range p.Items {
		if paint := *(&coat{Item: it}).colour(); covers(&it, at) {
			rgb = blend(rgb, pack(paint), uint32(paint.A))
		}
	}
	return rgb
}

func TestOpaquePageLooksTheSame(t *testing.T) {
	const side = 16
	random := rand.New(rand.NewPCG(5, 6))
	anyBox := func() geom.Box {
		x, y := float64(random.IntN(side)-2), float64(random.IntN(side)-2)
		return box(x, y, x+float64(1+random.IntN(side)), y+float64(1+random.IntN(side)))
	}
	for trial := range 100 {
		p := &page.Page{Width: side, Height: side, Background: pagetest.White}
		for range 10 {
			paint := color.NRGBA{uint8(random.Uint32()), uint8(random.Uint32()), 0, []uint8{40, 128, 0xff}[random.IntN(3)]}
			it, r := pagetest.Block(anyBox(), paint), anyBox()
			switch random.IntN(4) {
			case 0:
				it = page.Item{Path: line(r.Min(), pt(r.X.Hi, r.Y.Lo)), Stroke: page.Stroke{Color: paint, Width: 2}}
			case 1:
				it.Clip = r
			}
			p.Items = append(p.Items, it)
		}
		flat, err := Opaque(p)
		if err != nil {
			t.Fatal(err)
		}
		for _, it := range flat.Items {
			if it.Fill.A%0xff != 0 || it.Stroke.Color.A%0xff != 0 {
				t.Fatalf("trial %d: %+v is translucent", trial, it)
			}
		}
		for i := range side * side {
			at := pt(float64(i%side)+0.5, float64(i/side)+0.5)
			if got, want := colourAt(flat, at), colourAt(p, at); got != want {
				t.Fatalf("trial %d: %v is %06x, want %06x", trial, at, got, want)
			}
		}
	}
}

func TestOpaqueNestedShapes(t *testing.T) {
	nested := func(n int) (*page.Page, error) {
		p := &page.Page{Width: 200, Height: 2, Background: pagetest.White}
		for k := range n {
			p.Items = append(p.Items, pagetest.Block(box(0, 0, float64(k+1), 2), pagetest.Tint))
		}
		return Opaque(p)
	}
	if p, err := nested(30); err != nil || len(p.Items) != 30*31/2 {
		t.Errorf("30 shapes should each have a piece for every ring inside them: %v", err)
	}
	if _, err := nested(200); !errors.Is(err, errOverlaps) {
		t.Errorf("200 shapes give %v", err)
	}
}
