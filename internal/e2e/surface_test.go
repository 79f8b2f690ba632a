package e2e

import (
	"math"
	"slices"
	"testing"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

// Seen from the side, a graph that is cut reaches the top or the bottom of its box.
func TestAutomaticHeightsCutOnlyAPole(t *testing.T) {
	for formula, want := range map[string][2]bool{ // cut below, cut above
		"x/9 + y/9 + exp(-x^2 - y^2)":                  {},
		"x/99 + y/99 - exp(-9x^2 - 9y^2)":              {},
		"(x^2 + y - 11)^2 + (x + y^2 - 7)^2":           {},
		"x/99 + 1/sqrt(x^2 + y^2)":                     {false, true},
		"x/9 + y/9 + log(x^2 + y^2)":                   {true, false},
		"x/9 + y/9 + exp(x y/3) - 9exp(-4x^2 - 4y^2) ": {},
	} {
		f := planeFigure(t, formula, `view = [{ kind = "surface", x = [-4, 4], y = [-4, 4], params = { azimuth = -60, elevation = 0 } }]`)
		var points []geom.Point
		for _, m := range withRole(f.Marks(0)[0], mark.Facet) {
			points = append(points, m.Points...)
		}
		// The box reaches 0.42 up and down, and a whole graph leaves a margin in it.
		if got := geom.Bounding(points...).Y; [2]bool{got.Lo < -0.419, got.Hi > 0.419} != want || got.Size() < 0.75 {
			t.Errorf("%s fills the heights %v, want cuts %v", formula, got, want)
		}
	}
}

func TestAutomaticHeightsHoldThePeakOfEveryFrame(t *testing.T) {
	f := planeFigure(t, "(1 + 2exp(-9(a - 1)^2)) exp(-x^2 - y^2)", `sweep = { over = "a", from = 0, to = 9, frames = 10 }
		view = [{ kind = "surface", x = [-3, 3], y = [-3, 3], params = { elevation = 0 } }]`)
	top := 0.0
	for _, m := range withRole(f.Marks(1)[0], mark.Facet) {
		top = max(top, geom.Bounding(m.Points...).Y.Hi)
	}
	if top < 0.38 || top > 0.41 {
		t.Errorf("the highest peak reaches %g, want a little under 0.42", top)
	}
}

func TestTheGraphOverOnePointIsADot(t *testing.T) {
	f := planeFigure(t, "x + indicator(x == 1) + indicator(y == 2)", "params.xbar = [1, 2]\nviews = ['surface']")
	if graph := withRole(f.Marks(0)[0], mark.Function); len(graph) != 1 || graph[0].Shape != mark.Dots {
		t.Errorf("the graph is %+v", graph)
	}
}

func TestTheGapIsNamedOnlyWithItsDot(t *testing.T) {
	for z, want := range map[string]bool{"[-4, 4]": true, "[-1, 4]": false, "[0, 4]": false} {
		marks := planeFigure(t, "x^2 + y^2", `params.eps = 3
			view = [{ kind = "surface", x = [-2, 2], y = [-2, 2], z = `+z+` }]`).Marks(0)[0]
		named := slices.ContainsFunc(withRole(marks, mark.Gap), func(m mark.Mark) bool { return m.Text != "" })
		if dotted := len(withRole(marks, mark.Anchor)) > 0; named != want || dotted != want || len(withRole(marks, mark.Cone)) == 0 {
			t.Errorf("z = %s: named %v, dotted %v, want %v and a cone", z, named, dotted, want)
		}
	}
}

// At a corner of the domain the cone has upright walls, and touches the graph along their edges.
func TestTheConeTouchesAlongAnEdgeOfTheDomain(t *testing.T) {
	marks := planeFigure(t, "x log(x) + y log(y)", `view = [{ kind = "surface", x = [0, 2], y = [0, 2], z = [-1, 1], params = { azimuth = -90, elevation = 0 } }]`).Marks(0)[0]
	lowest := math.Inf(1) // of the rim, near x = 1/e
	for _, m := range withRole(marks, mark.Match) {
		for _, p := range m.Points {
			if m.Style.Dash != mark.Dotted && math.Abs(p.X+0.5-0.5/math.E) < 0.1 {
				lowest = min(lowest, p.Y)
			}
		}
	}
	if want := -0.42 / math.E; lowest > 0.9*want {
		t.Errorf("the rim goes down to %g over the edge, want %g", lowest, want)
	}
}
