package figure

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/scene"
)

const bare = "[[view]]\nkind = 'function'\n"

func shaped(f *Figure, shape mark.Shape) []mark.Mark {
	return slices.DeleteFunc(f.Marks(0)[0], func(m mark.Mark) bool { return m.Shape != shape || len(m.Points) == 0 })
}

func TestTracedCurvesAreTrueToHalfAPixel(t *testing.T) {
	const halfPixel = 0.12 // points, at 300 dpi
	for _, c := range []struct {
		item     string // with t from 0 to 1
		at       func(t float64) (x, y float64)
		branches int
	}{
		{`at = "(cos(7t)^3, sin(7t)^3)"`, func(t float64) (x, y float64) { return math.Pow(math.Cos(7*t), 3), math.Pow(math.Sin(7*t), 3) }, 1},
		{`at = ["t(1 - t)", "sin(48pi t)"]`, func(t float64) (x, y float64) { return t * (1 - t), math.Sin(48 * math.Pi * t) }, 1},
		{`at = ["t", "t + exp(-1e12(t - 0.301)^2)"]`, func(t float64) (x, y float64) { return t, t + math.Exp(-1e12*(t-0.301)*(t-0.301)) }, 1},
		{`at = ["t", "sign(t - 0.3005) + exp(t)"]`, func(t float64) (x, y float64) { return t, math.Copysign(1, t-0.3005) + math.Exp(t) }, 2},
		{`at = ["t", "sqrt(sin(9t))"]`, func(t float64) (x, y float64) { return t, math.Sqrt(math.Sin(9 * t)) }, 2},
		{`at = ["t", "argmin(abs(x) + (x - 3t)^2/2)"]`, func(t float64) (x, y float64) { return t, max(3*t-1, 0) }, 1},
		{`at = ["t", "argmin((t - 0.3005)*x + indicator(0, 1))"]`, func(t float64) (x, y float64) { return t, max(math.Copysign(1, 0.3005-t), 0) }, 2},
	} {
		f := fromText(t, bare+"curves = [{ "+c.item+", along = { t = [0, 1] } }]")
		lines, w := shaped(f, mark.Line), f.Window(0)
		if len(lines) != c.branches {
			t.Errorf("%s: %d branches, want %d", c.item, len(lines), c.branches)
		}
		onPage := func(p geom.Point) geom.Point { return geom.Pt(p.X/w.Unit().X, p.Y/w.Unit().Y) }
		for k := range 1001 {
			p, nearest := geom.Pt(c.at(float64(k)/1000)), math.Inf(1)
			for _, m := range lines {
				for i := 1; i < len(m.Points) && nearest > halfPixel*halfPixel; i++ {
					nearest = min(nearest, geom.SquaredDistance(onPage(p), onPage(m.Points[i-1]), onPage(m.Points[i])))
				}
			}
			if p.IsFinite() && (nearest > halfPixel*halfPixel || !w.Contains(p)) {
				t.Errorf("%s: %v is %.2f pt from the curve, in the window %v", c.item, p, math.Sqrt(nearest), w.Box)
				break
			}
		}
	}
}

func TestSensesAtAConcaveKink(t *testing.T) {
	for sense, want := range map[string][3]int{"frechet": {1, 2, 0}, "limiting": {1, 0, 2}, "clarke": {2, 0, 0}} {
		for _, g := range []string{"abs(x + 1) - abs(x - 1)", "abs(x + 1) - abs(x - 1) + sin(x)"} {
			var got [3]int // risers, open dots and filled dots
			for _, m := range fromText(t, bare+"x = [-2, 2]\ncurves = [{ subdifferential = '"+g+"', sense = '"+sense+"' }]").Marks(0)[0] {
				if i := slices.Index([]mark.Role{mark.OpenEnd, mark.ClosedEnd}, m.Role); i >= 0 {
					got[i+1] += len(m.Points)
				} else if p := m.Points; len(p) == 2 && p[0].X == p[1].X && math.Abs(p[1].Y-p[0].Y-2) < 1e-9 {
					got[0]++
				}
			}
			if got != want {
				t.Errorf("%s of %s: %v, want %v", sense, g, got, want)
			}
		}
	}
}

func TestAnAngleIsRightInDataUnits(t *testing.T) {
	for to, right := range map[string]bool{"[-1, 1]": true, "[-1, 1.01]": false, "[-1, 16]": false} {
		m := shaped(fromText(t, bare+"x = [-2, 2]\ny = [-8, 8]\naspect = 'auto'\nangles = [{ at = [0, 0], from = [1, 1], to = "+to+" }]"), mark.Line)[0]
		if square := len(m.Points) == 3; square != right || math.Abs(m.Points[0].X-m.Points[0].Y) > 1e-9 {
			t.Errorf("to %s: %v", to, m.Points)
		}
	}
}

func TestOnlyRegionsThatOverlapAreThinned(t *testing.T) {
	for corner, piled := range map[string]bool{"'a'": false, "0": true} {
		f, through := fromText(t, bare+"regions = [{ polygon = [["+corner+", 0], ['a + 1', 0], ['a + 1', 99]], for = { a = { from = 1, to = 200, count = 200 } } }]"), 1.0
		for _, m := range shaped(f, mark.Region) {
			through *= 1 - f.spec.Theme.Style(&m).Tint
		}
		if piled && (through < 0.4 || through > 0.6) || !piled && through > 1e-9 {
			t.Errorf("from %s: all the coats together leave %g clear", corner, through)
		}
	}
}

func TestRegionsOfDifferentColoursHaveDifferentFills(t *testing.T) {
	f := fromText(t, bare+`regions = [{ where = "ball((a, 0), 1)", color = "teal", for = { a = [0, 3] } }, "ball((0, 3), 1)",
		{ where = "ball((3, 3), 1)", color = "interval" }, { where = "ball((6, 3), 1)", color = "teal" }]`)
	var fills []int
	for _, m := range shaped(f, mark.Region) {
		fills = append(fills, m.Series)
	}
	if want := []int{1, 1, 0, 2, 1}; !slices.Equal(fills, want) {
		t.Errorf("the fills are %v, want %v", fills, want)
	}
}

func TestHidingAndDefaults(t *testing.T) {
	const bowl = "function = 'x^2 + y^2'\n"
	alone := fromText(t, bowl+"params = { xbar = [30, 0] }\n[defaults]\nkind = 'surface'\nhide = 'cone'")
	if marks := alone.Marks(0); len(marks) != 1 || len(alone.readouts.all) > 0 || slices.ContainsFunc(marks[0], func(m mark.Mark) bool { return m.Role > mark.Contour || m.Role == mark.Cone }) {
		t.Error("a surface without its cone shows more than the graph")
	}
	for text, want := range map[string]string{
		bowl + "defaults.hide = 'level-values'":                                    "",
		bowl + bare + "hide = 'function'\npoints = [{ at = [0, 0] }]":              "",
		bowl + bare + "hide = 'cone'":                                              `hiding "cone"`,
		"function = 'abs(x)'\n" + bare + "hide = 'jumps'":                          `hiding "jumps"`,
		"function = 'sign(x)'\n" + bare + "hide = 'jumps'":                         "",
		bowl + bare + "points = [{ at = [0, 0], style = 'dashed' }]":               "has no line",
		bowl + "defaults.z = [0, 1]\n" + bare:                                      "no view takes it",
		bowl + "defaults.x = [0, 1]\n" + bare + "x = [0, 2]":                       "gives its own",
		"function = 'defaults x^2'\nparams.defaults = 2\ndefaults.axes = 'arrows'": "",
	} {
		warnings := fromText(t, text).Warnings()
		if len(warnings) != min(len(want), 1) || want != "" && !strings.Contains(warnings[0].Msg, want) {
			t.Errorf("%s\ngives %v, want %q", text, warnings, want)
		}
	}
	_, err := scene.Parse("a.toml", []byte(bowl+"defaults.kind = 'surfac'\nview = [{}, {}]"), scene.Options{})
	if problems, _ := errors.AsType[scene.Problems](err); len(problems) != 1 || problems[0].Line != 2 {
		t.Errorf("a faulty default gives %v", err)
	}
}

func TestOverflowIsNoEndOfAMinimisedFunction(t *testing.T) {
	if w := fromText(t, bare+`curves = ["max_u((x - u) exp(u) + u)"]`).Window(0); w.X.Hi > 100 {
		t.Errorf("the window reaches %g", w.X.Hi)
	}
}
