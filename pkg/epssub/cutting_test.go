package epssub_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"figgen/pkg/epssub"
	"figgen/pkg/plq"
)

func TestCuttingPlanesChoices(t *testing.T) {
	inf := math.Inf(1)
	parabola := plq.Matrix{{inf, 0.5, -1, 1.5}}
	trough := plq.Matrix{{-1, 0, -1, -1}, {1, 0, 0, 0}, {inf, 0, 1, -1}}
	for name, c := range map[string]struct {
		rows       plq.Matrix
		start      []float64
		cuts, kept int
		next, gap  float64
	}{
		"two cuts":             {parabola, []float64{-2, 2.5}, 2, 2, 0.25, 2.53125},
		"three cuts":           {parabola, []float64{-2, 2.5}, 3, 3, 1.375, 0.6328125},
		"the first points":     {parabola, []float64{-2, 2.5, 1}, 2, 2, 0.25, 2.53125},
		"end of the domain":    {plq.Matrix{{3, 1, 0, 0}, {inf, 0, 0, inf}}, []float64{-1}, 1, 1, 3, 16},
		"least subgradient":    {trough, []float64{1}, 5, 1, 1, 0},
		"nearest on the level": {trough, []float64{0, -4, 5}, 9, 3, 1, 0},
		"repeated point":       {parabola, []float64{-2, -2, 2.5}, 3, 3, 0.25, 2.53125},
	} {
		m, err := epssub.CuttingPlanes(functionOfRows(t, c.rows), c.start, c.cuts)
		if err != nil || len(m.Cuts) != c.kept || m.Next != c.next || m.Gap != c.gap || m.Func.Eval(m.Next) != m.Lowest {
			t.Errorf("%s: got %+v, %v", name, m, err)
		}
	}
}

func TestCuttingPlanesConverge(t *testing.T) {
	functions := []epssub.Function{smoothOracle(t, wholeLine, math.Cosh, math.Sinh)}
	for seed := range 50 {
		if f := functionOfRows(t, seededRows(seed)); f.Conjugate().Eval(-0.1)+f.Conjugate().Eval(0.1) < math.Inf(1) {
			functions = append(functions, f)
		}
	}
	for i, f := range functions {
		start := []float64{f.Domain().Project(-20), f.Domain().Project(30)}
		for _, cuts := range []int{2, 3, 6, 1000} {
			m, err := epssub.CuttingPlanes(f, start, cuts)
			if err != nil {
				t.Fatalf("function %d: %v", i, err)
			}
			if least := -f.Conjugate().Eval(0); m.Lowest > least+1e-9 || cuts == 1000 && (m.Gap != 0 || len(m.Cuts) > 200) {
				t.Errorf("function %d, %d cuts: lowest %g and gap %g, but the minimum is %g", i, len(m.Cuts), m.Lowest, m.Gap, least)
			}
			for _, cut := range m.Cuts {
				if !withinDigits(m.Func.Eval(cut.X), cut.Value, 1e-9) {
					t.Errorf("function %d: the model misses the cut %v", i, cut)
				}
			}
		}
	}
}

func TestCuttingPlanesErrors(t *testing.T) {
	entropy := exponentialOracle(t).Conjugate()
	for want, c := range map[string]struct {
		f     epssub.Function
		start []float64
	}{
		"at least one starting point":            {rootOracle(t), nil},
		"to the right of the minimiser":          {rootOracle(t), []float64{1, 2}},
		"to the left of the minimiser":           {exponentialOracle(t), []float64{1}},
		"outside the domain":                     {rootOracle(t), []float64{-1}},
		"no subgradient at the starting point 0": {rootOracle(t), []float64{0}},
		"lowest at x = 0":                        {entropy, []float64{2}},
	} {
		if _, err := epssub.CuttingPlanes(c.f, c.start, 3); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func ExampleCuttingPlanes() {
	f, err := epssub.FromPLQ(plq.Quadratic(0.5, -1, 1.5))
	if err != nil {
		fmt.Println(err)
		return
	}
	for cuts := 2; cuts <= 3; cuts++ {
		model, err := epssub.CuttingPlanes(f, []float64{-2, 2.5}, cuts)
		fmt.Println(model.Next, model.Gap, err)
	}
	// Output:
	// 0.25 2.53125 <nil>
	// 1.375 0.6328125 <nil>
}
