package flow

import (
	"math"
	"slices"
	"testing"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

// square has 50 points to the unit.
var square = mark.Window{Box: geom.Rect(geom.Pt(-3, -3), geom.Pt(3, 3)), Width: 300, Height: 300, Em: 9}

func formula(f func(x, y float64) (float64, float64)) Map {
	return func(p geom.Point) geom.Point { return geom.Pt(f(p.X, p.Y)) }
}

func sign(v float64) float64 { return math.Copysign(1, v) }

func distance(p geom.Point, line ...geom.Point) float64 {
	least := math.Inf(1)
	for i := range line {
		least = min(least, geom.SquaredDistance(p, line[max(i-1, 0)], line[i]))
	}
	return math.Sqrt(least)
}

// euler follows a field in very short steps of time.
func euler(f Map, p geom.Point, dt, time float64) []geom.Point {
	line := []geom.Point{p}
	for range int(time / dt) {
		if p = p.Step(dt, f(p.Step(dt/2, f(p)))); p.Distance(line[len(line)-1]) > 0.004 {
			line = append(line, p)
		}
	}
	return append(line, p)
}

func TestLinesAreTrueAndEndWhereTheyShould(t *testing.T) {
	const within = 0.1 / 50
	near := func(line ...geom.Point) func(geom.Point) float64 {
		return func(p geom.Point) float64 { return distance(p, line...) }
	}
	rosenbrock := func(b float64) Map {
		return formula(func(x, y float64) (float64, float64) { return 2*(1-x) + 4*b*x*(y-x*x), -2 * b * (y - x*x) })
	}
	spiral := formula(func(x, y float64) (float64, float64) { return -y - x/10, x - y/10 })
	vanDerPol := formula(func(x, y float64) (float64, float64) { return y, (1-x*x)*y - x })
	anywhere := geom.Pt(math.NaN(), 0)
	for name, c := range map[string]struct {
		f        Map
		from, to geom.Point
		end      End
		off      func(geom.Point) float64
	}{
		"orbit": {formula(func(x, y float64) (float64, float64) { return -y, x }), geom.Pt(2, 0), geom.Pt(2, 0), Closes,
			func(p geom.Point) float64 { return math.Abs(p.Norm() - 2) }},
		"saddle": {formula(func(x, y float64) (float64, float64) { return x, -y }), geom.Pt(0.001, 2), anywhere, Leaves,
			func(p geom.Point) float64 { return math.Abs(p.X*p.Y-0.002) / p.Norm() }},
		"spiral":      {spiral, geom.Pt(2, 0), geom.Point{}, Rests, near(euler(spiral, geom.Pt(2, 0), 1e-3, 100)...)},
		"limit cycle": {vanDerPol, geom.Pt(0.5, 0), anywhere, Closes, near(euler(vanDerPol, geom.Pt(0.5, 0), 1e-3, 30)...)},
		"kinks": {formula(func(x, y float64) (float64, float64) { return -sign(x), -sign(y) }), geom.Pt(1, 2.5), geom.Point{}, Rests,
			near(geom.Pt(1, 2.5), geom.Pt(0, 1.5), geom.Point{})},
		"slides back": {formula(func(_, y float64) (float64, float64) { return 2*sign(y) - 1, -sign(y) }), geom.Pt(0, 1), anywhere, Leaves,
			near(geom.Pt(0, 1), geom.Pt(1, 0), geom.Pt(-4, 0))},
		"crosses a jump": {formula(func(x, _ float64) (float64, float64) { return 1, sign(x) }), geom.Pt(-1, 1), anywhere, Leaves,
			near(geom.Pt(-1, 1), geom.Point{}, geom.Pt(4, 4))},
		"Rosenbrock": {rosenbrock(100), geom.Pt(-1.2, 1), geom.Pt(1, 1), Rests, near(euler(rosenbrock(100), geom.Pt(-1.2, 1), 5e-5, 25)...)},
		"very stiff": {rosenbrock(1e7), geom.Pt(-1, 1), geom.Pt(1, 1), Rests, func(p geom.Point) float64 { return math.Abs(p.Y-p.X*p.X) / 2 }},
		"double zero": {formula(func(x, y float64) (float64, float64) { return x * x, -y }), geom.Pt(-1, 0), geom.Point{}, Rests,
			near(geom.Pt(-1, 0), geom.Point{})},
		"end of the domain": {formula(func(x, _ float64) (float64, float64) { return 1 + 0*math.Sqrt(1-x), 0 }), geom.Point{}, geom.Pt(1, 0), Rests,
			near(geom.Point{}, geom.Pt(1, 0))},
		"from outside": {formula(func(x, y float64) (float64, float64) { return -x, -y }), geom.Pt(5, 5), geom.Point{}, Rests, near(geom.Pt(5, 5), geom.Point{})},
		"endless": {formula(func(x, y float64) (float64, float64) { return -y - x/3000, x - y/3000 }), geom.Pt(2.5, 0), anywhere, Tires,
			func(p geom.Point) float64 { return p.Norm() - 2.5 }},
	} {
		calls := 0
		line, end := Line(func(p geom.Point) geom.Point { calls++; return c.f(p) }, square, c.from, 20_000)
		worst := 0.0
		for i, p := range line {
			worst = max(worst, c.off(p), c.off(p.Mix(line[max(i-1, 0)], 0.5)))
		}
		if last := line[len(line)-1]; end != c.end || worst > within || last.Distance(c.to) > 2*within || end != Tires && (calls > 40_000 || len(line) > 1000) {
			t.Errorf("%s: end %d at %v, %.3g pt off, with %d points from %d values", name, end, last, 50*worst, len(line), calls)
		}
	}
}

func TestArrowsAreInProportionAndApart(t *testing.T) {
	half := formula(func(x, y float64) (float64, float64) { return -y + 0*math.Sqrt(x), x })
	arrows := Arrows(half, square, ScaleOf(square, half), false)
	if len(arrows) != 200 {
		t.Fatalf("%d arrows, want the right half of 20 × 20", len(arrows))
	}
	scale := arrows[0][1].Distance(arrows[0][0]) / arrows[0][0].Mix(arrows[0][1], 0.5).Norm()
	for _, a := range arrows {
		if want := half(a[0].Mix(a[1], 0.5)).Times(scale); !(a[1].Sub(a[0]).Distance(want) < 1e-9) || want.Norm() > 0.3 {
			t.Fatalf("the arrow %v should be %v, and within a cell", a, want)
		}
	}
	pole := func(p geom.Point) geom.Point { return p.Over(math.Pow(p.Norm(), 3)) }
	if arrows = Arrows(pole, square, ScaleOf(square, pole), false); len(arrows) < 100 || slices.ContainsFunc(arrows, func(a []geom.Point) bool { return a[0].Distance(a[1]) > 0.3 }) {
		t.Errorf("a pole leaves %d arrows, or some that overlap", len(arrows))
	}
	steep := func(p geom.Point) geom.Point { return geom.Pt(math.Exp(3*p.X), 0) }
	if arrows = Arrows(steep, square, ScaleOf(square, steep), false); len(arrows) != 400 {
		t.Errorf("a steep field has %d arrows, want 400", len(arrows))
	}
}

func TestLinesOnLogAxes(t *testing.T) {
	w := mark.Window{Box: geom.Rect(geom.Pt(0.1, 0.01), geom.Pt(10, 100)), Width: 300, Height: 200, XScale: mark.Log, YScale: mark.Log}
	line, end := Line(formula(func(x, _ float64) (float64, float64) { return 1, 2 * x }), w, geom.Pt(0.2, 1.04), 2000)
	if end != Leaves || len(line) < 10 || slices.ContainsFunc(line, func(p geom.Point) bool { return math.Abs(p.Y/(1+p.X*p.X)-1) > 1e-3 }) {
		t.Errorf("not y = 1 + x²: %v", line)
	}
}
