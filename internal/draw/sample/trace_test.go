package sample

import (
	"math"
	"math/rand/v2"
	"slices"
	"sort"
	"testing"

	"figgen/internal/draw/mark"
	"figgen/internal/formula/expr"
	"figgen/internal/formula/formulatest"
	"figgen/internal/formula/numeric"
	"figgen/internal/geom"
	"figgen/pkg/epssub"
	"figgen/pkg/plq"
)

func compile(formula string) (Curve, error) {
	parsed, err := expr.Parse(formula)
	if err != nil {
		return nil, err
	}
	value, _, err := parsed.Compile(nil)
	if err != nil {
		return nil, err
	}
	if f, ok := value.PLQ(); ok {
		return f, nil
	}
	return numeric.Analyse(value.Node())
}

func curve(t testing.TB, formula string) Curve {
	t.Helper()
	c, err := compile(formula)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func window(x0, x1, y0, y1 float64) mark.Window {
	return mark.Window{Box: geom.Box{X: geom.Span{Lo: x0, Hi: x1}, Y: geom.Span{Lo: y0, Hi: y1}}, Width: 200, Height: 150}
}

// ink is a drawing on the page: its segments, from left to right, with each fill as upright ones.
type ink [][2]geom.Point

func onPage(w mark.Window, p geom.Point) geom.Point {
	p, u := w.To(p), w.Unit()
	return geom.Point{X: p.X / u.X, Y: p.Y / u.Y}
}

func inkOf(w mark.Window, d Drawing) (segments ink) {
	for _, line := range d.Lines {
		for i := 1; i < len(line); i++ {
			segments = append(segments, [2]geom.Point{onPage(w, line[i-1]), onPage(w, line[i])})
		}
	}
	for _, fill := range d.Fills {
		for i := range len(fill) / 2 {
			segments = append(segments, [2]geom.Point{onPage(w, fill[i]), onPage(w, fill[len(fill)-1-i])})
		}
	}
	sort.SliceStable(segments, func(i, j int) bool { return segments[i][0].X < segments[j][0].X })
	return segments
}

// distance returns how far a point of the page is from the ink near it.
func (k ink) distance(p geom.Point) float64 {
	least := inf
	end := sort.Search(len(k), func(i int) bool { return k[i][0].X > p.X+1 })
	for _, s := range k[max(end-400, 0):end] {
		if s[1].X >= p.X-1 {
			dx, dy := s[1].X-s[0].X, s[1].Y-s[0].Y
			t := min(max(((p.X-s[0].X)*dx+(p.Y-s[0].Y)*dy)/(dx*dx+dy*dy+1e-300), 0), 1)
			least = min(least, math.Hypot(s[0].X+t*dx-p.X, s[0].Y+t*dy-p.Y))
		}
	}
	return least
}

// halfPixel is at 150 dpi, in points.
const halfPixel = 0.24

// checkTrace fails unless every value of c in the window is by the ink, and the middle of every segment is by the curve.
func checkTrace(t *testing.T, c Curve, w mark.Window) Drawing {
	t.Helper()
	g := NewGrid(w, 1)
	d := g.Trace(c)
	k := inkOf(w, d)
	const samples = 1500
	for i := range samples {
		x := g.between(w.X.Lo, w.X.Hi, (float64(i)+0.37)/samples)
		if p := (geom.Point{X: x, Y: c.Eval(x)}); w.Contains(p) && k.distance(onPage(w, p)) > halfPixel {
			t.Fatalf("the ink is %.3g points from %v", k.distance(onPage(w, p)), p)
		}
	}
	for _, line := range d.Lines {
		if slices.ContainsFunc(d.Fills, func(fill []geom.Point) bool { return slices.Contains(fill, line[1]) }) {
			continue // an edge joins extremes that even steps cannot find
		}
		for i := 1; i < len(line); i += 1 + len(line)/200 {
			a, b := w.To(line[i-1]), w.To(line[i])
			m := w.From(geom.Point{X: (a.X + b.X) / 2, Y: (a.Y + b.Y) / 2})
			if w.Contains(m) && !passesBy(g, c, m, line[i-1], line[i]) {
				t.Fatalf("the segment from %v to %v is not by the curve", line[i-1], line[i])
			}
		}
	}
	return d
}

// passesBy reports whether c takes the height of m, within half a pixel each way.
func passesBy(g Grid, c Curve, m, a, b geom.Point) bool {
	s, below, above := g.window.XScale, false, false
	see := func(y float64) {
		below, above = below || g.rise(m.Y, y) < halfPixel, above || g.rise(m.Y, y) > -halfPixel
	}
	if g.width(a.X, b.X) < column { // its ends are on the curve, or limits of it
		see(a.Y)
		see(b.Y)
	}
	for i := 0; i < 64 && (!below || !above); i++ {
		if y := c.Eval(s.From(s.To(m.X) + (2*math.Mod(0.5+float64(i)*math.Phi, 1)-1)*halfPixel*g.unit.X)); finite(y) {
			see(y)
		}
	}
	return below && above
}

func TestRandomFormulasAgainstDenseValues(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	for range 120 {
		formula, w := formulatest.Random(r, 1+r.IntN(3)), window(-4, 5, -3, 3)
		switch r.IntN(5) {
		case 0:
			w.XScale, w.X = mark.Log, geom.Span{Lo: 1e-3, Hi: 10}
		case 1:
			w.YScale, w.Y = mark.Log, geom.Span{Lo: 1e-4, Hi: 100}
		}
		if c, err := compile(formula); err == nil {
			t.Run(formula, func(t *testing.T) { checkTrace(t, c, w) })
		}
	}
}

func heightsOf(d Drawing) geom.Span {
	s := geom.Span{Lo: inf, Hi: -inf}
	for _, p := range slices.Concat(d.Lines...) {
		s = geom.Span{Lo: min(s.Lo, p.Y), Hi: max(s.Hi, p.Y)}
	}
	return s
}

func TestANarrowPeakHasItsHeight(t *testing.T) {
	for _, formula := range []string{
		"exp(-1e4(x - 1.2345)^2)", "exp(-(1e7(x - 1.2345))^2)", "1/(1 + 1e12(x - pi)^2)", "max(0, 1 - 1e6 abs(x - 0.77))", "1/cosh(1e5(x + 2.1))",
	} {
		d := checkTrace(t, curve(t, formula), window(-5, 5, -0.2, 1.2))
		if top := heightsOf(d).Hi; math.Abs(top-1) > 1e-3 || len(d.Lines) != 1 {
			t.Errorf("%s reaches %g in %d lines", formula, top, len(d.Lines))
		}
	}
}

func TestBranches(t *testing.T) {
	for _, c := range []struct {
		formula           string
		w                 mark.Window
		lines, ends, gaps int
	}{
		{"sin(x)/cos(x)", window(45, 58, -10, 10), 5, 4, 0},
		{"tan(x)", window(1e6, 1e6+10, -10, 10), 4, 3, 0},
		{"1/sin(10x)", window(-10, 10, -5, 5), 64, 63, 0},
		{"sin(20x)", window(-10, 10, -1.2, 1.2), 1, 0, 0},
		{"floor(x)", window(999.5, 1003.5, 995, 1005), 5, 4, 0},
		{"sqrt(sin(x))", window(500, 520, -1, 2), 3, 6, 4},
		{"1e-9/(x - 0.3)", window(-1, 1, -1, 1), 2, 1, 0},
		{"tanh(1e15x)", window(-1, 2, -2, 2), 1, 0, 0},
		{"exp(x)", window(0, 1000, 0, 10), 1, 0, 0},
		{"-exp(x^2)", window(-1000, 3000, -10, 0), 1, 0, 0},
		{"log(1 + exp(x))", window(-1000, 3000, -1, 3000), 1, 0, 0},
		{"-(exp(x) + indicator(0, 1))", window(-1, 2, -3, 0), 1, 2, 2},
	} {
		t.Run(c.formula, func(t *testing.T) {
			if d := checkTrace(t, curve(t, c.formula), c.w); len(d.Lines) != c.lines || len(d.Ends) != c.ends || len(d.Gaps) != c.gaps || d.Fills != nil {
				t.Errorf("%d lines, %d ends, %d gaps and %d fills", len(d.Lines), len(d.Ends), len(d.Gaps), len(d.Fills))
			}
		})
	}
}

func TestDenseJumpsHaveNoStrayDots(t *testing.T) {
	for formula, w := range map[string]mark.Window{
		"floor(1/(x - 1)^2)": window(0.3, 1.7, -100, 500), "floor(1/log(x))": window(0.8, 1.2, -300, 300), "floor(1/log(x)^2)": window(0, 2, 0, 600),
	} {
		c := curve(t, formula)
		ends := NewGrid(w, 1).Trace(c).Ends
		for _, e := range ends {
			if room := crowded * w.Unit().X; finite(e.Left+e.Right) && math.Abs(c.Eval(e.X+room)-c.Eval(e.X-room)) > 3 {
				t.Errorf("%s has dots among its dense jumps, at %v", formula, e.X)
			}
		}
		if len(ends) < 10 {
			t.Errorf("%s has only the ends %v", formula, ends)
		}
	}
}

func TestStepsTooNarrowToShowAreOneLine(t *testing.T) {
	steep := 0
	for _, line := range NewGrid(window(0, 2, -60, 60), 1).Trace(curve(t, "floor(1/log(x))")).Lines {
		if heights := geom.Bounding(line...).Y; heights.Size() > 0 {
			if steep++; heights.Magnitude() < 60 || heights.Contains(0) {
				t.Errorf("a scrap of line has the heights %v", heights)
			}
		}
	}
	if steep != 2 {
		t.Errorf("%d lines rise, want one on each side of the pole", steep)
	}
}

func TestAnEndWithNoLimitHasNoDot(t *testing.T) {
	for _, formula := range []string{"sin(log(x))", "cos(log(x))", "sin(2log(x))", "sin(log(x) + 1)", "x + sin(0.7log(x))", "sin(log(x))^2", "cos(3log(x))"} {
		if ends := NewGrid(window(-1, 3, -2, 4), 1).Trace(curve(t, formula)).Ends; len(ends) != 1 || finite(ends[0].Value) || finite(ends[0].Right) {
			t.Errorf("%s has the ends %v", formula, ends)
		}
	}
}

func TestFastSwingsAreFilled(t *testing.T) {
	for _, formula := range []string{"sin(1/x)", "sin(1e6x)", "sin(exp(1000x))", "abs(sin(1/x))*2 - 1", "2(1000x - floor(1000x)) - 1"} {
		d := checkTrace(t, curve(t, formula), window(-1, 1, -2, 2))
		if y := heightsOf(d); len(d.Fills) == 0 || math.Abs(y.Lo+1) > 0.01 || math.Abs(y.Hi-1) > 0.01 {
			t.Errorf("%s has %d fills and the heights %v", formula, len(d.Fills), y)
		}
	}
}

func TestPolesDoNotFrayTheOtherEdgeOfAFill(t *testing.T) {
	w := window(-1, 1, -3, 3)
	d := checkTrace(t, curve(t, "abs(tan(3000x))"), w)
	if len(d.Fills) == 0 {
		t.Fatal("there is no fill")
	}
	for _, fill := range d.Fills {
		for _, p := range fill[len(fill)/2:] {
			if onPage(w, p).Y > halfPixel {
				t.Fatalf("the lower edge passes through %v", p)
			}
		}
	}
}

func TestTheLogarithmOfOnePlusLittleKeepsItsDigits(t *testing.T) {
	for formula, want := range map[string]float64{"log(1 + exp(-x))": 1, "log2(exp(-x) + 1)": math.Log2E, "-log(1 - exp(-x))": 1} {
		w := window(1, 60, 1e-30, 1)
		w.YScale = mark.Log
		if y := heightsOf(checkTrace(t, curve(t, formula), w)); math.Abs(y.Lo/math.Exp(-60)-want) > 1e-9 {
			t.Errorf("%s ends at %g", formula, y.Lo)
		}
	}
}

func TestOneRowInManyShows(t *testing.T) {
	const rows = 20_000
	var m plq.Matrix
	for i := range rows {
		m = append(m, [4]float64{float64(i), 0, 0, float64(i%2) / 1e6})
	}
	m[12345][3], m[rows-1][0] = -1, inf
	f, err := plq.New(m)
	if err != nil {
		t.Fatal(err)
	}
	if y := heightsOf(NewGrid(window(0, rows, -2, 2), 1).Trace(f)); y.Lo != -1 {
		t.Errorf("the heights are %v", y)
	}
}

// closed is a convex function whose limits are its values.
type closed struct{ epssub.Function }

func (c closed) ConvexOn() plq.Interval { return c.Domain() }

func (c closed) Limits(x float64) (left, right float64) {
	left, right = c.Eval(x), c.Eval(x)
	if x <= c.Domain().Lower {
		left = inf
	}
	if x >= c.Domain().Upper {
		right = inf
	}
	return left, right
}

func convexCurve(t testing.TB, formula string) Curve {
	var f epssub.Function
	var err error
	switch c := curve(t, formula).(type) {
	case plq.Func:
		f, err = epssub.FromPLQ(c)
	case *numeric.Curve:
		f, err = c.Convex(0)
	}
	if err != nil {
		t.Fatal(err)
	}
	return closed{f}
}

func TestConvexCurvesNeedNoBounds(t *testing.T) {
	for _, formula := range []string{"max(x^2, 1 - x)", "-sqrt(1 - x^2)", "-log(x)", "sqrt(1 + (1e9(x - 0.3))^2)", "exp(x^4)", "x log(x)"} {
		t.Run(formula, func(t *testing.T) {
			c := convexCurve(t, formula)
			d := checkTrace(t, c, window(-7, 9, -2, 5))
			if n := len(slices.Concat(d.Lines...)); len(d.Lines) != 1 || n > 400 || heightsOf(d).Lo > 1.01 {
				t.Errorf("%d lines of %d points, down to %g", len(d.Lines), n, heightsOf(d).Lo)
			}
		})
	}
}

func BenchmarkTrace(b *testing.B) {
	g := NewGrid(window(-4, 5, -3, 3), 1)
	run := func(name string, c Curve) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				g.Trace(c)
			}
		})
	}
	run("convex PLQ", convexCurve(b, "max(x^2/2 - 2, -x)"))
	for _, formula := range []string{"min(x^2/2 - 2, -x)", "log(1 + exp(x))", "x log(x)", "tan(x)", "sin(20x)", "sin(1/x)", "sin(1e6x)"} {
		run(formula, curve(b, formula))
	}
}
