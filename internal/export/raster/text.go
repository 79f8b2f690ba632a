package raster

import (
	"image/color"
	"math"
	"slices"

	"figgen/internal/geom"
	"figgen/internal/layout/page"
)

// maxStamps bounds the glyphs that a painter remembers, at about 1 kB each.
const maxStamps = 1024

// A stamp is all that decides the pixels of one glyph. From frame to frame a
// readout sets the same ten digits in the same few places, so stamps recur.
type stamp struct {
	glyph  page.Placed
	text   page.Text // without its run
	zoom   float64
	window geom.Box
	paint  color.NRGBA
}

// text gives the glyphs of a text as one layer.
func (p *painter) text(t page.Text, zoom float64, window geom.Box, paint color.NRGBA) layer {
	glyphs := t.Run.Glyphs
	t.Run = nil
	p.glyphs = p.glyphs[:0]
	for _, g := range glyphs {
		if l := p.glyph(stamp{g, t, zoom, window, paint}); len(l.spans) > 0 {
			p.glyphs = append(p.glyphs, l)
		}
	}
	return p.scanner.join(p.glyphs)
}

func (p *painter) glyph(s stamp) layer {
	l, ok := p.stamps[s]
	if !ok {
		p.path.reset()
		p.path.flatten(s.glyph.Glyph.Outline, func(q geom.Point) geom.Point { return s.text.Map(s.glyph.Map(q)).Times(s.zoom) })
		l = p.scanner.scan(&p.path, s.window, s.paint, textInk).clone()
		if len(p.stamps) == maxStamps {
			clear(p.stamps)
		}
		p.stamps[s] = l
	}
	return l
}

// clone gives the layer storage of its own, as the scanner reuses what it has.
func (l layer) clone() layer {
	l.starts, l.spans = slices.Clone(l.starts), slices.Clone(l.spans)
	return l
}

// join makes one layer of several that have one colour.
func (s *scanner) join(parts []layer) layer {
	if len(parts) == 0 {
		return layer{}
	}
	top, bottom := math.MaxInt, 0
	for _, l := range parts {
		top, bottom = min(top, l.top), max(bottom, l.bottom)
	}
	firstRow, firstSpan := len(s.starts), len(s.spans)
	s.starts = append(s.starts, 0)
	for y := top; y < bottom; y++ {
		for i := range parts {
			s.spans = append(s.spans, parts[i].row(y)...)
		}
		s.starts = append(s.starts, int32(len(s.spans)-firstSpan))
	}
	return layer{parts[0].rgb, top, bottom, s.starts[firstRow:], s.spans[firstSpan:]}
}
