package scene

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestFormOfAProblem(t *testing.T) {
	got := refusal(t, `[function]
pieces = [
  { on = "x <= 2", f = "x^2 - 2x" },
  { on = "2 <= x <= 3", f = "2x - 5" },
]`).Error()
	want := `mine.toml:4:30: f jumps from 0 to -1 at x = 2, so it is not convex
  4 |   { on = "2 <= x <= 3", f = "2x - 5" },
    |                             ^^^^^^^^
  hint: "2x - 4" would join the pieces`
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

// Each scene has one fault, which must give one problem and no other.
func TestOneFault(t *testing.T) {
	const (
		aView  = abs + "[[view]]\nkind = 'primal'\n"
		aSweep = abs + "[sweep]\nover = 'xbar'\n"
		moving = aSweep + "from = 1\nto = 2\n"
		output = abs + "[output]\n"
	)
	for _, c := range []struct{ text, at, says string }{
		{"", "1:1", "function is missing"},
		{"expr = 'x'", "1:1", "expr belongs in [function]"},
		{"[function]", "1:1", "needs one of expr, pieces, plq and csv"},
		{"[funtion]\nexpr = 'x'", "1:1", "did you mean function?"},
		{"[function]\nexrp = 'mu x'\n[params]\nmu = 1", "2:1", "did you mean expr?"},
		{abs + "plq = [[inf, 0, 0, 0]]", "3:1", "given twice, by expr and by plq"},
		{abs + "nonconvex = 'true'", "3:14", "true or false"},
		{"function.pieces = [{ f = 'x' }]", "1:20", "on is missing"},
		{"function.pieces = ['0 if x < 0']", "1:21", "in braces"},
		{"function.pieces = [{ if = 'x < 0', f = 'x' }]", "1:22", "the keys here are on, f"},
		{"[function.pieces]\non = 'x < 0'\n[function.pieces]", "3:1", "[[function.pieces]]"},
		{"function.plq = [inf, 1, 0, 0]", "1:16", "brackets of its own"},
		{"function.plq = [[inf, 0,5, 0, 0]]", "1:17", "not a comma"},
		{"function.pieces = []", "1:19", "empty"},

		{`function = "\frac{é}{2} + \\abs(x) + )"`, "1:38", "closes nothing"},
		{"function.plq = '''\n0 1 0 0\n2 0 oops 0\ninf 0 0 inf'''", "3:5", "unknown name oops"},
		{"function.plq = '''\n2 1 0 0\n  1 1 0 0\ninf 0 0 inf'''", "3:3", "must increase"},
		{`function.plq = "0 1 0 0\n2 0 1 0\ninf 0 0.5 1"`, "1:35", "the slope falls from 1 to 0.5 at x = 2"},
		{"function.plq = [[0, 0, 0, 0],\n[inf, -1, 0, 0]]", "2:1", "concave on [0, inf)"},
		{"function.plq = [[0, 0, 0, 0], [inf, inf, 0, 0]]", "1:37", "must be finite"},
		{"function = 'min(x^2, 1)'", "1:13", "nonconvex = true"},
		{"views = ['br']\n[function]\nexpr = 'min(x^2, 1)'\nnonconvex = true", "3:9", "even with nonconvex"},
		{"function.pieces = [{on='x<=0', f='x^2/3 + 1/3'},\n{on='x>=0', f='x^2/3 + x'}]", "2:16", `"x^2/3 + x + 1/3" would join`},
		{"function.pieces = [{on='x<=0', f='exp(x)'},\n{on='x>=0', f='x+2'}]", "2:16", "jumps from 1 to 2 at x = 0"},
		{"function.pieces = [{on='x<=0', f='exp(x)'},\n{on='x>=1', f='exp(x)'}]", "2:16", "undefined between 0 and 1"},
		{"function = 'g'\n[define.g]\npieces = [{on='x<=0', f='0'},\n{on='x>=0', f='-x'}]", "4:16", "the slope falls"},
		{"function = 'a x^2'\nsweep = { over = 'a', values = [1, -2, -3] }", "1:13", "(when a = -2)"},
		{"function = '-log(x)'", "1:1", "xbar = 0 is outside the domain (0, inf)"},
		{"function = '-log(x)'\nparams.xbra = 1", "2:8", "did you mean xbar?"},
		{"function = '-log(x)'\nsweep = { over = 'xbar', from = -3, to = -1 }", "2:19", "no frame is inside"},

		{"function = 'mu x^2'\nparams.muu = 1", "1:13", "did you mean muu?"},
		{"function = 'g'\ndefine = { g = 'h', h = 'g(2x)' }", "2:26", "g → h → g"},
		{abs + "[params]\neps = 'lambda'\nlambda = 'eps'", "5:11", "cycle"},
		{abs + "[define]\ng = 'x'", "4:1", "nothing uses g"},
		{"function = 'g'\ndefine.g = 'x'\nparams.g = 1", "3:8", "cannot be a parameter too"},
		{abs + "[params]\npi = 3", "4:1", "reserved"},
		{abs + "[params]\nlower = 3", "4:1", "reserved"},
		{abs + "[params]\nmy-rate = 3", "4:1", "cannot use"},
		{abs + "[params]\nframes = 3", "4:1", "belongs in [sweep]"},
		{abs + "[params]\neps = -1", "4:7", "at least 0"},
		{abs + "[params]\neps = nan", "4:7", "not a number"},
		{abs + "[params]\nxbar = inf", "4:8", "finite"},
		{"views = 'br'\n" + abs + "[params]\nlambda = 0", "5:10", "more than 0"},
		{"views = 'br'\n" + abs + "[params]\nsubgradient = 'lowr'", "5:16", "did you mean lower?"},
		{abs + "[params]\neps = 'subgradient'", "4:8", "only when it is a number"},
		{moving + "[params]\neps = '1.5 - xbar'", "8:8", "(when xbar = 1.51"},

		{aSweep + "from = 1", "3:1", "both from and to"},
		{aSweep + "form = 1\nto = 2", "5:1", "did you mean from?"},
		{aSweep + "from = 'eps'\nto = 2", "5:9", "cannot use the name eps"},
		{aSweep + "values = '[1 -2]'", "5:11", "brackets and commas"},
		{aSweep + "values = '-2 -1'", "5:11", "brackets and commas"},
		{aSweep + "values = -2:0.5:2", "5:10", "from, to and frames"},
		{aSweep + "values = []", "5:10", "empty"},
		{aSweep + "values = [1]\nframes = 3", "6:1", "cannot be given with values"},
		{aSweep + "from = 0\nto = 1\nscale = 'log'", "5:8", "above 0"},
		{moving + "frames = 2.5", "7:10", "whole number"},
		{moving + "frames = 10001", "7:10", "the limit is 10,000"},
		{moving + "fps = 51", "7:7", "the limit is 50"},
		{moving + "poster = 50", "7:10", "from 0 to 49"},
		{moving + "playback = 'bonce'", "7:13", `did you mean "bounce"?`},
		{abs + "[sweep]\nover = 'eps'\nfrom = -1\nto = 1", "5:8", "at least 0"},
		{abs + "[sweep]\nover = 'mu'\nvalues = [1]", "4:9", "nothing uses mu"},
		{aView + "[sweep]\nover = 'lambda'\nvalues = [1]", "6:9", "nothing uses lambda"},

		{"views = ['dual']\n" + aView, "1:1", "cannot both"},
		{"views = []\n" + abs, "1:9", "empty"},
		{abs + strings.Repeat("[[view]]\nkind = 'dual'\n", 17), "35:1", "the limit is 16"},
		{abs + "[[view]]\ntitle = 'a'", "3:1", "kind is missing"},
		{aView + "levels = [1]", "5:1", "does not apply to a primal view"},
		{aView + "eps = 0", "5:1", "params = { eps = 0 }"},
		{aView + "params = { mu = 0 }", "5:12", "nothing uses mu"},
		{aView + "x = [1, -1]", "5:5", "write [-1, 1]"},
		{aView + "x = [1, 1]", "5:5", "too close"},
		{aView + "x = [0,5, 1,5]", "5:5", "not a comma"},
		{aView + "y = [0, inf]", "5:9", "finite"},
		{aView + "hide = ['legnd']", "5:10", `did you mean "legend"?`},
		{aView + `title = "é $\bar{x} \\oops$"`, "5:21", `\oops`},
		{aView + `title = "\u001b[2J"`, "5:10", "control character"},
		{aView + "labels = [{ at = [0, 'b'], text = 'a' }]", "5:23", "unknown name b"},
		{abs + "[[view]]\nkind = 'cutting-planes'", "4:9", "needs starting points"},
		{abs + "[[view]]\nkind = 'cutting-planes'\nstart = [1, 2]", "5:9", "no minimum"},

		{output + "name = 'a:b'", "4:9", "Windows"},
		{output + "name = 'NUL.x'", "4:9", "device"},
		{output + "name = '.FIGGEN'", "4:9", "its records"},
		{output + "formats = ['png', 'jpg']", "4:20", "unknown format"},
		{output + "width = '12 furlongs'", "4:10", "unknown unit"},
		{output + "width = '12,5cm'", "4:10", "write 12.5"},
		{output + "width = 16385\nheight = 100", "4:9", "16,384 px a side"},
		{output + "width = 9000\nheight = 8000", "4:9", "64 megapixels"},
		{output + `width = '0.8\textwidth'`, "4:10", "lengths of your document"},
		{output + "colors = { function = #ff0000 }", "4:23", `write "#ff0000"`},
		{output + "dpi = 5000", "4:7", "16,384"},
		{output + "colors = { function = 'blu' }", "4:24", `did you mean "blue"?`},
	} {
		t.Run(c.says, func(t *testing.T) {
			got := refusal(t, c.text)
			if len(got) != 1 || !strings.HasPrefix(got.Error(), "mine.toml:"+c.at+": ") || !strings.Contains(got[0].Msg+got[0].Hint, c.says) {
				t.Errorf("want one problem at %s; got\n%v", c.at, got)
			}
		})
	}
}

func TestAllProblemsAtOnce(t *testing.T) {
	var lines []int
	for _, p := range refusal(t, `title = "$\lambda$"
[function]
expr = "-x^2 + mu"
[params]
mu = 1
epz = 2
xbar = .5
[[view]]
kind = "duel"
[[view]]
kind = "graph"
x = [-5, 5
[output]
theme = "drak"`) {
		lines = append(lines, p.Line)
	}
	if want := []int{1, 3, 6, 7, 9, 12, 14}; !slices.Equal(lines, want) {
		t.Errorf("got lines %v, want %v", lines, want)
	}
}

func TestEachGreekKeyIsTold(t *testing.T) {
	if got := refusal(t, abs+"[params]\nε = 1\nx̄ = 2\nλ = 3"); len(got) != 3 {
		t.Errorf("want three problems; got\n%v", got)
	}
}

func TestWarnings(t *testing.T) {
	for _, c := range []struct{ text, says string }{
		{"function = '-log(x)'\nsweep = { over = 'xbar', values = [1, 0, -1] }", "empty in 2 of 3 frames"},
		{"function = 'x^2'\nparams.subgradient = 5\nsweep = { over = 'lambda', from = 1, to = 2 }", "outside the ε-subdifferential [-2, 2]"},
		{"title = 'a 漢'\n" + abs, "1:12: warning: no embedded font"},
		{"function = 'a x^(4/3)'\nsweep = { over = 'a', from = 1, to = 2 }", "abs(x)"},
		{abs + "[view]\nkind = 'primal'\nx = [0, 1]\nlabels = [{ at = [2, 0], text = 'a' }]\n[sweep]\nover = 'eps'\nvalues = [1, 2]", "outside the view's window"},
		{"function.pieces = [{ on = 'x >= 0', f = 'x^(4/3)' }]\nparams.lambda = 2", "nothing uses lambda"}, // and the power cuts nothing
		{"function = 'a(x - 1)^2'\ndefine.a = 2", "not a product"},
		{abs + "[sweep]\nover = '$\\epsilon$'\nvalues = [0,5, 1, 2]\nhold = '2 s'", "for a decimal write 0.5"},
		{abs + "[params]\nlambda = 2", "nothing uses lambda"},
		{"views = 'function'\n" + abs + "[sweep]\nover = 'xbar'\nvalues = [1, 2]", "the same picture"},
		{"views = ['dual', { kind = 'graph', function = 'conj(f)' }]\nfunction = 'abs(x)'\nparams.xbar = 2", "outside the domain [-1, 1]"},
	} {
		t.Run(c.says, func(t *testing.T) {
			if got := load(t, c.text).Warnings; len(got) != 1 || !strings.Contains(got.Error(), c.says) {
				t.Errorf("want one warning; got\n%v", got)
			}
		})
	}
}

func TestRefusalsStayShort(t *testing.T) {
	var many strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&many, "k%d = 1\n", i)
	}
	long := strings.Repeat("a", 100_000)
	for _, text := range []string{many.String(), "function = '" + long + "'", "function = " + long, abs + "[view]\nkind = '" + long + "'"} {
		if got := refusal(t, text).Error(); len(got) > 4000 {
			t.Errorf("%d bytes, starting %.200s", len(got), got)
		}
	}
}

// The limits on formulas hold for all of a scene's together, and are told once.
func TestSharedLimits(t *testing.T) {
	var kinks, sums, chain strings.Builder
	for i := range 50_000 {
		fmt.Fprintf(&kinks, "%d 0 %[1]d %d\n", i, -i*(i-1)/2)
	}
	for i := range 40 {
		fmt.Fprintf(&sums, "g%d = 'g%d%s'\n", i, i+1, strings.Repeat("+1", 15_000))
		fmt.Fprintf(&chain, "g%d = 'g%d + x'\n", i, i+1)
	}
	for definitions, says := range map[string]string{
		sums.String() + "g40 = 'x'": "the limit is 1,000,000",
		chain.String() + "g40.plq = '''" + kinks.String() + "inf 0 0 inf'''": "takes too long",
	} {
		if got := refusal(t, "function = 'g0'\n[define]\n"+definitions); len(got) != 1 || !strings.Contains(got[0].Msg, says) {
			t.Errorf("want one problem that says %q; got\n%v", says, got)
		}
	}
}

func TestProblemAt(t *testing.T) {
	s := load(t, abs+"[output]\nwidth = 800")
	for key, line := range map[string]int{"output.width": 4, "output.height": 3, "output.dpi": 3, "sweep.fps": 1} {
		if got := s.ProblemAt(key, "too small", "").Line; got != line {
			t.Errorf("%s is on line %d, want %d", key, got, line)
		}
	}
}
