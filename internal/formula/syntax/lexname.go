package syntax

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"figgen/internal/formula/spell"
)

// modules are the prefixes that Python and JavaScript put before a function.
var modules = []string{"np", "numpy", "math", "Math", "jnp", "torch", "sympy", "sp"}

// name reads a name. A Greek letter stands alone, so that 2πx is a product.
func (l *lexer) name() {
	start := l.pos
	word := l.word()
	if slices.Contains(modules, word) && l.peek(0) == '.' && isLatin(l.peek(1)) {
		l.pos++
		if word = l.word(); word == "linalg" && l.peek(0) == '.' && isLatin(l.peek(1)) {
			l.pos++
			word = l.word()
		}
	}
	if l.peek(0) == '.' && isLetter(l.peek(1)) { // a field, as in b.center
		l.pos++
		word = CanonicalName(word) + "." + l.word()
	}
	l.finishName(word, start)
}

func (l *lexer) word() string {
	start, first := l.pos, l.peek(0)
	l.pos += utf8.RuneLen(first)
	if isGreek(first) && l.peek(0) != '_' {
		l.skip(func(r rune) bool { return isDigit(r) || isSubscript(r) || isMacron(r) })
	} else {
		l.skip(func(r rune) bool {
			return isLetter(r) && !isGreek(r) || isDigit(r) || r == '_' || isSubscript(r) || isMacron(r)
		})
	}
	return l.src[start:l.pos]
}

var bracedSubscript = regexp.MustCompile(`^\{\s*([\pL\d]+)\s*\}`)

// finishName emits a word, with the subscript in braces that may follow it.
func (l *lexer) finishName(word string, start int) {
	if stem, ok := strings.CutSuffix(word, "_"); ok {
		if m := bracedSubscript.FindStringSubmatch(l.src[l.pos:]); m != nil {
			l.pos += len(m[0])
			word += m[1]
		} else if letter := CanonicalName(stem); letter == "iota" || letter == "delta" || l.isIndicatorI(word) {
			word = "indicator" // of the set in the subscript
		} else if rest := l.src[l.pos:]; l.isVariable(stem) && strings.HasPrefix(rest, "+") || strings.HasPrefix(rest, "{+}") {
			word, l.pos = stem, l.pos-len("_") // a positive part; lambda_+1 is a sum
		}
	}
	l.emit(nameToken, CanonicalName(word), 0, start)
}

// isIndicatorI reports whether the word just read begins I_{[a, b]} or I_[a, b].
func (l *lexer) isIndicatorI(word string) bool {
	return CanonicalName(word) == "I_" && (l.peek(0) == '{' || l.peek(0) == '[') && !l.scope.owns("I_")
}

// isVariable reports whether a word before an underscore is a variable.
func (l *lexer) isVariable(word string) bool {
	name := CanonicalName(word)
	return word == "x" || coordinates[name] != "" && !l.scope.owns(name+"_")
}

var barred = regexp.MustCompile(`^\\(?:bar|overline)(?:\s*\{\s*\\?(\pL+)\s*\}|\s*\\(\pL+)|\s+(\pL))`)

// command reads a TeX command.
func (l *lexer) command() error {
	start := l.pos
	l.pos++
	if l.skip(isLatin); l.pos == start+1 {
		r, size := utf8.DecodeRuneInString(l.src[l.pos:])
		if l.pos += size; IsSpace(r) {
			return nil
		}
	}
	if l.spelling(start) {
		return nil
	}
	word := l.src[start+1 : l.pos]
	if _, isFunction := (Scope{Words: l.scope.Words}).function(word); isFunction || isReserved(word) || synonyms[word] != "" || slices.Contains(greek, strings.ToLower(word)) {
		l.commandName(word, start)
		return nil
	}
	if m := barred.FindStringSubmatch(l.src[start:]); m != nil {
		l.pos = start + len(m[0])
		l.commandName(m[1]+m[2]+m[3]+"bar", start)
		return nil
	}
	return l.scope.unknownCommand(Span{start, l.pos}, l.src)
}

// commandName emits the name that a command stands for. As in TeX, a subscript
// without braces is one character.
func (l *lexer) commandName(word string, start int) {
	if l.peek(0) == '_' {
		from := l.pos
		if l.pos++; isDigit(l.peek(0)) || isLatin(l.peek(0)) {
			l.pos++
		}
		word += l.src[from:l.pos]
	}
	l.finishName(word, start)
}

func (s Scope) unknownCommand(at Span, src string) *Error {
	command := at.Quote(src)
	err := at.Errorf("%s is not a TeX command that formulas know", command)
	switch command {
	case `\begin`:
		return err.WithHint("give a function by cases with pieces = [...], and a matrix as [[2, 1], [0, 1]]")
	case `\nabla`:
		return err.WithHint(gradientHint)
	case `\top`, `\intercal`:
		return err.WithHint(transposeHint)
	case `\arg`:
		return err.WithHint("write argmin(g) or argmax(g)")
	case `\lceil`:
		return err.WithHint("write -floor(-x)")
	case `\\`:
		return err.WithHint("in single quotes a command takes one backslash, and a formula has no line breaks")
	}
	known := slices.Concat(s.words(), greek)
	for spelling := range symbols {
		if name, ok := strings.CutPrefix(spelling, `\`); ok {
			known = append(known, name)
		}
	}
	if nearest, ok := spell.Nearest(command[1:], known); ok {
		return err.WithHint(`did you mean \%s?`, nearest)
	}
	return err
}
