package mathtext

import "slices"

// alphabet says where letters and digits lie among Unicode's Mathematical
// Alphanumeric Symbols. A start of 0 leaves those characters as they are.
type alphabet struct {
	latin, capitalGreek, smallGreek, digits rune

	words bool         // letters join into words, with no italic corrections between them
	face  func() *face // a text font for Latin letters, in place of the maths font
}

var (
	mathItalic   = &alphabet{latin: '𝐴', smallGreek: '𝛢'}
	upright      = &alphabet{words: true}
	textItalic   = &alphabet{capitalGreek: '𝛢', smallGreek: '𝛢', words: true, face: italicFace}
	bold         = &alphabet{latin: '𝐀', capitalGreek: '𝚨', smallGreek: '𝚨', digits: '𝟎', words: true}
	boldItalic   = &alphabet{latin: '𝑨', capitalGreek: '𝚨', smallGreek: '𝜜', digits: '𝟎'}
	calligraphic = &alphabet{latin: '𝒜', smallGreek: '𝛢'}
	fraktur      = &alphabet{latin: '𝔄', smallGreek: '𝛢'}
	doubleStruck = &alphabet{latin: '𝔸', smallGreek: '𝛢', digits: '𝟘'}
	sansSerif    = &alphabet{latin: '𝖠', smallGreek: '𝛢', digits: '𝟢', words: true}
	typewriter   = &alphabet{latin: '𝙰', smallGreek: '𝛢', digits: '𝟶', words: true}
)

// letterlike fills the holes in those alphabets: Unicode had these already.
var letterlike = map[rune]rune{
	'𝑎' + 'h' - 'a': 'ℎ',
	'𝒜' + 'B' - 'A': 'ℬ', '𝒜' + 'E' - 'A': 'ℰ', '𝒜' + 'F' - 'A': 'ℱ', '𝒜' + 'H' - 'A': 'ℋ',
	'𝒜' + 'I' - 'A': 'ℐ', '𝒜' + 'L' - 'A': 'ℒ', '𝒜' + 'M' - 'A': 'ℳ', '𝒜' + 'R' - 'A': 'ℛ',
	'𝔄' + 'C' - 'A': 'ℭ', '𝔄' + 'H' - 'A': 'ℌ', '𝔄' + 'I' - 'A': 'ℑ', '𝔄' + 'R' - 'A': 'ℜ',
	'𝔄' + 'Z' - 'A': 'ℨ',
	'𝔸' + 'C' - 'A': 'ℂ', '𝔸' + 'H' - 'A': 'ℍ', '𝔸' + 'N' - 'A': 'ℕ', '𝔸' + 'P' - 'A': 'ℙ',
	'𝔸' + 'Q' - 'A': 'ℚ', '𝔸' + 'R' - 'A': 'ℝ', '𝔸' + 'Z' - 'A': 'ℤ',
}

// greekVariants follow ω in each Greek alphabet.
var greekVariants = []rune("∂ϵϑϰϕϱϖ")

// pick returns the font and the character that draw r in this alphabet.
func (a *alphabet) pick(r rune) (*face, rune) {
	if a.face != nil && (isLetter(r) || isDigit(r)) {
		return a.face(), r
	}
	start, offset := a.place(r)
	if start == 0 {
		return mathFace(), r
	}
	styled := start + offset
	if older, ok := letterlike[styled]; ok {
		styled = older
	}
	if a != mathItalic && mathFace().find(styled) == nil { // there are no small calligraphic letters
		return mathItalic.pick(r)
	}
	return mathFace(), styled
}

// place returns the start of r's range in this alphabet, and r's offset in it.
func (a *alphabet) place(r rune) (start, offset rune) {
	const small = 26 // small letters follow the capitals, in Greek after ∇
	switch {
	case 'A' <= r && r <= 'Z':
		return a.latin, r - 'A'
	case 'a' <= r && r <= 'z':
		return a.latin, small + r - 'a'
	case isDigit(r):
		return a.digits, r - '0'
	case 'Α' <= r && r <= 'Ω':
		return a.capitalGreek, r - 'Α'
	case 'α' <= r && r <= 'ω':
		return a.smallGreek, small + r - 'α'
	}
	if i := slices.Index(greekVariants, r); i >= 0 {
		return a.smallGreek, small + 'ω' - 'α' + 1 + rune(i)
	}
	return 0, 0
}
