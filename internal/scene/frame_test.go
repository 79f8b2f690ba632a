package scene

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"figgen/internal/draw/view"
)

func TestPrecedence(t *testing.T) {
	const text = `function = "abs(x)"
params = { eps = 9, lambda = "sqrt(eps)" }
sweep = { over = "eps", values = [1, 4] }
view = [{ kind = "br" }, { kind = "br", params = { eps = 25 } }]`
	lambdas := func(f Frame) []float64 { return []float64{f.Main.Lambda, f.Views[0].Lambda, f.Views[1].Lambda} }
	if got := lambdas(load(t, text).Frame(1)); !slices.Equal(got, []float64{2, 2, 5}) {
		t.Errorf("swept: %v", got)
	}
	pinned := load(t, text, "epsilon=16")
	if got := lambdas(pinned.Frame(0)); !slices.Equal(got, []float64{4, 4, 5}) || !pinned.Pinned || pinned.Sweep != nil {
		t.Errorf("pinned: %v in %+v", got, pinned)
	}
}

func TestSet(t *testing.T) {
	s := load(t, "function = 'a x^2'\nparams = { a = '2b', b = 1 }", "a=3", "xbar=1/2")
	want := []Parameter{{Name: "xbar", Text: "1/2"}, {Name: "eps", Text: "1"}, {Name: "a", Text: "3"}, {Name: "b", Text: "1"}}
	if got := s.Parameters(); !slices.Equal(got, want) {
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
		if !slices.Equal(s.Sweep.Values, want) || s.Frame(1).Main.Xbar != want[1] {
			t.Errorf("%s gives %v", keys, s.Sweep.Values)
		}
	}
	if got := spaced(-math.Pi, 2*math.Pi, 4, false)[1]; got != 0 {
		t.Errorf("a third of the way from -pi to 2pi is %v", got)
	}
	got := *load(t, abs+"[sweep]\nover = 'ε'\nfrom = 0\nto = 1").Sweep
	if want := (Sweep{Over: "eps", Values: got.Values[:50:50], FPS: 12, Playback: "loop", Poster: 25}); !reflect.DeepEqual(got, want) {
		t.Errorf("defaults: %+v", got)
	}
}

func TestCuts(t *testing.T) {
	const text = "function = 'x^2'\nview = { kind = 'cutting-planes', start = [-2, 1, 'eps + 2'] }\n"
	if in := load(t, text).Frame(0).Views[0]; in.Cuts != 3 || !slices.Equal(in.Start, []float64{-2, 1, 3}) {
		t.Errorf("got %d cuts from %v", in.Cuts, in.Start)
	}
	if s := load(t, text+"sweep = { over = 'cuts', from = 5, to = 2 }"); s.Frames() != 4 || s.Frame(1).Views[0].Cuts != 4 {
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
	if in.Curves[0].F != in.F || in.Curves[1].F.Curve.Eval(3) != 18 || in.Labels[0] != (view.Label{X: 3, Y: 9, Text: "here"}) {
		t.Errorf("got %+v", in)
	}
}

func TestOnlySomeViewsNeedConvexity(t *testing.T) {
	const well = "function.expr = 'min((x + 1)^2, (x - 1)^2)'\n"
	if f := load(t, well+"view = { kind = 'graph', function = 'hull(f)' }").Frame(0); f.Main.F.Sub != nil || f.Views[0].F.Sub == nil {
		t.Errorf("got %+v", f)
	}
	if in := load(t, well+"function.nonconvex = true\nparams.eps = 0.5").Frame(0).Main; !in.F.Nonconvex || !in.Support().IsEmpty() {
		t.Errorf("got %v", in.Support())
	}
}

func TestParameterGivenOnlyByViews(t *testing.T) {
	f := load(t, "function = 'a x^2'\nview = [{ kind = 'dual', params.a = 2 }, { kind = 'dual', params.a = 3 }]").Frame(0)
	if got := []float64{f.Main.F.Curve.Eval(1), f.Views[0].F.Curve.Eval(1), f.Views[1].F.Curve.Eval(1)}; !slices.Equal(got, []float64{2, 2, 3}) {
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
			if f.Views[0].F != s.Frame(0).Main.F || f.Views[0].Eps != float64(k+1) || f.Views[1].Curves[0].F.Curve.Eval(1) != float64(k+1) {
				t.Errorf("frame %d: %+v", k, f)
			}
		})
	}
	wg.Wait()
	if len(s.kept) > keptFrames {
		t.Errorf("%d frames are kept", len(s.kept))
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
	if got := load(t, "function = 'lambda_+x^2'\nparams.lambda_ = 3").Frame(0).Main.F.Curve.Eval(2); got != 7 {
		t.Errorf("got %g, want 7", got)
	}
}

// A view has only the parameters that it depends on, whether or not the file names the view.
func TestParametersOfAView(t *testing.T) {
	const rest = "function = 'a x^2'\nparams = { a = 1, lambda = '2b', b = 3 }"
	for _, text := range []string{rest, "views = 'primal'\n" + rest} {
		frame := load(t, text).Frame(0)
		if own, all := frame.Views[0].Params, frame.Main.Params; len(own) != 1 || own[0].Name != "a" || len(all) != 2 {
			t.Errorf("the view has %v and the scene %v", own, all)
		}
	}
}
