package epssub_test

import (
	"fmt"
	"math"
	"testing"

	"figgen/pkg/epssub"
)

func oneNorm(x, y float64) (float64, [2]float64) {
	return math.Abs(x) + math.Abs(y), [2]float64{math.Copysign(1, x), math.Copysign(1, y)}
}

func ExampleInPlane() {
	f := func(x, y float64) (float64, [2]float64) { // the 1-norm, and a subgradient
		return math.Abs(x) + math.Abs(y), [2]float64{math.Copysign(1, x), math.Copysign(1, y)}
	}
	set := epssub.InPlane(f, [2]float64{1, 1}, 0.5)
	shortest, _ := set.Shortest()
	fmt.Printf("corners %.3g\n", set.Outline())
	fmt.Printf("shortest %.3g\n", shortest)
	fmt.Printf("along x %.3g\n", set.Bounds(0))
	// Output:
	// corners [[1 0.5] [1 1] [0.5 1]]
	// shortest [0.75 0.75]
	// along x {0.5 1}
}

func TestInPlane(t *testing.T) {
	inf := math.Inf(1)
	bowl := func(x, y float64) (float64, [2]float64) { return x*x + y*y, [2]float64{2 * x, 2 * y} }
	disc := func(x, y float64) (float64, [2]float64) {
		if x*x+y*y > 1 {
			return inf, [2]float64{x, y}
		}
		return 0, [2]float64{}
	}
	bareDisc := func(x, y float64) (float64, [2]float64) {
		value, _ := disc(x, y)
		return value, [2]float64{}
	}
	steep := func(x, y float64) (float64, [2]float64) {
		e := math.Exp(x*x + y*y)
		return e, [2]float64{2 * x * e, 2 * y * e}
	}
	for _, c := range []struct {
		name                     string
		f                        func(x, y float64) (float64, [2]float64)
		xbar                     [2]float64
		eps, angle, lower, upper float64
		corners                  int // −1 for a curve
	}{
		{"ellipse", bowl, [2]float64{1, 2}, 0.25, 90, 3, 5, -1},
		{"gradient", bowl, [2]float64{1, 2}, 0, 0, 2, 2, 1},
		{"kink", oneNorm, [2]float64{0, 3}, 0, 0, -1, 1, 2},
		{"square", oneNorm, [2]float64{}, 1, 45, -math.Sqrt2, math.Sqrt2, 4},
		{"inside a disc", disc, [2]float64{0.5, 0}, 1, 0, -2.0 / 3, 2, -1},
		{"with no normals", bareDisc, [2]float64{0.5, 0}, 1, 0, -2.0 / 3, 2, -1},
		{"on its edge", disc, [2]float64{1, 0}, 1, 0, -0.5, inf, 0},
		{"outside it", disc, [2]float64{2, 0}, 1, 0, inf, -inf, 0},
		{"overflow", steep, [2]float64{}, 1 + math.E, 30, -2 * math.E, 2 * math.E, -1},
	} {
		set := epssub.InPlane(c.f, c.xbar, c.eps)
		got, corners := set.Bounds(c.angle), len(set.Outline())
		if corners > 100 {
			corners = -1
		}
		near := func(a, b float64) bool { return a == b || math.Abs(a-b) < 1e-9 }
		if !near(got.Lower, c.lower) || !near(got.Upper, c.upper) || corners != c.corners {
			t.Errorf("%s: got %v and %d corners, want [%g, %g] and %d", c.name, got, corners, c.lower, c.upper, c.corners)
		}
	}
}
