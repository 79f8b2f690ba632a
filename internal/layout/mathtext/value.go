package mathtext

import "strings"

const valueCommand = `\val`

// Value is a \val{FORMULA} in a text.
type Value struct {
	Start, End int // the bytes of the whole command
	Formula    string
	Offset     int // the byte at which Formula starts
}

// Values finds each \val{FORMULA} between $ signs. An error is an *Error.
func Values(text string) ([]Value, error) {
	var values []Value
	fence, depth := "", 0 // the $ or $$ that opened the maths, and the braces open in it
	for i := 0; i < len(text); i++ {
		rest, isValue := strings.CutPrefix(text[i:], valueCommand)
		switch inMaths := fence != ""; {
		case !inMaths && strings.HasPrefix(text[i:], "$$"):
			fence, i = "$$", i+1
		case !inMaths && text[i] == '$':
			fence = "$"
		case inMaths && depth == 0 && strings.HasPrefix(text[i:], fence):
			fence, i = "", i+len(fence)-1
		case inMaths && text[i] == '{':
			depth++
		case inMaths && text[i] == '}':
			depth--
		case inMaths && isValue && (rest == "" || !isLetter(rune(rest[0]))):
			open := len(text) - len(strings.TrimLeft(rest, " "))
			formula, ok := braced(text[open:])
			if !ok || strings.TrimSpace(formula) == "" {
				return nil, &Error{Start: i, End: i + len(valueCommand), Msg: `\val needs a formula in braces`, Hint: `write it as \val{f(1)}`}
			}
			v := Value{Start: i, End: open + len(formula) + 2, Formula: formula, Offset: open + 1}
			values, i = append(values, v), v.End-1
		case text[i] == '\\' && (inMaths || strings.HasPrefix(text[i+1:], "$")):
			i++
		}
	}
	return values, nil
}

// braced returns what lies between the brace that s starts with and its match.
func braced(s string) (inside string, ok bool) {
	depth := 0
	for i, r := range s {
		switch r {
		case '{':
			depth++
		case '}':
			depth--
		case '$':
			return "", false
		}
		if depth <= 0 {
			return s[min(i, 1):i], i > 0
		}
	}
	return "", false
}

// Fill replaces each of a text's values with its number, which is TeX maths.
func Fill(text string, values []Value, numbers []string) string {
	var b strings.Builder
	done := 0
	for i, v := range values {
		b.WriteString(text[done:v.Start] + "{" + numbers[i] + "}")
		done = v.End
	}
	return b.String() + text[done:]
}
