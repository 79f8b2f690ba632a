package scene

import (
	"strings"
	"testing"
)

// Each mistake gives one error, whose hint says what the mended scene does.
func TestHintsWorkWhenFollowed(t *testing.T) {
	const (
		plot   = abs + "[[view]]\nkind = 'function'\n"
		sweep  = abs + "[sweep]\nover = 'xbar'\n"
		method = abs + "[[method]]\nkind = 'subgradient'\nstart = 1\n"
		waves  = "function = { expr = 'x^2 + cos(3x)', nonconvex = true }"
	)
	for _, c := range []struct{ text, hint, mended string }{
		{"function = 'x^2 + cos(3x)'", waves, waves},
		{"function = 'x^2 + cos(3x)'\nnonconvex = true", "nonconvex = true }", waves},
		{"f = 'x^2'", "write function =", "function = 'x^2'"},
		{"function = 'a x^2'\na = 1", "in [params]", "function = 'a x^2'\n[params]\na = 1"},
		{"function = 'exp^3(x)'", "put the power last", "function = 'exp(x)^3'"},
		{sweep + "start = 0\nend = 1", "from and to", sweep + "from = 0\nto = 1"},
		{plot + "points = [1, 2]", "in brackets", plot + "points = [[1, 2]]"},
		{plot + "points = [{ x = 1, y = 2 }]", "at = [1, 2]", plot + "points = [{ at = [1, 2] }]"},
		{plot + "grid = false", `hide = ["grid"]`, plot + `hide = ["grid"]`},
		{plot + "z = [0, 1]", `"surface" and a function of two variables`, "function = 'x y'\nview = { kind = 'surface', z = [0, 1] }"},
		{abs + "[params]\neps = 1/2;", `write "1/2"`, abs + "[params]\neps = \"1/2\""},
		{abs + "[params]\nxbar = −.5", "write -0.5", abs + "[params]\nxbar = -0.5"},
		{plot + "x = (-.5, .5)", "write [-0.5, 0.5]", plot + "x = [-0.5, 0.5]"},
		{"function = max(x, 0);", `write "max(x, 0)"`, `function = "max(x, 0)"`},
		{"views = primal, dual\n" + abs, `write ["primal", "dual"]`, "views = ['primal', 'dual']\n" + abs},
		{plot + "axes = false", "box, arrows, none", plot + "axes = 'none'"},
		{method + "steps = 5", "k, in [params]", method + "[params]\nk = 5"},
	} {
		if got := refusal(t, c.text); len(got) != 1 || !strings.Contains(got[0].Hint, c.hint) {
			t.Errorf("got %v, want the one hint %q", got, c.hint)
		}
		load(t, c.mended)
	}
}
