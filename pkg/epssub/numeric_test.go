package epssub_test

import (
	"fmt"
	"math"
	"testing"

	"pgregory.net/rapid"

	"figgen/pkg/epssub"
	"figgen/pkg/plq"
)

var wholeLine = epssub.Interval{Lower: math.Inf(-1), Upper: math.Inf(1)}

// smoothOracle returns the function with value f and derivative df on the domain.
func smoothOracle(t testing.TB, domain epssub.Interval, f, df func(float64) float64) epssub.Function {
	t.Helper()
	g, err := epssub.FromOracle(epssub.Oracle{Domain: domain, At: func(x float64) epssub.Jet {
		return epssub.Jet{Value: f(x), Left: df(x), Right: df(x)}
	}})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func exponentialOracle(t testing.TB) epssub.Function {
	return smoothOracle(t, wholeLine, math.Exp, math.Exp)
}

// rootOracle is −√x, which has no subgradient at 0.
func rootOracle(t testing.TB) epssub.Function {
	return smoothOracle(t, epssub.Interval{Upper: math.Inf(1)},
		func(x float64) float64 { return -math.Sqrt(x) }, func(x float64) float64 { return -0.5 / math.Sqrt(x) })
}

func functionOfRows(t testing.TB, rows plq.Matrix) epssub.Function {
	t.Helper()
	p, err := plq.New(rows)
	if err != nil {
		t.Fatal(err)
	}
	f, err := epssub.FromPLQ(p)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// seededRows returns a convex PLQ matrix with kinks, affine pieces and perhaps a bounded domain.
func seededRows(seed int) plq.Matrix {
	return rapid.Custom(func(t *rapid.T) plq.Matrix {
		half := func(lo, hi int) float64 { return float64(rapid.IntRange(lo, hi).Draw(t, "half")) / 2 }
		var rows plq.Matrix
		x, value, slope := half(-8, -2), half(-4, 4), half(-8, 0)
		if rapid.Bool().Draw(t, "starts") {
			rows = append(rows, [4]float64{x, 0, 0, math.Inf(1)})
		}
		for range rapid.IntRange(1, 5).Draw(t, "pieces") {
			a, next := half(0, 2), x+half(1, 4)
			b := slope - 2*a*x
			c := value - (a*x+b)*x
			rows = append(rows, [4]float64{next, a, b, c})
			x, value, slope = next, (a*next+b)*next+c, 2*a*next+b+half(0, 2)
		}
		if rapid.Bool().Draw(t, "ends") {
			return append(rows, [4]float64{math.Inf(1), 0, 0, math.Inf(1)})
		}
		rows[len(rows)-1][0] = math.Inf(1)
		return rows
	}).Example(seed)
}

func withinDigits(got, want, tolerance float64) bool {
	return got == want || !math.IsInf(want, 0) && math.Abs(got-want) <= tolerance*max(1, math.Abs(want))
}

func TestSearchAgreesWithExactFormulas(t *testing.T) {
	for seed := range 200 {
		rows := seededRows(seed)
		exact := functionOfRows(t, rows)
		searched, err := epssub.FromOracle(epssub.OracleOf(exact))
		if err != nil {
			t.Fatal(err)
		}
		for _, pair := range [][2]epssub.Function{{searched, exact}, {searched.Conjugate(), exact.Conjugate()}} {
			for x := -5.0; x <= 5; x += 0.5 {
				for _, eps := range []float64{0, 1e-9, 0.3, 40} {
					got, want := pair[0].Support(x, eps), pair[1].Support(x, eps)
					if !withinDigits(pair[0].Eval(x), pair[1].Eval(x), 1e-9) ||
						!withinDigits(got.Lower, want.Lower, 1e-8) || !withinDigits(got.Upper, want.Upper, 1e-8) {
						t.Fatalf("%v at %g with ε = %g: got %g and %v, want %g and %v", rows, x, eps, pair[0].Eval(x), got, pair[1].Eval(x), want)
					}
				}
			}
		}
	}
}

func TestSearchFindsWhereTheLinesTouch(t *testing.T) {
	f := exponentialOracle(t)
	got := f.Support(0, 0.5)
	if !withinDigits(math.Exp(got.Left), got.Lower, 1e-6) || !withinDigits(math.Exp(got.Right), got.Upper, 1e-6) {
		t.Errorf("the slopes of f at %g and %g are not %v", got.Left, got.Right, got.Interval)
	}
	if allocations := testing.AllocsPerRun(10, func() { f.Support(0, 0.5) }); allocations > 0 {
		t.Errorf("a query allocates %g times", allocations)
	}
}

func TestFromOracleRefusesWhatIsNoFunction(t *testing.T) {
	at := func(float64) epssub.Jet { return epssub.Jet{} }
	for _, o := range []epssub.Oracle{{Domain: wholeLine}, {At: at, Domain: plq.Empty()}} {
		if _, err := epssub.FromOracle(o); err == nil {
			t.Errorf("%v is accepted", o.Domain)
		}
	}
}

func ExampleFromOracle() {
	barrier, err := epssub.FromOracle(epssub.Oracle{
		Domain: epssub.Interval{Lower: 0, Upper: math.Inf(1)},
		At: func(x float64) epssub.Jet {
			return epssub.Jet{Value: -math.Log(x), Left: -1 / x, Right: -1 / x}
		},
	})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("%.6f\n", barrier.Support(1, 0.5).Interval)
	star := barrier.Conjugate()
	fmt.Printf("%v %.6f %v\n", star.Domain(), star.Eval(-1), star.Eval(0))
	// Output:
	// {-2.357677 -0.301710}
	// {-Inf 0} -1.000000 +Inf
}
