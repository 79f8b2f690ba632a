package mathtext

import "figgen/internal/geom"

// fraction is \frac, by TeX's rule 15.
func (p *parser) fraction(t token, s style) atom {
	above := p.argument(t, s.numerator())
	below := p.argument(t, s.numerator().cramp())
	rise, drop, gap := 0.394, 0.345, ruleThickness
	if s.level == displayLevel {
		rise, drop, gap = 0.677, 0.686, 3*ruleThickness
	}
	bar := rule(max(above.width, below.width), s)
	b := box{width: bar.width + 2*nullDelimiter, plain: bracket(above.plain) + "/" + bracket(below.plain)}
	b.centre(above, max(s.em(rise), s.em(axisHeight+ruleThickness/2+gap)+above.depth()))
	b.centre(bar, s.em(axisHeight-ruleThickness/2))
	b.centre(below, min(-s.em(drop), s.em(axisHeight-ruleThickness/2-gap)-below.height()))
	return atom{box: b}
}

// fractionAt is \tfrac or \dfrac.
func fractionAt(l level) command {
	return func(p *parser, t token, s style) atom {
		s.level = l
		return p.fraction(t, s)
	}
}

// root is \sqrt, with an optional index in square brackets.
func (p *parser) root(t token, s style) atom {
	const indent, tuck, indexHeight = 5.0 / 18, 10.0 / 18, 0.6
	if p.upcoming().text != "[" {
		return atom{box: radical(p.argument(t, s.cramp()), s)}
	}
	index := p.group(s.script().script(), "]")
	body := radical(p.argument(t, s.cramp()), s)
	x := max(0, index.width+s.em(indent-tuck))
	b := box{width: x + body.width, plain: plainScript('^', &index) + body.plain}
	b.put(index, x+s.em(tuck)-index.width, indexHeight*(body.height()-body.depth()))
	b.put(body, x, 0)
	return atom{box: b}
}

// radical draws a root sign over body, by TeX's rule 11.
func radical(body box, s style) box {
	thickness, gap := s.em(ruleThickness), s.em(1.25*ruleThickness)
	if s.level == displayLevel {
		gap = s.em(ruleThickness + xHeight/4)
	}
	need := body.height() + body.depth() + gap + thickness
	g, stretch := mathFace().find('√').atLeast(need/s.em(1), geom.Box.Height)
	sign := stretched(g, s.em(1), s.em(stretch))
	top := body.height() + gap + thickness + (s.em(stretch*g.ink.Height())-need)/2
	b := box{width: sign.width + body.width, plain: "√" + bracket(body.plain)}
	b.put(sign, 0, top-sign.height())
	b.put(rule(body.width, s), sign.width, top-thickness)
	b.put(body, sign.width, 0)
	return b
}
