package method

import (
	"math"
	"slices"
	"sync"
	"testing"

	"figgen/internal/geom"
)

var randomProblems = sync.OnceValue(samples)

// steps returns the states after the start. A theorem about them would hold of a run that has none.
func steps(t *testing.T, run Trace) []State {
	t.Helper()
	if len(run.States) < 2 {
		t.Errorf("%s takes no step from %v: %q", run.Kind.Name, run.Start.X, run.Stopped)
	}
	return run.States[1:]
}

func TestProximalStepsNeverMoveAwayFromAMinimiser(t *testing.T) {
	for _, s := range randomProblems() {
		best, _ := s.f.Minimiser(s.start)
		run := trace(proximalPoint, s.f, keys{Start: s.start, Step: constant(0.4)}, 30)
		for k, now := range steps(t, run) {
			// ‖x^(k+1) − x*‖² + ‖x^(k+1) − x^k‖² ≤ ‖x^k − x*‖²
			before := run.States[k].X
			if math.Hypot(now.X.Sub(best).Norm(), now.X.Sub(before).Norm()) > before.Sub(best).Norm()+1e-9 {
				t.Errorf("%s: step %d goes from %v to %v, and the minimiser is %v", s.name, k, before, now.X, best)
			}
		}
	}
}

func TestEpsDescentGainsEpsAndStopsWithinIt(t *testing.T) {
	for i, s := range randomProblems() {
		eps := [...]float64{0.5, 0.05, 0.001}[i%3]
		run := trace(epsDescent, s.f, keys{Start: s.start, Eps: eps}, 200)
		for k, now := range steps(t, run) {
			if gain := run.States[k].F - now.F; gain <= eps {
				t.Errorf("%s: step %d gains %g, with ε = %g", s.name, k, gain, eps)
			}
		}
		if gap := run.Last().F - s.f.Least(); gap > eps+1e-9 || run.Stopped != Optimum && run.Stopped != EpsOptimum {
			t.Errorf("%s: ends %g above the minimum with %q, and ε = %g", s.name, gap, run.Stopped, eps)
		}
	}
}

func bound(s State) float64 { return s.Value("bound").(float64) }

func TestALowerBoundIsNeverAboveTheMinimum(t *testing.T) {
	for _, s := range randomProblems() {
		for _, kind := range []*Kind{cuttingPlanes, levelBundle} {
			run := trace(kind, s.f, keys{Start: s.start, Box: boxOf(s.f.Variables(), 6)}, 1000)
			for k, now := range steps(t, run) {
				if bound(now) > s.f.Least()+1e-12 || k > 0 && bound(now) < bound(run.States[k])-1e-12 {
					t.Errorf("%s, %s: the bound goes from %v to %v at step %d, and the minimum is %v", kind.Name, s.name, run.States[k].Value("bound"), bound(now), k, s.f.Least())
				}
			}
			if gap := run.Last().F - s.f.Least(); gap > 1e-11 || run.Stopped != Optimum {
				t.Errorf("%s, %s: ends %g above the minimum with %q", kind.Name, s.name, gap, run.Stopped)
			}
		}
	}
}

func TestTheAggregateIsAnEpsSubgradientOfTheCentre(t *testing.T) {
	for i, s := range randomProblems() {
		run := trace(proximalBundle, s.f, keys{Start: s.start, Step: constant([...]float64{0.3, 1, 20}[i%3])}, 1000)
		for _, now := range steps(t, must(run.After(11))) {
			centre, aggregate := now.Value("center").(geom.Point), now.Value("aggregate").(geom.Point)
			// The affine minorant is tightest where f − ⟨aggregate, ·⟩ is least, which proximal steps find.
			for y, n := now.X, 0; n < 4; n++ {
				y = s.f.prox(y.Step(50, aggregate), 50)
				if under := s.f.Eval(centre) + aggregate.Dot(y.Sub(centre)) - now.Value("eps_k").(float64) - s.f.Eval(y); !(under <= 1e-10) {
					t.Errorf("%s: at step %d, f is %g under the aggregate's plane at %v", s.name, now.K, under, y)
				}
			}
		}
		if gap := run.Last().F - s.f.Least(); gap > 1e-11 || run.Stopped != Optimum {
			t.Errorf("%s: ends %g above the minimum with %q", s.name, gap, run.Stopped)
		}
	}
}

func TestProximalGradientAndFISTAKeepTheirRates(t *testing.T) {
	for _, s := range randomProblems() {
		step := 0.1 / s.lipschitz
		scale := math.Pow(distanceAt(s.f, s.start), 2) / step
		for accelerate, rate := range map[bool]func(k float64) float64{
			false: func(k float64) float64 { return scale / (2 * k) },
			true:  func(k float64) float64 { return 2 * scale / ((k + 1) * (k + 1)) },
		} {
			o := keys{Start: s.start, Step: constant(step), Parts: []*Convex{s.g, s.h}, Accelerate: accelerate}
			for _, now := range steps(t, trace(proximalGradient, s.f, o, 40)) {
				if gap := now.F - s.f.Least(); gap > rate(float64(now.K))+1e-12 {
					t.Errorf("%s, accelerate = %v: the gap is %g at step %d", s.name, accelerate, gap, now.K)
				}
			}
		}
	}
}

// The problems are CB2, DEM and QL, from Lukšan and Vlček's collection.
func TestTheModelsReachPublishedMinima(t *testing.T) {
	for _, c := range []struct {
		formula string
		start   geom.Point
		least   float64
	}{
		{"max(x^2 + y^4, (2 - x)^2 + (2 - y)^2, 2exp(y - x))", at(1, -0.1), 1.9522245},
		{"max(5x + y, -5x + y, x^2 + y^2 + 4y)", at(1, 1), -3},
		{"x^2 + y^2 + 10max(0, -4x - y + 4, -x - 2y + 6)", at(-1, 5), 7.2},
	} {
		f := compile(2, c.formula)
		for _, kind := range []*Kind{cuttingPlanes, proximalBundle, levelBundle} {
			if best := trace(kind, f, keys{Start: c.start, Box: boxOf(2, 6)}, 80).Last().Best; math.Abs(best-c.least) > 1e-5 {
				t.Errorf("%s on %s: %v after 80 steps, want %v", kind.Name, c.formula, best, c.least)
			}
		}
	}
}

func TestEpsDescentEscapesWhereSteepestDescentJams(t *testing.T) {
	f, o := compile(2, jamming), keys{Start: at(9, -3), Eps: 1}
	if jammed, free := trace(steepestDescent, f, o, 1000).Last(), trace(epsDescent, f, o, 20).Last(); !(jammed.F > 0) || free.F > -99 {
		t.Errorf("steepest descent ends at %v, and ε-descent at %v", jammed.X, free.X)
	}
}

func TestEachStepHasTheFieldsThatItsKindDeclaresAndAConstruction(t *testing.T) {
	for _, s := range randomProblems()[:2] { // of one variable, and of two
		for _, kind := range Kinds() {
			o := keys{Start: s.start, Step: constant(0.1), Eps: 0.01, Parts: []*Convex{s.g, s.h}, Box: boxOf(s.f.Variables(), 6)}
			step := trace(kind, s.f, o, 1).States[1]
			if !slices.EqualFunc(step.Values, kind.Fields, func(v Value, name string) bool { return v.Name == name }) {
				t.Errorf("%s declares %v, and gives %v", kind.Name, kind.Fields, step.Values)
			}
			if c := step.Construction(); len(c.Graph) == 0 || len(c.Plane)+len(c.Via) == 0 {
				t.Errorf("%s draws only %+v", kind.Name, c)
			}
		}
	}
}
