package figure

import (
	"bytes"
	"math"
	"slices"
	"strings"
	"testing"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/scene"
)

func ofRole(f *Figure, frame int, role mark.Role) []mark.Mark {
	return slices.DeleteFunc(f.Marks(frame)[0], func(m mark.Mark) bool { return m.Role != role })
}

func TestArrowsKeepTheirScaleThroughASweep(t *testing.T) {
	f := fromText(t, "sweep = { over = 't', from = 1, to = 2, frames = 2 }\n"+bare+"fields = ['t (-y, x)']")
	slow, fast := ofRole(f, 0, mark.Field), ofRole(f, 1, mark.Field)
	length := func(m mark.Mark) float64 { return m.Points[0].Distance(m.Points[1]) }
	if len(slow) < 100 || math.Abs(length(fast[0])/length(slow[0])-2) > 1e-9 {
		t.Errorf("%d arrows, the first %g long and then %g", len(slow), length(slow[0]), length(fast[0]))
	}
}

func TestAnOrbitIsOneNamedLineInItsWindow(t *testing.T) {
	f := fromText(t, "define.T = '(-y, x)'\n"+bare+"fields = [{ f = 'T', from = [2, 0], label = 'orbit' }]")
	var out bytes.Buffer
	if err := f.WriteGeometry(&out, 0); err != nil || strings.Count(out.String(), `"shape"`) != 1 || !strings.Contains(out.String(), `"shape":"line","role":"lines","label":"orbit"`) {
		t.Errorf("%v: %.200s", err, &out)
	}
	if w := f.Window(0); !w.Covers(geom.Rect(geom.Pt(-2, -2), geom.Pt(2, 2))) {
		t.Errorf("the window is %v", w.Box)
	}
}

func TestAWindowHoldsALimitCycleFarFromItsStart(t *testing.T) {
	if w := fromText(t, bare+"fields = [{ f = '(y, 20(1 - x^2)y - x)', from = [0.5, 0] }]").Window(0); !w.Contains(geom.Pt(2, 27)) || w.Y.Hi > 50 {
		t.Errorf("the window is %v", w.Box)
	}
}

func TestBandsAreTheSublevelSetsWithABarThatFits(t *testing.T) {
	f := fromText(t, "function = 'x^2 + y^2 + indicator(x^2 + y^2 <= 9)'\n"+bare+"filled = true\nlevels = [-1000, 1, 4]")
	bands := ofRole(f, 0, mark.Fill)
	if len(bands) != 4 || bands[3].Points != nil {
		t.Fatalf("%d bands", len(bands))
	}
	for i, radius := range []float64{3, 2, 1} {
		if len(bands[i].Points) < 20 || slices.ContainsFunc(bands[i].Points, func(p geom.Point) bool { return math.Abs(p.Norm()-radius) > 0.002 }) {
			t.Errorf("band %d is not the disc of radius %g", i, radius)
		}
	}
	page, rightmost := f.Page(0), 0.0
	for _, item := range page.Items {
		if item.Text.Run != nil {
			rightmost = max(rightmost, item.Text.Box().X.Hi)
		}
	}
	frame := page.Items[0].Clip
	if !(frame.X.Hi+2*f.Window(0).Em < rightmost && rightmost < page.Width) || frame.X.Hi == 0 {
		t.Errorf("the plot ends at %g, the texts at %g and the page at %g", frame.X.Hi, rightmost, page.Width)
	}
}

func TestFaultsOfFields(t *testing.T) {
	for item, want := range map[string]string{
		`"x y"`: "x y is a function of two variables, but a map is needed here",
		`{ f = "(x, a y)", for = { a = { from = 0, to = 1, count = 11 } } }`:                             "11 grids of arrows, but the limit is 10",
		`{ f = "(x, y)", from = [["a", 0], ["a", 1]], for = { a = { from = 0, to = 1, count = 251 } } }`: "502 flow lines, but the limit is 500",
		strings.Repeat(`"(x, y)", `, 11): "field 11 of its view, but the limit is 10",
	} {
		if _, err := scene.Parse("mine.toml", []byte(bare+"fields = ["+item+"]"), scene.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", item, err, want)
		}
	}
}

func TestArrowsOfTwoFieldsShareTheirTails(t *testing.T) {
	arrows := ofRole(fromText(t, bare+"fields = ['(1, 0)', '(0, 1)']"), 0, mark.Field)
	for i, a := range arrows[:len(arrows)/2] {
		if b := arrows[len(arrows)/2+i]; a.Points[0] != b.Points[0] || a.Points[1] == b.Points[1] {
			t.Fatalf("%v and %v", a.Points, b.Points)
		}
	}
	if len(arrows) < 100 {
		t.Errorf("%d arrows", len(arrows))
	}
}

func TestAFlowLineAtItsLimitWarns(t *testing.T) {
	for damping, want := range map[string]int{"0": 0, "0.002": 1, "0.5": 0} {
		got := fromText(t, bare+"fields = [{ f = '(-y - "+damping+"x, x)', from = [2, 0] }]").Warnings()
		if len(got) != want || want > 0 && !strings.Contains(got[0].Msg, "reached its limit") {
			t.Errorf("with a damping of %s: %v", damping, got)
		}
	}
}
