package mathtext

import (
	"strings"

	"figgen/internal/geom"
)

// delimiters can follow \left, \right and \big. A full stop stands for none.
const delimiters = openings + closings + `|‖/\↑↓↕⇑⇓.`

// delimiter reads the bracket that follows a command.
func (p *parser) delimiter(of token) rune {
	t := p.take()
	r, named := symbols[strings.TrimPrefix(t.text, `\`)]
	if !named || t.text[0] != '\\' {
		r = 0
		if runes := []rune(t.text); len(runes) == 1 && !closes(t) {
			r = runes[0]
		}
	}
	switch {
	case r == '<':
		return '⟨'
	case r == '>':
		return '⟩'
	case !strings.ContainsRune(delimiters, r):
		p.fail(of, of.text+" must be followed by a bracket", `such as ( [ \{ | \| \langle, or . for none`)
		return '.'
	}
	return r
}

// fence is the delimiter r, at least as tall as need.
func fence(r rune, need float64, c class, s style) atom {
	a := atom{class: c, level: s.level}
	if r == '.' {
		a.width = nullDelimiter
		return a
	}
	g, stretch := mathFace().find(r).atLeast(need/s.em(1), geom.Box.Height)
	a.box = onAxis(g, stretch, s)
	a.plain = string(r)
	return a
}

// onAxis centres a glyph, heightened by stretch, on the axis of the formula.
func onAxis(g *glyph, stretch float64, s style) box {
	b := box{width: s.em(g.advance)}
	middle := -stretch * (g.ink.Y.Lo + g.ink.Y.Hi) / 2
	b.put(stretched(g, s.em(1), s.em(stretch)), 0, s.em(axisHeight-middle))
	return b
}

// big is \big and its like: a delimiter of a fixed height.
func big(height float64, c class) command {
	return func(p *parser, t token, s style) atom { return fence(p.delimiter(t), s.em(height), c, s) }
}

// left reads \left … \middle … \right and grows the delimiters to hold what
// lies between them, by TeX's rule 19.
func (p *parser) left(t token, s style) atom {
	const cover, shortfall = 0.901, 0.5
	p.enter(t)
	defer p.leave()
	var atoms []atom
	fences := map[int]rune{} // by place in atoms
	hold := func(of token, c class) {
		fences[len(atoms)] = p.delimiter(of)
		atoms = append(atoms, atom{class: c})
	}
	hold(t, opening)
	for atoms = p.list(atoms, s, `\right`); p.upcoming().text == `\middle`; atoms = p.list(atoms, s, `\right`) {
		hold(p.take(), ordinary)
	}
	right := p.upcoming()
	p.close(t, `\right`)
	hold(right, closing)

	reach := 0.0 // from the axis
	for _, a := range atoms {
		reach = max(reach, a.height()-s.em(axisHeight), a.depth()+s.em(axisHeight))
	}
	for i, r := range fences {
		atoms[i] = fence(r, max(2*reach*cover, 2*reach-shortfall), atoms[i].class, s)
	}
	space(atoms)
	return atom{box: pack(atoms), class: inner}
}
