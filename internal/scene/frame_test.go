package scene

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"figgen/internal/quantity"
	"figgen/internal/scene/sweep"
)

func TestPrecedence(t *testing.T) {
	const text = `function = "abs(x)"
params = { eps = 9, lambda = "sqrt(eps)" }
sweep = { over = "eps", values = [1, 4] }
view = [{ kind = "br" }, { kind = "br", params = { eps = 25 } }]`
	lambdas := func(f Frame) []any {
		return []any{named(f.Main, "lambda"), named(f.Views[0], "lambda"), named(f.Views[1], "lambda")}
	}
	if got := lambdas(load(t, text).Frame(1)); !slices.Equal(got, []any{2.0, 2.0, 5.0}) {
		t.Errorf("swept: %v", got)
	}
	pinned := load(t, text, "epsilon=16")
	if got := lambdas(pinned.Frame(0)); !slices.Equal(got, []any{4.0, 4.0, 5.0}) || !pinned.Pinned || pinned.Sweep != nil {
		t.Errorf("pinned: %v in %+v", got, pinned)
	}
}

func TestSet(t *testing.T) {
	s := load(t, "function = 'a x^2'\nparams = { a = '2b', b = 1 }", "a=3", "xbar=1/2")
	want := []Parameter{{Name: "xbar", Text: "1/2"}, {Name: "eps", Text: "1"}, {Name: "a", Text: "3"}, {Name: "b", Text: "1"}}
	if got := s.Parameters(); !slices.EqualFunc(got, want, func(a, b Parameter) bool { return a.Name == b.Name && a.Text == b.Text && !a.Swept }) {
		t.Errorf("got %v", got)
	}
	if got := refusal(t, abs, "epz=1").Error(); !strings.HasPrefix(got, "mine.toml: nothing uses epz\n    | --set epz=1\n    |       ^^^\n") {
		t.Errorf("got\n%s", got)
	}
}

func TestSweptValues(t *testing.T) {
	for keys, want := range map[string][]float64{
		"from = -0.3, to = 0.2, frames = 6":                {-0.3, -0.2, -0.1, 0, 0.1, 0.2},
		"from = 1, to = -1, frames = 3":                    {1, 0, -1},
		"from = -1e308, to = 1e308, frames = 3":            {-1e308, 0, 1e308},
		"from = 0.01, to = 100, frames = 5, scale = 'log'": {0.01, 0.1, 1, 10, 100},
		"values = [2, '1/2', 2]":                           {2, 0.5, 2},
	} {
		s := load(t, "function = 0\nsweep = { over = 'xbar', "+keys+" }")
		if !slices.Equal(s.Sweep.Values, want) || query(s, 1).Xbar != want[1] {
			t.Errorf("%s gives %v", keys, s.Sweep.Values)
		}
	}
	if got := sweep.Spaced(-math.Pi, 2*math.Pi, 4, false)[1]; got != 0 {
		t.Errorf("a third of the way from -pi to 2pi is %v", got)
	}
	got := *load(t, abs+"[sweep]\nover = 'ε'\nfrom = 0\nto = 1").Sweep
	if want := (Sweep{Over: "eps", Symbol: `\varepsilon`, Values: got.Values[:50:50], FPS: 12, Playback: "loop", Poster: 25}); !reflect.DeepEqual(got, want) {
		t.Errorf("defaults: %+v", got)
	}
}

func TestCuts(t *testing.T) {
	const text = "function = 'x^2'\nview = { kind = 'cutting-planes', start = [-2, 1, 'eps + 2'] }\n"
	if in := load(t, text).Frame(0).Views[0]; named(in, "cuts") != 3.0 || !slices.Equal(named(in, "start").([]float64), []float64{-2, 1, 3}) {
		t.Errorf("got %+v", in)
	}
	if s := load(t, text+"sweep = { over = 'cuts', from = 5, to = 2 }"); s.Frames() != 4 || named(s.Frame(1).Views[0], "cuts") != 4.0 {
		t.Errorf("got %v", s.Sweep.Values)
	}
	if got := refusal(t, text+"sweep = { over = 'cuts', from = 2, to = 5, frames = 3 }"); !strings.Contains(got[0].Msg, "whole number") {
		t.Error(got)
	}
}

func TestDefaultViews(t *testing.T) {
	for _, c := range [][3]string{
		{"x^2", "xbar", "primal dual graph"}, {"x^2", "eps", "primal dual eps-graph"},
		{"x^2", "lambda", "brondsted-rockafellar"}, {"moreau(abs(x), λ)", "lambda", "primal dual graph"},
	} {
		var kinds []string
		for _, v := range load(t, fmt.Sprintf("function = '%s'\nsweep = { over = '%s', values = [1, 2] }", c[0], c[1])).Views {
			kinds = append(kinds, v.Kind.Name)
		}
		if got := strings.Join(kinds, " "); got != c[2] {
			t.Errorf("%v gives %s", c, got)
		}
	}
}

func TestViewKeys(t *testing.T) {
	s := load(t, `function = "x^2/4"
params.xbar = 3
[[view]]
kind = "function"
function = "conj(f)"
curves = ["f", { f = "2f", label = "twice" }]
labels = [{ at = ["xbar", "f(xbar)"], text = "here" }]
x = [-1, "1/2"]
title = ""
hide = "Grid"`)
	spec, in := s.Views[0], s.Frame(0).Views[0]
	if *spec.X != [2]float64{-1, 0.5} || spec.Y != nil || *spec.Title != "" || spec.XLabel != nil || !spec.Hide["grid"] || spec.Function != "conj(f)" {
		t.Errorf("got %+v", spec)
	}
	// In its curves and labels, f is the view's own function: here x².
	if curve(in, 0) != quantity.Drawn.In(in) || curve(in, 1).Curve.Eval(3) != 18 || itemOf(in, "labels", 0, "at") != (quantity.Point{X: 3, Y: 9, Size: 2}) {
		t.Errorf("got %+v", in)
	}
}

func TestOnlySomeViewsNeedConvexity(t *testing.T) {
	const well = "function.expr = 'min((x + 1)^2, (x - 1)^2)'\n"
	if f := load(t, well+"view = { kind = 'graph', function = 'hull(f)' }").Frame(0); quantity.Drawn.In(f.Main).Sub != nil || quantity.Solved.In(f.Views[0]).Sub == nil {
		t.Errorf("got %+v", f)
	}
	if in := query(load(t, well+"function.nonconvex = true\nparams.eps = 0.5"), 0); !in.F.Nonconvex || !in.Support.IsEmpty() {
		t.Errorf("got %v", in.Support)
	}
}

func TestParameterGivenOnlyByViews(t *testing.T) {
	f := load(t, "function = 'a x^2'\nview = [{ kind = 'dual', params.a = 2 }, { kind = 'dual', params.a = 3 }]").Frame(0)
	if got := []float64{quantity.Drawn.In(f.Main).Curve.Eval(1), quantity.Solved.In(f.Views[0]).Curve.Eval(1), quantity.Solved.In(f.Views[1]).Curve.Eval(1)}; !slices.Equal(got, []float64{2, 2, 3}) {
		t.Errorf("got %v", got)
	}
}

func TestFramesShareAFunctionThatDoesNotMove(t *testing.T) {
	s := load(t, `function = "abs(x)"
sweep = { over = "a", from = 1, to = 200, frames = 200 }
view = [{ kind = "primal", params.eps = "a" }, { kind = "function", curves = "a f" }]`)
	var wg sync.WaitGroup
	for k := range s.Frames() {
		wg.Go(func() {
			f := s.Frame(k)
			if q := quantity.Interval.In(f.Views[0]); q.F != query(s, 0).F || q.Eps != float64(k+1) || curve(f.Views[1], 0).Curve.Eval(1) != float64(k+1) {
				t.Errorf("frame %d: %+v", k, f)
			}
		})
	}
	wg.Wait()
	if s.Evaluations() != 200 {
		t.Errorf("200 light frames are computed %d times", s.Evaluations())
	}
}

func TestLongChainOfDefinitions(t *testing.T) {
	var text strings.Builder
	text.WriteString("function = 'g2000'\n[define]\ng0 = 'x^2'\n")
	for i := range 2000 {
		fmt.Fprintf(&text, "g%d = '(g%d + g%[2]d)/2'\n", i+1, i)
	}
	checkInterval(t, load(t, text.String()), -2, 2)
}

func TestNameThatEndsInAnUnderscore(t *testing.T) {
	if got := query(load(t, "function = 'lambda_+x^2'\nparams.lambda_ = 3"), 0).F.Curve.Eval(2); got != 7 {
		t.Errorf("got %g, want 7", got)
	}
}

// A view has only the parameters that it depends on, whether or not the file names the view.
func TestParametersOfAView(t *testing.T) {
	const rest = "function = 'a x^2'\nparams = { a = 1, lambda = '2b', b = 3 }"
	for _, text := range []string{rest, "views = 'primal'\n" + rest} {
		frame := load(t, text).Frame(0)
		if own, all := frame.Views[0], frame.Main; named(own, "a") != 1.0 || named(own, "b") != nil || named(all, "b") != 3.0 {
			t.Errorf("the view has %v and the scene %v", own, all)
		}
	}
}

func curve(v quantity.Values, i int) *quantity.Func {
	return itemOf(v, "curves", i, "f").(quantity.Formula).Func
}

func TestHeavyFramesAreKeptInASpread(t *testing.T) {
	s := load(t, "function = 'exp(a x)'\nviews = 'function'\nsweep = { over = 'a', from = 1, to = 2, frames = 200 }")
	if n := len(s.Kept); n < 32 || n > 65 || s.Kept[0].Number != 0 || s.Kept[n-1].Number != 199 {
		t.Fatalf("%d frames are kept, from %d to %d", n, s.Kept[0].Number, s.Kept[n-1].Number)
	}
	for k, a := range s.Sweep.Values {
		if got := quantity.Drawn.In(s.Frame(k).Main).Curve.Eval(1); math.Abs(got-math.Exp(a)) > 1e-12 || s.Surveys[0].Series[0].Values[0][k] != a {
			t.Fatalf("frame %d has f(1) = %g", k, got)
		}
	}
	if s.Evaluations() >= 400 {
		t.Errorf("200 frames are computed %d times", s.Evaluations())
	}
}

func TestFormulasReadResults(t *testing.T) {
	s := load(t, `function = "x^2/2"
params = { xbar = 1, eps = 2, top = "upper" }
view = [
  { kind = "graph", labels = [{ at = ["lower", "top"], text = "a" }] },
  { kind = "graph", function = "4f", labels = [{ at = ["lower", "top"], text = "a" }] },
  { kind = "cutting-planes", start = [-2, 4] },
  { kind = "function", labels = [{ at = ["next", "x_lambda"], text = "a" }] },
]`)
	for i, want := range map[int][2]float64{0: {-1, 3}, 1: {0, 3}, 3: {1, 1.0 / 3}} {
		if got := itemOf(s.Frame(0).Views[i], "labels", 0, "at").(quantity.Point); math.Hypot(got.X-want[0], got.Y-want[1]) > 1e-12 {
			t.Errorf("view %d has its label at %v, want %v", i+1, got, want)
		}
	}
	if got := refusal(t, abs+"[params]\nxbar = 'a'\na = 'upper'"); len(got) != 1 || !strings.Contains(got[0].Msg, "upper → xbar → a") && !strings.Contains(got[0].Msg, "xbar → a → upper") {
		t.Errorf("a cycle through upper gives %v", got)
	}
}

func TestFrameWithComputesOnlyWhatChanges(t *testing.T) {
	s := load(t, "function = 'x^2/2'\nparams = { eps = '2a', a = 1 }")
	f, err := s.FrameWith(0, map[string][]float64{"a": {4}})
	if q := quantity.Interval.In(f.Views[0]); err != nil || q.Support.Upper != 4 || q.F != query(s, 0).F || f.Views[0].Moves(quantity.Solved) {
		t.Errorf("got %+v, %v", q, err)
	}
	if _, err := s.FrameWith(0, map[string][]float64{"a": {-1}}); err == nil || query(s, 0).Support.Upper != 2 {
		t.Errorf("a negative ε gives %v, and leaves %v", err, query(s, 0).Support)
	}
}
