package clip_test

import (
	"math"
	"testing"

	"figgen/internal/draw/clip"
)

type point struct{ X, Y float64 }

var lo, hi = point{0, 0}, point{4, 2}

func TestPolygon(t *testing.T) {
	var c clip.Clipper[point]
	for name, want := range map[string]struct {
		polygon []point
		area    float64
	}{
		"inside":           {[]point{{1, 0}, {3, 0}, {1, 2}}, 2},
		"over a corner":    {[]point{{3, 1}, {9, 1}, {9, 9}, {3, 9}}, 1},
		"all round":        {[]point{{-9, -9}, {30, -9}, {-9, 30}}, 8},
		"with far corners": {[]point{{1, 1}, {1e18, 1}, {1e18, 1e18}}, 2.5},
		"past a corner":    {[]point{{3, 9}, {9, 1}, {9, 9}}, 0},
		"beside":           {[]point{{5, 0}, {6, 0}, {5, 1}}, 0},
		"empty":            {nil, 0},
	} {
		got, area := c.Polygon(want.polygon, lo, hi), 0.0
		for i, p := range got {
			q := got[(i+1)%len(got)]
			area += (p.X*q.Y - q.X*p.Y) / 2
		}
		if math.Abs(area-want.area) > 1e-12 {
			t.Errorf("%s: %v has area %v, want %v", name, got, area, want.area)
		}
	}
}

func TestSegment(t *testing.T) {
	if p, q, ok := clip.Segment(point{-2, -1}, point{6, 3}, lo, hi); !ok || p != lo || q != hi {
		t.Errorf("the diagonal is cut to %v, %v, %v", p, q, ok)
	}
	if _, _, ok := clip.Segment(point{3, 9}, point{9, 1}, lo, hi); ok {
		t.Error("a segment that passes a corner is kept")
	}
}
