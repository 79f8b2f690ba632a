package source

import (
	"errors"
	"strings"

	"github.com/BurntSushi/toml"
)

// Parse reads a file as TOML, and reports its faults. It returns nil when they
// leave the structure in doubt; a faulty value alone becomes an Invalid node.
//
// A scan comes first. It finds what the TOML library does not give: the place
// of every key and value, the usual slips, and the limits, which the library
// takes seconds and gigabytes to reach.
func Parse(f *File, report *Report) *Node {
	s := scanner{file: f, text: f.Text, report: report}
	root := s.document()
	if root == nil {
		return nil
	}
	var values map[string]any
	if _, err := toml.Decode(s.edited(), &values); err != nil {
		var syntax toml.ParseError
		errors.As(err, &syntax)
		at := s.unedited(syntax.Position.Start)
		report.Fail(Place{f, at, max(at, s.unedited(syntax.Position.Start+syntax.Position.Len))}, "this is not valid TOML: "+syntax.Message, "")
		return nil
	}
	root.fill(values)
	return root
}

// edit replaces a part of the text that the library is given. It is spared the
// slips that have been reported, and long strings and comments, on which it
// spends longer than all the rest of loading a large matrix takes.
type edit struct {
	start, end int
	with       string
}

// longRun is the length in bytes from which a string or a comment is left out.
const longRun = 256

func (s *scanner) edited() string {
	var b strings.Builder
	done := 0
	for _, e := range s.edits {
		b.WriteString(s.text[done:e.start])
		b.WriteString(e.with)
		done = e.end
	}
	b.WriteString(s.text[done:])
	return b.String()
}

// unedited maps an offset in the edited text to the file.
func (s *scanner) unedited(offset int) int {
	for _, e := range s.edits {
		if offset < e.start+len(e.with) {
			break
		}
		offset += e.end - e.start - len(e.with)
	}
	return min(max(offset, 0), len(s.text))
}

// fill copies the numbers and booleans that the library decoded into the tree.
func (n *Node) fill(value any) {
	switch v := value.(type) {
	case int64:
		n.Value = float64(v)
	case float64:
		n.Value = v
	case bool:
		n.True = v
	case map[string]any:
		for _, entry := range n.Items {
			entry.fill(v[entry.Name])
		}
	case []any:
		fillItems(n, v)
	case []map[string]any:
		fillItems(n, v)
	}
}

func fillItems[T any](n *Node, values []T) {
	for i := range min(len(n.Items), len(values)) {
		n.Items[i].fill(values[i])
	}
}
