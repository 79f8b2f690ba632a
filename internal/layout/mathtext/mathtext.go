// Package mathtext sets a line of text, with TeX maths between $ signs, as
// glyph outlines in Latin Modern.
//
// One pass reads the source and builds boxes by the rules in Appendix G of The
// TeXbook. The Go libraries for this do not serve: gonum's text.Latex panics on
// scripts, and tdewolff/canvas takes milliseconds a label.
//
// Every function is safe for concurrent use.
package mathtext

import (
	"slices"
	"strings"
	"unicode"

	"figgen/internal/layout/page"
)

// Error is a fault in a label.
type Error struct {
	Start, End int // the bytes at fault
	Msg, Hint  string
}

func (e *Error) Error() string {
	if e.Hint == "" {
		return e.Msg
	}
	return e.Msg + " (" + e.Hint + ")"
}

// Typeset sets text on one line. Outside $…$ it is literal, except that \$ is
// a dollar sign and a newline or tab is a space. An error is an *Error.
func Typeset(text string) (*page.Run, error) {
	p := newParser(text)
	atoms := p.label()
	if p.err != nil {
		return nil, p.err
	}
	return pack(atoms).run(), nil
}

// Missing lists, once each, the characters of text that no embedded font has.
// Typeset draws them as boxes.
func Missing(text string) []rune {
	p := newParser(text)
	p.label()
	return p.missing
}

// Literal escapes text so that Typeset draws it as it is.
func Literal(text string) string { return strings.ReplaceAll(text, "$", `\$`) }

// nameAccents can end a parameter's name, as in xbar or mu_hat.
var nameAccents = []string{"bar", "hat", "tilde"}

// Symbol writes a parameter's name as TeX maths, without the $ signs: mu is
// \mu, x0 is x_{0}, xbar is \bar{x} and rate_a is \mathit{rate}_{a}.
func Symbol(name string) string {
	const longest = 80 // characters; the result then stays within maxLength
	if runes := []rune(name); len(runes) > longest {
		return Symbol(string(runes[:longest-1])) + `\ldots`
	}
	stem, index, _ := strings.Cut(name, "_")
	if stem != "" && slices.Contains(nameAccents, index) {
		return `\` + index + "{" + word(stem) + "}"
	}
	if index == "" {
		stem = strings.TrimRight(name, "0123456789")
		index = name[len(stem):]
	}
	if stem == "" || index == "" {
		return word(name)
	}
	return word(stem) + "_{" + word(index) + "}"
}

// word writes a name as maths that can take a subscript.
func word(name string) string {
	if name == "eps" || name == "epsilon" {
		return `\varepsilon`
	}
	if _, ok := greek[name]; ok {
		return `\` + name
	}
	for _, accent := range nameAccents {
		stem, ok := strings.CutSuffix(name, accent)
		if _, isGreek := greek[stem]; ok && (isGreek || len(stem) == 1) {
			return `\` + accent + "{" + word(stem) + "}"
		}
	}
	runes := []rune(name)
	switch {
	case name == "":
		return "{}"
	case len(runes) == 1 && unicode.IsLetter(runes[0]) && scriptOf(runes[0]) == 0,
		strings.Trim(name, "0123456789") == "":
		return name
	case !strings.ContainsFunc(name, func(r rune) bool { return !isLetter(r) && !isDigit(r) }):
		return `\mathit{` + name + "}"
	}
	escape := strings.NewReplacer(`\`, `\\`, "{", `\{`, "}", `\}`, "$", `\$`)
	return `\textit{` + escape.Replace(name) + "}"
}
