package expr

import (
	"errors"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"figgen/internal/formula/function"
	"figgen/internal/formula/syntax"
)

// testEnv has a few parameters and defined functions.
type testEnv struct{}

var (
	testParams = map[string]float64{"a": 3, "mu": 2, "xbar": -1, "eps": 0.5, "lambda": 4, "x_0": 7, "zero": 0, "rate": 5}
	testFuncs  = map[string]string{"g": "abs(x)", "box": "indicator(-1, 1)", "h": "exp(x)", "q": "x^2"}
)

func (testEnv) Lookup(name string) (Value, bool) {
	if value, ok := testParams[name]; ok {
		return FromNumber(value), true
	}
	v, err := compile(testFuncs[name])
	return FromFunction(v), err == nil
}

func compile(src string) (function.Value, error) {
	f, err := Parse(src)
	if err != nil {
		return function.Value{}, err
	}
	known := slices.AppendSeq(slices.Collect(maps.Keys(testParams)), maps.Keys(testFuncs))
	for _, name := range f.Names() {
		if !slices.Contains(known, name.Text) {
			return function.Value{}, Unknown(name, known)
		}
	}
	v, _, err := f.Compile(testEnv{})
	return v, err
}

func mustCompile(t testing.TB, src string) function.Value {
	t.Helper()
	v, err := compile(src)
	if err != nil {
		t.Fatalf("%.60s: %v", src, err)
	}
	return v
}

// agree checks a function against the right one at a spread of points.
func agree(t *testing.T, v function.Value, want func(float64) float64) {
	t.Helper()
	got, err := v.Evaluator()
	if err != nil {
		t.Fatal(err)
	}
	for _, x := range []float64{-3.5, -2, -1, -0.75, -0.25, 0.125, 0.5, 1, 1.25, 2, 3.25} {
		if g, w := got(x), want(x); g != w && !(math.Abs(g-w) <= 1e-9*max(1, math.Abs(g)) && !math.IsInf(g, 0)) {
			t.Fatalf("at %g: got %g, want %g", x, g, w)
		}
	}
}

// refusal is a source, the text that its error marks, and parts of the message and the hint.
type refusal struct{ src, marked, msg, hint string }

func checkRefusals(t *testing.T, read func(string) error, cases []refusal) {
	t.Helper()
	for _, c := range cases {
		var e *syntax.Error
		if err := read(c.src); !errors.As(err, &e) {
			t.Errorf("%.60s: got %v, want an *Error", c.src, err)
			continue
		}
		marked := c.src[e.Start:e.End]
		if c.marked != "*" && marked != c.marked || !strings.Contains(e.Msg, c.msg) || !strings.Contains(e.Hint, c.hint) {
			t.Errorf("%.60s:\n got %.60q, %q, %q\nwant %q, %q, %q", c.src, marked, e.Msg, e.Hint, c.marked, c.msg, c.hint)
		}
	}
}

func compileError(src string) error {
	_, err := compile(src)
	return err
}
