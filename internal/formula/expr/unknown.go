package expr

import (
	"slices"
	"strings"

	"figgen/internal/formula/spell"
)

// Unknown returns the error for a name that is neither built in nor one of
// known, with the best guess at what was meant.
func Unknown(name Name, known []string) *Error {
	word := span{0, len(name.Text)}.quote(name.Text)
	err := span{name.Start, name.End}.errorf("unknown name %s", word)
	known = slices.Concat(known, words(), []string{"x"})
	if name.planar && slices.Contains([]string{"z", "x3", "x_3"}, word) {
		return span{name.Start, name.End}.errorf("unknown name %s: it would be a third variable", word).hint(thirdVariableHint)
	}
	if word == "y" {
		return err.hint("after a heading of one variable y is a parameter; for two variables begin with f(x, y) =")
	}
	if word == "ex" { // as eˣ is copied from a PDF file
		return err.hint("for a power write e^x")
	}
	if factors := splitName(word, known); factors != "" {
		return err.hint("for a product write %s", factors)
	}
	if power, ok := strings.CutPrefix(word, "x"); ok && len(power) == 1 && '2' <= power[0] && power[0] <= '9' {
		return err.hint("for a power write x^%s", power)
	}
	// A single letter is a name of its own, unless only its case differs.
	if nearest, ok := spell.Nearest(word, known); ok && (len(word) > 1 || strings.EqualFold(word, nearest)) {
		return err.hint("did you mean %s?", nearest)
	}
	if name.planar && !name.Called {
		return err.hint("the variables are x and y; give a parameter its value in [params]")
	}
	if name.Called {
		return err.hint("give the function in [define], or the parameter in [params]")
	}
	return err.hint("the variable is x; give a parameter its value in [params]")
}

// splitName writes word as two known names with a space between, if it can.
func splitName(word string, known []string) string {
	for i := range word {
		if i > 0 && slices.Contains(known, CanonicalName(word[:i])) && slices.Contains(known, CanonicalName(word[i:])) {
			return word[:i] + " " + word[i:]
		}
	}
	return ""
}
