package layout_test

import (
	"fmt"
	"image/png"
	"math"
	"os"
	"testing"

	"figgen/internal/draw/mark"
	"figgen/internal/export/raster"
	"figgen/internal/layout"
	"figgen/internal/layout/theme"
)

type P = mark.Point

func fn(f func(float64) float64, a, b float64) (p []P) {
	for i := 0; i <= 200; i++ {
		x := a + (b-a)*float64(i)/200
		p = append(p, P{x, f(x)})
	}
	return
}
func box(a, b, c, d float64) mark.Box { return mark.Box{mark.Span{a, b}, mark.Span{c, d}} }
func TestZZ(t *testing.T) {
	f := func(x float64) float64 { return x*x/2 - 1.4*x + 1.7 }
	dot := func(x, y float64, s string) mark.Mark {
		return mark.Mark{Shape: mark.Dots, Role: mark.UserPoint, Points: []P{{x, y}}, Text: s}
	}
	drop := func(x, y float64) mark.Mark { return mark.Mark{Role: mark.Drop, Points: []P{{x, y}, {x, 0}}} }
	F := mark.Mark{Role: mark.Function, Points: fn(f, -1, 4.5), Legend: "$f$"}
	c := []layout.Content{
		{XTicks: []mark.Tick{{0.3, "$a$"}, {3.2, "$b$"}}, Marks: []mark.Mark{F, {Shape: mark.Region, Role: mark.UserRegion, Text: `$\operatorname{epi} f$`, Points: append(fn(f, -1, 4.5), P{4.5, 20}, P{-1, 20})}, dot(.3, f(.3), "$f(a)$"), dot(3.2, f(3.2), "$f(b)$"), drop(.3, f(.3)), drop(3.2, f(3.2)), {Role: mark.UserSegment, Points: []P{{.3, f(.3)}, {3.2, f(3.2)}}, Text: "chord"}}},
		{XTicks: []mark.Tick{{2.3, "$x_s$"}}, YTicks: []mark.Tick{{2, ""}, {3, "$c$"}}, Marks: []mark.Mark{F, {Role: mark.UserCurve, Legend: "$sx$", Points: []P{{-1, -.9}, {4.5, 4.05}}}, {Role: mark.UserCurve, Series: 1, Style: mark.Style{Dash: mark.DashDot}, Points: []P{{-1, -1.845}, {4.5, 3.105}}}, dot(2.3, f(2.3), ""), drop(2.3, f(2.3)), dot(0, -.945, "$(0,-f^*(s))$"), {Role: mark.UserSegment, Style: mark.Style{Arrow: mark.ArrowBoth, Color: mark.Color{Role: "interval"}}, Points: []P{{2.3, f(2.3)}, {2.3, 2.07}}, Text: "$f^*(s)$"}}},
		{Marks: []mark.Mark{{Role: mark.Path, Legend: "one", Points: fn(func(x float64) float64 { return math.Exp(-x / 2) }, 0, 23)}, {Role: mark.UserCurve, Series: 1, Legend: "rate", Style: mark.Style{Dash: mark.Dotted}, Points: fn(func(x float64) float64 { return 4 / math.Sqrt(x+1) }, 0, 23)}}},
		{Marks: []mark.Mark{{Role: mark.Function, Legend: "one", Points: fn(math.Sqrt, 0.1, 300)}}},
		{XTicks: []mark.Tick{{0.1, `$\bar x$`}, {0.2, `$x_\lambda$`}, {-10, ""}, {10, ""}, {5, ""}}, YTicks: []mark.Tick{{1, `$f(\bar x)$`}, {1.1, `$\inf f$`}}, Marks: []mark.Mark{{Role: mark.Function, Legend: "$f$", Points: fn(func(x float64) float64 { return math.Abs(x) / 2 }, -10, 10)}, {Role: mark.UserCurve, Legend: "$g$", Points: fn(func(x float64) float64 { return max(x/2, 1) }, -10, 10)}}},
		{},
	}
	for i := 1; i < 6; i++ {
		r := float64(i*i)/12 + .3
		var p []P
		for a := 0.; a < 6.3; a += .05 {
			p = append(p, P{r * math.Cos(a), r * math.Sin(a)})
		}
		c[5].Marks = append(c[5].Marks, mark.Mark{Role: mark.Contour, ID: fmt.Sprint(i), Text: fmt.Sprint(i * 5), Points: p})
		m := dot(float64(i)-3, 1, "$m$")
		m.Style.Marker = mark.Marker(i)
		c[5].Marks = append(c[5].Marks, m)
	}
	g := layout.Axis{GivenTicks: true}
	ps := []layout.Panel{
		{Window: box(-1, 4.2, -.5, 4), Axes: mark.ArrowAxes, X: g, Y: g, XLabel: "$x$"},
		{Window: box(-1, 4.4, -1.8, 4.5), Axes: mark.ArrowAxes, X: g, Y: g, XLabel: "$x$", YLabel: "$y$", InlineLegend: true},
		{Window: box(0, 23, 5e-6, 8), Grid: true, X: layout.Axis{Whole: true, Fixed: true}, Y: layout.Axis{Scale: mark.Log}, XLabel: "$k$", YLabel: "$f(x^k)-\\min f$"},
		{Window: box(.1, 300, .3, 20), Grid: true, X: layout.Axis{Scale: mark.Log, Fixed: true}, Y: layout.Axis{Scale: mark.Log}},
		{Window: box(-10, 10, -1, 5), Grid: true, X: g, Y: g, XLabel: "$x$"},
		{Window: box(-3, 3, -3, 3), Grid: true, EqualAspect: true, X: layout.Axis{Fixed: true}, Y: layout.Axis{Fixed: true}},
	}
	for i := range ps {
		ps[i].Group = fmt.Sprint(i)
		ps[i].Letter = layout.Letter(i)
		if i > 0 {
			ps[i].Legend = layout.AddEntries(nil, c[i].Marks)
		}
	}
	fr := layout.Frame{Panels: c}
	l, err := layout.New(layout.Figure{Width: 430, Height: 480, DPI: 220, FontSize: 9, Theme: theme.New(os.Getenv("TH"), nil), Panels: ps, Frames: []layout.Frame{fr}})
	if err != nil {
		t.Fatal(err)
	}
	o, _ := os.Create("/tmp/lay/a.png")
	defer o.Close()
	png.Encode(o, raster.NewBase(l.Draw(fr), 220).Draw(l.Draw(fr)))
}
