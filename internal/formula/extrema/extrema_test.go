package extrema_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"figgen/internal/formula/expr"
	"figgen/internal/formula/extrema"
	"figgen/internal/formula/plane"
	"figgen/internal/geom"
)

const (
	himmelblau = "(X^2 + Y - 11)^2 + (X + Y^2 - 7)^2"
	camel      = "(4 - 2.1X^2 + X^4/3) X^2 + X Y + (4Y^2 - 4) Y^2"
	rosenbrock = "(1 - X)^2 + 100 (Y - X^2)^2"
)

// A placing moves and scales a formula in X and Y.
type placing struct {
	shift geom.Point
	scale float64
}

var placings = []placing{{scale: 1}, {geom.Pt(10, -30), 1}, {geom.Pt(0, 0), 1e-4}, {geom.Pt(3e6, 1e7), 1e5}, {geom.Pt(500, 200), 0.1}}

func (m placing) compile(t testing.TB, formula string) *plane.Function {
	t.Helper()
	moved := strings.NewReplacer("X", fmt.Sprintf("((x - (%g))/%g)", m.shift.X, m.scale), "Y", fmt.Sprintf("((y - (%g))/%g)", m.shift.Y, m.scale))
	parsed, err := expr.Parse(moved.Replace(formula))
	if err != nil {
		t.Fatal(err)
	}
	v, _, err := parsed.Compile(nil)
	if err != nil {
		t.Fatal(err)
	}
	f, err := v.AsPlane()
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// has reports whether a point of the unmoved formula is among some of the moved one.
func (m placing) has(found []geom.Point, x, y float64) bool {
	return slices.ContainsFunc(found, func(p geom.Point) bool { return p.Sub(m.shift).Over(m.scale).Distance(geom.Pt(x, y)) < 2e-3 })
}

func TestKnownCriticalPoints(t *testing.T) {
	for _, c := range []struct {
		formula string
		count   [3]int       // of each kind
		some    [][3]float64 // x, y and the kind
	}{
		{himmelblau, [3]int{4, 1, 4}, [][3]float64{{3, 2}, {-2.805118, 3.131312}, {-3.779310, -3.283186}, {3.584428, -1.848126}, {-0.270845, -0.923039, 1}, {0.086678, 2.884255, 2}}},
		{camel, [3]int{6, 2, 7}, [][3]float64{{0.089842, -0.712656}, {-0.089842, 0.712656}, {1.607105, 0.568651}, {1.230230, 0.162335, 1}, {0, 0, 2}}},
		{rosenbrock, [3]int{1, 0, 0}, [][3]float64{{1, 1}}},
		{"exp(-X^2 - Y^2)", [3]int{0, 1, 0}, [][3]float64{{0, 0, 1}}},
		{"X^3 - 3X + Y^2", [3]int{1, 0, 1}, [][3]float64{{1, 0}, {-1, 0, 2}}},
		{"X^4 + Y^4", [3]int{1, 0, 0}, [][3]float64{{0, 0}}},
		{"abs(X^2 - 1) + abs(Y - X)", [3]int{2, 0, -1}, [][3]float64{{1, 1}, {-1, -1}}},
		{"abs(X) - abs(Y)", [3]int{0, 0, 1}, [][3]float64{{0, 0, 2}}},
		{"3X + 4Y + indicator(X^2 + Y^2 <= 1)", [3]int{1, 1, 0}, [][3]float64{{-0.6, -0.8}, {0.6, 0.8, 1}}},
		{"exp(X) + Y^2 + 1", [3]int{}, nil},
		{"1/X + Y", [3]int{}, nil},
	} {
		for _, m := range placings {
			var found [3][]geom.Point
			for _, p := range extrema.Local(m.compile(t, c.formula)) {
				found[p.Kind] = append(found[p.Kind], p.At)
			}
			ok := !slices.ContainsFunc(c.some, func(p [3]float64) bool { return !m.has(found[int(p[2])], p[0], p[1]) })
			for kind, n := range c.count {
				ok = ok && (n < 0 || len(found[kind]) == n)
			}
			if !ok {
				t.Errorf("%s at %v: got %.6g", c.formula, m, found)
			}
		}
	}
}

func TestOfEndlesslyManyTheLowestIsFound(t *testing.T) {
	for _, m := range placings {
		all := extrema.Local(m.compile(t, "X^2 + Y^2 - 10cos(2pi X) - 10cos(2pi Y)"))
		if len(all) < extrema.Many || !m.has([]geom.Point{all[0].At}, 0, 0) {
			t.Errorf("at %v: got %v", m, all)
		}
	}
}

func TestLowestEnclosesTheInfimum(t *testing.T) {
	box := geom.Bounding(geom.Point{}).Pad(5)
	for formula, want := range map[string]float64{himmelblau: 0, camel: -1.0316284534898774, rosenbrock: 0, "X + Y + indicator(X^2 + Y^2 <= 2)": -2} {
		if got := extrema.Lowest(placings[0].compile(t, formula), box, 4000); !got.Value.Grow(1e-3).Contains(want) && math.Abs(got.Value.Hi-want) > 1e-12 || got.Value.Size() > 1e-3 {
			t.Errorf("%s: got %v at %v, want %g", formula, got.Value, got.At, want)
		}
	}
	if got := extrema.Lowest(placings[0].compile(t, "X + Y^2"), extrema.Plane, 100); got.Value.Lo > math.Inf(-1) || len(got.Left) == 0 {
		t.Errorf("a function with no bound below got %v", got.Value)
	}
}

func TestTurnsOfSets(t *testing.T) {
	for walls, want := range map[string][][2]float64{
		"-X; -Y; 8 - 2X - Y; 10 - X - 2Y":        {{0, 8}, {2, 4}, {10, 0}},
		"X^2 + Y^2 - 1; 1 - X^2 - Y^2":           {{1, 0}, {-1, 0}, {0, 1}, {0, -1}},
		"X^2 + 1.6X Y + Y^2 - 0.36":              {{1, -0.8}, {-1, 0.8}, {0.8, -1}, {-0.8, 1}},
		"abs(X) + abs(Y) - 1":                    {{1, 0}, {-1, 0}, {0, 1}, {0, -1}},
		"X^2 - Y; Y - X - 2":                     {{-1, 1}, {0, 0}, {2, 4}},
		"X + Y - 1; 1 - X - Y; -X; -Y":           {{1, 0}, {0, 1}},
		"X + 2Y - 1":                             nil,
		"1 - X Y; -X":                            nil,
		"X^2 + Y^2 - 1; (X - 3)^2 + Y^2 - 1 + 0": nil,
	} {
		for _, m := range placings {
			var s extrema.Set
			for _, g := range strings.Split(walls, "; ") {
				s = append(s, m.compile(t, g))
			}
			got := s.Turns(geom.Pt(1, 0), geom.Pt(0, 1))
			if len(got) != len(want) || slices.ContainsFunc(want, func(p [2]float64) bool { return !m.has(got, p[0], p[1]) }) {
				t.Errorf("%s at %v: got %.6g", walls, m, got)
			}
		}
	}
}

func BenchmarkLocal(b *testing.B) {
	for name, formula := range map[string]string{"himmelblau": himmelblau, "camel": camel, "rosenbrock": rosenbrock, "kinks": "abs(X^2 - 1) + abs(Y - X)"} {
		f := placings[0].compile(b, formula)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				extrema.Local(f)
			}
		})
	}
}
