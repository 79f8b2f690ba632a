package plane_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"testing"

	"figgen/internal/formula/function"
	"figgen/internal/formula/plane"
	"figgen/internal/geom"
	"figgen/pkg/epssub"
)

type reference struct {
	Expr           string
	Xbar           [2]float64
	Eps, Tolerance float64
	Queries        [][3]any
}

func references(t *testing.T) (all []reference) {
	data, err := os.ReadFile("testdata/plane.json")
	if err == nil {
		err = json.Unmarshal(data, &all)
	}
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func number(v any) float64 {
	x, _ := strconv.ParseFloat(fmt.Sprint(v), 64)
	return x
}

func TestReferenceBounds(t *testing.T) {
	for _, c := range references(t) {
		f := compile(t, c.Expr)
		set := f.Subdifferential(geom.Pt(c.Xbar[0], c.Xbar[1]), c.Eps)
		for _, q := range c.Queries {
			angle, lower, upper := number(q[0]), number(q[1]), number(q[2])
			if lo, hi := set.Bounds(angle); !near(lo, lower, 1e-11) || !near(hi, upper, 1e-11) {
				t.Errorf("%s at %v, ε = %g, %g°: got [%.14g, %.14g], want [%.14g, %.14g]", c.Expr, geom.Pt(c.Xbar[0], c.Xbar[1]), c.Eps, angle, lo, hi, lower, upper)
			}
			if c.Tolerance > 1e-9 {
				continue
			}
			// The paper's algorithm on the exact slice agrees.
			slice, err := function.Along(f, geom.Pt(c.Xbar[0], c.Xbar[1]), geom.Direction(angle))
			exact, ok := slice.PLQ()
			if err != nil || !ok {
				t.Fatalf("%s: the slice is not exact: %v", c.Expr, err)
			}
			g, err := epssub.FromPLQ(exact)
			if err != nil {
				t.Fatalf("%s at %v, %g°: %v", c.Expr, geom.Pt(c.Xbar[0], c.Xbar[1]), angle, err)
			}
			if got := g.Support(0, c.Eps); !near(got.Lower, lower, 1e-9) || !near(got.Upper, upper, 1e-9) {
				t.Errorf("slice of %s at %v, ε = %g, %g°: got %v, want [%g, %g]", c.Expr, geom.Pt(c.Xbar[0], c.Xbar[1]), c.Eps, angle, got.Interval, lower, upper)
			}
		}
		checkSet(t, fmt.Sprintf("%s at %v, ε = %g", c.Expr, geom.Pt(c.Xbar[0], c.Xbar[1]), c.Eps), f, geom.Pt(c.Xbar[0], c.Xbar[1]), c.Eps)
	}
}

// checkSet tests the outline and the shortest element against the bounds and the defining inequality.
func checkSet(t *testing.T, name string, f *plane.Function, xbar geom.Point, eps float64) {
	t.Helper()
	set := f.Subdifferential(xbar, eps)
	outline, shortest := set.Outline(), set.Shortest()
	if len(outline) == 0 || len(outline) > 1000 {
		t.Errorf("%s: the outline has %d points", name, len(outline))
		return
	}
	random := rand.New(rand.NewPCG(3, 4))
	base := at(f, xbar)
	for range 24 {
		angle := 360 * random.Float64()
		d := geom.Direction(angle)
		lower, upper := set.Bounds(angle)
		slack := 1e-8 * max(reach(outline, d), reach(outline, step(geom.Point{}, -1, d)), -reach(outline, d), 1e-6)
		if got := reach(outline, d); got > upper+slack || set.Bounded() && got < upper-1e-4*(upper-lower)-slack || dot(shortest, d) > upper+100*slack {
			t.Errorf("%s, %g°: the outline reaches %.12g and the shortest element %.12g, in [%.12g, %.12g]", name, angle, got, dot(shortest, d), lower, upper)
			return
		}
		h := step(geom.Point{}, math.Exp(3*random.NormFloat64()), d)
		if rise := at(f, step(xbar, 1, h)) - base; reach(outline, h) > rise+eps+1e-8*(math.Abs(rise)+math.Abs(base)+eps) {
			t.Errorf("%s: a point of the outline breaks the inequality at the step %v", name, h)
			return
		}
	}
	for _, p := range outline {
		if dot(p, p) < dot(shortest, shortest)*(1-1e-9) {
			t.Errorf("%s: %v is shorter than %v", name, p, shortest)
			return
		}
	}
}

// hard holds functions that are badly scaled, far from 0, thin, or singular at an edge.
var hard = []struct {
	src  string
	xbar geom.Point
}{
	{"1e8*x^2 + 1e-8*y^2", geom.Pt(1e-4, 300)},
	{"1e6*(x - y)^2 + (x + y)^2", geom.Pt(1, 1.001)},
	{"1e-6*(abs(x) + abs(y))", geom.Pt(1000, 1)},
	{"1e6*max(x, y, -x - y)", geom.Pt(1e-7, 0)},
	{"abs(x - 1000) + (y + 2000)^2", geom.Pt(1000, -1999)},
	{"norm(3(x - 500) + 4(y - 700), 4(x - 500) - 3(y - 700))", geom.Pt(500.5, 700)},
	{"x^2 + 4x*y + 4y^2 + abs(x)", geom.Pt(0.3, 0.7)},
	{"log(exp(x) + exp(y))", geom.Pt(1, 0)},
	{"log(exp(100x) + exp(100y) + exp(-100x - 100y))/100", geom.Pt(9, 8)},
	{"log(1 + exp(x + 2y)) + log(1 + exp(-x))", geom.Pt(-1, 0.25)},
	{"exp(x) + exp(y)", geom.Pt(-3, 5)},
	{"exp(x^2 + y^2)", geom.Pt(1, 1)},
	{"x*log(x) + y*log(y) + (1 - x - y)*log(1 - x - y)", geom.Pt(0.2, 0.7)},
	{"x*log(x/y) + indicator(y >= 0)", geom.Pt(1, 2)},
	{"x^2/y + indicator(y >= 0)", geom.Pt(1, 1)},
	{"1/(x*y) + indicator(x >= 0, y >= 0)", geom.Pt(1, 2)},
	{"-sqrt(x*y) + indicator(x >= 0, y >= 0)", geom.Pt(1, 4)},
	{"-sqrt(x*y) + indicator(x >= 0, y >= 0)", geom.Point{}},
	{"-sqrt(1 - x^2 - y^2)", geom.Pt(0.6, 0.3)},
	{"-log(1 - x^2 - y^2)", geom.Pt(0.99, 0)},
	{"sqrt(1 + x^2 + y^2)", geom.Pt(2, -1)},
	{"sqrt(x^2 + x*y + y^2)", geom.Pt(0, 0)},
	{"sqrt(x^2 + y^2)", geom.Pt(30, -7)},
	{"(x^4 + y^4)^(1/4)", geom.Pt(1, 0.5)},
	{"(abs(x)^1.5 + abs(y)^1.5)^(2/3)", geom.Pt(0, 0)},
	{"max(abs(x), abs(y))", geom.Pt(1, 1)},
	{"x^4 + y^4", geom.Pt(0, 1)},
	{"max(x^2 + y^2, 2(x - 1)^2 + y^2/4, x + y + 1)", geom.Pt(0.2, 0.4)},
	{"max(norm(x, y) - 1, 0)^2", geom.Pt(0.5, 0.5)},
	{"x + y^2 + indicator(abs(x - y) <= 1e-5, x^2 <= 4)", geom.Pt(1, 1)},
	{"indicator(1e6*x^2 + y^2 <= 1)", geom.Pt(5e-4, 0.2)},
	{"x + indicator(norm(x - 1, y) <= 1.001, norm(x + 1, y) <= 1.001)", geom.Pt(0, 0.01)},
	{"indicator(y >= exp(x))", geom.Pt(-13, 5)},
	{"indicator(x*y >= 1, x >= 0)", geom.Pt(2, 1)},
	{"huber(x) + huber(x - y) + box(y)", geom.Pt(1, 0)},
	{"ent(x) + ent(y) - ln1(x + y)", geom.Pt(0.5, 2)},
}

func TestHardFunctionsAgainstBruteForce(t *testing.T) {
	for _, c := range hard {
		f := compile(t, c.src)
		if err := f.CheckConvex(); err != nil {
			t.Errorf("%s: %v", c.src, err)
		}
		for _, eps := range []float64{1e-3, 0.3, 20} {
			set := f.Subdifferential(c.xbar, eps)
			for angle := 0.0; angle < 360; angle += 37.5 {
				want := bruteBound(f, c.xbar, geom.Direction(angle), eps)
				if _, got := set.Bounds(angle); !near(got, want, 1e-7) {
					t.Errorf("%s at %v, ε = %g, %g°: got %.12g, want %.12g", c.src, c.xbar, eps, angle, got, want)
				}
			}
			checkSet(t, fmt.Sprintf("%s at %v, ε = %g", c.src, c.xbar, eps), f, c.xbar, eps)
		}
		checkSet(t, fmt.Sprintf("%s at %v, ε = 0", c.src, c.xbar), f, c.xbar, 0)
	}
}

func samePoints(got, want []geom.Point) bool {
	return slices.EqualFunc(got, want, func(p, q geom.Point) bool { return nearPoint(p, q, 1e-11) })
}

func TestExactOutlines(t *testing.T) {
	root := math.Sqrt(0.4)
	for _, c := range []struct {
		src      string
		xbar     geom.Point
		eps      float64
		outline  []geom.Point
		shortest geom.Point
	}{
		{"abs(x) + abs(y)", geom.Pt(0, 0), 0, []geom.Point{{X: 1, Y: -1}, {X: 1, Y: 1}, {X: -1, Y: 1}, {X: -1, Y: -1}}, geom.Point{}},
		{"abs(x) + abs(y)", geom.Pt(1, 2), 0.1, []geom.Point{{X: 1, Y: 0.95}, {X: 1, Y: 1}, {X: 0.9, Y: 1}}, geom.Pt(0.9, 1)},
		{"abs(x) + abs(y)", geom.Pt(1, 1), 0.1, []geom.Point{{X: 1, Y: 0.9}, {X: 1, Y: 1}, {X: 0.9, Y: 1}}, geom.Pt(0.95, 0.95)},
		{"abs(x) + abs(y)", geom.Pt(math.Cos(math.Pi/2), 1), 0, []geom.Point{{X: 1, Y: 1}, {X: -1, Y: 1}}, geom.Pt(0, 1)},
		{"abs(x + y - 0.3)", geom.Pt(0.1, 0.2), 0, []geom.Point{{X: 1, Y: 1}, {X: -1, Y: -1}}, geom.Point{}},
		{"max(x, 0) + min(x, 0) + abs(y)", geom.Pt(0, 0), 0, []geom.Point{{X: 1, Y: -1}, {X: 1, Y: 1}}, geom.Pt(1, 0)},
		{"max(x + y, x - y, -2x)", geom.Pt(0, 0), 2, []geom.Point{{X: 1, Y: -1}, {X: 1, Y: 1}, {X: -2, Y: 0}}, geom.Point{}},
		{"(x - y)^2", geom.Pt(1, 0), 0.1, []geom.Point{{X: 2 + root, Y: -2 - root}, {X: 2 - root, Y: root - 2}}, geom.Pt(2-root, root-2)},
		{"x^2 + 6x*y + 9y^2", geom.Pt(0, 0), 0.1, []geom.Point{{X: root, Y: 3 * root}, {X: -root, Y: -3 * root}}, geom.Point{}},
		{"2x - y + 1", geom.Pt(3, 3), 2, []geom.Point{{X: 2, Y: -1}}, geom.Pt(2, -1)},
		{"1e12 + x^2 + y^2", geom.Pt(1, 0), 0, []geom.Point{{X: 2, Y: 0}}, geom.Pt(2, 0)},
		{"indicator(abs(x) <= 1, abs(y) <= 1)", geom.Pt(0, 0), 1, []geom.Point{{X: 1, Y: 0}, {X: 0, Y: 1}, {X: -1, Y: 0}, {X: 0, Y: -1}}, geom.Point{}},
		{"log(exp(100x) + exp(100y) + exp(-100x - 100y))/100", geom.Pt(2.1, -3.7), 1e4, []geom.Point{{X: 1, Y: 0}, {X: 0, Y: 1}, {X: -1, Y: -1}}, geom.Point{}},
		{"log(exp(x) + exp(y) + 1)", geom.Pt(0, 0), 2, []geom.Point{{X: 1, Y: 0}, {X: 0, Y: 1}, {X: 0, Y: 0}}, geom.Point{}},
	} {
		set := compile(t, c.src).Subdifferential(c.xbar, c.eps)
		if !samePoints(set.Outline(), c.outline) || !nearPoint(set.Shortest(), c.shortest, 1e-12) || !set.Bounded() {
			t.Errorf("%s at %v, ε = %g: got %v and %v, want %v and %v", c.src, c.xbar, c.eps, set.Outline(), set.Shortest(), c.outline, c.shortest)
		}
	}
}

func TestUnboundedSets(t *testing.T) {
	box := geom.Bounding(geom.Pt(-4, -4), geom.Pt(4, 4))
	for _, c := range []struct {
		src      string
		xbar     geom.Point
		eps      float64
		clipped  []geom.Point
		shortest geom.Point
	}{
		{"x + 2y + indicator(x >= 0, y >= 0)", geom.Pt(0, 0), 0, []geom.Point{{X: 1, Y: -4}, {X: 1, Y: 2}, {X: -4, Y: 2}, {X: -4, Y: -4}}, geom.Point{}},
		{"-x + y + indicator(x >= 0)", geom.Pt(0, 5), 1, []geom.Point{{X: -1, Y: 1}, {X: -4, Y: 1}}, geom.Pt(-1, 1)},
		{"indicator(x^2 + y^2 <= 1)", geom.Pt(0.6, 0.8), 0, []geom.Point{{X: 3, Y: 4}, {X: 0, Y: 0}}, geom.Point{}},
		{"y + indicator(x^2 + y^2 <= 1)", geom.Pt(1, 0), 0, []geom.Point{{X: 4, Y: 1}, {X: 0, Y: 1}}, geom.Pt(0, 1)},
		{"x + indicator(x + y = 1)", geom.Pt(0.3, 0.7), 0, []geom.Point{{X: 4, Y: 3}, {X: -3, Y: -4}}, geom.Pt(0.5, -0.5)},
		{"y^2 + indicator(x = 1)", geom.Pt(1, 1), 0.25, []geom.Point{{X: 4, Y: 1}, {X: 4, Y: 3}, {X: -4, Y: 3}, {X: -4, Y: 1}}, geom.Pt(0, 1)},
		{"indicator(x = 1, y = 2)", geom.Pt(1, 2), 0, []geom.Point{{X: 4, Y: -4}, {X: 4, Y: 4}, {X: -4, Y: 4}, {X: -4, Y: -4}}, geom.Point{}},
		{"indicator(y >= x, y <= 1.001x)", geom.Pt(0, 0), 1, []geom.Point{{X: 4, Y: -4}, {X: 0, Y: 0}, {X: -4, Y: 4 / 1.001}, {X: -4, Y: -4}}, geom.Point{}},
	} {
		set := compile(t, c.src).Subdifferential(c.xbar, c.eps)
		if got := set.Clip(box); set.Bounded() || !nearPoint(set.Shortest(), c.shortest, 1e-11) ||
			!samePoints(got, c.clipped) {
			t.Errorf("%s at %v, ε = %g: got %v and %v, want %v and %v", c.src, c.xbar, c.eps, got, set.Shortest(), c.clipped, c.shortest)
		}
	}
}

func TestCurvedUnboundedSets(t *testing.T) {
	box := geom.Bounding(geom.Pt(-4, -4), geom.Pt(4, 4))
	for _, c := range []struct {
		src    string
		xbar   geom.Point
		excess func(s geom.Point) float64 // f*(s) + f(x̄) − ⟨s, x̄⟩
	}{
		{"indicator(x^2 + y^2 <= 1)", geom.Pt(1, 0), func(s geom.Point) float64 { return math.Hypot(s.X, s.Y) - s.X }},
		{"indicator(norm(x, y) <= 1)", geom.Pt(math.Cos(2), math.Sin(2)), func(s geom.Point) float64 {
			return math.Hypot(s.X, s.Y) - s.X*math.Cos(2) - s.Y*math.Sin(2)
		}},
		{"x*log(x) + y*log(y)", geom.Pt(0, 1), func(s geom.Point) float64 { return math.Exp(s.X-1) + math.Exp(s.Y-1) - s.Y }},
		{"-sqrt(1 - x^2 - y^2)", geom.Pt(0.6, 0.8), func(s geom.Point) float64 { return math.Sqrt(1+dot(s, s)) - 0.6*s.X - 0.8*s.Y }},
		{"x^2/y + indicator(y >= 0)", geom.Pt(0, 0), func(s geom.Point) float64 { return 0.5 + (s.Y+s.X*s.X/4)/2 }},
	} {
		const eps = 0.5
		set := compile(t, c.src).Subdifferential(c.xbar, eps)
		polygon := set.Clip(box)
		if set.Bounded() || len(polygon) < 30 || len(set.Outline()) < 10 || reach(set.Outline(), geom.Pt(-1, 0)) > 50 {
			t.Errorf("%s: %d points in the box, and the bend is %v", c.src, len(polygon), set.Outline())
		}
		for i, p := range polygon {
			middle := step(p, 0.5, step(polygon[(i+1)%len(polygon)], -1, p))
			if onBox := max(math.Abs(middle.X), math.Abs(middle.Y)) > 4-1e-9; c.excess(p) > eps+4e-3 || !onBox && c.excess(middle) < eps-1e-6 {
				t.Errorf("%s: the boundary is not at %v", c.src, p)
				break
			}
		}
	}
}

func TestTangentsToACurvedEdge(t *testing.T) {
	for _, c := range []struct {
		src   string
		xbar  geom.Point
		angle float64
	}{
		{"indicator(x^2 + y^2 <= 1)", geom.Direction(30), 120}, {"x + indicator(norm(x, y) <= 1)", geom.Pt(1, 0), 90},
		{"indicator(sqrt(x^2 + y^2) <= 1)", geom.Direction(10), 100}, {"indicator(y >= exp(x))", geom.Pt(0, 1), 45},
		{"-sqrt(1 - x^2 - y^2)", geom.Pt(0, 1), 0}, {"indicator(x^4 + y^4 <= 1)", geom.Pt(0, 1), 0},
	} {
		f := compile(t, c.src)
		if lower, upper := f.Subdifferential(c.xbar, 0.5).Bounds(c.angle); lower != -inf || upper != inf {
			t.Errorf("%s: got [%g, %g], want every number", c.src, lower, upper)
		}
		slice, err := function.Along(f, c.xbar, geom.Direction(c.angle))
		if exact, _ := slice.PLQ(); err != nil || exact.Domain() != (epssub.Interval{}) {
			t.Errorf("%s: the slice has the domain %v, %v", c.src, exact.Domain(), err)
		}
	}
}

func TestEmptySets(t *testing.T) {
	for src, xbar := range map[string]geom.Point{
		"x*log(x) + y^2": geom.Pt(0, 1), "-sqrt(x + y)": geom.Pt(1, -1), "-log(x) + y": geom.Pt(0, 0), "indicator(x + y <= 1)": geom.Pt(1, 1e-9), "-sqrt(1 - x^2 - y^2)": geom.Pt(0.6, 0.8),
	} {
		set := compile(t, src).Subdifferential(xbar, 0)
		if lower, upper := set.Bounds(0); !set.Empty() || set.Outline() != nil || lower <= upper {
			t.Errorf("%s at %v: got %v", src, xbar, set.Outline())
		}
	}
}

func TestQuadraticGivesItsEllipse(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 40 {
		// f = (a u² + b v²)/2 + k in turned coordinates u and v about a centre.
		a, b, eps := math.Exp(4*random.NormFloat64()), math.Exp(4*random.NormFloat64()), math.Exp(4*random.NormFloat64())
		u, centre := geom.Direction(360*random.Float64()), geom.Pt(1e6*random.Float64(), -1e3)
		v := geom.Pt(-u.Y, u.X)
		along := func(d geom.Point) string {
			return fmt.Sprintf("((%v)(x - %v) + (%v)(y + 1000))", d.X, centre.X, d.Y)
		}
		f := compile(t, fmt.Sprintf("(%v*%s^2 + %v*%s^2)/2 + 1e9", a, along(u), b, along(v)))
		outline := f.Subdifferential(centre, eps).Outline()
		excess := func(s geom.Point) float64 { return (dot(s, u)*dot(s, u)/a + dot(s, v)*dot(s, v)/b) / (2 * eps) }
		for i, s := range outline {
			if middle := step(s, 0.5, step(outline[(i+1)%len(outline)], -1, s)); math.Abs(excess(s)-1) > 1e-8 || excess(middle) < 1-4e-4 {
				t.Fatalf("a = %g, b = %g, ε = %g: %v has the excess %g, and the chord after it %g", a, b, eps, s, excess(s), excess(middle))
			}
		}
	}
}

// randomConvex returns a formula in U and V.
func randomConvex(random *rand.Rand) string {
	line := func() string {
		return fmt.Sprintf("((%.2f)U + (%.2f)V + (%.2f))", random.NormFloat64(), random.NormFloat64(), random.NormFloat64())
	}
	forms := []string{"abs(%s) + abs(%s)", "max(%s, %s, 0)", "%s^2 + %s", "norm(%s, %s)", "log(exp(%s) + exp(%s))", "max(%s^2, %s)", "indicator(%s^2 + %s^2 <= 90)"}
	term := func() string { return fmt.Sprintf(forms[random.IntN(len(forms))], line(), line()) }
	return term() + " + " + term()
}

func TestSetsGrowAndMoveWithTheFunction(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for range 60 {
		src, turn, eps := randomConvex(random), 360*random.Float64(), math.Exp(2*random.NormFloat64())
		xbar, shift, tilt := geom.Pt(random.Float64(), random.Float64()), geom.Pt(100*random.Float64(), -50), geom.Pt(3, -2)
		r := geom.Direction(turn)
		f := compile(t, substitute(src, "x", "y"))
		// g(p) = f(R⁻¹(p − shift)) + ⟨tilt, p⟩
		u := fmt.Sprintf("((%v)(x - %v) + (%v)(y + 50))", r.X, shift.X, r.Y)
		v := fmt.Sprintf("((%v)(x - %v) + (%v)(y + 50))", -r.Y, shift.X, r.X)
		g := compile(t, substitute(src, u, v)+" + 3x - 2y")
		moved := g.Subdifferential(step(step(shift, xbar.X, r), xbar.Y, geom.Pt(-r.Y, r.X)), eps)
		set, larger := f.Subdifferential(xbar, eps), f.Subdifferential(xbar, 2*eps)
		for range 8 {
			angle := 360 * random.Float64()
			_, want := set.Bounds(angle)
			if _, got := moved.Bounds(angle + turn); !near(got-dot(tilt, geom.Direction(angle+turn)), want, 1e-10) {
				t.Errorf("%s, ε = %g, %g°: got %.14g when moved, want %.14g", src, eps, angle, got-dot(tilt, geom.Direction(angle+turn)), want)
			}
			if _, more := larger.Bounds(angle); more < want-1e-12 {
				t.Errorf("%s, %g°: the bound falls from %g to %g as ε doubles", src, angle, want, more)
			}
		}
		checkSet(t, fmt.Sprintf("%s at %v, ε = %v", src, xbar, eps), f, xbar, eps)
	}
}

func TestRim(t *testing.T) {
	box := geom.Bounding(geom.Pt(-3, -3), geom.Pt(3, 3))
	rim := compile(t, "x^2 + 4y^2").Subdifferential(geom.Pt(1, 1), 1).Rim(box)
	if len(rim) != 1 || rim[0][0] != rim[0][len(rim[0])-1] {
		t.Fatalf("got %d runs, want one that is closed", len(rim))
	}
	for _, p := range rim[0] {
		if h := step(p, -1, geom.Pt(1, 1)); !near(h.X*h.X+4*h.Y*h.Y, 1, 1e-6) {
			t.Fatalf("%v is not on the ellipse", p)
		}
	}
	rim = compile(t, "1e8*(x - 2y)^2 + (2x + y)^2").Subdifferential(geom.Point{}, 5).Rim(box)
	if tip := reach(rim[0], geom.Pt(2, 1)); !near(tip, math.Sqrt(5), 1e-3) {
		t.Errorf("a thin rim reaches %v, want √5", tip)
	}
	// The cone touches |x| + y² on two lines, which it never meets along x.
	if rim = compile(t, "abs(x) + y^2").Subdifferential(geom.Point{}, 1).Rim(box); len(rim) != 2 {
		t.Fatalf("got %d runs, want 2", len(rim))
	}
	for _, p := range slices.Concat(rim...) {
		if !near(math.Abs(p.Y), 1, 1e-6) {
			t.Fatalf("%v is not on a line y = ±1", p)
		}
	}
}

const walk = "abs(x) + abs(y) + (x^2 + x*y + y^2)/2"

func BenchmarkOutline(b *testing.B) {
	for _, src := range []string{walk, "log(exp(x) + exp(y) + 1)", "indicator(x^2 + y^2 <= 2)"} {
		f := compile(b, src)
		b.Run(src, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				f.Subdifferential(geom.Direction(float64(i%50)*7.2), 0.3).Outline()
			}
		})
	}
}

func BenchmarkEval(b *testing.B) {
	f := compile(b, walk)
	for b.Loop() {
		f.Eval(0.3, -0.4)
	}
}

// At 0 the set of −x^a y^(1−a) is {s < 0 : (−s₁/a)^a (−s₂/(1−a))^(1−a) ≥ 1}, whatever ε is.
func TestGeometricMeanAtItsCorner(t *testing.T) {
	for _, a := range []float64{0.1, 0.3, 0.5, 0.9} {
		size := math.Pow(a, a/2) * math.Pow(1-a, (1-a)/2)
		for _, eps := range []float64{0, 1} {
			set := compile(t, fmt.Sprintf("2x - x^%g * y^%g", a, 1-a)).Subdifferential(geom.Point{}, eps)
			if _, upper := set.Bounds(0); !near(upper, 2, 1e-9) {
				t.Errorf("a = %g, ε = %g: got the bound %v, want 2", a, eps, upper)
			}
			set = compile(t, fmt.Sprintf("-x^%g * y^%g", a, 1-a)).Subdifferential(geom.Point{}, eps)
			if got, want := set.Shortest(), (geom.Pt(-size*math.Sqrt(a), -size*math.Sqrt(1-a))); !nearPoint(got, want, 1e-6) {
				t.Errorf("a = %g, ε = %g: got the shortest element %v, want %v", a, eps, got, want)
			}
			for _, s := range set.Clip(geom.Bounding(geom.Pt(-3, -3), geom.Pt(1, 1))) {
				if mean := math.Pow(-s.X/a, a) * math.Pow(-s.Y/(1-a), 1-a); !(mean > 0.99) && min(s.X, s.Y) > -1.5 && max(s.X, s.Y) < -0.05 || max(s.X, s.Y) > 1e-9 {
					t.Errorf("a = %g, ε = %g: %v is not in the set", a, eps, s)
				}
			}
		}
	}
}

func TestASlopeThatFadesGivesTheBoundZero(t *testing.T) {
	if _, upper := compile(t, "1/(x y) + indicator(x >= 0, y >= 0)").Subdifferential(geom.Pt(1, 1), 2).Bounds(0); upper != 0 {
		t.Errorf("got %v", upper)
	}
}
