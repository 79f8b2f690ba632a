// Package spell guesses which word a misspelt one was meant to be.
package spell

import (
	"slices"
	"strings"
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
	best, least := "", max(1, (len(typed)+1)/3)+1
	for _, candidate := range slices.Sorted(slices.Values(candidates)) {
		if len(candidate) > longestWord {
			continue
		}
		meant := []rune(strings.ToLower(candidate))
		// Words with nothing in common are not close, however short they are.
		if d := Distance(typed, meant); d < least && d < max(len(typed), len(meant)) {
			best, least = candidate, d
		}
	}
	return best, best != ""
}

// Distance counts the insertions, deletions, changes and swaps of neighbours
// that turn a into b.
func Distance(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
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
