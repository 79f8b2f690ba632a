package mark

import (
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
