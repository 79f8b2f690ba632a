package plane_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"figgen/internal/formula/formulatest"
	"figgen/internal/formula/graph"
	"figgen/internal/formula/plane"
	"figgen/internal/geom"
)

// part returns a function that gives the value of a derived formula.
func part(t *testing.T) func(*graph.Node, error) *plane.Function {
	return func(n *graph.Node, err error) *plane.Function {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		f, err := plane.Compile(n)
		if err != nil {
			t.Fatal(err)
		}
		return f
	}
}

func TestGradientAtKinksAndEdges(t *testing.T) {
	none := math.NaN()
	for _, c := range []struct {
		src          string
		x, y, gx, gy float64
	}{
		{"x^2 + y^2", 1e-20, 3, 2e-20, 6},
		{"abs(x) + abs(y)", 1, 0, 1, 0},
		{"abs(x) + 3x + y", 0, 0, 2, 1},
		{"max(x, y)", 0.1 + 0.2, 0.3, 0.5, 0.5},
		{"norm(x, y)", 0, 0, 0, 0},
		{"norm(x, y) + 3x + 4y", 0, 0, 2.4, 3.2},
		{"sqrt(x^2 + y^2) + 2x", 0, 0, 1, 0},
		{"-abs(x) + y", 0, 0, 0, 1},
		{"x + 2y + indicator(x >= 0, y >= 0)", 0, 0, 1, 2},
		{"x + 2y + indicator(x^2 + y^2 <= 1)", -0.6, -0.8, 1, 2},
		{"abs(x) + abs(y) + indicator(y <= 0)", 1, 0, 1, -1},
		{"abs(x) + abs(y) + indicator(y <= 0)", 0, 0, 0, -1},
		{"max(x, 2y) + indicator(x >= 0, y >= 0)", 0, 0, 0.8, 0.4},
		{"abs(x) + y + indicator(y <= 0.01x, y >= 0)", 0, 0, 1, 1},
		{"x^2 + y^2 + indicator(x + y = 1)", 0.25, 0.75, 0.5, 1.5},
		{"x + y^2 + indicator(x = 1, y = 2)", 1, 2, 1, 4},
		{"x + y + box(x)", 2, 0, 1, 1},
		{"x^1.5 + y", 0, 0, 0, 1},
		{"huber(x) + ent(y)", 3, 1, 1, 1},
		{"x + indicator(y >= 0)", 0, -1, none, none},
		{"log(x) + y", -1, 0, none, none},
		{"0.1asin(x) + y", 1, 0, none, none},
		{"acos(x*y)", -1, 1, none, none},
		{"y - sqrt(1 - x^2)", 1, 0, none, none},
		{"y - sqrt(x)", 0, 0, none, none},
		{"x*log(x) + y", 0, 0, none, none},
	} {
		f, want := compile(t, c.src), geom.Pt(c.gx, c.gy)
		got := f.Grad(geom.Pt(c.x, c.y))
		parts := geom.Pt(part(t)(f.Partial(0)).Eval(c.x, c.y), part(t)(f.Partial(1)).Eval(c.x, c.y))
		if want.IsFinite() && (!(got.Sub(want).Norm() <= 1e-9) || parts != got || c.gx != 0 && got.X == 0) || !want.IsFinite() && (got.IsFinite() || parts.IsFinite()) {
			t.Errorf("%s at (%g, %g): got %v, and as formulas %v, want %v", c.src, c.x, c.y, got, parts, want)
		}
	}
}

func TestGradientAtAConcaveApex(t *testing.T) {
	if got := compile(t, "3x + 4y - norm(x, y)").Grad(geom.Point{}); !nearPoint(got, geom.Pt(2.4, 3.2), 1e-7) {
		t.Errorf("got %v, want the point nearest 0 of the unit disc about (3, 4)", got)
	}
}

func TestLacksLimit(t *testing.T) {
	for src, want := range map[string]bool{
		"x/norm(x, y)": true, "x*y/(x^2 + y^2)": true, "x/abs(x) + y": true,
		"x^2/y": false, "x*log(x/y)": false, "sin(norm(x, y))/norm(x, y)": false, "entropy(x, y)": false, "1/x + y": false,
	} {
		if got := compile(t, src).LacksLimit(geom.Point{}); got != want {
			t.Errorf("%s: got %v", src, got)
		}
	}
}

func TestHessian(t *testing.T) {
	for _, c := range []struct {
		src              string
		x, y, xx, xy, yy float64
	}{
		{"(1 - x)^2 + 100(y - x^2)^2", 1, 1, 802, -400, 200},
		{"x^4 + y^3", 0, 0, 0, 0, 0},
		{"norm(x, y)", 0, 2, 0.5, 0, 0},
		{"log(exp(x) + exp(y))", 1000, 1000, 0.25, -0.25, 0.25},
		{"norm(x - 1, 2y)^2", 1, 0, 2, 0, 8},
		{"norm(x, y)^3 + x*y", 0, 0, 0, 1, 0},
		{"sqrt(x^2 + y^2)^2", 0, 0, 2, 0, 2},
		{"x^2/y", 1, 2, 1, -0.5, 0.25},
		{"x*y + indicator(x + y <= 0.3)", 0.1, 0.2, 0, 1, 0},
		{"huber(x) + ent(y)", 0.5, 4, 1, 0, 0.25},
		{"max(x, 0)^2 + max(-x, 0)^2 + y^2", 0, 0, 2, 0, 2},
		{"abs(x - y)*abs(y - x)", 1, 1, 2, -2, 2},
		{"max(x, 0)^2 + y^2 + indicator(x <= 0)", 0, 0, 0, 0, 2},
		{"huber(x) + huber(2 - x) + y", 1, 0, 1, 0, 0},
		{"min(x^2, 9 - sqrt(y))", 1, -1, 2, 0, 0},
	} {
		f, want := compile(t, c.src), geom.Matrix{geom.Pt(c.xx, c.xy), geom.Pt(c.xy, c.yy)}
		got := f.Hess(geom.Pt(c.x, c.y))
		if xy := part(t)(f.SecondPartial(0, 1)).Eval(c.x, c.y); !nearPoint(got[0], want[0], 1e-12) || !nearPoint(got[1], want[1], 1e-12) || !near(xy, c.xy, 1e-12) {
			t.Errorf("%s: got %v, and as a formula %g, want %v", c.src, got, xy, want)
		}
	}
	for _, src := range []string{"norm(x, y)", "sqrt(x^2 + y^2)", "x^1.5 + y", "log(x) + y", "abs(x) + y^2", "max(x, y)"} {
		if h := compile(t, src).Hess(geom.Point{}); h[0].IsFinite() && h[1].IsFinite() {
			t.Errorf("%s has no Hessian at 0, but got %v", src, h)
		}
	}
}

func TestBoundsHoldValuesAndDerivatives(t *testing.T) {
	r, checked, smooth := rand.New(rand.NewPCG(5, 6)), 0, 0
	holds := func(s geom.Span, v float64) bool { return near(s.Clamp(v), v, 1e-7) }
	for range 300 {
		shapes := []string{"A + B", "A*B", "norm(A, B)", "max(A, B)", "min(A, B)", "log(exp(A) + exp(B))", "A + indicator(B <= 1)"}
		of := func(v string) string {
			return "(" + strings.ReplaceAll(formulatest.Random(r, r.IntN(3)), "*x", "*"+v) + ")"
		}
		src := strings.NewReplacer("A", of("x"), "B", of("(y - x/2)")).Replace(shapes[r.IntN(len(shapes))])
		v, err := value(src)
		f, ok := v.Plane()
		if err != nil || !ok {
			continue
		}
		byX := part(t)(f.Partial(0))
		for range 6 {
			corner := geom.Pt(6*r.Float64()-3, 6*r.Float64()-3)
			box := geom.Bounding(corner, corner.Step(math.Pow(10, -2*r.Float64()), geom.Pt(1, 0.7)))
			b, slopes := f.Bounds(box), byX.Bounds(box)
			for range 5 {
				p := geom.Pt(box.X.At(r.Float64()), box.Y.At(r.Float64()))
				z, g, h := at(f, p), f.Grad(p), f.Hess(p)
				if !(math.Abs(z) < 1e100) || !g.IsFinite() {
					if b.Whole && b.Value.Magnitude() < 1e100 {
						t.Fatalf("%s is %g at %v, with the gradient %v, but its bounds are %+v", src, z, p, g, b)
					}
					continue
				}
				checked++
				if !holds(b.Value, z) || !holds(b.Slope[0], g.X) || !holds(b.Slope[1], g.Y) || !holds(slopes.Value, g.X) || !near(at(byX, p), g.X, 1e-9) {
					t.Fatalf("%s is %g at %v, with the gradient %v, but its bounds are %+v and %+v", src, z, p, g, b, slopes)
				}
				if b.Smooth {
					if smooth++; !holds(b.Bend[0], h[0].X) || !holds(b.Bend[1], h[1].Y) || !holds(slopes.Slope[1], h[0].Y) {
						t.Fatalf("%s has the Hessian %v at %v, but its bounds are %+v and %+v", src, h, p, b, slopes)
					}
				}
			}
		}
	}
	if checked < 4000 || smooth < 3000 {
		t.Errorf("only %d points were checked, %d of them smooth", checked, smooth)
	}
}

func TestBoundsTellBreaks(t *testing.T) {
	box := geom.Bounding(geom.Pt(-1, -1), geom.Pt(1, 1))
	for src, want := range map[string][4]bool{ // has a value, whole, continuous, smooth
		"x*y + sin(x)":                {true, true, true, true},
		"abs(x) + y":                  {true, true, true, false},
		"norm(x, y)":                  {true, true, true, false},
		"floor(x) + y":                {true, true, false, false},
		"y/x":                         {true, false, false, false},
		"atan(x + indicator(y <= 0))": {true, false, false, false},
		"log(x + y - 3)":              {false, false, false, false},
	} {
		if b := compile(t, src).Bounds(box); [4]bool{!b.Value.IsEmpty(), b.Whole, b.Continuous, b.Smooth} != want {
			t.Errorf("%s: got %+v, want %v", src, b, want)
		}
	}
}

func BenchmarkAtAPoint(b *testing.B) {
	f, p := compile(b, "(1 - x)^2 + 100(y - x^2)^2"), geom.Pt(-1.2, 1)
	for name, run := range map[string]func(){
		"value": func() { at(f, p) }, "gradient": func() { f.Grad(p) }, "Hessian": func() { f.Hess(p) },
		"bounds": func() { f.Bounds(geom.Bounding(p, geom.Point{})) },
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				run()
			}
		})
	}
}
