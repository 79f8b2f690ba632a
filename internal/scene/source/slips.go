package source

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/BurntSushi/toml"
	"unicode"
)

const (
	curlyQuotes  = "“”„‘’«»″`´"
	straightHint = `use straight quotes, " or '; word processors curl them`
	commentHint  = "a comment starts with #"
	pointHint    = "write a decimal with a point: 0.5"
)

// valueSlips explains the usual values that TOML refuses. In a hint, $0 is the
// value and $1… are the pattern's groups.
var valueSlips = []struct {
	pattern   *regexp.Regexp
	msg, hint string
}{
	{regexp.MustCompile(`^$`), "a value is missing here", ""},
	{regexp.MustCompile(`^[` + curlyQuotes + `].*`), "curly quotes do not make a string", straightHint},
	{regexp.MustCompile(`^([+-]?\d+),(\d+)$`), "a decimal needs a point, not a comma", "write $1.$2"},
	{regexp.MustCompile(`^([+-]?)(\.\d+(?:[eE][+-]?\d+)?)$`), "a number needs a digit before its point", "write ${1}0$2"},
	{regexp.MustCompile(`^([+-]?\d+)\.([eE][+-]?\d+)?$`), "a number needs a digit after its point", "write $1.0$2"},
	{regexp.MustCompile(`^([+-]?)0+(\d[\d.]*)$`), "a number cannot start with a spare zero", "write $1$2"},
	{regexp.MustCompile(`^[−–—] ?([\d.]+|inf)$`), "this dash is not the minus sign of the keyboard", "write -$1"},
	{regexp.MustCompile(`(?i)^([+-]?)(?:%|np\.|math\.)?(?:inf|infty|infinity|∞)$`), "TOML spells infinity inf, in lower case", "write ${1}inf"},
	{regexp.MustCompile(`(?i)^(?:true|yes)$`), "TOML spells a boolean true or false, in lower case", "write true"},
	{regexp.MustCompile(`(?i)^(?:false|no)$`), "TOML spells a boolean true or false, in lower case", "write false"},
	{regexp.MustCompile(`^(.*?) *[;,]$`), "a line needs no punctuation at its end", "write $1"},
	{regexp.MustCompile(`^[-+\d.]+ *(?:%|//) *\pL.*`), "only a comment may follow a value", commentHint},
	{regexp.MustCompile(`^[+-]?[\d.]+ */ *[\d.]+$`), "a fraction needs quotes", `write "$0"`},
	{regexp.MustCompile(`^\(([-+\w. ]+,[-+\w., ]+)\)$`), "a list needs square brackets", "write [$1]"},
	{regexp.MustCompile(`^[-+\d.]+(?:, *[-+\d.]+)+$`), "a list needs square brackets", "write [$0]"},
	{regexp.MustCompile(`^(\[(?:.*[ ,])?[-+]?)(\.\d.*\])$`), "a number needs a digit before its point", "write ${1}0$2"},
	{regexp.MustCompile(`^\[(\w+), *(\w+)\]$|^(\pL[\w-]*), *(\pL[\w-]*)$`), "a list needs square brackets, and its words need quotes", `write ["$1$3", "$2$4"]`},
	{regexp.MustCompile(`^[-+\d.]+ *:[-+\d.: ]+$|^(?:np\.)?(?:linspace|arange)\(.*`), "TOML has no ranges",
		"a sweep takes from, to and frames; a window is [low, high]"},
	{regexp.MustCompile(`^([^"']*)["']$`), "the opening quote is missing", `write "$1"`},
	{regexp.MustCompile(`.*\\.*`), "a formula or a text needs quotes", `write '$0'`},
	{regexp.MustCompile(`.*`), "a formula or a text needs quotes", `write "$0"`},
}

// notAValue explains a value with no quotes that is neither a number nor a boolean.
func notAValue(at Place) *slip {
	word := Brief(at.Source())
	msg, hint := slipIn(word)
	for range 3 { // what the hint offers may have a slip of its own, as 1/2; has
		mended, offered := strings.CutPrefix(hint, "write ")
		if !offered || isValue(mended) {
			break
		}
		_, hint = slipIn(mended)
	}
	if word != at.Source() && strings.HasPrefix(hint, "write ") {
		hint = "put all of it in single quotes"
	}
	return &slip{at: at, msg: msg, hint: hint}
}

func slipIn(word string) (msg, hint string) {
	for _, v := range valueSlips {
		if match := v.pattern.FindStringSubmatchIndex(word); match != nil {
			return v.msg, string(v.pattern.ExpandString(nil, v.hint, word, match))
		}
	}
	return "", ""
}

// isValue reports whether TOML takes a short text, or whether that is in quotes already.
func isValue(text string) bool {
	_, err := toml.Decode("v = "+text, new(any))
	return err == nil || strings.ContainsAny(text, `"'`) && isQuote(text[0])
}

var severalItems = regexp.MustCompile(`;|^[-+%\w./]+(?:[ \t]+[-+]?[%\w.][\w./]*)+$|^[-+\w.]+[ \t]+(?:["']|\w+ *=)`)

// looseItems explains items that are set apart as MATLAB does it. It returns nil for anything else.
func looseItems(at Place) *slip {
	word := firstRunes(at.Source(), longRun)
	if !severalItems.MatchString(word) || !strings.ContainsAny(word, ";0123456789") {
		return nil
	}
	return &slip{at: at, msg: "TOML needs a comma between items",
		hint: `write [0, 1]; a matrix from MATLAB or Scilab goes in quotes: "[0 1 0 0; inf 0 0 0]"`}
}

// missingComma explains what follows an item that ends at end.
func (s *scanner) missingComma(n *Node, end int) *slip {
	if s.peek() == ';' {
		return looseItems(s.place(s.pos, s.pos+1))
	}
	return &slip{at: s.place(end, end), msg: "a comma is missing here", hint: s.quoteHint(n.Items[len(n.Items)-1])}
}

// trailing explains text after a value or a header.
func (s *scanner) trailing(n *Node) *slip {
	at := s.restOfLine(s.pos)
	hint := s.quoteHint(n)
	switch rest := at.Source(); {
	case hint != "":
	case rest[0] == '%' || strings.HasPrefix(rest, "//"):
		hint = commentHint
	case n.Kind == String && strings.HasPrefix(strings.TrimLeft(rest, ", "), `"`):
		hint = `a list needs square brackets: ["a", "b"]`
	case rest[0] == ';' || rest[0] == ',':
		hint = "leave it out, and give each key a line of its own"
	default:
		hint = "give each key a line of its own"
	}
	return &slip{at: at, msg: "only a comment may follow on this line", hint: hint}
}

// quoteHint suggests other quotes when a quote inside a string has ended it early.
func (s *scanner) quoteHint(n *Node) string {
	if n.Kind == String && n.End == s.pos && (isKeyByte(s.peek()) || strings.IndexByte("($", s.peek()) >= 0) {
		return "the quote inside this text ends it; put three single quotes around the whole: '''Huber's function'''"
	}
	return ""
}

// openString explains a string that starts at start and does not end.
func (s *scanner) openString(start int, quote string) *slip {
	err := &slip{at: s.place(start, start+len(quote)), msg: "this quote is never closed", hint: "end the text with " + quote}
	switch {
	case len(quote) > 1:
		s.pos = len(s.text)
	case strings.ContainsAny(s.restOfLine(start).Source(), curlyQuotes):
		err.hint = straightHint
	default:
		err.hint += "; for text of several lines, use three quotes at each end"
	}
	return err
}

// notAKey explains a line, or an entry of an inline table, that does not start with `key =`.
func (s *scanner) notAKey(start int, c context) *slip {
	at := s.restOfLine(start)
	line := firstRunes(at.Source(), longRun)
	name, _, hasEquals := strings.Cut(line, "=")
	name = strings.TrimSpace(name)
	err := &slip{at: at, msg: "expected key = value"}
	switch {
	case line == "":
	case strings.IndexByte("%;/!", line[0]) >= 0 || strings.HasPrefix(line, "--"):
		err.hint = commentHint
	case c.inline && '0' <= line[0] && line[0] <= '9':
		err.hint = pointHint
	case strings.ContainsAny(name, curlyQuotes):
		err.hint = straightHint
	case strings.Contains(name, ":"):
		err.hint = "write = in place of the colon"
	case hasEquals && strings.Contains(name, "("):
		err.hint = `a key takes no argument: write expr = "x^2" in [function], or g = "x^2" in [define]`
	case hasEquals && name != "" && !strings.ContainsAny(name, `"'{}[],`):
		at.End = start + len(name)
		err = &slip{at: at, msg: "a key with no quotes holds only a to z, digits, _ and -", hint: fmt.Sprintf("write '%s'", Brief(name))}
		if strings.ContainsFunc(name, unicode.IsSpace) {
			err.hint = "write " + Brief(strings.Join(strings.Fields(name), "_"))
		}
	}
	return err
}
