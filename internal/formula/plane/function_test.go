package plane_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"
	"testing"

	"figgen/internal/formula/function"
	"figgen/internal/formula/graph"
	"figgen/internal/geom"
)

func TestValuesOnEdges(t *testing.T) {
	for _, c := range []struct {
		src  string
		p    geom.Point
		want float64
	}{
		{"x*log(x) + y*log(y)", geom.Pt(0, 0), 0},
		{"x*log(x) + y*log(y) + 2", geom.Pt(0, 1), 2},
		{"x*log(x) + y*log(y) + indicator(x + y = 1)", geom.Pt(0, 1), 0},
		{"(1 - x - y)*log(1 - x - y) + x", geom.Pt(0.7, 0.1+0.2), 0.7},
		{"x*log(x) + y", geom.Pt(-1e-9, 0), inf},
		{"-log(x) + y", geom.Pt(0, 1), inf},
		{"-log(1 - x) + y", geom.Pt(1, 1), inf},
		{"-log(1 - x - y)", geom.Pt(0.5, 0.5), inf},
		{"-log(1 - x^2 - y^2)", geom.Pt(0.6, 0.8), inf},
		{"-log(x*y) + indicator(x >= 0)", geom.Pt(0, -1), inf},
		{"-log(x) - log(y) + indicator(x + y = 1)", geom.Pt(0, 1), inf},
		{"-log(x) + y", geom.Pt(1e-20, 0), 20 * math.Ln10},
		{"x^2/y + indicator(y >= 0)", geom.Pt(0, 0), 0},
		{"x^2/y + indicator(y >= 0)", geom.Pt(1, 0), inf},
		{"y*exp(x/y) + indicator(y >= 0)", geom.Pt(-1, 0), 0},
		{"y*exp(x/y) + indicator(y >= 0)", geom.Pt(1, 0), inf},
		{"y*log(1 + exp(x/y)) + indicator(y >= 0)", geom.Pt(3, 0), 3},
		{"x + indicator(x + y <= 0.3)", geom.Pt(0.1, 0.2), 0.1},
		{"-sqrt(1 - x^2 - y^2)", geom.Pt(math.Cos(0.08), math.Sin(0.08)+2e-15), 0},
		{"indicator(x + y <= 0.3)", geom.Pt(0.1, 0.2+1e-12), inf},
		{"log(exp(x) + exp(y))", geom.Pt(2000, -5), 2000},
		{"min(indicator(x <= 0), 1 + y)", geom.Pt(1, 2), 3},
		{"g(y, 2x) + huber(x - y) + box(y)", geom.Pt(3, -1), 1 + 36 + 3.5},
		{"box(y) + x", geom.Pt(0, 3), inf},
		{"log2(x) + log10(y) + log1p(x) + tanh(0x)", geom.Pt(8, 100), 5 + math.Log(9)},
	} {
		if got := at(compile(t, c.src), c.p); !near(got, c.want, 1e-14) {
			t.Errorf("%s at %v: got %v, want %v", c.src, c.p, got, c.want)
		}
	}
}

func TestSlope(t *testing.T) {
	for _, c := range []struct {
		src  string
		p, d geom.Point
		want float64
	}{
		{"abs(x) + 2y", geom.Pt(0, 1), geom.Pt(-3, 1), 5},
		{"norm(x, y)", geom.Point{}, geom.Pt(3, 4), 5},
		{"sqrt((x - 0.3)^2 + y^2)", geom.Pt(0.1+0.2, 0), geom.Pt(3, 4), 5},
		{"sqrt(x^2 - 2x + 1 + y^2)", geom.Pt(1, 0), geom.Pt(3, 4), 5},
		{"(abs(x)^20 + abs(y)^20)^(1/20)", geom.Point{}, geom.Pt(0, 2), 2},
		{"abs(x)^1.01 + y", geom.Point{}, geom.Pt(1, 1), 1},
		{"x*log(x) + y^2", geom.Pt(0, 1), geom.Pt(1, 0), -inf},
		{"x*log(x) + y^2", geom.Pt(0, 1), geom.Pt(0, 1), 2},
		{"x*log(x) + y^2", geom.Pt(0, 1), geom.Pt(-1, 0), inf},
		{"huber(x) + box(y)", geom.Pt(0.5, 2), geom.Pt(1, -1), 0.5},
		{"huber(x) + box(y)", geom.Pt(0.5, 2), geom.Pt(1, 1), inf},
		{"ent(x) + y", geom.Pt(0, 2), geom.Pt(1, 1), -inf},
	} {
		if got := compile(t, c.src).Slope(c.p, c.d); !near(got, c.want, 1e-9) {
			t.Errorf("%s at %v along %v: got %v, want %v", c.src, c.p, c.d, got, c.want)
		}
	}
}

func TestOnlyActiveChoicesMakeABranch(t *testing.T) {
	f := compile(t, "max(abs(x), y, 2) + abs(y - 5)")
	id := func(x, y float64) uint64 {
		_, id := f.Branch(x, y)
		return id
	}
	if id(-1, 0) != id(1, 1.5) || id(-1, 3) != id(1, 4) {
		t.Error("an inactive kink splits a branch")
	}
	ids := []uint64{id(0, 0), id(3, 0), id(-3, 0), id(0, 3), id(0, 6), id(7, 6), id(-7, 6)}
	if slices.Sort(ids); len(slices.Compact(ids)) != 7 {
		t.Error("two branches share a number")
	}
}

func TestConstraints(t *testing.T) {
	for src, want := range map[string]string{
		"sqrt(x^2 + y^2) + log(1 + x^2)":            "",
		"indicator(x + y <= 1, x^2 <= y) - log(x)":  "x + y <= 1 (linear); x^2 <= y; the domain of log (linear)",
		"indicator(abs(x) + abs(y) <= 1)":           strings.Repeat("; abs(x) + abs(y) <= 1 (linear)", 4)[2:],
		"x*log(x) + box(y) + indicator(2x - y = 0)": "the domain of log (linear); the domain of a function (linear); the domain of a function (linear); 2x - y = 0 (linear); 2x - y = 0 (linear)",
	} {
		f := compile(t, src)
		var texts []string
		for _, c := range f.Constraints() {
			if texts = append(texts, c.Text); c.Linear {
				texts[len(texts)-1] += " (linear)"
				if got := dot(c.Normal, geom.Pt(2, 3)) - c.Offset; got != c.G.Eval(2, 3) {
					t.Errorf("%s: the half-plane gives %v, and G %v", c.Text, got, c.G.Eval(2, 3))
				}
			}
		}
		if got := strings.Join(texts, "; "); got != want {
			t.Errorf("%s: got %q, want %q", src, got, want)
		}
		for _, p := range []geom.Point{{X: 0.25, Y: 0.5}, {X: 0.5, Y: 0.1}, {X: -0.3, Y: 0.2}, {X: 2, Y: 4}} {
			if (at(f.Constraints().Function(), p) <= 0) != (at(f, p) < inf) {
				t.Errorf("%s: the constraints and the value disagree at %v", src, p)
			}
		}
	}
}

func TestSlicesAgreeWithTheFunction(t *testing.T) {
	for _, c := range hard {
		f := compile(t, c.src)
		for _, angle := range []float64{0, 45, 110} {
			d := geom.Direction(angle)
			slice, err := function.Along(f, c.xbar, d)
			if err != nil {
				t.Errorf("%s, %g°: %v", c.src, angle, err)
				continue
			}
			for _, by := range []float64{-0.11, 0, 1e-6, 0.13} {
				got := graph.Lay(slice.Node(), 1).Plain(by).V
				if want := at(f, step(c.xbar, by, d)); !near(got, want, 1e-9) && (want < inf || !math.IsNaN(got)) {
					t.Errorf("%s, %g°, t = %g: got %v, want %v", c.src, angle, by, got, want)
				}
			}
		}
	}
}

func TestSlicePutsItsKinkAtZero(t *testing.T) {
	for src, p := range map[string]geom.Point{
		"abs(x) + y^2": geom.Pt(math.Cos(math.Pi/2), 1), "max(x + y, 0.3)": geom.Pt(0.1, 0.2), "max(x^2 + y^2, 1)": geom.Pt(math.Cos(0.08), math.Sin(0.08)),
		"indicator(abs(x) + abs(y) <= 0.3)": geom.Pt(0.1, 0.2), "abs(abs(x - 1000) + abs(y) - 0.3)": geom.Pt(1000.1, 0.2),
	} {
		slice, err := function.Along(compile(t, src), p, geom.Direction(20))
		if exact, ok := slice.PLQ(); err != nil || !ok || !slices.Contains(exact.Breakpoints(), 0) {
			t.Errorf("%s: got the breakpoints %v, %v", src, exact.Breakpoints(), err)
		}
	}
}

func TestFormulasOfFewerVariables(t *testing.T) {
	for src, want := range map[string]float64{
		"g(x, 1)": 3, "g(1 - x, 2x)": 17, "g(x^2, exp(x))": 4 + math.Exp(4), "g(-3, 2) + x": 9, "entropy(0, x)": 2 * math.Ln2, "conj(g(0, x))": 1,
		"min(g(x - 1, y) + 4) + x": 6,
	} {
		v, err := value(src)
		if _, two := v.Plane(); err != nil || two {
			t.Fatalf("%s: %v, two variables: %v", src, err, two)
		}
		if got := graph.Lay(v.Node(), 1).Plain(2).V; !near(got, want, 1e-14) {
			t.Errorf("%s at 2: got %v, want %v", src, got, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for src, want := range map[string]string{
		"x - indicator(y >= 0)":               "takes the value −∞",
		"min(x*y) + x":                        "not bounded below",
		"min(x + y^2) + x":                    "not bounded below",
		"min(exp(x) + y^2 + 1) + x":           "only approaches its infimum, 1",
		"min(indicator(x^2 + y^2 <= -1)) + x": "+∞ everywhere",
		"g(inf, y)":                           "needs finite arguments",
		"1e200*(1e200*x) + y":                 "overflows",
	} {
		if _, err := value(src); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", src, err, want)
		}
	}
	var long strings.Builder
	for i := range 2000 {
		fmt.Fprintf(&long, "abs(x + %dy) + ", i)
	}
	if _, err := value(long.String() + "y"); err == nil || !strings.Contains(err.Error(), "at most 5000 operations") {
		t.Errorf("a long formula: got %v", err)
	}
}

func TestConcurrentUse(t *testing.T) {
	f := compile(t, walk+" + log(exp(x) + exp(2y) + 1) + norm(x - 1, y - 2) + max(x, 3y)^2")
	set, want := f.Subdifferential(geom.Pt(1, 0), 0.3), f.Subdifferential(geom.Pt(1, 0), 0.3).Outline()
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			if !slices.Equal(set.Outline(), want) || f.Eval(1, 2) != at(f, geom.Pt(1, 2)) {
				t.Error("the results differ")
			}
		})
	}
	group.Wait()
}
