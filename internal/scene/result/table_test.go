package result_test

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"io"
	"strings"
	"testing"

	"figgen/internal/scene"
	"figgen/internal/scene/result"
)

func parse(t *testing.T, text string) *scene.Scene {
	t.Helper()
	s, err := scene.Parse("test.toml", []byte(text), scene.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func written(t *testing.T, write func(io.Writer) error) string {
	t.Helper()
	var text strings.Builder
	if err := write(&text); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// expect compares with a text that starts on the line after its opening quote.
func expect(t *testing.T, got, want string) {
	t.Helper()
	if want = strings.TrimPrefix(want, "\n"); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

// leavingTheDomain has an empty, an unbounded and a bounded interval, and an x̄ of −0.
const leavingTheDomain = `
function.expr = "x + indicator(0, inf)"
sweep = { over = "xbar", values = [-1, -0.0, 3] }
`

const ownResults = `
function.expr = "abs(x)"
params.xbar = 2
view = [
  { kind = "primal" },
  { kind = "primal", params = { eps = 0 } },
  { kind = "cutting-planes", start = [-1, 2] },
]
`

func TestText(t *testing.T) {
	expect(t, written(t, result.New(parse(t, leavingTheDomain), false).WriteText), `
frame  xbar  eps    f  lower               upper
    0    -1    1  inf  empty               empty
    1     0    1    0   -inf                   1
    2     3    1    3      0.666666666667      1
`)
	expect(t, written(t, result.New(parse(t, ownResults), false).WriteText), `
frame  xbar  eps  f  lower  upper
    0     2    1  2    0.5      1

view 2: primal
frame  xbar  eps  lower  upper
    0     2    0      1      1

view 3: cutting-planes
frame  cuts  next  eps_k  points
    0     2     0      0  -1, 2
`)
}

func TestCSV(t *testing.T) {
	table := result.New(parse(t, strings.Replace(leavingTheDomain, "3]", "1048576]", 1)), false)
	expect(t, written(t, table.WriteCSV), `
frame,xbar,eps,f,lower,upper
0,-1,1,inf,nan,nan
1,0,1,0,-inf,1
2,1.048576e+06,1,1.048576e+06,0.9999990463256836,1
`)
	expect(t, written(t, table.Only(1).WriteCSV), `
frame,xbar,eps,f,lower,upper
1,0,1,0,-inf,1
`)
	expect(t, written(t, result.New(parse(t, ownResults), false).WriteCSV), `
frame,xbar,eps,f,lower,upper,view2_xbar,view2_eps,view2_lower,view2_upper,view3_cuts,view3_next,view3_eps_k
0,2,1,2,0.5,1,2,0,1,1,2,0,0
`)
}

func TestJSON(t *testing.T) {
	const star = "views = ['br']\nfunction.expr = 'abs(x)'\nparams.xbar = 2\n"
	tests := []struct{ name, scene, want string }{
		{"empty set", leavingTheDomain,
			`{"frame": 0, "xbar": -1, "eps": 1, "f": "inf", "lower": null, "upper": null},`},
		{"unbounded set", leavingTheDomain,
			`{"frame": 1, "xbar": 0, "eps": 1, "f": 0, "lower": "-inf", "upper": 1},`},
		{"lambda in a formula", "function.expr = 'λ * abs(x)'\nparams.lambda = 3",
			`"eps": 1, "lambda": 3, "f": 0, "lower": -3, "upper": 3}`},
		{"a user's parameter", "function.expr = 'a * abs(x)'\nparams.a = 2",
			`{"frame": 0, "xbar": 0, "eps": 1, "a": 2, "f": 0, "lower": -2, "upper": 2}`},
		{"no bounds", "views = ['function']\nfunction.expr = '3 - x^2'",
			`{"frame": 0, "xbar": 0, "eps": 1, "f": 3}`},
		{"star", star,
			`"eps": 1, "f": 2, "lower": 0.5, "upper": 1, "lambda": 1, "subgradient": 0.5, "x_lambda": 1.5, "s_lambda": 1}`},
		{"hollow star", star + "params.subgradient = 5",
			`"eps": 1, "f": 2, "lower": 0.5, "upper": 1, "lambda": 1, "subgradient": 5, "x_lambda": null, "s_lambda": null}`},
		{"views", ownResults,
			`"views": [{"kind": "primal", "xbar": 2, "eps": 0, "lower": 1, "upper": 1}, ` +
				`{"kind": "cutting-planes", "cuts": 2, "points": [-1, 2], "next": 0, "eps_k": 0}]}`},
		{"a view's function", "function.expr = 'abs(x)'\nview = [{ kind = 'primal', function = '2f' }]",
			`"views": [{"kind": "primal", "xbar": 0, "eps": 1, "lower": -2, "upper": 2}]}`},
	}
	for _, test := range tests {
		got := written(t, result.New(parse(t, test.scene), false).WriteJSON)
		if !json.Valid([]byte(got)) || !strings.Contains(got, test.want) {
			t.Errorf("%s: got %s want it to hold %s", test.name, got, test.want)
		}
	}
}

func TestSteps(t *testing.T) {
	const none = `"conjugate": null, "l": null, "m": null}`
	tests := []struct{ scene, note, json string }{
		{"function.expr = 'x^2/2'\nparams.eps = 2", "Algorithm 2",
			`"steps": {"f": [["inf", 0.5, 0, 0]], "conjugate": [["inf", 0.5, 0, 0]], "l": [["inf", 0, 0, 2]], ` +
				`"m": [[-2, 0, 0, 2], [2, 0.5, 0, 0], ["inf", 0, 0, 2]]}`},
		{"function.expr = 'x'", "Algorithm 2", `"l": null, "m": null}`},
		{"function = { expr = 'min((x - 1)^2, (x + 1)^2)', nonconvex = true }", "Algorithm 1", `"l": [["inf", 0, 0, 0]]`},
		{"function.expr = 'x^2'\nparams.eps = 0", "needs eps > 0", `"f": [["inf", 1, 0, 0]], ` + none},
		{"function.expr = 'exp(x)'", "f is not PLQ", `"f": null, ` + none},
		{"views = ['function']\nfunction.expr = '-x^2'", "no view shows", none},
		{leavingTheDomain, "outside the domain", none},
	}
	for _, test := range tests {
		table := result.New(parse(t, test.scene), true).Only(0)
		if got := written(t, table.WriteText); !strings.Contains(got, test.note) {
			t.Errorf("got %s want it to hold %s", got, test.note)
		}
		if got := written(t, table.WriteJSON); !json.Valid([]byte(got)) || !strings.Contains(got, test.json) {
			t.Errorf("got %s want it to hold %s", got, test.json)
		}
	}
}

func TestColumnsStayWhenOnlyTheHullIsConvex(t *testing.T) {
	table := result.New(parse(t, `
function.expr = "min(abs(x), abs(x - 2t))"
sweep = { over = "t", values = [0, 1] }
view = [{ kind = "br", function = "hull(f)" }]
`), false)
	if _, err := csv.NewReader(strings.NewReader(written(t, table.WriteCSV))).ReadAll(); err != nil {
		t.Error(err)
	}
	if got := written(t, table.Only(1).WriteText); !strings.Contains(got, "none") || strings.Contains(got, "empty") {
		t.Errorf("bounds that were not computed read\n%s", got)
	}
}

func TestFailedWriteIsReported(t *testing.T) {
	table := result.New(parse(t, leavingTheDomain), false)
	reader, writer := io.Pipe()
	full := errors.New("the disk is full")
	reader.CloseWithError(full)
	for _, write := range []func(io.Writer) error{table.WriteText, table.WriteCSV, table.WriteJSON} {
		if err := write(writer); !errors.Is(err, full) {
			t.Errorf("got %v, want %v", err, full)
		}
	}
}
