package source

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// unescaper decodes a string in double quotes. It differs from TOML in one way:
// a TeX command that TOML would turn into a control character, such as \bar or
// \theta, is kept as typed.
type unescaper struct {
	rest    string
	inMaths bool // between $ signs
}

// next decodes one escape, or the text up to the next. It is not ok, and
// returns the escape as typed, when TOML refuses it.
func (u *unescaper) next() (text string, ok bool) {
	size := strings.IndexByte(u.rest, '\\')
	if size < 0 {
		size = len(u.rest)
	}
	text, ok = u.rest[:size], true
	if size == 0 {
		text, size, ok = u.escape()
	}
	if strings.Count(text, "$")%2 == 1 {
		u.inMaths = !u.inMaths
	}
	u.rest = u.rest[size:]
	return text, ok
}

func (u *unescaper) escape() (text string, size int, ok bool) {
	s := u.rest
	word := s[1 : 1+span(s[1:], isLetter)]
	switch {
	case strings.HasPrefix(s, `\\$`):
		u.inMaths = !u.inMaths // undoes the count of a dollar sign that is only text
		return `\`, 2, true
	case strings.HasPrefix(s, `\r\n`):
		return "\n", 4, true
	case strings.HasPrefix(s, `\\`), strings.HasPrefix(s, `\"`):
		return s[1:2], 2, true
	case strings.HasPrefix(strings.TrimLeft(s[1:], " \t"), "\n"):
		return "", len(s) - len(strings.TrimLeft(s[1:], " \t\n")), true
	case word == "":
		_, n := utf8.DecodeRuneInString(s[1:])
		return s[:1+n], 1 + n, false
	case u.isTeX(word):
		return s[:1+len(word)], 1 + len(word), true
	}
	if control, found := controls[word[0]]; found {
		return control, 2, true
	}
	if end := 2 + hexDigits[word[0]]; end > 2 && end <= len(s) {
		if code, err := strconv.ParseUint(s[2:end], 16, 31); err == nil && utf8.ValidRune(rune(code)) {
			return string(rune(code)), end, true
		}
	}
	return s[:1+len(word)], 1 + len(word), false
}

var (
	controls  = map[byte]string{'n': "\n", 't': "\t", 'r': "\n"}
	hexDigits = map[byte]int{'x': 2, 'u': 4, 'U': 8}
)

// isTeX decides between a TeX command and a control character followed by letters.
// Nobody means a backspace, a form feed or an escape, nor a carriage return
// that is not part of a line end.
func (u *unescaper) isTeX(word string) bool {
	switch word[0] {
	case 'b', 'f', 'e':
		return true
	case 'r':
		return len(word) > 1
	case 'n', 't':
		return len(word) > 1 && (u.inMaths || strings.HasPrefix(word, "text") || strings.Contains(likeControls, " "+word+" "))
	}
	return false
}

// likeControls lists the commands that start with \n or \t and may stand outside $ signs.
const likeControls = " nabla ne neq neg ni not notin norm nu nleq ngeq nmid nolimits nonumber newline" +
	" tan tanh tau tfrac theta thinspace tilde times to top triangle triangleq "
