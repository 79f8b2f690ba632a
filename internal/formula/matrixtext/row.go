package matrixtext

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"figgen/internal/formula/function"
	"figgen/internal/formula/phrase"
	"figgen/internal/formula/syntax"
)

const (
	rowHint       = "a row [x a b c] says that f(t) = a t^2 + b t + c up to t = x"
	separatorHint = "end each row with ; or a new line"
)

// endRow turns the words read so far into a row.
func (s *scanner) endRow() error {
	words := s.words
	s.words, s.afterComma = s.words[:0], false
	if len(words) == 0 {
		return nil
	}
	at := syntax.Span{Start: words[0].Start, End: words[len(words)-1].End}
	if s.commonFactor(at) {
		return nil
	}
	if s.row == function.MaxPieces {
		return at.Errorf("the matrix has more than the limit of %d pieces", function.MaxPieces)
	}
	if s.firstColumn == 0 && s.row < len(s.cells) {
		return at.Errorf("column 1 is given twice")
	}
	entries, err := s.entries(words, at)
	if err != nil {
		return err
	}
	if s.row == len(s.cells) {
		s.cells = append(s.cells, [columns]syntax.Span{})
	}
	for j, entry := range entries {
		s.cells[s.row][s.firstColumn+j] = entry.Span
	}
	s.row++
	return nil
}

// commonFactor reads the line that a console prints above the rows: "1.0e+03 *",
// or Octave's "Common scale factor is 1000".
func (s *scanner) commonFactor(line syntax.Span) bool {
	number, after := strings.CutSuffix(s.src[line.Start:line.End], "*")
	number, before := strings.CutPrefix(number, "Common scale factor is")
	if len(s.cells) > 0 || !after && !before {
		return false
	}
	factor, err := strconv.ParseFloat(strings.Replace(strings.TrimSpace(number), "10^", "1e", 1), 64)
	if err != nil || !(0 < factor && factor < math.Inf(1)) {
		return false
	}
	s.factor = factor
	return true
}

func (s *scanner) text(w word) string { return s.src[w.Start:w.End] }

// entries groups the words of a row. Spaces are ambiguous: "1 - 2" is one entry
// to MATLAB, and two as old Scilab prints them. So the readings are tried from
// the most entries to the fewest, and the one with the right count is taken.
func (s *scanner) entries(words []word, at syntax.Span) ([]word, error) {
	signs := s.join(words, func(before, w word) bool {
		last, _ := utf8.DecodeLastRuneInString(s.text(before))
		first, _ := utf8.DecodeRuneInString(s.text(w))
		return isOperator(last) || isOperator(first) && !isSign(first)
	})
	if len(signs) == s.width {
		return signs, nil
	}
	most := len(signs)
	sums := s.join(signs, func(_, w word) bool {
		first, size := utf8.DecodeRuneInString(s.text(w))
		second, _ := utf8.DecodeRuneInString(s.text(w)[size:])
		return isSign(first) && syntax.IsSpace(second)
	})
	switch fewest := len(sums); {
	case fewest == s.width:
		return sums, nil
	case fewest < s.width && s.width < most:
		return nil, at.Errorf("the spaces in row %d can be read in more than one way", s.row+1).WithHint("put commas between the entries")
	}
	err := s.wrongCount(sums, at, most)
	if groups := s.join(sums, func(_, _ word) bool { return true }); len(groups) == s.width {
		return groups, nil
	}
	return nil, err
}

// join merges, in place, each word that belongs to the one before it and does
// not follow a comma.
func (s *scanner) join(words []word, belongs func(before, w word) bool) []word {
	joined := words[:1]
	for _, w := range words[1:] {
		if before := &joined[len(joined)-1]; !w.afterComma && belongs(*before, w) {
			before.End = w.End
		} else {
			joined = append(joined, w)
		}
	}
	return joined
}

func isSign(r rune) bool { return r == '-' || r == '+' || r == '−' || r == '–' }
func isOperator(r rune) bool {
	return isSign(r) || r == '*' || r == '/' || r == '^' || r == '·' || r == '×'
}

// wrongCount explains a row whose readings have from len(words) to most entries.
func (s *scanner) wrongCount(words []word, at syntax.Span, most int) error {
	last := words[len(words)-1]
	if text := s.text(last); strings.Count(text, "(") > strings.Count(text, ")") {
		open := last.Start + strings.Index(text, "(")
		return syntax.Span{Start: open, End: open + 1}.Errorf("this parenthesis is never closed")
	}
	found := min(most, max(len(words), s.width))
	err := at.Errorf("row %d has %s and needs %d", s.row+1, phrase.Count(found, "number"), s.width)
	switch {
	case found < s.width:
		return err.WithHint(rowHint)
	case slices.ContainsFunc(words[1:], func(w word) bool { return !w.afterComma }) && syntax.WithDecimalHint(err, s.src, at).Hint != "":
		return err
	case found%s.width == 0:
		return err.WithHint(separatorHint)
	}
	return err.WithHint("put commas between the entries, or parentheses round one that has spaces")
}
