package mathtext

// Measures of Computer Modern, in ems. They are TeX's rather than the MATH
// table's, which sets a lone subscript 0.1 em lower than pdflatex does.
const (
	xHeight       = 0.431
	axisHeight    = 0.25 // the height of a minus sign or a fraction bar
	ruleThickness = 0.04
	wordSpace     = 1.0 / 3
	thinSpace     = 3.0 / 18
	mediumSpace   = 4.0 / 18
	thickSpace    = 5.0 / 18
	nullDelimiter = 0.12 // beside a fraction, and for \left.
)

// level is one of TeX's four styles.
type level uint8

const (
	displayLevel level = iota
	textLevel
	scriptLevel
	scriptScriptLevel
)

// style is what a part of a formula inherits from its surroundings.
type style struct {
	level    level
	cramped  bool // under a bar or in a subscript, where superscripts rise less
	alphabet *alphabet
}

// em scales a length to the style's type size.
func (s style) em(length float64) float64 {
	return length * [...]float64{1, 1, 0.7, 0.5}[s.level]
}

func (s style) cramp() style {
	s.cramped = true
	return s
}

// script is the style of a superscript.
func (s style) script() style {
	s.level = min(max(s.level+1, scriptLevel), scriptScriptLevel)
	return s
}

// numerator is the style above a fraction bar.
func (s style) numerator() style {
	s.level = min(s.level+1, scriptScriptLevel)
	return s
}

// form returns the shape of g that is drawn for the style's type size.
func (s style) form(g *glyph) *glyph {
	if s.level < scriptLevel || len(g.scripts) == 0 {
		return g
	}
	return g.face.glyph(g.scripts[min(int(s.level-scriptLevel), len(g.scripts)-1)])
}

// set makes a box of one character, with no italic correction.
func (s style) set(g *glyph) box {
	g = s.form(g)
	b := stretched(g, s.em(1), s.em(1))
	b.char, b.accentAt = g, s.em(g.accentAt)
	return b
}
