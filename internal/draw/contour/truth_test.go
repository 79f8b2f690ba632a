package contour

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"figgen/internal/formula/plane"
	"figgen/internal/geom"
)

const (
	point     = 4.0 / 200 // of the square, in its units
	halfPixel = 0.24      // points
)

// distance is that from p to what a picture draws, in points.
func distance(picture Picture, p geom.Point) float64 {
	d := nearest(picture.Dots, p)
	for _, line := range append(picture.Borders(), picture.Lines...) {
		for i := range line[1:] {
			d = min(d, math.Sqrt(geom.SquaredDistance(p, line[i], line[i+1])))
		}
	}
	return d / point
}

func length(picture Picture) (sum float64) {
	for _, line := range picture.Lines {
		for _, run := range square.ClipLine(line) {
			for i := range run[1:] {
				sum += run[i].Distance(run[i+1])
			}
		}
	}
	return sum
}

func TestLevelsThatAGridWouldMiss(t *testing.T) {
	const some = -1
	for _, c := range []struct {
		formula       string
		level, length float64
		lines, dots   int
	}{
		{"(x - y)^2", 0, 4 * math.Sqrt2, 1, 0},
		{"x^2 - 2x y + y^2", 0, 4 * math.Sqrt2, 1, 0},
		{"(x - y)^2 + 1e-6", 0, 0, 0, 0},
		{"cos(x + y)", 1, 4 * math.Sqrt2, 1, 0},
		{"abs(x^2 + y^2 - 1)", 0, 2 * math.Pi, 1, 0},
		{"sqrt(1 - x^2 - y^2)", 0, 2 * math.Pi, some, 0},
		{"y + sqrt(1 - x^2)", 0, math.Pi, 1, 0},
		{"-y - sqrt(1 - x^2)", 0, math.Pi, 1, 0},
		{"(x^2 + y^2)^2 - x^2 + y^2", 0, 5.2441, some, 0},
		{"x y", 0, 8, some, 0},
		{"(x^2 - 1)^2 + y^2", 0, 0, 0, 2},
		{"-abs(x - 0.3) - abs(y)", 0, 0, 0, 1},
		{"x^2 + y^2", 1e-7, 0, 0, 1},
		{"x + y + indicator(x^2 + y^2 <= 2)", -2, 0, 0, 1},
		{"max(x^2 + y^2, 1)", 1, 2 * math.Pi, 1, 0},
		{"min(x^2 + y^2, 1)", 1, 2 * math.Pi, 1, 0},
		{"floor(x) + floor(y)", 0.5, 0, 0, 0},
		{"1/(x - y)", 0, 0, 0, 0},
		{"y - sign(x)", 0, 4, 2, 0},
		{"-log(1 - x^2 - y^2)", 50, 2 * math.Pi, 1, 0},
		{"log(1 - x^2 - y^2)", -50, 2 * math.Pi, 1, 0},
		{"y - 0.001 log(x)", 0, 4, 1, 0},
		{"y + 0.001 log(x)", 0, 4, 1, 0},
		{"y - x log(x) + indicator(x <= 1)", 1.5, 1.3183, 1, 0},
		{"x log(x/y) - x + y + indicator(y >= 0.5)", 0, 1.5 * math.Sqrt2, 1, 0},
		{"y - exp(-1e8 x^2)", 0, 6, 1, 0},
	} {
		p := Curves(field(t, c.formula), square, c.level)[0]
		if got := length(p); math.Abs(got-c.length) > 0.02 || c.lines != some && len(p.Lines) != c.lines || len(p.Dots) != c.dots || p.Rough {
			t.Errorf("%s = %g: %d lines of length %g and %d dots, rough: %v", c.formula, c.level, len(p.Lines), got, len(p.Dots), p.Rough)
		}
	}
}

func TestEachSetIsWhatItIs(t *testing.T) {
	for _, c := range []struct {
		formula              string
		regions, lines, dots int
		has                  geom.Point
	}{
		{"max(abs(x + y - 1), -x, -y)", 0, 1, 0, geom.Pt(1, 0)},
		{"abs(4(x + 3y)^2 + 2x^2 - 1)", 0, 1, 0, geom.Pt(math.Sqrt(0.5), -math.Sqrt(0.5)/3)},
		{"abs(y - 1/x)", 0, 2, 0, geom.Pt(-1, -1)},
		{"max(abs(x^2 + y^2 - 2.5), abs(x y - 0.75))", 0, 0, 4, geom.Pt(1.5, 0.5)},
		{"max(x^2 + y^2 - 1, 1 - x)", 0, 0, 1, geom.Pt(1, 0)},
		{"sqrt(x + y) - 3", 1, 0, 0, geom.Pt(1, -1)},
		{"(x - 1)^2 + y^2 - 1e-10", 0, 0, 1, geom.Pt(1, 0)},
		{"min(x^2 + y^2 - 0.25, abs(x - 1), (x + 1)^2 + y^2)", 1, 1, 1, geom.Pt(-1, 0)},
	} {
		p := Below(field(t, c.formula), square, 0)
		if len(p.Regions) != c.regions || len(p.Lines) != c.lines || len(p.Dots) != c.dots || distance(p, c.has) > halfPixel || p.Rough {
			t.Errorf("%s: %d regions, %d lines and %d dots, %g pt from %v", c.formula, len(p.Regions), len(p.Lines), len(p.Dots), distance(p, c.has), c.has)
		}
	}
}

func randomFormula(r *rand.Rand, depth int) string {
	if depth == 0 {
		return fmt.Sprintf("(%.2f x + %.2f y + %.2f)", r.NormFloat64(), r.NormFloat64(), r.NormFloat64())
	}
	forms := []string{"(%s + %s)", "(%s * %s)", "(%s / %s)", "max(%s, %s)", "min(%s, %s)", "(sin(2%s) + %s)", "(abs(%s) - %s)",
		"(sqrt(%s) - %s)", "((%s)^2 - %s)", "(floor(%s) + %s)", "(log(%s) * %s)"}
	return fmt.Sprintf(forms[r.IntN(len(forms))], randomFormula(r, depth-1), randomFormula(r, r.IntN(depth)))
}

// Along random lines, each root that dense values show is drawn, and each sample is on the right side of the set's border.
func TestRandomFormulasAgainstDenseValues(t *testing.T) {
	const formulas, lines, steps = 9, 10, 200
	r, roots := rand.New(rand.NewPCG(1, 2)), 0
	for n := range formulas {
		formula := randomFormula(r, 2)
		if n%3 == 0 { // convex, and often thin
			formula = fmt.Sprintf("max(%s, %g abs%s, (%s)^2) - 0.3", randomFormula(r, 0), math.Pow(10, 3*r.Float64()), randomFormula(r, 0), randomFormula(r, 0))
		}
		f := field(t, formula)
		curves, set := Curves(f, square, 0.1)[0], Below(f, square, 0.1)
		if curves.Rough || set.Rough {
			t.Errorf("%s takes too many boxes", formula)
		}
		borders := set.Borders()
		value := func(p geom.Point) float64 { return f.Value(p.X, p.Y) - 0.1 }
		for _, p := range slices.Concat(curves.Lines...) {
			if !f.Bounds(geom.Bounding(p).Pad(0.05 * point)).Value.Contains(0.1) {
				t.Errorf("%s: %v is not on the level", formula, p)
				break
			}
		}
		for range lines {
			from, to := geom.Pt(-2, 4*r.Float64()-2), geom.Pt(2, 4*r.Float64()-2)
			for k := range steps {
				a, b := from.Mix(to, float64(k)/steps), from.Mix(to, float64(k+1)/steps)
				inside := false
				for _, ring := range borders {
					inside = inside != encloses(ring, a)
				}
				if inside != (value(a) <= 0) && distance(set, a) > halfPixel {
					t.Errorf("%s: %v is on the wrong side", formula, a)
					break
				}
				if value(a) <= 0 == (value(b) <= 0) {
					continue
				}
				for range 40 {
					if m := a.Mix(b, 0.5); value(m) <= 0 == (value(a) <= 0) {
						a = m
					} else {
						b = m
					}
				}
				if math.Abs(value(a)-value(b)) < 1e-8 {
					if roots++; distance(curves, a) > halfPixel {
						t.Errorf("%s: the root %v is missed by %g pt", formula, a, distance(curves, a))
					}
				}
			}
		}
	}
	if roots < 2*formulas {
		t.Errorf("only %d roots were checked", roots)
	}
}

func TestTheWorkIsLimited(t *testing.T) {
	for _, formula := range []string{"sin(1/(x y))", "sin(x + y)^2 + cos(x + y)^2 - 1"} {
		f, boxes := field(t, formula), 0
		bounds := f.Bounds
		f.Cost, f.Bounds = 10*shortFormula, func(b geom.Box) plane.Bounds { boxes++; return bounds(b) }
		if !Curves(f, square, 0)[0].Rough || boxes > MostBoxes/10 {
			t.Errorf("%s took %d boxes, or is not called rough", formula, boxes)
		}
	}
}

func TestAConvexFunctionTakesFewValues(t *testing.T) {
	values, radii := 0, []float64{0, 0.03, 0.5, 0.75, 1, 1.25, 1.5, 1.75}
	f := Convex(func(x, y float64) float64 { values++; return math.Hypot(x, y) })
	for k, p := range Curves(f, square, radii...) {
		if radius := radii[k]; math.Abs(length(p)-2*math.Pi*radius) > 0.01 || distance(p, geom.Direction(10).Times(radius)) > 0.2 {
			t.Errorf("the circle of radius %g has length %g", radius, length(p))
		}
	}
	if t.Log(values); values > 12000 {
		t.Errorf("%d values", values)
	}
}

func TestAPoleOnTheEdgeOfAConstraintTakesFewBoxes(t *testing.T) {
	f, boxes := field(t, "max(1/x - y, -x)"), 0
	bounds := f.Bounds
	f.Bounds = func(b geom.Box) plane.Bounds { boxes++; return bounds(b) }
	p := Below(f, square, 0)
	if len(p.Regions) != 1 || len(p.Lines)+len(p.Dots) > 0 || distance(p, geom.Pt(1, 1)) > halfPixel || boxes > 35000 {
		t.Errorf("%d regions, %d lines and %d dots from %d boxes", len(p.Regions), len(p.Lines), len(p.Dots), boxes)
	}
}

func TestABarrierTakesFewBoxes(t *testing.T) {
	f, boxes := field(t, "x + y - 0.05 log(1 - x^2 - y^2)"), 0
	bounds := f.Bounds
	f.Bounds = func(b geom.Box) plane.Bounds { boxes++; return bounds(b) }
	for _, p := range Curves(f, square, -1, 0, 1, 5) {
		if len(p.Lines) != 1 || p.Lines[0][0] != p.Lines[0][len(p.Lines[0])-1] {
			t.Errorf("%d lines, where one closed curve should be", len(p.Lines))
		}
	}
	if boxes > 2000 {
		t.Errorf("%d boxes", boxes)
	}
}

func TestLevelsShareTheWorkAlongAPole(t *testing.T) {
	f, values := field(t, "x^2/y"), 0
	value := f.Value
	f.Value = func(x, y float64) float64 { values++; return value(x, y) }
	levels := []float64{-400, -5, -1, 1, 5, 400}
	for k, p := range Curves(f, square, levels...) {
		for _, x := range []float64{-1.4, -0.7, 0.7, 1.4} { // the outermost are 0.06 pt from the pole at 0.7
			if d := distance(p, geom.Pt(x, x*x/levels[k])); d > halfPixel {
				t.Errorf("the level %g is missed by %g at %g", levels[k], d, x)
			}
		}
	}
	if values > 80_000 {
		t.Errorf("%d values", values)
	}
}
