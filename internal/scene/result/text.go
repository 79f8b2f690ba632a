package result

import (
	"fmt"
	"io"
	"slices"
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

func (t *Table) tables() string {
	var rows []Row
	for k := t.first; k < t.end; k++ {
		rows = append(rows, At(t.scene, k))
	}
	text := fieldsText(rows, func(r Row) []Field { return r.Fields })
	for i, v := range rows[0].Views {
		text += "\n" + v.Heading() + "\n"
		text += fieldsText(rows, func(r Row) []Field { return r.Views[i].Fields })
	}
	return text
}

// fieldsText lays out the chosen fields of each row. A list goes last, where its length disturbs nothing.
func fieldsText(rows []Row, choose func(Row) []Field) string {
	var columns []column
	for _, r := range rows {
		for i, f := range r.numbered(choose(r)) {
			if i == len(columns) {
				columns = append(columns, column{name: f.Name, list: f.List != nil})
			}
			columns[i].cells = append(columns[i].cells, f.String())
		}
	}
	if i := slices.IndexFunc(columns, func(c column) bool { return c.list }); i >= 0 {
		columns = slices.Concat(columns[:i], columns[i+1:], columns[i:i+1])
	}
	return layOut(columns, "")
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
