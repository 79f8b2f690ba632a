package plane_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"figgen/internal/formula/plane"
	"figgen/internal/geom"
	"figgen/pkg/plq"
)

func TestMinimum(t *testing.T) {
	for _, c := range []struct {
		src   string
		at    geom.Point
		value float64
	}{
		{"(x - 1)^2 + (y + 2)^2 + 3", geom.Pt(1, -2), 3},
		{walk, geom.Point{}, 0},
		{"abs(x - 0.3) + 3abs(x + y - 1)", geom.Pt(0.3, 0.7), 0},
		{"abs(x - 2y) + (x + y - 1)^2", geom.Pt(2.0/3, 1.0/3), 0},
		{"norm(x - 3, y - 4) + 0.99x", geom.Pt(3, 4), 2.97},
		{"1e20 + 1e8*(x - 1e-3)^2 + 1e-8*(y - 1e5)^2", geom.Pt(1e-3, 1e5), 1e20},
		{"1e8*(x - y)^2 + (x + y - 2000)^2", geom.Pt(1000, 1000), 0},
		{"(x - 1)^4 + (y - 20)^4", geom.Pt(1, 20), 0},
		{"(x - 3)^2 + (y - 4)^2 + indicator(x^2 + y^2 <= 1)", geom.Pt(0.6, 0.8), 16},
		{"x + y + indicator(norm(x - 1000, y) <= 1e-3)", geom.Pt(1000-1e-3/math.Sqrt2, -1e-3/math.Sqrt2), 1000 - 1e-3*math.Sqrt2},
		{"x^2 + 2y^2 + indicator(x + y = 3)", geom.Pt(2, 1), 6},
		{"y^2 + x*y + x^2 + indicator(x = 0.1)", geom.Pt(0.1, -0.05), 0.0075},
		{"x + indicator(x = 1, y = 2)", geom.Pt(1, 2), 1},
		{"-x - y + indicator(x + 2y <= 4, 3x + y <= 6, x >= 0, y >= 0)", geom.Pt(1.6, 1.2), -2.8},
		{"x + y + indicator(x*y >= 1, x >= 0)", geom.Pt(1, 1), 2},
		{"x + y + 1/(x*y) + indicator(x >= 0, y >= 0)", geom.Pt(1, 1), 3},
		{"x*log(x) + y*log(y)", geom.Pt(1/math.E, 1/math.E), -2 / math.E},
		{"x*log(x) + y*log(y) + indicator(x + y = 1)", geom.Pt(0.5, 0.5), -math.Ln2},
		{"-log(x) - log(y) - log(1 - x - y)", geom.Pt(1.0/3, 1.0/3), 3 * math.Log(3)},
		{"x^2/y + y + indicator(y >= 0)", geom.Point{}, 0},
		{"exp(1000 - x) + x + (y - 1)^2", geom.Pt(1000, 1), 1001},
		{"log(exp(x) + exp(y) + exp(-x - y))", geom.Point{}, math.Log(3)},
		{"-cbrt(x*y) + indicator(x >= 0, y >= 0, x + y <= 2)", geom.Pt(1, 1), -1},
		{"-1e6sqrt(x*y) + indicator(x >= 0, y >= 0, x + y <= 1e-6)", geom.Pt(5e-7, 5e-7), -0.5},
		// Of several, the nearest to 0.
		{"(x - 2y - 5)^2", geom.Pt(1, -2), 0},
		{"x^2 - 4x*y + 4y^2 - 10x + 20y", geom.Pt(1, -2), -25},
		{"abs(0.3x + 0.4y - 25)", geom.Pt(30, 40), 0},
		{"indicator((x - 6)^2 + (y - 8)^2 <= 25)", geom.Pt(3, 4), 0},
		{"max(norm(x - 60, y - 80) - 50, 0)^2", geom.Pt(30, 40), 0},
		{"indicator(x + y = 2)", geom.Pt(1, 1), 0},
		{"-x - y + indicator(x + y <= 4, x >= 3)", geom.Pt(3, 1), -4},
		{"abs(x - 10) + 0y", geom.Pt(10, 0), 0},
		{"max(20 - y, 0)", geom.Pt(0, 20), 0},
		{"norm(x - 1, y) + norm(x, y - 1)", geom.Pt(0.5, 0.5), math.Sqrt2},
		{"norm(x - 1, y - 2) + norm(x - 3, y + 2)", geom.Pt(1.6, 0.8), math.Sqrt(20)},
		{"x^2 + 6x*y + 9y^2 - 20x - 60y", geom.Pt(1, 3), -100},
		{"0.01x^2 + 0.06x*y + 0.09y^2 - 0.2x - 0.6y", geom.Pt(1, 3), -1},
		{"exp(x + 3y) + exp(-x)*exp(2 - 3y)", geom.Pt(0.1, 0.3), 2 * math.E},
		// One, beside a term that underflows.
		{"(x - 1)^2 + exp(x - 1000) + y^2", geom.Pt(1, 0), 0},
	} {
		if at, value, err := compile(t, c.src).Minimum(); err != nil || !nearPoint(at, c.at, 1e-12) || !near(value, c.value, 1e-12) {
			t.Errorf("%s: got %v, %v, %v; want %v, %v", c.src, at, value, err, c.at, c.value)
		}
	}
}

func TestNoMinimum(t *testing.T) {
	for src, infimum := range map[string]float64{
		"x + y^2": -inf, "x^2 - y": -inf, "(x - y)^2 + x": -inf, "-log(x) + y^2": -inf, "abs(x - 2y) - y": -inf,
		"exp(x) + (y - 1)^2": 0, "x^2 + exp(-y) + 2": 2, "exp(x + y) + (x - y - 1)^2": 0, "log(1 + exp(x + y))": 0,
		"1/x + y^2 + indicator(x >= 0)": 0, "sqrt(1 + x^2) + x + y^2": 0, "y + indicator(x*y >= 1, x >= 0)": 0,
	} {
		if at, value, err := compile(t, src).Minimum(); !errors.Is(err, plane.ErrNoMinimum) || !near(value, infimum, 1e-6) {
			t.Errorf("%s: got %v, %v, %v; want the infimum %v", src, at, value, err, infimum)
		}
	}
	for _, src := range []string{"indicator(x^2 + y^2 <= -1)", "indicator(x + y <= 0, x + y >= 1)", "-log(x) - log(-1 - x) + y", "indicator(norm(x, y) <= 1, x + y >= 2)"} {
		f := compile(t, src)
		if _, _, err := f.Minimum(); !errors.Is(err, plq.ErrEmptyDomain) || !errors.Is(f.CheckConvex(), plq.ErrEmptyDomain) {
			t.Errorf("%s: got %v and %v, want an empty domain", src, err, f.CheckConvex())
		}
	}
}

// A prox p has (c − p)/t in ∂f(p), which holds only if p is on the kink or the edge.
func TestProxLandsOnKinks(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	sources := make([]string, 60)
	for i := range sources {
		sources[i] = substitute(randomConvex(random), "x", "y")
	}
	for _, c := range hard[6:] {
		sources = append(sources, c.src)
	}
	for _, src := range sources {
		f, c, size := compile(t, src), geom.Pt(3*random.NormFloat64(), 3*random.NormFloat64()), math.Exp(random.NormFloat64())
		p, err := f.Prox(size, c)
		if err != nil {
			t.Fatalf("%s: %v", src, err)
		}
		s, set := step(geom.Point{}, 1/size, step(c, -1, p)), f.Subdifferential(p, 0)
		for angle := 10.0; angle < 360; angle += 30 {
			if _, upper := set.Bounds(angle); dot(s, geom.Direction(angle)) > upper+1e-7 {
				t.Errorf("%s, t = %v, c = %v: %v is not a subgradient at %v, as are %v", src, size, c, s, p, set.Outline())
				break
			}
		}
	}
}

func TestLineMinimum(t *testing.T) {
	for _, c := range []struct {
		src  string
		p, d geom.Point
		want float64
	}{
		{"x^2 + y^2", geom.Pt(2, 2), geom.Pt(-4, 0), 0.5},
		{"abs(x) + y^2", geom.Pt(1, 0), geom.Pt(1, 0), 0},
		{"max(x + y, 0)", geom.Pt(1, 2), geom.Pt(-1, -1), 1.5},
		{"-y + indicator(x^2 + y^2 <= 25)", geom.Pt(3, 0), geom.Pt(0, 2), 2},
		{"(x - 5)^2 + indicator(x + y <= 0.3)", geom.Pt(0.1, 0.2), geom.Pt(1, -1), 4.9},
		{"x + y", geom.Point{}, geom.Pt(-1, 0), inf},
		{"exp(x) + y", geom.Point{}, geom.Pt(-1, 0), inf},
	} {
		if got, err := compile(t, c.src).LineMinimum(c.p, c.d); !near(got, c.want, 1e-14) || (err != nil) != (c.want == inf) {
			t.Errorf("%s: got %v, %v; want %v", c.src, got, err, c.want)
		}
	}
}

func TestNearestPoints(t *testing.T) {
	if p, err := compile(t, "abs(x + y - 2)").NearestMinimiser(geom.Pt(5, 1)); err != nil || !nearPoint(p, geom.Pt(3, -1), 1e-14) {
		t.Errorf("nearest minimiser: got %v, %v", p, err)
	}
	if p, err := compile(t, "-log(x) + y + indicator(y <= 1)").Project(geom.Pt(-2, 3)); err != nil || p != (geom.Pt(0, 1)) {
		t.Errorf("projection: got %v, %v", p, err)
	}
}

func BenchmarkProx(b *testing.B) {
	for i, src := range []string{walk, "abs(x - 2y) + indicator(x^2 + y^2 <= 1)", "x + indicator(x*y >= 1, x >= 0)"} {
		f := compile(b, src)
		b.Run(fmt.Sprint(i), func(b *testing.B) {
			for b.Loop() {
				if _, err := f.Prox(0.5, geom.Pt(4, 2.5)); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
