package expr

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"figgen/internal/formula/function"
	"figgen/pkg/plq"
)

func TestExactMatrices(t *testing.T) {
	huber := plq.Matrix{{-2, 0, -1, -1}, {2, 0.25, 0, 0}, {inf, 0, 1, -1}}
	for src, want := range map[string]plq.Matrix{
		"5":                          {{inf, 0, 0, 5}},
		"inf":                        {{inf, 0, 0, inf}},
		"x^2/3 + 7x/3":               {{inf, 1.0 / 3, 7.0 / 3, 0}},
		"max(0, x)^2":                {{0, 0, 0, 0}, {inf, 1, 0, 0}},
		"x*abs(x)":                   {{0, -1, 0, 0}, {inf, 1, 0, 0}},
		"abs(x)^2":                   {{inf, 1, 0, 0}},
		"sqrt((2x - 1)^2)":           {{0.5, 0, -2, 1}, {inf, 0, 2, -1}},
		"max(-x, 1, x)":              {{-1, 0, -1, 0}, {1, 0, 0, 1}, {inf, 0, 1, 0}},
		"g(x^2 - 1)":                 {{-1, 1, 0, -1}, {1, -1, 0, 1}, {inf, 1, 0, -1}},
		"box(|x| - 1)":               {{-2, 0, 0, inf}, {2, 0, 0, 0}, {inf, 0, 0, inf}},
		"indicator(2) + x":           {{2, 0, 0, 2}},
		"conj(g)":                    {{-1, 0, 0, inf}, {1, 0, 0, 0}, {inf, 0, 0, inf}},
		"hull(min(|x+1|, |x-1|))":    {{-1, 0, -1, -1}, {1, 0, 0, 0}, {inf, 0, 1, -1}},
		"moreau(g, mu)":              huber,
		"infconv(g, x^2/4)":          huber,
		"proxavg(g, q, 1)":           {{inf, 1, 0, 0}},
		"lasrylions(x^2/2, 2, 1)":    {{inf, 0.25, 0, 0}},
		"exp(0) x + sqrt(4) + g(-3)": {{inf, 0, 1, 5}},
	} {
		f, ok := mustCompile(t, src).PLQ()
		if expected, _ := plq.New(want); !ok || f.Len() != len(want) || !f.Equal(expected) {
			t.Errorf("%s: got %v (exact: %t), want %v", src, f.Matrix(), ok, want)
		}
	}
}

func TestNumericFormulas(t *testing.T) {
	for src, want := range map[string]func(float64) float64{
		"abs(x)^5/5":         func(x float64) float64 { return math.Pow(math.Abs(x), 5) / 5 },
		"sqrt(1 + x^2)":      func(x float64) float64 { return math.Hypot(1, x) },
		"max(exp(x), 1 - x)": func(x float64) float64 { return max(math.Exp(x), 1-x) },
		"h(2x) - h(1)":       func(x float64) float64 { return math.Exp(2*x) - math.E },
		"q(q)":               func(x float64) float64 { return x * x * x * x },
		"sqrt(x^2 + 1e-30)":  math.Abs,
		"2^x":                math.Exp2,
	} {
		t.Run(src, func(t *testing.T) {
			v := mustCompile(t, src)
			if _, ok := v.PLQ(); ok {
				t.Error("taken for a PLQ function")
			}
			agree(t, v, want)
		})
	}
}

// randomFormula returns a PLQ formula, piecewise linear if asked, and its meaning.
func randomFormula(r *rand.Rand, depth int, linear bool) (string, func(float64) float64) {
	if depth == 0 {
		b, c := float64(r.IntN(7)-3), float64(r.IntN(7)-3)
		return fmt.Sprintf("(%gx + %g)", b, c), func(x float64) float64 { return b*x + c }
	}
	choice := r.IntN(6)
	product := choice == 5 && !linear
	s, f := randomFormula(r, depth-1, linear || product)
	u, g := randomFormula(r, depth-1, linear || product)
	switch {
	case product:
		return "(" + s + "*" + u + ")", func(x float64) float64 { return f(x) * g(x) }
	case choice == 0:
		return "max(" + s + ", " + u + ")", func(x float64) float64 { return max(f(x), g(x)) }
	case choice == 1:
		return "min(" + s + ", " + u + ")", func(x float64) float64 { return min(f(x), g(x)) }
	case choice == 2:
		return "|" + s + "|", func(x float64) float64 { return math.Abs(f(x)) }
	case choice == 3:
		return "g(" + s + ")", func(x float64) float64 { return math.Abs(f(x)) }
	}
	return "(" + s + " - " + u + "/4)", func(x float64) float64 { return f(x) - g(x)/4 }
}

func TestRandomFormulasAreExactAndRight(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		src, want := randomFormula(r, 1+r.IntN(4), false)
		t.Run(src, func(t *testing.T) {
			v := mustCompile(t, src)
			if _, ok := v.PLQ(); !ok {
				t.Error("not exact")
			}
			agree(t, v, want)
		})
	}
}

var mathErrors = []refusal{
	{"1 + (inf - inf)", "inf - inf", "∞ − ∞", ""},
	{"box - box", "box - box", "∞ − ∞", "indicator"},
	{"x*box", "x*box", "−∞", "adding indicator"},
	{"x - inf", "x - inf", "−∞", ""},
	{"log(0)", "log(0)", "no real value", ""},
	{"-inf", "-inf", "−∞", "write -g"},
	{"1 + x/zero", "x/zero", "divides by zero", ""},
	{"0^-1", "0^-1", "divides by zero", ""},
	{"x + sqrt(-1)", "sqrt(-1)", "has no real value", ""},
	{"x + exp(1000)", "exp(1000)", "overflows", ""},
	{"(1e200x)^2", "(1e200x)^2", "overflows", ""},
	{"x/1e-320", "x/1e-320", "overflows", ""},
	{"|box + indicator(2, 3)|", "box + indicator(2, 3)", "+∞ everywhere", ""},
	{"conj(-x^2)", "conj(-x^2)", "+∞ everywhere", ""},
	{"infconv(x, -x)", "infconv(x, -x)", "−∞", "not bounded below"},
	{"conj(-inf)", "conj(-inf)", "cannot take −∞", ""},
	{"x + indicator(2, 1)", "indicator(2, 1)", "no x lies from 2 to 1", ""},
	{"indicator(inf)", "indicator(inf)", "+∞ everywhere", ""},
	{"indicator(x, 1)", "x", "is a function of x, but a number is needed", "a <= x <= b"},
	{"moreau(g, 0)", "moreau(g, 0)", "needs 0 < mu < inf, not 0", ""},
	{"moreau(g, x)", "x", "is a function of x, but a number is needed", ""},
	{"proxavg(g, q, 2)", "proxavg(g, q, 2)", "needs 0 <= t <= 1, not 2", ""},
	{"lasrylions(g, 1, 2)", "lasrylions(g, 1, 2)", "needs 0 < b < a = 1, not 2", ""},
	{"g(inf)", "g(inf)", "needs a finite argument", ""},
}

func TestMathErrors(t *testing.T) { checkRefusals(t, compileError, mathErrors) }

func TestNumber(t *testing.T) {
	number := func(src string) (float64, error) {
		f, err := Parse(src)
		if err != nil {
			return 0, err
		}
		return f.Number(testEnv{})
	}
	for src, want := range map[string]float64{
		"1/3": 1.0 / 3, "−∞": -inf, "sqrt(2)": math.Sqrt2, "0*inf": inf, "a(2)": 6, "g(xbar)": 1, "box(2)": inf, "1/inf": 0,
	} {
		if got, err := number(src); got != want || err != nil {
			t.Errorf("%s: got %g, %v, want %g", src, got, err, want)
		}
	}
	checkRefusals(t, func(src string) error { _, err := number(src); return err }, []refusal{
		{"2x", "2x", "is a function of x, but a number is needed", ""},
		{"g", "g", "is a function of x, but a number is needed", ""},
		{"inf/inf", "inf/inf", "no real value", ""},
	})
}

func TestWarnings(t *testing.T) {
	for _, c := range []struct {
		src  string
		lo   float64
		want []string
	}{
		{"1 + x^(4/3)", -inf, []string{"x^(4/3)", "write abs(x) for x to keep the whole domain"}},
		{"np.power(x - 1, 1.5)", 0, []string{"np.power(x - 1, 1.5)", "write abs(x - 1) for x - 1 to keep the whole domain"}},
		{"max(x, 0,5)", 0, []string{"0,5", "for a decimal number write 0.5, with a point"}},
		{"max(0,5x, -x)", 0, []string{"0,5", "for a decimal number write 0.5, with a point"}},
		{"√1 + x²", 0, []string{"√1", "put parentheses round all that is under it: √(1 + x²)"}},
		{"max(0,2x,x^2) + max(0,1) + max(0, 1, x) + √(2) + x + √2", 0, nil},
		{"x^(4/3)", 0, nil},
		{"x^(4/3) + indicator(0, inf)", -inf, nil},
		{"abs(x)^(4/3) + (1 + x^2)^1.5 + ((x - 0.1)^2)^0.75 + x^3 - sqrt(x)", -inf, nil},
	} {
		f, err := Parse(c.src)
		if err != nil {
			t.Fatal(err)
		}
		_, warnings, err := f.Define(testEnv{}, Real, c.lo, inf)
		var got []string
		for _, w := range warnings {
			got = append(got, c.src[w.Start:w.End], w.Hint)
		}
		if err != nil || !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s: got %q, %v, want %q", c.src, got, err, c.want)
		}
	}
}

// kinks returns |x − 1| + … + |x − n|.
func kinks(n int) string {
	terms := make([]string, n)
	for i := range terms {
		terms[i] = fmt.Sprintf("|x-%d|", i+1)
	}
	return strings.Join(terms, "+")
}

func TestLongSum(t *testing.T) {
	const n = 20_000
	f, _ := mustCompile(t, kinks(n)).PLQ()
	if f.Len() != n+1 || f.Eval(0) != n*(n+1)/2 {
		t.Errorf("%d pieces, f(0) = %g", f.Len(), f.Eval(0))
	}
}

func TestLimitsOnResults(t *testing.T) {
	rows := make(plq.Matrix, function.MaxPieces/2+2)
	for i := range rows {
		k := float64(i)
		rows[i] = [4]float64{k, 0, k, -k * (k - 1) / 2}
	}
	rows[len(rows)-1][0] = inf
	big, err := plq.New(rows)
	if err != nil {
		t.Fatal(err)
	}
	checkRefusals(t, func(src string) error {
		f, err := Parse(src)
		if err == nil {
			_, _, err = f.Compile(Names{"g": FromFunction(function.FromPLQ(big))})
		}
		return err
	}, []refusal{
		{"g + g(x + 1/2)", "g + g(x + 1/2)", "limit of 200000 pieces", ""},
		{"g" + strings.Repeat("+g", 1000), "*", "takes too long", ""},
		{"g(g)", "g(g)", "takes too long", ""},
	})
}

func BenchmarkLongSum(b *testing.B) {
	src := kinks(100_000)
	for b.Loop() {
		mustCompile(b, src)
	}
}
