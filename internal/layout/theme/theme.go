// Package theme gives each role of a mark its colour and its line.
package theme

import (
	"image/color"
	"maps"
	"slices"
)

// palette maps the colour roles, which a scene can set, to 0xRRGGBB.
type palette map[string]uint32

// with returns a copy of the palette with some colours changed.
func (p palette) with(changes palette) palette {
	q := maps.Clone(p)
	maps.Copy(q, changes)
	return q
}

var paper = palette{
	"background": 0xffffff, "text": 0x000000, "axis": 0x000000, "grid": 0xe8e8e8, "outside": 0x606060,
	"function": 0xd01c1f, "bounds": 0xd01c1f, "point": 0xd01c1f, "lines": 0x000000,
	"interval": 0x119944, "rectangle": 0x1f5fd0, "model": 0x1f5fd0,
	"curve1": 0x1f5fd0, "curve2": 0x119944, "curve3": 0xd97a00, "curve4": 0x8a3fc0, "curve5": 0x008c99,
}

var themes = []struct {
	name    string
	palette palette
	byLine  bool // the colours are greys, so lines must tell roles apart
}{
	{name: "paper", palette: paper},
	// Okabe and Ito's colours: vermilion against blue replaces red against green.
	{name: "colorblind", palette: paper.with(palette{
		"function": 0xd55e00, "bounds": 0xd55e00, "point": 0xd55e00,
		"interval": 0x0072b2, "rectangle": 0xcc79a7, "model": 0x0072b2,
		"curve1": 0x0072b2, "curve2": 0x000000, "curve3": 0xcc79a7, "curve4": 0x56b4e9, "curve5": 0xe69f00,
	})},
	{name: "gray", byLine: true, palette: paper.with(palette{
		"function": 0x000000, "bounds": 0x000000, "point": 0x000000, "outside": 0x202020,
		"interval": 0x8c8c8c, "rectangle": 0x404040, "model": 0x7a7a7a,
		"curve1": 0x707070, "curve2": 0x000000, "curve3": 0x909090, "curve4": 0x404040, "curve5": 0x707070,
	})},
	{name: "dark", palette: palette{
		"background": 0x16181d, "text": 0xececec, "axis": 0xc8c8c8, "grid": 0x2c3038, "outside": 0xb0b0b0,
		"function": 0xff5f5f, "bounds": 0xff5f5f, "point": 0xff5f5f, "lines": 0xececec,
		"interval": 0x3fd17a, "rectangle": 0x64a4ff, "model": 0x64a4ff,
		"curve1": 0x64a4ff, "curve2": 0x3fd17a, "curve3": 0xffb347, "curve4": 0xc792ff, "curve5": 0x3fd0dc,
	}},
}

// Names lists the themes; the first is the default.
func Names() []string {
	var names []string
	for _, t := range themes {
		names = append(names, t.name)
	}
	return names
}

// Roles lists the colours that a scene can set.
func Roles() []string { return slices.Sorted(maps.Keys(paper)) }

// Theme is a set of colours and lines.
type Theme struct {
	colors map[string]color.NRGBA
	byLine bool
}

// New returns a theme of Names, with some of its colours replaced. The colour
// of f carries over to its bounds and its dot, unless they have their own.
func New(name string, colors map[string]color.NRGBA) Theme {
	base := themes[max(slices.Index(Names(), name), 0)]
	t := Theme{colors: map[string]color.NRGBA{}, byLine: base.byLine}
	for role, rgb := range base.palette {
		t.colors[role] = color.NRGBA{R: uint8(rgb >> 16), G: uint8(rgb >> 8), B: uint8(rgb), A: 0xff}
	}
	if c, ok := colors["function"]; ok {
		t.colors["bounds"], t.colors["point"] = c, c
	}
	maps.Copy(t.colors, colors)
	return t
}

// Background is the colour of the page.
func (t Theme) Background() color.NRGBA { return t.colors["background"] }

// Text is the colour of titles, labels and legends.
func (t Theme) Text() color.NRGBA { return t.colors["text"] }

// Axis is the colour of the frame and its ticks.
func (t Theme) Axis() color.NRGBA { return t.colors["axis"] }

// Grid is the colour of the grid.
func (t Theme) Grid() color.NRGBA { return t.colors["grid"] }

// Zero is the colour of the grid lines through the origin: a quarter of the way from the grid to the axis.
func (t Theme) Zero() color.NRGBA {
	g, a := t.Grid(), t.Axis()
	mix := func(g, a uint8) uint8 { return uint8((3*int(g) + int(a)) / 4) }
	return color.NRGBA{R: mix(g.R, a.R), G: mix(g.G, a.G), B: mix(g.B, a.B), A: 0xff}
}
