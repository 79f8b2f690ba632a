package mathtext

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"figgen/internal/layout/page"
)

// formula reads $…$ or $$…$$ and appends its atoms.
func (p *parser) formula(atoms []atom, s style) []atom {
	start := p.pos
	p.next()
	if p.accept("$") {
		s.level = displayLevel
	}
	open := p.since(start)
	if !hasDollar(p.src[p.pos:]) { // the likelier fault than any in what follows
		p.failUnclosed(open)
	}
	first := len(atoms)
	atoms = p.list(atoms, s, "$")
	space(atoms[first:])
	p.close(open, open.text)
	return atoms
}

// hasDollar reports whether maths holds a $ that is not escaped.
func hasDollar(maths string) bool {
	for i := 0; i < len(maths); i++ {
		switch maths[i] {
		case '$':
			return true
		case '\\':
			i++
		}
	}
	return false
}

// list appends atoms, not yet spaced, up to closer or anything else that closes.
func (p *parser) list(atoms []atom, s style, closer string) []atom {
	for {
		t := p.upcoming()
		if t.text == closer || closes(t) {
			return atoms
		}
		if change, ok := declarations[t.text]; ok {
			p.take()
			change(&s)
			continue
		}
		var a atom
		if !startsScript(p.peek()) {
			a = p.nucleus(s)
		}
		if a.class != blank {
			p.attachScripts(&a, s)
		}
		a.level, a.source = s.level, page.Source{Label: p.src, Start: t.start, End: p.pos}
		atoms = append(atoms, a)
	}
}

func closes(t token) bool {
	switch t.text {
	case "", "}", "$", `\right`, `\middle`:
		return true
	}
	return false
}

// group reads a subformula from its opening bracket to closer.
func (p *parser) group(s style, closer string) box {
	open := p.take()
	p.enter(open)
	defer p.leave()
	atoms := p.list(nil, s, closer)
	p.close(open, closer)
	space(atoms)
	return pack(atoms)
}

// argument reads what follows a command, ^ or _: a group or a single item.
func (p *parser) argument(of token, s style) box { return p.operand(of, s).box }

// operand is argument, keeping the item's class.
func (p *parser) operand(of token, s style) atom {
	t := p.upcoming()
	if closes(t) || startsScript(p.peek()) {
		p.fail(of, of.text+" is missing an argument", "put it in braces, as in "+of.text+"{x}")
		return atom{}
	}
	if t.text != "{" {
		p.enter(of)
		defer p.leave()
	}
	return p.nucleus(s)
}

// nucleus reads a group, a command or a character, with any combining marks.
func (p *parser) nucleus(s style) atom {
	var a atom
	switch p.peek() {
	case end:
	case '{':
		a.box = p.group(s, "}")
	case '\\':
		a = p.command(s)
	case '~':
		p.next()
		a = atom{class: blank, after: s.em(wordSpace)}
	default:
		a = p.symbol(p.next(), s)
	}
	for isMark(p.peek()) {
		a.box = p.accent(a.box, p.next(), s)
	}
	return a
}

func (p *parser) command(s style) atom {
	t := p.take()
	name := t.text[1:]
	if strings.TrimSpace(name) == "" {
		name = " "
	}
	if run, ok := p.commands[name]; ok {
		return run(p, t, s)
	}
	p.failUnknown(t)
	return atom{}
}

// symbol sets one character of a formula.
func (p *parser) symbol(r rune, s style) atom {
	if r > unicode.MaxASCII && unicode.In(r, unicode.Latin, unicode.Greek) {
		if parts := []rune(norm.NFD.String(string(r))); parts[0] != r {
			a := p.symbol(parts[0], s)
			for _, mark := range parts[1:] {
				a.box = p.accent(a.box, mark, s)
			}
			return a
		}
	}
	drawn := mathForm(r)
	a := atom{class: classOf(drawn)}
	if a.class == operator {
		return largeOperator(drawn, s)
	}
	f, styled := s.alphabet.pick(drawn)
	a.box = p.character(styled, f, s)
	if !s.alphabet.words && !isDigit(r) {
		a.italic = s.em(a.char.italic)
		a.width += a.italic
	}
	a.padLikeTeX(r, s)
	if r == '-' {
		a.plain = "−"
	} else if s.alphabet != doubleStruck {
		a.plain = string(r)
	}
	return a
}

// padLikeTeX gives more room at the sides to the signs that are tighter in
// Latin Modern Math than in TeX's fonts: ‖, and operators and relations in scripts.
func (a *atom) padLikeTeX(r rune, s style) {
	const normWidth, scriptWidening = 0.5, 1.14
	padded := box{char: a.char}
	switch {
	case r == '‖':
		padded.width = s.em(normWidth)
	case s.level >= scriptLevel && (a.class == binaryOp || a.class == relation):
		padded.width = scriptWidening * a.width
	default:
		return
	}
	padded.centre(a.box, 0)
	padded.accentAt = padded.width / 2
	a.box = padded
}

// largeOperator sets ∑, ∫ and their like. Their advance already holds most of
// the italic correction.
func largeOperator(r rune, s style) atom {
	g := mathFace().find(r)
	if s.level == displayLevel && len(g.larger) > 1 {
		g = g.face.glyph(g.larger[1])
	}
	b := onAxis(g, 1, s)
	b.italic, b.plain = s.em(g.italic), string(r)
	b.width += b.italic / 4 // or an integral sign touches its lower limit
	return atom{box: b, class: operator, limits: s.level == displayLevel && !strings.ContainsRune(integrals, r)}
}
