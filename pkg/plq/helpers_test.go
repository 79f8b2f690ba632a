package plq_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"figgen/pkg/plq"
)

var (
	inf   = math.Inf(1)
	seeds = flag.Int("seeds", 400, "the number of random cases in each property")
)

// forSeeds checks a property on the same random cases in every run.
func forSeeds(t *testing.T, property func(r *rand.Rand) error) {
	t.Helper()
	failures := 0
	for seed := range *seeds {
		if err := property(rand.New(rand.NewPCG(uint64(seed), 1))); err != nil {
			t.Errorf("seed %d: %v", seed, err)
			if failures++; failures == 3 {
				return
			}
		}
	}
}

func must(f plq.Func, err error) plq.Func {
	if err != nil {
		panic(err)
	}
	return f
}

func rows(m ...[4]float64) plq.Func { return must(plq.New(m)) }

func abs() plq.Func { return rows([4]float64{0, 0, -1, 0}, [4]float64{inf, 0, 1, 0}) }

func within(got, want, tolerance float64) bool {
	return got == want || !math.IsInf(want, 0) && math.Abs(got-want) <= tolerance*max(1, math.Abs(want))
}

// probes returns points spread over the line, none of them a breakpoint by chance.
func probes(fs ...plq.Func) []float64 {
	xs := []float64{-31.7, -3.01, -0.37, 0.013, 1.19, 4.3, 27.9}
	for _, f := range fs {
		for _, x := range f.Breakpoints() {
			xs = append(xs, x-0.0107, x+0.0113)
		}
	}
	return xs
}

// agree compares f with its definition at some points, and checks its form.
func agree(f plq.Func, want func(float64) float64, xs []float64) error {
	for _, x := range xs {
		if !within(f.Eval(x), want(x), 1e-9) {
			return fmt.Errorf("%v at %v is %v, want %v", f.Matrix(), x, f.Eval(x), want(x))
		}
	}
	return tidy(f)
}

// tidy checks that f is well formed and has no sliver or redundant row.
func tidy(f plq.Func) error {
	if err := f.Matrix().Check(); err != nil {
		return fmt.Errorf("%v: %w", f.Matrix(), err)
	}
	for i := 1; i < f.Len(); i++ {
		p, q := f.Piece(i-1), f.Piece(i)
		left, right := f.Limits(q.Lo)
		switch {
		case q.Lo == q.Hi && q.C > min(left, right)-1e-9,
			q.Lo < q.Hi && q.Hi-q.Lo < 1e-7,
			p.Lo < p.Hi && q.Lo < q.Hi && within(p.A, q.A, 1e-11) && within(p.B, q.B, 1e-11) && within(p.C, q.C, 1e-11):
			return fmt.Errorf("row %d of %v is redundant", i, f.Matrix())
		}
	}
	return nil
}

// same checks that f is convex, tidy and equal to g.
func same(f, g plq.Func) error {
	if err := f.CheckConvex(); err != nil {
		return fmt.Errorf("%v: %w", f.Matrix(), err)
	}
	if err := agree(f, g.Eval, probes(f, g)); err != nil {
		return fmt.Errorf("%w, from %v", err, g.Matrix())
	}
	return nil
}

// lowest returns the infimum of a·y² + b·y + c on [lo, hi].
func lowest(lo, hi, a, b, c float64) float64 {
	if lo > hi || c == inf {
		return inf
	}
	at := func(y float64) float64 {
		switch {
		case !math.IsInf(y, 0):
			return (a*y+b)*y + c
		case math.Abs(a) > 1e-12:
			return a * inf
		case math.Abs(b) > 1e-12:
			return b * y
		}
		return c
	}
	if a > 1e-12 {
		return at(min(max(-b/(2*a), lo), hi))
	}
	return min(at(lo), at(hi))
}

// infimum returns inf over y of f(y) + g(x − y), by trying every pair of pieces.
func infimum(f, g plq.Func, x float64) float64 {
	least := inf
	for i := range f.Len() {
		for j := range g.Len() {
			if p, q := f.Piece(i), g.Piece(j); q.C < inf {
				least = min(least, lowest(max(p.Lo, x-q.Hi), min(p.Hi, x-q.Lo), p.A+q.A, p.B-q.Slope(x), p.C+q.Eval(x)))
			}
		}
	}
	return least
}

// supremum returns f*(s) by trying every piece.
func supremum(f plq.Func, s float64) float64 { return -infimum(f, plq.Quadratic(0, s, 0), 0) }

// context adds the operands to an error.
func context(err error, fs ...plq.Func) error {
	if err == nil {
		return nil
	}
	for _, f := range fs {
		err = fmt.Errorf("%w\n\toperand %v", err, f.Matrix())
	}
	return err
}
