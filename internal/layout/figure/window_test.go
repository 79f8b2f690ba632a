package figure

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/draw/view/onevar"
	"figgen/internal/geom"
	"figgen/internal/scene"
)

// awkward holds functions and parameters that give a window little to go on, or too much.
var awkward = []struct {
	name, expr string
	xbar, eps  float64
}{
	{"point", "indicator(1) + 5", 1, 1},
	{"constant", "4", 0, 1},
	{"affine", "3x - 2", 1, 1},
	{"end of the domain", "x^2 + indicator(-1, 2)", -1, 1},
	{"no gap", "abs(x)", 0, 0},
	{"tiny gap", "x^2", 1, 1e-9},
	{"gap below rounding", "x^2", 1, 1e-300},
	{"huge gap", "max(-x, x^2/2)", 1, 1e12},
	{"far kink", "abs(x - 1e6)", 0, 1},
	{"on a far kink", "abs(x - 1e6)", 1e6, 1},
	{"large", "1e12 x^2", 0, 1},
	{"small", "1e-12 x^2", 0, 1},
	{"enormous", "1e150 x^2", 1, 1},
	{"raised", "x^2 + 1e9", 0, 1},
	{"narrow domain", "x + indicator(1, 1 + 4e-16)", 1, 1},
	{"open end", "-log(x)", 0.01, 1},
	{"vertical tangent", "-sqrt(x)", 0, 0},
	{"steep", "exp(x^2)", 3, 1},
}

func TestAwkwardFunctions(t *testing.T) {
	for _, c := range awkward {
		t.Run(c.name, func(t *testing.T) {
			text := fmt.Sprintf("views = ['primal', 'dual', 'graph', 'eps-graph', 'br', 'function']\n[function]\nexpr = %q\n[params]\nxbar = '%g'\neps = '%g'\n", c.expr, c.xbar, c.eps)
			f := fromText(t, text)
			checkFigure(t, f, text)

			s := views(f, onevar.Primal)[0]
			dot := s.role(mark.Anchor, mark.Dots)[0].Points[0]
			if !s.window.Contains(dot) {
				t.Errorf("the window %v misses the dot %v", s.window.Box, dot)
			}
			if representable := dot.Y+c.eps*1e-4 != dot.Y; representable && c.eps < s.window.Y.Size()/16 {
				t.Errorf("a gap of %g is lost in the window %v", c.eps, s.window.Box)
			}
			v := s.in.Support
			for _, bound := range []float64{v.Lower, v.Upper} {
				if bound-bound == 0 && !(views(f, onevar.Dual)[0].window.X.Contains(bound) && views(f, onevar.Graph)[0].window.Y.Contains(bound)) {
					t.Errorf("the bound %g is out of the dual or the graph", bound)
				}
			}
		})
	}
}

func TestPaperWindowsHoldTheConstruction(t *testing.T) {
	eachView(t, "paper/*", onevar.Primal, func(t *testing.T, s shown) {
		for _, m := range append(s.role(mark.Anchor, mark.Dots), s.role(mark.Touch, mark.Dots)...) {
			if !s.window.Contains(m.Points[0]) {
				t.Fatalf("x̄ = %g: the window %v misses %v", s.in.Xbar, s.window.Box, m.Points[0])
			}
		}
	})
}

func TestWindowIgnoresABoundThatRunsOff(t *testing.T) {
	f := fromText(t, "[function]\nexpr = 'x^2 + indicator(0, inf)'\n[sweep]\nover = 'xbar'\nvalues = [-1, 0, 1e-6, 0.5, 1, 2]\n")
	if y := views(f, onevar.Graph)[0].window.Y; y.Lo < -20 {
		t.Errorf("the graph's window reaches down to %g", y.Lo)
	}
	if x := views(f, onevar.Dual)[0].window.X; x.Lo < -20 {
		t.Errorf("the dual window reaches out to %g", x.Lo)
	}
	if outside := views(f, onevar.Primal)[0]; len(outside.role(mark.Guide, mark.Tag)) != 1 || len(outside.role(mark.Anchor, mark.Dots)) != 0 {
		t.Error("a frame outside the domain should show ∅ and no dot")
	}
}

func TestGivenWindowIsKept(t *testing.T) {
	f := fromText(t, "[function]\nexpr = 'x^2'\n[[view]]\nkind = 'primal'\nx = [10, 12]\n")
	w := views(f, onevar.Primal)[0].window
	if w.X != (geom.Span{Lo: 10, Hi: 12}) || !w.Y.Contains(100) || !w.Y.Contains(144) || w.Y.Contains(50) {
		t.Errorf("the window is %v, want [10, 12] with the heights of f over it", w.Box)
	}
}

func TestNumbersTooLargeToDrawAreRefused(t *testing.T) {
	s, err := scene.FromFormula("x^2", scene.Options{Set: []string{"eps=1e308"}})
	if err != nil {
		t.Fatal(err)
	}
	if _, err := New(s); err == nil || !strings.Contains(err.Error(), "only up to 1e+300") {
		t.Errorf("got %v, want a refusal that names the limit", err)
	}
}

func TestGraphIsGreyWhereTheSetIsEmpty(t *testing.T) {
	// Between the wells f is more than ε above its hull for |x| < 1/2.
	f := fromText(t, "[function]\nexpr = 'min((x + 1)^2, (x - 1)^2)'\nnonconvex = true\n[params]\nxbar = 1\neps = 0.25\n")
	strips := views(f, onevar.Graph)[0].role(mark.Outside, mark.Region)
	if len(strips) != 1 || math.Abs(strips[0].Points[0].X+0.5) > 1e-3 || math.Abs(strips[0].Points[1].X-0.5) > 1e-3 {
		t.Errorf("the strips are %v, want one from -0.5 to 0.5", strips)
	}
}

func TestASteepFrameDoesNotFlattenTheOthers(t *testing.T) {
	eachView(t, "examples/proximal-average", onevar.Curves, func(t *testing.T, s shown) {
		if s.window.Y.Size() > 15 {
			t.Fatalf("curves that turn below 4 have the window %v", s.window.Y)
		}
	})
}

func TestCurvesThatNearlyMeetKeepTheirScale(t *testing.T) {
	formulas := []string{
		"abs(x)", "x^2", "x^2/2 - 1", "cosh(x)", "x^4 + 1", "abs(x - 1)", "(x - 1)^4", "(x - 1)^2 + 0.001",
		"(x - 0.3)^2", "exp(x) + 10", "indicator(-1, 1)", "moreau(indicator(-1, 1), 0.3)", "x log(x)",
	}
	meetAt := map[[2]string]float64{{"(x - 1)^4", "exp(x) + 10"}: 48, {"(x - 0.3)^2", "moreau(indicator(-1, 1), 0.3)"}: 34} // the heights of far meetings
	for i, a := range formulas {
		for _, b := range formulas[i:] {
			f := fromText(t, fmt.Sprintf("[function]\nexpr = %q\n[[view]]\nkind = 'function'\ncurves = ['f', %q]\n", a, b))
			s := views(f, onevar.Curves)[0]
			if w, h := s.window.X.Size(), s.window.Y.Size(); min(w, h) < 0.1 || w > 60 || h > max(60, 3.5*meetAt[[2]string{a, b}]) {
				t.Errorf("%s and %s have the window %v", a, b, s.window.Box)
			}
			for _, role := range []mark.Role{mark.Function, mark.Overlay} {
				if !slices.ContainsFunc(s.role(role, mark.Line)[0].Points, s.window.Contains) {
					t.Errorf("the window %v misses one of %s and %s", s.window.Box, a, b)
				}
			}
		}
	}
}

func TestWindowIgnoresATouchingPointThatRunsOff(t *testing.T) {
	// The right line touches 1/x near 200.
	f := fromText(t, "[function]\nexpr = '1/x + indicator(0, inf)'\n[params]\nxbar = 1\neps = 0.99\n")
	for _, kind := range []*view.Kind{onevar.Primal, onevar.Graph} {
		if x := views(f, kind)[0].window.X; x.Hi > 15 {
			t.Errorf("the %s view reaches out to %g", kind.Name, x.Hi)
		}
	}
}

func TestASweepFillsItsGraph(t *testing.T) {
	for _, text := range []string{
		"[function]\nexpr = '-log(x)'\n[params]\neps = 0.5\n[sweep]\nover = 'xbar'\nfrom = 0.2\nto = 3\n",
		"[function]\nexpr = 'abs(x)^p/p'\n[params]\nxbar = 1\neps = 0.5\n[sweep]\nover = 'p'\nfrom = 1\nto = 4\nframes = 21\n",
	} {
		if x := views(fromText(t, text), onevar.Graph)[0].window.X; x.Hi > 5 {
			t.Errorf("the graph reaches out to %g in\n%s", x.Hi, text)
		}
	}
}

func TestAnEmptySetShowsItsCause(t *testing.T) {
	// f(0) is 1 above the hull, so the set is empty for ε < 1.
	f := fromText(t, "views = ['primal', 'eps-graph']\n[function]\nexpr = 'min((x + 1)^2, (x - 1)^2)'\nnonconvex = true\n[params]\neps = 0.1\n")
	if w := views(f, onevar.Primal)[0].window; !w.Contains(geom.Point{}) {
		t.Errorf("the window %v misses the hull", w.Box)
	}
	s := views(f, onevar.EpsGraph)[0]
	if strips := s.role(mark.Outside, mark.Region); len(strips) != 1 || math.Abs(strips[0].Points[1].X-1) > 1e-3 || s.window.X.Hi < 1.2 {
		t.Errorf("the strips are %v in the window %v, want one that ends at 1", strips, s.window.Box)
	}
}

func TestGivenHeightsAreFilled(t *testing.T) {
	x := fromText(t, "function = 'x^2'\nparams.xbar = 1\nview = { kind = 'primal', y = [-2, 25] }").layout.Window(0).X
	if math.Abs(x.Lo+5) > 0.2 || math.Abs(x.Hi-5) > 0.2 {
		t.Errorf("x² up to 25 is shown over %v, want about [-5, 5]", x)
	}
}

func TestGraphHoldsItsLevels(t *testing.T) {
	// For x² at 0, ∂εf is [−2√ε, 2√ε].
	y := fromText(t, "function = 'x^2'\nparams.eps = 0.01\nview = { kind = 'graph', levels = [25, 1] }").layout.Window(0).Y
	if !y.Contains(-10) || !y.Contains(10) {
		t.Errorf("the window %v misses the level [-10, 10]", y)
	}
}

func TestAnArrowHasRoom(t *testing.T) {
	// For x² on x ≥ 0, ∂f(0) is (−∞, 0].
	f := fromText(t, "function = 'x^2 + indicator(0, inf)'\nparams.eps = 0\nviews = ['graph', 'eps-graph']")
	for i := range 2 {
		if y := f.layout.Window(i).Y; -y.Lo < y.Size()/5 {
			t.Errorf("view %d has the heights %v for an arrow down from 0", i+1, y)
		}
	}
}

func TestHeightsFitAllOfAGivenSpan(t *testing.T) {
	for _, c := range []struct {
		kind, expr, x string
		lo, hi        float64
	}{
		{"function", "abs(x)", "[-3, 10]", 0, 10},
		{"function", "log(1 + exp(x - 6))", "[0, 12]", 0, 6},
		{"function", "x^2*sin(1/x)", "[-0.1, 0.1]", -0.0084, 0.0084},
		{"function", "exp(x)", "[-10, 10]", 0, math.Exp(10)},
		{"function", "1/x", "[0.01, 10]", 0.1, 100},
		{"function", "exp(-1e8(x - 1.2345)^2) - exp(-1e6(x + 2)^2)/2", "[-5, 5]", -0.5, 1},
		{"function", "1/x^2 + 300exp(-1e6(x - 2)^2)", "[-3, 10]", 0, 300},
		{"function", "-(exp(x) + indicator(0, 1))", "[-3, 10]", -math.E, -1},
		{"primal", "x^2", "[-3, 10]", -1, 100},
		{"graph", "x^2", "[-30, 50]", -62, 102},
	} {
		y := fromText(t, fmt.Sprintf("function = %q\nview = { kind = %q, x = %s }", c.expr, c.kind, c.x)).layout.Window(0).Y
		if !y.Contains(c.lo) || !y.Contains(c.hi) || y.Size() > 1.2*(c.hi-c.lo) {
			t.Errorf("%s over %s has the heights %v, want %g to %g", c.expr, c.x, y, c.lo, c.hi)
		}
	}
}

func TestHeightsDoNotGoUpAPole(t *testing.T) {
	for _, expr := range []string{"tan(x)", "1/(x - 0.3)", "exp(1/x)", "1/sin(10x)", "tan(1000x)", "sin(1/x)/x", "-log(x)"} {
		y := fromText(t, fmt.Sprintf("function = %q\nview = { kind = 'function', x = [-3, 4] }", expr)).layout.Window(0).Y
		if y.Size() < 2 || y.Size() > 100 {
			t.Errorf("%s has the heights %v", expr, y)
		}
	}
}

func TestWindowsStayOutOfRoundingNoise(t *testing.T) {
	for _, expr := range []string{"log(exp(x)) - x", "asin(x) + acos(x)", "cosh(x)^2 - sinh(x)^2", "x^2*sin(1/x)", "sin(1/x)", "tan(x)"} {
		w := fromText(t, fmt.Sprintf("function = %q\nviews = ['function']", expr)).layout.Window(0)
		if min(w.X.Size(), w.Y.Size()) < 0.1 || max(w.X.Size(), w.Y.Size()) > 50 {
			t.Errorf("%s has the window %v", expr, w.Box)
		}
	}
	// ε is below the last digit of f(40), and the bounds differ in the ninth digit.
	f := fromText(t, "function = 'exp(x)'\nparams.xbar = 40\nviews = ['primal', 'dual', 'graph', 'eps-graph']")
	for i := range 4 {
		if y := f.layout.Window(i).Y; y.Size() < 1e-3*y.Hi {
			t.Errorf("view %d has the heights %v", i+1, y)
		}
	}
}

func TestOverflowIsNotGrey(t *testing.T) {
	f := fromText(t, "function = 'exp(x)'\nview = [{ kind = 'graph', x = [0, 1000], y = [0, 10] }, { kind = 'primal', x = [0, 1000], y = [0, 10] }]")
	for _, kind := range []*view.Kind{onevar.Graph, onevar.Primal} {
		if strips := views(f, kind)[0].role(mark.Outside, mark.Region); len(strips) > 0 {
			t.Errorf("the %s view has the strips %v", kind.Name, strips)
		}
	}
}

func TestMarksAreTheSubjectOfAFunctionView(t *testing.T) {
	// The kinks are at 1 and −7, and the scenery rises far above the point.
	w := fromText(t, `function = 'max(x^2/4 - x + 2.5, x^2/2 + x/2 + 0.75)'
[[view]]
kind = 'function'
axes = 'arrows'
curves = ['f', { f = '9(x - 1)^2 + 2', style = 'dotted' }]
points = [{ at = [1, 'f(1)'] }]`).layout.Window(0)
	if !w.Contains(geom.Point{X: 1, Y: 1.75}) || !w.Contains(geom.Point{}) || w.X.Size() > 8 || w.Y.Size() > 10 {
		t.Errorf("the window is %v", w.Box)
	}
}

func TestWindowsOnLogAxes(t *testing.T) {
	for keys, want := range map[string]geom.Box{
		"function = 'exp(-x)', x = [0, 50], yscale = 'log'":                    {X: geom.Span{Hi: 50}, Y: geom.Span{Lo: math.Exp(-50), Hi: 1}},
		"function = '1/x^2', x = [1e-3, 1e3], xscale = 'log', yscale = 'log'":  {X: geom.Span{Lo: 1e-3, Hi: 1e3}, Y: geom.Span{Lo: 1e-6, Hi: 1e6}},
		"function = 'x^2', x = [-1, 2], yscale = 'log'":                        {X: geom.Span{Lo: -1, Hi: 2}, Y: geom.Span{Lo: 1e-4, Hi: 4}},
		"function = 'sqrt(x) + indicator(0, 4)', xscale = 'log', y = [0.1, 2]": {X: geom.Span{Lo: 0.01, Hi: 4}, Y: geom.Span{Lo: 0.1, Hi: 2}},
	} {
		w := fromText(t, "function = 'x'\nview = { kind = 'function', "+keys+" }").layout.Window(0)
		got, least := w.Scaled(), geom.Box{X: w.XScale.ToSpan(want.X), Y: w.YScale.ToSpan(want.Y)}
		if !w.Contains(geom.Point{X: want.X.Lo, Y: want.Y.Lo}) || !w.Contains(geom.Point{X: want.X.Hi, Y: want.Y.Hi}) ||
			got.X.Size() > 2*least.X.Size() || got.Y.Size() > 1.5*least.Y.Size() {
			t.Errorf("%s: the window is %v, want about %v", keys, w.Box, want)
		}
	}
}

func TestLinesBendOnALogAxis(t *testing.T) {
	// The lines through (1, 1) that touch x² + 1 have the slopes 0 and 4.
	s := views(fromText(t, "function = 'x^2 + 1'\nparams.xbar = 1\nview = { kind = 'primal', yscale = 'log' }"), onevar.Primal)[0]
	longest := 0
	for _, m := range s.role(mark.Support, mark.Line) {
		longest = max(longest, len(m.Points))
		for _, p := range m.Points {
			if min(math.Abs(p.Y-1), math.Abs(p.Y-1-4*(p.X-1))) > 1e-9 {
				t.Fatalf("%v is on neither line", p)
			}
		}
	}
	if longest < 8 {
		t.Errorf("the steep line has only %d points", longest)
	}
}

func TestANormalConeHasRoom(t *testing.T) {
	y := fromText(t, "function = 'indicator(1, 3)'\n[[view]]\nkind = 'function'\ncurves = [{ subdifferential = 'f' }]\npoints = [{ at = [3, 2] }]").Window(0).Y
	if -y.Lo < y.Size()/8 {
		t.Errorf("the heights %v hide the ray down from 0", y)
	}
}

func TestAFarKinkDoesNotShrinkAGap(t *testing.T) {
	y := fromText(t, `function = 'min((x + 1)^2 + 2, (x - 2)^2/2 + 0.2)'
[[view]]
kind = 'function'
curves = ['f', 'tangent(hull(f), 0)']
segments = [{ from = [0, 'f(0)'], to = [0, 'hull(f)(0)'] }]`).Window(0).Y
	if y.Size() > 12 {
		t.Errorf("the heights are %v", y)
	}
}

func TestALonePointIsShownWithTheNearestDip(t *testing.T) {
	x := fromText(t, "function = 'x^2 + abs(x - 1)'\n[[view]]\nkind = 'function'\npoints = [{ at = [-1, 'f(-1)'] }]").Window(0).X
	if !x.Contains(-1) || !x.Contains(0.5) {
		t.Errorf("the window %v misses the point at −1 or the dip at 1/2", x)
	}
}

func TestAnEpigraphHasRoom(t *testing.T) {
	y := fromText(t, "function = 'x + indicator(0, 1)'\n[[view]]\nkind = 'function'\nregions = [{ above = 'f' }]").Window(0).Y
	if y.Hi < 1.25 {
		t.Errorf("the heights are %v", y)
	}
}
