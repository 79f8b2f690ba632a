package mathtext

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Unicode's raised and lowered characters, in the order of their full sizes.
var (
	fullSizes = []rune("0123456789+−=()ijkn")
	raised    = []rune("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁱʲᵏⁿ")
	lowered   = []rune("₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ᵢⱼₖₙ")
)

// scriptOf is ^ for a raised character, _ for a lowered one, and otherwise 0.
func scriptOf(r rune) rune {
	switch {
	case r <= unicode.MaxASCII:
		return 0
	case slices.Contains(raised, r):
		return '^'
	case slices.Contains(lowered, r):
		return '_'
	}
	return 0
}

// fullSize turns a raised or lowered character into the usual one.
func fullSize(r rune) rune {
	return fullSizes[max(slices.Index(raised, r), slices.Index(lowered, r))]
}

// plainScript writes a script of kind ^ or _ as plain text: in Unicode's small
// characters if it has them all, and otherwise after the ^ or _.
func plainScript(kind rune, script *box) string {
	if script == nil {
		return ""
	}
	small := lowered
	if kind == '^' {
		if strings.Trim(script.plain, "*∗′") == "" {
			return script.plain
		}
		small = raised
	}
	var text []rune
	for _, r := range script.plain {
		i := slices.Index(fullSizes, r)
		if i < 0 {
			return string(kind) + bracket(script.plain)
		}
		text = append(text, small[i])
	}
	return string(text)
}

// bracket puts brackets round plain text that is more than a word or a number.
func bracket(plain string) string {
	enclosed := strings.IndexAny(plain, "([{") == 0 && strings.IndexAny(plain, ")]}") == len(plain)-1
	if enclosed || utf8.RuneCountInString(plain) == 1 || !strings.ContainsFunc(plain, breaksWord) {
		return plain
	}
	return "(" + plain + ")"
}

func breaksWord(r rune) bool {
	return !unicode.IsLetter(r) && !unicode.IsNumber(r) && !isMark(r) && r != '.'
}

// runsOn reports whether right would be read as part of a script, fraction or
// root that ends left, as the f would in ∂_εf.
func runsOn(left, right string) bool {
	if len(left) < 2 || right == "" {
		return false
	}
	first, _ := utf8.DecodeRuneInString(right)
	last, _ := utf8.DecodeLastRuneInString(left)
	return !breaksWord(first) && !breaksWord(last) && strings.ContainsAny(left, "^_/√")
}
