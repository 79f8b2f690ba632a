package scene

import (
	"strings"
	"testing"

	"figgen/internal/quantity"
)

const ownMethod = "function = 'x^2 + y^2'\n[[method]]\nstart = [1, 2]\n"

func TestMistakesInIterations(t *testing.T) {
	for _, c := range []struct {
		keys      string
		line      int
		msg, hint string
	}{
		{`next = "xk - grad(f, x)"`, 4, "gives one argument", "the present point is xk"},
		{`next = ["v = v + xk", "xk = v"]`, 4, "v is used before it has a value", "state"},
		{`next = ["y = xk", "xk = y"]`, 4, "cannot assign y", "variables"},
		{`next = ["best = 1", "xk = xk"]`, 4, "already a field", ""},
		{"next = ['a = 1', 'xk = a xk']\n[params]\na = 2", 4, "already has the name a", ""},
		{`next = ["d = 1"]`, 4, "never assigns xk", ""},
		{`next = "d = 1; xk = d xk"`, 4, "never assigns xk", "in a list"},
		{`next = "xk -= grad(f, xk)"`, 4, "plain =", `"xk = xk - (…)"`},
		{`next = "xk - rate xk"`, 4, "unknown name rate", "assign it in next"},
		{`next = "exp(xk)"`, 4, "is a pair", "(exp(p1), exp(p2))"},
		{`next = ["A = xk xk'", "xk = A xk"]`, 4, "is a pair", "outer(p, q)"},
		{`next = ["eps = 1", "xk = xk"]`, 4, "already has the name eps", ""},
		{"next = ['lambda = 1', 'xk = xk']\n[params]\n'λ' = 2", 4, "already has the name lambda", ""},
		{`next = ["lambda = 2lambda", "xk = xk"]`, 4, "lambda is used before it has a value", "state"},
		{`next = "norm(xk)"`, 4, "xk is a pair, so it cannot be given a number (for k = 0)", ""},
		{"next = [\n'd = xk',\n'xk = prox(f, 3 - k, d)']", 6, "not 0 (for k = 3)", ""},
		{"next = ['t = 1', 'xk = xk']\nvia = 't'", 5, "t is a number, but a point of the path is a pair", ""},
		{"next = [" + strings.Repeat("'xk = xk',", 51) + "]", 4, "the limit is 50", ""},
		{"next = 'xk/2'\n[[view]]\nkind = 'convergence'\nshow = 'xk'", 7, "xk is a pair, but a number is needed", ""},
		{`kind = "Heavy ball"`, 4, "unknown method", "figgen new mine --from rosenbrock"},
		{`kind = "douglas-rachford"`, 4, "unknown method", "--from projection-methods"},
	} {
		if p := refusal(t, ownMethod+c.keys)[0]; p.Line != c.line || !strings.Contains(p.Msg, c.msg) || !strings.Contains(p.Hint, c.hint) {
			t.Errorf("%s: got %d: %s; %s", c.keys, p.Line, p.Msg, p.Hint)
		}
	}
	for f, start := range map[string]string{"x^3": "1", "x y": "[1, 2]"} {
		if p := refusal(t, "function = '"+f+"'\nmethod = [{ kind = 'subgradient', start = "+start+" }]")[0]; !strings.Contains(p.Hint, "--from rosenbrock") {
			t.Errorf("%s: got the hint %q", f, p.Hint)
		}
	}
}

func TestWorkOfARunIsLimited(t *testing.T) {
	long := "xk" + strings.Repeat(" + 1", 2000)
	if p := refusal(t, "method = [{ start = 1, next = '"+long+"' }]", "k=10000")[0]; !strings.Contains(p.Msg, "of one run may take") {
		t.Errorf("got %s", p.Msg)
	}
}

func TestAssignedNamesAreFields(t *testing.T) {
	s := load(t, `method = [
  { name = "m", start = [1, 2], state = { v = "2xk" }, next = ["p = xk + v", "xk = p"] },
  { name = "n", start = [0, 0], next = ["p = k", "xk = xk + (p, m.x1)"] },
]
params = { a = "m.v2", b = "m.p", c = "n.x + (n.p, 0)" }
sweep = { over = "k", from = 0, to = 2 }
view = [{ kind = "iterates", points = [{ at = "a b + c" }] }]`)
	for k, want := range []map[string]any{
		{"a": 4.0, "b": quantity.Missing{}},
		{"b": quantity.Point{X: 3, Y: 6, Size: 2}},
		{"b": quantity.Point{X: 5, Y: 10, Size: 2}, "c": quantity.Point{X: 2, Y: 4, Size: 2}},
	} {
		for name, value := range want {
			if got := named(s.Frame(k).Main, name); got != value {
				t.Errorf("frame %d: %s is %v, want %v", k, name, got, value)
			}
		}
	}
}

func TestArmijo(t *testing.T) {
	for formula, want := range map[string]float64{
		"armijo(x^2 + 10y^2, (1, 1), (-2, -20))": 0.0625,
		"armijo(x^2, 1, -1)":                     1,
		"armijo(x^2, 1, -4, 0.5, 0.1)":           0.1,
		"armijo(x - log(x), 3, -6)":              0.25, // the longer steps leave the domain
	} {
		s := load(t, "params.t = '"+formula+"'\nview = [{ kind = 'function', points = [{ at = ['t', 0] }] }]")
		if got := named(s.Frame(0).Main, "t"); got != want {
			t.Errorf("%s is %v, want %v", formula, got, want)
		}
	}
}

func TestAMethodMayAssignLambda(t *testing.T) {
	s := load(t, `method = [{ name = "m", start = [1, 2], state = { lambda = [1, 3] }, next = ["λ = outer(lambda, xk) (1, 1)", "xk = (lambda2, lambda1)"] }]
params = { a = "m.x + m.lambda", k = 1 }
view = [{ kind = "iterates", points = [{ at = "a" }] }, { kind = "convergence", show = "norm(lambda)" }]`)
	if got := named(s.Frame(0).Main, "a"); got != (quantity.Point{X: 12, Y: 12, Size: 2}) || s.Uses(0)["lambda"] {
		t.Errorf("a is %v, and the view uses %v", got, s.Uses(0))
	}
}

func TestWarningsOfAStepAreKept(t *testing.T) {
	const text = "define.g = 'conj(x + 1/log(x) + indicator(1, inf))'\nmethod = [{ start = -2, next = ['v = g(xk)', 'xk = xk + 1'] }]"
	if got := load(t, text, "k=3").Warnings; len(got) != 0 {
		t.Errorf("before the step: %v", got)
	}
	if got := load(t, text, "k=4").Warnings; len(got) != 1 || !strings.Contains(got[0].Msg, "may be off") || !strings.Contains(got[0].Msg, "(for k = 3)") {
		t.Errorf("got %v", got)
	}
}

func TestWarningsOfAMeasureAreKept(t *testing.T) {
	const text = `define.g = 'conj(x + 1/log(x) + indicator(1, inf))'
method = [{ start = -2, next = 'xk + 1' }]
view = [{ kind = 'convergence', show = ['step', 'abs(g(xk))'] }]`
	if got := load(t, text, "k=2").Warnings; len(got) != 0 {
		t.Errorf("before the point: %v", got)
	}
	if got := load(t, text, "k=3").Warnings; len(got) != 1 || got[0].Line != 3 || !strings.Contains(got[0].Msg, "may be off") || !strings.Contains(got[0].Msg, "(for k = 3)") {
		t.Errorf("got %v", got)
	}
}
