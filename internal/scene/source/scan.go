package source

import (
	"fmt"
	"regexp"
	"strings"
)

// The limits on a TOML file.
const (
	maxValues = 100_000 // keys and values
	maxDepth  = 100

	// The library copies the whole path of each key, which takes 500 MB for a file
	// within those limits. No key of a scene comes near these two.
	farDepth = 12
	farPath  = 300 // bytes
)

// scanner outlines a TOML file, statement by statement.
type scanner struct {
	file   *File
	text   string
	pos    int
	report *Report
	edits  []edit

	values int
	far    *slip // the first value past farDepth or farPath, which is told if no limit is
}

// slip is a fault that ends the scan of a statement.
type slip struct {
	at        Place
	msg, hint string
	limit     bool // it ends the whole scan
}

// context is where a key or a value stands.
type context struct {
	depth, path int  // the containers around it, and the bytes of their keys
	inline      bool // inside brackets or braces
}

// document returns the root table, or nil if the structure is in doubt.
func (s *scanner) document() *Node {
	if i := span(s.text, isTextByte); i < len(s.text) {
		s.fail(&slip{at: s.place(i, i+1), msg: fmt.Sprintf("the file holds the control character U+%04X", s.text[i]),
			hint: "a scene is plain text: save it from a text editor, as UTF-8"})
		return nil
	}
	root := s.newTable(s.place(0, 0))
	table, c, sound := root, context{}, true
	for s.skipFiller(); s.pos < len(s.text); s.skipFiller() {
		start := s.pos
		var err *slip
		if s.peek() == '[' {
			table, c, err = s.header(root)
		} else {
			err = s.statement(table, c)
		}
		if err != nil {
			s.fail(err)
			s.resume(start)
			sound = false
		}
		if s.report.Full() || err != nil && err.limit {
			return nil
		}
	}
	if s.far != nil {
		s.fail(s.far)
	}
	if !sound || s.far != nil {
		return nil
	}
	return root
}

// statement scans `key = value`. It reports a faulty value itself, and leaves it Invalid.
func (s *scanner) statement(table *Node, c context) *slip {
	start := s.pos
	n, c, err := s.entry(table, c)
	if err != nil {
		return err
	}
	from, edits := s.pos, len(s.edits)
	if err = s.value(n, c); err == nil {
		err = s.lineEnd(n)
	}
	if err == nil || err.limit {
		return err
	}
	s.fail(err)
	s.resume(start)
	n.Kind, n.Items, n.Place = Invalid, nil, s.place(from, s.pos)
	s.edits = append(s.edits[:edits], edit{from, s.pos, "''\n"})
	return nil
}

// entry scans `key =` and adds a node, still Invalid, to the table that the key names.
func (s *scanner) entry(table *Node, c context) (*Node, context, *slip) {
	start := s.pos
	table, n, c, err := s.dottedKey(table, c)
	if err != nil {
		return nil, c, err
	}
	if !s.take("=") {
		return nil, c, s.notAKey(start, c)
	}
	if first := table.Get(n.Name); first != nil {
		return nil, c, twice(n.Key, n.Name, first.Key)
	}
	s.skipBlanks()
	table.Put(n.Name, n)
	return n, c, nil
}

// header scans [name] or [[name]], and returns the table that it opens.
func (s *scanner) header(root *Node) (*Node, context, *slip) {
	start, closer := s.pos, "]]"
	if !s.take("[[") {
		s.pos, closer = start+1, "]"
	}
	parent, n, c, err := s.dottedKey(root, context{})
	if err != nil && err.limit {
		return nil, c, err
	}
	closed := err == nil && s.take(closer)
	table := s.newTable(s.place(start, s.pos))
	if !closed {
		return table, c, &slip{at: s.restOfLine(start), msg: "this is not the name of a table",
			hint: "a table starts with one word in brackets, such as [function] or [[view]]"}
	}
	table.Key = table.Place
	if err := open(parent, n.Name, table, closer == "]]"); err != nil {
		return table, c, err
	}
	if old := parent.Get(n.Name); old.Is(Table) {
		table = old
	}
	return table, c, s.lineEnd(table)
}

// open adds the table of a header to its parent.
func open(parent *Node, name string, table *Node, repeated bool) *slip {
	old := parent.Get(name)
	switch {
	case old == nil && repeated:
		parent.Put(name, &Node{Kind: List, Place: table.Place, Key: table.Key, Items: []*Node{table}})
	case old == nil:
		parent.Put(name, table)
	case repeated && old.Is(List):
		old.Items = append(old.Items, table)
	case !repeated && old.Is(Table) && old.Source()[0] != '[':
		// Only a longer name, such as [a.b], has mentioned it so far.
	default:
		err := twice(table.Key, table.Source(), old.Key)
		err.hint += fmt.Sprintf("; merge the two, or write [[%s]] for each if they are views or pieces", Brief(strings.Trim(table.Source(), "[]")))
		return err
	}
	return nil
}

// dottedKey scans a.b.c, and returns the table a.b and a new node named c.
func (s *scanner) dottedKey(table *Node, c context) (*Node, *Node, context, *slip) {
	for start := s.pos; ; {
		n, err := s.simpleKey(start, c)
		if err != nil {
			return nil, nil, c, err
		}
		c.depth++
		c.path += len(n.Name)
		if err := s.count(c); err != nil || !s.take(".") {
			return table, n, c, err
		}
		inner := table.Get(n.Name)
		switch {
		case inner.Is(List) && len(inner.Items) > 0:
			inner = inner.Items[len(inner.Items)-1]
		case inner == nil:
			inner = s.newTable(n.Key)
			table.Put(n.Name, inner)
		}
		if !inner.Is(Table) {
			return nil, nil, c, twice(n.Key, n.Name, inner.Key)
		}
		table = inner
	}
}

func (s *scanner) simpleKey(keyStart int, c context) (*Node, *slip) {
	s.skipBlanks()
	start := s.pos
	s.pos += span(s.text[start:], isKeyByte)
	name := s.text[start:s.pos]
	if name == "" {
		if !isQuote(s.peek()) {
			return nil, s.notAKey(keyStart, c)
		}
		quoted := &Node{}
		if err := s.quoted(quoted); err != nil {
			return nil, err
		}
		name = quoted.Text
	}
	at := s.place(start, s.pos)
	s.skipBlanks()
	return &Node{Name: name, Key: at, Place: at}, nil
}

// count takes one more key or value against the limits.
func (s *scanner) count(c context) *slip {
	at := s.place(s.pos, s.pos)
	switch s.values++; {
	case s.values > maxValues:
		return &slip{at, "the file has more keys and values than the limit of 100,000",
			`give a large matrix as one string: plq = "[0 1 0 0; inf 0 0 0]"`, true}
	case c.depth > maxDepth:
		return &slip{at, fmt.Sprintf("the nesting is deeper than the limit of %d", maxDepth), "", true}
	case (c.depth > farDepth || c.path > farPath) && s.far == nil:
		s.far = &slip{at: at, msg: fmt.Sprintf("a scene has no key so deep or so long as this: the limits are %d levels and %d bytes", farDepth, farPath)}
	}
	return nil
}

var statementStart = regexp.MustCompile(`^(?:\[\[?[ \t]*[A-Za-z_.]+[ \t]*\]|[\pL\pM\w.-]+[ \t]*=)`)

// opensStatement reports whether the text at i looks like a header or a key.
func (s *scanner) opensStatement(i int) bool {
	rest := s.text[i:min(len(s.text), i+farPath)]
	return len(rest) > 1 && rest[1] != '\n' && statementStart.MatchString(rest)
}

// resume moves past a faulty statement, to the next that is indented no further.
func (s *scanner) resume(start int) {
	indent := start - s.lineStart(start)
	s.pos = max(s.lineStart(s.pos), s.nextLine(start))
	for ; s.pos < len(s.text); s.pos = s.nextLine(s.pos) {
		if n := span(s.text[s.pos:], isBlank); n <= indent && s.opensStatement(s.pos+n) {
			return
		}
	}
}

func twice(at Place, name string, first Place) *slip {
	return &slip{at: at, msg: Brief(name) + " is given twice", hint: fmt.Sprintf("the first is on line %d", first.Line())}
}

func (s *scanner) fail(err *slip) { s.report.Fail(err.at, err.msg, err.hint) }

func (s *scanner) newTable(at Place) *Node { return &Node{Kind: Table, Place: at, Key: at} }
