package mathtext

import (
	"golang.org/x/text/unicode/norm"

	"figgen/internal/geom"
)

const (
	overline  = '\u0305'
	underline = '\u0332'
	slash     = '\u0338'
)

// accent adds a combining mark to base.
func (p *parser) accent(base box, mark rune, s style) box {
	g := mathFace().findAnywhere(mark)
	if g == nil {
		base.put(s.set(p.substitute(mark)), base.width, 0)
		base.width = base.ink.X.Hi
	} else {
		base.mark(s.form(g), 1, s)
	}
	base.plain += string(mark)
	return base
}

// mark draws an accent, widened by stretch. One that belongs above follows the
// slant and the height of the letter; any other is centred as it is.
func (b *box) mark(g *glyph, stretch float64, s style) {
	const clearedHeight = 0.45 // accents are drawn to sit over a letter this high
	x, rise := (b.width-b.italic)/2, 0.0
	if g.ink.Y.Hi < -xHeight {
		rise = max(0, b.height()-s.em(clearedHeight))
		if b.char != nil {
			x = b.accentAt
		}
	}
	// The mark's own origin is far from its ink, and must not widen b.
	accent := stretched(g, s.em(stretch), s.em(1))
	accent.ink.X.Lo, accent.ink.X.Hi = s.em(stretch*g.ink.X.Lo), s.em(stretch*g.ink.X.Hi)
	b.put(accent, x-(accent.ink.X.Lo+accent.ink.X.Hi)/2, rise)
}

// narrowAccent is \bar, \hat and their like.
func narrowAccent(mark rune) command {
	return func(p *parser, t token, s style) atom {
		return atom{box: p.accent(p.argument(t, s.cramp()), mark, s)}
	}
}

// wideAccent is \widehat and its like, which grow with what they cover.
func wideAccent(mark rune) command {
	const cover = 0.8 // the least share of the width
	return func(p *parser, t token, s style) atom {
		b := p.argument(t, s.cramp())
		g, stretch := mathFace().find(mark).atLeast(cover*b.width/s.em(1), geom.Box.Width)
		b.mark(g, stretch, s)
		b.plain = bracket(b.plain) + string(mark)
		return atom{box: b}
	}
}

func (p *parser) overline(t token, s style) atom {
	b := p.argument(t, s.cramp())
	return ruled(b, b.height()+s.em(3*ruleThickness), overline, s)
}

func (p *parser) underline(t token, s style) atom {
	b := p.argument(t, s)
	return ruled(b, -b.depth()-s.em(4*ruleThickness), underline, s)
}

// ruled adds a rule across b, which plain text writes as mark.
func ruled(b box, rise float64, mark rune, s style) atom {
	b.put(rule(b.width, s), 0, rise)
	b.char, b.italic, b.plain = nil, 0, bracket(b.plain)+string(mark)
	return atom{box: b}
}

// not strikes through what follows, with the font's own negation if it has one.
func (p *parser) not(t token, s style) atom {
	a := p.operand(t, s)
	if r := []rune(norm.NFC.String(a.plain + string(slash))); len(r) == 1 && mathFace().find(r[0]) != nil {
		a.box = p.symbol(r[0], s).box
	} else {
		a.box = p.accent(a.box, slash, s)
	}
	return a
}
