// Package pagetest holds what the tests of the output formats share: pages that
// use every feature of the display list, and a measure of how two images differ.
package pagetest

import (
	"image/color"
	"math"

	"figgen/internal/geom"
	"figgen/internal/layout/page"
)

// Colours for test pages.
var (
	White = color.NRGBA{0xff, 0xff, 0xff, 0xff}
	Black = color.NRGBA{0, 0, 0, 0xff}
	Red   = color.NRGBA{0xd0, 0x20, 0x20, 0xff}
	Tint  = color.NRGBA{0x10, 0x90, 0x40, 0x30}
)

// Pt is short for a geom.Point.
func Pt(x, y float64) geom.Point { return geom.Pt(x, y) }

// Box is short for a geom.Box.
func Box(x0, y0, x1, y1 float64) geom.Box { return geom.Rect(Pt(x0, y0), Pt(x1, y1)) }

// Line is an open path through the points.
func Line(points ...geom.Point) (p page.Path) {
	p.Polyline(points...)
	return p
}

// Block is a filled rectangle.
func Block(r geom.Box, fill color.NRGBA) page.Item {
	it := page.Item{Fill: fill}
	it.Path.Rect(r)
	return it
}

// letters is a run of a ring with a hole, and a wedge that shows which way is up.
var letters = func() *page.Run {
	ring, wedge := new(page.Glyph), new(page.Glyph)
	ring.Outline.Circle(Pt(0.3, -0.3), 0.3)
	ring.Outline.Polygon(Pt(0.15, -0.45), Pt(0.15, -0.15), Pt(0.45, -0.15), Pt(0.45, -0.45))
	wedge.Outline.Polygon(Pt(0, 0), Pt(0, -0.7), Pt(0.4, 0))
	return &page.Run{Width: 2, Ascent: 0.7, Plain: "o<k", Glyphs: []page.Placed{
		{Glyph: ring, Scale: Pt(1, 1)},
		{Glyph: wedge, At: Pt(0.7, 0), Scale: Pt(1, 1)},
		{Glyph: wedge, At: Pt(1.2, -0.3), Scale: Pt(2, 0.5)},
	}}
}()

// Frame is page k of an animation, 144 × 108 points. Moving items lie between
// still ones, and the number of items varies.
func Frame(k int) *page.Page {
	t, window := math.Sin(float64(k)/5), Box(18, 18, 126, 90)
	var parabola, cone, dot page.Path
	parabola.MoveTo(Pt(10, 4))
	for x := 10.0; x < 134; x += 0.5 {
		parabola.LineTo(Pt(x, 80-(x-72)*(x-72)/50))
	}
	cone.Polygon(Pt(72+30*t, 84), Pt(0, 30), Pt(144, 40-20*t))
	dot.Circle(Pt(72+30*t, 84), 4)
	border := Block(window, color.NRGBA{})
	border.Stroke = page.Stroke{Color: Black, Width: 0.72}

	items := []page.Item{
		Block(Box(18, 18, 36, 90), color.NRGBA{0xe0, 0xe0, 0xe0, 0xff}),
		{Path: cone, Fill: Tint, Clip: window},
		{Path: parabola, Stroke: page.Stroke{Color: Red, Width: 1.5, RoundCap: true}, Clip: window},
		border,
		{Text: page.Text{Run: letters, At: Pt(13, 70), Size: 14, Upward: true}, Fill: Black},
		{Path: Line(Pt(20, 30), Pt(72+30*t, 70), Pt(124, 24)), Stroke: page.Stroke{Color: Black, Width: 1.1, On: 5, Off: 2.5, On2: 1, Off2: 2}},
		{Path: Line(Pt(30, 97), Pt(114, 101+3*t)), Stroke: page.Stroke{Color: Red, Width: 2, On: 0.01, Off: 4, RoundCap: true}},
		{Path: dot, Fill: Red, Stroke: page.Stroke{Color: color.NRGBA{0, 0, 0xff, 0x80}, Width: 3}},
	}
	if k%3 == 1 {
		items = append(items, page.Item{Text: page.Text{Run: letters, At: Pt(60+20*t, 14), Size: 14}, Fill: color.NRGBA{0, 0, 0, 0x90}})
	}
	return &page.Page{Width: 144, Height: 108, Background: White, Items: items}
}
