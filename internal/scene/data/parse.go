package data

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"figgen/internal/formula/phrase"
	"figgen/internal/geom"
)

// Options say how to read a file. The zero Options leave all to the file.
type Options struct {
	X, Y    Column
	Header  *bool  // whether a first row of numbers is a header
	Decimal string // the decimal mark: "." or ","
}

// Parse gives every row of a file, in the file's order. Its error is an *Error.
func Parse(content []byte, o Options) (rows []geom.Point, warnings []*Error, err error) {
	s, err := newSheet(content, o.Decimal)
	if err != nil {
		return nil, nil, err
	}
	t, err := findTable(s.lead(), s.separator, o)
	if err != nil {
		return nil, nil, err
	}
	b := body{table: t}
	for r, err := range s.records() {
		if err == nil {
			err = b.take(r)
		}
		if err != nil {
			return nil, nil, err
		}
	}
	if len(b.cells) == 0 {
		return nil, nil, &Error{Msg: "the file has no rows of numbers", Hint: "it needs a column for x and one for y"}
	}
	values, err := settle(b.cells, s.separator, o.Decimal)
	if err != nil {
		return nil, nil, err
	}
	rows = make([]geom.Point, len(values)/2)
	for i := range rows {
		rows[i] = geom.Pt(values[2*i], values[2*i+1])
	}
	return rows, b.warnings(), nil
}

// A body gathers the rows of a table.
type body struct {
	*table
	cells []cell   // x and y in turn
	gaps  []int    // the lines of the rows that lack a value
	tail  []record // totals and text, which are left out if no row follows them
	label string   // the summary word of the row before
}

var summary = regexp.MustCompile(`^(?i)((grand )?total|sum|mean|average):?$`)

// summaryWord returns the cell that marks a row as a total, or "".
func (r record) summaryWord() string {
	if i := slices.IndexFunc(r.cells, func(c string) bool { return isWord(c) && summary.MatchString(c) }); i >= 0 {
		return r.cells[i]
	}
	return ""
}

func (b *body) take(r record) error {
	x, y := r.cell(b.columns[0]), r.cell(b.columns[1])
	isText := func() bool {
		return isWord(r.cells[0]) && !noValue.MatchString(r.cells[0]) && (r.width() == 1 || b.separator == ' ' && (r.width() != b.filled || isHeading(x, y) || isHeading(x, "")))
	}
	label := r.summaryWord()
	sumsUp := label != "" && label != b.label // a word that is repeated names a group of rows
	b.label = label
	switch first := slices.IndexFunc(r.cells, func(c string) bool { return c != "" }); {
	case r.line <= b.after, r.isComment() && !b.hashNames, strings.HasPrefix(r.text, "# "), x == "" && y == "":
		return nil
	case len(b.cells)/2+len(b.gaps)+len(b.tail) == MaxRows:
		return &Error{Line: r.line, Msg: "the file has more rows than the limit of 200,000"}
	case isWord(r.cells[first]) && b.headings[r.squeezed()], isWord(x) && b.headings[r.squeezed()]:
		return nil
	case len(b.cells) > 0 && (sumsUp || isText()):
		b.tail = append(b.tail, r)
		return nil
	}
	for _, r := range append(b.tail, r) {
		if err := b.add(r); err != nil {
			return err
		}
	}
	b.tail = b.tail[:0]
	return nil
}

func (b *body) add(r record) error {
	if err := b.checkWidth(r); err != nil {
		return err
	}
	var pair [2]cell
	whole := true
	for k, i := range b.columns {
		var err error
		if pair[k], err = readCell(r, i); err == nil {
			continue
		}
		// Between spaces a cell cannot be empty, so dashes stand for it.
		if text := r.cell(i); !missing.MatchString(text) && (b.separator != ' ' || strings.Trim(text, "-") != "") {
			return err
		}
		whole = false
	}
	if whole {
		b.cells = append(b.cells, pair[:]...)
	} else {
		b.gaps = append(b.gaps, r.line)
	}
	return nil
}

func (b *body) warnings() (all []*Error) {
	isWhole := func(c cell) bool { return !strings.ContainsAny(c.text, ".,eE") }
	if b.counted == b.cells[0].line && len(b.cells) > 2 && !slices.ContainsFunc(b.cells[2:], isWhole) {
		all = append(all, &Error{Line: b.counted, Msg: "this line is read as a row, but it may be a header",
			Hint: "add header = true if it is one, or header = false if it is not"})
	}
	if len(b.gaps) > 0 && b.gaps[0] < b.cells[len(b.cells)-1].line {
		msg := "this row has no value for x or y, and is left out"
		if len(b.gaps) > 1 {
			msg = fmt.Sprintf("%s with no value for x or y are left out, of which this is the first", phrase.Count(len(b.gaps), "row"))
		}
		all = append(all, &Error{Line: b.gaps[0], Msg: msg})
	}
	if len(b.tail) > 0 {
		r, msg := b.tail[0], "the table ends here, and the text after it is left out"
		if word := r.summaryWord(); word != "" {
			msg = fmt.Sprintf("the row %q sums up the others, and is left out", word)
		}
		all = append(all, &Error{Line: r.line, Msg: msg})
	}
	return all
}
