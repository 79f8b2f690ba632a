package preview

import (
	"bytes"
	"encoding/json"
	"errors"
	"regexp"
	"slices"
	"strings"

	"figgen/internal/scene"
	"figgen/internal/scene/keys"
	"figgen/internal/scene/source"
)

var (
	bareKey = regexp.MustCompile(`^[\w-]+$`)
	unused  = regexp.MustCompile(`^nothing uses ([^\s,]+)`)
	opening = regexp.MustCompile(`^(?:[ \t]*(?:#.*)?\n)*`) // the comments that a file starts with
)

// asTOML writes the scene with settings in place of its own values, and without what they leave unused.
func (d *drawing) asTOML(settings []string) string {
	if len(settings) == 0 || len(d.scene.Text) > maxText {
		return ""
	}
	text, names, replacesFormula := d.scene.Text, []string{}, false
	for _, setting := range settings {
		name := keys.Canonical(nameOf(setting))
		_, value, _ := strings.Cut(setting, "=")
		p, _ := d.parameter(name)
		text = withParam(d.withoutSweep(text, name), name, strings.TrimSpace(value))
		names, replacesFormula = append(names, name), replacesFormula || p.Computed
	}
	if !replacesFormula {
		return text
	}
	slices.Sort(names)
	orphans, known := d.trials.Load(strings.Join(names, "="))
	if !known {
		_, err := scene.Parse("", []byte(text), scene.Options{ReadData: func(string) ([]byte, error) { return nil, errors.ErrUnsupported }})
		orphans, _ = errors.AsType[scene.Problems](err)
		d.trials.Store(strings.Join(names, "="), orphans)
	}
	for _, problem := range orphans.(scene.Problems) {
		if m := unused.FindStringSubmatch(problem.Msg); m != nil {
			for _, table := range []string{"params", "define", "range"} {
				text = withoutEntry(text, entryOf(tree(text).Get(table), m[1]))
			}
			text = d.withoutSweep(text, m[1])
		}
	}
	return text
}

func tree(text string) *source.Node { return source.Parse(&source.File{Text: text}, &source.Report{}) }

// entryOf finds a name in a table, however it is spelt there.
func entryOf(table *source.Node, name string) *source.Node {
	for _, n := range table.All() {
		if keys.Canonical(n.Name) == name {
			return n
		}
	}
	return nil
}

func withParam(text, name, value string) string {
	if _, ok := numbersIn(value); !ok {
		value = quoted(value)
	}
	params := tree(text).Get("params")
	if n := entryOf(params, name); n != nil {
		return text[:n.Start] + value + text[n.End:]
	}
	if !bareKey.MatchString(name) {
		name = quoted(name)
	}
	at, entry := len(opening.FindString(text)), "params."+name+" = "+value+"\n"
	switch {
	case params == nil:
	case text[params.Start] == '[':
		at, entry = lineEnd(text, params.End), "\n"+name+" = "+value
	case text[params.Start] == '{' && len(params.Items) == 0:
		at, entry = params.Start+1, " "+name+" = "+value+" "
	case text[params.Start] == '{':
		at, entry = params.Items[len(params.Items)-1].End, ", "+name+" = "+value
	}
	return text[:at] + entry + text[at:]
}

// withoutSweep removes the sweep, if it is over a name.
func (d *drawing) withoutSweep(text, name string) string {
	if s := d.scene; s.Sweep == nil && !s.Pinned || s.Views[0].Shown[0].Name != name {
		return text
	}
	return withoutEntry(text, tree(text).Get("sweep"))
}

// withoutEntry removes a key with its value, or a table with all its keys.
func withoutEntry(text string, n *source.Node) string {
	if n == nil {
		return text
	}
	if n.Is(source.Table) && text[n.Start] != '{' { // each key has a line
		for _, entry := range slices.Backward(n.Items) {
			text = withoutEntry(text, entry)
		}
		if n.Source()[0] != '[' {
			return text
		}
	}
	start, end := n.Key.Start, n.End
	before, after := strings.TrimRight(text[:start], " \t"), strings.TrimLeft(text[end:], " \t")
	switch {
	case strings.HasPrefix(after, ","):
		return text[:start] + strings.TrimLeft(after[1:], " ")
	case strings.HasPrefix(after, "}"):
		return strings.TrimSuffix(before, ",") + " " + after
	}
	return text[:strings.LastIndexByte(before, '\n')+1] + strings.TrimPrefix(text[lineEnd(text, end):], "\n")
}

func lineEnd(text string, from int) int {
	line, _, _ := strings.Cut(text[from:], "\n")
	return from + len(line)
}

// quoted writes a TOML string, as which a JSON string serves.
func quoted(text string) string {
	var b bytes.Buffer
	out := json.NewEncoder(&b)
	out.SetEscapeHTML(false)
	_ = out.Encode(text) // a Buffer cannot fail
	return strings.TrimSpace(b.String())
}
