package plq_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"figgen/internal/formula/plqtest"
	"figgen/pkg/plq"
)

// either returns a function that is convex about half of the time.
func either(r *rand.Rand) plq.Func {
	if r.IntN(3) == 0 {
		return plqtest.Convex(r)
	}
	return plqtest.Any(r)
}

// matches checks a result against its definition, which may call for an error.
func matches(f plq.Func, err error, want func(float64) float64, xs []float64) error {
	switch {
	case errors.Is(err, plq.ErrMinusInfinity):
		if want(-1e3) == -inf || want(0) == -inf || want(1e3) == -inf {
			return nil
		}
		return err
	case err != nil && !errors.Is(err, plq.ErrEmptyDomain):
		return err
	}
	return agree(f, want, append(xs, probes(f)...))
}

func TestPointwiseOperations(t *testing.T) {
	forSeeds(t, func(r *rand.Rand) error {
		f, g := either(r), either(r)
		xs := slices.Concat(probes(f, g), f.Breakpoints(), g.Breakpoints())
		sum, sumErr := plq.Sum(f, g)
		upper, maxErr := plq.Max(f, g)
		scaled, scaleErr := f.Scale(0.3)
		composed, composeErr := f.Compose(-2, 0.75)
		return context(errors.Join(
			matches(sum, sumErr, func(x float64) float64 { return f.Eval(x) + g.Eval(x) }, xs),
			matches(upper, maxErr, func(x float64) float64 { return max(f.Eval(x), g.Eval(x)) }, xs),
			matches(plq.Min(f, g), nil, func(x float64) float64 { return min(f.Eval(x), g.Eval(x)) }, xs),
			matches(scaled, scaleErr, func(x float64) float64 { return 0.3 * f.Eval(x) }, xs),
			matches(composed, composeErr, func(x float64) float64 { return f.Eval(0.75 - 2*x) }, xs),
		), f, g)
	})
}

func TestAtMost(t *testing.T) {
	forSeeds(t, func(r *rand.Rand) error {
		f, g := either(r), either(r)
		set := plq.AtMost(f, g)
		for _, x := range probes(f, g, plq.Min(f, g)) {
			got := slices.ContainsFunc(set, func(i plq.Interval) bool { return i.Contains(x) })
			if got != (f.Eval(x) < inf && f.Eval(x) <= g.Eval(x)+1e-11) {
				return context(fmt.Errorf("%v is wrong at %v", set, x), f, g)
			}
		}
		return nil
	})
}

func TestEvalGrid(t *testing.T) {
	forSeeds(t, func(r *rand.Rand) error {
		f := either(r)
		xs := append(probes(f), f.Breakpoints()...)
		for _, grid := range [][]float64{xs, slices.Sorted(slices.Values(xs))} {
			for i, got := range f.EvalGrid(grid) {
				if got != f.Eval(grid[i]) {
					return context(fmt.Errorf("got %v at %v", got, grid[i]), f)
				}
			}
		}
		return nil
	})
}

func TestConjugateIsTheSupremum(t *testing.T) {
	forSeeds(t, func(r *rand.Rand) error {
		f := either(r)
		g, err := f.Conjugate()
		want := func(s float64) float64 { return supremum(f, s) }
		return context(errors.Join(matches(g, err, want, g.Breakpoints()), g.CheckConvex()), f)
	})
}

func TestInfConvIsTheInfimum(t *testing.T) {
	forSeeds(t, func(r *rand.Rand) error {
		f, g := either(r), either(r)
		h, err := plq.InfConv(f, g)
		return context(matches(h, err, func(x float64) float64 { return infimum(f, g, x) }, nil), f, g)
	})
}

func TestMoreauAndProxAreTheInfimum(t *testing.T) {
	forSeeds(t, func(r *rand.Rand) error {
		f, mu := either(r), []float64{0.1, 0.5, 1, 3}[r.IntN(4)]
		want := func(x float64) float64 { return infimum(f, plq.Quadratic(1/(2*mu), 0, 0), x) }
		e, err := f.Moreau(mu)
		for _, x := range probes(f) {
			if y := f.Prox(mu, x); err == nil && !within(f.Eval(y)+(x-y)*(x-y)/(2*mu), want(x), 1e-9) {
				return context(fmt.Errorf("Prox(%v, %v) = %v", mu, x, y), f)
			}
		}
		return context(matches(e, err, want, nil), f)
	})
}

func TestLasryLionsIsSmoothAndMeetsItsDefinition(t *testing.T) {
	forSeeds(t, func(r *rand.Rand) error {
		f := either(r)
		inner, err := f.Moreau(0.3)
		if err != nil {
			return err
		}
		g, negated := must(f.LasryLions(0.3, 0.1)), must(inner.Scale(-1))
		for i, x := range g.Breakpoints() {
			if !within(g.Piece(i).Slope(x), g.Piece(i+1).Slope(x), 1e-9) {
				return context(fmt.Errorf("%v has a kink at %v", g.Matrix(), x), f)
			}
		}
		want := func(x float64) float64 { return -infimum(negated, plq.Quadratic(5, 0, 0), x) }
		return context(agree(g, want, probes(g)), f)
	})
}

func TestMinimizers(t *testing.T) {
	forSeeds(t, func(r *rand.Rand) error {
		f := either(r)
		set, least := f.Minimizers(), -supremum(f, 0)
		if set.IsEmpty() != (least == -inf) {
			return context(fmt.Errorf("got %v for the infimum %v", set, least), f)
		}
		for _, x := range append(append(probes(f), f.Breakpoints()...), set.Lower, set.Upper) {
			isEnd, isLowest := x == set.Lower || x == set.Upper, within(f.Eval(x), least, 1e-12)
			if !math.IsInf(x, 0) && (isEnd && !isLowest || isLowest && math.Abs(set.Project(x)-x) > 1e-9) {
				return context(fmt.Errorf("%v is wrong at %v", set, x), f)
			}
		}
		return nil
	})
}
