package figure

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"figgen/internal/geom"
	"figgen/internal/scene"
)

func TestOrdinaryScenesNeedNoWindow(t *testing.T) {
	text, err := os.ReadFile("testdata/cases.json")
	if err != nil {
		t.Fatal(err)
	}
	var cases []struct {
		Scene         string
		Holds         [][2]float64
		Width, Height float64 // at most
	}
	if err := json.Unmarshal(text, &cases); err != nil || len(cases) == 0 {
		t.Fatalf("%d cases: %v", len(cases), err)
	}
	for _, c := range cases {
		w := fromText(t, c.Scene).Window(0)
		ok := w.X.Size() <= c.Width && w.Y.Size() <= c.Height
		for _, p := range c.Holds {
			ok = ok && w.Contains(geom.Pt(p[0], p[1]))
		}
		if !ok {
			t.Errorf("the window is %v, want at most %g by %g with %v, for\n%s", w.Box, c.Width, c.Height, c.Holds, c.Scene)
		}
	}
}

func TestMovingOrScalingAPictureMovesOrScalesItsWindow(t *testing.T) {
	random := rand.New(rand.NewPCG(18, 1))
	for _, picture := range []string{
		"(u^2 - 1)^2", "u^3 - 3u", "u^4 - 4u^3", "abs(u) + 2abs(u - 1) + u/2", "exp(-u^2)", "u^2 exp(-u)", "u/(1 + u^2)",
		"log(1 + exp(u))", "u + 1/u", "sqrt(1 - u^2)", "u^2; u^3", "u^2; 2u - 1", "u; 3 - u; 2", "u^2; 2^u",
	} {
		window := func(shift, scale geom.Point) geom.Box {
			var curves []string
			for _, c := range strings.Split(picture, "; ") {
				curves = append(curves, fmt.Sprintf("'%g + %g (%s)'", shift.Y, scale.Y, c))
			}
			w := fromText(t, fmt.Sprintf("define.u = '(x - (%g))/%g'\nview = { kind = 'function', curves = [%s] }", shift.X, scale.X, strings.Join(curves, ", "))).Window(0)
			return geom.Box{
				X: w.X.Through(func(x float64) float64 { return (x - shift.X) / scale.X }),
				Y: w.Y.Through(func(y float64) float64 { return (y - shift.Y) / scale.Y }),
			}
		}
		want := window(geom.Point{}, geom.Pt(1, 1))
		for range 6 {
			scale := geom.Pt(math.Pow(10, 6*random.Float64()-3), math.Pow(10, 6*random.Float64()-3))
			shift := geom.Pt(scale.X*(200*random.Float64()-100), scale.Y*(200*random.Float64()-100))
			got := window(shift, scale)
			off := func(a, b geom.Span) float64 { return max(math.Abs(a.Lo-b.Lo), math.Abs(a.Hi-b.Hi)) / b.Size() }
			if max(off(got.X, want.X), off(got.Y, want.Y)) > 0.05 {
				t.Errorf("%s, moved by %v and scaled by %v, has the window %v in place of %v", picture, shift, scale, got, want)
			}
		}
	}
}

func TestLandmarksAreHeld(t *testing.T) {
	for _, c := range []struct {
		curves string
		x, y   [2]float64 // what must show, in a window at most three times as large
	}{
		{"'exp(-1e8(x - 3.3)^2)'", [2]float64{3.2998, 3.3002}, [2]float64{0.02, 1}},
		{"'2x + sin(x)'", [2]float64{-2 * math.Pi, 2 * math.Pi}, [2]float64{-13, 13}},
		{"'(x - 1)^2', '(x - 1)^3'", [2]float64{0, 2.5}, [2]float64{-0.5, 1.5}},
		{"'sin(100x)'", [2]float64{-0.07, 0.07}, [2]float64{-1, 1}},
		{"'exp(-x^2) cos(10x)'", [2]float64{-1.5, 1.5}, [2]float64{-0.9, 1}},
		{"'(x - 5.1)^4 + indicator(x >= 5)'", [2]float64{5, 5.2}, [2]float64{0, 1e-4}},
		{"'exp(1/x)'", [2]float64{-1, 1.5}, [2]float64{0, 3}},
		{"'x^2 - 100'", [2]float64{-10, 10}, [2]float64{-100, 50}},
		{"'x^2', '2^x'", [2]float64{-0.8, 4}, [2]float64{0, 20}},
		{"'exp(x)', '(1 + x/2)^2', '(1 + x/4)^4'", [2]float64{-4, 1}, [2]float64{0, 2}},
		{"'cos(x)', 'x'", [2]float64{-3.2, 3.2}, [2]float64{-1.5, 1.5}},
	} {
		w := fromText(t, "view = { kind = 'function', curves = ["+c.curves+"] }").Window(0)
		if !fits(w.X, c.x[0], c.x[1], 3) || !fits(w.Y, c.y[0], c.y[1], 3) {
			t.Errorf("%s has the window %v", c.curves, w.Box)
		}
	}
}

func TestAnEndlessLineShowsItsNearestPoint(t *testing.T) {
	w := fromText(t, "view = { kind = 'function', curves = ['sqrt(1 - x^2)'], segments = [{ from = [2, -50], to = [2, 90], extend = true }] }").Window(0)
	if !fits(w.X, -1, 2, 1.5) || !fits(w.Y, 0, 1, 1.5) {
		t.Errorf("the window is %v", w.Box)
	}
}

// BenchmarkWindowOfASweep shows what an automatic window adds to a sweep of a costly curve.
func BenchmarkWindowOfASweep(b *testing.B) {
	for _, c := range [][2]string{{"given", ", x = [-8, 8], y = [-8, 8]"}, {"automatic", ""}} {
		text := "sweep = { over = 'a', from = 0.2, to = 2, frames = 100 }\nview = { kind = 'function', curves = ['prox(x^2/4 + cos(3x), a)']" + c[1] + " }"
		b.Run(c[0], func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				s, err := scene.Parse("test.toml", []byte(text), scene.Options{})
				if err == nil {
					_, err = New(s)
				}
				if err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// BenchmarkReadingALongSweep shows what eval saves by measuring no window.
func BenchmarkReadingALongSweep(b *testing.B) {
	const text = "function = 'max(-x, x^2/2)'\nsweep = { over = 'xbar', from = -3, to = 3, frames = 5000 }"
	for _, valuesOnly := range []bool{false, true} {
		b.Run(fmt.Sprint("valuesOnly=", valuesOnly), func(b *testing.B) {
			for b.Loop() {
				if _, err := scene.Parse("test.toml", []byte(text), scene.Options{ValuesOnly: valuesOnly}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
