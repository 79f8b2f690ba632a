package method

import (
	"errors"
	"math"
	"strings"
	"sync"
	"testing"

	"figgen/internal/geom"
	"figgen/internal/quantity"
)

const jamming = "max(-100, 3x + 2y, 3x - 2y, 2x + 5y, 2x - 5y)"

func TestIteratesInClosedForm(t *testing.T) {
	momentum := (math.Phi - 1) / ((1 + math.Sqrt(1+4*math.Phi*math.Phi)) / 2)
	parts := []*Convex{compile(1, "x^2/2"), compile(1, "abs(x)")}
	for _, c := range []struct {
		kind      *Kind
		variables int
		formula   string
		o         keys
		want      []geom.Point
		stopped   Stop
	}{
		{subgradientMethod, 1, "abs(x)", keys{Start: at(0.3), Step: constant(0.1)}, []geom.Point{at(0.2), at(0.1), at(0)}, Optimum},
		{subgradientMethod, 1, "abs(x - 1/3)", keys{Start: at(1), Step: constant(1.0 / 3)}, []geom.Point{at(2.0 / 3), at(1.0 / 3)}, Optimum},
		{subgradientMethod, 1, "x + indicator(1, 9)", keys{Start: at(2.5)}, []geom.Point{at(1.5), at(1)}, Optimum},
		{subgradientMethod, 1, "x^2", keys{Start: at(4), Polyak: true}, []geom.Point{at(2), at(1), at(0.5)}, ""},
		{steepestDescent, 1, "max(0, abs(x) - 1)", keys{Start: at(4)}, []geom.Point{at(1)}, Optimum},
		{steepestDescent, 1, "exp(x) - 2x", keys{Start: at(4)}, []geom.Point{at(math.Ln2)}, Optimum},
		{epsDescent, 1, "x^2", keys{Start: at(0.9), Eps: 1}, nil, EpsOptimum},
		{proximalPoint, 1, "abs(x)", keys{Start: at(2.5)}, []geom.Point{at(1.5), at(0.5), at(0)}, Optimum},
		{proximalPoint, 1, "x^2/2", keys{Start: at(8)}, []geom.Point{at(4), at(2), at(1)}, ""},
		{proximalPoint, 1, "-log(x)", keys{Start: at(1)}, []geom.Point{at(math.Phi)}, ""},
		{proximalGradient, 1, "x^2/2 + abs(x)", keys{Start: at(15), Step: constant(0.5), Parts: parts}, []geom.Point{at(7), at(3), at(1), at(0)}, Optimum},
		{proximalGradient, 1, "x^2/2 + abs(x)", keys{Start: at(15), Step: constant(0.5), Parts: parts, Accelerate: true},
			[]geom.Point{at(7), at(3), at(1 - 2*momentum)}, ""},
		{cuttingPlanes, 1, "x^2", keys{Start: at(2), Box: boxOf(1, 4)}, []geom.Point{at(-4), at(-1), at(0.5), at(-0.25)}, ""},
		{cuttingPlanes, 1, "(x - 9)^2", keys{Start: at(2), Box: boxOf(1, 4)}, []geom.Point{at(4)}, OptimumInBox},
		{proximalBundle, 1, "abs(x)", keys{Start: at(1), Step: constant(3)}, []geom.Point{at(-2), at(0)}, Optimum},
		{levelBundle, 1, "abs(x)", keys{Start: at(2), Box: boxOf(1, 4), Level: 0.5}, []geom.Point{at(-1), at(-0.5), at(-0.25)}, ""},
		{subgradientMethod, 2, "abs(x) + 3abs(y)", keys{Start: at(2, 0.3), Step: constant(0.1)}, []geom.Point{at(1.9, 0), at(1.8, 0)}, ""},
		{subgradientMethod, 2, "-x + indicator(x^2 + y^2 <= 25)", keys{Start: at(0, 4), Step: constant(3)}, []geom.Point{at(3, 4)}, ""},
		{steepestDescent, 2, jamming, keys{Start: at(9, -3)}, []geom.Point{at(3, 1), at(1, -1.0/3), at(1.0/3, 1.0/9)}, ""},
		{steepestDescent, 2, "x^2 + 9y^2", keys{Start: at(9, 1)}, []geom.Point{at(7.2, -0.8), at(5.76, 0.64)}, ""},
		{proximalPoint, 2, "abs(x) + 3abs(y)", keys{Start: at(2.5, 4)}, []geom.Point{at(1.5, 1), at(0.5, 0), at(0, 0)}, Optimum},
		{proximalPoint, 2, "norm(x, y)", keys{Start: at(3, 4), Step: constant(2.5)}, []geom.Point{at(1.5, 2), at(0, 0)}, Optimum},
		{cuttingPlanes, 2, "abs(x) + indicator(x + y >= 2)", keys{Start: at(3, 1), Box: boxOf(2, 4)}, []geom.Point{at(-2, 4), at(0, 4)}, Optimum},
		{proximalBundle, 2, "x + indicator(x + y >= 0, y <= 1)", keys{Start: at(0.5, 0)}, []geom.Point{at(-0.25, 0.25), at(-0.75, 0.75), at(-1, 1)}, Optimum},
	} {
		run := trace(c.kind, compile(c.variables, c.formula), c.o, len(c.want))
		if len(run.States) != len(c.want)+1 || run.Stopped != c.stopped {
			t.Errorf("%s on %s: %d steps, and %q", c.kind.Name, c.formula, len(run.States)-1, run.Stopped)
			continue
		}
		for k, want := range c.want {
			if got := run.States[k+1].X; got.Sub(want).Norm() > 1e-12*want.Norm() {
				t.Errorf("%s on %s: x^%d = %v, want %v", c.kind.Name, c.formula, k+1, got, want)
			}
		}
	}
}

func TestAMethodSaysWhyItStops(t *testing.T) {
	for _, c := range []struct {
		kind      *Kind
		variables int
		formula   string
		o         keys
		want      Stop
	}{
		{subgradientMethod, 1, "x^4", keys{Start: at(2)}, Overflow},
		{subgradientMethod, 1, "x^2", keys{Start: at(2), Step: constant(3)}, Overflow},
		{subgradientMethod, 1, "cosh(x)", keys{Start: at(3)}, Overflow},
		{subgradientMethod, 1, "x - sqrt(x)", keys{Start: at(2), Step: constant(9)}, NoSubgradient},
		{subgradientMethod, 1, "x - log(x)", keys{Start: at(2), Step: constant(9)}, Outside},
		{subgradientMethod, 1, "max(x, 2x)", keys{Start: at(2), Polyak: true}, NoMinimum},
		{steepestDescent, 1, "exp(x)", keys{}, NoMinimumAlong},
		{epsDescent, 1, "x", keys{Eps: 1}, NoMinimumAlong},
		{proximalPoint, 1, "(x - 0.7)^2 + exp(x)", keys{}, Optimum},
		{proximalBundle, 1, "(x - 7)^2", keys{Start: at(1), Step: constant(1e-20)}, Stalled},
		{cuttingPlanes, 1, "x log(x)", keys{Start: at(2), Box: boxOf(1, 4)}, NoSubgradient},
		{subgradientMethod, 1, "exp(x)", keys{Start: at(30)}, NoMinimum},
		{cuttingPlanes, 1, "exp(x)", keys{Start: at(30), Box: boxOf(1, 40)}, OptimumInBox},
		{cuttingPlanes, 1, "cosh(x - 17)", keys{Start: at(-15), Box: boxOf(1, 15)}, OptimumInBox},
		{proximalBundle, 1, "1e10 + x^2", keys{Start: at(1), Step: constant(1e-20)}, Stalled},
		{proximalGradient, 1, "x - log(x)", keys{Start: at(9), Step: constant(3), Accelerate: true,
			Parts: []*Convex{compile(1, "-log(x)"), compile(1, "x")}}, Outside},
		{steepestDescent, 2, "1e12 + " + jamming, keys{Start: at(9, -3)}, Stalled},
		{subgradientMethod, 2, "x^4 + y^2", keys{Start: at(2, 1)}, Overflow},
		{subgradientMethod, 2, "x^2 + y^2", keys{Start: at(2, 1), Step: constant(3)}, Overflow},
		{subgradientMethod, 2, "x - sqrt(x) + y^2", keys{Start: at(2, 1), Step: constant(9)}, NoSubgradient},
		{subgradientMethod, 2, "x - log(x) + y^2", keys{Start: at(2, 1), Step: constant(9)}, Outside},
		{subgradientMethod, 2, "x + y^2", keys{Start: at(2, 1), Polyak: true}, NoMinimum},
		{steepestDescent, 2, "x + abs(y)", keys{Start: at(2, 1)}, NoMinimumAlong},
		{steepestDescent, 2, "abs(x - 0.7y) + abs(x + y)/9", keys{Start: at(2, 0.3)}, Optimum},
		{steepestDescent, 2, "(x - 1)^2 + 9(y - 0.3)^2 + exp(x)", keys{Start: at(2, 1)}, Optimum},
		{proximalPoint, 2, "(x - 1)^2 + abs(y - x/3) + exp(y)", keys{Start: at(2, 1)}, Optimum},
		{levelBundle, 2, "(x - 9)^2 + y^2", keys{Start: at(2, 1), Box: boxOf(2, 4)}, OptimumInBox},
	} {
		run := trace(c.kind, compile(c.variables, c.formula), c.o, MaxSteps)
		if last := run.Last(); run.Stopped != c.want || run.Next != nil || !last.X.IsFinite() || math.IsInf(last.F, 0) {
			t.Errorf("%s on %s: %q at %v, want %q", c.kind.Name, c.formula, run.Stopped, last.X, c.want)
		}
	}
}

func TestFaultsNameTheirKey(t *testing.T) {
	square, abs := compile(1, "x^2"), compile(1, "abs(x)")
	for _, c := range []struct {
		kind      *Kind
		f         *Convex
		o         keys
		key, want string
	}{
		{subgradientMethod, compile(1, "-log(x)"), keys{}, "start", "outside the domain"},
		{subgradientMethod, compile(1, "exp(x)"), keys{Start: at(1000)}, "start", "overflows"},
		{proximalPoint, square, keys{Start: at(1), Step: constant(0)}, "step", "is 0 for k = 0"},
		{subgradientMethod, square, keys{Step: constant(-1)}, "step", "is -1 for k = 0"},
		{proximalPoint, square, keys{Polyak: true}, "step", "only the subgradient method"},
		{proximalBundle, square, keys{Start: at(1), Descent: 1}, "descent", "between 0 and 1"},
		{cuttingPlanes, square, keys{}, "box", "needs a box"},
		{cuttingPlanes, square, keys{Box: &geom.Box{}}, "box", "a larger one"},
		{levelBundle, square, keys{Start: at(3), Box: boxOf(1, 2)}, "start", "outside the box"},
		{proximalGradient, square, keys{}, "parts", "two parts"},
		{proximalGradient, square, keys{Parts: []*Convex{square, abs}}, "parts", "do not add up"},
		{proximalGradient, square, keys{Parts: []*Convex{square, compile(1, "indicator(-50, 50)")}}, "parts", "their sum is +∞"},
		{proximalBundle, compile(2, "x + indicator(x^2 + y^2 <= 1)"), keys{}, "kind", "x^2 + y^2 <= 1 is not linear"},
		{subgradientMethod, compile(2, "indicator(x + y <= 1)"), keys{Start: at(1, 1)}, "start", "(1, 1) is outside the domain"},
	} {
		run, err := begin(c.kind, c.f, c.o)
		if err == nil {
			_, err = run.After(1)
		}
		var fault *quantity.Fault
		if !errors.As(err, &fault) || fault.At.Declared().(*quantity.Key).Name != c.key || !strings.Contains(fault.Msg, c.want) {
			t.Errorf("got %v, want %q for %s", err, c.want, c.key)
		}
	}
}

func TestEachStepIsComputedOnceAndOnlyThoseTakenCanFail(t *testing.T) {
	calls := 0
	run := must(begin(subgradientMethod, compile(1, "x"), keys{Step: func(k int) (float64, error) {
		calls++
		return float64(50 - k), nil
	}}))
	var frames sync.WaitGroup
	for k := range 51 {
		frames.Go(func() {
			if got, err := run.After(k); err != nil || got.Last().X != at(float64(-k*(101-k)/2)) || got.Stopped != "" {
				t.Errorf("k = %d: %v, %v", k, got.States, err)
			}
		})
	}
	frames.Wait()
	if _, err := run.After(51); err == nil || calls != 1+51 { // New checks t_0
		t.Errorf("got %v after %d steps", err, calls)
	}
}

func TestAVerySteepCutDoesNotLiftTheBound(t *testing.T) {
	for variables, formula := range map[int]string{1: "exp(x) + exp(-x) - 5", 2: "exp(x) + exp(-x) - 5 + y^2"} {
		f := compile(variables, formula)
		for _, kind := range []*Kind{cuttingPlanes, levelBundle} {
			run := trace(kind, f, keys{Start: at(3, float64(variables-1)), Box: boxOf(variables, 100)}, 1000)
			for _, s := range run.States[1:] {
				if bound(s) > -3+1e-12 {
					t.Fatalf("%s on %s: the bound is %g at step %d", kind.Name, formula, bound(s), s.K)
				}
			}
			if run.Last().Best > -3+1e-9 {
				t.Errorf("%s on %s: %q at %g after %d steps", kind.Name, formula, run.Stopped, run.Last().Best, run.Last().K)
			}
		}
	}
}
