package solve

import (
	"math"
	"testing"

	"figgen/internal/tol"
)

var inf = math.Inf(1)

func TestZeroEndsOnNeighbouringFloats(t *testing.T) {
	for _, root := range []float64{0.3, -7, 1e-250, -1e250, 0, math.Pi} {
		for name, shape := range map[string]func(float64) float64{
			"step":  func(d float64) float64 { return math.Copysign(1, d) },
			"wall":  func(d float64) float64 { return math.Copysign(inf, d) },
			"line":  func(d float64) float64 { return d },
			"cusp":  math.Cbrt,
			"steep": math.Sinh,
		} {
			calls := 0
			near, far := Search{Lo: -inf, Hi: inf, From: 1}.Zero(func(x float64) float64 {
				calls++
				return shape(x - root)
			})
			if math.Nextafter(near, far) != far || min(near, far) > root || max(near, far) < root || calls > 200 {
				t.Errorf("%s at %g: got %g and %g after %d calls", name, root, near, far, calls)
			}
		}
	}
}

func TestZeroStopsAtTheEndOfTheRange(t *testing.T) {
	for hi, want := range map[float64]float64{5: 5, inf: Far} {
		if near, far := (Search{Lo: 0, Hi: hi}).Zero(func(float64) float64 { return -1 }); near != want || far != want {
			t.Errorf("got %g and %g, want %g", near, far, want)
		}
	}
}

func TestZeroBisectsTheKnots(t *testing.T) {
	knots := make([]float64, 1000)
	for i := range knots {
		knots[i] = float64(i) / 7
	}
	for _, want := range []float64{knots[3], knots[900]} {
		calls := 0
		near, far := Search{Lo: -inf, Hi: inf, Knots: knots, From: 50.1}.Zero(func(x float64) float64 {
			calls++
			return math.Cbrt(x - want)
		})
		if near != want || far != want || calls > 12 {
			t.Errorf("got %g and %g after %d calls, want %g", near, far, calls, want)
		}
	}
}

func TestLimit(t *testing.T) {
	for name, c := range map[string]struct {
		f    func(y float64) (value, size float64)
		want float64
	}{
		"1/y":           {func(y float64) (float64, float64) { return 1 / y, 1 / y }, 0},
		"log y/y":       {func(y float64) (float64, float64) { return math.Log(y) / y, 1 / y }, 0},
		"slow power":    {func(y float64) (float64, float64) { return 2 - math.Pow(y, -0.02), 2 }, 2},
		"slower power":  {func(y float64) (float64, float64) { return 2 - math.Pow(y, -0.001), 2 }, 2},
		"log log y":     {func(y float64) (float64, float64) { return math.Log(1 + math.Log(y)), 6 }, inf},
		"logarithm":     {func(y float64) (float64, float64) { return -math.Log(y), math.Log(y) }, -inf},
		"cancelling":    {func(y float64) (float64, float64) { return 3 + y - math.Hypot(1, y), y }, 3},
		"hidden growth": {func(y float64) (float64, float64) { return y + math.Log(y) - y, y }, inf},
	} {
		var terms []Term
		for y := 1.0; y < 1e100; y *= Rung {
			value, size := c.f(y)
			terms = append(terms, Term{value, tol.Roundoff * size})
		}
		if got := Limit(terms).Value; got != c.want {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestOnto(t *testing.T) {
	tenth, points := 0.1, []float64{-1, 0, 0.3}
	for x, want := range map[float64]float64{tenth + 0.2: 0.3, 0.3: 0.3, -1 - 0x1p-52: -1, 1e-300: 1e-300, 0.3 + 1e-14: 0.3 + 1e-14, inf: inf} {
		if got := Onto(points, x); got != want {
			t.Errorf("%v goes to %v, want %v", x, got, want)
		}
	}
}
