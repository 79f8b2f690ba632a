package extrema_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"figgen/internal/formula/expr"
	"figgen/internal/formula/function"
	"figgen/internal/geom"
)

func least(t testing.TB, src string) (function.Extremum, error) {
	t.Helper()
	f, err := expr.Parse(src)
	if err != nil {
		t.Fatalf("%s: %v", src, err)
	}
	g, _, err := f.Compile(nil)
	if err != nil {
		t.Fatalf("%s: %v", src, err)
	}
	return function.Least(g)
}

const (
	mccormick = "sin(x + y) + (x - y)^2 - 1.5x + 2.5y + 1"
	goldstein = "(1 + (x + y + 1)^2 (19 - 14x + 3x^2 - 14y + 6x y + 3y^2)) (30 + (2x - 3y)^2 (18 - 32x + 12x^2 + 48y - 36x y + 27y^2))"
)

// standard holds the usual test problems. Each is solved on the square [lo, hi]², and on the plane if its answer is the same there.
var standard = []struct {
	name, src   string
	lo, hi      float64
	onPlane     bool
	x, y, value float64
}{
	{"Rosenbrock", "(1 - x)^2 + 100(y - x^2)^2", -5, 10, true, 1, 1, 0},
	{"Himmelblau", "(x^2 + y - 11)^2 + (x + y^2 - 7)^2", -5, 5, true, 3, 2, 0},
	{"six-hump camel", "(4 - 2.1x^2 + x^4/3) x^2 + x y + (-4 + 4y^2) y^2", -3, 3, true, 0.08984201310031807, -0.7126564030207396, -1.0316284534898774},
	{"three-hump camel", "2x^2 - 1.05x^4 + x^6/6 + x y + y^2", -5, 5, true, 0, 0, 0},
	{"Beale", "(1.5 - x + x y)^2 + (2.25 - x + x y^2)^2 + (2.625 - x + x y^3)^2", -4.5, 4.5, true, 3, 0.5, 0},
	{"Booth", "(x + 2y - 7)^2 + (2x + y - 5)^2", -10, 10, true, 1, 3, 0},
	{"Matyas", "0.26(x^2 + y^2) - 0.48x y", -10, 10, true, 0, 0, 0},
	{"Goldstein–Price", goldstein, -2, 2, true, 0, -1, 3},
	{"Branin", "(y - 5.1x^2/(4pi^2) + 5x/pi - 6)^2 + 10(1 - 1/(8pi)) cos(x) + 10", -5, 15, true, math.Pi, 2.275, 1.25 / math.Pi},
	{"Rastrigin", "20 + x^2 - 10cos(2pi x) + y^2 - 10cos(2pi y)", -5.12, 5.12, true, 0, 0, 0},
	{"moved Rastrigin", "20 + (x - 3.3)^2 - 10cos(2pi (x - 3.3)) + (y + 2.1)^2 - 10cos(2pi (y + 2.1))", -5.12, 5.12, true, 3.3, -2.1, 0},
	{"Ackley", "-20exp(-0.2sqrt(0.5(x^2 + y^2))) - exp(0.5(cos(2pi x) + cos(2pi y))) + e + 20", -32, 32, true, 0, 0, 0},
	{"moved Ackley", "-20exp(-0.2sqrt(0.5((x - 7)^2 + (y - 2)^2))) - exp(0.5(cos(2pi x) + cos(2pi y))) + e + 20", -32, 32, true, 7, 2, 0},
	{"Styblinski–Tang", "(x^4 - 16x^2 + 5x + y^4 - 16y^2 + 5y)/2", -5, 5, true, -2.903534027771177, -2.903534027771177, -78.33233140754282},
	{"McCormick", mccormick, -1.6, 4, false, 0.5 - math.Pi/3, -0.5 - math.Pi/3, -math.Sqrt(3)/2 - math.Pi/3},
	{"Easom", "-cos(x) cos(y) exp(-(x - pi)^2 - (y - pi)^2)", -100, 100, true, math.Pi, math.Pi, -1},
	{"Griewank", "1 + (x^2 + y^2)/4000 - cos(x) cos(y/sqrt(2))", -600, 600, true, 0, 0, 0},
	{"moved Griewank", "1 + ((x - 100)^2 + y^2)/4000 - cos(x - 100) cos(y/sqrt(2))", -600, 600, true, 100, 0, 0},
	{"Lévi 13", "sin(3pi x)^2 + (x - 1)^2 (1 + sin(3pi y)^2) + (y - 1)^2 (1 + sin(2pi y)^2)", -10, 10, true, 1, 1, 0},
	{"Bukin 6", "100sqrt(abs(y - 0.01x^2)) + 0.01abs(x + 10)", -15, 3, true, -10, 1, 0},
	{"Bohachevsky", "x^2 + 2y^2 - 0.3cos(3pi x) - 0.4cos(4pi y) + 0.7", -100, 100, true, 0, 0, 0},
	{"Dixon–Price", "(x - 1)^2 + 2(2y^2 - x)^2", -10, 10, true, 1, math.Sqrt2 / 2, 0},
	{"Zakharov", "x^2 + y^2 + (0.5x + y)^2 + (0.5x + y)^4", -5, 10, true, 0, 0, 0},
	{"Freudenstein–Roth", "(x - 13 + ((5 - y) y - 2) y)^2 + (x - 29 + ((y + 1) y - 14) y)^2", -10, 10, true, 5, 4, 0},
	{"drop wave", "-(1 + cos(12sqrt(x^2 + y^2)))/(0.5(x^2 + y^2) + 2)", -5.12, 5.12, true, 0, 0, -1},
	{"Schaffer 2", "0.5 + (sin(x^2 - y^2)^2 - 0.5)/(1 + 0.001(x^2 + y^2))^2", -100, 100, true, 0, 0, 0},
	{"Schwefel", "-x sin(sqrt(abs(x))) - y sin(sqrt(abs(y)))", -500, 500, false, 420.9687463599821, 420.9687463599821, -837.9657745448674},
	{"eggholder", "-(y + 47) sin(sqrt(abs(x/2 + y + 47))) - x sin(sqrt(abs(x - y - 47)))", -512, 512, false, 512, 404.2318051137578, -959.6406627208506},
	{"Hölder table", "-abs(sin(x) cos(y) exp(abs(1 - sqrt(x^2 + y^2)/pi)))", -10, 10, false, 8.055023475736563, 9.664590019241272, -19.20850256788675},
	{"cross in tray", "-0.0001(abs(sin(x) sin(y) exp(abs(100 - sqrt(x^2 + y^2)/pi))) + 1)^0.1", -10, 10, false, 1.349406617153911, 1.349406617153911, -2.062611870822739},
	{"Michalewicz", "-sin(x) sin(x^2/pi)^20 - sin(y) sin(2y^2/pi)^20", 0, math.Pi, false, 2.202905520172609, math.Pi / 2, -1.801303410098553},
	{"Nesterov", "abs(x - 1)/4 + abs(y - 2abs(x) + 1)", -2, 2, true, 1, 1, 0},
	{"double well", "x^4 + y^4 - 4x y", -2, 2, true, 1, 1, -2},
}

func expect(t *testing.T, name, src string, at geom.Point, value float64) {
	t.Helper()
	m, err := least(t, src)
	if err != nil || m.At.Distance(at) > 1e-10*max(1, at.Norm()) || math.Abs(m.Value-value) > 1e-12*max(1, math.Abs(value)) {
		t.Errorf("%s: got %v at %v, %v; want %v at %v", name, m.Value, m.At, err, value, at)
	}
}

func TestStandardProblems(t *testing.T) {
	for _, c := range standard {
		expect(t, c.name, fmt.Sprintf("%s + indicator(%v <= x <= %v, %[2]v <= y <= %[3]v)", c.src, c.lo, c.hi), geom.Pt(c.x, c.y), c.value)
		if c.onPlane {
			expect(t, c.name+" on the plane", c.src, geom.Pt(c.x, c.y), c.value)
		}
	}
}

func TestConstraintsAndTies(t *testing.T) {
	for _, c := range []struct {
		src         string
		x, y, value float64
	}{
		{"(x - 3)^2 + (y - 4)^2 + indicator(x^2 + y^2 = 1)", 0.6, 0.8, 16},
		{"(x - 0.3)^2 + (y + 0.4)^2 + indicator(x^2 + y^2 >= 1)", 0.6, -0.8, 0.25},
		{"norm(x - 0.3, y + 0.4) + indicator(norm(x, y) = 1)", 0.6, -0.8, 0.5},
		{"x^2 + y^2 + indicator(x^2 + y^2 = 4)", 2, 0, 4},
		{"(x - 3)^2 + (y - 4)^2 + indicator((x - 3)^2 + (y - 4)^2 = 1)", 2.4, 3.2, 1},
		{"x^2 + y^2 + indicator(x y = 1)", 1, 1, 2},
		{"(x + 3)^2 + (y + 3)^2 + indicator(x y = 1)", (math.Sqrt(5) - 3) / 2, -(math.Sqrt(5) + 3) / 2, 7},
		{"x^2 + (y - 2)^2 + indicator(y = x^2)", math.Sqrt(1.5), 1.5, 1.75},
		{"(x - 0.5)^2 + y^2 + min(indicator(norm(x - 3, y) <= 1), indicator(norm(x + 3, y) <= 1))", 2, 0, 2.25},
		{"(x + 1)^2 + (y - 1)^2 + indicator(min(abs(x^2 + y^2 - 8), abs(y + 3)) <= 0)", -2, 2, 2},
		{"(x - 1)^2 + (y - 2)^2 + indicator(x y = 0)", 0, 2, 1},
		{"-x^2 - 2y^2 + indicator(x^2 + y^2 <= 1)", 0, 1, -2},
		{"-exp(x) - y^2 + indicator(x >= 0, y >= 0, x + y <= 2)", 2, 0, -math.Exp(2)},
		{"-norm(x - 1, y) + indicator(abs(x) <= 2, abs(y) <= 4)", -2, 4, -5},
		{"-x y + indicator(x + y = 10)", 5, 5, -25},
		{"x + y + indicator(x^4 + y^4 = 2)", -1, -1, -2},
		{"(x^2 + y^2 - 1)^2", 1, 0, 0},
		{"(x y - 1)^2", 1, 1, 0},
		{"((x - 3)^2 + (y - 4)^2 - 1)^2", 2.4, 3.2, 0},
		{"max(1 - (x - 0.3)^2 - (y - 0.4)^2, 0)", -0.3, -0.4, 0},
		{"sin(x + 1)^2 + sin(y - 2)^2", -1, 2 - math.Pi, 0},
		{"100x^4 - 200x^2 y + 100y^2 + x^2 - 2x", 1, 1, -1},
		{"x/(1 + x^2 + y^2)", -1, 0, -0.5},
		{"x^2 + y^2 - 3sqrt(x^2 + y^2) + x", -2, 0, -4},
		{"x^2 + y^2 - 5log(1 + x^2)", 2, 0, 4 - 5*math.Log(5)},
		{"x^2 y^2", 0, 0, 0},
		{"-y + indicator(y <= sin(x))", math.Pi / 2, 1, -1},
		{"x exp(-x^2 - y^2)", -math.Sqrt(0.5), 0, -math.Sqrt(0.5 / math.E)},
		{"-3x y exp(-(x^2 + y^2)/2)", 1, 1, -3 / math.E},
		{"x^5 exp(-x^2/2 - y^2)", -math.Sqrt(5), 0, -math.Pow(5/math.E, 2.5)},
		{"x y + 2/x + 4/y + indicator(x > 0, y > 0)", 1, 2, 6},
		{"-y + indicator(y^2 <= x^2 - x^2 x^2)", math.Sqrt(0.5), 0.5, -0.5},
		{"y - 24x + indicator(y >= (x^2 - 1)^2)", 2, 9, -39},
		{"-y + indicator(y^2 <= x^2 - x^4)", math.Sqrt(0.5), 0.5, -0.5},
		{"(x^2 - 1)^2 + y^2 + 1e-9x", -1 - 1e-9/8, 0, -1e-9},
		{"1e-12((x^2 - 1)^2 + y^2 + (x + 1)^2)", -1, 0, 0},
		{"((x - 1e4)^2 - 1)^2 + (y + 1e5)^2", 9999, -1e5, 0},
		{"x^2 + y^2 - 2abs(x) - 4abs(y)", 1, 2, -5},
		{"sqrt(abs(x - 1)) + sqrt(abs(y + 2))", 1, -2, 0},
		{"(x^2 + y^2)/1000 - 5exp(-1e6((x - 10)^2 + y^2))", 10 - 2e-9, 0, -4.9 - 2e-11},
	} {
		expect(t, c.src, c.src, geom.Pt(c.x, c.y), c.value)
	}
}

func TestNoGlobalMinimum(t *testing.T) {
	for src, want := range map[string]string{
		mccormick: "not bounded below", "x^2 - y^2": "not bounded below", "x^3 + y^2": "not bounded below", "x y": "not bounded below",
		"log(x^2 + y^2)": "not bounded below", "-log(1 + x^2 + y^2)": "not bounded below", "1/x + y^2": "not bounded below",
		"x + indicator(x y = 1)": "not bounded below", "x^4 + y^2 - 3x^2 y": "not bounded below",
		"exp(-x^2 - y^2)": "only approaches its infimum, 0", "1 + 1/(1 + x^2 + y^2)": "only approaches its infimum, 1",
		"x^2 + (x y - 1)^2": "only approaches its infimum, 0", "y^2 + indicator(x y = 1)": "only approaches its infimum, 0",
		"atan(x) + y^2":                         "only approaches its infimum, -1.57",
		"x + indicator(x^2 + y^2 = 1, x y = 2)": "+∞ everywhere",
		"x^6 - 2x^3 y + x^2 - 2x + y^2":         "could not be proved: the lowest value found is -1, at (1, 1)",
	} {
		if m, err := least(t, src); err == nil || !strings.Contains(strings.ReplaceAll(err.Error(), "−", "-"), want) {
			t.Errorf("%s: got %v, %v; want %q", src, m, err, want)
		}
	}
}
