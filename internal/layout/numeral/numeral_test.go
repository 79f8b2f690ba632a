package numeral

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSeries(t *testing.T) {
	inf := math.Inf(1)
	for _, c := range []struct {
		values []float64
		want   []string
	}{
		{[]float64{2}, []string{"2"}},
		{[]float64{-1.5, 4}, []string{"{-}1.5", "4.0"}},
		{[]float64{math.Sqrt2, math.Copysign(0, -1)}, []string{"1.414", "0.000"}},
		{[]float64{1000, 1000.1}, []string{"1000.0", "1000.1"}},
		{[]float64{1.00001, 1.00002}, []string{"1.00001", "1.00002"}},
		{[]float64{0.1 + 0.2, 0.3}, []string{"0.3", "0.3"}},
		{[]float64{0.0123456}, []string{"0.0123"}},
		{[]float64{-0.0001, 1}, []string{"{-}0.0001", "1.0000"}},
		{[]float64{1e-17}, []string{"10^{-17}"}},
		{[]float64{0, -2.5e12}, []string{"0", `{-}2.5{\times}10^{12}`}},
		{[]float64{-inf, inf, math.NaN()}, []string{`{-}\infty`, `{+}\infty`, `\text{–}`}},
	} {
		style := For(c.values)
		var got []string
		for _, v := range c.values {
			got = append(got, style.Write(v))
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%v reads %q, want %q", c.values, got, c.want)
		}
	}
}

func TestDifferentValuesReadDifferently(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		step := math.Pow(10, 60*r.Float64()-30)
		start := step * math.Pow(10, 8*r.Float64()) * (r.Float64() - 0.5)
		values := make([]float64, 20)
		for i := range values {
			values[i] = start + float64(i)*step
		}
		style, seen := For(values), map[string]bool{}
		for _, v := range values {
			if text := style.Write(v); seen[text] {
				t.Fatalf("from %g by %g: %s twice", start, step, text)
			} else {
				seen[text] = true
			}
		}
	}
}

func TestBoundsOfANarrowInterval(t *testing.T) {
	lower, upper := 2-2e-11, 2+2e-11
	style := For([]float64{lower}, []float64{upper})
	if style.Write(lower) == style.Write(upper) {
		t.Errorf("both bounds read %s", style.Write(lower))
	}
	if lower, upper := Clean(2e-16, 4), Clean(4, 2e-16); lower != 0 || upper != 4 {
		t.Errorf("Clean gives [%g, %g], want [0, 4]", lower, upper)
	}
}

func TestExact(t *testing.T) {
	for v, want := range map[float64]string{1000: "1000", 1e9: "10^{9}", 1234567.5: "1234567.5", 2.5e-9: `2.5{\times}10^{-9}`} {
		if got := Exact(v); got != want {
			t.Errorf("Exact(%g) = %s, want %s", v, got, want)
		}
	}
}

func TestIntervals(t *testing.T) {
	inf := math.Inf(1)
	for bounds, want := range map[[2]float64]string{
		{0, 0}: `\{0\}`, {1, 0}: `\emptyset`, {inf, -inf}: `\emptyset`, {-1, 2}: `[{-}1{,}\ 2]`, {-inf, 2}: `({-}\infty{,}\ 2]`,
	} {
		if got := (Style{}).Interval(bounds[0], bounds[1]); got != want {
			t.Errorf("%v is written %s, want %s", bounds, got, want)
		}
	}
}

func TestAValueFromOutsideTheSeriesKeepsItsDigits(t *testing.T) {
	for _, c := range []struct {
		series []float64
		v      float64
		want   string
	}{{[]float64{1}, 1.37, "1.37"}, {[]float64{0.25, 0.5}, 2, "2.00"}, {[]float64{1}, 1e-7, "10^{-7}"}} {
		if got := For(c.series).With(c.v).Write(c.v); got != c.want {
			t.Errorf("after %v, %g is written %s", c.series, c.v, got)
		}
	}
}

func TestASeriesKeepsTinyValuesThatOthersLeadDownTo(t *testing.T) {
	for want, values := range map[float64][]float64{0: {1, 0.5, 1e-16}, 1e-16: {1, 1e-4, 1e-8, 1e-16}} {
		if got := ForSeries(values).Clean(1e-16); got != want {
			t.Errorf("in %v the last counts as %g", values, got)
		}
	}
	if got := ForSeries([]float64{0, 1, math.Tan(math.Pi / 2)}).Clean(1); got != 1 {
		t.Errorf("beside a pole 1 counts as %g", got)
	}
}
