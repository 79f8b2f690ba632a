package contour

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"figgen/internal/draw/mark"
	"figgen/internal/formula/expr"
	"figgen/internal/geom"
)

var square = mark.Window{Box: geom.Box{X: geom.Span{Lo: -2, Hi: 2}, Y: geom.Span{Lo: -2, Hi: 2}}, Width: 200, Height: 200}

func field(t testing.TB, formula string) Field {
	t.Helper()
	parsed, err := expr.Parse(formula)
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
	return Of(f)
}

func nearest(line []geom.Point, p geom.Point) float64 {
	d := math.Inf(1)
	for _, q := range line {
		d = min(d, p.Distance(q))
	}
	return d
}

func area(regions []Region) (sum float64) {
	for _, r := range regions {
		sum += Area(square.ClipPolygon(r.Outer))
		for _, hole := range r.Holes {
			sum += Area(square.ClipPolygon(hole))
		}
	}
	return sum
}

func TestPolygonsHaveExactCorners(t *testing.T) {
	for name, c := range map[string]struct {
		f       string
		corners []geom.Point
	}{
		"diamond":  {"abs(x) + abs(y) - 1", []geom.Point{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}}},
		"triangle": {"max(-x, -y, x+y-1)", []geom.Point{{}, {X: 1}, {Y: 1}}},
		"needle":   {"max(0.7*x-y, y-0.71*x, x-1)", []geom.Point{{}, {X: 1, Y: 0.7}, {X: 1, Y: 0.71}}},
	} {
		regions := Below(field(t, c.f), square, 0).Regions
		if len(regions) != 1 || len(regions[0].Outer) != len(c.corners) {
			t.Errorf("%s: got %v", name, regions)
			continue
		}
		for _, p := range c.corners {
			if d := nearest(regions[0].Outer, p); d > 1e-6 {
				t.Errorf("%s: corner %v is missed by %g", name, p, d)
			}
		}
	}
}

func TestRegionsAndTheirOutside(t *testing.T) {
	for name, c := range map[string]struct {
		f            string
		parts, holes int
		area         float64
	}{
		"ring":       {"abs(sqrt(x^2 + y^2)-1) - 0.5", 1, 1, 2 * math.Pi},
		"two discs":  {"sqrt((abs(x) - 1)^2 + y^2) - 0.5", 2, 0, math.Pi / 2},
		"half-plane": {"x + y", 1, 0, 8},
		"thin strip": {"abs(y-0.3*x) - 1e-3", 1, 0, 8e-3},
		"no slope":   {"0 * sqrt(1-x*x-y*y)", 1, 0, math.Pi},
		"nothing":    {"1 + x*x + y*y", 0, 0, 0},
	} {
		regions := Below(field(t, c.f), square, 0).Regions
		if len(regions) != c.parts || c.parts > 0 && len(regions[0].Holes) != c.holes {
			t.Errorf("%s: %d parts", name, len(regions))
		}
		if in, out := area(regions), area(Outside(regions, square)); math.Abs(in-c.area) > 1e-3*c.area || math.Abs(in+out-16) > 1e-9 {
			t.Errorf("%s: area %g, and %g outside; want %g", name, in, out, c.area)
		}
	}
}

func TestCurvesAreWholeAndOnTheirLevel(t *testing.T) {
	for name, formula := range map[string]string{
		"circle":        "x*x + y*y",
		"thin ellipse":  "(x+y)*(x+y) + 1e4*(x-0.8*y)*(x-0.8*y)",
		"curved valley": "4*x*x + 1e4*(y-x*x)*(y-x*x)",
	} {
		f := field(t, formula)
		curves := Curves(f, square, 1)[0].Lines
		if len(curves) != 1 || curves[0][0] != curves[0][len(curves[0])-1] {
			t.Errorf("%s: %d curves, want one that is closed", name, len(curves))
			continue
		}
		for _, p := range curves[0] {
			if v := f.Value(p.X, p.Y); math.Abs(v-1) > 0.01 {
				t.Errorf("%s: f%v = %g", name, p, v)
			}
		}
	}
}

func TestCurvesEndOnTheEdgeOfTheDomain(t *testing.T) {
	curves := Curves(field(t, "x + 0*sqrt(1-x*x-y*y)"), square, 0.6)[0].Lines
	if len(curves) != 1 || len(curves[0]) != 2 {
		t.Fatalf("got %v, want one chord", curves)
	}
	for _, y := range []float64{-0.8, 0.8} {
		if d := nearest(curves[0], geom.Point{X: 0.6, Y: y}); d > 1e-3 {
			t.Errorf("an end is missed by %g", d)
		}
	}
}

func TestCurvesOnLogAxes(t *testing.T) {
	decades := geom.Span{Lo: 1e-3, Hi: 1e3}
	w := mark.Window{Box: geom.Box{X: decades, Y: decades}, Width: 200, Height: 200, XScale: mark.Log, YScale: mark.Log}
	curves := Curves(field(t, "x * y"), w, 1)[0].Lines
	if len(curves) != 1 || len(curves[0]) != 2 || math.Abs(curves[0][0].X*curves[0][0].Y-1) > 1e-9 {
		t.Errorf("got %v, want xy = 1 as one straight line", curves)
	}
}

func TestLevelsAreRoundAndSpread(t *testing.T) {
	if got := Levels(field(t, "abs(x) + abs(y)"), square); !slices.Equal(got[:4], []float64{0.5, 1, 1.5, 2}) {
		t.Errorf("levels of the 1-norm: %v", got)
	}
	if got := Levels(field(t, "3"), square); got != nil {
		t.Errorf("levels of a constant: %v", got)
	}
	for _, power := range []float64{2, 8} {
		levels, last := Levels(field(t, fmt.Sprintf("1e-6 (x^2 + y^2)^%g", power/2)), square), 0.0
		for _, level := range levels {
			radius := math.Pow(1e6*level, 1/power)
			if radius-last < 0.12 || radius-last > 0.5 {
				t.Errorf("power %g: the curves of %v are uneven", power, levels)
			}
			last = radius
		}
		if last < 2 {
			t.Errorf("power %g: the levels %v stop short", power, levels)
		}
	}
}

func TestLevelsGoDownIntoValleysAndBasins(t *testing.T) {
	for name, c := range map[string]struct {
		f           string
		least, most float64 // of the lowest level
	}{
		"Rosenbrock": {"100*(y-x*x)*(y-x*x) + (1-x)*(1-x)", 0.01, 0.5},
		"Himmelblau": {"(9*x*x+3*y-11)*(9*x*x+3*y-11) + (3*x+9*y*y-7)*(3*x+9*y*y-7)", 1, 20},
		"flat floor": {"(x - y) * (x - y)", 0.01, 1},
	} {
		if levels := Levels(field(t, c.f), square); levels[0] < c.least || levels[0] > c.most || !slices.IsSorted(levels) {
			t.Errorf("%s has the levels %v", name, levels)
		}
	}
}

func TestHillsInAPlainHaveEqualStepsAndAFoot(t *testing.T) {
	for formula, want := range map[string][]float64{
		"4x y exp(-4x^2 - 4y^2)": {-0.15, -0.1, -0.05, -0.01, 0.01, 0.05, 0.1, 0.15},
		"7 - 3exp(-2x^2 - 3y^2)": {4.5, 5, 5.5, 6, 6.5, 6.9},
	} {
		if got := Levels(field(t, formula), square); !slices.Equal(got, want) {
			t.Errorf("%s has the levels %v, want %v", formula, got, want)
		}
	}
	if got := Levels(field(t, "1/(x^2 + y^2)"), square); got[0] > 0.5 {
		t.Errorf("a pole is no hill, but has the levels %v", got)
	}
}

func TestNoLevelLiesOnAPole(t *testing.T) {
	const most = 250 // at which these curves come within 0.1 pt of the pole
	for _, formula := range []string{"1/(x^2 + y^2 - 1)", "1/(x y)", "x^2/(y - 0.3x)"} {
		if levels := Levels(field(t, formula), square); len(levels) < fewestLevels || max(-levels[0], levels[len(levels)-1]) > most {
			t.Errorf("%s has the levels %v", formula, levels)
		}
	}
}

func BenchmarkLevelCurves(b *testing.B) {
	bowl := field(b, "abs(x) + abs(y) + (x^2 + x y + y^2)/2")
	levels := Levels(bowl, square)
	b.Run("crossed", func(b *testing.B) {
		for b.Loop() {
			Curves(bowl, square, levels...)
		}
	})
	for _, formula := range []string{"1/x + 1/y", "x log(x/y)", "x^2/y", "1/(x^2 + y^2 - 1)"} {
		f := field(b, formula)
		levels := Levels(f, square)
		b.Run("pole of "+formula, func(b *testing.B) {
			for b.Loop() {
				Curves(f, square, levels...)
			}
		})
	}
	b.Run("touched", func(b *testing.B) {
		circle := field(b, "abs(x^2 + y^2 - 2)")
		for b.Loop() {
			Below(circle, square, 0)
		}
	})
}
