package plq_test

import (
	"errors"
	"fmt"
	"math"
	"testing"

	"figgen/internal/formula/plqtest"
	"figgen/pkg/plq"
)

type result struct {
	f   plq.Func
	err error
}

func of(f plq.Func, err error) result { return result{f, err} }

func TestExactResults(t *testing.T) {
	x, square, box := plq.Quadratic(0, 1, 0), plq.Quadratic(1, 0, 0), plq.Indicator(-1, 1)
	ends := plq.Min(plq.Indicator(-1, -1), plq.Indicator(1, 1))
	for _, c := range []struct {
		got  result
		want string
	}{
		{of(plq.Min(box, x), nil), "[[0 0 1 0] [1 0 0 0] [+Inf 0 1 0]]"},
		{of(plq.Min(plq.Indicator(1, 1), x), nil), "[[1 0 1 0] [1 0 0 0] [+Inf 0 1 0]]"},
		{of(ends, nil), "[[-1 0 0 +Inf] [-1 0 0 0] [1 0 0 +Inf] [1 0 0 0] [+Inf 0 0 +Inf]]"},
		{of(plq.Min(plq.Quadratic(0.1, 0, 0), plq.Quadratic(0, 0.06, -0.009)), nil), "[[+Inf 0 0.06 -0.009]]"},
		{of(plq.Max(square, plq.Quadratic(0, 2, -1))), "[[+Inf 1 0 0]]"},
		{of(plq.Max(plq.Quadratic(1, -2e6, 1e12), plq.Quadratic(0, 0, 0.25))), "[[999999.5 1 -2e+06 1e+12] [1.0000005e+06 0 0 0.25] [+Inf 1 -2e+06 1e+12]]"},
		{of(plq.Sum(box, plq.Indicator(1, 2))), "[[1 0 0 0]]"},
		{of(plq.Sum(plq.Indicator(0, 0.3), plq.Indicator(math.Nextafter(0.3, 1), 1))), "[[0.3 0 0 0]]"},
		{of(plq.Product(abs(), abs())), "[[+Inf 1 0 0]]"},
		{of(plq.Product(box, square)), "[[-1 0 0 +Inf] [1 0 0 0] [+Inf 0 0 +Inf]]"},
		{of(must(plq.Sum(box, abs())).Scale(0)), "[[-1 0 0 +Inf] [1 0 0 0] [+Inf 0 0 +Inf]]"},
		{of(abs().Compose(0, -3)), "[[+Inf 0 0 3]]"},
		{of(box.Conjugate()), "[[0 0 -1 0] [+Inf 0 1 0]]"},
		{of(plq.Quadratic(0, 3, -2).Conjugate()), "[[3 0 0 2]]"},
		{of(must(plq.Sum(box, plq.Quadratic(-1, 0, 0))).Hull()), "[[-1 0 0 +Inf] [1 0 0 -1] [+Inf 0 0 +Inf]]"},
		{of(plq.Min(abs(), plq.Quadratic(0, 0, 1)).Hull()), "[[+Inf 0 0 0]]"},
		{of(ends.Moreau(0.5)), "[[0 1 2 1] [+Inf 1 -2 1]]"},
		{of(plq.Quadratic(-0.25, 0, 0).Moreau(1)), "[[+Inf -0.5 0 0]]"},
		{of(abs().Moreau(0x1p-60)), fmt.Sprint(plq.Matrix{{-0x1p-60, 0, -1, -0x1p-61}, {0x1p-60, 0x1p59, 0, 0}, {inf, 0, 1, -0x1p-61}})},
		{of(plq.InfConv(ends, box)), "[[-2 0 0 +Inf] [2 0 0 0] [+Inf 0 0 +Inf]]"},
		{of(plq.InfConv(x, abs())), "[[+Inf 0 1 0]]"},
		{of(plq.ProxAverage(plq.Indicator(0, 0), plq.Indicator(4, 4), 0.5)), "[[2 0 0 2]]"},
	} {
		if got := fmt.Sprint(c.got.f.Matrix()); got != c.want || c.got.err != nil {
			t.Errorf("got %s and %v, want %s", got, c.got.err, c.want)
		}
	}
}

func TestErrors(t *testing.T) {
	x, concave, box := plq.Quadratic(0, 1, 0), plq.Quadratic(-1, 0, 0), plq.Indicator(-1, 1)
	bumpy := must(plqtest.Many(2000).Scale(-1))
	for want, results := range map[error][]result{
		plq.ErrEmptyDomain: {
			of(plq.Sum(box, plq.Indicator(2, 3))), of(plq.Max(box, plq.Func{})), of(box.Compose(0, 2)),
			of(concave.Conjugate()), of(plq.Func{}.Hull()), of(plq.Func{}.Moreau(1)), of(plq.InfConv(box, plq.Func{})),
		},
		plq.ErrMinusInfinity: {
			of(box.Scale(-1)), of(plq.Product(x, box)), of(concave.Hull()), of(concave.Moreau(0.5)), of(plq.Func{}.Conjugate()),
			of(plq.InfConv(x, plq.Quadratic(0, 2, 0))), of(plq.InfConv(concave, abs())), of(plq.ProxAverage(concave, x, 0.5)),
		},
		plq.ErrOverflow: {
			of(plq.Quadratic(1e300, 0, 0).Scale(1e300)), of(x.Scale(math.NaN())), of(box.Compose(1e-320, 0)), of(x.Compose(inf, 0)),
			of(plq.Quadratic(1e-320, 0, 0).Conjugate()), of(plq.Sum(plq.Quadratic(0, 0, 1e308), plq.Quadratic(0, 0, 1e308))),
			of(plq.InfConv(plq.Quadratic(1.5e308, 0, 0), box)), of(abs().Moreau(1e-320)), of(plq.InfConv(plq.Indicator(0, 1e308), plq.Indicator(0, 1e308))),
		},
		plq.ErrNotPLQ:   {of(plq.Product(x, concave))},
		plq.ErrTooLarge: {of(plq.InfConv(bumpy, bumpy))},
	} {
		for i, got := range results {
			if !errors.Is(got.err, want) {
				t.Errorf("case %d: got %v and %v, want %v", i, got.f.Matrix(), got.err, want)
			}
		}
	}
	for i, got := range []result{of(x.Moreau(0)), of(x.LasryLions(1, 1)), of(plq.ProxAverage(x, x, 1.5))} {
		if got.err == nil {
			t.Errorf("parameter %d was accepted", i)
		}
	}
}

// A parabola too flat for its conjugate to be stored must still give the right values.
func TestConjugateOfNearlyStraightPiece(t *testing.T) {
	f := must(plq.Sum(plq.Quadratic(1e-12, 1, 0), plq.Indicator(0, 1)))
	for _, s := range []float64{0, 1, 1 + 1e-12, 2} {
		if got, want := conj(f).Eval(s), supremum(f, s); !within(got, want, 1e-11) {
			t.Errorf("f*(%v) = %v, want %v", s, got, want)
		}
	}
}

func BenchmarkCalculus(b *testing.B) {
	f := plqtest.Many(100_000)
	g := must(f.Compose(-1, 0.5))
	well := plq.Min(f, g)
	for _, c := range []struct {
		name string
		run  func() (plq.Func, error)
	}{
		{"New", func() (plq.Func, error) { return plq.New(f.Matrix()) }},
		{"Sum", func() (plq.Func, error) { return plq.Sum(f, g) }},
		{"Max", func() (plq.Func, error) { return plq.Max(f, g) }},
		{"Conjugate", f.Conjugate},
		{"Hull", well.Hull},
		{"Moreau", func() (plq.Func, error) { return well.Moreau(1) }},
		{"InfConv", func() (plq.Func, error) { return plq.InfConv(f, g) }},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				must(c.run())
			}
		})
	}
}
