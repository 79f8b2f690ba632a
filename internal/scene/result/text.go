package result

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"figgen/internal/formula/phrase"
)

// WriteText writes an aligned table with a line for each frame, then one such
// table for each view with results of its own, then the steps.
func (t *Table) WriteText(w io.Writer) error {
	if _, err := io.WriteString(w, t.tables()); err != nil {
		return err
	}
	for k := t.first; t.steps && k < t.end; k++ {
		if _, err := io.WriteString(w, stepsText(k, work(t.scene.Frame(k).Main))); err != nil {
			return err
		}
	}
	return nil
}

// tables lays out each section. Lists and texts go last, where their length disturbs nothing.
func (t *Table) tables() (text string) {
	for _, s := range t.sections() {
		if s.Noun != "" {
			text += "\n" + s.Heading() + "\n"
		}
		var numbers, texts []column
		for _, c := range append([]series{t.frames()}, s.columns...) {
			if col := (column{c[0].Name, each(c, Text), c.isText()}); col.list {
				texts = append(texts, col)
			} else {
				numbers = append(numbers, col)
			}
		}
		text += layOut(append(numbers, texts...), "")
	}
	return text
}

func stepsText(k int, w working) string {
	text := fmt.Sprintf("\nframe %d: %s\n", k, w.note)
	for _, s := range w.list() {
		if s.matrix == nil {
			continue
		}
		columns := []column{{name: "x"}, {name: "a"}, {name: "b"}, {name: "c"}}
		for _, row := range s.matrix {
			for i, v := range row {
				columns[i].cells = append(columns[i].cells, phrase.Datum(v, readable))
			}
		}
		text += "\n  " + s.heading + "\n" + layOut(columns, "    ")
	}
	return text
}

// column is a heading over numbers, or over lists of them.
type column struct {
	name  string
	cells []string
	list  bool
}

func layOut(columns []column, indent string) string {
	lines := make([][]string, 1+len(columns[0].cells))
	for _, c := range columns {
		for i, cell := range c.lines() {
			lines[i] = append(lines[i], cell)
		}
	}
	var text strings.Builder
	for _, cells := range lines {
		text.WriteString(indent + strings.TrimRight(strings.Join(cells, "  "), " ") + "\n")
	}
	return text.String()
}

// lines aligns the heading and the numbers on the decimal point, which
// text/tabwriter cannot do. A long heading runs on over the decimals.
func (c column) lines() []string {
	if c.list {
		return append([]string{c.name}, c.cells...)
	}
	var whole, decimals int
	for _, cell := range c.cells {
		whole, decimals = max(whole, point(cell)), max(decimals, len(cell)-point(cell))
	}
	whole = max(whole, utf8.RuneCountInString(c.name)-decimals)
	width := whole + decimals
	lines := []string{fmt.Sprintf("%-*s", width, fmt.Sprintf("%*s", whole, c.name))}
	for _, cell := range c.cells {
		lines = append(lines, fmt.Sprintf("%-*s", width, strings.Repeat(" ", whole-point(cell))+cell))
	}
	return lines
}

// point returns where a number's decimal point is, or would be.
func point(cell string) int {
	if i := strings.IndexByte(cell, '.'); i >= 0 {
		return i
	}
	return len(cell)
}
