package mathtext

import "strings"

// scripts are what is attached to a nucleus.
type scripts struct {
	sup, sub *box
	primes   []atom // they begin the superscript
}

func startsScript(r rune) bool {
	return r == '^' || r == '_' || primeCount(r) > 0 || scriptOf(r) != 0
}

func primeCount(r rune) int {
	switch r {
	case '\'', '’', '′':
		return 1
	case '″':
		return 2
	case '‴':
		return 3
	}
	return 0
}

// attachScripts reads any scripts and primes that follow a.
func (p *parser) attachScripts(a *atom, s style) {
	var sc scripts
	for p.script(&sc, a, s) {
	}
	if sc.primes != nil {
		if sc.sup != nil {
			sc.primes = append(sc.primes, atom{box: *sc.sup})
		}
		sc.sup = new(pack(sc.primes))
	}
	if sc.sup == nil && sc.sub == nil {
		return
	}
	plain := a.plain + plainScript('_', sc.sub) + plainScript('^', sc.sup)
	if a.limits {
		a.box = sc.around(a.box, s)
	} else {
		a.box = sc.beside(a.box, s)
	}
	a.plain = plain
}

// script reads one script of a, if one comes next.
func (p *parser) script(sc *scripts, a *atom, s style) bool {
	t := p.upcoming()
	switch r := p.peek(); {
	case r == '^' || r == '_':
		p.take()
		slot, small := p.slot(sc, r, t, s)
		*slot = new(p.argument(t, small))
	case primeCount(r) > 0:
		p.take()
		_, small := p.slot(sc, '^', t, s)
		for range primeCount(r) {
			sc.primes = append(sc.primes, p.symbol('′', small))
		}
	case scriptOf(r) != 0:
		p.unicodeScript(sc, s)
	case t.text == `\limits` || t.text == `\nolimits`:
		a.limits = p.take().text == `\limits`
	default:
		return false
	}
	return true
}

// slot returns the place and style for a script of the given kind, ^ or _.
func (p *parser) slot(sc *scripts, kind rune, at token, s style) (**box, style) {
	slot, name := &sc.sup, "superscript"
	if kind == '_' {
		slot, name, s = &sc.sub, "subscript", s.cramp()
	}
	if *slot != nil {
		p.fail(at, "double "+name, strings.ReplaceAll("group with braces: x^{a^b} or {x^a}^b", "^", string(kind)))
	}
	return slot, s.script()
}

// unicodeScript reads a run of characters such as ⁻¹ as one script.
func (p *parser) unicodeScript(sc *scripts, s style) {
	kind := scriptOf(p.peek())
	slot, small := p.slot(sc, kind, p.upcoming(), s)
	var atoms []atom
	for scriptOf(p.peek()) == kind {
		atoms = append(atoms, p.symbol(fullSize(p.next()), small))
	}
	*slot = new(pack(atoms))
}

// beside sets the scripts to the right of base, by TeX's rule 18.
func (sc scripts) beside(base box, s style) box {
	const scriptSpace = 0.05
	rise, drop := sc.shifts(base, s)
	b := box{glyphs: base.glyphs, ink: base.ink, width: base.width - base.italic}
	if sc.sub != nil {
		b.put(*sc.sub, b.width, -drop)
		b.width += sc.sub.width
	}
	if sc.sup != nil {
		b.put(*sc.sup, base.width, rise)
		b.width = max(b.width, base.width+sc.sup.width)
	}
	b.width += scriptSpace
	return b
}

// shifts says how far the superscript rises and the subscript drops.
func (sc scripts) shifts(base box, s style) (rise, drop float64) {
	const (
		supDisplay, supText, supCramped = 0.413, 0.363, 0.289
		subAlone, subWithSup            = 0.15, 0.247
		supBelowTop, subBelowBottom     = 0.353, 0.071 // in ems of the script
	)
	if base.char == nil {
		rise = base.height() - s.script().em(supBelowTop)
		drop = base.depth() + s.script().em(subBelowBottom)
	}
	if sc.sup == nil {
		return 0, max(drop, s.em(subAlone), sc.sub.height()-s.em(0.8*xHeight))
	}
	least := supText
	if s.cramped {
		least = supCramped
	} else if s.level == displayLevel {
		least = supDisplay
	}
	rise = max(rise, s.em(least), sc.sup.depth()+s.em(xHeight/4))
	if sc.sub == nil {
		return rise, 0
	}
	drop = max(drop, s.em(subWithSup))
	bottom := rise - sc.sup.depth()
	if lack := s.em(4*ruleThickness) - (bottom + drop - sc.sub.height()); lack > 0 {
		lift := max(0, s.em(0.8*xHeight)-bottom)
		return rise + lift, drop + lack - lift
	}
	return rise, drop
}

// around sets the scripts above and below base, by TeX's rule 13a.
func (sc scripts) around(base box, s style) box {
	const gapAbove, gapBelow, leastRise, leastDrop = 0.111, 0.167, 0.2, 0.6
	b := box{width: base.width}
	for _, script := range []*box{sc.sup, sc.sub} {
		if script != nil {
			b.width = max(b.width, script.width)
		}
	}
	b.centre(base, 0)
	if sc.sup != nil {
		b.centre(*sc.sup, base.height()+max(s.em(leastRise), s.em(gapAbove)+sc.sup.depth()))
	}
	if sc.sub != nil {
		b.centre(*sc.sub, -base.depth()-max(s.em(leastDrop), s.em(gapBelow)+sc.sub.height()))
	}
	return b
}

// stack is \overset (kind ^) or \underset (kind _).
func stack(kind rune, c class) command {
	return func(p *parser, t token, s style) atom {
		var sc scripts
		slot, small := p.slot(&sc, kind, t, s)
		*slot = new(p.argument(t, small))
		base := p.argument(t, s)
		a := atom{box: sc.around(base, s), class: c}
		a.plain = base.plain + plainScript(kind, *slot)
		if runes := []rune(base.plain); c == ordinary && len(runes) == 1 {
			a.class = classOf(runes[0])
		}
		return a
	}
}
