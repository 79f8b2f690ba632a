package method

import (
	"math"
	"testing"
)

func TestMethodsLeaveASingularEdge(t *testing.T) {
	mean := compile(2, "-sqrt(x y) + indicator(x >= 0, y >= 0, x + y <= 1)")
	if got := trace(proximalPoint, mean, keys{Start: at(0, 0)}, 1).Last().X; got != at(0.5, 0.5) {
		t.Errorf("the proximal point method steps to %v", got)
	}
	polyak := trace(subgradientMethod, mean, keys{Start: at(0.1, 0.6), Polyak: true}, 10)
	want := at(0.1, 0.6)
	for k := range 11 {
		root := math.Sqrt(want.X * want.Y)
		if got := polyak.States[k].X; got.Distance(want) > 1e-12 || math.Abs(polyak.Gaps()[k]-(0.5-root)) > 1e-12 {
			t.Errorf("Polyak's step %d ends at %v with the gap %v, want %v", k, got, polyak.Gaps()[k], want)
		}
		g := at(want.Y, want.X).Over(-2 * root)
		want = want.Step(-(0.5-root)/g.Dot(g), g)
		want = want.Step(-max(want.X+want.Y-1, 0)/2, at(1, 1))
	}
	perspective := compile(2, "-y log(x/y) + (x - 2)^2 + indicator(x >= 0, y >= 0)")
	if run := trace(epsDescent, perspective, keys{Start: at(1, 0), Eps: 0.01}, 10); run.Stopped != EpsOptimum {
		t.Errorf("ε-descent ends at %v: %q", run.Last().X, run.Stopped)
	}
}

func TestTheSubgradientMethodStepsAndThenProjects(t *testing.T) {
	run := trace(subgradientMethod, compile(2, "x + 2y + indicator(x^2 + y^2 <= 1)"), keys{Start: at(-1, 0), Step: constant(2)}, 10)
	want := at(-1, 0)
	for k := range 11 {
		if got := run.States[k].X; got.Distance(want) > 1e-12 {
			t.Errorf("step %d ends at %v, want %v", k, got, want)
		}
		want = want.Sub(at(2, 4)).Unit()
	}
}

func TestAProxOutOfReachStopsTheMethod(t *testing.T) {
	run := trace(proximalPoint, compile(2, "y^2 - x"), keys{Start: at(0, 1), Step: constant(2e99)}, 10)
	if run.Stopped != Overflow || run.Last().X.X != 4e99 {
		t.Errorf("the run ends at %v: %q", run.Last().X, run.Stopped)
	}
}
