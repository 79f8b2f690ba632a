package scene

import (
	"math"
	"slices"
	"strings"
	"testing"

	"figgen/internal/quantity"
)

// withResult is a scene that draws nothing but the parameter result, whatever its type.
const withResult = "title = '$\\val{result}$'\nview = { kind = 'function', points = [{ at = [0, 0] }] }\n"

func TestTypedParameters(t *testing.T) {
	const rosenbrock, matrix = "define.R = '(1 - x)^2 + 100(y - x^2)^2'\n", "params.A = [[2, 1], [0, 1]]\nparams.a = [1, 1]\n"
	for _, c := range []struct {
		given, formula string
		want           []float64
		title          string
	}{
		{rosenbrock, "grad(R, (-1.2, 1))", []float64{-215.6, -88}, ""},
		{rosenbrock + "params.a = [1, 1]\n", "hess(R, (-1.2, 1)) a", []float64{1810, 680}, ""},
		{"", "grad(abs(x) + 2abs(y), (0, 1))", []float64{0, 2}, "${(0, 2)}$"},
		{"", "root(x^3 - 2x - 5, 0, 3)", []float64{2.0945514815423265}, ""},
		{matrix, "inv(A) a", []float64{0, 1}, ""},
		{matrix, "A' a", []float64{2, 2}, ""},
		{matrix, "A11 + 10A12 + 100A_21 + a2", []float64{13}, ""},
		{matrix, "a1 A A", []float64{4, 3, 0, 1}, "${[[4, 3], [0, 1]]}$"},
		{"define.T = '(-y, x)'\nparams.a = [1, 1]\n", "T(T(a))", []float64{-1, -1}, ""},
		{"define = { T = '(-y, x)', S = 'T', U = 'S(T) + T', g = 'dot(U, U)' }\n", "g(1, 2)", []float64{10}, ""},
		{"params = { grad = 2, det = 3, inv = [1, 2] }\ndefine.root = 'det x'\n", "grad(1 + root(2)) + inv2", []float64{16}, ""},
	} {
		s := load(t, withResult+c.given, "result="+c.formula)
		got := quantity.Unpack(named(s.Frame(0).Main, "result"))
		if !slices.EqualFunc(got, c.want, func(a, b float64) bool { return math.Abs(a-b) <= 1e-12*max(1, math.Abs(b)) }) {
			t.Errorf("%s: got %v, want %v", c.formula, got, c.want)
		}
		if title := s.TitleIn(s.Frame(0)); c.title != "" && title != c.title {
			t.Errorf("%s: the title is %s, want %s", c.formula, title, c.title)
		}
	}
}

func TestAMatrixCanBeGivenAnew(t *testing.T) {
	s := load(t, withResult+"params = { A = [[2, 1], [0, 1]], result = 'det(A)' }")
	frame, err := s.FrameWith(0, map[string][]float64{"A": {1, 2, 3, 4}})
	if err != nil || named(frame.Main, "result") != -2.0 {
		t.Errorf("got %v, %v", named(frame.Main, "result"), err)
	}
	if _, err := s.FrameWith(0, map[string][]float64{"A": {1}}); err == nil {
		t.Error("one number was taken for a matrix")
	}
	if i := slices.IndexFunc(s.Parameters(), func(p Parameter) bool { return p.Text == "[[2, 1], [0, 1]]" }); i < 0 {
		t.Errorf("no parameter has the matrix as its text: %v", s.Parameters())
	}
}

func TestWrongTypesAreReportedOnceAtTheirPlace(t *testing.T) {
	const (
		turn   = "define.T = '(-y, x)'\n"
		matrix = "params.A = [[2, 1], [0, 1]]\n"
		view   = "[[view]]\nkind = 'function'\n"
	)
	for _, c := range []struct{ text, place, msg string }{
		{turn + view + "curves = ['T']", "4:1", "T is a map, but a number or a function is needed"},
		{turn + "function = 'T'", "2:1", "T is a map"},
		{turn + "function = '1 + T'", "2:17", "T is a map"},
		{"function = '(x, y)'", "1:13", "(x, y) is a map"},
		{turn + view + "points = [{ at = 'T' }]", "4:19", "T is a map, but a number or a pair is needed"},
		{matrix + view + "points = [{ at = 'A' }]", "4:19", "A is a matrix, but a number or a pair is needed"},
		{matrix + abs + "[[view]]\nkind = 'primal'\nparams.eps = 'A'", "6:15", "A is a matrix"},
		{"function = 'det(A) x'\ndefine.A = '[[1, 0], [0, 1]]'", "2:13", "belongs in [params]"},
		{"function = 'det(A) x'\nparams.A = [[1, 0], [0, 1, 2]]", "2:12", "two rows of two"},
		{"function = 'det(A) x'\nparams.A = [[1, 0], 1]", "2:12", "two rows of two"},
		{"function = 'det(A) x'\nparams.A = [1, 0, 0, 1]", "2:12", "by rows"},
		{"function = 'det(A) x'\nsweep = { over = 'A', to = 1, from = [[1, 0], [0, 1]] }", "2:38", "from cannot be a matrix"},
		{"function = 'x^2'\nmethod = [{ kind = 'subgradient', start = [[1, 0], [0, 1]] }]", "2:43", "start cannot be a matrix"},
		{matrix + "function = 'det(A) x'\nparams.A12 = 2", "3:8", "give all parts at once"},
		{matrix + "function = 'A111 x'", "2:13", "A11 is not a pair or a matrix"},
	} {
		problems := refusal(t, c.text)
		if got := problems.Error(); len(problems) != 1 || !strings.Contains(got, "mine.toml:"+c.place) || !strings.Contains(got, c.msg) {
			t.Errorf("%s:\ngot %s\nwant %s at %s", c.text, got, c.msg, c.place)
		}
	}
}
