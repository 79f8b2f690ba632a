package mathtext

import (
	"cmp"
	"strings"
	"unicode"

	"figgen/internal/layout/page"
)

// LaTeX writes a line again, for pdflatex with amsmath and amssymb. It reports
// false if they cannot set the line. For a character that they lack, draw gives the code of a picture.
//
// No part of the label is copied: each command and character is looked up and
// written anew, and every argument gets braces. So a label cannot run TeX code.
func LaTeX(line page.Source, draw func(*page.Run) string) (string, bool) {
	if _, err := Typeset(line.Label); err != nil || line.Start >= line.End {
		return "", false
	}
	w := rewriter{newParser(line.Label), line, draw}
	text := w.text(false)
	return text, w.err == nil
}

// A rewriter follows the parser's grammar over a label that is known to be sound.
// Its only failure is something that LaTeX lacks.
type rewriter struct {
	*parser
	line page.Source
	draw func(*page.Run) string
}

// LaTeX sets some arguments four times over, once for each style, so deep nesting takes it for ever.
const latexDepth, textDepth = 10, 3

// lacks gives up, unless what LaTeX lacks is on another line.
func (w rewriter) lacks() string {
	if w.line.Start < w.pos && w.pos <= w.line.End {
		w.fail(token{}, "LaTeX cannot set this", "")
	}
	return ""
}

// nested writes what lies some levels deeper.
func (w rewriter) nested(levels int, write func() string) string {
	defer func() { w.depth -= levels }()
	if w.depth += levels; w.depth > latexDepth {
		w.lacks()
	}
	return write()
}

// shown is the piece if what was read from start lies on the line.
func (w rewriter) shown(start int, piece string) string {
	if start < w.line.Start || w.pos > w.line.End {
		return ""
	}
	return piece
}

func (w rewriter) text(argument bool) string {
	var b strings.Builder
	for r := w.peek(); r != end && (!argument || r != '}'); r = w.peek() {
		start, piece := w.pos, ""
		switch t := w.upcomingAt(start); {
		case r == '$':
			b.WriteString(w.formula())
			continue
		case argument && r == '{':
			piece = w.textGroup()
		case argument && len(t) == 2 && r == '\\' && strings.Contains(`\{}$%&#_`, t[1:]):
			w.pos++
			piece = w.letter()
		case argument && r == '\\':
			piece = "$" + w.nucleus() + "$"
		case argument && w.accept("~"):
			piece = "~"
		case unicode.IsSpace(r):
			w.next()
			piece = `\ `
		case isInvisible(r):
			w.next()
		case scriptOf(r) != 0:
			piece = "${}" + string(scriptOf(r)) + `{\mathrm{` + w.unicodeScript() + "}}$"
		case !argument && w.accept(`\$`):
			piece = `\$`
		default:
			piece = w.letter()
		}
		b.WriteString(w.shown(start, piece))
	}
	return b.String()
}

// upcomingAt is the next token, and leaves any spaces before it unread.
func (w rewriter) upcomingAt(start int) string {
	t := w.upcoming()
	w.pos = start
	return t.text
}

func (w rewriter) textGroup() string {
	w.take()
	defer w.take()
	return "{" + w.nested(textDepth, func() string { return w.text(true) }) + "}"
}

func (w rewriter) formula() string {
	fence, maths := "$", ""
	if w.next(); w.accept("$") {
		fence, maths = "$$", `\displaystyle `
	}
	atoms := w.list("$")
	if w.accept(fence); atoms == "" {
		return ""
	}
	return "$" + maths + atoms + "$"
}

func (w rewriter) list(closer string) string {
	var b strings.Builder
	for t := w.upcoming(); t.text != closer && !closes(t); t = w.upcoming() {
		if declarations[t.text] == nil {
			b.WriteString(w.shown(t.start, w.atom()))
			continue
		}
		if w.take(); strings.HasSuffix(t.text, "style") {
			b.WriteString(t.text + " ")
			continue
		}
		// Some classes have dropped \rm and its like.
		rest := w.nested(1, func() string { return w.list(closer) })
		if rest != "" {
			b.WriteString(w.lettered("math"+t.text[1:], rest))
		}
	}
	return b.String()
}

// atom writes a nucleus and its scripts.
func (w rewriter) atom() string {
	nucleus := "{}"
	if !startsScript(w.peek()) {
		nucleus = w.nucleus()
	}
	scripts := map[rune]string{}
	for t := w.upcoming(); ; t = w.upcoming() {
		switch r := w.peek(); {
		case r == '^' || r == '_':
			w.take()
			scripts[r] += w.argument()
		case primeCount(r) > 0:
			w.take()
			scripts['^'] += strings.Repeat(`\prime `, primeCount(r))
		case scriptOf(r) != 0:
			scripts[scriptOf(r)] += w.unicodeScript()
		case t.text == `\limits` || t.text == `\nolimits`:
			nucleus = `\mathop{` + nucleus + "}" + w.take().text + " "
		default:
			for _, kind := range "_^" {
				if script, ok := scripts[kind]; ok {
					nucleus += string(kind) + "{" + script + "}"
				}
			}
			return nucleus
		}
	}
}

func (w rewriter) unicodeScript() (script string) {
	for kind := scriptOf(w.peek()); scriptOf(w.peek()) == kind; {
		script += w.character(fullSize(w.next()))
	}
	return script
}

// argument writes a group without its braces, or a single item.
func (w rewriter) argument() string {
	if w.upcoming().text == "{" {
		return w.group("}")
	}
	return w.nested(1, w.nucleus)
}

func (w rewriter) group(closer string) string {
	w.take()
	defer w.take()
	return w.nested(1, func() string { return w.list(closer) })
}

func (w rewriter) nucleus() (nucleus string) {
	switch w.peek() {
	case '{':
		// TeX drops the braces round a lone accent, whose scripts would then be doubled.
		if nucleus = w.group("}"); strings.ContainsAny(nucleus, "^_") {
			nucleus += `\kern0pt `
		}
		nucleus = "{" + nucleus + "}"
	case '\\':
		nucleus = w.command(w.take())
	default:
		nucleus = w.character(w.next())
	}
	for isMark(w.peek()) {
		nucleus = w.accented(nucleus, w.next())
	}
	return nucleus
}

func (w rewriter) command(t token) string {
	name := t.text[1:]
	if strings.TrimSpace(name) == "" {
		return `\ `
	}
	if written, ok := plainCommands()[name]; ok {
		return written
	}
	braced := func() string { return "{" + w.argument() + "}" }
	name = cmp.Or(standIns[name], name)
	switch {
	case listed(oneArgument, name):
		return `\` + name + braced()
	case listed(twoArguments, name):
		return `\` + name + braced() + braced()
	case listed(alphabets, name):
		return w.lettered(name, w.argument())
	case listed(textFonts, name):
		return `\` + name + w.textGroup()
	case name == "operatorname" && w.accept("*"):
		return `\operatorname*` + braced()
	case name == "sqrt" && w.upcoming().text == "[":
		return `\sqrt[{` + w.group("]") + "}]" + braced()
	case name == "operatorname", name == "sqrt":
		return `\` + name + braced()
	case name == "not":
		return `\not ` + w.argument()
	case name == "left":
		return w.nested(1, func() string { return w.fenced(t) })
	case strings.HasPrefix(strings.ToLower(name), "big"):
		return t.text + w.bracket(t)
	}
	return w.lacks()
}

// lettered is \mathbb and its like. Two of those fonts have only capitals.
func (w rewriter) lettered(alphabet, letters string) string {
	if listed("mathbb mathcal", alphabet) && strings.ContainsFunc(letters, func(r rune) bool { return unicode.IsLower(r) || isDigit(r) }) {
		return w.lacks()
	}
	return `\` + alphabet + "{" + letters + "}"
}

func (w rewriter) fenced(t token) (s string) {
	for ; t.text == `\left` || t.text == `\middle`; t = w.take() {
		s += t.text + w.bracket(t) + w.list(`\right`)
	}
	return s + `\right` + w.bracket(t)
}

func (w rewriter) bracket(of token) string {
	r := w.delimiter(of)
	if r == '.' {
		return "."
	}
	if written, ok := mathCharacters()[mathForm(r)]; ok && r != '⟦' && r != '⟧' {
		return written
	}
	return w.lacks()
}
