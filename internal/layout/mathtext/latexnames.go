package mathtext

import (
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// The commands with arguments that LaTeX, amsmath or amssymb define.
const (
	oneArgument = "grave acute hat tilde bar breve dot ddot mathring check vec widehat widetilde overrightarrow overleftarrow " +
		"overline underline phantom mathop mathord mathbin mathrel mathopen mathclose mathpunct"
	twoArguments = "overset underset stackrel frac tfrac dfrac"
	alphabets    = "mathrm mathit mathbf boldsymbol mathnormal mathcal mathfrak mathbb mathsf mathtt"
	textFonts    = "text textbf textit"
)

func listed(names, name string) bool { return slices.Contains(strings.Fields(names), name) }

// standIns are for commands that they lack, or that would leave the document's font.
var standIns = map[string]string{
	"widecheck": "check", "mathscr": "mathcal", "bm": "boldsymbol",
	"textrm": "text", "textnormal": "text", "mbox": "text", "emph": "textit",
}

// spelledOut are the symbols that they lack, or set otherwise.
var spelledOut = map[string]string{
	"omicron": "o", "lt": "<", "gt": ">", "degree": `{{}^\circ}`, ">": `\:`,
	"coloneqq": `\mathrel{:=}`, "coloneq": `\mathrel{:=}`, "eqqcolon": `\mathrel{=:}`,
	"dots": `\ldots `, "dotsc": `\ldots `, "dotsb": `\cdots `, // amsmath's own look at what follows, and can trip on it
	"llbracket": `\mathopen{[\![}`, "rrbracket": `\mathclose{]\!]}`,
}

// plainCommands gives the LaTeX of each command that takes no argument.
var plainCommands = sync.OnceValue(func() map[string]string {
	all := map[string]string{}
	others := strings.Fields(", : ; ! enspace quad qquad ldots cdots bmod")
	for _, name := range slices.Concat(others, slices.Collect(maps.Keys(greek)), slices.Collect(maps.Keys(symbols))) {
		all[name] = `\` + name + " "
	}
	for names, command := range map[string]string{limitOperators: `\operatorname*`, plainOperators: `\operatorname`} {
		for name := range strings.FieldsSeq(names) {
			all[strings.ReplaceAll(name, "-", "")] = command + "{" + strings.ReplaceAll(name, "-", `\,`) + "}"
		}
	}
	maps.Copy(all, spelledOut)
	return all
})

// mathCharacters gives the LaTeX of each character in maths, but for letters and digits.
var mathCharacters = sync.OnceValue(func() map[rune]string {
	all := map[rune]string{}
	for _, names := range []map[string]rune{greek, symbols} {
		for _, name := range slices.Sorted(maps.Keys(names)) {
			if _, special := reclassed[name]; !special && !listed("iff implies impliedby", name) { // these add space
				all[names[name]] = plainCommands()[name]
			}
		}
	}
	for _, r := range "+*/=<>()[]|,;:!?@~" {
		all[r] = string(r)
	}
	for _, r := range "ℂℕℚℝℤ" {
		all[r] = `\mathbb{` + norm.NFKC.String(string(r)) + "}"
	}
	all['.'] = "{.}" // Spanish babel makes a comma of a point that a digit follows
	all['−'], all['…'] = "-", `\ldots `
	return all
})

// accents gives the command for each combining mark, in text and in maths.
var accents = map[rune]struct{ text, maths string }{
	'\u0300': {"`", "grave"}, '\u0301': {"'", "acute"}, '\u0302': {"^", "hat"}, '\u0303': {"~", "tilde"},
	'\u0304': {"=", "bar"}, '\u0306': {"u", "breve"}, '\u0307': {".", "dot"}, '\u0308': {`"`, "ddot"},
	'\u030a': {"r", "mathring"}, '\u030b': {"H", ""}, '\u030c': {"v", "check"}, '\u0327': {"c", ""},
	overline: {"=", "overline"}, '\u20d7': {"", "vec"},
}

// textCharacters are those that text cannot hold as they are. Braces after a
// character keep it from joining the next in a ligature, as -- would.
var textCharacters = map[rune]string{
	'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '%': `\%`, '&': `\&`, '#': `\#`, '_': `\_`,
	'^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
	'-': "-{}", '\'': "'{}", ',': ",{}", '–': `\textendash{}`, '—': `\textemdash{}`, '…': `\dots{}`,
	'‘': `\textquoteleft{}`, '’': `\textquoteright{}`, '“': `\textquotedblleft{}`, '”': `\textquotedblright{}`,
	'ø': `\o{}`, 'Ø': `\O{}`, 'ß': `\ss{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'œ': `\oe{}`, 'Œ': `\OE{}`, 'ł': `\l{}`, 'Ł': `\L{}`,
}

// character writes one character of a formula.
func (w rewriter) character(r rune) string {
	if isLetter(r) || isDigit(r) {
		return string(r)
	}
	if written, ok := mathCharacters()[mathForm(r)]; ok {
		return written
	}
	parts := []rune(norm.NFD.String(string(r)))
	if len(parts) == 1 {
		run, err := Typeset(Literal(string(r)))
		if err != nil || len(run.Glyphs) == 0 || unicode.In(r, unicode.Sm, unicode.M) { // a picture would not be spaced as an operator is
			return w.lacks()
		}
		return `\text{` + w.draw(run) + "}"
	}
	written := w.character(parts[0])
	for _, mark := range parts[1:] {
		written = w.accented(written, mark)
	}
	return written
}

func (w rewriter) accented(nucleus string, mark rune) string {
	if accents[mark].maths == "" || strings.Count(nucleus, "{") > latexDepth {
		return w.lacks()
	}
	return `\` + accents[mark].maths + "{" + nucleus + "}"
}

// letter reads and writes a character of text, with its accents.
func (w rewriter) letter() string {
	start := w.pos
	for w.next(); isMark(w.peek()); {
		w.next()
	}
	typed := w.since(start).text
	parts := []rune(norm.NFD.String(typed))
	switch r := parts[0]; {
	case len(parts) == 1 && textCharacters[r] != "":
		return textCharacters[r]
	case len(parts) == 1 && (isLetter(r) || isDigit(r) || strings.ContainsRune(".;:!?()[]/+=*@", r)):
		return string(r)
	case len(parts) == 2 && isLetter(r) && accents[parts[1]].text != "":
		return `\` + accents[parts[1]].text + "{" + string(r) + "}"
	}
	runes := []rune(norm.NFC.String(typed))
	written := w.character(runes[0])
	for _, mark := range runes[1:] {
		written = w.accented(written, mark)
	}
	return "$" + written + "$"
}
