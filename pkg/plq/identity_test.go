package plq_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"figgen/internal/formula/plqtest"
	"figgen/pkg/plq"
)

func conj(f plq.Func) plq.Func { return must(f.Conjugate()) }

func TestBiconjugateIsTheHull(t *testing.T) {
	forSeeds(t, func(r *rand.Rand) error {
		f := either(r)
		hull, err := f.Hull()
		if err != nil {
			if _, dualErr := f.Conjugate(); errors.Is(err, plq.ErrMinusInfinity) && errors.Is(dualErr, plq.ErrEmptyDomain) {
				return nil
			}
			return context(err, f)
		}
		if f.IsConvex() && !hull.Equal(f) {
			return context(errors.New("a convex function is not its hull"), f, hull)
		}
		return context(errors.Join(same(conj(conj(f)), hull), same(hull, conj(conj(hull))), same(must(plq.Max(hull, hull)), plq.Min(f, hull))), f)
	})
}

func TestConjugateOfInfConvIsTheSumOfConjugates(t *testing.T) {
	forSeeds(t, func(r *rand.Rand) error {
		f, g := plqtest.Convex(r), plqtest.Convex(r)
		h, err := plq.InfConv(f, g)
		if err != nil {
			if _, dualErr := plq.Sum(conj(f), conj(g)); errors.Is(dualErr, plq.ErrEmptyDomain) {
				return nil
			}
			return context(err, f, g)
		}
		sum, err := plq.Sum(conj(f), conj(g))
		if err != nil {
			return context(err, f, g)
		}
		return context(errors.Join(same(conj(h), sum), same(h, conj(sum))), f, g)
	})
}

func TestMoreauDecomposition(t *testing.T) {
	forSeeds(t, func(r *rand.Rand) error {
		f := plqtest.Convex(r)
		dual := conj(f)
		for _, x := range probes(f) {
			if sum := f.Prox(1, x) + dual.Prox(1, x); !within(sum, x, 1e-12) {
				return context(fmt.Errorf("the two proxes of %v add up to %v", x, sum), f)
			}
		}
		sum := must(plq.Sum(must(f.Moreau(1)), must(dual.Moreau(1))))
		return context(agree(sum, plq.Quadratic(0.5, 0, 0).Eval, probes(f)), f)
	})
}

func TestProxAverage(t *testing.T) {
	q := plq.Quadratic(0.5, 0, 0)
	forSeeds(t, func(r *rand.Rand) error {
		f, g, w := plqtest.Convex(r), plqtest.Convex(r), float64(1+r.IntN(9))/10
		term := func(f plq.Func, w float64) plq.Func { return must(conj(must(plq.Sum(f, q))).Scale(w)) }
		formula := must(plq.Sum(conj(must(plq.Sum(term(f, 1-w), term(g, w)))), must(q.Scale(-1))))
		average := must(plq.ProxAverage(f, g, w))
		return context(errors.Join(
			same(average, formula),
			same(conj(average), must(plq.ProxAverage(conj(f), conj(g), w))),
			same(must(plq.ProxAverage(f, g, 0)), f),
			same(must(plq.ProxAverage(f, g, 1)), g),
		), f, g)
	})
}

// distort returns x ↦ k·f(a·x + b), scaled badly and moved far from the origin.
func distort(r *rand.Rand, f plq.Func) plq.Func {
	a, b := math.Pow(10, float64(r.IntN(13)-6)), []float64{0, 0, 1e3, -1e6}[r.IntN(4)]
	return must(must(f.Compose(a, b)).Scale(math.Pow(10, float64(r.IntN(25)-12))))
}

func TestBadlyScaledResultsStayConvex(t *testing.T) {
	tried, checked := 0, 0
	defer func() {
		if 4*checked < 3*tried {
			t.Errorf("only %d of %d results were checked", checked, tried)
		}
	}()
	forSeeds(t, func(r *rand.Rand) error {
		f, g := distort(r, plqtest.Convex(r)), distort(r, plqtest.Convex(r))
		var faults []error
		check := func(h plq.Func, err error) {
			if tried++; err == nil {
				checked++
				faults = append(faults, h.Matrix().Check(), h.CheckConvex(), conj(h).CheckConvex())
			} else if !errors.Is(err, plq.ErrEmptyDomain) && !errors.Is(err, plq.ErrMinusInfinity) {
				faults = append(faults, err)
			}
		}
		check(f.Conjugate())
		check(f.Moreau(0.3))
		check(plq.Sum(f, g))
		check(plq.Max(f, g))
		check(plq.Min(f, g).Hull())
		check(plq.InfConv(f, g))
		check(plq.ProxAverage(f, g, 0.3))
		return context(errors.Join(faults...), f, g)
	})
}

func TestBadlyScaledBiconjugate(t *testing.T) {
	forSeeds(t, func(r *rand.Rand) error {
		f := distort(r, either(r))
		hull, err := f.Hull()
		if err != nil {
			return nil // TestBiconjugateIsTheHull checks which functions have none.
		}
		back, size := conj(conj(f)), 0.0
		for _, x := range f.Breakpoints() {
			for _, row := range f.Matrix() {
				if row[3] < inf {
					size = max(size, math.Abs(row[1]*x*x), math.Abs(row[2]*x), math.Abs(row[3]))
				}
			}
		}
		for _, x := range f.Breakpoints() {
			if h := hull.Eval(x); h > f.Eval(x)+1e-11*size || math.Abs(back.Eval(x)-h) > 1e-11*size {
				return context(fmt.Errorf("at %v the hull is %v and f** is %v", x, h, back.Eval(x)), f, hull, back)
			}
		}
		return nil
	})
}

func TestManyPieces(t *testing.T) {
	f := plqtest.Many(100_000)
	back := conj(conj(f))
	if back.Len() != f.Len() {
		t.Errorf("f** has %d rows, want %d", back.Len(), f.Len())
	}
	for name, g := range map[string]plq.Func{
		"f":           f,
		"f**":         back,
		"ProxAverage": must(plq.ProxAverage(f, f, 0.3)),
		"Hull":        must(plq.Min(f, must(f.Compose(-1, 0))).Hull()),
	} {
		if err := g.CheckConvex(); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		for _, x := range probes() {
			if math.Abs(x) < 5 && !within(g.Eval(x), x*x/2+1, 1e-8) {
				t.Errorf("%s at %v is %v", name, x, g.Eval(x))
			}
		}
	}
}
