package epssub_test

import (
	"errors"
	"fmt"
	"math"
	"testing"

	"figgen/pkg/epssub"
	"figgen/pkg/plq"
)

func TestBrondstedRockafellarMeetsTheRectangle(t *testing.T) {
	functions := []epssub.Function{exponentialOracle(t), rootOracle(t), exponentialOracle(t).Conjugate()}
	for seed := range 40 {
		functions = append(functions, functionOfRows(t, seededRows(seed)))
	}
	checked := 0
	for i, f := range functions {
		for _, xbar := range []float64{-2, -0.7, 0, 1.5} {
			for _, eps := range []float64{0, 1e-4, 1, 30} {
				set := f.Support(xbar, eps)
				for _, s := range []float64{set.Lower, set.Project(0), set.Upper} {
					if set.IsEmpty() || math.IsInf(s, 0) {
						continue
					}
					checked++
					for _, lambda := range []float64{0.1, 1, 5} {
						x, slope, err := epssub.BrondstedRockafellar(f, xbar, eps, lambda, s)
						if err != nil || !f.Support(x, 0).Contains(slope) ||
							math.Abs(x-xbar) > lambda*(1+1e-9) || math.Abs(slope-s) > eps/lambda*(1+1e-9) {
							t.Fatalf("function %d, x̄ = %g, ε = %g, λ = %g, s = %g: got (%g, %g), %v", i, xbar, eps, lambda, s, x, slope, err)
						}
					}
				}
			}
		}
	}
	if checked < 20*len(functions) {
		t.Errorf("only %d subgradients were checked", checked)
	}
}

func TestBrondstedRockafellarErrors(t *testing.T) {
	f := rootOracle(t)
	for _, c := range [][2]float64{{4, 0}, {-1, -1}, {0, math.Inf(-1)}, {4, math.NaN()}} {
		if _, _, err := epssub.BrondstedRockafellar(f, c[0], 0.5, 1, c[1]); !errors.Is(err, epssub.ErrNotSubgradient) {
			t.Errorf("x̄ = %g, s = %g: got %v", c[0], c[1], err)
		}
	}
	if _, _, err := epssub.BrondstedRockafellar(f, 4, 0.5, 0, -0.25); err == nil {
		t.Error("λ = 0 is accepted")
	}
}

// At −1 + 2e-12, the slope of the lower half circle moves by 14 from one float to the next.
func TestBrondstedRockafellarBetweenTwoFloats(t *testing.T) {
	f := smoothOracle(t, epssub.Interval{Lower: -1, Upper: 1},
		func(x float64) float64 { return -math.Sqrt((1 - x) * (1 + x)) },
		func(x float64) float64 { return x / math.Sqrt((1-x)*(1+x)) })
	const eps, s = 1e-6, -500001
	x, slope, err := epssub.BrondstedRockafellar(f, -1, eps, 1, s)
	if err != nil || math.Abs(x-(-1+2e-12)) > 1e-15 || math.Abs(slope-s) > eps {
		t.Errorf("got (%v, %v), %v", x, slope, err)
	}
}

func ExampleBrondstedRockafellar() {
	square, err := epssub.FromPLQ(plq.Quadratic(0.5, 0, 0))
	if err != nil {
		fmt.Println(err)
		return
	}
	// 2 is a 2-subgradient at 0. A true subgradient is within λ = 1 across and ε/λ = 2 up or down.
	x, slope, err := epssub.BrondstedRockafellar(square, 0, 2, 1, 2)
	fmt.Printf("%.4f %.4f %v\n", x, slope, err)
	// Output: 0.6667 0.6667 <nil>
}
