package e2e

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"figgen/internal/scene"
)

// outline lists the points of the marks of a scene's first frame.
func outline(t *testing.T, s *scene.Scene) (text string) {
	for _, m := range drawings(t, s)[0].Marks {
		text += fmt.Sprintf("%s %.6g\n", m.Shape, m.Points)
	}
	return text
}

// The first line of each file of testdata/data states its result.
func TestDataFiles(t *testing.T) {
	const rows = " [[0.5 4] [1.5 1] [2.5 2]]"
	for name, want := range map[string]struct{ drawn, warning string }{
		"data-gaps":            {rows, "3 rows"},
		"data-index":           {rows, ""},
		"data-lined-up":        {rows, ""},
		"data-log-axis":        {"", `{ data = "d" }`},
		"data-numbered-header": {"[[0 1] [0.5 4]", "header = true"},
		"data-row-names":       {rows, ""},
		"data-solver-log":      {rows, ""},
		"data-total":           {rows, "Total"},
		"number-tiny-row":      {"[1000 2.2e-16]", "pieces bend"},
		"message-concave-hull": {"[[1 1] [1000 0.001]]", ""},
	} {
		s, err := scene.Load("testdata/data/"+name+".toml", scene.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := outline(t, s); !strings.Contains(got, want.drawn) || len(s.Warnings) != min(len(want.warning), 1) || !strings.Contains(s.Warnings.Error(), want.warning) {
			t.Errorf("%s: drawn as %.300s with the warnings %v", name, got, s.Warnings)
		}
	}
	if _, err := scene.Load("testdata/data/message-windows-path.toml", scene.Options{}); err == nil || !strings.Contains(err.Error(), `'data\test.csv', or a slash, "data/test.csv"`) {
		t.Errorf("a path with a backslash: %v", err)
	}
}

func withRows(t *testing.T, rows, text string) *scene.Scene {
	t.Helper()
	s, err := scene.Parse("rows.toml", []byte("define.d = { csv = 'd.csv' }\n"+text), scene.Options{ReadData: func(string) ([]byte, error) { return []byte(rows), nil }})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestTinyRowIsReadBack(t *testing.T) {
	s := withRows(t, "998,3.1e-2\n999,1.7e-2\n1000,2.2e-16", "function = 'd'\nparams = { xbar = 1000, v = 'd(1000)', w = 'min(d)' }\n[[view]]\nkind = 'function'\npoints = [['v', 'w']]")
	results, _, _ := s.Results(s.Frame(0))
	if tiny := slices.DeleteFunc(results, func(r scene.Result) bool { return r.Value != 2.2e-16 }); len(tiny) != 3 {
		t.Errorf("of f, v and w, only these are exact: %v", tiny)
	}
}

func TestFormulasKeepATinyRow(t *testing.T) {
	const y = 2.2e-16
	for formula, want := range map[string]float64{"2d": 2 * y, "d/3": y / 3, "d + d(x)": 2 * y, "d^2": y * y, "max(x, 0) d": 1000 * y, "sqrt(d)": math.Sqrt(y), "log(d(x))": math.Log(y)} {
		s := withRows(t, "998,3.1e-2\n999,1.7e-2\n1000,2.2e-16", "define.g = '"+formula+"'\nparams.v = 'g(1000)'\n[[view]]\nkind = 'function'\npoints = [[1000, 'v']]")
		results, _, _ := s.Results(s.Frame(0))
		got := results[slices.IndexFunc(results, func(r scene.Result) bool { return r.Name == "v" })].Value.(float64)
		if !(math.Abs(got/want-1) < 1e-12) {
			t.Errorf("%s is %g at the last row, not %g", formula, got, want)
		}
	}
}

func TestRowsAsCurves(t *testing.T) {
	const path, view = "3,1\n1,2\n2,0\n2,3\n4,4", "\n[[view]]\nkind = 'function'\n"
	for _, c := range []struct {
		text, drawn, warning string
		frames               int
	}{
		{view + "curves = [{ data = 'd' }]", "[[3 1] [1 2] [2 0] [2 3] [4 4]]", "", 1},
		{view + "curves = ['d']", "", "rises and falls", 1},
		{view + "yscale = 'log'\ncurves = [{ data = 'd' }]", "[[3 1] [1 2]]", "left out of this log axis", 1},
		{view + "points = [{ data = 'd', upto = 1.9 }]", "[[3 1] [1 2]]", "", 1},
		{"sweep = { over = 'n', from = 2, to = 4 }" + view + "curves = [{ data = 'd', upto = 'n' }]", "[[3 1] [1 2] [2 0]]", "", 3},
		{"sweep = { over = 'k', from = 1, to = 4 }" + view + "curves = [{ data = 'd', upto = 'k' }]", "[[3 1] [1 2]]", "", 4},
		{"function = 'x^2 + y^2'" + view + "curves = ['f', { data = 'd' }]", "[[3 1] [1 2] [2 0] [2 3] [4 4]]", "", 1},
		{"define.h.pieces = [{ on = '1 <= x <= 4', f = '-2d' }]" + view + "curves = ['-hull(h)']", "[[1 4] [4 8]]", "", 1},
	} {
		s := withRows(t, path, c.text)
		if got := outline(t, s); !strings.Contains(got, c.drawn) || s.Frames() != c.frames || len(s.Warnings) != min(len(c.warning), 1) || !strings.Contains(s.Warnings.Error(), c.warning) {
			t.Errorf("%s\nhas %d frames, %.300s and the warnings %v", c.text, s.Frames(), got, s.Warnings)
		}
	}
}
