package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Bars that are known to open or to close an absolute value.
const openBar, closeBar = "|(", ")|"

// positivePart is the subscript of (g)₊ = max(g, 0).
const positivePart = "_+"

// symbols maps each spelling of an operator or a bracket to the parser's.
var symbols = bySpelling(map[string]string{
	"+":          `+ ＋`,
	"-":          `- − – — ‐ ‑ ‒ ﹣ －`,
	"*":          `* .* · × ⋅ ∙ • ∗ \cdot \times \ast`,
	"/":          `/ ./ ÷ ⁄ ∕ \div`,
	"^":          `^ ** .^ .** ˆ`,
	"(":          `( （ \lparen`,
	")":          `) ） \rparen`,
	"[":          `[ \lbrack`,
	"]":          `] \rbrack`,
	"{":          `{ \{ \lbrace`,
	"}":          `} \} \rbrace`,
	"|":          `| ∣ ‖ ∥ │ \| \vert \Vert \mid`,
	openBar:      `\lvert \lVert`,
	closeBar:     `\rvert \rVert`,
	positivePart: `_+ _{+} ₊`,
	",":          `, ，`,
	";":          `;`,
	".":          `.`,
	":":          `: \colon`,
	"@":          `@`,
	"↦":          `↦ -> \mapsto`,
	"=":          `= == := &= ≔ \coloneqq`,
	"≠":          `≠ != ~= <> \ne \neq`,
	"<":          `< \lt`,
	">":          `> \gt`,
	"<=":         `<= =< ≤ ⩽ ≦ \le \leq \leqslant \leqq`,
	">=":         `>= => ≥ ⩾ ≧ \ge \geq \geqslant \geqq`,
	"'":          `' ′ ’ \prime`,
	"∈":          `∈ \in`,
	"&":          `& && ∧ ∩ \& \land \wedge \cap`,
	"∨":          `∨ ∪ \lor \vee \cup`,
	"⌊":          `⌊ \lfloor`,
	"⌋":          `⌋ \rfloor`,
	"⟨":          `⟨ 〈 \langle`,
	"⟩":          `⟩ 〉 \rangle`,
	"∛":          `∛`,
	"√":          `√ \sqrt`,
	`\frac`:      `\frac \dfrac \tfrac \cfrac \nicefrac`,
})

// layout maps the TeX that only changes how a formula looks to its effect.
var layout = bySpelling(map[string]string{
	"space": `$ \( \) \[ \] \, \; \: \! \> ~ \quad \qquad \displaystyle \textstyle \rm ` +
		`\big \Big \bigg \Bigg`,
	"font":   `\mathrm \mathit \mathbf \mathbb \mathop \operatorname \text \textrm \mbox`,
	openBar:  `\left \bigl \Bigl \biggl \Biggl`,
	closeBar: `\right \bigr \Bigr \biggr \Biggr`,
})

// synonyms maps each spelling of a name to the canonical one.
var synonyms = bySpelling(map[string]string{
	"xbar":  `x_bar`,
	"eps":   `epsilon varepsilon`,
	"theta": `vartheta`,
	"phi":   `varphi`,
	"rho":   `varrho`,
	"inf":   `Inf INF infty infinity Infinity`,
	"abs":   `fabs absolute`,
	"max":   `maximum fmax`,
	"min":   `minimum fmin`,
	"log":   `ln`,
	"log2":  `log_2`,
	"log10": `log_10`,
	"pow":   `power`,
})

// greek names the letters α to ω, in the order of Unicode.
var greek = strings.Fields(`alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi
	omicron pi rho sigma sigma tau upsilon phi chi psi omega`)

func bySpelling(spellings map[string]string) map[string]string {
	meanings := map[string]string{}
	for meaning, list := range spellings {
		for spelling := range strings.FieldsSeq(list) {
			meanings[spelling] = meaning
		}
	}
	return meanings
}

// CanonicalName returns the one spelling by which a name is known: x_bar and
// x̄ are xbar, epsilon and ε are eps, any other Greek letter is its English
// name, and x₀ is x_0. Letter case is kept.
func CanonicalName(name string) string {
	if strings.ContainsFunc(name, func(r rune) bool { return r > unicode.MaxASCII }) {
		name = spellOut(name)
	}
	if canonical, ok := synonyms[name]; ok {
		return canonical
	}
	return name
}

func spellOut(name string) string {
	var b strings.Builder
	var previous rune
	for _, r := range name {
		if isSubscript(r) && !isSubscript(previous) {
			b.WriteByte('_')
		}
		previous = r
		switch r = plain(r); {
		case isMacron(r):
			b.WriteString("bar")
		case 'α' <= r && r <= 'ω':
			b.WriteString(greek[r-'α'])
		case 'Α' <= r && r <= 'Ω':
			b.WriteString(strings.ToUpper(greek[r-'Α'][:1]) + greek[r-'Α'][1:])
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

// plain removes the style from a character: 𝑥 is x, ² is 2 and ϵ is ε.
func plain(r rune) rune {
	if r <= unicode.MaxASCII {
		return r
	}
	parts := decompose(r)
	if first, size := utf8.DecodeRune(parts); size > 0 && size == len(parts) {
		return first
	}
	return r
}

// decompose returns the characters that Unicode says r is made of, if any.
func decompose(r rune) []byte { return norm.NFKD.PropertiesString(string(r)).Decomposition() }

// IsSpace also takes the characters of no width that come with pasted text.
func IsSpace(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) }

func isDigit(r rune) bool       { return '0' <= r && r <= '9' }
func isLatin(r rune) bool       { return 'a' <= r|0x20 && r|0x20 <= 'z' }
func isGreek(r rune) bool       { return r > unicode.MaxASCII && unicode.Is(unicode.Greek, plain(r)) }
func isMacron(r rune) bool      { return r == '\u0304' || r == '\u0305' || r == '¯' }
func isSubscript(r rune) bool   { return '₀' <= r && r <= '₉' }
func isSuperscript(r rune) bool { return r > unicode.MaxASCII && strings.ContainsRune(superscripts, r) }

// isLetter leaves out the raised letters, which are exponents.
func isLetter(r rune) bool { return unicode.IsLetter(r) && !unicode.Is(unicode.Lm, r) }

const superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ˣʸⁿᵖ"
