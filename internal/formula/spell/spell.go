// Package spell guesses what was meant by a misspelt word or number.
package spell

import (
	"regexp"
	"strings"
	"unicode/utf8"
)

// longestWord is the length in bytes beyond which a word gets no suggestion.
const longestWord = 64

// Nearest returns the candidate that word is most likely a misspelling of, if
// any is close. Letter case is ignored, and the order of the candidates does
// not matter.
func Nearest(word string, candidates []string) (string, bool) {
	if len(word) > longestWord {
		return "", false
	}
	typed := []rune(strings.ToLower(word))
	best, least := "", tolerance(len(typed))
	for _, candidate := range candidates {
		if extra := utf8.RuneCountInString(candidate) - len(typed); max(extra, -extra) > least {
			continue
		}
		meant := []rune(strings.ToLower(candidate))
		// Words with nothing in common are not close, however short they are.
		d := Distance(typed, meant)
		if d < max(len(typed), len(meant)) && (d < least || d == least && (best == "" || candidate < best)) {
			best, least = candidate, d
		}
	}
	return best, best != ""
}

// tolerance is the most slips that are believed of a word of n letters. With two,
// a short word is often another word: epigraph is not eps-graph.
func tolerance(n int) int { return 1 + min(n/9, 1) + n/14 }

var tightComma = regexp.MustCompile(`(?:^|[\s(\[{])[-+−]?(\d+,\d+)[^\d,.]*(?:,\s|[)\]}]|$)`)

// DecimalComma finds what looks like a decimal in a list whose other commas have
// a space after them, as 0,5 in [0,5, 1], and returns its bytes.
func DecimalComma(list string) (start, end int, found bool) {
	const reach = 1000 // bytes; enough for anything typed by hand
	list = list[:min(len(list), reach)]
	m := tightComma.FindStringSubmatchIndex(list)
	if m == nil || !strings.Contains(list, ", ") {
		return 0, 0, false
	}
	return m[2], m[3], true
}

// Distance counts the insertions, deletions, changes and swaps of neighbours
// that turn a into b.
func Distance(a, b []rune) int {
	n := len(b) + 1
	rows := make([]int, 3*n)
	older, old, row := rows[:n], rows[n:2*n], rows[2*n:]
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			row[j+1] = min(old[j], old[j+1], row[j]) + 1
			if a[i] == b[j] {
				row[j+1] = old[j]
			} else if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
