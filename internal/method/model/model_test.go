package model

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"figgen/internal/geom"
	"figgen/pkg/plq"
)

var square = geom.Bounding(geom.Pt(-3, -3), geom.Pt(3, 3))

// randomModel returns cuts of a random max of planes plus a quadratic, on a box
// with two corners cut off. Many cuts are repeated or nearly so.
func randomModel(r *rand.Rand, count int) *Model {
	point := func() geom.Point { return geom.Pt(4*r.Float64()-2, 4*r.Float64()-2) }
	whole := func() geom.Point { return geom.Pt(float64(r.IntN(7)-3), float64(r.IntN(7)-3)) }
	planes := []Cut{{Slope: whole()}, {Slope: whole()}, {At: whole(), Slope: whole()}, {At: whole(), Slope: whole()}}
	curvature := [...]float64{0, 1e-9, 1}[r.IntN(3)]
	m := &Model{Set: Set{square, []HalfPlane{{geom.Pt(1, 1), 4.5}, {geom.Pt(-2, 1), 6.5}}}}
	x := point()
	for range count {
		if x = x.Step([...]float64{0, 1e-14, 1e-9, 1e-4}[r.IntN(4)], point()); r.IntN(3) == 0 {
			x = point()
		}
		top := planes[0]
		for _, p := range planes {
			if p.Eval(x) > top.Eval(x) {
				top = p
			}
		}
		m.Add(Cut{x, top.Eval(x) + curvature*x.Dot(x)/2, top.Slope.Step(curvature, x)})
	}
	return m
}

func (m *Model) eval(x geom.Point) float64 {
	for _, h := range m.Set.Sides {
		if h.Normal.Dot(x) > h.Offset+1e-13 {
			return math.Inf(1)
		}
	}
	height, _ := m.Gap(x, math.Inf(1))
	return height
}

// leastInBox minimises a convex function on the box by nested golden sections.
func leastInBox(f func(geom.Point) float64) float64 {
	golden := func(lo, hi float64, g func(float64) float64) float64 {
		a, b := hi-(hi-lo)/math.Phi, lo+(hi-lo)/math.Phi
		ga, gb := g(a), g(b)
		for range 55 {
			if ga < gb {
				hi, b, gb = b, a, ga
				a = hi - (hi-lo)/math.Phi
				ga = g(a)
			} else {
				lo, a, ga = a, b, gb
				b = lo + (hi-lo)/math.Phi
				gb = g(b)
			}
		}
		return min(ga, gb)
	}
	return golden(-3, 3, func(x float64) float64 {
		return golden(-3, min(3, 4.5-x, 6.5+2*x), func(y float64) float64 { return f(geom.Pt(x, y)) })
	})
}

func TestProgramsMatchASearch(t *testing.T) {
	for seed := range uint64(150) {
		r := rand.New(rand.NewPCG(seed, 1))
		m := randomModel(r, 1+r.IntN(25))
		c, step := geom.Pt(2*r.Float64()-1, 2*r.Float64()-1), math.Pow(10, 4*r.Float64()-2)
		bound := m.eval(m.Lowest(c))
		if want := leastInBox(m.eval); !(bound <= want+1e-12) {
			t.Errorf("seed %d: the least value is %v, not %v", seed, want, bound)
		}
		proximal := func(x geom.Point) float64 { return m.eval(x) + x.Sub(c).Dot(x.Sub(c))/(2*step) }
		if got, want := proximal(m.Prox(c, step)), leastInBox(proximal); !(got <= want+1e-12) {
			t.Errorf("seed %d: the prox has the value %v, not %v", seed, got, want)
		}
		level := bound + r.Float64()*(m.eval(c)-bound)
		x := m.Project(c, level)
		penalised := func(y geom.Point) float64 { return y.Sub(c).Norm() + 1e13*max(0, m.eval(y)-level+1e-14) }
		if want := leastInBox(penalised); !(m.eval(x) <= level+1e-13 && x.Sub(c).Norm() <= want+1e-6) {
			t.Errorf("seed %d: the projection is %v above the level and %v away, not %v", seed, m.eval(x)-level, x.Sub(c).Norm(), want)
		}
	}
}

func TestLowestIsTheNearestOfSeveral(t *testing.T) {
	m := &Model{Set: Set{Box: square}}
	for _, c := range []struct {
		cut  Cut
		want geom.Point
	}{
		{Cut{Value: -9, Slope: geom.Pt(1, 0)}, geom.Pt(-3, 1)},    // an edge of the box
		{Cut{Slope: geom.Pt(0.1, 0.3)}, geom.Pt(-3, -3)},          // a corner
		{Cut{Slope: geom.Pt(-0.3, -0.9)}, geom.Pt(1.5, -0.5)},     // a valley
		{Cut{Value: 0.3, Slope: geom.Point{}}, geom.Pt(1.8, 0.4)}, // a plateau
	} {
		m.Add(c.cut)
		if got := m.Lowest(geom.Pt(2, 1)); got.Sub(c.want).Norm() > 1e-14 {
			t.Errorf("after %v: got %v, want %v", c.cut, got, c.want)
		}
	}
}

type counted struct{ calls int }

func (*counted) Eval(x float64) float64 { return math.Cosh(x) }
func (*counted) Domain() plq.Interval   { return plq.Interval{Lower: -9, Upper: 9} }

func (c *counted) slopes(x float64) plq.Interval {
	c.calls++
	return plq.Interval{Lower: math.Sinh(x), Upper: math.Sinh(x)}
}

func TestEachCutIsComputedOnce(t *testing.T) {
	f := &counted{}
	stages := NewStages(f, f.slopes, []float64{-2, 3})
	var last Stage
	for cuts := 1; cuts <= 10_000; cuts++ {
		var err error
		if last, err = stages.After(cuts); err != nil {
			t.Fatal(err)
		}
	}
	if f.calls != len(last.Cuts) || last.Gap != 0 {
		t.Errorf("%d subgradients for %d cuts, with the gap %g", f.calls, len(last.Cuts), last.Gap)
	}
}

func BenchmarkPrograms(b *testing.B) {
	m := randomModel(rand.New(rand.NewPCG(2, 1)), 10_000)
	for b.Loop() {
		m.Project(geom.Pt(1, 1), m.eval(m.Lowest(geom.Pt(1, 1)))+0.1)
	}
}

func TestBelowIsTheLevelSet(t *testing.T) {
	set := Set{square, []HalfPlane{{geom.Pt(0, -1), 0}}}
	got := Below(set, []Cut{{Slope: geom.Pt(1, 1)}, {At: geom.Pt(-1, 0), Value: 1, Slope: geom.Pt(-1, 1)}}, 2)
	if len(got) != 3 || !slices.Contains(got, geom.Pt(2, 0)) || !slices.Contains(got, geom.Pt(0, 2)) || !slices.Contains(got, geom.Pt(-2, 0)) {
		t.Errorf("got %v", got)
	}
}
