package contour

import (
	"math"
	"slices"
	"testing"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

var square = mark.Window{Box: geom.Box{X: geom.Span{Lo: -2, Hi: 2}, Y: geom.Span{Lo: -2, Hi: 2}}, Width: 200, Height: 200}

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
		f       Func
		corners []geom.Point
	}{
		"diamond":  {func(x, y float64) float64 { return math.Abs(x) + math.Abs(y) - 1 }, []geom.Point{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}}},
		"triangle": {func(x, y float64) float64 { return max(-x, -y, x+y-1) }, []geom.Point{{}, {X: 1}, {Y: 1}}},
		"needle":   {func(x, y float64) float64 { return max(0.7*x-y, y-0.71*x, x-1) }, []geom.Point{{}, {X: 1, Y: 0.7}, {X: 1, Y: 0.71}}},
	} {
		regions := Regions(c.f, square)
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
		f            Func
		parts, holes int
		area         float64
	}{
		"ring":       {func(x, y float64) float64 { return math.Abs(math.Hypot(x, y)-1) - 0.5 }, 1, 1, 2 * math.Pi},
		"two discs":  {func(x, y float64) float64 { return math.Hypot(math.Abs(x)-1, y) - 0.5 }, 2, 0, math.Pi / 2},
		"half-plane": {func(x, y float64) float64 { return x + y }, 1, 0, 8},
		"thin strip": {func(x, y float64) float64 { return math.Abs(y-0.3*x) - 1e-3 }, 1, 0, 8e-3},
		"no slope":   {func(x, y float64) float64 { return 0 * math.Sqrt(1-x*x-y*y) }, 1, 0, math.Pi},
		"nothing":    {func(x, y float64) float64 { return 1 + x*x + y*y }, 0, 0, 0},
	} {
		regions := Regions(c.f, square)
		if len(regions) != c.parts || c.parts > 0 && len(regions[0].Holes) != c.holes {
			t.Errorf("%s: %d parts", name, len(regions))
		}
		if in, out := area(regions), area(Outside(regions, square)); math.Abs(in-c.area) > 1e-3*c.area || math.Abs(in+out-16) > 1e-9 {
			t.Errorf("%s: area %g, and %g outside; want %g", name, in, out, c.area)
		}
	}
}

func TestASetWithNoInsideIsDrawn(t *testing.T) {
	regions := Regions(func(x, y float64) float64 { return max(math.Abs(x+y-1), -x, -y) }, square)
	if len(regions) != 1 || nearest(regions[0].Outer, geom.Point{X: 1}) > 0.01 || nearest(regions[0].Outer, geom.Point{Y: 1}) > 0.01 {
		t.Errorf("got %v, want the segment from (1, 0) to (0, 1)", regions)
	}
}

func TestCurvesAreWholeAndOnTheirLevel(t *testing.T) {
	for name, f := range map[string]Func{
		"circle":        func(x, y float64) float64 { return x*x + y*y },
		"thin ellipse":  func(x, y float64) float64 { return (x+y)*(x+y) + 1e4*(x-0.8*y)*(x-0.8*y) },
		"curved valley": func(x, y float64) float64 { return 4*x*x + 1e4*(y-x*x)*(y-x*x) },
	} {
		curves := Sample(f, square).Curves(1)
		if len(curves) != 1 || curves[0][0] != curves[0][len(curves[0])-1] {
			t.Errorf("%s: %d curves, want one that is closed", name, len(curves))
			continue
		}
		for _, p := range curves[0] {
			if v := f(p.X, p.Y); math.Abs(v-1) > 0.01 {
				t.Errorf("%s: f%v = %g", name, p, v)
			}
		}
	}
}

func TestCurvesEndOnTheEdgeOfTheDomain(t *testing.T) {
	curves := Sample(func(x, y float64) float64 { return x + 0*math.Sqrt(1-x*x-y*y) }, square).Curves(0.6)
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
	curves := Sample(func(x, y float64) float64 { return x * y }, w).Curves(1)
	if len(curves) != 1 || len(curves[0]) != 2 || math.Abs(curves[0][0].X*curves[0][0].Y-1) > 1e-9 {
		t.Errorf("got %v, want xy = 1 as one straight line", curves)
	}
}

func TestLevelsAreRoundAndSpread(t *testing.T) {
	if got := Sample(func(x, y float64) float64 { return math.Abs(x) + math.Abs(y) }, square).Levels(); !slices.Equal(got[:4], []float64{0.5, 1, 1.5, 2}) {
		t.Errorf("levels of the 1-norm: %v", got)
	}
	if got := Sample(func(_, _ float64) float64 { return 3 }, square).Levels(); got != nil {
		t.Errorf("levels of a constant: %v", got)
	}
	for _, power := range []float64{2, 8} {
		levels, last := Sample(func(x, y float64) float64 { return 1e-6 * math.Pow(math.Hypot(x, y), power) }, square).Levels(), 0.0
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
		f           Func
		least, most float64 // of the lowest level
	}{
		"Rosenbrock": {func(x, y float64) float64 { return 100*(y-x*x)*(y-x*x) + (1-x)*(1-x) }, 0.01, 0.5},
		"Himmelblau": {func(x, y float64) float64 { return (9*x*x+3*y-11)*(9*x*x+3*y-11) + (3*x+9*y*y-7)*(3*x+9*y*y-7) }, 1, 20},
		"flat floor": {func(x, y float64) float64 { return (x - y) * (x - y) }, 0.01, 1},
	} {
		if levels := Sample(c.f, square).Levels(); levels[0] < c.least || levels[0] > c.most || !slices.IsSorted(levels) {
			t.Errorf("%s has the levels %v", name, levels)
		}
	}
}

func BenchmarkLevelCurves(b *testing.B) {
	for b.Loop() {
		g := Sample(func(x, y float64) float64 { return math.Abs(x) + math.Abs(y) + (x*x+x*y+y*y)/2 }, square)
		for _, level := range g.Levels() {
			g.Curves(level)
		}
	}
}
