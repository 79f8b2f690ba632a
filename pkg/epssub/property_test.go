package epssub_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"figgen/internal/formula/plqtest"
	"figgen/pkg/epssub"
	"figgen/pkg/plq"
)

var plqSeeds = flag.Int("seeds", 500, "the number of random PLQ functions in each property")

// query is a function with a point of its domain and an ε.
type query struct {
	plq       plq.Func
	f         epssub.Function
	xbar, eps float64
}

// forQueries checks a property on the same random queries in every run.
func forQueries(t *testing.T, random func(*rand.Rand) plq.Func, property func(query) error) {
	t.Helper()
	failures := 0
	for seed := 0; seed < *plqSeeds && failures < 3; seed++ {
		r := rand.New(rand.NewPCG(uint64(seed), 2))
		f := random(r)
		q := query{f, mustPLQ(epssub.FromNonconvex(f)), f.Project(float64(r.IntN(81)-40) / 8), []float64{0, 0.013, 0.7, 1.1, 31}[r.IntN(5)]}
		if err := property(q); err != nil {
			t.Errorf("seed %d: %v, for x̄ = %v, ε = %v and %v", seed, err, q.xbar, q.eps, f.Matrix())
			failures++
		}
	}
}

// dip returns how far f falls below the line of slope s through (x̄, f(x̄) − ε), by trying every piece.
func (q query) dip(s float64) float64 {
	dip := -plqInf
	for i := range q.plq.Len() {
		p := q.plq.Piece(i)
		for _, y := range []float64{p.Lo, p.Hi, (s - p.B) / (2 * p.A)} {
			if y = min(max(y, p.Lo, -1e5), p.Hi, 1e5); !math.IsNaN(y) {
				dip = max(dip, (q.f.Eval(q.xbar)-q.eps+s*(y-q.xbar)-p.Eval(y))/max(1, math.Abs(y)))
			}
		}
	}
	return dip
}

func definingInequality(q query) error {
	s := q.f.Support(q.xbar, q.eps)
	for _, slope := range []float64{s.Lower, s.Upper, s.Lower - 1e-3, s.Upper + 1e-3, -7.01, -1.03, 0.07, 2.11} {
		if dip := q.dip(slope); !math.IsInf(slope, 0) && s.Contains(slope) != (dip < 1e-11) {
			return fmt.Errorf("got %+v, but f dips %v below the line of slope %v", s, dip, slope)
		}
	}
	for _, line := range [][2]float64{{s.Lower, s.Left}, {s.Upper, s.Right}} {
		slope, y := line[0], line[1]
		if !math.IsInf(slope+y, 0) && !sameBound(q.f.Eval(q.xbar)-q.eps+slope*(y-q.xbar), q.f.Eval(y), 1e-9) {
			return fmt.Errorf("got %+v, but the line does not touch f at %v", s, y)
		}
	}
	if wider := q.f.Support(q.xbar, q.eps+0.1); wider.Lower > s.Lower+1e-13 || wider.Upper < s.Upper-1e-13 {
		return fmt.Errorf("%v shrinks to %v as ε grows", s, wider)
	}
	return nil
}

func TestPLQDefiningInequality(t *testing.T) {
	forQueries(t, plqtest.Convex, definingInequality)
	forQueries(t, plqtest.Any, definingInequality)
}

func TestAlgorithm1AgreesWithSupport(t *testing.T) {
	forQueries(t, plqtest.Any, func(q query) error {
		got, want := mustPLQ(epssub.Algorithm1(q.plq, q.xbar, q.eps)).Interval, q.f.Support(q.xbar, q.eps).Interval
		if !sameSet(got, want, 1e-9) {
			return fmt.Errorf("got %v, want %v", got, want)
		}
		return nil
	})
}

func TestAlgorithm2AgreesWithSupport(t *testing.T) {
	forQueries(t, plqtest.Convex, func(q query) error {
		got := q.plq.Subdifferential(q.xbar)
		if q.eps > 0 {
			got = mustPLQ(epssub.Algorithm2(q.plq.Matrix(), q.xbar, q.eps)).Interval
		}
		if want := q.f.Support(q.xbar, q.eps).Interval; !sameSet(got, want, 1e-9) {
			return fmt.Errorf("got %v, want %v", got, want)
		}
		return nil
	})
}

// For g(x) = k·f(a·x), ∂g at x̄/a with k·ε is k·a times ∂εf(x̄).
func TestPLQSupportScales(t *testing.T) {
	forQueries(t, plqtest.Convex, func(q query) error {
		for _, c := range [][2]float64{{1e12, 0x1p20}, {1e-12, 0x1p-20}, {1e100, 0x1p-30}, {1e-100, 0x1p30}} {
			k, a := c[0], c[1]
			g := mustPLQ(epssub.FromPLQ(mustPLQ(mustPLQ(q.plq.Compose(a, 0)).Scale(k))))
			s := g.Support(q.xbar/a, k*q.eps)
			got := epssub.Interval{Lower: s.Lower / (k * a), Upper: s.Upper / (k * a)}
			if want := q.f.Support(q.xbar, q.eps).Interval; !sameSet(got, want, 1e-12) {
				return fmt.Errorf("scaled by %v: got %v, want %v", c, got, want)
			}
		}
		return nil
	})
}

// checkGraph checks samples against Support, and that between two corners the
// point and the touching points each stay on one piece or one breakpoint.
func checkGraph(q query, g epssub.Graph, point func(t float64) (x, eps float64)) error {
	samples := g.Sample(-20, 40, 7)
	for _, corner := range g.Corners() {
		if -20 < corner && corner < 40 && !slices.ContainsFunc(samples, func(s epssub.Sample) bool { return s.At == corner }) {
			return fmt.Errorf("the corner %v is not sampled", corner)
		}
	}
	hull, _ := q.plq.Hull()
	formula := func(t float64) (place [6]int) {
		x, eps := point(t)
		s := q.f.Support(x, eps)
		if !q.plq.IsConvex() || s.IsEmpty() {
			return [6]int{map[bool]int{true: -1}[s.IsEmpty()]}
		}
		for i, y := range []float64{x, s.Left, s.Right} {
			place[i], _ = slices.BinarySearch(hull.Breakpoints(), y)
			place[i+3] = slices.Index(hull.Breakpoints(), y)
		}
		return place
	}
	for i, s := range samples {
		if want := q.f.Support(point(s.At)).Interval; !sameSet(s.Interval, want, 1e-12) || g.At(s.At) != want {
			return fmt.Errorf("sampled %v, want %v", s, want)
		}
		if i == 0 {
			continue
		}
		lo, hi := samples[i-1].At, s.At
		if _, eps := point(lo); lo >= hi || hi-lo > 1e-4 && eps >= 0 && formula(lo+1e-5) != formula(hi-1e-5) {
			return fmt.Errorf("the corners %v miss one between %v and %v", g.Corners(), lo, hi)
		}
	}
	return nil
}

func TestPLQGraphs(t *testing.T) {
	for _, random := range []func(*rand.Rand) plq.Func{plqtest.Convex, plqtest.Any} {
		forQueries(t, random, func(q query) error {
			return checkGraph(q, epssub.GraphOverX(q.f, q.eps), func(x float64) (float64, float64) { return x, q.eps })
		})
		forQueries(t, random, func(q query) error {
			return checkGraph(q, epssub.GraphOverEps(q.f, q.xbar), func(eps float64) (float64, float64) { return q.xbar, eps })
		})
	}
}
