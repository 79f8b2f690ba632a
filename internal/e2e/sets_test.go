package e2e

import (
	"math"
	"slices"
	"strings"
	"testing"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

// regionMarks returns the marks of one item of `regions`.
func regionMarks(t *testing.T, item string) []mark.Mark {
	t.Helper()
	return withRole(planeFigure(t, "x + y", `view = [{ kind = "function", x = [-3, 3], y = [-4, 4], levels = [], regions = [{ `+item+` }] }]`).Marks(0)[0], mark.UserRegion)
}

func TestWhereSetsTakeTheirShape(t *testing.T) {
	for where, want := range map[string][]mark.Shape{
		`"4(x + 3y)^2 + 2x^2 = 1"`:            {mark.Line},
		`"floor(x) = 1"`:                      {mark.Region},
		`["x^2 + y^2 = 5", "x y = 2"]`:        {mark.Dots},
		`["x^2 + y^2 < 1", "x^2 + y^2 >= 2"]`: nil,
		`"x^2 + y^2 < 0"`:                     nil,
	} {
		if got := regionMarks(t, "where = "+where); !slices.EqualFunc(got, want, func(m mark.Mark, s mark.Shape) bool { return m.Shape == s }) {
			t.Errorf("%s: got %v", where, got)
		}
	}
}

func TestOnlyStrictEdgesAreDashed(t *testing.T) {
	dashed := 0
	for _, m := range regionMarks(t, `where = ["x^2 + y^2 < 4", "y <= 1"]`) {
		middle := m.Points[len(m.Points)/2-1].Mix(m.Points[len(m.Points)/2], 0.5)
		switch onCircle := math.Abs(middle.Norm()-2) < 0.01; {
		case m.Shape == mark.Region && m.Style.Width > 0, m.Shape == mark.Line && onCircle != (m.Style.Dash == mark.Dashed):
			t.Errorf("got %+v", m)
		case m.Shape == mark.Line && onCircle:
			dashed++
		}
	}
	if dashed != 1 {
		t.Errorf("%d dashed edges, want one arc", dashed)
	}
}

func TestARegionBetweenGraphsEndsInItsCorners(t *testing.T) {
	box := geom.Bounding(regionMarks(t, `above = "x^2/2", below = "3"`)[0].Points...)
	if math.Abs(box.X.Hi-math.Sqrt(6)) > 1e-6 || math.Abs(box.Y.Hi-3) > 1e-6 {
		t.Errorf("it fills %v", box)
	}
}

func TestLevelsOfCurvesNeedNoFunctionOfTwoVariables(t *testing.T) {
	marks := planeFigure(t, "x", `view = [{ kind = "function", curves = ["x^2 + y^2"], levels = [1] }]`).Marks(0)[0]
	onCurve(t, marks, mark.Contour, func(x, y float64) float64 { return math.Hypot(x, y) - 1 })
}

func TestWhereADualFunctionHasNoBoundIsGrey(t *testing.T) {
	marks := planeFigure(t, "min_u(u + x (1 - u) - y u + indicator(u >= 0))", `view = [{ kind = "function", x = [-1, 1], y = [-1, 1], levels = [0] }]`).Marks(0)[0]
	grey := withRole(marks, mark.Outside)
	if len(grey) != 1 || !strings.Contains(grey[0].Legend, `-\infty`) || len(grey[0].Holes) != 1 ||
		slices.ContainsFunc(grey[0].Holes[0], func(p geom.Point) bool { return p.X+p.Y > 1.01 }) {
		t.Errorf("got %+v", grey)
	}
}

func TestADomainMayBeKnownOnlyByItsValues(t *testing.T) {
	marks := planeFigure(t, "indicator(dist(y = x^2) <= 1)", `view = [{ kind = "function", x = [-1, 1], y = [-2, 0] }]`).Marks(0)[0]
	if grey := withRole(marks, mark.Outside); len(grey) != 1 {
		t.Errorf("%d grey regions, want one", len(grey))
	}
}

func TestTooMuchDetailIsWarnedOf(t *testing.T) {
	for formula, want := range map[string]bool{"sin(1/(x y))": true, "sin(x y)": false} {
		warnings := planeFigure(t, formula, `view = [{ kind = "function", x = [-2, 2], y = [-2, 2] }]`).Warnings()
		if got := len(warnings) > 0 && strings.Contains(warnings[0].Msg, "more detail"); got != want {
			t.Errorf("%s: %v", formula, warnings)
		}
	}
}

func TestComputedSetsAreDrawnAsWhatTheyAre(t *testing.T) {
	const triangle = "conv((0, 0), (2, 0), (0.1, 1.3))"
	for where, want := range map[string]mark.Shape{
		triangle + " + ball((0, 0), 1)":      mark.Region,
		"normal(" + triangle + ", (2, 0))":   mark.Region,
		"normal(" + triangle + ", (1, 0))":   mark.Line,
		"normal(" + triangle + ", (1, 0.1))": mark.Dots,
		"ball((0, 0), 1) or ball((1, 0), 1)": mark.Region,
		"polar(cone((1, 1), (-1, -1)))":      mark.Line,
	} {
		if got := regionMarks(t, `where = "`+where+`"`); len(got) != 1 || got[0].Shape != want {
			t.Errorf("%s: got %v", where, got)
		}
	}
	if got := regionMarks(t, `where = "`+triangle+`"`)[0].Points; !slices.Equal(got, []geom.Point{{}, {X: 2}, {X: 0.1, Y: 1.3}}) {
		t.Errorf("the triangle has the corners %v", got)
	}
	window := geom.Rect(geom.Pt(-3, -4), geom.Pt(3, 4))
	if inside := slices.DeleteFunc(regionMarks(t, `where = "cone((1, 0), (1, 1))"`)[0].Points, func(p geom.Point) bool { return !window.Contains(p) }); len(inside) != 1 || !inside[0].IsZero() {
		t.Errorf("the cone has the corners %v in the window", inside)
	}
}
