package mathtext

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"figgen/internal/layout/page"
)

var ligatures = []struct {
	letters string
	r       rune
}{{"ffi", 'ﬃ'}, {"ffl", 'ﬄ'}, {"ff", 'ﬀ'}, {"fi", 'ﬁ'}, {"fl", 'ﬂ'}}

// text reads literal text and the formulas in it. In the argument of \text,
// braces group, a backslash escapes TeX's special characters, and an unmatched
// } ends the text.
func (p *parser) text(f *face, s style, argument bool) []atom {
	var atoms []atom
	if !argument {
		atoms = make([]atom, 0, min(len(p.src)-p.pos, 24))
	}
	for r := p.peek(); r != end && (!argument || r != '}'); r = p.peek() {
		start, n := p.pos, len(atoms)
		switch {
		case argument && r == '$' && !hasDollar(p.src[p.pos+1:]): // it closes the maths outside
			return atoms
		case r == '$':
			atoms = p.formula(atoms, s)
		case argument && r == '{':
			atoms = append(atoms, atom{box: p.textGroup(f, s)})
		case argument && r == '\\':
			atoms = append(atoms, p.textCommand(f, s))
		case argument && p.accept("~"):
			atoms = appendSpace(atoms, '\u00a0', s)
		case r == '\r' && p.accept("\r\n"):
			atoms = appendSpace(atoms, '\n', s)
		case unicode.IsSpace(r):
			atoms = appendSpace(atoms, p.next(), s)
		case isInvisible(r):
			p.next()
		case scriptOf(r) != 0:
			atoms = append(atoms, atom{box: p.textScript(s)})
		default:
			atoms = appendKerned(atoms, p.letter(f, s), s)
		}
		if r != '$' && len(atoms) > n { // a formula's atoms know their own
			atoms[n].source = page.Source{Label: p.src, Start: start, End: p.pos}
		}
	}
	return atoms
}

// appendSpace adds a space, and with it a place to break the line.
func appendSpace(atoms []atom, r rune, s style) []atom {
	if len(atoms) == 0 || atoms[len(atoms)-1].gap == lineBreak {
		atoms = append(atoms, atom{})
	}
	last := &atoms[len(atoms)-1]
	last.after += s.em(wordSpace)
	switch r {
	case '\n':
		last.gap = lineBreak
	case '\u00a0', '\u2007', '\u202f': // the no-break spaces
	default:
		last.gap = wordBreak
	}
	return atoms
}

// appendKerned adds a letter. Digits are never kerned, so that a number's width
// depends only on its length.
func appendKerned(atoms []atom, b box, s style) []atom {
	if n := len(atoms); n > 0 {
		last := &atoms[n-1]
		if last.char != nil && last.after == 0 && !isDigit(rune(last.plain[0])) && !isDigit(rune(b.plain[0])) {
			last.width += s.em(last.char.kern(b.char))
		}
	}
	return append(atoms, atom{box: b})
}

// letter reads a ligature, or a character with the accents that follow it.
func (p *parser) letter(f *face, s style) box {
	if p.accept(`\$`) {
		return p.character('$', f, s)
	}
	if p.peek() == 'f' {
		if b, ok := p.ligature(f, s); ok {
			return b
		}
	}
	start := p.pos
	r := p.next()
	if !isMark(p.peek()) {
		return p.character(r, f, s)
	}
	for isMark(p.peek()) {
		p.next()
	}
	return p.accented([]rune(norm.NFC.String(p.since(start).text)), f, s)
}

func (p *parser) ligature(f *face, s style) (box, bool) {
	start := p.pos
	for _, l := range ligatures {
		if p.accept(l.letters) && !isMark(p.peek()) {
			b := p.character(l.r, f, s)
			b.plain = l.letters
			return b, true
		}
		p.pos = start
	}
	return box{}, false
}

// character sets r from the first font that has it. Failing that it builds r
// from a letter and accents, or else draws a box.
func (p *parser) character(r rune, f *face, s style) box {
	const digitHeight, digitDepth = 0.677, 0.022 // the most that any digit has
	g := f.findAnywhere(r)
	if g == nil {
		if parts := []rune(norm.NFD.String(string(r))); parts[0] != r && f.findAnywhere(parts[0]) != nil {
			return p.accented(parts, f, s)
		}
		g = p.substitute(r)
	}
	b := s.set(g)
	b.plain = string(r)
	if isDigit(r) { // one box for all, so that a changing number moves nothing
		b.ink.Y.Lo = min(b.ink.Y.Lo, -s.em(digitHeight))
		b.ink.Y.Hi = max(b.ink.Y.Hi, s.em(digitDepth))
	}
	return b
}

// accented sets a character followed by combining marks.
func (p *parser) accented(runes []rune, f *face, s style) box {
	b := p.character(runes[0], f, s)
	for _, mark := range runes[1:] {
		b = p.accent(b, mark, s)
	}
	return b
}

// substitute notes that no font has r and returns the box to draw instead.
func (p *parser) substitute(r rune) *glyph {
	if !slices.Contains(p.missing, r) {
		p.missing = append(p.missing, r)
	}
	return mathFace().find('□')
}

// textScript sets Unicode superscripts or subscripts, which the fonts lack.
func (p *parser) textScript(s style) box {
	start := p.pos
	s.alphabet = upright
	var sc scripts
	p.unicodeScript(&sc, s)
	b := sc.beside(box{}, s)
	b.plain = p.since(start).text
	return b
}

// textGroup reads text in braces.
func (p *parser) textGroup(f *face, s style) box {
	open := p.take()
	p.enter(open)
	defer p.leave()
	b := pack(p.text(f, s, true))
	p.close(open, "}")
	return b
}

// textCommand reads a command in the argument of \text.
func (p *parser) textCommand(f *face, s style) atom {
	t := p.upcoming()
	if len(t.text) == 2 && strings.Contains(`\{}$%&#_`, t.text[1:]) {
		p.take()
		return atom{box: p.character(rune(t.text[1]), f, s)}
	}
	return p.nucleus(s)
}
