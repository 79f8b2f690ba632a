package mathtext

import (
	"strings"

	"golang.org/x/text/unicode/norm"

	"figgen/internal/geom"
	"figgen/internal/layout/page"
)

// box is typeset material, in ems, with its origin at the left of its baseline.
type box struct {
	glyphs   []page.Placed
	ink      geom.Box // holds the origin and all that is drawn; y grows downwards
	width    float64  // the advance, with the italic correction
	italic   float64  // the part of width that a subscript tucks under
	accentAt float64  // for a single character, where an accent is centred
	char     *glyph   // set for a single character, with or without accents
	plain    string
	source   page.Source // of an atom in a list, and of what pack makes of such atoms
}

// stretched is a glyph scaled by sx and sy.
func stretched(g *glyph, sx, sy float64) box {
	return box{
		glyphs: []page.Placed{{Glyph: &g.shape, Scale: geom.Pt(sx, sy)}},
		ink: geom.Rect(
			geom.Pt(min(0, sx*g.ink.X.Lo), min(0, sy*g.ink.Y.Lo)),
			geom.Pt(max(0, sx*g.ink.X.Hi), max(0, sy*g.ink.Y.Hi)),
		),
		width: sx * g.advance,
	}
}

// rule is a bar that rests on the baseline.
func rule(width float64, s style) box {
	return stretched(square, max(0, width), s.em(ruleThickness))
}

func (b box) height() float64 { return -b.ink.Y.Lo }
func (b box) depth() float64  { return b.ink.Y.Hi }

// put draws c in b, x to the right of b's origin and raised by rise.
func (b *box) put(c box, x, rise float64) {
	for _, g := range c.glyphs {
		g.At.X += x
		g.At.Y -= rise
		b.glyphs = append(b.glyphs, g)
	}
	b.ink.X.Lo = min(b.ink.X.Lo, c.ink.X.Lo+x)
	b.ink.X.Hi = max(b.ink.X.Hi, c.ink.X.Hi+x)
	b.ink.Y.Lo = min(b.ink.Y.Lo, c.ink.Y.Lo-rise)
	b.ink.Y.Hi = max(b.ink.Y.Hi, c.ink.Y.Hi-rise)
}

// centre draws c in the middle of b's width.
func (b *box) centre(c box, rise float64) { b.put(c, (b.width-c.width)/2, rise) }

// pack sets atoms side by side. A lone character stays a character.
func pack(atoms []atom) box {
	if len(atoms) == 1 && atoms[0].after == 0 {
		return atoms[0].box
	}
	count := 0
	for i := range atoms {
		count += len(atoms[i].glyphs)
	}
	b := box{glyphs: make([]page.Placed, 0, count)}
	var plain strings.Builder
	for i := range atoms {
		a := &atoms[i]
		b.put(a.box, b.width, 0)
		b.width += a.width + a.after
		plain.WriteString(a.plain)
		if a.after > 0 || i+1 < len(atoms) && runsOn(a.plain, atoms[i+1].plain) {
			plain.WriteByte(' ')
		}
	}
	if len(atoms) > 0 {
		b.source = atoms[0].source
		b.source.End = atoms[len(atoms)-1].source.End
	}
	b.plain = plain.String()
	return b
}

// span is the width of b together with any ink that overhangs its ends.
func (b box) span() float64 { return max(b.width, b.ink.X.Hi) - b.ink.X.Lo }

// run finishes a line, moving it right if ink overhangs its left end.
func (b box) run() *page.Run {
	for i := range b.glyphs {
		b.glyphs[i].At.X -= b.ink.X.Lo
	}
	return &page.Run{
		Glyphs:  b.glyphs,
		Source:  b.source,
		Width:   b.span(),
		Ascent:  b.height(),
		Descent: b.depth(),
		Plain:   norm.NFC.String(strings.Join(strings.Fields(b.plain), " ")),
	}
}
