package data

// The layout of a file is read from its first rows: what parts the cells, which
// rows are the body of the table, and how the header lines up with them.

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// A shape tells where the body of a table starts.
type shape struct {
	first, header int // indexes of the body's first row, and of the nearest row of words above it or -1
	width         int
	body          []record
}

// shapeOf takes for the body the rows of the width that holds the most numbers, since a solver's banner has some too.
func shapeOf(lead []record) (s shape) {
	total, most := map[int]int{}, map[int]int{}
	for _, r := range lead {
		if w, n := r.width(), r.numbers(); !r.isComment() {
			if total[w], most[w] = total[w]+n, max(most[w], n); total[w] >= total[s.width] && n > 0 {
				s.width = w
			}
		}
	}
	s.first = slices.IndexFunc(lead, func(r record) bool {
		return !r.isComment() && r.width() == s.width && 2*r.numbers() >= most[s.width]
	})
	s.first, s.header = max(s.first, 0), -1
	for i, r := range lead {
		switch {
		case i < s.first && !isNumber(r.cells[0]) && (r.width() > 1 || s.width == 2):
			s.header = i
		case i >= s.first && !r.isComment() && 2*r.numbers() >= max(most[s.width], 1):
			s.body = append(s.body, r)
		}
	}
	return s
}

// lengths lists the distinct numbers of cells in the body and the header.
func lengths(lead []record) (all []int) {
	s := shapeOf(lead)
	for i, r := range lead {
		if i == s.header && r.width() > 1 || !r.isComment() && r.numbers() > 0 && len(r.cells) > 1 {
			all = append(all, len(r.cells))
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// linedUp tells tabs or bars that line columns up from those that part cells, which may be empty.
func (s sheet) linedUp() sheet {
	runs, blanks := sheet{s.text, s.separator, true}, sheet{text: s.text, separator: ' '}
	lead, loose := s.lead(), blanks.lead()
	if len(lengths(lead)) > 1 && len(lengths(runs.lead())) == 1 && s.separator == '\t' && slices.ContainsFunc(lead, record.hasGap) {
		return runs
	}
	own, other := shapeOf(lead), shapeOf(loose)
	if other.body == nil || slices.ContainsFunc(other.body, func(r record) bool { return r.width() != other.width || slices.Contains(r.cells, "|") }) {
		return s
	}
	fits := other.header >= 0 && len(loose[other.header].words()) == other.width
	if own.header >= 0 && len(lengths(lead)) == 1 && lead[own.header].width() == own.width && own.width < other.width && !fits {
		return s // the spaces are inside a note
	}
	joined := func(cell string) bool { // several numbers in one cell
		fields := strings.Fields(cell)
		return len(fields) > 1 && !isNumber(cell) && isNumber(fields[0]) && isNumber(fields[1])
	}
	if slices.ContainsFunc(lead, func(r record) bool { return slices.ContainsFunc(r.cells, joined) }) ||
		own.header >= 0 && fits && lead[own.header].width() < own.width && own.width == other.width {
		return blanks
	}
	return s
}

// words gives the cells of a header between spaces, without the mark of a comment.
func (r record) words() []string {
	if r.cells[0] == "#" || r.cells[0] == "%" {
		return r.cells[1:r.width()]
	}
	return r.cells[:r.width()]
}

// wideGap parts headers that hold single spaces.
var wideGap = regexp.MustCompile(`\s+\|\s+|\s{2,}|\t`)

// alignHeader puts each cell of the header over its column, and counts the first columns that hold the names of the rows.
func alignHeader(lead []record, separator rune) (rowNames int) {
	s := shapeOf(lead)
	if s.body == nil {
		return 0
	}
	for i := range lead[:s.first] { // the header may have a row of units under it
		if h := &lead[i]; i == s.header || i == s.header-1 && !h.isComment() && h.width() == s.width-1 && h.width() > 1 {
			s.align(h, separator)
		} else if words := strings.Fields(strings.TrimLeft(h.text, "#%")); i == s.first-1 && s.header < 0 && h.isComment() && h.width() == 1 && len(words) == s.width {
			h.cells = words // numpy writes a header as it is given, whatever parts the cells
		}
	}
	s.nameIndex(lead[:s.first], separator)
	// A row of units may have an empty cell too, under a header that has none.
	for _, r := range lead[:s.first] {
		if r.width() >= s.width && !r.isComment() {
			if rowNames = slices.IndexFunc(r.cells, func(c string) bool { return c != "" && !unnamed.MatchString(c) }); rowNames <= 0 {
				return 0
			}
		}
	}
	if rowNames > 0 && s.body[0].cell(rowNames-1) == "" {
		return 0
	}
	return rowNames
}

// nameIndex moves a word that stands alone under the header into its empty first cell. So pandas writes the name of an index.
func (s shape) nameIndex(above []record, separator rune) {
	if len(above) < 2 {
		return
	}
	name := above[len(above)-1]
	if name.width() > 1 || name.isComment() || !isWord(name.cells[0]) {
		return
	}
	for i, h := range above[:len(above)-1] {
		if h.width() == s.width && h.cells[0] == "" {
			h.cells[0] = name.cells[0]
			return
		} else if separator == ' ' && i == s.header && h.width() == s.width-1 && strings.HasPrefix(h.text, " ") {
			above[i].cells = slices.Insert(h.cells, 0, name.cells[0])
		}
	}
}

// unnamed is what pandas calls an empty header cell, once it has read and written a file again.
var unnamed = regexp.MustCompile(`^Unnamed: \d+(\.\d+)?$`)

func (s shape) align(h *record, separator rune) {
	row := s.body[0]
	indent := len(h.text) - len(strings.TrimLeftFunc(h.text, unicode.IsSpace))
	bare := indent > strings.Index(row.text, row.cells[0]) // nothing stands over the first column
	if cells := wideGap.Split(strings.TrimSpace(strings.TrimLeft(h.text, "#%")), -1); separator == ' ' && !strings.Contains(h.text, `"`) &&
		(len(cells) == s.width && h.width() > s.width || len(cells) == s.width-1 && bare && !h.isComment()) {
		h.cells = cells
	}
	if (len(h.cells) == s.width-1 || separator == ' ' && h.width() == s.width-1) &&
		!h.isComment() && (h.width() > 1 || separator == ' ') && s.startsWithNames(separator) {
		h.cells = slices.Insert(h.cells, 0, "")
	}
}

// startsWithNames reports whether rows that have one cell more than their header have it at the left.
// It could also be a note at the right, or the second half of a number that a comma has split.
func (s shape) startsWithNames(separator rune) bool {
	seen := map[string]bool{}
	for _, r := range s.body {
		name, last := r.cells[0], r.cell(s.width-1)
		switch {
		case len(r.cells) < s.width, seen[name], isNumber(name) && !isDigits(name):
			return false
		case !isNumber(name), strings.HasPrefix(r.text, `"`) && !strings.HasSuffix(r.text, `"`), separator == ' ':
		case separator == ',' && !strings.Contains(s.body[0].cells[1], ".") && !strings.HasPrefix(r.text, `"`):
			return false
		case s.width == 3 && last != "" && !isNumber(last) && !noValue.MatchString(last):
			return false
		}
		seen[name] = true
	}
	return true
}

// countsColumns reports whether cells are 0, 1, 2 and so on, as pandas heads the columns of an array.
func countsColumns(cells []string) bool {
	for i, c := range cells {
		if c != strconv.Itoa(i) {
			return false
		}
	}
	return len(cells) > 0
}

// nameCountedColumns turns a first row 0, 1 into a header, where an index shows that it is one.
func nameCountedColumns(lead []record) (found bool) {
	if len(lead) < 2 {
		return false
	}
	h, n := &lead[0], lead[0].width()
	if n == lead[1].width()-1 && countsColumns(h.cells[:n]) && strings.HasPrefix(h.text, " ") {
		h.cells, n = slices.Insert(h.cells, 0, ""), n+1
	}
	return h.cells[0] == "" && countsColumns(h.cells[1:n]) && lead[1].cells[0] != ""
}
