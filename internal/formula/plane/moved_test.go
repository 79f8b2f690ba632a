package plane_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"figgen/internal/formula/function"
	"figgen/internal/formula/graph"
	"figgen/internal/formula/plane"
	"figgen/internal/geom"
)

// motion puts a formula in U and V elsewhere in the plane: the point (U, V) goes to shift + scale·(U·axis + V·normal).
type motion struct {
	shift, axis geom.Point
	scale       float64
	u, v        string
}

func (m motion) of(src string) string { return substitute(src, m.u, m.v) }

func (m motion) turned(d geom.Point) geom.Point {
	return step(step(geom.Point{}, d.X, m.axis), d.Y, geom.Pt(-m.axis.Y, m.axis.X))
}

func (m motion) moved(p geom.Point) geom.Point { return step(m.shift, m.scale, m.turned(p)) }

func (m motion) degrees() float64 { return math.Atan2(m.axis.Y, m.axis.X) * 180 / math.Pi }

// motions returns plain ones, as they would be typed, and seeded ones.
func motions() []motion {
	all := []motion{
		{geom.Point{}, geom.Pt(1, 0), 1, "x", "y"},
		{geom.Point{}, geom.Pt(0, 1), 1, "y", "(-x)"},
		{geom.Pt(1, 1), geom.Pt(1, 0), 1, "(x - 1)", "(y - 1)"},
		{geom.Pt(-0.3, 20), geom.Pt(-1, 0), 1, "(-0.3 - x)", "(20 - y)"},
		{geom.Point{}, geom.Pt(1, 0), 100, "(x/100)", "(y/100)"},
		{geom.Point{}, geom.Pt(1, 0), 0.01, "(100x)", "(100y)"},
		{geom.Point{}, geom.Pt(0.6, 0.8), 0.2, "(3x + 4y)", "(3y - 4x)"},
		{geom.Pt(1, 0), geom.Direction(45), math.Sqrt(0.5), "(x + y - 1)", "(y - x + 1)"},
	}
	random := rand.New(rand.NewPCG(11, 12))
	for range 2 {
		m := motion{shift: geom.Pt(3*random.NormFloat64(), 3*random.NormFloat64()), axis: geom.Direction(360 * random.Float64()), scale: math.Exp(random.NormFloat64())}
		along := func(d geom.Point) string {
			return fmt.Sprintf("((%v)(x - (%v)) + (%v)(y - (%v)))", d.X/m.scale, m.shift.X, d.Y/m.scale, m.shift.Y)
		}
		m.u, m.v = along(m.axis), along(m.turned(geom.Pt(0, 1)))
		all = append(all, m)
	}
	return all
}

const quadrant = " + indicator(U >= 0, V >= 0)"

func TestMinimaBesideSingularEdges(t *testing.T) {
	for src, want := range map[string]geom.Point{
		"-sqrt(U*V) + indicator(U >= 0, V >= 0, U + V <= 1)":             geom.Pt(0.5, 0.5),
		"-U^0.3*V^0.7 + indicator(U + 2V <= 1)":                          geom.Pt(0.3, 0.35),
		"-sqrt(U)*sqrt(V) + U^2 + V^2":                                   geom.Pt(0.25, 0.25),
		"-(sqrt(U) + sqrt(V))^2 + indicator(U + V <= 1)":                 geom.Pt(0.5, 0.5),
		"-U*V/(U + V) + indicator(U >= 0, V >= 0, U + V <= 1)":           geom.Pt(0.5, 0.5),
		"-1/(1/U + 1/V) + indicator(U >= 0, V >= 0, U + V <= 1)":         geom.Pt(0.5, 0.5),
		"-sqrt(V^2 - U^2) + indicator(V >= 0) + U^2 + V^2":               geom.Pt(0, 0.5),
		"-sqrt(U*V) + 0.4U + 0.4V + U^2 + V^2" + quadrant:                geom.Pt(0.05, 0.05),
		"U + indicator(norm(U, V - 0.5) <= 1)":                           geom.Pt(-1, 0.5),
		"max(norm(U - 1, V - 0.5) - 1, U)":                               geom.Pt(0, 0.5),
		"-sqrt(U*V) + U + V" + quadrant:                                  geom.Pt(0, 0),
		"-sqrt(U)*sqrt(V) + 0.3U + V":                                    geom.Pt(0, 0),
		"-V*log(U/V) + (U - 1)^2 + (V + 100)^2" + quadrant:               geom.Pt(1, 0),
		"V*log(V/U) + (U - 1)^2 + (V + 100)^2" + quadrant:                geom.Pt(1, 0),
		"V*exp(U/V) + indicator(V >= 0) + (U + 2)^2 + (V + 1)^2":         geom.Pt(-2, 0),
		"U^2/V + indicator(V >= 0) + (U - 0.5)^2 + V":                    geom.Pt(0, 0),
		"-U*V/(U + V) + (U - 1)^2 + 2V" + quadrant:                       geom.Pt(1, 0),
		"-1/(1/U + 1/V) + (U - 1)^2 + 2V" + quadrant:                     geom.Pt(1, 0),
		"V*log(1 + exp(U/V)) + indicator(V >= 0) + (U - 2)^2 + V":        geom.Pt(1.5, 0),
		"V*sqrt(1 + (U/V - 1)^2) + indicator(V >= 0) + (U - 9)^2 + 1.5V": geom.Pt(8.5, 0),
	} {
		for _, m := range motions() {
			f := compile(t, m.of(src))
			if at, value, err := f.Minimum(); err != nil || f.CheckConvex() != nil || !nearPoint(at, m.moved(want), 1e-8) || value == inf {
				t.Errorf("%s with %s, %s: got %v, %v, %v, %v; want %v", src, m.u, m.v, at, value, err, f.CheckConvex(), m.moved(want))
			}
		}
	}
}

func TestProxLeavesACorner(t *testing.T) {
	for _, m := range motions() {
		f := compile(t, m.of("-sqrt(U*V) + indicator(U >= 0, V >= 0, U + V <= 1)"))
		if p, err := f.Prox(m.scale*m.scale, m.shift); err != nil || !nearPoint(p, m.moved(geom.Pt(0.5, 0.5)), 1e-12) {
			t.Errorf("%s, %s: got %v, %v", m.u, m.v, p, err)
		}
	}
}

func TestNoMinimumWhereverItIsPut(t *testing.T) {
	for src, infimum := range map[string]float64{
		"-sqrt(U*V)" + quadrant: -inf, "-sqrt(U)*sqrt(V) + 0.4U + 0.4V": -inf, "U^2 - 2U*V + V^2 + U": -inf,
		"-log(U) + V^2 + 2e6":        -inf,
		"V + indicator(V >= exp(U))": 0, "V + indicator(V >= exp(-U) + 1)": 1, "V + indicator(U <= log(V))": 0,
		"exp(U - 800) + V^2": 0, "V + indicator(V >= exp(U - 50) + 1)": 1, "exp(U) + V^2": 0, "exp(U) + abs(V)": 0, "V + indicator(V >= 1/U, U >= 0)": 0, "max(V, exp(U) - V)": 0,
	} {
		for _, m := range motions() {
			if at, value, err := compile(t, m.of(src)).Minimum(); !errors.Is(err, plane.ErrNoMinimum) || !near(value, infimum, 1e-6) {
				t.Errorf("%s with %s, %s: got %v, %v, %v; want the infimum %v", src, m.u, m.v, at, value, err, infimum)
			}
		}
	}
}

func TestNearestOfManyMinimisers(t *testing.T) {
	// The minimisers have V = 0, and U between these.
	for src, ends := range map[string][2]float64{
		"norm(U - 1, V) + norm(U + 1, V)":           {-1, 1},
		"norm(U - 9, V) + norm(U + 7, V)":           {-7, 9},
		"norm(U - 2, V) + norm(U - 2.5, V)":         {2, 2.5},
		"V + indicator(V >= max(U + 1, 0)^2)":       {-inf, -1},
		"max(exp(U) - 2, 0)^2 + abs(V)":             {-inf, math.Ln2},
		"norm(U + 3, V) - U":                        {-3, inf},
		"(U + V)^2 - 2U*V - U^2":                    {-inf, inf},
		"exp(V) - V + indicator(U >= 1)":            {1, inf},
		"(V + 1)^2 - 2V + max(abs(U) - 1, 0)^2":     {-1, 1},
		"norm(U - 4, V) + norm(U + 4, V) + abs(V)":  {-4, 4},
		"log(exp(V) + exp(-V)) + max(U + 2, 0)":     {-inf, -2},
		"norm(U, V) - U + indicator(V = 0, U <= 5)": {0, 5},
	} {
		for _, m := range motions() {
			f := compile(t, m.of(src))
			nearest := func(c geom.Point) geom.Point {
				return m.moved(geom.Pt(min(max(dot(step(c, -1, m.shift), m.axis)/m.scale, ends[0]), ends[1]), 0))
			}
			if at, _, err := f.Minimum(); err != nil || !nearPoint(at, nearest(geom.Point{}), 1e-11) {
				t.Errorf("%s with %s, %s: got %v, %v; want %v", src, m.u, m.v, at, err, nearest(geom.Point{}))
			}
			if at, err := f.NearestMinimiser(geom.Pt(2, -1)); err != nil || !nearPoint(at, nearest(geom.Pt(2, -1)), 1e-11) {
				t.Errorf("%s with %s, %s: got %v, %v; want %v from (2, -1)", src, m.u, m.v, at, err, nearest(geom.Pt(2, -1)))
			}
		}
	}
}

func TestSetsOnAPole(t *testing.T) {
	for _, c := range []struct {
		src               string
		xbar              geom.Point
		eps, lower, upper float64 // along the edge
		shortest          geom.Point
	}{
		{"-V*log(U/V)" + quadrant, geom.Pt(1, 0), 1, -1, 0, geom.Pt(-0.3299357, -0.1088576)},
		{"V*log(V/U)" + quadrant, geom.Pt(1, 0), 1, -1, 0, geom.Pt(-0.3299357, -0.1088576)},
		{"V*log(V) - V*log(U)", geom.Pt(1, 0), 1, -1, 0, geom.Pt(-0.3299357, -0.1088576)},
		{"-V*log(1 + U/V)" + quadrant, geom.Pt(2, 0), 1, -0.5, 0, geom.Pt(-0.4150225, -0.294445)},
		{"-1/(1/U + 1/V)" + quadrant, geom.Pt(1, 0), 0.1, -0.1, 0, geom.Pt(-0.1, -0.4675445)},
		{"-V*sqrt(U/V)" + quadrant, geom.Pt(1, 0), 0.1, -0.1, 0, geom.Pt(-0.1, -2.5)},
		{"V*exp(U/V) + indicator(V >= 0)", geom.Pt(-1, 0), 0.5, 0, 0.5, geom.Pt(0, 0)},
		{"V*log(1 + exp(U/V)) + indicator(V >= 0)", geom.Pt(1, 0), 0.3, 0.7, 1, geom.Pt(0.7, 0)},
		{"V*log(1 + exp(U/V - 1)) + indicator(V >= 0)", geom.Pt(1, 0), 0.3, 0.7, 1, geom.Pt(0.7, -0.0891357)},
		{"V*sqrt(1 + (U/V)^2) + indicator(V >= 0)", geom.Pt(1, 0), 0.3, 0.7, 1, geom.Pt(0.7, 0)},
		{"U*log(U/V)" + quadrant, geom.Pt(0, 0), 1, -inf, inf, geom.Pt(-0.1088576, -0.3299357)},
		{"U^2/V + indicator(V >= 0)", geom.Pt(0, 0), 1, -inf, inf, geom.Pt(0, 0)},
	} {
		for _, m := range motions() {
			f := compile(t, m.of(c.src))
			set := f.Subdifferential(m.moved(c.xbar), c.eps)
			behind, _ := set.Cone(step(geom.Point{}, -m.scale, m.axis))
			ahead, _ := set.Cone(step(geom.Point{}, m.scale, m.axis))
			if !near(-behind, c.lower, 1e-6) || !near(ahead, c.upper, 1e-6) {
				t.Errorf("%s with %s, %s: got [%v, %v], want [%v, %v]", c.src, m.u, m.v, -behind, ahead, c.lower, c.upper)
			}
			if got := step(geom.Point{}, m.scale, set.Shortest()); !nearPoint(got, m.turned(c.shortest), 1e-5) {
				t.Errorf("%s with %s, %s: got the shortest element %v, want %v", c.src, m.u, m.v, got, m.turned(c.shortest))
			}
		}
	}
}

func TestSlicesAlongAPole(t *testing.T) {
	for src, want := range map[string][2]float64{ // at U = −2 and 2
		"-V*log(U/V)" + quadrant:                  {inf, 0},
		"-1/(1/U + 1/V)" + quadrant:               {inf, 0},
		"V*exp(-U/V) + indicator(V >= 0)":         {inf, 0},
		"V*log(1 + exp(U/V)) + indicator(V >= 0)": {0, 2},
		"V*sqrt(1 + (U/V)^2) + indicator(V >= 0)": {2, 2},
	} {
		for _, m := range motions() {
			slice, err := function.Along(compile(t, m.of(src)), m.moved(geom.Pt(1, 0)), m.axis)
			if err != nil {
				t.Fatalf("%s with %s, %s: %v", src, m.u, m.v, err)
			}
			for i, by := range []float64{-3, 1} {
				if got := graph.Lay(slice.Node(), 1).Plain(by * m.scale).V; !near(got, want[i], 1e-9) && (want[i] < inf || !math.IsNaN(got)) {
					t.Errorf("%s with %s, %s: got %v, want %v", src, m.u, m.v, got, want[i])
				}
			}
		}
	}
}

func TestThinDomains(t *testing.T) {
	// The domain has V = 0, and U between these.
	for src, ends := range map[string][2]float64{
		"norm(U - 1, V) + norm(U + 1, V) <= 2":         {-1, 1},
		"sqrt((U - 3)^2 + V^2) + sqrt(U^2 + V^2) <= 3": {0, 3},
		"norm(U, V) <= U":                              {0, inf},
		"V = 0":                                        {-inf, inf},
		"V^2 <= 0":                                     {-inf, inf},
		"exp(V) <= V + 1, abs(U) <= 2":                 {-2, 2},
		"norm(U - 0.5, V - 1) <= 1, V <= 0":            {0.5, 0.5},
		"norm(U - 0.5, V - 1) <= 1, norm(U - 0.5, V + 2) <= 2": {0.5, 0.5},
	} {
		for _, m := range motions() {
			f := compile(t, m.of("indicator("+src+")"))
			set := f.Subdifferential(m.moved(geom.Pt(0.5, 0)), 1)
			for _, angle := range []float64{20, 90, 179} {
				if lower, upper := set.Bounds(m.degrees() + angle); set.Bounded() || lower != -inf || upper != inf {
					t.Errorf("%s with %s, %s: got [%v, %v] at %v° from the domain", src, m.u, m.v, lower, upper, angle)
					break
				}
			}
			// The set is a strip, which a long box across it shows.
			strip := set.Clip(geom.Bounding(geom.Pt(-1e3, -1e3), geom.Pt(1e3, 1e3)))
			if got, want := m.scale*reach(strip, m.axis), 1/(ends[1]-0.5); want < inf && !near(got, want, 1e-7) {
				t.Errorf("%s with %s, %s: the strip ends at %v, want %v", src, m.u, m.v, got, want)
			}
			for _, u := range []float64{-4, 0.25, 4} {
				want := m.moved(geom.Pt(min(max(u, ends[0]), ends[1]), 0))
				if p, err := f.Project(m.moved(geom.Pt(u, 1))); err != nil || !nearPoint(p, want, 1e-10) {
					t.Errorf("%s with %s, %s: got the projection %v, %v; want %v", src, m.u, m.v, p, err, want)
					break
				}
			}
		}
	}
}

func TestALogarithmHasNoValueOnItsPoleHoweverSmallItIs(t *testing.T) {
	if v := compile(t, "x^2 - log(y)").Eval(1e4, 0); v != inf {
		t.Errorf("f(1e4, 0) = %v", v)
	}
	if at, _, err := compile(t, "(x - 1000)^2 + y - 1e-9 log(y)").Minimum(); err != nil || at.X != 1000 || math.Abs(at.Y/1e-9-1) > 1e-6 {
		t.Errorf("the minimiser is %v, %v", at, err)
	}
}
