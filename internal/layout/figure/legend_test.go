package figure

import (
	"slices"
	"strings"
	"testing"

	"figgen/internal/layout/page"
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

func TestTextsPrintTheValuesOfTheirOwnFrame(t *testing.T) {
	const sweep = "sweep = { over = 'n', values = [1, 2, 3] }\n[[view]]\nkind = 'function'\n"
	for _, c := range []struct {
		keys string
		want [3]string // once in each frame, and so once on the sheet
	}{
		{`curves = [{ f = 'a x', for.a = [1, 2, 3], when = 'a <= n', label = '$\val{n}$ lines' }]`, [3]string{"1lines", "2lines", "3lines"}},
		{`curves = ['x', { f = 'n x^2', when = 'n >= 2', label = 'bend $\val{2n}$' }]`, [3]string{"bend–", "bend4", "bend6"}},
		{`points = [{ at = ['n', 0], label = 'slope $\val{(n^2 - 4)/(n - 2)}$' }]`, [3]string{"slope3", "slope–", "slope5"}},
		{`points = [{ at = ['n', 0], label = 'sine $\val{sin(n pi/2)}$' }]`, [3]string{"sine1", "sine0", "sine−1"}},
	} {
		f := fromText(t, sweep+c.keys)
		times := func(p *page.Page, text string) (n int) {
			for _, drawn := range texts(p) {
				if strings.ReplaceAll(drawn.Run.Plain, " ", "") == text {
					n++
				}
			}
			return n
		}
		for k, want := range c.want {
			if times(f.Page(k), want) != 1 || times(f.Page(k), c.want[(k+1)%3]) != 0 || times(f.Sheet(), want) != 1 {
				t.Errorf("%s: frame %d reads %q, and the sheet %q", c.keys, k, plainTexts(f.Page(k)), plainTexts(f.Sheet()))
			}
		}
	}
}
