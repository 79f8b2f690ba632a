package view

import (
	"math"
	"testing"

	"figgen/internal/draw/mark"
	"figgen/pkg/epssub"
	"figgen/pkg/plq"
)

func function(t *testing.T, m plq.Matrix) *Function {
	t.Helper()
	f, err := plq.New(m)
	if err != nil {
		t.Fatal(err)
	}
	sub, err := epssub.FromPLQ(f)
	if err != nil {
		t.Fatal(err)
	}
	return &Function{Curve: f, Sub: sub}
}

func windowOf(spec Spec, in Input) mark.Box {
	return NewFramings([]Spec{spec}, 1, func(int) []Input { return []Input{in} })[0].Window()
}

func TestGivenHeightsAreFilled(t *testing.T) {
	in := Input{F: function(t, plq.Matrix{{inf, 1, 0, 0}}), Xbar: 1, Eps: 1}
	x := windowOf(Spec{Kind: Primal, Y: &[2]float64{-2, 25}}, in).X
	if math.Abs(x.Lo+5) > 0.2 || math.Abs(x.Hi-5) > 0.2 {
		t.Errorf("x² up to 25 is shown over %v, want about [-5, 5]", x)
	}
}

func TestGraphHoldsItsLevels(t *testing.T) {
	// For x² at 0, ∂εf is [−2√ε, 2√ε].
	in := Input{F: function(t, plq.Matrix{{inf, 1, 0, 0}}), Eps: 0.01, Levels: []float64{25, 1}}
	if y := windowOf(Spec{Kind: Graph}, in).Y; !y.Contains(-10) || !y.Contains(10) {
		t.Errorf("the window %v misses the level [-10, 10]", y)
	}
}

func TestAnArrowHasRoom(t *testing.T) {
	// For x² on x ≥ 0, ∂f(0) is (−∞, 0].
	in := Input{F: function(t, plq.Matrix{{0, 0, 0, inf}, {inf, 1, 0, 0}})}
	for _, kind := range []*Kind{Graph, EpsGraph} {
		if y := windowOf(Spec{Kind: kind}, in).Y; -y.Lo < y.Size()/5 {
			t.Errorf("the %s view has the heights %v for an arrow down from 0", kind.Name, y)
		}
	}
}
