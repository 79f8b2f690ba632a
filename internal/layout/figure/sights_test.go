package figure

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

// curveWindow returns the window of a function view of one curve, with some more keys.
func curveWindow(t *testing.T, expr, keys string) mark.Window {
	t.Helper()
	return fromText(t, fmt.Sprintf("[[view]]\nkind = 'function'\ncurves = [%q]\n%s", expr, keys)).layout.Window(0)
}

// fits reports whether a span holds lo and hi, and is at most so many times as long.
func fits(s geom.Span, lo, hi, times float64) bool {
	return s.Contains(lo) && s.Contains(hi) && s.Size() <= times*(hi-lo)
}

func TestFarNoiseIsNoLandmark(t *testing.T) {
	for _, expr := range []string{
		"exp(x)/(1 + exp(x))", "(exp(x) - exp(-x))/(exp(x) + exp(-x))", "(1 - x^3 - (1 - x)^3)/2", "log2(x^3 + (1 - x)^3)",
		"log(cosh(x)) - abs(x)", "x - prox(sqrt(1 + x^2), 1)", "(1 + 1/x)^x + indicator(0, inf)", "sqrt(x^2 + x) - x",
		"x log(1 + 1/x)", "(x + 1)^4 - x^4 - 4x^3", "cosh(x)/sinh(x) - 1/x", "x - moreau(sqrt(1 + x^2), 1)",
	} {
		if w := curveWindow(t, expr, ""); !fits(w.X, 0, 0.5, 30) || w.Y.Size() > 40 {
			t.Errorf("%s has the window %v", expr, w.Box)
		}
	}
}

func TestBendsAndWellsAreFramedAtAnyPlaceAndScale(t *testing.T) {
	shapes := []struct {
		expr string    // of u
		u, y geom.Span // what must show
	}{
		{"1/(1 + exp(-u))", geom.Span{Lo: -4, Hi: 4}, geom.Span{Lo: 0.02, Hi: 0.98}},
		{"log(1 + exp(u))", geom.Span{Lo: -4, Hi: 4}, geom.Span{Lo: 0.02, Hi: 4}},
		{"atan(u)", geom.Span{Lo: -2.5, Hi: 2.5}, geom.Span{Lo: -1.2, Hi: 1.2}},
		{"u/(1 + exp(-u))", geom.Span{Lo: -3, Hi: 3}, geom.Span{Lo: -0.27, Hi: 2.8}},
		{"1/(1 + u^2)", geom.Span{Lo: -2.5, Hi: 2.5}, geom.Span{Lo: 0.15, Hi: 1}},
		{"(1 - exp(-u))^2", geom.Span{Lo: -0.6, Hi: 4}, geom.Span{Lo: 0, Hi: 1.2}},
	}
	random := rand.New(rand.NewPCG(11, 3))
	for _, c := range shapes {
		for range 8 {
			scale := math.Pow(10, 4*random.Float64()-2)
			centre := scale * (60*random.Float64() - 30)
			w := fromText(t, fmt.Sprintf("define = { u = '(x - (%g))/%g' }\nview = { kind = 'function', curves = [%q] }", centre, scale, c.expr)).layout.Window(0)
			if !fits(w.X, centre+scale*c.u.Lo, centre+scale*c.u.Hi, 2) || !fits(w.Y, c.y.Lo, c.y.Hi, 3) {
				t.Errorf("%s at %g with the scale %g has the window %v", c.expr, centre, scale, w.Box)
			}
		}
	}
}

func TestAnInflectionIsALandmarkOfLastResort(t *testing.T) {
	if x := curveWindow(t, "(x - 10)^3", "").X; !fits(x, 9, 11, 3) {
		t.Errorf("the window is %v", x)
	}
}

func TestCurvesWithAScaleOfTheirOwnKeepIt(t *testing.T) {
	for _, curves := range []string{
		"'x^2', 'x^3'", "'x^3', 'abs(x)'", "'x^3', 'x^5'", "'cosh(x)', 'sinh(x)'",
		"'x^2 + cos(x)'", "'x^2 + sin(x)'", "'x^2 + sqrt(x^2 + 1e-8)'", "'x^3 + tanh(50x)'",
	} {
		if x := fromText(t, "view = { kind = 'function', curves = ["+curves+"] }").Window(0).X; !fits(x, -1, 1.5, 2) {
			t.Errorf("%s has the window %v", curves, x)
		}
	}
}

func TestACurveThatOverflowsEndsTheFlank(t *testing.T) {
	const curves = "['cosh(10x - 2)', 'abs(x/5) + log(1 + exp(x + 3))', '1/(10x - 2)']"
	if x := fromText(t, "view = { kind = 'function', curves = "+curves+" }").Window(0).X; x.Size() > 30 {
		t.Errorf("the window is %v", x)
	}
}

func TestABendDoesNotLeadUpAnotherCurvesWall(t *testing.T) {
	if w := fromText(t, "view = { kind = 'function', curves = ['tanh(x + 3)', 'sinh(10x - 2)'] }").Window(0); !w.X.Contains(-3) || w.Y.Size() > 20 {
		t.Errorf("the window is %v", w.Box)
	}
}

func TestTheFlattestFrameDoesNotSetTheWindow(t *testing.T) {
	for expr, sweep := range map[string]string{
		"tanh(t x)": "from = 0, to = 3, frames = 101", "exp(-t x^2)": "from = 0.01, to = 2", "sqrt(x^2 + t^2)": "from = 0.001, to = 1, scale = 'log'",
	} {
		if x := curveWindow(t, expr, "[sweep]\nover = 't'\n"+strings.ReplaceAll(sweep, ", ", "\n")).X; !fits(x, -2, 2, 3.5) {
			t.Errorf("%s has the window %v", expr, x)
		}
	}
}

func TestBendsDoNotFrameALogAbscissa(t *testing.T) {
	if w := curveWindow(t, "tanh(x)", "xscale = 'log'"); !fits(w.Scaled().X, -2, 0, 2) || !fits(w.Y, 0.1, 0.9, 2) {
		t.Errorf("the window is %v", w.Box)
	}
}

func TestAWallDoesNotFlattenItsWell(t *testing.T) {
	const lennardJones = "4(x^(-12) - x^(-6))"
	for _, c := range []struct {
		expr, keys string
		lo, hi     float64
	}{
		{lennardJones + " + indicator(0, inf)", "", -1, 0},
		{lennardJones, "", -1, 0},
		{lennardJones, "x = [0, 3]", -1, 0},
		{lennardJones, "x = [0, 1.5]", -1, 0},
		{"-4((3 - x)^(-12) - (3 - x)^(-6))", "x = [0, 3]", 0, 1},
		{"1/x^2 - 1/x", "x = [0, 6]", -0.25, -0.1},
		{"x + 1/x", "x = [0, 1.25]", 2, 3.3},
		{"x - log(x)", "x = [0, 1.3]", 1, 1.8},
		{"tanh(x) + tanh(x - 100)", "", -1.9, 1.9},
		{"exp(5x) - x", "", 0.53, 2.5},
		{"sqrt(cosh(x))", "", 1, 2},
		{"cosh(x/5) - x^2", "", -800, 400},
	} {
		if y := curveWindow(t, c.expr, c.keys).Y; !fits(y, c.lo, c.hi, 4) {
			t.Errorf("%s with %q has the heights %v", c.expr, c.keys, y)
		}
	}
}

func TestLogHeightsHoldAFiniteMinimum(t *testing.T) {
	for _, c := range []struct {
		expr, keys string
		lo, hi     float64
	}{
		{"x + 1/x", "xscale = 'log'\nx = [1e-4, 1e4]", 2, 1e4},
		{"x/2 + 1e-16/x", "xscale = 'log'\nx = [1e-16, 1]", math.Sqrt(2e-16), 1},
		{"x^2 + 1/x^3", "xscale = 'log'\nx = [1e-30, 1e20]", 2, 1e90},
		{"sqrt(x^2 + 1e-12)", "x = [-1, 2]", 1e-6, 2},
		{"(x - 0.3)^2 + 1e-8", "x = [-1, 2]", 1e-8, 2.89},
		{"(x - 0.3)^2", "x = [-1, 2]", 1e-4, 2.89}, // a zero is cut off
	} {
		w := curveWindow(t, c.expr, "yscale = 'log'\n"+c.keys)
		if !fits(w.Scaled().Y, math.Log10(c.lo), math.Log10(c.hi), 1.3) {
			t.Errorf("%s has the heights %v, want %g to %g", c.expr, w.Y, c.lo, c.hi)
		}
	}
}

func TestRisingCurvesAreNotFollowedFarPastTheirKinks(t *testing.T) {
	if x := curveWindow(t, "x - max(-1, min(x, 1))/4", "").X; !fits(x, -1, 1, 2.5) {
		t.Errorf("the window is %v", x)
	}
}

func TestAnExactGraphKeepsTheScaleOfItsKinks(t *testing.T) {
	x := fromText(t, "function = 'x log(x) + abs(x - 1)'\nparams = { eps = 0, xbar = 1 }\nviews = ['graph']").layout.Window(0).X
	if !fits(x, 0, 2, 2) {
		t.Errorf("the window is %v", x)
	}
}

func TestAViewOfSetsIsAViewOfThePlane(t *testing.T) {
	f := fromText(t, `view = [
  { kind = 'function', regions = [{ where = 'x^2/4 + y^2 <= 1' }, { where = 'x + y >= 5' }] },
  { kind = 'function', regions = [{ where = '(x - 40)^2 + (y - 30)^2 <= 1' }] },
  { kind = 'function', regions = [{ where = 'x^2 + y^2 <= 1' }], curves = ['exp(x)'] },
  { kind = 'function', regions = [{ where = 'x >= 1000' }], x = [0, 10] },
  { kind = 'function', regions = [{ where = ['0 <= x <= 100', '0 <= y <= 1'] }] },
]`)
	if far, strip := f.spec.Panels[3].Window.Y, f.spec.Panels[4].Window.Y; far.Size() > 20 || !fits(strip, 0, 1, 3) {
		t.Errorf("a set out of sight has the heights %v, and a strip %v", far, strip)
	}
	for i, plane := range []bool{true, true, false} {
		if p := f.spec.Panels[i]; p.EqualAspect != plane || (p.YLabel == "$y$") != plane {
			t.Errorf("view %d has equal aspect %v and the label %q", i+1, p.EqualAspect, p.YLabel)
		}
	}
	if w := f.spec.Panels[0].Window; !fits(w.X, -2, 2.5, 2) || !fits(w.Y, -1, 2.5, 2) {
		t.Errorf("the ellipse and the edge of the half-plane have the window %v", w)
	}
	if w := f.spec.Panels[1].Window; !fits(w.X, 39, 41, 1.5) || !fits(w.Y, 29, 31, 1.5) {
		t.Errorf("the far disc has the window %v", w)
	}
}

func TestViewsOfDifferentSetsHaveTheirOwnWindows(t *testing.T) {
	f := fromText(t, `view = [
  { kind = 'function', regions = [{ where = 'x^2 + y^2 <= 1' }] },
  { kind = 'function', regions = [{ where = 'x^2 + y^2 <= 4' }] },
]`)
	if w := f.spec.Panels[0].Window; !fits(w.X, -1, 1, 1.5) {
		t.Errorf("the small disc has the window %v", w)
	}
}
