package geom

import (
	"math"
	"reflect"
	"testing"
)

var unit = Box{Span{0, 1}, Span{0, 1}}

func TestClipLine(t *testing.T) {
	for name, c := range map[string]struct {
		line []Point
		want [][]Point
	}{
		"inside":       {[]Point{{0, 0}, {1, 1}}, [][]Point{{{0, 0}, {1, 1}}}},
		"outside":      {[]Point{{-1, 0.5}, {0.5, 3}}, nil},
		"out and back": {[]Point{{0, 0}, {0.5, 2}, {1, 0}}, [][]Point{{{0, 0}, {0.25, 1}}, {{0.75, 1}, {1, 0}}}},
		"from afar":    {[]Point{{0.5, -1e18}, {0.5, 0.5}}, [][]Point{{{0.5, 0}, {0.5, 0.5}}}},
	} {
		if got := unit.ClipLine(c.line); !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestClipPolygon(t *testing.T) {
	area := func(p []Point) (sum float64) {
		for i, a := range p {
			b := p[(i+1)%len(p)]
			sum += (a.X*b.Y - b.X*a.Y) / 2
		}
		return sum
	}
	for want, polygon := range map[float64][]Point{
		1:     Box{Span{-4, 4}, Span{-4, 4}}.Corners(),
		0.875: {{0, 0}, {1.5, 0}, {0, 1.5}},
		0:     {{2, 2}, {3, 2}, {2, 3}},
	} {
		if got := area(unit.ClipPolygon(polygon)); got != want {
			t.Errorf("%v leaves an area of %g, want %g", polygon, got, want)
		}
	}
}

var wide = Box{Span{0, 4}, Span{0, 2}}

func TestClipperKeepsItsStorage(t *testing.T) {
	var c Clipper
	for name, want := range map[string]struct {
		polygon []Point
		area    float64
	}{
		"inside":           {[]Point{{1, 0}, {3, 0}, {1, 2}}, 2},
		"over a corner":    {[]Point{{3, 1}, {9, 1}, {9, 9}, {3, 9}}, 1},
		"all round":        {[]Point{{-9, -9}, {30, -9}, {-9, 30}}, 8},
		"with far corners": {[]Point{{1, 1}, {1e18, 1}, {1e18, 1e18}}, 2.5},
		"past a corner":    {[]Point{{3, 9}, {9, 1}, {9, 9}}, 0},
		"beside":           {[]Point{{5, 0}, {6, 0}, {5, 1}}, 0},
		"empty":            {nil, 0},
	} {
		got, area := c.Polygon(want.polygon, wide), 0.0
		for i, p := range got {
			q := got[(i+1)%len(got)]
			area += (p.X*q.Y - q.X*p.Y) / 2
		}
		if math.Abs(area-want.area) > 1e-12 {
			t.Errorf("%s: %v has area %v, want %v", name, got, area, want.area)
		}
	}
}

func TestClipSegment(t *testing.T) {
	if p, q, ok := wide.ClipSegment(Point{-2, -1}, Point{6, 3}); !ok || p != wide.Min() || q != wide.Max() {
		t.Errorf("the diagonal is cut to %v, %v, %v", p, q, ok)
	}
	if _, _, ok := wide.ClipSegment(Point{3, 9}, Point{9, 1}); ok {
		t.Error("a segment that passes a corner is kept")
	}
}
