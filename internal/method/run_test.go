package method

import (
	"errors"
	"math"
	"strings"
	"sync"
	"testing"

	"figgen/internal/geom"
	"figgen/internal/method/model"
)

const jamming = "max(-100, 3x + 2y, 3x - 2y, 2x + 5y, 2x - 5y)"

func TestIteratesInClosedForm(t *testing.T) {
	momentum := (math.Phi - 1) / ((1 + math.Sqrt(1+4*math.Phi*math.Phi)) / 2)
	parts := []Problem{compile(1, "x^2/2"), compile(1, "abs(x)")}
	for _, c := range []struct {
		kind      *Kind
		variables int
		formula   string
		o         Options
		want      []geom.Point
		stopped   Stop
	}{
		{Subgradient, 1, "abs(x)", Options{Start: at(0.3), Step: constant(0.1)}, []geom.Point{at(0.2), at(0.1), at(0)}, Optimum},
		{Subgradient, 1, "abs(x - 1/3)", Options{Start: at(1), Step: constant(1.0 / 3)}, []geom.Point{at(2.0 / 3), at(1.0 / 3)}, Optimum},
		{Subgradient, 1, "x + indicator(1, 9)", Options{Start: at(2.5)}, []geom.Point{at(1.5), at(1)}, Optimum},
		{Subgradient, 1, "x^2", Options{Start: at(4), Polyak: true}, []geom.Point{at(2), at(1), at(0.5)}, ""},
		{SteepestDescent, 1, "max(0, abs(x) - 1)", Options{Start: at(4)}, []geom.Point{at(1)}, Optimum},
		{SteepestDescent, 1, "exp(x) - 2x", Options{Start: at(4)}, []geom.Point{at(math.Ln2)}, Optimum},
		{EpsDescent, 1, "x^2", Options{Start: at(0.9), Eps: 1}, nil, EpsOptimum},
		{ProximalPoint, 1, "abs(x)", Options{Start: at(2.5)}, []geom.Point{at(1.5), at(0.5), at(0)}, Optimum},
		{ProximalPoint, 1, "x^2/2", Options{Start: at(8)}, []geom.Point{at(4), at(2), at(1)}, ""},
		{ProximalPoint, 1, "-log(x)", Options{Start: at(1)}, []geom.Point{at(math.Phi)}, ""},
		{ProximalGradient, 1, "x^2/2 + abs(x)", Options{Start: at(15), Step: constant(0.5), Parts: parts}, []geom.Point{at(7), at(3), at(1), at(0)}, Optimum},
		{ProximalGradient, 1, "x^2/2 + abs(x)", Options{Start: at(15), Step: constant(0.5), Parts: parts, Accelerate: true},
			[]geom.Point{at(7), at(3), at(1 - 2*momentum)}, ""},
		{CuttingPlanes, 1, "x^2", Options{Start: at(2), Box: boxOf(1, 4)}, []geom.Point{at(-4), at(-1), at(0.5), at(-0.25)}, ""},
		{CuttingPlanes, 1, "(x - 9)^2", Options{Start: at(2), Box: boxOf(1, 4)}, []geom.Point{at(4)}, OptimumInBox},
		{ProximalBundle, 1, "abs(x)", Options{Start: at(1), Step: constant(3)}, []geom.Point{at(-2), at(0)}, Optimum},
		{LevelBundle, 1, "abs(x)", Options{Start: at(2), Box: boxOf(1, 4), Level: 0.5}, []geom.Point{at(-1), at(-0.5), at(-0.25)}, ""},
		{Subgradient, 2, "abs(x) + 3abs(y)", Options{Start: at(2, 0.3), Step: constant(0.1)}, []geom.Point{at(1.9, 0), at(1.8, 0)}, ""},
		{Subgradient, 2, "-x + indicator(x^2 + y^2 <= 25)", Options{Start: at(0, 4), Step: constant(3)}, []geom.Point{at(3, 4)}, ""},
		{SteepestDescent, 2, jamming, Options{Start: at(9, -3)}, []geom.Point{at(3, 1), at(1, -1.0/3), at(1.0/3, 1.0/9)}, ""},
		{SteepestDescent, 2, "x^2 + 9y^2", Options{Start: at(9, 1)}, []geom.Point{at(7.2, -0.8), at(5.76, 0.64)}, ""},
		{ProximalPoint, 2, "abs(x) + 3abs(y)", Options{Start: at(2.5, 4)}, []geom.Point{at(1.5, 1), at(0.5, 0), at(0, 0)}, Optimum},
		{ProximalPoint, 2, "norm(x, y)", Options{Start: at(3, 4), Step: constant(2.5)}, []geom.Point{at(1.5, 2), at(0, 0)}, Optimum},
		{CuttingPlanes, 2, "abs(x) + indicator(x + y >= 2)", Options{Start: at(3, 1), Box: boxOf(2, 4)}, []geom.Point{at(-2, 4), at(0, 4)}, Optimum},
		{ProximalBundle, 2, "x + indicator(x + y >= 0, y <= 1)", Options{Start: at(0.5, 0)}, []geom.Point{at(-0.25, 0.25), at(-0.75, 0.75), at(-1, 1)}, Optimum},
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
		o         Options
		want      Stop
	}{
		{Subgradient, 1, "x^4", Options{Start: at(2)}, Overflow},
		{Subgradient, 1, "x^2", Options{Start: at(2), Step: constant(3)}, Overflow},
		{Subgradient, 1, "cosh(x)", Options{Start: at(3)}, Overflow},
		{Subgradient, 1, "x - sqrt(x)", Options{Start: at(2), Step: constant(9)}, NoSubgradient},
		{Subgradient, 1, "x - log(x)", Options{Start: at(2), Step: constant(9)}, Outside},
		{Subgradient, 1, "max(x, 2x)", Options{Start: at(2), Polyak: true}, NoMinimum},
		{SteepestDescent, 1, "exp(x)", Options{}, NoMinimumAlong},
		{EpsDescent, 1, "x", Options{Eps: 1}, NoMinimumAlong},
		{ProximalPoint, 1, "(x - 0.7)^2 + exp(x)", Options{}, Optimum},
		{ProximalBundle, 1, "(x - 7)^2", Options{Start: at(1), Step: constant(1e-20)}, Stalled},
		{CuttingPlanes, 1, "x log(x)", Options{Start: at(2), Box: boxOf(1, 4)}, NoSubgradient},
		{Subgradient, 1, "exp(x)", Options{Start: at(30)}, NoMinimum},
		{CuttingPlanes, 1, "exp(x)", Options{Start: at(30), Box: boxOf(1, 40)}, OptimumInBox},
		{CuttingPlanes, 1, "cosh(x - 17)", Options{Start: at(-15), Box: boxOf(1, 15)}, OptimumInBox},
		{ProximalBundle, 1, "1e10 + x^2", Options{Start: at(1), Step: constant(1e-20)}, Stalled},
		{ProximalGradient, 1, "x - log(x)", Options{Start: at(9), Step: constant(3), Accelerate: true,
			Parts: []Problem{compile(1, "-log(x)"), compile(1, "x")}}, Outside},
		{SteepestDescent, 2, "1e12 + " + jamming, Options{Start: at(9, -3)}, Stalled},
		{Subgradient, 2, "x^4 + y^2", Options{Start: at(2, 1)}, Overflow},
		{Subgradient, 2, "x^2 + y^2", Options{Start: at(2, 1), Step: constant(3)}, Overflow},
		{Subgradient, 2, "x - sqrt(x) + y^2", Options{Start: at(2, 1), Step: constant(9)}, NoSubgradient},
		{Subgradient, 2, "x - log(x) + y^2", Options{Start: at(2, 1), Step: constant(9)}, Outside},
		{Subgradient, 2, "x + y^2", Options{Start: at(2, 1), Polyak: true}, NoMinimum},
		{SteepestDescent, 2, "x + abs(y)", Options{Start: at(2, 1)}, NoMinimumAlong},
		{SteepestDescent, 2, "abs(x - 0.7y) + abs(x + y)/9", Options{Start: at(2, 0.3)}, Optimum},
		{SteepestDescent, 2, "(x - 1)^2 + 9(y - 0.3)^2 + exp(x)", Options{Start: at(2, 1)}, Optimum},
		{ProximalPoint, 2, "(x - 1)^2 + abs(y - x/3) + exp(y)", Options{Start: at(2, 1)}, Optimum},
		{LevelBundle, 2, "(x - 9)^2 + y^2", Options{Start: at(2, 1), Box: boxOf(2, 4)}, OptimumInBox},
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
		f         Problem
		o         Options
		key, want string
	}{
		{Subgradient, compile(1, "-log(x)"), Options{}, "start", "outside the domain"},
		{Subgradient, compile(1, "exp(x)"), Options{Start: at(1000)}, "start", "overflows"},
		{ProximalPoint, square, Options{Start: at(1), Step: constant(0)}, "step", "is 0 for k = 0"},
		{Subgradient, square, Options{Step: constant(-1)}, "step", "is -1 for k = 0"},
		{ProximalPoint, square, Options{Polyak: true}, "step", "only the subgradient method"},
		{ProximalBundle, square, Options{Start: at(1), Descent: 1}, "descent", "between 0 and 1"},
		{CuttingPlanes, square, Options{}, "box", "needs a box"},
		{CuttingPlanes, square, Options{Box: &model.Box{}}, "box", "a larger one"},
		{LevelBundle, square, Options{Start: at(3), Box: boxOf(1, 2)}, "start", "outside the box"},
		{ProximalGradient, square, Options{}, "parts", "two parts"},
		{ProximalGradient, square, Options{Parts: []Problem{square, abs}}, "parts", "do not add up"},
		{ProximalGradient, square, Options{Parts: []Problem{square, compile(1, "indicator(-50, 50)")}}, "parts", "their sum is +∞"},
		{ProximalBundle, compile(2, "x + indicator(x^2 + y^2 <= 1)"), Options{}, "kind", "x^2 + y^2 <= 1 is not linear"},
		{Subgradient, compile(2, "indicator(x + y <= 1)"), Options{Start: at(1, 1)}, "start", "(1, 1) is outside the domain"},
	} {
		run, err := c.kind.New(c.f, c.o)
		if err == nil {
			_, err = run.After(1)
		}
		var fault *KeyError
		if !errors.As(err, &fault) || fault.Key != c.key || !strings.Contains(fault.Msg, c.want) {
			t.Errorf("got %v, want %q for %s", err, c.want, c.key)
		}
	}
}

func TestEachStepIsComputedOnceAndOnlyThoseTakenCanFail(t *testing.T) {
	calls := 0
	run := must(Subgradient.New(compile(1, "x"), Options{Step: func(k int) (float64, error) {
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
		for _, kind := range []*Kind{CuttingPlanes, LevelBundle} {
			run := trace(kind, f, Options{Start: at(3, float64(variables-1)), Box: boxOf(variables, 100)}, 1000)
			for _, s := range run.States[1:] {
				if s.Bound > -3+1e-12 {
					t.Fatalf("%s on %s: the bound is %g at step %d", kind.Name, formula, s.Bound, s.K)
				}
			}
			if run.Last().Best > -3+1e-9 {
				t.Errorf("%s on %s: %q at %g after %d steps", kind.Name, formula, run.Stopped, run.Last().Best, run.Last().K)
			}
		}
	}
}
