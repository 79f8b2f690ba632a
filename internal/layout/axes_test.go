package layout

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/layout/page"
)

// checkText reports text that leaves the page or lies on other text.
func checkText(t *testing.T, p *page.Page) {
	t.Helper()
	all := boxes(p)
	for text, box := range all {
		if !(geom.Rect(geom.Point{}, geom.Pt(p.Width, p.Height))).Covers(box) {
			t.Fatalf("%q is cut off", text)
		}
		for other, its := range all {
			if text != other && box.Overlaps(its) {
				t.Fatalf("%q lies on %q", text, other)
			}
		}
	}
}

func TestNamedTicksThatMoveNeverCollide(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for trial := range 40 {
		frames := make([]Frame, 6)
		for k := range frames {
			c := Content{XTicks: []mark.Tick{{At: 0.25}}, YTicks: []mark.Tick{{At: 0.75}}}
			for i := range 4 {
				c.XTicks = append(c.XTicks, mark.Tick{At: math.Round(8*r.Float64()) / 8, Text: fmt.Sprintf("x%d = %d", i, r.IntN(100))})
				c.YTicks = append(c.YTicks, mark.Tick{At: math.Round(8*r.Float64()) / 8, Text: fmt.Sprint("y", i)})
			}
			frames[k] = Frame{Number: k, Panels: []Content{c}}
		}
		given, lo := Axis{GivenTicks: true, Fixed: true}, -0.5*float64(trial/2%2)
		window := geom.Box{X: geom.Span{Lo: lo, Hi: 1}, Y: geom.Span{Lo: lo, Hi: 1}}
		l := onePanel(t, Panel{Window: window, X: given, Y: given, Axes: mark.Axes(trial % 2), XLabel: "across", YLabel: "up"}, frames...)
		settle(l, frames)
		for _, f := range frames {
			p := l.Draw(f)
			checkText(t, p)
			for _, tick := range slices.Concat(f.Panels[0].XTicks, f.Panels[0].YTicks) {
				if _, ok := boxes(p)[tick.Text]; !ok && tick.Text != "" {
					t.Fatalf("the tick %q is missing", tick.Text)
				}
			}
		}
	}
}

func TestALongNameOfAnArrowCoversNoLine(t *testing.T) {
	const name = "the quantity that is made"
	for _, lo := range []float64{0, -0.3, -1} {
		span, given := geom.Span{Lo: lo, Hi: 1}, Axis{GivenTicks: true, Fixed: true}
		frame := frameOf(mark.Mark{Role: mark.Function, Points: []geom.Point{geom.Pt(0.7, -1), geom.Pt(0.8, 1)}})
		l := onePanel(t, Panel{Window: geom.Box{X: span, Y: span}, X: given, Y: given, Axes: mark.ArrowAxes, XLabel: name}, frame)
		p := l.Draw(frame)
		checkText(t, p)
		box, shown := boxes(p)[name]
		if !shown {
			t.Fatalf("from %g: the name is missing", lo)
		}
		for _, item := range p.Items {
			if line := item.Path.Points; item.Stroked() && len(line) == 2 {
				if _, _, crosses := box.ClipSegment(line[0], line[1]); crosses {
					t.Errorf("from %g: the line %v runs through the name", lo, line)
				}
			}
		}
	}
}

func TestANumberStandsAtItsTickOrNotAtAll(t *testing.T) {
	var c Content
	for i := range 60 {
		c.XTicks = append(c.XTicks, mark.Tick{At: float64(100 + i)})
	}
	f := Frame{Panels: []Content{c}}
	l := onePanel(t, Panel{Window: geom.Box{X: geom.Span{Lo: 100, Hi: 159}, Y: unitSquare.Y}, X: Axis{GivenTicks: true, Fixed: true}}, f)
	shown := 0
	for _, tick := range c.XTicks {
		if box, ok := boxes(l.Draw(f))[fmt.Sprint(tick.At)]; ok {
			if shown++; math.Abs(middle(box).X-l.panels[0].onPage(geom.Pt(tick.At, 0)).X) > 0.5 {
				t.Errorf("%g stands away from its tick", tick.At)
			}
		}
	}
	if checkText(t, l.Draw(f)); shown < 6 {
		t.Errorf("only %d numbers are shown", shown)
	}
}

func TestEqualAspect(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for trial := range 60 {
		asked := geom.Box{X: geom.Span{Lo: -1, Hi: 5 * r.Float64()}, Y: geom.Span{Lo: -1, Hi: 5 * r.Float64()}}
		p := Panel{Window: asked, EqualAspect: true, Axes: mark.Axes(trial % 3), X: Axis{Fixed: r.IntN(2) == 0}, Y: Axis{Fixed: r.IntN(2) == 0}}
		l := onePanel(t, p)
		w := l.Window(0)
		if math.Abs(w.X.Size()/w.Unit().Y-w.Width) > l.pixel*(1+w.Width/w.Height) {
			t.Errorf("a point is %v in %v", w.Unit(), w)
		}
		if p.X.Fixed && w.X != asked.X || p.Y.Fixed && w.Y != asked.Y || w.Union(asked) != w.Box {
			t.Errorf("%+v gets the window %v", p, w.Box)
		}
		checkText(t, l.Draw(frameOf()))
	}
}

func TestAnOpenWindowLeavesRoomForALabel(t *testing.T) {
	f := frameOf(mark.Mark{Shape: mark.Dots, Role: mark.UserPoint, Points: []geom.Point{geom.Pt(1, 1)}, Text: "corner", Side: mark.AboveRight})
	l := onePanel(t, Panel{Window: unitSquare}, f)
	if box, dot := boxes(l.Draw(f))["corner"], l.panels[0].onPage(geom.Pt(1, 1)); box.X.Lo < dot.X || box.Y.Hi > dot.Y || !l.panels[0].plot.Covers(box) {
		t.Errorf("the label is at %v, and its dot at %v", box, dot)
	}
}

func TestALogAxisBreaksALineWhereItIsNotPositive(t *testing.T) {
	l := onePanel(t, Panel{Window: geom.Box{X: unitSquare.X, Y: geom.Span{Lo: 1, Hi: 100}}, Y: Axis{Scale: mark.Log}})
	p := l.panels[0]
	runs := p.runs([]geom.Point{geom.Pt(0, 10), geom.Pt(0.2, 10), geom.Pt(0.4, 0), geom.Pt(0.5, -1), geom.Pt(0.6, 1), geom.Pt(1, 100)})
	if len(runs) != 2 || math.Abs(runs[0][0].Y-middle(p.plot).Y) > 1e-9 || len(runs[1]) != 2 {
		t.Errorf("the line is drawn as %v in %v", runs, p.plot)
	}
}

func TestValuesThatWereNotMeasuredAreDrawnClearly(t *testing.T) {
	frame := func(a, b string) Frame {
		return Frame{Title: "t = " + a, Readout: []Reading{{"a", a}, {"b", b}}, Panels: []Content{{Title: "u = " + b}}}
	}
	l := onePanel(t, Panel{}, frame("1", "2"))
	for _, value := range []string{"3", "1.2345", "1234567890.1234567890123456789"} {
		p := l.Draw(frame(value, value))
		checkText(t, p)
		for _, name := range []string{"a", "b", "t", "u"} {
			if _, ok := boxes(p)[name+" = "+value]; !ok {
				t.Errorf("%s = %s is not printed", name, value)
			}
		}
	}
}

func TestACoveredCurveShowsThroughInDashes(t *testing.T) {
	l := onePanel(t, Panel{})
	dashed := func(over ...geom.Point) (all []geom.Point) {
		f := mark.Mark{Role: mark.Function, Points: []geom.Point{geom.Pt(0, 1), geom.Pt(0.5, 0.2), geom.Pt(1, 0.8)}}
		for _, item := range l.Draw(frameOf(f, mark.Mark{Role: mark.UserCurve, Points: over})).Items {
			if item.Stroke.Off > 0 && item.Stroke.Color == l.theme.Style(&f).Color {
				all = append(all, item.Path.Points...)
			}
		}
		return all
	}
	if got := dashed(geom.Pt(0, 0.5), geom.Pt(0.75, 0.5), geom.Pt(1, 0.8)); len(got) != 2 || got[0].Distance(l.panels[0].onPage(geom.Pt(0.75, 0.5))) > 0.01 {
		t.Errorf("f shows through along %v", got)
	}
	if got := dashed(geom.Pt(0, 0.2), geom.Pt(1, 0.2)); got != nil {
		t.Errorf("f shows through a line that only touches it, along %v", got)
	}
}

func TestALineOfConstructionDoesNotStripeTheFunction(t *testing.T) {
	line := []geom.Point{geom.Pt(0, 1), geom.Pt(1, 0)}
	under := mark.Mark{Role: mark.UserCurve, Order: mark.Tangent, Points: line}
	for _, item := range onePanel(t, Panel{}).Draw(frameOf(under, mark.Mark{Role: mark.Function, Points: line})).Items {
		if item.Stroke.Off > 0 {
			t.Errorf("dashes are drawn along %v", item.Path.Points)
		}
	}
}

func TestALogAxisThatReachesZeroIsRefused(t *testing.T) {
	if _, err := New(Figure{Panels: []Panel{{Window: unitSquare, Y: Axis{Scale: mark.Log}}}}); !errors.Is(err, ErrWindow) {
		t.Errorf("the error is %v", err)
	}
}
