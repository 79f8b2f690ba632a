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
	for i, f := range functions {
		for _, xbar := range []float64{-2, -0.7, 0, 1.5} {
			for _, eps := range []float64{0, 1e-4, 1, 30} {
				set := f.Support(xbar, eps)
				for _, s := range []float64{set.Lower, set.Project(0), set.Upper} {
					if set.IsEmpty() || math.IsInf(s, 0) {
						continue
					}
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

func TestProxOfAnyFunction(t *testing.T) {
	abs := functionOfRows(t, plq.Matrix{{0.1, 0, -1, 0.1}, {math.Inf(1), 0, 1, -0.1}})
	for x, want := range map[float64]float64{0.7: 0.1, -0.5: 0.1, 3: 2, -3: -2} {
		if got := epssub.Prox(abs, 1, x); got != want {
			t.Errorf("prox of |x − 0.1| at %g: got %v, want %v", x, got, want)
		}
	}
	for _, x := range []float64{-50, 0, 1e5} {
		if y := epssub.Prox(exponentialOracle(t), 2, x); !withinDigits(y+2*math.Exp(y), x, 1e-12) {
			t.Errorf("prox of exp at %g: got %g", x, y)
		}
		if y := epssub.Prox(rootOracle(t), 2, x); !withinDigits(y-1/math.Sqrt(y), x, 1e-12) {
			t.Errorf("prox of −√x at %g: got %g", x, y)
		}
	}
}

func ExampleProx() {
	box, err := epssub.FromPLQ(plq.Indicator(-1, 1))
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(epssub.Prox(box, 1, 0.5), epssub.Prox(box, 1, 3))
	// Output: 0.5 1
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
