package expr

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
		if d := distance(typed, meant); d < least && d < max(len(typed), len(meant)) {
			best, least = candidate, d
		}
	}
	return best, best != ""
}

// distance counts the insertions, deletions, changes and swaps of neighbours
// that turn a into b.
func distance(a, b []rune) int {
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

// Unknown returns the error for a name that env does not know, with the best
// guess at what was meant.
func Unknown(name Name, env Env) *Error {
	word := span{0, len(name.Text)}.quote(name.Text)
	err := span{name.Start, name.End}.errorf("unknown name %s", word)
	known := append(Builtins(), "x")
	if lister, ok := env.(interface{ Names() []string }); ok {
		known = append(known, lister.Names()...)
	}
	isKnown := func(name string) bool {
		_, isParam := env.Param(name)
		return isParam || slices.Contains(known, name)
	}
	if factors := splitName(word, isKnown); factors != "" {
		return err.hint("for a product write %s", factors)
	}
	if power, ok := strings.CutPrefix(word, "x"); ok && len(power) == 1 && '2' <= power[0] && power[0] <= '9' {
		return err.hint("for a power write x^%s", power)
	}
	// A single letter is a name of its own, unless only its case differs.
	if nearest, ok := Nearest(word, known); ok && (len(word) > 1 || strings.EqualFold(word, nearest)) {
		return err.hint("did you mean %s?", nearest)
	}
	if name.Called {
		return err.hint("give the function in [define], or the parameter in [params]")
	}
	return err.hint("the variable is x; give a parameter its value in [params]")
}

// splitName writes word as two known names with a space between, if it can.
func splitName(word string, isKnown func(string) bool) string {
	for i := range word {
		if i > 0 && isKnown(CanonicalName(word[:i])) && isKnown(CanonicalName(word[i:])) {
			return word[:i] + " " + word[i:]
		}
	}
	return ""
}
