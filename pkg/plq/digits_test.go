package plq_test

import (
	"math"
	"testing"

	"figgen/pkg/plq"
)

func TestEndsWithinRoundingOfAShortDecimalAreThere(t *testing.T) {
	tenth := 0.1
	for name, c := range map[string]struct {
		f    plq.Func
		want plq.Interval
	}{
		"sum of ends": {must(plq.InfConv(plq.Indicator(0, 0.1), plq.Indicator(0, 0.2))), plq.Interval{Upper: 0.3}},
		"cancelling":  {must(plq.InfConv(plq.Indicator(1000, 1000.1), plq.Indicator(-1000, -1000))), plq.Interval{Upper: 0.1}},
		"scaled":      {must(plq.Indicator(0, 0.3).Compose(3, 0)), plq.Interval{Upper: 0.1}},
		"shifted":     {must(plq.Indicator(1000, 1000.1).Compose(-1, 1000)), plq.Interval{Lower: -0.1}},
		"tiny":        {must(plq.Indicator(0, 3e-10).Compose(3, 0)), plq.Interval{Upper: 1e-10}},
		"slopes":      {must(must(abs().Scale(3 * tenth)).Conjugate()), plq.Interval{Lower: -0.3, Upper: 0.3}},
		"average":     {must(plq.ProxAverage(plq.Indicator(0, 0.1), plq.Indicator(0, 0.7), 0.5)), plq.Interval{Upper: 0.4}},
		"a third":     {must(plq.Indicator(0, 1).Compose(3, 0)), plq.Interval{Upper: 1.0 / 3}},
	} {
		if got := c.f.Domain(); got != c.want {
			t.Errorf("%s: the domain is %v, want %v", name, got, c.want)
		}
	}
}

func TestAverageOfAFlatFunctionWithItself(t *testing.T) {
	for _, f := range []plq.Func{
		plq.Quadratic(1e-16, 0, 0), plq.Quadratic(-1e-20, 1e-12, 0), must(abs().Scale(1e-18)),
		rows([4]float64{1e8, 1e-16, 0, 0}, [4]float64{inf, 0, 3e-8, -2}),
	} {
		average := must(plq.ProxAverage(f, f, 0.3))
		for _, x := range []float64{-1e9, 5, 1e8, 1e12} {
			if got, want := average.Eval(x), f.Eval(x); math.Abs(got-want) > 1e-12*math.Abs(want) {
				t.Errorf("%v at %g: got %g, want %g", f.Matrix(), x, got, want)
			}
		}
	}
}

func TestAverageIsContinuousAtItsEnds(t *testing.T) {
	peak := must(abs().Scale(-1))
	for _, f := range []plq.Func{must(plq.ProxAverage(abs(), peak, 1)), must(plq.ProxAverage(peak, abs(), 0))} {
		if err := agree(f, must(plq.ProxAverage(abs(), peak, 1-1e-12)).Eval, []float64{-2, -0.5, 0, 1, 3}); err != nil || f.Eval(0) != -0.5 {
			t.Errorf("f(0) = %g, want -0.5: %v", f.Eval(0), err)
		}
	}
}
