package data

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"figgen/internal/scene/source"
)

// A table is where the points lie in a file.
type table struct {
	columns [2]int // of x and y, from 0
	after   int    // the line of the last heading, or 0
	width   int    // the cells of the header, or else of the first row
	filled  int    // those that are not empty, in a header that names x or y, or else in the first row

	separator rune
	headings  map[string]bool // squeezed, to know them when they are repeated
	counted   int             // the line of a first row 0, 1 that may be a header, or 0
	hashNames bool            // the rows have names such as #1, which are no comments
}

var axisKeys = [2]string{"x", "y"}

// checkWidth refuses a row that a separator inside a cell has shifted, as 1,5 or 1,000 does.
func (t *table) checkWidth(r record) error {
	separator := t.separator
	if t.width == 0 {
		t.width = len(r.cells)
	}
	if t.filled == 0 {
		t.filled = r.width()
	}
	if separator == ' ' && r.width() < t.filled { // nothing shows which cell is missing
		return &Error{Line: r.line, Msg: fmt.Sprintf("this row has %d cells, and the first has %d", r.width(), t.filled),
			Hint: "put a header that holds a space in quotes, or part the cells with semicolons"}
	}
	short := t.after == 0 && len(r.cells) < t.width && r.cell(max(t.columns[0], t.columns[1])) != ""
	if (separator == ',' || separator == ' ') && (r.width() > t.width || short) {
		return &Error{Line: r.line, Msg: fmt.Sprintf("this row has %d cells, and the first has %d", r.width(), t.width),
			Hint: fmt.Sprintf("put a cell that holds %q in quotes, or part the cells with semicolons", separator)}
	}
	return nil
}

func findTable(lead []record, separator rune, o Options) (*table, error) {
	t, header, chosen := &table{separator: separator, headings: map[string]bool{}}, -1, [2]Column{o.X, o.Y}
	rowNames := 1
	if (o.Header == nil || *o.Header) && nameCountedColumns(lead) {
		header = 0
	} else {
		rowNames = alignHeader(lead, separator)
	}
	if chosen[0].Header != "" || chosen[1].Header != "" {
		var err error
		if header, err = namedHeader(lead, chosen); err != nil {
			return nil, err
		}
		// Between spaces the mark of a comment is a cell, but it heads no column unless the rows have one for it.
		if h := &lead[header]; separator == ' ' && (h.cells[0] == "#" || h.cells[0] == "%") && h.width() > widthOfNumbers(lead[header+1:]) {
			h.cells = h.cells[1:]
			if header, err = namedHeader(lead, chosen); err != nil {
				return nil, err
			}
		}
		t.filled = lead[header].width()
	}
	if err := t.choose(lead, header, chosen, rowNames); err != nil {
		return nil, err
	}
	isPoint := func(r record) bool { return isNumber(r.cell(t.columns[0])) && isNumber(r.cell(t.columns[1])) }
	t.hashNames = !slices.ContainsFunc(lead, func(r record) bool { return isPoint(r) && !r.isComment() }) &&
		slices.ContainsFunc(lead, func(r record) bool { return isPoint(r) && r.cells[0] != "#" && strings.HasPrefix(r.cells[0], "#") })
	last := t.lastHeading(lead, header)
	if i := slices.IndexFunc(lead[last+1:], func(r record) bool { return !r.isComment() }); i >= 0 && header < 0 &&
		(last < 0 || lead[last].cell(t.columns[0]) == "" || lead[last].cell(t.columns[1]) == "") {
		if r := lead[last+1+i]; o.Header == nil && countsColumns(r.cells[:r.width()]) {
			t.counted = r.line
		} else if o.Header != nil && *o.Header {
			last += 1 + i
		}
	}
	if last >= 0 {
		h := lead[last]
		t.after, t.width = h.line, max(len(h.cells), len(lead[max(header, last-1, 0)].cells))
		if header < 0 && h.isComment() && (separator == ' ' || len(strings.Fields(h.text)) > len(h.cells)+1) { // its words are no columns
			t.width = 0
		}
	}
	for _, r := range lead[:last+1] {
		t.headings[r.squeezed()] = true
	}
	return t, nil
}

// choose finds the columns of x and y.
func (t *table) choose(lead []record, header int, chosen [2]Column, rowNames int) error {
	used := usedColumns(lead)
	for k, c := range chosen {
		switch {
		case c.Header != "":
			found := columnsCalled(lead[header], c.Header)
			if len(found) > 1 {
				return &Error{Line: lead[header].line, Key: axisKeys[k], Hint: "give the column's number",
					Msg: fmt.Sprintf("columns %d and %d are both called %q", found[0]+1, found[1]+1, source.Brief(c.Header))}
			}
			t.columns[k] = found[0]
		case c.Number == 0 && k < len(used):
			t.columns[k] = used[k]
		case c.Number == 0:
			return &Error{Msg: "the file needs two columns of numbers", Hint: "part them with commas, semicolons or tabs"}
		case !slices.Contains(used, c.Number-1):
			return &Error{Key: axisKeys[k], Msg: fmt.Sprintf("the file has nothing in column %d", c.Number), Hint: "columns count from 1"}
		default:
			t.columns[k] = c.Number - 1
		}
	}
	// The names of the rows are x only where the other choice leaves nothing else.
	if i := slices.Index(used, rowNames); i > 0 && len(used) > i+1 && (chosen[0] == Column{} || t.columns[0] >= rowNames) && (chosen[1] == Column{} || t.columns[1] != used[i]) {
		for k, c := range chosen {
			if c == (Column{}) {
				t.columns[k] = used[i+k]
			}
		}
	}
	if k := slices.Index(chosen[:], Column{}); k >= 0 && t.columns[0] == t.columns[1] {
		return &Error{Key: axisKeys[1-k], Msg: "x and y are the same column", Hint: "give " + axisKeys[k] + " too"}
	}
	return nil
}

// widthOfNumbers is that of the first row that starts with a number, or 0.
func widthOfNumbers(rows []record) int {
	if i := slices.IndexFunc(rows, func(r record) bool { return isNumber(r.cells[0]) }); i >= 0 {
		return rows[i].width()
	}
	return 0
}

// lastHeading finds the last row that is a title, a header or a row of units,
// at or after the header if that is known. A row that has a number for x, or
// that stands for a missing one, is never passed over.
func (t *table) lastHeading(lead []record, header int) int {
	last := header
	for i := header + 1; i < len(lead); i++ {
		x, y := lead[i].cell(t.columns[0]), lead[i].cell(t.columns[1])
		switch {
		case isNumber(x) && (y != "" || last >= 0 && lead[i].width() > 1) && (!lead[i].isComment() || t.hashNames) && !t.isBanner(lead, i), header >= 0 && i > header+1 && lead[i].width() > 1:
			return last
		case isHeading(x, y):
			last = i
		}
	}
	return last
}

// isBanner reports whether a row between spaces stands above the header, as "n = 2" does in a solver's log.
func (t *table) isBanner(lead []record, i int) bool {
	return t.separator == ' ' && isWord(lead[i].cells[0]) && i < shapeOf(lead).header
}

// usedColumns lists the columns that are not empty, so that a table need not start at the left.
func usedColumns(lead []record) (used []int) {
	for _, r := range lead {
		if slices.IndexFunc(r.cells, func(c string) bool { return c != "" }) == r.width()-1 && !slices.ContainsFunc(r.cells, isNumber) {
			continue // a title
		}
		for i, c := range r.cells {
			if c != "" {
				used = append(used, i)
			}
		}
	}
	slices.Sort(used)
	return slices.Compact(used)
}

// namedHeader finds the first row of several cells that has the chosen headers.
func namedHeader(lead []record, chosen [2]Column) (int, error) {
	lacks := func(r record, c Column) bool {
		return c.Header != "" && (r.width() < 2 || columnsCalled(r, c.Header) == nil)
	}
	if i := slices.IndexFunc(lead, func(r record) bool { return !lacks(r, chosen[0]) && !lacks(r, chosen[1]) }); i >= 0 {
		return i, nil
	}
	k := 0
	if chosen[0].Header == "" || slices.ContainsFunc(lead, func(r record) bool { return !lacks(r, chosen[0]) }) {
		k = 1
	}
	return 0, &Error{Key: axisKeys[k], Msg: fmt.Sprintf("no column is called %q", source.Brief(chosen[k].Header)),
		Hint: "write a header as the file has it, or a column's number"}
}

// columnsCalled lists the columns with just that header, or else with it in any letter case.
func columnsCalled(header record, name string) (found []int) {
	plain := func(s string) string {
		return norm.NFC.String(strings.Join(strings.Fields(strings.TrimLeft(s, "#")), " "))
	}
	commented := func(a, b string) bool { return strings.EqualFold(strings.TrimLeft(a, "% "), b) }
	for _, same := range []func(a, b string) bool{func(a, b string) bool { return a == b }, strings.EqualFold, commented} {
		for i, c := range header.cells {
			if c != "" && same(plain(c), plain(name)) {
				found = append(found, i)
			}
		}
		if found != nil {
			break
		}
	}
	return found
}
