package e2e

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"figgen/internal/draw/contour"
	"figgen/internal/draw/mark"
	"figgen/internal/export"
	"figgen/internal/export/exporttest"
	"figgen/internal/geom"
	"figgen/internal/layout/figure"
	"figgen/internal/run/build"
	"figgen/internal/scene"
)

const kinkedBowl = "abs(x) + abs(y) + (x^2 + x y + y^2)/2"

func planeScene(t testing.TB, formula, rest string) *scene.Scene {
	t.Helper()
	s, err := scene.Parse("plane.toml", fmt.Appendf(nil, "function.expr = %q\n%s", formula, rest), scene.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func planeFigure(t *testing.T, formula, rest string) *figure.Figure {
	t.Helper()
	f, err := figure.New(planeScene(t, formula, rest))
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func planeSource(t testing.TB, formula, rest string) export.Source {
	t.Helper()
	src, err := build.Source(planeScene(t, formula, rest))
	if err != nil {
		t.Fatal(err)
	}
	return src
}

func withRole(marks []mark.Mark, role mark.Role) []mark.Mark {
	return slices.DeleteFunc(slices.Clone(marks), func(m mark.Mark) bool { return m.Role != role })
}

// onCurve checks that some marks have a role, and that g is 0 at all their points.
func onCurve(t *testing.T, marks []mark.Mark, role mark.Role, g func(x, y float64) float64) {
	t.Helper()
	if marks = withRole(marks, role); len(marks) == 0 {
		t.Errorf("no mark has the role %d", role)
	}
	for _, m := range marks {
		for _, p := range m.Points {
			if off := g(p.X, p.Y); !(math.Abs(off) < 1e-3) {
				t.Fatalf("role %d: %v is off its curve by %g", role, p, off)
			}
		}
	}
}

func TestPlaneViewsOfAQuadratic(t *testing.T) {
	views := planeFigure(t, "x^2 + y^2", `params = { xbar = [1, 0], eps = 0.25 }
		view = [{ kind = "primal", levels = [2] }, { kind = "dual", levels = [1] }]`).Marks(0)
	circle := func(cx, r float64) func(x, y float64) float64 {
		return func(x, y float64) float64 { return math.Hypot(x-cx, y) - r }
	}
	onCurve(t, views[0], mark.Contour, circle(0, math.Sqrt2))
	onCurve(t, views[0], mark.Support, circle(1, 0.5))
	onCurve(t, views[1], mark.Set, circle(2, 1))
	onCurve(t, views[1], mark.Level, circle(2, 2))
	onCurve(t, views[1], mark.Subdifferential, circle(2, 0))
}

func TestASliceShowsInTheOtherViews(t *testing.T) {
	views := planeFigure(t, "x^2 + y^2", `params = { xbar = [1, 0], eps = 0.25 }
		view = [{ kind = "primal" }, { kind = "dual" }, { kind = "slice", params = { angle = 90 } }]`).Marks(0)
	onCurve(t, views[0], mark.Affine, func(x, _ float64) float64 { return x - 1 })
	onCurve(t, views[1], mark.Support, func(_, s float64) float64 { return math.Abs(s) - 1 })
	onCurve(t, views[2], mark.Function, func(t, z float64) float64 { return z - 1 - t*t })
	onCurve(t, views[2], mark.Touch, func(t, _ float64) float64 { return math.Abs(t) - 0.5 })
}

func TestEachSetIsDrawnAsWhatItIs(t *testing.T) {
	for formula, want := range map[string]struct {
		shape  mark.Shape
		points int
	}{"2x + y": {mark.Dots, 1}, "abs(x + y)": {mark.Line, 2}, "max(x, y, -x - y)": {mark.Region, 3}} {
		set := withRole(planeFigure(t, formula, `views = ["dual"]`).Marks(0)[0], mark.Set)
		if len(set) != 1 || set[0].Shape != want.shape || len(set[0].Points) != want.points {
			t.Errorf("%s: got %+v", formula, set)
		}
	}
}

func TestTheGreyEndsAtTheDomain(t *testing.T) {
	grey := withRole(planeFigure(t, "x log(x) + y log(y) + indicator(x + y <= 1)", "params.xbar = [0.2, 0.3]").Marks(0)[0], mark.Outside)
	if len(grey) != 1 || len(grey[0].Holes) != 1 || len(grey[0].Holes[0]) != 3 || math.Abs(contour.Area(grey[0].Holes[0])+0.5) > 1e-6 {
		t.Errorf("got %+v, want all but a triangle", grey)
	}
}

func TestPlaneWindowsFitTheirSets(t *testing.T) {
	for _, c := range []struct {
		formula, xbar string
		equal         bool
	}{
		{kinkedBowl, "1, 0", true},
		{"x^2 + 1e6 y^2", "1, 0.001", false},
		{"1e-8 (x^2 + 2y^2)", "0, 0", true},
		{"(x - 1e4)^2 + (y + 1e4)^2", "1e4, -1e4", true},
		{"(x + y)^2 + 1000 (x - y)^2", "1, 1", true},
		{"-log(x) - log(y) - log(3 - x - y)", "0.3, 1", true},
	} {
		f := planeFigure(t, c.formula, "params = { eps = 0.3, xbar = ["+c.xbar+"] }")
		for i, role := range []mark.Role{mark.Support, mark.Set} {
			w, points := f.Window(i), withRole(f.Marks(0)[i], role)[0].Points
			u, across := w.Unit(), 0.0
			for _, p := range points {
				across = max(across, math.Hypot((p.X-points[0].X)/u.X, (p.Y-points[0].Y)/u.Y))
			}
			if slices.ContainsFunc(points, func(p geom.Point) bool { return !w.Contains(p) }) || across < w.Height/5 {
				t.Errorf("%s: view %d shows its curve %.0f pt across, in %v", c.formula, i, across, w.Box)
			}
			if equal := math.Abs(u.X/u.Y-1) < 0.01; equal != c.equal {
				t.Errorf("%s: view %d has the units %v", c.formula, i, u)
			}
		}
	}
}

func TestTheDualWindowIgnoresASetThatRunsOff(t *testing.T) {
	f := planeFigure(t, "indicator(x^2 + y^2 <= 1)", `params.eps = 0.5
		sweep = { over = "xbar", from = [0, 0], to = [1, 0] }`)
	if w := f.Window(1); w.X.Size() > 10 || !w.Contains(geom.Point{X: -0.5, Y: 0.5}) {
		t.Errorf("the window is %v", w.Box)
	}
}

func TestASurfaceThatIsNotConvexHasNoCone(t *testing.T) {
	for formula, cone := range map[string]bool{"x^2 + y^2": true, "x^2 - y^2": false} {
		marks := planeFigure(t, formula, `views = ["surface"]`).Marks(0)[0]
		if len(withRole(marks, mark.Facet)) == 0 || (len(withRole(marks, mark.Cone)) > 0) != cone {
			t.Errorf("%s: want a surface, and a cone: %v", formula, cone)
		}
	}
}

func TestASetOnASurfaceLiesOnTheFloor(t *testing.T) {
	const view = `view = [{ kind = "surface", x = [-4, 4], y = [-4, 4], params = { azimuth = -90, elevation = 90 }, %s }]`
	// From straight above the floor is the unit square about 0.
	for item, role := range map[string]mark.Role{
		`regions = [{ where = "(x - 2)^2 + y^2 <= 1" }]`: mark.UserRegion, `curves = ["(x - 2)^2 + y^2"]`: mark.Contour,
	} {
		marks := slices.DeleteFunc(planeFigure(t, "x^2 + y^2", fmt.Sprintf(view, item)).Marks(0)[0], func(m mark.Mark) bool { return m.ID == "" })
		radius := func(x, y float64) float64 { return math.Hypot(8*x-2, 8*y) }
		if marks = withRole(marks, role); len(marks) == 0 {
			t.Fatalf("%s is not drawn", item)
		}
		want := 1.0
		if role == mark.Contour {
			want = radius(marks[0].Points[0].X, marks[0].Points[0].Y)
		}
		onCurve(t, marks[:1], role, func(x, y float64) float64 { return (radius(x, y) - want) / 4 })
	}
}

func TestCurvesInPlaceOfFTakeItsLevels(t *testing.T) {
	f := planeFigure(t, "x^2 + y^2", `sweep = { over = "c", from = 1, to = 2, frames = 2 }
		view = [{ kind = "function", curves = ["f"], levels = ["c"] }]`)
	for k := range 2 {
		onCurve(t, f.Marks(k)[0], mark.Contour, func(x, y float64) float64 { return x*x + y*y - float64(k+1) })
	}
}

func TestSurfaceFiles(t *testing.T) {
	const pdfBudget = 300_000
	for _, formula := range []string{kinkedBowl, "sin(4x) cos(3y)"} {
		if size := len(exporttest.Write(t, planeSource(t, formula, `views = ["surface"]`), 1, "pdf")["plane.pdf"].Data); size > pdfBudget {
			t.Errorf("%s takes %d bytes of PDF", formula, size)
		}
	}
	src := planeSource(t, kinkedBowl, turn(4))
	files := exporttest.Write(t, src, 1, "png", "gif")
	exporttest.CheckSame(t, files, exporttest.Write(t, src, 3, "png", "gif"))
	exporttest.CheckGIF(t, files, src)
}

const benchmarkSize = "\noutput = { width = 1200, height = 660 }"

func walk(frames int) string {
	return fmt.Sprintf(`params = { xbar = ["cos(t)", "sin(t)"], eps = 0.3 }
		sweep = { over = "t", from = 0, to = "2pi", frames = %d }`, frames) + benchmarkSize
}

func turn(frames int) string {
	return fmt.Sprintf(`views = ["surface"]
		params = { xbar = [0.4, -0.2], eps = 1.2 }
		sweep = { over = "azimuth", from = -60, to = 300, frames = %d }`, frames) + benchmarkSize
}

// BenchmarkPlane takes scenes of two variables to PNG frames and a GIF in memory, on one worker.
// The turn should take at most 10 times as long as the walk, and the long walk at most 12 times.
func BenchmarkPlane(b *testing.B) {
	for _, c := range [][2]string{{"walk", walk(50)}, {"long-walk", walk(500)}, {"turn", turn(50)}} {
		b.Run(c[0], func(b *testing.B) {
			for b.Loop() {
				exporttest.Write(b, planeSource(b, kinkedBowl, c[1]), 1, "png", "gif")
			}
		})
	}
}
