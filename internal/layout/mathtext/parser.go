package mathtext

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	maxLength = 2000 // characters in a label
	maxDepth  = 100  // groups and arguments inside one another
)

// end is what peek returns when nothing is left.
const end rune = -1

// parser reads one label. The first fault is kept and ends the input, so that
// callers unwind without checking.
type parser struct {
	src      string
	pos      int
	depth    int
	commands map[string]command
	err      *Error
	missing  []rune
}

// token is a piece of the source, to blame in an error.
type token struct {
	text  string
	start int
}

func newParser(text string) *parser { return &parser{src: text, commands: commands()} }

// label reads the whole source.
func (p *parser) label() []atom {
	if n := utf8.RuneCountInString(p.src); n > maxLength {
		p.fail(token{text: p.src}, fmt.Sprintf("the label has %d characters; the limit is %d", n, maxLength), "")
	}
	return p.text(romanFace(), style{level: textLevel, alphabet: mathItalic}, false)
}

func (p *parser) fail(at token, msg, hint string) {
	if p.err == nil {
		p.err = &Error{Start: at.start, End: at.start + len(at.text), Msg: msg, Hint: hint}
	}
	p.pos = len(p.src)
}

func (p *parser) peek() rune {
	if p.pos == len(p.src) {
		return end
	}
	r, _ := utf8.DecodeRuneInString(p.src[p.pos:])
	return r
}

func (p *parser) next() rune {
	r, size := utf8.DecodeRuneInString(p.src[p.pos:])
	p.pos += size
	return r
}

// accept reads prefix if it comes next.
func (p *parser) accept(prefix string) bool {
	found := strings.HasPrefix(p.src[p.pos:], prefix)
	if found {
		p.pos += len(prefix)
	}
	return found
}

// since is the source from start to the present position.
func (p *parser) since(start int) token { return token{p.src[start:p.pos], start} }

// upcoming skips spaces and returns, unread, the next command or character.
func (p *parser) upcoming() token {
	for r := p.peek(); unicode.IsSpace(r) || isInvisible(r); r = p.peek() {
		p.next()
	}
	start := p.pos
	if p.next() == '\\' && isLetter(p.next()) {
		for isLetter(p.peek()) {
			p.pos++
		}
	}
	t := p.since(start)
	p.pos = start
	return t
}

// take reads the next command or character.
func (p *parser) take() token {
	t := p.upcoming()
	p.pos += len(t.text)
	return t
}

// enter goes one level deeper; leave comes back.
func (p *parser) enter(at token) {
	if p.depth++; p.depth > maxDepth {
		p.fail(at, fmt.Sprintf("the label is nested more than %d deep", maxDepth), "")
	}
}

func (p *parser) leave() { p.depth-- }

// close reads the closer that matches open.
func (p *parser) close(open token, closer string) {
	t := p.upcoming()
	switch {
	case p.accept(closer):
	case t.text == `\right` || t.text == `\middle`:
		p.fail(t, t.text+` has no matching \left`, "")
	case t.text == "}" && open.text[0] == '$':
		p.fail(t, "this } has no matching {", `write \} for a brace`)
	case open.text[0] == '$':
		p.failUnclosed(open)
	default:
		p.fail(open, "this "+open.text+" has no matching "+closer, "")
	}
}

func (p *parser) failUnclosed(dollar token) {
	p.fail(dollar, "this "+dollar.text+" starts maths that is never closed", `write \$ for a dollar sign`)
}

func isLetter(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }
func isDigit(r rune) bool  { return '0' <= r && r <= '9' }

// isInvisible is true of soft hyphens, joiners and the like, which come along
// with pasted text and draw nothing.
func isInvisible(r rune) bool {
	return r > unicode.MaxASCII && unicode.In(r, unicode.Cf, unicode.Variation_Selector)
}

// isMark is true of combining accents.
func isMark(r rune) bool { return r > unicode.MaxLatin1 && unicode.IsMark(r) && !isInvisible(r) }
