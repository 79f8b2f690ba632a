package data

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"iter"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"figgen/internal/scene/source"
)

// leadRows is how many rows are looked at to find the separator and the header.
const leadRows = 100

// A record is a row of the file that is not empty.
type record struct {
	line  int
	text  string
	cells []string
}

func (r record) cell(i int) string {
	if i >= len(r.cells) {
		return ""
	}
	return r.cells[i]
}

// isComment reports whether the line starts with % or #, and not with a spreadsheet's #N/A or ###.
func (r record) isComment() bool {
	first := r.cells[0]
	return strings.HasPrefix(first, "%") || strings.HasPrefix(first, "#") &&
		(!noValue.MatchString(first) || r.width() == 1 || strings.HasPrefix(r.text, first+" ") && strings.Trim(first, "#") == "")
}

// isRule reports whether the line is only drawn, as between a header and its rows.
func (r record) isRule() bool {
	return strings.Trim(r.text, "-=_─━+┼|│:*,; \t") == "" && utf8.RuneCountInString(slices.MaxFunc(r.cells, func(a, b string) int { return len(a) - len(b) })) > 1
}

func (r record) numbers() (n int) {
	for _, c := range r.cells {
		if isNumber(c) {
			n++
		}
	}
	return n
}

// hasGap reports whether an empty cell stands between two others.
func (r record) hasGap() bool {
	return slices.Contains(r.cells[slices.IndexFunc(r.cells, func(c string) bool { return c != "" }):r.width()], "")
}

// squeezed is the line without its padding.
func (r record) squeezed() string { return strings.Join(strings.Fields(r.text), "") }

// width counts the cells up to the last that is not empty.
func (r record) width() int {
	n := len(r.cells)
	for n > 0 && r.cells[n-1] == "" {
		n--
	}
	return n
}

// A sheet is the text of a file, and what parts its cells.
type sheet struct {
	text      string
	separator rune // a space stands for any run of spaces and tabs
	runs      bool // a run of tabs counts as one
}

// separators are in order of preference: a comma may be a decimal mark, and a space mere padding.
const separators = "\t;|, "

// declaration is the first line by which Excel is told the separator.
var declaration = regexp.MustCompile(`^(?i)"?sep=([\t;|, ])"?\n`)

func newSheet(content []byte, decimal string) (sheet, error) {
	if len(content) > MaxFileSize {
		return sheet{}, &Error{Msg: errTooLarge.Error()}
	}
	text := source.Decode("", content).Text
	if strings.Contains(text, "\x00") {
		return sheet{}, &Error{Msg: "the file is not text", Hint: "save the spreadsheet as CSV"}
	}
	n := 0
	for line := range strings.Lines(text) {
		if n++; len(line) > maxLine {
			return sheet{}, &Error{Line: n, Msg: fmt.Sprintf("the line is longer than the limit of %d KiB", maxLine>>10)}
		}
	}
	if m := declaration.FindStringSubmatch(text); m != nil {
		return sheet{text: text[len(m[0])-1:], separator: rune(m[1][0])}, nil
	}
	// The first separator wins that does about as well as any other.
	var scores []int
	for _, separator := range separators {
		scores = append(scores, sheet{text: text, separator: separator}.score())
	}
	if decimal == "," && !strings.Contains(text, `",`) && !strings.Contains(text, `,"`) {
		scores[strings.IndexByte(separators, ',')] = 0
	}
	best := slices.Max(scores)
	s := sheet{text: text, separator: ','}
	if i := slices.IndexFunc(scores, func(score int) bool { return 2*score > best }); i >= 0 {
		s.separator = rune(separators[i])
	}
	if s.separator == '\t' || s.separator == '|' {
		s = s.linedUp()
	}
	return s, nil
}

// score counts the first rows that have a number and another cell.
func (s sheet) score() (n int) {
	for _, r := range s.lead() {
		if len(r.cells) > 1 && (s.separator != ' ' || !r.isComment()) && slices.ContainsFunc(r.cells, isNumber) {
			n++
		}
	}
	return n
}

func (s sheet) lead() (lead []record) {
	for r, err := range s.records() {
		if err != nil || len(lead) == leadRows {
			break
		}
		lead = append(lead, r)
	}
	return lead
}

// records yields the rows that are not empty. It ends after an error.
func (s sheet) records() iter.Seq2[record, error] {
	return func(yield func(record, error) bool) {
		text := s.text
		if s.separator == ' ' {
			text = strings.ReplaceAll(text, "\t", " ")
		}
		reader := csv.NewReader(strings.NewReader(text))
		reader.Comma, reader.FieldsPerRecord, reader.TrimLeadingSpace = s.separator, -1, s.separator != '\t'
		for {
			start := reader.InputOffset()
			cells, err := reader.Read()
			if errors.Is(err, io.EOF) {
				return
			}
			r := record{text: strings.Trim(s.text[start:reader.InputOffset()], "\n")}
			if fault, ok := errors.AsType[*csv.ParseError](err); ok {
				// A stray quote within one line, as in 5" pipe, can hide no other row.
				r.line, cells = fault.StartLine, s.lenient(r.text)
				if cells == nil {
					yield(r, &Error{Line: r.line, Msg: "a quote opens a cell, and does not close it"})
					return
				}
			} else {
				r.line, _ = reader.FieldPos(0)
			}
			for _, cell := range cells {
				cell = strings.TrimSpace(cell)
				if number := strings.TrimRight(cell, "|:"); number != cell && s.separator == ' ' && isNumber(number) { // solvers count 1: or 1|
					cell = number
				}
				if cell != "" || !s.runs {
					r.cells = append(r.cells, cell)
				}
			}
			if r.width() > 0 && !r.isRule() && !yield(r, nil) {
				return
			}
		}
	}
}

// lenient reads a single line whose quotes break the rules, and gives nil for several.
func (s sheet) lenient(line string) []string {
	if strings.Contains(line, "\n") {
		return nil
	}
	if strings.HasPrefix(line, `#"`) || strings.HasPrefix(line, `%"`) { // the mark belongs to the first cell
		line = `"` + line[:1] + line[2:]
	}
	if s.separator == ' ' {
		line = strings.ReplaceAll(line, "\t", " ")
	} else { // lazy quotes would run on past a quote that has padding after it
		line = padded.ReplaceAllString(line, `"`)
	}
	reader := csv.NewReader(strings.NewReader(line))
	reader.Comma, reader.LazyQuotes, reader.TrimLeadingSpace = s.separator, true, s.separator != '\t'
	cells, _ := reader.Read() // lazy quotes cannot fail
	return cells
}

var padded = regexp.MustCompile(`" +`)
