package source

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// How much of a problem is printed, in characters.
const (
	excerptLead  = 70  // of the source line, before the caret
	excerptWidth = 120 // of the source line in all
	messageWidth = 400
)

// Problem is an error or a warning at a place in a scene.
type Problem struct {
	Path         string
	Line, Column int // from 1, in characters; 0 for the whole file or a flag
	Msg, Hint    string
	Warning      bool
	Excerpt      string // the source line, shortened when it is long
	Carets       string // spaces and carets that underline Excerpt
}

// Error gives the position and the cause, then the source line and the hint.
func (p Problem) Error() string {
	var b strings.Builder
	b.WriteString(printable(p.Path))
	gutter := " "
	if p.Line > 0 {
		gutter = strconv.Itoa(p.Line)
		fmt.Fprintf(&b, ":%d:%d", p.Line, p.Column)
	}
	if p.Warning {
		b.WriteString(": warning")
	}
	b.WriteString(": " + printable(p.Msg))
	if p.Excerpt != "" {
		fmt.Fprintf(&b, "\n  %s | %s\n  %*s | %s", gutter, p.Excerpt, len(gutter), "", p.Carets)
	}
	if p.Hint != "" {
		b.WriteString("\n  hint: " + printable(p.Hint))
	}
	return b.String()
}

// Problems is a list of problems in the order of the file.
type Problems []Problem

// Error joins the problems, each starting on a new line.
func (ps Problems) Error() string {
	texts := make([]string, len(ps))
	for i, p := range ps {
		texts[i] = p.Error()
	}
	return strings.Join(texts, "\n")
}

// Place is a range of bytes in a file.
type Place struct {
	File       *File
	Start, End int
}

// Source returns the text at the place.
func (p Place) Source() string { return p.File.Text[p.Start:p.End] }

// Line returns the number of the place's first line, from 1.
func (p Place) Line() int { return 1 + strings.Count(p.File.Text[:p.Start], "\n") }

// Problem describes a fault at the place.
func (p Place) Problem(msg, hint string) Problem {
	text := p.File.Text
	before := text[strings.LastIndexByte(text[:p.Start], '\n')+1 : p.Start]
	rest, _, _ := strings.Cut(text[p.Start:], "\n")
	problem := Problem{Path: p.File.Path, Msg: shorten(msg, messageWidth), Hint: shorten(hint, messageWidth)}
	problem.Excerpt, problem.Carets = excerpt(before, rest, p.End-p.Start)
	if !p.File.IsFlag {
		problem.Line, problem.Column = p.Line(), 1+utf8.RuneCountInString(before)
		if s := p.Source(); len(s) > 2 && isQuote(s[0]) && s[1] != s[0] && s[len(s)-1] == s[0] {
			problem.Column++ // an editor's cursor lands inside the string
		}
	}
	return problem
}

// excerpt shows the line before+rest, with carets under the first n bytes of rest.
func excerpt(before, rest string, n int) (line, carets string) {
	if tail := lastRunes(before, excerptLead); len(tail) < len(before) {
		before = "…" + tail
	}
	room := excerptWidth - utf8.RuneCountInString(before)
	head := firstRunes(rest, room)
	carets = strings.Repeat(" ", columns(before)) + strings.Repeat("^", max(1, columns(head[:min(n, len(head))])))
	if len(head) < len(rest) {
		head += "…"
	}
	return strings.TrimRight(printable(before+head), " "), carets
}

// columns counts the cells that text takes in a terminal: an accent takes none.
func columns(text string) int {
	n := 0
	for _, r := range text {
		if !unicode.Is(unicode.Mn, r) {
			n++
		}
	}
	return n
}

// printable replaces, one for one, the characters that a terminal would obey.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r), unicode.Is(unicode.Bidi_Control, r):
			return utf8.RuneError
		}
		return r
	}, text)
}

// Brief shortens a user's text to a length that a message can quote.
func Brief(text string) string { return shorten(text, 60) }

func shorten(text string, n int) string {
	if len(firstRunes(text, n)) == len(text) {
		return text
	}
	return firstRunes(text, n/2) + "…" + lastRunes(text, n/2)
}

func firstRunes(text string, n int) string {
	for i := range text {
		if n--; n < 0 {
			return text[:i]
		}
	}
	return text
}

func lastRunes(text string, n int) string {
	i := len(text)
	for ; n > 0 && i > 0; n-- {
		_, size := utf8.DecodeLastRuneInString(text[:i])
		i -= size
	}
	return text[i:]
}

func isQuote(c byte) bool { return c == '"' || c == '\'' }
