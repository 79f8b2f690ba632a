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
	if gaps := polyak.Gaps(); math.Abs(gaps[0]-(0.5-math.Sqrt(0.06))) > 1e-12 || len(gaps) != 11 || gaps[10] > 1e-6 {
		t.Errorf("Polyak's step has the gaps %v", gaps)
	}
	perspective := compile(2, "-y log(x/y) + (x - 2)^2 + indicator(x >= 0, y >= 0)")
	if run := trace(epsDescent, perspective, keys{Start: at(1, 0), Eps: 0.01}, 10); run.Stopped != EpsOptimum {
		t.Errorf("ε-descent ends at %v: %q", run.Last().X, run.Stopped)
	}
}

func TestAProxOutOfReachStopsTheMethod(t *testing.T) {
	run := trace(proximalPoint, compile(2, "y^2 - x"), keys{Start: at(0, 1), Step: constant(2e99)}, 10)
	if run.Stopped != Overflow || run.Last().X.X != 4e99 {
		t.Errorf("the run ends at %v: %q", run.Last().X, run.Stopped)
	}
}
