package mathtext

import (
	"strings"
	"sync"
)

// command reads the arguments, if any, of the command t and sets it.
type command func(p *parser, t token, s style) atom

// declarations change the style for the rest of their group.
var declarations = map[string]func(*style){
	`\displaystyle`:      func(s *style) { s.level = displayLevel },
	`\textstyle`:         func(s *style) { s.level = textLevel },
	`\scriptstyle`:       func(s *style) { s.level = scriptLevel },
	`\scriptscriptstyle`: func(s *style) { s.level = scriptScriptLevel },
	`\rm`:                func(s *style) { s.alphabet = upright },
	`\it`:                func(s *style) { s.alphabet = textItalic },
	`\bf`:                func(s *style) { s.alphabet = bold },
	`\cal`:               func(s *style) { s.alphabet = calligraphic },
}

// commands holds every command, by its name without the backslash.
var commands = sync.OnceValue(func() map[string]command {
	all := constructions()
	for _, names := range []map[string]rune{greek, symbols} {
		for name, r := range names {
			all[name] = named(r)
		}
	}
	for name, c := range reclassed {
		all[name] = withClass(c, all[name])
	}
	for names, limits := range map[string]bool{limitOperators: true, plainOperators: false} {
		for name := range strings.FieldsSeq(names) {
			all[strings.ReplaceAll(name, "-", "")] = namedOperator(name, limits)
		}
	}
	// Each height is just under that of one of the font's sizes.
	for name, height := range map[string]float64{"big": 1.15, "Big": 1.75, "bigg": 2.35, "Bigg": 2.95} {
		for suffix, c := range map[string]class{"": ordinary, "l": opening, "r": closing, "m": relation} {
			all[name+suffix] = big(height, c)
		}
	}
	return all
})

// constructions are the commands that are more than a name for a symbol.
func constructions() map[string]command {
	return map[string]command{
		",": skip(thinSpace), ":": skip(mediumSpace), ">": skip(mediumSpace), ";": skip(thickSpace),
		"!": skip(-thinSpace), " ": skip(wordSpace), "enspace": skip(0.5), "quad": skip(1), "qquad": skip(2),

		"dots": dots('.'), "ldots": dots('.'), "dotsc": dots('.'), "cdots": dots('⋅'), "dotsb": dots('⋅'),

		"grave": narrowAccent('\u0300'), "acute": narrowAccent('\u0301'), "hat": narrowAccent('\u0302'),
		"tilde": narrowAccent('\u0303'), "bar": narrowAccent('\u0304'), "breve": narrowAccent('\u0306'),
		"dot": narrowAccent('\u0307'), "ddot": narrowAccent('\u0308'), "mathring": narrowAccent('\u030a'),
		"check": narrowAccent('\u030c'), "vec": narrowAccent('\u20d7'),
		"widehat": wideAccent('\u0302'), "widetilde": wideAccent('\u0303'), "widecheck": wideAccent('\u030c'),
		"overrightarrow": wideAccent('\u20d7'), "overleftarrow": wideAccent('\u20d6'),

		"overline": (*parser).overline, "underline": (*parser).underline, "not": (*parser).not,
		"overset": stack('^', ordinary), "underset": stack('_', ordinary), "stackrel": stack('^', relation),
		"frac": (*parser).fraction, "tfrac": fractionAt(textLevel), "dfrac": fractionAt(displayLevel),
		"sqrt": (*parser).root, "left": (*parser).left, "phantom": (*parser).phantom,

		"mathrm": lettered(upright), "mathit": lettered(textItalic), "mathbf": lettered(bold),
		"boldsymbol": lettered(boldItalic), "bm": lettered(boldItalic), "mathnormal": lettered(mathItalic),
		"mathcal": lettered(calligraphic), "mathscr": lettered(calligraphic), "mathfrak": lettered(fraktur),
		"mathbb": lettered(doubleStruck), "mathsf": lettered(sansSerif), "mathtt": lettered(typewriter),

		"text": textIn(romanFace), "textrm": textIn(romanFace), "textnormal": textIn(romanFace),
		"mbox": textIn(romanFace), "textbf": textIn(boldFace), "textit": textIn(italicFace), "emph": textIn(italicFace),

		"operatorname": (*parser).operatorName, "mathop": (*parser).mathOperator,
		"mathord": classed(ordinary), "mathbin": classed(binaryOp), "mathrel": classed(relation),
		"mathopen": classed(opening), "mathclose": classed(closing), "mathpunct": classed(punctuation),
		"bmod": withClass(binaryOp, namedOperator("mod", false)),
	}
}

func named(r rune) command {
	return func(p *parser, _ token, s style) atom { return p.symbol(r, s) }
}

func skip(width float64) command {
	return func(_ *parser, _ token, s style) atom { return atom{class: blank, after: s.em(width)} }
}

func dots(dot rune) command {
	return func(p *parser, _ token, s style) atom {
		last := atom{box: p.character(dot, mathFace(), s)}
		spaced := last
		spaced.after = s.em(thinSpace)
		b := pack([]atom{spaced, spaced, last})
		b.plain = "…"
		return atom{box: b, class: inner}
	}
}

func withClass(c class, run command) command {
	return func(p *parser, t token, s style) atom {
		a := run(p, t, s)
		a.class = c
		return a
	}
}

// classed is \mathbin and its like.
func classed(c class) command { return withClass(c, (*parser).operand) }

// lettered is \mathbb and its like.
func lettered(letters *alphabet) command {
	return func(p *parser, t token, s style) atom {
		s.alphabet = letters
		a := p.operand(t, s)
		a.clearOverhang()
		return a
	}
}

// clearOverhang gives a word the italic correction that its letters went without.
func (b *box) clearOverhang() {
	if overhang := b.ink.X.Hi - b.width; overhang > 0 {
		b.width += overhang
		b.italic += overhang
	}
}

// textIn is \text and its like.
func textIn(f func() *face) command {
	return func(p *parser, t token, s style) atom {
		if p.upcoming().text != "{" {
			p.fail(t, t.text+" needs its text in braces", "as in "+t.text+"{if}")
			return atom{}
		}
		b := p.textGroup(f(), s)
		b.clearOverhang()
		return atom{box: b}
	}
}

func namedOperator(name string, limits bool) command {
	return func(p *parser, _ token, s style) atom {
		letters := make([]atom, 0, len(name))
		for _, r := range name {
			if r == '-' {
				letters[len(letters)-1].after = s.em(thinSpace)
			} else {
				letters = append(letters, atom{box: p.character(r, mathFace(), s)})
			}
		}
		return atom{box: pack(letters), class: operator, limits: limits && s.level == displayLevel}
	}
}

func (p *parser) operatorName(t token, s style) atom {
	limits := p.accept("*") && s.level == displayLevel
	s.alphabet = upright
	return atom{box: p.argument(t, s), class: operator, limits: limits}
}

func (p *parser) mathOperator(t token, s style) atom {
	return atom{box: p.argument(t, s), class: operator, limits: s.level == displayLevel}
}

// phantom takes the room of its argument and draws nothing.
func (p *parser) phantom(t token, s style) atom {
	b := p.argument(t, s)
	return atom{box: box{ink: b.ink, width: b.width}}
}
