package figure

import (
	"slices"
	"strings"
	"testing"
)

// words lists the texts of a scene's first frame, without their spaces.
func words(t *testing.T, text string) (all []string) {
	t.Helper()
	for _, text := range texts(fromText(t, text).Page(0)) {
		all = append(all, strings.ReplaceAll(text.Run.Plain, " ", ""))
	}
	return all
}

func TestLegendEntries(t *testing.T) {
	const curves = "[[view]]\nkind = 'function'\ncurves = "
	for _, c := range []struct {
		name, scene, entry string
		count              int
	}{
		{"a band that is empty at both ends", "views = ['graph']\n[function]\nexpr = '-log(1 - x^2)'", "∂f", 1},
		{"a dot out of the window", "[function]\nexpr = 'x^2'\n[[view]]\nkind = 'br'\nx = [5, 6]", "(x̄,s̄)", 0},
		{"a dot in the window", "[function]\nexpr = 'x^2'\n[[view]]\nkind = 'br'", "(x̄,s̄)", 1},
		{"a formula", "[function]\nexpr = 'x^2'\n" + curves + "['f', 'x^3-1']", "x³−1", 1},
		{"views of the same curves", "[function]\nexpr = 'x^2'\n" + curves + "['f', 'x']\n" + curves + "['f', 'x']", "f", 1},
		{"views of different curves", "[function]\nexpr = 'x^2'\n" + curves + "['f', 'x']\n" + curves + "['f', '2x']", "f", 2},
	} {
		all := words(t, c.scene)
		if n := len(slices.DeleteFunc(slices.Clone(all), func(s string) bool { return s != c.entry })); n != c.count {
			t.Errorf("%s: %q stands %d times in %q, want %d", c.name, c.entry, n, all, c.count)
		}
	}
}

func TestReadoutsHideRoundingErrors(t *testing.T) {
	for _, text := range []string{
		"views = ['br']\n[function]\nexpr = '3x^2 - 0.6x'\n[params]\nxbar = 0.1\neps = 0",
		"views = ['br']\n[function]\nexpr = '3x^2'\n[params]\nxbar = 0.1\neps = 0.03",
		"[function]\nexpr = 'abs(x - 0.1) + abs(x + 0.3)/3'\n[[view]]\nkind = 'cutting-planes'\nstart = [-3.1, 4.3]",
	} {
		if all := words(t, text); slices.ContainsFunc(all, func(s string) bool { return strings.Contains(s, "10⁻") }) {
			t.Errorf("a rounding error is among %q", all)
		}
	}
}
