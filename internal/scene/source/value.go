package source

import (
	"fmt"
	"regexp"
	"strings"
)

// value scans any value into n.
func (s *scanner) value(n *Node, c context) *slip {
	if err := s.count(c); err != nil {
		return err
	}
	start := s.pos
	var err *slip
	switch first := s.peek(); {
	case first == '[':
		n.Kind = List
		err = s.container(n, c, "]")
	case first == '{':
		n.Kind = Table
		err = s.container(n, c, "}")
	case isQuote(first):
		err = s.quoted(n)
		if err == nil && (n.Kind == Invalid || n.escaped || s.pos-start >= longRun) {
			s.edits = append(s.edits, edit{start, s.pos, "''"})
		}
	default:
		err = s.bare(n, c)
	}
	n.Place = s.place(start, s.pos)
	return err
}

// container scans a list or an inline table.
func (s *scanner) container(n *Node, c context, closer string) *slip {
	opener := s.place(s.pos, s.pos+1)
	c.inline = true
	s.pos++
	for separated, end := true, s.pos; ; separated = s.take(",") {
		if separated {
			s.skipFiller()
		}
		switch {
		case s.take(closer):
			return nil
		case s.isPastEnd(n):
			return &slip{at: opener, msg: fmt.Sprintf("this %s is never closed", opener.Source()), hint: "end it with " + closer}
		case !separated:
			return s.missingComma(n, end)
		}
		if err := s.item(n, c); err != nil {
			return err
		}
		end = s.pos
		s.skipFiller()
	}
}

// isPastEnd reports whether what comes next cannot be in a container.
func (s *scanner) isPastEnd(n *Node) bool {
	if s.pos == len(s.text) || s.peek() == ']' || s.peek() == '}' {
		return true
	}
	if n.Kind == Table {
		return s.peek() == '{' || s.peek() == '['
	}
	return s.text[s.pos-1] == '\n' && s.opensStatement(s.pos)
}

func (s *scanner) item(parent *Node, c context) *slip {
	if parent.Kind == Table {
		n, c, err := s.entry(parent, c)
		if err != nil {
			return err
		}
		return s.value(n, c)
	}
	n := &Node{}
	parent.Items = append(parent.Items, n)
	c.depth++
	err := s.value(n, c)
	n.Key = n.Place
	return err
}

// quoted scans a string. One with an escape that TOML refuses is reported, and left Invalid.
func (s *scanner) quoted(n *Node) *slip {
	start := s.pos
	quote := s.text[start : start+1]
	if triple := quote + quote + quote; s.take(triple) {
		quote = triple
		s.take("\n")
	} else {
		s.pos++
	}
	n.body = s.pos
	end := s.stringEnd(quote)
	if end < 0 {
		return s.openString(start, quote)
	}
	s.pos = end + len(quote)
	n.Kind, n.Text = String, s.text[n.body:end]
	if n.escaped = quote[0] == '"' && strings.Contains(n.Text, `\`); n.escaped {
		s.unescape(n)
	}
	return nil
}

// stringEnd returns where the closing quote is, or -1.
func (s *scanner) stringEnd(quote string) int {
	oneLine := len(quote) == 1
	for i := s.pos; i < len(s.text); i++ {
		switch c := s.text[i]; {
		case c == '\n' && oneLine:
			return -1
		case c == '\\' && quote[0] == '"' && !strings.HasPrefix(s.text[i+1:], "\n"):
			i++
		case c == quote[0] && oneLine:
			return i
		case c == quote[0] && strings.HasPrefix(s.text[i:], quote):
			// Up to two more quotes belong to the text.
			return i + min(2, span(s.text[i+len(quote):], func(b byte) bool { return b == c }))
		}
	}
	return -1
}

func (s *scanner) unescape(n *Node) {
	var b strings.Builder
	b.Grow(len(n.Text))
	for u := (unescaper{rest: n.Text}); u.rest != ""; {
		at := n.body + len(n.Text) - len(u.rest)
		text, ok := u.next()
		if !ok {
			s.fail(&slip{at: s.place(at, at+len(text)),
				msg:  fmt.Sprintf("in double quotes TOML takes %s for an escape, and has none like it", Brief(text)),
				hint: `put text with backslashes in single quotes: '$\lambda$'`})
			n.Kind = Invalid
			return
		}
		b.WriteString(text)
	}
	n.Text = b.String()
}

var tomlNumber = regexp.MustCompile(`^[+-]?(?:inf|nan|(?:0|[1-9](?:_?\d)*)(?:\.\d(?:_?\d)*)?(?:[eE][+-]?\d(?:_?\d)*)?)$|^0[xob][[:xdigit:]_]+$`)

var colourCode = regexp.MustCompile(`^#(?:[[:xdigit:]]{3}){1,2}\b`)

// bare scans a value with no quotes, which should be a number or a boolean.
func (s *scanner) bare(n *Node, c context) *slip {
	start, depth := s.pos, 0
	s.pos += span(s.text[start:], func(b byte) bool {
		switch b {
		case '(', '{':
			depth++
		case ')':
			depth--
		case '}':
			depth--
			return !c.inline || depth >= 0
		case ',', ']':
			return !c.inline || depth > 0
		}
		return b != '\n' && b != '#'
	})
	if s.pos == start { // a colour with no quotes would be a comment
		s.pos += len(colourCode.FindString(s.text[start:min(len(s.text), start+longRun)]))
	}
	word := strings.TrimRight(s.text[start:s.pos], " \t")
	s.pos = start + len(word)
	switch {
	case word == "true" || word == "false":
		n.Kind = Bool
	case len(word) < longRun && tomlNumber.MatchString(word):
		n.Kind = Number
	default:
		at := s.place(start, s.pos)
		if err := looseItems(at); c.inline && err != nil {
			return err
		}
		if !s.report.Full() {
			s.fail(notAValue(at))
		}
		s.edits = append(s.edits, edit{start, s.pos, "''"})
	}
	return nil
}

// lineEnd checks that only a comment follows a statement.
func (s *scanner) lineEnd(n *Node) *slip {
	end := s.pos
	if s.skipBlanks(); s.peek() != '\n' && s.peek() != '#' {
		return s.trailing(n)
	}
	s.pos = end
	return nil
}
