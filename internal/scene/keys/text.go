package keys

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"figgen/internal/layout/mathtext"
	"figgen/internal/scene/source"
)

// checkText makes sure that a title or a label can be typeset.
func (r *Reader) checkText(n *source.Node) {
	control := strings.IndexFunc(n.Text, func(c rune) bool { return unicode.IsControl(c) && c != '\n' && c != '\t' })
	if control >= 0 {
		r.RejectAt(n, n.Within(control, control+1), "a text cannot hold a control character", "")
		return
	}
	text, err := withoutValues(n.Text)
	if err == nil {
		_, err = mathtext.Typeset(text)
	}
	if fault := (*mathtext.Error)(nil); errors.As(err, &fault) {
		r.RejectAt(n, n.Within(fault.Start, fault.End), fault.Msg, fault.Hint)
		return
	}
	if missing := mathtext.Missing(text); len(missing) > 0 {
		at, first := n.Place, string(missing[0])
		if i := strings.Index(n.Text, first); i >= 0 {
			at = n.Within(i, i+len(first))
		}
		r.Report.Warn(at, fmt.Sprintf("no embedded font has %q, so each is drawn as a box", source.Brief(string(missing))), "")
	}
	n.Text = strings.TrimRight(n.Text, "\n") // before the closing quotes of a text of several lines
}

// withoutValues puts a number in place of each \val, and leaves all else where it is.
func withoutValues(text string) (string, error) {
	values, err := mathtext.Values(text)
	bytes := []byte(text)
	for _, v := range values {
		copy(bytes[v.Start:], "{0"+strings.Repeat(" ", v.End-v.Start-len("{0}"))+"}")
	}
	return string(bytes), err
}

// Role returns the colour role of the theme that a word spells, or "".
func Role(word string) string {
	if k := Scene.Of("output").Of("colors").find(word); k != nil {
		return k.name
	}
	return ""
}
