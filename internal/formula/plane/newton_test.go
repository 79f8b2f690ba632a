package plane_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"figgen/internal/formula/plane"
	"figgen/internal/geom"
)

// ordinary holds problems that Newton's method must settle by itself, since the search is a hundred times slower.
var ordinary = []string{
	"100(x + y) - log(x) - log(y) - log(4 - x - 2y)",
	"0.01(x + y) - log(x) - log(y) - log(4 - x - 2y)",
	"(x - 3)^2 + (y - 0.1)^2 + indicator(x^2 + x y + 2y^2 <= 2, x + y <= 1)",
	"(x + 3)^2 + (y - 0.1)^2 + indicator(x^2 + x y + 2y^2 <= 2, x + y <= 1)",
	"abs(x) + abs(y)", "abs(x - 2) + abs(y)", "norm(x, y)", "norm(x - 3, y - 4) + 0.99x", "sqrt((x - 1)^2 + (y - 2)^2) + 0.5y",
	"(x + 2y - 3)^2 + (x - y)^2 + 1.5(abs(x) + abs(y))", "(x + 2y - 3)^2 + (x - y)^2 + 9(abs(x) + abs(y))",
	"norm(x - 1, y) + norm(x, y - 2) + norm(x + 3, y + 1)", "norm(x - 1, y) + norm(x, y - 2) + 3norm(x + 3, y + 1)",
	"max(x^2 + y^2, 2(x - 1)^2 + y^2/4, x + y + 1)", "max(abs(x - 1), abs(y - 2), abs(x + y))",
	"-x - y + indicator(x + 2y <= 4, 3x + y <= 6, x >= 0, y >= 0)", "x + 2y + indicator(x^2 + y^2 <= 1)", "x + indicator(norm(x, y) <= 1)",
	"x^2 + 2y^2 + indicator(x + y = 3)", "x log(x) + y log(y) + 2x + indicator(x + y = 1)", "x + y + indicator(x y >= 1, x >= 0)",
	"log(exp(x) + exp(y) + exp(-x - y))", "exp(x + 3y - 0.1) + exp(x - 3y - 0.1) + exp(-x - 0.1)", "x^4 + y^4 - x - 20y",
	"huber(x - 5) + 3huber(x - y) + y^2 + box(x)", "(x - 3)^2 + (y - 1)^2 + indicator(abs(x) + abs(y) <= 1)",
	"x^2/y + y + (x - 3)^2 + indicator(y >= 0)", "x - sqrt(1 - x^2 - y^2)", "x + y^2", "abs(x - 2y) - y",
}

func TestNewtonSettlesOrdinaryProblems(t *testing.T) {
	for _, src := range ordinary {
		f := compile(t, src)
		p, ok, passes := plane.ByNewton(f, 0, geom.Point{})
		if want := plane.BySearch(f, 0, geom.Point{}); !ok || passes > 300 || want.Norm() < 1e9 && !nearPoint(p, want, 1e-11) {
			t.Errorf("%s: got %v, %v after %d passes; want %v", src, p, ok, passes, want)
		}
	}
}

func TestNewtonAgreesWithTheSearch(t *testing.T) {
	random := rand.New(rand.NewPCG(21, 22))
	var settled, tried [2]int
	for i := range 240 {
		src := substitute(randomConvex(random), "x", "y")
		if i%4 == 0 {
			src = hard[i/4%len(hard)].src
		}
		f, pull, c := compile(t, src), float64(i%3%2)*math.Exp(random.NormFloat64()), geom.Pt(3*random.NormFloat64(), 3*random.NormFloat64())
		p, ok, _ := plane.ByNewton(f, pull, c)
		kind := i % 3 % 2
		if tried[kind]++; !ok {
			continue
		}
		settled[kind]++
		if want := plane.BySearch(f, pull, c); want.Norm() < 1e9 && !nearPoint(p, want, 1e-9) {
			t.Errorf("%s, pulled by %v to %v: got %v, want %v", src, pull, c, p, want)
		}
	}
	if 10*settled[0] < 6*tried[0] || 10*settled[1] < 9*tried[1] {
		t.Errorf("settled %v of %v minima and proxes", settled, tried)
	}
}

func TestTilted(t *testing.T) {
	for _, c := range []struct {
		src      string
		s        geom.Point
		value    float64
		attained bool
	}{
		{"x^2 + y^2", geom.Pt(2, 4), -5, true},
		{"abs(x) + y^2", geom.Pt(0.5, 2), -1, true},
		{"abs(x) + y^2", geom.Pt(1, 2), -1, true},
		{"abs(x) + y^2", geom.Pt(1.001, 2), -inf, false},
		{"norm(x, y)", geom.Pt(0.6, 0.79), 0, true},
		{"norm(x, y)", geom.Pt(0.6, 0.81), -inf, false},
		{"indicator(x^2 + y^2 <= 1)", geom.Pt(3, 4), -5, true},
		{"exp(x) + exp(y)", geom.Pt(1, 1), 2, true},
		{"exp(x) + exp(y)", geom.Pt(1, 0), 1, false},
		{"exp(x) + exp(y)", geom.Pt(1, -0.1), -inf, false},
		{"(x - y)^2", geom.Pt(2, -2), -1, true},
		{"(x - y)^2", geom.Pt(2, -1), -inf, false},
		{"-log(x) - log(y)", geom.Pt(-1, 0), -inf, false},
	} {
		if _, value, err := compile(t, c.src).Tilted(c.s); !near(value, c.value, 1e-9) || errors.Is(err, plane.ErrNoMinimum) == c.attained {
			t.Errorf("%s by %v: got %v, %v; want %v", c.src, c.s, value, err, c.value)
		}
	}
}

func BenchmarkNewtonAgainstSearch(b *testing.B) {
	for _, i := range []int{0, 2, 9, 11} {
		f := compile(b, ordinary[i])
		b.Run(fmt.Sprint("newton", i), func(b *testing.B) {
			for b.Loop() {
				plane.ByNewton(f, 0, geom.Point{})
			}
		})
		b.Run(fmt.Sprint("search", i), func(b *testing.B) {
			for b.Loop() {
				plane.BySearch(f, 0, geom.Point{})
			}
		})
	}
}
