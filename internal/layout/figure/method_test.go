package figure

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/scene"
)

// methodScene returns a scene with one function, some inline [[method]] tables and further lines.
func methodScene(formula, methods string, lines ...string) string {
	return fmt.Sprintf("function.expr = %q\nmethod = [%s]\n%s", formula, methods, strings.Join(lines, "\n"))
}

// pointsOf returns the points of the marks that have a shape and a legend entry.
func pointsOf(marks []mark.Mark, shape mark.Shape, legend string) (points []geom.Point) {
	for _, m := range marks {
		if m.Shape == shape && strings.HasPrefix(m.Legend, legend) {
			points = append(points, m.Points...)
		}
	}
	return points
}

func TestTheParabolaTouchesAtTheNextPoint(t *testing.T) {
	f := fromText(t, methodScene("x^2/2", `{ kind = "proximal-point", start = 8 }`, "params.k = 1"))
	marks := f.Marks(0)[0]
	if got := pointsOf(marks, mark.Dots, "proximal point"); !slices.Equal(got, []geom.Point{{X: 8, Y: 32}, {X: 4, Y: 8}}) {
		t.Errorf("the points are %v", got)
	}
	parabola := pointsOf(marks, mark.Line, "parabola")
	for _, p := range parabola {
		if under := p.X*p.X/2 - p.Y; math.Abs(under-(p.X-2)*(p.X-2)) > 1e-9 {
			t.Fatalf("the parabola is %g under f at %g", under, p.X)
		}
	}
	if len(parabola) == 0 {
		t.Error("there is no parabola")
	}
}

func TestEpsDescentAimsAtTheSetWhereFIsEpsLower(t *testing.T) {
	f := fromText(t, methodScene("x^2 + y^2", `{ kind = "eps-descent", start = [3, 4] }`, "params = { k = 0, eps = 9 }",
		`view = [{ kind = "iterates", x = [-6, 6], y = [-6, 6] }]`))
	border := pointsOf(f.Marks(0)[0], mark.Region, `$f \le`)
	if len(border) == 0 || slices.ContainsFunc(border, func(p geom.Point) bool { return math.Abs(math.Hypot(p.X, p.Y)-4) > 1e-3 }) {
		t.Errorf("the set has the border %v, want the circle of radius 4", border)
	}
}

func TestNullStepsAreHollowAndOffThePath(t *testing.T) {
	f := fromText(t, methodScene("abs(x) + abs(y)", `{ kind = "proximal-bundle", start = [1, 1], step = 3 }`))
	marks := f.Marks(0)[0]
	null := slices.IndexFunc(marks, func(m mark.Mark) bool { return m.Legend == "null step" })
	if null < 0 || !marks[null].Style.Hollow || !slices.Equal(marks[null].Points, []geom.Point{{X: -2, Y: -2}}) {
		t.Errorf("the null steps are %v", pointsOf(marks, mark.Dots, "null step"))
	}
	if got := pointsOf(marks, mark.Line, "proximal bundle"); !slices.Equal(got, []geom.Point{{X: 1, Y: 1}, {}}) {
		t.Errorf("the path is %v", got)
	}
}

func TestARunThatDivergesLeavesTheWindow(t *testing.T) {
	for formula, start := range map[string]string{"x^2": "2", "x^4": "2", "x^2 + y^2": "[2, 1]", "x^4 + y^2": "[2, 1]"} {
		f := fromText(t, methodScene(formula, `{ kind = "subgradient", step = 1.5, start = `+start+` }`, "params.k = 40"))
		if iterates, errors := f.Window(0), f.Window(1); iterates.X.Size() > 8 || iterates.Y.Size() > 25 || !iterates.X.Contains(0) || errors.Y.Hi > 1e4 {
			t.Errorf("%s: the windows are %v and %v", formula, iterates.Box, errors.Box)
		}
	}
}

func TestThePathOfARunThatDivergesEndsWhereItLeft(t *testing.T) {
	marks := fromText(t, methodScene("x^2 + y^2", `{ kind = "subgradient", step = 1.5, start = [2, 1] }`, "params.k = 40")).Marks(0)[0]
	if got := pointsOf(marks, mark.Line, "subgradient"); !slices.Equal(got, []geom.Point{{X: 2, Y: 1}, {X: -4, Y: -2}}) {
		t.Errorf("the path is %v", got)
	}
	if !slices.ContainsFunc(marks, func(m mark.Mark) bool { return m.Text == "$x^{40}$, out of view" }) {
		t.Error("nothing says where the point is")
	}
}

func TestTheNoteOfAPointOutOfViewGoesRoundThePath(t *testing.T) {
	all := words(t, methodScene("x^2 + 10y^2", `{ kind = "subgradient", start = [3, 1], step = 0.11 }`, "params.k = 30"))
	if !slices.Contains(all, "x³⁰,outofview") {
		t.Errorf("the page reads %q", all)
	}
}

func TestOnlyASoleMinimiserIsStarredAndOnlyABoxInViewIsNamed(t *testing.T) {
	for formula, want := range map[string][]geom.Point{"(x - 1)^2 + abs(y)": {{X: 1}}, "max(1, abs(x) + abs(y))": nil, "exp(x) + y^2": nil} {
		marks := fromText(t, methodScene(formula, `{ kind = "level-bundle", start = [2, 1], box = [[-9, 9], [-9, 9]] }`,
			`view = [{ kind = "iterates", x = [-3, 3], y = [-3, 3] }]`)).Marks(0)[0]
		if star, box := pointsOf(marks, mark.Dots, "minimiser"), pointsOf(marks, mark.Line, "box"); !slices.Equal(star, want) || box != nil {
			t.Errorf("%s: the star is at %v, and the box at %v", formula, star, box)
		}
	}
}

func TestWithNoMinimumConvergenceShowsTheFall(t *testing.T) {
	f := fromText(t, methodScene("2x", `{ kind = "subgradient", start = 1 }`, "params.k = 30"))
	line := pointsOf(f.Marks(0)[1], mark.Line, "subgradient")
	if len(line) != 30 || slices.ContainsFunc(line, func(p geom.Point) bool { return p.Y != 4*p.X || !f.Window(1).Contains(p) }) {
		t.Errorf("the line is %v, in %v", line, f.Window(1).Box)
	}
	f = fromText(t, methodScene("a x^2 + x", `{ kind = "subgradient", start = 1, step = 0.1 }`, `sweep = { over = "a", from = 1, to = 0, frames = 2 }`))
	if line := pointsOf(f.Marks(1)[1], mark.Line, "subgradient"); line != nil {
		t.Errorf("an axis of gaps shows %v", line)
	}
}

func TestAWildStretchDoesNotTakeTheWindowAlong(t *testing.T) {
	f := fromText(t, methodScene("x^2 + y^2", `{ kind = "subgradient", start = [2, 1], step = "4/sqrt(k + 1)" }`, "params.k = 100"))
	if w := f.Window(0); w.X.Size() > 20 {
		t.Errorf("the window is %v", w.Box)
	}
}

func TestGapsOfOnlyRoundingStandOnOneRow(t *testing.T) {
	f := fromText(t, methodScene("exp(x) - x - 1", `{ kind = "subgradient", start = 1, step = 0.5 }`, "params.k = 45"))
	marks := f.Marks(0)[1]
	row := slices.IndexFunc(marks, func(m mark.Mark) bool { return m.ID == "zero" })
	line, dots := pointsOf(marks, mark.Line, "subgradient"), pointsOf(marks, mark.Dots, "subgradient")
	if row < 0 || len(line) < 15 || len(dots) < len(line)+10 {
		t.Fatalf("%d points on the line, %d in all, and the row is mark %d", len(line), len(dots), row)
	}
	floor := marks[row].Points[0].Y
	for k, p := range line[1:] {
		if ratio := p.Y / line[k].Y; k > 5 && math.Abs(ratio-0.25) > 0.03 || p.Y < 10*floor {
			t.Errorf("the gap falls by %g to %g at step %d", ratio, p.Y, k+1)
		}
	}
	if i := slices.IndexFunc(dots[len(line):], func(p geom.Point) bool { return p.Y != floor }); i >= 0 {
		t.Errorf("%v is off the row at %g", dots[len(line)+i], floor)
	}
}

func TestALabelPrintsAValueWithTheDigitsOfTheSweep(t *testing.T) {
	f := fromText(t, methodScene("x^2", `{ kind = "subgradient", start = 1, step = "t", label = '$t = \val{t}$' }`,
		`sweep = { over = "t", from = 1, to = 1.5, frames = 3 }`))
	if !slices.ContainsFunc(f.Marks(1)[1], func(m mark.Mark) bool { return strings.Contains(m.Legend, "1.25") }) {
		t.Errorf("the marks are %+v", f.Marks(1)[1])
	}
}

func TestWhatConvergenceShows(t *testing.T) {
	for show, want := range map[string][]float64{"value": {2, 4, 2}, "best": {2, 2, 2}, "distance": {1, 2, 1}} {
		f := fromText(t, methodScene("2abs(x) + 7", `{ kind = "subgradient", start = 1, step = 1.5 }`,
			"params.k = 2", `view = [{ kind = "convergence", show = "`+show+`" }]`))
		got := pointsOf(f.Marks(0)[0], mark.Line, "subgradient")
		if !slices.EqualFunc(got, want, func(p geom.Point, y float64) bool { return p.Y == y }) {
			t.Errorf("%s: got %v, want %v", show, got, want)
		}
	}
}

func TestFaultsOfAMethodHaveTheirLine(t *testing.T) {
	for _, c := range []struct{ formula, table, want string }{
		{"-log(x)", "kind = 'subgradient'\nstart = -1", "4:9: the start -1 is outside the domain"},
		{"x^2", "kind = 'proximal-point'\nstart = 1\nstep = '0.5 - k/10'", "5:9: the step must be positive and finite, but is 0 for k = 5"},
		{"x^2", "kind = 'cutting-planes'\nstart = 1", "2:1: this method needs a box"},
		{"x^2 + y^2", "kind = 'level-bundle'\nstart = [1, 1]\nbox = [-3, 3]", "5:7: f has two variables, so box must be [[a, b], [c, d]]"},
		{"x^2 + y^2", "kind = 'subgradient'\nstart = 1", "4:9: f has two variables, so start must be a pair"},
		{"x^2 + abs(y)", "kind = 'proximal-gradient'\nstart = [1, 1]\nparts = ['x^2', '2abs(y)']", "5:9: the parts do not add up to f"},
		{"x + indicator(x^2 + y^2 <= 1)", "kind = 'proximal-bundle'\nstart = [0, 0]", "x^2 + y^2 <= 1 is not linear"},
		{"x^2", "kind = 'subgradient'\nstart = 1\n[[view]]\nkind = 'iterates'\nonly = 'b'", `7:9: no method is named "b"`},
	} {
		text := fmt.Sprintf("function.expr = %q\n[[method]]\n%s", c.formula, c.table)
		if _, err := scene.Parse("test.toml", []byte(text), scene.Options{}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

// BenchmarkLongSweep reads a scene with a frame for each of the most steps.
func BenchmarkLongSweep(b *testing.B) {
	text := methodScene("abs(x) + 3abs(y) + x^2", `{ kind = "subgradient", start = [4, 1], step = "0.1/sqrt(k + 1)" }`,
		`sweep = { over = "k", from = 0, to = 9999 }`)
	for b.Loop() {
		s, err := scene.Parse("test.toml", []byte(text), scene.Options{})
		if err == nil {
			_, err = New(s)
		}
		if err != nil {
			b.Fatal(err)
		}
	}
}
